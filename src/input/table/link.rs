//! A table that is taken from another filing.

use std::sync::Arc;

use super::source::Lines;
use crate::diagnostic::Place;
use crate::input::link::{Cells, Link, LinkedCell, Taken};
use crate::input::node::{Node, Style};
use crate::input::{Name, Reader};

/// The lines of a table of the filing or package in the folder `filing`.
pub(super) fn follow(filing: &str, table: &Name, written_at: &Place, reader: &mut Reader) -> Option<Lines> {
    let link = Link { filing, taken: Taken::Table, name: table, place: written_at };
    let (cells, folder) = link.follow(|linked| linked.table(table), reader)?;
    match cells {
        Cells::File(path) => reader.accept(reader.files.admit(&path).and_then(|()| Lines::of_text_file(&path))),
        Cells::Rows(rows) => {
            let filing: Arc<str> = folder.display().to_string().into();
            let place = |id: Option<String>| Place::Linked {
                filing: filing.clone(),
                id: id.unwrap_or_else(|| table.key.to_string()).into(),
            };
            let node = |LinkedCell { text, id }| match text.trim() {
                "" => Node::empty(place(id)),
                text => Node::styled(text, Style { is_cell: true, ..Style::default() }, place(id)),
            };
            Some(Lines::of_cells(
                rows.into_iter().map(|row| row.into_iter().map(node).collect()).collect(),
                &place(None),
            ))
        }
    }
}
