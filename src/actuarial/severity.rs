//! The size of an occurrence, as a mixture of exponential distributions.

use crate::figure::{Figure, Series};

#[derive(Clone, Copy, Debug)]
pub struct MixedExponential {
    pub means: Series,
    pub weights: Series,
}

impl MixedExponential {
    /// The chance that an occurrence reaches a size.
    pub fn survival(&self, size: Figure) -> Figure {
        (self.weights * (-size / self.means).exp()).sum()
    }

    /// The average occurrence, with each capped at the limit.
    pub fn limited_average_severity(&self, limit: Figure) -> Figure {
        let Self { means, weights } = *self;
        (weights * means * (1.0 - (-limit / means).exp())).sum()
    }

    /// The average square of an occurrence, with each capped at the limit.
    pub fn limited_second_moment(&self, limit: Figure) -> Figure {
        let Self { means, weights } = *self;
        (2.0 * weights * means.squared() * (1.0 - (1.0 + limit / means) * (-limit / means).exp())).sum()
    }
}
