//! How figures are printed. Rounding here is for display, and no later step sees it.

use super::{Figure, calendar, round};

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
}

/// A figure with the format that it is printed in.
#[derive(Clone, Copy, Debug)]
pub struct Shown {
    pub figure: Figure,
    pub format: Format,
}

/// The fewest decimal places, up to ten, that lose nothing of `value`.
fn places(value: f64) -> u8 {
    (0..10).find(|decimals| (round(value, *decimals) - value).abs() <= value.abs() * 1e-12).unwrap_or(10)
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
        figures.into_iter().fold(self, |format, figure| format.in_full(figure.value()))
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
        }
    }

    pub fn text(self, value: f64) -> String {
        let value: f64 = self.displayed(value);
        let minus: &str = if value < 0.0 { "-" } else { "" };
        let sign: &str = if value > 0.0 { "+" } else { minus };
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
                let written: String = format!("{value:.*e}", usize::from(decimals));
                let (digits, exponent) = written.split_once('e').unwrap_or((&written, "0"));
                format!("{digits}E{:+03}", exponent.parse::<i32>().unwrap_or(0))
            }
            Self::Date => date("%-m/%-d/%Y"),
            Self::LongDate => date("%B %-d, %Y"),
        }
    }

    /// The value for a program to read: rounded as shown, with no sign of its unit, or an ISO date.
    pub fn bare(self, value: f64) -> String {
        match self {
            Self::Date | Self::LongDate => calendar::date(value).map_or_else(String::new, |date| date.to_string()),
            Self::Number(decimals) | Self::Dollars(decimals) => {
                format!("{:.*}", usize::from(decimals), self.displayed(value))
            }
            _ => self.displayed(value).to_string(),
        }
    }
}

/// The size of `value`, with commas between the thousands.
fn grouped(value: f64, decimals: u8) -> String {
    let mut text: String = format!("{:.*}", usize::from(decimals), value.abs());
    let mut end: usize = text.find('.').unwrap_or(text.len());
    while end > 3 {
        end -= 3;
        text.insert(end, ',');
    }
    text
}

impl Figure {
    /// This figure with every decimal that it has, and at least those of `format`.
    pub fn in_full(self, format: Format) -> Shown {
        self.shown(format.in_full(self.value))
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
