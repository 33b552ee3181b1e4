//! A comparison as a document, for the Markdown and PDF renderers.

use super::{FINE, View};
use crate::document::{
    Block, Cell, Change, Column, Document, Heading, Imprint, Layout, Line, Row, RowKind, Section, Table,
};
use crate::pages::model::Value;
use crate::review::diff::Findings;
use crate::review::diff::causes::Causes;
use crate::review::diff::differences::{Difference, TableSummary, percent};
use crate::review::diff::overlay::{CellOverlay, PageOverlay, TableOverlay};
use crate::review::diff::wording::Passage;

pub fn compose(findings: &Findings, view: View) -> Document {
    let imprint = Imprint {
        state: "Manual Pages".to_owned(),
        subject: "A Comparison".to_owned(),
        manual: "Manual Pages".to_owned(),
        colour: crate::document::DEFAULT_COLOUR.to_owned(),
        ..Imprint::default()
    };
    let section = |id: &str, title: &str, blocks: Vec<Block>| Section {
        id: id.to_owned(),
        layout: Layout::Exhibit,
        title: title.into(),
        subtitles: Vec::new(),
        series: String::new(),
        label: None,
        listed: false,
        landscape: view == View::SideBySide,
        blocks,
    };
    let mut sections = vec![section("summary", "Summary", summary(findings))];
    let pages: Vec<Block> = findings.pages.iter().flat_map(|it| page(it, view)).collect();
    sections.extend((!pages.is_empty()).then(|| section("changes", "Changes", pages)));
    Document { imprint, sections, facts: Vec::new() }
}

/// The opening of every report.
pub fn summary(findings: &Findings) -> Vec<Block> {
    let mut blocks: Vec<Block> =
        [format!("Old: {}", findings.old), format!("New: {}", findings.new), findings.verdict()]
            .map(|line| Block::Paragraph(line.into()))
            .into();
    let unread =
        findings.unread.iter().map(|it| format!("Not compared: {}, {}, because {}.", it.file, it.part, it.cause));
    blocks.extend(unread.map(|line| Block::Callout(vec![Block::Paragraph(line.into())])));
    blocks.extend(findings.set_aside_in_words().map(|line| Block::Paragraph(line.into())));
    let mut tables = vec![
        Table::of("tables", &findings.tables, TableSummary::name)
            .column("table", "Table", TableSummary::name)
            .column("cells", "Changed cells", |table| table.changed_cells.to_string())
            .column("rise", "Largest rise", |table| table.largest_rise.as_ref().map(Difference::in_table))
            .column("fall", "Largest fall", |table| table.largest_fall.as_ref().map(Difference::in_table))
            .build()
            .titled("Changes by Table"),
    ];
    for causes in findings.causes.iter().filter(|causes| !causes.inputs.is_empty()) {
        let topics = causes.topics.iter().map(|it| Step { name: &it.topic, overall: it.overall, effect: it.effect });
        tables.splice(
            0..0,
            walk("topics", causes, topics.collect()).map(|it| it.titled("Why the Overall Change Differs")),
        );
        let strides = causes.walk.iter().map(|it| Step { name: &it.inputs, overall: it.overall, effect: it.effect });
        tables.extend(
            walk("walk", causes, strides.collect()).map(|it| it.titled("From the Old Overall Change to the New")),
        );
        let inputs = Table::of("inputs", &causes.inputs, |input| &input.key).column("key", "Input", |input| &input.key);
        tables.push(
            inputs
                .column("old", "Old", |input| input.old.as_ref())
                .column("new", "New", |input| input.new.as_ref())
                .build()
                .titled("Inputs That Changed"),
        );
    }
    blocks.extend(tables.into_iter().filter(|table| !table.rows.is_empty()).map(Block::Table));
    blocks
}

pub fn title(page: &PageOverlay) -> Line {
    Line::from(&page.title).changed(page.change).and(match page.change {
        Some(Change::Added) => " (added)",
        Some(Change::Removed) => " (removed)",
        None => "",
    })
}

/// The changed passages of a page, or all the paragraphs of one that was added or removed.
pub fn wording(page: &PageOverlay) -> Vec<Line> {
    let whole = page.wording.iter().map(|text| Line::from(text).changed(page.change));
    whole.chain(page.passages.iter().map(passage)).collect()
}

fn passage(passage: &Passage) -> Line {
    let (old, new): (Line, Line) = (
        Line::from(&passage.old).changed(Some(Change::Removed)),
        Line::from(&passage.new).changed(Some(Change::Added)),
    );
    let gap = if old.is_empty() || new.is_empty() { "" } else { " " };
    let place = match passage.within.words() {
        "wording" => String::new(),
        words => format!("({words}) "),
    };
    Line::from(format!("{place}\u{2026} {} ", passage.before))
        .and(old)
        .and(gap)
        .and(new)
        .and(format!(" {} \u{2026}", passage.after))
}

fn page(page: &PageOverlay, view: View) -> Vec<Block> {
    let heading = Block::Heading(Heading { text: title(page), minor: false, id: None });
    let passages = wording(page).into_iter().map(Block::Paragraph);
    let tables = page.tables.iter().filter(|it| it.differs()).map(|it| Block::Table(table(it, view)));
    std::iter::once(heading).chain(passages).chain(tables).collect()
}

fn marked(value: Option<&Value>, change: Change) -> Line {
    Line::from(value.map_or("", |value| &value.text)).changed(Some(change))
}

/// A cell as one redlined text, or as its old and its new.
pub fn cell(cell: &CellOverlay, view: View) -> Vec<Line> {
    let is_same = cell.changed().is_none() && cell.old.is_some() && cell.new.is_some();
    let change = cell.change().map(|change| format!(" ({})", percent(change))).unwrap_or_default();
    let (old, new): (Line, Line) =
        (marked(cell.old.as_ref(), Change::Removed), marked(cell.new.as_ref(), Change::Added).and(change));
    match (view, is_same) {
        (View::Redline, true) => vec![cell.latest().into()],
        (View::Redline, false) if old.is_empty() || new.is_empty() => vec![old.and(new)],
        (View::Redline, false) => vec![old.and(" ").and(new)],
        (View::SideBySide, true) => vec![cell.old.as_ref().map_or("", |old| &old.text).into(), cell.latest().into()],
        (View::SideBySide, false) => vec![old, new],
    }
}

/// Each column that has a change is doubled in a side-by-side view.
pub fn views(table: &TableOverlay, view: View) -> Vec<View> {
    let has_change = |column: usize| table.rows.iter().any(|row| row.cells[column].changed().is_some());
    (0..table.columns.len()).map(|column| if has_change(column) { view } else { View::Redline }).collect()
}

fn table(table: &TableOverlay, view: View) -> Table {
    let views = views(table, view);
    let mut columns: Vec<Column> = Vec::new();
    for (column, view) in table.columns.iter().zip(&views) {
        match view {
            View::Redline => columns
                .push(Column { heading: Line::from(&column.heading).changed(column.change), ..Column::default() }),
            View::SideBySide => columns.extend(["Old", "New"].map(|side| Column {
                heading: side.into(),
                group: Some(column.heading.clone()),
                ..Column::default()
            })),
        }
    }
    let mut rows: Vec<Row> = Vec::new();
    let mut add = |kind: RowKind, mut cells: Vec<Cell>| {
        cells.resize(columns.len(), Cell::default());
        rows.push(Row { key: String::new(), kind, cells, change: None });
    };
    for section in table.rows.chunk_by(|left, right| left.section == right.section) {
        if !section[0].section.is_empty() {
            add(RowKind::Heading, vec![Cell::from(&section[0].section)]);
        }
        for row in section {
            add(
                RowKind::Body,
                row.cells.iter().zip(&views).flat_map(|(it, view)| cell(it, *view)).map(Cell::from).collect(),
            );
        }
    }
    Table { columns, rows, label_columns: 1, ..Table::default() }
        .titled(Line::from(&table.caption).changed(table.change))
}

/// One step of a walk.
struct Step<'a> {
    name: &'a str,
    overall: f64,
    effect: f64,
}

/// The steps from one overall change to the other.
fn walk(id: &str, causes: &Causes, steps: Vec<Step>) -> Option<Table> {
    let [old, new] = causes.overall()?;
    let mut walk = Table::of(id, &steps, |step| step.name)
        .column("inputs", "Inputs moved", |step| step.name)
        .column("effect", "Effect", |step| FINE.text(step.effect))
        .column("overall", "Overall change", |step| FINE.text(step.overall))
        .build()
        .line("old", "Old filing", FINE.text(old));
    walk.rows.rotate_right(1);
    Some(walk.line("new", "New filing", FINE.text(new)).ending_in_total())
}
