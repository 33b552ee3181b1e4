//! Runs of simple rows, which Typst never sees.
//!
//! Typst takes about as long over a cell as over a line of text, and most of a filing is cells. So neighbouring rows that
//! cannot wrap go to it as one cell of their height, which holds only samples of the type. `fill` draws them afterwards.

use std::collections::HashMap;

use serde_json::{Value as Json, json};
use typst::ecow::EcoString;

use crate::document::{Change, Line, Piece, Table};
use crate::render::metrics;

/// The line by which a page style says that it leaves room for a run of any length.
const DECLARATION: &str = "// Takes runs of rows.";
/// A table with more cells than this is vast. A tag takes some 4 KB while it is written, so each row then has only one.
const MOST_TAGGED_CELLS: usize = 25_000;
/// The size of a footnote's mark, as a share of that of its text.
const MARK_SIZE: f64 = 0.72;
/// A heading may reach so far into its cell's padding before it takes another line.
const HEADING_LEEWAY: f64 = 0.15;

/// The sample on each line of a row but its last.
pub const UPPER_LINE: char = '\u{a8}';

pub fn is_vast(table: &Table) -> bool {
    table.cell_count() > MOST_TAGGED_CELLS
}

/// Which rows a page style takes as runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Packing {
    /// Any simple rows, of the headings too.
    Runs,
    /// Plain rows of the body, one at a time, as in release 0.1.0.
    Rows,
    /// Typst lays out every cell.
    Cells,
}

impl Packing {
    pub fn of(page_style: &str) -> Self {
        if page_style.lines().any(|line| line.starts_with(DECLARATION)) { Self::Runs } else { Self::Rows }
    }
}

/// A way in which the page style sets text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Face {
    Plain,
    Removed,
    Added,
    Mark,
}

impl Face {
    pub const ALL: [Self; 4] = [Self::Plain, Self::Removed, Self::Added, Self::Mark];

    /// The character that stands for it in a run's cell.
    pub fn sample(self) -> char {
        match self {
            Self::Plain => '\u{a6}',
            Self::Removed => '\u{ac}',
            Self::Added => '\u{af}',
            Self::Mark => '\u{a7}',
        }
    }
}

/// Some of a cell's text, on one line and in one face.
pub struct Stretch {
    pub text: EcoString,
    pub face: Face,
    /// How many of the cell's lines are below it.
    pub rise: u8,
    /// The mark on a lone figure hangs outside it, so that the column's digits stay in line.
    pub hangs: bool,
}

/// A row whose cells are sure to fit, in a font that needs no shaping.
pub struct SimpleRow {
    pub cells: Box<[Box<[Stretch]>]>,
}

pub struct Run {
    pub is_tagged_by_row: bool,
    pub is_numeric: Vec<bool>,
    pub rows: Vec<SimpleRow>,
}

/// A document's runs, by their keys.
pub type Runs = HashMap<String, Run>;

/// Whether a character is drawn as one glyph, whatever stands beside it.
fn stands_alone(character: char) -> bool {
    matches!(character, ' '..='~' | '\u{a0}'..='\u{ac}' | '\u{ae}'..='\u{ff}' | '–' | '−' | '’' | '†' | '≤' | '≥')
}

impl Stretch {
    fn new(text: impl Into<EcoString>, face: Face) -> Self {
        Self { text: text.into(), face, rise: 0, hangs: false }
    }

    /// The most room that it takes, in multiples of the type size.
    fn width(&self) -> f64 {
        match self.face {
            _ if self.hangs => 0.0,
            Face::Mark => metrics::width(&self.text) * MARK_SIZE,
            Face::Plain | Face::Removed | Face::Added => metrics::width(&self.text),
        }
    }
}

fn stretches(line: &Line) -> Option<Vec<Stretch>> {
    let is_styled = line.0.iter().any(|span| span.style.change.is_some() || matches!(span.piece, Piece::Mark(_)));
    let mut stretches = Vec::with_capacity(line.0.len());
    let mut follows_a_figure = false;
    for span in &line.0 {
        let face = match (&span.piece, span.style.change) {
            _ if span.style.strong || span.style.emphasis => return None,
            (Piece::Mark(_), None) => Face::Mark,
            (Piece::Words(_) | Piece::Figure(_), None) => Face::Plain,
            (Piece::Words(_) | Piece::Figure(_), Some(Change::Removed)) => Face::Removed,
            (Piece::Words(_) | Piece::Figure(_), Some(Change::Added)) => Face::Added,
            _ => return None,
        };
        let is_figure = matches!(span.piece, Piece::Figure(_));
        if is_styled && is_figure && follows_a_figure {
            stretches.push(Stretch::new("\u{a0}", Face::Plain));
        }
        let hangs = face == Face::Mark && follows_a_figure && line.0.len() == 2;
        stretches.push(Stretch { hangs, ..Stretch::new(span.piece.text(), face) });
        follows_a_figure = is_figure;
    }
    stretches.iter().all(|it| it.text.chars().all(stands_alone)).then_some(stretches)
}

fn fit(stretches: &[Stretch], room: f64) -> bool {
    let mut lines = stretches.chunk_by(|one, next| one.rise == next.rise);
    lines.all(|line| line.iter().map(Stretch::width).sum::<f64>() <= room + 1e-6)
}

/// A cell of one line. `room` is in multiples of the type size.
pub fn on_one_line(line: &Line, room: f64) -> Option<Box<[Stretch]>> {
    stretches(line).filter(|stretches| fit(stretches, room)).map(Box::from)
}

/// A column's heading, whose first words may take lines of their own.
pub fn wrapped(line: &Line, room: f64) -> Option<Box<[Stretch]>> {
    let room = room + HEADING_LEEWAY;
    let mut stretches = stretches(line)?;
    if !fit(&stretches, room) && stretches[1..].iter().all(|it| it.face == Face::Mark) {
        let lines = metrics::wrap(&stretches[0].text, room);
        let (count, face) = (u8::try_from(lines.len()).ok()?, stretches[0].face);
        let lines = lines.into_iter().zip((0..count).rev());
        stretches.splice(..1, lines.map(|(text, rise)| Stretch { rise, ..Stretch::new(text, face) }));
    }
    fit(&stretches, room).then(|| stretches.into())
}

impl SimpleRow {
    pub fn has(&self, face: Face) -> bool {
        self.cells.iter().flatten().any(|stretch| stretch.face == face)
    }

    pub fn is_plain(&self) -> bool {
        self.cells.iter().flatten().all(|stretch| stretch.face == Face::Plain)
    }
}

impl Run {
    /// What tells it from the others. It says nothing of the figures, so a page stays laid out when only they change.
    pub fn key(section: usize, number: usize) -> String {
        format!("{}{section}.{number}", Face::Plain.sample())
    }

    /// How many lines a row has above its last. Only a run of one row has any.
    pub fn upper_lines(&self) -> u8 {
        self.rows.iter().take(1).flat_map(|row| row.cells.iter().flatten()).map(|it| it.rise).max().unwrap_or(0)
    }

    /// What stands for it among the rows that the page style is given: its key, and a sample of each face that it has.
    pub fn placeholder(&self, key: &str) -> Json {
        let upper = (0..self.upper_lines()).flat_map(|_| [json!(UPPER_LINE), json!({ "break": true })]);
        let faces =
            Face::ALL.into_iter().filter(|face| *face == Face::Plain || self.rows.iter().any(|it| it.has(*face)));
        let sample = |face: Face| match face {
            Face::Plain => json!(key),
            Face::Removed => json!({ "text": face.sample(), "removed": true }),
            Face::Added => json!({ "text": face.sample(), "added": true }),
            Face::Mark => json!({ "mark": face.sample() }),
        };
        let spans: Vec<_> = upper.chain(faces.map(sample)).collect();
        json!({ "run": if spans.len() == 1 { json!(key) } else { json!(spans) }, "rows": self.rows.len() })
    }
}
