//! Fitting a mixed exponential to a survival function, by minimum distance.

use super::Failure;
use super::linear::Normal;

const MOST_COMPONENTS: usize = 12;
const MOST_ITERATIONS: usize = 2_000;
/// No survival probability is taken to be known more closely than this share of itself.
const FINEST: f64 = 0.004;
/// A component stays if it takes this much off the distance, in variances, and this share of it.
const LEAST_GAIN: f64 = 0.25;
const LEAST_SHARE: f64 = 0.02;

/// The survival at one layer's bound, and the weight of its squared gap.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    size: f64,
    survival: f64,
    weight: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Component {
    pub mean: f64,
    pub weight: f64,
}

/// Smallest mean first.
#[derive(Clone, Debug)]
pub struct Mixture(pub Vec<Component>);

/// Weighs each survival by the inverse of its variance. Sizes below the average loss count for less, as they do in its cost.
pub fn points(bounds: &[f64], survival: &[f64], relative_variances: &[f64], average: f64) -> Vec<Point> {
    let mut variance: f64 = 1.0;
    let point = |((size, survival), relative): ((&f64, &f64), &f64)| {
        // Past the largest claim, survival is as uncertain as it was just before.
        variance = if *survival > 0.0 { survival * survival * (relative + FINEST * FINEST) } else { variance };
        Point { size: *size, survival: *survival, weight: (size / average).min(1.0) / variance }
    };
    bounds.iter().zip(survival).zip(relative_variances).map(point).collect()
}

impl Mixture {
    pub fn survival(&self, size: f64) -> f64 {
        self.0.iter().map(|it| it.weight * libm::exp(-size / it.mean)).sum()
    }

    pub fn limited_average_severity(&self, limit: f64) -> f64 {
        self.0.iter().map(|it| -it.weight * it.mean * libm::expm1(-limit / it.mean)).sum()
    }

    fn distance(&self, points: &[Point]) -> f64 {
        points.iter().map(|point| point.weight * (self.survival(point.size) - point.survival).powi(2)).sum()
    }

    /// With the one further component that helps most, before any is adjusted.
    fn widened(&self, points: &[Point], means: &[f64]) -> Option<Self> {
        let now: Vec<f64> = points.iter().map(|point| self.survival(point.size)).collect();
        let candidate = |mean: &f64| {
            let (mut along, mut length): (f64, f64) = (0.0, 0.0);
            for (point, now) in points.iter().zip(&now) {
                let toward = libm::exp(-point.size / mean) - now;
                (along, length) =
                    (along + point.weight * toward * (point.survival - now), length + point.weight * toward * toward);
            }
            let weight: f64 = if self.0.is_empty() { 1.0 } else { (along / length).min(0.9) };
            (weight > 0.0).then_some((weight * (2.0 * along - weight * length), Component { mean: *mean, weight }))
        };
        let (_, added): (f64, Component) = means.iter().filter_map(candidate).max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Self(
            self.0
                .iter()
                .map(|it| Component { weight: it.weight * (1.0 - added.weight), ..*it })
                .chain([added])
                .collect(),
        ))
    }

    /// The nearest minimum, by Levenberg and Marquardt's method on the logarithms of the means and weights.
    fn adjusted(mut self, points: &[Point], largest_mean: f64) -> Result<Self, Failure> {
        let (mut distance, mut ridge): (f64, f64) = (self.distance(points), 1.0);
        let mut slopes = vec![0.0; 2 * self.0.len()];
        for _ in 0..MOST_ITERATIONS {
            let mut normal = Normal::new(slopes.len());
            for point in points {
                let survival = self.survival(point.size);
                for (it, slopes) in self.0.iter().zip(slopes.chunks_mut(2)) {
                    let own = libm::exp(-point.size / it.mean);
                    slopes[0] = if it.mean < largest_mean { it.weight * own * point.size / it.mean } else { 0.0 };
                    slopes[1] = it.weight * (own - survival);
                }
                normal.add(&slopes, point.weight, point.survival - survival);
            }
            let gain = loop {
                let trial =
                    normal.factor(ridge).map(|factored| self.moved(&factored.solve(&normal.right), largest_mean));
                match trial.map(|trial| (trial.distance(points), trial)).filter(|(nearer, _)| *nearer < distance) {
                    Some((nearer, trial)) => {
                        (self, ridge) = (trial, (ridge / 4.0).max(1e-6));
                        break std::mem::replace(&mut distance, nearer) - nearer;
                    }
                    None if ridge > 1e14 => break 0.0,
                    None => ridge *= 6.0,
                }
            };
            if distance.is_finite() && gain <= 1e-5 * (distance + 1.0) {
                return Ok(self);
            }
        }
        Err(Failure::NoConvergence)
    }

    fn moved(&self, step: &[f64], largest_mean: f64) -> Self {
        let times = |value: f64, step: f64| value * libm::exp(step.clamp(-2.0, 2.0));
        let moved = self.0.iter().zip(step.chunks(2)).map(|(it, step)| Component {
            mean: times(it.mean, step[0]).clamp(1.0, largest_mean),
            weight: times(it.weight, step[1]),
        });
        let total: f64 = moved.clone().map(|it| it.weight).sum();
        Self(moved.map(|it| Component { weight: it.weight / total, ..it }).collect())
    }
}

/// Adds components for as long as each helps. The means are whole amounts, and the weights have nine decimals.
pub fn fit(points: &[Point], largest_mean: f64) -> Result<Mixture, Failure> {
    if points.windows(2).filter(|pair| pair[1].survival < pair[0].survival).count() < 3 {
        return Err(Failure::TooLittleData("its losses fall in fewer than three layers"));
    }
    let means: Vec<f64> =
        points.iter().map(|point| point.size).filter(|size| *size < largest_mean).chain([largest_mean]).collect();
    let mut best =
        Mixture(Vec::new()).widened(points, &means).ok_or(Failure::NoConvergence)?.adjusted(points, largest_mean)?;
    while let Some(wider) = best.widened(points, &means).filter(|wider| wider.0.len() <= MOST_COMPONENTS) {
        let (wider, distance): (Mixture, f64) = (wider.adjusted(points, largest_mean)?, best.distance(points));
        if distance - wider.distance(points) < LEAST_GAIN.max(distance * LEAST_SHARE) {
            break;
        }
        best = wider;
    }
    best.0.sort_by(|a, b| a.mean.total_cmp(&b.mean));
    // Two components that have come together are one.
    best.0.dedup_by(|next, kept| {
        let weight = kept.weight + next.weight;
        (next.mean < kept.mean * 1.05)
            .then(|| *kept = Component { mean: (kept.mean * kept.weight + next.mean * next.weight) / weight, weight })
            .is_some()
    });
    let rounded =
        best.0.iter().map(|it| Component { mean: it.mean.round(), weight: crate::figure::round(it.weight, 9) });
    Ok(Mixture(rounded.filter(|it| it.weight > 0.0).collect()))
}
