//! The columns of a table without rules, from where its texts stand.

use std::ops::Range;

use super::lines::{Run, TextLine};
use super::rows::Parted;
use super::words::Rule;
use crate::pages::item::Field;
use crate::pages::text::{is_figure, key, run_on};

/// Left to right.
#[derive(Clone, Debug, Default)]
pub struct Columns(pub Vec<Range<f64>>);

impl Columns {
    /// The fullest lines go first, so that a text across two columns does not make them one.
    pub fn of(lines: &[TextLine]) -> Self {
        let mut rows: Vec<&TextLine> = lines.iter().filter(|line| line.runs.len() > 1).collect();
        rows.sort_by_key(|line| std::cmp::Reverse(line.runs.len()));
        let mut columns = Self::default();
        rows.iter().for_each(|line| columns.add(line));
        // Texts that are aligned in different ways can miss each other, and still be one column.
        for at in (1..columns.0.len()).rev() {
            let uses =
                |line: &TextLine, column: usize| line.runs.iter().any(|run| run.overlap(&columns.0[column]) > 0.0);
            let is_first_alone = |column: usize| {
                lines.len() > 2 && uses(&lines[0], column) && !lines[1..].iter().any(|line| uses(line, column))
            };
            let is_close = columns.0[at].start - columns.0[at - 1].end
                < lines[0].size * if is_first_alone(at) || is_first_alone(at - 1) { 4.0 } else { 0.7 };
            if is_close && !rows.iter().any(|line| uses(line, at) && uses(line, at - 1)) {
                columns.0[at - 1].end = columns.0.remove(at).end;
            }
        }
        columns
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The columns that a run lies on.
    pub fn under(&self, run: &Run) -> Range<usize> {
        let start = self.0.partition_point(|column| column.end <= run.left);
        start..self.0.partition_point(|column| column.start < run.right).max(start)
    }

    pub fn add(&mut self, line: &TextLine) {
        for run in &line.runs {
            match self.under(run) {
                under if under.is_empty() => self.0.insert(under.start, run.left..run.right),
                under if under.len() == 1 => {
                    let column = &mut self.0[under.start];
                    *column = column.start.min(run.left)..column.end.max(run.right);
                }
                _ => {}
            }
        }
    }

    /// Whether a line's texts stand in these columns, or between them.
    pub fn hold(&self, line: &TextLine) -> bool {
        let runs = self.split(line);
        let under: Vec<usize> = runs.iter().map(|run| self.under(run).len()).collect();
        let count = |wanted: fn(usize) -> bool| under.iter().filter(|it| wanted(**it)).count();
        count(|it| it == 1) * 2 >= runs.len()
            && count(|it| it > 1) <= usize::from(runs.len() > 1)
            && runs.len() > 1
            && !(count(|it| it > 1) > 0 && runs.iter().all(|run| !is_figure(&run.text)))
    }

    /// A line's runs, parted again where a narrow gap in one lies between two columns.
    fn split(&self, line: &TextLine) -> Vec<Run> {
        let part = |run: &Run| {
            if self.under(run).len() < 2 {
                return vec![run.clone()];
            }
            let column = |word: &super::words::Word| self.0.iter().rposition(|it| it.start < word.right).unwrap_or(0);
            let parts: Vec<Run> = run
                .words
                .chunk_by(|a, b| column(a) == column(b) || a.text == "$")
                .map(|words| Run::new(words.to_vec()))
                .collect();
            let is_wide = |pair: &[Run]| pair[1].left - pair[0].right > line.size * 0.45;
            let is_clean = parts.iter().all(|it| self.under(it).len() <= 1)
                && parts.windows(2).all(|pair| is_wide(pair) || (line.runs.len() > 1 && is_figure(&pair[1].text)));
            if is_clean && (line.runs.len() > 1 || parts.iter().skip(1).any(|it| is_figure(&it.text))) {
                parts
            } else {
                vec![run.clone()]
            }
        };
        line.runs.iter().flat_map(part).filter(|run| !run.text.is_empty()).collect()
    }

    fn nearest(&self, run: &Run) -> usize {
        (0..self.len()).max_by(|a, b| run.overlap(&self.0[*a]).total_cmp(&run.overlap(&self.0[*b]))).unwrap_or(0)
    }

    pub fn part(&self, line: &TextLine, is_ruled_off: bool) -> Parted {
        let (mut fields, runs) = (vec![Field::blank(); self.len()], self.split(line));
        for run in &runs {
            let under = self.under(run);
            let field = &mut fields[if under.len() > 1 && under.start == 0 { 0 } else { self.nearest(run) }];
            run_on(&mut field.text, &run.text);
            field.is_bold = run.is_bold();
        }
        let is_across = matches!(&runs[..], [only] if self.under(only).len() != 1 && (self.under(only).len() > 1 || !is_figure(&only.text)));
        Parted { fields, baseline: line.baseline, size: line.size, left: line.left(), is_across, is_ruled_off }
    }

    /// The rows of a table's headings, from the lines that they stand in.
    pub fn header(&self, lines: &[TextLine], rules: &[Rule]) -> Vec<Vec<Field>> {
        let (mut reach, mut rows, mut below) = (self.clone(), Vec::new(), vec![String::new(); self.len()]);
        for (position, line) in lines.iter().enumerate().rev() {
            let floor = lines.get(position + 1).map_or(line.baseline, |next| next.baseline - next.size * 0.5);
            let rules: Vec<_> = rules.iter().filter(|rule| (line.baseline..floor).contains(&rule.at)).collect();
            let runs = reach.split_heading(line);
            let spans = reach.spans(&runs, &rules, &below);
            let (mut row, mut next): (Vec<Field>, usize) = (Vec::new(), 0);
            for (run, span) in runs.iter().zip(spans) {
                match row.last_mut().filter(|_| span.start < next) {
                    Some(field) => run_on(&mut field.text, &run.text),
                    None => {
                        row.extend((next..span.start).map(|_| Field::blank()));
                        row.push(Field::new(&run.text, span.len()).bold(run.is_bold()));
                        next = span.end;
                    }
                }
                if span.len() == 1 {
                    below[span.start].insert_str(0, &key(&run.text));
                    reach.widen(span.start, run);
                }
            }
            row.extend((next..self.len()).map(|_| Field::blank()));
            rows.insert(0, row);
        }
        rows
    }

    /// Headings may stand closer together than the figures under them.
    fn split_heading(&self, line: &TextLine) -> Vec<Run> {
        let part = |run: &Run| {
            let under = self.under(run);
            let words = run.words.chunk_by(|a, b| {
                b.left - a.right < line.size * 0.45
                    || self.0.iter().any(|it| it.start < a.right - 1.0 && b.left + 1.0 < it.end)
            });
            let parts: Vec<Run> = words.map(|words| Run::new(words.to_vec())).collect();
            let is_clean = under.len() > 1
                && parts.len() == under.len()
                && parts.iter().zip(under).all(|(it, at)| self.under(it) == (at..at + 1));
            if is_clean && line.runs.len() > 1 { parts } else { vec![run.clone()] }
        };
        line.runs.iter().flat_map(part).collect()
    }

    /// Stretches a column to its heading, short of its neighbours.
    fn widen(&mut self, at: usize, run: &Run) {
        let floor = at.checked_sub(1).map_or(f64::MIN, |before| self.0[before].end);
        let ceiling = self.0.get(at + 1).map_or(f64::MAX, |next| next.start);
        self.0[at] = self.0[at].start.min(run.left).max(floor)..self.0[at].end.max(run.right).min(ceiling);
    }

    /// The columns that each heading of a line stands over. `below` has the headings that they have so far.
    fn spans(&self, runs: &[Run], rules: &[&Rule], below: &[String]) -> Vec<Range<usize>> {
        let is_lowest = below.iter().all(String::is_empty);
        let nearest: Vec<usize> = runs.iter().map(|run| self.nearest(run)).collect();
        if runs.len() == self.len() {
            return (0..runs.len()).map(|at| at..at + 1).collect();
        }
        if is_lowest && runs.len() + 1 == self.len() && nearest[0] > 0 {
            return (1..self.len()).map(|at| at..at + 1).collect();
        }
        let repeats = |at: usize| !below[at].is_empty() && below.iter().filter(|it| **it == below[at]).count() > 1;
        let centre = |span: Range<usize>| (self.0[span.start].start + self.0[span.end - 1].end) / 2.0;
        let mut spans: Vec<Range<usize>> = Vec::new();
        for (position, run) in runs.iter().enumerate() {
            let (own, under) = (nearest[position], self.under(run));
            let first = spans.last().map_or(usize::from(own > 0), |last| last.end).min(own);
            let last = runs
                .get(position + 1)
                .map_or(self.len(), |next| self.under(next).start.min(nearest[position + 1]))
                .max(own + 1);
            let is_own_rule = |rule: &&&Rule| {
                rule.reaches(run.centre())
                    && runs.iter().filter(|it| rule.reaches(it.centre())).count() == 1
                    && rule.to - rule.from > run.right - run.left + 4.0
            };
            let ruled = rules.iter().find(is_own_rule).map(|rule| {
                let covered: Vec<_> = (first..last).filter(|at| rule.reaches(centre(*at..at + 1))).collect();
                covered.first().copied().unwrap_or(own)..covered.last().unwrap_or(&own) + 1
            });
            let is_lone = runs.len() == 1 && own > 0 && (run.centre() - centre(first..last)).abs() < run.words[0].size;
            let is_group =
                own > 0 && !is_lowest && (under.len() != 1 || is_lone || (repeats(own) && (first..last).len() > 1));
            let candidates = (first..=own).flat_map(|start| (own + 1..=last).map(move |end| start..end));
            // Where the headings below repeat, a group has each of them once.
            let is_whole = |span: &Range<usize>| {
                span.clone().all(|a| (span.start..a).all(|b| !repeats(a) || below[a] != below[b]))
            };
            let is_centred = |span: &Range<usize>| {
                (centre(span.clone()) - run.centre()).abs()
                    < run.words[0].size * 1.2 + (self.0[span.end - 1].end - self.0[span.start].start) * 0.1
            };
            let candidates: Vec<_> = candidates.filter(is_whole).collect();
            let centred = candidates
                .iter()
                .filter(|span| span.len() > 1 && (is_centred(span) || (repeats(own) && span.start == first)))
                .max_by_key(|span| (span.len(), span.start == first));
            spans.push(match (ruled.filter(|span| span.start > 0), centred.filter(|_| is_group)) {
                (Some(span), _) => span,
                (None, Some(span)) => span.clone(),
                (None, None)
                    if under.len() > 1
                        && under.start >= first
                        && own > 0
                        && (!is_lowest || runs.len() * 2 <= self.len()) =>
                {
                    under.start..under.end.min(last)
                }
                (None, None) => own..own + 1,
            });
        }
        spans
    }
}
