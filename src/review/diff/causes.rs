//! Why two filings differ: the inputs that changed, and a walk from one overall change to the other.

use std::collections::HashSet;

use serde::Serialize;

use super::topics::{self, Move};
use crate::diagnostic::Result;
use crate::filing::{Filing, Inputs};
use crate::input::{Node, Written, slug};

/// With more steps than this, the walk takes larger blocks of input at a time.
const MOST_STEPS: usize = 24;
const DEEPEST: usize = 6;

#[derive(Debug, Serialize)]
pub struct Causes {
    pub inputs: Vec<ChangedInput>,
    /// A filing of the kind `custom` need not have one.
    pub old_overall: Option<f64>,
    pub new_overall: Option<f64>,
    /// Empty where the filings are of different kinds, or one has no overall change.
    pub walk: Vec<Stride>,
    /// The same walk in a few steps.
    pub topics: Vec<Move>,
}

#[derive(Debug, Serialize)]
pub struct ChangedInput {
    pub key: String,
    pub old: Option<String>,
    pub new: Option<String>,
    pub place: String,
}

/// Some inputs moved to their new values, on top of those before them.
#[derive(Debug, Serialize)]
pub struct Stride {
    pub inputs: String,
    pub overall: f64,
    pub effect: f64,
}

pub fn causes(old: &Filing, new: &Filing) -> Result<Causes> {
    let inputs = changed_inputs(old, new);
    let [old_overall, new_overall] = [old, new].map(|filing| filing.headline.map(|change| change.figure.value()));
    let (mut mixed, target): (Inputs, Inputs) = (Inputs::reopen(old, new)?, Inputs::reopen(new, old)?);
    let mut causes = Causes { inputs, old_overall, new_overall, walk: Vec::new(), topics: Vec::new() };
    let Some([old_overall, new_overall]) = causes.overall().filter(|_| mixed.kind.name == target.kind.name) else {
        return Ok(causes);
    };
    if !causes.inputs.is_empty() {
        causes.topics = topics::walk(&mut Inputs::reopen(old, new)?, &target.node, [old_overall, new_overall]);
    }
    let touched: HashSet<String> = causes.inputs.iter().flat_map(|input| prefixes(&input.key)).collect();
    let blocks_to = |depth: usize| blocks(&mixed.node, &target.node, &[], depth, &touched);
    let blocks =
        (2..=DEEPEST).rev().map(blocks_to).find(|blocks| blocks.len() <= MOST_STEPS).unwrap_or_else(|| blocks_to(1));
    let mut pending: Vec<String> = Vec::new();
    for path in blocks {
        mixed.node.take_from(&target.node, &path);
        pending.push(path.join("."));
        // Some inputs are valid only together, such as weights that must add up.
        if let Some(overall) = mixed.headline() {
            causes.stride(std::mem::take(&mut pending).join(", "), overall);
        }
    }
    if !pending.is_empty() || causes.reached() != new_overall {
        causes.stride(
            if pending.is_empty() { "the order of the inputs".to_owned() } else { pending.join(", ") },
            new_overall,
        );
    }
    Ok(causes)
}

impl Causes {
    /// The old overall change and the new, where both filings have one.
    pub fn overall(&self) -> Option<[f64; 2]> {
        Some([self.old_overall?, self.new_overall?])
    }

    fn reached(&self) -> f64 {
        self.walk.last().map(|stride| stride.overall).or(self.old_overall).unwrap_or_default()
    }

    fn stride(&mut self, inputs: String, overall: f64) {
        let effect = overall - self.reached();
        match self.walk.last_mut() {
            Some(last) if last.effect == 0.0 && effect == 0.0 => last.inputs += &format!(", {inputs}"),
            _ => self.walk.push(Stride { inputs, overall, effect }),
        }
    }
}

fn changed_inputs(old: &Filing, new: &Filing) -> Vec<ChangedInput> {
    let text = |written: Option<&Written>| written.map(|written| written.text.clone());
    let keys = new.written.keys().chain(old.written.keys().filter(|key| !new.written.contains_key(*key)));
    let changed = |key: &String| {
        let (before, after): (Option<&Written>, Option<&Written>) = (old.written.get(key), new.written.get(key));
        let is_same = before.zip(after).is_some_and(|(before, after)| before.means(after));
        let place = after.or(before).filter(|_| !is_same)?.place.to_string();
        Some(ChangedInput { key: key.clone(), old: text(before), new: text(after), place })
    };
    keys.filter_map(changed).collect()
}

/// The key, and that of each block that holds it.
fn prefixes(key: &str) -> impl Iterator<Item = String> {
    crate::input::blocks(key).map(slug)
}

/// The paths of the smallest blocks, down to a depth, that hold a changed input.
fn blocks(old: &Node, new: &Node, path: &[String], depth: usize, touched: &HashSet<String>) -> Vec<Vec<String>> {
    let keys = new.entries().iter().chain(old.entries().iter().filter(|entry| new.get(&entry.key).is_none()));
    let within = |key: &String| {
        let path: Vec<String> = [path, std::slice::from_ref(key)].concat();
        if !touched.contains(&slug(&path.join("."))) {
            return Vec::new();
        }
        let smaller = match (old.get(key), new.get(key)) {
            (Some(old), Some(new)) if depth > 1 && !old.entries().is_empty() && !new.entries().is_empty() => {
                blocks(old, new, &path, depth - 1, touched)
            }
            _ => Vec::new(),
        };
        if smaller.is_empty() { vec![path] } else { smaller }
    };
    keys.flat_map(|entry| within(&entry.key)).collect()
}
