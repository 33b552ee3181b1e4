//! One of a manual's tables: its keys, its rows and their values.

use super::index::{Index, Probe, ValueSource};
use super::inputs::{Above, Below, PartUnit};
use super::span::Span;
use crate::diagnostic::Place;
use crate::figure::{Figure, Shown};
use crate::input::{Key, Name, plain_number};

/// A table, with a row for each combination of its keys, however it is printed.
#[derive(Clone, Debug)]
pub struct RateTable {
    pub name: Name,
    pub title: String,
    /// What a label that it lacks is not, as in "in the table `territory`".
    pub thing: String,
    pub keys: Vec<Heading>,
    pub columns: Vec<ValueColumn>,
    pub rows: Vec<TableRow>,
    /// Whether its last key is printed across the top.
    pub is_grid: bool,
    pub interpolation: Option<Interpolation>,
    pub index: Index,
}

/// The name of a key or a column, and the words that are printed over it.
#[derive(Clone, Debug)]
pub struct Heading {
    pub name: Name,
    pub words: String,
}

/// A column of values.
#[derive(Clone, Debug)]
pub struct ValueColumn {
    pub heading: Heading,
    pub holds_text: bool,
}

/// One combination of the keys, with its values.
#[derive(Clone, Debug)]
pub struct TableRow {
    pub labels: Vec<Label>,
    pub values: Vec<Held>,
    pub place: Place,
}

/// What a row says of one key.
#[derive(Clone, Debug)]
pub struct Label {
    pub words: String,
    pub fit: Fit,
}

/// The risks that a label is for.
#[derive(Clone, Debug, PartialEq)]
pub enum Fit {
    Text(Key),
    Span(Span),
    Others,
}

/// One value of a table.
#[derive(Clone, Debug)]
pub enum Held {
    Number(Shown),
    Text(String),
    /// No risk can be rated with it. It prints as these words, such as "Refer to company".
    Nothing(String),
}

/// How an amount that has no row of its own is given a value.
#[derive(Clone, Debug)]
pub struct Interpolation {
    /// The position of the key.
    pub key: usize,
    pub round: Option<u8>,
    pub below: Option<Below>,
    pub above: Option<Above>,
    pub each_additional: Option<Addition>,
}

/// What is added for each unit above the last row.
#[derive(Clone, Debug)]
pub struct Addition {
    pub per: Figure,
    /// Absent where rows of the table give it.
    pub add: Option<Shown>,
    pub part: PartUnit,
}

impl Fit {
    /// Its range, if it is one.
    pub fn span(&self) -> Option<Span> {
        if let Self::Span(span) = self { Some(*span) } else { None }
    }

    /// Something that two labels share only where they are for the same risks.
    pub fn identity(&self) -> Identity<'_> {
        match self {
            Self::Text(key) => Identity::Text(key),
            Self::Span(span) => Identity::Span([span.low, span.high].map(|end| (end + 0.0).to_bits())),
            Self::Others => Identity::Others,
        }
    }
}

/// A [`Fit`] as the key of a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Identity<'a> {
    Text(&'a Key),
    Span([u64; 2]),
    Others,
}

impl Held {
    /// Its number, if it is one.
    pub fn number(&self) -> Option<Shown> {
        if let Self::Number(shown) = self { Some(*shown) } else { None }
    }

    /// Whether it rates as another does.
    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(own), Self::Number(other)) => own.figure.value() == other.figure.value(),
            (Self::Text(own), Self::Text(other)) | (Self::Nothing(own), Self::Nothing(other)) => own == other,
            _ => false,
        }
    }
}

impl RateTable {
    /// The row that an entry of its index has its value from, or the lower of two.
    pub fn row_of(&self, entry: usize) -> Option<usize> {
        match self.index.entries.get(entry)?.source {
            ValueSource::Row(row) | ValueSource::Line { lower: row, .. } | ValueSource::Beyond { last: row, .. } => {
                Some(row)
            }
        }
    }

    /// The row for some cells, given as they are matched and as any numbers that they are.
    pub fn row_with(&self, texts: &[Key], numbers: impl Iterator<Item = Option<f64>>) -> Option<usize> {
        let probe = |(text, number)| Probe { text: Some(text), number, is_blank: *text == Key::default() };
        self.row_of(self.index.find(&texts.iter().zip(numbers).map(probe).collect::<Vec<_>>())?)
    }

    /// Its one row for all the risks of a row of another table, which has at least its keys.
    pub fn row_for(&self, other: &Self, row: &TableRow) -> Option<usize> {
        let label = |key: &Heading| Some(&row.labels[other.keys.iter().position(|own| own.name.key == key.name.key)?]);
        let labels: Vec<&Label> = self.keys.iter().map(label).collect::<Option<_>>()?;
        let texts: Vec<Key> = labels.iter().map(|label| Key::of(&label.words)).collect();
        let at = |end: fn(Span) -> f64| {
            let number = |label: &&Label| {
                label.fit.span().map(end).map(|it| it.clamp(-1e300, 1e300)).or(plain_number(&label.words))
            };
            self.row_with(&texts, labels.iter().map(number))
        };
        let is_exact = |row: &usize| {
            self.interpolation.as_ref().is_none_or(|it| self.rows[*row].labels[it.key].fit == labels[it.key].fit)
        };
        at(|span| span.low).filter(|low| at(|span| span.high) == Some(*low)).filter(is_exact)
    }

    /// The column that serves where none is named: the only one of numbers, or else the only one.
    pub fn sole_column(&self) -> Option<usize> {
        let numbers: Vec<usize> = (0..self.columns.len()).filter(|at| !self.columns[*at].holds_text).collect();
        match numbers[..] {
            [only] => Some(only),
            _ => (self.columns.len() == 1).then_some(0),
        }
    }

    /// The position of the column of values with some name.
    pub fn column_called(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.heading.name.key.is(name))
    }

    /// Whether another has the same keys, in the same order.
    pub fn has_keys_of(&self, other: &Self) -> bool {
        self.keys.iter().map(|key| &key.name.key).eq(other.keys.iter().map(|key| &key.name.key))
    }
}

impl TableRow {
    /// The identities of its labels.
    pub fn identity(&self) -> Vec<Identity<'_>> {
        self.apart_from(self.labels.len())
    }

    /// The identities of its labels, but for one key's.
    pub fn apart_from(&self, key: usize) -> Vec<Identity<'_>> {
        let others = self.labels.iter().enumerate().filter(|(position, _)| *position != key);
        others.map(|(_, label)| label.fit.identity()).collect()
    }

    /// Its labels, in a line.
    pub fn words(&self) -> String {
        self.labels.iter().map(|label| label.words.as_str()).collect::<Vec<_>>().join(", ")
    }
}
