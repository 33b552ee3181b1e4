//! Non-ownership liability: modeled loss costs by class and state, moved by a multistate review.

mod effects;
mod exhibits;
mod in_force;
mod inputs;
mod modeled;
mod next_year;
mod records;

pub use inputs::NonOwnership;

use super::summary::{Changes, Line};
use crate::diagnostic::Diagnostic;
use crate::document::Facts;
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::draft::header::Header;
use crate::figure::{Figure, Format, Series};
use crate::input::{Key, Reader};
use crate::manual::revision::Revision;
use crate::manual::table::ManualTable;
use crate::study::experience::{Indication, Review};
use effects::Effects;
use inputs::{EmployeeClass, StatedModel};
use modeled::Fit;

const KEY: &str = "non-ownership";

/// What the models give, whether they are fitted here or stated.
struct Modeled {
    model: StatedModel,
    /// One for each class.
    intermediate: Vec<Figure>,
    policy_years: Option<Vec<Figure>>,
    fit: Option<Fit>,
}

impl Modeled {
    fn new(input: &NonOwnership, current: &[Figure], header: &Header, reader: &mut Reader) -> Option<Self> {
        let stated: Vec<Figure> =
            input.classes.iter().filter_map(|class| class.stated_intermediate_loss_cost).collect();
        match (&input.records, &input.stated_model) {
            (Some(records), None) if stated.is_empty() => {
                modeled::from_records(input, current, records, &header.state, reader)
            }
            (None, Some(model)) if stated.len() == input.classes.len() => {
                Some(Self { model: model.clone(), intermediate: stated, policy_years: None, fit: None })
            }
            _ => reader.fail(
                Diagnostic::error("the non-ownership models must be either fitted or stated")
                    .at(&input.place)
                    .hint("give `records`, or else `stated_model` and each class's `stated_intermediate_loss_cost`"),
            ),
        }
    }
}

/// One class's loss cost, from the current one through the modeled to the revised.
struct Class<'a> {
    input: &'a EmployeeClass,
    current_relativity: Figure,
    modeled_relativity: Figure,
    intermediate: Figure,
    intermediate_change: Figure,
    loss_cost: Revision,
    change: Figure,
}

fn revised(intermediate: Figure, change: Figure) -> Figure {
    (intermediate * (1.0 + change)).round(0)
}

/// The classes, with relativities to the first.
fn classes<'a>(
    inputs: &'a [EmployeeClass],
    current: &[Figure],
    intermediates: &[Figure],
    change: Figure,
) -> Vec<Class<'a>> {
    let class = |(position, input): (usize, &'a EmployeeClass)| {
        let intermediate = intermediates[position];
        let loss_cost = Revision { current: current[position], revised: revised(intermediate, change) };
        Class {
            input,
            current_relativity: loss_cost.current / current[0],
            modeled_relativity: intermediate / intermediates[0],
            intermediate,
            intermediate_change: intermediate / loss_cost.current - 1.0,
            loss_cost,
            change: loss_cost.change(),
        }
    };
    inputs.iter().enumerate().map(class).collect()
}

/// The change in the state, and the aggregate loss cost that weighs it where that is known.
struct StateChange {
    aggregate: Option<Figure>,
    indicated: Figure,
    filed: Figure,
}

impl StateChange {
    fn new(
        input: &NonOwnership,
        modeled: &Modeled,
        classes: &[Class],
        indication: &Indication,
        reader: &mut Reader,
    ) -> Option<Self> {
        let policies: Option<Series> = input.classes.iter().map(|class| class.state_policies).collect();
        let policies = policies.or(modeled.policy_years.as_ref().map(|years| Series::of(years, |it| *it)));
        match (policies, input.stated_change) {
            (None, Some(change)) => Some(Self { aggregate: None, indicated: change, filed: change }),
            (Some(policies), None) => {
                let aggregate = (policies * Series::of(classes, |class| class.loss_cost.current)).sum();
                let change = |loss_costs: Series| (policies * loss_costs).sum() / aggregate - 1.0;
                let indicated = change(Series::of(classes, |class| revised(class.intermediate, indication.indicated)));
                let filed = change(Series::of(classes, |class| class.loss_cost.revised));
                Some(Self { aggregate: Some(aggregate), indicated, filed })
            }
            _ => reader.fail(
                Diagnostic::error("the state's change for non-ownership liability must be either computed or stated")
                    .at(&input.place)
                    .hint("give every class its `state_policies`, or else give `stated_change`"),
            ),
        }
    }
}

/// The multistate review, which has one coverage, and the state's loss costs that follow from it.
pub struct NonOwnershipReview<'a> {
    input: &'a NonOwnership,
    review: Review<'a>,
    modeled: Modeled,
    effects: Effects,
    classes: Vec<Class<'a>>,
    manual: ManualTable,
    /// What the text says of classes that are added or withdrawn.
    reclassified: Option<Facts>,
    state: StateChange,
}

impl<'a> NonOwnershipReview<'a> {
    /// Runs the review, and moves the modeled loss costs by its filed change.
    pub fn new(input: &'a NonOwnership, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Self> {
        let review = Review::new(&input.review, header, work, reader)?;
        let [indication] = &review.indications[..] else {
            return reader.fail(
                Diagnostic::error("the review of non-ownership liability has several coverages")
                    .at(&input.review.place)
                    .hint("give it one"),
            );
        };
        let in_force = in_force::current_classes(input, reader)?;
        let changes = in_force::regrouping(input, &in_force, reader)?;
        let current = in_force::starting(&changes, &in_force);
        let modeled = Modeled::new(input, &current, header, reader)?;
        let classes = classes(&input.classes, &current, &modeled.intermediate, indication.filed);
        let state = StateChange::new(input, &modeled, &classes, indication, reader)?;
        for class in &classes {
            let subject = format!("{} in class {}", indication.coverage.name, class.input.class.typed);
            work.evidence.push(Evidence::swing(subject, &class.input.place, class.change.shown(Format::CHANGE)));
        }
        work.evidence.extend(input.stated_change.map(|stated| {
            let subject = format!("the change for {}", indication.coverage.name);
            Evidence::stated_average(subject, stated, "its classes", classes.iter().map(|class| class.change.value()))
        }));
        let effects = Effects::new(&modeled.model, &input.example_employees);
        let manual = exhibits::manual(input, &classes, &in_force, &changes);
        Some(Self { input, review, modeled, effects, classes, manual, reclassified: changes.facts(), state })
    }

    fn indication(&self) -> &Indication<'a> {
        &self.review.indications[0]
    }

    pub fn changes_codes(&self) -> bool {
        self.reclassified.is_some()
    }

    /// Its line of the summary.
    pub fn line(&self) -> Line {
        let coverage = self.indication().coverage;
        let StateChange { aggregate, indicated, filed } = self.state;
        Line {
            key: Key::of(KEY),
            class_group: None,
            name: coverage.name.clone(),
            line: coverage.line.clone(),
            place: self.input.place.clone(),
            changes: Changes::Single { aggregate, indicated, filed: filed.shown(Format::CHANGE) },
        }
    }
}
