//! Dates as people and spreadsheets write them.

use jiff::civil::Date;

use super::node::Locale;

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

/// Reads `12/31/15`, `2015-12-31`, `31-Dec-2015`, `December 31, 2015` and `2015Q4`, the last as
/// the quarter's last day.
pub fn parse(text: &str, locale: Locale) -> Option<Date> {
    let text: String = without_time(text.trim()).to_lowercase();
    if let Some(date) = quarter_end(&text) {
        return Some(date);
    }
    let [first, second, third] = parts(&text)?;
    let (year, month, day): (&str, i8, &str) = match (month_named(first), month_named(second)) {
        (Some(month), _) => (third, month, second),
        (_, Some(month)) if first.len() == 4 => (first, month, third),
        (_, Some(month)) => (third, month, first),
        _ if text.contains([' ', ',']) => return None,
        _ if first.len() == 4 => (first, second.parse().ok()?, third),
        _ if locale.day_first || text.contains('.') => (third, second.parse().ok()?, first),
        _ => (third, first.parse().ok()?, second),
    };
    Date::new(full_year(year)?, month, day.parse().ok()?).ok()
}

/// Whether a column holds dates that can be read only with the day first.
pub fn only_day_first<'a>(mut column: impl Iterator<Item = &'a str> + Clone) -> bool {
    let day_first: Locale = Locale { day_first: true, ..Locale::default() };
    let only = |text: &str, this: Locale, other: Locale| parse(text, this).is_some() && parse(text, other).is_none();
    column.clone().any(|text| only(text, day_first, Locale::default()))
        && !column.any(|text| only(text, Locale::default(), day_first))
}

fn without_time(text: &str) -> &str {
    let Some(colon) = text.find(':') else { return text };
    text[..colon].rfind([' ', 'T']).map_or(text, |end| text[..end].trim_end())
}

fn parts(text: &str) -> Option<[&str; 3]> {
    let parts: Vec<&str> = text.split(['/', '-', '.', ' ', ',']).filter(|part| !part.is_empty()).collect();
    parts.try_into().ok()
}

fn month_named(word: &str) -> Option<i8> {
    let position: usize = MONTHS.iter().position(|month| word.len() >= 3 && month.starts_with(word))?;
    i8::try_from(position + 1).ok()
}

/// Two digits stand for 1950 to 2049.
fn full_year(text: &str) -> Option<i16> {
    match (text.len(), text.parse::<i16>().ok()?) {
        (2, year @ 0..50) => Some(2000 + year),
        (2, year @ 50..) => Some(1900 + year),
        (4, year @ 1901..=2999) => Some(year),
        _ => None,
    }
}

fn quarter_end(text: &str) -> Option<Date> {
    let compact: String = text.replace([' ', '-', '/'], "");
    let (before, after) = compact.split_once('q')?;
    let (year, quarter): (&str, &str) = match before.len() {
        0 => (after.get(1..)?, after.get(..1)?),
        1 => (after, before),
        _ => (before, after),
    };
    let quarter: i8 = quarter.parse().ok().filter(|quarter| (1..=4).contains(quarter))?;
    Date::new(full_year(year)?, quarter * 3, 1).ok().map(Date::last_of_month)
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
            "2015-12-31 00:00:00",
        ] {
            assert_eq!(parse(text, Locale::default()), Some(Date::constant(2015, 12, 31)), "{text}");
        }
        for text in ["31/12/2015", "2/30/2015", "2015", "1,200,15", "2015Q5"] {
            assert_eq!(parse(text, Locale::default()), None, "{text}");
        }
    }

    #[test]
    fn a_column_is_day_first_only_when_it_must_be() {
        assert!(only_day_first(["1/7/2015", "31/12/2015"].into_iter()));
        assert!(!only_day_first(["1/7/2015", "1/8/2015"].into_iter()));
        assert!(!only_day_first(["31/12/2015", "12/31/2016"].into_iter()));
    }
}
