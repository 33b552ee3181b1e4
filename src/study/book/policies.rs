//! Reading a policy file, and rating each policy at the current and the proposed rates.

use super::columns::{Columns, Shape};
use super::ledger::{Ledger, Premium};
use crate::diagnostic::{Diagnostic, Place};
use crate::draft::Listing;
use crate::input::{Fate, Fault, Lookup, Name, Reader, Records, Row};
use crate::manual::rate_pages::{Rate, RatePages};

pub const UNRATED_FILE: &str = "unrated-policies.csv";
const MOST_WARNINGS: u64 = 5;

/// The business in one class, territory and coverage.
#[derive(Clone, Copy, Debug, Default)]
pub struct Exposure {
    pub units: f64,
    /// Each row's units times its own factor.
    pub rated: f64,
}

pub struct Policies {
    /// By coverage, then territory, then class.
    pub exposures: Vec<Vec<Vec<Exposure>>>,
    pub premiums: Vec<Premium>,
    pub unrated_rows: u64,
    pub unrated: Listing,
}

fn lookup(thing: &'static str, names: Vec<&Name>) -> Lookup {
    Lookup::new(thing, names.into_iter().map(|name| vec![name.typed.as_str()]))
}

/// `rates` are by coverage, then territory, then class.
pub fn read(records: &Records, pages: &RatePages, rates: &[Vec<Vec<Rate>>], reader: &mut Reader) -> Option<Policies> {
    let (header, columns) = Columns::find(records, pages, reader)?;
    let (mut territories, mut classes): (Lookup, Lookup) =
        (lookup("in the rate pages", pages.territories()), lookup("in the rate pages", pages.classes()));
    let mut coverages: Lookup = Lookup::new(
        "a coverage of the filing",
        pages.coverages.iter().map(|coverage| vec![coverage.typed.as_str(), &coverage.name]),
    );
    let mut exposures: Vec<Vec<Vec<Exposure>>> =
        rates.iter().map(|rates| rates.iter().map(|rates| vec![Exposure::default(); rates.len()]).collect()).collect();
    let (mut ledger, mut units): (Ledger, Vec<f64>) = (Ledger::for_rows(records.likely_rows()), vec![0.0; rates.len()]);
    let take = |row: &Row| -> Result<Fate, Fault> {
        let territory: usize = territories.find(row, &columns.territory)?;
        let class: usize = columns.class.as_ref().map_or(Ok(0), |column| classes.find(row, column))?;
        let factor: f64 = columns.factor.as_ref().map_or(Ok(1.0), |column| row.required(column))?;
        if let Some(column) = columns.policy.as_ref().filter(|column| !row.has_identifier(column)) {
            return Err(row.is_not(column, "a policy number"));
        }
        let bought: std::ops::Range<usize> = match &columns.shape {
            Shape::Long { coverage, exposure } => {
                let coverage: usize = coverage.as_ref().map_or(Ok(0), |column| coverages.find(row, column))?;
                units[coverage] = exposure.as_ref().map_or(Ok(1.0), |column| row.required(column))?;
                coverage..coverage + 1
            }
            Shape::Wide(by_coverage) => {
                for (units, column) in units.iter_mut().zip(by_coverage) {
                    // A coverage with no value was not bought.
                    *units = row.amount(column.as_ref())?.unwrap_or(0.0);
                }
                0..units.len()
            }
        };
        let mut premium: Premium = Premium::default();
        for coverage in bought {
            let (rate, constant, units): (&Rate, &Option<Rate>, f64) =
                (&rates[coverage][territory][class], &pages.coverages[coverage].constant, units[coverage]);
            let exposure: &mut Exposure = &mut exposures[coverage][territory][class];
            *exposure = Exposure { units: exposure.units + units, rated: exposure.rated + units * factor };
            premium.current += units * (factor * rate.current.value() + constant.map_or(0.0, |it| it.current.value()));
            premium.proposed +=
                units * (factor * rate.proposed.value() + constant.map_or(0.0, |it| it.proposed.value()));
        }
        ledger.add(columns.policy.as_ref().map(|column| row.bytes(column)), premium);
        Ok(Fate::Used)
    };
    let mut listing: csv::Writer<Vec<u8>> = csv::Writer::from_writer(Vec::from("line,policy,fault\n"));
    let (mut unrated_rows, mut warnings): (u64, Vec<Diagnostic>) = (0, Vec::new());
    let refused = |row: &Row, Fault(fault): Fault| {
        let (place, policy): (Place, String) =
            (row.place(), columns.policy.as_ref().map(|column| row.text(column).into_owned()).unwrap_or_default());
        unrated_rows += 1;
        if unrated_rows <= MOST_WARNINGS {
            warnings.push(
                Diagnostic::warning(format!("this row cannot be rated: {fault}"))
                    .at(&place)
                    .hint(format!("the package lists every such row in {UNRATED_FILE}")),
            );
        }
        // Writing to memory cannot fail.
        listing.write_record([place.within_file(), crate::document::as_text(&policy), fault]).ok();
    };
    records.each(&header, take, refused, reader)?;
    warnings.extend((unrated_rows > 0).then(|| {
        Diagnostic::warning(format!("rows that cannot be rated, and are in none of the figures: {unrated_rows}"))
            .at(&records.place)
    }));
    warnings.into_iter().for_each(|warning| reader.report(warning));
    let unrated: Listing = Listing { name: UNRATED_FILE, csv: listing.into_inner().unwrap_or_default() };
    Some(Policies { exposures, premiums: ledger.premiums(), unrated_rows, unrated })
}
