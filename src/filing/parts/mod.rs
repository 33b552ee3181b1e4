//! Inputs, calculations and exhibits that more than one kind of filing uses.

pub mod circular;
pub mod rule;
pub mod validate;
