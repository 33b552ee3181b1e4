//! Paragraphs, and the runs, links, equations and tracked changes in them.

use super::lists::Item;
use super::styles::Style;
use super::{Writer, math};
use crate::document::{Change, Line, Piece, Span};
use crate::render::math::read_or_quote;

/// How a paragraph differs from its style. Lengths are in twentieths of a point.
#[derive(Clone, Copy, Default)]
pub struct Look {
    pub keeps_with_next: bool,
    pub starts_page: bool,
    pub item: Option<Item>,
    pub indent: Option<Indent>,
    pub alignment: Option<Alignment>,
    pub is_bold: bool,
    /// In half points.
    pub size: Option<u32>,
    /// Whether it is all of a table's cell, which stays even when its text goes.
    pub is_cell: bool,
}

#[derive(Clone, Copy)]
pub struct Indent {
    pub left: usize,
    pub hanging: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Centre,
    Right,
}

impl Look {
    pub fn aligned(alignment: Alignment) -> Self {
        Self { alignment: Some(alignment), ..Self::default() }
    }
}

pub fn tracked(change: Change) -> &'static str {
    if change == Change::Added { "w:ins" } else { "w:del" }
}

impl Writer<'_> {
    /// Opens the element of a tracked change.
    pub(super) fn open_revision(&mut self, name: &str) {
        let id = self.next_id();
        self.xml.open(name, &[("w:id", &id), ("w:author", &self.document.imprint.issuer)]);
    }

    pub(super) fn paragraph(&mut self, style: Style, look: Look, line: &Line) {
        // A paragraph that is wholly new or wholly struck takes its paragraph mark with it.
        self.open_paragraph(style, look, line.whole_change().filter(|_| !look.is_cell));
        self.line(line, look);
        self.xml.close();
    }

    pub(super) fn open_paragraph(&mut self, style: Style, look: Look, change: Option<Change>) {
        let xml = self.xml.open("w:p", &[]).open("w:pPr", &[]).set("w:pStyle", self.styles.id(style));
        xml.flag("w:keepNext", look.keeps_with_next).flag("w:pageBreakBefore", look.starts_page);
        if let Some(Item { list, level }) = look.item {
            xml.open("w:numPr", &[]).set("w:ilvl", level).set("w:numId", list).close();
        }
        if let Some(Indent { left, hanging }) = look.indent {
            xml.empty("w:ind", &[("w:left", &left), ("w:hanging", &hanging)]);
        }
        match look.alignment {
            Some(Alignment::Left) => xml.set("w:jc", "left"),
            Some(Alignment::Centre) => xml.set("w:jc", "center"),
            Some(Alignment::Right) => xml.set("w:jc", "right"),
            None => xml,
        };
        if change.is_some() || look.size.is_some() {
            self.xml.open("w:rPr", &[]);
            if let Some(change) = change {
                self.open_revision(tracked(change));
                self.xml.close();
            }
            look.size.into_iter().for_each(|size| _ = self.xml.set("w:sz", size));
            self.xml.close();
        }
        self.xml.close();
    }

    /// Opens the properties of a paragraph that takes no room.
    pub(super) fn open_unseen(&mut self, starts_page: bool) {
        self.xml
            .open("w:p", &[])
            .open("w:pPr", &[])
            .flag("w:keepNext", starts_page)
            .flag("w:pageBreakBefore", starts_page);
        self.xml.empty("w:spacing", &[("w:before", &0), ("w:after", &0), ("w:line", &20), ("w:lineRule", &"exact")]);
    }

    pub(super) fn line(&mut self, line: &Line, look: Look) {
        for span in &line.0 {
            match &span.piece {
                Piece::Formula(latex) => self.equation(latex, span.style.change),
                Piece::Mark(marks) => self.marks(marks, span, look),
                Piece::Reference(id) => {
                    let name = self.document.target(id).map(|target| target.name()).unwrap_or_default();
                    self.xml.open("w:hyperlink", &[("w:anchor", &self.bookmarks.name(id))]);
                    self.run(&Span { piece: Piece::Words(name), style: span.style }, look);
                    self.xml.close();
                }
                Piece::Words(_) | Piece::Figure(_) | Piece::Break => self.run(span, look),
            }
        }
    }

    pub(super) fn run(&mut self, span: &Span, look: Look) {
        span.style.change.into_iter().for_each(|change| self.open_revision(tracked(change)));
        let xml = self.xml.open("w:r", &[]);
        let (is_bold, is_raised) = (span.style.strong || look.is_bold, matches!(span.piece, Piece::Mark(_)));
        if is_bold || is_raised || span.style.emphasis || look.size.is_some() {
            xml.open("w:rPr", &[]).flag("w:b", is_bold).flag("w:i", span.style.emphasis);
            look.size.into_iter().for_each(|size| _ = xml.set("w:sz", size));
            if is_raised { xml.set("w:vertAlign", "superscript") } else { &mut *xml }.close();
        }
        let element = if span.style.change == Some(Change::Removed) { "w:delText" } else { "w:t" };
        match &span.piece {
            Piece::Break => _ = xml.empty("w:br", &[]),
            piece => {
                for (position, text) in piece.text().split('\t').enumerate() {
                    xml.flag("w:tab", position > 0).text(element, text);
                }
            }
        }
        xml.close();
        span.style.change.into_iter().for_each(|_| _ = xml.close());
    }

    pub(super) fn equation(&mut self, latex: &str, change: Option<Change>) {
        self.xml.open("m:oMath", &[]);
        change.into_iter().for_each(|change| self.open_revision(tracked(change)));
        math::write(&read_or_quote(latex), &mut self.xml);
        change.into_iter().for_each(|_| _ = self.xml.close());
        self.xml.close();
    }

    /// Starts a field, whose result follows.
    pub(super) fn open_field(&mut self, instruction: &str) {
        self.field_mark("begin");
        self.xml.open("w:r", &[]).text("w:instrText", &format!(" {instruction} ")).close();
        self.field_mark("separate");
    }

    pub(super) fn close_field(&mut self) {
        self.field_mark("end");
    }

    fn field_mark(&mut self, sort: &str) {
        self.xml.open("w:r", &[]).empty("w:fldChar", &[("w:fldCharType", &sort)]).close();
    }
}
