//! A spreadsheet's number formats, such as `0.0%` and `#,##0;(#,##0)`.

use std::collections::HashSet;
use std::sync::{LazyLock, Mutex, PoisonError};

use super::{Format, calendar, round};

const MOST_DECIMALS: usize = 10;
const LONGEST: usize = 100;
/// What prints as itself without quotation marks.
const PLAIN_MARKS: &str = "$-+()/:!^&'~{}<>= \u{a2}\u{a3}\u{a5}\u{20ac}";
/// A spreadsheet's codes for the parts of a date, longest first, each with that of `strftime`.
const DATE_PARTS: [[&str; 2]; 8] = [
    ["yyyy", "%Y"],
    ["yy", "%y"],
    ["mmmm", "%B"],
    ["mmm", "%b"],
    ["mm", "%m"],
    ["m", "%-m"],
    ["dd", "%d"],
    ["d", "%-d"],
];

/// A format that is none of the program's own.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    /// For positive numbers and then, if they are given, for negative ones and for zero.
    Number(Vec<Section>),
    Date {
        code: String,
        strftime: String,
    },
}

/// The part of a format between semicolons.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Section {
    before: String,
    /// With none, the section is words alone.
    digits: Option<Digits>,
    after: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Digits {
    /// How many digits always stand before the point.
    whole: u8,
    is_grouped: bool,
    fewest_decimals: u8,
    most_decimals: u8,
    /// How many times the number is divided by a thousand.
    thousands: u8,
    is_percent: bool,
    is_scientific: bool,
}

impl Format {
    /// The format that a spreadsheet's code stands for, or why it cannot be used.
    pub fn parse(code: &str) -> Result<Self, String> {
        if code.chars().count() > LONGEST {
            return Err(format!("it goes past the limit of {LONGEST} characters"));
        }
        if code.eq_ignore_ascii_case("general") {
            return Self::parse("0.#######");
        }
        let pattern = date(code).map_or_else(|| sections(code).map(Pattern::Number), Ok)?;
        let decimals = pattern.decimals();
        let own = [Self::Number, Self::Dollars, Self::Percent, Self::Change].map(|format| format(decimals));
        let same = own.into_iter().chain([Self::Date, Self::LongDate]).find(|own| own.code() == pattern.code());
        Ok(same.unwrap_or_else(|| Self::Pattern(kept(pattern))))
    }
}

/// Each pattern is kept once for the whole run, so that a format stays a small value that can be copied.
fn kept(pattern: Pattern) -> &'static Pattern {
    static KEPT: LazyLock<Mutex<HashSet<&'static Pattern>>> = LazyLock::new(Mutex::default);
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    kept.get(&pattern).copied().unwrap_or_else(|| {
        let pattern = &*Box::leak(Box::new(pattern));
        kept.insert(pattern);
        pattern
    })
}

fn date(code: &str) -> Option<Pattern> {
    let code = code.to_lowercase();
    let (mut rest, mut strftime) = (code.as_str(), String::new());
    while let Some(first) = rest.chars().next() {
        match DATE_PARTS.iter().find(|[part, _]| rest.starts_with(part)) {
            Some(["dd", _]) if rest.starts_with("ddd") => return None,
            Some([part, same]) => {
                strftime += same;
                rest = &rest[part.len()..];
            }
            None if "/-., ".contains(first) => {
                strftime.push(first);
                rest = &rest[1..];
            }
            None => return None,
        }
    }
    strftime.contains('%').then_some(Pattern::Date { code, strftime })
}

fn sections(code: &str) -> Result<Vec<Section>, String> {
    // A fourth section is for text.
    let sections: Vec<Section> = code.split(';').take(3).map(section).collect::<Result<_, _>>()?;
    match sections.iter().take(2).all(|section| section.digits.is_some()) {
        true => Ok(sections),
        false => Err("it has no `0` or `#` to show the digits".to_owned()),
    }
}

fn section(code: &str) -> Result<Section, String> {
    let mut section = Section::default();
    let mut rest = code;
    while let Some(first) = rest.chars().next() {
        let next = &rest[first.len_utf8()..];
        let (words, after) = match first {
            '0' | '#' | '.' if section.digits.is_none() => {
                let (digits, after) = digits(rest)?;
                section.digits = Some(digits);
                ("", after)
            }
            '"' => next.split_once('"').ok_or("a quotation mark is not closed")?,
            '\\' => split_first(next),
            // These only pad a cell.
            '_' | '*' => ("", split_first(next).1),
            '?' if section.digits.is_none() => ("", next),
            '[' if is_colour(next) => ("", next.split_once(']').map_or("", |(_, after)| after)),
            _ if PLAIN_MARKS.contains(first) => split_first(rest),
            _ => return Err(format!("`{first}` cannot stand there")),
        };
        if words.contains('"') {
            return Err("a quotation mark cannot be printed".to_owned());
        }
        let side = if section.digits.is_some() { &mut section.after } else { &mut section.before };
        side.push_str(words);
        rest = after;
    }
    Ok(section)
}

fn split_first(text: &str) -> (&str, &str) {
    text.split_at(text.chars().next().map_or(0, char::len_utf8))
}

/// A filing is printed in black.
fn is_colour(text: &str) -> bool {
    ["red]", "blue]", "green]", "black]"].iter().any(|colour| text.to_lowercase().starts_with(colour))
}

/// The digits that a code begins with, and the rest of it.
fn digits(code: &str) -> Result<(Digits, &str), String> {
    let (written, rest) = code.split_at(code.find(|c| !"0#,.".contains(c)).unwrap_or(code.len()));
    let unscaled = written.trim_end_matches(',');
    let (whole, decimals) = unscaled.split_once('.').unwrap_or((unscaled, ""));
    if decimals.contains([',', '.']) || !unscaled.contains(['0', '#']) {
        return Err("its decimals must follow one point, and its thousands take commas".to_owned());
    }
    if decimals.len() > MOST_DECIMALS {
        return Err(format!("it goes past the limit of {MOST_DECIMALS} decimal places"));
    }
    let after_exponent = rest.strip_prefix("E+00").or(rest.strip_prefix("e+00"));
    let after_percent = rest.strip_prefix('%');
    let digits = Digits {
        whole: whole.matches('0').count() as u8,
        is_grouped: whole.contains(','),
        fewest_decimals: decimals.trim_end_matches('#').len() as u8,
        most_decimals: decimals.len() as u8,
        thousands: (written.len() - unscaled.len()) as u8,
        is_percent: after_percent.is_some(),
        is_scientific: after_exponent.is_some(),
    };
    Ok((digits, after_exponent.or(after_percent).unwrap_or(rest)))
}

impl Digits {
    fn scale(self) -> f64 {
        (if self.is_percent { 100.0 } else { 1.0 }) / 1000f64.powi(self.thousands.into())
    }

    fn displayed(self, value: f64) -> f64 {
        if self.is_scientific { value } else { round(value * self.scale(), self.most_decimals) / self.scale() }
    }

    fn text(self, size: f64) -> String {
        if self.is_scientific {
            return Format::Scientific(self.most_decimals).text(size);
        }
        let written = format!("{:.*}", self.most_decimals.into(), round(size * self.scale(), self.most_decimals));
        let (whole, decimals) = written.split_once('.').unwrap_or((&written, ""));
        let whole = format!("{:0>1$}", whole.trim_start_matches('0'), self.whole.into());
        let decimals = format!("{:0<1$}", decimals.trim_end_matches('0'), self.fewest_decimals.into());
        let whole = if self.is_grouped { super::format::with_commas(whole) } else { whole };
        let point = if decimals.is_empty() { "" } else { "." };
        // Where a spreadsheet would show no digit at all, a filing shows the zero.
        let zero = if whole.is_empty() && decimals.is_empty() { "0" } else { "" };
        format!("{zero}{whole}{point}{decimals}{}", if self.is_percent { "%" } else { "" })
    }

    fn code(self) -> String {
        let zeros = "0".repeat(self.whole.into());
        let mut code = match self.is_grouped {
            true => super::format::with_commas(format!("{zeros:#>4}")),
            false => format!("{zeros:#>1}"),
        };
        if self.most_decimals > 0 {
            code += &format!(".{:#<1$}", "0".repeat(self.fewest_decimals.into()), self.most_decimals.into());
        }
        code += &",".repeat(self.thousands.into());
        code + if self.is_percent { "%" } else { "" } + if self.is_scientific { "E+00" } else { "" }
    }
}

impl Section {
    fn code(&self) -> String {
        let quoted = |words: &str| match words.chars().all(|c| "$-+()".contains(c)) {
            true => words.to_owned(),
            false => format!("\"{words}\""),
        };
        quoted(&self.before) + &self.digits.map(Digits::code).unwrap_or_default() + &quoted(&self.after)
    }
}

impl Pattern {
    /// The code as a workbook takes it.
    pub(super) fn code(&self) -> String {
        match self {
            Self::Number(sections) => sections.iter().map(Section::code).collect::<Vec<_>>().join(";"),
            Self::Date { code, .. } => code.clone(),
        }
    }

    fn digits(&self, value: f64) -> Option<Digits> {
        let Self::Number(sections) = self else { return None };
        sections.get(usize::from(value < 0.0)).or(sections.first())?.digits
    }

    fn decimals(&self) -> u8 {
        self.digits(0.0).map_or(0, |digits| digits.most_decimals)
    }

    pub(super) fn displayed(&self, value: f64) -> f64 {
        self.digits(value).map_or(value, |digits| round(digits.displayed(value), 13))
    }

    pub(super) fn text(&self, value: f64) -> String {
        let sections = match self {
            Self::Number(sections) => &sections[..],
            Self::Date { strftime, .. } => {
                return calendar::date(value).map_or_else(String::new, |date| date.strftime(strftime).to_string());
            }
        };
        let (minus, section) = match sections {
            [_, _, zero] if value == 0.0 => ("", zero),
            [_, negative, ..] if value < 0.0 => ("", negative),
            [only, ..] => (if value < 0.0 { "-" } else { "" }, only),
            [] => return String::new(),
        };
        let digits = section.digits.map(|digits| digits.text(value.abs())).unwrap_or_default();
        format!("{minus}{}{digits}{}", section.before, section.after).trim().to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::Format;

    #[test]
    fn prints_as_a_spreadsheet_does() {
        for (code, value, text) in [
            ("0.0%", 0.0755, "7.6%"),
            ("0", 2021.0, "2021"),
            ("0.000", 1234.5, "1234.500"),
            (".000", 0.95, ".950"),
            ("000", 7.0, "007"),
            ("0.0##", 1.25, "1.25"),
            ("#,##0;(#,##0)", -1234.5, "(1,235)"),
            ("$#,##0.00", -3.005, "-$3.01"),
            ("$0.00", -0.001, "$0.00"),
            ("+0.0%;-0.0%", 0.042, "+4.2%"),
            ("+0.0%;-0.0%;\"N.C.\"", 0.0, "N.C."),
            ("#,##0,", 1_234_567.0, "1,235"),
            ("0.0,,\" m\"", 1_250_000.0, "1.3 m"),
            ("0.00E+00", 0.000_123_4, "1.23E-04"),
            ("_($* #,##0_);_($* (#,##0);_($* \"-\"??_);_(@_)", -52.0, "$(52)"),
            ("#,##0.00;[Red]-#,##0.00", -5.0, "-5.00"),
            ("General", 12.5, "12.5"),
            ("mm/dd/yy", 43_647.0, "07/01/19"),
            ("mmm yyyy", 43_647.0, "Jul 2019"),
        ] {
            assert_eq!(Format::parse(code).unwrap().text(value), text, "{code}");
        }
    }

    #[test]
    fn a_usual_code_is_the_programs_own_format() {
        assert_eq!(Format::parse("0.0%"), Ok(Format::PERCENT));
        assert_eq!(Format::parse("#,##0.000"), Ok(Format::FACTOR));
        assert_eq!(Format::parse("m/d/yyyy"), Ok(Format::Date));
    }

    #[test]
    fn refuses_what_it_would_print_wrongly() {
        for code in ["", "percent", "#.##0,00", "0 %", "0.0 0", "# ?/?", "[>5]0", "0;", "\"a", "h:mm", "0.00000000000"]
        {
            assert!(Format::parse(code).is_err(), "{code}");
        }
    }
}
