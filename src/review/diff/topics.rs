//! The short walk from one year's overall change to the next, by the topics that an actuary would name.

use serde::Serialize;

use crate::filing::Inputs;
use crate::input::Node;

/// In the order in which they are moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Topic {
    /// With the dates, the rates in force, and whatever has no other topic.
    Experience,
    Development,
    Trend,
    Expenses,
    Credibility,
    Selections,
}

/// One or more topics moved to their new inputs, on top of those before them.
#[derive(Debug, Serialize)]
pub struct Move {
    pub topic: String,
    pub overall: f64,
    pub effect: f64,
}

/// An input, or a block of them, that belongs to one topic.
struct Part {
    path: Vec<String>,
    topic: Topic,
}

impl Topic {
    const INDICATING: [Self; 5] = [Self::Experience, Self::Development, Self::Trend, Self::Expenses, Self::Credibility];

    fn word(self) -> &'static str {
        match self {
            Self::Experience => "experience",
            Self::Development => "development",
            Self::Trend => "trend",
            Self::Expenses => "expenses",
            Self::Credibility => "credibility",
            Self::Selections => "selections",
        }
    }

    /// The topic of all that stands under the last of some keys, if it has only one.
    fn of(path: &[String]) -> Option<Self> {
        let (key, is_own_exhibit) = (path.last()?.as_str(), path.first().is_some_and(|first| first == "exhibits"));
        let words: Vec<&str> = key.split(['_', '-']).collect();
        let has = |any: &[&str]| words.iter().any(|word| any.contains(word));
        Some(match key {
            "selected" if !is_own_exhibit => Self::Selections,
            "selected_change" | "selected_multiplier" | "selected_off_balance" | "deviations" => Self::Selections,
            "cap" | "highest_change" | "lowest_change" => Self::Selections,
            "claim_costs" | "selected_severity" | "selected_frequency" => Self::Trend,
            "ultimate" => Self::Development,
            _ if has(&["development"]) => Self::Development,
            _ if has(&["trend"]) => Self::Trend,
            _ if has(&["expense", "expenses", "alae", "ulae", "profit"]) => Self::Expenses,
            _ if has(&["credibility"]) => Self::Credibility,
            _ => return None,
        })
    }
}

/// The inputs that either side has under a path, each with its topic.
fn parts(old: &Node, new: &Node, path: &[String]) -> Vec<Part> {
    let is_block =
        |node: &Node| !node.entries().is_empty() && ["file", "filing", "cells"].iter().all(|it| node.get(it).is_none());
    let keys = new.entries().iter().chain(old.entries().iter().filter(|entry| new.get(&entry.key).is_none()));
    let within = |key: &String| {
        let path = [path, std::slice::from_ref(key)].concat();
        match (Topic::of(&path), old.get(key).zip(new.get(key))) {
            (None, Some((old, new))) if is_block(old) && is_block(new) => parts(old, new, &path),
            (topic, _) => vec![Part { path, topic: topic.unwrap_or(Topic::Experience) }],
        }
    };
    keys.flat_map(|entry| within(&entry.key)).collect()
}

/// The old filing's selections are undone first, since they would hide what each topic does to the indication.
pub fn walk(mixed: &mut Inputs, target: &Node, [old, new]: [f64; 2]) -> Vec<Move> {
    let parts = parts(&mixed.node, target, &[]);
    let of = |topic: Topic| parts.iter().filter(move |part| part.topic == topic).map(|part| &part.path[..]);
    let mut moves: Vec<Move> = Vec::new();
    let mut add = |topic: String, overall: f64| {
        let effect = overall - moves.last().map_or(old, |last| last.overall);
        moves.push(Move { topic, overall, effect });
    };
    let selected = mixed.node.clone();
    of(Topic::Selections).for_each(|path| mixed.node.remove_at(path));
    match mixed.headline() {
        Some(overall) if overall != old => add("the old selections undone".to_owned(), overall),
        Some(_) => {}
        None => mixed.node = selected,
    }
    // Some topics are valid only together, as a new year of experience is with its triangle.
    let mut pending: Vec<&str> = Vec::new();
    for topic in Topic::INDICATING {
        of(topic).for_each(|path| mixed.node.take_from(target, path));
        pending.push(topic.word());
        if let Some(overall) = mixed.headline() {
            add(std::mem::take(&mut pending).join(" and "), overall);
        }
    }
    pending.push(Topic::Selections.word());
    add(pending.join(" and "), new);
    moves
}
