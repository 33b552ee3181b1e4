//! A state's territories, and matching the rows of its tables to them.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Diagnostic, Place};
use crate::figure::Figure;
use crate::input::{Key, Matrix, Name, Reader};

/// The territories, as one table lists them.
pub struct Territories<'a> {
    pub names: Vec<&'a Name>,
    place: &'a Place,
}

fn listed<'a>(names: impl Iterator<Item = &'a Name>) -> String {
    names.map(|name| name.typed.as_str()).collect::<Vec<&str>>().join(", ")
}

impl<'a> Territories<'a> {
    pub fn of(table: &'a Matrix<Name, Figure>) -> Self {
        Self { names: table.rows.iter().map(|row| &row.label).collect(), place: &table.place }
    }

    /// The rows of another table in the order of the territories. Both must have the same ones.
    pub fn align<'b, T>(
        &self,
        rows: &'b [T],
        name: impl Fn(&T) -> &Name,
        place: &Place,
        reader: &mut Reader,
    ) -> Option<Vec<&'b T>> {
        let by_key: HashMap<&Key, &T> = rows.iter().map(|row| (&name(row).key, row)).collect();
        let known: HashSet<&Key> = self.names.iter().map(|name| &name.key).collect();
        let missing: String = listed(self.names.iter().copied().filter(|name| !by_key.contains_key(&name.key)));
        let extra: String = listed(rows.iter().map(&name).filter(|name| !known.contains(&name.key)));
        let faults: Vec<String> = [("lacks", missing), ("adds", extra)]
            .into_iter()
            .filter(|(_, names)| !names.is_empty())
            .map(|(verb, names)| format!("{verb} {names}"))
            .collect();
        if !faults.is_empty() {
            let error: Diagnostic = Diagnostic::error(format!(
                "the territories do not match: the first table below {}",
                faults.join(" and ")
            ));
            return reader.fail(
                error
                    .at(&rows.first().map_or(place, |row| &name(row).place).clone())
                    .at(self.place)
                    .hint("give both tables the same territories, with any leading zeros"),
            );
        }
        self.names.iter().map(|name| by_key.get(&name.key).copied()).collect()
    }

    /// The columns of a table by territory, each in the order of the territories.
    pub fn columns(&self, table: &Matrix<Name, Figure>, reader: &mut Reader) -> Option<Vec<Vec<Figure>>> {
        let rows = self.align(&table.rows, |row| &row.label, &table.place, reader)?;
        Some((0..table.columns.len()).map(|column| rows.iter().map(|row| row.cells[column]).collect()).collect())
    }
}
