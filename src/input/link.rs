//! A table that is taken from another filing.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::grid::Grid;
use super::node::Node;
use super::{Name, Reader, Text, record};
use crate::diagnostic::{Diagnostic, Error, Place, Result};

record! {
    /// A table of another filing.
    pub struct TableLink {
        /// That filing's folder, or the folder of its built package.
        filing: Text,
        /// The table, named as its file under `rates/` is.
        table: Name,
    }
}

/// Finds a table in the filing or package in a folder. The layer that knows filings provides it.
pub type Linker = Box<dyn Fn(&Path, &Name) -> Result<Linked>>;

pub struct Linked {
    pub cells: Cells,
    /// The state and number of the filing.
    pub citation: String,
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
}

impl TableLink {
    pub fn follow(&self, written_at: &Place, reader: &mut Reader) -> Option<Grid> {
        let folder: PathBuf = reader.accept(reader.files.resolve(&self.filing, written_at))?;
        let linked: Result<Linked> = match &reader.linker {
            Some(linker) => linker(&folder, &self.table),
            None => Err(Diagnostic::error("only a filing can take a table from another").into()),
        };
        let context = |error: Error| {
            let context: Diagnostic =
                Diagnostic::error(format!("cannot take the table `{}` from {}", self.table.typed, folder.display()))
                    .at(written_at);
            Error::many([error.diagnostics(), &[context]].concat())
        };
        let Linked { cells, citation } = reader.accept(linked.map_err(context))?;
        reader.citations.push(Citation { key: reader.key(), table: self.table.typed.clone(), filing: citation });
        match cells {
            Cells::File(path) => reader
                .accept(reader.files.admit(&path).and_then(|()| Grid::from_file(&path, None, None, super::grid::cell))),
            Cells::Rows(rows) => {
                let filing: Arc<str> = folder.display().to_string().into();
                let place = |id: Option<String>| Place::Linked {
                    filing: filing.clone(),
                    id: id.unwrap_or_else(|| self.table.key.clone()).into(),
                };
                let rows = rows.into_iter().map(|row| {
                    row.into_iter().map(|cell| super::grid::cell(&cell.text, place(cell.id))).collect::<Vec<Node>>()
                });
                Some(Grid { rows: rows.collect(), place: place(None) })
            }
        }
    }
}
