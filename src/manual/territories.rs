//! A state's territories, and matching the rows of its tables to them.

use std::collections::{HashMap, HashSet};

use super::regrouping::{Move, Regrouping, Source};
use super::revision::Revision;
use crate::diagnostic::{Diagnostic, Place};
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format};
use crate::input::{Key, Matrix, MatrixRow, Name, Reader};

/// The territories as they are revised.
pub struct Territories<'a> {
    pub names: Vec<&'a Name>,
    pub changes: Regrouping<'a>,
    /// That of the table which lists the current ones.
    place: &'a Place,
}

fn listed<'a>(names: impl Iterator<Item = &'a Name>) -> String {
    names.map(|name| name.typed.as_str()).collect::<Vec<&str>>().join(", ")
}

impl<'a> Territories<'a> {
    /// Those of a table, after some changes.
    pub fn new(table: &'a Matrix<Name, Figure>, moves: &'a [Move], reader: &mut Reader) -> Option<Self> {
        let changes = Regrouping::new("territory", table.rows.iter().map(|row| &row.label).collect(), moves, reader)?;
        Some(Self { names: changes.revised.iter().map(|group| group.name).collect(), changes, place: &table.place })
    }

    /// A base loss cost for the pages, from what is in force in each current territory and is filed in each revised one.
    pub fn on_pages(&self, in_force: &[Figure], filed: impl IntoIterator<Item = Revision>) -> Vec<Revision> {
        let revised = self.changes.revised.iter().zip(filed);
        let revised =
            revised.map(|(group, it)| Revision { current: group.own.map_or(it.current, |own| in_force[own]), ..it });
        revised.chain(self.changes.withdrawn.iter().map(|position| Revision::unchanged(in_force[*position]))).collect()
    }

    /// The columns of a table that is not revised, for the pages. It can have the current territories or the revised.
    pub fn unrevised(
        &self,
        table: &Matrix<Name, Figure>,
        places: u8,
        reader: &mut Reader,
    ) -> Option<Vec<Vec<Revision>>> {
        let unchanged = |column: Vec<Figure>| column.into_iter().map(Revision::unchanged);
        let current = &self.changes.current;
        let is_current = |row: &MatrixRow<Name, Figure>| current.iter().any(|name| name.key == row.label.key);
        if self.changes.is_same() || table.rows.len() != current.len() || !table.rows.iter().all(is_current) {
            return Some(self.columns(table, reader)?.into_iter().map(|column| unchanged(column).collect()).collect());
        }
        let changes = Regrouping::new("territory", current.clone(), &[], reader)?;
        let columns = Self { names: current.clone(), changes, place: self.place }.columns(table, reader)?;
        Some(columns.iter().map(|it| self.on_pages(it, unchanged(self.changes.starting(it, places)))).collect())
    }

    /// The change for the risks that move to a territory whose loss cost starts from another than theirs.
    pub fn swings_of_merged(&self, coverage: &str, in_force: &[Figure], filed: &[Revision]) -> Vec<Evidence> {
        let mergers = self.changes.revised.iter().zip(filed).filter(|(group, _)| group.sources.len() > 1);
        let parts = mergers.flat_map(|(group, filed)| group.sources.iter().map(move |part| (group.name, filed, part)));
        let swing = |(name, filed, part): (&Name, &Revision, &Source)| {
            let from = &self.changes.current[part.position].typed;
            let change = (filed.revised / in_force[part.position] - 1.0).shown(Format::CHANGE);
            Evidence::swing(format!("{coverage} from territory {from} to {}", name.typed), &name.place, change)
        };
        parts.map(swing).collect()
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
        let missing = listed(self.names.iter().copied().filter(|name| !by_key.contains_key(&name.key)));
        let extra = listed(rows.iter().map(&name).filter(|name| !known.contains(&name.key)));
        let faults: Vec<String> = [("lacks", missing), ("adds", extra)]
            .into_iter()
            .filter(|(_, names)| !names.is_empty())
            .map(|(verb, names)| format!("{verb} {names}"))
            .collect();
        if !faults.is_empty() {
            let error = Diagnostic::error(format!(
                "the territories do not match: the first table below {}",
                faults.join(" and ")
            ));
            return reader.fail(
                error.at(&rows.first().map_or(place, |row| &name(row).place).clone()).at(self.place).hint(
                    match self.changes.is_same() {
                        true => "give both tables the same territories, with any leading zeros",
                        false => "give it the territories as `territory_changes` leaves them",
                    },
                ),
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
