//! The output formats. Each renderer takes a finished document and returns bytes.

pub mod csv;
pub mod docx;
mod folds;
mod grid;
pub mod markdown;
mod metrics;
mod palette;
pub mod pdf;
pub mod svg;
mod widths;
pub mod workbook;

/// Text as it must be written between XML tags or in an attribute.
pub fn xml_text(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
