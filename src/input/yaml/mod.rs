//! YAML text to nodes. This is the only folder that knows the parser.

mod editor;
mod outline;
mod writing;

use std::collections::HashMap;
use std::sync::Arc;

use granit_parser::{Event, Marker, Parser, ScalarStyle};

pub use editor::Editor;
pub use writing::Yaml;

use super::node::{Content, Entry, Node, repeated};
use crate::diagnostic::{Diagnostic, Error, Place, Result};

const MOST_NESTING: usize = 64;
const MOST_ALIASED_VALUES: usize = 100_000;

/// A list or map whose end has not been reached.
struct Open {
    is_map: bool,
    anchor: usize,
    place: Place,
    items: Vec<Node>,
}

#[derive(Default)]
struct Builder {
    open: Vec<Open>,
    anchors: HashMap<usize, Node>,
    aliased: usize,
    root: Option<Node>,
    problems: Vec<Diagnostic>,
}

/// Parses a file, with places in it.
pub fn parse(text: &str, file: &Arc<str>) -> Result<Node> {
    parse_at(text, |marker| Place::Text { file: file.clone(), line: marker.line(), column: marker.col() + 1 })
}

/// Parses a value that is given on the command line.
pub fn parse_argument(text: &str, argument: &Place) -> Result<Node> {
    parse_at(text, |_| argument.clone())
}

fn parse_at(text: &str, locate: impl Fn(&Marker) -> Place) -> Result<Node> {
    let mut builder = Builder::default();
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| {
            Diagnostic::error(format!("this is not valid YAML: {}", error.info()))
                .at(&locate(error.marker()))
                .hint("indent with spaces, line up the keys of one block, and quote text that holds `: ` or starts with a symbol")
        })?;
        builder.take(event, locate(&span.start))?;
    }
    if !builder.problems.is_empty() {
        return Err(Error::many(builder.problems));
    }
    Ok(builder.root.unwrap_or_else(|| Node::empty(locate(&Marker::new(0, 1, 0)))))
}

impl Builder {
    fn take(&mut self, event: Event<'_>, place: Place) -> Result<(), Diagnostic> {
        match event {
            Event::Scalar { tag: Some(_), .. }
            | Event::SequenceStart { tag: Some(_), .. }
            | Event::MappingStart { tag: Some(_), .. } => Err(Diagnostic::error("YAML tags are not used here")
                .at(&place)
                .hint("remove the tag, or quote text that starts with `!`")),
            Event::Scalar { value, style, anchor_id, .. } => {
                let is_null = matches!(style, ScalarStyle::Plain { .. }) && matches!(&*value, "" | "~" | "null");
                self.add(if is_null { Node::empty(place) } else { Node::scalar(value, place) }, anchor_id)
            }
            Event::SequenceStart { anchor_id, .. } => self.begin(false, anchor_id, place),
            Event::MappingStart { anchor_id, .. } => self.begin(true, anchor_id, place),
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                let Some(open) = self.open.pop() else { return Ok(()) };
                let content =
                    if open.is_map { Content::Map(self.entries(open.items)) } else { Content::List(open.items) };
                self.add(Node { content, place: open.place }, open.anchor)
            }
            Event::Alias { anchor_id, .. } => self.alias(anchor_id, &place),
            Event::UnresolvedAlias { .. } => self.alias(0, &place),
            _ => Ok(()),
        }
    }

    fn begin(&mut self, is_map: bool, anchor: usize, place: Place) -> Result<(), Diagnostic> {
        self.check_depth(1, &place)?;
        self.open.push(Open { is_map, anchor, place, items: Vec::new() });
        Ok(())
    }

    fn check_depth(&self, more: usize, place: &Place) -> Result<(), Diagnostic> {
        if self.open.len() + more > MOST_NESTING {
            return Err(
                Diagnostic::error(format!("the nesting goes past the limit of {MOST_NESTING} levels")).at(place)
            );
        }
        Ok(())
    }

    fn alias(&mut self, anchor: usize, place: &Place) -> Result<(), Diagnostic> {
        let Some(node) = self.anchors.get(&anchor) else {
            return Err(Diagnostic::error("this alias names no finished anchor")
                .at(place)
                .hint("put the `&anchor` above, outside this value"));
        };
        let extent = Extent::of(node);
        self.check_depth(extent.depth, place)?;
        self.aliased += extent.values;
        if self.aliased > MOST_ALIASED_VALUES {
            return Err(
                Diagnostic::error(format!("aliases expand past the limit of {MOST_ALIASED_VALUES} values")).at(place)
            );
        }
        self.add(node.clone(), 0)
    }

    fn add(&mut self, node: Node, anchor: usize) -> Result<(), Diagnostic> {
        if anchor != 0 {
            self.anchors.insert(anchor, node.clone());
        }
        match (self.open.last_mut(), &self.root) {
            (Some(open), _) => open.items.push(node),
            (None, None) => self.root = Some(node),
            (None, Some(_)) if node.is_empty() => {}
            (None, Some(_)) => {
                return Err(Diagnostic::error("the file holds a second YAML document")
                    .at(&node.place)
                    .hint("remove the `---` above"));
            }
        }
        Ok(())
    }

    fn entries(&mut self, items: Vec<Node>) -> Vec<Entry> {
        let mut entries: Vec<Entry> = Vec::new();
        let mut seen: HashMap<String, Place> = HashMap::new();
        let mut items = items.into_iter();
        while let (Some(key), Some(mut value)) = (items.next(), items.next()) {
            let Some(text) = key.text() else {
                self.problems.push(key.is_not("a key").hint("write a name before the colon"));
                continue;
            };
            if let Some(first) = seen.insert(text.to_owned(), key.place.clone()) {
                self.problems.push(repeated(text, &first, &key.place));
            }
            if matches!(value.content, Content::Empty | Content::Map(_)) {
                value.place = key.place.clone();
            }
            entries.push(Entry { key: text.to_owned(), place: key.place.clone(), value, is_withdrawn: false });
        }
        entries
    }
}

/// How much an alias copies. Long text counts as a value for each hundred bytes.
struct Extent {
    values: usize,
    depth: usize,
}

impl Extent {
    fn of(node: &Node) -> Self {
        let children: Vec<&Node> = match &node.content {
            Content::List(items) => items.iter().collect(),
            _ => node.entries().iter().map(|entry| &entry.value).collect(),
        };
        let own = Self { values: 1 + node.text().map_or(0, str::len) / 100, depth: 0 };
        children
            .into_iter()
            .map(Self::of)
            .fold(own, |all, child| Self { values: all.values + child.values, depth: all.depth.max(child.depth + 1) })
    }
}
