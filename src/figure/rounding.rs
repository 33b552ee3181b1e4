//! Rounding as a spreadsheet's `ROUND` does it.

/// Rounds to 15 significant digits, and then half away from zero to `decimals` places.
pub fn round(value: f64, decimals: u8) -> f64 {
    let scale: f64 = 10f64.powi(i32::from(decimals));
    let scaled = value * scale;
    if !scaled.is_finite() || scaled.abs() >= 1e15 {
        return value;
    }
    // Writing out the digits is slow, and matters only near a half, but not so near that it must be one.
    let whole = match (scaled.abs().fract() - 0.5).abs() / scaled.abs() {
        ..=3e-16 if scaled.abs() < 1e14 => Some(scaled.abs().ceil().copysign(scaled)),
        ..=1e-13 => round_digits(value, decimals),
        _ => None,
    };
    // Adding zero turns a negative zero into a positive one.
    whole.unwrap_or_else(|| scaled.round()) / scale + 0.0
}

/// `value` times ten to the `decimals`, rounded on its 15 leading decimal digits.
fn round_digits(value: f64, decimals: u8) -> Option<f64> {
    let written = format!("{value:.14e}");
    let (digits, exponent) = written.split_once('e')?;
    let shifted: i32 = exponent.parse::<i32>().ok()? + i32::from(decimals);
    format!("{digits}e{shifted}").parse::<f64>().ok().map(f64::round)
}

#[cfg(test)]
mod tests {
    use super::round;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    #[test]
    fn halves_go_away_from_zero() {
        assert_eq!(round(1.005, 2), 1.01);
        assert_eq!(round(2.675, 2), 2.68);
        assert_eq!(round(-0.0005, 3), -0.001);
        assert_eq!(round(1.004_999_999_999, 2), 1.0);
        assert!(round(-0.0004, 3).is_sign_positive());
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn agrees_with_whole_number_arithmetic(thousandths in 0u64..1_000_000_000_000, half in any::<bool>()) {
            let thousandths = if half { thousandths / 10 * 10 + 5 } else { thousandths };
            prop_assert_eq!(round(thousandths as f64 / 1000.0, 2), ((thousandths + 5) / 10) as f64 / 100.0);
        }
    }
}
