//! A table as the panels that the page style lays out, with a placeholder for each run of simple rows.

use serde_json::{Value as Json, json};

use super::{Writer, Written};
use crate::document::{Layout, Line, Row, RowKind, Table};
use crate::render::folds::{Folded, GAP, ROWS_TO_A_FIRST_PAGE};
use crate::render::grid::{GridColumn, Group};
use crate::render::pdf::runs::{Face, Packing, Run, SimpleRow, Stretch, is_vast, on_one_line, wrapped};
use crate::render::widths::Panel;

/// The width of the text in points, which `page.typ` sets with its margins.
const FULL_WIDTH: f64 = 504.0;
const LANDSCAPE_WIDTH: f64 = 684.0;
const BESIDE_HEADINGS: f64 = 384.0;
/// A table with more rows than this may run over to the next page.
const MOST_UNBROKEN_ROWS: usize = 32;
/// Such a table breaks only between runs of so many rows.
const RUN_IN_A_LONG_TABLE: usize = 4;
const RUN_IN_A_VAST_TABLE: usize = 12;
/// The page style keeps its last so many entries with the notes, so each of them is one row.
const KEPT_WITH_NOTES: usize = 2;
/// The size of a column's formula, as a share of that of the table.
const FORMULA_SIZE: f64 = 0.88;

impl Writer<'_> {
    pub(super) fn table(&mut self, table: &Table) -> Written {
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
        let most_rows = if self.section.landscape { MOST_UNBROKEN_ROWS / 2 } else { MOST_UNBROKEN_ROWS };
        let is_long = !is_paged && table.rows.len() > if table.fills { 2 } else { most_rows };
        let panels = match is_paged {
            true => self.pages(table, &folded)?,
            false => {
                folded.panels.iter().map(|it| self.panel(table, it, &table.rows, is_long)).collect::<Written<_>>()?
            }
        };
        let notes: Vec<Json> = table.notes.iter().map(|note| self.note(note)).collect::<Written<_>>()?;
        Ok(json!({
            "kind": "table", "title": self.line(&table.title)?, "caption": self.line(&table.caption)?, "panels": panels,
            "notes": notes, "long": is_long, "gap": GAP,
        }))
    }

    /// A panel for each stretch of rows, which says whether it stands beside the one before.
    fn pages(&mut self, table: &Table, folded: &Folded) -> Written<Vec<Json>> {
        let mut runs = Vec::new();
        for panel in &folded.panels {
            for (position, rows) in folded.pages(table.rows.len()).into_iter().flat_map(|it| it.into_iter().enumerate())
            {
                let mut run = self.panel(table, panel, &table.rows[rows], false)?;
                run["beside"] = (position > 0).into();
                run["spaced_as"] = table.rows.len().div_ceil(folded.abreast).min(ROWS_TO_A_FIRST_PAGE).into();
                runs.push(run);
            }
        }
        Ok(runs)
    }

    fn panel(&mut self, table: &Table, panel: &Panel, rows: &[Row], is_long: bool) -> Written {
        let columns = || panel.grid.columns.iter();
        let numbers = columns().map(|column| column.number.as_ref()).collect::<Option<Vec<_>>>().map(|numbers| {
            let line = |column: &GridColumn| column.number.as_ref().map(Line::from).unwrap_or_default();
            self.heading_run(panel, |column, room| on_one_line(&line(column), room)).unwrap_or_else(|| json!(numbers))
        });
        let formulas: Vec<_> = columns().map(|column| &column.formula).collect();
        let formulas = formulas.iter().any(|formula| formula.is_some()).then(|| {
            let line = |column: &GridColumn| column.formula.as_ref().map(Line::from).unwrap_or_default();
            let run = self.heading_run(panel, |column, room| on_one_line(&line(column), room / FORMULA_SIZE));
            run.unwrap_or_else(|| json!(formulas))
        });
        let headings = match table.has_header() {
            false => json!([]),
            true => match self.heading_run(panel, |column, room| wrapped(&column.heading, room)) {
                Some(run) => run,
                None => columns().map(|column| self.line(&column.heading)).collect::<Written>()?,
            },
        };
        let group = |group: &Group| json!({ "text": group.heading, "span": group.columns.len() });
        let groups: Vec<Json> = panel.grid.groups().iter().map(group).collect();
        Ok(json!({
            "size": panel.size,
            "widths": panel.widths,
            "numeric": columns().map(|column| column.is_numeric).collect::<Vec<_>>(),
            "numbers": numbers,
            "groups": Some(groups).filter(|groups| !groups.is_empty()),
            "formulas": formulas,
            "headings": headings,
            "rows": self.rows(table, panel, rows, is_long)?,
            "length": rows.len(),
        }))
    }

    /// Keeps some rows to be drawn later, and gives what stands for them.
    fn run(&mut self, panel: &Panel, rows: Vec<SimpleRow>, is_tagged_by_row: bool) -> Json {
        let is_numeric = panel.grid.columns.iter().map(|column| column.is_numeric).collect();
        let run = Run { is_tagged_by_row, is_numeric, rows };
        let key = Run::key(self.position, self.runs.len());
        let placeholder = if self.packing == Packing::Runs { run.placeholder(&key) } else { json!(key) };
        self.runs.insert(key, run);
        placeholder
    }

    /// One row of the headings as a run, if it is simple. `cell` is given a column and its room.
    fn heading_run(
        &mut self,
        panel: &Panel,
        cell: impl Fn(&GridColumn, f64) -> Option<Box<[Stretch]>>,
    ) -> Option<Json> {
        if self.packing != Packing::Runs {
            return None;
        }
        let cells = panel.grid.columns.iter().zip(panel.rooms()).map(|(column, room)| cell(column, room));
        Some(self.run(panel, vec![SimpleRow { cells: cells.collect::<Option<_>>()? }], false))
    }

    /// An entry for each run of simple rows, and for each other row.
    fn rows(&mut self, table: &Table, panel: &Panel, rows: &[Row], is_long: bool) -> Written<Vec<Json>> {
        let packing = self.packing;
        let longest_run = if is_vast(table) { RUN_IN_A_VAST_TABLE } else { RUN_IN_A_LONG_TABLE };
        let mut rest = rows.iter().map(|row| (row, simple(row, panel, packing))).peekable();
        // A mark can make its row taller than the others.
        let can_join = |row: &Row, simple: &SimpleRow| row.kind == RowKind::Body && !simple.has(Face::Mark);
        let mut entries = Vec::new();
        while let Some((row, first)) = rest.next() {
            let entry = match first {
                None => panel.grid.cells(row).map(|cell| self.line(&cell.line())).collect::<Written>()?,
                Some(first) => {
                    let more = match packing == Packing::Runs && can_join(row, &first) {
                        true if is_long => rest.len().saturating_sub(KEPT_WITH_NOTES).min(longest_run - 1),
                        true => rest.len(),
                        false => 0,
                    };
                    let next = || rest.next_if(|(row, it)| it.as_ref().is_some_and(|it| can_join(row, it)))?.1;
                    let run = std::iter::once(first).chain(std::iter::from_fn(next).take(more)).collect();
                    self.run(panel, run, is_vast(table))
                }
            };
            entries.push(match row.kind {
                RowKind::Body => entry,
                RowKind::Total => json!({ "total": entry }),
                RowKind::Strong => json!({ "strong": entry }),
                RowKind::Heading => json!({ "heading": entry }),
            });
        }
        Ok(entries)
    }
}

/// The row, if it can be in a run.
fn simple(row: &Row, panel: &Panel, packing: Packing) -> Option<SimpleRow> {
    let cells = || panel.grid.cells(row).zip(panel.rooms()).map(|(cell, room)| on_one_line(&cell.line(), room));
    let simple = || Some(SimpleRow { cells: cells().collect::<Option<_>>()? });
    match (packing, row.kind) {
        (Packing::Runs, RowKind::Body | RowKind::Total | RowKind::Strong) => simple(),
        (Packing::Rows, RowKind::Body) => simple().filter(SimpleRow::is_plain),
        _ => None,
    }
}
