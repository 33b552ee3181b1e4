//! The change over all the coverages, and the base rates that it brings.

use super::indication::Indication;
use crate::figure::{Figure, Series};
use crate::input::Reader;
use crate::manual::rate_pages::RatePages;

/// The coverages' changes, weighted by premium.
pub struct Overall<'a> {
    pub coverages: Vec<Indication<'a>>,
    /// Each coverage's premium at current rates in the latest year.
    pub premiums: Vec<Figure>,
    pub premium: Figure,
    pub indicated: Figure,
    pub selected: Figure,
}

impl<'a> Overall<'a> {
    /// Weighs the coverages together.
    pub fn new(coverages: Vec<Indication<'a>>) -> Self {
        let latest_years = coverages.iter().filter_map(|coverage| coverage.experience.years.last());
        let premiums: Vec<Figure> = latest_years.map(|year| year.on_level_premium).collect();
        let weights = Series::from_iter(premiums.iter().copied());
        let indicated = Series::of(&coverages, |coverage| coverage.indicated).weighted_by(weights);
        let selected = Series::of(&coverages, |coverage| coverage.selected).weighted_by(weights);
        Self { coverages, premiums, premium: weights.sum(), indicated, selected }
    }

    /// Moves each coverage's base rates by its selected change.
    pub fn propose(&self, pages: &mut RatePages, reader: &mut Reader) {
        for (position, coverage) in self.coverages.iter().enumerate() {
            let mut exact = Vec::new();
            for rate in &mut pages.coverages[position].bases {
                let changed = rate.current * (1.0 + coverage.selected);
                rate.proposed = changed.round(pages.decimals);
                exact.push(changed.value());
            }
            pages.doubt_rounding(position, &exact, reader);
        }
    }
}
