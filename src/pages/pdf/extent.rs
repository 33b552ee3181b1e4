//! Where a table without rules starts and ends among the lines of a page.

use std::ops::Range;

use super::columns::Columns;
use super::headings::is_stacked;
use super::lines::{Run, TextLine};
use super::rules::Rules;
use crate::pages::header::Body;
use crate::pages::text::{
    after_number, has_digit, is_factor, is_figure, is_list_mark, is_note, is_number, is_placeholder, mostly, word_count,
};

const MOST_HEADER_LINES: usize = 7;
/// So many lines without columns may stand between two rows.
const MOST_LOOSE_LINES: usize = 4;
/// Distances between two lines, in multiples of the type size: of one wrapped text, of two headings, of two rows, and
/// of two rows that fill the same columns.
const WRAPPED: f64 = 1.45;
const FARTHEST_HEADING: f64 = 2.9;
pub const FARTHEST_ROW: f64 = 3.8;
const FARTHEST_FULL_ROW: f64 = 6.5;

/// A table among a page's lines.
pub struct Extent {
    /// Its first line of headings.
    pub start: usize,
    pub body: Range<usize>,
    pub columns: Columns,
}

/// Whether a line is set in columns, and is neither a numbered title nor prose that was stretched to fill its width.
fn is_row(line: &TextLine) -> bool {
    let is_even = line.runs.windows(2).all(|pair| pair[1].left - pair[0].right < line.size * 1.6);
    let is_stretched =
        line.runs.len() > 3 && is_even && mostly(&line.runs, |run| run.text.starts_with(char::is_lowercase));
    let is_title =
        line.runs.len() == 2 && !line.has_figures() && after_number(&line.text()) == Some(&line.runs[1].text);
    line.runs.len() > 1 && !is_stretched && !is_title
}

fn has_factors(line: &TextLine) -> bool {
    line.runs.iter().any(|run| is_factor(&run.text))
}

/// Whether a line opens with the number of a rule, a table or the like.
fn is_numbered_title(line: &TextLine) -> bool {
    let text = line.text();
    !line.has_figures() && after_number(&text).is_some() && !is_list_mark(text.split(' ').next().unwrap_or_default())
}

/// The lines of a region, and its rules.
#[derive(Clone, Copy)]
pub struct Finder<'a> {
    pub lines: &'a [TextLine],
    pub rules: &'a Rules,
}

impl Finder<'_> {
    /// How far a line is under the one before it.
    pub fn gap(self, at: usize) -> f64 {
        at.checked_sub(1).zip(self.lines.get(at)).map_or(f64::MAX, |(above, line)| line.below(&self.lines[above]))
    }

    /// Whether a rule, and not an underline, runs between a line and the one before it.
    pub fn is_ruled_off(self, at: usize) -> bool {
        at.checked_sub(1).zip(self.lines.get(at)).is_some_and(|(above, line)| self.rules.part(&self.lines[above], line))
    }

    /// The table whose first row is the line at `seed`. No line before `floor` is free.
    pub fn table_at(self, seed: usize, floor: usize) -> Option<Extent> {
        let first = &self.lines[seed];
        if !is_row(first) {
            return None;
        }
        let end = self.end(seed);
        // Headings are found later, from the rows below them.
        if self.is_heading(seed, end) {
            return None;
        }
        let rows = self.lines[seed..end].iter().filter(|line| line.runs.len() > 1).count();
        let mut extent = Extent { start: seed, body: seed..end, columns: Columns::of(&self.lines[seed..end]) };
        if extent.columns.len() < 2 {
            return None;
        }
        self.find_header(&mut extent, floor);
        let has_header = extent.start < extent.body.start;
        let is_table = match (first.has_figures(), rows) {
            // One row may be all that runs on to a sheet, or from one.
            (true, 1) => has_header || seed == 0 || end == self.lines.len(),
            (true, _) => true,
            (false, _) => rows >= 3 || (rows == 2 && has_header),
        };
        is_table.then_some(extent)
    }

    /// Whether a line gives the headings of the rows that come soon after it.
    fn is_heading(self, at: usize, end: usize) -> bool {
        let line = &self.lines[at];
        let mut close =
            (at + 1..self.lines.len()).take(MOST_HEADER_LINES).take_while(|it| self.gap(*it) < FARTHEST_FULL_ROW);
        let Some(next) = close.find(|it| is_row(&self.lines[*it]) && self.lines[*it].has_figures()) else {
            return false;
        };
        let rows = if next < end { next..end } else { next..self.end(next) };
        let columns = Columns::of(&self.lines[rows.clone()]);
        if columns.len() < 2 {
            return false;
        }
        if !line.has_figures() {
            let is_keyed = is_number(&line.runs[0].text) && !line.is_bold;
            return !is_keyed;
        }
        let rows: Vec<_> =
            self.lines[rows].iter().filter(|it| it.runs.len() > 1).map(|it| columns.part(it).fields).collect();
        let is_close = next < end || self.gap(at + 1) < FARTHEST_HEADING;
        is_close && Body::of(&rows, columns.len()).is_headed_by(&columns.part(line).fields)
    }

    /// Where the rows that start at `seed` end.
    fn end(self, seed: usize) -> usize {
        let mut columns = Columns::of(&self.lines[seed..=seed]);
        let (mut last, mut pitch) = (seed, None::<f64>);
        for (at, line) in self.lines.iter().enumerate().skip(seed + 1) {
            let is_title = is_numbered_title(line) || (line.size > self.lines[seed].size * 1.15 && !line.has_figures());
            let is_too_far = self.gap(at) > FARTHEST_ROW && !self.resumes(at, last, &columns);
            if is_title
                || (is_note(&line.text()) && !line.has_figures())
                || is_too_far
                || at - last > MOST_LOOSE_LINES + 1
            {
                break;
            }
            if !columns.hold(line) {
                if is_loose(line, &columns) { continue } else { break }
            }
            let is_set_off = at > last + 1 || pitch.is_some_and(|pitch| self.gap(at) > pitch * 1.4);
            let repeats_heading =
                is_set_off && self.lines[seed.saturating_sub(3)..seed].iter().any(|it| it.text() == line.text());
            if repeats_heading || self.starts_table(at, last, is_set_off) {
                break;
            }
            if at == last + 1 {
                pitch = Some(pitch.map_or(self.gap(at), |pitch| pitch.min(self.gap(at))));
            }
            columns.add(line);
            last = at;
        }
        let goes_on = |at: &usize| self.finishes_row(*at, last, &columns, pitch);
        last + 1 + (last + 1..self.lines.len()).take(MOST_LOOSE_LINES).take_while(goes_on).count()
    }

    /// Whether, after a wide gap, a line or the next is a row just like the last.
    fn resumes(self, at: usize, last: usize, columns: &Columns) -> bool {
        let next = self.lines[at..].iter().take(2).find(|line| line.runs.len() > 1);
        let is_like = |line: &TextLine| {
            line.has_figures()
                && line.runs.len() == self.lines[last].runs.len()
                && line.runs.iter().all(|run| columns.under(run).len() == 1)
        };
        self.gap(at) < FARTHEST_FULL_ROW && next.is_some_and(is_like)
    }

    /// Whether a line in a table's columns gives the headings of another table.
    fn starts_table(self, at: usize, last: usize, is_set_off: bool) -> bool {
        let (line, row) = (&self.lines[at], &self.lines[last]);
        let over_numbers = |run: &&Run| {
            row.runs.iter().skip(1).any(|it| is_figure(&it.text) && run.overlap(&(it.left..it.right)) > -line.size)
        };
        let values: Vec<&Run> =
            line.runs.iter().filter(over_numbers).filter(|run| !is_placeholder(&run.text)).collect();
        let is_worded = mostly(&values, |run| !is_figure(&run.text)) && !is_number(&line.runs[0].text);
        let is_scale =
            values.len() > 1 && mostly(row.runs.iter().skip(1), |run| is_factor(&run.text)) && !has_factors(line);
        let leads_rows = (at + 1..self.lines.len())
            .take(4)
            .take_while(|it| self.gap(*it) < FARTHEST_ROW)
            .any(|it| self.lines[it].has_figures());
        let is_bolder = line.is_bold && !row.is_bold;
        leads_rows
            && (is_worded || is_scale)
            && (is_set_off || is_bolder || (is_worded && self.is_ruled_off(at + 1) && !self.is_ruled_off(last)))
    }

    /// Whether a line after the last row is the end of that row's label or description.
    fn finishes_row(self, at: usize, last: usize, columns: &Columns, pitch: Option<f64>) -> bool {
        let (line, row) = (&self.lines[at], &self.lines[last]);
        let [only] = &line.runs[..] else { return false };
        let reads_on =
            only.text.starts_with(|c: char| c.is_lowercase() || c == '(') || only.left > row.left() + line.size * 0.4;
        let is_tight = pitch.is_none_or(|pitch| self.gap(at) < pitch * 0.88) && self.gap(at + 1) > self.gap(at) * 0.95;
        let is_alike = (line.size - row.size).abs() < 0.3 && (!line.is_bold || row.runs[0].is_bold());
        columns.under(only).len() == 1
            && !is_note(&only.text)
            && is_alike
            && self.gap(at) < WRAPPED
            && !self.is_ruled_off(at)
            && (reads_on || is_tight)
    }

    fn find_header(self, extent: &mut Extent, floor: usize) {
        let first = extent.body.start;
        // The first row's label may start above its figures, and a section's heading may come before it.
        let could_be_body = |at: &usize| {
            let [only] = &self.lines[*at].runs[..] else { return false };
            let is_label = only.left < extent.columns.0[0].end && self.gap(at + 1) < FARTHEST_ROW;
            let is_wrapped = extent.columns.under(only).len() == 1
                && self.gap(at + 1) < WRAPPED
                && (self.is_ruled_off(*at) || self.gap(at + 1) < 0.9 || self.gap(*at) > self.gap(at + 1) * 1.15);
            let is_below_rule = self.is_ruled_off(*at) && *at > floor && is_row(&self.lines[at - 1]);
            let is_among_headings = self.gap(*at) < 0.95;
            !only.text.ends_with('.')
                && !is_among_headings
                && (is_below_rule
                    || (!self.is_ruled_off(at + 1) && (is_label || (is_wrapped && !self.lines[*at].is_bold))))
        };
        let loose = (floor..first).rev().take(3).take_while(could_be_body).count();
        for lowest in (first - loose..=first).filter(|lowest| *lowest > floor) {
            let top = (floor..lowest)
                .rev()
                .take(MOST_HEADER_LINES)
                .take_while(|at| self.could_be_heading(*at, lowest, &extent.columns))
                .last();
            let Some(top) = top.filter(|top| extent.columns.len() == 2 || self.lines[*top..lowest].iter().any(is_row))
            else {
                continue;
            };
            let titles = (top..lowest).take_while(|at| self.is_title(*at, lowest, &extent.columns)).count();
            if top + titles < lowest {
                (extent.start, extent.body.start) = (top + titles, lowest);
                break;
            }
        }
        // A column may have a heading and nothing under it.
        let columns = &mut extent.columns;
        if let Some(fullest) = self.lines[extent.start..extent.body.start].iter().max_by_key(|line| line.runs.len())
            && fullest.runs.len() > columns.len()
            && fullest.runs.iter().filter(|run| columns.under(run).len() == 1).count() == columns.len()
        {
            columns.add(fullest);
        }
    }

    /// Whether a line could be among the headings that end at `lowest`.
    fn could_be_heading(self, at: usize, lowest: usize, columns: &Columns) -> bool {
        let (line, size) = (&self.lines[at], self.lines[lowest].size);
        let whole = columns.reach(0..columns.len());
        let is_within = line.left() > whole.start - size * 14.0 && line.right() < whole.end + size * 14.0;
        let farthest = match at + 1 == lowest {
            true if line.runs.len() + 1 >= columns.len() && line.runs.len() > 2 => FARTHEST_FULL_ROW,
            true => FARTHEST_ROW,
            false => FARTHEST_HEADING,
        };
        let is_heading = match &line.runs[..] {
            [only] if only.left < columns.0[0].end => {
                columns.under(only).len() <= 1
                    && self.gap(at + 1) < WRAPPED.max(if at + 1 == lowest { farthest } else { 0.0 })
                    && !only.is_prose()
            }
            [only] => !only.text.ends_with('.') || word_count(&only.text) == 1,
            runs => {
                is_row(line) && !mostly(runs, Run::is_prose) && (at + 1 == lowest || !has_factors(line) || line.is_bold)
            }
        };
        is_heading
            && is_within
            && self.gap(at + 1) < farthest
            && line.size < size * 1.35
            && !is_numbered_title(line)
            && !is_note(&line.text())
    }

    /// Whether the topmost of the lines that could be headings is rather the table's title.
    fn is_title(self, at: usize, lowest: usize, columns: &Columns) -> bool {
        let line = &self.lines[at];
        let [only] = &line.runs[..] else { return false };
        let (whole, values) = (columns.reach(0..columns.len()), columns.reach(1..columns.len()));
        let rule_under = self.rules.under(line, &self.lines[at + 1]);
        let is_within_rules = self.is_ruled_off(at)
            && self
                .rules
                .under(&self.lines[at - 1], line)
                .is_some_and(|rule| line.baseline - rule.at < line.size * 2.0);
        if let Some(rule) = rule_under.filter(|_| at + 1 < lowest) {
            return rule.from < columns.0[0].end && !(is_within_rules && only.left > columns.0[0].end);
        }
        let mut lower = self.lines[at + 1..lowest].iter().take(2).flat_map(|line| &line.runs);
        let is_wrapped =
            self.gap(at + 1) < WRAPPED && columns.under(only).len() <= 1 && lower.any(|run| is_stacked(only, run));
        if only.left < columns.0[0].end {
            // A title of a word or two may stand as the first heading does.
            let has_fellow =
                self.lines[at + 1..lowest].iter().filter(|it| it.runs.len() > 1).count() > 1 || self.gap(at + 1) < 1.0;
            let is_alike = self.lines[at + 1].is_bold == line.is_bold && self.lines[at + 1].size > line.size - 0.3;
            return !(is_within_rules
                || (is_wrapped
                    && is_alike
                    && (has_fellow
                        || word_count(&only.text) <= 2
                        || self.lines[at + 1].text().starts_with(char::is_lowercase)
                        || self.gap(at) < FARTHEST_HEADING && self.is_under_title(at))));
        }
        let off = |reach: &Range<f64>| (only.centre() - (reach.start + reach.end) / 2.0).abs();
        let names_scale = self.lines[at + 1..lowest]
            .last()
            .is_some_and(|it| mostly(it.runs.iter().skip(1), |run| has_digit(&run.text) || run.text.len() <= 2));
        let leeway =
            if names_scale && self.is_under_title(at) && !only.text.starts_with('(') { line.size * 3.0 } else { 0.0 };
        let is_over_values = off(&values) < off(&whole) + leeway || off(&whole) > line.size * 1.5;
        let is_group = (names_scale || self.is_under_title(at)) && is_over_values;
        let is_only_heading = at + 1 == lowest && columns.under(only) == (1..2);
        !(is_within_rules || is_wrapped || is_group || is_only_heading) || line.size > self.lines[lowest].size * 1.15
    }

    /// Whether a title stands close above a line.
    fn is_under_title(self, at: usize) -> bool {
        let is_title =
            |line: &TextLine| line.runs.len() == 1 && !line.text().ends_with('.') && word_count(&line.text()) <= 14;
        self.gap(at) < FARTHEST_ROW && is_title(&self.lines[at - 1])
    }
}

/// Whether a line that is not a row could stand among rows: as part of a label, or to head a section.
fn is_loose(line: &TextLine, columns: &Columns) -> bool {
    let [only] = &line.runs[..] else { return false };
    !is_note(&only.text)
        && (columns.under(only).len() <= 1 || (word_count(&only.text) <= 14 && !only.text.ends_with('.')))
}
