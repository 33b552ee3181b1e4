//! Smoothing survival above a truncation point with a Pareto curve.

use super::Failure;
use super::layers::{Counts, Layers, Passage};

/// The curve is fitted to the layers above this share of the truncation point.
const FROM: f64 = 0.5;
const FEWEST_OCCURRENCES: f64 = 10.0;
const SHAPES: std::ops::Range<f64> = 0.2..40.0;

/// Survival in proportion to `(x + scale)` to the power of minus `shape`.
#[derive(Clone, Copy, Debug)]
pub struct Pareto {
    pub shape: f64,
    pub scale: f64,
}

impl Pareto {
    /// The chance of getting from one size to a larger one.
    pub fn conditional(self, from: f64, to: f64) -> f64 {
        libm::pow((from + self.scale) / (to + self.scale), self.shape)
    }
}

/// The most likely curve, given how many occurrences pass each layer and how many end in it.
pub fn fit(counts: &Counts, layers: &Layers, truncation: f64) -> Result<Pareto, Failure> {
    let used: Vec<(usize, Passage)> = counts
        .passages()
        .into_iter()
        .enumerate()
        .filter(|(layer, _)| layers.lower(*layer) >= truncation * FROM)
        .filter_map(|(layer, it)| Some((layer, it?)))
        .collect();
    if used.iter().map(|(_, passage)| passage.ending).sum::<f64>() < FEWEST_OCCURRENCES {
        return Err(Failure::TooLittleData("fewer than ten occurrences settle above half its truncation point"));
    }
    let likelihood = |curve: Pareto| -> f64 {
        let layer = |(layer, passage): &(usize, Passage)| {
            let passes = curve.conditional(layers.lower(*layer), layers.bounds()[*layer]);
            passage.passing * libm::log(passes) + passage.ending * libm::log1p(-passes)
        };
        used.iter().map(layer).sum()
    };
    let with_scale = |scale: f64| Pareto { shape: peak(SHAPES, |shape| likelihood(Pareto { shape, scale })), scale };
    let curve = with_scale(peak(0.0..4.0 * truncation, |scale| likelihood(with_scale(scale))));
    if curve.shape < SHAPES.start * 1.01 || curve.shape > SHAPES.end * 0.99 {
        Err(Failure::NoConvergence)
    } else {
        Ok(curve)
    }
}

/// Where a function with one peak is highest, by golden section.
fn peak(mut range: std::ops::Range<f64>, height: impl Fn(f64) -> f64) -> f64 {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    let mut best = range.start + GOLDEN * (range.end - range.start);
    let mut highest = height(best);
    for _ in 0..36 {
        let probe = range.start + range.end - best;
        let (found, mut loser): (f64, f64) = (height(probe), probe);
        if found > highest {
            (loser, best, highest) = (best, probe, found);
        }
        range = if loser < best { loser..range.end } else { range.start..loser };
    }
    best
}
