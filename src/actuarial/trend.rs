//! Exponential trend.

use jiff::civil::Date;

use crate::figure::{Figure, Series};

/// The fewest points that leave a fit anything to explain.
pub const FEWEST_POINTS: usize = 3;

#[derive(Clone, Copy, Debug)]
pub struct Observation {
    pub date: Date,
    pub value: Figure,
}

/// An exponential curve, by least squares on the logarithms.
#[derive(Clone, Debug)]
pub struct Fit {
    pub annual_change: Figure,
    pub r_squared: Figure,
    pub fitted: Vec<Observation>,
}

/// Days from the year 0, with every month 30 days long and its last day the thirtieth.
fn days_360(date: Date) -> f64 {
    let day: i8 = if date == date.last_of_month() { 30 } else { date.day() };
    f64::from(date.year()) * 360.0 + f64::from(date.month()) * 30.0 + f64::from(day)
}

/// Fits observations in date order. Time is measured from the dates, so a gap does no harm.
pub fn fit(observations: &[Observation]) -> Fit {
    let start = observations.first().map_or(0.0, |first| days_360(first.date));
    let years: Vec<Figure> =
        observations.iter().map(|observation| ((days_360(observation.date) - start) / 360.0).into()).collect();
    let time = years.iter().copied().collect::<Series>().called("years from the first point");
    let logarithms = Series::of(observations, |observation| observation.value).ln().called("logarithm");
    let slope = logarithms.slope(time).called("slope");
    let intercept = logarithms.intercept(time).called("intercept");
    let on_curve = |(observation, years): (&Observation, &Figure)| Observation {
        date: observation.date,
        value: (intercept + slope * *years).exp().called(format!("fitted value at {}", observation.date)),
    };
    // A level series lies on its curve, though the usual ratio is then 0 over 0.
    let r_squared = logarithms.max().above(logarithms.min()).choose(logarithms.r_squared(time), 1.0);
    Fit { annual_change: slope.exp() - 1.0, r_squared, fitted: observations.iter().zip(&years).map(on_curve).collect() }
}

impl Fit {
    /// The curve's value at a date that it was fitted to.
    pub fn at(&self, date: Date) -> Option<Figure> {
        self.fitted.iter().find(|point| point.date == date).map(|point| point.value)
    }
}

/// The trend in losses for each exposure.
pub fn combined(severity: Figure, frequency: Figure) -> Figure {
    ((1.0 + severity) * (1.0 + frequency) - 1.0).round(3)
}

/// What an annual trend comes to over some years.
pub fn factor(annual: Figure, years: Figure) -> Figure {
    (1.0 + annual).pow(years).round(3)
}
