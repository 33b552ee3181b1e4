//! All that Typst can see: the page style, the document's files and the fonts.

use std::collections::HashMap;
use std::sync::LazyLock;

use typst::diag::{FileError, FileResult, SourceDiagnostic};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt, World, WorldExt};

use typst_layout::PagedDocument;

use crate::diagnostic::{Diagnostic, Error, Place};
use crate::render::metrics::FONTS;

const MAIN: &str = "page.typ";

/// What has been laid out is kept until this many more filings have gone without using it.
const KEPT_FOR: usize = 2;
static LIBRARY: LazyLock<LazyHash<Library>> = LazyLock::new(|| LazyHash::new(Library::default()));
static BOOK: LazyLock<LazyHash<FontBook>> = LazyLock::new(|| LazyHash::new(FontBook::from_fonts(FONTS.iter())));

/// A file that the page style may read.
pub struct Attachment {
    pub name: String,
    pub bytes: Vec<u8>,
}

pub struct Sandbox {
    main: Source,
    files: HashMap<FileId, Bytes>,
    /// The filing's own fonts, and a book of those and the built-in ones, if it has any.
    fonts: Vec<Font>,
    book: Option<LazyHash<FontBook>>,
}

/// Ends a filing: frees old layouts, which Typst keeps until told otherwise. Nothing waits for this.
pub fn forget() {
    std::thread::Builder::new().spawn(|| comemo::evict(KEPT_FOR)).ok();
}

/// Frees every layout now.
pub fn forget_all() {
    comemo::evict(0);
}

/// Starts on what every PDF needs, so that it is ready when the calculation is.
pub fn prepare() {
    rayon::spawn(|| _ = (LazyLock::force(&LIBRARY), LazyLock::force(&BOOK)));
}

fn file_id(name: &str) -> Result<FileId, Diagnostic> {
    let path = VirtualPath::new(name).map_err(|_| Diagnostic::error(format!("`{name}` cannot name a file")))?;
    Ok(RootedPath::new(VirtualRoot::Project, path).intern())
}

impl Sandbox {
    pub fn new(page_style: &str, files: Vec<Attachment>, fonts: &[Vec<u8>]) -> Result<Self, Diagnostic> {
        let files = files.into_iter().map(|file| Ok((file_id(&file.name)?, Bytes::new(file.bytes))));
        let fonts: Vec<Font> = fonts.iter().flat_map(|bytes| Font::iter(Bytes::new(bytes.clone()))).collect();
        Ok(Self {
            book: (!fonts.is_empty()).then(|| LazyHash::new(FontBook::from_fonts(FONTS.iter().chain(&fonts)))),
            fonts,
            main: Source::new(file_id(MAIN)?, page_style.to_owned()),
            files: files.collect::<Result<_, Diagnostic>>()?,
        })
    }

    pub fn compile(&self) -> Result<PagedDocument, Error> {
        let pages = typst::compile::<PagedDocument>(self).output;
        pages.map_err(|problems| self.describe(&problems))
    }

    pub fn describe(&self, problems: &[SourceDiagnostic]) -> Error {
        let describe = |problem: &SourceDiagnostic| {
            let error = Diagnostic::error(format!("cannot typeset the PDF: {}", problem.message));
            let position =
                self.range(problem.span).and_then(|range| self.main.lines().byte_to_line_column(range.start));
            let place = |(line, column): (usize, usize)| Place::Text {
                file: format!("templates/{MAIN}").into(),
                line: line + 1,
                column: column + 1,
            };
            position.map(place).into_iter().fold(error, |error, place| error.at(&place))
        };
        Error::many(problems.iter().take(10).map(describe).collect())
    }
}

impl World for Sandbox {
    fn library(&self) -> &LazyHash<Library> {
        &LIBRARY
    }

    fn book(&self) -> &LazyHash<FontBook> {
        self.book.as_ref().unwrap_or_else(|| &BOOK)
    }

    fn main(&self) -> FileId {
        self.main.id()
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        if id == self.main.id() { Ok(self.main.clone()) } else { Err(FileError::AccessDenied) }
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        self.files.get(&id).cloned().ok_or(FileError::AccessDenied)
    }

    fn font(&self, index: usize) -> Option<Font> {
        FONTS.iter().chain(&self.fonts).nth(index).cloned()
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}
