//! A table whose first column labels the rows, and whose others can hold anything.

use serde_json::{Value as Json, json};

use super::body::Filling;
use super::header::{Column, Header};
use super::rows::read_as_percentages;
use super::source::{Holding, Source};
use super::wanted::{Holds, is_heading};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::names::Key;
use crate::input::node::Node;
use crate::input::reader::{Read, Reader};

/// Such a table, opened.
#[derive(Clone, Debug)]
pub struct Labelled(Source);

/// Such a table with its header found, from which to choose columns.
pub struct LabelledTable<'a> {
    source: &'a Source,
    header: Header,
    /// The column of labels, and then the others that have a heading.
    pub columns: Vec<OwnColumn>,
}

pub struct OwnColumn {
    column: Column,
    pub holds_words: bool,
    pub is_taken: bool,
}

/// A row's key, and its cell in each column that is taken.
pub struct LabelledRow {
    pub key: String,
    pub cells: Vec<Node>,
}

impl Read for Labelled {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        Source::open(node, Holding::Whole, &[], reader).map(Self)
    }

    fn schema() -> Json {
        json!({ "title": "a table with your own headings", "type": ["string", "array", "object"] })
    }
}

impl Labelled {
    /// `sought` are headings that it is likely to have.
    pub fn table(&self, sought: &[&str], reader: &mut Reader) -> Option<LabelledTable<'_>> {
        let source = &self.0;
        let mut header = source.any_header(sought, reader)?;
        let mut columns = Vec::new();
        for column in source.own_columns(&mut header, |column| column.heading.to_lowercase().contains("year")) {
            if column.heading.is_empty() && !columns.is_empty() {
                header.pass_over(&column, "", reader);
                continue;
            }
            let holds_words = columns.is_empty() || source.filling(&header, &column) == Filling::Words;
            columns.push(OwnColumn { column, holds_words, is_taken: columns.is_empty() });
        }
        Some(LabelledTable { source, header, columns })
    }
}

impl OwnColumn {
    pub fn heading(&self) -> &str {
        &self.column.heading
    }

    pub fn place(&self) -> &Place {
        &self.column.place
    }

    /// Whether it has this heading, with or without a unit after it.
    pub fn is(&self, name: &str) -> bool {
        Key::of(name).is(self.heading()) || is_heading(self.heading(), name)
    }
}

impl LabelledTable<'_> {
    pub fn place(&self) -> &Place {
        self.header.place()
    }

    /// Reads the columns that are taken, and says that the others are not used.
    pub fn rows(&mut self, reader: &mut Reader) -> Option<Vec<LabelledRow>> {
        for OwnColumn { column, holds_words, is_taken } in &self.columns {
            let holds = if *holds_words { Holds::Labels } else { Holds::Amounts };
            match is_taken {
                true => self.header.claim(column, &column.heading, holds),
                false => self.header.pass_over(column, "", reader),
            }
        }
        let taken: Vec<&OwnColumn> = self.columns.iter().filter(|column| column.is_taken).collect();
        let columns: Vec<Column> = taken.iter().map(|own| own.column.clone()).collect();
        let mut body = self.source.body(&self.header, &columns, reader)?;
        for (position, own) in taken.iter().enumerate() {
            if !own.holds_words && own.heading().contains('%') {
                read_as_percentages(&mut body, position, &own.column, reader);
            }
        }
        if let Some(row) = body.rows.iter().find(|row| row.first().is_none_or(Node::has_no_text)) {
            let place = row.first().map_or(self.place(), |label| &label.place);
            return reader.fail(Diagnostic::error("this row has no label").at(place).hint("fill in its first column"));
        }
        let keys = body.row_keys(&[0], reader);
        // Each cell is noted as it is read, and says more than the table's own text.
        reader.written.shift_remove(&self.source.key);
        reader.accounts.push(body.account);
        Some(keys.into_iter().zip(body.rows).map(|(key, row)| LabelledRow { key, cells: row.cells }).collect())
    }
}
