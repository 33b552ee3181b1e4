//! Which columns each heading of a table stands over, where no cell's borders say.

use std::ops::Range;

use super::columns::{Columns, WIDE_SPACE};
use super::lines::{Run, TextLine};
use super::rules::Rules;
use crate::pages::item::Field;
use crate::pages::text::{has_digit, is_number, key, mostly, run_on};

/// What it costs to leave a column under no group, against a heading that is one type size off its centre.
const UNGROUPED: f64 = 1.3;

/// The headings so far, from the lowest line up.
struct Headings<'a> {
    /// As wide as their own headings.
    columns: Columns,
    rules: &'a Rules,
    /// The key of each column's heading, and its topmost words.
    keys: Vec<String>,
    tops: Vec<Option<Run>>,
}

/// The rows of a table's headings, from the lines that they stand in.
pub fn rows(columns: &Columns, lines: &[TextLine], rules: &Rules) -> Vec<Vec<Field>> {
    let width = columns.len();
    let mut headings =
        Headings { columns: columns.clone(), rules, keys: vec![String::new(); width], tops: vec![None; width] };
    let mut rows = Vec::new();
    for (position, line) in lines.iter().enumerate().rev() {
        let floor = lines[position + 1..]
            .iter()
            .find(|next| next.right() > columns.0[0].end + next.size * 2.0 || next.runs.len() > 1);
        let floor = floor.or(lines.get(position + 1)).map_or(line.baseline, |next| next.baseline - next.size * 0.5);
        let runs = headings.split(line);
        let spans = headings.spans(&runs, line.baseline..floor);
        rows.insert(0, headings.take(&runs, &spans));
    }
    rows
}

/// Whether one text stands right over another, as the lines of a wrapped heading do.
pub fn is_stacked(upper: &Run, lower: &Run) -> bool {
    let offsets = [upper.left - lower.left, upper.right - lower.right, upper.centre() - lower.centre()];
    offsets.iter().any(|offset| offset.abs() < upper.words[0].size * 0.4)
}

impl Headings<'_> {
    /// Headings may stand closer together than the figures under them.
    fn split(&self, line: &TextLine) -> Vec<Run> {
        let part = |run: &Run| {
            let under = self.columns.under(run);
            let is_within =
                |left: f64, right: f64| self.columns.0.iter().any(|it| it.start < left - 1.0 && right + 1.0 < it.end);
            let words =
                run.words.chunk_by(|a, b| b.left - a.right < line.size * WIDE_SPACE || is_within(a.right, b.left));
            let parts: Vec<Run> = words.map(|words| Run::new(words.to_vec())).collect();
            let is_clean = parts.len() == under.len()
                && parts.iter().zip(under).all(|(it, at)| self.columns.under(it) == (at..at + 1));
            if is_clean && line.runs.len() * 2 > self.columns.len() { parts } else { vec![run.clone()] }
        };
        line.runs.iter().flat_map(part).collect()
    }

    fn take(&mut self, runs: &[Run], spans: &[Range<usize>]) -> Vec<Field> {
        let (mut row, mut next): (Vec<Field>, usize) = (Vec::new(), 0);
        // A line that numbers the columns tells nothing of which belong together.
        let is_counted = |(run, span): (&Run, &Range<usize>)| run.text.trim_matches(['(', ')']).parse() == Ok(span.end);
        let are_numbered = runs.len() > 2 && spans[0].start == 0 && mostly(runs.iter().zip(spans), is_counted);
        for (run, span) in runs.iter().zip(spans) {
            match row.last_mut().filter(|_| span.start < next) {
                Some(field) => run_on(&mut field.text, &run.text),
                None => {
                    row.extend((next..span.start).map(|_| Field::blank()));
                    row.push(Field::new(&run.text, span.len()).bold(run.is_bold()));
                    next = span.end;
                }
            }
            if !are_numbered {
                span.clone().for_each(|at| self.keys[at].insert_str(0, &key(&run.text)));
            }
            self.tops[span.clone()].fill(None);
            if span.len() == 1 {
                self.columns.widen(span.start, run);
                self.tops[span.start] = Some(run.clone());
            }
        }
        row.extend((next..self.columns.len()).map(|_| Field::blank()));
        row
    }

    fn repeats(&self, column: usize) -> bool {
        !self.keys[column].is_empty() && self.keys.iter().filter(|it| **it == self.keys[column]).count() > 1
    }

    /// The columns of each run of a line. `beneath` is the space between it and the next line.
    fn spans(&self, runs: &[Run], beneath: Range<f64>) -> Vec<Range<usize>> {
        let width = self.columns.len();
        if runs.len() == width {
            return (0..width).map(|at| at..at + 1).collect();
        }
        let own: Vec<usize> = runs.iter().map(|run| self.own_column(run)).collect();
        let is_lowest = self.keys.iter().all(String::is_empty);
        if is_lowest && runs.len() + 1 == width && own[0] > 0 {
            return (1..width).map(|at| at..at + 1).collect();
        }
        let is_first_words = |at: usize| self.keys[own[at]].is_empty() && self.columns.under(&runs[at]).len() <= 1;
        let is_own = |at: usize| own[at] == 0 || is_first_words(at) || (is_lowest && runs.len() * 2 > width);
        let others: Vec<usize> = (0..runs.len()).filter(|at| !is_own(*at)).collect();
        let is_wrapped = |at: &usize| {
            self.columns.under(&runs[*at]).len() <= 1
                && self.tops[own[*at]].as_ref().is_some_and(|top| is_stacked(&runs[*at], top))
        };
        let leading = (beneath.end - beneath.start) / runs[0].words[0].size + 0.5;
        // Different words over headings that repeat can only name their groups.
        let are_names = others.iter().any(|at| self.repeats(own[*at]))
            && others.len() * 2 <= (0..width).filter(|at| self.repeats(*at)).count()
            && others.windows(2).all(|pair| runs[pair[0]].text != runs[pair[1]].text);
        let is_full = others.len() * 2 > width;
        let is_scale = self.keys.iter().filter(|it| is_number(it)).count() > 2;
        let are_names = are_names
            || (is_scale
                && !is_full
                && others.iter().all(|at| is_number(&self.keys[own[*at]]) && !has_digit(&runs[*at].text)));

        let is_close = leading < 1.5 || is_full;
        let are_wrapped = !are_names && is_close && others.iter().all(is_wrapped);
        let mut spans: Vec<Option<Range<usize>>> =
            (0..runs.len()).map(|at| is_own(at).then(|| own[at]..own[at] + 1)).collect();
        for at in others {
            let is_alone =
                are_wrapped || (!are_names && self.columns.under(&runs[at]).len() <= 1 && (leading < 0.95 || is_full));
            let is_centred = |span: &Range<usize>| {
                let reach = self.columns.reach(span.clone());
                ((reach.start + reach.end) / 2.0 - runs[at].centre()).abs() < runs[at].words[0].size * 1.5
            };
            let ruled = self.between_rules(runs, at, &beneath).filter(|span| !is_alone || is_centred(span));
            spans[at] = ruled.or(is_alone.then(|| own[at]..own[at] + 1));
        }
        self.share_out(runs, &own, spans)
    }

    /// The column that a run stands over. Between two, it is one that has no heading yet.
    fn own_column(&self, run: &Run) -> usize {
        let under = self.columns.under(run);
        let beside = under.start.saturating_sub(1)..(under.start + 1).min(self.columns.len());
        let free =
            self.columns.nearest(run, beside.filter(|at| under.is_empty() && *at > 0 && self.keys[*at].is_empty()));
        let is_lowest = self.keys.iter().all(String::is_empty);
        free.filter(|_| !is_lowest).or(self.columns.nearest(run, 0..self.columns.len())).unwrap_or(0)
    }

    /// The columns that the rule under a heading reaches, or else the rules on both its sides.
    fn between_rules(&self, runs: &[Run], at: usize, beneath: &Range<f64>) -> Option<Range<usize>> {
        let run = &runs[at];
        let columns = |reach: Range<f64>| {
            let is_own =
                reach.contains(&run.centre()) && runs.iter().filter(|it| reach.contains(&it.centre())).count() == 1;
            let is_within = |column: &Range<f64>| reach.contains(&((column.start + column.end) / 2.0));
            let span = self.columns.0.iter().position(is_within)?..self.columns.0.iter().rposition(is_within)? + 1;
            (is_own && span.start > 0).then_some(span)
        };
        let is_underline = |from: f64, to: f64| to - from < run.right - run.left + 4.0;
        let mut under =
            self.rules.level.iter().filter(|rule| beneath.contains(&rule.at) && !is_underline(rule.from, rule.to));
        let sides = || {
            self.rules
                .upright
                .iter()
                .filter(|rule| (rule.from..rule.to).contains(&run.words[0].middle()))
                .map(|rule| rule.at)
        };
        let left = sides().filter(|x| *x < run.left + 1.0).reduce(f64::max);
        let right = sides().filter(|x| *x > run.right - 1.0).reduce(f64::min);
        under.find_map(|rule| columns(rule.from..rule.to)).or_else(|| columns(left?..right.unwrap_or(f64::MAX)))
    }

    /// How far a group's heading is from where it would stand over some columns, in multiples of its size.
    fn misfit(&self, run: &Run, span: &Range<usize>) -> Option<f64> {
        let has_twice = span.clone().any(|a| (span.start..a).any(|b| self.repeats(a) && self.keys[a] == self.keys[b]));
        let reach = self.columns.reach(span.clone());
        // Figures that are set to the right leave room in their cells on the left.
        let cell = self.columns.0[span.start.saturating_sub(1)]
            .end
            .max(reach.start - run.words[0].size * 6.0)
            .min(reach.start);
        let centres = (cell + reach.end) / 2.0..(reach.start + reach.end) / 2.0;
        let off_centre = (centres.start - run.centre()).max(run.centre() - centres.end).max(0.0);
        let off_edge = (run.left - reach.start).abs().min((run.right - reach.end).abs()) + run.words[0].size * 0.5;
        (!has_twice).then(|| off_centre.min(off_edge) / run.words[0].size)
    }

    /// Gives the runs that have no columns yet those that fit them best, in order.
    fn share_out(&self, runs: &[Run], own: &[usize], fixed: Vec<Option<Range<usize>>>) -> Vec<Range<usize>> {
        #[derive(Clone)]
        struct Plan {
            cost: f64,
            spans: Vec<Range<usize>>,
        }
        let width = self.columns.len();
        let cheaper = |known: Option<Plan>, plan: Plan| known.filter(|it| it.cost <= plan.cost).or(Some(plan));
        // The best plan that ends at each column.
        let mut plans = vec![None; width + 1];
        plans[0] = Some(Plan { cost: 0.0, spans: Vec::new() });
        for (at, run) in runs.iter().enumerate() {
            let options: Vec<Range<usize>> = match &fixed[at] {
                Some(span) => vec![span.clone()],
                None => (own[at].min(1)..=own[at])
                    .flat_map(|start| (own[at] + 1..=width).map(move |end| start..end))
                    .collect(),
            };
            let mut next = vec![None; width + 1];
            for span in options {
                let Some(misfit) = (if fixed[at].is_some() { Some(0.0) } else { self.misfit(run, &span) }) else {
                    continue;
                };
                let before = (0..=span.start)
                    .filter_map(|end| Some((plans[end].as_ref()?, (span.start - end) as f64 * UNGROUPED)));
                if let Some((plan, skipped)) = before.min_by(|a, b| (a.0.cost + a.1).total_cmp(&(b.0.cost + b.1))) {
                    let longer = Plan {
                        cost: plan.cost + skipped + misfit,
                        spans: [&plan.spans[..], std::slice::from_ref(&span)].concat(),
                    };
                    next[span.end] = cheaper(next[span.end].take(), longer);
                }
            }
            plans = next;
        }
        let whole = plans
            .into_iter()
            .enumerate()
            .filter_map(|(end, plan)| plan.map(|it| Plan { cost: it.cost + (width - end) as f64 * UNGROUPED, ..it }));
        whole.fold(None, cheaper).map_or_else(|| own.iter().map(|at| *at..at + 1).collect(), |plan| plan.spans)
    }
}
