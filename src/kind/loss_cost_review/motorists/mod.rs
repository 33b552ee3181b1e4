//! Uninsured and underinsured motorists coverage.

mod inputs;
mod underinsured;
mod uninsured;

use jiff::civil::Date;

pub use inputs::Motorists;

use super::summary::{Changes, Line, Total};
use crate::actuarial::projection::{self, Period};
use crate::document::{Cell, Fact, Facts, Table, facts};
use crate::draft::Work;
use crate::draft::doubts;
use crate::draft::evidence::Evidence;
use crate::draft::validate::{self, Heading};
use crate::figure::{Figure, Format, Series, Shown};
use crate::input::{Key, Named, Reader, every};
use crate::study::development::Development;
use crate::study::experience::Review;
use crate::study::fits::{Extras, Fits, against_fits};
use inputs::{MotoristsClass, MotoristsCoverage, MotoristsExperience, MotoristsYear};

/// What both coverages take from the main review.
#[derive(Clone, Copy)]
struct Basis {
    effective: Figure,
    expense_factor: Figure,
}

/// A year of one class group's experience, with its development factor and its trend period.
struct Year<'a> {
    input: &'a MotoristsYear,
    factor: Figure,
    period: Period,
}

/// A year's losses as they will be, against its loss costs.
struct Outcome {
    ending: Date,
    loss_cost: Figure,
    losses: Figure,
    claims: Figure,
}

#[derive(Clone, Copy)]
struct Change {
    indicated: Figure,
    filed: Figure,
}

/// Orders the years, develops them and adds the exhibit of development.
fn years<'a>(
    key: &str,
    input: &'a MotoristsExperience,
    evaluated: Date,
    basis: Basis,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<(Vec<Year<'a>>, Facts)> {
    let development: Development = Development::new(&Key::of(key), &input.development, reader)?.complete(reader)?;
    let mut rows: Vec<&MotoristsYear> = input.experience.iter().collect();
    rows.sort_by_key(|row| row.year_ending);
    validate::consecutive_years(rows.iter().map(|row| (row.year_ending, &row.place)), reader)?;
    let latest = rows.last()?;
    doubts::recency(&input.development.title, latest.year_ending, basis.effective, &latest.place, reader);
    let year = |input: &'a MotoristsYear| {
        let factor: Figure = development.factor(input.year_ending, evaluated, &input.place, reader)?;
        Some(Year { input, factor, period: projection::of_losses(input.year_ending, basis.effective) })
    };
    Some((every(rows.into_iter().map(year))?, development.present("", work)))
}

fn dollars(total: Figure) -> Cell {
    total.shown(Format::WHOLE).into()
}

/// Pools the years, with no weights and no credibility, and caps the change.
fn indicate(
    id: &str,
    title: &str,
    years: &[Outcome],
    coverage: &MotoristsCoverage,
    work: &mut Work,
) -> (Change, Facts) {
    let (loss_cost, losses): (Figure, Figure) =
        (years.iter().map(|year| year.loss_cost).sum(), years.iter().map(|year| year.losses).sum());
    let ratio: Figure = (losses / loss_cost).round(3);
    let indicated: Figure = ratio - 1.0;
    let filed: Figure = coverage.cap.map_or(indicated, |cap| indicated.min(cap).max(-cap));
    let (indicated_shown, filed_shown): (Shown, Shown) = (indicated.shown(Format::CHANGE), filed.shown(Format::CHANGE));
    let experience: Table = Table::of(format!("experience-{id}"), years, |year| year.ending)
        .column("year", "Year ending", |year| year.ending)
        .figures("loss-cost", "Aggregate loss cost at current level", Format::WHOLE, |year| year.loss_cost)
        .figures("losses", "Losses and all adjustment expense", Format::WHOLE, |year| year.losses)
        .carried()
        .figures("ratio", "Experience ratio", Format::FACTOR, |year| year.losses / year.loss_cost)
        .formula("{losses} / {loss-cost}")
        .figures("claims", "Number of claims", Format::WHOLE, |year| year.claims)
        .build()
        .total(
            "Total",
            [
                ("loss-cost", dollars(loss_cost)),
                ("losses", dollars(losses)),
                ("ratio", ratio.shown(Format::FACTOR).into()),
            ],
        );
    let result: Table = Table::list(format!("indication-{id}"))
        .line("indicated", "Indicated change = total (4) - 1", indicated_shown)
        .line("filed", Cell::from("Filed change").noted("filed"), filed_shown)
        .ending_in_total();
    work.evidence.push(Evidence::selection(
        format!("the change for \"{title}\""),
        &coverage.place,
        indicated_shown,
        filed_shown,
        coverage.reason.as_ref(),
    ));
    work.evidence.push(Evidence::swing(title.to_string(), &coverage.place, filed_shown));
    let facts: Facts = facts! {
        key: id,
        title: title,
        indicated: indicated_shown,
        filed: filed_shown,
        is_capped: indicated_shown.displayed() != filed_shown.displayed(),
        experience: work.table(experience),
        result: work.table(result),
    };
    (Change { indicated, filed }, facts)
}

/// A coverage's manual tables, which take each class group's change.
fn manual_tables(
    key: &str,
    coverage: &MotoristsCoverage,
    input: &Motorists,
    changes: &[Change],
    reader: &mut Reader,
) -> Option<Vec<Table>> {
    let headings: Vec<Heading> = input.classes.iter().map(|class| Heading(vec![&class.typed])).collect();
    every(coverage.tables.iter().map(|table| {
        let columns: Vec<usize> = validate::columns(&table.values, &headings, "class group", reader)?;
        let factor =
            |column: usize| columns.iter().position(|own| *own == column).map(|class| 1.0 + changes[class].filed);
        Some(table.revised(format!("{}-{key}-{}", input.rule.id(), table.key), factor).redlined())
    }))
}

/// Adds a coverage's trend exhibit.
fn present(key: &str, coverage: &MotoristsCoverage, work: &mut Work, reader: &mut Reader) -> Option<Facts> {
    let fits: Fits = Fits::new(&coverage.claim_costs.data, &coverage.claim_costs.points, reader)?;
    work.evidence.push(against_fits(
        format!("the {key} claim cost trend"),
        coverage.selected_severity,
        &fits.0,
        coverage.reason.as_ref(),
    ));
    Some(facts! {
        evaluated: coverage.evaluated,
        limit: &coverage.limit,
        severity: coverage.selected_severity.in_full(Format::CHANGE),
        frequency: coverage.selected_frequency.map(|trend| trend.in_full(Format::CHANGE)),
        cap: coverage.cap.map(|cap| cap.in_full(Format::Percent(0))),
        reason: coverage.reason.as_ref(),
        claim_costs: coverage.claim_costs.present(&format!("{key}-claim-costs"), Extras { fitted: false, r_squared: true }, work, reader)?,
    })
}

/// Reviews both coverages, and adds a line to the summary for each class group.
pub fn review(
    input: &Motorists,
    main: &Review,
    lines: &mut Vec<Line>,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Facts> {
    let expense = input.expense.find("expense load", &main.studies.expenses, |expense| &expense.study.key, reader)?;
    let basis: Basis = Basis { effective: main.studies.effective, expense_factor: expense.factor };
    validate::distinct(input.classes.iter().map(|class| (&class.class_group.key, &class.place)), reader)?;
    let uninsured =
        every(input.classes.iter().map(|class| uninsured::review(class, &input.uninsured, basis, work, reader)));
    let (pooled, pooled_facts): (Change, Facts) =
        underinsured::review(&input.classes, &input.underinsured, basis, work, reader)?;
    let (changes, class_facts): (Vec<Change>, Vec<Facts>) = uninsured?.into_iter().unzip();
    for (class, change) in input.classes.iter().zip(&changes) {
        lines.push(line(
            class,
            input,
            [(&class.uninsured, *change), (&class.underinsured, pooled)]
                .map(|(experience, change)| total(experience, change)),
        ));
    }
    let mut tables: Vec<Table> = manual_tables("uninsured", &input.uninsured, input, &changes, reader)?;
    tables.extend(manual_tables("underinsured", &input.underinsured, input, &vec![pooled; changes.len()], reader)?);
    tables.extend(
        input
            .unchanged_tables
            .iter()
            .flatten()
            .map(|table| table.revised(format!("{}-{}", input.rule.id(), table.key), |_| None).redlined()),
    );
    tables.sort_by_key(|table| table.caption.plain());
    Some(facts! {
        rule: input.rule.facts(),
        expense_factor: basis.expense_factor.in_full(Format::FACTOR),
        uninsured: present("uninsured", &input.uninsured, work, reader)?.with("classes", class_facts),
        underinsured: present("underinsured", &input.underinsured, work, reader)?.and(pooled_facts),
        tables: Fact::list(tables.into_iter().map(|table| work.table(table))),
    })
}

/// A change, weighed by the latest year's aggregate loss cost.
fn total(experience: &MotoristsExperience, Change { indicated, filed }: Change) -> Total {
    let latest = experience.experience.iter().max_by_key(|year| year.year_ending);
    Total { aggregate: Series::of(latest, |year| year.aggregate_loss_cost).sum(), indicated, filed }
}

fn line(class: &Named<MotoristsClass>, input: &Motorists, coverages: [Total; 2]) -> Line {
    Line {
        key: Key::of("motorists").within(&class.class_group.key),
        name: "Uninsured and Underinsured Motorists".to_owned(),
        class_group: Some(class.class_group.clone()),
        line: input.line.clone(),
        place: class.place.clone(),
        changes: Changes::Pair(coverages),
    }
}
