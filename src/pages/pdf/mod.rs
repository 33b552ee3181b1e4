//! Manual pages in a PDF, read from the marks on its pages and never from its tags.
//!
//! Marks become words, ruled tables are taken out, and the rest become lines. With all the sheets in hand, their
//! margins are taken off. Then each sheet is parted into regions, and unruled tables are found in those.

mod columns;
mod extent;
mod flow;
mod frames;
mod grids;
mod headings;
mod ink;
mod interpret;
mod layers;
mod lines;
mod margins;
mod marks;
mod regions;
mod rows;
mod rules;
mod unruled;
mod words;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use hayro_interpret::InterpreterCache;
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::hayro_syntax::{LoadPdfError, Pdf};
use kurbo::Rect;
use rayon::prelude::*;

use super::item::Item;
use super::model::Remainder;
use super::text::tidy;
use crate::diagnostic::Diagnostic;
use grids::Placed;
use layers::Layers;
use lines::TextLine;
use regions::Region;
use rules::Rules;
use words::Layer;

/// So many pages share the fonts that one thread has read.
const BATCH: usize = 32;

/// One sheet of paper.
#[derive(Default)]
struct Sheet {
    paper: Rect,
    tables: Vec<Placed>,
    boxes: Vec<Rect>,
    lines: Vec<TextLine>,
    rules: Rules,
    /// What is turned another way than most of the sheet, with its level rules.
    others: Vec<(Region, Rules)>,
    /// Its margins and remainders.
    beside: Vec<Item>,
    /// How many letters it has of each size, in tenths of a point.
    sizes: BTreeMap<u32, usize>,
    /// The usual size of its text that is not bold.
    plain_size: Option<f64>,
    fault: Option<&'static str>,
}

pub fn read(bytes: Vec<u8>) -> Result<Vec<Item>, Diagnostic> {
    let pdf = match catch_unwind(|| Pdf::new(bytes)) {
        Ok(Ok(pdf)) => pdf,
        Ok(Err(LoadPdfError::Decryption(_))) => {
            return Err(Diagnostic::error("the PDF is encrypted").hint("ask for a copy that opens without a password"));
        }
        _ => return Err(Diagnostic::error("this is not a PDF, or it is damaged").hint("ask for the original file")),
    };
    let mut sheets: Vec<Sheet> = pdf.pages().par_chunks(BATCH).flat_map_iter(batch).collect();
    let mut sizes = BTreeMap::new();
    sheets.iter().flat_map(|sheet| &sheet.sizes).for_each(|(size, count)| *sizes.entry(*size).or_default() += count);
    let body_size = commonest(&sizes).unwrap_or(0.0);
    margins::strip(&mut sheets, body_size);
    Ok(sheets.into_par_iter().enumerate().flat_map_iter(|(at, sheet)| sheet.items(at + 1, body_size)).collect())
}

fn batch(pages: &[Page]) -> Vec<Sheet> {
    let cache = InterpreterCache::new();
    let read = |page| {
        let marks = catch_unwind(AssertUnwindSafe(|| (interpret::marks(page, &cache), interpret::typed_over(page))));
        match marks {
            Ok((marks, typed)) => Sheet::new(&marks, interpret::paper(page), &typed),
            Err(_) => Sheet { fault: Some("it is damaged"), ..Sheet::default() },
        }
    };
    pages.iter().map(read).collect()
}

fn commonest(sizes: &BTreeMap<u32, usize>) -> Option<f64> {
    sizes.iter().max_by_key(|(_, count)| **count).map(|(size, _)| f64::from(*size) / 10.0)
}

impl Sheet {
    fn new(marks: &marks::Marks, paper: Rect, typed: &[String]) -> Self {
        let Layers { main, paper, others, beside } = Layers::new(marks, paper);
        let mut sheet = Self { paper, beside, fault: marks.fault, ..Self::default() };
        let mut plain = BTreeMap::new();
        for word in &main.words {
            let tenths = (word.size * 10.0).round() as u32;
            *sheet.sizes.entry(tenths).or_default() += if word.is_bold { 1 } else { word.text.len() };
            *plain.entry(tenths).or_default() += if word.is_bold { 0 } else { word.text.len() };
        }
        sheet.plain_size = commonest(&plain).filter(|_| plain.values().any(|count| *count > 0));
        (Region { lines: sheet.lines, tables: sheet.tables, boxes: sheet.boxes }, sheet.rules) = sheet.region(main);
        sheet.others = others.into_iter().map(|layer| sheet.region(layer)).collect();
        let picture = |digest: &u64| Item::Remainder(Remainder::Picture { part: String::new(), digest: *digest });
        sheet.beside.extend(marks.pictures.iter().map(picture));
        sheet.beside.extend(typed.iter().map(|text| Item::Foot(tidy(text))));
        sheet
    }

    fn region(&mut self, mut layer: Layer) -> (Region, Rules) {
        let frames = frames::frames(&layer.rules);
        let boxes = frames::boxes(&frames, &layer.rules, self.paper);
        let tables = grids::take(frames, &mut layer.words, self.paper);
        let remainders =
            layer.struck.into_iter().map(Remainder::Struck).chain(layer.crossed.into_iter().map(Remainder::Crossed));
        self.beside.extend(remainders.map(Item::Remainder));
        (Region { lines: lines::lines(layer.words), tables, boxes }, layer.rules)
    }
}
