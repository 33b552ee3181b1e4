//! A table of the manual, which knows what it holds now and what is proposed.

use std::collections::HashSet;

use super::revision::Revision;
use crate::document::{Cell, Change, Column, Line, Row, RowKind, Table};
use crate::figure::{Format, Shown};

/// A table of the manual. Every page of rates, factors or loss costs is made of these.
#[derive(Clone)]
pub struct ManualTable {
    id: String,
    caption: Line,
    columns: Vec<Column>,
    rows: Vec<ManualRow>,
}

#[derive(Clone)]
struct ManualRow {
    key: String,
    status: Status,
    /// One for each column.
    entries: Vec<Entry>,
}

/// What a revision does to a whole row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Kept,
    Added,
    Withdrawn,
    /// It only heads the rows below it.
    Heading,
}

/// What stands in one place of the table.
#[derive(Clone)]
pub enum Entry {
    Blank,
    /// A rate that the revision leaves alone, or whose past is not known.
    Rate(Shown),
    Revised {
        current: Shown,
        proposed: Shown,
    },
    /// A rate where there were words, or nothing.
    Replacing {
        current: Line,
        proposed: Shown,
    },
    /// Words, with any redline of their own.
    Words(Line),
}

impl ManualTable {
    /// Starts a table with a row under each of these keys.
    pub fn new(id: impl Into<String>, rows: impl IntoIterator<Item = impl ToString>) -> Self {
        let rows =
            rows.into_iter().map(|key| ManualRow { key: key.to_string(), status: Status::Kept, entries: Vec::new() });
        Self { id: id.into(), caption: Line::default(), columns: Vec::new(), rows: rows.collect() }
    }

    /// Adds a column, with an entry for each row in turn.
    pub fn add_column(
        &mut self,
        key: &str,
        heading: impl Into<Line>,
        entries: impl IntoIterator<Item = impl Into<Entry>>,
    ) {
        self.columns.push(Column { key: key.to_owned(), heading: heading.into(), ..Column::default() });
        let mut entries = entries.into_iter();
        for row in &mut self.rows {
            row.entries.push(entries.next().map_or(Entry::Blank, Into::into));
        }
    }

    /// Says whether the last column is added or withdrawn, and gives it any heading that it shares with its neighbours.
    pub fn mark_column(&mut self, change: Option<Change>, group: Option<&str>) {
        if let Some(column) = self.columns.last_mut() {
            column.change = change;
            column.group = group.map(str::to_owned);
        }
    }

    /// The keys of its columns so far.
    pub fn column_keys(&self) -> HashSet<String> {
        self.columns.iter().map(|column| column.key.clone()).collect()
    }

    /// Says of each row in turn whether it is added or withdrawn, or is a heading.
    pub fn mark_rows(&mut self, statuses: impl IntoIterator<Item = Status>) {
        self.rows.iter_mut().zip(statuses).for_each(|(row, status)| row.status = status);
    }

    /// Gives it the line that numbers and names it.
    pub fn captioned(self, caption: impl Into<Line>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    /// The table as it is printed, with its redline.
    pub fn redlined(self) -> Table {
        let row = |ManualRow { key, status, entries }| {
            let (kind, change) = match status {
                Status::Kept => (RowKind::Body, None),
                Status::Added => (RowKind::Body, Some(Change::Added)),
                Status::Withdrawn => (RowKind::Body, Some(Change::Removed)),
                Status::Heading => (RowKind::Heading, None),
            };
            Row { key, kind, change, cells: entries.into_iter().map(Entry::cell).collect() }
        };
        let rows = self.rows.into_iter().map(row).collect();
        Table { id: self.id, caption: self.caption, columns: self.columns, rows, label_columns: 1, ..Table::default() }
    }
}

impl Entry {
    /// A rate before and after a revision, in one format.
    pub fn rate(rate: Revision, format: Format) -> Self {
        match rate.is_unchanged() {
            true => Self::Rate(rate.revised.shown(format)),
            false => Self::Revised { current: rate.current.shown(format), proposed: rate.revised.shown(format) },
        }
    }

    /// A value as two editions have it, each in its own format.
    pub fn between(current: Shown, proposed: Shown) -> Self {
        let is_same = current.figure.value() == proposed.figure.value();
        if is_same { Self::Rate(proposed) } else { Self::Revised { current, proposed } }
    }

    fn cell(self) -> Cell {
        match self {
            Self::Blank => Cell::default(),
            Self::Rate(shown) => shown.into(),
            Self::Revised { current, proposed } => Cell::revised(current, proposed),
            Self::Replacing { current, proposed } => Cell { replaces: Some(current), ..proposed.into() },
            Self::Words(words) => words.into(),
        }
    }
}

impl<T: Into<Line>> From<T> for Entry {
    fn from(words: T) -> Self {
        Self::Words(words.into())
    }
}

impl From<Option<Change>> for Status {
    fn from(change: Option<Change>) -> Self {
        match change {
            None => Self::Kept,
            Some(Change::Added) => Self::Added,
            Some(Change::Removed) => Self::Withdrawn,
        }
    }
}
