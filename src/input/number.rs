//! Numbers as people and spreadsheets write them.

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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    NotANumber,
    Ambiguous,
}

const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '\u{2019}'];
const MINUS_SIGNS: [char; 3] = ['-', '\u{2212}', '\u{2013}'];

/// Reads `$1,234`, `(1,234)`, `1 234`, `+5.9%`, `$100K` and their like.
pub fn parse(text: &str, decimal: Decimal) -> Result<Number, Unreadable> {
    let mut rest: &str = text.trim();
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

    let percent: bool = rest.ends_with('%');
    let mut exponent: i32 = match rest.chars().last() {
        Some('%') => -2,
        Some('K' | 'k') => 3,
        Some('M') => 6,
        _ => 0,
    };
    if exponent != 0 {
        rest = rest[..rest.len() - 1].trim_end();
    } else if let Some((digits, power)) = rest.split_once(['e', 'E']) {
        (rest, exponent) = (digits, power.parse().map_err(|_| Unreadable::NotANumber)?);
    }

    let digits: String = plain_digits(rest, decimal)?;
    // Shifting the written digits keeps 5.9% the same number as 0.059.
    let size: f64 = format!("{digits}e{exponent}").parse().map_err(|_| Unreadable::NotANumber)?;
    match signs[..] {
        _ if !size.is_finite() => Err(Unreadable::NotANumber),
        [] | [false] => Ok(Number { value: size, percent }),
        [true] => Ok(Number { value: 0.0 - size, percent }),
        _ => Err(Unreadable::NotANumber),
    }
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
    let in_threes: bool = match &groups[..] {
        [_] => true,
        [first, rest @ ..] => {
            (1..=3).contains(&first.len()) && !first.starts_with('0') && rest.iter().all(|part| part.len() == 3)
        }
        [] => false,
    };
    let all_digits: bool = groups.iter().chain([&fraction]).all(|part| part.bytes().all(|byte| byte.is_ascii_digit()));
    if !in_threes || !all_digits || (whole.is_empty() && fraction.is_empty()) {
        return Err(Unreadable::NotANumber);
    }
    if decimal == Decimal::Unknown && text.contains(['.', ',']) {
        return Err(Unreadable::Ambiguous);
    }
    Ok(format!("0{}.{fraction}0", groups.concat()))
}

/// The decimal mark of a table, from the cells that read only one way. Semicolons between cells
/// are a sign of decimal commas.
pub fn decimal_mark<'a>(cells: impl Iterator<Item = &'a str>, semicolons: bool) -> Decimal {
    let (mut only_point, mut only_comma, mut has_comma) = (false, false, false);
    for cell in cells.filter(|cell| cell.contains(['.', ','])) {
        let (point, comma): (bool, bool) = (parse(cell, Decimal::Point).is_ok(), parse(cell, Decimal::Comma).is_ok());
        only_point |= point && !comma;
        only_comma |= comma && !point;
        has_comma |= comma && cell.contains(',');
    }
    match (only_point, only_comma) {
        (true, _) => Decimal::Point,
        (false, true) if semicolons || has_comma => Decimal::Comma,
        _ if semicolons && has_comma => Decimal::Comma,
        _ if semicolons => Decimal::Unknown,
        _ => Decimal::Point,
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
        let mark = decimal_mark(["1.234", "12"].into_iter(), true);
        assert_eq!(parse("1.234", mark), Err(Unreadable::Ambiguous));
    }
}
