//! What a book has that cannot be rated.

use crate::diagnostic::{Diagnostic, Place};
use crate::document::as_text;
use crate::draft::evidence::{Evidence, Matter};
use crate::draft::{Listing, Work};
use crate::input::Reader;

pub const UNRATED_FILE: &str = "unrated-policies.csv";
const MOST_WARNINGS: u64 = 5;

/// What is left out where a row cannot be rated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Row,
    Policy,
}

/// The rows or the policies that are in none of the figures.
pub struct Unrated {
    pub unit: Unit,
    pub count: u64,
    warnings: Vec<Diagnostic>,
    listing: csv::Writer<Vec<u8>>,
}

impl Unrated {
    /// None so far.
    pub fn new(unit: Unit) -> Self {
        Self {
            unit,
            count: 0,
            warnings: Vec::new(),
            listing: csv::Writer::from_writer(Vec::from("line,policy,fault\n")),
        }
    }

    /// Takes note of one more.
    pub fn add(&mut self, place: &Place, policy: &str, fault: &str) {
        self.count += 1;
        if self.count <= MOST_WARNINGS {
            let thing = if self.unit == Unit::Row { "row" } else { "policy" };
            let warning = Diagnostic::warning(format!("this {thing} cannot be rated: {fault}")).at(place);
            self.warnings.push(warning.hint(format!("the package lists every such {thing} in {UNRATED_FILE}")));
        }
        // Writing to memory cannot fail.
        self.listing.write_record([&place.within_file(), &as_text(policy), fault]).ok();
    }

    /// Warns of them, lists them in the package, and tells `check`.
    pub fn report(self, file: &Place, work: &mut Work, reader: &mut Reader) {
        self.warnings.into_iter().for_each(|warning| reader.report(warning));
        work.evidence.push(Evidence::new("the rate impact", file, Matter::Unrated(self.count)));
        if self.count > 0 {
            let things = if self.unit == Unit::Row { "rows" } else { "policies" };
            let message = format!("{things} that cannot be rated, and are in none of the figures: {}", self.count);
            reader.report(Diagnostic::warning(message).at(file));
            let bytes = self.listing.into_inner().unwrap_or_default();
            work.listings.push(Listing { name: UNRATED_FILE.to_owned(), bytes, is_data: false });
        }
    }
}
