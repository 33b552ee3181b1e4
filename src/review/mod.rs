//! Tools for reading a filing critically.

pub mod check;
pub mod diff;
pub mod explain;
pub mod rating;
pub mod tie_out;
