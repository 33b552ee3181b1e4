//! The exhibits and the manual table of non-ownership liability.

use super::effects::EXAMPLE_RISE;
use super::inputs::{CurrentClass, NonOwnership};
use super::modeled::{Coefficients, Deciles, FINE, Fit};
use super::{Class, KEY, NonOwnershipReview};
use crate::document::{Cell, Chart, Facts, Line, Mark, Plot, Table, TableBuilder, facts};
use crate::draft::Work;
use crate::draft::header::Header;
use crate::figure::Format;
use crate::input::{Name, slug};
use crate::manual::regrouping::Regrouping;
use crate::manual::revision::Revision;
use crate::manual::table::{Entry, ManualTable, Status};

const TWO_PLACES: Format = Format::Number(2);

impl<'a> NonOwnershipReview<'a> {
    /// Adds the exhibits of the review, the models and the classes, and the rule's table.
    pub fn present(&self, header: &Header, work: &mut Work) -> Facts {
        let review = self.review.present(&format!("{KEY}-"), header, work);
        facts! {
            relativities: work.table(self.relativities()),
            loss_costs: work.table(self.loss_costs()),
            manual: work.table(self.manual.clone().redlined()),
            reclassified: self.reclassified.clone(),
            rule: self.input.rule.facts(),
            class_changes: self.input.class_changes.as_ref(),
            model: self.model(work),
            model_test: self.input.model_test.as_ref(),
            fit: self.modeled.fit.as_ref().map(|fit| fit.present(work)),
            change: self.indication().filed_change(),
            state_change: self.state.filed.shown(Format::CHANGE),
            review: review,
        }
    }

    fn by_class(&self, name: &str) -> TableBuilder<'_, Class<'a>> {
        let table = Table::of(format!("{KEY}-{name}"), &self.classes, |class| &class.input.class.key);
        table.column("employees", "Employees", |class| &class.input.employees)
    }

    fn relativities(&self) -> Table {
        let mut table = self.by_class("relativities");
        if self.classes.iter().any(|class| class.input.policy_share.is_some()) {
            table = table.column("share", "Share of policies", |class| class.input.policy_share.as_ref());
        }
        table
            .figures("current", "Current relativity", TWO_PLACES, |class| class.current_relativity)
            .figures("modeled", "Modeled relativity", TWO_PLACES, |class| class.modeled_relativity)
            .build()
    }

    fn loss_costs(&self) -> Table {
        self.by_class("loss-costs")
            .figures("current", "Current loss cost", Format::WHOLE, |class| class.loss_cost.current)
            .figures("intermediate", "Intermediate loss cost", TWO_PLACES, |class| class.intermediate)
            .figures("intermediate-change", "Change so far", Format::PERCENT, |class| class.intermediate_change)
            .derived()
            .figures("revised", "Revised loss cost", Format::WHOLE, |class| class.loss_cost.revised)
            .note("revised")
            .figures("change", "Change", Format::PERCENT, |class| class.change)
            .derived()
            .build()
    }

    fn model(&self, work: &mut Work) -> Facts {
        let model = &self.modeled.model;
        let effects = &self.effects;
        let frequencies = Table::of(format!("{KEY}-frequencies"), &effects.employees, |count| count.value())
            .figures("employees", "Employees", Format::WHOLE, |count| *count)
            .listed("frequency", "Relative frequency", TWO_PLACES, &effects.frequencies);
        facts! {
            example_rise: Format::Percent(0).text(EXAMPLE_RISE - 1.0),
            employee_exponent: model.employee_exponent.shown(TWO_PLACES),
            employee_effect: effects.of_employees.shown(Format::PERCENT),
            one_employee_factor: model.one_employee_factor.shown(TWO_PLACES),
            no_employee_factor: model.no_employee_factor.shown(TWO_PLACES),
            loss_cost_exponent: model.loss_cost_exponent.shown(TWO_PLACES),
            loss_cost_effect: effects.of_loss_cost.shown(Format::PERCENT),
            state_spread: model.state_spread.shown(TWO_PLACES),
            severity_spread: effects.severity_spread.shown(TWO_PLACES),
            frequencies: work.table(frequencies.build()),
        }
    }
}

/// The rule's table. A withdrawn class stands before the first that takes its risks.
pub(super) fn manual(
    input: &NonOwnership,
    classes: &[Class],
    in_force: &[CurrentClass],
    changes: &Regrouping,
) -> ManualTable {
    struct Row<'a> {
        class: &'a Name,
        employees: Line,
        loss_cost: Revision,
        status: Status,
        position: usize,
    }
    let withdrawn = changes.withdrawn.iter().map(|own| {
        let CurrentClass { class, employees, loss_cost, .. } = &in_force[*own];
        let position = changes.successors(*own).next().and_then(|group| changes.revised.element_offset(group));
        let (employees, loss_cost) = (employees.into(), Revision::unchanged(*loss_cost));
        Row { class, employees, loss_cost, status: Status::Withdrawn, position: position.unwrap_or(*own) }
    });
    let revised = classes.iter().zip(&changes.revised).enumerate().map(|(position, (class, group))| {
        let (now, revised) = (group.own.map(|own| &in_force[own]), class.loss_cost.revised);
        Row {
            class: &class.input.class,
            employees: Line::revised(now.map_or(&class.input.employees, |it| &it.employees), &class.input.employees),
            loss_cost: Revision { current: now.map_or(revised, |it| it.loss_cost), revised },
            status: group.status(),
            position,
        }
    });
    let mut rows: Vec<Row> = withdrawn.chain(revised).collect();
    rows.sort_by_key(|row| row.position);
    let mut manual = ManualTable::new(input.rule.id(), rows.iter().map(|row| &row.class.key));
    manual.add_column("class", "Class Code", rows.iter().map(|row| &row.class.typed));
    manual.add_column("employees", "Total Number of Employees", rows.iter().map(|row| row.employees.clone()));
    manual.add_column(
        "loss-cost",
        "Liability Base Loss Cost",
        rows.iter().map(|row| Entry::rate(row.loss_cost, Format::DOLLARS)),
    );
    manual.mark_rows(rows.iter().map(|row| row.status));
    manual.captioned(input.rule.caption())
}

impl Fit {
    fn present(&self, work: &mut Work) -> Facts {
        let charts = [
            self.model_test.chart("The Models on Hold-out Data", "Loss per policy year"),
            self.loss_cost_test.chart("Intermediate Loss Costs against Experience", "Relative to current loss costs"),
        ];
        facts! {
            held_out_from: self.held_out_from,
            frequency: work.table(self.frequency.table("Frequency", "Dispersion, alpha")),
            severity: work.table(self.severity.table("Severity", "Scale")),
            state_relativity: self.state_relativity.shown(Format::Number(4)),
            off_balance: self.off_balance.shown(Format::Number(4)),
            charts: charts.map(|chart| work.chart(chart)).to_vec(),
        }
    }
}

impl Coefficients {
    fn table(&self, title: &str, dispersion: &str) -> Table {
        Table::of(format!("{KEY}-{}", self.key), &self.rows, |row| slug(&row.term.name()))
            .column("term", "Term", |row| row.term.name())
            .figures("estimate", "Coefficient", FINE, |row| row.estimate)
            .figures("standard-error", "Standard error", FINE, |row| row.standard_error)
            .build()
            .total(dispersion, [("estimate", Cell::from(self.dispersion.shown(FINE)))])
            .titled(title)
    }
}

impl Deciles {
    fn chart(&self, title: &str, value_title: &str) -> Chart {
        let rows: Vec<usize> = (1..=self.actual.len()).collect();
        let data = Table::of(format!("{KEY}-deciles-{}", self.key), &rows, |row| *row)
            .column("decile", "Decile of the prediction", |row| row.to_string())
            .listed("actual", "Actual", TWO_PLACES, &self.actual)
            .listed("predicted", "Predicted", TWO_PLACES, &self.predicted);
        Plot::new(data.build(), value_title, &[Mark::Bars, Mark::Line]).titled(title)
    }
}
