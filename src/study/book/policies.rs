//! Reading a policy file, and rating each policy at the current and the proposed rates.

use super::columns::Columns;
use super::editions::{Editions, Measures};
use super::impact::Premium;
use super::unrated::{Unit, Unrated};
use crate::input::{Reader, Records, cell_text};
use crate::manual::rate_pages::RatePages;
use crate::manual::rating::{Keeping, OnFault, RatedRows, Rater};

/// The business in one class, territory and coverage.
#[derive(Clone, Copy, Debug, Default)]
pub struct Exposure {
    pub units: f64,
    /// Each row's units times its own factor.
    pub rated: f64,
}

/// What a policy file comes to.
pub struct Policies {
    /// By coverage, then territory, then class.
    pub exposures: Vec<Vec<Vec<Exposure>>>,
    /// Those of the policies that have any.
    pub premiums: Vec<Premium>,
    pub unrated: Unrated,
}

/// Rates the policies by the pages, and adds up their exposures.
pub fn read(records: &Records, pages: &RatePages, reader: &mut Reader) -> Option<Policies> {
    let (header, columns) = Columns::find(records, pages, reader)?;
    let editions = Editions::new(pages, &columns, reader)?;
    let keeping = Keeping { by_coverage: false, measures: &editions.measures };
    let rater = Rater::new(&[&editions.current, &editions.proposed], keeping, reader)?;
    let by_class = vec![Exposure::default(); pages.classes().len().max(1)];
    let mut exposures = vec![vec![by_class; pages.territories().len()]; pages.coverages.len()];
    let mut unrated = Unrated::new(Unit::Row);
    let see = |rows: &RatedRows| {
        let mut faults = rows.faults.iter().peekable();
        for (row, line) in rows.lines.iter().enumerate() {
            if let Some(fault) = faults.next_if(|fault| fault.row == row) {
                unrated.add(&records.place_of_line(*line), &cell_text(rows.number(row)), &fault.words);
                continue;
            }
            let Measures { territory, class, factor, units } = Measures::of(rater.measures(rows.results(row)));
            for (exposures, units) in exposures.iter_mut().zip(units) {
                let exposure = &mut exposures[territory][class];
                exposure.units += units;
                exposure.rated += units * factor;
            }
        }
    };
    let rated = rater.rate(records, &columns.bind(header, &rater), OnFault::RowIsLeftOut, see, reader)?;
    let premiums = (0..rated.ledger.count()).filter_map(|policy| rated.premiums(policy));
    let premiums = premiums.map(|both| Premium { current: both[0], proposed: both[1] });
    Some(Policies { exposures, premiums: premiums.filter(|premium| premium.current > 0.0).collect(), unrated })
}
