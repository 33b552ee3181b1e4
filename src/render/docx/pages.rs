//! Word's sections, with their running heads and page numbers, and the letterhead.

use super::parts::Role;
use super::styles::Style;
use super::text::{Alignment, Look};
use super::xml::Xml;
use super::{Scope, Writer};
use crate::document::{Layout, Line, Piece, Section};
use crate::render::folds::GAP;

/// US Letter with the margins of the PDF, in twentieths of a point.
const SHORT_SIDE: usize = 12_240;
const LONG_SIDE: usize = 15_840;
const MARGIN: usize = 1080;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Odd,
    Even,
    First,
}

/// What stands in one place of a line that runs across the page.
struct Place {
    words: Line,
    /// Whether the page's number follows the words.
    is_numbered: bool,
    /// Its part of the line.
    share: usize,
}

fn place(words: impl Into<Line>, share: usize) -> Place {
    Place { words: words.into(), is_numbered: false, share }
}

fn stacked(lines: impl IntoIterator<Item = impl Into<Line>>) -> Line {
    let lines = lines.into_iter().map(Into::into).filter(|line| !line.is_empty());
    lines.reduce(|above, line| above.and(Piece::Break).and(line)).unwrap_or_default()
}

fn strong(words: &str) -> Line {
    let mut line = Line::from(words);
    line.0.iter_mut().for_each(|span| span.style.strong = true);
    line
}

impl Writer<'_> {
    /// The width of the text in twentieths of a point.
    pub(super) fn room(&self) -> usize {
        (if self.section.landscape { LONG_SIDE } else { SHORT_SIDE }) - 2 * MARGIN
    }

    /// Whether a section starts with the running heads and the page of the one before, and is no section to Word.
    pub(super) fn continues(&self, next: &Section) -> bool {
        let section = self.section;
        section.layout == Layout::Manual && next.layout == Layout::Manual && section.landscape == next.landscape
    }

    /// Ends a run of text that is set in so many columns. What follows starts a page, or runs on.
    pub(super) fn end_run(&mut self, columns: usize, runs_on: bool) {
        self.open_unseen(false);
        self.page(columns);
        self.xml.close().close();
        self.runs_on = runs_on;
    }

    /// The properties of the run of text that ends here.
    pub(super) fn page(&mut self, columns: usize) {
        let has_letterhead = self.section.layout == Layout::Circular && !self.runs_on;
        self.xml.open("w:sectPr", &[]);
        let sides = [(Side::Odd, "default"), (Side::Even, "even"), (Side::First, "first")];
        for (side, name) in sides.into_iter().filter(|(side, _)| *side != Side::First || has_letterhead) {
            let header = self.running("w:hdr", |writer| writer.header(side));
            let footer = self.running("w:ftr", |writer| writer.footer(side));
            let [header, footer] = [self.parts.add(Role::Header, header), self.parts.add(Role::Footer, footer)];
            self.xml.empty("w:headerReference", &[("w:type", &name), ("r:id", &header)]);
            self.xml.empty("w:footerReference", &[("w:type", &name), ("r:id", &footer)]);
        }
        let xml = self.xml.set("w:type", if self.runs_on { "continuous" } else { "nextPage" });
        match self.section.landscape {
            true => xml.empty("w:pgSz", &[("w:w", &LONG_SIDE), ("w:h", &SHORT_SIDE), ("w:orient", &"landscape")]),
            false => xml.empty("w:pgSz", &[("w:w", &SHORT_SIDE), ("w:h", &LONG_SIDE)]),
        };
        xml.empty(
            "w:pgMar",
            &[
                ("w:top", &1440),
                ("w:right", &MARGIN),
                ("w:bottom", &1320),
                ("w:left", &MARGIN),
                ("w:header", &660),
                ("w:footer", &500),
                ("w:gutter", &0),
            ],
        );
        xml.empty("w:cols", &[("w:num", &columns), ("w:space", &(GAP * 20.0))])
            .flag("w:titlePg", has_letterhead)
            .close();
    }

    /// A part of its own, with what `write` writes.
    fn running(&mut self, root: &str, write: impl FnOnce(&mut Self)) -> String {
        let main = std::mem::replace(&mut self.xml, Xml::word(root));
        write(self);
        std::mem::replace(&mut self.xml, main).finish()
    }

    fn header(&mut self, side: Side) {
        let (imprint, section) = (&self.document.imprint, self.section);
        imprint.what_if.iter().for_each(|mark| self.paragraph(Style::WhatIf, Look::default(), &mark.into()));
        let places = match section.layout {
            _ if side == Side::First => Vec::new(),
            Layout::Manual => vec![
                place(stacked([strong(&imprint.manual.to_uppercase()), (&imprint.subject).into()]), 1),
                place(stacked([strong(&imprint.state.to_uppercase()), (&imprint.edition).into()]), 1),
            ],
            Layout::Circular => vec![place(&imprint.issuer, 1), place(&imprint.letter, 1)],
            _ => vec![place(imprint.title(), 4), place(strong(section.label.as_deref().unwrap_or_default()), 1)],
        };
        self.across(Style::Header, places, side, "w:bottom");
        self.open_unseen(false);
        self.xml.close().close();
    }

    fn footer(&mut self, side: Side) {
        let imprint = &self.document.imprint;
        let before_number = match (self.scope, self.document.sections.first().map_or("", |first| &first.series)) {
            (Scope::Filing, _) => "Page ".to_owned(),
            (Scope::Pages, "") => String::new(),
            (Scope::Pages, series) => format!("{series}-"),
        };
        let number = Place { is_numbered: true, ..place(before_number, 1) };
        let places =
            vec![place(&imprint.issuer, 1), place(format!("{}  {}", imprint.state, imprint.number), 1), number];
        self.across(Style::Footer, places, side, "w:top");
        self.paragraph(Style::Notice, Look::default(), &(&imprint.notice).into());
    }

    /// A line from margin to margin, with a rule along one edge. That of a manual runs from the spine outward.
    fn across(&mut self, style: Style, mut places: Vec<Place>, side: Side, edge: &str) {
        if places.is_empty() {
            return;
        }
        if side == Side::Even && self.section.layout == Layout::Manual {
            places.reverse();
        }
        let whole: usize = places.iter().map(|place| place.share).sum();
        let widths: Vec<_> = places.iter().map(|place| self.room() * place.share / whole).collect();
        self.open_frame(&widths, edge, 4);
        for (position, (place, width)) in places.iter().zip(&widths).enumerate() {
            let alignment = match position {
                0 => Alignment::Left,
                _ if position + 1 == widths.len() => Alignment::Right,
                _ => Alignment::Centre,
            };
            self.open_place(*width, "bottom");
            self.open_paragraph(style, Look::aligned(alignment), None);
            self.line(&place.words, Look::default());
            if place.is_numbered {
                self.open_field("PAGE");
                self.line(&"1".into(), Look::default());
                self.close_field();
            }
            self.xml.close().close();
        }
        self.xml.close().close();
    }

    /// Opens a table of one row that only lays things out. Its rule is so many eighths of a point thick.
    fn open_frame(&mut self, widths: &[usize], edge: &str, thickness: u8) {
        let colour = self.document.imprint.colour.trim_start_matches('#');
        let xml = self.xml.open("w:tbl", &[]).open("w:tblPr", &[]);
        xml.empty("w:tblW", &[("w:w", &widths.iter().sum::<usize>()), ("w:type", &"dxa")]).open("w:tblBorders", &[]);
        xml.empty(edge, &[("w:val", &"single"), ("w:sz", &thickness), ("w:color", &colour)]).close();
        xml.empty("w:tblLayout", &[("w:type", &"fixed")]).open("w:tblCellMar", &[]);
        for (side, room) in [("w:top", 50), ("w:left", 0), ("w:bottom", 50), ("w:right", 0)] {
            xml.empty(side, &[("w:w", &room), ("w:type", &"dxa")]);
        }
        xml.close().close().open("w:tblGrid", &[]);
        widths.iter().for_each(|width| _ = xml.empty("w:gridCol", &[("w:w", width)]));
        xml.close().open("w:tr", &[]);
    }

    fn open_place(&mut self, width: usize, height: &str) {
        self.xml.open("w:tc", &[]).open("w:tcPr", &[]).empty("w:tcW", &[("w:w", &width), ("w:type", &"dxa")]);
        self.xml.set("w:vAlign", height).close();
    }

    pub(super) fn letterhead(&mut self) {
        let (imprint, logo) = (&self.document.imprint, self.logo());
        let for_logo = logo.as_ref().map(|logo| (logo.width * 20.0) as usize + 240);
        let for_address = self.room() * 3 / 10;
        let for_name = self.room() - for_address - for_logo.unwrap_or(0);
        self.open_frame(&for_logo.into_iter().chain([for_name, for_address]).collect::<Vec<_>>(), "w:bottom", 16);
        if let Some((logo, width)) = logo.zip(for_logo) {
            self.open_place(width, "center");
            self.open_paragraph(Style::Letterhead, Look::default(), None);
            self.picture(logo, &imprint.issuer);
            self.xml.close().close();
        }
        self.open_place(for_name, "center");
        self.paragraph(Style::Letterhead, Look::default(), &(&imprint.issuer).into());
        self.xml.close();
        self.open_place(for_address, "bottom");
        self.paragraph(Style::Note, Look::aligned(Alignment::Right), &stacked(&imprint.address));
        self.xml.close().close().close();
        self.open_unseen(false);
        self.xml.close().close();
        let places = vec![place(strong(&imprint.letter), 1), place(&imprint.date, 1)];
        self.across(Style::TableText, places, Side::First, "w:bottom");
        self.paragraph(Style::Note, Look::default(), &Line::default());
    }
}
