//! From the counts to a severity curve for each table.

use super::tally::{Frame, LAGS, Tallies, Tally};
use crate::actuarial::fitting::Failure;
use crate::actuarial::fitting::allocation::{self, Known};
use crate::actuarial::fitting::lags::{self, AccidentYear};
use crate::actuarial::fitting::layers::{Counts, Empirical};
use crate::actuarial::fitting::mixture::{self, Mixture};
use crate::actuarial::fitting::tail::{self, Pareto};
use crate::actuarial::payment_lag::{self, LagRatios};
use crate::figure::{Figure, Record};

const FEWEST_OCCURRENCES: f64 = 200.0;

/// A table's own occurrences and its share of the others.
pub struct Allocated {
    by_lag: Vec<Tally>,
    pub known: f64,
    pub all: Tally,
}

pub struct Model {
    pub lag_ratios: [f64; 3],
    pub empirical: Empirical,
    pub tail: Pareto,
    /// The empirical survival up to the truncation point, and the tail's above it.
    pub smoothed: Vec<f64>,
    pub curve: Mixture,
}

/// `truncations` has each table's truncation point.
pub fn allocate(
    Tallies { known, unknown }: &Tallies,
    frame: &Frame,
    truncations: impl Iterator<Item = f64>,
) -> Result<Vec<Allocated>, Failure> {
    let all =
        Counts::pooled(known.iter().flatten().chain(unknown.values()).map(|tally| &tally.by_layer), &frame.layers);
    let by_lag = |(table, truncation): (&Vec<Tally>, f64)| -> Vec<Vec<f64>> {
        let own = Counts::pooled(table.iter().map(|tally| &tally.by_layer), &frame.layers);
        let below = |tally: &Tally| {
            tally
                .by_layer
                .empirical(&own, &frame.layers)
                .survival
                .into_iter()
                .take(frame.layers.reach(truncation))
                .collect()
        };
        table.iter().map(|tally| allocation::extended(below(tally), &own, &all)).collect()
    };
    let survivals: Vec<Vec<Vec<f64>>> = known.iter().zip(truncations).map(by_lag).collect();
    let mut tables = known.clone();
    for (likeness, tally) in unknown {
        let evidence = known.iter().zip(&survivals).map(|(table, survivals)| Known {
            occurrences: table[likeness.lag].occurrences,
            survival: &survivals[likeness.lag],
        });
        let shares = allocation::shares(&evidence.collect::<Vec<Known>>(), likeness.layer, likeness.is_censored)
            .ok_or(Failure::TooLittleData("a lag has no occurrence whose table is known"))?;
        tables.iter_mut().zip(shares).for_each(|(table, share)| table[likeness.lag].absorb(tally, share));
    }
    let allocated = |(by_lag, known): (Vec<Tally>, &Vec<Tally>)| {
        let mut all = Tally::new(frame);
        by_lag.iter().for_each(|tally| all.absorb(tally, 1.0));
        Allocated { by_lag, known: known.iter().map(|tally| tally.occurrences).sum(), all }
    };
    Ok(tables.into_iter().zip(known).map(allocated).collect())
}

impl Model {
    pub fn fit(table: &Allocated, frame: &Frame, truncation: f64, largest_mean: f64) -> Result<Self, Failure> {
        let (layers, pool): (_, &Counts) = (&frame.layers, &table.all.by_layer);
        if table.all.occurrences < FEWEST_OCCURRENCES {
            return Err(Failure::TooLittleData("it has fewer than 200 occurrences"));
        }
        let year = |(year, by_lag): (i16, &Vec<f64>)| {
            let lags = frame.visible_lags(year);
            AccidentYear { first_lag: *lags.start(), counts: lags.map(|lag| by_lag[lag - 1]).collect() }
        };
        let lag_ratios: [f64; 3] = lags::estimate(
            &frame.accident_years.clone().zip(&table.all.by_year).map(year).collect::<Vec<AccidentYear>>(),
        )?
        .map(|ratio| crate::figure::round(ratio, 8));
        let (weights, _): ([f64; LAGS], Record) = Record::capture(|| {
            let [r1, r2, r3]: [Figure; 3] = lag_ratios.map(Figure::from);
            payment_lag::weights(LagRatios { r1, r2, r3 }).by_lag.map(Figure::value)
        });
        let empirical = Empirical::weighted(
            &table.by_lag.iter().map(|tally| tally.by_layer.empirical(pool, layers)).collect::<Vec<Empirical>>(),
            &weights,
        );
        let cut = layers.ending_at(truncation);
        let at_cut = *empirical
            .survival
            .get(cut)
            .filter(|survival| **survival > 0.0)
            .ok_or(Failure::TooLittleData("no occurrence reaches its truncation point"))?;
        let tail = tail::fit(pool, layers, truncation)?;
        let above = layers.bounds()[cut + 1..].iter().map(|bound| at_cut * tail.conditional(truncation, *bound));
        let smoothed: Vec<f64> = empirical.survival[..=cut].iter().copied().chain(above).collect();
        // The smoothed tail is as sure as the point that it hangs from.
        let mut variances = pool.relative_variances();
        let at_cut = variances[cut];
        variances[cut..].fill(at_cut);
        let curve = mixture::fit(
            &mixture::points(layers.bounds(), &smoothed, &variances, empirical.severity[cut]),
            largest_mean,
        )?;
        Ok(Self { lag_ratios, empirical, tail, smoothed, curve })
    }
}
