//! How a revision falls on single policyholders.

use crate::figure::round;

/// The bounds of the bands of change. A change of exactly a bound belongs to the band nearer to none.
const BOUNDS: [f64; 7] = [0.05, 0.10, 0.15, 0.20, 0.25, 0.50, 1.00];
/// Falls, no change, and rises.
pub const BANDS: usize = 2 * (BOUNDS.len() + 1) + 1;
const UNCHANGED: usize = BOUNDS.len() + 1;
/// A policy whose premium moves by less is not affected.
const HALF_A_CENT: f64 = 0.005;

/// One policy's premium.
#[derive(Clone, Copy, Debug)]
pub struct Premium {
    pub current: f64,
    pub proposed: f64,
}

/// The least and the most that one policy may change.
#[derive(Clone, Copy, Debug)]
pub struct Caps {
    pub lowest: f64,
    pub highest: f64,
}

impl Caps {
    pub const NONE: Self = Self { lowest: -1.0, highest: f64::INFINITY };
}

#[derive(Clone, Debug)]
pub struct Impact {
    pub affected: u64,
    pub capped: u64,
    /// What the caps add to the proposed premium.
    pub cap_effect: f64,
    pub largest: f64,
    pub smallest: f64,
    pub by_band: [u64; BANDS],
}

impl Impact {
    pub fn new(premiums: &[Premium], caps: Caps) -> Self {
        let mut impact: Self = Self {
            affected: 0,
            capped: 0,
            cap_effect: 0.0,
            largest: f64::MIN,
            smallest: f64::MAX,
            by_band: [0; BANDS],
        };
        for Premium { current, proposed } in premiums {
            let charged: f64 = proposed.min(current * (1.0 + caps.highest)).max(current * (1.0 + caps.lowest));
            let (change, moves): (f64, bool) = (charged / current - 1.0, (charged - current).abs() >= HALF_A_CENT);
            let steps: usize = 1 + BOUNDS.iter().filter(|bound| change.abs() > **bound + 1e-9).count();
            impact.by_band[if !moves {
                UNCHANGED
            } else if change > 0.0 {
                UNCHANGED + steps
            } else {
                UNCHANGED - steps
            }] += 1;
            impact.affected += u64::from(moves);
            impact.capped += u64::from((charged - proposed).abs() >= HALF_A_CENT);
            impact.cap_effect += charged - proposed;
            (impact.largest, impact.smallest) = (impact.largest.max(change), impact.smallest.min(change));
        }
        Self { cap_effect: round(impact.cap_effect, 2), ..impact }
    }
}

pub fn band_name(band: usize) -> String {
    let steps: usize = band.abs_diff(UNCHANGED);
    let bound = |steps: usize| {
        steps
            .checked_sub(1)
            .map_or(Some(0.0), |at| BOUNDS.get(at).copied())
            .map(|bound| format!("{:.0}%", bound * 100.0))
    };
    let way: &str = if band > UNCHANGED { "Up" } else { "Down" };
    match steps.checked_sub(1).and_then(bound).map(|near| (near, bound(steps))) {
        None => "No change".to_owned(),
        Some((near, Some(far))) => format!("{way} {} to {far}", near.trim_end_matches('%')),
        Some((near, None)) => format!("{way} over {near}"),
    }
}
