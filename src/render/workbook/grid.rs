//! Sheets as rows of entries, before any formula is written.

use crate::document::{Line, Plot, Standing};
use crate::figure::{Format, Shown, StepId};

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

impl Sheet {
    pub fn next_row(&self) -> u32 {
        self.rows.len() as u32
    }

    /// Adds a row of text across the whole sheet, unless there is no text.
    pub fn banner(&mut self, text: impl Into<Line>, look: Look) {
        let text: Line = text.into();
        if !text.is_empty() {
            self.rows.push(vec![Entry::text(0, text, look).across(self.widths.len())]);
        }
    }

    pub fn skip(&mut self, rows: usize) {
        self.rows.extend(std::iter::repeat_with(Vec::new).take(rows));
    }

    /// A sheet with one list on it, under a title and a line that explains it.
    pub fn listing(name: &str, title: &str, columns: &[(&str, f64)]) -> Self {
        let widths: Vec<f64> = columns.iter().map(|(_, width)| *width).collect();
        let mut sheet: Self = Self { name: name.to_owned(), title: title.to_owned(), widths, ..Self::default() };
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
