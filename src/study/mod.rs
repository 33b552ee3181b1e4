//! The studies that more than one kind of filing makes.

pub mod book;
pub mod development;
pub mod exhibits;
pub mod expense;
pub mod experience;
pub mod fits;
