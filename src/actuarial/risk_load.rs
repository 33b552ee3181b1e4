//! Risk load by the competitive market equilibrium model.
//!
//! Uncertainty in severity is a multiplier, alpha, on every occurrence. Expectations over it take
//! three values by Gauss-Hermite quadrature.

use super::severity::MixedExponential;
use crate::figure::{Figure, Series};

const SCENARIOS: [&str; 3] = ["low", "central", "high"];

#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    /// The variance of the severity multiplier.
    pub a: Figure,
    /// The variance of the frequency multiplier.
    pub c: Figure,
    /// How far the variance of the occurrence count exceeds its mean, as a share of the mean.
    pub d: Figure,
    /// An insurer's expected occurrences in a state, in all tables.
    pub nbarc: Figure,
}

pub struct RiskModel {
    parameters: Parameters,
    alphas: [Figure; 3],
    probabilities: Series,
}

/// An occurrence's limited moments at one limit, for each value of alpha.
#[derive(Clone, Copy, Debug)]
pub struct Moments {
    first: [Figure; 3],
    second: Series,
}

/// A table's limited average severity over all the limits that are sold, for each value of alpha.
#[derive(Clone, Copy, Debug)]
pub struct Book {
    severity: Series,
    expected: Figure,
    nbara: Figure,
}

/// The load for a process or a parameter risk.
pub fn load(lambda: Figure, risk: Figure) -> Figure {
    (lambda * risk).round(0)
}

fn by_scenario(name: &str, figure: impl Fn(usize) -> Figure) -> [Figure; 3] {
    std::array::from_fn(|scenario| figure(scenario).called(format!("{name}, {} alpha", SCENARIOS[scenario])))
}

impl RiskModel {
    pub fn new(parameters: Parameters) -> Self {
        let spread = (3.0 * parameters.a).sqrt().called("spread of alpha");
        let alphas: [Figure; 3] = by_scenario("severity multiplier", |scenario| 1.0 + (scenario as f64 - 1.0) * spread);
        let probabilities: [Figure; 3] =
            by_scenario("probability", |scenario| Figure::from([1.0, 4.0, 1.0][scenario]) / 6.0);
        Self { parameters, alphas, probabilities: probabilities.into_iter().collect() }
    }

    fn expected(&self, values: Series) -> Figure {
        (self.probabilities * values).sum()
    }

    pub fn moments(&self, curve: &MixedExponential, limit: Figure) -> Moments {
        let alphas: [Figure; 3] = self.alphas;
        let limits: [Figure; 3] = by_scenario("limit over alpha", |k| limit / alphas[k]);
        let first: [Figure; 3] =
            by_scenario("limited average severity", |k| alphas[k] * curve.limited_average_severity(limits[k]));
        let unscaled: [Figure; 3] =
            by_scenario("second moment at the limit over alpha", |k| curve.limited_second_moment(limits[k]));
        let second: [Figure; 3] = by_scenario("limited second moment", |k| alphas[k].pow(2.0) * unscaled[k]);
        Moments { first, second: second.into_iter().collect() }
    }

    /// `weights` are the basic limit loss weights of the limits that `sold` has the moments of.
    pub fn book(&self, sold: &[Moments], weights: Series, nbara: Figure) -> Book {
        let by_limit = |k: usize| {
            Series::of(sold, |moments| moments.first[k]).called(format!("severity by limit, {} alpha", SCENARIOS[k]))
        };
        let by_limit: [Series; 3] = std::array::from_fn(by_limit);
        let severity: Series =
            by_scenario("severity over all limits", |k| (weights * by_limit[k]).sum()).into_iter().collect();
        Book { severity, expected: self.expected(severity).called("expected severity over all limits"), nbara }
    }

    pub fn process_risk(&self, moments: &Moments) -> Figure {
        let Parameters { d, .. } = self.parameters;
        let first: Series = moments.first.into_iter().collect();
        self.expected(moments.second) + d * self.expected(first.squared())
    }

    /// The sum over limits `j` of `p_j E[A_i A_j]` is `E[A_i B]`, where `B` is the book's severity.
    pub fn parameter_risk(&self, moments: &Moments, book: &Book) -> Figure {
        let Parameters { c, nbarc, .. } = self.parameters;
        let first: Series = moments.first.into_iter().collect();
        let joint = self.expected(first * book.severity).called("expected product with the severity over all limits");
        let covariance =
            (joint - self.expected(first) * book.expected).called("covariance with the severity over all limits");
        2.0 * (covariance * book.nbara + c * joint * nbarc)
    }
}
