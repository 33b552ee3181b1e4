//! What a filing can say about a table: where it is, and how to read it.

use std::path::PathBuf;

use serde_json::{Value as Json, json};

use super::filter::Condition;
use crate::diagnostic::Place;
use crate::input::node::{Content, Entry, Node};
use crate::input::{Flag, Keyed, Name, Read, Reader, Signed, Text, choice, record};

choice! {
    pub enum DecimalMark {
        Point = "point",
        Comma = "comma",
    }
}

choice! {
    pub enum DateOrder {
        MonthFirst = "month-first",
        DayFirst = "day-first",
    }
}

record! {
    /// Where a table is.
    pub struct Whereabouts {
        /// A text file or a workbook.
        file: Option<Text>,
        /// The sheet, in a workbook that has several.
        sheet: Option<Name>,
        /// The cells, such as `B4:F20`.
        range: Option<Name>,
        /// Another filing's folder, or the folder of its built package.
        filing: Option<Text>,
        /// That filing's table, named as its file under `rates/` is.
        table: Option<Name>,
        /// The table itself, pasted or as a list of rows.
        cells: Option<AsWritten>,
    }

    /// How to read a table.
    pub struct Options {
        /// The columns to take: under each heading that is wanted, the one that the table has.
        columns: Option<Keyed<Name>>,
        /// Whether the columns that `columns` does not list are read too, under their own headings.
        keep_others: Flag,
        /// The rows to take: under a heading, what its column must hold.
        r#where: Option<Keyed<Condition>>,
        /// What the rows that are taken must add up to, under the heading of each column.
        control_totals: Option<Keyed<Control>>,
        /// How many rows must be taken.
        control_rows: Option<Control>,
        /// The mark before the decimals.
        decimal: Option<DecimalMark>,
        /// The order in a date such as 01/04/2025.
        dates: Option<DateOrder>,
    }
}

/// A value whose meaning is settled later.
pub struct AsWritten;

impl Read for AsWritten {
    type Value = Node;

    fn read(node: &Node, _: &mut Reader) -> Option<Node> {
        Some(node.clone())
    }

    fn schema() -> Json {
        json!({ "title": "a table" })
    }
}

/// A figure from the user's own records, which a table must tie to.
#[derive(Clone, Debug)]
pub struct Control {
    pub value: f64,
    /// The decimal places that it was typed with.
    pub places: u8,
    pub place: Place,
}

impl Read for Control {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        if node.is_formula() {
            let value = Signed::read(node, reader)?.value();
            return Some(Self { value, places: if value.fract() == 0.0 { 0 } else { 2 }, place: node.place.clone() });
        }
        let number = reader.accept(node.number().map_err(|_| node.is_not("a number").hint("write it like 1234.5")))?;
        Some(Self { value: number.value, places: number.places, place: node.place.clone() })
    }

    fn schema() -> Json {
        json!({ "title": "a number", "type": ["string", "number"] })
    }
}

/// A table that the user names on the command line, with the keys that a filing would give it.
#[derive(Clone, Debug)]
pub struct TableSource {
    node: Node,
}

impl TableSource {
    pub fn new(file: impl Into<PathBuf>) -> Self {
        let file = file.into();
        let source = Self { node: Node { content: Content::Map(Vec::new()), place: Place::file(&file) } };
        source.with(&["file"], &file.to_string_lossy())
    }

    /// Puts a value at a path of keys. A second value there makes a list.
    pub fn with(mut self, path: &[&str], value: &str) -> Self {
        let place = self.node.place.clone();
        let mut node = &mut self.node;
        for key in path {
            if node.is_empty() {
                node.content = Content::Map(Vec::new());
            }
            let Content::Map(entries) = &mut node.content else { return self };
            let position = entries.iter().position(|entry| entry.key == *key).unwrap_or_else(|| {
                entries.push(Entry::new(key, Node::empty(place.clone())));
                entries.len() - 1
            });
            node = &mut entries[position].value;
        }
        let value = Node::scalar(value, place);
        match &mut node.content {
            Content::Empty => *node = value,
            Content::List(values) => values.push(value),
            _ => node.content = Content::List(vec![node.clone(), value]),
        }
        self
    }

    /// What a filing would write for it.
    pub fn node(&self) -> &Node {
        &self.node
    }
}
