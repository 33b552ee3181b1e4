//! A page as it is gathered: its paragraphs, and its tables with their titles.

use super::piece::{self, Piece, same};
use super::titles::title_key;
use crate::pages::header;
use crate::pages::item::{Field, Grid, HeaderRows, is_across, line};
use crate::pages::model::{Page, Paragraph, RateTable, Remainder};
use crate::pages::text::{before_continued, is_figure, is_note, key, number_after, word_count};

/// A table's title has at most so many lines, of so many words.
const MOST_LEAD_LINES: usize = 4;
const MOST_LEAD_WORDS: usize = 20;
/// A repeat is looked for among so many of the latest paragraphs.
const RECENT: usize = 60;

/// The sheet of paper that is being read.
#[derive(Clone, Debug, Default)]
pub struct Paper {
    pub number: Option<usize>,
    /// What its running head says that those of most other sheets do not.
    pub own_head: String,
    pub head: String,
}

#[derive(Default)]
pub struct Draft {
    pub page: Page,
    /// Whether the file's captions stand under their tables.
    pub has_captions_below: bool,
    pub repeats: Vec<String>,
    wording: Vec<String>,
    pieces: Vec<Piece>,
    /// The position of the latest heading among the wording.
    subheading: Option<usize>,
    /// How much wording there was at the end of the latest piece, and at the start of the sheet, if that was later.
    after_table: usize,
    at_break: Option<usize>,
    /// The lines over the latest table, and the running head that it began under.
    lead: Vec<String>,
    own_head: String,
    /// Where the wording after the first piece of the latest table starts.
    notes: usize,
    /// The notes under each of its pieces so far.
    noted: Vec<Noted>,
}

struct Noted {
    /// The last row of the piece.
    row: String,
    notes: Vec<String>,
}

impl Draft {
    pub fn new(page: Page, has_captions_below: bool) -> Self {
        Self { page, has_captions_below, at_break: Some(0), ..Self::default() }
    }

    pub fn turn_sheet(&mut self) {
        self.at_break = Some(self.wording.len());
    }

    pub fn is_empty(&self) -> bool {
        self.wording.is_empty() && self.pieces.is_empty()
    }

    pub fn subheading(&mut self, lines: Vec<String>) {
        let before = self.wording.len();
        lines.into_iter().for_each(|line| self.paragraph(line));
        if self.wording.len() > before {
            self.subheading = Some(before);
        }
    }

    pub fn paragraph(&mut self, text: String) {
        if text.is_empty() {
            return;
        }
        if before_continued(&text).is_some_and(|start| self.has_said(start)) {
            return self.repeats.push(text);
        }
        let ends_table = self.has_captions_below && self.after_table == self.wording.len();
        match self.pieces.last_mut().filter(|piece| ends_table && piece.caption.is_empty()) {
            Some(piece) if number_after("table", &text).is_some() => {
                (piece.name, piece.caption, piece.is_closed) = (text.clone(), text, true);
            }
            _ => self.wording.push(text),
        }
    }

    /// Whether a title or a paragraph began with these words.
    fn has_said(&self, words: &str) -> bool {
        let words = key(words);
        let captions = self.pieces.iter().rev().take(RECENT).map(|piece| key(&piece.caption));
        let titles = self.page.title_lines.iter().map(|line| key(line)).chain([title_key(&self.page.title_lines)]);
        let mut said = titles.chain(captions).chain(self.wording.iter().rev().take(RECENT).map(|it| key(it)));
        said.any(|it| {
            it.strip_prefix(&words)
                .is_some_and(|rest| words.is_empty() || !rest.starts_with(|c: char| c.is_ascii_digit()))
        })
    }

    pub fn table(&mut self, mut grid: Grid, paper: &Paper) {
        grid.rows.retain(|row| row.iter().any(|field| !field.text.is_empty()));
        let width = grid.width();
        let is_title = |pair: &&[Vec<Field>]| {
            let is_alone = width > 2 && pair[0].iter().skip(1).all(|field| field.text.is_empty());
            is_alone && !is_figure(&pair[0][0].text) && !pair[1][0].is_merged
        };
        let is_drawn = matches!(grid.header, HeaderRows::Unknown);
        let titles =
            grid.rows.windows(2).take_while(|pair| is_across(&pair[0]) || (is_drawn && is_title(pair))).count();
        if let HeaderRows::AtLeast(depth) = &mut grid.header {
            *depth = depth.saturating_sub(titles);
        }
        if self.runs_on(&grid, titles) {
            return;
        }
        grid.rows.drain(..titles).for_each(|row| self.paragraph(line(&row)));
        if grid.rows.is_empty() {
            return;
        }
        let depth = header::depth(&grid.rows, width, grid.header);
        let rows = grid.rows.split_off(depth);
        if grid.columns.is_empty() {
            header::widen_groups(&mut grid.rows, width);
        }
        let header = header::joined(&grid.rows, width);
        let mut piece = Piece { header, rows, columns: grid.columns, sheet: paper.number, ..Piece::default() };
        piece.follows = self.is_unbroken() && !(paper.own_head != self.own_head && self.starts_again(&piece));
        if piece.follows {
            self.drop_repeats();
            piece.lead = self.wording.len()..self.wording.len();
            piece.name = self.pieces.last().map(|last| last.name.clone()).unwrap_or_default();
        } else {
            self.title(&mut piece, paper);
        }
        self.pieces.push(piece);
        (self.after_table, self.at_break) = (self.wording.len(), None);
    }

    /// Whether all that has come since the latest table is its notes, and its title again on a new sheet.
    fn is_unbroken(&self) -> bool {
        let opening = &self.wording[self.at_break.unwrap_or(self.after_table)..];
        let notes = &self.wording[self.after_table..self.wording.len() - opening.len()];
        self.pieces.last().is_some_and(|last| !last.is_closed)
            && opening.iter().all(|line| self.lead.contains(&key(line)))
            && (self.at_break.is_some() || opening.len() == self.lead.len() || opening.is_empty())
            && notes.len() <= MOST_LEAD_LINES
            && self.subheading.is_none_or(|at| at < self.after_table || at >= self.after_table + notes.len())
    }

    /// Takes back the title and the notes that were printed again because a table runs on.
    fn drop_repeats(&mut self) {
        let opening = self.wording.split_off(self.at_break.unwrap_or(self.after_table));
        self.repeats.extend(opening);
        self.subheading = self.subheading.filter(|at| *at < self.after_table);
        self.note(self.wording[self.after_table..].to_vec());
        for note in self.wording.split_off(self.after_table) {
            let is_repeat = self.wording[self.notes.min(self.after_table)..self.after_table].contains(&note);
            if is_repeat { self.repeats.push(note) } else { self.wording.push(note) }
        }
    }

    fn note(&mut self, notes: Vec<String>) {
        let row = self.pieces.last().and_then(|piece| piece.rows.last()).map(|row| line(row)).unwrap_or_default();
        self.noted.push(Noted { row, notes });
    }

    /// Whether a piece begins with the label that the latest one began with.
    fn starts_again(&self, piece: &Piece) -> bool {
        let label = |piece: &Piece| piece.rows.first().and_then(|row| row.first()).map(|field| field.text.clone());
        let first = self.pieces.iter().rfind(|it| !it.follows);
        first.is_some_and(|first| same(&first.header, &piece.header) && label(first) == label(piece))
    }

    /// Adds the rows to the latest table, if they go on from it without its headings. The first `sections` of them
    /// are across it.
    fn runs_on(&mut self, grid: &Grid, sections: usize) -> bool {
        if self.is_unbroken() {
            self.pieces.last_mut().into_iter().for_each(|last| last.become_headings_of(grid));
        }
        let Some(last) = self.pieces.last().filter(|last| !last.is_closed) else { return false };
        // One short line between two pieces heads the rows of the second.
        let heads_rows = match &self.wording[self.after_table..] {
            [only] => {
                !self.is_unbroken() && last.is_headed() && could_be_title(only) && number_after("table", only).is_none()
            }
            _ => false,
        };
        let is_stray_line = self.at_break.is_none() && !last.is_headed() && grid.rows.len() == 1;
        if !(self.is_unbroken() || heads_rows) || is_stray_line || matches!(grid.header, HeaderRows::Exactly(1..)) {
            return false;
        }
        let Some(mut rows) = last.continuation(grid, sections, self.at_break.is_some() && !heads_rows) else {
            return false;
        };
        if heads_rows {
            let width = last.header.len();
            rows.splice(..0, self.wording.pop().map(|text| vec![Field::new(&text, width)]));
            self.at_break = None;
        }
        self.drop_repeats();
        self.pieces.last_mut().into_iter().for_each(|last| last.rows.append(&mut rows));
        (self.after_table, self.at_break) = (self.wording.len(), None);
        true
    }

    /// Names a new table by what stands above it.
    fn title(&mut self, piece: &mut Piece, paper: &Paper) {
        self.drop_last_notes();
        let floor =
            self.subheading.unwrap_or(0).max(self.after_table).max(self.wording.len().saturating_sub(MOST_LEAD_LINES));
        let is_caption =
            |text: &String| !self.has_captions_below && number_after("table", text).is_some() && !is_sentence(text);
        let is_lead = |text: &&String| is_caption(text) || could_be_title(text);
        let mut start = self.wording.len() - self.wording[floor..].iter().rev().take_while(is_lead).count();
        let caption = (start..self.wording.len()).rfind(|at| is_caption(&self.wording[*at]));
        start = caption.unwrap_or(start);
        let mut names: Vec<&str> = self.wording[start..].iter().map(String::as_str).collect();
        self.lead = names.iter().map(|line| key(line)).collect();
        if let Some(at) = self.subheading.filter(|at| *at < start && caption.is_none()) {
            names.insert(0, &self.wording[at]);
        }
        let opens_sheet = self.at_break.is_some_and(|at| at >= start);
        let head = if names.is_empty() && self.page.title_lines.is_empty() && paper.own_head.is_empty() {
            &paper.head
        } else {
            &paper.own_head
        };
        if opens_sheet && !head.is_empty() && caption.is_none() {
            names.insert(0, head);
        }
        piece.name = names.iter().map(|name| name.trim_end_matches(':')).collect::<Vec<_>>().join(": ");
        if let Some(at) = caption {
            piece.caption = self.wording.remove(at);
            self.subheading = self.subheading.filter(|heading| *heading < at);
        }
        piece.lead = start..self.wording.len();
        (self.own_head, self.notes) = (paper.own_head.clone(), self.wording.len());
    }

    /// Takes back the notes under a table's last piece that its earlier pieces had too.
    fn drop_last_notes(&mut self) {
        let earlier = self.wording[self.notes.min(self.after_table)..self.after_table].to_vec();
        let count = self.wording[self.after_table..].iter().take_while(|note| earlier.contains(note)).count();
        let notes: Vec<String> = self.wording.drain(self.after_table..self.after_table + count).collect();
        let moved = |at: usize| at.saturating_sub(count).max(at.min(self.after_table));
        (self.subheading, self.at_break) =
            (self.subheading.map(moved).filter(|at| *at < self.wording.len()), self.at_break.map(moved));
        self.repeats.extend_from_slice(&notes);
        self.note(notes);
        // Notes that are not under every piece may hold for only the rows above them.
        let noted = std::mem::take(&mut self.noted);
        if noted.iter().any(|it| it.notes != noted[0].notes) {
            let placed = |it: &Noted| Remainder::Look(format!("\"{}\" under \"{}\"", it.notes.join(" "), it.row));
            self.page.remainders.extend(noted.iter().filter(|it| !it.notes.is_empty()).map(placed));
        }
    }

    /// The page, and all that was dropped from it as a repeat.
    pub fn finish(mut self) -> (Page, Vec<String>) {
        self.drop_last_notes();
        let Self { mut page, mut repeats, wording, pieces, .. } = self;
        let mut wording = wording.into_iter().enumerate().peekable();
        for piece in piece::joined(pieces, &mut repeats) {
            let line = piece.as_line();
            let titles = |at: usize| (line.is_none() && piece.lead.contains(&at)).then_some(page.tables.len());
            let before = std::iter::from_fn(|| wording.next_if(|(at, _)| *at < piece.lead.end));
            page.wording.extend(before.map(|(at, text)| Paragraph { text, titles: titles(at) }));
            match line {
                Some(text) => page.wording.push(Paragraph { text, titles: None }),
                None => page.tables.push(RateTable { position: page.wording.len(), ..piece.table() }),
            }
        }
        page.wording.extend(wording.map(|(_, text)| Paragraph { text, titles: None }));
        (page, repeats)
    }
}

/// Whether a paragraph that opens with `Table 5` speaks of the table, and is not its caption.
fn is_sentence(text: &str) -> bool {
    text.ends_with('.') && text.split(' ').nth(2).is_some_and(|word| word.starts_with(char::is_lowercase))
}

fn could_be_title(text: &str) -> bool {
    word_count(text) <= MOST_LEAD_WORDS && !text.ends_with('.') && !is_note(text)
}
