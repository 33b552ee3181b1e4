//! Rating policies by a manual.
//!
//! The [`steps`] of one edition or two are compiled into one [`program`] for a row and one for a policy. Those [`run`]
//! on plain numbers for a [`book`], and traced for a [`worksheet`].

mod arithmetic;
mod book;
mod faults;
mod labels;
mod ledger;
mod lookup;
mod names;
mod program;
mod rows;
mod run;
mod steps;
mod strays;
mod summary;
mod terms;
#[cfg(test)]
mod tests;
mod worksheet;

use indexmap::{IndexMap, IndexSet};

pub use arithmetic::settled;
pub use book::{OnFault, RatedBook, policy_column};
pub use rows::{Binding, BoundColumn, RatedRows};
pub use summary::{Against, Difference, Summary, Totals, change};
pub use worksheet::{Rating, WorkedStep, Worksheet};

use super::edition::Edition;
use crate::diagnostic::Place;
use crate::figure::Figure;
use crate::input::{Key, Reader, Typed};
use labels::Labels;
use lookup::Lookup;
use program::{Program, Reading, Register, Tally, Want};
use steps::{Compiler, Scope};

/// One edition or two, compiled.
#[derive(Default)]
pub struct Rater<'a> {
    tables: Vec<Lookup<'a>>,
    constants: Vec<Figure>,
    labels: Labels,
    /// The columns that a book must have.
    pub columns: IndexMap<Key, BookColumn>,
    readings: IndexSet<Reading>,
    rows: Program,
    tallies: IndexSet<Tally>,
    /// Further results of each row, which no policy keeps.
    measures: Vec<Register>,
    policies: Program,
    /// One for each edition.
    plans: Vec<Plan>,
    strays: strays::Strays,
}

/// A column of the book that a manual reads.
pub struct BookColumn {
    pub name: String,
    is_number: bool,
    /// Where it is first needed.
    place: Place,
}

/// Where one edition's results are.
struct Plan {
    /// For each coverage, its steps, whether it is bought, and its premium.
    row_steps: Vec<Vec<Taken>>,
    is_bought: Vec<Option<Register>>,
    premiums: Vec<Register>,
    /// The tally of each coverage, where those are kept.
    coverage_tallies: Vec<usize>,
    /// How many operations the rows' program had once it was compiled.
    row_operations: usize,
    sum_tally: usize,
    before_policy_steps: Register,
    policy_steps: Vec<Taken>,
    premium: Register,
}

/// Where one step's results are.
#[derive(Clone)]
struct Taken {
    /// Its position in the manual.
    step: usize,
    applies: Option<Register>,
    operand: Option<Register>,
    premium: Register,
    finds: Vec<Register>,
}

/// What a rater keeps beside each policy's premium.
#[derive(Clone, Copy, Default)]
pub struct Keeping<'k> {
    pub by_coverage: bool,
    /// In the terms of the last edition.
    pub measures: &'k [Measure],
}

/// Something that is asked of each row beside its premium.
pub enum Measure {
    Number(Typed),
    /// Its value as a text's number.
    Label(Typed),
    /// The entry that it takes of the table at some position, counted from 1. It is 0 for none. The formula is for messages.
    Entry(usize, Typed),
}

impl<'a> Rater<'a> {
    /// Compiles the editions, and reports what is wrong with their steps.
    pub fn new(editions: &[&'a Edition], keeping: Keeping, reader: &mut Reader) -> Option<Self> {
        let mut rater = Self::default();
        let plans = crate::input::every(editions.iter().enumerate().map(|(position, edition)| {
            let mut compiler = Compiler::new(&mut rater, edition);
            let plan = compiler.plan(keeping.by_coverage, reader)?;
            compiler.scope = Scope::Row;
            for measure in keeping.measures.iter().filter(|_| position + 1 == editions.len()) {
                let register = match measure {
                    Measure::Number(formula) => compiler.formula(formula, Want::Number, reader)?,
                    Measure::Label(formula) => compiler.formula(formula, Want::Label, reader)?,
                    Measure::Entry(table, formula) => compiler.entry_of_row(*table, formula),
                };
                compiler.rater.measures.push(register);
            }
            compiler.report_doubts(reader);
            Some(plan)
        }))?;
        Some(Self { plans, strays: strays::Strays::of(&rater), ..rater })
    }

    /// A row's measures, from its results.
    pub fn measures<'r>(&self, results: &'r [f64]) -> &'r [f64] {
        &results[self.tallies.len()..]
    }

    /// A row's premium in an edition before its policy's steps: in one coverage, where those are kept, or else in all.
    /// The same goes for a policy's tallies.
    pub fn premium_within(&self, results: &[f64], edition: usize, coverage: Option<usize>) -> f64 {
        let plan = &self.plans[edition];
        results[coverage.map_or(plan.sum_tally, |coverage| plan.coverage_tallies[coverage])]
    }

    /// The text that a label's measure stands for.
    pub fn words(&self, label: f64) -> String {
        if label.is_nan() { String::new() } else { self.labels.words(label) }
    }

    /// The words that put a fault in the proposed edition.
    fn in_edition(&self, edition: usize) -> &'static str {
        if edition == 0 { "" } else { "in the proposed manual, " }
    }

    /// The edition that first needed a result of a row.
    fn edition_of(&self, register: Register) -> usize {
        self.plans.iter().position(|plan| register < plan.row_operations).unwrap_or(0)
    }
}
