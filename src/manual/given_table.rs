//! A manual table whose values are given, and perhaps moved by one change.

use super::revision::Revision;
use crate::document::Table;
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
    pub fn revised(&self, id: String, factor: impl Fn(usize) -> Option<Figure>) -> Table {
        let format: Format = Format::DOLLARS.for_all(self.values.rows.iter().flat_map(|row| row.cells.iter().copied()));
        let decimals: u8 = if format == Format::DOLLARS { 0 } else { 2 };
        let format: Format = if format == Format::Dollars(1) { Format::Dollars(2) } else { format };
        Table::of(id, &self.values.rows, |row| &row.label.key)
            .column("label", &self.values.corner, |row| &row.label.typed)
            .each(self.values.columns.iter().enumerate(), |table, (column, name)| {
                let factor: Option<Figure> = factor(column);
                let revise = |current: Figure| Revision {
                    current,
                    revised: factor.map_or(current, |factor| (current * factor).round(decimals)),
                };
                table.column(&name.key, &name.typed, |row| revise(row.cells[column]).cell(format))
            })
            .build()
            .captioned(format!("Table {} {}", self.number, self.title))
    }
}
