//! A column of figures that is worked on as a whole.

use super::{Figure, Function, Operand, Operation, Operator, StepId, record};

/// Figures in order. Arithmetic applies to each element, so that a weighted sum is one short
/// formula over ranges in the workbook.
#[derive(Clone, Copy, Debug)]
pub struct Series(StepId);

impl FromIterator<Figure> for Series {
    fn from_iter<I: IntoIterator<Item = Figure>>(figures: I) -> Self {
        Self::derive(Operation::List(figures.into_iter().map(Figure::id).collect()))
    }
}

impl Series {
    pub(super) fn derive(operation: Operation) -> Self {
        Self(record::push(operation))
    }

    /// One figure from each item.
    pub fn of<'a, T: 'a>(items: impl IntoIterator<Item = &'a T>, figure: impl FnMut(&'a T) -> Figure) -> Self {
        items.into_iter().map(figure).collect()
    }

    /// Names the series, for the workbook's workings and for `explain`.
    pub fn called(self, name: impl Into<String>) -> Self {
        record::name(self.0, name.into());
        self
    }

    /// The elements as plain numbers. For choosing words and rows, never figures.
    pub fn values(self) -> Vec<f64> {
        record::inspect(self.0, |step| step.values().to_vec())
    }

    fn each(self, function: Function) -> Self {
        Self::derive(Operation::Call(function, vec![self.0]))
    }

    fn reduce(self, function: Function) -> Figure {
        Figure::over(function, &[self])
    }

    pub fn exp(self) -> Self {
        self.each(Function::Exp)
    }

    pub fn ln(self) -> Self {
        self.each(Function::Ln)
    }

    pub fn squared(self) -> Self {
        Self::derive(Operation::Binary(Operator::Power, self.0, 2.0.step()))
    }

    /// 1 for each element that reaches the bound, and 0 for the others.
    pub fn at_least(self, bound: Figure) -> Self {
        Self::derive(Operation::Binary(Operator::AtLeast, self.0, bound.id))
    }

    /// 1 for each element that exceeds the bound, and 0 for the others.
    pub fn above(self, bound: Figure) -> Self {
        Self::derive(Operation::Binary(Operator::Above, self.0, bound.id))
    }

    /// 1 for each element that equals the figure, and 0 for the others.
    pub fn equal_to(self, figure: Figure) -> Self {
        Self::derive(Operation::Binary(Operator::Equal, self.0, figure.id))
    }

    pub fn sum(self) -> Figure {
        self.reduce(Function::Sum)
    }

    pub fn average(self) -> Figure {
        self.reduce(Function::Average)
    }

    pub fn min(self) -> Figure {
        self.reduce(Function::Min)
    }

    pub fn max(self) -> Figure {
        self.reduce(Function::Max)
    }

    /// The average with these weights, which need not add up to 1.
    pub fn weighted_by(self, weights: Series) -> Figure {
        (weights * self).sum() / weights.sum()
    }

    fn regress(self, function: Function, x: Series) -> Figure {
        Figure::over(function, &[self, x])
    }

    /// The slope of the least squares line of this series on `x`.
    pub fn slope(self, x: Series) -> Figure {
        self.regress(Function::Slope, x)
    }

    pub fn intercept(self, x: Series) -> Figure {
        self.regress(Function::Intercept, x)
    }

    pub fn r_squared(self, x: Series) -> Figure {
        self.regress(Function::RSquared, x)
    }
}

impl Operand for Series {
    fn step(self) -> StepId {
        self.0
    }
}

impl std::ops::Neg for Series {
    type Output = Series;
    fn neg(self) -> Series {
        self.each(Function::Negate)
    }
}
