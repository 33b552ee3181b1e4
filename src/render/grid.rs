//! A table's grid: what stands in each heading and each cell. Every format draws its tables from this.

use crate::document::{Cell, Change, Line, Piece, Row, RowKind, Table};
use crate::figure::Shown;

/// A table, or those of its columns that fit across a page together.
pub struct Grid<'a> {
    table: &'a Table,
    pub columns: Vec<GridColumn<'a>>,
}

pub struct GridColumn<'a> {
    /// Its position in the whole table.
    pub position: usize,
    /// Such as `(3)`, in a table that numbers its columns.
    pub number: Option<String>,
    /// The heading that it shares with its neighbours.
    pub group: Option<&'a str>,
    /// Redlined where the column is added or removed.
    pub heading: Line,
    pub formula: Option<String>,
    /// Whether it holds figures, and is therefore set flush right.
    pub is_numeric: bool,
    pub change: Option<Change>,
}

/// Neighbouring columns under one shared heading, or one column under none.
pub struct Group<'a> {
    pub heading: Option<&'a str>,
    /// Their positions in the grid.
    pub columns: std::ops::Range<usize>,
}

#[derive(Clone, Copy)]
pub struct GridCell<'a> {
    table: &'a Table,
    row: &'a Row,
    pub column: &'a GridColumn<'a>,
    /// How many columns it stands across.
    pub span: usize,
}

impl<'a> Grid<'a> {
    pub fn whole(table: &'a Table) -> Self {
        Self::of(table, 0..table.columns.len())
    }

    /// The grid of the columns at some positions.
    pub fn of(table: &'a Table, positions: impl IntoIterator<Item = usize>) -> Self {
        let column = |position: usize| {
            let column = &table.columns[position];
            GridColumn {
                position,
                number: table.numbered.then(|| format!("({})", table.number(position))),
                group: column.group.as_deref(),
                heading: table.heading(position).changed(column.change),
                formula: table.formula(position),
                is_numeric: table.is_numeric(position),
                change: column.change,
            }
        };
        Self { table, columns: positions.into_iter().map(column).collect() }
    }

    /// The row of shared headings, which is empty where no column has one.
    pub fn groups(&self) -> Vec<Group<'a>> {
        if self.columns.iter().all(|column| column.group.is_none()) {
            return Vec::new();
        }
        let runs = self.columns.chunk_by(|left, right| left.group.is_some() && left.group == right.group);
        let mut end = 0;
        let group = |run: &[GridColumn<'a>]| {
            end += run.len();
            Group { heading: run[0].group, columns: end - run.len()..end }
        };
        runs.map(group).collect()
    }

    /// A row's cells. A row that heads others has only one, across the grid.
    pub fn cells(&'a self, row: &'a Row) -> impl Iterator<Item = GridCell<'a>> {
        let span = if row.kind == RowKind::Heading { self.columns.len().max(1) } else { 1 };
        self.columns.iter().step_by(span).map(move |column| GridCell { table: self.table, row, column, span })
    }
}

impl GridColumn<'_> {
    /// Its number, its heading and its formula, each on a line of its own.
    pub fn stacked(&self) -> Line {
        let number = self.number.as_ref().map(|number| Line::from(number).and(Piece::Break));
        let formula = self.formula.as_ref().map(|formula| Line::from(Piece::Break).and(formula));
        number.unwrap_or_default().and(self.heading.clone()).and(formula.unwrap_or_default())
    }
}

impl<'a> GridCell<'a> {
    pub fn source(self) -> &'a Cell {
        &self.row.cells[self.column.position]
    }

    /// Its text, with its redline and its footnote marks.
    pub fn line(self) -> Line {
        self.table.redlined(self.row, self.column.position)
    }

    /// The figure that stands in it once the revision is accepted.
    pub fn figure(self) -> Option<Shown> {
        self.source().figure().filter(|_| self.row.change.or(self.column.change) != Some(Change::Removed))
    }
}
