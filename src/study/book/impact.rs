//! How a revision falls on single policyholders.

use crate::figure::{Format, round};

const BOUNDS: usize = 7;
/// Falls, no change, and rises.
pub const BANDS: usize = 2 * (BOUNDS + 1) + 1;
const UNCHANGED: usize = BOUNDS + 1;
/// A policy whose premium moves by less is not affected.
const HALF_A_CENT: f64 = 0.005;

/// One policy's premium.
#[derive(Clone, Copy, Debug, Default)]
pub struct Premium {
    pub current: f64,
    pub proposed: f64,
}

impl std::ops::Add for Premium {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { current: self.current + other.current, proposed: self.proposed + other.proposed }
    }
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
    pub dollar_bands: Bands,
    pub by_dollars: [u64; BANDS],
}

impl Impact {
    pub fn new(premiums: &[Premium], caps: Caps, dollar_bands: Bands) -> Self {
        let mut impact = Self {
            affected: 0,
            capped: 0,
            cap_effect: 0.0,
            largest: f64::MIN,
            smallest: f64::MAX,
            by_band: [0; BANDS],
            dollar_bands,
            by_dollars: [0; BANDS],
        };
        for Premium { current, proposed } in premiums {
            let charged = proposed.min(current * (1.0 + caps.highest)).max(current * (1.0 + caps.lowest));
            let (change, moves): (f64, bool) = (charged / current - 1.0, (charged - current).abs() >= HALF_A_CENT);
            impact.by_band[if moves { Bands::PERCENT.of(change) } else { UNCHANGED }] += 1;
            impact.by_dollars[if moves { dollar_bands.of(charged - current) } else { UNCHANGED }] += 1;
            impact.affected += u64::from(moves);
            impact.capped += u64::from((charged - proposed).abs() >= HALF_A_CENT);
            impact.cap_effect += charged - proposed;
            (impact.largest, impact.smallest) = (impact.largest.max(change), impact.smallest.min(change));
        }
        Self { cap_effect: round(impact.cap_effect, 2), ..impact }
    }
}

/// The bands that changes are counted in. A change of exactly a bound belongs to the band nearer to none.
#[derive(Clone, Copy, Debug)]
pub struct Bands {
    bounds: [f64; BOUNDS],
    format: Format,
}

impl Bands {
    pub const PERCENT: Self = Self { bounds: [0.05, 0.10, 0.15, 0.20, 0.25, 0.50, 1.00], format: Format::Percent(0) };

    /// Round amounts, with the average change in about the third band.
    pub fn in_dollars(premiums: &[Premium]) -> Self {
        let average = premiums.iter().map(|it| (it.proposed - it.current).abs()).sum::<f64>() / premiums.len() as f64;
        let amount = |step: usize| [5.0, 10.0, 25.0][step % 3] * 10f64.powi((step / 3) as i32);
        let first = (0..30).find(|step| amount(step + 2) >= average).unwrap_or_default();
        Self { bounds: std::array::from_fn(|step| amount(first + step)), format: Format::DOLLARS }
    }

    fn of(&self, change: f64) -> usize {
        let steps = 1 + self.bounds.iter().filter(|bound| change.abs() > **bound + 1e-9).count();
        if change > 0.0 { UNCHANGED + steps } else { UNCHANGED - steps }
    }

    /// A band in words.
    pub fn name(&self, band: usize) -> String {
        let Some(near) = band.abs_diff(UNCHANGED).checked_sub(1) else { return "No change".to_owned() };
        let way = if band > UNCHANGED { "Up" } else { "Down" };
        let from = self.format.text(near.checked_sub(1).map_or(0.0, |bound| self.bounds[bound]));
        match self.bounds.get(near) {
            Some(to) => format!("{way} {} to {}", from.trim_end_matches('%'), self.format.text(*to)),
            None => format!("{way} over {from}"),
        }
    }
}
