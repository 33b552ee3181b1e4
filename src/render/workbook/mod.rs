//! The exhibits as a workbook in which every computed figure is a live formula.
//!
//! [`layout`] gives each printed figure a cell, [`plan`] finds a cell for every other step that
//! needs one, and [`formulas`] writes each step in terms of those cells.

mod accounts;
mod charts;
mod formulas;
mod grid;
mod layout;
mod plan;
mod schema;
mod styles;
mod write;

use crate::diagnostic::Diagnostic;
use crate::document::{Catalog, Document};
use crate::figure::Record;
use crate::input::Account;

pub fn render(
    document: &Document,
    catalog: &Catalog,
    record: &Record,
    accounts: &[Account],
) -> Result<Vec<u8>, Diagnostic> {
    let mut sheets = layout::sheets(document);
    let plan = plan::Plan::new(&mut sheets, catalog, record, accounts);
    let failed = |cause: &dyn std::fmt::Display| Diagnostic::error(format!("cannot write the workbook: {cause}"));
    let workbook = write::workbook(&sheets, &plan, &document.imprint).map_err(|cause| failed(&cause))?;
    schema::mend_charts(workbook).map_err(|cause| failed(&cause))
}
