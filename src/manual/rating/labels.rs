//! A number for each text, so that a compiled step handles nothing else.

use std::hash::BuildHasher;
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;
use indexmap::IndexMap;

use crate::input::{Key, plain_number};

/// The numbers of no text at all, and of an empty one.
pub const NO_LABEL: usize = 0;
pub const BLANK: usize = 1;
const FIRST: usize = 2;
/// The texts that no manual has are numbered from here, by what they say.
const FIRST_UNKNOWN: u64 = 1 << 48;
/// So many of those are kept, for messages.
const MOST_UNKNOWN: usize = 100_000;

/// The texts in the tables and the formulas.
#[derive(Default)]
pub struct Labels {
    known: IndexMap<Key, Known>,
    unknown: Mutex<HashMap<u64, String>>,
}

struct Known {
    words: String,
    number: f64,
}

impl Labels {
    /// Takes note of a text, and gives its number.
    pub fn add(&mut self, words: &str) -> usize {
        if words.is_empty() {
            return BLANK;
        }
        let entry = self.known.entry(Key::of(words));
        let position = entry.index();
        entry.or_insert_with(|| Known { words: words.to_owned(), number: plain_number(words).unwrap_or(f64::NAN) });
        FIRST + position
    }

    /// The number of any text.
    pub fn of(&self, words: &str) -> f64 {
        let key = Key::of(words);
        match self.known.get_index_of(&key) {
            _ if words.is_empty() => BLANK as f64,
            Some(position) => (FIRST + position) as f64,
            None => {
                let number = FIRST_UNKNOWN | (foldhash::quality::FixedState::default().hash_one(&key) % FIRST_UNKNOWN);
                let mut unknown = self.unknown.lock().unwrap_or_else(PoisonError::into_inner);
                if unknown.len() < MOST_UNKNOWN {
                    // Which spelling is kept must not depend on which core met it first.
                    let kept = unknown.entry(number).or_insert_with(|| words.to_owned());
                    if words < kept.as_str() {
                        *kept = words.to_owned();
                    }
                }
                number as f64
            }
        }
    }

    /// Whether the manuals have a text.
    pub fn has(&self, words: &str) -> bool {
        self.known.contains_key(&Key::of(words))
    }

    /// A text that the manuals have, as it is matched.
    pub fn key(&self, label: f64) -> Option<&Key> {
        Some(self.known.get_index((label as usize).checked_sub(FIRST)?)?.0)
    }

    /// The number that a text of the manuals also is. It is not a number where there is none.
    pub fn number(&self, label: f64) -> f64 {
        let known = (label as usize).checked_sub(FIRST).and_then(|position| self.known.get_index(position));
        known.map_or(f64::NAN, |(_, known)| known.number)
    }

    /// The text that has a number.
    pub fn words(&self, label: f64) -> String {
        match (label as usize).checked_sub(FIRST).map(|position| self.known.get_index(position)) {
            None => String::new(),
            Some(Some((_, known))) => known.words.clone(),
            Some(None) => {
                let unknown = self.unknown.lock().unwrap_or_else(PoisonError::into_inner);
                unknown.get(&(label as u64)).cloned().unwrap_or_else(|| "...".to_owned())
            }
        }
    }
}
