//! A filing or its manual pages as a Word document, with the redline as tracked changes.
//!
//! It is written directly: `docx-rs` cannot repeat a header row, and drops a section's footers.

mod body;
mod contents;
mod footnotes;
mod lists;
mod math;
mod pages;
mod parts;
mod pictures;
mod styles;
mod table;
mod text;
mod xml;

use std::cell::OnceCell;

use parts::{Parts, Role};
use xml::Xml;

use super::picture::Painter;
use crate::diagnostic::Diagnostic;
use crate::document::{Document, Layout, Section};

/// How much a document is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// The whole filing, which has contents, and whose pages are numbered through.
    Filing,
    /// Some pages by themselves, in which Word goes on tracking changes.
    Pages,
}

struct Writer<'a> {
    document: &'a Document,
    scope: Scope,
    section: &'a Section,
    /// Whether the run of text that is being written starts on the page of the one before.
    runs_on: bool,
    /// The part that is being written.
    xml: Xml,
    parts: Parts,
    styles: styles::Styles,
    lists: lists::Lists,
    bookmarks: contents::Bookmarks,
    footnotes: footnotes::Footnotes<'a>,
    painter: OnceCell<Painter>,
    last_id: usize,
}

impl Writer<'_> {
    /// Tracked changes, bookmarks and pictures each need a number that no other has.
    fn next_id(&mut self) -> usize {
        self.last_id += 1;
        self.last_id
    }
}

pub fn render(document: &Document, scope: Scope) -> Result<Vec<u8>, Diagnostic> {
    let failed = |cause: &dyn std::fmt::Display| Diagnostic::error(format!("cannot write the Word document: {cause}"));
    let (imprint, blank) = (&document.imprint, Section::blank(Layout::Manual));
    let mut writer = Writer {
        document,
        scope,
        section: &blank,
        runs_on: false,
        xml: Xml::word("w:document"),
        parts: Parts::default(),
        styles: styles::Styles::new(imprint).map_err(|cause| failed(&cause))?,
        lists: lists::Lists::default(),
        bookmarks: contents::Bookmarks::default(),
        footnotes: footnotes::Footnotes::new(),
        painter: OnceCell::new(),
        last_id: 0,
    };
    writer.xml.open("w:body", &[]);
    writer.sections();
    let Writer { xml, mut parts, styles, lists, footnotes, .. } = writer;
    parts.add(Role::Styles, styles.xml);
    parts.add(Role::Settings, settings(scope));
    parts.add(Role::Numbering, lists.part(imprint));
    parts.add(Role::Footnotes, footnotes.xml.finish());
    if let Some(theme) = imprint.word_styles.as_ref().and_then(|own| own.theme.clone()) {
        parts.add(Role::Theme, theme);
    }
    parts.archive(&xml.finish(), imprint).map_err(|cause| failed(&cause))
}

fn settings(scope: Scope) -> String {
    let mut xml = Xml::word("w:settings");
    xml.flag("w:trackRevisions", scope == Scope::Pages).empty("w:evenAndOddHeaders", &[]);
    xml.flag("w:updateFields", scope == Scope::Filing).open("w:footnotePr", &[]);
    xml.empty("w:footnote", &[("w:id", &-1)]).empty("w:footnote", &[("w:id", &0)]).close().open("w:compat", &[]);
    let word = "http://schemas.microsoft.com/office/word";
    xml.empty("w:compatSetting", &[("w:name", &"compatibilityMode"), ("w:uri", &word), ("w:val", &15)]);
    xml.finish()
}
