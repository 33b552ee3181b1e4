//! Generalized linear models with a logarithmic link, fitted to sums over records that share their predictors.

use super::Failure;
use super::linear::{Normal, dot};

const MOST_ITERATIONS: usize = 100;

/// All that a fit needs to know of some records, each with a weight and a target.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sums {
    pub records: f64,
    pub weight: f64,
    /// Of weight times target, and of weight times its square.
    pub total: f64,
    squares: f64,
}

impl Sums {
    pub fn of(weight: f64, total: f64) -> Self {
        Self { records: 1.0, weight, total, squares: total * total / weight }
    }
}

impl std::ops::AddAssign for Sums {
    fn add_assign(&mut self, other: Self) {
        *self = Self {
            records: self.records + other.records,
            weight: self.weight + other.weight,
            total: self.total + other.total,
            squares: self.squares + other.squares,
        };
    }
}

/// Records with the same predictors, of which the first is the constant.
pub struct Group {
    pub predictors: Vec<f64>,
    pub sums: Sums,
}

#[derive(Clone, Debug)]
pub struct Model {
    pub coefficients: Vec<f64>,
    pub standard_errors: Vec<f64>,
    /// The negative binomial's alpha, or the gamma's scale.
    pub dispersion: f64,
}

/// The variance at a mean, for a weight of 1.
#[derive(Clone, Copy)]
enum Variance {
    NegativeBinomial { alpha: f64 },
    Gamma,
}

impl Variance {
    fn at(self, mean: f64) -> f64 {
        match self {
            Self::NegativeBinomial { alpha } => mean + alpha * mean * mean,
            Self::Gamma => mean * mean,
        }
    }
}

impl Model {
    pub fn predict(&self, predictors: &[f64]) -> f64 {
        libm::exp(dot(&self.coefficients, predictors))
    }

    /// Pearson's statistic over its degrees of freedom.
    fn scale(&self, groups: &[Group], variance: Variance) -> f64 {
        let pearson = |Group { predictors, sums }: &Group| {
            let mean = self.predict(predictors);
            (sums.squares - 2.0 * mean * sums.total + mean * mean * sums.weight) / variance.at(mean)
        };
        groups.iter().map(pearson).sum::<f64>()
            / (groups.iter().map(|group| group.sums.records).sum::<f64>() - self.coefficients.len() as f64)
    }
}

/// By iteratively reweighted least squares, with a scale of 1.
fn fit(groups: &[Group], variance: Variance) -> Result<Model, Failure> {
    let mut all = Sums::default();
    groups.iter().for_each(|group| all += group.sums);
    let terms = groups.first().map_or(0, |group| group.predictors.len());
    if all.records < 10.0 * terms as f64 || all.total <= 0.0 {
        return Err(Failure::TooLittleData("it needs occurrences, and ten records for each coefficient"));
    }
    let mut model = Model { coefficients: vec![0.0; terms], standard_errors: Vec::new(), dispersion: 0.0 };
    model.coefficients[0] = libm::log(all.total / all.weight);
    for iteration in 0..MOST_ITERATIONS {
        let mut normal = Normal::new(terms);
        for Group { predictors, sums } in groups {
            let mean = model.predict(predictors);
            normal.add(
                predictors,
                sums.weight * mean * mean / variance.at(mean),
                sums.total / sums.weight / mean - 1.0,
            );
        }
        let factored = normal.factor(0.0).ok_or(if iteration == 0 {
            Failure::TooLittleData("a predictor never varies")
        } else {
            Failure::NoConvergence
        })?;
        let step = factored.solve(&normal.right);
        let longest = step.iter().fold(0.0, |longest, part| part.abs().max(longest));
        model
            .coefficients
            .iter_mut()
            .zip(&step)
            .for_each(|(coefficient, part)| *coefficient += part / longest.max(1.0));
        if longest < 1e-10 {
            return Ok(Model {
                standard_errors: (0..terms).map(|term| factored.variance(term).sqrt()).collect(),
                ..model
            });
        }
    }
    Err(Failure::NoConvergence)
}

pub fn gamma(groups: &[Group]) -> Result<Model, Failure> {
    let model = fit(groups, Variance::Gamma)?;
    let dispersion = model.scale(groups, Variance::Gamma).max(0.0);
    Ok(Model {
        standard_errors: model.standard_errors.iter().map(|error| error * dispersion.sqrt()).collect(),
        dispersion,
        ..model
    })
}

/// Alpha is the one at which Pearson's statistic equals its degrees of freedom, or 0 where the counts vary no more than Poisson's.
pub fn negative_binomial(groups: &[Group]) -> Result<Model, Failure> {
    let mut alpha: f64 = 0.0;
    for _ in 0..MOST_ITERATIONS {
        let model = fit(groups, Variance::NegativeBinomial { alpha })?;
        let mut range: std::ops::Range<f64> = 0.0..1e6;
        for _ in 0..64 {
            let middle = range.start.midpoint(range.end);
            range = if model.scale(groups, Variance::NegativeBinomial { alpha: middle }) > 1.0 {
                middle..range.end
            } else {
                range.start..middle
            };
        }
        if (range.start - alpha).abs() <= 1e-9 * (1.0 + alpha) {
            return Ok(Model { dispersion: alpha, ..model });
        }
        alpha = range.start;
    }
    Err(Failure::NoConvergence)
}
