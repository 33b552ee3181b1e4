//! Some thousands of a file's rows, to be read a column at a time.

use std::borrow::Cow;

use super::header::Column;
use super::line::{Line, cell_text, trimmed};
use super::memo::Word;
use crate::diagnostic::Place;
use crate::input::node::{Node, Style, is_missing_mark};
use crate::input::number::plain;

/// Rows of data, each with a cell for every column of the table.
#[derive(Default)]
pub struct Block {
    /// The cells in turn, each followed by one byte.
    pub(super) text: Vec<u8>,
    /// Where each cell starts, and then where one more would.
    pub(super) starts: Vec<u32>,
    pub(super) width: usize,
    /// Whether a cell can still have its quotation marks.
    pub(super) has_quotes: bool,
    /// The line of each row.
    pub(super) lines: Vec<u64>,
    /// How each column writes its numbers and dates.
    pub styles: Vec<Style>,
    /// The rows that have more cells than the header.
    pub too_wide: Vec<usize>,
}

/// Why such a row cannot be read.
pub const TOO_WIDE: &str = "the row has more cells than the header, as when a number with commas is not quoted";

impl Block {
    pub(super) fn new(styles: &[Style]) -> Self {
        Self { starts: vec![0], width: styles.len(), styles: styles.to_vec(), ..Self::default() }
    }

    /// Adds a row that has been parsed.
    pub(super) fn push(&mut self, line: &Line) {
        for position in 0..self.width {
            self.text.extend(line.field(position));
            self.text.push(0);
            self.starts.push(self.text.len() as u32);
        }
        self.lines.push(line.first);
    }

    /// How many rows it has.
    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    /// The line or the sheet's row on which a row starts.
    pub fn line(&self, row: usize) -> u64 {
        self.lines[row]
    }

    #[inline(always)]
    pub(super) fn at(&self, row: usize, position: usize) -> &[u8] {
        trimmed(match self.raw(row, position) {
            [b'"', inner @ .., b'"'] if self.has_quotes => inner,
            [b'"', inner @ .., b'"', b'\r'] if self.has_quotes => inner,
            bytes => bytes,
        })
    }

    #[inline(always)]
    fn raw(&self, row: usize, position: usize) -> &[u8] {
        let cell = row * self.width + position;
        &self.text[self.starts[cell] as usize..self.starts[cell + 1] as usize - 1]
    }

    /// A cell's bytes as they are spelt, with any spaces and quotation marks. That is the quickest way to know it again.
    #[inline(always)]
    pub fn spelling(&self, row: usize, column: &Column) -> &[u8] {
        self.raw(row, column.position)
    }

    /// The same as a word, for each row from some one on.
    #[inline(always)]
    pub fn words(&self, first: usize, column: &Column) -> impl Iterator<Item = Word> {
        let ends = self.starts[first * self.width + column.position..].array_windows().step_by(self.width);
        ends.map(|[start, next]| Word::at(&self.text[*start as usize..], (next - start - 1) as usize))
    }

    /// A cell's bytes without the spaces around them.
    #[inline(always)]
    pub fn bytes(&self, row: usize, column: &Column) -> &[u8] {
        self.at(row, column.position)
    }

    /// A cell's text.
    pub fn text(&self, row: usize, column: &Column) -> Cow<'_, str> {
        cell_text(self.bytes(row, column))
    }

    /// A cell's number, where it is bare digits.
    #[inline(always)]
    pub fn plain_number(&self, row: usize, column: &Column) -> Option<f64> {
        plain(self.bytes(row, column), self.styles[column.position].decimal)
    }

    /// A cell as a value in the style of its column, but with no place.
    pub fn node(&self, row: usize, column: &Column) -> Node {
        let style = Style { is_cell: true, ..self.styles[column.position] };
        Node::styled(self.text(row, column), style, Place::File("".into()))
    }

    /// Whether a cell identifies something, as `NULL` and a ditto mark do not.
    #[inline]
    pub fn has_identifier(&self, row: usize, column: &Column) -> bool {
        self.bytes(row, column).last().is_some_and(u8::is_ascii_digit) || {
            let text = self.text(row, column);
            text.contains(char::is_alphanumeric) && !is_missing_mark(&text)
        }
    }

    /// Whether a cell was left without a value. A spreadsheet's error is a value that was lost.
    pub fn is_left_out(&self, row: usize, column: &Column) -> bool {
        let text = self.text(row, column);
        text.is_empty() || (is_missing_mark(&text) && !text.starts_with('#'))
    }
}
