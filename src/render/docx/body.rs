//! Paragraphs and tables as WordprocessingML.

use crate::document::{Block, Change, Clause, Document, Line, Note, Piece, Row, RowKind, Span, Table};
use crate::render::folds::{Folded, GAP};
use crate::render::grid::Grid;
use crate::render::widths::Panel;
use crate::render::xml_text;

/// The width of the text, in points.
const ROOM: f64 = 504.0;
/// How far each level of a rule is set in, in twentieths of a point.
const INDENT: usize = 440;
const SHADED: &str = "<w:shd w:val=\"clear\" w:color=\"auto\" w:fill=\"EEEEEE\"/>";

pub fn write(document: &Document) -> String {
    let mut writer: Writer =
        Writer { author: xml_text(&document.imprint.issuer), revisions: 0, has_sections: false, xml: String::new() };
    for section in &document.sections {
        writer.paragraph("Heading1", "", &section.title);
        section.blocks.iter().for_each(|block| writer.block(block, None));
    }
    writer.xml + &super::page(writer.has_sections, "")
}

struct Writer {
    author: String,
    revisions: usize,
    has_sections: bool,
    xml: String,
}

fn tag(change: Change) -> &'static str {
    if change == Change::Added { "ins" } else { "del" }
}

impl Writer {
    /// The start of a tracked change's element, up to its closing bracket.
    fn revision(&mut self, name: &str) -> String {
        self.revisions += 1;
        format!("<w:{name} w:id=\"{}\" w:author=\"{}\"", self.revisions, self.author)
    }

    fn block(&mut self, block: &Block, marker: Option<String>) {
        match block {
            Block::Heading(heading) => {
                self.paragraph(if heading.minor { "Heading3" } else { "Heading2" }, "", &heading.text)
            }
            Block::Paragraph(line) => match marker {
                Some(marker) => self.paragraph(
                    "ListParagraph",
                    "",
                    &Line::from(marker).changed(whole_change(line)).and(line.clone()),
                ),
                None => self.paragraph("Normal", "", line),
            },
            Block::Clause(Clause { depth, marker, text }) => {
                let hanging = if marker.is_empty() { 0 } else { INDENT };
                let indent = format!("<w:ind w:left=\"{}\" w:hanging=\"{hanging}\"/>", depth * INDENT + hanging);
                let tab = Line::from(if marker.is_empty() { "" } else { "\t" }).changed(whole_change(text));
                self.paragraph("Normal", &indent, &marker.clone().and(tab).and(text.clone()));
            }
            Block::List { numbered, items } => {
                for (number, item) in (1..).zip(items) {
                    let mut marker: Option<String> =
                        Some(if *numbered { format!("{number}.\t") } else { "\u{2022}\t".to_owned() });
                    item.iter().for_each(|block| self.block(block, marker.take()));
                }
            }
            Block::Formula(latex) => self.paragraph("Normal", "", &latex.into()),
            Block::Table(table) => self.table(table),
            Block::Note(note) => self.note(note),
            Block::Callout(blocks) => blocks.iter().for_each(|block| self.block(block, None)),
            Block::PageBreak => self.xml += "<w:p><w:r><w:br w:type=\"page\"/></w:r></w:p>",
            Block::Chart(_) => {}
        }
    }

    fn note(&mut self, note: &Note) {
        let mark: Line =
            if note.mark.is_empty() { Line::default() } else { Line::from(Piece::Mark(note.mark.clone())).and(" ") };
        self.paragraph("Note", "", &mark.and(note.text.clone()));
    }

    fn paragraph(&mut self, style: &str, properties: &str, line: &Line) {
        // A paragraph that is wholly new or wholly struck takes its paragraph mark with it.
        let mark: Option<Change> = whole_change(line).filter(|_| !style.starts_with("Table") || style == "TableTitle");
        let mark: String =
            mark.map(|change| format!("<w:rPr>{}/></w:rPr>", self.revision(tag(change)))).unwrap_or_default();
        self.xml += &format!("<w:p><w:pPr><w:pStyle w:val=\"{style}\"/>{properties}{mark}</w:pPr>");
        line.0.iter().for_each(|span| self.run(span));
        self.xml += "</w:p>";
    }

    fn run(&mut self, span: &Span) {
        let element: &str = if span.style.change == Some(Change::Removed) { "delText" } else { "t" };
        let text = |text: &str| format!("<w:{element} xml:space=\"preserve\">{}</w:{element}>", xml_text(text));
        let content: String = match &span.piece {
            Piece::Break => "<w:br/>".to_owned(),
            piece => piece.text().split('\t').map(text).collect::<Vec<String>>().join("<w:tab/>"),
        };
        let raised: bool = matches!(span.piece, Piece::Mark(_));
        let looks = [
            ("<w:b/>", span.style.strong),
            ("<w:i/>", span.style.emphasis),
            ("<w:vertAlign w:val=\"superscript\"/>", raised),
        ];
        let looks: String = looks.into_iter().filter(|(_, holds)| *holds).map(|(look, _)| look).collect();
        let run: String = format!("<w:r><w:rPr>{looks}</w:rPr>{content}</w:r>");
        let run: String = match span.style.change {
            Some(change) => format!("{}>{run}</w:{}>", self.revision(tag(change)), tag(change)),
            None => run,
        };
        self.xml += &run;
    }

    fn table(&mut self, table: &Table) {
        let Folded { panels, abreast } = Folded::new(table, ROOM, table.columns.len() > 3);
        for panel in panels {
            if !table.title.is_empty() {
                self.paragraph("TableTitle", "", &table.title);
            }
            // Word itself runs a table down the columns of a section, with its headings over each.
            if abreast > 1 {
                self.end_section(1);
            }
            self.panel(table, &panel);
            if abreast > 1 {
                self.end_section(abreast);
            }
            // Word joins two tables that have no paragraph between them.
            self.paragraph(if table.caption.is_empty() { "Note" } else { "Caption" }, "", &table.caption);
        }
        table.notes.iter().for_each(|note| self.note(note));
    }

    /// Ends a run of text that is set in so many columns.
    fn end_section(&mut self, columns: usize) {
        let columns = format!("<w:cols w:num=\"{columns}\" w:space=\"{:.0}\"/>", GAP * 20.0);
        let unseen = "<w:spacing w:before=\"0\" w:after=\"0\" w:line=\"20\" w:lineRule=\"exact\"/>";
        self.xml += &format!("<w:p><w:pPr>{unseen}{}</w:pPr></w:p>", super::page(true, &columns));
        self.has_sections = true;
    }

    fn panel(&mut self, table: &Table, panel: &Panel) {
        let columns: String =
            panel.widths.iter().map(|width| format!("<w:gridCol w:w=\"{:.0}\"/>", width * 20.0)).collect();
        let width = panel.widths.iter().sum::<f64>() * 20.0;
        self.xml += &format!(
            "<w:tbl><w:tblPr><w:tblStyle w:val=\"TableGrid\"/><w:tblW w:w=\"{width:.0}\" w:type=\"dxa\"/><w:jc w:val=\"center\"/>\
             <w:tblLayout w:type=\"fixed\"/></w:tblPr><w:tblGrid>{columns}</w:tblGrid>"
        );
        if table.has_header() {
            self.header(&panel.grid);
        }
        for (position, row) in table.rows.iter().enumerate() {
            let keeps = row.kind == RowKind::Heading || position + 2 >= table.rows.len();
            self.row(&panel.grid, row, if keeps { "<w:keepNext/>" } else { "" });
        }
        self.xml += "</w:tbl>";
    }

    fn header(&mut self, grid: &Grid) {
        const START: &str = "<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>";
        let groups = grid.groups();
        if !groups.is_empty() {
            self.xml += START;
            for group in groups {
                let heading = group.heading.unwrap_or_default().into();
                self.cell(group.columns.len(), SHADED, None, |writer| {
                    writer.paragraph("TableHeading", "<w:jc w:val=\"center\"/>", &heading)
                });
            }
            self.xml += "</w:tr>";
        }
        self.xml += START;
        for column in &grid.columns {
            let alignment = if column.is_numeric { "<w:jc w:val=\"right\"/>" } else { "" };
            self.cell(1, SHADED, column.change, |writer| {
                writer.paragraph("TableHeading", alignment, &column.stacked())
            });
        }
        self.xml += "</w:tr>";
    }

    fn row(&mut self, grid: &Grid, row: &Row, keep: &str) {
        let change = row.change.map(|change| self.revision(tag(change)) + "/>").unwrap_or_default();
        self.xml += &format!("<w:tr><w:trPr><w:cantSplit/>{change}</w:trPr>");
        for cell in grid.cells(row) {
            if row.kind == RowKind::Heading {
                self.cell(cell.span, SHADED, None, |writer| writer.paragraph("TableHeading", "", &cell.line()));
            } else {
                let style = if cell.column.is_numeric { "TableFigure" } else { "TableText" };
                self.cell(cell.span, "", cell.column.change, |writer| writer.paragraph(style, keep, &cell.line()));
            }
        }
        self.xml += "</w:tr>";
    }

    fn cell(&mut self, span: usize, shading: &str, change: Option<Change>, fill: impl FnOnce(&mut Self)) {
        let span: String = if span > 1 { format!("<w:gridSpan w:val=\"{span}\"/>") } else { String::new() };
        let change: String = change
            .map(|change| self.revision(if change == Change::Added { "cellIns" } else { "cellDel" }) + "/>")
            .unwrap_or_default();
        self.xml += &format!("<w:tc><w:tcPr>{span}{shading}<w:vAlign w:val=\"bottom\"/>{change}</w:tcPr>");
        fill(self);
        self.xml += "</w:tc>";
    }
}

/// The change that covers all of a line, if one does.
fn whole_change(line: &Line) -> Option<Change> {
    line.0.first()?.style.change.filter(|change| line.0.iter().all(|span| span.style.change == Some(*change)))
}
