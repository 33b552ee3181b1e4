//! Drawing a run of rows in the type of its sample, with the tags that a screen reader needs.

use std::num::NonZeroUsize;
use std::sync::Arc;

use typst::foundations::{Packed, Smart, StyleChain};
use typst::introspection::{Location, Tag};
use typst::layout::grid::resolve::CellGrid;
use typst::layout::{Abs, Frame, FrameItem, Point, Size, Sizing};
use typst::model::TableCell;
use typst::text::TextItem;
use typst::visualize::{FixedStroke, Geometry};

use super::runs::{Face, Run, Stretch, UPPER_LINE};
use super::sample::{FLAGS, Placed, Sample, flattened};

/// The room for a run.
pub struct Room<'a> {
    pub run: &'a Run,
    /// The table as Typst has it, and the row of it that stands for the run.
    pub grid: Arc<CellGrid>,
    pub row: usize,
}

/// All that a run is drawn from.
pub struct Drawing<'a> {
    room: &'a Room<'a>,
    cell: &'a Packed<TableCell>,
    corner: Point,
    plain: Sample<'a>,
    removed: Option<Sample<'a>>,
    added: Option<Sample<'a>>,
    mark: Option<Sample<'a>>,
    /// From one baseline to the next within a row.
    leading: Abs,
    widths: Vec<Abs>,
    row_height: Abs,
}

/// A stretch that has been set in type.
struct Set {
    text: TextItem,
    face: Face,
    rise: u8,
    left: Abs,
}

impl<'a> Drawing<'a> {
    /// `cell` stands for the run, and `sample` is what Typst put in it.
    pub fn new(room: &'a Room<'a>, cell: &'a Packed<TableCell>, corner: Point, sample: &'a [Placed]) -> Option<Self> {
        let items = flattened(sample);
        let plain = Sample::find(&items, Face::Plain.sample())?;
        let leading = match room.run.upper_lines() {
            0 => Abs::zero(),
            lines => (plain.at.y - Sample::find(&items, UPPER_LINE)?.at.y) / f64::from(lines),
        };
        let below = cell.inset.get(StyleChain::default()).custom()?.bottom.unwrap_or_default().abs;
        let height = plain.at.y - corner.y + below.at(plain.text.size);
        let width = |sizing: &Sizing| match sizing {
            Sizing::Rel(width) if width.rel.is_zero() => Some(width.abs.at(plain.text.size)),
            _ => None,
        };
        Some(Self {
            room,
            cell,
            corner,
            removed: Sample::find(&items, Face::Removed.sample()),
            added: Sample::find(&items, Face::Added.sample()),
            mark: Sample::find(&items, Face::Mark.sample()),
            leading,
            widths: room.grid.cols.iter().map(width).collect::<Option<_>>()?,
            row_height: height / room.run.rows.len() as f64,
            plain,
        })
    }

    pub fn rows(&self) -> Option<Frame> {
        let run = self.room.run;
        let first_row = self.cell.y.get(StyleChain::default()).custom()?;
        let span = NonZeroUsize::new(if run.is_tagged_by_row { self.widths.len() } else { 1 })?;
        let mut items = Vec::new();
        for (number, row) in run.rows.iter().enumerate() {
            for first in (0..row.cells.len()).step_by(span.get()) {
                let key = typst::utils::hash128(&(self.cell.location(), number, first));
                let mut cell = self.cell.clone();
                cell.x.set(Smart::Custom(first));
                cell.y.set(Smart::Custom(first_row + number));
                cell.colspan.set(span);
                cell.set_location(Location::new(key));
                items.push((self.corner, FrameItem::Tag(Tag::Start(cell.pack(), FLAGS))));
                let mut line = Vec::new();
                for column in first..first + span.get() {
                    self.set(&row.cells[column], column, &mut line)?;
                }
                for Set { text, face, rise, left } in line {
                    let sample = self.sample(face)?;
                    let baseline = sample.at.y + self.row_height * number as f64 - self.leading * f64::from(rise);
                    sample.draw(text, Point::new(left, baseline), &mut items);
                }
                items.push((self.corner, FrameItem::Tag(Tag::End(Location::new(key), key, FLAGS))));
            }
        }
        self.rule(&mut items)?;
        let mut frame = Frame::soft(Size::zero());
        frame.push_multiple(items);
        Some(frame)
    }

    fn sample(&self, face: Face) -> Option<&Sample<'a>> {
        match face {
            Face::Plain => Some(&self.plain),
            Face::Removed => self.removed.as_ref(),
            Face::Added => self.added.as_ref(),
            Face::Mark => self.mark.as_ref(),
        }
    }

    /// From the table's left edge.
    fn start_of(&self, column: usize) -> Abs {
        self.widths[..column].iter().sum()
    }

    /// Adds a cell's text to what shares its tag, in which plain text joins the plain text of the cell before.
    fn set(&self, stretches: &[Stretch], column: usize, all: &mut Vec<Set>) -> Option<()> {
        let inset = self.plain.at.x - self.corner.x;
        let mut is_first = true;
        for line in stretches.chunk_by(|one, next| one.rise == next.rise) {
            let line = line.iter().filter(|stretch| !stretch.text.is_empty());
            let line = line.map(|it| Some((it, self.sample(it.face)?.set(&it.text)?))).collect::<Option<Vec<_>>>()?;
            let length: Abs = line.iter().filter(|(it, _)| !it.hangs).map(|(_, text)| text.width()).sum();
            let spare = self.widths[column] - 2.0 * inset - length;
            if spare < -inset {
                // The page style has a wider font than the columns were fitted to.
                return None;
            }
            let indent = if self.room.run.is_numeric[column] { spare } else { Abs::zero() };
            let mut left = self.plain.at.x + self.start_of(column) + indent;
            for (&Stretch { face, rise, .. }, mut text) in line {
                let width = text.width();
                if rise > 0 {
                    // Or a screen reader would run the lines together.
                    self.sample(face)?.join(&mut text, width, None)?;
                }
                match all.last_mut().filter(|last| is_first && [last.face, face] == [Face::Plain; 2]) {
                    Some(last) => self.plain.join(&mut last.text, left - last.left, Some(text))?,
                    None => all.push(Set { text, face, rise, left }),
                }
                (left, is_first) = (left + width, false);
            }
        }
        Some(())
    }

    /// Adds the lines between the cells, if the table has any.
    fn rule(&self, items: &mut Vec<Placed>) -> Option<()> {
        let strokes = &self.room.grid.cell(0, self.room.row)?.stroke;
        let (rows, columns) = (self.room.run.rows.len(), self.widths.len());
        let down = |rows: usize| Point::with_y(self.row_height * rows as f64);
        let across = |columns: usize| Point::with_x(self.start_of(columns));
        let mut line = |stroke: &FixedStroke, from: Point, to: Point| {
            let shape = Geometry::Line(to).stroked(stroke.clone());
            items.push((self.corner + from, FrameItem::Shape(shape, self.cell.span())));
        };
        if let Some(stroke) = strokes.right.as_deref().map(|stroke| stroke.clone().unwrap_or_default()) {
            (1..columns).for_each(|column| line(&stroke, across(column), down(rows)));
        }
        if let Some(stroke) = strokes.bottom.as_deref().map(|stroke| stroke.clone().unwrap_or_default()) {
            (1..rows).for_each(|row| line(&stroke, down(row), across(columns)));
        }
        Some(())
    }
}
