//! An overlay as a list of differences, and as a summary by table.

use serde::Serialize;

use super::align::Pair;
use super::overlay::{PageOverlay, RowOverlay, TableOverlay};
use super::wording::{Passage, Within};
use crate::document::Change;
use crate::figure::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Cell,
    Wording,
    RowAdded,
    RowRemoved,
    ColumnAdded,
    ColumnRemoved,
    TableAdded,
    TableRemoved,
    PageAdded,
    PageRemoved,
}

#[derive(Clone, Debug, Serialize)]
pub struct Difference {
    pub kind: Kind,
    pub page: String,
    pub table: Option<String>,
    pub section: Option<String>,
    pub row: Option<String>,
    pub column: Option<String>,
    pub old: Option<String>,
    pub new: Option<String>,
    /// For a cell whose values are numbers, the relative change: 0.05 for a rise of 5%.
    pub change: Option<f64>,
    /// For wording, the passage with `[-old words-]` and `{+new words+}`.
    pub passage: Option<String>,
    #[serde(skip)]
    pub within: Within,
}

#[derive(Debug, Serialize)]
pub struct TableSummary {
    pub page: String,
    pub table: Option<String>,
    pub changed_cells: usize,
    pub largest_rise: Option<Difference>,
    pub largest_fall: Option<Difference>,
}

fn words(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| text.to_owned())
}

fn joined<'a>(parts: impl IntoIterator<Item = Option<&'a String>>) -> String {
    parts.into_iter().flatten().filter(|part| !part.is_empty()).map(String::as_str).collect::<Vec<&str>>().join(" | ")
}

/// A relative change with enough decimals that it never reads as none.
pub fn percent(change: f64) -> String {
    Format::Change((1..6).find(|decimals| Format::Change(*decimals).displayed(change) != 0.0).unwrap_or(1)).text(change)
}

impl Difference {
    pub fn place(&self) -> String {
        joined([Some(&self.page), self.table.as_ref(), self.section.as_ref(), self.row.as_ref(), self.column.as_ref()])
    }

    /// Its size and its place within its table.
    pub fn in_table(&self) -> String {
        format!(
            "{} at {}",
            self.change.map(percent).unwrap_or_default(),
            joined([self.row.as_ref(), self.column.as_ref()])
        )
    }
}

impl TableSummary {
    pub fn name(&self) -> String {
        joined([Some(&self.page), self.table.as_ref()])
    }
}

impl PageOverlay {
    fn difference(&self, kind: Kind) -> Difference {
        let page = self.title.clone();
        Difference {
            kind,
            page,
            table: None,
            section: None,
            row: None,
            column: None,
            old: None,
            new: None,
            change: None,
            passage: None,
            within: Within::Text,
        }
    }

    pub fn differences(&self) -> Vec<Difference> {
        match self.change {
            Some(Change::Added) => vec![Difference { new: words(&self.text), ..self.difference(Kind::PageAdded) }],
            Some(Change::Removed) => vec![Difference { old: words(&self.text), ..self.difference(Kind::PageRemoved) }],
            None => {
                let wording = self.passages.iter().map(|passage| self.reworded(passage));
                wording.chain(self.tables.iter().flat_map(|table| self.in_table(table))).collect()
            }
        }
    }

    fn reworded(&self, passage: &Passage) -> Difference {
        let (old, new) = (words(&passage.old), words(&passage.new));
        let marked = old.iter().map(|old| format!("[-{old}-]")).chain(new.iter().map(|new| format!("{{+{new}+}}")));
        Difference {
            passage: words(format!("{} {} {}", passage.before, marked.collect::<String>(), passage.after).trim()),
            table: if let Within::Table(name) = &passage.within { words(name) } else { None },
            within: passage.within.clone(),
            old,
            new,
            ..self.difference(Kind::Wording)
        }
    }

    fn in_table(&self, table: &TableOverlay) -> Vec<Difference> {
        let at = |kind: Kind| Difference { table: words(&table.caption), ..self.difference(kind) };
        let whole = |change: Change, [added, removed]: [Kind; 2], values: Vec<&str>| match change {
            Change::Added => Difference { new: words(&values.join("; ")), ..at(added) },
            Change::Removed => Difference { old: words(&values.join("; ")), ..at(removed) },
        };
        if let Some(change) = table.change {
            return vec![whole(change, [Kind::TableAdded, Kind::TableRemoved], vec![&table.text])];
        }
        let in_row = |row: &RowOverlay, rest: Difference| Difference {
            section: words(&row.section),
            row: Some(row.label.clone()),
            ..rest
        };
        let mut found: Vec<Difference> = Vec::new();
        for (position, column) in table.columns.iter().enumerate() {
            let listed = |change: Change| {
                whole(
                    change,
                    [Kind::ColumnAdded, Kind::ColumnRemoved],
                    table.rows.iter().map(|row| row.cells[position].latest()).collect(),
                )
            };
            found.extend(
                column.change.map(|change| Difference { column: Some(column.heading.clone()), ..listed(change) }),
            );
        }
        for row in &table.rows {
            let values = || row.cells.iter().skip(1).map(|cell| cell.latest()).collect();
            found.extend(
                row.change.map(|change| in_row(row, whole(change, [Kind::RowAdded, Kind::RowRemoved], values()))),
            );
            for (cell, column) in row.cells.iter().zip(&table.columns) {
                let Some([old, new]) = cell.changed() else { continue };
                let entries = super::lists::changed_entries(&old.text, &new.text)
                    .unwrap_or_else(|| vec![Pair::Both { old: &old.text, new: &new.text }]);
                for entry in entries {
                    let kind = match entry {
                        Pair::Both { .. } => Kind::Cell,
                        Pair::Added(_) => Kind::RowAdded,
                        Pair::Removed(_) => Kind::RowRemoved,
                    };
                    let (old, new) = (entry.old().map(str::to_owned), entry.newer().map(str::to_owned));
                    let column = Some(column.heading.clone());
                    found.push(in_row(row, Difference { column, old, new, change: cell.change(), ..at(kind) }));
                }
            }
        }
        found
    }

    pub fn summaries(&self) -> impl Iterator<Item = TableSummary> {
        let summary = |table: &TableOverlay| {
            let cells: Vec<Difference> =
                self.in_table(table).into_iter().filter(|difference| difference.kind == Kind::Cell).collect();
            let largest = |sign: f64| {
                let sized = cells
                    .iter()
                    .rev()
                    .filter_map(|cell| Some((cell.change? * sign, cell)))
                    .filter(|(size, _)| *size > 0.0);
                sized.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, cell)| cell.clone())
            };
            TableSummary {
                page: self.title.clone(),
                table: words(&table.caption),
                changed_cells: cells.len(),
                largest_rise: largest(1.0),
                largest_fall: largest(-1.0),
            }
        };
        self.tables.iter().map(summary).filter(|summary| summary.changed_cells > 0)
    }
}
