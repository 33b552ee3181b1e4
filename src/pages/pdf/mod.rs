//! Manual pages in a PDF, read from the marks on its pages and never from its tags.

mod columns;
mod grids;
mod lines;
mod margins;
mod marks;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::hayro_syntax::{LoadPdfError, Pdf};
use hayro_interpret::{Context, InterpreterCache, InterpreterSettings, TransformExt, interpret_page};
use kurbo::Rect;

use super::Item;
use crate::diagnostic::Diagnostic;
use crate::pages::model::number_after;
use grids::Grid;
use lines::{TextLine, run_on};
use marks::Marks;

const BULLETS: [char; 5] = ['\u{2022}', '\u{25e6}', '\u{2023}', '\u{25aa}', '\u{f0b7}'];

/// One sheet of paper.
#[derive(Default)]
struct Sheet {
    height: f64,
    grids: Vec<Grid>,
    lines: Vec<TextLine>,
    running: Vec<String>,
    /// How far down each rule across the page is.
    wide_rules: Vec<f64>,
    fault: Option<&'static str>,
}

/// A type size in tenths of a point.
type Tenths = u32;

fn tenths(size: f64) -> Tenths {
    (size * 10.0).round() as Tenths
}

pub fn read(bytes: Vec<u8>) -> Result<Vec<Item>, Diagnostic> {
    let pdf: Pdf = match catch_unwind(|| Pdf::new(bytes)) {
        Ok(Ok(pdf)) => pdf,
        Ok(Err(LoadPdfError::Decryption(_))) => {
            return Err(Diagnostic::error("the PDF is encrypted").hint("ask for a copy that opens without a password"));
        }
        _ => return Err(Diagnostic::error("this is not a PDF, or it is damaged").hint("ask for the original file")),
    };
    let cache: InterpreterCache = InterpreterCache::new();
    let mut sizes: BTreeMap<Tenths, usize> = BTreeMap::new();
    let mut sheets: Vec<Sheet> = Vec::new();
    for page in pdf.pages().iter() {
        let read = catch_unwind(AssertUnwindSafe(|| sheet(page, &cache, &mut sizes)));
        sheets.push(read.unwrap_or_else(|_| Sheet { fault: Some("it is damaged"), ..Sheet::default() }));
    }
    let body_size: f64 = sizes.iter().max_by_key(|(_, count)| **count).map_or(0.0, |(size, _)| f64::from(*size) / 10.0);
    margins::strip(&mut sheets, body_size);
    Ok((1..).zip(sheets).flat_map(|(number, sheet)| sheet.items(number, body_size)).collect())
}

/// Also counts the letters of each size.
fn sheet<'a>(page: &Page<'a>, cache: &InterpreterCache<'a>, sizes: &mut BTreeMap<Tenths, usize>) -> Sheet {
    let (width, height) = page.render_dimensions();
    let paper: Rect = Rect::new(0.0, 0.0, width.into(), height.into());
    let skipped: Arc<AtomicBool> = Arc::default();
    let flag: Arc<AtomicBool> = skipped.clone();
    let settings: InterpreterSettings = InterpreterSettings {
        warning_sink: Arc::new(move |_| flag.store(true, Ordering::Relaxed)),
        ..InterpreterSettings::default()
    };
    let mut marks: Marks = Marks::new(paper);
    interpret_page(
        page,
        &mut Context::new(page.initial_transform(true).to_kurbo(), paper, cache, page.xref(), settings),
        &mut marks,
    );
    let mut marks: Marks = marks.finish();
    let is_damaged: bool =
        skipped.load(Ordering::Relaxed) || (page.raw().contains_key(&b"Contents"[..]) && page.page_stream().is_none());
    marks.letters.iter().for_each(|letter| *sizes.entry(tenths(letter.size)).or_default() += 1);
    Sheet {
        height: paper.height(),
        running: Vec::new(),
        grids: grids::take(&mut marks),
        wide_rules: marks
            .level
            .iter()
            .filter(|rule| rule.to - rule.from > paper.width() / 2.0)
            .map(|rule| rule.at)
            .collect(),
        lines: lines::lines(marks.letters),
        fault: marks.fault.or(is_damaged.then_some("it is damaged, or has a font that cannot be read")),
    }
}

fn is_heading(line: &TextLine, body_size: f64) -> bool {
    let text: String = line.text();
    let stands_out: bool = line.is_bold
        || line.size > body_size * 1.3
        || number_after("rule", &text).is_some_and(|_| text == text.to_uppercase());
    line.size > body_size * 1.04 && line.size >= 10.0 && stands_out && number_after("table", &text).is_none()
}

impl Sheet {
    fn items(mut self, number: usize, body_size: f64) -> Vec<Item> {
        self.grids.extend(columns::take(&mut self.lines));
        self.grids.sort_by(|a, b| a.top.total_cmp(&b.top));
        let mut grids = self.grids.into_iter().peekable();
        let mut items: Vec<Item> = self.running.into_iter().map(Item::Running).chain([Item::PageBreak]).collect();
        items.extend(self.fault.map(|cause| Item::Unread { part: format!("page {number}"), cause: cause.to_owned() }));
        let mut above: Option<&TextLine> = None;
        for line in &self.lines {
            items.extend(
                std::iter::from_fn(|| grids.next_if(|grid| grid.top < line.baseline))
                    .map(|grid| Item::Table(grid.rows)),
            );
            let words: String = line.text();
            let is_alike = |above: &TextLine| tenths(above.size) == tenths(line.size) && above.is_bold == line.is_bold;
            let runs_on: bool = above
                .replace(line)
                .is_some_and(|above| is_alike(above) && line.baseline - above.baseline < line.size * 1.4);
            match items.last_mut() {
                Some(Item::Heading { text, .. } | Item::Paragraph(text)) if runs_on && !words.starts_with(BULLETS) => {
                    run_on(text, &words)
                }
                _ if is_heading(line, body_size) => items
                    .push(Item::Heading { level: 10_000usize.saturating_sub(tenths(line.size) as usize), text: words }),
                _ => items.push(Item::Paragraph(words.trim_start_matches(BULLETS).trim().to_owned())),
            }
        }
        items.extend(grids.map(|grid| Item::Table(grid.rows)));
        items
    }
}
