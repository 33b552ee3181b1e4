//! One of a manual's tables: its keys, its rows and their values.

use super::index::Index;
use super::inputs::{Above, Below, PartUnit};
use super::span::Span;
use crate::diagnostic::Place;
use crate::figure::{Figure, Shown};
use crate::input::{Key, Name};

/// A table, with a row for each combination of its keys, however it is printed.
#[derive(Debug)]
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

impl TableRow {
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
