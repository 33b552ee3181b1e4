//! The output formats. Each renderer takes a finished document and returns bytes.

pub mod csv;
pub mod docx;
mod folds;
mod grid;
pub mod html;
pub mod markdown;
mod math;
mod metrics;
mod palette;
pub mod pdf;
mod picture;
pub mod svg;
mod widths;
pub mod workbook;

/// Text as it must be written between XML tags or in an attribute.
pub fn xml_text(text: &str) -> String {
    if !text.contains(['&', '<', '>', '"']) {
        return text.to_owned();
    }
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
