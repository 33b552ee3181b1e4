//! The actuarial methods, one to a file. Each reads like the footnote that describes it.

pub mod average;
pub mod credibility;
pub mod development;
pub mod expected_losses;
pub mod expense;
pub mod fitting;
pub mod indication;
pub mod limit_factor;
pub mod multiplier;
pub mod on_level;
pub mod payment_lag;
pub mod projection;
pub mod rate_level;
pub mod risk_load;
pub mod severity;
pub mod survival;
pub mod territory;
pub mod trend;
pub mod trend_adjustment;
pub mod wind;
pub mod year_weights;
