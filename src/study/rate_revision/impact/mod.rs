//! What a revision does to a book: in all, by each change, by each kind of risk, and to single policies.

mod elements;
mod levels;
mod risks;
mod traits;

pub use elements::{Element, elements};
pub use levels::keyed_by;

use super::Proposal;
use super::rerating::{Premiums, Rerating};
use crate::document::{Fact, Facts, Table, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format};
use crate::input::{Name, Reader};
use crate::manual::edition::Edition;
use crate::manual::rate_pages::Rate;
use crate::manual::rating::{Keeping, Measure, RatedBook, RatedRows, Rater, Summary};
use crate::study::book::{Breakdown, Label, Policyholders, Premium, Unit, premiums};
use elements::Effect;
use levels::{ByLevel, Dimension};
use risks::Risks;
use traits::{Extremes, Traits};

/// The book's premium at the proposed rates.
pub struct Totals {
    pub proposed: Figure,
    pub average: Figure,
    /// Absent in a first filing.
    pub change: Option<Figure>,
}

/// All that is measured on the book.
pub struct Impact<'a> {
    rerating: &'a Rerating<'a>,
    pub totals: Totals,
    /// The change that an adoption's formulas alone would bring.
    pub indicated: Option<Figure>,
    revised: Option<Revised<'a>>,
    risks: Option<Risks>,
}

/// What takes a current edition to measure.
struct Revised<'a> {
    policyholders: Policyholders<'a>,
    current: Figure,
    /// Present where there are several.
    coverages: Option<ByCoverage>,
    effects: Vec<Effect>,
    levels: Vec<ByLevel>,
    traits: Traits,
}

struct ByCoverage {
    keys: Vec<String>,
    names: Vec<String>,
    breakdown: Breakdown,
}

fn rate(current: Figure, proposed: Figure) -> Rate {
    Rate { current, proposed, indicated: proposed }
}

impl ByCoverage {
    /// The coverages of either edition, and then what the policies' own steps add.
    fn new(editions: [&Edition; 2], premiums: [&Premiums; 2]) -> Self {
        let mut coverages: Vec<&Name> = editions[1].coverages.iter().collect();
        coverages.extend(
            editions[0].coverages.iter().filter(|it| editions[1].coverages.iter().all(|own| own.key != it.key)),
        );
        let within = |edition: usize, name: &Name| {
            let position = editions[edition].coverages.iter().position(|own| own.key == name.key);
            position.map_or(0.0.into(), |position| premiums[edition].by_coverage[position])
        };
        let mut keys: Vec<String> = coverages.iter().map(|name| name.key.to_string()).collect();
        let mut names: Vec<String> = coverages.iter().map(|name| editions[1].coverage_title(&name.typed)).collect();
        let mut parts: Vec<Rate> = coverages.iter().map(|name| rate(within(0, name), within(1, name))).collect();
        if editions.iter().any(|edition| !edition.policy_steps.is_empty()) {
            let [current, proposed] = premiums.map(|it| it.total - it.by_coverage.iter().copied().sum::<Figure>());
            keys.push("policy-steps".to_owned());
            names.push("Steps for the whole policy".to_owned());
            parts.push(rate(current, proposed));
        }
        Self { keys, names, breakdown: Breakdown::new(&parts, rate(premiums[0].total, premiums[1].total)) }
    }

    fn table(&self) -> Table {
        let labels: Vec<Label> = self.keys.iter().zip(&self.names).map(|(key, name)| Label { key, name }).collect();
        premiums("premium", "Coverage", &labels, &self.breakdown).titled("By Coverage")
    }
}

impl<'a> Revised<'a> {
    fn new(
        rerating: &'a Rerating,
        editions: [&Edition; 2],
        rated: &RatedBook,
        after: &Premiums,
        elements: &[Element],
        reader: &mut Reader,
    ) -> Option<Self> {
        let before = rerating.before.as_ref()?;
        let total = rate(before.total, after.total);
        let each = (0..rated.ledger.count()).filter_map(|policy| rated.premiums(policy));
        let each: Vec<Premium> =
            each.map(|both| Premium { current: both[0], proposed: both[1] }).filter(|it| it.current > 0.0).collect();
        let dimensions = levels::dimensions(rerating.book, editions[1], elements, reader)?;
        let features = traits::features(editions, reader)?;
        let measures: Vec<Measure> = dimensions.iter().chain(&features).map(Dimension::measure).collect();
        let rater =
            reader.aside(|reader| Rater::new(&editions, Keeping { by_coverage: true, measures: &measures }, reader))?;
        let mut sums = levels::Sums::new(dimensions.len());
        let mut extremes = Extremes::new(rated, features.len());
        let see = |rows: &RatedRows| {
            for (row, policy) in
                rows.policies.iter().enumerate().filter_map(|(row, policy)| Some((row, (*policy)? as usize)))
            {
                let Some(premiums) = rated.premiums(policy) else { continue };
                let results = rows.results(row);
                let is_first = rows.lines[row] == rated.ledger.lines[policy];
                // A row bears its policy's own steps in proportion to its premium.
                let part = |edition: usize| match rater.premium_within(rated.ledger.tallies(policy), edition, None) {
                    0.0 => premiums[edition] * f64::from(u8::from(is_first)),
                    whole => premiums[edition] * rater.premium_within(results, edition, None) / whole,
                };
                let (levels, features) = rater.measures(results).split_at(dimensions.len());
                sums.add(levels, Premium { current: part(0), proposed: part(1) });
                extremes.add(policy, features);
            }
        };
        rerating.rate(&rater, see, reader).or_else(|| rerating.refuse(reader))?;
        Some(Self {
            policyholders: Policyholders::new(rerating.book, &each, total, Unit::Policy, rerating.unrated),
            current: before.total,
            coverages: editions
                .iter()
                .any(|it| it.coverages.len() > 1)
                .then(|| ByCoverage::new(editions, [before, after])),
            effects: elements::effects(elements, editions, [before.total, after.total], rerating, reader),
            levels: sums.by_level(&dimensions, &rater, editions[1], total, rerating),
            traits: extremes.traits(&features, &rater, editions[1], rerating),
        })
    }
}

impl<'a> Impact<'a> {
    /// Rates the book by the proposed edition as it finally stands.
    pub(super) fn new(
        rerating: &'a Rerating,
        proposal: &Proposal,
        elements: &[Element],
        work: &mut Work,
        reader: &mut Reader,
    ) -> Option<Self> {
        let proposed = &proposal.edition;
        let editions: Vec<&Edition> = rerating.current.into_iter().chain([proposed]).collect();
        let rater =
            reader.aside(|reader| Rater::new(&editions, Keeping { by_coverage: true, measures: &[] }, reader))?;
        let rated = rerating.rate(&rater, |_| {}, reader).or_else(|| rerating.refuse(reader))?;
        let after = rerating.enter("proposed", Summary::of(&rated, &rater).editions.last()?, proposed);
        let before = rerating.before.as_ref().map(|before| before.total);
        let revised = match rerating.current {
            Some(current) => Some(Revised::new(rerating, [current, proposed], &rated, &after, elements, reader)?),
            None => None,
        };
        if let Some(Revised { policyholders, .. }) = &revised {
            let charged = policyholders.capped.as_ref().map_or(&policyholders.uncapped, |capped| &capped.disclosure);
            for (subject, change) in
                [("the policy that rises most", charged.largest), ("the policy that falls most", charged.smallest)]
            {
                work.evidence.push(Evidence::swing(subject, &rerating.book.place, change.shown(Format::CHANGE)));
            }
        }
        let indicated = proposal.indicated.as_ref().zip(before).and_then(|(edition, before)| {
            Some(rerating.figure("indicated", rerating.totals(edition, reader)?.premium) / before - 1.0)
        });
        let totals = Totals {
            proposed: after.total,
            average: after.total / rerating.exposures,
            change: before.map(|before| after.total / before - 1.0),
        };
        let risks = Risks::new(rerating, &rater, &editions, &rated, reader)?;
        Some(Self { rerating, totals, indicated, revised, risks })
    }

    /// The change in the whole book's premium, before any cap.
    pub fn rate_impact(&self) -> Option<Figure> {
        Some(self.revised.as_ref()?.policyholders.uncapped.rate_impact)
    }

    /// What the templates are told where there is no book.
    pub fn no_facts() -> Facts {
        facts! { book: Fact::Absent, first_book: Fact::Absent, risks: Fact::Absent }
    }

    /// Adds the exhibits, with any overall change that the filing indicates.
    pub fn present(&self, indicated: Option<Figure>, work: &mut Work) -> Facts {
        let facts = Self::no_facts().with("risks", self.risks.as_ref().map(|risks| risks.present(work)));
        let Some(Revised { policyholders, current, coverages, effects, levels, traits }) = &self.revised else {
            let first_book = facts! {
                description: &self.rerating.book.description,
                premium: self.totals.proposed.shown(Format::DOLLARS),
                unrated: self.rerating.unrated as usize,
            };
            return facts.with("first_book", first_book);
        };
        let whole = [policyholders.uncapped.premium_change, policyholders.uncapped.rate_impact];
        let more = facts! {
            premiums: Fact::list(coverages.iter().map(|it| work.table(it.table()))),
            effects: (!effects.is_empty()).then(|| work.table(elements::table(effects, *current, whole))),
            levels: Fact::list(levels.iter().map(|it| it.present(work))),
            traits: traits.present(work),
        };
        facts.with("book", policyholders.present(indicated, work).and(more))
    }
}
