//! The kind's figures, columns and inputs, by the names that formulas know them by.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::names::as_name;
use super::outside::{Found, OutsideColumn};
use super::rows::{Rows, label};
use crate::diagnostic::nearest;
use crate::document::{Content, Facts, Line, Piece, Row, RowKind, Table};
use crate::figure::{Record, Shown};
use crate::formula::Value;
use crate::input::LabelledColumn;

/// A place in one of the kind's tables.
#[derive(Clone, Copy)]
struct InTable<'a> {
    table: &'a Table,
    column: usize,
}

#[derive(Clone, Copy)]
enum Entry<'a> {
    Cell(InTable<'a>, &'a Row, Shown),
    Column(InTable<'a>),
    /// A figure of the text, or an input.
    Alone(Shown),
}

/// Why a name stands for nothing.
pub enum Unfound {
    Unknown,
    /// It is both the id of a figure and the key of a different input.
    Ambiguous,
}

#[derive(Default)]
pub struct Results<'a> {
    figures: BTreeMap<String, Entry<'a>>,
    inputs: BTreeMap<String, Entry<'a>>,
}

impl<'a> Results<'a> {
    /// What the calculation has given so far, and the inputs that have been read.
    pub fn gather(tables: &'a [Table], facts: &Facts) -> Self {
        let mut results = Self::default();
        tables.iter().for_each(|table| results.enter_table(table));
        for named in facts.figures() {
            results.figures.entry(as_name(&named.path)).or_insert(Entry::Alone(named.shown));
        }
        Record::so_far(|record| {
            for (id, source) in record.ids().filter_map(|id| Some((id, record.step(id).origin()?))) {
                results.inputs.insert(as_name(&source.key), Entry::Alone(record.figure(id).shown(source.format)));
            }
        });
        results
    }

    fn enter_table(&mut self, table: &'a Table) {
        let mut enter = |id: String, entry: Entry<'a>| {
            self.figures.entry(as_name(&id)).or_insert(entry);
        };
        for (position, column) in table.columns.iter().enumerate() {
            let place = InTable { table, column: position };
            enter(format!("{}.{}", table.id, column.key), Entry::Column(place));
            for row in &table.rows {
                let Some(shown) = row.cells[position].figure() else { continue };
                let id = format!("{}.{}.{}", table.id, row.key, column.key);
                if let Content::Revised { current, .. } = row.cells[position].content {
                    enter(format!("{id}.current"), Entry::Cell(place, row, current));
                }
                if column.key == "value" {
                    enter(format!("{}.{}", table.id, row.key), Entry::Cell(place, row, shown));
                }
                enter(id, Entry::Cell(place, row, shown));
            }
        }
    }

    /// Whether one of the kind's figures has this id.
    pub fn has_figure(&self, id: &str) -> bool {
        self.figures.contains_key(&as_name(id))
    }

    pub fn find(&self, name: &str) -> Result<Found, Unfound> {
        let figure = self.figures.get(name.strip_prefix("figures.").unwrap_or(name));
        let input = self.inputs.get(name.strip_prefix("inputs.").unwrap_or(name));
        match (figure, input) {
            (Some(Entry::Alone(figure) | Entry::Cell(_, _, figure)), Some(Entry::Alone(input)))
                if figure.figure.id() != input.figure.id() =>
            {
                Err(Unfound::Ambiguous)
            }
            _ => Ok(figure.or(input).ok_or(Unfound::Unknown)?.found(name)),
        }
    }

    /// The names that are most like an unknown one.
    pub fn nearest(&self, name: &str) -> Vec<&str> {
        let inputs = self.inputs.keys().filter(|key| !key.starts_with("exhibits.") && !self.figures.contains_key(*key));
        nearest(name, self.figures.keys().chain(inputs).map(String::as_str))
    }
}

impl Entry<'_> {
    fn found(self, name: &str) -> Found {
        match self {
            Self::Cell(place, row, shown) => Found::Figure(shown, place.cited(Some(row))),
            Self::Column(place) => Found::Column(Rc::new(place.whole())),
            Self::Alone(shown) => {
                let parts = name.split('.').filter(|part| !["figures", "inputs", "coverages"].contains(part));
                Found::Figure(shown, parts.collect::<Vec<_>>().join(" ").replace('_', " ").into())
            }
        }
    }
}

impl InTable<'_> {
    /// The words for the column, or for its cell in one row.
    fn cited(self, row: Option<&Row>) -> Line {
        let label = row.map(|row| self.table.row_name(row));
        let parts: Vec<String> =
            label.into_iter().chain([self.table.full_heading(self.column)]).filter(|it| !it.is_empty()).collect();
        Line::from(format!("\u{201c}{}\u{201d} in ", parts.join(", "))).and(Piece::table(&self.table.id))
    }

    /// The column without its totals.
    fn whole(self) -> OutsideColumn {
        let Self { table, column } = self;
        let body: Vec<&Row> = table.rows.iter().filter(|row| row.kind == RowKind::Body).collect();
        let labels: Vec<String> = body.iter().map(|row| table.row_label(row)).collect();
        let keys = body.iter().map(|row| row.key.clone()).collect();
        let label_of = |(row, words): (&&Row, &String)| match row.cells.first().and_then(|cell| cell.figure()) {
            Some(shown) if table.label_columns == 1 => label(&shown.format.bare(shown.figure.value())),
            _ => label(words),
        };
        let rows = Rc::new(Rows::new(keys, body.iter().zip(&labels).map(label_of).collect()));
        let value = |row: &&Row| match (row.cells[column].figure(), row.cells[column].line().plain()) {
            (Some(shown), _) => Value::Number(shown.figure),
            (None, words) if words.is_empty() => Value::Blank,
            (None, words) => Value::Text(label(&words)),
        };
        let formats: Vec<_> = body.iter().map(|row| row.cells[column].figure().map(|shown| shown.format)).collect();
        let whole = LabelledColumn {
            is_line: false,
            column: rows.column(body.iter().map(value).collect()),
            corner: table.full_heading(0),
            labels,
            format: formats.iter().flatten().next().copied().unwrap_or(crate::figure::Format::WHOLE),
        };
        OutsideColumn { whole, rows, formats, words: self.cited(None) }
    }
}
