//! The built-in fonts, and how wide text is in them.

use std::sync::LazyLock;

use typst::foundations::Bytes;
use typst::text::{Font, FontStyle, FontWeight};

use crate::document::Templates;

pub static FONTS: LazyLock<Vec<Font>> =
    LazyLock::new(|| Templates::fonts().filter_map(|data| Font::new(Bytes::new(data), 0)).collect());

/// The width of each Latin-1 character in bold sans, which is never narrower than the regular.
static ADVANCES: LazyLock<Vec<f64>> = LazyLock::new(|| {
    let is_bold_sans = |font: &&Font| {
        let variant = font.info().variant;
        font.info().family == "Liberation Sans"
            && variant.weight == FontWeight::BOLD
            && variant.style == FontStyle::Normal
    };
    let face = FONTS.iter().find(is_bold_sans).and_then(|font| ttf_parser::Face::parse(font.data(), 0).ok());
    let advance = |c: char| {
        let face = face.as_ref()?;
        Some(f64::from(face.glyph_hor_advance(face.glyph_index(c)?)?) / f64::from(face.units_per_em()))
    };
    ('\0'..='\u{ff}').map(|c| advance(c).unwrap_or(OTHER_ADVANCE)).collect()
});

const OTHER_ADVANCE: f64 = 0.8;
/// From here on characters are those of East Asia, each as wide as it is high.
const FIRST_SQUARE: char = '\u{2e80}';

/// The most room that `text` takes, in multiples of the font size.
pub fn width(text: &str) -> f64 {
    let other = |c: char| if c >= FIRST_SQUARE { 1.0 } else { OTHER_ADVANCE };
    text.chars().map(|c| ADVANCES.get(c as usize).copied().unwrap_or_else(|| other(c))).sum()
}

/// The text in lines no wider than `room`, as far as its words allow.
pub fn wrap(text: &str, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width(line) + width(" ") + width(word) <= room => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}
