//! The studies that more than one kind of filing makes.

pub mod adoption;
pub mod book;
pub mod development;
pub mod disclosures;
pub mod exhibits;
pub mod expense;
pub mod experience;
pub mod fits;
pub mod own_experience;
pub mod rate_revision;
