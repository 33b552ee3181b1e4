//! An insurer's rate indication from its own premium and losses, for any line of business.

mod credibility;
mod exhibits;
mod experience;
mod indication;
mod inputs;
mod next_year;
mod overall;
mod premium;
mod rerated;
mod trend;

pub use exhibits::Selecting;
pub use inputs::{Coverage, DayCount, IndicationInputs};
pub use overall::{Outcome, Overall, OverallChange};

/// The folder of its templates.
pub const TEMPLATES: &str = "insurer-own-experience";
