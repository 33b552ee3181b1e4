//! Values as YAML text, laid out as a person would type them.

use crate::input::node::{Content, Node};

/// A block or a list that is longer than this takes several lines.
const LONGEST_LINE: usize = 100;

/// A value to be written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Yaml {
    Nothing,
    Text(String),
    /// Lines of text, such as a pasted table.
    Lines(Vec<String>),
    List(Vec<Yaml>),
    Block(Vec<(String, Yaml)>),
}

/// Text as it must be typed to read back the same.
pub(super) fn quoted(text: &str, is_in_braces: bool) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || " _./+-$%()=*".contains(c) || (c == ',' && !is_in_braces);
    let starts_well = text.starts_with(|c: char| c.is_alphanumeric() || "._/+$(=".contains(c))
        || text.strip_prefix('-').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    match starts_well && text.chars().all(is_plain) && !text.ends_with(' ') && text != "null" {
        true => text.to_owned(),
        false => serde_json::Value::from(text).to_string(),
    }
}

impl Yaml {
    pub fn block<'a>(entries: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        Self::Block(entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect())
    }

    /// The same under a path of keys.
    pub fn under(self, path: &[&str]) -> Self {
        path.iter().rev().fold(self, |value, key| Self::block([(*key, value)]))
    }

    pub fn of(node: &Node) -> Self {
        match &node.content {
            Content::Empty => Self::Nothing,
            Content::Scalar(text, _) => Self::Text(text.clone()),
            Content::List(items) => Self::List(items.iter().map(Self::of).collect()),
            Content::Map(entries) => Self::block(entries.iter().map(|it| (it.key.as_str(), Self::of(&it.value)))),
        }
    }

    /// On one line, fit to stand within braces.
    pub fn inline(&self) -> String {
        match self {
            Self::Nothing => "null".to_owned(),
            Self::Text(text) => quoted(text, true),
            Self::Lines(lines) => quoted(&(lines.join("\n") + "\n"), true),
            Self::List(items) => format!("[{}]", items.iter().map(Self::inline).collect::<Vec<_>>().join(", ")),
            Self::Block(entries) => {
                let entries = entries.iter().map(|(key, value)| format!("{}: {}", quoted(key, true), value.inline()));
                format!("{{{}}}", entries.collect::<Vec<_>>().join(", "))
            }
        }
    }

    /// What follows the colon of a key that is set in by `indent`.
    pub fn after_key(&self, indent: usize) -> String {
        let margin = format!("\n{}", " ".repeat(indent + 2));
        let is_nested = |value: &Self| matches!(value, Self::Block(_) | Self::List(_) | Self::Lines(_));
        match self {
            Self::Text(text) => format!(" {}", quoted(text, false)),
            Self::Lines(lines) => format!(" |{margin}{}", lines.join(&margin)),
            Self::List(items) if items.iter().any(is_nested) => {
                items.iter().map(|item| format!("{margin}- {}", item.as_item(indent + 4))).collect()
            }
            Self::Block(entries) if entries.iter().any(|(_, value)| is_nested(value)) || self.is_long() => {
                format!("{margin}{}", self.entries(indent + 2))
            }
            _ => format!(" {}", self.inline()),
        }
    }

    fn is_long(&self) -> bool {
        self.inline().len() > LONGEST_LINE
    }

    fn as_item(&self, indent: usize) -> String {
        if matches!(self, Self::Block(_)) && self.is_long() { self.entries(indent) } else { self.inline() }
    }

    /// A block's keys, each on a line. The first is not set in.
    pub fn entries(&self, indent: usize) -> String {
        let Self::Block(entries) = self else { return self.inline() };
        let entries = entries.iter().map(|(key, value)| format!("{}:{}", quoted(key, false), value.after_key(indent)));
        entries.collect::<Vec<_>>().join(&format!("\n{}", " ".repeat(indent)))
    }
}

impl<T: Into<String>> From<T> for Yaml {
    fn from(text: T) -> Self {
        Self::Text(text.into())
    }
}
