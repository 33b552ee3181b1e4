//! An insurer's book of policies, rated at the current and the proposed rates.

mod columns;
mod exhibits;
mod impact;
mod ledger;
mod policies;

use crate::diagnostic::Diagnostic;
use crate::draft::Work;
use crate::draft::evidence::{Evidence, Matter};
use crate::figure::{Figure, Format, Series, about};
use crate::input::{Reader, Records, Share, Text, record};
use crate::manual::rate_pages::{CoverageRates, Rate, RatePages};
use impact::{Caps, Impact};
use policies::{Exposure, Policies};

record! {
    pub struct PolicyBook {
        /// The policies in force, with the columns `policy`, `territory`, `class`, `coverage`, `exposure` and, if other rating steps apply, `factor`.
        policies: Records,
        /// What they are, as a phrase, such as "the policies in force on June 30, 2026".
        description: Text,
        /// The most that one policy may rise at its first renewal.
        cap_increase: Option<Share>,
        /// The most that one may fall.
        cap_decrease: Option<Share>,
    }
}

pub struct Book<'a> {
    input: &'a PolicyBook,
    pages: &'a RatePages<'a>,
    /// By coverage, then territory.
    premiums: Vec<Vec<Rate>>,
    by_coverage: Vec<Rate>,
    pub total: Rate,
    uncapped: Impact,
    capped: Option<Impact>,
    policies: usize,
    unrated_rows: u64,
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
    pub fn new(input: &'a PolicyBook, pages: &'a RatePages<'a>, work: &mut Work, reader: &mut Reader) -> Option<Self> {
        let (territories, classes) = (pages.territories(), pages.classes());
        let class_key = |class: usize| classes.get(class).map_or("all", |name| &name.key);
        let by_class = |coverage: &CoverageRates, territory: usize| -> Vec<Rate> {
            let rate = |class: usize| {
                pages.rate(coverage, territory, class).called(&format!(
                    "{}, {}, {}: rate",
                    coverage.name,
                    territories[territory].typed,
                    class_key(class)
                ))
            };
            (0..classes.len().max(1)).map(rate).collect()
        };
        let rates: Vec<Vec<Vec<Rate>>> = pages
            .coverages
            .iter()
            .map(|coverage| (0..territories.len()).map(|territory| by_class(coverage, territory)).collect())
            .collect();
        let Policies { exposures, premiums: by_policy, unrated_rows, unrated } =
            policies::read(&input.policies, pages, &rates, reader)?;
        if by_policy.is_empty() {
            return reader.fail(
                Diagnostic::error("no policy can be rated")
                    .at(&input.policies.place)
                    .hint("write its territories, classes and coverages as the rate pages do"),
            );
        }
        work.listings.extend((unrated_rows > 0).then_some(unrated));
        work.evidence.push(Evidence::new("the rate impact", &input.policies.place, Matter::Unrated(unrated_rows)));
        let premium = |coverage: usize, territory: usize| {
            let key: String = format!("{}.{}", pages.coverages[coverage].key, territories[territory].key);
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
            let at = |rate: fn(&Rate) -> Figure| {
                if written.is_empty() {
                    0.0.into()
                } else {
                    (rated * Series::of(&written, |class| rate(&rates[coverage][territory][*class]))).sum()
                }
            };
            let premium: Rate =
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
        let premiums: Vec<Vec<Rate>> = (0..rates.len()).map(by_territory).collect();
        let by_coverage: Vec<Rate> = premiums.iter().map(|premiums| total(premiums)).collect();
        let caps: Caps = Caps {
            lowest: input.cap_decrease.map_or(Caps::NONE.lowest, |cap| -cap.value()),
            highest: input.cap_increase.map_or(Caps::NONE.highest, Figure::value),
        };
        Some(Self {
            total: total(&by_coverage),
            uncapped: Impact::new(&by_policy, Caps::NONE),
            capped: input.cap_increase.or(input.cap_decrease).map(|_| Impact::new(&by_policy, caps)),
            policies: by_policy.len(),
            input,
            pages,
            premiums,
            by_coverage,
            unrated_rows,
        })
    }
}
