//! Parting a page where things stand side by side, so that each is read from top to bottom.

use kurbo::Rect;

use super::grids::Placed;
use super::lines::{TextLine, lines};
use super::words::Word;

/// Two columns of prose have at least so many lines.
const FEWEST_LINES: usize = 5;
const DEEPEST: usize = 8;
const MOST_GUTTERS: usize = 60;

#[derive(Default)]
pub struct Region {
    pub lines: Vec<TextLine>,
    pub tables: Vec<Placed>,
    pub boxes: Vec<Rect>,
}

/// A run of text or a table.
#[derive(Clone, Copy)]
struct Block {
    area: Rect,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Table,
    Prose,
    Short,
}

/// A strip of white from one height to another.
struct Gutter {
    x: f64,
    top: f64,
    bottom: f64,
}

impl Region {
    /// Its parts, in reading order.
    pub fn parts(self) -> Vec<Self> {
        self.parts_within(DEEPEST)
    }

    fn parts_within(self, depth: usize) -> Vec<Self> {
        let by_boxes = || if self.boxes.is_empty() { None } else { self.gutter(&self.boxes) };
        let Some(gutter) = self.gutter(&[]).or_else(by_boxes).filter(|_| depth > 0) else { return vec![self] };
        let part = |area: Rect| match area.center() {
            centre if centre.y < gutter.top => 0,
            centre if centre.y > gutter.bottom => 3,
            centre => 1 + usize::from(centre.x > gutter.x),
        };
        let mut words: [Vec<Word>; 4] = Default::default();
        self.lines.into_iter().flat_map(TextLine::into_words).for_each(|word| words[part(word.area())].push(word));
        let mut parts = words.map(|words| Self { lines: lines(words), ..Self::default() });
        self.tables.into_iter().for_each(|table| parts[part(table.area)].tables.push(table));
        parts.into_iter().flat_map(|part| part.parts_within(depth - 1)).collect()
    }

    /// Each of `boxes` counts as a table.
    fn gutter(&self, boxes: &[Rect]) -> Option<Gutter> {
        let tables = || self.tables.iter().map(|table| table.area).chain(boxes.iter().copied());
        let mut blocks: Vec<Block> = tables().map(|area| Block { area, kind: Kind::Table }).collect();
        for line in &self.lines {
            blocks.extend(line.runs.iter().map(|run| Block {
                area: Rect::new(run.left, line.baseline - line.size * 0.7, run.right, line.baseline),
                kind: if run.is_prose() { Kind::Prose } else { Kind::Short },
            }));
        }
        blocks.sort_by(|a, b| a.area.y0.total_cmp(&b.area.y0));
        let whole = blocks.iter().map(|block| block.area).reduce(|a, b| a.union(b))?;
        let mut places: Vec<f64> =
            blocks.iter().filter(|it| it.kind != Kind::Short).map(|it| it.area.x0 - 3.0).collect();
        places.extend(tables().map(|area| area.x1 + 3.0));
        places.extend(
            self.lines.iter().filter(|it| it.left() > whole.x0 + whole.width() * 0.3).map(|it| it.left() - 3.0),
        );
        places.extend(
            blocks
                .iter()
                .filter(|it| it.kind == Kind::Prose && it.area.x1 < whole.x0 + whole.width() * 0.6)
                .map(|it| it.area.x1 + 3.0)
                .reduce(f64::max),
        );
        places.retain(|x| (whole.x0 + 20.0..whole.x1 - 20.0).contains(x));
        places.sort_by(f64::total_cmp);
        places.dedup_by(|next, last| *next - *last < 1.5);
        let found = places.into_iter().take(MOST_GUTTERS).flat_map(|x| gutters_at(x, &blocks, whole));
        found.max_by(|a, b| (a.bottom - a.top).total_cmp(&(b.bottom - b.top)).then(b.x.total_cmp(&a.x)))
    }
}

fn gutters_at(x: f64, blocks: &[Block], whole: Rect) -> Vec<Gutter> {
    let crosses = |block: &Block| block.area.x0 < x && x < block.area.x1;
    let crossing: Vec<Rect> = blocks.iter().filter(|it| crosses(it)).map(|it| it.area).collect();
    let is_blocked = |block: &Block| crossing.iter().any(|it| it.y0 < block.area.y1 && block.area.y0 < it.y1);
    let stretches = blocks.split(is_blocked).filter(|stretch| stretch.len() > 1);
    stretches
        .filter_map(|stretch| {
            between_columns(x, stretch, whole)
                .or_else(|| beside_a_table(x, stretch))
                .or_else(|| between_askew_tables(x, stretch))
        })
        .collect()
}

fn height(blocks: &[Block]) -> (f64, f64) {
    blocks.iter().fold((f64::MAX, f64::MIN), |(top, bottom), it| (top.min(it.area.y0), bottom.max(it.area.y1)))
}

/// Prose that is set in columns. A table with long descriptions is not: its lines are level with their figures.
fn between_columns(x: f64, blocks: &[Block], whole: Rect) -> Option<Gutter> {
    let (left, right): (Vec<&Block>, Vec<&Block>) = blocks.iter().partition(|block| block.area.x1 <= x);
    let prose = |side: &[&Block], width: f64| {
        side.iter().filter(|it| it.kind == Kind::Prose && it.area.width() > width * 0.7).count()
    };
    let (on_left, on_right) = (prose(&left, x - whole.x0), prose(&right, (whole.x1 - x).min(x - whole.x0)));
    let is_level = |block: &&&Block| left.iter().any(|it| (it.area.y1 - block.area.y1).abs() < 0.6);
    let is_askew = right.iter().filter(is_level).count() * 2 < right.len() && right.len() > 2 && left.len() > 2;
    let is_central = (0.28..0.66).contains(&((x - whole.x0) / whole.width()));
    let is_prose = (on_left >= FEWEST_LINES && on_right >= 2)
        || (on_right >= FEWEST_LINES && on_left >= 2)
        || (on_left.max(on_right) >= FEWEST_LINES
            && is_askew
            && (on_right > 0 || right.iter().any(|it| it.kind != Kind::Short)));
    let (top, bottom) = height(blocks);
    (is_central && is_prose).then_some(Gutter { x, top, bottom })
}

/// A ruled table with something beside it, and the titles over both.
fn beside_a_table(x: f64, blocks: &[Block]) -> Option<Gutter> {
    let is_beside =
        |a: &Block, b: &Block| (a.area.x1 <= x) != (b.area.x1 <= x) && a.area.y0 < b.area.y1 && b.area.y0 < a.area.y1;
    let table = blocks.iter().find(|it| it.kind == Kind::Table && blocks.iter().any(|other| is_beside(it, other)))?;
    let (mut top, mut bottom) = (table.area.y0, table.area.y1);
    for block in blocks.iter().chain(blocks.iter().rev()) {
        if block.area.y0 < bottom && top < block.area.y1 {
            (top, bottom) = (top.min(block.area.y0), bottom.max(block.area.y1));
        }
    }
    for block in blocks.iter().rev().filter(|it| it.kind != Kind::Table) {
        let is_close = (0.0..block.area.height() * 4.5).contains(&(top - block.area.y1));
        if is_close && blocks.iter().any(|other| is_beside(block, other)) {
            top = block.area.y0 - 1.0;
        }
    }
    Some(Gutter { x, top, bottom })
}

/// Two tables without rules whose rows are not level with each other.
fn between_askew_tables(x: f64, blocks: &[Block]) -> Option<Gutter> {
    let mut blocks = blocks.to_vec();
    blocks.sort_by(|a, b| a.area.y1.total_cmp(&b.area.y1));
    let rows: Vec<&[Block]> = blocks.chunk_by(|a, b| b.area.y1 - a.area.y1 < 0.6).collect();
    let on_side = |is_left: bool| {
        let own = rows.iter().filter(|row| row.len() > 1 && row.iter().all(|it| (it.area.x1 <= x) == is_left));
        own.map(|row| row[0]).collect::<Vec<Block>>()
    };
    let (left, right) = (on_side(true), on_side(false));
    let ((left_top, left_bottom), (right_top, right_bottom)) = (height(&left), height(&right));
    let shared = left_top.max(right_top)..left_bottom.min(right_bottom);
    let within = |side: &[Block]| side.iter().filter(|it| shared.contains(&it.area.center().y)).count();
    let is_level = |row: &&&[Block]| {
        shared.contains(&row[0].area.y1) && row.iter().any(|it| it.area.x1 <= x) && row.iter().any(|it| it.area.x1 > x)
    };
    if within(&left).min(within(&right)) < 3.max(rows.iter().filter(is_level).count()) {
        return None;
    }
    // Each reaches as far as its lines follow closely on each other.
    let (mut top, mut bottom) = (shared.start, shared.end);
    for block in blocks.iter().chain(blocks.iter().rev()) {
        if block.area.y0 < bottom + block.area.height() * 1.5 && block.area.y1 > top - block.area.height() * 4.0 {
            (top, bottom) = (top.min(block.area.y0), bottom.max(block.area.y1));
        }
    }
    Some(Gutter { x, top, bottom })
}
