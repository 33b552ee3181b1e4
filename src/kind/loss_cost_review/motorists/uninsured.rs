//! Uninsured motorists, by the chain ladder.

use super::indication::{Basis, Experience, Indication, Outcome, Year};
use super::inputs::{MotoristsClass, MotoristsCoverage};
use crate::actuarial::trend;
use crate::figure::Figure;
use crate::input::Reader;
use crate::study::development::Development;

/// One class group's projected losses, and their indication.
pub struct Uninsured<'a> {
    pub class: &'a MotoristsClass,
    pub development: Development<'a>,
    pub rows: Vec<Row<'a>>,
    pub total_reported: Figure,
    pub total_developed: Figure,
    pub indication: Indication,
}

/// One year's losses, step by step.
pub struct Row<'a> {
    pub year: Year<'a>,
    pub developed: Figure,
    pub trended: Figure,
}

impl<'a> Uninsured<'a> {
    /// The losses come trended for severity, since they had to be before they were capped.
    pub fn new(
        class: &'a MotoristsClass,
        coverage: &MotoristsCoverage,
        basis: Basis,
        reader: &mut Reader,
    ) -> Option<Self> {
        let key = format!("uninsured-{}", class.class_group.key);
        let Experience { development, years } =
            Experience::new(&key, &class.uninsured, coverage.evaluated, basis, reader)?;
        let row = |year: Year<'a>| {
            let developed = (year.input.losses * year.factor * basis.expense_factor).round(0);
            let trended = match coverage.selected_frequency {
                Some(frequency) => (developed * trend::factor(frequency, year.period.years)).round(0),
                None => developed,
            };
            Row { year, developed, trended }
        };
        let rows: Vec<Row> = years.into_iter().map(row).collect();
        let outcomes = rows.iter().map(|row| Outcome {
            ending: row.year.input.year_ending,
            loss_cost: row.year.input.aggregate_loss_cost,
            losses: row.trended,
            claims: row.year.input.claims,
        });
        let title = format!("Uninsured Motorists, {}", class.class_group.typed);
        Some(Self {
            class,
            development,
            total_reported: rows.iter().map(|row| row.year.input.losses).sum(),
            total_developed: rows.iter().map(|row| row.developed).sum(),
            indication: Indication::new(key, title, outcomes.collect(), coverage.cap),
            rows,
        })
    }
}
