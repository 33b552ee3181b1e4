//! An input as written: text, lists and maps, each with its place.

use super::{date, number};
use crate::diagnostic::{Diagnostic, Place};

#[derive(Clone, Debug)]
pub struct Node {
    pub content: Content,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub enum Content {
    Empty,
    /// Text as typed. What it means is up to the value that is wanted there.
    Scalar(String, Locale),
    List(Vec<Node>),
    Map(Vec<Entry>),
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: String,
    pub place: Place,
    pub value: Node,
}

/// How a table writes its numbers and dates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Locale {
    pub decimal: number::Decimal,
    pub day_first: bool,
}

impl Node {
    pub fn scalar(text: impl Into<String>, place: Place) -> Self {
        Self { content: Content::Scalar(text.into(), Locale::default()), place }
    }

    pub fn empty(place: Place) -> Self {
        Self { content: Content::Empty, place }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.content, Content::Empty)
    }

    pub fn text(&self) -> Option<&str> {
        match &self.content {
            Content::Scalar(text, _) => Some(text.trim()),
            _ => None,
        }
    }

    pub fn locale(&self) -> Locale {
        match self.content {
            Content::Scalar(_, locale) => locale,
            _ => Locale::default(),
        }
    }

    /// The entries of a map, and none of anything else.
    pub fn entries(&self) -> &[Entry] {
        match &self.content {
            Content::Map(entries) => entries,
            _ => &[],
        }
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries().iter().find(|entry| entry.key == key).map(|entry| &entry.value)
    }

    /// Takes a key out of a map.
    pub fn remove(&mut self, key: &str) -> Option<Node> {
        let Content::Map(entries) = &mut self.content else { return None };
        let position: usize = entries.iter().position(|entry| entry.key == key)?;
        Some(entries.remove(position).value)
    }

    /// Makes what lies at a path of keys the same as in another node.
    pub fn take_from(&mut self, other: &Self, path: &[String]) {
        let (Content::Map(entries), [key, rest @ ..]) = (&mut self.content, path) else { return };
        match (
            entries.iter().position(|entry| entry.key == *key),
            other.entries().iter().find(|entry| entry.key == *key),
        ) {
            (Some(own), Some(theirs)) if !rest.is_empty() => entries[own].value.take_from(&theirs.value, rest),
            (Some(own), Some(theirs)) => entries[own] = theirs.clone(),
            (Some(own), None) => drop(entries.remove(own)),
            (None, theirs) => entries.extend(theirs.cloned()),
        }
    }

    /// The number that this is, or the serial number of its date.
    pub fn amount(&self) -> Option<f64> {
        let date: Option<f64> = date::parse(self.text()?, self.locale()).map(crate::figure::calendar::serial);
        date.or(number::parse(self.text()?, self.locale().decimal).ok().map(|number| number.value))
    }

    /// This cell as part of a key, the same however its date or amount was spelt.
    pub fn as_key(&self) -> String {
        let text: &str = self.text().unwrap_or_default();
        let is_code: bool = text.bytes().all(|byte| byte.is_ascii_digit());
        match (date::parse(text, self.locale()), number::parse(text, self.locale().decimal)) {
            (Some(date), _) => date.to_string(),
            (_, Ok(number)) if !is_code && number.value.fract() == 0.0 => number.value.to_string(),
            _ => slug(text),
        }
    }

    /// The error for a node that is not what was `wanted`.
    pub fn is_not(&self, wanted: &str) -> Diagnostic {
        let found: String = match &self.content {
            Content::Empty => "nothing".to_owned(),
            Content::Scalar(text, _) => {
                format!("`{}`", text.trim().lines().next().unwrap_or_default().chars().take(60).collect::<String>())
            }
            Content::List(_) => "a list".to_owned(),
            Content::Map(_) => "keys and values".to_owned(),
        };
        Diagnostic::error(format!("expected {wanted}, but found {found}")).at(&self.place)
    }
}

/// A name as part of an id: lower case, with hyphens between its words.
pub fn slug(name: &str) -> String {
    let lower: String = name.to_lowercase();
    let words: Vec<&str> = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.join("-")
}

/// The error for a key that stands twice.
pub fn repeated(key: &str, first: &Place, second: &Place) -> Diagnostic {
    Diagnostic::error(format!("`{key}` is given twice")).at(first).at(second).hint("keep one of the two")
}
