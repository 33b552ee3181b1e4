//! The indicated change in an insurer's rates.

use crate::figure::Figure;

/// The share of premium that is left for losses and fixed expenses.
pub fn variable_permissible_ratio(variable_expenses: Figure, profit: Figure) -> Figure {
    1.0 - variable_expenses - profit
}

/// The loss ratio method.
pub fn change_by_loss_ratio(loss_ratio: Figure, fixed_ratio: Figure, permissible: Figure) -> Figure {
    (loss_ratio + fixed_ratio) / permissible - 1.0
}

/// The pure premium method.
pub fn average_premium(pure_premium: Figure, fixed_per_exposure: Figure, permissible: Figure) -> Figure {
    (pure_premium + fixed_per_exposure) / permissible
}

pub fn credibility(claims: Figure, full_standard: Figure) -> Figure {
    (claims / full_standard).sqrt().min(1.0).round(3)
}

/// The change that the present rates need if the last review was right: what it left undone, and the net trend since.
pub fn trended_present_rates(residual: Figure, loss_trend: Figure, premium_trend: Figure, years: Figure) -> Figure {
    residual * ((1.0 + loss_trend) / (1.0 + premium_trend)).pow(years) - 1.0
}
