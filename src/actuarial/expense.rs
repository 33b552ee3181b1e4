//! Loss adjustment expense.

use crate::figure::Figure;

/// Unallocated expense as a share of losses with their allocated expense.
pub fn ulae_ratio(losses: Figure, alae: Figure, ulae: Figure) -> Figure {
    ulae / (losses + alae)
}

/// Allocated expense for each occurrence. It is the same at every limit, which does not cap it.
pub fn alae_per_occurrence(ratio: Figure, total_limits_severity: Figure) -> Figure {
    (ratio * total_limits_severity).round(0)
}

/// Unallocated expense for each occurrence, from a severity in whole dollars.
pub fn ulae_per_occurrence(ratio: Figure, severity: Figure, alae: Figure) -> Figure {
    (ratio * (severity + alae)).round(0)
}

/// Losses with all their adjustment expense, over losses alone.
pub fn lae_factor(losses: Figure, lae: Figure) -> Figure {
    (losses + lae) / losses
}
