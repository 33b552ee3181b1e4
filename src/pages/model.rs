//! Manual pages as a reader sees them, whatever file they came from.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::text::{key, unmarked};
use crate::input::plain_number;

/// A number has no more digits than this. A longer one is a code.
const MOST_DIGITS: usize = 14;
/// A number may gain or lose one of these, and may not trade it for another.
const UNITS: [char; 4] = ['$', '%', '\u{20ac}', '\u{a3}'];

#[derive(Clone, Debug, Default)]
pub struct Manual {
    pub file: String,
    pub format: FileFormat,
    pub pages: Vec<Page>,
    /// What could not be read, and so is never taken as unchanged.
    pub unread: Vec<Unread>,
    /// What shows and is not compared.
    pub set_aside: BTreeMap<Furniture, Vec<String>>,
}

impl Manual {
    /// A kind is listed only once it has a text.
    pub fn put_aside(&mut self, kind: Furniture, texts: impl IntoIterator<Item = String>) {
        texts.into_iter().for_each(|text| self.set_aside.entry(kind).or_default().push(text));
    }

    pub fn remainders(&self) -> impl Iterator<Item = &Remainder> {
        self.pages.iter().flat_map(|page| &page.remainders)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FileFormat {
    #[default]
    Markdown,
    Pdf,
    Word,
    Workbook,
    /// CSV files, whose names are their only titles.
    CsvFolder,
    /// One CSV file, which says nothing of the other tables.
    Csv,
}

impl FileFormat {
    pub fn is_csv(self) -> bool {
        matches!(self, Self::Csv | Self::CsvFolder)
    }
}

/// What belongs to the printing of a manual, and not to the manual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Furniture {
    /// One that is in sequence with those of the sheets beside it.
    PageNumber,
    /// A title, a table's headings or a note, printed again where the table runs on.
    Repeat,
    /// A sign in the margin beside a changed line.
    ChangeMark,
    /// One that has no digit, and that the other side has nothing in place of, or the banner of a what-if.
    Watermark,
    /// What a redline strikes out.
    Struck,
    /// A workbook's hidden rows, columns and sheets.
    Hidden,
    /// What the other side's format has no place for.
    NoCounterpart,
}

impl Furniture {
    pub fn words(self) -> &'static str {
        match self {
            Self::PageNumber => "page numbers in sequence",
            Self::Repeat => "titles, headings and notes that only repeat",
            Self::ChangeMark => "change marks",
            Self::Watermark => "watermarks",
            Self::Struck => "struck-out text",
            Self::Hidden => "hidden parts",
            Self::NoCounterpart => "what the other format has no place for",
        }
    }
}

/// What shows, and is neither wording nor a cell.
#[derive(Clone, Debug)]
pub enum Remainder {
    Struck(String),
    /// Text that a long line runs through. It is read where it stands as well.
    Crossed(String),
    /// What the reading of some text leaves out, in words: a number format, a drawn tick, the place of a note.
    Look(String),
    /// A watermark, or text on a slant.
    Stamp(String),
    Picture {
        part: String,
        digest: u64,
    },
}

impl Remainder {
    pub fn struck(&self) -> Option<&String> {
        if let Self::Struck(text) = self { Some(text) } else { None }
    }

    pub fn crossed(&self) -> Option<&String> {
        if let Self::Crossed(text) = self { Some(text) } else { None }
    }

    pub fn look(&self) -> Option<&String> {
        if let Self::Look(text) = self { Some(text) } else { None }
    }

    pub fn stamp(&self) -> Option<&String> {
        if let Self::Stamp(text) = self { Some(text) } else { None }
    }

    /// Where a picture is, and its digest.
    pub fn picture(&self) -> Option<(&String, u64)> {
        if let Self::Picture { part, digest } = self { Some((part, *digest)) } else { None }
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Unread {
    pub file: String,
    /// Such as `page 3`.
    pub part: String,
    pub cause: String,
}

impl fmt::Display for Unread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}: not read, because {}", self.file, self.part, self.cause)
    }
}

/// All that stands under one title, over however many sheets of paper.
#[derive(Clone, Debug, Default)]
pub struct Page {
    /// Its name, which leaves out the lines that most title blocks share.
    pub title: String,
    /// The whole of its title.
    pub title_lines: Vec<String>,
    /// The larger title that it stands under.
    pub under: String,
    pub wording: Vec<Paragraph>,
    pub tables: Vec<RateTable>,
    /// The pieces of the running head and footer of each sheet that it is on.
    pub margins: Vec<Vec<String>>,
    pub remainders: Vec<Remainder>,
}

#[derive(Clone, Debug)]
pub struct Paragraph {
    pub text: String,
    /// The table that it stands over as a title.
    pub titles: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct RateTable {
    /// Its caption, or else the lines above it.
    pub name: String,
    /// A numbered caption, which is not among the wording.
    pub caption: String,
    pub headings: Vec<String>,
    pub rows: Vec<RateRow>,
    /// The page of a PDF that it starts on.
    pub sheet: Option<usize>,
    /// How many of the page's paragraphs come before it.
    pub position: usize,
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
    /// Whether it is printed only in a row above, and holds for this one too.
    pub is_carried: bool,
}

impl Page {
    /// All its wording and tables, in one text.
    pub fn text(&self) -> String {
        let mut parts = Vec::new();
        let mut tables = self.tables.iter().peekable();
        for (position, paragraph) in self.wording.iter().enumerate() {
            parts.extend(std::iter::from_fn(|| tables.next_if(|it| it.position <= position)).map(RateTable::text));
            parts.push(paragraph.text.clone());
        }
        parts.extend(tables.map(RateTable::text));
        parts.join(" ")
    }
}

impl RateTable {
    /// Its caption, headings and rows, in one text.
    pub fn text(&self) -> String {
        let mut lines = vec![self.caption.clone(), self.headings.join(", ").trim_matches([',', ' ']).to_owned()];
        for section in self.rows.chunk_by(|above, below| above.section == below.section) {
            lines.push(section[0].section.clone());
            lines.extend(section.iter().map(|row| row.texts().collect::<Vec<_>>().join(", ")));
        }
        lines.retain(|line| !line.is_empty());
        lines.join("; ")
    }

    /// The texts of a column that are not blank.
    pub fn column(&self, at: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.values[at].text.as_str()).filter(|text| !text.is_empty())
    }
}

impl RateRow {
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.values.iter().map(|value| value.text.as_str())
    }
}

impl Value {
    /// `unit` is 1,000 in a column of thousands.
    pub fn new(text: &str, unit: f64) -> Self {
        let digits = text.bytes().filter(u8::is_ascii_digit).count();
        let is_code = (digits == text.len() && digits > 1 && text.starts_with('0')) || digits > MOST_DIGITS;
        let number = if digits == 0 || is_code { None } else { plain_number(unmarked(text)) };
        Self { text: text.to_owned(), number: number.map(|number| number * unit), is_carried: false }
    }

    /// The same for any two ways of writing one value.
    pub fn key(&self) -> String {
        match self.number {
            Some(number) => format!("{:.13e}{}", number + 0.0, key(&self.text[unmarked(&self.text).len()..])),
            None => key(&self.text),
        }
    }

    pub fn differs(&self, other: &Self) -> bool {
        let unit = |value: &Self| value.text.chars().find(|c| UNITS.contains(c));
        let clash = || unit(self).zip(unit(other)).is_some_and(|(own, other)| own != other);
        (self.text != other.text || self.number != other.number) && (self.key() != other.key() || clash())
    }

    /// The relative change to another value, where both are numbers.
    pub fn change_to(&self, new: &Self) -> Option<f64> {
        Some((new.number? - self.number?) / self.number?.abs()).filter(|change| change.is_finite() && *change != 0.0)
    }
}

/// A heading without its closing `($000)`, if it has one.
pub fn before_thousands(heading: &str) -> Option<&str> {
    let (start, last) = heading.rsplit_once(' ')?;
    ["($000)", "(000)", "(000s)"].contains(&key(last).as_str()).then_some(start)
}
