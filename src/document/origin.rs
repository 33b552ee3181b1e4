//! What a reader is told of where an input came from.

use crate::figure::StepId;

#[derive(Clone, Debug, Default)]
pub struct Origin {
    /// Its file as seen from the filing's folder, or the filing that it is taken from.
    pub source: String,
    /// Its line, its cell or its id there, in words.
    pub within: String,
    /// Why it was selected, or what supports it.
    pub defence: Option<String>,
    /// What the data indicated in its place.
    pub indicated: Option<StepId>,
}
