//! The class plan: which factors a pair of zones takes, and the exhibits of their revision.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::bases::Base;
use super::inputs::{ClassPlan, MetroEnds, Zone};
use crate::diagnostic::Diagnostic;
use crate::document::{Fact, Facts, Table, TableBuilder, facts};
use crate::draft::Work;
use crate::draft::next_year::{Carried, typed};
use crate::draft::validate::{self, Heading};
use crate::figure::{Figure, Format};
use crate::input::{Key, Matrix, MatrixRow, Name, Reader, every};
use crate::manual::revision::Revision;

/// A table of factors with the columns of each coverage found.
struct Factors<'a, L> {
    matrix: &'a Matrix<L, Figure>,
    /// The current and the revised column of each coverage in turn.
    columns: Vec<usize>,
}

pub struct Plan<'a> {
    pub zones: &'a [Zone],
    bases: &'a [Base<'a>],
    combinations: Factors<'a, Name>,
    /// The row of each pair of regions, in both orders.
    routes: HashMap<(&'a str, &'a str), usize>,
    metropolitan: Factors<'a, MetroEnds>,
    others: Vec<(&'a str, &'a str, Factors<'a, Name>)>,
}

impl<'a, L> Factors<'a, L> {
    fn new(matrix: &'a Matrix<L, Figure>, bases: &[Base], reader: &mut Reader) -> Option<Self> {
        let names: Vec<String> = bases
            .iter()
            .flat_map(|base| ["current", "revised"].map(|side| format!("{} {side}", base.input.typed)))
            .collect();
        let headings: Vec<Heading> = names.iter().map(|name| Heading(vec![name])).collect();
        Some(Self { matrix, columns: validate::columns(matrix, &headings, "column", reader)? })
    }

    fn of(&self, row: &MatrixRow<L, Figure>, coverage: usize) -> Revision {
        Revision { current: row.cells[self.columns[2 * coverage]], revised: row.cells[self.columns[2 * coverage + 1]] }
    }

    fn is_revised(&self) -> bool {
        let mut factors =
            self.matrix.rows.iter().flat_map(|row| (0..self.columns.len() / 2).map(|it| self.of(row, it)));
        factors.any(|factor| factor.current.value() != factor.revised.value())
    }

    /// The table with the revised factors in both columns of each coverage.
    fn in_force(&self, label: fn(&L) -> &str) -> Carried {
        let revised_of =
            |column: usize| self.columns.iter().position(|it| *it == column).map_or(column, |at| self.columns[at | 1]);
        let rows = self.matrix.rows.iter().map(|row| {
            let format = Format::Number(2).for_all(row.cells.iter().copied());
            let cells = (0..row.cells.len()).map(|column| typed(row.cells[revised_of(column)], format));
            std::iter::once(label(&row.label).to_owned()).chain(cells).collect()
        });
        Carried::cells_like(self.matrix, rows)
    }

    /// Adds the factors, with the coverages in the order of the input's columns.
    fn add_to(&self, table: TableBuilder<'a, MatrixRow<L, Figure>>, bases: &[Base]) -> Table {
        let format = Format::Number(2).for_all(self.matrix.rows.iter().flat_map(|row| row.cells.iter().copied()));
        let mut order: Vec<usize> = (0..bases.len()).collect();
        order.sort_by_key(|coverage| self.columns[2 * coverage]);
        let add = |table: TableBuilder<'a, MatrixRow<L, Figure>>, coverage: usize| {
            let key = bases[coverage].key();
            table.group(bases[coverage].name(), |table| {
                table
                    .figures(&format!("{key}-current"), "Current", format, |row| self.of(row, coverage).current)
                    .figures(&format!("{key}-revised"), "Revised", format, |row| self.of(row, coverage).revised)
            })
        };
        table.labels().each(order, add).build()
    }
}

impl Zone {
    fn region(&self) -> &str {
        &self.region.as_ref().unwrap_or(&self.zone).key
    }
}

/// The two zones in a label such as `40-41`.
pub fn ends<'a>(label: &Name, zones: &'a [Zone], reader: &mut Reader) -> Option<[&'a Zone; 2]> {
    let codes: Vec<&str> = label.key.split('-').collect();
    let [first, .., last] = codes[..] else {
        return reader.fail(
            Diagnostic::error(format!("`{}` is not a pair of zones", label.typed))
                .at(&label.place)
                .hint("write it like `40 to 41`"),
        );
    };
    let mut zone = |code: &str| {
        Name { key: Key::of(code), typed: code.to_owned(), place: label.place.clone() }.find(
            "zone",
            zones,
            |zone| &zone.zone.key,
            reader,
        )
    };
    Some([zone(first)?, zone(last)?])
}

impl<'a> Plan<'a> {
    pub fn new(input: &'a ClassPlan, bases: &'a [Base<'a>], reader: &mut Reader) -> Option<Self> {
        let zones: &[Zone] = &input.zones;
        let regions: Vec<&Zone> = zones.iter().filter(|zone| zone.region.is_none()).collect();
        let known = every(
            zones
                .iter()
                .filter_map(|zone| zone.region.as_ref())
                .map(|region| region.find("regional zone", &regions, |zone| &zone.zone.key, reader)),
        );
        let pairs: Vec<[&Zone; 2]> = every(input.combinations.rows.iter().map(|row| ends(&row.label, zones, reader)))?;
        let name = |[a, b]: &[&Zone; 2]| format!("{} to {}", a.region().min(b.region()), a.region().max(b.region()));
        validate::distinct(pairs.iter().map(name).zip(input.combinations.rows.iter().map(|row| &row.place)), reader)?;
        let routes = pairs
            .iter()
            .enumerate()
            .flat_map(|(row, [a, b])| [((a.region(), b.region()), row), ((b.region(), a.region()), row)]);
        if let Some(ends) =
            MetroEnds::ALL.iter().find(|ends| input.metropolitan.rows.iter().all(|row| row.label != **ends))
        {
            return reader.fail(
                Diagnostic::error(format!("the table has no row `{}`", ends.word()))
                    .at(&input.metropolitan.place)
                    .hint("add it"),
            );
        }
        let others =
            every(input.others.iter().flatten().map(|other| {
                Some((other.key.as_str(), other.typed.as_str(), Factors::new(&other.value, bases, reader)?))
            }));
        let (combinations, metropolitan) =
            (Factors::new(&input.combinations, bases, reader), Factors::new(&input.metropolitan, bases, reader));
        known.and(Some(Self {
            zones,
            bases,
            combinations: combinations?,
            routes: routes.collect(),
            metropolitan: metropolitan?,
            others: others?,
        }))
    }

    /// The least and the most that the other class factors of a coverage can move a risk's loss cost by, as ratios.
    pub fn class_changes(&self, coverage: usize) -> RangeInclusive<f64> {
        let (mut least, mut most) = (1.0, 1.0);
        for (_, _, factors) in &self.others {
            let revisions = factors.matrix.rows.iter().map(|row| factors.of(row, coverage));
            let ratios = revisions.map(|it| it.revised.value() / it.current.value());
            least *= ratios.clone().fold(1.0, f64::min);
            most *= ratios.fold(1.0, f64::max);
        }
        least..=most
    }

    /// The zones that one combines with.
    pub fn reached_from(&self, home: &'a Zone) -> impl Iterator<Item = &'a Zone> + use<'a> {
        self.zones.iter().filter(|zone| zone.zone.key == home.zone.key || !(zone.isolated || home.isolated))
    }

    /// The loss costs of each coverage between two zones.
    pub fn loss_costs(&self, [from, to]: [&Zone; 2], reader: &mut Reader) -> Option<Vec<Revision>> {
        let Some(route) = self.routes.get(&(from.region(), to.region())) else {
            let error = Diagnostic::error(format!(
                "no factors are given between the regions {} and {}",
                from.region(),
                to.region()
            ));
            return reader.fail(
                error
                    .at(&self.combinations.matrix.place)
                    .hint("add the row, or mark a zone that combines with no other as `isolated`"),
            );
        };
        let ends = match (from.region.is_some(), to.region.is_some()) {
            (true, true) => MetroEnds::Both,
            (false, false) => MetroEnds::Neither,
            _ => MetroEnds::One,
        };
        let metropolitan = self.metropolitan.matrix.rows.iter().find(|row| row.label == ends)?;
        let loss_cost = |(coverage, base): (usize, &Base)| {
            let (route, metro): (Revision, Revision) = (
                self.combinations.of(&self.combinations.matrix.rows[*route], coverage),
                self.metropolitan.of(metropolitan, coverage),
            );
            Revision {
                current: (base.input.current * route.current * metro.current).round(0),
                revised: (base.revised * route.revised * metro.revised).round(0),
            }
        };
        Some(self.bases.iter().enumerate().map(loss_cost).collect())
    }

    /// Makes the revised factors the current ones.
    pub fn carry(&self, work: &mut Work) {
        let next = &mut work.next_year;
        next.carry(&["class_plan"], &["combinations"], self.combinations.in_force(|name| &name.typed));
        next.carry(&["class_plan"], &["metropolitan"], self.metropolitan.in_force(|ends| ends.word()));
        for (_, title, factors) in &self.others {
            next.carry(&["class_plan", "others"], &[title], factors.in_force(|name| &name.typed));
        }
    }

    pub fn present(&self, work: &mut Work) -> Facts {
        let rows = &self.combinations.matrix.rows;
        let number =
            |row: &MatrixRow<Name, Figure>| rows.element_offset(row).map(|position| format!("{:02}", position + 1));
        let routes = Table::of("combinations", rows, |row| &row.label.key).column("route", "Route", number).column(
            "regions",
            "Regions",
            |row| &row.label.typed,
        );
        let metropolitan = Table::of("metropolitan", &self.metropolitan.matrix.rows, |row| row.label.word()).column(
            "ends",
            "Metropolitan ends",
            |row| match row.label {
                MetroEnds::Both => "Both",
                MetroEnds::One => "One",
                MetroEnds::Neither => "Neither",
            },
        );
        let others = self.others.iter().map(|(key, title, factors)| {
            let table = Table::of(format!("factors-{key}"), &factors.matrix.rows, |row| &row.label.key).column(
                "class",
                "Class",
                |row| &row.label.typed,
            );
            facts! { title: *title, is_revised: factors.is_revised(), table: work.table(factors.add_to(table, self.bases).titled(*title)) }
        });
        let others = Fact::list(others);
        let metros = |region: &Zone| {
            let inside = self.zones.iter().filter(|zone| zone.region.is_some() && zone.region() == region.region());
            inside.map(|zone| format!("{} {}", zone.zone.typed, zone.name)).collect::<Vec<String>>().join("; ")
        };
        let zones = Table::of("zones", self.zones.iter().filter(|zone| zone.region.is_none()), |zone| &zone.zone.key)
            .column("region", "Regional zone", |zone| format!("{} {}", zone.zone.typed, zone.name))
            .column("metropolitan", "Metropolitan zones within it", metros)
            .build();
        let revised = [
            self.combinations.is_revised().then(|| "zone combination factors".to_owned()),
            self.metropolitan.is_revised().then(|| "metropolitan factors".to_owned()),
        ];
        facts! {
            others: others,
            revised: Fact::list(revised.into_iter().chain(self.others.iter().map(|(_, title, it)| it.is_revised().then(|| title.to_lowercase()))).flatten()),
            metropolitan: work.table(self.metropolitan.add_to(metropolitan, self.bases).titled("Metropolitan Factors")),
            combinations: work.table(self.combinations.add_to(routes, self.bases)),
            zones: work.table(zones),
        }
    }
}
