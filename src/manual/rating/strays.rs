//! Cells of a book that take a table's row for all others, and look as if they were meant for another row.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::faults::quoted;
use super::program::{KeyValue, Operation};
use super::{Rater, Reading};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::{Key, Node, plain_number};
use crate::manual::edition::{Fit, RateTable, Span};

/// So many are kept, the first in order of spelling, so that it does not matter which core meets which.
const MOST_KEPT: usize = 5;
const LONGEST_CODE: usize = 12;

/// One key of a table that has a row for all others.
struct Watched {
    reading: Reading,
    table: String,
    place: Place,
    /// Each other way to write one of its labels, with that label.
    variants: foldhash::HashMap<Key, String>,
    labels: foldhash::HashSet<Key>,
    /// The labels of text that read as numbers or ranges.
    numbers: Vec<(Span, String)>,
    ranges: Vec<Span>,
}

/// The keys that are watched, and the cells that have been met.
#[derive(Default)]
pub struct Strays {
    watched: Vec<Watched>,
    met: Mutex<BTreeMap<(usize, String), String>>,
}

fn variants(label: &str) -> Vec<&str> {
    match label.to_lowercase().as_str() {
        "y" | "yes" | "true" => vec!["y", "yes", "true"],
        "n" | "no" | "false" => vec!["n", "no", "false"],
        _ if label.bytes().all(|it| it.is_ascii_digit()) => vec![label.trim_start_matches('0')],
        _ => Vec::new(),
    }
}

impl Watched {
    fn new(reading: Reading, table: &RateTable, key: usize) -> Self {
        let labels = || table.rows.iter().map(|row| &row.labels[key]);
        let texts = || labels().filter(|label| matches!(label.fit, Fit::Text(_))).map(|label| label.words.as_str());
        let is_code = |words: &str| words.len() <= LONGEST_CODE && words.bytes().all(|it| it.is_ascii_digit());
        let span = |words: &str| Span::parse(&Node::scalar(words, table.name.place.clone()));
        let other_ways = |words| variants(words).into_iter().map(move |it| (Key::of(it), words.to_owned()));
        Self {
            reading,
            table: table.name.typed.clone(),
            place: table.name.place.clone(),
            variants: texts().flat_map(other_ways).collect(),
            labels: texts().map(Key::of).collect(),
            numbers: texts().filter(|it| !is_code(it)).filter_map(|it| Some((span(it)?, it.to_owned()))).collect(),
            ranges: labels().filter_map(|label| label.fit.span()).collect(),
        }
    }

    /// What is odd about a cell, if it takes the row for all others.
    fn oddity(&self, text: &str) -> Option<String> {
        let key = Key::of(text);
        let number = plain_number(text);
        let any_range =
            |holds: fn(&Span, f64) -> bool| number.is_some_and(|it| self.ranges.iter().any(|range| holds(range, it)));
        if self.labels.contains(&key) || any_range(|range, it| range.holds(it)) {
            return None;
        }
        if any_range(|range, it| range.high < it) && any_range(|range, it| it < range.low) {
            return Some("it falls between two ranges".to_owned());
        }
        let as_number = || Some(&self.numbers.iter().find(|(span, _)| number.is_some_and(|it| span.holds(it)))?.1);
        Some(format!("it may be meant for the row {}", quoted(self.variants.get(&key).or_else(as_number)?)))
    }
}

impl Strays {
    /// Watches each column of the book that is the key of such a table.
    pub fn of(rater: &Rater) -> Self {
        let mut watched: Vec<Watched> = Vec::new();
        for operation in &rater.rows.operations {
            let Operation::Find { table, keys } = operation else { continue };
            let table = rater.tables[*table].table;
            for (key, KeyValue { label, .. }) in
                keys.iter().enumerate().filter(|(key, _)| table.index.kinds[*key].others)
            {
                if let Some(Operation::Input(reading)) = label.map(|label| &rater.rows.operations[label]) {
                    watched.push(Watched::new(rater.readings[*reading], table, key));
                }
            }
        }
        Self { watched, met: Mutex::default() }
    }

    /// Looks at a cell that has not been met before.
    pub fn see(&self, reading: Reading, text: &str) {
        for (position, watched) in self.watched.iter().enumerate().filter(|(_, it)| it.reading == reading) {
            if let Some(oddity) = watched.oddity(text) {
                let mut met = self.met.lock().unwrap_or_else(PoisonError::into_inner);
                met.insert((position, text.to_owned()), oddity);
                if met.len() > MOST_KEPT {
                    met.pop_last();
                }
            }
        }
    }

    /// A warning for each that was met.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let warning = |((position, text), oddity): ((usize, String), String)| {
            let Watched { table, place, .. } = &self.watched[position];
            let message =
                format!("{} in the book takes the row of `{table}` for all others, and {oddity}", quoted(&text));
            Diagnostic::warning(message).at(place).hint("write the two alike, or list a key of ranges under `ranges`")
        };
        std::mem::take(&mut *self.met.lock().unwrap_or_else(PoisonError::into_inner)).into_iter().map(warning).collect()
    }
}
