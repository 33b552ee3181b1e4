//! The steps of a manual, compiled: a list of operations, each on the results of earlier ones.
//!
//! Every operation runs for every row. One that fails gives a result that is not a number, and so does each that uses
//! it, unless a choice passes it over. That is how a step that does not apply looks nothing up.

use indexmap::IndexSet;

use crate::figure::Operator;
use crate::formula::Call;

/// An operation's position in its program, and so its result.
pub type Register = usize;

/// One operation. Text is handled as its number among the labels, and a test as 1 or 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// A number in a formula, as its bits.
    Constant(u64),
    /// One of the manuals' constants.
    Given(usize),
    /// A reading of the book for a row, or a tally of its rows for a policy.
    Input(usize),
    /// The entry of a table that fits, counted from 1. It is 0 where none does.
    Find {
        table: usize,
        keys: Vec<KeyValue>,
    },
    Value {
        at: Place,
        entry: Register,
    },
    Interpolated {
        at: Place,
        entry: Register,
        amount: Register,
    },
    Binary(Operator, Register, Register),
    Choose {
        test: Register,
        then: Register,
        otherwise: Register,
    },
    Round(Register, u8),
    Call(Call, Vec<Register>),
    SameLabel(Register, Register),
    LabelOf(Register),
    NumberOf(Register),
}

/// A column of values in one of the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub table: usize,
    pub column: usize,
}

/// A risk's value for one key, in whichever forms the table's labels call for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct KeyValue {
    pub label: Option<Register>,
    pub number: Option<Register>,
}

/// Operations in the order that they are run. None stands twice, so what coverages or editions share is done once.
#[derive(Default)]
pub struct Program {
    pub operations: IndexSet<Operation>,
    /// The name of the step that first needed each.
    pub steps: Vec<String>,
}

impl Program {
    /// Adds an operation for some step, and gives where its result is.
    pub fn add(&mut self, operation: Operation, step: &str) -> Register {
        let (register, is_new) = self.operations.insert_full(operation);
        if is_new {
            self.steps.push(step.to_owned());
        }
        register
    }
}

impl Operation {
    /// The results that it uses.
    pub fn operands(&self) -> Vec<Register> {
        match self {
            Self::Constant(_) | Self::Given(_) | Self::Input(_) => Vec::new(),
            Self::Find { keys, .. } => keys.iter().flat_map(|key| key.label.into_iter().chain(key.number)).collect(),
            Self::Value { entry: only, .. } | Self::Round(only, _) | Self::LabelOf(only) | Self::NumberOf(only) => {
                vec![*only]
            }
            Self::Interpolated { entry: first, amount: second, .. }
            | Self::Binary(_, first, second)
            | Self::SameLabel(first, second) => vec![*first, *second],
            Self::Choose { test, then, otherwise } => vec![*test, *then, *otherwise],
            Self::Call(_, operands) => operands.clone(),
        }
    }
}

/// How a column of the book is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Want {
    Number,
    Label,
    /// A number, or yes or no.
    Test,
    /// A number to be compared with another for equality, which words are not.
    Comparable,
    IsBlank,
}

/// One column of the book, read in one way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reading {
    pub column: usize,
    pub want: Want,
}

/// How the rows of a policy make one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gathering {
    Sum,
    Least,
    Most,
    /// They must agree.
    Same,
    /// A sum that no premium rests on.
    Part,
}

impl Gathering {
    /// Whether a row that has no number for it cannot be rated. What must only be the same on every row is a fault if a
    /// policy's step turns out to need it.
    pub fn is_needed(self) -> bool {
        !matches!(self, Self::Same | Self::Part)
    }
}

/// A result of each row, gathered for its policy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tally {
    pub gathering: Gathering,
    pub register: Register,
}
