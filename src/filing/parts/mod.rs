//! Inputs, calculations and exhibits that more than one kind of filing uses.

pub mod book;
pub mod circular;
pub mod development;
pub mod doubts;
pub mod expense;
pub mod fits;
pub mod letter;
pub mod loss_cost_pages;
pub mod manual_table;
pub mod places;
pub mod rate_pages;
pub mod revision;
pub mod rule;
pub mod territories;
pub mod validate;
