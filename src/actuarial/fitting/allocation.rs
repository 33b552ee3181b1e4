//! Dividing an occurrence whose table is not known among the tables, by Bayes' rule.

use super::layers::{Counts, Passage};

/// In a layer above the truncation point, a table's own occurrences have half the weight when they are this many.
const HALF_CREDIBLE: f64 = 1000.0;

/// Carries a survival function on from the last layer that it has. Few occurrences up there have a
/// known table, so each layer's chance is weighed against that of all the claims.
pub fn extended(mut survival: Vec<f64>, table: &Counts, all: &Counts) -> Vec<f64> {
    for (own, all) in table.passages().into_iter().zip(all.passages()).skip(survival.len()) {
        let Some(all) = all else { break };
        let (passing, entering): (f64, f64) =
            own.map_or((0.0, 0.0), |Passage { passing, ending, .. }| (passing, passing + ending));
        let chance = (passing + HALF_CREDIBLE * all.passing / (all.passing + all.ending)) / (entering + HALF_CREDIBLE);
        survival.push(survival.last().unwrap_or(&1.0) * chance);
    }
    survival
}

/// What the occurrences of one table, in one payment lag, show.
pub struct Known<'a> {
    pub occurrences: f64,
    /// To each layer's upper bound.
    pub survival: &'a [f64],
}

/// Each table's share of an occurrence that got into a layer, and was or was not stopped there by its limit.
///
/// Where no known occurrence ended in the layer, it counts only as having got that far. Where none
/// got that far, the highest layer that any did decides.
pub fn shares(tables: &[Known], layer: usize, is_censored: bool) -> Option<Vec<f64>> {
    let past = |table: &Known, layers: usize| {
        layers.checked_sub(1).map_or(1.0, |at| table.survival.get(at).copied().unwrap_or(0.0))
    };
    let posterior = |likelihood: &dyn Fn(&Known) -> f64| {
        let joint: Vec<f64> = tables.iter().map(|table| table.occurrences * likelihood(table)).collect();
        let total: f64 = joint.iter().sum();
        (total > 0.0).then(|| joint.iter().map(|joint| joint / total).collect())
    };
    let ending = posterior(&|table| past(table, layer) - past(table, layer + 1)).filter(|_| !is_censored);
    ending.or_else(|| (0..=layer).rev().find_map(|layer| posterior(&|table| past(table, layer))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_prior_is_weighed_by_the_chance_of_the_layer_or_of_reaching_it() {
        let tables = [
            Known { occurrences: 300.0, survival: &[0.5, 0.25] },
            Known { occurrences: 100.0, survival: &[0.75, 0.5] },
        ];
        assert_eq!(shares(&tables, 1, false), Some(vec![0.75, 0.25]));
        assert_eq!(shares(&tables, 2, true), Some(vec![0.6, 0.4]));
    }
}
