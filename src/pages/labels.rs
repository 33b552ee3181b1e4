//! Which of a table's columns say what a row is, and which give its rates.

use std::collections::HashSet;

use super::model::{RateTable, Value};
use super::text::{has_digit, is_factor, is_figure, is_number, mostly, terms};

const MOST_LABELS: usize = 8;
/// The words of a heading over the end of a band, whose numbers are labels even with decimals.
const BOUNDS: [&str; 12] =
    ["min", "minimum", "max", "maximum", "from", "to", "through", "thru", "low", "high", "lower", "upper"];
const KEYS: [&str; 4] = ["deductible", "limit", "age", "year"];

/// How many of the first columns label a row.
#[derive(Clone, Copy, Debug, Default)]
pub struct Labels {
    /// As many as it takes to tell the rows apart.
    pub telling: usize,
    /// With any description after them.
    pub naming: usize,
}

impl RateTable {
    fn is_headed(&self, column: usize, words: &[&str]) -> bool {
        terms(&self.headings[column]).iter().any(|term| words.contains(&term.as_str()))
    }

    /// Whether a column holds factors or money, and its heading does not make labels of them.
    fn holds_rates(&self, column: usize) -> bool {
        let is_rate = |text: &str| is_factor(text) || (text.contains('$') && is_number(text));
        mostly(self.column(column), is_rate) && !self.is_headed(column, &BOUNDS) && !self.is_headed(column, &KEYS)
    }

    fn holds_words(&self, column: usize) -> bool {
        mostly(self.column(column), |text| !is_figure(text) || (has_digit(text) && !is_number(text) && text.len() < 8))
    }

    /// Whether a column can help to tell apart the rows that have these keys, of which `distinct` differ. One with
    /// decimals can if its heading says so, or if it rises within each of the groups that the keys leave.
    fn could_label(&self, column: usize, keys: &[String], distinct: usize) -> bool {
        let number = |row: usize| self.rows[row].values[column].number;
        let rises = (1..keys.len()).all(|row| keys[row] != keys[row - 1] || number(row) >= number(row - 1));
        !mostly(self.column(column), is_factor) || !self.holds_rates(column) || (distinct * 2 <= keys.len() && rises)
    }

    /// The labels among these columns. The last column is never one, unless it is the only one.
    pub fn labels(&self, columns: &[usize]) -> Labels {
        let most = columns.len().saturating_sub(1).min(MOST_LABELS);
        let mut keys: Vec<String> = self.rows.iter().map(|row| row.section.clone()).collect();
        let mut distinct: Vec<usize> = Vec::new();
        for column in columns[..most].iter().copied() {
            if distinct.last().is_some_and(|count| *count == keys.len() || !self.could_label(column, &keys, *count)) {
                break;
            }
            keys.iter_mut().zip(&self.rows).for_each(|(key, row)| key.extend(["|", &row.values[column].text]));
            distinct.push(keys.iter().collect::<HashSet<_>>().len());
        }
        // A label that is given twice does not make a label of the rate beside it.
        let best = distinct.last().copied().unwrap_or(0);
        let is_enough = |count: &usize| {
            distinct[count - 1] == best || (distinct[count - 1] * 10 >= best * 8 && self.holds_rates(columns[*count]))
        };
        let telling = (1..=distinct.len()).find(is_enough).unwrap_or(columns.len().min(1));
        let describes = |at: &usize| {
            self.holds_words(columns[*at])
                || (self.is_headed(columns[*at], &BOUNDS) && self.is_headed(columns[at - 1], &BOUNDS))
        };
        Labels { telling, naming: telling + (telling..most).take_while(describes).count() }
    }

    /// Puts first a column of labels that stands among the factors, as an age does between two sexes.
    pub(super) fn lead_with_labels(&mut self) {
        let is_factors = |at: usize| self.holds_rates(at) && mostly(self.column(at), is_factor);
        let others: Vec<usize> = (0..self.headings.len()).filter(|at| !is_factors(*at)).collect();
        let [labels] = others[..] else { return };
        if self.rows.len() > 2
            && self.column(labels).collect::<HashSet<_>>().len() == self.rows.len()
            && (2..self.headings.len() - 1).contains(&labels)
        {
            self.headings[..=labels].rotate_right(1);
            self.rows.iter_mut().for_each(|row| row.values[..=labels].rotate_right(1));
        }
    }

    /// Gives each row the labels that are printed only on the first row of its group.
    pub(super) fn carry_labels(&mut self) {
        let width = self.headings.len();
        let labels = (0..width.saturating_sub(1).min(MOST_LABELS)).take_while(|at| *at == 0 || !self.holds_rates(*at));
        let labels = labels.count();
        // A blank among whole numbers may be a rate that is not given.
        let carried =
            (0..labels).take_while(|at| *at == 0 || !mostly(self.column(*at), is_number) || self.is_headed(*at, &KEYS));
        let carried = carried.count();
        for below in 1..self.rows.len() {
            let blanks = self.rows[below].values.iter().take_while(|it| it.text.is_empty() || it.is_carried).count();
            if blanks >= labels || self.rows[below].section != self.rows[below - 1].section {
                continue;
            }
            for column in 0..blanks.min(carried) {
                let above = self.rows[below - 1].values[column].clone();
                self.rows[below].values[column] = Value { is_carried: !above.text.is_empty(), ..above };
            }
        }
    }
}
