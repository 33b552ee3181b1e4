//! Lays the exhibits and manual tables out on sheets, as the PDF has them.

use super::grid::{Address, Entry, Look, PlacedChart, Sheet, Value};
use crate::document::{Block, Chart, Document, Drawing, Layout, Line, Note, RowKind, Section, Standing, Table};
use crate::render::grid::{Grid, GridCell, Group};

const CHART_DATA: &str = "Chart data";
const RESERVED: [&str; 6] = ["Contents", "Inputs", "Workings", super::accounts::NAME, CHART_DATA, "History"];
const CHART_ROWS: usize = 18;
const LEAST_WIDTH: f64 = 84.0;
/// A header further down than this would leave too little of the sheet in view.
const MOST_FROZEN: u32 = 11;

/// The contents sheet, still empty, then a sheet for each section that has exhibits or tables.
pub fn sheets(document: &Document) -> Vec<Sheet> {
    let has_tables = |section: &&Section| section.layout == Layout::Exhibit || section.tables().next().is_some();
    let mut sections: Vec<&Section> = document.sections.iter().filter(has_tables).collect();
    sections.sort_by_key(|section| !matches!(section.layout, Layout::Exhibit | Layout::Manual));
    let cited = [document.imprint.title(), document.imprint.number.clone()].join(", ");
    let about = format!(
        "{}. Blue cells are inputs. Edit one, and every figure that rests on it follows.",
        cited.trim_end_matches(", ")
    );
    let mut sheets = vec![Sheet::listing(RESERVED[0], &about, &[("Sheet", 34.0), ("What it holds", 90.0)])];
    let mut data = Sheet {
        name: CHART_DATA.to_owned(),
        title: "The figures that the charts draw".to_owned(),
        widths: vec![16.0; 8],
        ..Sheet::default()
    };
    for section in &sections {
        let sheet = Sheet { name: free_name(section, &sheets), widths: widths(section), ..Sheet::default() };
        sheets.push(Page { document, section, sheet, data: &mut data, data_position: sections.len() + 1 }.fill());
    }
    sheets.extend(Some(data).filter(|data| !data.rows.is_empty()));
    sheets
}

fn free_name(section: &Section, sheets: &[Sheet]) -> String {
    let wanted = section.label.clone().unwrap_or_else(|| section.title.plain());
    let allowed: String =
        wanted.chars().map(|c| if c.is_alphanumeric() && c.len_utf16() == 1 { c } else { ' ' }).collect();
    let mut stem = String::new();
    for word in allowed.split_whitespace() {
        if stem.chars().count() + word.chars().count() >= 27 {
            break;
        }
        stem.extend([word, " "]);
    }
    let taken: Vec<String> =
        sheets.iter().map(|sheet| sheet.name.as_str()).chain(RESERVED).map(str::to_lowercase).collect();
    let mut names = std::iter::once(stem.trim_end().to_owned()).chain((2..).map(|number| format!("{stem}{number}")));
    names.find(|name| !name.is_empty() && !taken.contains(&name.to_lowercase())).unwrap_or(stem)
}

fn widths(section: &Section) -> Vec<f64> {
    let mut widths: Vec<f64> = vec![12.0];
    for table in section.tables() {
        widths.resize(widths.len().max(table.columns.len()), 12.0);
        for row in table.rows.iter().filter(|row| row.kind != RowKind::Heading) {
            for (width, cell) in widths.iter_mut().zip(&row.cells) {
                *width = width.max(cell.line().plain().chars().count().min(48) as f64 + 3.0);
            }
        }
    }
    let short = (LEAST_WIDTH - widths.iter().sum::<f64>()).max(0.0) / widths.len() as f64;
    widths.into_iter().map(|width| width + short).collect()
}

struct Page<'a> {
    document: &'a Document,
    section: &'a Section,
    sheet: Sheet,
    data: &'a mut Sheet,
    data_position: usize,
}

impl Page<'_> {
    fn fill(mut self) -> Sheet {
        let (imprint, section): (&crate::document::Imprint, &Section) = (&self.document.imprint, self.section);
        self.sheet.title =
            section.subtitles.iter().fold(section.title.plain(), |title, line| format!("{title}: {}", line.plain()));
        self.sheet.banner(imprint.what_if.clone().unwrap_or_default(), Look::Warning);
        self.sheet.banner(imprint.title(), Look::Subtitle);
        self.sheet.banner(section.name(), Look::Title);
        section.subtitles.iter().for_each(|line| self.sheet.banner(line.clone(), Look::Subtitle));
        self.sheet.frozen = self.sheet.next_row();
        self.sheet.skip(1);
        let has_prose = matches!(section.layout, Layout::Exhibit | Layout::Manual);
        section
            .blocks
            .iter()
            .filter(|block| has_prose || matches!(block, Block::Table(_)))
            .for_each(|block| self.block(block, ""));
        self.sheet
    }

    fn text(&mut self, mut line: Line, look: Look) {
        line.spell_references(self.document);
        self.sheet.banner(line, look);
    }

    fn note(&mut self, note: &Note) {
        let mark = if note.mark.is_empty() { String::new() } else { format!("({}) ", note.mark) };
        self.text(Line::from(mark).and(note.text.clone()), Look::Note);
    }

    fn block(&mut self, block: &Block, bullet: &str) {
        match block {
            Block::Heading(heading) => self.text(heading.text.clone(), Look::Subtitle),
            Block::Paragraph(line) => self.text(Line::from(bullet).and(line.clone()), Look::Note),
            Block::Clause(clause) => self.text(clause.line(), Look::Note),
            Block::List { items, .. } => items.iter().flatten().for_each(|block| self.block(block, "\u{2022} ")),
            Block::Callout(blocks) => blocks.iter().for_each(|block| self.block(block, bullet)),
            Block::Note(note) => self.note(note),
            Block::Table(table) => self.table(table),
            Block::Chart(chart) => self.chart(chart),
            Block::Formula(_) | Block::PageBreak => {}
        }
    }

    fn table(&mut self, table: &Table) {
        let standing = if self.section.layout == Layout::Exhibit { Standing::Exhibit } else { Standing::Table };
        self.text(table.title.clone(), Look::Subtitle);
        header(table, &mut self.sheet);
        // Only a sheet with one set of headings can keep them in view.
        if self.section.tables().filter(|table| table.has_header()).count() == 1
            && table.has_header()
            && self.sheet.next_row() <= MOST_FROZEN
        {
            self.sheet.frozen = self.sheet.next_row();
        }
        body(table, standing, &mut self.sheet);
        self.text(table.caption.clone(), Look::Subtitle);
        table.notes.iter().for_each(|note| self.note(note));
        self.sheet.skip(1);
        if let Some(current) = table.current() {
            self.text("Values before this revision".into(), Look::Subtitle);
            header(&current, &mut self.sheet);
            body(&current, standing, &mut self.sheet);
            self.sheet.skip(1);
        }
    }

    fn chart(&mut self, chart: &Chart) {
        let Drawing::Plot(plot) = &chart.drawing else { return };
        self.data.banner(format!("{}: {}", self.sheet.name, chart.title), Look::Subtitle);
        let data = Address { sheet: self.data_position, row: self.data.next_row(), column: 0 };
        let headings = (0..plot.data.columns.len())
            .map(|column| Entry::text(column, plot.data.full_heading(column), Look::Heading));
        self.data.rows.push(headings.collect());
        body(&plot.data, Standing::Text, self.data);
        self.data.skip(1);
        self.sheet.charts.push(PlacedChart {
            title: chart.title.clone(),
            plot: (**plot).clone(),
            row: self.sheet.next_row(),
            data,
        });
        self.sheet.skip(CHART_ROWS);
    }
}

fn header(table: &Table, sheet: &mut Sheet) {
    if !table.has_header() {
        return;
    }
    let grid = Grid::whole(table);
    let groups = grid.groups();
    if !groups.is_empty() {
        let entry = |group: &Group| {
            Entry::text(group.columns.start, group.heading.unwrap_or_default(), Look::Heading)
                .across(group.columns.len())
        };
        sheet.rows.push(groups.iter().map(entry).collect());
    }
    sheet.rows.push(
        grid.columns.iter().map(|column| Entry::text(column.position, column.stacked(), Look::Heading)).collect(),
    );
}

fn body(table: &Table, standing: Standing, sheet: &mut Sheet) {
    let grid = Grid::whole(table);
    for row in table.spare_rows.iter().chain(&table.rows) {
        sheet.rows.push(grid.cells(row).map(|cell| entry(cell, row.kind, standing)).collect());
    }
}

fn entry(cell: GridCell, kind: RowKind, standing: Standing) -> Entry {
    let column = cell.column.position;
    let look = match kind {
        RowKind::Heading => return Entry::text(column, cell.line(), Look::Strong).across(cell.span),
        RowKind::Total => Look::Total,
        _ if cell.column.is_numeric => Look::Right,
        _ => Look::Body,
    };
    let Some(shown) = cell.figure() else { return Entry::text(column, cell.line(), look) };
    let standing = if cell.source().carried { standing.max(Standing::Carried) } else { standing };
    Entry::new(column, Value::Figure { shown, marks: cell.source().marks.clone(), standing }, look)
}
