//! The exhibits that a filing defines for itself, once the templates have placed them.

use std::collections::HashMap;

use super::tokens::Token;
use super::{Block, Facts, Piece, Section, Table};

/// How a reference to a table begins. No section's id can.
const TO_TABLE: &str = "table ";

/// One of them, for the template that prints it where no other does.
#[derive(Debug)]
pub struct OwnExhibit {
    /// The id of its tables.
    pub id: String,
    pub facts: Facts,
}

impl OwnExhibit {
    pub(super) fn is_placed(&self, markdown: &str, tables: &[Table]) -> bool {
        let position = tables.iter().position(|table| table.id == self.id);
        position.is_some_and(|position| markdown.contains(&Token::Table(position).to_string()))
    }
}

impl Piece {
    /// Stands for the label of the exhibit that a table is printed in.
    pub fn table(id: &str) -> Self {
        Self::Reference(format!("{TO_TABLE}{id}"))
    }
}

/// Drops a title that repeats its section's, and puts the references to tables into words.
pub(super) fn settle(sections: &mut [Section], own: &[OwnExhibit], tables: &[Table]) {
    if own.is_empty() {
        return;
    }
    let mut names: HashMap<String, String> = HashMap::new();
    for section in sections.iter() {
        for table in section.tables() {
            names.entry(table.id.clone()).or_insert_with(|| cited(table, section));
        }
    }
    for table in tables {
        names.entry(table.id.clone()).or_insert_with(|| table.id.replace('-', " "));
    }
    for section in sections {
        for block in &mut section.blocks {
            if let Block::Table(table) = block
                && own.iter().any(|exhibit| exhibit.id == table.id)
                && table.title.plain() == section.title.plain()
            {
                table.title = Default::default();
            }
        }
        section.edit_lines(&mut |line| {
            for span in std::mem::take(&mut line.0) {
                let table = if let Piece::Reference(id) = &span.piece { id.strip_prefix(TO_TABLE) } else { None };
                let name = table.map(|id| names.get(id).cloned().unwrap_or_default());
                line.push(name.map_or(span.piece, Piece::Words), span.style);
            }
        });
    }
}

/// The words by which a reader finds a table: its exhibit, and its title where the exhibit has others.
fn cited(table: &Table, section: &Section) -> String {
    let quoted = |title: String| format!("\u{201c}{title}\u{201d}");
    let is_alone = section.tables().all(|other| other.id == table.id);
    let title = [&table.title, &table.caption].map(|line| line.plain()).into_iter().find(|title| !title.is_empty());
    match (&section.label, title) {
        (Some(label), Some(title)) if !is_alone => format!("{label}, {}", quoted(title)),
        (Some(label), _) => label.clone(),
        (None, title) => quoted(title.unwrap_or_else(|| section.title.plain())),
    }
}
