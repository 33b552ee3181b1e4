//! Dates as people and spreadsheets write them.

use jiff::civil::Date;

use super::node::Style;
use super::period::{self, Period, Suffix};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// Reads `12/31/15`, `2015-12-31`, `31-Dec-2015`, `December 31, 2015`, `20151231` and `2015Q4`, the last as
/// the quarter's last day.
pub fn parse(text: &str, style: Style) -> Option<Date> {
    let text = without_time(text.trim()).to_lowercase();
    if text.contains('q') {
        return period::parse(&text, Suffix::Month).filter(|it| matches!(it, Period::Part { .. }))?.end(12);
    }
    if text.len() == 8 && text.bytes().all(|byte| byte.is_ascii_digit()) && ["19", "20"].contains(&&text[..2]) {
        return Date::new(full_year(&text[..4])?, text[4..6].parse().ok()?, text[6..].parse().ok()?).ok();
    }
    let [first, second, third] = parts(&text)?;
    let (year, month, day): (&str, i8, &str) = match (month_named(first), month_named(second)) {
        (Some(month), _) => (third, month, second),
        (_, Some(month)) if first.len() == 4 => (first, month, third),
        (_, Some(month)) => (third, month, first),
        _ if text.contains([' ', ',']) => return None,
        _ if first.len() == 4 => (first, second.parse().ok()?, third),
        _ if style.day_first || text.contains('.') => (third, second.parse().ok()?, first),
        _ => (third, first.parse().ok()?, second),
    };
    Date::new(full_year(year)?, month, day.parse().ok()?).ok()
}

/// Which of the first two numbers is the day, in a column of dates such as 01/04/2025.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    MonthFirst,
    DayFirst,
    /// They are read with the month first, which puts them all in January.
    InDoubt,
}

/// A column has the day first if it must, or if the other way turns the firsts of months into days of one January.
pub fn order<'a>(column: impl Iterator<Item = &'a str>) -> Order {
    let day_first = Style { day_first: true, ..Style::default() };
    let readings = column
        .filter(|text| text.contains(['/', '-']))
        .map(|text| [parse(text, Style::default()), parse(text, day_first)]);
    let readings: Vec<[Option<Date>; 2]> = readings.filter(|[one, other]| one != other).collect();
    if readings.iter().any(|[_, day_first]| day_first.is_none()) {
        return Order::MonthFirst;
    }
    let Some(mut dates) = readings.iter().map(|[month_first, _]| *month_first).collect::<Option<Vec<Date>>>() else {
        return Order::DayFirst;
    };
    dates.sort();
    dates.dedup();
    if dates.is_empty() || dates.iter().any(|date| date.month() != 1) {
        return Order::MonthFirst;
    }
    if dates.array_windows().any(|[one, next]| one.year() == next.year()) { Order::DayFirst } else { Order::InDoubt }
}

fn without_time(text: &str) -> &str {
    let Some(colon) = text.find(':') else { return text };
    // SAS writes `31OCT2023:00:00:00`.
    if run_together(&text[..colon]).is_some() {
        return &text[..colon];
    }
    text[..colon].rfind([' ', 'T']).map_or(text, |end| text[..end].trim_end())
}

fn parts(text: &str) -> Option<[&str; 3]> {
    let parts: Vec<&str> = text.split(['/', '-', '.', ' ', ',']).filter(|part| !part.is_empty()).collect();
    parts.try_into().ok().or_else(|| run_together(text))
}

/// The day, month and year of `31MAR2023`.
fn run_together(text: &str) -> Option<[&str; 3]> {
    let (day, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).filter(|at| (1..=2).contains(at))?);
    let (month, year) = rest.split_at_checked(3)?;
    (month.bytes().all(|byte| byte.is_ascii_alphabetic()) && year.bytes().all(|byte| byte.is_ascii_digit()))
        .then_some([day, month, year])
}

pub fn month_named(word: &str) -> Option<i8> {
    let position = MONTHS.iter().position(|month| word.len() >= 3 && month.starts_with(word))?;
    i8::try_from(position + 1).ok()
}

/// Two digits stand for 1950 to 2049.
pub fn full_year(text: &str) -> Option<i16> {
    match (text.len(), text.parse::<i16>().ok()?) {
        (2, year @ 0..50) => Some(2000 + year),
        (2, year @ 50..) => Some(1900 + year),
        (4, year @ 1901..=2999) => Some(year),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_date_meant() {
        for text in [
            "12/31/15",
            "2015-12-31",
            "31-Dec-2015",
            "2015Q4",
            "Q4 2015",
            "December 31, 2015",
            "31.12.2015",
            "31DEC2015",
            "31Dec15:00:00:00",
            "2015-12-31 00:00:00",
        ] {
            assert_eq!(parse(text, Style::default()), Some(Date::constant(2015, 12, 31)), "{text}");
        }
        for text in ["31/12/2015", "2/30/2015", "2015", "1,200,15", "2015Q5"] {
            assert_eq!(parse(text, Style::default()), None, "{text}");
        }
    }

    #[test]
    fn a_column_is_day_first_when_it_must_be_or_would_be_days_apart() {
        for (column, expected) in [
            (&["1/7/2015", "31/12/2015"][..], Order::DayFirst),
            (&["01/01/2022", "01/04/2022", "01/07/2022"], Order::DayFirst),
            (&["1/7/2015", "1/7/2016"], Order::InDoubt),
            (&["01/07/2022", "01/01/2025"], Order::InDoubt),
            (&["7/1/2015", "1/8/2015"], Order::MonthFirst),
            (&["31/12/2015", "12/31/2016"], Order::MonthFirst),
        ] {
            assert_eq!(order(column.iter().copied()), expected, "{column:?}");
        }
    }
}
