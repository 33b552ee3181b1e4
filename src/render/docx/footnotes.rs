//! Lettered notes as Word's footnotes. Each hangs on its first mark, and keeps its letter.

use super::Writer;
use super::styles::Style;
use super::text::Look;
use super::xml::Xml;
use crate::document::{Block, Layout, Line, Note, Piece, Section, Span};

pub struct Footnotes<'a> {
    /// The marked notes of the section that have yet to be passed, in order.
    ahead: Vec<Ahead<'a>>,
    count: usize,
    /// Whether a mark that is written now can take its footnote.
    pub is_open: bool,
    pub xml: Xml,
}

struct Ahead<'a> {
    note: &'a Note,
    is_placed: bool,
}

impl<'a> Footnotes<'a> {
    pub fn new() -> Self {
        let mut xml = Xml::word("w:footnotes");
        for (id, sort) in [(-1, "separator"), (0, "continuationSeparator")] {
            xml.open("w:footnote", &[("w:type", &sort), ("w:id", &id)]).open("w:p", &[]).open("w:r", &[]);
            xml.empty(&format!("w:{sort}"), &[]).close().close().close();
        }
        Self { ahead: Vec::new(), count: 0, is_open: true, xml }
    }

    /// A note on a manual page is part of the rule, and stays under its table.
    pub fn enter(&mut self, section: &'a Section) {
        let notes = section.blocks.iter().flat_map(|block| match block {
            Block::Note(note) => std::slice::from_ref(note),
            Block::Table(table) => &table.notes,
            _ => &[],
        });
        let notes = notes.filter(|note| !note.mark.is_empty() && section.layout != Layout::Manual);
        self.ahead = notes.map(|note| Ahead { note, is_placed: false }).collect();
    }

    /// Passes a note where it stands in the text, and says whether it is a footnote by now.
    pub fn pass(&mut self, note: &Note) -> bool {
        let position = self.ahead.iter().position(|ahead| std::ptr::eq(ahead.note, note));
        position.is_some_and(|position| self.ahead.remove(position).is_placed)
    }

    /// The next note with a mark, unless that is a footnote already.
    fn take(&mut self, mark: &str) -> Option<&'a Note> {
        let note = self.ahead.iter().find(|it| it.note.mark == mark).filter(|it| self.is_open && !it.is_placed)?.note;
        // Each table of an exhibit has the same note on its stated figures, and one footnote serves them all.
        let is_lettered = mark.contains(char::is_alphabetic);
        let same =
            self.ahead.iter_mut().filter(|it| it.note.mark == mark).take(if is_lettered { 1 } else { usize::MAX });
        same.for_each(|it| it.is_placed = true);
        Some(note)
    }
}

impl Writer<'_> {
    /// Writes the marks of one cell or word. A mark is one sign, or one letter repeated.
    pub(super) fn marks(&mut self, marks: &str, span: &Span, look: Look) {
        let signs: Vec<char> = marks.chars().collect();
        for mark in signs.chunk_by(|left, right| left == right).map(String::from_iter) {
            match span.style.change.is_none().then(|| self.footnotes.take(&mark)).flatten() {
                Some(note) => self.footnote(note),
                None => self.run(&Span { piece: Piece::Mark(mark), style: span.style }, look),
            }
        }
    }

    fn footnote(&mut self, Note { mark, text }: &Note) {
        self.footnotes.count += 1;
        let id = self.footnotes.count;
        self.open_reference().empty("w:footnoteReference", &[("w:customMarkFollows", &1), ("w:id", &id)]);
        self.xml.text("w:t", mark).close();
        std::mem::swap(&mut self.xml, &mut self.footnotes.xml);
        self.footnotes.is_open = false;
        self.xml.open("w:footnote", &[("w:id", &id)]);
        self.open_paragraph(Style::FootnoteText, Look::default(), None);
        self.open_reference().text("w:t", mark).close();
        self.line(&Line::from(" ").and(text.clone()), Look::default());
        self.xml.close().close();
        self.footnotes.is_open = true;
        std::mem::swap(&mut self.xml, &mut self.footnotes.xml);
    }

    fn open_reference(&mut self) -> &mut Xml {
        self.xml.open("w:r", &[]).open("w:rPr", &[]).set("w:rStyle", self.styles.id(Style::FootnoteReference)).close()
    }
}
