//! An insurer's adoption of advisory loss costs.

mod exhibits;
mod inputs;
mod next_year;
mod rates;
mod whole_manual;
mod worksheet;

pub use exhibits::class_changes_table;
pub use inputs::{AdoptionInputs, Advisory, Coverage, Deviation, Provisions};
pub use rates::{class_changes, propose};
pub use whole_manual::adopt;

use crate::draft::links;
use crate::draft::{Work, doubts};
use crate::input::{Reader, every};
use rates::Derivation;
use worksheet::Worksheet;

/// The folder of its templates.
pub const TEMPLATES: &str = "insurer-adoption";

/// The multipliers, and the base rates that follow from them.
pub struct Adoption<'a> {
    inputs: &'a AdoptionInputs,
    sheets: Vec<Worksheet<'a>>,
    /// For each coverage, its base rates.
    derivations: Vec<Vec<Derivation>>,
    /// What the rows of the base rates are, in the manual's own word.
    heading: String,
    decimals: u8,
}

impl<'a> Adoption<'a> {
    /// Works out the multipliers. It has no base rates until it is applied to a manual.
    pub fn new(inputs: &'a AdoptionInputs, work: &mut Work, reader: &mut Reader) -> Option<Self> {
        let sheets = every(inputs.coverages.iter().map(|coverage| Worksheet::new(coverage, inputs, reader)))?;
        let own_provisions = inputs.coverages.iter().filter_map(|coverage| coverage.expenses.as_ref());
        inputs.expenses.iter().chain(own_provisions).for_each(|provisions| doubts::profit(provisions.profit, reader));
        work.evidence.extend(sheets.iter().map(Worksheet::evidence));
        work.evidence.extend(links::other_than_named(
            "advisory.loss_costs",
            &inputs.advisory.filing_number,
            &reader.citations,
        ));
        Some(Self { inputs, sheets, derivations: Vec::new(), heading: String::new(), decimals: 0 })
    }
}
