//! The contents field, and the bookmarks that it and references lead to.

use indexmap::IndexSet;

use super::Writer;
use super::styles::Style;
use super::text::Look;
use crate::document::{Line, Section};

/// Word takes only short names of letters and digits, so each id has a number.
#[derive(Default)]
pub struct Bookmarks(IndexSet<String>);

impl Bookmarks {
    pub fn name(&mut self, id: &str) -> String {
        format!("_Ref{}", 100_000 + self.0.insert_full(id.to_owned()).0)
    }
}

/// A line of the contents.
struct Entry<'a> {
    style: Style,
    id: &'a str,
    name: String,
}

fn entries(section: &Section) -> impl Iterator<Item = Entry<'_>> {
    let topics = section
        .headings()
        .filter_map(|heading| Some(Entry { style: Style::Toc2, id: heading.id.as_ref()?, name: heading.text.plain() }));
    std::iter::once(Entry { style: Style::Toc1, id: &section.id, name: section.full_name() }).chain(topics)
}

impl Writer<'_> {
    pub(super) fn heading(&mut self, style: Style, look: Look, id: Option<&str>, line: &Line) {
        let Some(id) = id else { return self.paragraph(style, look, line) };
        let (number, name) = (self.next_id(), self.bookmarks.name(id));
        self.open_paragraph(style, look, line.whole_change());
        self.xml.empty("w:bookmarkStart", &[("w:id", &number), ("w:name", &name)]);
        // Word would repeat a heading's footnote mark in the contents.
        self.footnotes.is_open = false;
        self.line(line, look);
        self.footnotes.is_open = true;
        self.xml.empty("w:bookmarkEnd", &[("w:id", &number)]).close();
    }

    /// The entries are written out as links. Word adds their page numbers, since it alone knows where its pages end.
    pub(super) fn contents(&mut self) {
        let listed = self.document.sections.iter().filter(|section| section.listed);
        let entries: Vec<_> = listed.flat_map(entries).filter(|entry| !entry.name.is_empty()).collect();
        for (position, entry) in entries.iter().enumerate() {
            self.open_paragraph(entry.style, Look::default(), None);
            if position == 0 {
                self.open_field(r#"TOC \o "1-2" \h \z"#);
            }
            let bookmark = self.bookmarks.name(entry.id);
            self.xml.open("w:hyperlink", &[("w:anchor", &bookmark)]);
            self.line(&(&entry.name).into(), Look::default());
            self.xml.close();
            if position + 1 == entries.len() {
                self.close_field();
            }
            self.xml.close();
        }
    }
}
