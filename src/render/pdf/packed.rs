//! Plain rows of a table, laid out as one cell and parted afterwards.
//!
//! Typst takes about as long over a cell as over a line of text, and most of a filing is cells. So a row
//! that cannot wrap goes to it as one line, with a mark after each cell. Here the line is cut at the
//! marks, and each piece is moved to its column and tagged as a cell of its own.

use std::num::NonZeroUsize;
use std::sync::Arc;

use typst::foundations::{Content, Packed, Smart};
use typst::introspection::{Location, Tag, TagFlags};
use typst::layout::grid::resolve::{Cell, CellGrid};
use typst::layout::{Abs, Axes, Frame, FrameItem, Point, Sizing};
use typst::model::{Document as _, TableCell, TableElem};
use typst::text::{Glyph, TextItem};
use typst::visualize::{FixedStroke, Geometry, Shape};
use typst_layout::{Page, PagedDocument};

use crate::render::metrics;

const AFTER_LEFT: char = '\u{a1}';
const AFTER_RIGHT: char = '\u{a6}';
const FLAGS: TagFlags = TagFlags { introspectable: false, tagged: true };

pub struct PlainCell {
    pub text: String,
    pub is_numeric: bool,
    /// The width that it has, in multiples of the type size.
    pub room: f64,
}

/// The row as one line, if every cell is sure to take one line of one font.
pub fn pack(cells: impl Iterator<Item = Option<PlainCell>>) -> Option<String> {
    let mut line: String = String::new();
    for cell in cells {
        let cell: PlainCell =
            cell.filter(|cell| cell.text.is_ascii() && metrics::width(&cell.text) <= cell.room + 1e-6)?;
        line.extend(cell.text.chars().chain([if cell.is_numeric { AFTER_RIGHT } else { AFTER_LEFT }]));
    }
    Some(line)
}

pub fn unpack(document: &PagedDocument) -> PagedDocument {
    let mut columns: Columns = Columns::default();
    let page = |page: &Page| Page { frame: unpacked(&page.frame, &mut columns), ..page.clone() };
    PagedDocument::new(document.pages().iter().map(page).collect(), document.info().clone())
}

type Placed = (Point, FrameItem);

/// Those of the last table to have started, on this page or an earlier one.
#[derive(Default)]
struct Columns {
    widths: Vec<Abs>,
    rule: Option<FixedStroke>,
}

impl Columns {
    fn of(table: &TableElem) -> Option<Self> {
        let grid: &CellGrid = table.grid.as_deref()?;
        let width = |sizing: &Sizing| if let Sizing::Rel(width) = sizing { width.abs.abs } else { Abs::zero() };
        let rule: Option<FixedStroke> =
            grid.entries.first()?.as_cell()?.stroke.right.as_deref().map(|stroke| stroke.clone().unwrap_or_default());
        Some(Self { widths: grid.cols.iter().map(width).collect(), rule })
    }
}

fn unpacked(frame: &Frame, columns: &mut Columns) -> Frame {
    let (mut result, mut rest): (Frame, &[Placed]) = (frame.clone(), frame.items().as_slice());
    result.clear();
    while let Some(((at, item), after)) = rest.split_first() {
        rest = after;
        let mut item: FrameItem = item.clone();
        match &mut item {
            FrameItem::Group(group) => group.frame = unpacked(&group.frame, columns),
            FrameItem::Tag(Tag::Start(element, _)) => {
                if let Some(table) = element.to_packed_mut::<TableElem>() {
                    *columns = Columns::of(table).unwrap_or_default();
                    table.grid = table.grid.as_deref().map(unmerged);
                } else if let Some(row) =
                    element.to_packed::<TableCell>().and_then(|cell| Row::find(cell, after, columns.widths.len()))
                {
                    row.write(*at, columns, &mut result);
                    rest = &after[row.items..];
                    continue;
                }
            }
            _ => {}
        }
        result.push(*at, item);
    }
    result
}

/// The tagger wants a cell at each place that a tag names. It takes the headers from the cells themselves.
fn unmerged(grid: &CellGrid) -> Arc<CellGrid> {
    let cells = std::iter::repeat_with(|| Cell::new(Content::empty())).take(grid.entries.len());
    Arc::new(CellGrid::new(Axes::new(&grid.cols, &grid.rows), Axes::new(&[], &[]), cells))
}

struct Row<'a> {
    cell: &'a Packed<TableCell>,
    line: &'a TextItem,
    at: Point,
    /// How many items it takes up after its opening tag.
    items: usize,
}

fn first_text(items: &[Placed]) -> Option<(Point, &TextItem)> {
    items.iter().find_map(|(at, item)| match item {
        FrameItem::Text(text) => Some((*at, text)),
        FrameItem::Group(group) => {
            first_text(group.frame.items().as_slice()).map(|(within, text)| (*at + within, text))
        }
        _ => None,
    })
}

impl<'a> Row<'a> {
    fn find(cell: &'a Packed<TableCell>, after: &'a [Placed], columns: usize) -> Option<Self> {
        cell.colspan.as_option().filter(|span| span.get() == columns)?;
        let end: usize = after.iter().position(
            |(_, item)| matches!(item, FrameItem::Tag(Tag::End(location, ..)) if Some(*location) == cell.location()),
        )?;
        let (at, line): (Point, &TextItem) = first_text(&after[..end])?;
        (line.text.ends_with([AFTER_LEFT, AFTER_RIGHT])
            && line.text.matches([AFTER_LEFT, AFTER_RIGHT]).count() == columns)
            .then_some(Self { cell, line, at, items: end + 1 })
    }

    fn write(&self, corner: Point, columns: &Columns, frame: &mut Frame) {
        let (inset, mut left): (Abs, Abs) = (self.at.x - corner.x, corner.x);
        // A line of text reaches from its baseline up to its capitals, with the same inset above and below.
        let height: Abs = 2.0 * (self.at.y - corner.y) - self.line.font.metrics().cap_height.at(self.line.size);
        let mark = |glyph: &Glyph| {
            self.line.text[glyph.range()].chars().next().filter(|c| [AFTER_LEFT, AFTER_RIGHT].contains(c))
        };
        for (column, (piece, width)) in
            self.line.glyphs.split_inclusive(|glyph| mark(glyph).is_some()).zip(&columns.widths).enumerate()
        {
            let key: u128 = typst::utils::hash128(&(self.cell.location(), column));
            let mut cell: Packed<TableCell> = self.cell.clone();
            cell.x.set(Smart::Custom(column));
            cell.colspan.set(NonZeroUsize::MIN);
            cell.set_location(Location::new(key));
            frame.push(Point::new(left, corner.y), FrameItem::Tag(Tag::Start(cell.pack(), FLAGS)));
            if let [glyphs @ .., last] = piece
                && let Some(first) = glyphs.first()
            {
                let start: u16 = first.range.start;
                let text: TextItem = TextItem {
                    font: self.line.font.clone(),
                    fill: self.line.fill.clone(),
                    stroke: self.line.stroke.clone(),
                    text: self.line.text[first.range().start..last.range().start].into(),
                    glyphs: glyphs
                        .iter()
                        .map(|glyph| Glyph {
                            range: glyph.range.start - start..glyph.range.end - start,
                            ..glyph.clone()
                        })
                        .collect(),
                    ..*self.line
                };
                let x: Abs =
                    if mark(last) == Some(AFTER_RIGHT) { left + *width - inset - text.width() } else { left + inset };
                frame.push(Point::new(x, self.at.y), FrameItem::Text(text));
            }
            frame.push(Point::new(left, corner.y), FrameItem::Tag(Tag::End(Location::new(key), key, FLAGS)));
            if let Some(rule) = columns.rule.clone().filter(|_| column > 0) {
                let shape: Shape = Geometry::Line(Point::with_y(height)).stroked(rule);
                frame.push(Point::new(left, corner.y), FrameItem::Shape(shape, self.cell.span()));
            }
            left += *width;
        }
    }
}
