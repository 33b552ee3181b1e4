//! Underinsured motorists, by the Cape Cod method over all class groups.

use super::inputs::{MotoristsClass, MotoristsCoverage};
use super::{Basis, Change, Outcome, Year, dollars, indicate, years};
use crate::actuarial::{expected_losses, trend};
use crate::diagnostic::Diagnostic;
use crate::document::{Facts, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format, Series};
use crate::input::{Named, Reader, every};

struct Row<'a> {
    year: Year<'a>,
    trended: Figure,
    used_up: Figure,
}

/// A year of all the class groups together.
struct Pooled {
    outcome: Outcome,
    ultimate: Figure,
}

fn class_table(id: &str, rows: &[Row]) -> [Table; 2] {
    let total = |amount: fn(&Row) -> Figure| dollars(rows.iter().map(amount).sum());
    let table = |name: &str| {
        Table::of(format!("{name}-{id}"), rows, |row| row.year.input.year_ending)
            .column("year", "Year ending", |row| row.year.input.year_ending)
    };
    let losses: Table = table("losses")
        .figures("loss-cost", "Aggregate loss cost", Format::WHOLE, |row| row.year.input.aggregate_loss_cost)
        .figures("reported", "Reported losses and ALAE", Format::WHOLE, |row| row.year.input.losses)
        .figures("claims", "Claims", Format::WHOLE, |row| row.year.input.claims)
        .figures("date", "Average accident date", Format::Date, |row| row.year.period.from)
        .figures("years", "Years of trend", Format::Number(2), |row| row.year.period.years)
        .figures("trended", "Trended losses", Format::WHOLE, |row| row.trended)
        .note("trended")
        .build()
        .total(
            "Total",
            [
                ("loss-cost", total(|row| row.year.input.aggregate_loss_cost)),
                ("reported", total(|row| row.year.input.losses)),
                ("trended", total(|row| row.trended)),
            ],
        );
    let apportioned: Table = table("apportioned")
        .figures("factor", "Development factor", Format::FACTOR, |row| row.year.factor)
        .carried()
        .figures("reported", "Share reported", Format::FACTOR, |row| 1.0 / row.year.factor)
        .figures("apportioned", "Apportioned loss cost", Format::WHOLE, |row| row.used_up)
        .note("apportioned")
        .build()
        .total("Total", [("apportioned", total(|row| row.used_up))]);
    [losses, apportioned]
}

pub fn review(
    classes: &[Named<MotoristsClass>],
    coverage: &MotoristsCoverage,
    basis: Basis,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<(Change, Facts)> {
    let annual: Figure = coverage
        .selected_frequency
        .map_or(coverage.selected_severity, |frequency| trend::combined(coverage.selected_severity, frequency));
    let (rows, class_facts): (Vec<Vec<Row>>, Vec<Facts>) = every(classes.iter().map(|class| {
        let id: String = format!("underinsured-{}", class.class_group.key);
        let (years, development): (Vec<Year>, Facts) =
            years(&id, &class.underinsured, coverage.evaluated, basis, work, reader)?;
        let mut rows: Vec<Row> = Vec::new();
        for year in years {
            let (trended, used_up) = (
                year.input.losses * (1.0 + annual).pow(year.period.years),
                expected_losses::used_up(year.input.aggregate_loss_cost, year.factor),
            );
            rows.push(Row { year, trended, used_up });
        }
        let [losses, apportioned] = class_table(&id, &rows).map(|table| work.table(table));
        Some((
            rows,
            facts! {
                key: &id,
                name: &class.class_group.typed,
                losses: losses,
                apportioned: apportioned,
                development: development,
            },
        ))
    }))?
    .into_iter()
    .unzip();
    let dates = |rows: &Vec<Row>| rows.iter().map(|row| row.year.input.year_ending).collect::<Vec<jiff::civil::Date>>();
    if let Some((_, class)) = rows.iter().zip(classes).find(|(own, _)| dates(own) != dates(&rows[0])) {
        return reader.fail(
            Diagnostic::error("the class groups have different years of underinsured experience")
                .at(&class.underinsured.place)
                .hint("give them all the same years"),
        );
    }
    let all = |amount: fn(&Row) -> Figure, name: &str| Series::of(rows.iter().flatten(), amount).called(name);
    let expected: Figure = expected_losses::cape_cod_ratio(
        all(|row| row.trended, "trended losses"),
        all(|row| row.used_up, "apportioned loss costs"),
    );
    let pool = |(position, ending): (usize, jiff::civil::Date)| {
        let sum = |amount: fn(&Row) -> Figure| rows.iter().map(|class| amount(&class[position])).sum::<Figure>();
        let loss_cost: Figure = sum(|row| row.year.input.aggregate_loss_cost);
        let ultimate: Figure =
            expected_losses::ultimate(sum(|row| row.trended), loss_cost, sum(|row| row.used_up), expected);
        Pooled {
            outcome: Outcome {
                ending,
                loss_cost,
                losses: ultimate * basis.expense_factor,
                claims: sum(|row| row.year.input.claims),
            },
            ultimate,
        }
    };
    let pooled: Vec<Pooled> = dates(&rows[0]).into_iter().enumerate().map(pool).collect();
    let total = |amount: fn(&Pooled) -> Figure| dollars(pooled.iter().map(amount).sum());
    let ultimate: Table = Table::of("ultimate-underinsured", &pooled, |year| year.outcome.ending)
        .column("year", "Year ending", |year| year.outcome.ending)
        .figures("ultimate", "Ultimate losses and ALAE", Format::WHOLE, |year| year.ultimate)
        .note("ultimate")
        .figures("loaded", "With all expense", Format::WHOLE, |year| year.outcome.losses)
        .note("loaded")
        .build()
        .total("Total", [("ultimate", total(|year| year.ultimate)), ("loaded", total(|year| year.outcome.losses))]);
    let outcomes: Vec<Outcome> = pooled.into_iter().map(|year| year.outcome).collect();
    let (change, facts): (Change, Facts) =
        indicate("underinsured", "Underinsured Motorists", &outcomes, coverage, work);
    let ratio: Table = Table::list("cape-cod").line(
        "expected",
        "Expected ratio = all trended losses / all apportioned loss costs",
        expected.shown(Format::FACTOR),
    );
    Some((
        change,
        facts.and(facts! {
            trend: annual.in_full(Format::CHANGE),
            classes: class_facts,
            expected: work.table(ratio),
            ultimate: work.table(ultimate),
        }),
    ))
}
