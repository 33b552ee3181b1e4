//! Running a formula.

use std::collections::HashMap;
use std::rc::Rc;

use super::number::Number;
use super::syntax::{Call, Form, NameId, Term};
use super::value::{Column, Text, Value};
use super::{Formula, Mistake};
use crate::figure::{Function, Operator, round};

/// Days as a spreadsheet counts them: the start of 1910, and that of 2000.
const EARLIEST_DAY: f64 = 3654.0;
const START_OF_2000: f64 = 36526.0;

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

/// A number, or the rest of the formula's value if it is blank.
macro_rules! or_blank {
    ($number:expr) => {
        match $number? {
            Some(number) => number,
            None => return Ok(Value::Blank),
        }
    };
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

    /// A date, where a bare year would be taken for a day of 1905.
    fn date(&mut self, term: &Term) -> Ran<Option<N>> {
        match self.number(term)? {
            Some(days) if days.value() < EARLIEST_DAY && !self.is_idle => {
                let message = format!("`{}` is {}, where a date is needed", self.written(term), days.value());
                let hint = "write a date like 2025-07-01, or make one of a year as in `date(2025, 7, 1)`";
                Err(Stop::Undefined(Mistake::new(&term.span, message, hint).into()))
            }
            days => Ok(days),
        }
    }

    fn of_dates(&mut self, call: Call, arguments: &[Term], term: &Term) -> Ran<Value<N>> {
        let mut operands = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            let is_date = call != Call::Date && (position == 0 || call == Call::Years);
            operands.push(or_blank!(if is_date { self.date(argument) } else { self.number(argument) }));
        }
        let result = match (call, &operands[..]) {
            (Call::Date, [year, month, day]) => date(*year, *month, *day),
            (Call::Edate, [start, months]) => N::call(Function::AddMonths, [*start, *months]),
            (Call::Years, [start, end]) => {
                N::call(Function::Days360, [*start, *end]).combine(Operator::Divide, N::constant(360.0))
            }
            _ => N::among(Function::Year, &operands),
        };
        self.defined(result, term, |run| run.out_of_range(term, &operands))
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

    /// Whether a term can have another value in each row that the formula is run for.
    fn is_by_row(&self, term: &Term) -> bool {
        term.any(&|form| match form {
            Form::Name(name) => self.scope.is_by_row(*name),
            form => matches!(form, Form::Call(Call::Previous | Call::Next, _)),
        })
    }

    /// Whether a term has a whole column that some `sum` around it is going down.
    fn is_going_down(&self, term: &Term) -> bool {
        term.any(&|form| matches!(form, Form::Name(name) if self.elements.iter().any(|(whole, _)| whole == name)))
    }

    /// A cap or a floor on single figures.
    fn bound(&mut self, call: Call, arguments: &[Term]) -> Ran<Value<N>> {
        let mut numbers = Vec::new();
        for argument in arguments {
            numbers.push(or_blank!(self.number(argument)));
        }
        Ok(Value::Number(N::among(if call == Call::Min { Function::Min } else { Function::Max }, &numbers)))
    }

    /// `sum` and its like, which are worked out once where every row would get the same.
    fn gather(&mut self, call: Call, arguments: &[Term], term: &Term) -> Ran<Value<N>> {
        let is_shared = !self.is_by_row(term);
        if let Some(known) = self.aggregates.0.get(&term.span.start).filter(|_| is_shared) {
            self.figures_read += 1;
            return Ok(known.clone());
        }
        let value =
            if call.pairs() { self.by_rows(call, arguments, term) } else { self.of_all(call, arguments, term) }?;
        if is_shared && !self.is_idle {
            self.aggregates.0.insert(term.span.start, value.clone());
        }
        Ok(value)
    }

    fn no_column<T>(&self, call: Call, term: &Term) -> Ran<T> {
        let hint = "in a column's formula a bare name is one cell, and `this.name` is the whole column";
        wrong(term, format!("`{}` has no whole column to work on", call.name()), hint)
    }

    /// In a row, a column beside other arguments could be meant whole or as its cell in that row.
    fn unclear<T>(&self, call: Call, column: &Term) -> Ran<T> {
        let column_words = self.written(column);
        let message = format!("here `{column_words}` could be a whole column, or its cell in this row");
        let hint = format!(
            "for the cell write its bare name or `table[label].column`, and for the column `{}({column_words})`",
            call.name().replace("count", "sum")
        );
        wrong(column, message, hint)
    }

    fn of_all(&mut self, call: Call, arguments: &[Term], term: &Term) -> Ran<Value<N>> {
        let mut numbers = Vec::new();
        let mut has_column = false;
        for argument in arguments {
            match self.down_the_rows(std::slice::from_ref(argument), !term.is_a_bound())? {
                Some(_) if arguments.len() > 1 && self.scope.has_row(self.shift) => {
                    return self.unclear(call, argument);
                }
                Some(columns) => {
                    numbers.extend(columns.into_iter().flatten());
                    has_column = true;
                }
                None => match self.number(argument)? {
                    // A cap must not give a value to a cell that has none.
                    None if term.is_a_bound() => return Ok(Value::Blank),
                    number => numbers.extend(number),
                },
            }
        }
        let function = match call {
            _ if !has_column && arguments.len() == 1 => return self.no_column(call, term),
            Call::Count => return Ok(Value::Number(N::constant(numbers.len() as f64))),
            Call::Sum if numbers.is_empty() && has_column => return Ok(Value::Number(N::constant(0.0))),
            _ if numbers.is_empty() => return Ok(Value::Blank),
            Call::Min => Function::Min,
            Call::Max => Function::Max,
            Call::Product => Function::Product,
            Call::Average => Function::Average,
            Call::Median => Function::Median,
            Call::Stdev => Function::Stdev,
            _ => Function::Sum,
        };
        let is_short = !has_column && matches!(call, Call::Min | Call::Max | Call::Product);
        let result = if is_short { N::among(function, &numbers) } else { N::over(function, [&numbers]) };
        self.defined(result, term, |run| {
            [format!("`{}` has no value", run.written(term)), "check how many and how large its figures are".into()]
        })
    }

    fn by_rows(&mut self, call: Call, arguments: &[Term], term: &Term) -> Ran<Value<N>> {
        let Some(columns) = self.down_the_rows(arguments, true)? else { return self.no_column(call, term) };
        let result = match (call, &columns[..]) {
            (_, [first, ..]) if first.is_empty() => return Ok(Value::Blank),
            (Call::Slope, [y, x]) => N::over(Function::Slope, [y, x]),
            (Call::Intercept, [y, x]) => N::over(Function::Intercept, [y, x]),
            _ => N::sum_product(&columns),
        };
        let hint = "check its figures: a fit needs two rows that differ";
        self.defined(result, term, |run| [format!("`{}` has no value", run.written(term)), hint.to_owned()])
    }

    /// Each term's numbers for the rows of the whole columns in them, if there are any. A row is left out where one
    /// of the terms is blank. With `bounds_each`, a cap or a floor in a term applies to each row.
    fn down_the_rows(&mut self, terms: &[Term], bounds_each: bool) -> Ran<Option<Vec<Vec<N>>>> {
        let mut wholes = Vec::new();
        terms.iter().try_for_each(|term| self.find_wholes(term, bounds_each, &mut wholes))?;
        let Some(first) = wholes.first() else { return Ok(None) };
        let orders = wholes.iter().map(|whole| self.matched(first, whole)).collect::<Ran<Vec<_>>>()?;
        let mut numbers = vec![Vec::new(); terms.len()];
        let outer = self.elements.len();
        for (row, key) in first.column.rows.iter().enumerate() {
            let cells = wholes.iter().zip(&orders).map(|(whole, order)| (whole.name, &whole.column.values[order[row]]));
            self.elements.extend(cells.map(|(name, cell)| (name, cell.clone())));
            let found: Ran<Vec<Option<N>>> = terms.iter().map(|term| self.number(term)).collect();
            self.elements.truncate(outer);
            let found: Option<Vec<N>> = found.map_err(|stop| stop.in_row(key))?.into_iter().collect();
            numbers.iter_mut().zip(found.unwrap_or_default()).for_each(|(column, number)| column.push(number));
        }
        Ok(Some(numbers))
    }

    /// Adds the whole columns in a term, but for those that a function within it gathers.
    fn find_wholes<'t>(&mut self, term: &'t Term, bounds_each: bool, wholes: &mut Vec<Whole<'t, N>>) -> Ran<()> {
        match &term.form {
            Form::Name(name) => {
                wholes.extend(self.scope.column(*name)?.map(|column| Whole { name: *name, term, column }))
            }
            Form::Call(call, _) if call.gathers() && !(bounds_each && term.is_a_bound()) => {}
            form => form.terms().into_iter().try_for_each(|inner| self.find_wholes(inner, bounds_each, wholes))?,
        }
        Ok(())
    }

    /// For each row of `first`, the row of `other` that has the same label.
    fn matched(&self, first: &Whole<N>, other: &Whole<N>) -> Ran<Vec<usize>> {
        let (wanted, own) = (&first.column.rows, &other.column.rows);
        if wanted == own {
            return Ok((0..own.len()).collect());
        }
        let positions: HashMap<&String, usize> = own.iter().zip(0..).collect();
        let order: Option<Vec<usize>> = wanted.iter().map(|key| positions.get(key).copied()).collect();
        order.filter(|order| order.len() == own.len()).map_or_else(
            || {
                let stray = wanted.iter().find(|key| !positions.contains_key(key));
                let stray = stray.or_else(|| own.iter().find(|key| !wanted.contains(key))).cloned().unwrap_or_default();
                let (first, second) = (self.written(first.term), self.written(other.term));
                let message = format!("`{first}` and `{second}` have different rows: only one has `{stray}`");
                wrong(other.term, message, "give both tables the same labels, or look a row up as `table[row].column`")
            },
            Ok,
        )
    }
}

/// A whole column where a formula names it.
struct Whole<'t, N> {
    name: NameId,
    term: &'t Term,
    column: Rc<Column<N>>,
}

impl Stop {
    fn in_row(mut self, key: &str) -> Self {
        if let Self::Wrong(mistake) | Self::Undefined(mistake) = &mut self {
            mistake.message += &format!(", in the row `{key}`");
        }
        self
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

/// As in a spreadsheet, a month past the twelfth or a day past the last runs on.
fn date<N: Number>(year: N, month: N, day: N) -> N {
    let less = |number: N, first: f64| floor(number).combine(Operator::Subtract, N::constant(first));
    let months =
        less(year, 2000.0).combine(Operator::Multiply, N::constant(12.0)).combine(Operator::Add, less(month, 1.0));
    N::call(Function::AddMonths, [N::constant(START_OF_2000), months]).combine(Operator::Add, less(day, 1.0))
}
