//! The exhibits as a workbook in which every computed figure is a live formula.
//!
//! [`layout`] gives each printed figure a cell, [`plan`] finds a cell for every other step that
//! needs one, and [`formulas`] writes each step in terms of those cells.

mod charts;
mod formulas;
mod grid;
mod layout;
mod plan;
mod styles;
mod write;

use crate::diagnostic::Diagnostic;
use crate::document::{Catalog, Document};
use crate::figure::Record;

pub fn render(document: &Document, catalog: &Catalog, record: &Record) -> Result<Vec<u8>, Diagnostic> {
    let mut sheets: Vec<grid::Sheet> = layout::sheets(document);
    let plan: plan::Plan = plan::Plan::new(&mut sheets, catalog, record);
    write::workbook(&sheets, &plan, &document.imprint)
        .map_err(|cause| Diagnostic::error(format!("cannot write the workbook: {cause}")))
}
