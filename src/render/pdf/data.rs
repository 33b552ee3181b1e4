//! The document as the JSON that the page style reads. Text goes as strings, never as markup.

use serde_json::{Value as Json, json};

use super::math;
use super::packed::{PlainCell, pack};
use super::world::Attachment;
use crate::diagnostic::Diagnostic;
use crate::document::{
    Block, Change, Clause, Document, Layout, Line, Note, Piece, Row, RowKind, Section, Span, Style, Table, Target,
};
use crate::render::folds::{Folded, GAP, ROWS_TO_A_FIRST_PAGE};
use crate::render::grid::{GridCell, Group};
use crate::render::widths::{LONGEST_WORD, PADDING, Panel};
use crate::render::{metrics, svg};

/// The width of the text in points, which `page.typ` sets with its margins.
const FULL_WIDTH: f64 = 504.0;
const LANDSCAPE_WIDTH: f64 = 684.0;
const BESIDE_HEADINGS: f64 = 384.0;
/// A table with more rows than this may run over to the next page.
const MOST_UNBROKEN_ROWS: usize = 32;

type Written<T = Json> = Result<T, Diagnostic>;

pub fn files(document: &Document) -> Written<Vec<Attachment>> {
    let sections: Vec<Json> =
        document.sections.iter().map(|section| Writer { document, section }.section()).collect::<Written<_>>()?;
    let data: Json = json!({ "logo": document.imprint.logo.is_some(), "sections": sections });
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
    Ok(files)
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
}

impl Writer<'_> {
    fn section(&self) -> Written {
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

    fn blocks(&self, blocks: &[Block]) -> Written<Vec<Json>> {
        blocks.iter().map(|block| self.block(block)).collect()
    }

    fn block(&self, block: &Block) -> Written {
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

    fn table(&self, table: &Table) -> Written {
        let room: f64 = match self.section.layout {
            Layout::Explanatory => BESIDE_HEADINGS,
            _ if self.section.landscape => LANDSCAPE_WIDTH,
            _ => FULL_WIDTH,
        };
        let fills = self.section.layout == Layout::Manual && table.columns.len() > 3;
        let folded = Folded::new(table, room, fills);
        let is_paged = table.flows
            && !self.section.landscape
            && !table.rows.is_empty()
            && folded.panels.iter().all(|panel| panel.has_single_lines(table));
        let panels = match is_paged {
            true => self.pages(table, &folded)?,
            false => folded.panels.iter().map(|panel| self.panel(table, panel, &table.rows)).collect::<Written<_>>()?,
        };
        let notes: Vec<Json> = table.notes.iter().map(|note| self.note(note)).collect::<Written<_>>()?;
        let most_rows: usize = if self.section.landscape { MOST_UNBROKEN_ROWS / 2 } else { MOST_UNBROKEN_ROWS };
        Ok(json!({
            "kind": "table", "title": self.line(&table.title)?, "caption": self.line(&table.caption)?, "panels": panels,
            "notes": notes, "long": !is_paged && table.rows.len() > if table.fills { 2 } else { most_rows }, "gap": GAP,
        }))
    }

    /// A panel for each run of rows, which says whether it stands beside the one before.
    fn pages(&self, table: &Table, folded: &Folded) -> Written<Vec<Json>> {
        let mut runs = Vec::new();
        for panel in &folded.panels {
            for (position, rows) in folded.pages(table.rows.len()).into_iter().flat_map(|it| it.into_iter().enumerate())
            {
                let mut run = self.panel(table, panel, &table.rows[rows])?;
                run["beside"] = (position > 0).into();
                run["spaced_as"] = table.rows.len().div_ceil(folded.abreast).min(ROWS_TO_A_FIRST_PAGE).into();
                runs.push(run);
            }
        }
        Ok(runs)
    }

    fn panel(&self, table: &Table, panel: &Panel, rows: &[Row]) -> Written {
        let columns = || panel.grid.columns.iter();
        let headings = columns().filter(|_| table.has_header()).map(|column| self.line(&column.heading));
        let group = |group: &Group| json!({ "text": group.heading, "span": group.columns.len() });
        let groups: Vec<Json> = panel.grid.groups().iter().map(group).collect();
        let formulas: Vec<_> = columns().map(|column| &column.formula).collect();
        Ok(json!({
            "size": panel.size,
            "widths": panel.widths,
            "numeric": columns().map(|column| column.is_numeric).collect::<Vec<_>>(),
            "numbers": columns().map(|column| column.number.as_ref()).collect::<Option<Vec<_>>>(),
            "groups": Some(groups).filter(|groups| !groups.is_empty()),
            "formulas": Some(formulas).filter(|formulas| formulas.iter().any(|formula| formula.is_some())),
            "headings": headings.collect::<Written<Vec<_>>>()?,
            "rows": rows.iter().map(|row| self.row(row, panel)).collect::<Written<Vec<_>>>()?,
        }))
    }

    fn row(&self, row: &Row, panel: &Panel) -> Written {
        let plain = |(cell, width): (GridCell, &f64)| {
            let line = Some(cell.line()).filter(|line| line.0.iter().all(is_plain))?;
            Some(PlainCell {
                text: line.plain(),
                is_numeric: cell.column.is_numeric,
                room: width / panel.size - PADDING,
            })
        };
        if panel.widths.len() > 1
            && row.kind == RowKind::Body
            && let Some(packed) = pack(panel.grid.cells(row).zip(&panel.widths).map(plain))
        {
            return Ok(packed.into());
        }
        let cells = panel.grid.cells(row).map(|cell| self.line(&cell.line())).collect::<Written<Vec<_>>>()?;
        Ok(match row.kind {
            RowKind::Body => cells.into(),
            RowKind::Total => json!({ "total": cells }),
            RowKind::Strong => json!({ "strong": cells }),
            RowKind::Heading => json!({ "heading": cells }),
        })
    }

    /// A string for plain text, and otherwise a list of spans.
    fn line(&self, line: &Line) -> Written {
        if line.0.iter().all(is_plain) {
            return Ok(breakable(line.plain()).into());
        }
        let mut spans: Vec<Json> = Vec::new();
        for (position, span) in line.0.iter().enumerate() {
            let follows_a_figure: bool = position > 0 && matches!(line.0[position - 1].piece, Piece::Figure(_));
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
        let mut written: Json = match &span.piece {
            Piece::Words(_) | Piece::Figure(_) => json!({ "text": breakable(span.piece.text()) }),
            Piece::Formula(latex) => json!({ "math": math::to_typst(latex)?, "alt": latex }),
            Piece::Mark(mark) => json!({ "mark": mark }),
            Piece::Break => json!({ "break": true }),
            Piece::Reference(id) => {
                let holds = |section: &Section| {
                    section.id == *id || section.headings().any(|heading| heading.id.as_ref() == Some(id))
                };
                let label: Option<&String> = self.document.target(id).and_then(|target| {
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
