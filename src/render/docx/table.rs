//! A table's grid as Word's tables.

use super::Writer;
use super::styles::Style;
use super::text::{Alignment, Look, tracked};
use crate::document::{Change, Layout, Line, Row, RowKind, Table};
use crate::render::folds::Folded;
use crate::render::widths::Panel;

/// The size of the styles for tables, in half points.
const USUAL_SIZE: u32 = 18;
/// A table with no more rows than this stays on one page.
const MOST_UNBROKEN_ROWS: usize = 16;

/// How a cell is framed.
#[derive(Clone, Copy, Default)]
struct Frame {
    /// Its first column in the panel, and how many it stands across.
    first: usize,
    span: usize,
    rule: Option<&'static str>,
    is_heading: bool,
    change: Option<Change>,
}

fn twentieths(points: &[f64]) -> u64 {
    points.iter().map(|width| (width * 20.0).round() as u64).sum()
}

impl Writer<'_> {
    fn is_ruled(&self) -> bool {
        self.section.layout == Layout::Manual
    }

    pub(super) fn table(&mut self, table: &Table) {
        let room = self.room() as f64 / 20.0;
        let Folded { panels, abreast } = Folded::new(table, room, self.is_ruled() && table.columns.len() > 3);
        for panel in panels {
            if !table.title.is_empty() {
                self.paragraph(Style::TableTitle, Look::default(), &table.title);
            }
            // Word itself runs a table down the columns of a section, with its headings over each. A footnote there
            // would end the page.
            if abreast > 1 {
                self.end_run(1, true);
                self.footnotes.is_open = false;
            }
            self.panel(table, &panel);
            if abreast > 1 {
                self.end_run(abreast, true);
                self.footnotes.is_open = true;
            }
            // Word joins two tables that have no paragraph between them.
            let style = if table.caption.is_empty() { Style::Note } else { Style::Caption };
            self.paragraph(style, Look::default(), &table.caption);
        }
        table.notes.iter().for_each(|note| self.note(note));
    }

    fn panel(&mut self, table: &Table, panel: &Panel) {
        let style = self.styles.id(if self.is_ruled() { Style::TableGrid } else { Style::ExhibitTable });
        // The widths are fitted to the built-in type. Word is left to widen a column for an issuer's own.
        let layout = if self.document.imprint.word_styles.is_some() { "autofit" } else { "fixed" };
        let xml = self.xml.open("w:tbl", &[]).open("w:tblPr", &[]).set("w:tblStyle", style);
        xml.empty("w:tblW", &[("w:w", &twentieths(&panel.widths)), ("w:type", &"dxa")]).set("w:jc", "center");
        xml.empty("w:tblLayout", &[("w:type", &layout)]).open("w:tblCellMar", &[]);
        for side in ["w:left", "w:right"] {
            xml.empty(side, &[("w:w", &twentieths(&[panel.size * 0.38])), ("w:type", &"dxa")]);
        }
        xml.close().empty("w:tblLook", &[("w:firstRow", &u8::from(table.has_header()))]).close().open("w:tblGrid", &[]);
        panel.widths.iter().for_each(|width| _ = xml.empty("w:gridCol", &[("w:w", &twentieths(&[*width]))]));
        xml.close();
        let size = Some((panel.size * 2.0) as u32).filter(|size| *size != USUAL_SIZE);
        let look = Look { size, is_cell: true, ..Look::default() };
        // A table must have a row.
        if table.has_header() || table.rows.is_empty() {
            self.header_rows(panel, look);
        }
        for (position, row) in table.rows.iter().enumerate() {
            let left = table.rows.len() - position - 1;
            let keeps_with_next = match left {
                0 => !table.caption.is_empty(),
                _ => row.kind == RowKind::Heading || left == 1 || table.rows.len() <= MOST_UNBROKEN_ROWS,
            };
            self.row(panel, row, Look { keeps_with_next, ..look });
        }
        self.xml.close();
    }

    fn open_header_row(&mut self) {
        self.xml.open("w:tr", &[]).open("w:trPr", &[]).empty("w:cantSplit", &[]).empty("w:tblHeader", &[]).close();
    }

    fn header_rows(&mut self, panel: &Panel, look: Look) {
        let aligned = |alignment| Look { alignment: Some(alignment), ..look };
        let heading = Frame { span: 1, rule: Some("w:bottom"), is_heading: true, ..Frame::default() };
        let groups = panel.grid.groups();
        if !groups.is_empty() {
            self.open_header_row();
            for group in groups {
                let rule = group.heading.and(heading.rule);
                let frame = Frame { first: group.columns.start, span: group.columns.len(), rule, ..heading };
                let words = group.heading.unwrap_or_default().into();
                self.cell(panel, frame, Style::TableHeading, aligned(Alignment::Centre), &words);
            }
            self.xml.close();
        }
        self.open_header_row();
        for (first, column) in panel.grid.columns.iter().enumerate() {
            let look = if column.is_numeric { aligned(Alignment::Right) } else { look };
            let frame = Frame { first, change: column.change, ..heading };
            self.cell(panel, frame, Style::TableHeading, look, &column.stacked());
        }
        self.xml.close();
    }

    fn row(&mut self, panel: &Panel, row: &Row, look: Look) {
        self.xml.open("w:tr", &[]).open("w:trPr", &[]).empty("w:cantSplit", &[]);
        if let Some(change) = row.change {
            self.open_revision(tracked(change));
            self.xml.close();
        }
        self.xml.close();
        for (first, cell) in panel.grid.cells(row).enumerate() {
            let frame = Frame { first, span: cell.span, ..Frame::default() };
            if row.kind == RowKind::Heading {
                self.cell(panel, Frame { is_heading: true, ..frame }, Style::TableHeading, look, &cell.line());
                continue;
            }
            let style = if cell.column.is_numeric { Style::TableFigure } else { Style::TableText };
            let rule = (row.kind == RowKind::Total).then_some("w:top");
            let look = Look { is_bold: row.kind != RowKind::Body, ..look };
            self.cell(panel, Frame { rule, change: cell.column.change, ..frame }, style, look, &cell.line());
        }
        self.xml.close();
    }

    fn cell(&mut self, panel: &Panel, frame: Frame, style: Style, look: Look, line: &Line) {
        let is_ruled = self.is_ruled();
        let width = twentieths(&panel.widths[frame.first..frame.first + frame.span]);
        let xml = self.xml.open("w:tc", &[]).open("w:tcPr", &[]).empty("w:tcW", &[("w:w", &width), ("w:type", &"dxa")]);
        if frame.span > 1 {
            xml.set("w:gridSpan", frame.span);
        }
        if let Some(edge) = frame.rule.filter(|_| !is_ruled) {
            xml.open("w:tcBorders", &[]).empty(edge, &[("w:val", &"single"), ("w:sz", &4)]).close();
        }
        if frame.is_heading && is_ruled {
            xml.empty("w:shd", &[("w:val", &"clear"), ("w:color", &"auto"), ("w:fill", &"EEEEEE")]);
        }
        if frame.is_heading {
            xml.set("w:vAlign", "bottom");
        }
        if let Some(change) = frame.change {
            self.open_revision(if change == Change::Added { "w:cellIns" } else { "w:cellDel" });
            self.xml.close();
        }
        self.xml.close();
        self.paragraph(style, look, line);
        self.xml.close();
    }
}
