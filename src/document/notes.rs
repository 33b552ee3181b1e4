//! Footnotes: lettering the ones that templates write, and adding the one for stated figures.

use super::{Block, Cell, Layout, Line, Note, Piece, Row, RowKind, Section, Span, Table};
use crate::figure::{Role, Shown};

const STATED_MARK: &str = "\u{2020}";

/// The mark of a footnote: a to z, and then aa to zz.
pub fn letter(position: usize) -> String {
    char::from(b'a' + (position % 26) as u8).to_string().repeat(position / 26 + 1)
}

/// Adds a footnote to the section. It gets a letter if a column or cell above asks for its key.
/// `letters` holds the keys that have one so far.
pub fn attach(section: &mut Section, key: &str, text: Line, letters: &mut Vec<String>) {
    let position = letters.iter().position(|known| known == key).unwrap_or(letters.len());
    let letter = letter(position);
    let mut is_wanted = false;
    for block in &mut section.blocks {
        if let Block::Table(table) = block {
            is_wanted |= table.mark_note(key, &letter);
        }
    }
    if is_wanted && position == letters.len() {
        letters.push(key.to_owned());
    }
    let note = Note { mark: if is_wanted { letter } else { String::new() }, text };
    match section.blocks.last_mut() {
        Some(Block::Table(table)) => table.notes.push(note),
        _ => section.blocks.push(Block::Note(note)),
    }
}

impl Table {
    /// Marks the columns and cells that wait for this footnote, and says whether any did.
    pub fn mark_note(&mut self, key: &str, letter: &str) -> bool {
        let mut found = false;
        for column in &mut self.columns {
            if column.note.take_if(|note| note == key).is_some() {
                column.heading = std::mem::take(&mut column.heading).and(Piece::Mark(letter.to_owned()));
                found = true;
            }
        }
        for cell in self.rows.iter_mut().flat_map(|row| &mut row.cells) {
            if cell.notes.extract_if(.., |note| note == key).count() > 0 {
                cell.marks.push_str(letter);
                found = true;
            }
        }
        found
    }
}

fn is_stated(shown: Shown) -> bool {
    shown.figure.role() == Role::Stated
}

/// Marks each stated figure and says what the mark means. Manual pages stay as published.
pub fn mark_stated(section: &mut Section, wording: &str) {
    if section.layout == Layout::Manual {
        return;
    }
    let note = || Note { mark: STATED_MARK.to_owned(), text: wording.into() };
    let mut unexplained: Option<usize> = None;
    for (position, block) in section.blocks.iter_mut().enumerate() {
        let mut marked = false;
        block.edit_lines(&mut |line| marked |= mark_in_line(line));
        if let Block::Table(table) = block {
            if mark_in_table(table) || marked {
                table.notes.push(note());
                unexplained = None;
            }
        } else if marked {
            unexplained = Some(position);
        }
    }
    if let Some(position) = unexplained {
        section.blocks.insert(position + 1, Block::Note(note()));
    }
}

fn mark_in_line(line: &mut Line) -> bool {
    let is_marked = |span: &Span| matches!(span.piece, Piece::Figure(shown) if is_stated(shown));
    let any = line.0.iter().any(is_marked);
    for span in std::mem::take(&mut line.0) {
        let mark = is_marked(&span).then(|| Span { piece: Piece::Mark(STATED_MARK.to_owned()), style: span.style });
        line.0.extend([span].into_iter().chain(mark));
    }
    any
}

/// A column that is stated throughout, but for a total of it, is marked once, in its heading.
fn mark_in_table(table: &mut Table) -> bool {
    let holds_stated = |cell: &Cell| cell.figure().is_some_and(is_stated);
    let any = table.cells().any(holds_stated);
    for (position, column) in table.columns.iter_mut().enumerate() {
        let is_own = |row: &&mut Row| row.kind != RowKind::Total || holds_stated(&row.cells[position]);
        let cells: Vec<&mut Cell> = table
            .rows
            .iter_mut()
            .filter(is_own)
            .map(|row| &mut row.cells[position])
            .filter(|cell| cell.figure().is_some())
            .collect();
        if !cells.is_empty() && !column.heading.is_empty() && cells.iter().all(|cell| holds_stated(cell)) {
            column.heading = std::mem::take(&mut column.heading).and(Piece::Mark(STATED_MARK.to_owned()));
        } else {
            cells.into_iter().filter(|cell| holds_stated(cell)).for_each(|cell| cell.marks.push_str(STATED_MARK));
        }
    }
    any
}
