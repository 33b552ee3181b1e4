//! The document as the JSON that the page style reads. Text goes as strings, never as markup.

mod tables;

use rayon::prelude::*;
use serde_json::{Value as Json, json};

use super::math;
use super::runs::{Packing, Runs};
use super::world::Attachment;
use crate::diagnostic::Diagnostic;
use crate::document::{Block, Change, Clause, Document, Line, Note, Piece, Section, Span, Style, Target};
use crate::render::widths::LONGEST_WORD;
use crate::render::{metrics, svg};

type Written<T = Json> = Result<T, Diagnostic>;

/// A document as the files that Typst lays out, and the rows that are drawn afterwards.
pub struct Data {
    pub files: Vec<Attachment>,
    pub runs: Runs,
}

pub fn of(document: &Document, packing: Packing) -> Written<Data> {
    let write = |(position, section)| {
        let mut writer = Writer { document, section, position, packing, runs: Runs::new() };
        (writer.section(), writer.runs)
    };
    let (sections, runs): (Vec<_>, Vec<_>) = document.sections.par_iter().enumerate().map(write).unzip();
    let sections = sections.into_iter().collect::<Written<Vec<_>>>()?;
    let data = json!({ "logo": document.imprint.logo.is_some(), "sections": sections });
    let charts = document.sections.iter().flat_map(Section::charts);
    let mut files: Vec<Attachment> = charts
        .map(|chart| Attachment {
            name: format!("{}.svg", chart.id),
            bytes: svg::render(chart, &document.imprint).into(),
        })
        .collect();
    files.extend(document.imprint.logo.clone().map(|bytes| Attachment { name: "logo".to_owned(), bytes }));
    files.push(Attachment { name: "document.json".to_owned(), bytes: data.to_string().into() });
    files.push(Attachment { name: "imprint.json".to_owned(), bytes: json!(document.imprint).to_string().into() });
    Ok(Data { files, runs: runs.into_iter().flatten().collect() })
}

/// Lets a word that is too long for any column break anywhere.
fn breakable(text: String) -> String {
    let is_long = |word: &str| word.len() > 14 && metrics::width(word) > LONGEST_WORD;
    if !text.split(' ').any(is_long) {
        return text;
    }
    let broken =
        |word: &str| if is_long(word) { word.chars().flat_map(|c| [c, '\u{200b}']).collect() } else { word.to_owned() };
    text.split(' ').map(broken).collect::<Vec<String>>().join(" ")
}

fn is_plain(span: &Span) -> bool {
    span.style == Style::default() && matches!(span.piece, Piece::Words(_) | Piece::Figure(_))
}

struct Writer<'a> {
    document: &'a Document,
    section: &'a Section,
    /// That of the section in the document.
    position: usize,
    packing: Packing,
    runs: Runs,
}

impl Writer<'_> {
    fn section(&mut self) -> Written {
        let section: &Section = self.section;
        // Page labels count from the first section of the series.
        let counts_with = |other: &&Section| {
            other.layout == section.layout && other.series == section.series && other.label.is_none()
        };
        let first: &Section =
            self.document.sections.iter().find(counts_with).filter(|_| section.label.is_none()).unwrap_or(section);
        let subtitles: Vec<Json> = section.subtitles.iter().map(|line| self.line(line)).collect::<Written<_>>()?;
        let topics = section
            .headings()
            // A heading that is struck out whole has no name left.
            .filter(|heading| !heading.text.plain().is_empty())
            .filter_map(|heading| Some(json!({ "id": heading.id.as_ref()?, "name": heading.text.plain() })));
        Ok(json!({
            "id": section.id, "layout": section.layout, "title": self.line(&section.title)?, "subtitles": subtitles,
            "plain": section.title.plain(), "detail": section.subtitles.last().map(Line::plain), "name": section.name(),
            "series": section.series, "first": first.id, "label": section.label, "listed": section.listed,
            "landscape": section.landscape, "topics": topics.collect::<Vec<Json>>(), "blocks": self.blocks(&section.blocks)?,
        }))
    }

    fn blocks(&mut self, blocks: &[Block]) -> Written<Vec<Json>> {
        blocks.iter().map(|block| self.block(block)).collect()
    }

    fn block(&mut self, block: &Block) -> Written {
        Ok(match block {
            Block::Heading(heading) => {
                json!({
                    "kind": "heading",
                    "text": self.line(&heading.text)?,
                    "minor": heading.minor,
                    "id": heading.id,
                })
            }
            Block::Paragraph(line) => {
                json!({ "kind": "paragraph", "text": self.line(line)?, "leads": line.plain().ends_with(':') })
            }
            Block::Clause(Clause { depth, marker, text }) => {
                json!({ "kind": "clause", "depth": depth, "marker": self.line(marker)?, "text": self.line(text)? })
            }
            Block::List { numbered, items } => {
                let items: Vec<Vec<Json>> = items.iter().map(|item| self.blocks(item)).collect::<Written<_>>()?;
                json!({ "kind": "list", "numbered": numbered, "items": items })
            }
            Block::Formula(latex) => json!({ "kind": "formula", "math": math::to_typst(latex)?, "alt": latex }),
            Block::Table(table) => self.table(table)?,
            Block::Chart(chart) => json!({ "kind": "chart", "file": format!("{}.svg", chart.id), "alt": chart.title }),
            Block::Note(note) => self.note(note)?,
            Block::Callout(blocks) => json!({ "kind": "callout", "blocks": self.blocks(blocks)? }),
            Block::PageBreak => json!({ "kind": "break" }),
        })
    }

    fn note(&self, note: &Note) -> Written {
        Ok(json!({ "kind": "note", "mark": note.mark, "text": self.line(&note.text)? }))
    }

    /// A string for plain text, and otherwise a list of spans.
    fn line(&self, line: &Line) -> Written {
        if line.0.iter().all(is_plain) {
            return Ok(breakable(line.plain()).into());
        }
        let mut spans: Vec<Json> = Vec::new();
        for (position, span) in line.0.iter().enumerate() {
            let follows_a_figure = position > 0 && matches!(line.0[position - 1].piece, Piece::Figure(_));
            if follows_a_figure && matches!(span.piece, Piece::Figure(_)) {
                spans.push("\u{a0}".into());
            }
            let mut written: Json = if is_plain(span) { breakable(span.piece.text()).into() } else { self.span(span)? };
            // The mark on a lone figure hangs outside it, so that the column's digits stay in line.
            if follows_a_figure && line.0.len() == 2 && matches!(span.piece, Piece::Mark(_)) {
                written["hangs"] = true.into();
            }
            spans.push(written);
        }
        Ok(spans.into())
    }

    fn span(&self, span: &Span) -> Written {
        let mut written = match &span.piece {
            Piece::Words(_) | Piece::Figure(_) => json!({ "text": breakable(span.piece.text()) }),
            Piece::Formula(latex) => json!({ "math": math::to_typst(latex)?, "alt": latex }),
            Piece::Mark(mark) => json!({ "mark": mark }),
            Piece::Break => json!({ "break": true }),
            Piece::Reference(id) => {
                let holds = |section: &Section| {
                    section.id == *id || section.headings().any(|heading| heading.id.as_ref() == Some(id))
                };
                let label = self.document.target(id).and_then(|target| {
                    if let Target::Section(section) = target { section.label.as_ref() } else { None }
                });
                json!({ "to": id, "section": self.document.sections.iter().position(holds), "label": label })
            }
        };
        let Style { strong, emphasis, change } = span.style;
        let marks = [
            ("strong", strong),
            ("emphasis", emphasis),
            ("removed", change == Some(Change::Removed)),
            ("added", change == Some(Change::Added)),
        ];
        marks.into_iter().filter(|(_, holds)| *holds).for_each(|(name, _)| written[name] = true.into());
        Ok(written)
    }
}
