//! The loss cost multiplier, which turns an advisory loss cost into a rate.

use crate::figure::Figure;

/// What is left of a premium for losses and their adjustment, after these provisions.
pub fn expected_loss_ratio(provisions: Figure) -> Figure {
    1.0 - provisions
}

pub fn multiplier(modification: Figure, expected_loss_ratio: Figure) -> Figure {
    (modification / expected_loss_ratio).round(3)
}

/// The charge that recovers the fixed expenses, which a multiplier on the variable ratio leaves out.
pub fn expense_constant(expected_loss_ratio: Figure, variable_loss_ratio: Figure, average_loss_cost: Figure) -> Figure {
    ((1.0 / expected_loss_ratio - 1.0 / variable_loss_ratio) * average_loss_cost).round(2)
}
