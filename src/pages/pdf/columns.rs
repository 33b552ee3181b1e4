//! The columns of a table without rules, from where its texts stand.

use std::ops::Range;

use super::lines::{Run, TextLine};
use super::rows::Parted;
use super::words::Word;
use crate::pages::item::Field;
use crate::pages::text::{is_figure, run_on};

/// A gap of this share of the type size is wider than a space.
pub const WIDE_SPACE: f64 = 0.45;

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
        columns.join_misaligned(&rows);
        // A label that is centred beside several rows may stand between two of their lines.
        for three in lines.windows(3) {
            let is_left_of_all = columns.0.first().is_some_and(|first| three[1].right() < first.start);
            if is_left_of_all && three[1].below(&three[0]).max(three[2].below(&three[1])) < 0.98 {
                columns.add(&three[1]);
            }
        }
        columns
    }

    /// Texts that are aligned in different ways can miss each other, and still be one column.
    fn join_misaligned(&mut self, rows: &[&TextLine]) {
        for at in (1..self.len()).rev() {
            let uses = |line: &TextLine, column: usize| line.runs.iter().any(|run| run.overlap(&self.0[column]) > 0.0);
            let is_close = self.0[at].start - self.0[at - 1].end < rows[0].size * 0.7;
            if is_close && !rows.iter().any(|line| uses(line, at) && uses(line, at - 1)) {
                self.0[at - 1].end = self.0.remove(at).end;
            }
        }
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// From the start of the first of some columns to the end of the last. There must be at least one.
    pub fn reach(&self, columns: Range<usize>) -> Range<f64> {
        self.0[columns.start].start..self.0[columns.end - 1].end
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
                under if under.len() == 1 => self.widen(under.start, run),
                _ => {}
            }
        }
    }

    /// Stretches a column to a text, short of its neighbours.
    pub fn widen(&mut self, at: usize, run: &Run) {
        let floor = at.checked_sub(1).map_or(f64::MIN, |before| self.0[before].end);
        let ceiling = self.0.get(at + 1).map_or(f64::MAX, |next| next.start);
        self.0[at] = self.0[at].start.min(run.left).max(floor)..self.0[at].end.max(run.right).min(ceiling);
    }

    /// Whether a line is a row whose texts stand in these columns, or between them.
    pub fn hold(&self, line: &TextLine) -> bool {
        let runs = self.split(line);
        let within = runs.iter().filter(|run| self.under(run).len() == 1).count();
        let across = runs.iter().filter(|run| self.under(run).len() > 1).count();
        let may_cross = usize::from(runs.iter().any(|run| is_figure(&run.text)));
        runs.len() > 1 && (within * 2 >= runs.len() || within >= self.len()) && across <= may_cross
    }

    /// A line's runs, parted again where a narrow gap in one lies between two columns.
    fn split(&self, line: &TextLine) -> Vec<Run> {
        let column = |word: &Word| self.0.iter().rposition(|it| it.start < word.right).unwrap_or(0);
        let is_in_columns = line.runs.len() > 1;
        let part = |run: &Run| {
            if self.under(run).len() < 2 {
                return vec![run.clone()];
            }
            let parts = run.words.chunk_by(|a, b| column(a) == column(b) || a.text == "$");
            let parts: Vec<Run> = parts.map(|words| Run::new(words.to_vec())).collect();
            let are_apart = |pair: &[Run]| {
                let is_wide = pair[1].left - pair[0].right > line.size * WIDE_SPACE;
                usize::from(is_wide) + usize::from(is_in_columns) + usize::from(is_figure(&pair[1].text)) > 1
            };
            let is_clean = parts.iter().all(|it| self.under(it).len() <= 1) && parts.windows(2).all(are_apart);
            if is_clean { parts } else { vec![run.clone()] }
        };
        line.runs.iter().flat_map(part).filter(|run| !run.text.is_empty()).collect()
    }

    /// The one among some columns that a run lies most on, or nearest to.
    pub fn nearest(&self, run: &Run, among: impl Iterator<Item = usize>) -> Option<usize> {
        among.max_by(|a, b| run.overlap(&self.0[*a]).total_cmp(&run.overlap(&self.0[*b])))
    }

    /// There must be at least one column.
    pub fn part(&self, line: &TextLine) -> Parted {
        let (mut fields, runs) = (vec![Field::blank(); self.len()], self.split(line));
        for run in &runs {
            let is_long_label = self.under(run).start == 0 && self.under(run).len() > 1;
            let field = &mut fields[self.nearest(run, 0..self.len()).filter(|_| !is_long_label).unwrap_or(0)];
            run_on(&mut field.text, &run.text);
            field.is_bold = run.is_bold();
        }
        let is_across = match &runs[..] {
            [only] if self.under(only).is_empty() => !is_figure(&only.text),
            [only] => self.under(only).len() > 1,
            _ => false,
        };
        Parted { fields, baseline: line.baseline, size: line.size, left: line.left(), is_across, is_ruled_off: false }
    }
}
