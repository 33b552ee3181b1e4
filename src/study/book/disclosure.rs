//! The figures of a book's rate impact that a filing discloses.

use super::impact::{BANDS, Bands, Impact};
use crate::figure::{Figure, Format};
use crate::input::{Records, slug};
use crate::manual::rate_pages::Rate;

/// The figures that a regulator asks for, before or after capping.
pub struct Disclosure {
    pub key: &'static str,
    pub rate_impact: Figure,
    pub premium_change: Figure,
    pub affected: Figure,
    pub largest: Figure,
    pub smallest: Figure,
    pub by_percent: Spread,
    pub by_dollars: Spread,
}

/// The policies in each band of change.
pub struct Spread {
    pub counts: Vec<Figure>,
    /// The same, as shares of all the policies.
    pub shares: Vec<Figure>,
}

/// Whether a book is rated with its caps.
#[derive(Clone, Copy)]
pub enum Capping {
    Uncapped,
    Capped,
}

/// A count that is tallied from the policies.
pub fn count(records: &Records, key: &str, count: u64) -> Figure {
    records.result(key, count as f64, Format::WHOLE)
}

impl Disclosure {
    /// Enters an impact in the record. `premium` and `policies` are those of the whole book.
    pub fn new(capping: Capping, impact: &Impact, premium: Rate, policies: Figure, records: &Records) -> Self {
        let key = match capping {
            Capping::Uncapped => "uncapped",
            Capping::Capped => "capped",
        };
        let result = |name: &str, value: f64, format: Format| records.result(&format!("{key}.{name}"), value, format);
        let difference = premium.proposed - premium.current;
        let premium_change = match capping {
            Capping::Uncapped => difference,
            Capping::Capped => difference + result("effect_of_caps", impact.cap_effect, Format::WHOLE),
        };
        let spread = |bands: Bands, counts: &[u64; BANDS], prefix: &str| {
            let in_band =
                |band: usize| count(records, &format!("{key}.{prefix}{}", slug(&bands.name(band))), counts[band]);
            let counts: Vec<Figure> = (0..BANDS).map(in_band).collect();
            Spread { shares: counts.iter().map(|count| *count / policies).collect(), counts }
        };
        let rate_impact = premium_change / premium.current;
        let affected = count(records, &format!("{key}.affected"), impact.affected);
        let largest = result("maximum", impact.largest, Format::CHANGE);
        let smallest = result("minimum", impact.smallest, Format::CHANGE);
        let by_percent = spread(Bands::PERCENT, &impact.by_band, "");
        let by_dollars = spread(impact.dollar_bands, &impact.by_dollars, "dollars.");
        Self { key, rate_impact, premium_change, affected, largest, smallest, by_percent, by_dollars }
    }
}

/// Some part of the book's premium, at both sets of rates.
#[derive(Clone, Copy)]
pub struct PremiumChange {
    pub premium: Rate,
    pub difference: Figure,
    /// Absent where there is no premium today.
    pub change: Option<Figure>,
}

impl From<Rate> for PremiumChange {
    fn from(premium: Rate) -> Self {
        let change = (premium.current.value() > 0.0).then(|| premium.revision().change());
        Self { premium, difference: premium.proposed - premium.current, change }
    }
}

/// The parts of some premium, and their total.
pub struct Breakdown {
    pub parts: Vec<PremiumChange>,
    pub total: PremiumChange,
}

impl Breakdown {
    /// Works out the change in each part and in the total.
    pub fn new(parts: &[Rate], total: Rate) -> Self {
        Self { parts: parts.iter().map(|part| PremiumChange::from(*part)).collect(), total: total.into() }
    }
}
