//! Compiling the formula of a step.

use super::program::{Gathering, Operation, Register, Want};
use super::steps::{Compiler, Scope};
use crate::diagnostic::Diagnostic;
use crate::figure::Operator;
use crate::formula::{Call, Form, Mistake, Term};
use crate::input::Typed;

/// The most terms in one formula, with those of the variables and the keys that it uses.
const MOST_TERMS: usize = 20_000;

/// A result, or what is wrong with the formula.
pub type Compiled<T = Register> = Result<T, Box<Diagnostic>>;

/// What a term gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gives {
    Number,
    Text,
    /// It is a column of the book, which can be read as either.
    Either,
}

/// The error for a part of a formula.
pub fn wrong<T>(formula: &Typed, term: &Term, message: String, hint: impl Into<String>) -> Compiled<T> {
    Err(formula.error(&Mistake::new(&term.span, message, hint)).into())
}

impl Compiler<'_, '_> {
    /// A number or a text, in the form that is wanted.
    pub fn converted(&mut self, register: Register, is_text: bool, want: Want) -> Register {
        match (want, is_text) {
            (Want::IsBlank, _) => self.constant(0.0),
            (Want::Label, false) => self.add(Operation::LabelOf(register)),
            (Want::Number | Want::Test | Want::Comparable, true) => self.add(Operation::NumberOf(register)),
            _ => register,
        }
    }

    /// A text's number.
    pub fn label(&mut self, words: &str) -> Register {
        let label = self.rater.labels.add(words);
        self.constant(label as f64)
    }

    /// Compiles a part of a formula.
    pub fn term(&mut self, formula: &Typed, term: &Term, want: Want) -> Compiled {
        self.terms += 1;
        if self.terms > MOST_TERMS {
            let message =
                format!("with the variables that it uses, a formula goes past the limit of {MOST_TERMS} terms");
            return wrong(formula, term, message, "work part of it out in a step of its own");
        }
        let number = match &term.form {
            Form::Name(name) => return self.name(formula, term, &formula.formula.names[*name].parts, want),
            Form::Call(Call::If, arguments) => {
                let test = self.term(formula, &arguments[0], Want::Test)?;
                let then = self.term(formula, &arguments[1], want)?;
                let otherwise = self.term(formula, &arguments[2], want)?;
                return Ok(self.choose(Some(test), then, otherwise));
            }
            Form::Text(text) if want == Want::Label => return Ok(self.label(&text.words)),
            Form::Text(text) if want == Want::IsBlank => return Ok(self.constant(text.words.is_empty().into())),
            Form::Text(text) => {
                let message = format!("\"{}\" is text, where a number is needed", text.words);
                return wrong(
                    formula,
                    term,
                    message,
                    "text can be compared with other text by `=`, or be a table's key",
                );
            }
            Form::Number(number) | Form::Date(number) => self.constant(*number),
            Form::Truth(holds) => self.constant((*holds).into()),
            Form::Negated(inner) => {
                let inner = self.term(formula, inner, Want::Number)?;
                let zero = self.constant(0.0);
                self.add(Operation::Binary(Operator::Subtract, zero, inner))
            }
            Form::Binary(operator @ (Operator::Equal | Operator::Unequal), left, right) => {
                self.equality(formula, *operator, [left, right])?
            }
            Form::Binary(operator, left, right) => self.binary(formula, *operator, [left, right], Want::Number)?,
            Form::Call(call, arguments) => self.call(formula, term, *call, arguments)?,
            Form::Lookup(..) => {
                let hint = "write the table's name alone, and say under its `by` what each key is looked up by";
                return wrong(formula, term, "a manual's table is looked up by its keys".to_owned(), hint);
            }
        };
        Ok(self.converted(number, false, want))
    }

    fn binary(&mut self, formula: &Typed, operator: Operator, [left, right]: [&Term; 2], want: Want) -> Compiled {
        let left = self.term(formula, left, want)?;
        let right = self.term(formula, right, want)?;
        Ok(self.add(Operation::Binary(operator, left, right)))
    }

    /// What a term gives. A mistake in it is found when it is compiled.
    pub fn gives(&self, formula: &Typed, term: &Term, depth: usize) -> Gives {
        match &term.form {
            Form::Text(_) => Gives::Text,
            Form::Name(name) => self.name_gives(&formula.formula.names[*name].parts, depth),
            Form::Call(Call::If, arguments) => match self.gives(formula, &arguments[1], depth) {
                Gives::Either => self.gives(formula, &arguments[2], depth),
                gives => gives,
            },
            _ => Gives::Number,
        }
    }

    fn equality(&mut self, formula: &Typed, operator: Operator, sides: [&Term; 2]) -> Compiled {
        self.check_coverage(formula, sides)?;
        let is_truth = sides.iter().any(|side| matches!(side.form, Form::Truth(_)));
        let want = match sides.map(|side| self.gives(formula, side, 0)) {
            [Gives::Text | Gives::Either, Gives::Text | Gives::Either] => Want::Label,
            _ if is_truth => Want::Test,
            _ => Want::Comparable,
        };
        if want != Want::Label {
            return self.binary(formula, operator, sides, want);
        }
        // The numbers of two texts can be so near that the operator would take them for equal.
        let [left, right] = [self.term(formula, sides[0], want)?, self.term(formula, sides[1], want)?];
        let is_same = self.add(Operation::SameLabel(left, right));
        Ok(if operator == Operator::Equal { is_same } else { self.not(is_same) })
    }

    fn not(&mut self, test: Register) -> Register {
        let zero = self.constant(0.0);
        self.add(Operation::Binary(Operator::Equal, test, zero))
    }

    fn all(&mut self, formula: &Typed, terms: &[Term], want: Want) -> Compiled<Vec<Register>> {
        terms.iter().map(|term| self.term(formula, term, want)).collect()
    }

    fn call(&mut self, formula: &Typed, term: &Term, call: Call, arguments: &[Term]) -> Compiled {
        Ok(match (call, arguments) {
            (Call::And | Call::Or, _) => {
                // A test that is settled by one part does not need the later ones.
                let [no, yes] = [0.0, 1.0].map(|number| self.constant(number));
                let tests = self.all(formula, arguments, Want::Test)?.into_iter().rev();
                match call {
                    Call::And => tests.fold(yes, |rest, test| self.choose(Some(test), rest, no)),
                    _ => tests.fold(no, |rest, test| self.choose(Some(test), yes, rest)),
                }
            }
            (Call::Not, [test]) => {
                let test = self.term(formula, test, Want::Test)?;
                self.not(test)
            }
            (Call::IsBlank, [cell]) => self.term(formula, cell, Want::IsBlank)?,
            (Call::Sum | Call::Min | Call::Max | Call::Average, [of_row]) => {
                self.over_rows(formula, term, call, of_row)?
            }
            (Call::Sum | Call::Average, _) => {
                let numbers = self.all(formula, arguments, Want::Number)?;
                let sum = self.sum(numbers);
                let count = self.constant(arguments.len() as f64);
                if call == Call::Sum { sum } else { self.add(Operation::Binary(Operator::Divide, sum, count)) }
            }
            (Call::Product, [first, rest @ ..]) if !rest.is_empty() => {
                let first = self.term(formula, first, Want::Number)?;
                let rest = self.all(formula, rest, Want::Number)?.into_iter();
                rest.fold(first, |product, next| self.add(Operation::Binary(Operator::Multiply, product, next)))
            }
            (Call::Round, [number]) => self.round(formula, number, 0)?,
            (Call::Round, [number, Term { form: Form::Number(places @ 0.0..=12.0), .. }]) => {
                self.round(formula, number, *places as u8)?
            }
            (
                Call::Product
                | Call::Count
                | Call::SumProduct
                | Call::Slope
                | Call::Intercept
                | Call::Previous
                | Call::Next,
                _,
            )
            | (Call::Median | Call::Stdev, [_]) => {
                let hint = "a policy's step can take the `sum`, `min`, `max` or `average` over its rows, and their count as `rows`";
                return wrong(formula, term, format!("`{}` has no column to work on in a manual", call.name()), hint);
            }
            _ => {
                let operands = self.all(formula, arguments, Want::Number)?;
                self.add(Operation::Call(call, operands))
            }
        })
    }

    fn round(&mut self, formula: &Typed, number: &Term, places: u8) -> Compiled {
        let number = self.term(formula, number, Want::Number)?;
        Ok(self.add(Operation::Round(number, places)))
    }

    /// The count of a policy's rows.
    pub fn rows(&mut self) -> Register {
        let one = self.in_scope(Scope::Row, |compiler| compiler.constant(1.0));
        self.gathered(Gathering::Sum, one)
    }

    fn over_rows(&mut self, formula: &Typed, term: &Term, call: Call, of_row: &Term) -> Compiled {
        if self.scope != Scope::Policy {
            let message =
                format!("`{}` of one thing goes over a policy's rows, and this step is for one row", call.name());
            return wrong(formula, term, message, "move it to `policy_steps`");
        }
        let register = self.in_scope(Scope::Row, |compiler| compiler.term(formula, of_row, Want::Number))?;
        let gathering = match call {
            Call::Min => Gathering::Least,
            Call::Max => Gathering::Most,
            _ => Gathering::Sum,
        };
        let gathered = self.gathered(gathering, register);
        if call != Call::Average {
            return Ok(gathered);
        }
        let rows = self.rows();
        Ok(self.add(Operation::Binary(Operator::Divide, gathered, rows)))
    }
}
