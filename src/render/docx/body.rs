//! Sections and their blocks, in order.

use super::lists::{self, Marks};
use super::styles::Style;
use super::text::{Alignment, Indent, Look};
use super::{Scope, Writer};
use crate::document::{Block, Clause, Layout, Line, Note, Piece, Section};

/// How far each level of a rule is set in, in twentieths of a point.
const INDENT: usize = 440;

/// What some blocks stand within.
#[derive(Clone, Copy)]
struct Setting {
    style: Style,
    /// How many lists they are in.
    depth: usize,
}

const OPEN_TEXT: Setting = Setting { style: Style::Normal, depth: 0 };

impl<'a> Writer<'a> {
    pub(super) fn sections(&mut self) {
        let sections = &self.document.sections;
        // A filing that has no page of contents is given the field, after its letter.
        let lacks_contents = self.scope == Scope::Filing && sections.iter().all(|it| it.layout != Layout::Contents);
        let after_letter = sections.iter().position(|section| section.layout != Layout::Circular);
        for (position, section) in sections.iter().enumerate() {
            let continues = position > 0 && self.continues(section);
            if position > 0 && !continues {
                self.end_run(1, false);
            }
            self.section = section;
            let has_contents_first = lacks_contents && after_letter == Some(position);
            if has_contents_first {
                self.paragraph(Style::Subtitle, Look::default(), &"Contents".into());
                self.contents();
            }
            self.section_body(section, continues || has_contents_first);
        }
        self.page(1);
    }

    fn section_body(&mut self, section: &'a Section, starts_page: bool) {
        self.footnotes.enter(section);
        if section.layout == Layout::Circular {
            self.letterhead();
        }
        let is_centred = !matches!(section.layout, Layout::Circular | Layout::Manual);
        let look = Look { alignment: is_centred.then_some(Alignment::Centre), ..Look::default() };
        let mut title = if self.scope == Scope::Filing { section.labelled_title() } else { section.title.clone() };
        // Exhibits can share a title. What tells them apart is in the heading, so that Word's contents have it.
        let mut subtitles = &section.subtitles[..];
        if let (Some(_), [others @ .., last]) = (&section.label, subtitles) {
            (title, subtitles) = (title.and(Piece::Break).and(last.clone()), others);
        }
        self.heading(Style::Heading1, Look { starts_page, ..look }, Some(&section.id), &title);
        subtitles.iter().for_each(|line| self.paragraph(Style::Subtitle, look, line));
        section.blocks.iter().for_each(|block| self.block(block, OPEN_TEXT));
        if section.layout == Layout::Contents {
            self.contents();
        }
    }

    fn block(&mut self, block: &Block, setting: Setting) {
        match block {
            Block::Heading(heading) => {
                let style = if heading.minor { Style::Heading3 } else { Style::Heading2 };
                let look = if self.section.layout == Layout::Exhibit {
                    Look::aligned(Alignment::Centre)
                } else {
                    Look::default()
                };
                self.heading(style, look, heading.id.as_deref(), &heading.text);
            }
            Block::Paragraph(line) => {
                let indent = (setting.depth > 0).then_some(Indent { left: setting.depth * lists::INDENT, hanging: 0 });
                let keeps_with_next = line.plain().ends_with(':');
                self.paragraph(setting.style, Look { indent, keeps_with_next, ..Look::default() }, line);
            }
            Block::Clause(Clause { depth, marker, text }) => {
                let hanging = if marker.is_empty() { 0 } else { INDENT };
                let look = Look { indent: Some(Indent { left: depth * INDENT + hanging, hanging }), ..Look::default() };
                let tab = Line::from(if marker.is_empty() { "" } else { "\t" }).changed(text.whole_change());
                self.paragraph(setting.style, look, &marker.clone().and(tab).and(text.clone()));
            }
            Block::List { numbered, items } => {
                self.list(if *numbered { Marks::Numbers } else { Marks::Bullets }, items, setting)
            }
            Block::Formula(latex) => {
                self.open_paragraph(setting.style, Look::aligned(Alignment::Centre), None);
                self.xml.open("m:oMathPara", &[]);
                self.equation(latex, None);
                self.xml.close().close();
            }
            Block::Table(table) => self.table(table),
            Block::Chart(chart) => self.chart(chart),
            Block::Note(note) => self.note(note),
            Block::Callout(blocks) => {
                blocks.iter().for_each(|block| self.block(block, Setting { style: Style::Callout, ..setting }));
            }
            Block::PageBreak if self.section.layout == Layout::Explanatory => {}
            Block::PageBreak => {
                self.open_unseen(true);
                self.xml.close().close();
            }
        }
    }

    fn list(&mut self, marks: Marks, items: &[Vec<Block>], setting: Setting) {
        let look = Look { item: Some(self.lists.start(marks, setting.depth)), ..Look::default() };
        let style = if setting.style == Style::Normal { Style::ListParagraph } else { setting.style };
        for item in items {
            let (first, rest) = match &item[..] {
                [Block::Paragraph(first), rest @ ..] => (first, rest),
                all => (&Line::default(), all),
            };
            self.paragraph(style, look, first);
            rest.iter().for_each(|block| self.block(block, Setting { style, depth: setting.depth + 1 }));
        }
    }

    /// A note that no mark has made a footnote.
    pub(super) fn note(&mut self, note: &Note) {
        if !self.footnotes.pass(note) {
            let was_open = std::mem::replace(&mut self.footnotes.is_open, false);
            self.paragraph(Style::Note, Look::default(), &note.line());
            self.footnotes.is_open = was_open;
        }
    }
}
