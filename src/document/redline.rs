//! Marking what a revision changes, and accepting the changes.

use similar::{ChangeTag, TextDiff};

use super::{Block, Cell, Change, Clause, Content, Document, Heading, Line, Piece, Row, Style, Table};
use crate::figure::Shown;

impl Line {
    /// Wording that is redlined word by word.
    pub fn revised(current: &str, revised: &str) -> Self {
        let mut line = Self::default();
        for word in TextDiff::from_words(current, revised).iter_all_changes() {
            let change = match word.tag() {
                ChangeTag::Equal => None,
                ChangeTag::Delete => Some(Change::Removed),
                ChangeTag::Insert => Some(Change::Added),
            };
            line.push(Piece::Words(word.value().to_owned()), Style { change, ..Style::default() });
        }
        line
    }

    pub(super) fn revised_figure(current: Shown, revised: Shown) -> Self {
        if current.to_string() == revised.to_string() {
            return revised.into();
        }
        Self::from(current).changed(Some(Change::Removed)).and(Self::from(revised).changed(Some(Change::Added)))
    }

    /// The whole line marked as added or removed, if there is a change.
    pub fn changed(mut self, change: Option<Change>) -> Self {
        if let Some(change) = change {
            // What is added has no past, and what is removed no future.
            self.0.retain(|span| span.style.change.is_none_or(|own| own == change));
            self.0.iter_mut().for_each(|span| span.style.change = Some(change));
        }
        self
    }

    /// The change that covers all of it, if one does.
    pub fn whole_change(&self) -> Option<Change> {
        let is_space = |piece: &Piece| matches!(piece, Piece::Words(words) if words.trim().is_empty());
        let mut changes = self.0.iter().filter(|span| !is_space(&span.piece)).map(|span| span.style.change);
        changes.next()?.filter(|first| changes.all(|change| change == Some(*first)))
    }

    fn accept(&mut self) {
        for span in std::mem::take(&mut self.0).into_iter().filter(|span| span.style.change != Some(Change::Removed)) {
            self.push(span.piece, Style { change: None, ..span.style });
        }
    }
}

impl Table {
    /// A cell as text, redlined also where its whole row or column is added or removed.
    pub fn redlined(&self, row: &Row, column: usize) -> Line {
        let cell: &Cell = &row.cells[column];
        let change = row.change.or(self.columns[column].change);
        match (&cell.content, change) {
            (Content::Revised { current, .. }, Some(Change::Removed)) => Line::from(*current).changed(change),
            _ => cell.line().changed(change),
        }
    }

    /// Whether any of it is redlined.
    pub fn is_redlined(&self) -> bool {
        let is_revised = |cell: &Cell| cell.replaces.is_some() || matches!(cell.content, Content::Revised { .. });
        self.rows.iter().any(|row| row.change.is_some())
            || self.columns.iter().any(|column| column.change.is_some())
            || self.cells().any(is_revised)
            || self.lines().any(Line::is_redlined)
    }

    /// The table as it will be published.
    pub fn accepted(mut self) -> Self {
        let stays: Vec<bool> = self.columns.iter().map(|column| column.change != Some(Change::Removed)).collect();
        self.columns.retain_mut(|column| column.change.take() != Some(Change::Removed));
        self.rows.retain_mut(|row| row.change.take() != Some(Change::Removed));
        for row in &mut self.rows {
            let mut stays = stays.iter();
            row.cells.retain(|_| stays.next() == Some(&true));
            for cell in &mut row.cells {
                cell.replaces = None;
                if let Content::Revised { revised, .. } = cell.content {
                    cell.content = Content::Figure(revised);
                }
            }
        }
        self.edit_lines(&mut Line::accept);
        self.notes.retain(|note| !note.text.is_empty());
        self
    }

    /// The values that the revision replaces, if it replaces any, under ids that end in `current`.
    pub fn current(&self) -> Option<Self> {
        self.cells().find(|cell| matches!(cell.content, Content::Revised { .. }))?;
        let mut table = Self { caption: Line::default(), notes: Vec::new(), ..self.clone() };
        let reverse = |change: &mut Option<Change>| {
            *change = change.map(|change| if change == Change::Added { Change::Removed } else { Change::Added });
        };
        table.columns.iter_mut().for_each(|column| reverse(&mut column.change));
        table.edit_lines(&mut |line| line.0.iter_mut().for_each(|span| reverse(&mut span.style.change)));
        for row in &mut table.rows {
            reverse(&mut row.change);
            for cell in &mut row.cells {
                if let Content::Revised { current, .. } = cell.content {
                    cell.content = Content::Figure(current);
                } else if let Some(words) = cell.replaces.take() {
                    cell.content = Content::Text(words);
                }
            }
        }
        Some(table.accepted())
    }
}

impl Document {
    /// The document as it will be published.
    pub fn accepted(mut self) -> Self {
        self.sections.retain(|section| section.title.whole_change() != Some(Change::Removed));
        for section in &mut self.sections {
            section.edit_lines(&mut Line::accept);
            for block in &mut section.blocks {
                if let Block::Table(table) = block {
                    *table = std::mem::take(table).accepted();
                }
            }
            section.blocks.retain(|block| match block {
                Block::Paragraph(text) | Block::Clause(Clause { text, .. }) | Block::Heading(Heading { text, .. }) => {
                    !text.is_empty()
                }
                Block::Table(table) => !table.columns.is_empty(),
                _ => true,
            });
        }
        self
    }
}
