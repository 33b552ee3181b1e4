//! What a formula's result is a measure of, so that one with no format still prints as a date or a percentage.

use super::Formula;
use super::syntax::{Call, Form, NameId, Term};
use crate::figure::{Format, Operator};

/// What a number measures, as far as its format shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    #[default]
    Plain,
    Percent,
    Dollars,
    Date,
}

impl From<Format> for Unit {
    fn from(format: Format) -> Self {
        match format.code() {
            _ if format.is_date() => Self::Date,
            code if code.contains('%') => Self::Percent,
            code if code.contains('$') => Self::Dollars,
            _ => Self::Plain,
        }
    }
}

impl Formula {
    /// The unit of its result, given that of each name.
    pub fn unit(&self, of_name: &dyn Fn(NameId) -> Unit) -> Unit {
        self.unit_of(&self.root, of_name).unwrap_or_default()
    }

    /// A zero has no unit, and goes with any.
    fn unit_of(&self, term: &Term, of_name: &dyn Fn(NameId) -> Unit) -> Option<Unit> {
        let unit = |term: &Term| self.unit_of(term, of_name);
        let shared = |terms: &[&Term]| {
            let units = terms.iter().filter_map(|term| unit(term));
            units.reduce(|one, other| if one == other { one } else { Unit::Plain })
        };
        match &term.form {
            Form::Number(0.0) => None,
            Form::Number(_) if self.text[term.span.clone()].contains('%') => Some(Unit::Percent),
            Form::Date(_) | Form::Call(Call::Edate | Call::Date, _) => Some(Unit::Date),
            Form::Name(name) | Form::Lookup(name, _) => Some(of_name(*name)),
            Form::Negated(inner) => unit(inner),
            Form::Binary(operator, left, right) => Some(combined(*operator, unit(left), unit(right))),
            Form::Call(Call::If, arguments) => shared(&arguments.iter().skip(1).collect::<Vec<_>>()),
            Form::Call(Call::Round | Call::Floor | Call::Ceiling | Call::Abs, arguments) => unit(arguments.first()?),
            Form::Call(
                Call::Min
                | Call::Max
                | Call::Sum
                | Call::Average
                | Call::Median
                | Call::Stdev
                | Call::Previous
                | Call::Next,
                arguments,
            ) => shared(&arguments.iter().collect::<Vec<_>>()),
            _ => Some(Unit::Plain),
        }
    }
}

fn combined(operator: Operator, left: Option<Unit>, right: Option<Unit>) -> Unit {
    use Unit::{Date, Dollars, Percent, Plain};
    match (operator, left.or(right).unwrap_or_default(), right.or(left).unwrap_or_default()) {
        (Operator::Add | Operator::Subtract, Date, Plain) | (Operator::Add, Plain, Date) => Date,
        (Operator::Add | Operator::Subtract, Percent, Percent) => Percent,
        (Operator::Add | Operator::Subtract, Dollars, Dollars | Plain) => Dollars,
        (Operator::Multiply | Operator::Divide, Dollars, Plain | Percent) => Dollars,
        (Operator::Multiply, Plain | Percent, Dollars) => Dollars,
        _ => Plain,
    }
}
