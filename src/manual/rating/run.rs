//! Running a program: traced for one risk, or on plain numbers for a batch of them.

use foldhash::HashMap;

use super::Rater;
use super::arithmetic::{Premium, combined, round_all, rounded, settled};
use super::lookup::{Found, position};
use super::program::{Operation, Program, Register};
use crate::figure::{Function, Operator};
use crate::formula::{Call, calculate};

/// A batch's results fit a core's own cache where they are about so many.
const RESULTS_IN_A_BATCH: usize = 1 << 15;
const MOST_REMEMBERED: usize = 1 << 16;

impl Rater<'_> {
    /// One operation's result for one risk. Both ways of running a program have their meaning from this.
    fn result<N: Premium>(&self, operation: &Operation, get: impl Fn(Register) -> N) -> N {
        let value = |register: Register| get(register).value();
        let or_none = |number: Option<N>| number.unwrap_or_else(|| N::constant(f64::NAN));
        match operation {
            Operation::Constant(bits) => N::constant(f64::from_bits(*bits)),
            Operation::Given(constant) => N::given(self.constants[*constant]),
            Operation::Input(_) => N::constant(f64::NAN),
            Operation::Find { table, keys } => N::constant(self.tables[*table].find(keys, value, &self.labels).into()),
            Operation::Value { at, entry } => or_none(self.tables[at.table].value(value(*entry), at.column, None)),
            Operation::Interpolated { at, entry, amount } => {
                or_none(self.tables[at.table].value(value(*entry), at.column, Some(get(*amount))))
            }
            Operation::Binary(operator, left, right) => combined(*operator, get(*left), get(*right)),
            Operation::Choose { test, then, otherwise } => N::call(Function::If, [*test, *then, *otherwise].map(get)),
            Operation::Round(number, places) => rounded(get(*number), *places),
            Operation::Call(call, operands) => match operands[..] {
                [only] => calculate(*call, &[get(only)]),
                [first, second] => calculate(*call, &[get(first), get(second)]),
                _ => calculate(*call, &operands.iter().copied().map(get).collect::<Vec<N>>()),
            },
            Operation::SameLabel(one, other) => N::constant(is_same(value(*one), value(*other))),
            Operation::LabelOf(number) => N::constant(self.label_of(value(*number))),
            Operation::NumberOf(label) => N::constant(self.labels.number(value(*label))),
        }
    }

    fn label_of(&self, number: f64) -> f64 {
        if number.is_finite() { self.labels.of(&(settled(number) + 0.0).to_string()) } else { f64::NAN }
    }

    /// Every result of a program for one risk.
    pub(super) fn run_one<N: Premium>(&self, program: &Program, mut input: impl FnMut(usize) -> N) -> Vec<N> {
        let mut results: Vec<N> = Vec::with_capacity(program.operations.len());
        for operation in &program.operations {
            results.push(match operation {
                Operation::Input(position) => input(*position),
                _ => self.result(operation, |register| results[register]),
            });
        }
        results
    }
}

/// One core's room to run a program over batches of rows.
pub struct Batch {
    /// The most rows at once.
    pub room: usize,
    rows: usize,
    /// Each operation's results in turn, in `room` places.
    results: Vec<f64>,
    found: Vec<Option<Found>>,
    combinations: Vec<u64>,
    labels_of: HashMap<u64, f64>,
}

impl Batch {
    /// Makes room for a program, and fills in its constants.
    pub fn new(rater: &Rater, program: &Program) -> Self {
        let room = (RESULTS_IN_A_BATCH / program.operations.len().max(1)).clamp(32, 512);
        let constant = |operation: &Operation| match operation {
            Operation::Constant(_) | Operation::Given(_) => rater.result(operation, |_| f64::NAN),
            _ => f64::NAN,
        };
        Self {
            room,
            rows: 0,
            results: program.operations.iter().flat_map(|it| std::iter::repeat_n(constant(it), room)).collect(),
            found: rater.tables.iter().map(|_| None).collect(),
            combinations: Vec::new(),
            labels_of: HashMap::default(),
        }
    }

    /// An operation's results for the last batch.
    #[inline]
    pub fn results(&self, register: Register) -> &[f64] {
        &self.results[register * self.room..][..self.rows]
    }

    /// Runs the program for so many rows. `input` fills in the values of one of its inputs.
    pub fn run(&mut self, rater: &Rater, program: &Program, rows: usize, mut input: impl FnMut(usize, &mut [f64])) {
        self.rows = rows;
        let room = self.room;
        for (register, operation) in program.operations.iter().enumerate() {
            let (earlier, later) = self.results.split_at_mut(register * room);
            let results = &mut later[..rows];
            let of = |register: Register| &earlier[register * room..][..rows];
            match operation {
                Operation::Constant(_) | Operation::Given(_) => {}
                Operation::Input(number) => input(*number, results),
                Operation::Find { table, keys } => {
                    let found = self.found[*table].get_or_insert_with(|| rater.tables[*table].nothing_found());
                    rater.tables[*table].find_all(keys, of, &rater.labels, found, &mut self.combinations, results);
                }
                Operation::Value { at, entry } => {
                    let values = &rater.tables[at.table].values[at.column];
                    each(results, of(*entry), |entry| values[position(entry)]);
                }
                Operation::Binary(Operator::Multiply, left, right) => {
                    // Adding zero times the product turns an overflow into no number, as the operator does.
                    pairs(results, of(*left), of(*right), |left, right| left * right + 0.0 * (left * right));
                }
                Operation::Binary(Operator::Add, left, right) => {
                    pairs(results, of(*left), of(*right), |left, right| combined(Operator::Add, left, right));
                }
                Operation::Binary(operator, left, right) => {
                    pairs(results, of(*left), of(*right), |left, right| combined(*operator, left, right));
                }
                Operation::Choose { test, then, otherwise } => choose(results, of(*test), of(*then), of(*otherwise)),
                Operation::SameLabel(one, other) => pairs(results, of(*one), of(*other), is_same),
                Operation::Round(number, places) => round_all(of(*number), *places, results),
                Operation::Call(call @ (Call::Min | Call::Max), operands) if let [left, right] = operands[..] => {
                    let takes_left = |left: f64, right: f64| {
                        left.is_nan() || (left < right) == (*call == Call::Min) && !right.is_nan()
                    };
                    pairs(
                        results,
                        of(left),
                        of(right),
                        |left, right| if takes_left(left, right) { left } else { right },
                    );
                }
                Operation::LabelOf(number) => {
                    let known = &mut self.labels_of;
                    if known.len() > MOST_REMEMBERED {
                        known.clear();
                    }
                    each(results, of(*number), |it| *known.entry(it.to_bits()).or_insert_with(|| rater.label_of(it)));
                }
                _ => {
                    for (row, result) in results.iter_mut().enumerate() {
                        *result = rater.result(operation, |register| earlier[register * room + row]);
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn is_same(one: f64, other: f64) -> f64 {
    if one.is_nan() || other.is_nan() { f64::NAN } else { (one == other).into() }
}

#[inline(always)]
fn each(results: &mut [f64], numbers: &[f64], mut result_of: impl FnMut(f64) -> f64) {
    results.iter_mut().zip(numbers).for_each(|(result, number)| *result = result_of(*number));
}

#[inline(always)]
fn pairs(results: &mut [f64], left: &[f64], right: &[f64], result_of: impl Fn(f64, f64) -> f64) {
    for ((result, left), right) in results.iter_mut().zip(left).zip(right) {
        *result = result_of(*left, *right);
    }
}

fn choose(results: &mut [f64], tests: &[f64], then: &[f64], otherwise: &[f64]) {
    for (((result, test), then), otherwise) in results.iter_mut().zip(tests).zip(then).zip(otherwise) {
        let chosen = if *test == 0.0 { *otherwise } else { *then };
        *result = if test.is_nan() { f64::NAN } else { chosen };
    }
}
