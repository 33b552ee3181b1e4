//! Methods that iterate, or that run over millions of rows. They work on plain numbers, and their
//! results enter the record as fitted figures.
//!
//! Logarithms and powers come from `libm`, so that a fit repeats to the last bit on any machine.

pub mod allocation;
pub mod deciles;
pub mod glm;
pub mod lags;
pub mod layers;
mod linear;
pub mod mixture;
pub mod tail;

/// Why a fit gives no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// Says what is lacking.
    TooLittleData(&'static str),
    NoConvergence,
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::TooLittleData(lack) => write!(f, "there is too little data: {lack}"),
            Self::NoConvergence => f.write_str("the fit does not converge"),
        }
    }
}
