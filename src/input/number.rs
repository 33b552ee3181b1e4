//! Numbers as people and spreadsheets write them.

use crate::diagnostic::Diagnostic;
use crate::figure::round;

/// The mark before the decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Decimal {
    #[default]
    Point,
    Comma,
    /// The file gives no way to tell whether `1.234` has decimals or thousands.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    /// Whether it was written with a percent sign, which `value` has allowed for.
    pub percent: bool,
    /// The decimal places that it was written with.
    pub places: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    NotANumber,
    Ambiguous,
}

const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '\u{2019}'];
const MINUS_SIGNS: [char; 3] = ['-', '\u{2212}', '\u{2013}'];

/// Bare digits, with or without a point. Up to 15 of them give the same number as the full parser.
#[inline]
pub fn plain(bytes: &[u8], decimal: Decimal) -> Option<f64> {
    const TENS: [f64; 16] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
    let (mut digits, mut point): (i64, Option<usize>) = (0, None);
    if bytes.len() > 15 || !bytes.first()?.is_ascii_digit() {
        return None;
    }
    for (position, byte) in bytes.iter().enumerate() {
        match byte {
            b'0'..=b'9' => digits = digits * 10 + i64::from(byte - b'0'),
            b'.' if point.is_none() && decimal == Decimal::Point => point = Some(position),
            _ => return None,
        }
    }
    Some(point.map_or(digits as f64, |point| digits as f64 / TENS[bytes.len() - 1 - point]))
}

/// Reads `$1,234`, `(1,234)`, `1 234`, `+5.9%`, `$100K` and their like.
pub fn parse(text: &str, decimal: Decimal) -> Result<Number, Unreadable> {
    if let Some(value) = plain(text.as_bytes(), Decimal::Unknown) {
        return Ok(Number { value, percent: false, places: 0 });
    }
    let is_full_width = |c: char| ('\u{ff01}'..='\u{ff5e}').contains(&c);
    if !text.is_ascii() && text.contains(is_full_width) {
        return parse(&super::names::composed(text), decimal);
    }
    if let Some(negative) = text.strip_suffix(")%") {
        return parse(&format!("{}%)", negative.trim_end_matches([')', '%'])), decimal);
    }
    if !text.contains(|c: char| c.is_ascii_digit()) {
        return Err(Unreadable::NotANumber);
    }
    let mut rest = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{20ac}' | '\u{a3}'));
    let mut signs: Vec<bool> = Vec::new();
    rest = rest.strip_prefix('$').unwrap_or(rest).trim_start();
    if let Some(inner) = rest.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')) {
        (rest, signs) = (inner.trim(), vec![true]);
    }
    if let Some(unsigned) = rest.strip_prefix(MINUS_SIGNS).or_else(|| rest.strip_suffix('-')) {
        rest = unsigned;
        signs.push(true);
    } else if let Some(unsigned) = rest.strip_prefix('+') {
        rest = unsigned;
        signs.push(false);
    }
    rest = rest.strip_prefix('$').unwrap_or(rest).trim();

    let percent = rest.ends_with('%');
    let mut exponent: i32 = match rest.chars().last() {
        Some('%') => -2,
        Some('K' | 'k') => 3,
        Some('M') => 6,
        _ => 0,
    };
    if exponent != 0 {
        rest = rest.strip_suffix("MM").unwrap_or(&rest[..rest.len() - 1]).trim_end();
    } else if let Some((digits, power)) = rest.split_once(['e', 'E']) {
        (rest, exponent) = (digits, power.parse().map_err(|_| Unreadable::NotANumber)?);
    }

    let digits = plain_digits(rest, decimal)?;
    // Shifting the written digits keeps 5.9% the same number as 0.059.
    let size: f64 = format!("{digits}e{exponent}").parse().map_err(|_| Unreadable::NotANumber)?;
    let places = places(&digits, exponent, size);
    match signs[..] {
        _ if !size.is_finite() => Err(Unreadable::NotANumber),
        [] | [false] => Ok(Number { value: size, percent, places }),
        [true] => Ok(Number { value: 0.0 - size, percent, places }),
        _ => Err(Unreadable::NotANumber),
    }
}

/// The places of plain digits that a power of ten has moved. Digits past the fifteenth are only a program's noise.
fn places(digits: &str, exponent: i32, size: f64) -> u8 {
    let written = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len() - 1);
    if digits.trim_matches(['0', '.']).len() > 16 {
        return (0..15).find(|places| (round(size, *places) - size).abs() <= size * 1e-14).unwrap_or(15);
    }
    (written as i64 - i64::from(exponent)).clamp(0, 15) as u8
}

/// Reads a table's cell, in which a dash alone is an accountant's zero.
pub fn in_cell(text: &str, decimal: Decimal) -> Result<Number, Unreadable> {
    let bare = text.trim_matches(|c: char| c == '$' || c.is_whitespace());
    if bare.strip_prefix(MINUS_SIGNS).or(bare.strip_prefix('\u{2014}')) == Some("") {
        return Ok(Number { value: 0.0, percent: false, places: 0 });
    }
    parse(text, decimal)
}

/// The error for a number that reads two ways.
pub fn ambiguous(text: &str) -> Diagnostic {
    Diagnostic::error(format!("the mark in `{text}` could stand before decimals or between thousands"))
        .hint("say which is the decimal mark, with `{file: ..., decimal: comma}` or `point`. In `calc`, `--decimal`")
}

/// The number that a text is, if it is one with a decimal point.
pub fn plain_number(text: &str) -> Option<f64> {
    parse(text, Decimal::Point).ok().map(|number| number.value)
}

/// The digits with a decimal point and no grouping, provided that the grouping was in threes.
fn plain_digits(text: &str, decimal: Decimal) -> Result<String, Unreadable> {
    let (point, group): (char, char) = if decimal == Decimal::Comma { (',', '.') } else { ('.', ',') };
    let (whole, fraction) = text.split_once(point).unwrap_or((text, ""));
    let groups: Vec<&str> = whole.split(|c: char| c == group || GROUP_MARKS.contains(&c)).collect();
    let in_threes = match &groups[..] {
        [_] => true,
        [first, rest @ ..] => {
            (1..=3).contains(&first.len()) && !first.starts_with('0') && rest.iter().all(|part| part.len() == 3)
        }
        [] => false,
    };
    let all_digits = groups.iter().chain([&fraction]).all(|part| part.bytes().all(|byte| byte.is_ascii_digit()));
    if !in_threes || !all_digits || (whole.is_empty() && fraction.is_empty()) {
        return Err(Unreadable::NotANumber);
    }
    if decimal == Decimal::Unknown && text.contains(['.', ',']) {
        return Err(Unreadable::Ambiguous);
    }
    Ok(format!("0{}.{fraction}0", groups.concat()))
}

/// The decimal mark of some cells, from those that read only one way. If none does, it is the point, unless
/// semicolons part the cells: they go with decimal commas in some countries, and with points in others.
pub fn decimal_mark(cells: impl IntoIterator<Item = impl AsRef<str>>, semicolons: bool) -> Decimal {
    let mut has_only_comma = false;
    for cell in cells.into_iter().filter(|cell| cell.as_ref().contains(['.', ','])) {
        let cell = cell.as_ref();
        match (parse(cell, Decimal::Point).is_ok(), parse(cell, Decimal::Comma).is_ok()) {
            (true, false) => return Decimal::Point,
            (false, true) => has_only_comma = true,
            _ => {}
        }
    }
    match (has_only_comma, semicolons) {
        (true, _) => Decimal::Comma,
        (false, true) => Decimal::Unknown,
        (false, false) => Decimal::Point,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_number_meant() {
        for (text, value) in [
            ("$1,234", 1234.0),
            ("(1,234)", -1234.0),
            ("$ (1,234.50)", -1234.5),
            ("-$5", -5.0),
            ("(5.0)%", -0.05),
            ("$1.5MM", 1_500_000.0),
            ("1 234", 1234.0),
            ("+5.9%", 0.059),
            ("\u{2212}2.6 %", -0.026),
            ("$100K", 100_000.0),
            ("1.5M", 1_500_000.0),
            ("1.7044E-07", 1.7044e-7),
            (".5", 0.5),
        ] {
            assert_eq!(parse(text, Decimal::Point).map(|number| number.value), Ok(value), "{text}");
        }
        assert_eq!(parse("1.234,5", Decimal::Comma).map(|number| number.value), Ok(1234.5));
    }

    #[test]
    fn refuses_what_could_be_misread() {
        for text in ["", "-", "1,23", "0,123", "12 34", "1.2.3", "NaN", "inf", "1e999", "(-5)", "5%%", "1_000"] {
            assert_eq!(parse(text, Decimal::Point), Err(Unreadable::NotANumber), "{text}");
        }
        let mark = decimal_mark(["1.234", "12"], true);
        assert_eq!(parse("1.234", mark), Err(Unreadable::Ambiguous));
    }
}
