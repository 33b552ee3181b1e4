//! Premium at current rates, by the parallelogram method: policies are taken to be written evenly through time.

use jiff::civil::Date;

use crate::figure::{Figure, calendar};

/// How a date becomes a point in time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    /// By its day among its own year's 365 or 366.
    Days,
    /// With every month a twelfth of a year, as textbooks have it.
    Months,
}

impl Clock {
    /// The start of a day, in years.
    pub fn time(self, day: Figure) -> Figure {
        let date: Date = calendar::date(day.value()).unwrap_or_default();
        let new_year: Figure = calendar::serial(date.first_of_year()).into();
        let elapsed: Figure = match self {
            Self::Days => (day - new_year) / f64::from(date.days_in_year()),
            Self::Months => new_year.years_until(day),
        };
        f64::from(date.year()) + elapsed
    }
}

/// A stretch of time, in years.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub start: Figure,
    pub end: Figure,
}

/// The share of a period's earned exposure that was written at or after a time, on policies of `term` years.
pub fn share_written_since(since: Figure, period: Span, term: Figure) -> Figure {
    let triangle = |side: Figure| side.max(0.0).pow(2.0) / 2.0;
    let earned_by =
        |time: Figure, name: &str| ((triangle(time - since) - triangle(time - since - term)) / term).called(name);
    (earned_by(period.end, "earned by the year's end") - earned_by(period.start, "earned by its start"))
        / (period.end - period.start)
}

pub fn on_level_factor(current_level: Figure, average_level: Figure) -> Figure {
    (current_level / average_level).round(4)
}
