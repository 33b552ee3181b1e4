//! The labels of a table's rows, and finding a row by one.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use crate::diagnostic::{Place, suggest};
use crate::figure::{Figure, calendar};
use crate::formula::{Column, Text, Value};
use crate::input::{Key, Node, slug};

/// The rows of a table.
#[derive(Debug)]
pub struct Rows {
    /// Each row's part of an id.
    pub keys: Arc<[String]>,
    pub labels: Vec<Text>,
    pub numbers: Arc<[Option<f64>]>,
    by_key: HashMap<String, usize>,
    by_label: HashMap<Key, usize>,
    by_number: HashMap<u64, usize>,
    by_year: HashMap<u64, usize>,
}

/// A cell's text, with the number or the date that it also is.
pub fn text_of(node: &Node) -> Text {
    let words = node.text().unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
    Text { words: words.into(), number: node.amount() }
}

/// The same for words that stand in no file.
pub fn label(words: &str) -> Text {
    text_of(&Node::scalar(words, Place::File("".into())))
}

/// The position of each number that only one row has. The codes `01` and `1` are two rows, and neither is the number's.
fn positions(numbers: impl Iterator<Item = Option<f64>>) -> HashMap<u64, usize> {
    let mut positions = HashMap::new();
    let mut shared = Vec::new();
    for (number, row) in numbers.zip(0..).filter_map(|(number, row)| Some((number?.to_bits(), row))) {
        shared.extend(positions.insert(number, row).map(|_| number));
    }
    positions.retain(|number, _| !shared.contains(number));
    positions
}

/// The year of a label that is a date.
fn year(label: &Text) -> Option<f64> {
    let date = calendar::date(label.number?).filter(|_| label.words.trim_start_matches('-').contains(['/', '-']))?;
    Some(date.year().into())
}

impl Rows {
    /// Rows with these keys and labels.
    pub fn new(keys: Arc<[String]>, labels: Vec<Text>) -> Self {
        let by_number = positions(labels.iter().map(|label| label.number));
        let own_number = |label: &Text| label.number.filter(|number| by_number.contains_key(&number.to_bits()));
        Self {
            by_key: keys.iter().cloned().zip(0..).collect(),
            by_label: labels.iter().map(|label| Key::of(&label.words)).zip(0..).collect(),
            by_year: positions(labels.iter().map(year)),
            numbers: labels.iter().map(own_number).collect(),
            by_number,
            keys,
            labels,
        }
    }

    /// A whole column with these rows.
    pub fn column(&self, values: Vec<Value<Figure>>) -> Rc<Column<Figure>> {
        Rc::new(Column { rows: self.keys.clone(), numbers: self.numbers.clone(), values })
    }

    pub fn count(&self) -> usize {
        self.keys.len()
    }

    /// The row with this label, however it is written.
    pub fn labelled(&self, label: &Text) -> Option<usize> {
        let by_number = || self.by_number.get(&label.number?.to_bits());
        let by_year = || self.by_year.get(&label.number?.to_bits());
        // A key leaves out signs, so it serves only for a label that has none.
        let key = slug(&label.words);
        let by_key = || {
            let row = self.by_key.get(&key).filter(|_| Key::of(&key).is(&label.words))?;
            let own = &self.labels[*row].words;
            (slug(own) != key || Key::of(&key).is(own)).then_some(row)
        };
        self.by_label.get(&Key::of(&label.words)).or_else(by_number).or_else(by_key).or_else(by_year).copied()
    }

    /// The row that a part of a name stands for.
    pub fn named(&self, part: &str) -> Option<usize> {
        self.by_key.get(&slug(part)).copied().or_else(|| self.labelled(&label(part)))
    }

    /// A hint for a label that no row has.
    pub fn suggest(&self, label: &str) -> String {
        suggest(label, self.labels.iter().map(|label| &*label.words))
    }
}
