//! The dates of a review of limits, and what it leaves to the next.

use super::factors::Review;
use super::inputs::{Experience, IncreasedLimits};
use crate::draft::Work;
use crate::draft::dates::{Dated, WITHIN_A_YEAR, WITHIN_TWO_YEARS};
use crate::draft::header::Header;
use crate::draft::next_year::{Carried, Ground};
use crate::figure::Format;
use crate::study::{expense, fits};

impl IncreasedLimits {
    pub(super) fn hold_dates(&self, review: &Review, header: &Header, work: &mut Work) {
        let Experience { accidents_from, payments_from, through, evaluated, place, .. } = &self.experience;
        let end = Dated::new("the end of the experience", *through, place);
        let valuation = Dated::new("the valuation of the experience", *evaluated, place);
        Dated::new("the first accident date", *accidents_from, place).not_after(&end, work);
        Dated::new("the first payment date", *payments_from, place).not_after(&end, work);
        end.not_after(&valuation, work);
        end.keeps_up_with(&valuation, WITHIN_A_YEAR, work);
        valuation.not_after(&header.issued(), work);
        valuation.is_recent(header, work);
        header.hold_assumed(Some(self.trend.assumed_effective_date), work);
        fits::end_of("the claim costs", &self.trend.claim_costs)
            .inspect(|it| it.supports(&end, WITHIN_A_YEAR, header, work));
        let ulae = self.ulae.experience.iter().filter_map(|coverage| expense::end_of(&coverage.typed, coverage));
        let alae = review.tables[0].basis.alae_ratios.last();
        let alae = alae.map(|latest| Dated::new("the latest year of allocated expense", latest.year, &self.alae.place));
        ulae.chain(alae).for_each(|own| own.supports(&end, WITHIN_TWO_YEARS, header, work));
    }

    pub(super) fn carry(&self, review: &Review, work: &mut Work) {
        self.circular.carry(Some(review.overall.indicated_change), Some(review.overall.selected_change), work);
        let next = &mut work.next_year;
        next.carry(&[], &["current_factors"], Carried::table(self.rule.id()));
        // The stated severities were trended before they were given.
        let empirical =
            self.stated_empirical_severities.as_ref().and_then(|it| it.rows.first()?.cells.first().copied());
        for stated in self.tables.iter().map(|table| Some(table.stated.as_ref()?.r1)).chain([empirical]) {
            next.rests(stated, "the selected trend", self.trend.selected.in_full(Format::PERCENT));
            let assumed = Format::Date.bare(self.trend.assumed_effective_date.value());
            next.rests(stated, "the assumed effective date", assumed);
            next.rests(stated, "the end of the experience", self.experience.through);
        }
        next.rests(self.risk_load.stated_lambda, "the target", self.risk_load.target.in_full(Format::PERCENT));
        for table in review.tables.iter().filter(|table| table.keeps_current()) {
            next.grounds.push(Ground {
                input: format!("tables.{}.selected", table.key()),
                name: format!("the indicated change for {}", table.basis.input.name),
                value: table.average.indicated_change.shown(Format::CHANGE).to_string(),
            });
        }
    }
}
