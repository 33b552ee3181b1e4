//! The periods over which a year of experience is carried to the future, from the dates alone.

use jiff::civil::Date;

use crate::figure::{Figure, calendar};
use crate::input::Age;

/// From an average date in the past to one in the future.
#[derive(Clone, Copy, Debug)]
pub struct Period {
    pub from: Figure,
    pub years: Figure,
}

/// The date some months before the day after a year's end.
fn months_before(year_ending: Date, months: f64) -> Figure {
    Figure::from(calendar::serial(year_ending) + 1.0).months_later(-months)
}

/// From a year's average accident to that under annual policies written for a year from `effective`.
pub fn of_losses(year_ending: Date, effective: Figure) -> Period {
    let from = months_before(year_ending, 6.0);
    Period { from, years: from.years_until(effective.months_later(12.0)) }
}

/// From the average writing of the annual policies that were earned in a year, to the average
/// writing in the year from `effective`.
pub fn of_writings(year_ending: Date, effective: Figure) -> Period {
    let from = months_before(year_ending, 12.0);
    Period { from, years: from.years_until(effective.months_later(6.0)) }
}

/// The months from the start of a year to a valuation, if that is not before it.
pub fn age(year_ending: Date, evaluated: Date) -> Option<Age> {
    let months = |date: Date| date.tomorrow().map(|next| i32::from(next.year()) * 12 + i32::from(next.month())).ok();
    Age::try_from(months(evaluated)? - months(year_ending)? + 12).ok()
}
