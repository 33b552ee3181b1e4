//! The dates of an insurer's indication, and what it leaves to the next.

use super::indication::Indication;
use super::inputs::{Complement, Coverage};
use super::overall::Overall;
use crate::draft::Work;
use crate::draft::dates::{Dated, Months, WITHIN_A_YEAR};
use crate::draft::header::Header;
use crate::draft::next_year::{Carried, typed};
use crate::figure::{Figure, Format};
use crate::study::fits;

/// A policy year takes two years to be earned, so the latest can end this long before a filing.
const OLDEST_EXPERIENCE: Months = 30;

impl Overall<'_> {
    pub fn hold_dates(&self, header: &Header, work: &mut Work) {
        for Indication { experience, .. } in &self.coverages {
            let (name, Some(latest)) = (&experience.coverage.name, experience.years.last()) else { continue };
            let subject = format!("the end of the experience of \"{name}\"");
            let end = Dated::new(subject, latest.input.year_ending, &latest.input.place);
            end.should_keep_up_with(&header.issued(), OLDEST_EXPERIENCE, work);
            for trend in experience.premium_trend.iter().chain([&experience.loss_trend]).map(|trend| trend.input) {
                let fitted = trend.fits.as_ref().and_then(|it| fits::end_of(&format!("\"{}\"", it.title), &it.data));
                let pivot = trend.pivot.and_then(|date| Dated::of(format!("a trend's pivot for \"{name}\""), date));
                fitted.inspect(|own| own.supports(&end, WITHIN_A_YEAR, header, work));
                pivot.inspect(|own| own.keeps_up_with(&end, WITHIN_A_YEAR, work));
            }
        }
    }

    /// Adds this revision to each coverage's rate changes. `block` has the keys that its inputs stand under, and
    /// `made` is the change for all the coverages, where that is not each one's selection.
    pub fn carry(&self, block: &[&str], made: Option<Figure>, work: &mut Work) {
        for Indication { experience, change, .. } in &self.coverages {
            let (coverage, next, Some(change)) = (experience.coverage, &mut work.next_year, change) else { continue };
            let Coverage { name, rate_changes, past_exposures, credibility, .. } = &coverage.value;
            let block = [block, &["coverages", &coverage.typed]].concat();
            let made = made.unwrap_or(change.selected);
            if rate_changes.is_some() || (past_exposures.is_none() && coverage.needs_premium()) {
                let row =
                    |date: Carried, change: Carried| Carried::block([("effective_date", date), ("change", change)]);
                let earlier = rate_changes.iter().flatten();
                let earlier = earlier.map(|it| {
                    row(Carried::copy(it.effective_date, Format::Date), Carried::copy(it.change, Format::CHANGE))
                });
                let this = row(Carried::Header("effective_date"), Carried::Filed(made.shown(Format::CHANGE)));
                next.carry(&block, &["rate_changes"], Carried::List(earlier.chain([this]).collect()));
                let latest =
                    experience.history.rates.last().map(|level| typed(level.input.effective_date, Format::Date));
                next.restate(format!("the history of rate changes for \"{name}\""), latest.unwrap_or_default(), made);
            }
            if let Some(average) = coverage.current_average_premium {
                next.restate(format!("the average premium at current rates for \"{name}\""), average.value(), made);
            }
            if credibility.as_ref().is_some_and(|it| it.complement == Complement::TrendedPresentRates) {
                next.carry(&block, &["credibility", "prior_indicated_change"], change.indicated.shown(Format::CHANGE));
            }
        }
    }
}
