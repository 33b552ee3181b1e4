//! The labels of a table's rows, and finding a row by one.

use std::collections::HashMap;
use std::sync::Arc;

use crate::diagnostic::{Place, suggest};
use crate::formula::Text;
use crate::input::{Key, Node, slug};

/// The rows of a table.
#[derive(Debug)]
pub struct Rows {
    /// Each row's part of an id.
    pub keys: Arc<[String]>,
    pub labels: Vec<Text>,
    by_key: HashMap<String, usize>,
    by_label: HashMap<Key, usize>,
    by_number: HashMap<u64, usize>,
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

impl Rows {
    pub fn new(keys: Arc<[String]>, labels: Vec<Text>) -> Self {
        let numbers = labels.iter().zip(0..).filter_map(|(label, row)| Some((label.number?.to_bits(), row)));
        let mut by_number = HashMap::new();
        let mut shared = Vec::new();
        for (number, row) in numbers {
            shared.extend(by_number.insert(number, row).map(|_| number));
        }
        // The codes `01` and `1` are two rows, and neither is the number's.
        by_number.retain(|number, _| !shared.contains(number));
        Self {
            by_key: keys.iter().cloned().zip(0..).collect(),
            by_label: labels.iter().map(|label| Key::of(&label.words)).zip(0..).collect(),
            by_number,
            keys,
            labels,
        }
    }

    pub fn count(&self) -> usize {
        self.keys.len()
    }

    /// The row with this label, however it is written.
    pub fn labelled(&self, label: &Text) -> Option<usize> {
        let by_number = || self.by_number.get(&label.number?.to_bits());
        // A key leaves out signs, so it serves only for a label that has none.
        let key = slug(&label.words);
        let by_key = || {
            let row = self.by_key.get(&key).filter(|_| Key::of(&key).is(&label.words))?;
            let own = &self.labels[*row].words;
            (slug(own) != key || Key::of(&key).is(own)).then_some(row)
        };
        self.by_label.get(&Key::of(&label.words)).or_else(by_number).or_else(by_key).copied()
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
