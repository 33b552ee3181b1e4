//! The exhibits and manual tables of uninsured and underinsured motorists.

use super::MotoristsReview;
use super::indication::Indication;
use super::inputs::MotoristsCoverage;
use super::underinsured::{Class, Underinsured};
use super::uninsured::Uninsured;
use crate::document::{Cell, Citations, Fact, Facts, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::study::fits::{Extras, FittedStudy};

fn dollars(total: Figure) -> Cell {
    total.shown(Format::WHOLE).into()
}

impl MotoristsReview<'_> {
    /// Adds the exhibits of both coverages, and the rule's tables.
    pub fn present(self, work: &mut Work) -> Facts {
        let input = self.input;
        let classes = Fact::list(self.uninsured.iter().map(|class| class.present(work)));
        let pooled = self.underinsured.present(work);
        let mut tables: Vec<Table> = self.manual.into_iter().map(|table| table.redlined()).collect();
        tables.sort_by_key(|table| table.caption.plain());
        facts! {
            rule: input.rule.facts(),
            scope: Fact::list(&input.scope),
            method_changes: Fact::list(&input.method_changes),
            expense_factor: self.expense_factor.in_full(Format::FACTOR),
            uninsured: trend("uninsured", &input.uninsured, &self.uninsured_claim_costs, work).with("classes", classes),
            underinsured: trend("underinsured", &input.underinsured, &self.underinsured_claim_costs, work).and(pooled),
            tables: Fact::list(tables.into_iter().map(|table| work.table(table))),
        }
    }
}

/// Adds a coverage's trend exhibit.
fn trend(key: &str, coverage: &MotoristsCoverage, claim_costs: &FittedStudy, work: &mut Work) -> Facts {
    let extras = Extras { fitted: false, r_squared: true };
    facts! {
        evaluated: coverage.evaluated,
        limit: &coverage.limit,
        severity: coverage.selected_severity.in_full(Format::CHANGE),
        frequency: coverage.selected_frequency.map(|trend| trend.in_full(Format::CHANGE)),
        cap: coverage.cap.map(|cap| cap.in_full(Format::Percent(0))),
        reason: coverage.reason.as_ref(),
        claim_costs: claim_costs.present(&format!("{key}-claim-costs"), extras, work),
    }
}

impl Indication {
    fn present(&self, work: &mut Work) -> Facts {
        let indicated = self.indicated.shown(Format::CHANGE);
        let filed = self.filed.shown(Format::CHANGE);
        let totals = [
            ("loss-cost", dollars(self.loss_cost)),
            ("losses", dollars(self.losses)),
            ("ratio", self.ratio.shown(Format::FACTOR).into()),
        ];
        let experience = Table::of(format!("experience-{}", self.key), &self.years, |year| year.ending)
            .column("year", "Year ending", |year| year.ending)
            .figures("loss-cost", "Aggregate loss cost at current level", Format::WHOLE, |year| year.loss_cost)
            .figures("losses", "Losses and all adjustment expense", Format::WHOLE, |year| year.losses)
            .carried()
            .listed("ratio", "Experience ratio", Format::FACTOR, &self.yearly_ratios)
            .derived()
            .figures("claims", "Number of claims", Format::WHOLE, |year| year.claims)
            .build()
            .total("Total", totals);
        let formula = experience.citations().formula(self.indicated);
        let result = Table::list(format!("indication-{}", self.key))
            .line("indicated", format!("Indicated change = {formula}"), indicated)
            .line("filed", Cell::from("Filed change").noted("filed"), filed)
            .ending_in_total();
        facts! {
            key: &self.key,
            title: &self.title,
            indicated: indicated,
            filed: filed,
            is_capped: indicated.displayed() != filed.displayed(),
            experience: work.table(experience),
            result: work.table(result),
        }
    }
}

impl Uninsured<'_> {
    fn present(&self, work: &mut Work) -> Facts {
        let totals = [
            ("reported", dollars(self.total_reported)),
            ("developed", dollars(self.total_developed)),
            ("trended", dollars(self.indication.losses)),
        ];
        let derivation =
            Table::of(format!("losses-{}", self.indication.key), &self.rows, |it| it.year.input.year_ending)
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
                .total("Total", totals);
        self.indication.present(work).and(facts! {
            name: &self.class.class_group.typed,
            derivation: work.table(derivation),
            development: self.development.present("", work),
        })
    }
}

impl Underinsured<'_> {
    fn present(&self, work: &mut Work) -> Facts {
        let classes = Fact::list(self.classes.iter().map(|class| class.present(work)));
        let totals = [("ultimate", dollars(self.total_ultimate)), ("loaded", dollars(self.indication.losses))];
        let ultimate = Table::of("ultimate-underinsured", &self.indication.years, |year| year.ending)
            .column("year", "Year ending", |year| year.ending)
            .listed("ultimate", "Ultimate losses and ALAE", Format::WHOLE, &self.ultimates)
            .note("ultimate")
            .figures("loaded", "With all expense", Format::WHOLE, |year| year.losses)
            .note("loaded")
            .build()
            .total("Total", totals);
        let label = format!("Expected ratio = {}", Citations::default().formula(self.expected_ratio));
        let ratio = Table::list("cape-cod").line("expected", label, self.expected_ratio.shown(Format::FACTOR));
        self.indication.present(work).and(facts! {
            trend: self.trend.in_full(Format::CHANGE),
            classes: classes,
            expected: work.table(ratio),
            ultimate: work.table(ultimate),
        })
    }
}

impl Class<'_> {
    fn present(&self, work: &mut Work) -> Facts {
        let by_year = |name: &str| {
            let table = Table::of(format!("{name}-{}", self.key), &self.rows, |row| row.year.input.year_ending);
            table.column("year", "Year ending", |row| row.year.input.year_ending)
        };
        let totals = [
            ("loss-cost", dollars(self.total_loss_cost)),
            ("reported", dollars(self.total_reported)),
            ("trended", dollars(self.total_trended)),
        ];
        let losses = by_year("losses")
            .figures("loss-cost", "Aggregate loss cost", Format::WHOLE, |row| row.year.input.aggregate_loss_cost)
            .figures("reported", "Reported losses and ALAE", Format::WHOLE, |row| row.year.input.losses)
            .figures("claims", "Claims", Format::WHOLE, |row| row.year.input.claims)
            .figures("date", "Average accident date", Format::Date, |row| row.year.period.from)
            .figures("years", "Years of trend", Format::Number(2), |row| row.year.period.years)
            .figures("trended", "Trended losses", Format::WHOLE, |row| row.trended)
            .note("trended")
            .build()
            .total("Total", totals);
        let apportioned = by_year("apportioned")
            .figures("factor", "Development factor", Format::FACTOR, |row| row.year.factor)
            .carried()
            .figures("reported", "Share reported", Format::FACTOR, |row| row.share_reported)
            .figures("apportioned", "Apportioned loss cost", Format::WHOLE, |row| row.used_up)
            .note("apportioned")
            .build()
            .total("Total", [("apportioned", dollars(self.total_used_up))]);
        facts! {
            key: &self.key,
            name: &self.input.class_group.typed,
            losses: work.table(losses),
            apportioned: work.table(apportioned),
            development: self.development.present("", work),
        }
    }
}
