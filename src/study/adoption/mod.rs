//! An insurer's adoption of advisory loss costs.

pub mod exhibits;
pub mod inputs;
pub mod rates;
pub mod worksheet;
