//! Numbered lines, each of which can say how it follows from those above it.

use super::{Cell, Citations, RowKind, Table};
use crate::figure::{Figure, Format, Shown};

/// A table of numbered lines that is being built.
pub struct Lines {
    table: Table,
    next_number: usize,
    citations: Citations,
}

impl Table {
    /// Its figures, each under its column's number.
    pub fn citations(&self) -> Citations {
        let mut citations = Citations::default();
        for row in self.rows.iter().chain(&self.spare_rows) {
            let before = if row.kind == RowKind::Total { "total " } else { "" };
            for (column, cell) in row.cells.iter().enumerate() {
                if let Some(shown) = cell.figure() {
                    citations.add(shown.figure, format!("{before}({})", self.number(column)));
                }
            }
        }
        citations
    }
}

impl Lines {
    /// Starts lines that are numbered from 1.
    pub fn new(id: impl Into<String>) -> Self {
        Self { table: Table::list(id), next_number: 1, citations: Citations::default() }
    }

    /// Starts lines that are numbered on from a table's columns, and can cite them.
    pub fn under(table: &Table, id: impl Into<String>) -> Self {
        Self { next_number: table.columns.len() + 1, citations: table.citations(), ..Self::new(id) }
    }

    /// Says what stands in the formulas for a figure that has no line.
    pub fn cite(&mut self, figure: Figure, words: &str) {
        self.citations.add(figure, words);
    }

    /// How a figure follows from the lines so far.
    pub fn formula(&self, shown: Shown) -> String {
        let formula = self.citations.formula(shown.figure);
        match (formula.strip_prefix("1 - "), shown.format) {
            (Some(rest), Format::Percent(_)) => format!("100% - {rest}"),
            _ => formula,
        }
    }

    /// Adds a line with no formula.
    pub fn add(&mut self, key: &str, label: &str, value: impl Into<Cell>) -> &mut Self {
        let value = value.into();
        let number = format!("({})", self.next_number);
        self.next_number += 1;
        if let Some(shown) = value.figure() {
            self.citations.add(shown.figure, &number);
        }
        self.table = std::mem::take(&mut self.table).line(key, format!("{number} {label}"), value);
        self
    }

    /// Adds a line with its formula.
    pub fn derive(&mut self, key: &str, label: &str, shown: Shown) -> &mut Self {
        self.add(key, &format!("{label} = {}", self.formula(shown)), shown)
    }

    /// Ties the last line's label to the footnote with this key.
    pub fn note(&mut self, key: &str) -> &mut Self {
        if let Some(row) = self.table.rows.last_mut() {
            row.cells[0].notes.push(key.to_owned());
        }
        self
    }

    /// Sets the last line as a result, in bold under a rule.
    pub fn result(&mut self) {
        self.table = std::mem::take(&mut self.table).ending_in_total();
    }

    /// The lines as a table.
    pub fn build(self) -> Table {
        self.table
    }
}
