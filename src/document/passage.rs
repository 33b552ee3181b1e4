//! Text that an input gives in Markdown, such as a rule's, and its redline.

use super::compare::{Both, aligned};
use super::{Block, Cell, Change, Clause, Heading, Line, Row, Table};

/// Paragraphs, headings and tables that a template places as they are.
#[derive(Clone, Debug)]
pub struct Passage {
    /// What templates place it by.
    pub id: String,
    pub blocks: Vec<Block>,
}

/// What a block says, without its number.
fn words(block: &Block) -> Line {
    match block {
        Block::Clause(Clause { text, .. }) | Block::Heading(Heading { text, .. }) => text.clone(),
        Block::Table(table) => {
            table.columns.iter().fold(Line::from("|"), |all, it| all.and(it.heading.clone()).and("|"))
        }
        _ => Line::default(),
    }
}

fn are_alike(current: &Block, proposed: &Block) -> bool {
    let is_text = |block: &Block| !matches!(block, Block::Table(_));
    is_text(current) && is_text(proposed) && words(current).resembles(&words(proposed))
}

fn marker(block: &Block) -> Line {
    if let Block::Clause(clause) = block { clause.marker.clone() } else { Line::default() }
}

fn rows(block: &Block) -> Vec<&Row> {
    if let Block::Table(table) = block { table.rows.iter().collect() } else { Vec::new() }
}

/// A table of the text. Where both editions have it, its headings are the same.
fn table(both: Both<&Block>, latest: &Table) -> Table {
    let label = |row: &Row| row.cells.first().map(|cell| cell.line().plain());
    let row = |both: Both<&Row>| {
        let cell =
            |column: usize| Cell::from(both.line(|row| row.cells.get(column).map(Cell::line).unwrap_or_default()));
        Row { cells: (0..latest.columns.len()).map(cell).collect(), change: both.change(), ..both.latest().clone() }
    };
    let mut table = Table {
        rows: aligned(&both.lists(rows), label, |_, _| false).into_iter().map(row).collect(),
        ..latest.clone()
    };
    table.columns.iter_mut().for_each(|column| column.change = both.change());
    table
}

impl Passage {
    /// The text as two editions have it, redlined.
    pub fn compared(id: String, markdown: Both<&str>) -> Self {
        let [current, proposed] = markdown.lists(super::parse::passage);
        let both = [&current, &proposed].map(|blocks| blocks.iter().collect());
        let block = |(number, both): (usize, Both<&Block>)| match both.latest() {
            Block::Table(latest) => Block::Table(Table { id: format!("{id}-{number}"), ..table(both, latest) }),
            Block::Heading(heading) => Block::Heading(Heading { text: both.line(words), ..heading.clone() }),
            Block::Clause(Clause { depth, .. }) => match (*depth, both.line(marker), both.line(words)) {
                (0, marker, text) if marker.is_empty() => Block::Paragraph(text),
                (depth, marker, text) => Block::Clause(Clause { depth, marker, text }),
            },
            other => other.clone(),
        };
        let blocks = (1..).zip(aligned(&both, |block| words(block).plain(), are_alike)).map(block).collect();
        Self { id, blocks }
    }

    /// Whether any of it is redlined.
    pub fn is_redlined(&self) -> bool {
        let mut lines = Vec::new();
        self.blocks.iter().for_each(|block| block.gather_lines(&mut lines));
        lines.into_iter().any(Line::is_redlined)
    }
}

impl Clause {
    /// Its marker and its text in one line, set in by spaces.
    pub fn line(&self) -> Line {
        let is_withdrawn = self.text.0.iter().all(|span| span.style.change == Some(Change::Removed));
        let indent = Line::from("\u{2003}\u{2003}".repeat(self.depth));
        let gap = Line::from(if self.marker.is_empty() { "" } else { " " });
        indent.and(self.marker.clone()).and(gap.changed(is_withdrawn.then_some(Change::Removed))).and(self.text.clone())
    }
}
