//! A manual table whose values are given, and perhaps moved by one change.

use super::revision::Revision;
use super::table::{Entry, ManualTable};
use crate::figure::{Figure, Format};
use crate::input::{Amount, Matrix, Name, Text, record};

record! {
    pub struct GivenTable {
        /// Its number in the manual, such as 97.B.1.a.(LC).
        number: Text,
        /// Its title.
        title: Text,
        /// Its values now, under the headings that the manual prints.
        values: Matrix<Name, Amount>,
    }
}

impl GivenTable {
    /// The table, with each value revised by the factor that `factor` gives for its column.
    pub fn revised(&self, id: String, factor: impl Fn(usize) -> Option<Figure>) -> ManualTable {
        let rows = &self.values.rows;
        let format = Format::DOLLARS.for_all(rows.iter().flat_map(|row| row.cells.iter().copied()));
        let places = if format == Format::DOLLARS { 0 } else { 2 };
        let format = if format == Format::Dollars(1) { Format::Dollars(2) } else { format };
        let mut table = ManualTable::new(id, rows.iter().map(|row| &row.label.key));
        table.add_column("label", &self.values.corner, rows.iter().map(|row| &row.label.typed));
        for (column, name) in self.values.columns.iter().enumerate() {
            let factor = factor(column);
            let revise = |current: Figure| Revision {
                current,
                revised: factor.map_or(current, |factor| (current * factor).round(places)),
            };
            table.add_column(
                &name.key,
                &name.typed,
                rows.iter().map(|row| Entry::rate(revise(row.cells[column]), format)),
            );
        }
        table.captioned(format!("Table {} {}", self.number, self.title))
    }
}
