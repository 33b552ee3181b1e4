//! Telling a total from a row of data: by what it adds up to, by its label, and by the cells that it lacks.

use std::collections::{HashMap, HashSet};

use super::header::Header;
use super::headings::is_figure;
use super::line::Line;
use super::row::Row;
use crate::diagnostic::{Diagnostic, Place};
use crate::figure::round;
use crate::input::slug;

/// A subtotal can reach back over so many others.
const MOST_MARKS: usize = 64;
/// How many rows show what a column is like.
const ROWS_SEEN: usize = 5000;
/// A sum that agrees in so many digits seldom does so by chance.
const FEWEST_DIGITS: usize = 4;
const TOTAL: [&str; 5] = ["total", "totals", "subtotal", "subtotals", "grandtotal"];
/// Words that make `Total` no less plain.
const SCOPE: [&str; 20] = [
    "grand",
    "sub",
    "all",
    "overall",
    "statewide",
    "countrywide",
    "state",
    "company",
    "book",
    "report",
    "column",
    "years",
    "territories",
    "classes",
    "policies",
    "claims",
    "rows",
    "for",
    "of",
    "the",
];
const WHOLE: [&str; 5] = ["all", "overall", "statewide", "countrywide", "combined"];
const AVERAGE: [&str; 4] = ["average", "avg", "mean", "median"];
const STATISTICS: [&str; 10] =
    ["max", "maximum", "min", "minimum", "std", "stdev", "stddev", "std-dev", "standard-deviation", "variance"];
/// A row that is this near to the sum of so many others may be their total, rounded.
const NEARLY: f64 = 1e-3;
const FEWEST_ROWS_TO_NEAR: u64 = 20;
const WEIGHTING: [&str; 5] = ["simple", "straight", "weighted", "wtd", "volume"];

/// What a label says of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Label {
    /// `Total:` or `Statewide Total`.
    Plain,
    /// `Total Limits` or `SUM`, which can name a row of data too.
    Possible,
    /// `Average`, which can be a class.
    Average,
    /// `Max` or `StdDev` under records. In a table of rates, `Maximum` is a row like the others.
    Statistic,
    /// `All` or `Statewide`, which only the figures can show to be a total.
    Whole,
}

/// Whether a text is an id such as `changes.total.filed`, whose words are no label.
fn is_id(text: &str) -> bool {
    text.trim_end_matches('.').contains('.') && !text.contains(' ')
}

impl Label {
    fn of(text: &str) -> Option<Self> {
        if is_id(text) {
            return None;
        }
        let words = slug(text);
        let has = |list: &[&str]| words.split('-').any(|word| list.contains(&word));
        let rest_is_scope = |list: &[&str]| words.split('-').all(|word| list.contains(&word) || SCOPE.contains(&word));
        if has(&TOTAL) {
            Some(if rest_is_scope(&TOTAL) { Self::Plain } else { Self::Possible })
        } else if words.split('-').next() == Some("sum") {
            Some(Self::Possible)
        } else if (has(&AVERAGE)
            && words
                .split('-')
                .all(|word| AVERAGE.contains(&word) || SCOPE.contains(&word) || WEIGHTING.contains(&word)))
            || words == "count"
        {
            Some(Self::Average)
        } else if STATISTICS.contains(&words.as_str()) {
            Some(Self::Statistic)
        } else {
            (has(&WHOLE) && rest_is_scope(&WHOLE)).then_some(Self::Whole)
        }
    }
}

/// Whether a cell is worth a closer look for a label. This is asked of every row of a large file.
#[inline(always)]
pub fn may_be_label(cell: &[u8]) -> bool {
    let lower = |letters: &[u8; 3]| letters.map(|byte| byte | 0x20);
    let (Some(start), Some(end)) = (cell.first_chunk().map(lower), cell.last_chunk().map(lower)) else { return false };
    matches!(&start, b"tot" | b"sub" | b"sum" | b"ave" | b"avg" | b"mea" | b"max" | b"min" | b"std")
        || matches!(&end, b"tal" | b"als" | b"al:" | b"ls:" | b"al*" | b"unt" | b"ian" | b"age")
}

/// What the other rows have in a column.
#[derive(Clone, Copy)]
struct Habit {
    /// Its values are a few words that come again and again, such as types of loss.
    is_category: bool,
    /// A label such as `Total` is one of those words.
    has_label_as_value: bool,
    /// Its values are numbers or dates.
    is_of_figures: bool,
}

/// The sums of the amounts down to some row.
#[derive(Clone)]
struct Mark {
    rows: u64,
    sums: Vec<f64>,
}

/// Where a row has its label, and whether it has an amount above any since the last total.
struct Labelled {
    position: usize,
    is_first: bool,
    is_largest: bool,
}

pub enum Verdict {
    Data,
    Total,
    /// A total if no row of data follows.
    TotalIfLast,
}

pub struct Totals<'a> {
    sample: &'a [Line],
    amounts: Vec<usize>,
    labels: Vec<usize>,
    /// The columns that every sampled row of data fills.
    pub always_filled: Vec<usize>,
    habits: HashMap<usize, Habit>,
    /// Whether every row can be looked at closely.
    is_small: bool,
    now: Mark,
    /// At the start, and at each total since.
    marks: Vec<Mark>,
    /// The largest of each amount since the last total.
    largest: Vec<f64>,
    /// A total that stood above all the rows, with its amounts.
    leading: Option<(Diagnostic, Vec<f64>)>,
    /// The first row, if it has no label, which may yet turn out to be the total of the others.
    first: Option<(Place, Vec<f64>)>,
    warnings: Vec<Diagnostic>,
}

fn ties(stated: f64, sum: f64) -> bool {
    // A total of rounded rows can be a unit out.
    (stated - sum).abs() <= (stated.abs() * 1e-6).max(if stated.abs() >= 1e4 { 1.0 } else { 0.0 })
}

fn significant_digits(values: &[f64]) -> usize {
    values.iter().map(|value| value.to_string().replace(['.', '-'], "").trim_matches('0').len()).sum()
}

/// Whether `sums` are all the amounts that a row states.
fn is_all(sums: &[f64], stated: &[f64]) -> bool {
    !sums.is_empty() && sums.len() == stated.iter().filter(|amount| !amount.is_nan() && **amount != 0.0).count()
}

/// The warning for a total that is known only by its figures.
pub fn unlabelled(place: &Place) -> Diagnostic {
    Diagnostic::warning("this row is the sum of those above it, and is left out").at(place).hint("label it `Total`")
}

fn has_label(line: &Line) -> bool {
    line.filled().any(|at| may_be_label(line.field(at)) && Label::of(&line.text(at)).is_some())
}

impl<'a> Totals<'a> {
    /// `rows` are the table's first.
    pub fn new(header: &Header, rows: &'a [Line], is_small: bool) -> Self {
        let (sample, amounts) = (&rows[..rows.len().min(ROWS_SEEN)], header.summed());
        let numbers = header.amounts();
        let has_figure = |line: &Line| numbers.iter().any(|at| line.field(*at).iter().any(u8::is_ascii_digit));
        // The last row may be a total with no label.
        let above_last = &sample[..sample.len().saturating_sub(1)];
        let data: Vec<&Line> = above_last.iter().filter(|line| has_figure(line) && !has_label(line)).collect();
        let is_always_filled = |at: &usize| data.len() > 1 && data.iter().all(|line| !line.field(*at).is_empty());
        let start = Mark { rows: 0, sums: vec![0.0; amounts.len()] };
        Self {
            always_filled: (0..header.slots.len()).filter(is_always_filled).collect(),
            largest: vec![f64::NEG_INFINITY; amounts.len()],
            labels: header.labels(),
            habits: HashMap::new(),
            marks: vec![start.clone()],
            now: start,
            leading: None,
            first: None,
            warnings: Vec::new(),
            sample,
            amounts,
            is_small,
        }
    }

    /// Counts a row of data.
    #[inline(always)]
    pub fn add(&mut self, amounts: &[f64]) {
        self.now.rows += 1;
        for ((position, sum), largest) in self.amounts.iter().zip(&mut self.now.sums).zip(&mut self.largest) {
            let amount = amounts[*position];
            if !amount.is_nan() {
                *sum += amount;
                *largest = if amount > *largest { amount } else { *largest };
            }
        }
    }

    /// Whether no row could be a total by its size, among some whose largest amounts these are.
    pub fn admits(&self, largest: &[f64]) -> bool {
        let is_small = |(column, amount): (usize, &f64)| {
            *amount <= self.largest[column] || amount * 2.0 <= self.sum_since_total(column)
        };
        self.rows_since_total() > 1 && largest.iter().enumerate().all(is_small)
    }

    /// Counts many rows of data.
    pub fn add_all(&mut self, rows: u64, sums: &[f64], largest: &[f64]) {
        self.now.rows += rows;
        self.now.sums.iter_mut().zip(sums).for_each(|(sum, more)| *sum += more);
        self.largest.iter_mut().zip(largest).for_each(|(most, other)| *most = most.max(*other));
    }

    /// Whether a row lacks a cell that the rows of data all have.
    pub fn lacks_cells(&self, line: &Line) -> bool {
        self.always_filled.iter().any(|at| line.field(*at).is_empty())
    }

    #[inline(always)]
    pub fn judge(&mut self, row: &Row, has_amount: bool) -> Verdict {
        // A total is larger than any of its rows, and about as large as all of them, which few rows of a large file are.
        let is_largest = self.amounts.iter().enumerate().any(|(column, at)| {
            row.amounts[*at] > self.largest[column] && row.amounts[*at] * 2.0 > self.sum_since_total(column)
        });
        let first = row.line.field(0);
        let may_have_label = may_be_label(first) || (first.is_empty() && !has_amount);
        if self.is_small || is_largest || may_have_label || self.may_be_subtotal(has_amount) {
            return self.judge_closely(row, is_largest);
        }
        Verdict::Data
    }

    fn sum_since_total(&self, column: usize) -> f64 {
        self.now.sums[column] - self.marks.last().map_or(0.0, |mark| mark.sums[column])
    }

    /// The subtotal of a single row is no larger than that row.
    #[inline]
    fn may_be_subtotal(&self, has_amount: bool) -> bool {
        has_amount && self.marks.len() > 1 && self.rows_since_total() <= 1
    }

    fn rows_since_total(&self) -> u64 {
        self.now.rows - self.marks.last().map_or(0, |mark| mark.rows)
    }

    fn stated(&self, row: &Row) -> Vec<f64> {
        self.amounts.iter().map(|at| row.amounts[*at]).collect()
    }

    /// The amounts of a row that are each the sum of the rows since one mark, at least `fewest_rows` back.
    fn sums_among(&self, stated: &[f64], fewest_rows: u64) -> Vec<f64> {
        let tying = |mark: &Mark| {
            let sums = self.now.sums.iter().zip(&mark.sums).map(|(now, before)| now - before);
            let ties = stated.iter().zip(sums).filter(|(stated, sum)| **stated != 0.0 && ties(**stated, *sum));
            ties.map(|(stated, _)| *stated).collect::<Vec<_>>()
        };
        let marks = self.marks.iter().filter(|mark| self.now.rows >= mark.rows + fewest_rows);
        marks.map(tying).max_by_key(Vec::len).unwrap_or_default()
    }

    #[cold]
    fn judge_closely(&mut self, row: &Row, is_largest: bool) -> Verdict {
        let line = row.line;
        let first = line.filled().next().unwrap_or(0);
        let is_worth_reading = |at: &usize| {
            (self.is_small || is_largest || may_be_label(line.field(*at)))
                && line.field(*at).iter().any(u8::is_ascii_alphabetic)
        };
        match line.filled().filter(is_worth_reading).find_map(|at| Some((at, Label::of(&line.text(at))?))) {
            None => self.judge_unlabelled(row),
            Some((position, label)) => {
                self.judge_labelled(row, label, Labelled { position, is_first: position == first, is_largest })
            }
        }
    }

    /// With no label, a total must be the sum in every amount, and either lack its names or agree in many digits.
    fn judge_unlabelled(&mut self, row: &Row) -> Verdict {
        let stated = self.stated(row);
        if self.now.rows == 0 {
            self.first = Some((row.place(), stated.clone()));
        }
        let sums = self.sums_among(&stated, 2);
        if !is_all(&sums, &stated) {
            if self.is_near_sum(&stated) {
                let warning = Diagnostic::warning("this row is nearly the sum of those above it, and is read as data");
                self.warn(warning.at(&row.place()).hint("if it is a total, label it `Total`"));
            }
            return Verdict::Data;
        }
        let names = || self.labels.iter().map(|at| row.line.text(*at));
        if self.lacks_cells(row.line) && names().all(|name| name.is_empty()) {
            return self.close(row, &stated, None);
        }
        // In a small table, a row that has its year, its limit or its id is data whatever it holds.
        if self.rows_since_total() < 3 && self.marks.len() == 1
            || (self.is_small && names().any(|name| is_figure(&name) || is_id(&name)))
        {
            return Verdict::Data;
        }
        match significant_digits(&sums) {
            ..FEWEST_DIGITS => Verdict::Data,
            digits if digits == FEWEST_DIGITS || self.is_small => Verdict::TotalIfLast,
            _ => {
                self.warn(unlabelled(&row.place()));
                self.close(row, &stated, None)
            }
        }
    }

    fn is_near_sum(&self, stated: &[f64]) -> bool {
        let is_near = |(stated, sum): &(&f64, &f64)| **sum > 0.0 && (**stated - **sum).abs() <= **sum * NEARLY;
        let sums: Vec<f64> = stated.iter().zip(&self.now.sums).filter(is_near).map(|(stated, _)| *stated).collect();
        self.now.rows >= FEWEST_ROWS_TO_NEAR && is_all(&sums, stated)
    }

    fn judge_labelled(
        &mut self,
        row: &Row,
        label: Label,
        Labelled { position, is_first, is_largest }: Labelled,
    ) -> Verdict {
        let (line, stated, habit) = (row.line, self.stated(row), self.habit(position));
        let has_subtotals = self.marks.len() > 1;
        let sums = self.sums_among(&stated, if has_subtotals && label == Label::Plain { 1 } else { 2 });
        let (is_sum, lacks_cells) = (is_all(&sums, &stated), self.lacks_cells(line));
        // A row that says whose it is, as one of a coverage named `SUM` does, is data.
        let mut others = self.labels.iter().filter(|at| **at != position).peekable();
        let is_identified = others.peek().is_some() && others.all(|at| !line.field(*at).is_empty()) && !lacks_cells;
        // Beside ratios, which do not add up, one long sum is enough.
        let has_sum = is_sum || (significant_digits(&sums) >= 3 && !habit.has_label_as_value);
        let stands_apart = is_first && !is_identified && !habit.has_label_as_value;
        let is_unlike_data = lacks_cells || habit.is_of_figures;
        let is_among_identifiers = !self.labels.contains(&position) && !habit.is_category;
        let follows_total = has_subtotals && self.rows_since_total() == 0;
        let is_total = match label {
            Label::Plain if is_sum && (!is_identified || significant_digits(&sums) >= FEWEST_DIGITS) => true,
            Label::Plain if stands_apart => lacks_cells || !habit.is_category,
            Label::Plain => lacks_cells && is_largest && !habit.has_label_as_value,
            Label::Possible => (has_sum && !is_identified) || (stands_apart && is_unlike_data),
            Label::Statistic if self.is_small => false,
            Label::Average | Label::Statistic => {
                stands_apart && (is_unlike_data || follows_total || is_among_identifiers)
            }
            Label::Whole => has_sum && !is_identified,
        };
        if is_total {
            return self.close(row, &stated, Some(label));
        }
        let is_most = stated.iter().zip(&self.now.sums).any(|(stated, sum)| *sum > 0.0 && *stated > sum * 0.9);
        if is_most && self.now.rows >= 10 && !habit.has_label_as_value {
            let message =
                format!("the row `{}` is not the sum of the others, and is read as data", line.text(position));
            self.warn(Diagnostic::warning(message).at(&row.place()).hint("remove it if it is a total"));
        }
        Verdict::Data
    }

    fn warn(&mut self, warning: Diagnostic) {
        self.warnings.extend((self.warnings.len() < 5).then_some(warning));
    }

    /// Leaves out a total, and checks it.
    fn close(&mut self, row: &Row, stated: &[f64], label: Option<Label>) -> Verdict {
        let is_sum = !matches!(label, Some(Label::Average | Label::Statistic));
        if is_sum && self.now.rows == 0 {
            self.leading =
                Some((Diagnostic::warning("this total is not the sum of its rows").at(&row.place()), stated.to_vec()));
        } else if is_sum {
            let misses = self.misses(stated);
            for (column, sum) in misses {
                let message = format!("this total is {}, but its rows add up to {}", stated[column], round(sum, 8));
                let place = row.medium.place(row.line, self.amounts[column]);
                self.warn(
                    Diagnostic::warning(message)
                        .at(&place)
                        .hint("the rows are used: check that none is missing, or rename this one if it is no total"),
                );
            }
        }
        if self.marks.len() == MOST_MARKS {
            self.marks.remove(1);
        }
        self.marks.push(self.now.clone());
        self.largest.fill(f64::NEG_INFINITY);
        Verdict::Total
    }

    /// The amounts of a total that are no sum of its rows, each with the nearest sum. A ratio's total is an average.
    fn misses(&self, stated: &[f64]) -> Vec<(usize, f64)> {
        let has_a_sum = !self.sums_among(stated, 1).is_empty();
        let miss = |(column, stated): (usize, &f64)| {
            let marks = self.marks.iter().filter(|mark| mark.rows < self.now.rows);
            let sums = marks.map(|mark| self.now.sums[column] - mark.sums[column]);
            let nearest = sums.min_by(|one, other| (one - stated).abs().total_cmp(&(other - stated).abs()))?;
            let is_average = has_a_sum && *stated <= self.largest[column];
            (!stated.is_nan() && !ties(*stated, nearest) && !is_average).then_some((column, nearest))
        };
        stated.iter().enumerate().filter_map(miss).collect()
    }

    fn habit(&mut self, position: usize) -> Habit {
        if let Some(habit) = self.habits.get(&position) {
            return *habit;
        }
        let whole = self.sample.iter().filter(|line| !self.lacks_cells(line) && !line.field(position).is_empty());
        let (labels, others): (Vec<_>, Vec<_>) =
            whole.map(|line| line.text(position)).partition(|text| Label::of(text).is_some());
        let distinct = others.iter().collect::<HashSet<_>>().len();
        let is_of_figures =
            !others.is_empty() && others.iter().filter(|text| is_figure(text)).count() * 10 >= others.len() * 8;
        let is_category = !is_of_figures && distinct * 2 <= others.len() && (!others.is_empty() || labels.len() > 1);
        let habit = Habit { is_category, has_label_as_value: is_category && labels.len() > 1, is_of_figures };
        *self.habits.entry(position).or_insert(habit)
    }

    /// What is amiss, once every row has been seen.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        if let Some((place, stated)) = self.first.take().filter(|_| self.now.rows > 3) {
            let is_half = |(stated, sum): &(&f64, &f64)| **stated != 0.0 && ties(**stated, **sum - **stated);
            let sums: Vec<f64> = stated.iter().zip(&self.now.sums).filter(is_half).map(|(stated, _)| *stated).collect();
            if is_all(&sums, &stated) && significant_digits(&sums) > FEWEST_DIGITS {
                let error = Diagnostic::error("the first row is the sum of all the others").at(&place);
                self.warnings.push(error.hint("label it `Total`, or remove it"));
            }
        }
        if let Some((warning, stated)) = self.leading.take().filter(|_| self.marks.len() == 2)
            && !self.misses(&stated).is_empty()
        {
            self.warn(warning.hint("the rows are used: check that none is missing"));
        }
        self.warnings
    }
}
