//! A table put back together from the pieces that its pages, columns and panels broke it into.

use std::ops::Range;

use crate::pages::header::{self, Body};
use crate::pages::item::{Field, Grid, HeaderRows, is_across, line, spread};
use crate::pages::model::{RateRow, RateTable, Value, before_thousands};
use crate::pages::text::{before_continued, key, mostly, takes_number};

/// A list of codes has at least this many.
const SHORTEST_LIST: usize = 8;
/// So many of a piece's last rows show what the next would be like.
const SAMPLE: usize = 40;

/// A table, or as much of one as stands unbroken.
#[derive(Debug, Default)]
pub struct Piece {
    pub name: String,
    pub caption: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<Field>>,
    pub columns: Vec<Range<f64>>,
    pub sheet: Option<usize>,
    /// The paragraphs that stand over it as its title. It comes after the last of them.
    pub lead: Range<usize>,
    /// Whether nothing new stands between it and the piece before.
    pub follows: bool,
    /// Whether its caption came after it, and so ended it.
    pub is_closed: bool,
}

pub fn same(left: &[String], right: &[String]) -> bool {
    left.iter().map(|text| key(text)).eq(right.iter().map(|text| key(text)))
}

/// The whole tables. Each heading that is dropped as a repeat is added to `repeats`.
pub fn joined(pieces: Vec<Piece>, repeats: &mut Vec<String>) -> Vec<Piece> {
    let mut runs: Vec<Vec<Piece>> = Vec::new();
    for piece in pieces.into_iter().map(Piece::unfolded) {
        match runs.last_mut().filter(|run| piece.follows && run.last().is_some_and(|last| !last.is_closed)) {
            Some(run) => run.push(piece),
            None => runs.push(vec![piece]),
        }
    }
    runs.into_iter().flat_map(|run| side_by_side(end_to_end(run, repeats))).collect()
}

/// Joins the pieces that have the same headings, also where the panels of a wide table take turns.
fn end_to_end(run: Vec<Piece>, repeats: &mut Vec<String>) -> Vec<Piece> {
    const MOST_PANELS: usize = 12;
    let mut whole: Vec<Piece> = Vec::new();
    for piece in run {
        let is_headed = piece.is_headed();
        match whole.iter_mut().rev().take(MOST_PANELS).find(|it| is_headed && same(&it.header, &piece.header)) {
            Some(earlier) => {
                repeats.push(piece.header.join(" "));
                earlier.take_caption(&piece);
                earlier.rows.extend(piece.rows);
            }
            None => whole.push(piece),
        }
    }
    whole
}

fn side_by_side(pieces: Vec<Piece>) -> Vec<Piece> {
    let mut whole: Vec<Piece> = Vec::new();
    for piece in pieces {
        if !whole.last_mut().is_some_and(|last| last.take_columns(&piece)) {
            whole.push(piece);
        }
    }
    whole
}

impl Piece {
    pub fn is_headed(&self) -> bool {
        self.header.iter().any(|heading| !heading.is_empty())
    }

    /// A lone row may turn out to be the headings of rows that come after a gap.
    pub fn become_headings_of(&mut self, grid: &Grid) {
        let width = self.header.len();
        if let [only] = &self.rows[..]
            && !self.is_headed()
            && grid.width() == width
            && header::depth(&grid.rows, width, grid.header) == 0
            && Body::of(&grid.rows, width).is_headed_by(only)
        {
            self.header = header::joined(&std::mem::take(&mut self.rows), width);
        }
    }

    /// The column that each of another grid's stands under. One with no entry there may be missing.
    fn places(&self, grid: &Grid) -> Option<Vec<usize>> {
        let (width, own) = (grid.width(), self.header.len());
        if width == own {
            return Some((0..width).collect());
        }
        let under =
            |column: &Range<f64>| self.columns.iter().position(|it| it.start < column.end && column.start < it.end);
        let places: Vec<usize> = grid.columns.iter().map(under).collect::<Option<_>>()?;
        let fits = places.len() == width && self.columns.len() == own && width * 2 > own;
        (fits && places.is_sorted_by(|a, b| a < b)).then_some(places)
    }

    /// A grid's rows in these columns, if the first after its `sections` is like these rows and is no heading.
    pub fn continuation(&self, grid: &Grid, sections: usize, opens_sheet: bool) -> Option<Vec<Vec<Field>>> {
        let (places, width) = (self.places(grid)?, self.header.len());
        let moved = |row: &Vec<Field>| {
            if places.len() == width || is_across(row) {
                return row.clone();
            }
            let mut fields = vec![Field::blank(); width];
            spread(row, places.len()).into_iter().zip(&places).for_each(|(field, at)| fields[*at] = field);
            fields
        };
        let rows: Vec<_> = grid.rows.iter().map(moved).collect();
        let first = rows.get(sections)?;
        let body = Body::of(&self.rows[self.rows.len().saturating_sub(SAMPLE)..], width);
        let is_unheaded = || header::depth(&rows[sections..], width, HeaderRows::Unknown) == 0;
        let lacks_label = first[0].text.is_empty() && !first.iter().any(|field| field.is_bold);
        let is_row = match (self.rows.is_empty(), body.has_figures()) {
            (true, _) => is_unheaded(),
            (false, true) => body.could_hold(first) && (!body.is_headed_by(first) || (lacks_label && is_unheaded())),
            (false, false) => opens_sheet && !first.iter().all(|field| field.is_bold),
        };
        let fields = spread(first, width);
        let given = fields.iter().zip(&self.header).filter(|(field, _)| !field.text.is_empty());
        let repeats_header = mostly(given, |(field, heading)| key(heading).contains(&key(&field.text)));
        (is_row && !repeats_header).then_some(rows)
    }

    fn take_caption(&mut self, later: &Self) {
        if later.is_closed {
            (self.name, self.caption) = (later.caption.clone(), later.caption.clone());
        }
    }

    /// Whether it is one line that only looked like a table.
    pub fn as_line(&self) -> Option<String> {
        match &self.rows[..] {
            _ if !self.caption.is_empty() => None,
            [] => Some(self.header.join(" ")),
            [only] if !self.is_headed() => Some(line(only)),
            _ => None,
        }
    }

    /// A long, narrow table may run in several columns, each with the same headings. They are read down, then across.
    fn unfolded(mut self) -> Self {
        let rows: Vec<_> = self.rows.iter().map(|row| spread(row, self.header.len())).collect();
        // The gap between two runs can be read as an empty column.
        let is_used = |at: &usize| !self.header[*at].is_empty() || rows.iter().any(|row| !row[*at].text.is_empty());
        let columns: Vec<usize> = (0..self.header.len()).filter(is_used).collect();
        let header: Vec<String> = columns.iter().map(|at| self.header[*at].clone()).collect();
        let repeats = |run: &usize| header.chunks(*run).all(|headings| same(headings, &header[..*run]));
        let is_plain = header.iter().all(|it| !it.is_empty()) && !self.rows.iter().any(|row| is_across(row));
        let Some(run) = (2..=header.len() / 2).find(repeats).filter(|_| is_plain) else { return self };
        let fields = |row: &[Field], run: &[usize]| run.iter().map(|at| row[*at].clone()).collect::<Vec<_>>();
        self.rows = columns.chunks(run).flat_map(|run| rows.iter().map(|row| fields(row, run))).collect();
        self.rows.retain(|row| row.iter().any(|field| !field.text.is_empty()));
        self.header = header[..run].to_vec();
        self
    }

    /// Codes that are set in rows and columns only to save room, as ZIP codes are, make a table of one column.
    fn listed(mut self) -> Self {
        let mut headings: Vec<_> = self.header.iter().filter(|it| !it.is_empty()).collect();
        headings.dedup();
        let codes = || self.rows.iter().flatten().filter(|field| !field.text.is_empty());
        let length = codes().next().map_or(0, |code| code.text.len());
        let is_code = |code: &Field| code.text.len() == length && code.text.bytes().all(|it| it.is_ascii_digit());
        if self.header.len() < 3
            || headings.len() > 1
            || length < 4
            || codes().count() < SHORTEST_LIST
            || !codes().all(is_code)
        {
            return self;
        }
        self.header = vec![headings.first().map_or_else(String::new, |it| (*it).clone())];
        self.rows = codes().map(|code| vec![Field::new(&code.text, 1)]).collect();
        self.rows.sort_by(|a, b| a[0].text.cmp(&b[0].text));
        self
    }

    /// A table too wide for the page goes on below, with its labels repeated.
    fn take_columns(&mut self, next: &Self) -> bool {
        let labels = self.header.iter().zip(&next.header).take_while(|(left, right)| key(left) == key(right)).count();
        let start = |row: &Vec<Field>| row.iter().take(labels).map(|field| field.text.clone()).collect::<Vec<String>>();
        if labels == 0 || labels == next.header.len() || !self.rows.iter().map(start).eq(next.rows.iter().map(start)) {
            return false;
        }
        let width = self.header.len();
        self.header.extend_from_slice(&next.header[labels..]);
        for (row, more) in self.rows.iter_mut().zip(&next.rows) {
            if !is_across(row) || !is_across(more) {
                *row = spread(row, width);
                row.extend(spread(more, labels).into_iter().skip(labels));
            }
        }
        self.take_caption(next);
        true
    }

    pub fn table(self) -> RateTable {
        let Self { name, caption, header, rows: printed, sheet, lead, .. } = self.listed();
        let units: Vec<_> = header.iter().map(|it| if before_thousands(it).is_some() { 1000.0 } else { 1.0 }).collect();
        let is_bare = |row: &[Field]| header.len() > 1 && row.iter().skip(1).all(|field| field.text.is_empty());
        let (mut section, mut rows) = (String::new(), Vec::new());
        for (position, row) in printed.iter().enumerate() {
            // Words with no values beside them head the rows below, even where the cells are not merged.
            let heads = is_bare(row) && printed.get(position + 1).is_some_and(|next| !is_bare(next));
            if heads && (is_across(row) || row[0].is_bold || row[0].text.starts_with(char::is_alphabetic)) {
                section = before_continued(&row[0].text)
                    .filter(|it| key(it) == key(&section))
                    .unwrap_or(&row[0].text)
                    .to_owned();
                continue;
            }
            let value =
                |(field, unit): (&Field, &f64)| Value { is_carried: field.is_merged, ..Value::new(&field.text, *unit) };
            let values = spread(row, header.len()).iter().zip(&units).map(value).collect();
            rows.push(RateRow { section: section.clone(), values });
        }
        let mut table = RateTable { name, caption, headings: header, rows, sheet, position: lead.end };
        // A column that was struck out whole leaves nothing.
        for column in (0..table.headings.len()).rev() {
            if table.headings[column].is_empty() && table.column(column).next().is_none() {
                table.headings.remove(column);
                table.rows.iter_mut().for_each(|row| drop(row.values.remove(column)));
            }
        }
        for column in (0..table.headings.len()).filter(|at| takes_number(&table.headings[*at])) {
            table.rows.iter_mut().for_each(|row| row.values[column].number = None);
        }
        table.lead_with_labels();
        table.carry_labels();
        table
    }
}
