//! Capping each level's change, and spreading what that loses over the other levels.

use super::inputs::RelativityInputs;
use super::{FINE, Subject, refuse};
use crate::figure::{Figure, Format, Series};
use crate::input::Reader;

pub const FINE_CHANGE: Format = Format::Change(2);

/// The selected relativities under a cap.
pub struct Capping {
    pub levels: Vec<CappedLevel>,
    pub change: Figure,
    pub off_balance: Figure,
    pub overall: Figure,
    /// The premium that the capped levels no longer pay, and what the others would have paid.
    pub shortfall: Figure,
    pub bearing: Figure,
    /// The factors on the other levels' premium, on the base rate, and on the other levels' relativities.
    pub spread: Figure,
    pub on_base_rate: Figure,
    pub on_others: Figure,
}

/// One level's figures.
pub struct CappedLevel {
    pub change: Figure,
    /// With the off-balance and the overall change.
    pub total_change: Figure,
    /// These are present where it is capped.
    pub excess: Option<Figure>,
    pub at_cap: Option<Figure>,
    pub relativity: Figure,
    pub proposed: Figure,
}

/// The cap that each level ends at, if any. What one level sheds can take another to a cap in turn.
fn bounds_reached(inputs: &RelativityInputs, changes: &[f64], weights: &[f64]) -> Option<Vec<Option<Figure>>> {
    let lowest = inputs.cap_decrease.map(|cap| -cap);
    let bound = |change: f64| {
        inputs.cap_increase.filter(|cap| change > cap.value()).or(lowest.filter(|cap| change < cap.value()))
    };
    let premium = |spread: f64| -> f64 {
        let charged =
            changes.iter().map(|change| (1.0 + change) * spread - 1.0).map(|it| bound(it).map_or(it, Figure::value));
        charged.zip(weights).map(|(change, weight)| (1.0 + change) * weight).sum()
    };
    let needed: f64 = changes.iter().zip(weights).map(|(change, weight)| (1.0 + change) * weight).sum();
    // The premium rises with the spread, so halving finds it.
    let mut ends = [1e-3, 1e3];
    if premium(ends[0]) > needed || premium(ends[1]) < needed {
        return None;
    }
    for _ in 0..60 {
        let middle = f64::midpoint(ends[0], ends[1]);
        ends[usize::from(premium(middle) >= needed)] = middle;
    }
    let bounds: Vec<Option<Figure>> = changes.iter().map(|change| bound((1.0 + change) * ends[1] - 1.0)).collect();
    bounds.iter().zip(weights).any(|(bound, weight)| bound.is_none() && *weight > 0.0).then_some(bounds)
}

impl Capping {
    /// `weights` are the levels' premiums at current rates.
    pub(super) fn new(
        inputs: &RelativityInputs,
        subject: &Subject,
        selected: &[Figure],
        weights: &[Figure],
        base: usize,
        overall: Option<Figure>,
        reader: &mut Reader,
    ) -> Option<Self> {
        let rounding = reader.rounding;
        let overall = overall.unwrap_or_else(|| 0.0.into());
        let levels = 0..selected.len();
        let changes: Vec<Figure> = levels
            .clone()
            .map(|at| rounding.of(selected[at] / subject.levels[at].current.figure - 1.0, FINE_CHANGE))
            .collect();
        let change =
            rounding.of(Series::of(&changes, |it| *it).weighted_by(Series::of(weights, |it| *it)), FINE_CHANGE);
        let off_balance = rounding.of(1.0 / (1.0 + change), FINE);
        let totals: Vec<Figure> = changes
            .iter()
            .map(|it| rounding.of((1.0 + *it) * off_balance * (1.0 + overall) - 1.0, FINE_CHANGE))
            .collect();
        let values = |figures: &[Figure]| figures.iter().map(|it| it.value()).collect::<Vec<_>>();
        let Some(bounds) = bounds_reached(inputs, &values(&totals), &values(weights)) else {
            let message = format!("the cap on \"{}\" leaves no room for the overall change", subject.title);
            return refuse(&inputs.place, message, "widen it", reader);
        };
        let excess = |at: usize| Some(rounding.of(weights[at] * (totals[at] - bounds[at]?), Format::WHOLE));
        let excesses: Vec<Option<Figure>> = levels.clone().map(excess).collect();
        let shortfall: Figure = excesses.iter().flatten().copied().sum();
        let free = levels.clone().filter(|at| bounds[*at].is_none());
        let bearing = rounding.of(free.map(|at| weights[at] * (1.0 + totals[at])).sum(), Format::WHOLE);
        let spread = rounding.of(1.0 + shortfall / bearing, FINE);
        let to_cap = |at: usize| Some((1.0 + bounds[at]?) / (1.0 + totals[at]));
        let on_base_rate = to_cap(base).map_or(spread, |factor| rounding.of(factor, FINE));
        let on_others = rounding.of(spread / on_base_rate, FINE);
        let level = |at: usize| {
            let at_cap = to_cap(at).map(|factor| rounding.of(selected[at] * factor, FINE));
            let relativity = match at_cap {
                _ if at == base => selected[at],
                Some(at_cap) => rounding.of(at_cap / on_base_rate, FINE),
                None => rounding.of(selected[at] * on_others, FINE),
            };
            CappedLevel {
                change: changes[at],
                total_change: totals[at],
                excess: excesses[at],
                at_cap,
                relativity,
                proposed: relativity.round(subject.places),
            }
        };
        Some(Self {
            levels: levels.map(level).collect(),
            change,
            off_balance,
            overall,
            shortfall,
            bearing,
            spread,
            on_base_rate,
            on_others,
        })
    }

    /// The relativities that are filed.
    pub fn proposed(&self) -> Vec<Figure> {
        self.levels.iter().map(|level| level.proposed).collect()
    }
}
