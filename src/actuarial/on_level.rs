//! Premium at current rates, by the parallelogram method: policies are taken to be written evenly through time.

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
        let date = calendar::date(day.value()).unwrap_or_default();
        let new_year: Figure = calendar::serial(date.first_of_year()).into();
        let elapsed = match self {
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
fn share_written_since(since: Figure, period: Span, term: Figure) -> Figure {
    let triangle = |side: Figure| side.max(0.0).pow(2.0) / 2.0;
    let earned_by =
        |time: Figure, name: &str| ((triangle(time - since) - triangle(time - since - term)) / term).called(name);
    (earned_by(period.end, "earned by the year's end") - earned_by(period.start, "earned by its start"))
        / (period.end - period.start)
}

pub fn on_level_factor(current_level: Figure, average_level: Figure) -> Figure {
    (current_level / average_level).round(4)
}

/// What a year of experience gathers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gathering {
    /// The exposure that is earned in it.
    CalendarYear,
    /// The exposure that is written in it.
    PolicyYear,
}

/// The share of a year's exposure that was written at or after one time and is earned at or after another. A change in
/// rates has only the first, and a change in the law that reaches policies in force only the second.
pub fn share(
    gathering: Gathering,
    written: Option<Figure>,
    earned: Option<Figure>,
    year: Span,
    term: Figure,
) -> Figure {
    let length = || year.end - year.start;
    let within = |time: Figure| time.max(year.start).min(year.end);
    let triangle = |side: Figure| side.max(0.0).pow(2.0) / 2.0;
    match (gathering, written, earned) {
        (_, None, None) => 1.0.into(),
        (Gathering::CalendarYear, Some(written), None) => share_written_since(written, year, term),
        (Gathering::CalendarYear, None, Some(since)) | (Gathering::PolicyYear, Some(since), None) => {
            (year.end - within(since)) / length()
        }
        (Gathering::CalendarYear, Some(written), Some(earned)) => {
            let earned_by = |time: Figure| (triangle(time - written) - triangle(time - written - term)) / term;
            (earned_by(year.end) - earned_by(within(earned))) / length()
        }
        (Gathering::PolicyYear, written, Some(earned)) => {
            let written_by = |time: Figure| (triangle(time + term - earned) - triangle(time - earned)) / term;
            (written_by(year.end) - written_by(written.map_or(year.start, within))) / length()
        }
    }
}
