//! A filing's own fonts, and the characters that no font has.

use std::collections::BTreeSet;

use super::checks::Check;
use super::doubts;
use crate::diagnostic::{Diagnostic, Place};
use crate::document::{Document, Line, Piece, Section, Templates};
use crate::input::{Name, Reader, read_bytes};

/// More characters than this are counted, and not named.
const MOST_NAMED: usize = 12;

/// The bytes of a font file.
pub fn read(name: &Name, reader: &Reader) -> Result<Vec<u8>, Diagnostic> {
    let bytes = read_bytes(&reader.files.resolve(&name.typed, &name.place)?)?;
    match ttf_parser::Face::parse(&bytes, 0) {
        Ok(_) => Ok(bytes),
        Err(_) => Err(Diagnostic::error(format!("`{}` is not a font", name.typed))
            .at(&name.place)
            .hint("name a TrueType or OpenType file")),
    }
}

/// The characters of the document that are not ASCII, outside its formulas.
fn characters(document: &Document) -> BTreeSet<char> {
    let mut found = BTreeSet::new();
    let mut see = |text: &str| found.extend(text.chars().filter(|c| !c.is_ascii()));
    see(&serde_json::json!(document.imprint).to_string());
    let charts = || document.sections.iter().flat_map(Section::charts);
    charts().for_each(|chart| see(&chart.title));
    let tables = document.sections.iter().flat_map(Section::tables);
    tables.flat_map(|table| &table.columns).filter_map(|column| column.group.as_deref()).for_each(&mut see);
    for span in document.sections.iter().flat_map(Section::lines).flat_map(|Line(spans)| spans) {
        if let Piece::Words(words) = &span.piece {
            see(words);
        }
    }
    found
}

/// Whether a character takes no ink, and so needs no glyph.
fn is_invisible(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

/// A warning that names the characters which the PDF cannot print, if there are any.
pub fn doubt(document: &Document, place: &Place) -> Option<Diagnostic> {
    let mut lacking = characters(document);
    lacking.retain(|c| !is_invisible(*c));
    let own = document.imprint.fonts.iter().map(Vec::as_slice);
    for bytes in Templates::fonts().map(|font| -> &[u8] { font }).chain(own) {
        if lacking.is_empty() {
            return None;
        }
        let face = ttf_parser::Face::parse(bytes, 0).ok()?;
        lacking.retain(|c| face.glyph_index(*c).is_none());
    }
    let named: Vec<String> =
        lacking.iter().take(MOST_NAMED).map(|c| format!("{c} (U+{:04X})", u32::from(*c))).collect();
    let more =
        if lacking.len() > MOST_NAMED { format!(" and {} more", lacking.len() - MOST_NAMED) } else { String::new() };
    let message = format!("no font has {}{more}, which the PDF will show as boxes", named.join(", "));
    let fix = "bring a font that has them with `issuer.fonts`";
    (!lacking.is_empty())
        .then(|| doubts::doubt(Check::MissingCharacters, &String::from_iter(lacking), message, place, fix))
}
