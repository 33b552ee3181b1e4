//! Running a long table in several columns on the page, and cutting it into pages that each carry its title.

use std::ops::Range;

use super::widths::{Panel, best_width, panels};
use crate::document::Table;

/// The room between two runs of a table, in points.
pub const GAP: f64 = 14.0;
const MOST_ABREAST: usize = 5;
/// A table is folded so that each run has about so many rows or more.
const SHORTEST_RUN: usize = 12;
/// So many rows of one line fit a page under the table's headings, and so many under a rule's heading too.
const ROWS_TO_A_PAGE: usize = 52;
pub const ROWS_TO_A_FIRST_PAGE: usize = 46;

/// A table's panels, and how many runs of each stand side by side.
pub struct Folded<'a> {
    pub panels: Vec<Panel<'a>>,
    pub abreast: usize,
}

impl<'a> Folded<'a> {
    /// Fits a table to `room` points. With `fills`, one that stands alone is stretched to that width.
    pub fn new(table: &'a Table, room: f64, fills: bool) -> Self {
        let fitting = if table.flows { ((room + GAP) / (best_width(table) + GAP)) as usize } else { 1 };
        let abreast = fitting.min(table.rows.len() / SHORTEST_RUN).clamp(1, MOST_ABREAST);
        let room = (room + GAP) / abreast as f64 - GAP;
        Self { panels: panels(table, room, fills), abreast }
    }

    /// The rows of each run on each page. They are read down, and then across.
    pub fn pages(&self, rows: usize) -> Vec<Vec<Range<usize>>> {
        let mut pages = Vec::new();
        let mut first = 0;
        while first < rows {
            let end = rows.min(first + self.abreast * if first == 0 { ROWS_TO_A_FIRST_PAGE } else { ROWS_TO_A_PAGE });
            let length = (end - first).div_ceil(self.abreast);
            pages.push((first..end).step_by(length).map(|start| start..end.min(start + length)).collect());
            first = end;
        }
        pages
    }
}
