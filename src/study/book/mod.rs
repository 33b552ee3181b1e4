//! An insurer's book of policies, rated at the current and the proposed rates.

mod columns;
mod disclosure;
mod editions;
mod exhibits;
mod impact;
mod policies;
mod policyholders;
mod unrated;

use crate::diagnostic::Diagnostic;
use crate::draft::Work;
use crate::figure::{Figure, Format, Series, about};
use crate::input::{Lasting, Many, Name, Reader, Records, Share, Text, Why, Yearly, record};
use crate::manual::rate_pages::{Rate, RatePages};
pub use disclosure::Breakdown;
pub use exhibits::{Label, premiums};
pub use impact::Premium;
use policies::{Exposure, Policies};
pub use policyholders::Policyholders;
pub use unrated::{Unit, Unrated};

record! {
    pub struct PolicyBook {
        /// The policies in force. They have the columns that a whole manual reads, or else `policy`, `territory`, `class`, `coverage`, `exposure` and, if other rating steps apply, `factor`.
        policies: Records,
        /// What they are, as a phrase, such as "the policies in force on June 30, 2026".
        description: Yearly<Text>,
        /// The most that one policy may rise at its first renewal.
        cap_increase: Option<Share>,
        /// The most that one may fall.
        cap_decrease: Option<Share>,
        /// Why changes are capped.
        cap_reason: Option<Why>,
        /// With `editions`: the columns by whose levels the change is shown, if not the keys of the tables that change.
        by: Many<Name>,
        /// With `editions`: risks to rate before and after, laid out like the policies. Each one's `policy` is its name.
        standard_risks: Lasting<Option<Records>>,
    }
}

/// A book's premium at both sets of rates, and how the change falls on its policies.
pub struct Book<'a> {
    pages: &'a RatePages<'a>,
    /// Each coverage's premium by territory.
    coverages: Vec<Breakdown>,
    /// Present where there are several coverages.
    all_coverages: Option<AllCoverages>,
    pub total: Rate,
    policyholders: Policyholders<'a>,
}

struct AllCoverages {
    by_coverage: Breakdown,
    by_territory: Breakdown,
}

fn total(parts: &[Rate]) -> Rate {
    let sum = |part: fn(&Rate) -> Figure| parts.iter().map(part).sum::<Figure>();
    Rate {
        current: sum(|it| it.current),
        proposed: sum(|it| it.proposed),
        indicated: sum(|it| it.indicated).called("premium at the indicated rates"),
    }
}

impl<'a> Book<'a> {
    /// Rates the policies, and lists those that cannot be rated.
    pub fn new(input: &'a PolicyBook, pages: &'a RatePages<'a>, work: &mut Work, reader: &mut Reader) -> Option<Self> {
        if !input.by.is_empty() || input.standard_risks.is_some() {
            let error = Diagnostic::error("`by` and `standard_risks` need a whole manual").at(&input.place);
            return reader.fail(error.hint("give `editions` in place of `rates`, or remove them"));
        }
        let (territories, classes) = (pages.territories(), pages.classes());
        let class_key = |class: usize| classes.get(class).map_or("all", |name| &name.key);
        let Policies { exposures, premiums: by_policy, unrated } = policies::read(&input.policies, pages, reader)?;
        let unrated_rows = unrated.count;
        unrated.report(&input.policies.place, work, reader);
        if by_policy.is_empty() {
            return reader.fail(
                Diagnostic::error("no policy can be rated")
                    .at(&input.policies.place)
                    .hint("write its territories, classes and coverages as the rate pages do"),
            );
        }
        let premium = |coverage: usize, territory: usize| {
            let key = format!("{}.{}", pages.coverages[coverage].key, territories[territory].key);
            let tally = |name: String, value: f64| {
                input.policies.result(
                    &format!("{name}.{key}"),
                    crate::figure::round(value, 6),
                    Format::WHOLE.in_full(value).at_most(3),
                )
            };
            let cells: &[Exposure] = &exposures[coverage][territory];
            let written: Vec<usize> = (0..cells.len()).filter(|class| cells[*class].rated > 0.0).collect();
            let rated: Series = written
                .iter()
                .map(|class| tally(format!("rated_exposure.{}", class_key(*class)), cells[*class].rated))
                .collect();
            // A manual can have far more combinations than its book has.
            let rate = |class: &usize| {
                let rate = pages.rate(&pages.coverages[coverage], territory, *class);
                rate.called(&format!("{}: rate", class_key(*class)))
            };
            let rates: Vec<Rate> = written.iter().map(rate).collect();
            let at = |rate: fn(&Rate) -> Figure| {
                if written.is_empty() { 0.0.into() } else { (rated * Series::of(&rates, rate)).sum() }
            };
            let premium =
                Rate { current: at(|it| it.current), proposed: at(|it| it.proposed), indicated: at(|it| it.indicated) };
            pages.coverages[coverage].constant.map_or(premium, |constant| {
                let units: Figure = tally("exposure".to_owned(), cells.iter().map(|cell| cell.units).sum());
                premium.with(constant, |premium, constant| premium + units * constant)
            })
        };
        let by_territory = |coverage: usize| -> Vec<Rate> {
            (0..territories.len())
                .map(|territory| {
                    about(format!("{}, {}", pages.coverages[coverage].name, territories[territory].typed), || {
                        premium(coverage, territory).called("premium")
                    })
                })
                .collect()
        };
        let premiums: Vec<Vec<Rate>> = (0..pages.coverages.len()).map(by_territory).collect();
        let by_coverage: Vec<Rate> = premiums.iter().map(|premiums| total(premiums)).collect();
        let whole = total(&by_coverage);
        let policyholders = Policyholders::new(input, &by_policy, whole, Unit::Row, unrated_rows);
        let all_coverages = (premiums.len() > 1).then(|| {
            let across = |territory: usize| total(&premiums.iter().map(|it| it[territory]).collect::<Vec<_>>());
            let by_territory: Vec<Rate> = (0..territories.len()).map(across).collect();
            AllCoverages {
                by_coverage: Breakdown::new(&by_coverage, whole),
                by_territory: Breakdown::new(&by_territory, whole),
            }
        });
        Some(Self {
            pages,
            coverages: premiums.iter().zip(by_coverage).map(|(parts, all)| Breakdown::new(parts, all)).collect(),
            all_coverages,
            total: whole,
            policyholders,
        })
    }

    /// The change in the whole book's premium, before any cap.
    pub fn rate_impact(&self) -> Figure {
        self.policyholders.uncapped.rate_impact
    }
}
