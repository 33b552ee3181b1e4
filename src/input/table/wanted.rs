//! The columns that a reader looks for, and how a heading is matched to one.

use super::header::Column;
use crate::diagnostic::nearest;
use crate::input::names::{Key, letters, slug};

/// What a column holds, which is how a total is told from a row of data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holds {
    /// What a row is about, such as its policy, its territory or its year.
    Labels,
    Amounts,
    /// Numbers that no total adds up, such as ages and factors.
    Measures,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Required,
    /// The table can do without it, and as a rule has it.
    Expected,
    Optional,
}

/// A column that a reader looks for.
#[derive(Clone, Debug)]
pub struct Wanted {
    pub(super) holds: Holds,
    pub(super) need: Need,
    /// Its headings. Where a table has two of them, the earlier is read.
    pub(super) names: Vec<String>,
    /// Other headings that can only mean this column. A table that has two, and none of `names`, must choose.
    pub(super) synonyms: &'static [&'static str],
    /// Words that show that a heading might mean it.
    clues: &'static [&'static str],
    /// Whether a second column that could be this one is a fault even beside the first.
    pub(super) is_sole: bool,
}

impl Wanted {
    pub fn new(holds: Holds, need: Need, names: &[&str]) -> Self {
        let names = names.iter().map(|name| (*name).to_owned()).collect();
        Self { holds, need, names, synonyms: &[], clues: &[], is_sole: false }
    }

    pub fn or(self, synonyms: &'static [&'static str]) -> Self {
        Self { synonyms, ..self }
    }

    pub fn suspecting(self, clues: &'static [&'static str]) -> Self {
        Self { clues, ..self }
    }

    pub fn sole(self) -> Self {
        Self { is_sole: true, ..self }
    }

    pub fn name(&self) -> &str {
        self.names.first().map_or("", String::as_str)
    }

    /// Whether a column has one of its headings.
    pub fn is(&self, column: &Column) -> bool {
        self.headings().any(|name| is_heading(&column.heading, name))
    }

    pub(super) fn headings(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str).chain(self.synonyms.iter().copied())
    }

    /// Whether a column with this heading could be the one that is wanted.
    pub(super) fn resembles(&self, heading: &str) -> bool {
        let mut spaced = String::new();
        for c in heading.chars() {
            spaced.extend((c.is_uppercase() && spaced.ends_with(char::is_lowercase)).then_some(' '));
            spaced.push(c);
        }
        let words = slug(&spaced);
        let has_clue = |word: &str| {
            let word = [word, word.strip_suffix('s').unwrap_or(word)];
            self.clues
                .iter()
                .any(|clue| word.iter().any(|word| word == clue || (clue.len() > 4 && word.ends_with(clue))))
        };
        words.split('-').any(has_clue)
            || self.headings().any(|name| is_heading(heading, name))
            || !nearest(&heading.to_lowercase(), [self.name()]).is_empty()
    }
}

/// Words that give a column's unit, and not its name.
const UNITS: [&str; 26] = [
    "usd",
    "us",
    "dollars",
    "dollar",
    "eur",
    "cad",
    "gbp",
    "000",
    "000s",
    "in",
    "thousands",
    "millions",
    "percent",
    "pct",
    "months",
    "mos",
    "years",
    "days",
    "count",
    "number",
    "units",
    "amount",
    "date",
    "text",
    "yyyy",
    "omitted",
];

/// Whether a text is a unit, such as `($)`, `%` or `Months`.
pub fn is_unit(text: &str) -> bool {
    slug(text).split('-').all(|word| word.is_empty() || UNITS.contains(&word) || ["mm", "dd"].contains(&word))
}

/// Whether a heading is this name. A unit in brackets after it does not count, nor do signs that the name lacks.
pub fn is_heading(heading: &str, name: &str) -> bool {
    let initial =
        |text: &str| text.bytes().next().filter(u8::is_ascii_alphabetic).map(|byte| byte.to_ascii_lowercase());
    if initial(heading).zip(initial(name)).is_some_and(|(own, wanted)| own != wanted) {
        return false;
    }
    let (own, wanted) = (letters(heading), letters(name));
    if own == wanted {
        return !wanted.is_empty() && (Key::of(name).is(heading) || Key::of(name).is(&slug(name)));
    }
    own.starts_with(&wanted)
        && heading.rsplit_once(['(', '[']).is_some_and(|(bare, unit)| {
            (is_unit(unit) || ["$k)", "$m)"].contains(&unit.to_lowercase().as_str())) && letters(bare) == wanted
        })
}
