//! PDF, typeset by Typst from the document as data and one page style.

mod data;
mod drawing;
mod extract;
mod fill;
mod math;
mod runs;
mod sample;
mod world;

use typst::foundations::{Datetime, Smart};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards};

use crate::diagnostic::{Diagnostic, Result};
use crate::document::Document;
use runs::Packing;
use world::Sandbox;
pub use world::{forget, prepare};

/// Past so many cells, layouts are not kept and files are written one at a time.
const MOST_CELLS_AT_SPEED: usize = 200_000;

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

/// A document laid out in pages.
pub struct Typeset<'a> {
    document: &'a Document,
    pages: PagedDocument,
    sandbox: Sandbox,
}

/// Whether a document is so large that memory counts for more than time.
pub fn is_vast(document: &Document) -> bool {
    document.cell_count() > MOST_CELLS_AT_SPEED
}

pub fn render(document: &Document, page_style: &str, flavour: Flavour) -> Result<Vec<u8>> {
    Typeset::new(document, page_style)?.whole(flavour)
}

impl<'a> Typeset<'a> {
    pub fn new(document: &'a Document, page_style: &str) -> Result<Self> {
        Self::packed(document, page_style, Packing::of(page_style))
    }

    fn packed(document: &'a Document, page_style: &str, packing: Packing) -> Result<Self> {
        let data::Data { files, runs } = data::of(document, packing)?;
        let sandbox = Sandbox::new(page_style, files, &document.imprint.fonts)?;
        let laid_out = sandbox.compile()?;
        if is_vast(document) {
            world::forget_all();
        }
        let mut pages = match fill::filled(&laid_out, &runs) {
            Some(pages) => pages,
            None if runs.is_empty() => laid_out,
            None => return Self::packed(document, page_style, Packing::Cells),
        };
        let (info, imprint) = (pages.info_mut(), &document.imprint);
        info.title = Some(imprint.title().into());
        info.author = vec![imprint.issuer.as_str().into()];
        info.date = Smart::Custom(
            imprint.day.and_then(|[year, month, day]| Datetime::from_ymd(year.into(), month as u8, day as u8)),
        );
        Ok(Self { document, pages, sandbox })
    }

    pub fn whole(&self, flavour: Flavour) -> Result<Vec<u8>> {
        self.export(&self.pages, flavour)
    }

    /// The pages of the sections at some positions, as a file of their own.
    pub fn part(&self, is_wanted: impl Fn(usize) -> bool, flavour: Flavour) -> Result<Vec<u8>> {
        self.export(&extract::sections(&self.pages, self.document, is_wanted)?, flavour)
    }

    fn export(&self, pages: &PagedDocument, flavour: Flavour) -> Result<Vec<u8>> {
        let standards: &[PdfStandard] = if flavour.archival { &[PdfStandard::A_2b] } else { &[] };
        let standards = PdfStandards::new(standards).map_err(|_| Diagnostic::error("cannot write PDF/A"))?;
        let options = PdfOptions { standards, tagged: !flavour.untagged, ..PdfOptions::default() };
        typst_pdf::pdf(pages, &options).map_err(|problems| self.sandbox.describe(&problems))
    }
}
