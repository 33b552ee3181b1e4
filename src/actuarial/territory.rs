//! Sharing a statewide change among territories by their experience.

use super::credibility;
use crate::figure::{Figure, Series};

/// Blends a territory's experience with the state's, by the territory's credibility.
pub fn formula_ratio(territory: Figure, statewide: Figure, credibility: Figure) -> Figure {
    credibility::weigh(credibility, territory, statewide).round(3)
}

pub fn index(formula_ratio: Figure, statewide_formula_ratio: Figure) -> Figure {
    (formula_ratio / statewide_formula_ratio).round(3)
}

/// A loss cost after a change, which is given as a factor.
pub fn loss_cost(current: Figure, factor: Figure, places: u8) -> Figure {
    (current * factor.round(3)).round(places)
}

/// The smallest and the largest factor that a territory may get.
#[derive(Clone, Copy, Debug)]
pub struct Caps {
    pub lowest: Figure,
    pub highest: Figure,
}

/// Caps the factors, and scales those that are not capped until all average to `target`, which
/// must lie within the caps.
///
/// The average is a rising, piecewise linear function of the scale, which bends only where some
/// territory meets a cap. So the scale is found exactly, between the two bends around the target.
pub fn capped_and_rebalanced(
    factors: &[Figure],
    weights: Series,
    Caps { lowest, highest }: Caps,
    target: Figure,
) -> Vec<Figure> {
    let uncapped = factors.iter().copied().collect::<Series>().called("uncapped factors");
    let shares: Series = (weights / weights.sum()).called("shares of the state");
    let mean: Figure = (shares * uncapped).sum().called("average uncapped factor");
    let bends: Vec<Figure> = [lowest, highest]
        .into_iter()
        .flat_map(|cap| factors.iter().map(move |factor| (cap / *factor).called("scale at which a cap is met")))
        .collect();
    let average_at = |scale: &Figure| {
        let over: Figure = (shares * uncapped.above(highest / *scale) * (*scale * uncapped - highest))
            .sum()
            .called("excess over the upper cap");
        let under: Figure = (shares * (1.0 - uncapped.above(lowest / *scale)) * (lowest - *scale * uncapped))
            .sum()
            .called("shortfall from the lower cap");
        (*scale * mean - over + under).called("average at that scale")
    };
    let (scales, averages): (Series, Series) = (bends.iter().copied().collect(), Series::of(&bends, average_at));
    let reaches = averages.above(target).called("passes the target");
    let below = |values: Series| (values * (1.0 - reaches)).max().max(values.min());
    let above = |values: Series| (values + (1.0 - reaches) * values.max()).min().min(values.max());
    let (low, high): (Figure, Figure) =
        (below(averages).called("average below the target"), above(averages).called("average above the target"));
    let (start, end): (Figure, Figure) =
        (below(scales).called("scale below the target"), above(scales).called("scale above the target"));
    let scale = high
        .above(low)
        .choose(start + (end - start) * (target - low) / (high - low), start)
        .called("rebalancing scale");
    factors.iter().map(|factor| (scale * *factor).max(lowest).min(highest)).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn capped_factors_keep_to_their_caps_and_average_to_the_target(
            territories in prop::collection::vec((0.5..2.0f64, 1.0..100.0f64), 1..12),
            room in (0..4u8, 0..4u8),
        ) {
            let (lowest, highest) = (1.1 - f64::from(room.0) / 10.0, 1.1 + f64::from(room.1) / 10.0);
            let factors: Vec<Figure> = territories.iter().map(|(factor, _)| (*factor).into()).collect();
            let weights = Series::of(&territories, |(_, weight)| (*weight).into());
            let capped = capped_and_rebalanced(&factors, weights, Caps { lowest: lowest.into(), highest: highest.into() }, 1.1.into());
            prop_assert!(capped.iter().all(|factor| (lowest..=highest).contains(&factor.value())));
            prop_assert!((capped.into_iter().collect::<Series>().weighted_by(weights).value() - 1.1).abs() < 1e-9);
        }
    }
}
