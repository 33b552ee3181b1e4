//! What the names in a step's formula stand for.

use super::BookColumn;
use super::program::{Gathering, KeyValue, Operation, Place, Reading, Register, Want};
use super::steps::{Compiler, Scope};
use super::terms::{Compiled, Gives, wrong};
use crate::diagnostic::{Diagnostic, nearest, suggest};
use crate::formula::{Form, Term};
use crate::input::{Key, Named, Typed, plain_number};
use crate::manual::edition::{Edition, Held, RateTable, TableRow};

/// The most tables and variables that can each need the next.
const DEEPEST: usize = 12;
/// A key that is worked out is rounded so far, lest noise put it on the wrong side of a range's end.
const KEY_PLACES: u8 = 9;

/// A name where it is written.
#[derive(Clone, Copy)]
struct Use<'u> {
    formula: &'u Typed,
    term: &'u Term,
}

impl Use<'_> {
    fn is_wrong<T>(self, message: String, hint: impl Into<String>) -> Compiled<T> {
        wrong(self.formula, self.term, message, hint)
    }
}

impl Edition {
    fn variable_called(&self, name: &str) -> Option<&Named<Typed>> {
        self.variables.iter().find(|variable| variable.key.is(name))
    }
}

impl Compiler<'_, '_> {
    /// What a name gives.
    pub fn name_gives(&self, parts: &[String], depth: usize) -> Gives {
        let parts: Vec<&str> = parts.iter().map(String::as_str).collect();
        match parts[..] {
            [first, ref rest @ ..] if let Some(table) = self.edition.table_called(first) => {
                let table = &self.edition.tables[table].table;
                let column = rest.first().and_then(|name| table.column_called(name)).or_else(|| table.sole_column());
                if table.columns[column.unwrap_or(0)].holds_text { Gives::Text } else { Gives::Number }
            }
            ["risk", name] => match self.edition.variable_called(name) {
                Some(it) if depth < DEEPEST => self.gives(it, it.formula.root(), depth + 1),
                _ => Gives::Either,
            },
            ["coverage"] => Gives::Text,
            _ => Gives::Number,
        }
    }

    /// Compiles a name.
    pub fn name(&mut self, formula: &Typed, term: &Term, parts: &[String], want: Want) -> Compiled {
        let used = Use { formula, term };
        let edition = self.edition;
        let parts: Vec<&str> = parts.iter().map(String::as_str).collect();
        let is_id = |name: &str| self.row_ids.contains_key(&Key::of(name));
        let number = match (&parts[..], self.scope) {
            (["risk", name], _) => return self.risk(name, want, used),
            ([name] | [name, _], _) if let Some(table) = edition.table_called(name) => {
                return self.table(table, parts.get(1).copied(), want, used);
            }
            ([name], _) if let Some(constant) = edition.constants.iter().position(|it| it.key.is(name)) => {
                self.is_constant_used[constant] = true;
                self.add(Operation::Given(self.first_constant + constant))
            }
            ([name], Scope::Policy) if let Some(premium) = self.policy_ids.get(&Key::of(name)) => *premium,
            ([name] | [name, _], _) if is_id(name) => {
                let premiums = self.row_ids[&Key::of(name)].clone();
                self.of_coverages(&premiums, parts.get(1).copied(), used)?
            }
            (["premium"], Scope::Policy) if let Some(premium) = self.policy_premium => premium,
            (["premium"] | ["premium", _], _) => {
                let premiums: Vec<_> = (0..edition.coverages.len()).map(|coverage| self.premium_of(coverage)).collect();
                self.of_coverages(&premiums, parts.get(1).copied(), used)?
            }
            (["coverage"], Scope::Coverage(coverage)) => {
                let label = self.label(&edition.coverages[coverage].typed);
                return Ok(self.converted(label, true, want));
            }
            (["rows"], Scope::Policy) => self.rows(),
            _ => return self.unknown(&parts.join("."), used),
        };
        Ok(self.converted(number, false, want))
    }

    fn unknown<T>(&self, name: &str, used: Use) -> Compiled<T> {
        let edition = self.edition;
        let ids = || edition.steps.iter().chain(&edition.policy_steps).filter_map(|step| step.id.as_ref());
        let tables = edition.tables.iter().map(|listed| &listed.table.name.key);
        let own = tables.chain(edition.constants.iter().map(|it| &it.key)).chain(ids().map(|id| &id.key));
        let known: Vec<String> = own.map(|key| key.replace('-', "_")).collect();
        let hint = match nearest(name, known.iter().map(String::as_str))[..] {
            _ if ids().any(|id| id.key.is(name)) => "that is the id of a later step: move this one after it".to_owned(),
            _ if name == "rows" => "only a policy's step can count its rows".to_owned(),
            _ if edition.variable_called(name).is_some() => format!("write a variable as `risk.{name}`"),
            [] => format!("name a table, a constant or an earlier step's id. A column of the book is `risk.{name}`"),
            [near, ..] => format!("did you mean `{near}`? A column of the book is `risk.{name}`"),
        };
        used.is_wrong(format!("nothing is called `{name}`"), hint)
    }

    fn coverage_called(&self, name: &str, used: Use) -> Compiled<usize> {
        let coverages = &self.edition.coverages;
        coverages.iter().position(|coverage| coverage.key.is(name)).map_or_else(
            || {
                used.is_wrong(
                    format!("there is no coverage `{name}`"),
                    suggest(name, coverages.iter().map(|it| &*it.typed)),
                )
            },
            Ok,
        )
    }

    /// Of a premium for each coverage: that of the one named, or of the one in hand, or else the sum.
    fn of_coverages(&mut self, premiums: &[Option<Register>], named: Option<&str>, used: Use) -> Compiled {
        let coverage = match (named, self.scope) {
            (Some(name), _) => Some(self.coverage_called(name, used)?),
            (None, Scope::Coverage(coverage)) => Some(coverage),
            (None, _) => None,
        };
        let of_row = match coverage.map(|coverage| (coverage, premiums[coverage])) {
            Some((_, Some(premium))) => premium,
            Some((coverage, None)) => {
                let message =
                    format!("the coverage `{}` has no such premium yet", self.edition.coverages[coverage].typed);
                return used.is_wrong(message, "put its step before this one, or name another coverage after a point");
            }
            None => self.in_scope(Scope::Row, |compiler| compiler.sum(premiums.iter().flatten().copied())),
        };
        Ok(if self.scope == Scope::Policy { self.gathered(Gathering::Sum, of_row) } else { of_row })
    }

    /// Compiles something that others can need in turn, and refuses a circle.
    fn entering<T>(&mut self, name: String, used: Use, compile: impl FnOnce(&mut Self) -> Compiled<T>) -> Compiled<T> {
        if let Some(start) = self.within.iter().position(|outer| *outer == name) {
            let message = format!(
                "these go in a circle, each needing the next: `{}` -> `{name}`",
                self.within[start..].join("` -> `")
            );
            return used.is_wrong(message, "give the variable a name of its own, which no column of the book has");
        }
        if self.within.len() >= DEEPEST {
            let message = format!("tables and variables that each need the next go past the limit of {DEEPEST}");
            return used.is_wrong(message, "work some of them out together");
        }
        self.within.push(name);
        let result = compile(self);
        self.within.pop();
        result
    }

    /// A variable, or else a column of the book.
    fn risk(&mut self, name: &str, want: Want, used: Use) -> Compiled {
        if let Some(variable) = self.edition.variable_called(name) {
            let name = format!("risk.{}", variable.typed);
            return self.entering(name, used, |compiler| compiler.term(variable, variable.formula.root(), want));
        }
        let entry = self.rater.columns.entry(Key::of(name));
        let column = entry.index();
        let first_use = || BookColumn { name: name.to_owned(), is_number: false, place: used.formula.place.clone() };
        entry.or_insert_with(first_use).is_number |= want == Want::Number;
        let (reading, _) = self.rater.readings.insert_full(Reading { column, want });
        let of_row = self.rater.rows.add(Operation::Input(reading), &self.step);
        Ok(if self.scope == Scope::Policy { self.gathered(Gathering::Same, of_row) } else { of_row })
    }

    fn table(&mut self, position: usize, named: Option<&str>, want: Want, used: Use) -> Compiled {
        let table = &self.edition.tables[position].table;
        self.is_table_used[position] = true;
        let has_coverage_key = (0..table.keys.len()).any(|key| self.edition.is_by_coverage(table, key));
        let coverage = match (named, self.scope) {
            (Some(name), _) if has_coverage_key && table.column_called(name).is_none() => {
                Some(self.coverage_called(name, used)?)
            }
            (_, Scope::Coverage(coverage)) => Some(coverage),
            _ => None,
        };
        let column =
            self.column(table, named.filter(|name| !has_coverage_key || table.column_called(name).is_some()), used)?;
        self.doubt_column(table, column, named, used);
        let keys = self.keys(position, coverage, used)?;
        let amount = table.interpolation.as_ref().and_then(|interpolation| keys[interpolation.key].number);
        let at = Place { table: self.first_table + position, column };
        let entry = self.add(Operation::Find { table: at.table, keys });
        if !self.finds.contains(&entry) {
            self.finds.push(entry);
        }
        let value = self.add(match amount {
            Some(amount) => Operation::Interpolated { at, entry, amount },
            None => Operation::Value { at, entry },
        });
        let is_text = table.columns[column].holds_text;
        let is_a_code =
            |row: &TableRow| matches!(&row.values[column], Held::Text(words) if plain_number(words).is_some());
        if is_text && matches!(want, Want::Number | Want::Test) && !table.rows.iter().any(is_a_code) {
            let message = format!("the table `{}` gives text here, where a number is needed", table.name.typed);
            return used.is_wrong(message, "compare it with `=`, or make it another table's key");
        }
        Ok(self.converted(value, is_text, want))
    }

    fn keys(&mut self, position: usize, coverage: Option<usize>, used: Use) -> Compiled<Vec<KeyValue>> {
        let table = &self.edition.tables[position].table;
        self.entering(table.name.typed.clone(), used, |compiler| {
            (0..table.keys.len()).map(|key| compiler.key(position, key, coverage, used)).collect()
        })
    }

    /// The entry of a table that a row takes. It has none of one that no step uses, or that a row alone cannot look up.
    pub fn entry_of_row(&mut self, position: usize, formula: &Typed) -> Register {
        let used = Use { formula, term: formula.formula.root() };
        self.within.clear();
        self.terms = 0;
        match self.is_table_used[position].then(|| self.keys(position, None, used)) {
            Some(Ok(keys)) => self.add(Operation::Find { table: self.first_table + position, keys }),
            _ => self.constant(0.0),
        }
    }

    /// Doubts a table's only column where that is headed for one coverage, and serves another.
    fn doubt_column(&mut self, table: &RateTable, column: usize, named: Option<&str>, used: Use) {
        let heading = &table.columns[column].heading.name;
        let whose = self.edition.coverages.iter().position(|coverage| coverage.key == heading.key);
        if let (Some(whose), Scope::Coverage(coverage), None) = (whose, self.scope, named)
            && whose != coverage
        {
            let message =
                format!("the column `{}` of `{}` is used for other coverages too", heading.typed, table.name.typed);
            let hint = "list the step's `coverages`, or give the column another heading";
            self.doubts.push(Diagnostic::warning(message).at(&used.formula.place).hint(hint));
        }
    }

    /// Refuses a text that the coverage in hand is compared with, and that names none.
    pub fn check_coverage(&self, formula: &Typed, [one, other]: [&Term; 2]) -> Compiled<()> {
        match (&one.form, &other.form) {
            (Form::Name(name), Form::Text(text)) | (Form::Text(text), Form::Name(name))
                if formula.formula.names[*name].parts == ["coverage"]
                    && self.edition.table_called("coverage").is_none() =>
            {
                self.coverage_called(&text.words, Use { formula, term: other }).map(drop)
            }
            _ => Ok(()),
        }
    }

    /// The column of values that is named, or that of the coverage in hand, or the one that serves them all.
    fn column(&self, table: &RateTable, named: Option<&str>, used: Use) -> Compiled<usize> {
        let name = &table.name.typed;
        let columns = || table.columns.iter().map(|column| column.heading.name.typed.as_str());
        let coverage = match self.scope {
            Scope::Coverage(coverage) => Some(&self.edition.coverages[coverage].typed),
            _ => None,
        };
        let own = || coverage.and_then(|coverage| table.column_called(coverage)).or_else(|| table.sole_column());
        match (named, coverage) {
            (Some(named), _) => table.column_called(named).map_or_else(
                || used.is_wrong(format!("the table `{name}` has no column `{named}`"), suggest(named, columns())),
                Ok,
            ),
            _ if let Some(column) = own() => Ok(column),
            (_, Some(coverage)) if self.edition.has_coverages => {
                let listed = columns().collect::<Vec<_>>().join("`, `");
                let hint = format!(
                    "it has `{listed}`: add that column, or list the step's `coverages`, or write `{name}.COLUMN`"
                );
                used.is_wrong(format!("the table `{name}` has no column for the coverage `{coverage}`"), hint)
            }
            _ => {
                let hint = format!(
                    "name one as `{name}.COLUMN`, or list those that are keys under `keys`: {}",
                    suggest("", columns())
                );
                used.is_wrong(format!("the table `{name}` has several columns of values"), hint)
            }
        }
    }

    /// A risk's value for one of a table's keys.
    fn key(&mut self, table: usize, key: usize, coverage: Option<usize>, used: Use) -> Compiled<KeyValue> {
        let edition = self.edition;
        let listed = &edition.tables[table];
        let name = &listed.table.keys[key].name;
        let kinds = listed.table.index.kinds.get(key).copied().unwrap_or_default();
        let by = listed.by.iter().find(|by| by.key == name.key);
        if by.is_none() && edition.is_by_coverage(&listed.table, key) {
            let Some(coverage) = coverage else {
                let message = format!("the table `{}` has a row for each coverage", listed.table.name.typed);
                return used.is_wrong(message, format!("name one, as `{}.COVERAGE`", listed.table.name.typed));
            };
            return Ok(KeyValue { label: Some(self.label(&edition.coverages[coverage].typed)), number: None });
        }
        let is_worked_out = by.is_some() || edition.variable_called(&name.typed).is_some();
        let mut value = |want: Want| match by {
            Some(by) => self.term(by, by.formula.root(), want),
            None => self.risk(&name.typed, want, used),
        };
        let label = (kinds.text || kinds.others).then(|| value(Want::Label)).transpose()?;
        let number = kinds.spans.then(|| value(Want::Number)).transpose()?;
        let number = number.map(|it| if is_worked_out { self.add(Operation::Round(it, KEY_PLACES)) } else { it });
        Ok(KeyValue { label, number })
    }
}
