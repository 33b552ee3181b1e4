//! Fitting a table to the page: its type size, its column widths and, if need be, its panels.
//!
//! Typst can size columns itself, but takes several times as long and lets a wide table overflow.

use crate::document::{Line, Piece, RowKind, Table};
use crate::render::grid::{Grid, GridCell, GridColumn};
use crate::render::metrics::width;

const SIZES: [f64; 4] = [9.0, 8.5, 8.0, 7.5];
const SMALLEST: f64 = 7.0;
/// The room on both sides of a cell together, in multiples of the type size.
pub const PADDING: f64 = 0.9;
const MOST_SPARE: f64 = 16.0;
/// No word is given more room than this, in multiples of the type size. A longer one is broken.
pub const LONGEST_WORD: f64 = 14.0;

/// Some of a table's columns, which fit across the page together.
pub struct Panel<'a> {
    pub grid: Grid<'a>,
    /// In points, as is the size.
    pub widths: Vec<f64>,
    pub size: f64,
}

/// A column's width in multiples of the type size: with every line broken, and as it looks best.
#[derive(Clone, Copy)]
struct Need {
    least: f64,
    best: f64,
}

fn text_of(line: &Line) -> String {
    line.0
        .iter()
        .map(
            |span| if matches!(span.piece, Piece::Reference(_)) { "Exhibit C10".to_owned() } else { span.piece.text() },
        )
        .collect()
}

fn longest_word(text: &str) -> f64 {
    text.split_whitespace().map(width).fold(0.0, f64::max).min(LONGEST_WORD)
}

fn need(table: &Table, column: &GridColumn) -> Need {
    let heading = text_of(&column.heading);
    let formula = column.formula.as_deref().unwrap_or_default();
    let mut least = longest_word(&heading).max(longest_word(formula)).max(1.5);
    let mut best = (width(&heading) / 2.0 + 1.0).min(width(&heading)).max(width(formula) * 0.85).min(8.0);
    for row in table.rows.iter().filter(|row| row.kind != RowKind::Heading) {
        let line = table.redlined(row, column.position);
        let text = text_of(&line);
        let whole = width(&text) + if line.0.len() > 1 { 0.3 } else { 0.0 };
        least = least.max(if row.cells[column.position].figure().is_some() {
            whole
        } else {
            longest_word(&text).max(whole.min(7.0))
        });
        best = best.max(whole.min(32.0));
    }
    Need { least: least + PADDING, best: best.max(least) + PADDING }
}

fn needs(table: &Table) -> Vec<Need> {
    let grid = Grid::whole(table);
    let mut needs: Vec<Need> = grid.columns.iter().map(|column| need(table, column)).collect();
    for group in grid.groups() {
        let heading = group.heading.unwrap_or_default();
        let count = group.columns.len() as f64;
        for need in &mut needs[group.columns] {
            need.least = need.least.max((longest_word(heading) + PADDING) / count);
            need.best = need.best.max(need.least).max((width(heading) * 0.6 + PADDING) / count);
        }
    }
    needs
}

/// The width in points at which a table looks best.
pub fn best_width(table: &Table) -> f64 {
    needs(table).iter().map(|need| need.best).sum::<f64>() * SIZES[0]
}

impl Panel<'_> {
    /// The room for the text of each column, in multiples of the type size.
    pub fn rooms(&self) -> impl Iterator<Item = f64> {
        self.widths.iter().map(|width| width / self.size - PADDING)
    }

    /// Whether each cell of the table takes one line.
    pub fn has_single_lines(&self, table: &Table) -> bool {
        let fits = |(cell, room): (GridCell, f64)| width(&text_of(&cell.line())) <= room + 1e-6;
        table.rows.iter().all(|row| self.grid.cells(row).zip(self.rooms()).all(fits))
    }
}

/// The table's panels for `room` points. With `fills`, each is stretched to that width.
pub fn panels(table: &Table, room: f64, fills: bool) -> Vec<Panel<'_>> {
    let needs = needs(table);
    let least = |columns: &[usize]| columns.iter().map(|column| needs[*column].least).sum::<f64>();
    let all: Vec<usize> = (0..table.columns.len()).collect();
    if least(&all) * SMALLEST <= room {
        let mut panel = fit(Grid::whole(table), &needs, room, fills && !table.fills);
        let spare = room - panel.widths.iter().sum::<f64>();
        if let Some(widest) = panel.widths.iter_mut().max_by(|a, b| a.total_cmp(b)).filter(|_| table.fills) {
            *widest += spare;
        }
        return vec![panel];
    }
    let (labels, values): (&[usize], &[usize]) = all.split_at(table.label_columns.min(all.len() - 1));
    let spare = (room / SIZES[2] - least(labels)).max(1.0);
    let share = spare.min(least(values) / (least(values) / spare).ceil() * 1.15);
    let mut runs: Vec<Vec<usize>> = Vec::new();
    for column in values {
        match runs.last_mut() {
            Some(run) if least(run) + needs[*column].least <= share => run.push(*column),
            _ => runs.push(vec![*column]),
        }
    }
    runs.into_iter().map(|run| fit(Grid::of(table, [labels, &run].concat()), &needs, room, fills)).collect()
}

fn fit<'a>(grid: Grid<'a>, needs: &[Need], room: f64, fills: bool) -> Panel<'a> {
    let needs: Vec<Need> = grid.columns.iter().map(|column| needs[column.position]).collect();
    let least: f64 = needs.iter().map(|need| need.least).sum();
    let best: f64 = needs.iter().map(|need| need.best).sum();
    let size = SIZES.into_iter().find(|size| (least + best) / 2.0 * size <= room).unwrap_or(SIZES[3].min(room / least));
    let comfort: f64 = if best > least { ((room / size - least) / (best - least)).clamp(0.0, 1.0) } else { 1.0 };
    let spare = ((room - best * size) / needs.len() as f64).clamp(0.0, if fills { room } else { MOST_SPARE });
    let widths: Vec<f64> =
        needs.iter().map(|need| (need.least + comfort * (need.best - need.least)) * size + spare).collect();
    Panel { grid, widths, size }
}
