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
    /// The result of a formula that the filing gives, and where that is written.
    Written(Box<Source>, StepId),
    /// Another step, which alone among operands can come later in the record.
    Same(StepId),
}

impl Operation {
    pub fn operands(&self) -> Vec<StepId> {
        match self {
            Self::Constant | Self::Input(_) => Vec::new(),
            Self::Binary(_, left, right) => vec![*left, *right],
            Self::List(operands) | Self::Call(_, operands) => operands.clone(),
            Self::Written(_, result) | Self::Same(result) => vec![*result],
        }
    }

    /// Whether its result is true or false.
    pub fn is_test(&self) -> bool {
        match self {
            Self::Binary(operator, ..) => operator.compares(),
            Self::Call(function, _) => matches!(function, Function::And | Function::Or | Function::Not),
            _ => false,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    AtLeast,
    Above,
    AtMost,
    Below,
    Equal,
    Unequal,
}

/// Spreadsheets take two numbers for equal where only floating-point noise parts them, as it does 0.1 + 0.2 and 0.3.
fn are_equal(left: f64, right: f64) -> bool {
    const NOISE: f64 = 16.0 * f64::EPSILON;
    left == right || (left - right).abs() < left.abs().min(right.abs()) * NOISE
}

/// An infinity could turn finite again further on, and hide a division by zero or an overflow.
fn defined(value: f64) -> f64 {
    if value.is_finite() { value } else { f64::NAN }
}

impl Operator {
    /// Whether its result is true or false.
    pub fn compares(self) -> bool {
        !matches!(self, Self::Add | Self::Subtract | Self::Multiply | Self::Divide | Self::Power)
    }

    /// Its sign as an exhibit prints it, with the spaces around it.
    pub fn printed(self) -> &'static str {
        match self {
            Self::Add => " + ",
            Self::Subtract => " - ",
            Self::Multiply => " \u{d7} ",
            Self::Divide => " / ",
            Self::Power => " ^ ",
            Self::AtLeast => " \u{2265} ",
            Self::Above => " > ",
            Self::AtMost => " \u{2264} ",
            Self::Below => " < ",
            Self::Equal => " = ",
            Self::Unequal => " \u{2260} ",
        }
    }

    /// The result, which is not a number where it is undefined.
    #[inline]
    pub fn apply(self, left: f64, right: f64) -> f64 {
        defined(match self {
            Self::Add if are_equal(left, -right) => 0.0,
            Self::Add => left + right,
            Self::Subtract if are_equal(left, right) => 0.0,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            _ if left.is_nan() || right.is_nan() => f64::NAN,
            // Spreadsheets differ on this one.
            Self::Power if left == 0.0 && right == 0.0 => f64::NAN,
            Self::Power => left.powf(right),
            Self::AtLeast => (left > right || are_equal(left, right)).into(),
            Self::Above => (left > right && !are_equal(left, right)).into(),
            Self::AtMost => Self::AtLeast.apply(right, left),
            Self::Below => Self::Above.apply(right, left),
            Self::Equal => are_equal(left, right).into(),
            Self::Unequal => (!are_equal(left, right)).into(),
        })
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
    Abs,
    Round,
    If,
    And,
    Or,
    Not,
    Min,
    Max,
    Sum,
    Product,
    Average,
    Median,
    /// That of a sample.
    Stdev,
    /// Least squares of the first series on the second, as are the next two.
    Slope,
    Intercept,
    RSquared,
    AddMonths,
    Days360,
    Year,
}

impl Function {
    /// Whether it maps a series to a series.
    pub(super) fn is_elementwise(self) -> bool {
        matches!(self, Self::Negate | Self::Exp | Self::Ln | Self::Sqrt)
    }

    /// The value for these operands, each a single figure or a series. It is not a number where
    /// the function is undefined, which the package reports before anything is printed.
    pub fn apply(self, operands: &[&[f64]]) -> f64 {
        let all = || operands.iter().flat_map(|values| values.iter().copied());
        defined(match (self, operands) {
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
            (Self::Abs, [[x]]) => x.abs(),
            (Self::Round, [[x], [decimals]]) if *decimals <= -1.0 => {
                let unit = 10f64.powf(-decimals.trunc());
                round(x / unit, 0) * unit
            }
            (Self::Round, [[x], [decimals]]) => round(*x, *decimals as u8),
            (Self::And, _) => all().all(|test| test != 0.0).into(),
            (Self::Or, _) => all().any(|test| test != 0.0).into(),
            (Self::Not, [[test]]) => (*test == 0.0).into(),
            (Self::Product, _) => all().product(),
            (Self::Min, _) => all().reduce(f64::min).unwrap_or(f64::NAN),
            (Self::Max, _) => all().reduce(f64::max).unwrap_or(f64::NAN),
            (Self::Sum, _) => all().fold(0.0, |sum, x| Operator::Add.apply(sum, x)),
            (Self::Average, [values]) => mean(values),
            (Self::Median, [values]) => median(values),
            (Self::Stdev, [values]) => (co_moment(values, values) / (values.len() as f64 - 1.0)).sqrt(),
            (Self::Year, [[date]]) => calendar::date(*date).map_or(f64::NAN, |date| date.year().into()),
            (Self::Slope, [y, x]) => co_moment(x, y) / co_moment(x, x),
            (Self::Intercept, [y, x]) => mean(y) - mean(x) * co_moment(x, y) / co_moment(x, x),
            (Self::RSquared, [y, x]) => co_moment(x, y).powi(2) / (co_moment(x, x) * co_moment(y, y)),
            (Self::AddMonths, [[date], [months]]) => calendar::add_months(*date, *months).unwrap_or(f64::NAN),
            (Self::Days360, [[start], [end]]) => calendar::days_360(*start, *end).unwrap_or(f64::NAN),
            _ => f64::NAN,
        })
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let middle = sorted.len().saturating_sub(1) / 2..=sorted.len() / 2;
    sorted.get(middle).map_or(f64::NAN, mean)
}

fn co_moment(x: &[f64], y: &[f64]) -> f64 {
    let (mean_x, mean_y): (f64, f64) = (mean(x), mean(y));
    x.iter().zip(y).map(|(x, y)| (x - mean_x) * (y - mean_y)).sum()
}
