//! An insurer's rate indication from its own premium and losses, for any line of business.

mod exhibits;
pub mod experience;
pub mod indication;
pub mod inputs;
pub mod overall;
mod premium;
pub mod trend;
