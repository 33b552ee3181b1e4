//! The claims that each step of credibility takes, from the standards.

use super::inputs::Standard;
use super::trend_inputs::FittedTrend;
use crate::actuarial::credibility::{STEPS, claims_for_square_root, claims_for_trend};
use crate::figure::Figure;
use crate::input::Named;

/// One column of a credibility table.
pub struct Bands<'a> {
    pub key: &'a str,
    pub title: &'a str,
    /// The full standard, or the constant of a trend.
    pub parameter: Figure,
    /// One for each step, from no credibility up.
    pub bands: Vec<Band>,
}

/// The claims that earn one step of credibility. The last step has no most.
#[derive(Clone, Copy)]
pub struct Band {
    pub fewest: Figure,
    pub most: Option<Figure>,
}

fn bands(claims_for: impl Fn(u8) -> Figure) -> Vec<Band> {
    let starts: Vec<Figure> = std::iter::once(0.0.into()).chain((1..=STEPS).map(claims_for)).collect();
    let band = |step: usize| Band { fewest: starts[step], most: starts.get(step + 1).map(|next| *next - 1.0) };
    (0..starts.len()).map(band).collect()
}

impl<'a> Bands<'a> {
    /// The bands of a trend, if it has a constant.
    pub fn of_trend(trend: &'a Named<FittedTrend>) -> Option<Self> {
        let k = trend.k?;
        Some(Self {
            key: &trend.key,
            title: &trend.typed,
            parameter: k,
            bands: bands(|step| claims_for_trend(step, k)),
        })
    }

    /// The bands of the square root rule.
    pub fn of_standard(standard: &'a Named<Standard>) -> Self {
        let bands = bands(|step| claims_for_square_root(step, standard.full));
        Self { key: &standard.key, title: &standard.title, parameter: standard.full, bands }
    }
}
