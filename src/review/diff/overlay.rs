//! Two manuals laid over each other: page on page, table on table, cell on cell.

use super::align::Pair;
use super::wording::Passage;
use crate::document::Change;
use crate::pages::model::Value;

#[derive(Debug)]
pub struct PageOverlay {
    pub title: String,
    pub change: Option<Change>,
    /// All that it says, if it was added or removed.
    pub text: String,
    /// Its paragraphs, if it was added or removed.
    pub wording: Vec<String>,
    pub passages: Vec<Passage>,
    pub tables: Vec<TableOverlay>,
}

#[derive(Debug)]
pub struct TableOverlay {
    pub caption: String,
    pub change: Option<Change>,
    /// All that it says, if it was added or removed.
    pub text: String,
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
    /// Whether both sides carry it down from a cell that changed in the same way.
    pub is_repeat: bool,
}

impl CellOverlay {
    /// Both values, if they differ. A cell that is merged down counts only in its first row.
    pub fn changed(&self) -> Option<[&Value; 2]> {
        Some([self.old.as_ref()?, self.new.as_ref()?]).filter(|[old, new]| old.differs(new) && !self.is_repeat)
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

pub fn change<T>(pair: &Pair<T>) -> Option<Change> {
    match pair {
        Pair::Both { .. } => None,
        Pair::Removed(_) => Some(Change::Removed),
        Pair::Added(_) => Some(Change::Added),
    }
}
