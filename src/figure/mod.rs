//! Numbers that remember how they were computed.
//!
//! Arithmetic on a [`Figure`] or a [`Series`] gives the value at once and notes the operation in
//! the [`Record`] that is being captured on this thread.

pub mod calendar;
mod format;
pub mod notation;
mod operation;
mod pattern;
mod record;
mod rounding;
mod series;

pub use format::{Format, PERCENT_PLACES, Shown, counted};
pub use operation::{Function, Operation, Operator, Role, Source};
pub use record::{Circle, Record, Step, StepId, about};
pub use rounding::round;
pub use series::Series;

use crate::diagnostic::Place;

/// A number, and a handle to the step that gave it.
#[derive(Clone, Copy, Debug)]
pub struct Figure {
    id: StepId,
    value: f64,
}

/// The outcome of comparing figures. It chooses between figures inside the record, so that a
/// workbook follows the choice when an input is edited.
#[derive(Clone, Copy, Debug)]
pub struct Condition(Figure);

impl From<f64> for Figure {
    fn from(value: f64) -> Self {
        Self { id: record::push_leaf(Operation::Constant, value), value }
    }
}

impl Figure {
    /// A figure that enters the calculation from outside it.
    pub fn input(value: f64, source: Source) -> Self {
        Self { id: record::push_leaf(Operation::Input(Box::new(source)), value), value }
    }

    /// A constant that counts things, such as the number of years in a window.
    pub fn count(count: usize) -> Self {
        Self::from(count as f64)
    }

    fn derive(operation: Operation) -> Self {
        let id = record::push(operation);
        Self { id, value: record::inspect(id, Step::value) }
    }

    /// This figure as the result of a formula that a filing gives.
    pub fn written(self, source: Source) -> Self {
        Self::derive(Operation::Written(Box::new(source), self.id))
    }

    /// A figure that is worked out later on, and is expected to have this value. [`Record::tie`] says which it is.
    pub fn awaited(expected: f64) -> Self {
        expected.into()
    }

    /// A function of single figures.
    pub fn call(function: Function, operands: &[Figure]) -> Self {
        Self::derive(Operation::Call(function, operands.iter().map(|figure| figure.id).collect()))
    }

    /// A function of whole series.
    pub fn over(function: Function, series: &[Series]) -> Self {
        Self::derive(Operation::Call(function, series.iter().map(|series| series.step()).collect()))
    }

    /// An operator, with this figure on its left.
    pub fn combine(self, operator: Operator, other: impl Into<Figure>) -> Self {
        Self::derive(Operation::Binary(operator, self.id, other.into().id))
    }

    pub fn id(self) -> StepId {
        self.id
    }

    pub fn value(self) -> f64 {
        self.value
    }

    /// Where this figure was written or, for a computed one, where its first input was.
    pub fn place(self) -> Place {
        record::first_place(self.id)
    }

    /// The key of the input that it is, if it is one.
    pub fn key(self) -> Option<String> {
        record::inspect(self.id, |step| Some(step.origin()?.key.clone()))
    }

    pub fn role(self) -> Role {
        record::inspect(self.id, Step::role)
    }

    /// Whether it is given as a number, and is the result of no formula.
    pub fn is_input(self) -> bool {
        Record::so_far(|record| record.step(self.id()).source().is_some())
    }

    /// Names an intermediate step, for the workbook's workings and for `explain`.
    pub fn called(self, name: impl Into<String>) -> Self {
        record::name(self.id, name.into());
        self
    }

    /// Rounds as a spreadsheet does, as part of the formula.
    pub fn round(self, decimals: u8) -> Self {
        Self::call(Function::Round, &[self, f64::from(decimals).into()])
    }

    /// Rounds down to a whole number, ignoring floating-point noise just below one.
    pub fn floor(self) -> Self {
        Self::call(Function::Floor, &[self.round(9)])
    }

    /// Rounds up to a whole number, ignoring floating-point noise just above one.
    pub fn ceil(self) -> Self {
        Self::call(Function::Ceiling, &[self.round(9)])
    }

    pub fn exp(self) -> Self {
        Self::call(Function::Exp, &[self])
    }

    pub fn sqrt(self) -> Self {
        Self::call(Function::Sqrt, &[self])
    }

    pub fn pow(self, exponent: impl Into<Figure>) -> Self {
        self.combine(Operator::Power, exponent)
    }

    pub fn min(self, other: impl Into<Figure>) -> Self {
        Self::call(Function::Min, &[self, other.into()])
    }

    pub fn max(self, other: impl Into<Figure>) -> Self {
        Self::call(Function::Max, &[self, other.into()])
    }

    pub fn at_least(self, other: impl Into<Figure>) -> Condition {
        Condition(self.combine(Operator::AtLeast, other))
    }

    pub fn above(self, other: impl Into<Figure>) -> Condition {
        Condition(self.combine(Operator::Above, other))
    }

    /// This figure with the format that it is printed in.
    pub fn shown(self, format: Format) -> Shown {
        Shown { figure: self, format }
    }
}

impl Condition {
    /// The first figure where the condition holds, and the second where it does not.
    pub fn choose(self, then: impl Into<Figure>, otherwise: impl Into<Figure>) -> Figure {
        Figure::call(Function::If, &[self.0, then.into(), otherwise.into()])
    }

    /// Whether it holds. For choosing words and rows, never figures.
    pub fn holds(self) -> bool {
        self.0.value != 0.0
    }
}

impl std::iter::Sum for Figure {
    fn sum<I: Iterator<Item = Figure>>(figures: I) -> Figure {
        let figures: Vec<Figure> = figures.collect();
        match figures[..] {
            [] => 0.0.into(),
            [only] => only,
            [first, second] => first + second,
            _ => figures.into_iter().collect::<Series>().sum(),
        }
    }
}

impl std::ops::Neg for Figure {
    type Output = Figure;
    fn neg(self) -> Figure {
        Self::call(Function::Negate, &[self])
    }
}

/// Implements one operator for each pairing of figures, series and plain numbers.
macro_rules! arithmetic {
    ($operator:ident, $name:ident, $method:ident) => {
        arithmetic!($operator, $name, $method:
            Figure, Figure => Figure; Figure, f64 => Figure; f64, Figure => Figure;
            Series, Series => Series; Series, Figure => Series; Figure, Series => Series;
            Series, f64 => Series; f64, Series => Series);
    };
    ($operator:ident, $name:ident, $method:ident: $($left:ty, $right:ty => $output:ty);*) => {$(
        impl std::ops::$name<$right> for $left {
            type Output = $output;
            fn $method(self, right: $right) -> $output {
                <$output>::derive(Operation::Binary(Operator::$operator, self.step(), right.step()))
            }
        }
    )*};
}

arithmetic!(Add, Add, add);
arithmetic!(Subtract, Sub, sub);
arithmetic!(Multiply, Mul, mul);
arithmetic!(Divide, Div, div);

/// Anything that can stand in a formula.
trait Operand {
    fn step(self) -> StepId;
}

impl Operand for Figure {
    fn step(self) -> StepId {
        self.id
    }
}

impl Operand for f64 {
    fn step(self) -> StepId {
        Figure::from(self).id
    }
}
