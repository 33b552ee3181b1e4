//! Uninsured motorists, by the chain ladder.

use super::inputs::{MotoristsClass, MotoristsCoverage};
use super::{Basis, Change, Outcome, Year, dollars, indicate, years};
use crate::actuarial::trend;
use crate::document::{Facts, Table};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::input::Reader;

struct Row<'a> {
    year: Year<'a>,
    developed: Figure,
    trended: Figure,
}

/// The losses come trended for severity, since they had to be before they were capped.
pub fn review(
    class: &MotoristsClass,
    coverage: &MotoristsCoverage,
    basis: Basis,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<(Change, Facts)> {
    let id: String = format!("uninsured-{}", class.class_group.key);
    let (years, development): (Vec<Year>, Facts) =
        years(&id, &class.uninsured, coverage.evaluated, basis, work, reader)?;
    let mut rows: Vec<Row> = Vec::new();
    for year in years {
        let developed: Figure = (year.input.losses * year.factor * basis.expense_factor).round(0);
        let trended: Figure = coverage
            .selected_frequency
            .map_or(developed, |frequency| (developed * trend::factor(frequency, year.period.years)).round(0));
        rows.push(Row { year, developed, trended });
    }
    let total = |amount: fn(&Row) -> Figure| dollars(rows.iter().map(amount).sum());
    let derivation: Table = Table::of(format!("losses-{id}"), &rows, |row| row.year.input.year_ending)
        .column("year", "Year ending", |row| row.year.input.year_ending)
        .figures("reported", "Reported losses and ALAE", Format::WHOLE, |row| row.year.input.losses)
        .note("reported")
        .figures("factor", "Development factor", Format::FACTOR, |row| row.year.factor)
        .carried()
        .figures("developed", "Developed, with all expense", Format::WHOLE, |row| row.developed)
        .note("developed")
        .figures("date", "Average accident date", Format::Date, |row| row.year.period.from)
        .figures("years", "Years of trend", Format::FACTOR, |row| row.year.period.years)
        .figures("trended", "Trended losses", Format::WHOLE, |row| row.trended)
        .note("trended")
        .numbered()
        .build()
        .total(
            "Total",
            [
                ("reported", total(|row| row.year.input.losses)),
                ("developed", total(|row| row.developed)),
                ("trended", total(|row| row.trended)),
            ],
        );
    let outcome = |row: &Row| Outcome {
        ending: row.year.input.year_ending,
        loss_cost: row.year.input.aggregate_loss_cost,
        losses: row.trended,
        claims: row.year.input.claims,
    };
    let outcomes: Vec<Outcome> = rows.iter().map(outcome).collect();
    let (change, facts): (Change, Facts) =
        indicate(&id, &format!("Uninsured Motorists, {}", class.class_group.typed), &outcomes, coverage, work);
    Some((
        change,
        facts
            .with("name", &class.class_group.typed)
            .with("derivation", work.table(derivation))
            .with("development", development),
    ))
}
