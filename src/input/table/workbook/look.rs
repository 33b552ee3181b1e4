//! What a cell shows: its value, in the light of its number format. No digit that the value has is dropped.

use calamine::Data;
use jiff::civil::Date;

use crate::figure::calendar;
use crate::input::node::{Behind, Style};
use crate::input::table::options::DecimalMark;

/// What a number format does to the meaning of a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Look {
    #[default]
    General,
    /// With so many decimal places.
    Fixed(u8),
    /// The same, in groups of three digits or after a dollar sign.
    Amount { places: u8, is_grouped: bool, is_money: bool },
    /// A code, with leading zeros up to so many digits.
    Padded(u8),
    /// With at least so many decimal places.
    Percent(u8),
    /// A number with a percent sign after it, and not multiplied by 100.
    PercentSign,
    /// A date of which only the year shows.
    Year,
    /// A date of which the month and the year show.
    Month,
}

/// A cell's text, and anything that it holds and does not show.
pub struct Showing {
    pub text: String,
    pub behind: Option<Behind>,
}

impl Look {
    /// The look of a format that every workbook has, by its number.
    pub fn built_in(id: u32) -> Self {
        match id {
            1 => Self::Fixed(0),
            2 => Self::Fixed(2),
            3 | 5 | 6 | 37 | 38 | 41 | 42 => {
                Self::Amount { places: 0, is_grouped: true, is_money: matches!(id, 5 | 6 | 42) }
            }
            4 | 7 | 8 | 39 | 40 | 43 | 44 => {
                Self::Amount { places: 2, is_grouped: true, is_money: matches!(id, 7 | 8 | 44) }
            }
            9 => Self::Percent(0),
            10 => Self::Percent(2),
            17 => Self::Month,
            _ => Self::General,
        }
    }

    /// The look of a format's code, such as `#,##0.00`.
    pub fn of_code(code: &str) -> Self {
        let (mut marks, mut literal) = (String::new(), String::new());
        let mut characters = code.chars();
        while let Some(c) = characters.next() {
            match c {
                ';' => break,
                '"' => literal.extend(characters.by_ref().take_while(|c| *c != '"')),
                '\\' => literal.extend(characters.next()),
                '[' => _ = characters.by_ref().find(|c| *c == ']'),
                '_' | '*' => _ = characters.next(),
                c => marks.push(c.to_ascii_lowercase()),
            }
        }
        let marks = marks.trim();
        let decimals = marks.split_once('.').map_or("", |(_, decimals)| decimals);
        let places = decimals.bytes().take_while(|byte| *byte == b'0').take(15).count() as u8;
        let is_money = marks.contains('$') || literal.contains('$') || code.contains("[$$");
        match marks {
            _ if marks.contains('%') => Self::Percent(places),
            _ if literal.contains('%') => Self::PercentSign,
            _ if marks.contains('y') && !marks.contains('d') && marks.contains('m') => Self::Month,
            _ if marks.contains('y') && !marks.contains('d') => Self::Year,
            _ if (2..16).contains(&marks.len()) && marks.bytes().all(|byte| byte == b'0') => {
                Self::Padded(marks.len() as u8)
            }
            // A comma after the last digit shows thousands, and its decimals are not the value's.
            _ if !marks.contains('0')
                || marks.contains(['e', '/'])
                || marks.ends_with(',')
                || decimals.contains('#') =>
            {
                Self::General
            }
            _ if marks.contains(',') || is_money => Self::Amount { places, is_grouped: marks.contains(','), is_money },
            _ => Self::Fixed(places),
        }
    }

    pub fn show(self, value: Data, decimal: Option<DecimalMark>) -> Showing {
        let plain = |text: String| Showing { text, behind: None };
        let mut number = match value {
            Data::Int(number) => self.number(number as f64),
            Data::Float(number) => self.number(number),
            Data::DateTime(date) if calendar::date(date.as_f64()).is_some() => {
                let (year, month, day, ..) = date.to_ymd_hms_milli();
                let date = Date::new(year as i16, month as i8, day as i8);
                return date.map_or_else(|_| plain("#NUM!".to_owned()), |date| self.date(date));
            }
            Data::DateTime(_) => return plain("#NUM!".to_owned()),
            Data::DateTimeIso(text) => {
                return crate::input::date::parse(&text, Style::default())
                    .map_or_else(|| plain(text), |date| self.date(date));
            }
            Data::String(text) | Data::DurationIso(text) => return plain(text),
            Data::Bool(flag) => return plain(flag.to_string()),
            Data::Error(error) => return plain(error.to_string()),
            Data::Empty => return plain(String::new()),
        };
        if decimal == Some(DecimalMark::Comma) {
            number.text = number.text.replace('.', ",");
        }
        number
    }

    /// A number's text with the signs and zeros that it is printed with.
    pub fn printed(self, text: &str) -> String {
        let bare = text.trim_end_matches('%');
        let (sign, digits) = bare.strip_prefix('-').map_or(("", bare), |digits| ("-", digits));
        let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
        match self {
            _ if whole.is_empty() || !whole.bytes().chain(decimals.bytes()).all(|byte| byte.is_ascii_digit()) => {
                text.to_owned()
            }
            Self::Percent(places @ 1..) if bare != text => {
                format!("{sign}{whole}.{decimals:0<0$}%", usize::from(places))
            }
            Self::Amount { is_grouped, is_money, .. } if bare == text => {
                let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
                let dollar = if is_money { "$" } else { "" };
                format!("{sign}{dollar}{}{}", groups.join(if is_grouped { "," } else { "" }), &digits[whole.len()..])
            }
            _ => text.to_owned(),
        }
    }

    fn date(self, date: Date) -> Showing {
        let text = match self {
            Self::Year if (date.month(), date.day()) != (12, 31) => date.year().to_string(),
            // A month that is typed into a cell becomes its first day.
            Self::Month if date.day() == 1 => date.strftime("%b %Y").to_string(),
            _ => return Showing { text: date.to_string(), behind: None },
        };
        Showing { text, behind: Some(Behind::Date(date)) }
    }

    fn number(self, value: f64) -> Showing {
        let digits = significant(if matches!(self, Self::Percent(_)) { value * 100.0 } else { value });
        let own_places = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let text = match self {
            // Past 15 digits a spreadsheet has only zeros, and what was typed is lost.
            _ if value.abs() >= 1e15 => format!("{value:.14E}").replace('E', "E+"),
            Self::Percent(_) | Self::PercentSign => format!("{digits}%"),
            Self::Padded(width) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                format!("{digits:0>0$}", usize::from(width))
            }
            Self::Fixed(places) | Self::Amount { places, .. } if own_places > usize::from(places) => {
                return Showing { text: digits, behind: Some(Behind::Places(places)) };
            }
            Self::Fixed(places) | Self::Amount { places, .. } if own_places < usize::from(places) => {
                let point = if own_places == 0 { "." } else { "" };
                format!("{digits}{point}{}", "0".repeat(usize::from(places) - own_places))
            }
            _ => digits,
        };
        Showing { text, behind: None }
    }
}

/// A number to the 15 significant digits that a spreadsheet has, without the noise of its binary arithmetic.
fn significant(value: f64) -> String {
    let short = value.to_string();
    if short.len() <= 15 {
        return short;
    }
    format!("{value:.14e}").parse::<f64>().map_or(short, |value| value.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_what_its_format_shows_with_no_digit_lost() {
        for (code, value, text) in [
            ("General", 385.000_000_000_000_06, "385"),
            ("0.0%", 0.35, "35%"),
            ("0%", 0.0725, "7.25%"),
            ("0.0\"%\"", 3.5, "3.5%"),
            ("00", 1.0, "01"),
            ("00000", 6021.0, "06021"),
            ("_(\"$\"* #,##0.00_);_(\"$\"* \\(#,##0.00\\)", 2.0, "2.00"),
            ("[$$-409]#,##0.000", 0.08, "0.080"),
            ("#,##0", 404.25, "404.25"),
            ("#,##0.0,", 1500.0, "1500"),
            ("General", 4.10025e17, "4.10025000000000E+17"),
        ] {
            assert_eq!(Look::of_code(code).show(Data::Float(value), None).text, text, "{code}");
        }
        assert_eq!(
            ["yyyy", "[$-409]mmm\\-yy;@", "m/d/yy"].map(Look::of_code),
            [Look::Year, Look::Month, Look::General]
        );
    }
}
