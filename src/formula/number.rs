//! What a formula calculates with: figures that are traced, or plain numbers.

use crate::figure::{Figure, Function, Operator, Series};

/// A number in a formula. Both kinds take their results from the same [`Operator`] and [`Function`].
pub trait Number: Copy {
    /// Whether a workbook must be able to follow it, also down the branch of an `if` that is not taken today.
    const IS_TRACED: bool;

    fn constant(value: f64) -> Self;

    fn value(self) -> f64;

    fn combine(self, operator: Operator, other: Self) -> Self;

    /// A function of single numbers.
    fn call<const N: usize>(function: Function, operands: [Self; N]) -> Self;

    /// A function of any count of single numbers, all alike.
    fn among(function: Function, operands: &[Self]) -> Self;

    /// A function of whole columns.
    fn over<const N: usize>(function: Function, columns: [&[Self]; N]) -> Self;

    /// The sum of each row's product.
    fn sum_product(columns: &[Vec<Self>]) -> Self;

    /// The value whose label this number is. It is `found` today, and a workbook looks again when the number changes.
    fn look_up(self, found: Self, labels: &[f64], values: &[Self]) -> Self;
}

impl Number for f64 {
    const IS_TRACED: bool = false;

    fn constant(value: f64) -> Self {
        value
    }

    fn value(self) -> f64 {
        self
    }

    #[inline]
    fn combine(self, operator: Operator, other: Self) -> Self {
        operator.apply(self, other)
    }

    fn call<const N: usize>(function: Function, operands: [Self; N]) -> Self {
        function.apply(&operands.each_ref().map(std::slice::from_ref))
    }

    fn among(function: Function, operands: &[Self]) -> Self {
        function.apply(&[operands])
    }

    fn over<const N: usize>(function: Function, columns: [&[Self]; N]) -> Self {
        function.apply(&columns)
    }

    fn sum_product(columns: &[Vec<Self>]) -> Self {
        let multiply = |left: Vec<f64>, right: Vec<f64>| {
            left.into_iter().zip(right).map(|(left, right)| Operator::Multiply.apply(left, right)).collect()
        };
        Function::Sum.apply(&[&columns.iter().cloned().reduce(multiply).unwrap_or_default()])
    }

    fn look_up(self, found: Self, _: &[f64], _: &[Self]) -> Self {
        found
    }
}

fn series(figures: &[Figure]) -> Series {
    figures.iter().copied().collect()
}

impl Number for Figure {
    const IS_TRACED: bool = true;

    fn constant(value: f64) -> Self {
        value.into()
    }

    fn value(self) -> f64 {
        Figure::value(self)
    }

    fn combine(self, operator: Operator, other: Self) -> Self {
        Figure::combine(self, operator, other)
    }

    fn call<const N: usize>(function: Function, operands: [Self; N]) -> Self {
        Figure::call(function, &operands)
    }

    fn among(function: Function, operands: &[Self]) -> Self {
        Figure::call(function, operands)
    }

    fn over<const N: usize>(function: Function, columns: [&[Self]; N]) -> Self {
        Figure::over(function, &columns.map(series))
    }

    fn sum_product(columns: &[Vec<Self>]) -> Self {
        let products = columns.iter().map(|column| series(column)).reduce(|left, right| left * right);
        products.map_or_else(|| 0.0.into(), Series::sum)
    }

    fn look_up(self, _: Self, labels: &[f64], values: &[Self]) -> Self {
        let labels: Series = labels.iter().map(|label| Figure::from(*label)).collect();
        series(values).weighted_by(labels.equal_to(self))
    }
}
