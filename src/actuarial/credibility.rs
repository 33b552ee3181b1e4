//! How far experience is believed.

use crate::figure::Figure;

/// Credibility moves in twentieths.
pub const STEPS: u8 = 20;
const STEP_COUNT: f64 = STEPS as f64;

/// The square root of claims over the full standard, rounded down to a step.
pub fn square_root(claims: Figure, full_standard: Figure) -> Figure {
    (((claims / full_standard).sqrt() * STEP_COUNT).floor() / STEP_COUNT).min(1.0)
}

/// The fewest claims that reach a step of [`square_root`].
pub fn claims_for_square_root(step: u8, full_standard: Figure) -> Figure {
    (full_standard * (Figure::from(f64::from(step)) / STEP_COUNT).pow(2.0)).ceil()
}

/// `volume / (volume + k)`.
pub fn by_volume(volume: Figure, k: Figure) -> Figure {
    volume / (volume + k)
}

/// [`by_volume`] to the nearest step.
pub fn for_trend(claims: Figure, k: Figure) -> Figure {
    (by_volume(claims, k) * STEP_COUNT).round(0) / STEP_COUNT
}

/// The fewest claims that reach a step of [`for_trend`], from the first step on.
pub fn claims_for_trend(step: u8, k: Figure) -> Figure {
    let halfway = f64::from(step) - 0.5;
    (k * halfway / (Figure::from(STEP_COUNT) - halfway)).ceil()
}

/// Blends experience with its complement.
pub fn weigh(credibility: Figure, experience: Figure, complement: Figure) -> Figure {
    credibility * experience + (1.0 - credibility) * complement
}
