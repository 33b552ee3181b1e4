//! What the reader of each format gives: all that a file shows, in the order that it is read.

use std::ops::Range;

use super::model::{Furniture, Remainder};
use super::text::tidy;

/// The level of a heading that is no larger than the text, and stands out only by its weight or its capitals.
pub const MINOR: usize = 20_000;

/// One thing on a page, once any redline is accepted.
#[derive(Clone, Debug)]
pub enum Item {
    /// Level 1 is the largest. A title block has several lines.
    Heading {
        level: usize,
        lines: Vec<String>,
    },
    Paragraph(String),
    Table(Grid),
    /// The start of a sheet of paper, with its number if the file has pages.
    Sheet(Option<usize>),
    /// A piece of the sheet's running head.
    Head(String),
    /// A piece of its footer, or of its side margin.
    Foot(String),
    Remainder(Remainder),
    SetAside(Furniture, String),
    Unread {
        part: String,
        cause: String,
    },
}

impl Item {
    pub fn heading(level: usize, text: &str) -> Self {
        Self::Heading { level, lines: vec![text.to_owned()] }
    }

    /// Whether it is among the text and tables, and not beside them.
    pub fn is_body(&self) -> bool {
        matches!(self, Self::Heading { .. } | Self::Paragraph(_) | Self::Table(_))
    }
}

/// A table, or as much of one as stands unbroken.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    pub rows: Vec<Vec<Field>>,
    pub header: HeaderRows,
    /// Where each column stands across a PDF's page.
    pub columns: Vec<Range<f64>>,
}

/// What a format tells of how many rows hold the headings.
#[derive(Clone, Copy, Debug, Default)]
pub enum HeaderRows {
    #[default]
    Unknown,
    AtLeast(usize),
    Exactly(usize),
}

impl Grid {
    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| row.iter().map(|field| field.span).sum()).max().unwrap_or(0)
    }

    pub fn of(rows: Vec<Vec<Field>>) -> Self {
        Self { rows, ..Self::default() }
    }
}

/// A table's cell, which may run across several columns.
#[derive(Clone, Debug)]
pub struct Field {
    pub text: String,
    pub span: usize,
    pub is_bold: bool,
    /// Whether it is one cell with that above it, whose text it has.
    pub is_merged: bool,
}

impl Field {
    pub fn new(text: &str, span: usize) -> Self {
        Self { text: tidy(text), span, is_bold: false, is_merged: false }
    }

    pub fn blank() -> Self {
        Self::new("", 1)
    }

    pub fn bold(self, is_bold: bool) -> Self {
        Self { is_bold, ..self }
    }
}

/// The row with a field for each of `width` columns. A wide field's text is in the first of its columns.
pub fn spread(row: &[Field], width: usize) -> Vec<Field> {
    let mut fields = Vec::with_capacity(width);
    for field in row {
        fields.push(Field { span: 1, ..field.clone() });
        fields.extend((1..field.span).map(|_| Field::blank()));
    }
    fields.resize(width.max(fields.len()), Field::blank());
    fields
}

/// Whether a row is one cell across the table.
pub fn is_across(row: &[Field]) -> bool {
    matches!(row, [only] if only.span > 1)
}

/// The texts of a row as one line.
pub fn line(row: &[Field]) -> String {
    tidy(&row.iter().filter(|field| !field.is_merged).map(|field| field.text.as_str()).collect::<Vec<_>>().join(" "))
}
