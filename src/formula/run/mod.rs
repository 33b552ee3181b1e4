//! Running a formula.

/// A number, or the rest of the formula's value if it is blank.
macro_rules! or_blank {
    ($number:expr) => {
        match $number? {
            Some(number) => number,
            None => return Ok(Value::Blank),
        }
    };
}

mod dates;
mod gather;

use std::collections::HashMap;
use std::rc::Rc;

use super::number::Number;
use super::syntax::{Call, Form, NameId, Term};
use super::value::{Column, Text, Value};
use super::{Formula, Mistake};
use crate::figure::{Function, Operator, round};

/// Why a formula gives no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The formula is wrong, whatever the figures are.
    Wrong(Box<Mistake>),
    /// It has no value for these figures, as where it divides by zero.
    Undefined(Box<Mistake>),
    /// Its scope has no answer, and knows why.
    Unanswered,
}

type Ran<T> = Result<T, Stop>;

/// What gives a formula's names their values. `shift` counts rows from the formula's own, and is 0 but within
/// `previous` and `next`.
pub trait Scope {
    type Number: Number;

    fn value(&mut self, name: NameId, shift: isize) -> Ran<Value<Self::Number>>;

    /// The whole column that a name stands for, if it stands for one.
    fn column(&mut self, _name: NameId) -> Ran<Option<Rc<Column<Self::Number>>>> {
        Ok(None)
    }

    /// The cell of a named column, in the row with some label.
    fn look_up(&mut self, _name: NameId, _row: &Text) -> Ran<Value<Self::Number>> {
        Err(Stop::Unanswered)
    }

    /// Whether a name has another value in each row that the formula is run for.
    fn is_by_row(&self, _name: NameId) -> bool {
        true
    }

    fn has_row(&self, shift: isize) -> bool {
        shift == 0
    }

    /// Whether two texts say the same.
    fn is_same(&self, one: &str, other: &str) -> bool {
        one.to_lowercase() == other.to_lowercase()
    }
}

/// The sums and the like of one formula that are the same in every row, by where they start in it.
#[derive(Debug)]
pub struct Aggregates<N>(HashMap<usize, Value<N>>);

impl<N> Default for Aggregates<N> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl Formula {
    /// Its value: a number, text or a blank. A test gives 1 or 0.
    pub fn run<S: Scope>(&self, scope: &mut S, aggregates: &mut Aggregates<S::Number>) -> Ran<Value<S::Number>> {
        let mut run =
            Run { formula: self, scope, aggregates, elements: Vec::new(), shift: 0, is_idle: false, figures_read: 0 };
        Ok(match run.value(&self.root)? {
            Value::Text(text) if text.words.is_empty() => Value::Blank,
            text @ Value::Text(_) => text,
            other => run.as_number(other, &self.root)?.map_or(Value::Blank, Value::Number),
        })
    }
}

struct Run<'a, S: Scope> {
    formula: &'a Formula,
    scope: &'a mut S,
    aggregates: &'a mut Aggregates<S::Number>,
    /// The cell that each whole column stands for, while a sum goes down the rows.
    elements: Vec<(NameId, Value<S::Number>)>,
    shift: isize,
    /// Whether this is the branch of an `if` that is not taken, where a result need not be defined.
    is_idle: bool,
    /// How many names have given a figure, which unlike a label can change in a workbook.
    figures_read: usize,
}

fn wrong<T>(term: &Term, message: String, hint: impl Into<String>) -> Ran<T> {
    Err(Stop::Wrong(Mistake::new(&term.span, message, hint).into()))
}

/// What a workbook shows as an error.
fn undefined<N: Number>() -> N {
    N::constant(0.0).combine(Operator::Divide, N::constant(0.0))
}

impl<N: Number, S: Scope<Number = N>> Run<'_, S> {
    fn written(&self, term: &Term) -> &str {
        &self.formula.text[term.span.clone()]
    }

    fn value(&mut self, term: &Term) -> Ran<Value<N>> {
        match &term.form {
            Form::Number(value) | Form::Date(value) => Ok(Value::Number(N::constant(*value))),
            Form::Text(text) => Ok(Value::Text(text.clone())),
            Form::Truth(holds) => Ok(Value::Settled(*holds)),
            Form::Name(name) => {
                let element = self.elements.iter().find(|(whole, _)| whole == name).map(|(_, cell)| cell.clone());
                let value = element.map_or_else(|| self.scope.value(*name, self.shift), Ok)?;
                self.figures_read += usize::from(matches!(value, Value::Number(_)));
                Ok(value)
            }
            Form::Lookup(name, row) => {
                let value = self.look_up(*name, row)?;
                self.figures_read += usize::from(matches!(value, Value::Number(_)));
                Ok(value)
            }
            Form::Negated(inner) => match inner.form {
                Form::Number(value) => Ok(Value::Number(N::constant(0.0 - value))),
                _ => Ok(Value::Number(N::call(Function::Negate, [or_blank!(self.number(inner))]))),
            },
            Form::Binary(operator, left, right) if operator.compares() => self.compare(*operator, left, right),
            Form::Binary(operator, left, right) => self.arithmetic(*operator, left, right, term),
            Form::Call(call, arguments) => self.call(*call, arguments, term),
        }
    }

    fn number(&mut self, term: &Term) -> Ran<Option<N>> {
        let value = self.value(term)?;
        self.as_number(value, term)
    }

    fn as_number(&self, value: Value<N>, term: &Term) -> Ran<Option<N>> {
        Ok(match value {
            Value::Number(number) => Some(number),
            // Excel does not take a true test for 1 everywhere.
            Value::Test(test) => Some(N::call(Function::If, [test, N::constant(1.0), N::constant(0.0)])),
            Value::Settled(holds) => Some(N::constant(holds.into())),
            Value::Text(Text { number: Some(number), .. }) => Some(N::constant(number)),
            Value::Text(Text { words, .. }) if !words.is_empty() => {
                let message = format!("`{}` is the text \"{words}\", where a number is needed", self.written(term));
                return wrong(term, message, "text can be printed, looked up, or compared with other text by `=`");
            }
            Value::Text(_) | Value::Blank => None,
        })
    }

    /// A result, unless it is undefined where it counts.
    fn defined(&self, result: N, term: &Term, fault: impl FnOnce(&Self) -> [String; 2]) -> Ran<Value<N>> {
        if result.value().is_finite() || self.is_idle {
            return Ok(Value::Number(result));
        }
        let [message, hint] = fault(self);
        Err(Stop::Undefined(Mistake::new(&term.span, message, hint).into()))
    }

    fn out_of_range(&self, term: &Term, operands: &[N]) -> [String; 2] {
        let values: Vec<String> = operands.iter().map(|operand| format!("{:?}", operand.value())).collect();
        let message = format!("`{}` has no value for {}", self.written(term), values.join(" and "));
        [message, "check the signs and the sizes of the figures that it uses".to_owned()]
    }

    fn arithmetic(&mut self, operator: Operator, left: &Term, right: &Term, term: &Term) -> Ran<Value<N>> {
        let (one, other) = (self.number(left)?, self.number(right)?);
        let (Some(one), Some(other)) = (one, other) else { return Ok(Value::Blank) };
        if operator == Operator::Divide && other.value() == 0.0 {
            return self.defined(one.combine(operator, other), right, |run| {
                let (divisor, whole) = (run.written(right), run.written(term));
                let hint = format!("correct the figures, or write `if({divisor} = 0, 0, {whole})`");
                [format!("a division by zero: `{divisor}` is 0"), hint]
            });
        }
        self.defined(one.combine(operator, other), term, |run| run.out_of_range(term, &[one, other]))
    }

    fn compare(&mut self, operator: Operator, left: &Term, right: &Term) -> Ran<Value<N>> {
        let (one, other) = (self.value(left)?, self.value(right)?);
        if let Operator::Equal | Operator::Unequal = operator {
            let is_same = match (&one, &other) {
                (Value::Text(one), Value::Text(other)) => Some(self.scope.is_same(&one.words, &other.words)),
                (Value::Text(text), Value::Blank) | (Value::Blank, Value::Text(text)) => Some(text.words.is_empty()),
                (Value::Text(text), _) | (_, Value::Text(text)) if text.words.is_empty() => Some(false),
                _ => None,
            };
            if let Some(is_same) = is_same {
                return Ok(Value::Settled(is_same == (operator == Operator::Equal)));
            }
        }
        let is_fixed = |value: &Value<N>, term: &Term| matches!(value, Value::Text(_)) || term.is_a_number();
        let is_settled = is_fixed(&one, left) && is_fixed(&other, right);
        let (one, other) = (self.as_number(one, left)?, self.as_number(other, right)?);
        let (Some(one), Some(other)) = (one, other) else { return Ok(Value::Blank) };
        Ok(match is_settled {
            true => Value::Settled(operator.apply(one.value(), other.value()) != 0.0),
            false => Value::Test(one.combine(operator, other)),
        })
    }

    fn look_up(&mut self, name: NameId, row: &Term) -> Ran<Value<N>> {
        let figures_before = self.figures_read;
        let key = match self.value(row)? {
            Value::Text(label) => return self.scope.look_up(name, &label),
            other => or_blank!(self.as_number(other, row)),
        };
        let words = if row.is_a_number() { self.written(row).to_owned() } else { round(key.value(), 9).to_string() };
        let label = Text { words: words.into(), number: Some(round(key.value(), 9)) };
        let follows_a_figure = self.figures_read > figures_before;
        let found = match self.scope.look_up(name, &label)? {
            Value::Number(found) if follows_a_figure => found,
            fixed => return Ok(fixed),
        };
        let Some(column) = self.scope.column(name)? else { return Ok(Value::Number(found)) };
        let numbered = |(label, value): (&Option<f64>, &Value<N>)| match value {
            Value::Number(value) => Some(((*label)?, *value)),
            _ => None,
        };
        let (labels, values): (Vec<f64>, Vec<N>) =
            column.numbers.iter().zip(&column.values).filter_map(numbered).unzip();
        let hint = "label the rows with numbers, or look the row up by text";
        let fault = |run: &Self| [format!("`{}` is not the number of a row", run.written(row)), hint.to_owned()];
        self.defined(key.look_up(found, &labels, &values), row, fault)
    }

    fn call(&mut self, call: Call, arguments: &[Term], term: &Term) -> Ran<Value<N>> {
        match (call, arguments) {
            (Call::If, [test, then, otherwise]) => self.choose(test, then, otherwise),
            (Call::And | Call::Or, _) => self.join(call == Call::And, arguments),
            (Call::Not, [test]) => Ok(match self.test(test)? {
                Value::Settled(holds) => Value::Settled(!holds),
                Value::Test(test) => Value::Test(N::call(Function::Not, [test])),
                other => other,
            }),
            (Call::IsBlank, [cell]) => Ok(Value::Settled(match self.value(cell)? {
                Value::Text(text) => text.words.is_empty(),
                other => matches!(other, Value::Blank),
            })),
            (Call::Previous, [cell, at_edge @ ..]) => self.in_other_row(-1, cell, at_edge.first()),
            (Call::Next, [cell, at_edge @ ..]) => self.in_other_row(1, cell, at_edge.first()),
            (Call::Date | Call::Edate | Call::Year | Call::Years, _) => self.of_dates(call, arguments, term),
            _ if term.is_a_bound() && self.is_going_down(term) => self.bound(call, arguments),
            _ if call.gathers() => self.gather(call, arguments, term),
            (_, [only]) => {
                let only = or_blank!(self.number(only));
                self.defined(of_one(call, only), term, |run| run.out_of_range(term, &[only]))
            }
            (_, [first, second]) => {
                let (first, second) = (self.number(first)?, self.number(second)?);
                let (Some(first), Some(second)) = (first, second) else { return Ok(Value::Blank) };
                self.defined(of_two(call, first, second), term, |run| run.out_of_range(term, &[first, second]))
            }
            _ => Ok(Value::Blank),
        }
    }

    /// A term as a test. A number holds unless it is 0.
    fn test(&mut self, term: &Term) -> Ran<Value<N>> {
        match self.value(term)? {
            test @ (Value::Test(_) | Value::Settled(_)) => Ok(test),
            other => {
                let number = or_blank!(self.as_number(other, term));
                Ok(Value::Test(number.combine(Operator::Unequal, N::constant(0.0))))
            }
        }
    }

    /// `and` where `needs_all`, and otherwise `or`.
    fn join(&mut self, needs_all: bool, terms: &[Term]) -> Ran<Value<N>> {
        let (mut tests, mut has_blank) = (Vec::new(), false);
        for term in terms {
            match self.test(term)? {
                Value::Settled(holds) if holds != needs_all => return Ok(Value::Settled(holds)),
                Value::Settled(_) => {}
                Value::Test(test) => tests.push(test),
                _ => has_blank = true,
            }
        }
        Ok(match tests[..] {
            _ if has_blank => Value::Blank,
            [] => Value::Settled(needs_all),
            [only] => Value::Test(only),
            _ => Value::Test(N::among(if needs_all { Function::And } else { Function::Or }, &tests)),
        })
    }

    fn choose(&mut self, test: &Term, then: &Term, otherwise: &Term) -> Ran<Value<N>> {
        let test = match self.test(test)? {
            Value::Settled(holds) => return self.value(if holds { then } else { otherwise }),
            Value::Test(test) => test,
            _ => return Ok(Value::Blank),
        };
        let holds = test.value() != 0.0;
        let (taken, other) = if holds { (then, otherwise) } else { (otherwise, then) };
        let chosen = match self.value(taken)? {
            words @ (Value::Text(Text { number: None, .. }) | Value::Blank) if !self.is_idle => return Ok(words),
            Value::Text(Text { number: None, .. }) | Value::Blank => undefined(),
            value => or_blank!(self.as_number(value, taken)),
        };
        if !N::IS_TRACED {
            return Ok(Value::Number(chosen));
        }
        let idle = self.idle(other)?;
        Ok(Value::Number(N::call(Function::If, if holds { [test, chosen, idle] } else { [test, idle, chosen] })))
    }

    /// The branch that is not taken, for a workbook in which an edit can change that.
    fn idle(&mut self, term: &Term) -> Ran<N> {
        let was_idle = std::mem::replace(&mut self.is_idle, true);
        let number = self.value(term).and_then(|value| match value {
            Value::Text(Text { number: None, .. }) => Ok(None),
            value => self.as_number(value, term),
        });
        self.is_idle = was_idle;
        match number {
            Ok(None) | Err(Stop::Undefined(_)) => Ok(undefined()),
            Ok(Some(number)) => Ok(number),
            Err(stop) => Err(stop),
        }
    }

    fn in_other_row(&mut self, step: isize, cell: &Term, at_edge: Option<&Term>) -> Ran<Value<N>> {
        if !self.scope.has_row(self.shift + step) {
            return at_edge.map_or(Ok(Value::Blank), |term| self.value(term));
        }
        self.shift += step;
        let value = self.value(cell);
        self.shift -= step;
        value
    }
}

/// Rounds down, ignoring floating-point noise just below a whole number.
fn floor<N: Number>(number: N) -> N {
    N::call(Function::Floor, [N::call(Function::Round, [number, N::constant(9.0)])])
}

fn of_one<N: Number>(call: Call, only: N) -> N {
    let negated = |number: N| N::call(Function::Negate, [number]);
    match call {
        Call::Round => N::call(Function::Round, [only, N::constant(0.0)]),
        Call::Floor => floor(only),
        Call::Ceiling => negated(floor(negated(only))),
        Call::Abs => N::call(Function::Abs, [only]),
        Call::Sqrt => N::call(Function::Sqrt, [only]),
        Call::Exp => N::call(Function::Exp, [only]),
        _ => N::call(Function::Ln, [only]),
    }
}

fn of_two<N: Number>(call: Call, first: N, second: N) -> N {
    match call {
        Call::Round => N::call(Function::Round, [first, second]),
        Call::Floor | Call::Ceiling => {
            of_one(call, first.combine(Operator::Divide, second)).combine(Operator::Multiply, second)
        }
        _ => first.combine(Operator::Power, second),
    }
}

/// The value of a function of single numbers. It is not a number where the function has none.
pub fn calculate<N: Number>(call: Call, operands: &[N]) -> N {
    match (call, operands) {
        (Call::Date | Call::Edate | Call::Year | Call::Years, _) if dates::lacks_a_date(call, operands) => undefined(),
        (Call::Date | Call::Edate | Call::Year | Call::Years, _) => dates::of_dates(call, operands),
        (Call::Min, _) => N::among(Function::Min, operands),
        (Call::Max, _) => N::among(Function::Max, operands),
        (Call::Median, _) => N::over(Function::Median, [operands]),
        (Call::Stdev, _) => N::over(Function::Stdev, [operands]),
        (_, [only]) => of_one(call, *only),
        (_, [first, second]) => of_two(call, *first, *second),
        _ => undefined(),
    }
}
