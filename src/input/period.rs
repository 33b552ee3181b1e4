//! Years, half years, quarters and months, as people and their systems write them.

use jiff::civil::Date;

use super::date::{full_year, month_named};

/// What a year and two more digits stand for in a column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Suffix {
    /// `2011-12` is December 2011.
    #[default]
    Month,
    /// `202504` is the fourth quarter.
    Quarter,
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
    /// A half year, a quarter or a month.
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
        "h" => Some(6),
        "q" | "qtr" => Some(3),
        "m" => Some(1),
        _ => None,
    }
}

/// Reads `2021`, `AY2021`, `2021-2022`, `2024H1`, `2025Q1`, `20251`, `Jan-25`, `2025-01`, `202501` and their like.
pub fn parse(text: &str, suffix: Suffix) -> Option<Period> {
    let text = text.trim().to_lowercase();
    let text = text.strip_suffix(".0").or(text.strip_suffix(".00")).unwrap_or(&text);
    if text.starts_with('-') {
        return None;
    }
    let mut runs = runs(text)?;
    let count = runs.len();
    runs.retain(|run| !YEAR_WORDS.contains(run));
    let is_digits = |run: &str| run.bytes().all(|byte| byte.is_ascii_digit());
    let numbered = |year: &str, number: &str| match suffix {
        Suffix::Month => part(year, number.parse().ok()?, 1),
        Suffix::Quarter => part(year, number.parse().ok()?, 3),
        Suffix::NextYear => None,
    };
    match runs[..] {
        [digits] if is_digits(digits) => match digits.len() {
            2 if count > 1 && !text.starts_with("year") => full_year(digits).map(Period::Year),
            4 => full_year(digits).map(Period::Year),
            5 if digits < "20500" => part(&digits[..4], digits[4..].parse().ok()?, 3),
            6 => numbered(&digits[..4], &digits[4..]),
            _ => None,
        },
        [month, year] if month_named(month).is_some() => part(year, month_named(month)?, 1),
        [year, month] if year.len() == 4 && month_named(month).is_some() => part(year, month_named(month)?, 1),
        [year, second] if year.len() == 4 => {
            let next = full_year(year)? + 1;
            let straddles = second == next.to_string() || second == format!("{:02}", next % 100);
            numbered(year, second).or(straddles.then_some(Period::Straddling(next)))
        }
        [month, year] if year.len() == 4 => part(year, month.parse().ok()?, 1),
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

/// What the last two digits mean in a column of periods such as `2011-12`.
pub fn suffix<'a>(column: impl Iterator<Item = &'a str> + Clone) -> Suffix {
    let straddles = |text: &str| matches!(parse(text, Suffix::NextYear), Some(Period::Straddling(_)));
    let month = |text: &str| match parse(text, Suffix::Month) {
        Some(Period::Part { end, months: 1 }) if !text.contains(char::is_alphabetic) => Some(end),
        _ => None,
    };
    let months: Vec<Date> = column.clone().filter_map(month).collect();
    let has = |number: i8| months.iter().any(|end| end.month() == number);
    if months.is_empty() {
        Suffix::Month
    } else if column.clone().filter(|text| straddles(text)).count() > 1
        && column.filter(|text| month(text).is_some()).all(straddles)
    {
        Suffix::NextYear
    } else if has(1)
        && has(4)
        && months.iter().all(|end| end.month() <= 4)
        && months.iter().any(|end| end.year() != months[0].year())
    {
        Suffix::Quarter
    } else {
        Suffix::Month
    }
}

impl Period {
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
            (&["2024H1", "H1 2024", "1H24"], Period::Part { end: date(2024, 6, 30), months: 6 }),
            (
                &["2025Q1", "20251", "Q1 2025", "1Q25", "25Q1", "Q12025"],
                Period::Part { end: date(2025, 3, 31), months: 3 },
            ),
            (
                &["Jan-25", "2025-01", "202501", "January 2025", "1/2025", "2025M01", "2025 Jan"],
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
        assert_eq!(suffix(["202501", "202502", "202503", "202504"].into_iter()), Suffix::Month);
    }
}
