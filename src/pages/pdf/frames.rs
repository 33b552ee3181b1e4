//! The boxes and grids that a page's rules make.

use kurbo::Rect;

use super::rules::{NEAR, Rule, Rules};

/// A box that is no higher than this, in points, holds a line or two.
const SMALLEST_BOX: f64 = 50.0;
const MOST_CELLS: usize = 20_000;
const MOST_CROSSINGS: usize = 4_000_000;

/// Rules that meet each other.
#[derive(Default)]
pub struct Frame {
    pub level: Vec<Rule>,
    pub upright: Vec<Rule>,
    /// The borders of its columns and of its bands.
    pub across: Vec<f64>,
    pub down: Vec<f64>,
}

/// The boxes that are narrow enough for something to stand beside them.
pub fn boxes(frames: &[Frame], rules: &Rules, paper: Rect) -> Vec<Rect> {
    let areas = frames.iter().map(Frame::area);
    let is_closed = |area: &Rect| [area.x0, area.x1].iter().all(|x| is_drawn(&rules.upright, *x, area.center().y));
    areas.filter(|area| area.width() < paper.width() * 0.7 && area.height() > SMALLEST_BOX && is_closed(area)).collect()
}

pub fn frames(rules: &Rules) -> Vec<Frame> {
    let Rules { level, upright, shades } = rules;
    if level.len() * upright.len() > MOST_CROSSINGS {
        return Vec::new();
    }
    let meet = |level: &Rule, upright: &Rule| level.reaches(upright.at) && upright.reaches(level.at);
    let (mut level, mut upright, mut frames) = (level.to_vec(), upright.to_vec(), Vec::new());
    while let Some(first) = upright.pop() {
        let mut frame = Frame { upright: vec![first], ..Frame::default() };
        let (mut sides, mut borders) = (0, 0);
        while sides < frame.upright.len() {
            let new_sides = &frame.upright[std::mem::replace(&mut sides, frame.upright.len())..];
            frame.level.extend(level.extract_if(.., |rule| new_sides.iter().any(|side| meet(rule, side))));
            let new_borders = &frame.level[std::mem::replace(&mut borders, frame.level.len())..];
            frame.upright.extend(upright.extract_if(.., |side| new_borders.iter().any(|rule| meet(rule, side))));
        }
        frame.across = borders_of(&frame.upright, &frame.level);
        // A band of shade from side to side parts rows as a rule does.
        let is_across = |edge: &&Rule| {
            frame.upright.len() > 1
                && frame.upright.iter().filter(|side| side.reaches(edge.at)).count() > 1
                && frame.across.iter().all(|x| edge.reaches(*x))
        };
        frame.level.extend(shades.iter().filter(is_across).copied().collect::<Vec<_>>());
        frame.down = borders_of(&[frame.level.clone(), shared_ends(&frame.upright)].concat(), &frame.upright);
        if !frame.level.is_empty()
            && frame.across.len() > 1
            && frame.down.len() > 1
            && frame.across.len() * frame.down.len() <= MOST_CELLS
        {
            frames.push(frame);
        }
    }
    frames
}

/// Where several upright rules start or stop, as they do under a heading that spans them.
fn shared_ends(upright: &[Rule]) -> Vec<Rule> {
    let mut ends: Vec<Rule> =
        upright.iter().flat_map(|rule| [rule.from, rule.to]).map(|at| Rule { at, from: 0.0, to: 0.0 }).collect();
    ends.sort_by(|a, b| a.at.total_cmp(&b.at));
    ends.chunk_by(|a, b| b.at - a.at < 0.5).filter(|same| same.len() > 1).map(|same| same[0]).collect()
}

/// Where the rules lie, and how far the crossing ones reach.
fn borders_of(rules: &[Rule], crossing: &[Rule]) -> Vec<f64> {
    let ends =
        [crossing.iter().map(|rule| rule.from).reduce(f64::min), crossing.iter().map(|rule| rule.to).reduce(f64::max)];
    let mut positions: Vec<f64> = rules.iter().map(|rule| rule.at).chain(ends.into_iter().flatten()).collect();
    positions.sort_by(f64::total_cmp);
    positions.dedup_by(|next, last| *next - *last < NEAR * 1.75);
    positions
}

pub fn is_drawn(rules: &[Rule], at: f64, along: f64) -> bool {
    rules.iter().any(|rule| (rule.at - at).abs() < NEAR * 1.75 && (rule.from..rule.to).contains(&along))
}

impl Frame {
    pub fn area(&self) -> Rect {
        Rect::new(self.across[0], self.down[0], self.across[self.across.len() - 1], self.down[self.down.len() - 1])
    }

    pub fn width(&self) -> usize {
        self.across.len() - 1
    }

    pub fn column_at(&self, x: f64) -> usize {
        self.across[1..self.width()].partition_point(|border| *border < x)
    }
}
