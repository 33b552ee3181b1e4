//! Underinsured motorists, by the Cape Cod method over all class groups.

use jiff::civil::Date;

use super::indication::{Basis, Experience, Indication, Outcome, Year};
use super::inputs::{MotoristsClass, MotoristsCoverage};
use crate::actuarial::{expected_losses, trend};
use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, Series};
use crate::input::{Named, Reader, every};
use crate::study::development::Development;

/// The class groups' losses, and the indication of them all together.
pub struct Underinsured<'a> {
    pub trend: Figure,
    pub classes: Vec<Class<'a>>,
    pub expected_ratio: Figure,
    /// Each year's ultimate losses, before unallocated expense.
    pub ultimates: Vec<Figure>,
    pub total_ultimate: Figure,
    pub indication: Indication,
}

/// One class group's years, and their totals.
pub struct Class<'a> {
    pub input: &'a MotoristsClass,
    pub key: String,
    pub development: Development<'a>,
    pub rows: Vec<Row<'a>>,
    pub total_loss_cost: Figure,
    pub total_reported: Figure,
    pub total_trended: Figure,
    pub total_used_up: Figure,
}

/// One year's trended losses, and the part of its loss cost that they have used up.
pub struct Row<'a> {
    pub year: Year<'a>,
    pub trended: Figure,
    pub share_reported: Figure,
    pub used_up: Figure,
}

impl<'a> Class<'a> {
    fn new(
        input: &'a MotoristsClass,
        evaluated: Date,
        trend: Figure,
        basis: Basis,
        reader: &mut Reader,
    ) -> Option<Self> {
        let key = format!("underinsured-{}", input.class_group.key);
        let Experience { development, years } = Experience::new(&key, &input.underinsured, evaluated, basis, reader)?;
        let row = |year: Year<'a>| Row {
            year,
            trended: year.input.losses * (1.0 + trend).pow(year.period.years),
            used_up: expected_losses::used_up(year.input.aggregate_loss_cost, year.factor),
            share_reported: 1.0 / year.factor,
        };
        let rows: Vec<Row> = years.into_iter().map(row).collect();
        let total = |amount: fn(&Row) -> Figure| rows.iter().map(amount).sum();
        Some(Self {
            input,
            key,
            development,
            total_loss_cost: total(|row| row.year.input.aggregate_loss_cost),
            total_reported: total(|row| row.year.input.losses),
            total_trended: total(|row| row.trended),
            total_used_up: total(|row| row.used_up),
            rows,
        })
    }

    fn dates(&self) -> Vec<Date> {
        self.rows.iter().map(|row| row.year.input.year_ending).collect()
    }
}

impl<'a> Underinsured<'a> {
    /// Takes one expected ratio from all the class groups and years, and applies it to what is not yet reported.
    pub fn new(
        classes: &'a [Named<MotoristsClass>],
        coverage: &MotoristsCoverage,
        basis: Basis,
        reader: &mut Reader,
    ) -> Option<Self> {
        let severity = coverage.selected_severity;
        let trend = coverage.selected_frequency.map_or(severity, |frequency| trend::combined(severity, frequency));
        let classes = every(classes.iter().map(|class| Class::new(class, coverage.evaluated, trend, basis, reader)))?;
        let dates = classes.first()?.dates();
        if let Some(class) = classes.iter().find(|class| class.dates() != dates) {
            return reader.fail(
                Diagnostic::error("the class groups have different years of underinsured experience")
                    .at(&class.input.underinsured.place)
                    .hint("give them all the same years"),
            );
        }
        let all_rows = || classes.iter().flat_map(|class| &class.rows);
        let expected_ratio = expected_losses::cape_cod_ratio(
            Series::of(all_rows(), |row| row.trended).called("trended losses"),
            Series::of(all_rows(), |row| row.used_up).called("apportioned loss costs"),
        );
        let mut ultimates = Vec::new();
        let mut outcomes = Vec::new();
        for (position, ending) in dates.into_iter().enumerate() {
            let sum = |amount: fn(&Row) -> Figure| classes.iter().map(|it| amount(&it.rows[position])).sum::<Figure>();
            let loss_cost = sum(|row| row.year.input.aggregate_loss_cost);
            let ultimate =
                expected_losses::ultimate(sum(|it| it.trended), loss_cost, sum(|it| it.used_up), expected_ratio);
            let losses = ultimate * basis.expense_factor;
            outcomes.push(Outcome { ending, loss_cost, losses, claims: sum(|row| row.year.input.claims) });
            ultimates.push(ultimate);
        }
        let total_ultimate = ultimates.iter().copied().sum();
        let indication =
            Indication::new("underinsured".into(), "Underinsured Motorists".into(), outcomes, coverage.cap);
        Some(Self { trend, classes, expected_ratio, ultimates, total_ultimate, indication })
    }
}
