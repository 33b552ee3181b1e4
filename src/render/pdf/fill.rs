//! Finding the room that Typst left for each run of rows, and putting the rows in it.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use rayon::prelude::*;
use typst::foundations::{Content, Packed, Smart, StyleChain};
use typst::introspection::{Location, Tag};
use typst::layout::grid::resolve::{Cell, CellGrid};
use typst::layout::{Axes, Frame, FrameItem, GroupItem, Point, Sizing};
use typst::model::{Document as _, TableCell, TableElem};
use typst_layout::{Page, PagedDocument};

use super::drawing::{Drawing, Room};
use super::runs::{Face, Runs};
use super::sample::{Placed, Sample, flattened};

/// Gives nothing if the page style has so changed a run that it cannot be found or drawn.
pub fn filled(document: &PagedDocument, runs: &Runs) -> Option<PagedDocument> {
    let mut survey = Survey::default();
    document.pages().iter().try_for_each(|page| survey.visit(&page.frame, runs))?;
    if survey.keys.len() < runs.len() {
        return None;
    }
    let fill = |page: &Page| Some(Page { frame: survey.fill(&page.frame)?, ..page.clone() });
    let pages = document.pages().par_iter().map(fill).collect::<Option<Vec<_>>>()?;
    Some(PagedDocument::new(pages.into(), document.info().clone()))
}

/// A table whose end has not been reached.
struct OpenTable {
    location: Location,
    grid: Arc<CellGrid>,
    /// One for each of its runs so far that has several rows.
    shifts: Vec<Shift>,
}

/// How far the rows after one of Typst's move down.
struct Shift {
    after: usize,
    rows: usize,
}

/// Where the runs are, and what they change in their tables.
#[derive(Default)]
struct Survey<'a> {
    open: Vec<OpenTable>,
    keys: HashSet<&'a str>,
    rooms: HashMap<Location, Room<'a>>,
    /// The row of each cell that moves down.
    rows: HashMap<Location, usize>,
    grids: HashMap<Location, Arc<CellGrid>>,
    blank_grids: HashMap<Axes<usize>, Arc<CellGrid>>,
}

/// The items of a cell, among those that follow its opening tag.
fn contents<'a>(cell: &Packed<TableCell>, after: &'a [Placed]) -> Option<&'a [Placed]> {
    let is_end = |item: &FrameItem| matches!(item, FrameItem::Tag(Tag::End(at, ..)) if Some(*at) == cell.location());
    Some(&after[..after.iter().position(|(_, item)| is_end(item))?])
}

impl<'a> Survey<'a> {
    fn visit(&mut self, frame: &Frame, runs: &'a Runs) -> Option<()> {
        let items = frame.items().as_slice();
        for (position, (_, item)) in items.iter().enumerate() {
            match item {
                FrameItem::Group(group) => self.visit(&group.frame, runs)?,
                FrameItem::Tag(Tag::Start(element, _)) => {
                    if let Some(table) = element.to_packed::<TableElem>() {
                        let (location, grid) = (table.location()?, table.grid.clone()?);
                        self.open.push(OpenTable { location, grid, shifts: Vec::new() });
                    } else if let Some(cell) = element.to_packed::<TableCell>() {
                        self.visit_cell(cell, &items[position + 1..], runs)?;
                    }
                }
                FrameItem::Tag(Tag::End(location, ..)) => {
                    if let Some(table) = self.open.pop_if(|table| table.location == *location) {
                        self.close(&table);
                    }
                }
                _ => {}
            }
        }
        Some(())
    }

    fn visit_cell(&mut self, cell: &Packed<TableCell>, after: &[Placed], runs: &'a Runs) -> Option<()> {
        let table = self.open.last_mut()?;
        let row = cell.y.get(StyleChain::default()).custom()?;
        let earlier = &table.shifts[..table.shifts.partition_point(|shift| shift.after < row)];
        let shift = earlier.last().map_or(0, |shift| shift.rows);
        if shift > 0 {
            self.rows.insert(cell.location()?, row + shift);
        }
        if cell.colspan.get(StyleChain::default()).get() < table.grid.non_gutter_column_count() {
            return Some(());
        }
        let sample = Sample::find(&flattened(contents(cell, after)?), Face::Plain.sample());
        let key = sample.map(|it| it.text.text.trim_end_matches(Face::ALL.map(Face::sample)));
        if let Some((key, run)) = key.and_then(|key| runs.get_key_value(key)) {
            // Only headings come again. Anything else with the same key is some cell's own text.
            let is_twice = !self.keys.insert(key) && !cell.is_repeated.get(StyleChain::default());
            if is_twice || table.grid.has_gutter || table.grid.cols.len() != run.is_numeric.len() {
                return None;
            }
            if run.rows.len() > 1 {
                table.shifts.push(Shift { after: row, rows: shift + run.rows.len() - 1 });
            }
            self.rooms.insert(cell.location()?, Room { run, grid: table.grid.clone(), row });
        }
        Some(())
    }

    /// The tagger wants a cell at each place that a tag names. It takes the headers from the cells themselves.
    fn close(&mut self, table: &OpenTable) {
        let rows = table.grid.non_gutter_row_count() + table.shifts.last().map_or(0, |shift| shift.rows);
        let columns = table.grid.non_gutter_column_count();
        let blank = || {
            let cells = std::iter::repeat_with(|| Cell::new(Content::empty())).take(columns * rows);
            Arc::new(CellGrid::new(Axes::new(&vec![Sizing::Auto; columns], &[]), Axes::new(&[], &[]), cells))
        };
        let grid = self.blank_grids.entry(Axes::new(columns, rows)).or_insert_with(blank);
        self.grids.insert(table.location, grid.clone());
    }

    fn fill(&self, frame: &Frame) -> Option<Frame> {
        let mut items = Vec::new();
        let mut rest = frame.items().as_slice();
        while let Some(((at, item), after)) = rest.split_first() {
            rest = after;
            let mut item = item.clone();
            match &mut item {
                FrameItem::Group(group) => group.frame = self.fill(&group.frame)?,
                FrameItem::Tag(Tag::Start(element, _)) => {
                    let location = element.location()?;
                    if let Some(grid) = self.grids.get(&location) {
                        element.to_packed_mut::<TableElem>()?.grid = Some(grid.clone());
                    }
                    if let Some(row) = self.rows.get(&location) {
                        element.to_packed_mut::<TableCell>()?.y.set(Smart::Custom(*row));
                    }
                    if let Some(room) = self.rooms.get(&location) {
                        let cell = element.to_packed::<TableCell>()?;
                        let sample = contents(cell, after)?;
                        rest = &after[sample.len() + 1..];
                        let rows = Drawing::new(room, cell, *at, sample)?.rows()?;
                        items.push((Point::zero(), FrameItem::Group(GroupItem::new(rows))));
                        continue;
                    }
                }
                _ => {}
            }
            items.push((*at, item));
        }
        let mut filled = frame.clone();
        filled.clear();
        filled.push_multiple(items);
        Some(filled)
    }
}
