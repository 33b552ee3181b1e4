//! The tables that a rating system, or the next filing, takes from a document.

use super::{Cell, Document, Layout, RowKind, Table};

/// A cell as a program reads it.
pub struct FlatCell {
    pub text: String,
    /// The id of the figure, if it is one.
    pub id: Option<String>,
}

impl Document {
    /// The manual's tables and the exported exhibits, as they will be published.
    pub fn rate_tables(&self) -> Vec<Table> {
        let tables = self
            .sections
            .iter()
            .flat_map(|section| section.tables().filter(|table| table.exported || section.layout == Layout::Manual));
        tables.map(|table| table.clone().accepted()).filter(|table| !table.columns.is_empty()).collect()
    }
}

impl Table {
    /// One row of headings, and then the data. Where headings part the rows, a first column holds them.
    pub fn flattened(&self) -> Vec<Vec<FlatCell>> {
        let words = |text: String| FlatCell { text, id: None };
        let mut section = self.rows.iter().any(|row| row.kind == RowKind::Heading).then(String::new);
        let headings = (0..self.columns.len()).map(|column| self.full_heading(column));
        let mut rows: Vec<Vec<FlatCell>> =
            vec![section.iter().map(|_| "Section".to_owned()).chain(headings).map(words).collect()];
        for row in &self.rows {
            let flat = |(cell, column): (&Cell, &super::Column)| match cell.figure() {
                Some(shown) => FlatCell {
                    text: shown.format.bare(shown.figure.value()),
                    id: Some(format!("{}.{}.{}", self.id, row.key, column.key)),
                },
                None => words(cell.line().plain()),
            };
            match row.kind {
                RowKind::Heading => section = Some(self.row_label(row)),
                _ => rows.push(
                    section.iter().cloned().map(words).chain(row.cells.iter().zip(&self.columns).map(flat)).collect(),
                ),
            }
        }
        rows
    }
}

/// Text that a spreadsheet will not take for a formula.
pub fn as_text(text: &str) -> String {
    if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { format!("'{text}") } else { text.to_owned() }
}
