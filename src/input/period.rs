//! Years, half years, quarters and months, as people and their systems write them.

use std::collections::HashSet;

use jiff::civil::Date;

use super::date::{self, full_year, month_named};
use super::node::Style;

/// What a year and two more digits stand for in a column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Suffix {
    /// `2011-12` is December 2011.
    #[default]
    Month,
    /// `202504` is the fourth quarter.
    Quarter,
    /// `20252` is the second half.
    Half,
    /// `2011-12` runs from 2011 into 2012.
    NextYear,
}

/// A stretch of time that has a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Period {
    /// A year, which ends when the filing's fiscal year does.
    Year(i16),
    /// A year that begins in the one before this, such as `2021-2022`.
    Straddling(i16),
    /// A half year, a quarter, a month, or a year that is given by its dates.
    Part { end: Date, months: i8 },
}

/// The words that may stand with a year.
const YEAR_WORDS: [&str; 15] = [
    "ay", "cy", "py", "fy", "ry", "uy", "uw", "cay", "fye", "year", "accident", "calendar", "policy", "fiscal",
    "report",
];

/// The runs of letters and the runs of digits.
fn runs(text: &str) -> Option<Vec<&str>> {
    let mut runs = Vec::new();
    let mut rest = text.trim_end_matches('*');
    loop {
        rest = rest.trim_start_matches([' ', '-', '/', '_', '\'', ',', ':', '\u{2013}', '\u{2019}']);
        let Some(first) = rest.chars().next() else { return Some(runs) };
        let is_alike = |c: char| c.is_ascii_alphanumeric() && c.is_ascii_digit() == first.is_ascii_digit();
        let (run, after) = rest.split_at(rest.find(|c| !is_alike(c)).unwrap_or(rest.len()));
        runs.push(Some(run).filter(|run| !run.is_empty())?);
        rest = after;
    }
}

fn part(year: &str, number: i8, months: i8) -> Option<Period> {
    let end = Date::new(full_year(year)?, number.checked_mul(months)?, 1).ok()?.last_of_month();
    Some(Period::Part { end, months })
}

fn months_in(letter: &str) -> Option<i8> {
    match letter {
        "h" | "half" => Some(6),
        "q" | "qtr" | "quarter" => Some(3),
        "m" => Some(1),
        _ => None,
    }
}

/// A period that is given by its first day and its last: `1/1/2021 - 12/31/2021`.
fn between_dates(text: &str) -> Option<Period> {
    let (first, last) = [" - ", " to ", " through ", "\u{2013}", "-"].iter().find_map(|mark| text.split_once(mark))?;
    let (first, end) = (date::parse(first, Style::default())?, date::parse(last, Style::default())?);
    let months = (end.year() - first.year()) * 12 + i16::from(end.month() - first.month()) + 1;
    (first.day() == 1 && end == end.last_of_month() && (1..=12).contains(&months))
        .then_some(Period::Part { end, months: months as i8 })
}

/// Reads `2021`, `AY2021`, `2021-2022`, `2024H1`, `2025Q1`, `20251`, `Jan-25`, `2025-01`, `202501` and their like.
pub fn parse(text: &str, suffix: Suffix) -> Option<Period> {
    let text = text.trim().to_lowercase();
    let text = text.strip_suffix(".0").or(text.strip_suffix(".00")).unwrap_or(&text);
    if text.starts_with('-') {
        return None;
    }
    if let Some(span) = between_dates(text) {
        return Some(span);
    }
    let text = &text.replace(if suffix == Suffix::Quarter { "." } else { ". " }, " ");
    let mut runs = runs(text)?;
    let count = runs.len();
    runs.retain(|run| !YEAR_WORDS.contains(run) && !["st", "nd", "rd", "th"].contains(run));
    let is_digits = |run: &str| run.bytes().all(|byte| byte.is_ascii_digit());
    let numbered = |year: &str, number: &str| match suffix {
        Suffix::Month => part(year, number.parse().ok()?, 1),
        Suffix::Quarter => part(year, number.parse().ok()?, 3),
        Suffix::Half => part(year, number.parse().ok()?, 6),
        Suffix::NextYear => None,
    };
    match runs[..] {
        [digits] if is_digits(digits) => match digits.len() {
            2 if count > 1 && !text.starts_with("year") => full_year(digits).map(Period::Year),
            4 => full_year(digits).map(Period::Year),
            5 if suffix == Suffix::Half => numbered(&digits[..4], &digits[4..]),
            5 if digits < "20500" => part(&digits[..4], digits[4..].parse().ok()?, 3),
            6 => numbered(&digits[..4], &digits[4..]),
            _ => None,
        },
        [month, year] if month_named(month).is_some() => part(year, month_named(month)?, 1),
        // A spreadsheet turns `Mar-22` into `22-Mar`.
        [year, month] if month_named(month).is_some() => part(year, month_named(month)?, 1),
        [year, second] if year.len() == 4 => {
            let next = full_year(year)? + 1;
            let straddles = second == next.to_string() || second == format!("{:02}", next % 100);
            numbered(year, second).or(straddles.then_some(Period::Straddling(next)))
        }
        [number, year] if year.len() == 4 => numbered(year, number),
        // `Q12025`
        [letter, digits] if letter != "m" && is_digits(digits) => {
            part(digits.get(1..)?, digits[..1].parse().ok()?, months_in(letter)?)
        }
        [letter, number, year] if months_in(letter).is_some() => part(year, number.parse().ok()?, months_in(letter)?),
        [number, letter, year] if number.len() == 1 => part(year, number.parse().ok()?, months_in(letter)?),
        [year, letter, number] => part(year, number.parse().ok()?, months_in(letter)?),
        _ => None,
    }
}

/// What the digits after the year mean in a column of periods such as `2011-12`.
pub fn suffix<'a>(column: impl Iterator<Item = &'a str>) -> Suffix {
    let split = |text: &'a str| {
        let (one, other) = text.split_once(['-', '/', ' ', ':', '_', '.']).or_else(|| text.split_at_checked(4))?;
        let is_year_first = one.len() == 4;
        let (year, digits) = if is_year_first { (one, other) } else { (other, one) };
        let number = digits.parse().ok().filter(|_| year.len() == 4 && digits.len() <= 2)?;
        // A month is seldom written `2023-3`, and often `3/2023`.
        Some((full_year(year)?, number, is_year_first && digits.len() == 1))
    };
    let periods: Vec<(i16, u8, bool)> = column.filter_map(split).collect();
    let most = periods.iter().map(|(_, number, _)| *number).max().unwrap_or(0);
    // Numbers that go from 4, or from 2, to the next year's 1 are not months.
    let years_with =
        |wanted: u8| periods.iter().filter(move |(_, number, _)| *number == wanted).map(|(year, ..)| *year);
    let begun: HashSet<i16> = years_with(1).collect();
    let comes_round = years_with(most).any(|year| begun.contains(&(year + 1)));
    let has_one_digit = periods.iter().all(|(.., is_one_digit)| *is_one_digit);
    match most {
        _ if periods.len() > 1 && periods.iter().all(|(year, number, _)| (year + 1) % 100 == i16::from(*number)) => {
            Suffix::NextYear
        }
        2 if comes_round => Suffix::Half,
        4 if comes_round => Suffix::Quarter,
        ..=4 if has_one_digit && periods.len() > 1 => Suffix::Quarter,
        _ => Suffix::Month,
    }
}

impl Period {
    /// Its first day, if it is not a year, whose start the filing must give.
    pub fn start(self) -> Option<Date> {
        let Self::Part { end, months } = self else { return None };
        end.first_of_month().checked_sub(jiff::Span::new().months(months - 1)).ok()
    }

    /// Its last day, where a year ends with the month `last_month`.
    pub fn end(self, last_month: i8) -> Option<Date> {
        match self {
            Self::Year(year) | Self::Straddling(year) => Date::new(year, last_month, 1).ok().map(Date::last_of_month),
            Self::Part { end, .. } => Some(end),
        }
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    #[test]
    fn reads_the_period_meant() {
        for (texts, period) in [
            (&["2021", "AY2021", "AY 21", "Accident Year 2021", "2021.0", "2021*"][..], Period::Year(2021)),
            (&["2021-2022", "2021/22", "PY 2021\u{2013}2022"], Period::Straddling(2022)),
            (
                &["1/1/2024 - 6/30/2024", "2024H1", "H1 2024", "1H24"],
                Period::Part { end: date(2024, 6, 30), months: 6 },
            ),
            (
                &["2025Q1", "20251", "Q1 2025", "1Q25", "25Q1", "Q12025", "1st Qtr 2025"],
                Period::Part { end: date(2025, 3, 31), months: 3 },
            ),
            (
                &[
                    "Jan-25",
                    "2025-01",
                    "202501",
                    "January 2025",
                    "1/2025",
                    "2025M01",
                    "2025 Jan",
                    "Jan. 2025",
                    "25-Jan",
                ],
                Period::Part { end: date(2025, 1, 31), months: 1 },
            ),
        ] {
            for text in texts {
                assert_eq!(parse(text, Suffix::Month), Some(period), "{text}");
            }
        }
        for text in ["", "12", "Year 12", "45657", "20255", "202513", "2021-2023", "2025 Ultimate", "12-24", "2,021"] {
            assert_eq!(parse(text, Suffix::Month), None, "{text}");
        }
    }

    #[test]
    fn a_column_shows_what_its_last_two_digits_are() {
        assert_eq!(suffix(["2010-11", "2011-12", "2012-13"].into_iter()), Suffix::NextYear);
        assert_eq!(suffix(["2011-11", "2011-12", "2012-01"].into_iter()), Suffix::Month);
        assert_eq!(suffix(["202403", "202404", "202501"].into_iter()), Suffix::Quarter);
        assert_eq!(suffix(["2025-1", "2025-2", "2025-3"].into_iter()), Suffix::Quarter);
        for column in [["2023:4", "2024:1"], ["2023_04", "2024_01"], ["4/2023", "1/2024"], ["2023.4", "2024.1"]] {
            let periods = column.map(|text| parse(text, suffix(column.into_iter())).and_then(|it| it.end(12)));
            assert_eq!(periods, [Some(date(2023, 12, 31)), Some(date(2024, 3, 31))], "{column:?}");
        }
        for months in [["3/2023", "3/2024"], ["1/2023", "2/2023"], ["2023-01", "2024-04"], ["2023-01", "2024-02"]] {
            assert_eq!(suffix(months.into_iter()), Suffix::Month, "{months:?}");
        }
        assert_eq!(suffix(["20241", "20242", "20251"].into_iter()), Suffix::Half);
        assert_eq!(suffix(["202501", "202502", "202503", "202504"].into_iter()), Suffix::Month);
    }
}
