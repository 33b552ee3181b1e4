//! The payment lag model's three ratios, by maximum likelihood.

use super::Failure;
use super::linear::{Normal, dot};

const MOST_ITERATIONS: usize = 100;

/// The occurrences of one accident year in each lag that could have been seen.
pub struct AccidentYear {
    pub first_lag: usize,
    pub counts: Vec<f64>,
}

/// A lag's share is in proportion to R1, R2 and R3, each to these powers.
fn powers(lag: usize) -> [f64; 3] {
    [f64::from(u8::from(lag >= 2)), f64::from(u8::from(lag >= 3)), lag.saturating_sub(3) as f64]
}

/// R1, R2 and R3. The likelihood is that of each lag given its accident year, which is concave in their logarithms.
pub fn estimate(years: &[AccidentYear]) -> Result<[f64; 3], Failure> {
    let seen = |lags: std::ops::RangeInclusive<usize>| {
        years
            .iter()
            .any(|year| (year.first_lag..).zip(&year.counts).any(|(lag, count)| lags.contains(&lag) && *count > 0.0))
    };
    if ![1..=1, 2..=2, 3..=3, 4..=usize::MAX].into_iter().all(seen) {
        return Err(Failure::TooLittleData(
            "it needs occurrences paid in each of the first three lags, and in a later one",
        ));
    }
    let mut logarithms: [f64; 3] = [0.0; 3];
    for _ in 0..MOST_ITERATIONS {
        let mut newton = Normal::new(3);
        for year in years {
            let lags: Vec<[f64; 3]> = (year.first_lag..).take(year.counts.len()).map(powers).collect();
            let odds: Vec<f64> = lags.iter().map(|powers| libm::exp(dot(powers, &logarithms))).collect();
            let (all, occurrences): (f64, f64) = (odds.iter().sum(), year.counts.iter().sum());
            let mean: [f64; 3] =
                std::array::from_fn(|at| lags.iter().zip(&odds).map(|(powers, odds)| powers[at] * odds / all).sum());
            for ((powers, odds), count) in lags.iter().zip(&odds).zip(&year.counts).filter(|_| occurrences > 0.0) {
                let expected = occurrences * odds / all;
                newton.add(
                    &std::array::from_fn::<f64, 3, _>(|at| powers[at] - mean[at]),
                    expected,
                    count / expected - 1.0,
                );
            }
        }
        let step = newton
            .factor(0.0)
            .ok_or(Failure::TooLittleData("its accident years do not each span several lags"))?
            .solve(&newton.right);
        let longest = step.iter().fold(0.0, |longest, part| part.abs().max(longest));
        logarithms.iter_mut().zip(&step).for_each(|(logarithm, part)| *logarithm += part / longest.max(1.0));
        if longest < 1e-12 {
            return Some(logarithms.map(libm::exp))
                .filter(|[.., r3]| *r3 < 1.0)
                .ok_or(Failure::TooLittleData("the late lags do not run off"));
        }
    }
    Err(Failure::NoConvergence)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exact_counts_give_back_their_ratios_whatever_each_years_volume_and_window() {
        let by_lag = [1.0, 0.3, 0.06, 0.024, 0.0096, 0.00384];
        let year = |first_lag: usize, last: usize, volume: f64| AccidentYear {
            first_lag,
            counts: by_lag[first_lag - 1..last].iter().map(|share| share * volume).collect(),
        };
        let ratios = estimate(&[year(3, 6, 900.0), year(1, 4, 5000.0), year(1, 2, 70.0), year(1, 1, 10.0)]).unwrap();
        assert!(ratios.iter().zip([0.3, 0.2, 0.4]).all(|(ours, truth)| (ours - truth).abs() < 1e-9));
        assert!(estimate(&[year(1, 3, 900.0)]).is_err());
    }
}
