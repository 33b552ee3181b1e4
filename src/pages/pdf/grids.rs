//! Tables whose cells are ruled.

use super::lines::{lines, run_on};
use super::marks::{Letter, Marks, Rule};
use crate::pages::Field;

/// Rules closer than this, in points, meet or are one.
const NEAR: f64 = 2.0;

pub struct Grid {
    pub top: f64,
    pub rows: Vec<Vec<Field>>,
}

/// Joins the rules that continue each other.
fn merged(mut rules: Vec<Rule>) -> Vec<Rule> {
    rules.sort_by(|a, b| a.at.total_cmp(&b.at));
    let mut whole: Vec<Rule> = Vec::new();
    for line in rules.chunk_by_mut(|a, b| b.at - a.at < 0.7) {
        let at: f64 = line[0].at;
        line.sort_by(|a, b| a.from.total_cmp(&b.from));
        for rule in line {
            match whole.last_mut() {
                Some(last) if last.at == at && rule.from - last.to < NEAR => last.to = last.to.max(rule.to),
                _ => whole.push(Rule { at, ..*rule }),
            }
        }
    }
    whole
}

fn crosses(rule: &Rule, at: f64) -> bool {
    (rule.from - NEAR..=rule.to + NEAR).contains(&at)
}

fn distinct(positions: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut positions: Vec<f64> = positions.collect();
    positions.sort_by(f64::total_cmp);
    positions.dedup_by(|next, last| *next - *last < NEAR * 1.5);
    positions
}

/// Takes the ruled tables, and their letters, off a page.
pub fn take(marks: &mut Marks) -> Vec<Grid> {
    let (level, mut upright): (Vec<Rule>, Vec<Rule>) = (merged(marks.level.clone()), merged(marks.upright.clone()));
    upright.sort_by(|a, b| a.from.total_cmp(&b.from));
    let mut grids: Vec<Grid> = Vec::new();
    let mut rest: &[Rule] = &upright;
    while let Some(first) = rest.first() {
        let mut bottom: f64 = first.to;
        let reaches = |rule: &&Rule| (rule.from < bottom + NEAR).then(|| bottom = bottom.max(rule.to)).is_some();
        let (sides, below) = rest.split_at(rest.iter().take_while(reaches).count().max(1));
        grids.extend(grid(sides, &level, first.from..bottom, &mut marks.letters));
        rest = below;
    }
    grids
}

fn grid(sides: &[Rule], level: &[Rule], height: std::ops::Range<f64>, letters: &mut Vec<Letter>) -> Option<Grid> {
    // An underline stops short of its cell's sides.
    let is_border = |rule: &&Rule| sides.iter().any(|side| crosses(side, rule.at) && crosses(rule, side.at));
    let borders: Vec<&Rule> = level
        .iter()
        .filter(|rule| (height.start - NEAR..height.end + NEAR).contains(&rule.at))
        .filter(is_border)
        .collect();
    let (left, right): (f64, f64) =
        (borders.iter().map(|rule| rule.from).reduce(f64::min)?, borders.iter().map(|rule| rule.to).reduce(f64::max)?);
    let across: Vec<f64> = distinct(sides.iter().map(|side| side.at).chain([left, right]));
    let down: Vec<f64> = distinct(borders.iter().map(|rule| rule.at).chain([height.start, height.end]));
    if across.len() < 3 || down.len() < 2 || across.len() * down.len() > 20_000 {
        return None;
    }
    let mut by_row: Vec<Vec<Letter>> = vec![Vec::new(); down.len() - 1];
    for letter in letters
        .extract_if(.., |letter| height.contains(&letter.centre().y) && (left..right).contains(&letter.centre().x))
    {
        by_row[down[1..down.len() - 1].partition_point(|border| *border < letter.centre().y)].push(letter);
    }
    let row = |(mut letters, borders): (Vec<Letter>, &[f64])| {
        let middle: f64 = (borders[0] + borders[1]) / 2.0;
        let is_parted = |x: f64| {
            sides.iter().any(|side| (side.at - x).abs() < NEAR * 1.5 && (side.from..side.to).contains(&middle))
        };
        let (mut cells, mut span): (Vec<Cell>, usize) = (Vec::new(), 0);
        for (position, x) in across.iter().enumerate().skip(1) {
            span += 1;
            let is_last: bool = position + 1 == across.len();
            if is_last || is_parted(*x) {
                let inside: Vec<Letter> = letters.extract_if(.., |letter| is_last || letter.centre().x < *x).collect();
                cells.push(Cell {
                    lines: lines(inside).iter().map(super::lines::TextLine::text).collect(),
                    span: std::mem::take(&mut span),
                });
            }
        }
        unstacked(&cells)
    };
    Some(Grid { top: height.start, rows: by_row.into_iter().zip(down.windows(2)).flat_map(row).collect() })
}

struct Cell {
    lines: Vec<String>,
    span: usize,
}

/// The row, or the several that it holds where only the columns are ruled.
fn unstacked(cells: &[Cell]) -> Vec<Vec<Field>> {
    let depth: usize = cells.first().map_or(0, |cell| cell.lines.len());
    let is_figures = |cell: &Cell| cell.lines.iter().all(|line| crate::input::plain_number(line).is_some());
    if depth > 1 && cells.iter().all(|cell| cell.lines.len() == depth) && cells[1..].iter().any(is_figures) {
        return (0..depth)
            .map(|line| cells.iter().map(|cell| Field::new(&cell.lines[line], cell.span)).collect())
            .collect();
    }
    let field = |cell: &Cell| {
        let mut text: String = String::new();
        cell.lines.iter().for_each(|line| run_on(&mut text, line));
        Field::new(&text, cell.span)
    };
    vec![cells.iter().map(field).collect()]
}
