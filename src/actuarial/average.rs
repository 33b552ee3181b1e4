//! Averages that more than one method takes.

use crate::figure::{Figure, Series};

/// The fewest values from which a highest and a lowest can be dropped.
pub const FEWEST_TO_TRIM: usize = 3;

/// The average without one highest and one lowest value, or of all where there are too few.
pub fn without_high_and_low(values: &[Figure]) -> Figure {
    let series: Series = values.iter().copied().collect();
    if values.len() < FEWEST_TO_TRIM {
        return series.average();
    }
    (series.sum() - series.max() - series.min()) / Figure::count(values.len() - 2)
}

/// The last `count` items, or all of them where there are fewer.
pub fn latest<T>(items: &[T], count: usize) -> &[T] {
    &items[items.len().saturating_sub(count)..]
}
