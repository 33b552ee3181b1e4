//! Arithmetic that comes out as it does on paper.
//!
//! A binary number is off a decimal one in about its sixteenth digit, and each step adds to that. It matters in two
//! places: where a premium lands on a half and is rounded, and where a difference cancels the leading digits. There the
//! number is first brought back to the fourteen digits that can be trusted.

use crate::figure::{Figure, Function, Operator, round};
use crate::formula::Number;

const TRUSTED_DIGITS: f64 = 14.0;
/// A number that is further from a half than this, for its size, is none.
const NEAR: f64 = 1e-13;

/// A number in a rating: plain for a book, and traced for a worksheet.
pub trait Premium: Number {
    /// One of the manual's own figures.
    fn given(figure: Figure) -> Self;
}

impl Premium for f64 {
    fn given(figure: Figure) -> Self {
        figure.value()
    }
}

impl Premium for Figure {
    fn given(figure: Figure) -> Self {
        figure
    }
}

/// The decimal places that can be trusted in a number of this size.
fn trusted_places(size: f64) -> u8 {
    (TRUSTED_DIGITS - 1.0 - libm::log10(size.abs()).floor()).clamp(0.0, 20.0) as u8
}

fn to_places<N: Number>(number: N, places: u8) -> N {
    N::call(Function::Round, [number, N::constant(places.into())])
}

/// A result without the noise in its last digits.
pub fn settled(value: f64) -> f64 {
    if value.fract() == 0.0 { value } else { round(value, trusted_places(value)) }
}

/// The nearest whole number to a positive one, unless it is so near a half, or so large, that more care is needed.
#[inline(always)]
fn plainly_nearest(number: f64) -> Option<f64> {
    let nearest = (number + 0.5) as i64 as f64;
    (0.5 - (number - nearest).abs() > number * NEAR).then_some(nearest)
}

/// Rounds half away from zero.
pub fn rounded<N: Number>(number: N, places: u8) -> N {
    let value = number.value();
    match plainly_nearest(value.abs() * 10f64.powi(places.into())) {
        None if value.is_finite() => to_places(to_places(number, trusted_places(value).max(places)), places),
        _ => to_places(number, places),
    }
}

/// The same for many plain numbers.
pub fn round_all(numbers: &[f64], places: u8, results: &mut [f64]) {
    let scale = 10f64.powi(places.into());
    for (result, number) in results.iter_mut().zip(numbers) {
        *result = match plainly_nearest(number.abs() * scale) {
            Some(nearest) => (nearest / scale).copysign(*number) + 0.0,
            None if number.is_nan() => f64::NAN,
            None => rounded(*number, places),
        };
    }
}

/// An operator's result. A difference keeps only the places that its terms had.
#[inline(always)]
pub fn combined<N: Number>(operator: Operator, left: N, right: N) -> N {
    let result = left.combine(operator, right);
    let has_cancelled = matches!(operator, Operator::Add | Operator::Subtract)
        && result.value().abs() * 8.0 < left.value().abs()
        && result.value().fract() != 0.0;
    if has_cancelled { to_places(result, trusted_places(left.value())) } else { result }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_half_cent_goes_up_after_a_long_chain_and_after_a_difference() {
        // Each pair of factors comes to exactly 1, and leaves its noise behind.
        let noisy = (0..40).fold(100.005, |premium, _| premium * 0.64 * 1.5625 * 0.8 * 1.25 * 0.016 * 62.5);
        assert_eq!(rounded(noisy * (1.0 - 8e-15), 2), 100.01);
        // 0.04 times 0.125 is half a cent.
        assert_eq!(rounded(combined(Operator::Subtract, 10_000.04, 10_000.0) * 0.125, 2), 0.01);
        assert_eq!(rounded(100.004_999_999_9, 2), 100.0);
        let mut results = [0.0; 3];
        round_all(&[1.005, -2.675, -0.001], 2, &mut results);
        assert_eq!(results.map(f64::to_bits), [1.01, -2.68, 0.0].map(f64::to_bits));
    }
}
