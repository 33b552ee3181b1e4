//! Changed wording, word by word.

use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag};

use crate::pages::model::{Value, squeezed};

/// The unchanged words that are quoted on each side of a change.
const CONTEXT: usize = 5;
/// After this long, texts with little in common are matched more coarsely.
const PATIENCE: Duration = Duration::from_secs(5);

/// Some words that changed, between some that did not.
#[derive(Clone, Debug)]
pub struct Passage {
    pub before: String,
    pub old: String,
    pub new: String,
    pub after: String,
}

/// A word as it is matched. An amount is the same in any style.
fn word_key(word: &&str) -> String {
    let bare: &str = word.trim_end_matches(['.', ',', ';', ':']);
    let value: Value = Value::new(bare, 1.0);
    if value.number.is_some() { value.key() + &word[bare.len()..] } else { squeezed(word) }
}

pub fn passages(old: &str, new: &str) -> Vec<Passage> {
    let [old, new]: [Vec<&str>; 2] = [old, new].map(|text| text.split_whitespace().collect());
    let [old_keys, new_keys]: [Vec<String>; 2] = [&old, &new].map(|words| words.iter().map(word_key).collect());
    let steps =
        similar::capture_diff_slices_deadline(Algorithm::Myers, &old_keys, &new_keys, Some(Instant::now() + PATIENCE));
    let passage = |step: &similar::DiffOp| {
        let (start, end): (usize, usize) = (step.new_range().start, step.new_range().end);
        Passage {
            before: new[start.saturating_sub(CONTEXT)..start].join(" "),
            old: old[step.old_range()].join(" "),
            new: new[start..end].join(" "),
            after: new[end..new.len().min(end + CONTEXT)].join(" "),
        }
    };
    // A word that was broken over two lines has not changed.
    let is_real = |passage: &Passage| {
        squeezed(&passage.old.replace("- ", "")) != squeezed(&passage.new.replace("- ", ""))
            && squeezed(&passage.old) != squeezed(&passage.new)
    };
    steps.iter().filter(|step| step.tag() != DiffTag::Equal).map(passage).filter(is_real).collect()
}
