//! Bringing earned premium to the current rate level.

use jiff::civil::Date;

use super::inputs::{Coverage, RateChange};
use super::trend::Future;
use crate::actuarial::on_level::{Clock, Gathering, Span, on_level_factor, share};
use crate::figure::{Figure, Format, Series, about, calendar};
use crate::input::Rounding;

/// The format of a rate level and of a factor.
pub const FINE: Format = Format::Number(4);

/// The level that one change brought.
pub struct Level<'a> {
    pub input: &'a RateChange,
    pub index: Figure,
    /// The index less the one before.
    step: Figure,
    time: Figure,
}

/// A coverage's past changes, each kind in order of date.
pub struct History<'a> {
    /// Those that apply to policies written from their date.
    pub rates: Vec<Level<'a>>,
    /// Those that apply to all exposure earned from their date.
    pub laws: Vec<Level<'a>>,
    /// The level that they have brought together, if there are any.
    pub current: Option<Figure>,
    pub gathering: Gathering,
}

/// A year's earned exposure by the rates that it was charged.
pub struct Earnings {
    pub year_ending: Date,
    /// For each change in rates, the share written on or after it.
    pub shares: Vec<Figure>,
    /// For each change in the law, the share earned on or after it.
    pub law_shares: Vec<Figure>,
    pub average_level: Figure,
    pub factor: Figure,
}

fn levels<'a>(changes: &'a Option<Vec<RateChange>>, clock: Clock, rounding: Rounding) -> Vec<Level<'a>> {
    let mut changes: Vec<&RateChange> = changes.iter().flatten().collect();
    changes.sort_by(|a, b| a.effective_date.value().total_cmp(&b.effective_date.value()));
    let mut index: Figure = 1.0.into();
    let level = |input: &'a RateChange| {
        let RateChange { change, effective_date, .. } = input;
        about(effective_date.shown(Format::Date), || {
            let before = index;
            index = rounding.of(before * (1.0 + *change), FINE);
            Level {
                input,
                index,
                step: (index - before).called("rise in the rate level"),
                time: clock.time(*effective_date).called("time of the change"),
            }
        })
    };
    changes.into_iter().map(level).collect()
}

/// The first day of the year that ends on a date.
pub fn year_start(year_ending: Date) -> Figure {
    Figure::from(calendar::serial(year_ending) + 1.0).months_later(-12.0)
}

/// What some levels add to a year's average one, by the share of the year that each reaches.
fn added(shares: &[Figure], levels: &[Level]) -> Option<Figure> {
    (!levels.is_empty()).then(|| (Series::of(shares, |share| *share) * Series::of(levels, |level| level.step)).sum())
}

impl<'a> History<'a> {
    /// Chains a coverage's changes.
    pub fn new(coverage: &'a Coverage, future: Future) -> Self {
        let rates = levels(&coverage.rate_changes, future.clock, future.rounding);
        let laws = levels(&coverage.law_changes, future.clock, future.rounding);
        let latest = rates.last().into_iter().chain(laws.last()).map(|level| level.index);
        let current = latest.reduce(|rates, laws| future.rounding.of(rates * laws, FINE));
        Self { rates, laws, current, gathering: coverage.gathering() }
    }

    /// One year's average rate level, and the factor that brings it to the current one.
    pub fn earnings(&self, year_ending: Date, future: Future) -> Earnings {
        let end = Figure::from(calendar::serial(year_ending) + 1.0);
        let start = future.clock.time(year_start(year_ending)).called("start");
        let year = Span { start, end: future.clock.time(end).called("end") };
        let reached = |written: Option<&Level>, earned: Option<&Level>| {
            let dates = [("written", written), ("earned", earned)].into_iter().filter_map(|(verb, level)| {
                Some(format!("{verb} from {}", level?.input.effective_date.shown(Format::Date)))
            });
            about(dates.collect::<Vec<_>>().join(" and "), || {
                share(self.gathering, written.map(|it| it.time), earned.map(|it| it.time), year, future.term)
            })
        };
        let after = |law: Option<&Level>| self.rates.iter().map(|rate| reached(Some(rate), law)).collect::<Vec<_>>();
        let shares = after(None);
        let law_shares: Vec<Figure> = self.laws.iter().map(|law| reached(None, Some(law))).collect();
        // A change in the law multiplies whatever rates the exposure that it reaches was written at.
        let at_rates = |(law, share): (&Level, &Figure)| {
            added(&after(Some(law)), &self.rates).map_or(*share, |more| *share + more)
        };
        let weights: Vec<Figure> = self.laws.iter().zip(&law_shares).map(at_rates).collect();
        let parts = added(&shares, &self.rates).into_iter().chain(added(&weights, &self.laws));
        let average = parts.fold(Figure::from(1.0), |sum, part| sum + part);
        let average_level = future.rounding.of(average, FINE);
        let factor = self.current.map_or_else(|| 1.0.into(), |current| on_level_factor(current, average_level));
        Earnings { year_ending, shares, law_shares, average_level, factor }
    }
}
