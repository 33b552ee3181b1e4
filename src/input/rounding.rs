//! Whether a filing carries its figures in full, or goes on from each as it is printed.

use super::choice;
use crate::figure::{Figure, Format};

choice! {
    pub enum Rounding {
        Full = "full",
        AsPrinted = "as-printed",
    }
}

impl Rounding {
    /// The decimal places that a figure in some format is rounded to, if any.
    pub fn places(self, format: Format) -> Option<u8> {
        format.places().filter(|_| self == Self::AsPrinted)
    }

    /// A figure as later steps take it, where it is printed in this format.
    pub fn of(self, figure: Figure, format: Format) -> Figure {
        self.places(format).map_or(figure, |places| figure.round(places))
    }
}
