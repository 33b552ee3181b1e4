//! Sheets as rows of entries, before any formula is written.

use crate::document::{Line, Piece, Plot, Span, Standing, Style};
use crate::figure::{Format, Shown, StepId};

/// About as much text as the tallest row shows. Its formula stays far below a spreadsheet's limit.
const LONGEST_PART: usize = 2000;
/// What a figure can add to the formula of a text.
const FIGURE_LENGTH: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    pub sheet: usize,
    pub row: u32,
    pub column: u16,
}

#[derive(Debug, Default)]
pub struct Sheet {
    pub name: String,
    /// What the contents sheet says of it.
    pub title: String,
    /// In characters.
    pub widths: Vec<f64>,
    pub rows: Vec<Vec<Entry>>,
    /// The rows that stay in view and repeat on each printed page.
    pub frozen: u32,
    pub charts: Vec<PlacedChart>,
}

#[derive(Debug)]
pub struct Entry {
    pub column: u16,
    /// How many columns it takes.
    pub span: u16,
    pub value: Value,
    pub look: Look,
}

#[derive(Debug)]
pub enum Value {
    Text(Line),
    /// A link to the sheet at this position.
    Link(usize),
    Figure {
        shown: Shown,
        marks: String,
        standing: Standing,
    },
    /// A step that no table prints, or one element of a series.
    Step {
        id: StepId,
        element: Option<usize>,
        format: Option<Format>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    Title,
    Subtitle,
    Heading,
    Body,
    /// Text in a column of figures.
    Right,
    Total,
    Strong,
    Note,
    Warning,
}

#[derive(Debug)]
pub struct PlacedChart {
    pub title: String,
    pub plot: Plot,
    /// The row that the chart starts on.
    pub row: u32,
    /// The heading of the first column of its data.
    pub data: Address,
}

impl Entry {
    pub fn new(column: usize, value: Value, look: Look) -> Self {
        Self { column: column as u16, span: 1, value, look }
    }

    pub fn text(column: usize, text: impl Into<Line>, look: Look) -> Self {
        Self::new(column, Value::Text(text.into()), look)
    }

    pub fn across(self, span: usize) -> Self {
        Self { span: span.max(1) as u16, ..self }
    }
}

/// A line in parts that each fit one cell, parted between words.
fn parts(line: Line) -> Vec<Line> {
    let (mut parts, mut length) = (Vec::<Line>::new(), 0);
    let mut add = |piece: Piece, style: Style, own_length: usize| {
        if parts.is_empty() || length + own_length > LONGEST_PART {
            parts.push(Line::default());
            length = 0;
        }
        length += own_length;
        parts.last_mut().into_iter().for_each(|part| part.push(piece.clone(), style));
    };
    for Span { piece, style } in line.0 {
        match piece {
            Piece::Words(words) if words.len() > LONGEST_PART / 4 => {
                words.split_inclusive(' ').for_each(|word| add(Piece::Words(word.to_owned()), style, word.len()));
            }
            Piece::Figure(_) => add(piece, style, FIGURE_LENGTH),
            _ => add(piece.clone(), style, piece.text().len()),
        }
    }
    parts
}

impl Sheet {
    pub fn next_row(&self) -> u32 {
        self.rows.len() as u32
    }

    /// Adds text across the whole sheet, in as many rows as its formulas need.
    pub fn banner(&mut self, text: impl Into<Line>, look: Look) {
        for part in parts(text.into()) {
            self.rows.push(vec![Entry::text(0, part, look).across(self.widths.len())]);
        }
    }

    pub fn skip(&mut self, rows: usize) {
        self.rows.extend(std::iter::repeat_with(Vec::new).take(rows));
    }

    /// A sheet with one list on it, under a title and a line that explains it.
    pub fn listing(name: &str, title: &str, columns: &[(&str, f64)]) -> Self {
        let widths: Vec<f64> = columns.iter().map(|(_, width)| *width).collect();
        let mut sheet = Self { name: name.to_owned(), title: title.to_owned(), widths, ..Self::default() };
        sheet.banner(name, Look::Title);
        sheet.banner(title, Look::Note);
        sheet.rows.push(
            columns
                .iter()
                .enumerate()
                .map(|(column, (heading, _))| Entry::text(column, *heading, Look::Heading))
                .collect(),
        );
        Self { frozen: sheet.next_row(), ..sheet }
    }
}
