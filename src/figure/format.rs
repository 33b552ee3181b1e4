//! How figures are printed. Rounding here is for display, and no later step sees it.

use super::pattern::Pattern;
use super::{Figure, calendar, record, round};

/// A display format. The number in a variant is its decimal places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Format {
    /// `1,234.50`
    Number(u8),
    /// `$1,235`
    Dollars(u8),
    /// `4.8%`
    Percent(u8),
    /// `+4.8%`
    Change(u8),
    /// `+4.8%`, or `N.C.` for none.
    ChangeOrNone(u8),
    /// A limit in thousands: `1,000` for a million.
    Thousands,
    /// `1.7044E-07`
    Scientific(u8),
    /// `7/1/2019`
    Date,
    /// `July 1, 2019`
    LongDate,
    /// Any other that a filing gives.
    Pattern(&'static Pattern),
}

/// A figure with the format that it is printed in.
#[derive(Clone, Copy, Debug)]
pub struct Shown {
    pub figure: Figure,
    pub format: Format,
}

/// How many of a percentage's decimal places lie before its point.
pub const PERCENT_PLACES: u8 = 2;
const MOST_PLACES: u8 = 10;
/// A result whose decimals do not end is printed with this many more than are usual for it.
const EXTRA_PLACES: u8 = 2;

/// The fewest decimal places, up to ten, that lose nothing of `value`.
fn places(value: f64) -> u8 {
    let is_enough = |decimals: &u8| (round(value, *decimals) - value).abs() <= value.abs() * 1e-12;
    (0..MOST_PLACES).find(is_enough).unwrap_or(MOST_PLACES)
}

impl Format {
    pub const WHOLE: Self = Self::Number(0);
    pub const DOLLARS: Self = Self::Dollars(0);
    pub const FACTOR: Self = Self::Number(3);
    pub const PERCENT: Self = Self::Percent(1);
    pub const CHANGE: Self = Self::Change(1);

    /// This format with as many more decimals as `value` has, so that a selection prints as made.
    pub fn in_full(self, value: f64) -> Self {
        match self {
            Self::Number(decimals) => Self::Number(decimals.max(places(value))),
            Self::Dollars(decimals) => Self::Dollars(decimals.max(places(value))),
            Self::Percent(decimals) => Self::Percent(decimals.max(places(value * 100.0))),
            Self::Change(decimals) => Self::Change(decimals.max(places(value * 100.0))),
            Self::ChangeOrNone(decimals) => Self::ChangeOrNone(decimals.max(places(value * 100.0))),
            other => other,
        }
    }

    /// This format with the decimals that any of these figures needs.
    pub fn for_all(self, figures: impl IntoIterator<Item = Figure>) -> Self {
        let values = figures.into_iter().map(|figure| figure.as_far_as_printed(self));
        values.fold(self, Self::in_full)
    }

    /// This format with no more than so many decimals.
    pub fn at_most(self, most: u8) -> Self {
        match self {
            Self::Number(decimals) => Self::Number(decimals.min(most)),
            Self::Dollars(decimals) => Self::Dollars(decimals.min(most)),
            other => other,
        }
    }

    /// The value as far as this format shows it.
    pub fn displayed(self, value: f64) -> f64 {
        match self {
            Self::Number(decimals) | Self::Dollars(decimals) => round(value, decimals),
            Self::Percent(decimals) | Self::Change(decimals) | Self::ChangeOrNone(decimals) => {
                round(value, decimals + 2)
            }
            Self::Thousands | Self::Scientific(_) | Self::Date | Self::LongDate => value,
            Self::Pattern(pattern) => pattern.displayed(value),
        }
    }

    /// The decimal places of the value that it shows, if it shows a fixed number of them.
    pub fn places(self) -> Option<u8> {
        let third = 1.0 / 3.0;
        let shown = self.displayed(third);
        (0..=MOST_PLACES).find(|places| shown == round(third, *places))
    }

    pub fn is_date(self) -> bool {
        matches!(self, Self::Date | Self::LongDate | Self::Pattern(Pattern::Date { .. }))
    }

    /// The spreadsheet's code for it.
    pub fn code(self) -> String {
        let decimals = |count: u8| if count == 0 { String::new() } else { format!(".{}", "0".repeat(count.into())) };
        match self {
            Self::Number(count) => format!("#,##0{}", decimals(count)),
            Self::Dollars(count) => format!("$#,##0{}", decimals(count)),
            Self::Percent(count) => format!("0{}%", decimals(count)),
            Self::Change(count) => format!("+0{0}%;-0{0}%;0{0}%", decimals(count)),
            Self::ChangeOrNone(count) => format!("+0{0}%;-0{0}%;\"N.C.\"", decimals(count)),
            Self::Thousands => "#,##0,".to_owned(),
            Self::Scientific(count) => format!("0{}E+00", decimals(count)),
            Self::Date => "m/d/yyyy".to_owned(),
            Self::LongDate => "mmmm d, yyyy".to_owned(),
            Self::Pattern(pattern) => pattern.code(),
        }
    }

    pub fn text(self, value: f64) -> String {
        let value = self.displayed(value);
        let minus = if value < 0.0 { "-" } else { "" };
        let sign = if value > 0.0 { "+" } else { minus };
        let date =
            |pattern: &str| calendar::date(value).map_or_else(String::new, |date| date.strftime(pattern).to_string());
        match self {
            Self::Number(decimals) => format!("{minus}{}", grouped(value, decimals)),
            Self::Dollars(decimals) => format!("{minus}${}", grouped(value, decimals)),
            Self::Percent(decimals) => format!("{minus}{}%", grouped(value * 100.0, decimals)),
            Self::ChangeOrNone(_) if value == 0.0 => "N.C.".to_owned(),
            Self::Change(decimals) | Self::ChangeOrNone(decimals) => {
                format!("{sign}{}%", grouped(value * 100.0, decimals))
            }
            Self::Thousands => Self::WHOLE.in_full(value / 1000.0).text(value / 1000.0),
            Self::Scientific(decimals) => {
                let written = format!("{value:.*e}", usize::from(decimals));
                let (digits, exponent) = written.split_once('e').unwrap_or((&written, "0"));
                format!("{digits}E{:+03}", exponent.parse::<i32>().unwrap_or(0))
            }
            Self::Date => date("%-m/%-d/%Y"),
            Self::LongDate => date("%B %-d, %Y"),
            Self::Pattern(pattern) => pattern.text(value),
        }
    }

    /// The value for a program to read: rounded as shown, with no sign of its unit, or an ISO date.
    pub fn bare(self, value: f64) -> String {
        match self {
            _ if self.is_date() => calendar::date(value).map_or_else(String::new, |date| date.to_string()),
            Self::Number(decimals) | Self::Dollars(decimals) => {
                format!("{:.*}", usize::from(decimals), self.displayed(value))
            }
            _ => self.displayed(value).to_string(),
        }
    }
}

/// The size of `value`, with commas between the thousands.
fn grouped(value: f64, decimals: u8) -> String {
    with_commas(format!("{:.*}", usize::from(decimals), value.abs()))
}

pub(super) fn with_commas(mut text: String) -> String {
    let mut end = text.find('.').unwrap_or(text.len());
    while end > 3 {
        end -= 3;
        text.insert(end, ',');
    }
    text
}

impl Figure {
    /// This figure with every decimal that it has, and at least those of `format`.
    pub fn in_full(self, format: Format) -> Shown {
        self.shown(format.for_all([self]))
    }

    /// Its value, which is cut short where it is computed and its decimals do not end.
    fn as_far_as_printed(self, usual: Format) -> f64 {
        let decimals = match usual {
            Format::Number(decimals) | Format::Dollars(decimals) => decimals,
            Format::Percent(decimals) | Format::Change(decimals) | Format::ChangeOrNone(decimals) => decimals + 2,
            _ => return self.value,
        };
        let is_endless = places(self.value) == MOST_PLACES && !record::is_input(self.id);
        if is_endless { round(self.value, decimals + EXTRA_PLACES) } else { self.value }
    }
}

impl Shown {
    pub fn displayed(self) -> f64 {
        self.format.displayed(self.figure.value())
    }
}

impl std::fmt::Display for Shown {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.format.text(self.figure.value()))
    }
}

/// Such as "1 policy" or "1,200 policies".
pub fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{} {}", Format::WHOLE.text(count as f64), if count == 1 { one } else { several })
}

#[cfg(test)]
mod tests {
    use super::Format;

    #[test]
    fn prints_as_a_filing_does() {
        for (format, value, text) in [
            (Format::WHOLE, 1_234_567.5, "1,234,568"),
            (Format::Dollars(2), -1234.005, "-$1,234.01"),
            (Format::PERCENT, -0.0004, "0.0%"),
            (Format::CHANGE, 0.0105, "+1.1%"),
            (Format::ChangeOrNone(1), 0.0, "N.C."),
            (Format::Thousands, 62_500.0, "62.5"),
            (Format::Scientific(4), 1.7044e-7, "1.7044E-07"),
            (Format::LongDate, 43_647.0, "July 1, 2019"),
            (Format::PERCENT.in_full(0.0875), 0.0875, "8.75%"),
        ] {
            assert_eq!(format.text(value), text);
        }
    }
}
