//! Bringing earned premium to the current rate level.

use jiff::civil::Date;

use super::inputs::{ExperienceYear, RateChange};
use crate::actuarial::on_level::{Clock, Span, on_level_factor, share_written_since};
use crate::figure::{Figure, Format, Series, about, calendar};

/// The rate level that one change brought.
pub struct Level<'a> {
    pub input: &'a RateChange,
    pub index: Figure,
    /// The index less the one before.
    step: Figure,
    time: Figure,
}

/// A year's earned exposure by the rates that it was written at.
pub struct Earnings {
    pub year_ending: Date,
    /// For each change, the share written on or after it.
    pub shares: Vec<Figure>,
    pub average_level: Figure,
    pub factor: Figure,
}

/// The changes in order of date.
pub fn levels<'a>(changes: &'a [RateChange], clock: Clock) -> Vec<Level<'a>> {
    let mut changes: Vec<&RateChange> = changes.iter().collect();
    changes.sort_by(|a, b| a.effective_date.value().total_cmp(&b.effective_date.value()));
    let mut index: Figure = 1.0.into();
    let level = |input: &'a RateChange| {
        let RateChange { change, effective_date, .. } = input;
        about(effective_date.shown(Format::Date), || {
            let before: Figure = index;
            index = before * (1.0 + *change);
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

pub fn earnings(year: &ExperienceYear, levels: &[Level], clock: Clock, term: Figure) -> Earnings {
    let end: Figure = (calendar::serial(year.year_ending) + 1.0).into();
    let period: Span =
        Span { start: clock.time(year_start(year.year_ending)).called("start"), end: clock.time(end).called("end") };
    let share = |level: &Level| {
        about(format!("written from {}", level.input.effective_date.shown(Format::Date)), || {
            share_written_since(level.time, period, term)
        })
    };
    let shares: Vec<Figure> = levels.iter().map(share).collect();
    let (average_level, factor): (Figure, Figure) = levels.last().map_or((1.0.into(), 1.0.into()), |current| {
        let average: Figure =
            1.0 + (Series::of(&shares, |share| *share) * Series::of(levels, |level| level.step)).sum();
        (average, on_level_factor(current.index, average))
    });
    Earnings { year_ending: year.year_ending, shares, average_level, factor }
}
