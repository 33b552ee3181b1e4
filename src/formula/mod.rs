//! Formulas as a spreadsheet's user writes them.
//!
//! A [`Formula`] is parsed once. It then runs in a [`Scope`], which gives its names their values: on figures, so that
//! each step is in the record, or on plain numbers, for a file of any size. The two give the same result.

mod number;
mod parse;
mod printed;
mod run;
mod syntax;
#[cfg(test)]
mod tests;
mod tokens;
mod unit;
mod value;

use std::ops::Range;

pub use number::Number;
pub use printed::Part;
pub use run::{Aggregates, Scope, Stop, calculate};
pub use syntax::{Call, Form, NameId, Reference, Term};
pub use unit::Unit;
pub use value::{Column, Text, Value};

/// The most characters in a formula.
pub const LONGEST: usize = 2000;
/// The most operations, functions and brackets that stand one within another.
pub const DEEPEST: usize = 100;

/// A formula that has been parsed.
#[derive(Clone, Debug)]
pub struct Formula {
    text: String,
    root: syntax::Term,
    /// Each name that it uses, in the order written.
    pub names: Vec<Reference>,
    /// Where it first looks at the row before or after.
    pub other_row: Option<Range<usize>>,
    /// What it may not mean, though it can be run.
    pub doubts: Vec<Mistake>,
}

/// What is wrong with some part of a formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    pub message: String,
    pub hint: String,
    /// The bytes of the formula that it is about.
    pub span: Range<usize>,
}

impl Mistake {
    pub fn new(span: &Range<usize>, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { message: message.into(), hint: hint.into(), span: span.clone() }
    }
}

impl Formula {
    /// The formula as it was typed, on one line and without an opening `=`. A mistake's span lies in this.
    pub fn tidied(typed: &str) -> String {
        let text = typed.trim();
        let text = text.strip_prefix('=').unwrap_or(text).trim_start();
        text.replace(|c: char| c.is_whitespace() || c.is_control(), " ")
    }

    /// Parses a formula, with or without an opening `=`.
    pub fn parse(typed: &str) -> Result<Self, Mistake> {
        parse::formula(Self::tidied(typed))
    }

    /// Its outermost term, for one who compiles it.
    pub fn root(&self) -> &Term {
        &self.root
    }

    /// The formula as it was typed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it is one number or date and no more.
    pub fn is_a_value(&self) -> bool {
        self.root.is_a_number()
    }

    /// Whether it is one name and no more.
    pub fn is_a_name(&self) -> bool {
        matches!(self.root.form, syntax::Form::Name(_) | syntax::Form::Lookup(..))
    }
}
