//! What the names in a formula stand for.

use super::sheet::{CellId, ColumnId, Exhibit, ExhibitId, Home, RuleId, Sheet};
use crate::diagnostic::{nearest, suggest};
use crate::formula::{Mistake, Reference};
use crate::input::Key;

/// What a name stands for.
#[derive(Clone, Debug)]
pub enum Meaning {
    /// The cell of a column in the formula's own row.
    SameRow(ColumnId),
    /// A whole column within `sum` and its like, and elsewhere its cell in the row with the same label.
    Column(ColumnId),
    Cell(CellId),
    /// A figure, a column or an input of the kind, if it turns out to have one of this name.
    Outside(String),
}

/// A key as a formula writes it.
pub fn as_name(key: &str) -> String {
    key.replace('-', "_")
}

impl Sheet {
    /// Gives a formula's names their meanings, and notes what is wrong with them.
    pub fn resolve(&mut self, rule: RuleId) {
        let (typed, home) = (self.rules[rule].typed.clone(), self.rules[rule].home);
        let mut mistakes = Vec::new();
        for name in &typed.formula.names {
            match self.meaning(name, home) {
                Ok(meaning) => self.rules[rule].meanings.push(meaning),
                Err(mistake) => mistakes.push(mistake),
            }
        }
        if let Some(span) = typed.formula.other_row.as_ref().filter(|_| !matches!(home, Home::Column(_))) {
            let message = "only a row of a table has a row before and after it";
            mistakes.push(Mistake::new(span, message, "name the cell, as `exhibit.row.column`"));
        }
        self.rules[rule].is_wrong = !mistakes.is_empty();
        self.errors.extend(mistakes.iter().map(|mistake| typed.error(mistake)));
    }

    fn meaning(&self, name: &Reference, home: Home) -> Result<Meaning, Mistake> {
        let parts: Vec<&str> = name.parts.iter().map(String::as_str).collect();
        let named = |part: &str| self.exhibits.iter().position(|exhibit| exhibit.key.is(part));
        let outside = || Ok(Meaning::Outside(parts.join(".")));
        match (&parts[..], home.exhibit()) {
            ([only], Some(own)) if let Some(meaning) = self.bare(only, own, name, home) => meaning,
            (["this", rest @ ..], Some(own)) => self.within(own, rest, name, home),
            (["this", ..], None) => Err(Mistake::new(
                &name.span,
                "`this` is a formula's own exhibit, and here it has none",
                "name the exhibit",
            )),
            (["total", _], Some(own)) => self.within(own, &parts, name, home),
            ([first, rest @ ..], _) => {
                named(first).map_or_else(outside, |exhibit| self.within(exhibit, rest, name, home))
            }
            ([], _) => outside(),
        }
    }

    fn column_named(&self, exhibit: ExhibitId, part: &str) -> Option<ColumnId> {
        let columns = &self.exhibits[exhibit].columns;
        let found = columns.iter().find(|column| is_called(&self.columns[**column].key, part));
        found.or(columns.first().filter(|_| part == "label")).copied()
    }

    fn line_named(&self, exhibit: ExhibitId, part: &str) -> Option<CellId> {
        self.exhibits[exhibit].lines.iter().find(|line| is_called(&line.key, part)).map(|line| line.cell)
    }

    /// A name of one word, if the formula's own exhibit has it.
    fn bare(&self, word: &str, own: ExhibitId, name: &Reference, home: Home) -> Option<Result<Meaning, Mistake>> {
        if let Some(line) = self.line_named(own, word) {
            return Some(Ok(Meaning::Cell(line)));
        }
        let column = self.column_named(own, word)?;
        Some(match home {
            Home::Column(_) => Ok(Meaning::SameRow(column)),
            Home::ColumnOnTotals(_) => self.total(column, name),
            _ => self.whole(column, name, home),
        })
    }

    /// The rest of a name that begins with an exhibit.
    fn within(&self, exhibit: ExhibitId, rest: &[&str], name: &Reference, home: Home) -> Result<Meaning, Mistake> {
        let column =
            |part: &str| self.column_named(exhibit, part).ok_or_else(|| self.no_such_part(exhibit, part, name));
        match rest {
            [last] if name.is_looked_up => column(last).map(Meaning::Column),
            [line] | [line, "value"] if let Some(cell) = self.line_named(exhibit, line) => Ok(Meaning::Cell(cell)),
            [last] => self.whole(column(last)?, name, home),
            [line, "value"] if self.column_named(exhibit, "value").is_none() => {
                Err(self.no_such_part(exhibit, line, name))
            }
            [row, last] if !name.is_looked_up => {
                let column = column(last)?;
                let rows = &self.columns[column].rows;
                match rows.named(row) {
                    Some(row) => Ok(Meaning::Cell(self.columns[column].first + row)),
                    None if *row == "total" => self.total(column, name),
                    None => {
                        let message = format!("the exhibit `{}` has no row `{row}`", self.exhibits[exhibit].key);
                        let rows: Vec<String> = rows.keys.iter().map(|key| as_name(key)).collect();
                        Err(Mistake::new(&name.span, message, suggest(row, rows.iter().map(String::as_str))))
                    }
                }
            }
            _ => {
                let message = format!("`{}` names no figure of that exhibit", name.parts.join("."));
                Err(Mistake::new(&name.span, message, "write `exhibit.line`, `exhibit.column` or `exhibit.row.column`"))
            }
        }
    }

    /// A column that is named with no row.
    fn whole(&self, column: ColumnId, name: &Reference, home: Home) -> Result<Meaning, Mistake> {
        match home {
            Home::ColumnOnTotals(_) | Home::Total(_) if !name.is_gathered => self.total(column, name),
            _ => Ok(Meaning::Column(column)),
        }
    }

    fn total(&self, column: ColumnId, name: &Reference) -> Result<Meaning, Mistake> {
        let column = &self.columns[column];
        column.total.map(Meaning::Cell).ok_or_else(|| {
            let message = format!("the column `{}` has no cell in the total row", column.key);
            Mistake::new(&name.span, message, "give that column `total: sum`, or another total")
        })
    }

    fn no_such_part(&self, exhibit: ExhibitId, part: &str, name: &Reference) -> Mistake {
        let Exhibit { key, unlisted, .. } = &self.exhibits[exhibit];
        let hint = match unlisted.iter().find(|heading| Key::of(heading).is(part)) {
            Some(heading) => format!("its data has `{heading}`: list that under its `columns`"),
            None => suggest(part, self.parts_of(exhibit).iter().map(String::as_str)),
        };
        Mistake::new(&name.span, format!("the exhibit `{key}` has no column or line `{part}`"), hint)
    }

    /// The names of an exhibit's columns and lines.
    fn parts_of(&self, exhibit: ExhibitId) -> Vec<String> {
        let Exhibit { columns, lines, .. } = &self.exhibits[exhibit];
        let columns = columns.iter().map(|column| &self.columns[*column].key);
        columns.chain(lines.iter().map(|line| &line.key)).map(|key| as_name(key)).collect()
    }

    /// The name in the exhibits that an unknown one is most like, if any is near.
    pub fn nearest_own(&self, unknown: &str, home: Home) -> Option<String> {
        let keys: Vec<String> = self.exhibits.iter().map(|exhibit| as_name(&exhibit.key)).collect();
        if let Some((first, rest)) = unknown.split_once('.')
            && let Some(exhibit) = nearest(first, keys.iter().map(String::as_str)).first()
            && rest.contains('.')
        {
            return Some(format!("{exhibit}.{rest}"));
        }
        let mut known = home.exhibit().map(|own| self.parts_of(own)).unwrap_or_default();
        known.extend(
            home.exhibit().iter().flat_map(|own| &self.exhibits[*own].unlisted).map(|it| as_name(&Key::of(it))),
        );
        for (id, exhibit) in self.exhibits.iter().enumerate() {
            known.extend(self.parts_of(id).iter().map(|part| format!("{}.{part}", as_name(&exhibit.key))));
        }
        nearest(unknown, known.iter().map(String::as_str)).first().map(|name| (*name).to_owned())
    }
}

fn is_called(key: &Key, part: &str) -> bool {
    key.is(part) || as_name(key) == part
}
