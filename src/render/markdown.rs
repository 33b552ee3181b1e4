//! Markdown as code hosts show it.

use super::grid::{Grid, GridColumn};
use crate::document::{Block, Change, Document, Imprint, Layout, Line, Note, Piece, RowKind, Section, Span, Table};

pub fn render(document: &Document) -> String {
    let writer = Writer { document };
    let mut paragraphs = vec![front(document)];
    for section in &document.sections {
        paragraphs.extend(writer.section(section));
    }
    paragraphs.push(format!("---\n\n{}", escape(&document.imprint.notice)));
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n\n").trim_end().to_owned() + "\n"
}

/// A table with its columns lined up and no markup, to be read in a terminal.
pub fn plain_table(table: &Table) -> String {
    let headings: Vec<String> = (0..table.columns.len()).map(|column| table.full_heading(column)).collect();
    // A cell with no mark leaves room for one, so that the digits stay in line.
    let room = |column: usize| table.rows.iter().map(|row| row.cells[column].marks.len()).max().unwrap_or(0);
    let rooms: Vec<usize> = (0..headings.len()).map(room).collect();
    let marked =
        |(cell, room): (&crate::document::Cell, &usize)| format!("{}{:room$}", cell.line().plain(), cell.marks);
    let rows: Vec<Vec<String>> =
        table.rows.iter().map(|row| row.cells.iter().zip(&rooms).map(marked).collect()).collect();
    let width = |column: usize| {
        rows.iter().chain([&headings]).map(|row| row[column].chars().count()).fold(3, usize::max).min(200)
    };
    let widths: Vec<usize> = (0..headings.len()).map(width).collect();
    let is_numeric: Vec<bool> = (0..headings.len()).map(|column| table.is_numeric(column)).collect();
    let line = |cells: &Vec<String>| {
        let padded =
            cells.iter().zip(&widths).zip(&is_numeric).map(|((text, width), right)| {
                if *right { format!("{text:>width$}") } else { format!("{text:width$}") }
            });
        format!("| {} |", padded.collect::<Vec<String>>().join(" | "))
    };
    let rule: Vec<String> = widths.iter().map(|width| "-".repeat(*width)).collect();
    format!(
        "{}\n\n{}",
        table.title.plain(),
        [&headings, &rule].into_iter().chain(&rows).map(line).collect::<Vec<String>>().join("\n")
    )
}

fn front(document: &Document) -> String {
    let imprint: &Imprint = &document.imprint;
    let is_manual = document.sections.iter().all(|section| section.layout == Layout::Manual);
    let details: Vec<String> = [&imprint.issuer, &imprint.number, &imprint.date]
        .into_iter()
        .chain([&imprint.manual, &imprint.edition].into_iter().filter(|_| is_manual))
        .filter(|detail| !detail.is_empty())
        .map(|detail| escape(detail))
        .collect();
    format!("# {}\n\n{}", escape(&imprint.title()), details.join(" \u{b7} "))
}

/// Text that Markdown shows as typed.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '<' => escaped.push_str("&lt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '$' | '~' | '#' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// Keeps a paragraph from being read as a list, a rule or a quotation.
fn guard_start(mut paragraph: String) -> String {
    let digits = paragraph.bytes().take_while(u8::is_ascii_digit).count();
    let marks: &[&str] = if digits == 0 { &["- ", "+ ", "--", ">", "="] } else { &[". ", ") "] };
    if marks.iter().any(|mark| paragraph[digits..].starts_with(mark)) {
        paragraph.insert(digits, '\\');
    }
    paragraph
}

struct Writer<'a> {
    document: &'a Document,
}

impl Writer<'_> {
    fn section(&self, section: &Section) -> Vec<String> {
        let label = section.label.as_ref().map(|label| format!("{}: ", escape(label))).unwrap_or_default();
        let mut paragraphs = vec![anchor(&section.id), format!("## {label}{}", self.line(&section.title))];
        paragraphs.extend(self.document.imprint.what_if.iter().map(|mark| format!("> **{}**", escape(mark))));
        if section.layout == Layout::Circular && !self.document.imprint.letter.is_empty() {
            paragraphs.push(escape(&self.document.imprint.letter));
        }
        let subtitles: Vec<String> = section.subtitles.iter().map(|line| format!("**{}**", self.line(line))).collect();
        paragraphs.push(subtitles.join("<br>"));
        paragraphs.extend(section.blocks.iter().map(|block| self.block(block)));
        if section.layout == Layout::Contents {
            paragraphs.push(self.contents());
        }
        paragraphs
    }

    fn contents(&self) -> String {
        let mut entries: Vec<String> = Vec::new();
        for section in self.document.sections.iter().filter(|section| section.listed) {
            entries.push(format!("- [{}](#{})", escape(&section.full_name()), section.id));
            for heading in section.headings() {
                entries.extend(heading.id.iter().map(|id| format!("  - [{}](#{id})", escape(&heading.text.plain()))));
            }
        }
        entries.join("\n")
    }

    fn blocks(&self, blocks: &[Block]) -> String {
        blocks.iter().map(|block| self.block(block)).collect::<Vec<String>>().join("\n\n")
    }

    fn block(&self, block: &Block) -> String {
        match block {
            Block::Heading(heading) => {
                let anchor = heading.id.as_ref().map(|id| anchor(id) + "\n\n").unwrap_or_default();
                format!("{anchor}{} {}", if heading.minor { "####" } else { "###" }, self.line(&heading.text))
            }
            Block::Paragraph(line) => guard_start(self.line(line)),
            Block::Clause(clause) => guard_start(self.line(&clause.line())),
            Block::List { numbered, items } => {
                let item = |(number, blocks): (usize, &Vec<Block>)| {
                    let marker = if *numbered { format!("{number}. ") } else { "- ".to_owned() };
                    let indent = format!("\n{}", " ".repeat(marker.len()));
                    (marker + &self.blocks(blocks).replace('\n', &indent)).replace(&format!("{indent}\n"), "\n\n")
                };
                (1..).zip(items).map(item).collect::<Vec<String>>().join("\n")
            }
            Block::Formula(latex) => format!("```math\n{latex}\n```"),
            Block::Table(table) => self.table(table),
            Block::Chart(chart) => {
                format!("![{}](charts/{})", escape(&chart.title), crate::portable::file_name(&chart.id, "svg"))
            }
            Block::Note(note) => self.note(note),
            Block::Callout(blocks) => format!("> {}", self.blocks(blocks).replace('\n', "\n> ")),
            Block::PageBreak => String::new(),
        }
    }

    fn note(&self, note: &Note) -> String {
        match note.mark.as_str() {
            "" => guard_start(self.line(&note.text)),
            mark => format!("<sup>{mark}</sup> {}", self.line(&note.text)),
        }
    }

    fn table(&self, table: &Table) -> String {
        let grid = Grid::whole(table);
        let row = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
        let heading = |column: &GridColumn| {
            let group = column.group.map(|group| format!("{}:", escape(group)));
            let parts =
                [column.number.clone(), group, Some(self.line(&column.heading)), column.formula.as_deref().map(escape)];
            parts.into_iter().flatten().collect::<Vec<_>>().join("<br>")
        };
        let alignment = |column: &GridColumn| if column.is_numeric { "--:" } else { ":--" }.to_owned();
        let mut lines =
            vec![row(grid.columns.iter().map(heading).collect()), row(grid.columns.iter().map(alignment).collect())];
        for body in &table.rows {
            let texts = grid.cells(body).map(|cell| match self.line(&cell.line()) {
                text if body.kind == RowKind::Body || text.is_empty() => text,
                text => format!("**{text}**"),
            });
            // No cell of Markdown's stands across others.
            lines.push(row(texts.chain(std::iter::repeat(String::new())).take(grid.columns.len()).collect()));
        }
        let wrapped = |line: &Line, mark: &str| (!line.is_empty()).then(|| format!("{mark}{}{mark}", self.line(line)));
        let parts = [wrapped(&table.title, "**"), Some(lines.join("\n")), wrapped(&table.caption, "*")];
        parts
            .into_iter()
            .flatten()
            .chain(table.notes.iter().map(|note| self.note(note)))
            .collect::<Vec<String>>()
            .join("\n\n")
    }

    fn line(&self, line: &Line) -> String {
        let run = |spans: &[Span]| {
            let style = spans[0].style;
            let text: String = spans.iter().map(|span| self.piece(&span.piece)).collect();
            let stars = "*".repeat(usize::from(style.strong) * 2 + usize::from(style.emphasis));
            let text = match text.trim() {
                "" => text.clone(),
                words => text.replacen(words, &format!("{stars}{words}{stars}"), 1),
            };
            match style.change {
                Some(Change::Removed) => format!("<del>{text}</del>"),
                Some(Change::Added) => format!("<ins>{text}</ins>"),
                None => text,
            }
        };
        let text: String = line.0.chunk_by(|left, right| left.style == right.style).map(run).collect();
        let is_figures = line.0.iter().all(|span| matches!(span.piece, Piece::Figure(_) | Piece::Mark(_)));
        if is_figures { text.replace("</del><ins>", "</del> <ins>") } else { text }
    }

    fn piece(&self, piece: &Piece) -> String {
        match piece {
            Piece::Words(_) | Piece::Figure(_) => escape(&piece.text()),
            Piece::Formula(latex) => format!("$`{}`$", latex.replace('|', "\\vert ")),
            Piece::Reference(id) => format!(
                "[{}](#{id})",
                escape(&self.document.target(id).map(|target| target.name()).unwrap_or_default())
            ),
            Piece::Mark(mark) => format!("<sup>{}</sup>", escape(mark)),
            Piece::Break => "<br>".to_owned(),
        }
    }
}

fn anchor(id: &str) -> String {
    format!("<a id=\"{}\"></a>", super::xml_text(id))
}
