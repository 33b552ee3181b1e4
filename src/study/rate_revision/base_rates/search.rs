//! Searching for the adjustment whose rounded base rates bring the premium nearest to its target.

use crate::figure::{Format, round};

const PLACES: u8 = 6;
/// The format of an adjustment.
pub const FORMAT: Format = Format::Number(PLACES);
const MOST_TRIALS: usize = 60;
/// A premium that is this near, as a share of its target, ends the search.
const TOLERANCE: f64 = 1e-5;

/// One adjustment, and what it brings.
#[derive(Clone, Copy)]
pub struct Trial {
    pub adjustment: f64,
    pub premium: f64,
}

/// Premium rises with the rates, in steps. Each set of rates is tried on the book only once.
pub fn nearest(
    target: f64,
    rates_at: impl Fn(f64) -> Vec<f64>,
    mut premium_at: impl FnMut(&[f64]) -> Option<f64>,
) -> Option<Trial> {
    let mut tried: Vec<(Vec<f64>, Trial)> = Vec::new();
    let (mut under, mut over): (Option<Trial>, Option<Trial>) = (None, None);
    let mut adjustment = 1.0;
    for count in 0..MOST_TRIALS {
        let rates = rates_at(adjustment);
        let known = tried.iter().find(|(earlier, _)| *earlier == rates).map(|(_, trial)| trial.premium);
        let trial = Trial { adjustment, premium: known.or_else(|| premium_at(&rates))? };
        tried.push((rates, trial));
        *(if trial.premium < target { &mut under } else { &mut over }) = Some(trial);
        let next = match under.zip(over) {
            // A straight line is quick where the steps are fine, and halving is sure where they are not.
            Some((under, over)) if known.is_some() || count % 3 == 2 => {
                f64::midpoint(under.adjustment, over.adjustment)
            }
            Some((under, over)) => {
                under.adjustment
                    + (over.adjustment - under.adjustment) * (target - under.premium) / (over.premium - under.premium)
            }
            None => adjustment * (target / trial.premium).powi(1 << count.min(10)).clamp(0.5, 2.0),
        };
        adjustment = round(next, PLACES);
        let is_closed =
            under.zip(over).is_some_and(|(under, over)| (over.adjustment - under.adjustment).abs() < 1.5e-6);
        if is_closed || (trial.premium / target - 1.0).abs() <= TOLERANCE || !(0.01..=100.0).contains(&adjustment) {
            break;
        }
    }
    tried
        .into_iter()
        .map(|(_, trial)| trial)
        .min_by(|a, b| (a.premium - target).abs().total_cmp(&(b.premium - target).abs()))
}
