//! Two adjustments that leave inflation alone in a trend of average claim costs.

use crate::figure::{Figure, Series};

/// The annual change from one average cost to another.
pub fn annual_change(earlier: Figure, later: Figure, years: Figure) -> Figure {
    (later / earlier).pow(1.0 / years) - 1.0
}

/// A loss as it would have been on a new vehicle.
pub fn at_base_age(loss: Figure, age_factor: Figure) -> Figure {
    loss / age_factor
}

/// A year's claims of one type, and as many as there would be at the average mix of all the years.
#[derive(Clone, Copy)]
pub struct Mixed {
    pub share: Figure,
    pub average_share: Figure,
    pub claims: Figure,
}

/// Holds each type's share of claims level. `claims` has a row for each year and a column for each type.
pub fn at_constant_mix(claims: &[Vec<Figure>]) -> Vec<Vec<Mixed>> {
    let totals: Vec<Figure> = claims.iter().map(|year| year.iter().copied().sum()).collect();
    let shares: Vec<Vec<Figure>> = claims
        .iter()
        .zip(&totals)
        .map(|(year, total)| year.iter().map(|count| (*count / *total).round(2)).collect())
        .collect();
    let averages: Vec<Figure> =
        (0..claims.first().map_or(0, Vec::len)).map(|kind| Series::of(&shares, |year| year[kind]).average()).collect();
    let year = |(shares, total): (&Vec<Figure>, &Figure)| {
        shares
            .iter()
            .zip(&averages)
            .map(|(share, average)| Mixed { share: *share, average_share: *average, claims: *average * *total })
            .collect()
    };
    shares.iter().zip(&totals).map(year).collect()
}
