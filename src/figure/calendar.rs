//! Dates as figures: days counted as a spreadsheet counts them.

use jiff::civil::Date;

use super::{Figure, Function};

const DAY_ZERO: Date = Date::constant(1899, 12, 30);

/// A date's spreadsheet serial number.
pub fn serial(date: Date) -> f64 {
    date.since(DAY_ZERO).map_or(f64::NAN, |span| f64::from(span.get_days()))
}

/// The date that a spreadsheet serial number stands for.
pub fn date(serial: f64) -> Option<Date> {
    let days = jiff::Span::new().try_days(serial.is_finite().then_some(serial)? as i64).ok()?;
    DAY_ZERO.checked_add(days).ok()
}

pub(super) fn add_months(start: f64, months: f64) -> Option<f64> {
    let months = jiff::Span::new().try_months(months as i64).ok()?;
    date(start)?.checked_add(months).ok().map(serial)
}

/// Days by the European 30/360 convention, on which spreadsheets agree.
pub(super) fn days_360(start: f64, end: f64) -> Option<f64> {
    let days =
        |date: Date| f64::from(date.year()) * 360.0 + f64::from(date.month()) * 30.0 + f64::from(date.day().min(30));
    Some(days(date(end)?) - days(date(start)?))
}

impl Figure {
    /// The date some whole months after this one.
    pub fn months_later(self, months: impl Into<Figure>) -> Figure {
        Self::call(Function::AddMonths, &[self, months.into()])
    }

    /// The years from this date to a later one, with every month a twelfth of a year.
    pub fn years_until(self, end: Figure) -> Figure {
        Self::call(Function::Days360, &[self, end]) / 360.0
    }
}
