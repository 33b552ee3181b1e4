//! Changed wording, word by word.

use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag};

use crate::pages::model::Value;
use crate::pages::text::{after_number, has_digit, key, squeezed, takes_number};

/// The unchanged words that are quoted on each side of a change.
const CONTEXT: usize = 5;
/// After this long, texts with little in common are matched more coarsely.
const PATIENCE: Duration = Duration::from_secs(5);

/// Some words that changed, between some that did not.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Passage {
    pub before: String,
    pub old: String,
    pub new: String,
    pub after: String,
    pub within: Within,
}

/// What part of a page some words are in.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Within {
    #[default]
    Text,
    Title,
    /// The number of a rule, an exhibit or a table.
    Number,
    /// A heading of the table with this name.
    Table(String),
    Margin,
    Stamp,
    Struck,
    Crossed,
    Look,
}

impl Within {
    /// How a report says it.
    pub fn words(&self) -> &'static str {
        match self {
            Self::Text | Self::Title | Self::Table(_) => "wording",
            Self::Number => "renumbered",
            Self::Margin => "running head or footer",
            Self::Look => "how it is shown",
            Self::Stamp => "stamp",
            Self::Struck => "struck-out text",
            Self::Crossed => "text that a line crosses",
        }
    }
}

impl Passage {
    /// One text in place of another.
    pub fn whole(old: &str, new: &str, within: Within) -> Self {
        Self { old: old.to_owned(), new: new.to_owned(), within, ..Self::default() }
    }
}

/// The changes in a title, a caption or a piece of a margin, in which capitals do not count.
pub fn retitled(old: &str, new: &str, within: Within) -> Vec<Passage> {
    if key(old) == key(new) {
        return Vec::new();
    }
    let is_renumbered = after_number(old).zip(after_number(new)).is_some_and(|(old, new)| key(old) == key(new));
    let within = if is_renumbered { Within::Number } else { within };
    let mut found = compared(old, new, |word| word_key(word).to_lowercase());
    // A title's number is a name, and 1.10 is not 1.1.
    found.extend(found.is_empty().then(|| Passage::whole(old, new, Within::Text)).filter(|_| is_renumbered));
    found.into_iter().map(|passage| Passage { within: within.clone(), ..passage }).collect()
}

/// A word as it is matched. An amount is the same in any style.
fn word_key(word: &str) -> String {
    let bare = word.trim_end_matches(['.', ',', ';', ':']);
    let value = Value::new(bare, 1.0);
    // In a sentence, `(5)` counts an item and is not minus five.
    if value.number.is_some() && !bare.starts_with('(') && !bare.contains(['\u{20ac}', '\u{a3}']) {
        value.key() + &word[bare.len()..]
    } else {
        squeezed(word)
    }
}

pub fn passages(old: &str, new: &str) -> Vec<Passage> {
    if old == new { Vec::new() } else { compared(old, new, word_key) }
}

/// The text with no hyphen where a word may have been broken over two lines.
fn unbroken(text: &str) -> String {
    let characters: Vec<char> = squeezed(text).chars().collect();
    let is_break = |at: usize| {
        characters[at] == '-'
            && at > 0
            && characters[at - 1].is_alphabetic()
            && characters.get(at + 1).is_some_and(|it| it.is_lowercase())
    };
    (0..characters.len()).filter(|at| !is_break(*at)).map(|at| characters[at]).collect()
}

fn keys(words: &[&str], word_key: fn(&str) -> String) -> Vec<String> {
    let own = |at: usize| match at > 0 && takes_number(words[at - 1]) && has_digit(words[at]) {
        true => key(words[at]),
        false => word_key(words[at]),
    };
    (0..words.len()).map(own).collect()
}

fn compared(old: &str, new: &str, word_key: fn(&str) -> String) -> Vec<Passage> {
    let [old, new]: [Vec<&str>; 2] = [old, new].map(|text| text.split_whitespace().collect());
    let [old_keys, new_keys]: [Vec<String>; 2] = [&old, &new].map(|words| keys(words, word_key));
    let steps =
        similar::capture_diff_slices_deadline(Algorithm::Myers, &old_keys, &new_keys, Some(Instant::now() + PATIENCE));
    let passage = |step: &similar::DiffOp| {
        let (start, end): (usize, usize) = (step.new_range().start, step.new_range().end);
        Passage {
            before: new[start.saturating_sub(CONTEXT)..start].join(" "),
            old: old[step.old_range()].join(" "),
            new: new[start..end].join(" "),
            after: new[end..new.len().min(end + CONTEXT)].join(" "),
            within: Within::Text,
        }
    };
    let is_real = |passage: &Passage| unbroken(&passage.old) != unbroken(&passage.new);
    steps.iter().filter(|step| step.tag() != DiffTag::Equal).map(passage).filter(is_real).collect()
}
