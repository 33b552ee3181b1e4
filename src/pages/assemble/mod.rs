//! Making pages of a file's items. Each ends in a title, the wording, a cell, a margin or a remainder, or is listed
//! as set aside.

mod draft;
mod piece;
mod titles;

use std::collections::{HashMap, HashSet};

use super::header;
use super::item::{Item, MINOR};
use super::model::{FileFormat, Furniture, Manual, Page, Unread};
use super::text::{before_continued, key, number_after};
use crate::document::WHAT_IF;
use draft::{Draft, Paper};
use titles::title_key;

/// What one file shows to be a title or a running head, so that another is read in the same way.
#[derive(Debug, Default)]
pub struct Precedent {
    titles: HashSet<String>,
    /// Each piece of a margin, and each two or three in a row.
    margins: HashSet<String>,
}

impl Precedent {
    pub fn of(items: &[Item]) -> Self {
        let (level, mut precedent) = (titles::level(items), Self::default());
        let mut pieces: Vec<String> = Vec::new();
        for item in items {
            match item {
                Item::Heading { level: own, lines } if *own <= level => _ = precedent.titles.insert(title_key(lines)),
                Item::Head(piece) | Item::Foot(piece) => {
                    pieces.push(key(piece));
                    precedent
                        .margins
                        .extend((1..=pieces.len().min(3)).map(|count| pieces[pieces.len() - count..].concat()));
                }
                Item::Sheet(_) => pieces.clear(),
                _ => {}
            }
        }
        precedent
    }
}

/// Whether more captions follow a table than come before one.
fn has_captions_below(items: &[Item]) -> bool {
    let body: Vec<_> = items.iter().filter(|item| item.is_body()).collect();
    let is_caption = |item: &Item| matches!(item, Item::Paragraph(text) if number_after("table", text).is_some());
    let is_table = |item: &Item| matches!(item, Item::Table(_));
    let below = body.windows(2).filter(|pair| is_table(pair[0]) && is_caption(pair[1])).count();
    below > body.windows(2).filter(|pair| is_caption(pair[0]) && is_table(pair[1])).count()
}

/// The pieces of running heads that nearly every sheet has.
fn usual_heads(sheets: &[Vec<Item>]) -> HashSet<String> {
    let mut counts: HashMap<&String, usize> = HashMap::new();
    let mut headed = 0;
    for sheet in sheets {
        let heads: HashSet<_> =
            sheet.iter().filter_map(|it| if let Item::Head(piece) = it { Some(piece) } else { None }).collect();
        headed += usize::from(!heads.is_empty());
        heads.into_iter().for_each(|piece| *counts.entry(piece).or_default() += 1);
    }
    counts.into_iter().filter(|(_, count)| count * 5 >= headed * 4).map(|(piece, _)| piece.clone()).collect()
}

/// Moves to a sheet's margins what stands at its ends, if the other file has it there.
fn follow_margins(sheet: &mut [Item], precedent: &Precedent) {
    let body: Vec<_> = (0..sheet.len()).filter(|at| sheet[*at].is_body()).collect();
    let running = |at: &usize| match &sheet[*at] {
        Item::Paragraph(text) if precedent.margins.contains(&key(text)) => Some((*at, text.clone())),
        Item::Heading { lines, .. }
            if precedent.margins.contains(&title_key(lines)) && !precedent.titles.contains(&title_key(lines)) =>
        {
            Some((*at, lines.join(" ")))
        }
        _ => None,
    };
    let heads: Vec<_> = body.iter().map_while(running).collect();
    let feet: Vec<_> = body[heads.len()..].iter().rev().map_while(running).collect();
    heads.into_iter().for_each(|(at, text)| sheet[at] = Item::Head(text));
    feet.into_iter().for_each(|(at, text)| sheet[at] = Item::Foot(text));
}

/// A small heading between a table and more rows that have no headings heads a section, and titles nothing.
pub fn demote_sections(items: &mut [Item]) {
    let body: Vec<usize> = (0..items.len()).filter(|at| items[*at].is_body()).collect();
    for three in body.windows(3) {
        if let [Item::Table(above), Item::Heading { level: MINOR, lines }, Item::Table(below)] =
            [0, 1, 2].map(|at| &items[three[at]])
            && above.width() == below.width()
            && header::depth(&below.rows, below.width(), below.header) == 0
        {
            items[three[1]] = Item::Paragraph(lines.join(" "));
        }
    }
}

struct Assembly<'a> {
    manual: Manual,
    precedent: &'a Precedent,
    /// The titles that this file shows to be such.
    own: Precedent,
    level: usize,
    draft: Draft,
    /// The titles in force, largest first.
    open: Vec<OpenTitle>,
}

struct OpenTitle {
    level: usize,
    key: String,
}

pub fn manual(file: &str, format: FileFormat, items: Vec<Item>, precedent: &Precedent) -> Manual {
    let mut assembly = Assembly {
        manual: Manual { file: file.to_owned(), format, ..Manual::default() },
        precedent,
        own: Precedent::of(&items),
        level: titles::level(&items),
        draft: Draft::new(Page::default(), has_captions_below(&items)),
        open: Vec::new(),
    };
    let mut sheets: Vec<Vec<Item>> = Vec::new();
    for item in items {
        match sheets.last_mut().filter(|_| !matches!(item, Item::Sheet(_))) {
            Some(sheet) => sheet.push(item),
            None => sheets.push(vec![item]),
        }
    }
    if format == FileFormat::Pdf {
        sheets.iter_mut().for_each(|sheet| follow_margins(sheet, precedent));
    }
    let usual = usual_heads(&sheets);
    sheets.into_iter().for_each(|sheet| assembly.sheet(sheet, &usual));
    assembly.start(Page::default());
    if assembly.manual.pages.is_empty() {
        // The file has nothing but margins.
        assembly.manual.pages.push(assembly.draft.page);
    }
    titles::name(&mut assembly.manual.pages);
    assembly.manual
}

impl Assembly<'_> {
    fn sheet(&mut self, items: Vec<Item>, usual: &HashSet<String>) {
        let (mut paper, mut margins, mut rest) = (Paper::default(), Vec::new(), Vec::new());
        let (mut body, mut remainders) = (Vec::new(), Vec::new());
        for item in items {
            match item {
                Item::Sheet(number) => paper.number = number,
                Item::Head(banner) if banner.starts_with(WHAT_IF) => {
                    rest.push(Item::SetAside(Furniture::Watermark, banner))
                }
                Item::Head(piece) => {
                    let bare = before_continued(&piece).unwrap_or(&piece);
                    super::text::run_on(&mut paper.head, bare);
                    if !usual.contains(&piece) {
                        super::text::run_on(&mut paper.own_head, bare);
                    }
                    margins.push(piece);
                }
                Item::Foot(piece) => margins.push(piece),
                Item::Remainder(remainder) if paper.number.is_some() => remainders.push(remainder),
                Item::SetAside(..) | Item::Unread { .. } => rest.push(item),
                _ => body.push(item),
            }
        }
        for piece in &mut margins {
            if let Some(bare) = before_continued(piece).map(str::to_owned) {
                rest.push(Item::SetAside(Furniture::Repeat, std::mem::replace(piece, bare)));
            }
        }
        margins.retain(|piece| !piece.is_empty());
        self.draft.turn_sheet();
        let mut is_noted = false;
        for item in body.into_iter().chain(rest) {
            let is_body = item.is_body();
            is_noted &= !self.take(item, &paper);
            if is_body && !std::mem::replace(&mut is_noted, true) {
                self.draft.page.margins.push(margins.clone());
            }
        }
        self.draft.page.margins.extend((!is_noted).then_some(margins));
        self.draft.page.remainders.extend(remainders);
    }

    /// Whether the item starts a page.
    fn take(&mut self, item: Item, paper: &Paper) -> bool {
        let is_title = |key: &String| self.precedent.titles.contains(key) && !self.own.titles.contains(key);
        match item {
            // A withdrawn rule leaves nothing of its title.
            Item::Heading { lines, .. } if lines.iter().all(String::is_empty) => {}
            Item::Heading { level, lines } if level <= self.level => return self.title(level, lines),
            Item::Heading { lines, .. } if is_title(&title_key(&lines)) => return self.title(self.level, lines),
            Item::Paragraph(text) if is_title(&key(&text)) => return self.title(self.level, vec![text]),
            Item::Heading { lines, .. } => self.draft.subheading(lines),
            Item::Paragraph(text) => self.draft.paragraph(text),
            Item::Table(grid) => self.draft.table(grid, paper),
            Item::Remainder(remainder) => self.draft.page.remainders.push(remainder),
            Item::SetAside(furniture, text) => self.manual.put_aside(furniture, [text]),
            Item::Unread { part, cause } => {
                self.manual.unread.push(Unread { file: self.manual.file.clone(), part, cause })
            }
            Item::Sheet(_) | Item::Head(_) | Item::Foot(_) => {}
        }
        false
    }

    /// Starts a page, unless the title is only that in force, printed again.
    fn title(&mut self, level: usize, lines: Vec<String>) -> bool {
        let key = title_key(&lines);
        let is_continued = lines.last().is_some_and(|line| before_continued(line).is_some());
        let repeats = |open: &OpenTitle| {
            let rest = open.key.strip_prefix(&key);
            rest.is_some_and(|rest| {
                rest.is_empty() || (is_continued && !rest.starts_with(|c: char| c.is_ascii_digit()))
            })
        };
        if self.open.iter().any(repeats) && !self.manual.format.is_csv() {
            self.draft.repeats.push(lines.join(" "));
            return false;
        }
        self.open.retain(|open| open.level < level);
        let under = self.open.last().map(|open| open.key.clone()).unwrap_or_default();
        self.open.push(OpenTitle { level, key });
        let title_lines = lines.iter().map(|line| before_continued(line).unwrap_or(line).to_owned()).collect();
        self.start(Page { title_lines, under, ..Page::default() });
        true
    }

    fn start(&mut self, next: Page) {
        let next = Draft::new(next, self.draft.has_captions_below);
        let draft = std::mem::replace(&mut self.draft, next);
        let is_blank = draft.page.title_lines.is_empty() && draft.is_empty();
        let (page, repeats) = draft.finish();
        self.manual.put_aside(Furniture::Repeat, repeats);
        if is_blank {
            (self.draft.page.margins, self.draft.page.remainders) = (page.margins, page.remainders);
            self.draft.page.margins.retain(|margins| !margins.is_empty());
        } else {
            self.manual.pages.push(page);
        }
    }
}
