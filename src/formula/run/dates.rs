//! The functions of dates.

use super::{Ran, Run, Scope, Stop, floor};
use crate::figure::{Function, Operator};
use crate::formula::Mistake;
use crate::formula::number::Number;
use crate::formula::syntax::{Call, Term};
use crate::formula::value::Value;

/// Days as a spreadsheet counts them: the start of 1910, and that of 2000.
const EARLIEST_DAY: f64 = 3654.0;
const START_OF_2000: f64 = 36526.0;

impl<N: Number, S: Scope<Number = N>> Run<'_, S> {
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

    /// A function that takes a date or gives one.
    pub(super) fn of_dates(&mut self, call: Call, arguments: &[Term], term: &Term) -> Ran<Value<N>> {
        let mut operands = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            operands.push(or_blank!(if is_date(call, position) { self.date(argument) } else { self.number(argument) }));
        }
        let result = of_dates(call, &operands);
        self.defined(result, term, |run| run.out_of_range(term, &operands))
    }
}

/// The value of a function that takes a date or gives one.
pub fn of_dates<N: Number>(call: Call, operands: &[N]) -> N {
    match (call, operands) {
        (Call::Date, [year, month, day]) => date(*year, *month, *day),
        (Call::Edate, [start, months]) => N::call(Function::AddMonths, [*start, *months]),
        (Call::Years, [start, end]) => {
            N::call(Function::Days360, [*start, *end]).combine(Operator::Divide, N::constant(360.0))
        }
        _ => N::among(Function::Year, operands),
    }
}

/// Whether a function is given a number that is too small for the date that it needs.
pub fn lacks_a_date<N: Number>(call: Call, operands: &[N]) -> bool {
    operands.iter().enumerate().any(|(position, days)| is_date(call, position) && days.value() < EARLIEST_DAY)
}

fn is_date(call: Call, argument: usize) -> bool {
    call != Call::Date && (argument == 0 || call == Call::Years)
}

/// As in a spreadsheet, a month past the twelfth or a day past the last runs on.
fn date<N: Number>(year: N, month: N, day: N) -> N {
    let less = |number: N, first: f64| floor(number).combine(Operator::Subtract, N::constant(first));
    let months =
        less(year, 2000.0).combine(Operator::Multiply, N::constant(12.0)).combine(Operator::Add, less(month, 1.0));
    N::call(Function::AddMonths, [N::constant(START_OF_2000), months]).combine(Operator::Add, less(day, 1.0))
}
