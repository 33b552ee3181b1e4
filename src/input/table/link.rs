//! A table that is taken from another filing.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::source::Lines;
use crate::diagnostic::{Diagnostic, Error, Place, Result};
use crate::input::node::{Node, Style};
use crate::input::{Name, Reader};

/// Finds a table in the filing or package in a folder. The layer that knows filings provides it.
pub type Linker = Box<dyn Fn(&Path, &Name) -> Result<Linked>>;

pub struct Linked {
    pub cells: Cells,
    /// The state and number of the filing.
    pub citation: String,
    /// A package of release 0.1.0 does not say.
    pub standing: Option<Standing>,
}

/// Where and when a filing applies.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Standing {
    pub state: String,
    pub line_of_business: String,
    pub filing_number: String,
    /// As in `2026-07-01`.
    pub effective_date: String,
}

pub enum Cells {
    /// A built package's file.
    File(PathBuf),
    /// The rows of a filing that has just been calculated.
    Rows(Vec<Vec<LinkedCell>>),
}

pub struct LinkedCell {
    pub text: String,
    /// The id of the figure, if it is one.
    pub id: Option<String>,
}

/// An input that came from another filing.
#[derive(Clone, Debug)]
pub struct Citation {
    /// The input's key.
    pub key: String,
    pub table: String,
    pub filing: String,
    pub standing: Option<Standing>,
    pub place: Place,
}

/// The lines of a table of the filing or package in the folder `filing`.
pub(super) fn follow(filing: &str, table: &Name, written_at: &Place, reader: &mut Reader) -> Option<Lines> {
    let folder = reader.accept(reader.files.resolve(filing, written_at))?;
    let linked = match &reader.linker {
        Some(linker) => linker(&folder, table),
        None => Err(Diagnostic::error("only a filing can take a table from another").into()),
    };
    let context = |error: Error| {
        let context = Diagnostic::error(format!("cannot take the table `{}` from {}", table.typed, folder.display()));
        Error::many([error.diagnostics(), &[context.at(written_at)]].concat())
    };
    let Linked { cells, citation, standing } = reader.accept(linked.map_err(context))?;
    reader.citations.push(Citation {
        key: reader.key(),
        table: table.typed.clone(),
        filing: citation,
        standing,
        place: written_at.clone(),
    });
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
