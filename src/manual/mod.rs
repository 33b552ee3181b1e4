//! The manual: its rules, its rate tables and their pages.

pub mod given_table;
pub mod loss_cost_pages;
pub mod places;
pub mod rate_pages;
pub mod revision;
pub mod rule;
pub mod table;
pub mod territories;
