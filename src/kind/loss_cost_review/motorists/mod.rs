//! Uninsured and underinsured motorists coverage.

mod exhibits;
mod indication;
mod inputs;
mod next_year;
mod underinsured;
mod uninsured;

pub use inputs::Motorists;

use super::summary::{Changes, Line, Total};
use crate::draft::Work;
use crate::draft::validate::{self, Heading};
use crate::figure::{Figure, Series};
use crate::input::{Key, Reader, every};
use crate::manual::table::ManualTable;
use crate::study::experience::Review;
use crate::study::fits::{FittedStudy, against_fits};
use indication::{Basis, Indication};
use inputs::{MotoristsCoverage, MotoristsExperience};
use underinsured::Underinsured;
use uninsured::Uninsured;

/// The review of both coverages.
pub struct MotoristsReview<'a> {
    input: &'a Motorists,
    expense_factor: Figure,
    /// One for each class group.
    uninsured: Vec<Uninsured<'a>>,
    underinsured: Underinsured<'a>,
    uninsured_claim_costs: FittedStudy<'a>,
    underinsured_claim_costs: FittedStudy<'a>,
    manual: Vec<ManualTable>,
}

impl<'a> MotoristsReview<'a> {
    /// Reviews both coverages, with the effective date and an expense load of the main review.
    pub fn new(input: &'a Motorists, main: &Review, work: &mut Work, reader: &mut Reader) -> Option<Self> {
        let expense = input.expense.find("expense load", &main.studies.expenses, |it| &it.study.key, reader)?;
        let basis = Basis { effective: main.studies.effective, expense_factor: expense.factor };
        validate::distinct(input.classes.iter().map(|class| (&class.class_group.key, &class.place)), reader)?;
        let uninsured = every(input.classes.iter().map(|class| Uninsured::new(class, &input.uninsured, basis, reader)));
        let underinsured = Underinsured::new(&input.classes, &input.underinsured, basis, reader)?;
        let uninsured = uninsured?;
        work.evidence.extend(uninsured.iter().flat_map(|class| class.indication.evidence(&input.uninsured)));
        work.evidence.extend(underinsured.indication.evidence(&input.underinsured));

        let mut manual =
            manual_tables("uninsured", &input.uninsured, input, |class| uninsured[class].indication.filed, reader)?;
        let pooled = underinsured.indication.filed;
        manual.extend(manual_tables("underinsured", &input.underinsured, input, |_| pooled, reader)?);
        for table in input.unchanged_tables.iter().flatten() {
            manual.push(table.revised(format!("{}-{}", input.rule.id(), table.key), |_| None));
        }
        Some(Self {
            input,
            expense_factor: basis.expense_factor,
            uninsured,
            underinsured,
            uninsured_claim_costs: claim_costs("uninsured", &input.uninsured, work, reader)?,
            underinsured_claim_costs: claim_costs("underinsured", &input.underinsured, work, reader)?,
            manual,
        })
    }

    /// A line of the summary for each class group.
    pub fn lines(&self) -> impl Iterator<Item = Line> {
        self.input.classes.iter().zip(&self.uninsured).map(|(class, uninsured)| Line {
            key: Key::of("motorists").within(&class.class_group.key),
            name: "Uninsured and Underinsured Motorists".to_owned(),
            class_group: Some(class.class_group.clone()),
            line: self.input.line.clone(),
            place: class.place.clone(),
            changes: Changes::Pair([
                total(&class.uninsured, &uninsured.indication),
                total(&class.underinsured, &self.underinsured.indication),
            ]),
        })
    }
}

/// A coverage's manual tables, which take each class group's change.
fn manual_tables(
    key: &str,
    coverage: &MotoristsCoverage,
    input: &Motorists,
    change: impl Fn(usize) -> Figure,
    reader: &mut Reader,
) -> Option<Vec<ManualTable>> {
    let headings: Vec<Heading> = input.classes.iter().map(|class| Heading(vec![&class.typed])).collect();
    every(coverage.tables.iter().map(|table| {
        let columns = validate::columns(&table.values, &headings, "class group", reader)?;
        let factor = |column: usize| columns.iter().position(|own| *own == column).map(|class| 1.0 + change(class));
        Some(table.revised(format!("{}-{key}-{}", input.rule.id(), table.key), factor))
    }))
}

/// Fits a coverage's claim costs, and sets its selected trend against them.
fn claim_costs<'a>(
    key: &str,
    coverage: &'a MotoristsCoverage,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<FittedStudy<'a>> {
    let study = coverage.claim_costs.fit(reader)?;
    let subject = format!("the {key} claim cost trend");
    work.evidence.push(against_fits(subject, coverage.selected_severity, &study.fits.0, coverage.reason.as_ref()));
    Some(study)
}

/// A change, weighed by the latest year's aggregate loss cost.
fn total(experience: &MotoristsExperience, indication: &Indication) -> Total {
    let latest = experience.experience.iter().max_by_key(|year| year.year_ending);
    let aggregate = Series::of(latest, |year| year.aggregate_loss_cost).sum();
    Total { aggregate, indicated: indication.indicated, filed: indication.filed }
}
