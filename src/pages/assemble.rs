//! Making pages of a file's items: titles, captions, and tables put back together where they were broken.

use indexmap::IndexMap;

use super::{Field, Item};
use crate::pages::model::{Page, RateRow, RateTable, Value, key, number_after};

const THOUSANDS: [&str; 3] = ["($000)", "(000)", "(000s)"];
const CONTINUED: [&str; 2] = ["(continued)", "(cont'd)"];
const MOST_HEADER_ROWS: usize = 4;

/// A table, or as much of one as stands unbroken.
#[derive(Default)]
struct Piece {
    caption: String,
    header: Vec<String>,
    rows: Vec<Vec<Field>>,
    /// Whether it opens a sheet of paper, or comes straight after the piece before.
    follows: bool,
    /// Whether its caption came after it, and so ended it.
    is_closed: bool,
}

#[derive(Default)]
struct Draft {
    title: String,
    wording: Vec<String>,
    pieces: Vec<Piece>,
    /// Whether the last thing read was a table or its caption.
    at_table: bool,
    at_break: bool,
}

/// The level of the headings that title the pages. A lone heading above them titles the file.
fn title_level(items: &[Item]) -> Option<usize> {
    let mut levels: Vec<usize> = items
        .iter()
        .filter_map(|item| if let Item::Heading { level, .. } = item { Some(*level) } else { None })
        .collect();
    levels.sort_unstable();
    let before_tables = items.iter().take_while(|item| !matches!(item, Item::Table(_)));
    let opening: Vec<&Item> = before_tables.filter(|item| matches!(item, Item::Heading { .. })).collect();
    match (&levels[..], &opening[..]) {
        ([top, next, ..], [Item::Heading { level, text }, _, ..])
            if top < next && level == top && number_after("rule", text).is_none() =>
        {
            Some(*next)
        }
        _ => levels.first().copied(),
    }
}

fn without_suffix<'a>(text: &'a str, suffixes: &[&str]) -> Option<&'a str> {
    let (start, last) = text.rsplit_once(' ')?;
    suffixes.contains(&key(last).as_str()).then_some(start)
}

pub fn pages(items: Vec<Item>) -> Vec<Page> {
    let titles: usize = title_level(&items).unwrap_or(0);
    let mut drafts: IndexMap<String, Draft> = IndexMap::new();
    let mut title: String = String::new();
    for item in items {
        if let Item::Heading { level, text } = &item
            && *level <= titles
        {
            if *level < titles {
                continue;
            }
            title = without_suffix(text, &CONTINUED).unwrap_or(text).to_owned();
        }
        let draft: &mut Draft =
            drafts.entry(key(&title)).or_insert_with(|| Draft { title: title.clone(), ..Draft::default() });
        match item {
            Item::Heading { level, .. } if level == titles => {}
            Item::Heading { text, .. } | Item::Paragraph(text) => draft.paragraph(text),
            Item::Table(rows) => draft.table(rows),
            Item::Running(_) => {}
            Item::PageBreak => draft.at_break = true,
            Item::Unread { .. } => draft.at_table = false,
        }
    }
    let is_blank = |page: &Page| page.title.is_empty() && page.wording.is_empty() && page.tables.is_empty();
    drafts.into_values().map(Draft::finish).filter(|page| !is_blank(page)).collect()
}

/// The row with a text for each column.
fn spread(row: &[Field], repeats: bool) -> Vec<String> {
    let texts = |field: &Field| {
        (0..field.span)
            .map(|at| if at == 0 || repeats { field.text.clone() } else { String::new() })
            .collect::<Vec<String>>()
    };
    row.iter().flat_map(texts).collect()
}

fn is_across(row: &[Field]) -> bool {
    matches!(row, [only] if only.span > 1)
}

fn same(left: &[String], right: &[String]) -> bool {
    left.iter().map(|text| key(text)).eq(right.iter().map(|text| key(text)))
}

impl Draft {
    fn paragraph(&mut self, text: String) {
        if text.is_empty() || without_suffix(&text, &CONTINUED).is_some() {
            return;
        }
        match self.pieces.last_mut().filter(|piece| self.at_table && piece.caption.is_empty()) {
            Some(piece) if number_after("table", &text).is_some() => (piece.caption, piece.is_closed) = (text, true),
            _ => {
                self.wording.push(text);
                (self.at_table, self.at_break) = (false, false);
            }
        }
    }

    fn table(&mut self, mut rows: Vec<Vec<Field>>) {
        rows.retain(|row| row.iter().any(|field| !field.text.is_empty()));
        let at_break: bool = std::mem::take(&mut self.at_break);
        let width: usize = rows.iter().map(|row| row.iter().map(|field| field.span).sum()).max().unwrap_or(0);
        // A table may run on over a page without its header.
        if let Some(last) = self
            .pieces
            .last_mut()
            .filter(|last| self.at_table && at_break && !last.is_closed && last.header.len() == width)
            && rows.first().is_some_and(|first| {
                is_across(first)
                    || !(first[0].text.is_empty() || key(&last.header[0]).starts_with(&key(&first[0].text)))
            })
        {
            return last.rows.extend(rows);
        }
        let titles: usize = rows.iter().take_while(|row| width < 2 || is_across(row)).count();
        rows.drain(..titles).flatten().for_each(|field| self.paragraph(field.text));
        if rows.is_empty() {
            return;
        }
        let groups: usize = rows.iter().take_while(|row| row.iter().any(|field| field.span > 1)).count();
        let mut header: Vec<String> = vec![String::new(); width];
        for row in rows.drain(..(groups + 1).min(rows.len()).min(MOST_HEADER_ROWS)) {
            for (heading, text) in header.iter_mut().zip(spread(&row, true)).filter(|(_, text)| !text.is_empty()) {
                *heading = if heading.is_empty() { text } else { format!("{heading}: {text}") };
            }
        }
        let above: Option<String> =
            self.wording.pop_if(|last| !self.at_table && number_after("table", last).is_some() && !last.ends_with('.'));
        self.pieces.push(Piece {
            follows: self.at_table || at_break,
            caption: above.unwrap_or_default(),
            header,
            rows,
            is_closed: false,
        });
        self.at_table = true;
    }

    fn finish(self) -> Page {
        let unfolded = self.pieces.into_iter().map(Piece::unfolded).collect();
        let pieces: Vec<Piece> = joined(joined(unfolded, Piece::take_rows), Piece::take_columns);
        Page { title: self.title, wording: self.wording, tables: pieces.into_iter().map(Piece::table).collect() }
    }
}

/// The pieces, with each that `take` accepts made part of the one before.
fn joined(pieces: Vec<Piece>, take: fn(&mut Piece, &mut Piece) -> bool) -> Vec<Piece> {
    let mut whole: Vec<Piece> = Vec::new();
    for mut piece in pieces {
        let is_open = |last: &&mut Piece| {
            if last.caption.is_empty() || piece.caption.is_empty() {
                piece.follows && !last.is_closed
            } else {
                last.caption == piece.caption
            }
        };
        match whole.last_mut().filter(is_open).and_then(|last| take(last, &mut piece).then_some(last)) {
            Some(_) if piece.caption.is_empty() => {}
            Some(last) => (last.caption, last.is_closed) = (piece.caption, piece.is_closed),
            None => whole.push(piece),
        }
    }
    whole
}

impl Piece {
    /// A long, narrow table may run in several columns, each with the same headings. They are read down, then across.
    fn unfolded(mut self) -> Self {
        let rows: Vec<Vec<String>> = self.rows.iter().map(|row| spread(row, false)).collect();
        let text = |row: &[String], column: usize| row.get(column).cloned().unwrap_or_default();
        // The gap between two runs can be read as an empty column.
        let is_used = |at: &usize| rows.iter().chain([&self.header]).any(|row| !text(row, *at).is_empty());
        let columns: Vec<usize> = (0..self.header.len()).filter(is_used).collect();
        let header: Vec<String> = columns.iter().map(|at| text(&self.header, *at)).collect();
        let repeats = |run: &usize| header.chunks(*run).all(|headings| same(headings, &header[..*run]));
        let is_plain = header.iter().all(|it| !it.is_empty()) && !self.rows.iter().any(|row| is_across(row));
        let Some(run) = (2..=header.len() / 2).find(repeats).filter(|_| is_plain) else { return self };
        let fields = |row: &[String], run: &[usize]| -> Vec<Field> {
            run.iter().map(|at| Field { text: text(row, *at), span: 1 }).collect()
        };
        self.rows = columns.chunks(run).flat_map(|run| rows.iter().map(|row| fields(row, run))).collect();
        self.rows.retain(|row| row.iter().any(|field| !field.text.is_empty()));
        self.header = header[..run].to_vec();
        self
    }

    fn take_rows(&mut self, next: &mut Self) -> bool {
        let continues: bool = same(&self.header, &next.header);
        self.rows.extend(next.rows.extract_if(.., |_| continues));
        continues
    }

    /// A table too wide for the page goes on below, with its labels repeated.
    fn take_columns(&mut self, next: &mut Self) -> bool {
        let labels: usize =
            self.header.iter().zip(&next.header).take_while(|(left, right)| key(left) == key(right)).count();
        let start = |row: &Vec<Field>| row.iter().take(labels).map(|field| field.text.clone()).collect::<Vec<String>>();
        if labels == 0 || !self.rows.iter().map(start).eq(next.rows.iter().map(start)) {
            return false;
        }
        let width: usize = self.header.len();
        self.header.extend(next.header.drain(labels..));
        for (row, more) in self.rows.iter_mut().zip(&next.rows).filter(|(row, _)| !is_across(row)) {
            let mut texts: Vec<String> = spread(row, false);
            texts.resize(width, String::new());
            texts.extend(spread(more, false).into_iter().skip(labels));
            *row = texts.into_iter().map(|text| Field { text, span: 1 }).collect();
        }
        true
    }

    fn table(self) -> RateTable {
        let mut section: &str = "";
        let mut rows: Vec<RateRow> = Vec::new();
        let unit = |heading: &String| if without_suffix(heading, &THOUSANDS).is_some() { 1000.0 } else { 1.0 };
        let is_bare = |row: &[Field]| row.iter().skip(1).all(|field| field.text.is_empty());
        for (position, row) in self.rows.iter().enumerate() {
            // Words with no values beside them head the rows below, even where the cells are not merged.
            let heads: bool = is_bare(row) && self.rows.get(position + 1).is_some_and(|next| !is_bare(next));
            if heads && (is_across(row) || row[0].text.starts_with(char::is_alphabetic)) {
                section = &row[0].text;
                continue;
            }
            let texts = spread(row, false).into_iter().chain(std::iter::repeat(String::new()));
            rows.push(RateRow {
                section: section.to_owned(),
                values: self.header.iter().zip(texts).map(|(heading, text)| Value::new(&text, unit(heading))).collect(),
            });
        }
        // A column that was struck out whole leaves nothing.
        let is_used: Vec<bool> = (0..self.header.len())
            .map(|at| !self.header[at].is_empty() || rows.iter().any(|row| !row.values[at].text.is_empty()))
            .collect();
        for row in &mut rows {
            let mut is_used = is_used.iter();
            row.values.retain(|_| is_used.next() == Some(&true));
        }
        let headings = self.header.iter().zip(is_used).filter(|(_, is_used)| *is_used);
        let headings: Vec<String> =
            headings.map(|(heading, _)| without_suffix(heading, &THOUSANDS).unwrap_or(heading).to_owned()).collect();
        RateTable { caption: self.caption, headings, rows }
    }
}
