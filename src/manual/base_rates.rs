//! The values of a manual that are its base rates, which a filing can replace.

use super::edition::{Edition, Held};
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::figure::{Figure, Format, Shown};
use crate::input::{Key, Name, Reader, every};

/// Where a value stands in an edition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spot {
    Constant(usize),
    Cell { table: usize, row: usize, column: usize },
}

/// One base rate.
pub struct BaseRate {
    pub spot: Spot,
    /// Absent where it serves several.
    pub coverage: Option<usize>,
    pub written: Shown,
}

/// An edition's base rates.
pub struct BaseRates {
    pub rates: Vec<BaseRate>,
    /// The titles of their tables and constants.
    pub titles: Vec<String>,
    /// The most decimal places that one is written with.
    pub places: u8,
}

impl Edition {
    /// Replaces a value, in the style of the one before.
    pub fn set(&mut self, spot: Spot, figure: Figure, places: u8) {
        let styled = |before: Option<Shown>| match before.map(|it| it.format) {
            Some(Format::Dollars(_)) => figure.shown(Format::Dollars(places).in_full(figure.value())),
            Some(Format::Percent(_)) => figure.shown(Format::Percent(places.saturating_sub(2)).in_full(figure.value())),
            _ => figure.shown(Format::Number(places).in_full(figure.value())),
        };
        match spot {
            Spot::Constant(constant) => self.constants[constant].value = styled(Some(self.constants[constant].value)),
            Spot::Cell { table, row, column } => {
                let held = &mut self.tables[table].table.rows[row].values[column];
                *held = Held::Number(styled(held.number()));
            }
        }
    }

    fn constant_called(&self, name: &str) -> Option<usize> {
        self.constants.iter().position(|constant| constant.key.is(name))
    }

    /// The first table or constant in each step that starts a coverage.
    fn starting_names(&self) -> Vec<Name> {
        let mut names: Vec<Name> = Vec::new();
        for start in self.steps.iter().filter_map(|step| step.start.as_ref()) {
            let is_a_value =
                |parts: &&Vec<String>| self.table_called(&parts[0]).or(self.constant_called(&parts[0])).is_some();
            let first = start.formula.names.iter().map(|name| &name.parts).find(is_a_value);
            let name = first.map(|parts| Name::new(&parts.join("."), &start.place));
            names.extend(name.filter(|name| names.iter().all(|earlier| earlier.key != name.key)));
        }
        names
    }

    /// The one coverage whose steps name something, if only one's do.
    fn sole_user(&self, name: &Key) -> Option<usize> {
        let uses = |coverage: &usize| {
            let steps = self.steps.iter().filter(|step| step.covers(&self.coverages[*coverage]));
            steps.filter_map(|step| step.action()).flat_map(|(_, it)| &it.formula.names).any(|it| name.is(&it.parts[0]))
        };
        let users: Vec<usize> = (0..self.coverages.len()).filter(uses).collect();
        users.first().copied().filter(|_| users.len() == 1)
    }

    fn base_rates_in(&self, name: &Name, reader: &mut Reader) -> Option<(String, Vec<BaseRate>)> {
        let (own, column) =
            name.typed.split_once('.').map_or((&*name.typed, None), |(own, column)| (own, Some(column)));
        let user = self.sole_user(&Key::of(own));
        if let Some(position) = self.constant_called(own) {
            let constant = &self.constants[position];
            let rate = BaseRate { spot: Spot::Constant(position), coverage: user, written: constant.value };
            return Some((crate::input::in_words(&constant.typed), vec![rate]));
        }
        let Some(position) = self.table_called(own) else {
            let known =
                self.tables.iter().map(|it| typed(&it.table.name)).chain(self.constants.iter().map(|it| &*it.typed));
            let error = Diagnostic::error(format!("the proposed manual has no table or constant `{own}`"));
            return reader.fail(error.at(&name.place).hint(suggest(own, known)));
        };
        let table = &self.tables[position].table;
        let coverage_called = |words: &str| self.coverages.iter().position(|coverage| coverage.key.is(words));
        let of_coverages: Vec<usize> = self.coverages.iter().filter_map(|it| table.column_called(&it.typed)).collect();
        let columns = match column {
            Some(column) => Vec::from_iter(table.column_called(column)),
            None if of_coverages.is_empty() => Vec::from_iter(table.sole_column()),
            None => of_coverages,
        };
        let by_coverage = (0..table.keys.len()).find(|key| self.is_by_coverage(table, *key));
        let mut rates = Vec::new();
        for (row, cells) in table.rows.iter().enumerate() {
            for column in columns.iter().copied() {
                let whose =
                    by_coverage.map_or(typed(&table.columns[column].heading.name), |key| &cells.labels[key].words);
                let (spot, coverage) = (Spot::Cell { table: position, row, column }, coverage_called(whose).or(user));
                // Words for no charge stay as they are.
                let written =
                    cells.values[column].number().filter(|it| it.format.places().is_some() && it.figure.value() != 0.0);
                rates.extend(written.map(|written| BaseRate { spot, coverage, written }));
            }
        }
        if rates.is_empty() {
            let error =
                Diagnostic::error(format!("it is not clear which values of `{own}` are base rates")).at(&name.place);
            return reader
                .fail(error.hint(format!("name a column of numbers under `base_rates.table`, as `{own}.COLUMN`")));
        }
        Some((table.title.clone(), rates))
    }

    /// The base rates in the tables or constants that are named, or else in those that the coverages start with.
    pub fn base_rates(&self, named: &[Name], place: &Place, reader: &mut Reader) -> Option<BaseRates> {
        let names = if named.is_empty() { self.starting_names() } else { named.to_vec() };
        if names.is_empty() {
            let error = Diagnostic::error("no `start` of the proposed manual names a table or a constant").at(place);
            return reader.fail(error.hint("say where the base rates are, with `base_rates.table`"));
        }
        let mut all = BaseRates { rates: Vec::new(), titles: Vec::new(), places: 0 };
        for (title, rates) in every(names.iter().map(|name| self.base_rates_in(name, reader)))? {
            all.titles.extend(Some(title).filter(|title| !all.titles.contains(title)));
            all.rates.extend(rates);
        }
        all.places = all.rates.iter().filter_map(|rate| rate.written.format.places()).max().unwrap_or_default();
        Some(all)
    }
}

fn typed(name: &Name) -> &str {
    &name.typed
}
