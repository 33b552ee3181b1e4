//! Finding tables without rules, from texts that stand in columns.

use std::ops::Range;

use super::columns::Columns;
use super::lines::{TextLine, lines};
use super::rows;
use super::words::Rule;
use crate::pages::item::{Grid, HeaderRows};
use crate::pages::text::{after_number, has_digit, is_factor, is_figure, is_note, key, mostly, word_count};

const MOST_HEADER_LINES: usize = 6;
/// So many lines without columns may stand between two rows.
const MOST_LOOSE_LINES: usize = 4;
/// Distances between two lines of a table, in multiples of the type size.
const FARTHEST_ROW: f64 = 3.8;
const FARTHEST_HEADING: f64 = 2.9;

/// A line of text or a table, in reading order.
pub enum Block {
    Line(TextLine),
    Table(Grid),
}

pub fn blocks(lines: &[TextLine], rules: &[Rule]) -> Vec<Block> {
    let (mut blocks, mut done, mut seed) = (Vec::new(), 0, 0);
    while seed < lines.len() {
        let Some(table) = Found::at(lines, done, seed, rules) else {
            seed += 1;
            continue;
        };
        let (start, end) = match table.gutter(lines) {
            Some(x) => {
                let is_title = |at: &usize| {
                    let line = &lines[*at];
                    lines[at + 1].below(line) < FARTHEST_ROW
                        && line.left() < x
                        && line.right() > x
                        && line.runs.iter().all(|run| !(run.left..run.right).contains(&x))
                };
                let start = table.start - (done..table.start).rev().take_while(is_title).count();
                blocks.extend(lines[done..start].iter().cloned().map(Block::Line));
                let words = lines[start..table.body.end].iter().cloned().flat_map(TextLine::into_words);
                let (left, right) = words.partition(|word| word.centre() < x);
                blocks.extend([left, right].into_iter().flat_map(|side| self::blocks(&self::lines(side), rules)));
                (start, table.body.end)
            }
            None => {
                blocks.extend(lines[done..table.start].iter().cloned().map(Block::Line));
                blocks.push(Block::Table(table.grid(lines, rules)));
                (table.start, table.body.end)
            }
        };
        (done, seed) = (end.max(start), end);
    }
    blocks.extend(lines[done..].iter().cloned().map(Block::Line));
    blocks
}

/// A table among a page's lines.
struct Found {
    /// Its first line of headings.
    start: usize,
    body: Range<usize>,
    columns: Columns,
}

/// Whether a line is set in columns, and is not prose that was stretched to fill its width.
fn is_row(line: &TextLine) -> bool {
    let gaps = || line.runs.windows(2).map(|pair| (pair[1].left - pair[0].right) / line.size);
    let is_stretched = line.runs.len() > 3
        && gaps().all(|gap| gap < 1.6)
        && mostly(&line.runs, |run| !has_digit(&run.text))
        && word_count(&line.text()) > 7;
    let is_title = line.runs.len() == 2
        && !line.has_figures()
        && after_number(&line.text()).is_some_and(|name| name == line.runs[1].text);
    line.runs.len() > 1 && !is_stretched && !is_title
}

fn is_ruled_between(above: &TextLine, below: &TextLine, rules: &[Rule]) -> bool {
    let between = above.baseline + above.size * 0.1..below.baseline - below.size * 0.5;
    rules.iter().any(|rule| {
        between.contains(&rule.at)
            && rule.reaches(below.left() + 1.0)
            && rule.reaches(above.left() + 1.0)
            && rule.to - rule.from > above.runs[0].right - above.left() + 6.0
    })
}

impl Found {
    /// The table whose first row is the line at `seed`. No line before `floor` is free.
    fn at(lines: &[TextLine], floor: usize, seed: usize, rules: &[Rule]) -> Option<Self> {
        let first = &lines[seed];
        // Headings are found from the figures below them.
        let leads_figures = || {
            let is_close = |at: &usize| lines[*at].below(&lines[at - 1]) < FARTHEST_ROW;
            (seed + 1..lines.len())
                .take(MOST_HEADER_LINES)
                .take_while(is_close)
                .any(|at| is_row(&lines[at]) && lines[at].has_figures())
        };
        let is_keyed = is_figure(&first.runs[0].text) && has_digit(&first.runs[0].text);
        if !is_row(first) || (!first.has_figures() && !is_keyed && leads_figures()) {
            return None;
        }
        let end = end(lines, seed);
        let rows = lines[seed..end].iter().filter(|line| line.runs.len() > 1).count();
        // A line of headings with figures in it, such as limits, is not the first row.
        let next = (seed + 1..lines.len()).take(3).find(|at| lines[*at].runs.len() > 1);
        let is_heading = next.is_some_and(|at| {
            let next = &lines[at];
            let is_close = (seed + 1..=at).all(|it| lines[it].below(&lines[it - 1]) < FARTHEST_HEADING);
            let has_factors = |line: &TextLine| line.runs.iter().any(|run| is_factor(&run.text));
            is_close
                && is_row(next)
                && leads_figures()
                && !has_factors(first)
                && (rows == 1
                    || (first.is_bold && !next.is_bold)
                    || (next.runs.len() > first.runs.len() && first.left() > next.runs[0].right))
        });
        if is_heading {
            return None;
        }
        let columns = Columns::of(&lines[seed..end]);
        let mut found = Self { start: seed, body: seed..end, columns };
        found.find_header(lines, floor, rules);
        let has_header = found.start < found.body.start;
        let is_table = match (first.has_figures(), rows) {
            (true, 1) => has_header || seed == 0 || end == lines.len(),
            (true, _) => true,
            (false, _) => rows >= 3 || (rows == 2 && has_header),
        };
        (is_table && found.columns.len() > 1).then_some(found)
    }

    fn find_header(&mut self, lines: &[TextLine], floor: usize, rules: &[Rule]) {
        let columns = &self.columns;
        let (Some(labels), Some(last)) = (columns.0.first(), columns.0.last()) else { return };
        let size = lines[self.body.start].size;
        // The first row's label may start above its figures, and a section's heading may come before it.
        let is_label =
            |line: &TextLine| matches!(&line.runs[..], [only] if only.left < labels.end && !line.text().ends_with('.'));
        let is_close = |at: usize, most: f64| lines[at + 1].below(&lines[at]) < most;
        let loose = (floor..self.start)
            .rev()
            .take(3)
            .take_while(|at| is_label(&lines[*at]) && is_close(*at, FARTHEST_HEADING))
            .count();
        let is_heading = |at: usize, is_lowest: bool| {
            let line = &lines[at];
            let is_within = line.left() > labels.start - size * 8.0 && line.right() < last.end + size * 8.0;
            let is_ruled = is_ruled_between(line, &lines[at + 1], rules);
            let most = if is_lowest {
                FARTHEST_ROW
            } else if is_ruled || line.runs.len() > 1 {
                FARTHEST_HEADING
            } else {
                2.3
            };
            if !is_within || !is_close(at, most) || line.size > size * 1.35 {
                return false;
            }
            match &line.runs[..] {
                [only] => {
                    let over_values =
                        (only.centre() - (columns.0[1.min(columns.len() - 1)].start + last.end) / 2.0).abs();
                    let over_all = (only.centre() - (labels.start + last.end) / 2.0).abs();
                    let is_boxed_in = at > floor
                        && is_row(&lines[at - 1])
                        && is_close(at - 1, 1.5)
                        && is_close(at, 1.5)
                        && !lines[at - 1].has_figures();
                    let is_wrapped = is_close(at, 1.4)
                        && columns.under(only).len() <= 1
                        && word_count(&only.text) <= 3
                        && lines[at + 1].is_bold == line.is_bold
                        && !is_ruled
                        && (only.left > labels.end || lines[at + 1].left() > labels.end || is_close(at, 0.9));
                    let is_group = only.left > labels.end
                        && (over_values < over_all || columns.under(only).len() <= 1)
                        && line.size < size * 1.15;
                    let is_far_from_all = only.left > labels.end && over_all > size * 2.0;
                    (!is_lowest || (is_group && columns.len() == 2) || is_close(at, 2.0) && is_group)
                        && (is_boxed_in || is_wrapped || is_group || (is_far_from_all && !only.is_prose()))
                        && !only.text.ends_with('.')
                        && after_number(&only.text).is_none()
                }
                runs => {
                    is_row(line)
                        && runs.iter().filter(|run| run.is_prose()).count() * 2 <= runs.len()
                        && !is_note(&line.text())
                        && !runs.iter().any(|run| is_factor(&run.text) && !is_lowest)
                }
            }
        };
        for skipped in [0, loose].into_iter().chain(1..loose) {
            let lowest = self.body.start - skipped;
            let count = (floor..lowest)
                .rev()
                .take(MOST_HEADER_LINES)
                .take_while(|at| is_heading(*at, at + 1 == lowest))
                .count();
            if count > 0 {
                (self.start, self.body.start) = (lowest - count, lowest);
                break;
            }
        }
        // A column may have a heading and nothing under it.
        if let Some(fullest) = lines[self.start..self.body.start].iter().max_by_key(|line| line.runs.len())
            && fullest.runs.len() > self.columns.len()
            && fullest.runs.iter().filter(|run| self.columns.under(run).len() == 1).count() == self.columns.len()
        {
            self.columns.add(fullest);
        }
    }

    /// Where the table is really two that stand side by side: after rates come labels again, or the first heading.
    fn gutter(&self, lines: &[TextLine]) -> Option<f64> {
        let columns = &self.columns.0;
        let rows: Vec<_> = lines[self.start..self.body.end].iter().map(|line| self.columns.part(line, false)).collect();
        let body = &rows[self.body.start - self.start..];
        let texts =
            |at: usize| body.iter().map(move |row| row.fields[at].text.as_str()).filter(|text| !text.is_empty());
        let heading = |at: usize| {
            rows[..(self.body.start - self.start).max(1)]
                .iter()
                .rev()
                .map(|row| key(&row.fields[at].text))
                .find(|it| !it.is_empty())
        };
        let gap = |at: usize| columns[at].start - columns[at - 1].end;
        let starts_again = |at: &usize| {
            let is_widest = (1..columns.len())
                .all(|other| other == *at || other == 1 || other == at + 1 || gap(*at) > gap(other) * 1.2);
            let has_labels = mostly(texts(at - 1), is_factor)
                && !mostly(texts(*at), is_factor)
                && (*at + 1..columns.len()).any(|it| mostly(texts(it), is_figure));
            let is_unlike = texts(*at).count().abs_diff(texts(at - 1).count()) > 0
                && texts(*at).count() == texts(at + 1).count()
                && texts(0).count() == texts(at - 1).count();
            let is_worded = mostly(texts(at - 1), is_figure)
                && !mostly(texts(*at), is_figure)
                && mostly(texts(at + 1), is_figure)
                && !mostly(texts(0), is_figure);
            (heading(0).is_some() && heading(*at) == heading(0))
                || (has_labels && (is_unlike || heading(at + 1) == heading(at - 1)))
                || (is_widest
                    && gap(*at) > gap(1).min(gap(at + 1))
                    && (has_labels || is_worded || (is_unlike && !mostly(texts(*at), is_factor))))
        };
        let at = (2..columns.len().saturating_sub(1)).find(starts_again)?;
        // Headings may reach into the gap.
        let runs = || lines[self.start..self.body.end].iter().flat_map(|line| &line.runs);
        let edge = runs()
            .filter(|run| {
                run.centre() > (columns[at - 1].end + columns[at].start) / 2.0 && run.left > columns[at - 1].end
            })
            .map(|run| run.left)
            .reduce(f64::min)?;
        Some(edge - 1.0)
    }

    fn grid(&self, lines: &[TextLine], rules: &[Rule]) -> Grid {
        let header = self.columns.header(&lines[self.start..self.body.start], rules);
        let parted = |at: usize| {
            self.columns.part(&lines[at], at > self.body.start && is_ruled_between(&lines[at - 1], &lines[at], rules))
        };
        let depth = header.len();
        let rows = header.into_iter().chain(rows::rows(self.body.clone().map(parted).collect())).collect();
        Grid { rows, header: HeaderRows::AtLeast(depth), columns: self.columns.0.clone() }
    }
}

/// Where the rows that start at `seed` end.
fn end(lines: &[TextLine], seed: usize) -> usize {
    let mut columns = Columns::of(&lines[seed..=seed]);
    let (mut last, mut pitch) = (seed, None::<f64>);
    let mut figures = usize::from(lines[seed].has_figures());
    for at in seed + 1..lines.len() {
        let (line, gap) = (&lines[at], lines[at].below(&lines[at - 1]));
        let is_title = line.size > lines[seed].size * 1.15
            || (line.runs.len() <= 2
                && !line.has_figures()
                && after_number(&line.text()).is_some()
                && !line.text().starts_with(|c: char| c.is_ascii_digit())
                && !crate::pages::text::is_list_mark(line.text().split(' ').next().unwrap_or_default()));
        if gap > FARTHEST_ROW || at - last > MOST_LOOSE_LINES + 1 || (is_title && !line.has_figures()) {
            break;
        }
        if !columns.hold(line) {
            let is_loose = line.runs.len() == 1
                && !is_note(&line.text())
                && (columns.under(&line.runs[0]).len() <= 1
                    || (word_count(&line.text()) <= 12 && !line.text().ends_with('.')));
            if is_loose { continue } else { break }
        }
        // New headings start a new table.
        let is_set_off = at > last + 1 || pitch.is_some_and(|pitch| gap > pitch * 1.4);
        let has_more = lines.get(at + 1).is_some_and(|next| next.runs.len() > 1 && next.below(line) < FARTHEST_ROW);
        let is_worded = figures > 0
            && !line.has_figures()
            && line.left() < columns.0[0].end
            && !has_digit(&line.runs[0].text)
            && line.runs.len() >= columns.len().min(3);
        let is_bolder = line.is_bold && !lines[last].is_bold && lines.get(at + 1).is_some_and(|next| !next.is_bold);
        let is_scale = lines[last].runs.iter().skip(1).all(|run| is_factor(&run.text))
            && !line.runs.iter().any(|run| is_factor(&run.text) || crate::pages::text::is_placeholder(&run.text))
            && line.runs.len() >= lines[last].runs.len() - 1
            && line.has_figures();
        if has_more
            && ((is_set_off && (is_worded || is_scale))
                || (is_bolder
                    && (is_worded
                        || is_scale
                        || (is_set_off && at > last + 1 && !line.runs.iter().any(|run| is_factor(&run.text))))))
        {
            break;
        }
        if at == last + 1 {
            pitch = Some(pitch.map_or(gap, |pitch| pitch.min(gap)));
        }
        figures += usize::from(line.has_figures());
        columns.add(line);
        last = at;
    }
    // The last row's label may go on below its figures.
    let goes_on = |at: &usize| {
        let (line, gap) = (&lines[*at], lines[*at].below(&lines[at - 1]));
        let is_within = matches!(&line.runs[..], [only] if columns.under(only).len() == 1 && !is_note(&only.text));
        let reads_on = line.text().starts_with(|c: char| c.is_lowercase() || c == '(')
            || line.left() > lines[last].left() + line.size * 0.4;
        let is_tight = pitch.is_none_or(|pitch| gap < pitch * 0.88)
            && lines.get(at + 1).is_none_or(|next| next.below(line) > gap * 0.95);
        is_within
            && gap < 1.45
            && (line.size - lines[last].size).abs() < 0.3
            && line.is_bold == lines[last].runs[0].is_bold()
            && (reads_on || is_tight)
    };
    last + 1 + (last + 1..lines.len()).take(MOST_LOOSE_LINES).take_while(goes_on).count()
}
