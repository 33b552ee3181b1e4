//! Running a PDF page's drawing, and reading what is typed into its form fields.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro_interpret::font::OutlineGlyph;
use hayro_interpret::hayro_syntax::content::TypedIter;
use hayro_interpret::hayro_syntax::content::ops::TypedInstruction;
use hayro_interpret::hayro_syntax::object::{Array, Dict, Name, Stream, String as PdfString};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::{CacheKey, Context, InterpreterCache, InterpreterSettings, TransformExt, interpret_page};
use kurbo::Rect;

use super::marks::Marks;

/// Fonts are looked for so deep among the forms that a page draws.
const DEEPEST_FORM: usize = 2;
const MOST_FORMS: usize = 16;
const HIDDEN: u32 = 2;

pub fn paper(page: &Page) -> Rect {
    let (width, height) = page.render_dimensions();
    Rect::new(0.0, 0.0, width.into(), height.into())
}

pub fn marks<'a>(page: &Page<'a>, cache: &InterpreterCache<'a>) -> Marks {
    let skipped = Arc::new(AtomicBool::new(false));
    let flag = skipped.clone();
    let settings = InterpreterSettings {
        warning_sink: Arc::new(move |_| flag.store(true, Ordering::Relaxed)),
        ..InterpreterSettings::default()
    };
    let mut marks = Marks::new(paper(page));
    for resources in std::iter::successors(Some(page.resources()), |resources| resources.parent()) {
        find_bold(&resources.fonts, &resources.x_objects, 0, &mut marks.weights);
    }
    let transform = page.initial_transform(true).to_kurbo();
    interpret_page(page, &mut Context::new(transform, paper(page), cache, page.xref(), settings), &mut marks);
    let mut marks = marks.finish();
    if skipped.load(Ordering::Relaxed)
        || page.page_stream().is_some_and(breaks_off)
        || (page.raw().contains_key("Contents") && page.page_stream().is_none() && !is_blank(page))
    {
        marks.fault = marks.fault.or(Some("it is damaged, or has a font that cannot be read"));
    }
    marks
}

/// The interpreter stops without a word at a fault in a page's drawing, where a viewer goes on.
fn breaks_off(drawing: &[u8]) -> bool {
    const END: &[u8] = b"EndOfPage";
    let ended = [drawing, b"\n", END].concat();
    let mut steps = TypedIter::new(&ended);
    while let Some(step) = steps.next() {
        if matches!(step, TypedInstruction::Fallback(name) if **name == *END) {
            return false;
        }
    }
    true
}

fn is_blank(page: &Page) -> bool {
    page.raw().get::<Array>("Contents").is_some_and(|streams| streams.raw_iter().next().is_none())
}

/// The interpreter knows a font by its dictionary, and tells the weight of only some kinds.
fn find_bold(fonts: &Dict, forms: &Dict, depth: usize, bold: &mut HashMap<u128, bool>) {
    for font in fonts.keys().filter_map(|name| fonts.get::<Dict>(name)) {
        let name =
            font.get::<Name>("BaseFont").map(|name| String::from_utf8_lossy(&name).to_lowercase()).unwrap_or_default();
        if ["bold", "black", "heavy", "demi", "cmbx", "-medi", "-bd"].iter().any(|weight| name.contains(weight))
            && !name.contains("medium")
        {
            bold.insert(font.cache_key(), true);
        }
    }
    let within =
        forms.keys().take(MOST_FORMS).filter_map(|name| forms.get::<Stream>(name)?.dict().get::<Dict>("Resources"));
    for resources in within.filter(|_| depth < DEEPEST_FORM) {
        let part = |name: &str| resources.get::<Dict>(name).unwrap_or_default();
        find_bold(&part("Font"), &part("XObject"), depth + 1, bold);
    }
}

/// Some printers give a font a name of their own, and then only its program tells its weight.
pub fn is_bold_program(glyph: &OutlineGlyph) -> bool {
    /// Where the `head` table has the lower byte of `macStyle`, whose first bit is for bold.
    const STYLE: usize = 45;
    glyph.font_data().is_some_and(|font| {
        let face = ttf_parser::RawFace::parse((*font.data).as_ref(), 0).ok();
        let style = face.and_then(|face| face.table(ttf_parser::Tag::from_bytes(b"head"))?.get(STYLE).copied());
        style.is_some_and(|style| style & 1 == 1) || font.postscript_name.is_some_and(|name| name.contains("Bold"))
    })
}

/// The text of fields and typed notes that a viewer draws, because the file does not.
pub fn typed_over(page: &Page) -> Vec<String> {
    let Some(notes) = page.raw().get::<Array>("Annots") else { return Vec::new() };
    let text = |note: Dict| {
        let is_drawn = note.get::<Dict>("AP").is_some_and(|looks| looks.get::<Stream>("N").is_some());
        if is_drawn || note.get::<u32>("F").unwrap_or(0) & HIDDEN != 0 {
            return None;
        }
        let field = note.get::<Dict>("Parent").filter(|_| !note.contains_key("V")).unwrap_or(note.clone());
        match &*note.get::<Name>("Subtype")? {
            b"FreeText" => note.get::<PdfString>("Contents").map(|text| decoded(text.as_bytes())),
            b"Widget" => match field.get::<PdfString>("V") {
                Some(text) => Some(decoded(text.as_bytes())),
                None => note.get::<Name>("AS").map(|state| format!("[{}]", decoded(&state))),
            },
            _ => None,
        }
    };
    notes.iter::<Dict>().filter_map(text).collect()
}

fn decoded(bytes: &[u8]) -> String {
    encoding_rs::WINDOWS_1252.decode(bytes).0.into_owned()
}
