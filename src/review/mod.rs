//! Tools for reading a filing critically.

pub mod explain;
pub mod tie_out;
