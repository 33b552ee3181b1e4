//! What a filing's own experience review leaves to the next.

use super::{Indication, Review};
use crate::draft::Work;
use crate::draft::next_year::{Carried, YEAR_AFTER, average};
use crate::figure::{Figure, Format};

impl Review<'_> {
    /// Carries the date of this revision and its standards, where the review stands under the key `review`.
    pub fn carry(&self, work: &mut Work) {
        let next = &mut work.next_year;
        next.carry(&["review"], &["last_revision_date"], Carried::Header("effective_date"));
        for standard in self.studies.input.credibility.standards.iter().flatten() {
            let block = ["review", "credibility", "standards", &standard.typed];
            next.carry(&block, &["prior"], Carried::copy(standard.full, Format::WHOLE));
        }
    }
}

impl Indication<'_> {
    /// Says that its aggregate loss costs were extended at these base loss costs.
    pub fn is_at(&self, in_force: &[Figure], work: &mut Work) {
        let aggregates = self.years.iter().map(|year| year.reported_loss_cost);
        let level = average(in_force.iter().copied(), Format::Number(2));
        work.next_year.rests(aggregates, "the average current loss cost", level);
        for year in &self.years {
            let subject =
                format!("the aggregate loss cost of \"{}\"{YEAR_AFTER}{}", self.coverage.title(), year.ending);
            work.next_year.restate(subject, year.reported_loss_cost.value(), self.filed);
        }
    }
}
