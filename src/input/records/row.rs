//! One row of records, and its values.

use std::borrow::Cow;

use csv::ByteRecord;

use crate::diagnostic::Place;
use crate::input::body::normal;
use crate::input::grid::is_missing;
use crate::input::node::Locale;
use crate::input::number::{self, Decimal};
use crate::input::{date, slug};

/// So many ways of writing the names are remembered.
const MOST_SPELLINGS: usize = 4096;

#[derive(Clone, Debug)]
pub struct Column {
    pub(super) position: usize,
    pub heading: String,
}

/// What is wrong with a row, in words.
#[derive(Debug)]
pub struct Fault(pub String);

pub struct Row<'a> {
    pub(super) fields: &'a ByteRecord,
    pub(super) decimal: Decimal,
    pub(super) origin: &'a Place,
    pub(super) line: Option<u64>,
}

pub(super) fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => text.into(),
        // A sample may end inside a character.
        Err(error) if error.error_len().is_none() && bytes.len() > 1024 => String::from_utf8_lossy(bytes),
        Err(_) => encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}

/// Bare digits, with or without a point. Up to 15 of them give the same number as the full parser.
#[inline]
fn plain(bytes: &[u8], decimal: Decimal) -> Option<f64> {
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

impl Row<'_> {
    pub fn place(&self) -> Place {
        match (self.origin, self.line) {
            (Place::File(file), Some(line)) => Place::Text { file: file.clone(), line: line as usize, column: 1 },
            (origin, _) => origin.clone(),
        }
    }

    #[inline]
    pub fn bytes(&self, column: &Column) -> &[u8] {
        self.fields.get(column.position).unwrap_or_default().trim_ascii()
    }

    pub fn text(&self, column: &Column) -> Cow<'_, str> {
        decoded(self.bytes(column))
    }

    fn texts(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.fields.iter().map(|field| decoded(field.trim_ascii())).filter(|text| !text.is_empty())
    }

    /// A number that cannot be negative, if the table has the column and the row has a value.
    #[inline]
    pub fn amount(&self, column: Option<&Column>) -> Result<Option<f64>, Fault> {
        let Some(column) = column else { return Ok(None) };
        match self.bytes(column) {
            [] => Ok(None),
            bytes => plain(bytes, self.decimal).map_or_else(|| self.styled_amount(column), |value| Ok(Some(value))),
        }
    }

    #[cold]
    fn styled_amount(&self, column: &Column) -> Result<Option<f64>, Fault> {
        let text: Cow<str> = self.text(column);
        match number::parse(&text, self.decimal) {
            Ok(number) if (0.0..1e15).contains(&number.value) => Ok(Some(number.value)),
            _ if is_missing(&text) && !text.starts_with('#') => Ok(None),
            _ => Err(self.is_not(column, "a number, 0 or more")),
        }
    }

    #[inline]
    pub fn required(&self, column: &Column) -> Result<f64, Fault> {
        self.amount(Some(column))?.ok_or_else(|| Fault(format!("`{}` has no value", column.heading)))
    }

    /// A year, or the fiscal year that a date falls in, named for the calendar year in which it ends.
    pub fn year(&self, column: &Column, last_month: i8) -> Result<i16, Fault> {
        let year: Option<f64> = plain(self.bytes(column), self.decimal)
            .filter(|year| (1901.0..3000.0).contains(year) && f64::from(*year as i16) == *year);
        let date = || {
            date::parse(&self.text(column), Locale::default())
                .map(|date| date.year() + i16::from(date.month() > last_month))
        };
        year.map(|year| year as i16).or_else(date).ok_or_else(|| self.is_not(column, "a year or a date"))
    }

    #[cold]
    pub fn is_not(&self, column: &Column, wanted: &str) -> Fault {
        Fault(format!(
            "`{}` is `{}`, which is not {wanted}",
            column.heading,
            self.text(column).replace(char::is_control, " ").chars().take(60).collect::<String>()
        ))
    }

    pub(super) fn is_blank(&self) -> bool {
        self.fields.as_slice().iter().all(|byte| byte.is_ascii_whitespace() || matches!(byte, 0 | 0x1a))
    }

    pub(super) fn is_total(&self) -> bool {
        let first: Option<&u8> = self.fields.as_slice().iter().find(|byte| !byte.is_ascii_whitespace());
        matches!(first, Some(b'T' | b't' | b'G' | b'g' | b'S' | b's'))
            && self.fields.iter().map(<[u8]>::trim_ascii).find(|field| !field.is_empty()).is_some_and(|field| {
                ["total", "totals", "grand total", "subtotal", "sum"]
                    .iter()
                    .any(|word| field.eq_ignore_ascii_case(word.as_bytes()))
            })
    }

    /// Whether it is words alone that read like a note, or that come after the total.
    pub(super) fn is_note(&self, follows_total: bool) -> bool {
        let reads_like_one = |text: Cow<str>| {
            text.starts_with(['*', '#']) && !is_missing(&text)
                || ["note", "source"].iter().any(|word| normal(&text).starts_with(word))
                || text.split(' ').count() > 5
        };
        self.texts().all(|text| number::parse(&text, self.decimal).is_err())
            && (follows_total || self.texts().next().is_some_and(reads_like_one))
    }

    pub(super) fn repeats(&self, headings: &[String]) -> bool {
        self.texts().eq(headings.iter().map(String::as_str).filter(|heading| !heading.is_empty()))
    }

    pub(super) fn check_width(&self, width: usize) -> Result<(), Fault> {
        if self.fields.len() > width && self.fields.iter().skip(width).any(|field| !field.trim_ascii().is_empty()) {
            return Err(Fault(
                "the row has more cells than the header, as when a number with commas is not quoted".to_owned(),
            ));
        }
        // A stray quotation mark makes one row of all those up to the next.
        if self.fields.len() < width && self.fields.as_slice().contains(&b'\n') {
            return Err(Fault("the row has a quotation mark that is not closed".to_owned()));
        }
        Ok(())
    }
}

/// Finds which of some things a cell names, quickly.
pub struct Lookup {
    thing: &'static str,
    /// Each thing's names, as keys.
    names: Vec<Vec<String>>,
    spellings: foldhash::HashMap<Box<[u8]>, usize>,
}

impl Lookup {
    /// `thing` completes "is not", as in "a territory of the manual".
    pub fn new<'a>(thing: &'static str, names: impl IntoIterator<Item = Vec<&'a str>>) -> Self {
        Self {
            thing,
            names: names.into_iter().map(|names| names.into_iter().map(slug).collect()).collect(),
            spellings: foldhash::HashMap::default(),
        }
    }

    pub fn find(&mut self, row: &Row, column: &Column) -> Result<usize, Fault> {
        if let Some(position) = self.spellings.get(row.bytes(column)) {
            return Ok(*position);
        }
        let key: String = slug(&row.text(column));
        let position: usize =
            self.names.iter().position(|names| names.contains(&key)).ok_or_else(|| row.is_not(column, self.thing))?;
        if self.spellings.len() < MOST_SPELLINGS {
            self.spellings.insert(row.bytes(column).into(), position);
        }
        Ok(position)
    }
}
