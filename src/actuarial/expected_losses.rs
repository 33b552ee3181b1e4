//! Development that expects the unreported losses from the exposure, and not from the reported ones.

use crate::figure::{Figure, Series};

/// The part of a year's premium or loss cost whose losses should have been reported by now.
pub fn used_up(exposure: Figure, factor_to_ultimate: Figure) -> Figure {
    exposure / factor_to_ultimate
}

/// The Cape Cod expected ratio: all reported losses over all the exposure that is used up.
pub fn cape_cod_ratio(reported: Series, used_up: Series) -> Figure {
    reported.sum() / used_up.sum()
}

/// Bornhuetter-Ferguson: what is reported, and the expected ratio on the rest of the exposure.
pub fn ultimate(reported: Figure, exposure: Figure, used_up: Figure, expected_ratio: Figure) -> Figure {
    reported + (exposure - used_up) * expected_ratio
}
