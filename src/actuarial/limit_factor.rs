//! Increased limit factors, from the costs of an occurrence at each limit.

use crate::figure::{Figure, Series};

/// What an occurrence costs at one limit, each part in whole dollars.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    pub severity: Figure,
    pub alae: Figure,
    pub ulae: Figure,
    pub process_risk: Figure,
    pub parameter_risk: Figure,
}

impl Costs {
    pub fn without_risk_load(&self) -> Figure {
        (self.severity + self.alae + self.ulae).called("cost without risk load")
    }

    pub fn total(&self) -> Figure {
        (self.severity + self.alae + self.ulae + self.process_risk + self.parameter_risk).called("total cost")
    }
}

pub fn factor(cost: Figure, basic_limit_cost: Figure) -> Figure {
    (cost / basic_limit_cost).round(2)
}

/// The average of factors by basic limit loss weights, which add up to 1.
pub fn average_factor(factors: Series, weights: Series) -> Figure {
    (weights * factors).sum().round(3)
}

pub fn change(current: Figure, revised: Figure) -> Figure {
    revised / current - 1.0
}
