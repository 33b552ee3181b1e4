//! Manual pages as a reader sees them, whatever file they came from.

use crate::input::plain_number;

#[derive(Clone, Debug, Default)]
pub struct Manual {
    pub form: Form,
    pub pages: Vec<Page>,
    /// What could not be read, and so is never taken as unchanged.
    pub unread: Vec<Unread>,
    /// The lines of its running heads and footers, without page numbers.
    pub running: std::collections::BTreeSet<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Pages,
    /// CSV files, which have no wording, and whose names are their only titles.
    Tables,
    /// One CSV file, which says nothing of the other tables.
    OneTable,
}

#[derive(Clone, Debug, serde::Serialize)]
pub struct Unread {
    pub file: String,
    /// Such as `page 3`.
    pub part: String,
    pub cause: String,
}

/// All that stands under one title, over however many sheets of paper.
#[derive(Clone, Debug, Default)]
pub struct Page {
    pub title: String,
    pub wording: Vec<String>,
    pub tables: Vec<RateTable>,
}

#[derive(Clone, Debug, Default)]
pub struct RateTable {
    pub caption: String,
    pub headings: Vec<String>,
    pub rows: Vec<RateRow>,
}

#[derive(Clone, Debug)]
pub struct RateRow {
    /// The heading across the table that it stands under.
    pub section: String,
    /// One for each heading.
    pub values: Vec<Value>,
}

#[derive(Clone, Debug, Default)]
pub struct Value {
    pub text: String,
    pub number: Option<f64>,
}

impl RateTable {
    /// The table with the column under this heading first, if it has one.
    pub fn led_by(&self, heading: Option<&String>) -> Self {
        let mut table: Self = self.clone();
        if let Some(column) = heading.and_then(|wanted| self.headings.iter().position(|own| key(own) == key(wanted))) {
            table.headings[..=column].rotate_right(1);
            table.rows.iter_mut().for_each(|row| row.values[..=column].rotate_right(1));
        }
        table
    }
}

impl Value {
    /// `unit` is 1,000 in a column of thousands.
    pub fn new(text: &str, unit: f64) -> Self {
        let is_code: bool = text.len() > 1 && text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit());
        Self { text: text.to_owned(), number: plain_number(text).filter(|_| !is_code).map(|number| number * unit) }
    }

    /// The same for any two ways of writing one value.
    pub fn key(&self) -> String {
        self.number.map_or_else(|| key(&self.text), |number| format!("{:.11e}", number + 0.0))
    }

    pub fn differs(&self, other: &Self) -> bool {
        let clash = |money: &Self, share: &Self| {
            money.text.contains('$') && !share.text.contains('$') && share.text.contains('%')
        };
        self.key() != other.key() || clash(self, other) || clash(other, self)
    }

    /// The relative change to another value, where both are numbers.
    pub fn change_to(&self, new: &Self) -> Option<f64> {
        Some((new.number? - self.number?) / self.number?.abs()).filter(|change| change.is_finite())
    }
}

/// Text without what typesetting adds or changes: spaces, line breaks, and the shapes of dashes and quotes.
pub fn squeezed(text: &str) -> String {
    let plain = |c: char| match c {
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        '\u{2018}' | '\u{2019}' => '\'',
        '\u{201c}' | '\u{201d}' => '"',
        other => other,
    };
    text.chars().filter(|c| !c.is_whitespace()).map(plain).collect()
}

/// A title or label as it is matched.
pub fn key(text: &str) -> String {
    squeezed(text).to_lowercase()
}

/// The number after a leading word, such as the 100 of `Rule 100. Increased Limits`.
pub fn number_after(word: &str, text: &str) -> Option<String> {
    let mut words = text.split_whitespace();
    words.next().filter(|first| first.eq_ignore_ascii_case(word))?;
    let number: &str = words.next()?.trim_end_matches(['.', ':', ',']);
    number.contains(|c: char| c.is_ascii_digit()).then(|| number.to_lowercase())
}
