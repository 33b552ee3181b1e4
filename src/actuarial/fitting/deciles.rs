//! Testing a prediction against what happened, in ten equal parts from its lowest to its highest.

#[derive(Clone, Copy, Debug, Default)]
pub struct Outcome {
    pub weight: f64,
    /// Both are totals.
    pub predicted: f64,
    pub actual: f64,
}

/// Ten parts of equal weight, with the prediction rebalanced to the actual total. An outcome on a boundary is split.
pub fn deciles(mut outcomes: Vec<Outcome>) -> [Outcome; 10] {
    outcomes.sort_by(|a, b| (a.predicted / a.weight).total_cmp(&(b.predicted / b.weight)));
    let sum = |part: fn(&Outcome) -> f64| outcomes.iter().map(part).sum::<f64>();
    let (tenth, rebalance): (f64, f64) = (sum(|it| it.weight) / 10.0, sum(|it| it.actual) / sum(|it| it.predicted));
    let (mut parts, mut start): ([Outcome; 10], f64) = (Default::default(), 0.0);
    for outcome in &outcomes {
        for (below, part) in (0..).map(f64::from).zip(&mut parts) {
            let weight =
                ((start + outcome.weight).min((below + 1.0) * tenth) - f64::max(start, below * tenth)).max(0.0);
            let share = weight / outcome.weight;
            *part = Outcome {
                weight: part.weight + weight,
                predicted: part.predicted + share * outcome.predicted * rebalance,
                actual: part.actual + share * outcome.actual,
            };
        }
        start += outcome.weight;
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parts_are_equal_sorted_and_rebalanced() {
        let parts = deciles(vec![
            Outcome { weight: 15.0, predicted: 45.0, actual: 105.0 },
            Outcome { weight: 5.0, predicted: 5.0, actual: 45.0 },
        ]);
        let found = [parts[0], parts[2], parts[9]].map(|it| [it.weight, it.predicted, it.actual].map(f64::round));
        assert_eq!(found, [[2.0, 6.0, 18.0], [2.0, 12.0, 16.0], [2.0, 18.0, 14.0]]);
    }
}
