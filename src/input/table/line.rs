//! A row as it was saved, before anything is known of the table's header.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::Arc;

use csv::ByteRecord;

use super::workbook::Sheet;
use crate::diagnostic::Place;
use crate::input::node::{Content, Node, Style};

/// One row's cells. Empty rows are not kept, and show as gaps in the numbers.
#[derive(Clone, Debug, Default)]
pub struct Line {
    pub fields: ByteRecord,
    /// The line or the row where it starts, counted from 1.
    pub first: u64,
    /// Where it ends, which is later only if a quoted cell holds a line break.
    pub last: u64,
    pub gist: Gist,
}

/// What is asked of every line of a large file, and so is worked out by the thread that parses it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gist {
    /// The same for lines that hold the same.
    pub hash: u32,
    pub has_plus: bool,
}

impl Gist {
    /// Most files have no plus sign at all, and then no line need be searched.
    #[inline]
    pub fn of(fields: &ByteRecord, may_have_plus: bool) -> Self {
        let bytes = fields.as_slice().trim_ascii_end();
        let hash = foldhash::quality::FixedState::default().hash_one(bytes) as u32;
        Self { hash, has_plus: may_have_plus && memchr::memchr(b'+', bytes).is_some() }
    }
}

/// What the lines came from, which gives each cell its place.
#[derive(Clone, Debug)]
pub enum Medium {
    /// Text that begins at `start`.
    Text {
        start: Place,
        separator: u8,
    },
    Sheet(Arc<Sheet>),
    /// A YAML list or another filing's table, whose cells have their places already.
    Cells(Arc<[Vec<Node>]>),
}

/// Text in UTF-8 or else in Windows-1252.
pub fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}

/// Spaces, and what fixed-width exports and old systems pad with.
#[inline]
fn is_padding(byte: &u8) -> bool {
    *byte <= b' '
}

#[inline(always)]
pub fn trimmed(mut bytes: &[u8]) -> &[u8] {
    while let [first, rest @ ..] = bytes
        && is_padding(first)
    {
        bytes = rest;
    }
    while let [rest @ .., last] = bytes
        && is_padding(last)
    {
        bytes = rest;
    }
    bytes
}

fn tidy(text: &str) -> &str {
    let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
    // A space before the opening mark leaves a cell in its quotes, and `="01"` is how an export keeps a leading zero.
    let unquoted = text.strip_prefix('"').or(text.strip_prefix("=\"")).and_then(|inner| inner.strip_suffix('"'));
    unquoted.unwrap_or(text)
}

/// The text that a cell's bytes stand for.
pub fn cell_text(bytes: &[u8]) -> Cow<'_, str> {
    match decoded(bytes) {
        Cow::Borrowed(text) => tidy(text).into(),
        Cow::Owned(text) => tidy(&text).to_owned().into(),
    }
}

impl Line {
    pub fn new<T: AsRef<[u8]>>(number: u64, cells: impl IntoIterator<Item = T>) -> Self {
        let fields = cells.into_iter().collect();
        Self { gist: Gist::of(&fields, true), fields, first: number, last: number }
    }

    /// A cell's bytes without the spaces around them. A cell past the end of the row has none.
    #[inline(always)]
    pub fn field(&self, position: usize) -> &[u8] {
        trimmed(self.fields.get(position).unwrap_or_default())
    }

    pub fn text(&self, position: usize) -> Cow<'_, str> {
        cell_text(self.field(position))
    }

    /// The positions of the cells that hold something.
    pub fn filled(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.fields.len()).filter(|position| match self.field(*position) {
            [] => false,
            [first, ..] => first.is_ascii_alphanumeric() || !self.text(*position).is_empty(),
        })
    }

    pub fn texts(&self) -> impl Iterator<Item = Cow<'_, str>> + Clone {
        self.filled().map(|position| self.text(position))
    }

    /// Whether it holds nothing, or only the rule under a Markdown header or the fence around a pasted table.
    #[inline]
    pub fn is_empty(&self) -> bool {
        !self.fields.as_slice().first().is_some_and(u8::is_ascii_alphanumeric) && self.has_only_marks()
    }

    fn has_only_marks(&self) -> bool {
        let bytes = self.fields.as_slice();
        let is_rule = bytes.iter().all(|byte| b" \t\r-:=+".contains(byte))
            && self.texts().any(|text| text.contains("--") || text.contains("=="));
        is_rule || trimmed(bytes).starts_with(b"```") || self.filled().next().is_none()
    }
}

impl Medium {
    /// The place of a cell.
    pub fn place(&self, line: &Line, position: usize) -> Place {
        match self {
            Self::Text { start: Place::Text { file, line: top, column }, separator } => {
                let width = |field: &[u8]| {
                    let quotes = if field.contains(separator) { 2 } else { 0 };
                    decoded(field).chars().count() + quotes + 1
                };
                let bytes = line.fields.range(position).map(|own| &line.fields.as_slice()[..own.start]);
                let before: usize = match bytes.filter(|bytes| bytes.is_ascii() && !bytes.contains(separator)) {
                    Some(plain) => plain.len() + position,
                    None => line.fields.iter().take(position).map(width).sum(),
                };
                let own = if line.field(position).is_empty() { &[][..] } else { &line.fields[position] };
                let indent = own.iter().take_while(|byte| is_padding(byte)).count();
                Place::Text {
                    file: file.clone(),
                    line: top + line.first as usize - 1,
                    column: column + before + indent,
                }
            }
            Self::Text { start, .. } => start.clone(),
            Self::Sheet(sheet) => sheet.place(line.first, position),
            Self::Cells(_) => {
                let cells = self.cells(line);
                cells.get(position).or(cells.first()).map_or_else(|| Place::File("".into()), |cell| cell.place.clone())
            }
        }
    }

    /// The place of the row that starts on some line.
    pub fn place_of_line(&self, line: u64) -> Place {
        self.place(&Line::new(line, [""]), 0)
    }

    fn cells(&self, line: &Line) -> &[Node] {
        match self {
            Self::Cells(rows) => rows.get(line.first as usize - 1).map_or(&[], Vec::as_slice),
            _ => &[],
        }
    }

    /// A cell as a value, in the style of its column.
    pub fn node(&self, line: &Line, position: usize, style: Style) -> Node {
        if let Some(cell) = self.cells(line).get(position) {
            return match &cell.content {
                Content::Scalar(text, own) => {
                    let style = Style { is_cell: own.is_cell, ..style };
                    Node { content: Content::Scalar(text.clone(), style), place: cell.place.clone() }
                }
                _ => cell.clone(),
            };
        }
        let (text, place) = (line.text(position), self.place(line, position));
        let style = match self {
            Self::Sheet(sheet) => sheet.style(line.first, position, style),
            _ => style,
        };
        let content = Content::Scalar(text.to_string(), Style { is_cell: true, ..style });
        if text.is_empty() { Node::empty(place) } else { Node { content, place } }
    }
}
