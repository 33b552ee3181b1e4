//! How a revision falls on a book's policyholders, before and after any cap.

use super::PolicyBook;
use super::disclosure::{Capping, Disclosure, count};
use super::impact::{Bands, Caps, Impact, Premium};
use super::unrated::Unit;
use crate::figure::Figure;
use crate::manual::rate_pages::Rate;

/// The figures that rest on single policies.
pub struct Policyholders<'a> {
    pub(super) input: &'a PolicyBook,
    pub(super) total: Rate,
    pub(super) dollar_bands: Bands,
    pub uncapped: Disclosure,
    pub capped: Option<Capped>,
    pub(super) policies: Figure,
    pub(super) unrated: Option<Figure>,
    pub(super) unit: Unit,
}

/// The same under the caps.
pub struct Capped {
    pub disclosure: Disclosure,
    /// How many policies reach a cap.
    pub(super) policies: Figure,
    /// The premium that the caps forgo, which is negative where they add to it.
    pub(super) cost: Figure,
}

impl<'a> Policyholders<'a> {
    /// `premiums` are those of the policies that have any today, and `total` is that of the whole book.
    pub fn new(input: &'a PolicyBook, premiums: &[Premium], total: Rate, unit: Unit, unrated: u64) -> Self {
        let caps = Caps {
            lowest: input.cap_decrease.map_or(Caps::NONE.lowest, |cap| -cap.value()),
            highest: input.cap_increase.map_or(Caps::NONE.highest, Figure::value),
        };
        let records = &input.policies;
        let dollar_bands = Bands::in_dollars(premiums);
        let policies = count(records, "count", premiums.len() as u64);
        let disclose = |capping: Capping, impact: &Impact| Disclosure::new(capping, impact, total, policies, records);
        let uncapped = disclose(Capping::Uncapped, &Impact::new(premiums, Caps::NONE, dollar_bands));
        let capped = input.cap_increase.or(input.cap_decrease).map(|_| {
            let impact = Impact::new(premiums, caps, dollar_bands);
            let disclosure = disclose(Capping::Capped, &impact);
            let cost = uncapped.premium_change - disclosure.premium_change;
            Capped { disclosure, policies: count(records, "capped.count", impact.capped), cost }
        });
        let unrated = (unrated > 0).then(|| count(records, "unrated_rows", unrated));
        Self { input, total, dollar_bands, uncapped, capped, policies, unrated, unit }
    }
}
