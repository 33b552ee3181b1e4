//! The operations that a record can hold, and what each computes.

use super::record::StepId;
use super::{Format, calendar, round};
use crate::diagnostic::Place;

/// How a step's value came about.
#[derive(Clone, Debug)]
pub enum Operation {
    /// A number that belongs to a formula, such as the 1 in `1 + trend`.
    Constant,
    Input(Box<Source>),
    /// Figures gathered into a series.
    List(Vec<StepId>),
    /// Applied element by element where either side is a series.
    Binary(Operator, StepId, StepId),
    Call(Function, Vec<StepId>),
}

impl Operation {
    pub fn operands(&self) -> Vec<StepId> {
        match self {
            Self::Constant | Self::Input(_) => Vec::new(),
            Self::Binary(_, left, right) => vec![*left, *right],
            Self::List(operands) | Self::Call(_, operands) => operands.clone(),
        }
    }
}

/// Where an input came from.
#[derive(Clone, Debug)]
pub struct Source {
    /// The dotted path that `--set` takes.
    pub key: String,
    pub place: Place,
    pub role: Role,
    /// How to show the input where no exhibit does.
    pub format: Format,
}

/// What kind of figure a reader is looking at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Input,
    /// A result taken as given, because the data behind it is not in the filing.
    Stated,
    /// The actuary's judgment.
    Selected,
    /// Fitted to a file of records, or tallied from one. A workbook holds it as a constant.
    Fitted,
    Computed,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Self::Input => "input",
            Self::Stated => "stated",
            Self::Selected => "selected",
            Self::Fitted => "fitted",
            Self::Computed => "computed",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    AtLeast,
    Above,
}

impl Operator {
    pub(super) fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            // An infinity could turn finite again further on, and hide the division by zero.
            Self::Divide if right == 0.0 => f64::NAN,
            Self::Divide => left / right,
            _ if left.is_nan() || right.is_nan() => f64::NAN,
            Self::Power => left.powf(right),
            Self::AtLeast => f64::from(u8::from(left >= right)),
            Self::Above => f64::from(u8::from(left > right)),
        }
    }
}

/// Each has a counterpart in both Excel 2016 and LibreOffice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Negate,
    Exp,
    Ln,
    Sqrt,
    Floor,
    Ceiling,
    Round,
    If,
    Min,
    Max,
    Sum,
    Average,
    /// Least squares of the first series on the second, as are the next two.
    Slope,
    Intercept,
    RSquared,
    AddMonths,
    Days360,
}

impl Function {
    /// Whether it maps a series to a series.
    pub(super) fn is_elementwise(self) -> bool {
        matches!(self, Self::Negate | Self::Exp | Self::Ln | Self::Sqrt)
    }

    /// The value for these operands, each a single figure or a series. It is not a number where
    /// the function is undefined, which the package reports before anything is printed.
    pub(super) fn apply(self, operands: &[&[f64]]) -> f64 {
        let all = || operands.iter().flat_map(|values| values.iter().copied());
        match (self, operands) {
            (Self::If, [[condition], [then], [otherwise]]) if !condition.is_nan() => {
                if *condition != 0.0 {
                    *then
                } else {
                    *otherwise
                }
            }
            _ if all().any(f64::is_nan) => f64::NAN,
            (Self::Negate, [[x]]) => -x,
            (Self::Exp, [[x]]) => x.exp(),
            (Self::Ln, [[x]]) if *x > 0.0 => x.ln(),
            (Self::Sqrt, [[x]]) => x.sqrt(),
            (Self::Floor, [[x]]) => x.floor(),
            (Self::Ceiling, [[x]]) => x.abs().ceil().copysign(*x),
            (Self::Round, [[x], [decimals]]) => round(*x, *decimals as u8),
            (Self::Min, _) => all().reduce(f64::min).unwrap_or(f64::NAN),
            (Self::Max, _) => all().reduce(f64::max).unwrap_or(f64::NAN),
            (Self::Sum, _) => all().sum(),
            (Self::Average, [values]) => mean(values),
            (Self::Slope, [y, x]) => co_moment(x, y) / co_moment(x, x),
            (Self::Intercept, [y, x]) => mean(y) - mean(x) * co_moment(x, y) / co_moment(x, x),
            (Self::RSquared, [y, x]) => co_moment(x, y).powi(2) / (co_moment(x, x) * co_moment(y, y)),
            (Self::AddMonths, [[date], [months]]) => calendar::add_months(*date, *months).unwrap_or(f64::NAN),
            (Self::Days360, [[start], [end]]) => calendar::days_360(*start, *end).unwrap_or(f64::NAN),
            _ => f64::NAN,
        }
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn co_moment(x: &[f64], y: &[f64]) -> f64 {
    let (mean_x, mean_y): (f64, f64) = (mean(x), mean(y));
    x.iter().zip(y).map(|(x, y)| (x - mean_x) * (y - mean_y)).sum()
}
