//! Non-ownership liability: modeled loss costs by class and state, moved by a multistate review.

mod inputs;
mod modeled;
mod records;

pub use inputs::NonOwnership;

use super::summary::{Changes, Line};
use crate::diagnostic::Diagnostic;
use crate::document::{Facts, Table, TableBuilder, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::draft::header::Header;
use crate::figure::{Figure, Format, Series};
use crate::input::{Key, Reader};
use crate::manual::revision::Revision;
use crate::manual::table::{Entry, ManualTable};
use crate::study::experience::Review;
use inputs::{EmployeeClass, StatedModel};

const KEY: &str = "non-ownership";
/// The rise in a predictor that the text uses to show what its exponent means.
const EXAMPLE_RISE: f64 = 1.1;

/// What the models give, whether they are fitted here or stated.
struct Modeled {
    model: StatedModel,
    /// One for each class.
    intermediate: Vec<Figure>,
    policy_years: Option<Vec<Figure>>,
    fit: Option<Facts>,
}

impl Modeled {
    fn new(input: &NonOwnership, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Self> {
        let stated: Vec<Figure> =
            input.classes.iter().filter_map(|class| class.stated_intermediate_loss_cost).collect();
        match (&input.records, &input.stated_model) {
            (Some(records), None) if stated.is_empty() => {
                modeled::from_records(input, records, &header.state, work, reader)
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

struct Class<'a> {
    input: &'a EmployeeClass,
    intermediate: Figure,
    loss_cost: Revision,
}

impl<'a> Class<'a> {
    fn new(input: &'a EmployeeClass, intermediate: Figure, change: Figure) -> Self {
        Self {
            input,
            intermediate,
            loss_cost: Revision { current: input.current_loss_cost, revised: (intermediate * (1.0 + change)).round(0) },
        }
    }
}

pub fn review(
    input: &NonOwnership,
    header: &Header,
    lines: &mut Vec<Line>,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Facts> {
    let review: Review = Review::new(&input.review, &format!("{KEY}-"), header, work, reader)?;
    let [indication] = &review.indications[..] else {
        return reader.fail(
            Diagnostic::error("the review of non-ownership liability has several coverages")
                .at(&input.review.place)
                .hint("give it one"),
        );
    };
    let modeled: Modeled = Modeled::new(input, header, work, reader)?;
    let revise = |change: Figure| {
        input
            .classes
            .iter()
            .zip(&modeled.intermediate)
            .map(|(class, intermediate)| Class::new(class, *intermediate, change))
            .collect::<Vec<Class>>()
    };
    let classes: Vec<Class> = revise(indication.filed);
    let policies: Option<Series> = input.classes.iter().map(|class| class.state_policies).collect();
    let policies: Option<Series> = policies.or(modeled.policy_years.as_ref().map(|years| Series::of(years, |it| *it)));
    let (aggregate, indicated, filed): (Option<Figure>, Figure, Figure) = match (policies, input.stated_change) {
        (None, Some(change)) => (None, change, change),
        (Some(policies), None) => {
            let aggregate: Figure = (policies * Series::of(&classes, |class| class.loss_cost.current)).sum();
            let change = |classes: &[Class]| {
                (policies * Series::of(classes, |class| class.loss_cost.revised)).sum() / aggregate - 1.0
            };
            (Some(aggregate), change(&revise(indication.indicated)), change(&classes))
        }
        _ => {
            let error: Diagnostic =
                Diagnostic::error("the state's change for non-ownership liability must be either computed or stated")
                    .at(&input.place);
            return reader.fail(error.hint("give every class its `state_policies`, or else give `stated_change`"));
        }
    };
    let coverage = indication.coverage;
    lines.push(Line {
        key: Key::of(KEY),
        class_group: None,
        name: coverage.name.clone(),
        line: coverage.line.clone(),
        place: input.place.clone(),
        changes: Changes::Single { aggregate, indicated, filed: filed.shown(Format::CHANGE) },
    });
    let swing = |class: &Class| {
        Evidence::swing(
            format!("{} in class {}", coverage.name, class.input.class.typed),
            &class.input.place,
            class.loss_cost.change().shown(Format::CHANGE),
        )
    };
    work.evidence.extend(classes.iter().map(swing));
    Some(class_tables(input, &classes, work).and(facts! {
        rule: input.rule.facts(),
        class_changes: input.class_changes.as_ref(),
        model: model(&modeled.model, &input.example_employees, work),
        fit: modeled.fit,
        change: indication.filed_change(),
        state_change: filed.shown(Format::CHANGE),
        review: review.facts.clone(),
    }))
}

fn class_tables(input: &NonOwnership, classes: &[Class], work: &mut Work) -> Facts {
    fn by_class<'a>(id: String, classes: &'a [Class<'a>]) -> TableBuilder<'a, Class<'a>> {
        Table::of(id, classes, |class| &class.input.class.key)
    }
    let first: &Class = &classes[0];
    let relativities: Table = by_class(format!("{KEY}-relativities"), classes)
        .column("employees", "Employees", |class| &class.input.employees)
        .each(classes.iter().find(|class| class.input.policy_share.is_some()), |table, _| {
            table.column("share", "Share of policies", |class| class.input.policy_share.as_ref())
        })
        .figures("current", "Current relativity", Format::Number(2), |class| {
            class.loss_cost.current / first.loss_cost.current
        })
        .figures("modeled", "Modeled relativity", Format::Number(2), |class| class.intermediate / first.intermediate)
        .build();
    let loss_costs: Table = by_class(format!("{KEY}-loss-costs"), classes)
        .column("employees", "Employees", |class| &class.input.employees)
        .figures("current", "Current loss cost", Format::WHOLE, |class| class.loss_cost.current)
        .figures("intermediate", "Intermediate loss cost", Format::Number(2), |class| class.intermediate)
        .figures("intermediate-change", "Change so far", Format::PERCENT, |class| {
            class.intermediate / class.loss_cost.current - 1.0
        })
        .formula("{intermediate} / {current} - 1")
        .figures("revised", "Revised loss cost", Format::WHOLE, |class| class.loss_cost.revised)
        .note("revised")
        .figures("change", "Change", Format::PERCENT, |class| class.loss_cost.change())
        .formula("{revised} / {current} - 1")
        .build();
    let mut manual = ManualTable::new(input.rule.id(), classes.iter().map(|class| &class.input.class.key));
    manual.add_column("class", "Class Code", classes.iter().map(|class| &class.input.class.typed));
    manual.add_column("employees", "Total Number of Employees", classes.iter().map(|class| &class.input.employees));
    let entries = classes.iter().map(|class| Entry::rate(class.loss_cost, Format::DOLLARS));
    manual.add_column("loss-cost", "Liability Base Loss Cost", entries);
    let manual = manual.captioned(input.rule.caption()).redlined();
    facts! { relativities: work.table(relativities), loss_costs: work.table(loss_costs), manual: work.table(manual) }
}

fn model(model: &StatedModel, employees: &[Figure], work: &mut Work) -> Facts {
    let frequency = |count: Figure| {
        count.above(1.0).choose(
            count.pow(model.employee_exponent),
            count.above(0.0).choose(model.one_employee_factor, model.no_employee_factor),
        )
    };
    let base: Figure = frequency(2.0.into()).called("predicted frequency with two employees");
    let rows: Vec<(usize, &Figure)> = employees
        .iter()
        .enumerate()
        .filter(|(at, count)| employees[..*at].iter().all(|earlier| earlier.value() != count.value()))
        .collect();
    let frequencies: Table = Table::of(format!("{KEY}-frequencies"), &rows, |(_, count)| count.value())
        .figures("employees", "Employees", Format::WHOLE, |(_, count)| **count)
        .figures("frequency", "Relative frequency", Format::Number(2), |(_, count)| frequency(**count) / base)
        .build();
    let effect = |exponent: Figure| (Figure::from(EXAMPLE_RISE).pow(exponent) - 1.0).shown(Format::PERCENT);
    let two_places = |figure: Figure| figure.shown(Format::Number(2));
    facts! {
        example_rise: Format::Percent(0).text(EXAMPLE_RISE - 1.0),
        employee_exponent: two_places(model.employee_exponent),
        employee_effect: effect(model.employee_exponent),
        one_employee_factor: two_places(model.one_employee_factor),
        no_employee_factor: two_places(model.no_employee_factor),
        loss_cost_exponent: two_places(model.loss_cost_exponent),
        loss_cost_effect: effect(model.loss_cost_exponent),
        state_spread: two_places(model.state_spread),
        severity_spread: two_places(model.state_spread.pow(model.loss_cost_exponent)),
        frequencies: work.table(frequencies),
    }
}
