//! PDF, typeset by Typst from the document as data and one page style.

mod data;
mod math;
mod world;

use typst::diag::SourceDiagnostic;
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards};

use crate::diagnostic::{Diagnostic, Result};
use crate::document::Document;
use world::Sandbox;

/// What kind of PDF to write.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flavour {
    /// Leaves out the structure that screen readers use, for a far smaller file.
    pub untagged: bool,
    /// PDF/A-2b.
    pub archival: bool,
    /// Adds a file for each section.
    pub split: bool,
}

pub fn render(document: &Document, page_style: &str, flavour: Flavour) -> Result<Vec<u8>> {
    let sandbox: Sandbox = Sandbox::new(page_style, data::files(document)?)?;
    let failed = |problems: typst::ecow::EcoVec<SourceDiagnostic>| sandbox.describe(&problems);
    let standards: &[PdfStandard] = if flavour.archival { &[PdfStandard::A_2b] } else { &[] };
    let standards: PdfStandards = PdfStandards::new(standards).map_err(|_| Diagnostic::error("cannot write PDF/A"))?;
    let options: PdfOptions = PdfOptions { standards, tagged: !flavour.untagged, ..PdfOptions::default() };
    let pages = typst::compile::<PagedDocument>(&sandbox).output;
    let bytes = pages.and_then(|pages| typst_pdf::pdf(&pages, &options)).map_err(failed);
    // Typst keeps what it has laid out until told otherwise.
    comemo::evict(0);
    bytes
}
