//! Inputs, calculations and exhibits that more than one kind of filing uses.

pub mod circular;
pub mod development;
pub mod expense;
pub mod fits;
pub mod rule;
pub mod validate;
