//! An input as written: text, lists and maps, each with its place.

use jiff::civil::Date;

use super::date;
use super::number::{self, Decimal, Number, Unreadable};
use super::period::{self, Period, Suffix};
use crate::diagnostic::{Diagnostic, Place};
use crate::figure::{Format, PERCENT_PLACES, calendar, round};

#[derive(Clone, Debug)]
pub struct Node {
    pub content: Content,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub enum Content {
    Empty,
    /// Text as typed. What it means is up to the value that is wanted there.
    Scalar(String, Style),
    List(Vec<Node>),
    Map(Vec<Entry>),
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: String,
    pub place: Place,
    pub value: Node,
    /// Whether it was left blank to take away what an included file gives.
    pub is_withdrawn: bool,
}

impl Entry {
    pub fn new(key: &str, value: Node) -> Self {
        Self { key: key.to_owned(), place: value.place.clone(), value, is_withdrawn: false }
    }
}

/// How a value was written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub decimal: Decimal,
    pub day_first: bool,
    pub suffix: Suffix,
    /// Whether it is a table's cell, in which `N/A` can be a missing value and a dash is zero.
    pub is_cell: bool,
    /// Whether its workbook counts days from 1904.
    pub counts_from_1904: bool,
    pub behind: Option<Behind>,
}

/// How a workbook's cell differs from its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Behind {
    /// It shows a year or a month, and holds this date.
    Date(Date),
    /// It shows fewer decimal places than it holds.
    Places(u8),
}

/// The days from the start of 1900, as spreadsheets count them, to that of 1904.
const DAYS_TO_1904: u32 = 1462;

/// A smaller count of days is more likely a recent date from R or SAS, which count from 1970 and 1960.
const SERIAL_DAYS: std::ops::Range<u32> = 29_221..73_051;

/// Whether a text is one of a spreadsheet's errors, such as `#DIV/0!`.
fn is_error_mark(text: &str) -> bool {
    text.starts_with('#') && (text.ends_with(['!', '?']) || text.eq_ignore_ascii_case("#n/a"))
}

/// A rule drawn with equals signs is no formula.
pub fn is_formula(text: &str) -> bool {
    text.starts_with('=') && !text.starts_with("===")
}

/// Whether a cell's text says that it has no number or date.
pub fn is_missing_mark(text: &str) -> bool {
    let marks = ["n/a", "na", "n.a.", "<na>", "null", "nan", "none", "xxx", ".", "\\N"];
    is_error_mark(text) || marks.iter().any(|mark| text.eq_ignore_ascii_case(mark))
}

impl Node {
    pub fn scalar(text: impl Into<String>, place: Place) -> Self {
        Self::styled(text, Style::default(), place)
    }

    pub fn styled(text: impl Into<String>, style: Style, place: Place) -> Self {
        Self { content: Content::Scalar(text.into(), style), place }
    }

    pub fn empty(place: Place) -> Self {
        Self { content: Content::Empty, place }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.content, Content::Empty)
    }

    pub fn text(&self) -> Option<&str> {
        match &self.content {
            Content::Scalar(text, _) => Some(text.trim()),
            _ => None,
        }
    }

    /// Whether it is `=` and a formula.
    pub fn is_formula(&self) -> bool {
        self.text().is_some_and(is_formula)
    }

    pub fn style(&self) -> Style {
        match self.content {
            Content::Scalar(_, style) => style,
            _ => Style::default(),
        }
    }

    fn is_cell_that(&self, is_so: impl Fn(&str) -> bool) -> bool {
        self.style().is_cell && self.text().is_some_and(is_so)
    }

    /// Whether it has no number or date.
    pub fn is_missing(&self) -> bool {
        self.is_empty() || self.is_cell_that(is_missing_mark)
    }

    /// Whether it has no text. Where text is wanted, `N/A` and `None` are text.
    pub fn has_no_text(&self) -> bool {
        self.is_empty() || self.is_cell_that(is_error_mark)
    }

    /// Whether it says that something which can be left out does not apply.
    pub fn does_not_apply(&self) -> bool {
        self.is_cell_that(|text| ["n/a", "null", "nan"].iter().any(|mark| text.eq_ignore_ascii_case(mark)))
    }

    /// The entries of a map, and none of anything else.
    pub fn entries(&self) -> &[Entry] {
        match &self.content {
            Content::Map(entries) => entries,
            _ => &[],
        }
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries().iter().find(|entry| entry.key == key).map(|entry| &entry.value)
    }

    /// A map that holds this node under one key, or an empty one if the node is empty.
    pub fn under(self, key: &str) -> Self {
        let place = self.place.clone();
        let entries = if self.is_empty() { Vec::new() } else { vec![Entry::new(key, self)] };
        Self { content: Content::Map(entries), place }
    }

    /// The values in the map that stands under a key.
    pub fn values_under(&mut self, key: &str) -> impl Iterator<Item = &mut Node> {
        fn entries(node: &mut Node) -> &mut [Entry] {
            if let Content::Map(entries) = &mut node.content { entries } else { &mut [] }
        }
        let maps = entries(self).iter_mut().filter(move |entry| entry.key == key);
        maps.flat_map(|entry| entries(&mut entry.value)).map(|entry| &mut entry.value)
    }

    /// Takes a key out of a map.
    pub fn remove(&mut self, key: &str) -> Option<Node> {
        let Content::Map(entries) = &mut self.content else { return None };
        let position = entries.iter().position(|entry| entry.key == key)?;
        Some(entries.remove(position).value)
    }

    /// Takes out what lies at a path of keys.
    pub fn remove_at(&mut self, path: &[String]) {
        match (path, &mut self.content) {
            ([key], _) => drop(self.remove(key)),
            ([key, rest @ ..], Content::Map(entries)) => {
                entries.iter_mut().filter(|entry| entry.key == *key).for_each(|entry| entry.value.remove_at(rest))
            }
            _ => {}
        }
    }

    /// Makes what lies at a path of keys the same as in another node.
    pub fn take_from(&mut self, other: &Self, path: &[String]) {
        let (Content::Map(entries), [key, rest @ ..]) = (&mut self.content, path) else { return };
        match (
            entries.iter().position(|entry| entry.key == *key),
            other.entries().iter().find(|entry| entry.key == *key),
        ) {
            (Some(own), Some(theirs)) if !rest.is_empty() => entries[own].value.take_from(&theirs.value, rest),
            (Some(own), Some(theirs)) => entries[own] = theirs.clone(),
            (Some(own), None) => drop(entries.remove(own)),
            (None, theirs) => entries.extend(theirs.cloned()),
        }
    }

    pub fn number(&self) -> Result<Number, Unreadable> {
        let parse = if self.style().is_cell { number::in_cell } else { number::parse };
        parse(self.text().unwrap_or_default(), self.style().decimal)
    }

    /// The decimal places that its number was typed with, or that its cell shows.
    pub fn places(&self) -> Option<u8> {
        let Number { value, places, .. } = self.number().ok()?;
        match self.style().behind {
            // A format that hides much of a value, as whole dollars do of 0.035, is not the one that was meant.
            Some(Behind::Places(shown)) if (round(value, shown) - value).abs() <= value.abs() * 0.01 => Some(shown),
            _ => Some(places),
        }
    }

    /// The format that its number is typed in.
    pub fn format(&self) -> Option<Format> {
        let number = self.number().ok()?;
        let places = self.places()?;
        Some(match self.text()? {
            text if number.percent && text.starts_with('+') => Format::Change(places.saturating_sub(PERCENT_PLACES)),
            _ if number.percent => Format::Percent(places.saturating_sub(PERCENT_PLACES)),
            text if text.contains('$') => Format::Dollars(places),
            _ => Format::Number(places),
        })
    }

    /// The date that its text is.
    pub fn written_date(&self) -> Option<Date> {
        date::parse(self.text()?, self.style())
    }

    /// The date in a cell that shows only its year or its month.
    pub fn date_behind(&self) -> Option<Date> {
        if let Some(Behind::Date(date)) = self.style().behind { Some(date) } else { None }
    }

    pub fn date(&self) -> Option<Date> {
        self.written_date().or_else(|| self.date_behind())
    }

    /// The date that it is if its number is a spreadsheet's count of days, from 1980 to 2099.
    pub fn date_of_serial(&self) -> Option<Date> {
        let days = self.text()?.parse::<u32>().ok()?.checked_add(if self.style().counts_from_1904 {
            DAYS_TO_1904
        } else {
            0
        })?;
        calendar::date(Some(days).filter(|days| SERIAL_DAYS.contains(days))?.into())
    }

    pub fn period(&self) -> Option<Period> {
        period::parse(self.text()?, self.style().suffix)
    }

    /// The number that this is, or the serial number of its date.
    pub fn amount(&self) -> Option<f64> {
        self.written_date().map(calendar::serial).or(self.number().ok().map(|number| number.value))
    }

    /// Its date or its whole amount, the same however it was spelt. A code such as `01` or `+5` has none.
    pub fn plain_form(&self) -> Option<String> {
        let text = self.text()?;
        let is_code =
            text.bytes().all(|byte| byte.is_ascii_digit()) || text.ends_with(['-', '%']) || text.starts_with('+');
        match (self.written_date(), number::parse(text, self.style().decimal)) {
            (Some(date), _) => Some(date.to_string()),
            (_, Ok(number)) if !is_code && number.value >= 0.0 && number.value.fract() == 0.0 => {
                Some(number.value.to_string())
            }
            _ => None,
        }
    }

    /// The error for a node that is not what was `wanted`.
    pub fn is_not(&self, wanted: &str) -> Diagnostic {
        let found = match &self.content {
            Content::Empty => "nothing".to_owned(),
            Content::Scalar(text, _) => {
                format!("`{}`", text.trim().lines().next().unwrap_or_default().chars().take(60).collect::<String>())
            }
            Content::List(_) => "a list".to_owned(),
            Content::Map(entries) if entries.is_empty() => "none".to_owned(),
            Content::Map(_) => "keys and values".to_owned(),
        };
        Diagnostic::error(format!("expected {wanted}, but found {found}")).at(&self.place)
    }
}

/// The error for a key that stands twice.
pub fn repeated(key: &str, first: &Place, second: &Place) -> Diagnostic {
    Diagnostic::error(format!("`{key}` is given twice")).at(first).at(second).hint("keep one of the two")
}
