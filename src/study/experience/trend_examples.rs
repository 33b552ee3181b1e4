//! The worked examples of the adjustments to trend data.

use super::trend_inputs::{Examples, TypeOfLoss};
use crate::actuarial::trend_adjustment::{Mixed, annual_change, at_base_age, at_constant_mix};
use crate::figure::{Figure, Series, about};

/// The examples of deductibles, of a vehicle's age and of the mix of losses.
pub struct WorkedExamples<'a> {
    pub input: &'a Examples,
    /// The loss at each deductible.
    pub restated: Vec<Figure>,
    pub age: AgeExample,
    pub mix: Vec<MixLine<'a>>,
    pub as_reported: AverageCosts,
    pub at_average_mix: AverageCosts,
}

/// A loss some years on, and the trend that it shows with and without the effect of age.
pub struct AgeExample {
    pub later: Figure,
    pub raw_trend: Figure,
    pub adjusted_trend: Figure,
}

/// One type of loss in one year.
pub struct MixLine<'a> {
    pub year: usize,
    pub kind: &'a TypeOfLoss,
    pub claims: Figure,
    pub severity: Figure,
    pub losses: Figure,
    pub mixed: Mixed,
    pub adjusted_losses: Figure,
}

/// The average claim cost in both years, and its change.
pub struct AverageCosts {
    pub first: Figure,
    pub second: Figure,
    pub trend: Figure,
}

impl<'a> WorkedExamples<'a> {
    /// Works all three out.
    pub fn new(input: &'a Examples) -> Self {
        about("Example", || {
            let restated = input.deductibles.iter().map(|deductible| (input.damage - *deductible).max(0.0)).collect();
            let later = (input.loss * (1.0 + input.inflation).pow(input.years) * input.age_factor).round(0);
            let age = AgeExample {
                later,
                raw_trend: annual_change(input.loss, later, input.years),
                adjusted_trend: annual_change(input.loss, at_base_age(later, input.age_factor), input.years),
            };
            let mix = mix(input);
            let as_reported = AverageCosts::new(&mix, |line| line.losses);
            let at_average_mix = AverageCosts::new(&mix, |line| line.adjusted_losses);
            Self { input, restated, age, mix, as_reported, at_average_mix }
        })
    }
}

fn mix(input: &Examples) -> Vec<MixLine<'_>> {
    let kinds = &input.types_of_loss;
    let claims: [Vec<Figure>; 2] =
        [kinds.iter().map(|kind| kind.first_claims).collect(), kinds.iter().map(|kind| kind.second_claims).collect()];
    let mut lines = Vec::new();
    for (year, mixed) in at_constant_mix(&claims).into_iter().enumerate() {
        for ((kind, claims), mixed) in kinds.iter().zip(claims[year].iter().copied()).zip(mixed) {
            let severity = if year == 0 { kind.severity } else { kind.severity * (1.0 + input.inflation) };
            let losses = claims * severity;
            let adjusted_losses = mixed.claims * severity;
            lines.push(MixLine { year: year + 1, kind, claims, severity, losses, mixed, adjusted_losses });
        }
    }
    lines
}

impl AverageCosts {
    fn new(lines: &[MixLine], losses: fn(&MixLine) -> Figure) -> Self {
        let [first, second] = [1, 2].map(|year| {
            let of_year = || lines.iter().filter(move |line| line.year == year);
            Series::of(of_year(), losses).sum() / Series::of(of_year(), |line| line.claims).sum()
        });
        Self { first, second, trend: second / first - 1.0 }
    }
}
