//! How cells look.

use rust_xlsxwriter::{Color, Format as Style, FormatAlign, FormatBorder, FormatUnderline};

use super::grid::Look;
use crate::document::Change;

pub fn font() -> Style {
    Style::new().set_font_name("Arial").set_font_size(10)
}

pub fn of(look: Look) -> Style {
    let plain = font().set_align(FormatAlign::Bottom);
    let centred = plain.clone().set_bold().set_align(FormatAlign::Center).set_text_wrap();
    match look {
        Look::Title => centred.set_font_size(12),
        Look::Subtitle => centred,
        Look::Warning => centred.set_font_color(Color::RGB(0xB3261E)),
        Look::Heading => centred.set_background_color(Color::RGB(0xE8EEF5)).set_border_bottom(FormatBorder::Thin),
        Look::Body => plain.set_align(FormatAlign::Left).set_text_wrap(),
        Look::Right => plain.set_align(FormatAlign::Right),
        Look::Total => plain.set_bold().set_border_top(FormatBorder::Thin),
        Look::Strong => plain.set_bold().set_text_wrap(),
        Look::Note => font().set_font_size(9).set_align(FormatAlign::Left).set_align(FormatAlign::Top).set_text_wrap(),
    }
}

/// Blue on pale yellow, as actuaries mark what may be edited.
pub fn as_input(style: Style) -> Style {
    style.set_font_color(Color::RGB(0x0000FF)).set_background_color(Color::RGB(0xFFFBE6))
}

pub fn redlined(style: Style, change: Option<Change>) -> Style {
    match change {
        Some(Change::Removed) => style.set_font_strikethrough().set_font_color(Color::RGB(0xB3261E)),
        Some(Change::Added) => style.set_underline(FormatUnderline::Single),
        None => style,
    }
}
