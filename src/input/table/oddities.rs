//! What a table's rows can have that is read, and may not be meant: hidden cells, doubled rows, cut identifiers.

use std::hash::BuildHasher;

use super::header::Header;
use super::line::{Line, Medium};
use super::notes;
use crate::diagnostic::{Diagnostic, Place};

/// Rows are counted in so many bins by what they hold. If all stand twice, every count is even.
pub const BINS: usize = 4096;
const FEWEST_TO_DOUBLE: u64 = 4;

/// Some rows, by the first of them.
struct Found {
    place: Place,
    text: String,
    rows: u64,
}

fn count(found: &mut Option<Found>, first: impl FnOnce() -> (Place, String)) {
    let found = found.get_or_insert_with(|| {
        let (place, text) = first();
        Found { place, text, rows: 0 }
    });
    found.rows += 1;
}

pub struct Oddities<'a> {
    medium: &'a Medium,
    labels: Vec<usize>,
    hidden: Option<Found>,
    cut: Option<Found>,
    bins: Vec<u32>,
    /// Whether rows are told apart by their text with its separators, as those that are never parsed must be.
    pub hashes_whole_lines: bool,
}

/// The same for lines of text that are the same.
#[inline]
pub fn hash_of_text(line: &[u8]) -> u32 {
    foldhash::quality::FixedState::default().hash_one(line.trim_ascii_end()) as u32
}

/// Whether a cell is like `4.1E+11`, which is all that a spreadsheet keeps of a long number.
#[inline]
fn is_cut_short(cell: &[u8]) -> bool {
    matches!(cell, [b'1'..=b'9', digits @ .., b'E' | b'e', b'+', b'1'..=b'9', b'0'..=b'9']
        if digits.iter().all(|byte| byte.is_ascii_digit() || b".,".contains(byte)))
}

fn greatest_common_divisor(one: u32, other: u32) -> u32 {
    if other == 0 { one } else { greatest_common_divisor(other, one % other) }
}

impl<'a> Oddities<'a> {
    /// A table that is held has keys, and reports a row that stands twice by itself.
    pub fn new(header: &Header, medium: &'a Medium, has_keys: bool) -> Self {
        Self {
            medium,
            labels: header.labels(),
            hidden: None,
            cut: None,
            hashes_whole_lines: false,
            bins: vec![0; if has_keys { 0 } else { BINS }],
        }
    }

    /// Looks at a row that is used.
    #[inline(always)]
    pub fn see(&mut self, line: &Line) {
        let hash = match self.medium {
            Medium::Text { separator, .. } if self.hashes_whole_lines => {
                hash_of_text(&line.fields.iter().collect::<Vec<_>>().join(separator))
            }
            _ => line.gist.hash,
        };
        self.count_in(hash as usize % BINS);
        if line.gist.has_plus || matches!(self.medium, Medium::Sheet(_)) {
            self.look_closely(line);
        }
    }

    /// Counts a row in its bin.
    #[inline(always)]
    pub fn count_in(&mut self, bin: usize) {
        if let Some(count) = self.bins.get_mut(bin) {
            *count = count.wrapping_add(1);
        }
    }

    fn look_closely(&mut self, line: &Line) {
        if line.gist.has_plus
            && let Some(position) = self.labels.iter().find(|position| is_cut_short(line.field(**position)))
        {
            count(&mut self.cut, || (self.medium.place(line, *position), line.text(*position).into_owned()));
        }
        if let Medium::Sheet(sheet) = self.medium
            && sheet.hides_row(line.first)
        {
            count(&mut self.hidden, || (self.medium.place(line, 0), String::new()));
        }
    }

    /// The warnings. `titles` are the lines down to the end of the header, and `rows` the first after it.
    pub fn warnings(self, header: &Header, titles: &[Line], rows: &[Line], place: &Place) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let mut cells = titles.iter().flat_map(|line| line.filled().map(move |position| (line, position)));
        let is_unread_heading = |line: &Line, position: usize| {
            line.first >= titles[header.lines.start].first
                && header.slots.get(position).is_some_and(|slot| slot.holds.is_none())
        };
        let scaled = cells.find_map(|(line, at)| {
            Some((line, at, notes::scale(&line.text(at)).filter(|_| !is_unread_heading(line, at))?))
        });
        warnings.extend(scaled.map(|(line, position, scale)| {
            Diagnostic::warning(format!("this table speaks of {scale}, and its figures are read as they stand"))
                .at(&self.medium.place(line, position))
                .hint("make sure that they are in the same unit as the other figures")
        }));
        warnings.extend(self.hidden.map(|Found { place, rows, .. }| {
            Diagnostic::warning(format!("hidden rows are read like the others: {rows}"))
                .at(&place)
                .hint("show them, or delete them, or choose the rows with `where`")
        }));
        if let Medium::Sheet(sheet) = self.medium {
            let is_filled = |position: usize| rows.iter().any(|line| !line.field(position).is_empty());
            let slots = header.slots.iter().enumerate();
            for (_, slot) in slots.filter(|(position, _)| sheet.hides_column(*position) && is_filled(*position)) {
                let fate = if slot.holds.is_some() { "is read like the others" } else { "is not used" };
                warnings.push(
                    Diagnostic::warning(format!("the column `{}` is hidden, and {fate}", slot.heading))
                        .at(&slot.place)
                        .hint("show it, or delete it"),
                );
            }
        }
        warnings.extend(self.cut.map(|Found { place, text, rows }| {
            Diagnostic::warning(format!("a spreadsheet has cut identifiers short, as in `{text}`, in rows: {rows}"))
                .at(&place)
                .hint("those that now look alike count as one: export them again as text")
        }));
        let times = self.bins.iter().copied().fold(0, greatest_common_divisor);
        let distinct = self.bins.iter().filter(|count| **count > 0).count() as u64;
        if times > 1 && distinct > 1 && distinct * u64::from(times) >= FEWEST_TO_DOUBLE {
            let times = if times == 2 { "twice".to_owned() } else { format!("{times} times") };
            warnings.push(
                Diagnostic::warning(format!("every row of this table stands {times}, and each is counted"))
                    .at(place)
                    .hint("if an export was added to itself, remove the repeats"),
            );
        }
        warnings
    }
}
