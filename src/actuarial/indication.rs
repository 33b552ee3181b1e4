//! The indicated change in loss costs, from several years of experience.

use crate::figure::Figure;

pub fn experience_ratio(losses: Figure, aggregate_loss_cost: Figure) -> Figure {
    (losses / aggregate_loss_cost).round(3)
}

/// A year's part of the average experience ratio. Each is rounded before they are added.
pub fn weighted_ratio(weight: Figure, ratio: Figure) -> Figure {
    (ratio * weight).round(3)
}

/// What the experience ratio would be if the last revision had been right, and only trend had moved it since.
pub fn expected_ratio(net_trend_factor: Figure, years: Figure) -> Figure {
    net_trend_factor.pow(years).round(3)
}

pub fn credibility_weighted_ratio(credibility: Figure, average: Figure, expected: Figure) -> Figure {
    (average * credibility + expected * (1.0 - credibility)).round(3)
}

/// The factor that keeps a change in the class plan from changing the total.
pub fn off_balance(under_current_plan: Figure, under_revised_plan: Figure) -> Figure {
    (under_current_plan / under_revised_plan).round(3)
}
