//! The actuarial methods, one to a file. Each reads like the footnote that describes it.

pub mod average;
pub mod expense;
pub mod limit_factor;
pub mod payment_lag;
pub mod risk_load;
pub mod severity;
pub mod survival;
pub mod trend;
