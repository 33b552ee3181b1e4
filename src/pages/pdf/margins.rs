//! Telling running heads and footers from the text of a page, and page numbers from the rest of them.

use std::collections::HashMap;

use super::Sheet;
use super::lines::TextLine;
use crate::pages::item::{Item, MINOR};
use crate::pages::model::Furniture;
use crate::pages::page_number::{PageNumber, candidates, numbered_series};
use crate::pages::text::{is_factor, is_note, is_number, key, tidy, without_numbers};

/// Whatever stands apart within so many points of the top or the bottom may be a running head.
const MARGIN: f64 = 72.0;
/// One that repeats may reach this share of the page further in.
const REACH: f64 = 0.17;
const MOST_LINES: usize = 6;
/// A head is at least so many times its size from the text, unless a rule parts them.
const APART: f64 = 1.75;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Edge {
    Top,
    Bottom,
}

/// A line near the edge of a sheet.
struct Near {
    edge: Edge,
    /// Its position among the sheet's lines.
    at: usize,
    /// Its runs, without any page number.
    pieces: Vec<String>,
    number: Option<PageNumber>,
}

#[derive(PartialEq, Eq, Hash)]
struct Signature {
    edge: Edge,
    pieces: Vec<String>,
}

impl Near {
    /// The same in any order, so that mirrored heads agree.
    fn signature(&self, form: fn(&str) -> String) -> Signature {
        let mut pieces: Vec<String> = self.pieces.iter().map(|piece| form(piece)).collect();
        pieces.sort();
        Signature { edge: self.edge, pieces }
    }
}

impl Sheet {
    /// The positions of the lines at an edge, from the outside in.
    fn near(&self, edge: Edge) -> Vec<usize> {
        let height = self.paper.height();
        let is_near = |at: &usize| {
            let y = self.lines[*at].baseline;
            match edge {
                Edge::Top => y < height * REACH && self.tables.iter().all(|table| y < table.area.y0 + 1.0),
                Edge::Bottom => y > height * (1.0 - REACH) && self.tables.iter().all(|table| y > table.area.y1),
            }
        };
        match edge {
            Edge::Top => (0..self.lines.len()).take(MOST_LINES).take_while(is_near).collect(),
            Edge::Bottom => (0..self.lines.len()).rev().take(MOST_LINES).take_while(is_near).collect(),
        }
    }

    /// How far a line reaches in from its edge.
    fn depth(&self, line: &Near) -> f64 {
        let text = &self.lines[line.at];
        if line.edge == Edge::Top { text.baseline } else { self.paper.height() - text.baseline + text.size }
    }

    fn inward(&self, at: usize, edge: Edge) -> Option<&TextLine> {
        self.lines.get(if edge == Edge::Top { at + 1 } else { at.checked_sub(1)? })
    }

    /// Whether a line is a row of a table, or the headings over one.
    fn is_in_table(&self, at: usize, edge: Edge) -> bool {
        let line = &self.lines[at];
        let is_aligned = |other: &TextLine| {
            let shared = line
                .runs
                .iter()
                .filter(|run| other.runs.iter().any(|it| run.overlap(&(it.left..it.right)) > 0.0))
                .count();
            other.has_figures() && shared * 3 >= line.runs.len() * 2 && shared * 2 > other.runs.len() && shared > 1
        };
        let is_close = |a: &TextLine, b: &TextLine| a.below(b).abs() < 3.0;
        if edge == Edge::Bottom {
            return self
                .inward(at, edge)
                .is_some_and(|above| is_close(line, above) && is_aligned(above) && line.has_figures());
        }
        let mut below = self.lines[at..].windows(2).take(4).take_while(|pair| is_close(&pair[1], &pair[0]));
        let is_lone_row = line.runs.len() > 2
            && (line.runs.iter().skip(1).all(|run| is_number(&run.text))
                || line.runs.iter().any(|run| is_factor(&run.text)));
        is_lone_row || below.any(|pair| is_aligned(&pair[1]) && (pair[1].size - line.size).abs() < 1.5)
    }

    /// Whether a rule across the page parts a line from what lies further in.
    fn is_ruled_off(&self, at: usize, edge: Edge) -> bool {
        let y = self.lines[at].baseline;
        let next = self.inward(at, edge).map_or(self.paper.height() / 2.0, |line| line.baseline);
        let is_wide =
            |rule: &&super::rules::Rule| rule.to - rule.from > self.paper.width() / 2.0 && (rule.at - y).abs() < 24.0;
        let is_free = |rule: &&super::rules::Rule| {
            self.tables.iter().all(|it| !(it.area.y0 - 2.0..it.area.y1 + 2.0).contains(&rule.at))
        };
        self.rules
            .level
            .iter()
            .filter(is_wide)
            .filter(is_free)
            .any(|rule| (y.min(next)..y.max(next)).contains(&rule.at))
    }

    fn stands_apart(&self, at: usize, edge: Edge) -> bool {
        self.inward(at, edge).is_none_or(|next| next.below(&self.lines[at]).abs() > APART)
            || self.is_ruled_off(at, edge)
    }
}

/// Whether the sheets beside it, or its place in the file, show a number to be the page's.
fn is_in_sequence(own: &PageNumber, sheet: usize, all: &[Vec<PageNumber>]) -> bool {
    let has = |step: isize, change: isize| {
        let others = sheet.checked_add_signed(step).and_then(|at| all.get(at));
        let agrees = |it: &PageNumber| {
            it.series == own.series && it.total == own.total && own.number.checked_add_signed(change) == Some(it.number)
        };
        others.is_some_and(|others| others.iter().any(agrees))
    };
    let is_total_right = own.total.is_none_or(|total| total == all.len() || total == own.number);
    let is_first = own.number == 1 && (own.is_named || (!own.series.is_empty() && !has(1, 0) && !has(-1, 0)));
    let is_counted = own.number == sheet + 1
        && (own.is_named || (own.rest.is_empty() && own.series.is_empty()) || own.total.is_some());
    [-1, 1, -2, 2].iter().any(|step| has(*step, *step)) || (is_total_right && (is_first || is_counted))
}

fn lines_near_edges(sheets: &[Sheet]) -> Vec<Vec<Near>> {
    let places = |sheet: &Sheet| {
        let edges = [Edge::Top, Edge::Bottom].into_iter();
        edges
            .flat_map(|edge| {
                sheet
                    .near(edge)
                    .into_iter()
                    .take_while(move |at| {
                        !sheet.is_in_table(*at, edge) || key(&sheet.lines[*at].text()).contains("page")
                    })
                    .map(move |at| (edge, at))
            })
            .collect::<Vec<_>>()
    };
    let numbers = |sheet: &Sheet| {
        places(sheet).iter().flat_map(|(_, at)| &sheet.lines[*at].runs).flat_map(|run| candidates(&run.text)).collect()
    };
    let all: Vec<Vec<PageNumber>> = sheets.iter().map(numbers).collect();
    let near = |(position, sheet): (usize, &Sheet)| {
        let line = |(edge, at): (Edge, usize)| {
            let mut pieces: Vec<String> = sheet.lines[at].runs.iter().map(|run| run.text.clone()).collect();

            // In a head, `HO-3` after `HO-2` may be a form.
            let could_be = |it: &PageNumber| {
                it.is_named || it.series.is_empty() || edge == Edge::Bottom || it.series.matches('-').count() > 1
            };
            let found = pieces.iter().enumerate().find_map(|(piece, text)| {
                let is_short = crate::pages::text::word_count(text) <= 14 && !text.ends_with('.');
                let number = candidates(text)
                    .into_iter()
                    .find(|it| is_short && could_be(it) && is_in_sequence(it, position, &all))?;
                Some((piece, number))
            });
            let number = found.map(|(piece, number)| {
                pieces[piece] = tidy(&format!("{} {}", number.rest, numbered_series(&number.series)));
                number
            });
            pieces.retain(|piece| !piece.is_empty());
            Near { edge, at, pieces, number }
        };
        places(sheet).into_iter().map(line).collect()
    };
    sheets.iter().enumerate().map(near).collect()
}

/// What the whole file shows of its margins.
struct Habits {
    sheets: usize,
    body_size: f64,
    /// How many sheets have each line, as it stands and whatever its numbers are.
    exact: HashMap<Signature, usize>,
    alike: HashMap<Signature, usize>,
    /// The level of the largest heading that does not repeat, other than on a cover.
    largest_title: usize,
}

impl Habits {
    fn of(sheets: &[Sheet], near: &[Vec<Near>], body_size: f64) -> Self {
        let mut habits = Self {
            sheets: sheets.len(),
            body_size,
            exact: HashMap::new(),
            alike: HashMap::new(),
            largest_title: MINOR,
        };
        for line in near.iter().flatten() {
            *habits.exact.entry(line.signature(key)).or_default() += 1;
            *habits.alike.entry(line.signature(without_numbers)).or_default() += 1;
        }
        for (position, (sheet, near)) in sheets.iter().zip(near).enumerate() {
            let is_cover = position == 0 && !near.iter().any(|line| habits.is_usual(line));
            let is_free = |at: &usize| !is_cover && !near.iter().any(|line| line.at == *at && habits.is_usual(line));
            let levels =
                (0..sheet.lines.len()).filter(is_free).filter_map(|at| sheet.level(&sheet.lines[at], body_size));
            habits.largest_title = levels.fold(habits.largest_title, usize::min);
        }
        habits
    }

    /// Whether nearly every sheet has a line.
    fn is_usual(&self, line: &Near) -> bool {
        self.sheets > 1 && self.exact[&line.signature(key)] * 5 >= self.sheets * 4
    }

    /// Whether a line looks like part of a running head or footer.
    fn is_running(&self, line: &Near, sheet: &Sheet) -> bool {
        let (text, depth) = (&sheet.lines[line.at], sheet.depth(line));
        let (is_foot, is_usual) = (line.edge == Edge::Bottom, self.is_usual(line));
        let is_ruled_off = sheet.is_ruled_off(line.at, line.edge);
        let is_sentence = text.text().ends_with('.');
        match sheet.level(text, self.body_size) {
            _ if line.number.is_some() => true,
            Some(_) if is_foot => is_usual || depth < MARGIN * 0.7,
            Some(MINOR) if !text.is_bold && depth < MARGIN => is_usual,
            // A title that every sheet repeats is a running head only if the manual has other titles, as large.
            Some(level) => is_usual && self.largest_title <= level && self.largest_title < MINOR,
            None if is_foot && is_note(&text.text()) => is_usual,
            None if depth < MARGIN => {
                let is_small = text.size < self.body_size * 0.97;
                let is_imprint = !is_foot || (self.sheets == 1 && !is_sentence && text.runs.len() > 1);
                self.alike[&line.signature(without_numbers)] > 1
                    || is_ruled_off
                    || depth < MARGIN * 0.65
                    || (is_small && is_imprint)
            }
            None => {
                let is_set_apart = is_ruled_off || text.runs.len() > 1 || is_foot || depth < MARGIN * 1.25;
                is_usual && is_set_apart && (self.sheets > 2 || !is_sentence)
            }
        }
    }

    /// Those of the lines at one edge, from the outside in, that are its running head or footer.
    fn running<'a>(&self, lines: &[&'a Near], sheet: &Sheet) -> Vec<&'a Near> {
        // All that lies outside a rule in the margin belongs to it.
        let ends_at_rule = |line: &&Near| {
            sheet.depth(line) < MARGIN + 12.0 && sheet.is_ruled_off(line.at, line.edge) && self.is_running(line, sheet)
        };
        let ruled = lines.iter().position(ends_at_rule).map_or(0, |at| at + 1);
        let most = ruled + lines[ruled..].iter().take_while(|line| self.is_running(line, sheet)).count();
        let is_last = |line: &&Near| sheet.stands_apart(line.at, line.edge) || line.number.is_some();
        let (outer, inner) = lines.split_at(lines[..most].iter().rposition(is_last).map_or(0, |at| at + 1));
        let is_numbered = |line: &&&Near| line.number.as_ref().is_some_and(|it| it.is_named || line.pieces.is_empty());
        outer.iter().chain(inner.iter().filter(is_numbered)).copied().collect()
    }
}

/// Moves each sheet's running head and footer from its lines to what is beside them.
pub fn strip(sheets: &mut [Sheet], body_size: f64) {
    let near = lines_near_edges(sheets);
    let habits = Habits::of(sheets, &near, body_size);
    for (sheet, near) in sheets.iter_mut().zip(&near) {
        let at_edge = |edge: Edge| habits.running(&near.iter().filter(|it| it.edge == edge).collect::<Vec<_>>(), sheet);
        let mut taken = [at_edge(Edge::Top), at_edge(Edge::Bottom)].concat();
        taken.sort_by_key(|line| line.at);
        taken.dedup_by_key(|line| line.at);
        for line in &taken {
            let piece = if line.edge == Edge::Top { Item::Head } else { Item::Foot };
            let number = line.number.iter().map(|it| Item::SetAside(Furniture::PageNumber, it.printed.clone()));
            sheet.beside.extend(line.pieces.iter().cloned().map(piece).chain(number));
        }
        taken.iter().rev().for_each(|line| drop(sheet.lines.remove(line.at)));
    }
}
