//! The manual: its rules, its rate tables, their pages, and rating by it.

pub mod base_rates;
pub mod edition;
pub mod editions;
mod folder;
pub mod given_table;
pub mod loss_cost_pages;
pub mod pages;
pub mod places;
pub mod rate_pages;
pub mod rating;
pub mod regrouping;
pub mod revision;
pub mod rule;
pub mod table;
pub mod territories;
