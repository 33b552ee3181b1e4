//! The period in which losses arose.

use jiff::civil::Date;
use serde_json::{Value as Json, json};

use crate::figure::{Format, calendar};
use crate::input::node::Node;
use crate::input::period::Period;
use crate::input::{Read, Reader};

/// The period in which losses arose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// A year, or a period that is merely counted.
    Numbered(u32),
    /// A period named by a date, which as a rule is its last.
    Ending(Date),
}

/// A point in time, in months from the year 0. A date stands for the end of its month, or the start if it is the first.
pub type Month = i32;

pub fn month_of(date: Date) -> Month {
    i32::from(date.year()) * 12 + i32::from(date.month()) - i32::from(date.day() == 1)
}

/// The last day before a point in time.
pub fn day_ending(month: Month) -> Option<Date> {
    let year = i16::try_from((month - 1).div_euclid(12)).ok()?;
    Date::new(year, (month - 1).rem_euclid(12) as i8 + 1, 1).ok().map(Date::last_of_month)
}

impl Origin {
    pub fn key(self) -> String {
        match self {
            Self::Numbered(number) => number.to_string(),
            Self::Ending(date) => date.to_string(),
        }
    }

    pub fn label(self) -> String {
        match self {
            Self::Numbered(number) => number.to_string(),
            Self::Ending(date) => Format::Date.text(calendar::serial(date)),
        }
    }

    /// Whether this is the origin that another input names, by its date or by its year alone.
    pub fn is(self, named: Self) -> bool {
        matches!((self, named), (Self::Ending(date), Self::Numbered(year)) if i64::from(date.year()) == i64::from(year))
            || self == named
    }

    /// Its place in time, where a year ends with `last_month`. A period that is merely counted is taken for a year.
    pub(super) fn month(self, last_month: i8) -> Month {
        match self {
            Self::Numbered(year) => year as i32 * 12 + i32::from(last_month),
            Self::Ending(date) => month_of(date),
        }
    }

    /// Whether it has a place in the calendar.
    pub(super) fn is_dated(self) -> bool {
        !matches!(self, Self::Numbered(..1901))
    }

    /// The origin that a cell or a heading names, if it names one.
    pub(super) fn named_in(node: &Node) -> Option<Self> {
        if let Some(date) = node.written_date() {
            return Some(Self::Ending(date));
        }
        let text = node.text()?;
        // `As of 12/31/2021`
        let figures = text.trim_start_matches(|c: char| !c.is_ascii_digit());
        if let Some(date) = crate::input::date::parse(figures, node.style()) {
            return Some(Self::Ending(date));
        }
        // Schedule P numbers its lines: `2. 2016`.
        let text = text.split_once(". ").filter(|(line, _)| line.len() <= 2).map_or(text, |(_, rest)| rest);
        match crate::input::period::parse(text, node.style().suffix) {
            Some(Period::Year(year) | Period::Straddling(year)) => Some(Self::Numbered(year as u32)),
            Some(Period::Part { end, .. }) => Some(Self::Ending(end)),
            None => match only_number(text).filter(|number| *number < 10_000) {
                Some(number) => Some(Self::Numbered(number)),
                None => node.date_of_serial().map(Self::Ending),
            },
        }
    }
}

/// The one whole number in a label such as `15 Months` or `Year 3`.
pub fn only_number(text: &str) -> Option<u32> {
    if let Some(number) = crate::input::plain_number(text).filter(|_| !text.ends_with(char::is_alphabetic)) {
        return Some(number as u32).filter(|whole| f64::from(*whole) == number);
    }
    let mut numbers = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    numbers.next().filter(|_| numbers.next().is_none() && !text.starts_with('-'))?.parse().ok()
}

impl Read for Origin {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        Self::named_in(node)
            .or_else(|| reader.fail(node.is_not("a year or a date").hint("write it like 2025, 2025Q1 or 2025-12-31")))
    }

    fn schema() -> Json {
        json!({ "title": "a year or a date", "type": ["string", "number"] })
    }
}
