//! Tools for reading a filing critically.

pub mod batch;
pub mod check;
pub mod diff;
pub mod explain;
pub mod ledger;
pub mod rating;
pub mod tie_out;
