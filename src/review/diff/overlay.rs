//! Two manuals laid over each other: page on page, table on table, cell on cell.

use std::collections::HashSet;

use super::align::{Pair, align, pairs};
use super::wording::{Passage, passages};
use crate::document::Change;
use crate::pages::model::{Manual, Page, RateRow, RateTable, Value, key, number_after};

/// The most columns that it may take to tell one row from another.
const MOST_LABELS: usize = 3;

#[derive(Debug)]
pub struct PageOverlay {
    pub title: String,
    pub change: Option<Change>,
    pub passages: Vec<Passage>,
    pub tables: Vec<TableOverlay>,
}

#[derive(Debug)]
pub struct TableOverlay {
    pub caption: String,
    pub change: Option<Change>,
    pub columns: Vec<ColumnOverlay>,
    pub rows: Vec<RowOverlay>,
}

#[derive(Debug)]
pub struct ColumnOverlay {
    pub heading: String,
    pub change: Option<Change>,
}

#[derive(Debug)]
pub struct RowOverlay {
    pub section: String,
    pub label: String,
    pub change: Option<Change>,
    pub cells: Vec<CellOverlay>,
}

/// A side is absent where its row or its column is.
#[derive(Debug)]
pub struct CellOverlay {
    pub old: Option<Value>,
    pub new: Option<Value>,
}

impl CellOverlay {
    /// Both values, if they differ.
    pub fn changed(&self) -> Option<[&Value; 2]> {
        Some([self.old.as_ref()?, self.new.as_ref()?]).filter(|[old, new]| old.differs(new))
    }

    pub fn change(&self) -> Option<f64> {
        self.changed().and_then(|[old, new]| old.change_to(new))
    }

    pub fn latest(&self) -> &str {
        self.new.as_ref().or(self.old.as_ref()).map_or("", |value| &value.text)
    }
}

impl TableOverlay {
    pub fn differs(&self) -> bool {
        self.change.is_some()
            || self.columns.iter().any(|column| column.change.is_some())
            || self.rows.iter().any(|row| row.change.is_some() || row.cells.iter().any(|cell| cell.changed().is_some()))
    }
}

impl PageOverlay {
    pub fn differs(&self) -> bool {
        self.change.is_some() || !self.passages.is_empty() || self.tables.iter().any(TableOverlay::differs)
    }
}

fn change<T>(pair: &Pair<T>) -> Option<Change> {
    match pair {
        Pair::Both { .. } => None,
        Pair::Removed(_) => Some(Change::Removed),
        Pair::Added(_) => Some(Change::Added),
    }
}

pub fn overlay(old: &Manual, new: &Manual) -> Vec<PageOverlay> {
    // A reworded title keeps its rule and every other number in it, such as its zone's.
    let by_rule = |page: &Page| {
        let numbers = page.title.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
        number_after("rule", &page.title).map(|rule| format!("{rule} {}", numbers.collect::<Vec<&str>>().join(" ")))
    };
    let mut matched: Vec<Pair<&Page>> = pairs(&old.pages, &new.pages, &[&|page| Some(key(&page.title)), &by_rule]);
    if let ([old], [new]) = (&old.pages[..], &new.pages[..])
        && (old.title.is_empty() || new.title.is_empty())
    {
        matched = vec![Pair::Both { old, new }];
    }
    matched.into_iter().map(page).collect()
}

fn page(pair: Pair<&Page>) -> PageOverlay {
    fn tables_of(page: Option<&Page>) -> &[RateTable] {
        page.map_or(&[], |page| &page.tables)
    }
    let headings = |table: &RateTable| Some(key(&table.headings.join("|")));
    let number = |table: &RateTable| number_after("table", &table.caption);
    let tables: Vec<Pair<&RateTable>> = pairs(
        tables_of(pair.old()),
        tables_of(pair.newer()),
        &[
            &|table| Some(key(&table.caption) + &headings(table)?),
            &|table| Some(key(&table.caption)),
            &number,
            &|table| number(table).map(|_| table.caption.split_whitespace().skip(2).map(key).collect()),
            &|table| headings(table).filter(|_| tables_of(Some(pair.latest())).len() == 1),
        ],
    );
    let mut reworded: Vec<Passage> = Vec::new();
    let mut compare_titles = |old: &str, new: &str| {
        reworded.extend(Some(()).filter(|()| key(old) != key(new)).into_iter().flat_map(|()| passages(old, new)))
    };
    for table in &tables {
        if let Pair::Both { old, new } = table {
            compare_titles(&old.caption, &new.caption);
        }
    }
    if let Pair::Both { old, new } = pair {
        compare_titles(&old.title, &new.title);
        reworded.extend(passages(&old.wording.join(" "), &new.wording.join(" ")));
    }
    let tables: Vec<TableOverlay> = tables.into_iter().map(|pair| table(pair, &mut reworded)).collect();
    PageOverlay { title: pair.latest().title.clone(), change: change(&pair), passages: reworded, tables }
}

fn label_key(row: &RateRow, labels: usize) -> String {
    row.values.iter().take(labels).map(Value::key).collect::<Vec<String>>().join("|")
}

/// How many of the first columns tell the rows apart. A column of rates never does.
fn label_columns(tables: [&RateTable; 2]) -> usize {
    let width: usize = tables.iter().map(|table| table.headings.len()).filter(|width| *width > 0).min().unwrap_or(0);
    let is_distinct = |labels: &usize| {
        tables.iter().all(|table| {
            let mut seen: HashSet<[String; 2]> = HashSet::new();
            table.rows.iter().all(|row| seen.insert([key(&row.section), label_key(row, *labels)]))
        })
    };
    let is_rate = |value: &Value| value.number.is_some_and(|number| number.fract() != 0.0);
    let holds_labels = |labels: &usize| {
        *labels == 1 || !tables.iter().flat_map(|table| &table.rows).any(|row| is_rate(&row.values[labels - 1]))
    };
    (1..width.min(MOST_LABELS + 1)).take_while(holds_labels).find(is_distinct).unwrap_or(1)
}

fn table(pair: Pair<&RateTable>, reworded: &mut Vec<Passage>) -> TableOverlay {
    let nothing: RateTable = RateTable::default();
    let (old, new): (&RateTable, &RateTable) = (pair.old().unwrap_or(&nothing), pair.newer().unwrap_or(&nothing));
    let new: &RateTable = &new.led_by(old.headings.first());
    let labels: usize = label_columns([old, new]);
    let names = |table: &RateTable| -> Vec<String> {
        let name = |(position, heading): (usize, &String)| {
            if position < labels { format!("label {position}") } else { Value::new(heading, 1.0).key() }
        };
        table.headings.iter().enumerate().map(name).collect()
    };
    let columns: Vec<Pair<usize>> = align(&names(old), &names(new), &[&|name| Some(name.clone())]);
    let rows: Vec<Pair<&RateRow>> = pairs(
        &old.rows,
        &new.rows,
        &[
            &|row| Some(key(&row.section) + "|" + &label_key(row, labels)),
            &|row| Some(label_key(row, labels)),
            &|row| Some(crate::input::plain_number(&row.values.first()?.text)?.to_string()),
        ],
    );
    let sections = rows.iter().filter_map(|row| Some([&row.old()?.section, &row.newer()?.section]));
    let mut seen: HashSet<[&String; 2]> = HashSet::new();
    for [before, after] in old.headings.iter().zip(&new.headings).take(labels).map(<[&String; 2]>::from).chain(sections)
    {
        if key(before) != key(after) && seen.insert([before, after]) {
            reworded.extend(passages(before, after));
        }
    }
    // A code is easier to place with the description beside it.
    let is_described: bool = new.headings.len() > labels + 1
        && new.rows.iter().all(|row| row.values[labels].number.is_none() && row.values[labels].text.len() > 3);
    let row = |row: &Pair<&RateRow>| {
        let cell = |column: &Pair<usize>| CellOverlay {
            old: row.old().zip(column.old()).map(|(row, column)| row.values[column].clone()),
            new: row.newer().zip(column.newer()).map(|(row, column)| row.values[column].clone()),
        };
        let label =
            row.latest().values.iter().take(labels + usize::from(is_described)).map(|value| value.text.as_str());
        RowOverlay {
            section: row.latest().section.clone(),
            label: label.collect::<Vec<&str>>().join(" "),
            change: change(row),
            cells: columns.iter().map(cell).collect(),
        }
    };
    let column = |column: &Pair<usize>| ColumnOverlay {
        heading: column.map(|at| &old.headings[at], |at| &new.headings[at]).latest().clone(),
        change: change(column),
    };
    TableOverlay {
        caption: pair.latest().caption.clone(),
        change: change(&pair),
        rows: rows.iter().map(row).collect(),
        columns: columns.iter().map(column).collect(),
    }
}
