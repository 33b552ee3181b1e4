//! The exhibits of an adoption: the multipliers' worksheets, and the rates that follow from them.

use super::Adoption;
use super::inputs::Deviation;
use super::rates::Derivation;
use super::worksheet::Worksheet;
use crate::document::{Cell, Fact, Facts, Lines, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format, Shown};
use crate::manual::rate_pages::RatePages;

const CENTS: Format = Format::Dollars(2);

impl Worksheet<'_> {
    fn provisions_table(&self) -> Table {
        let share = |share: Figure| share.in_full(Format::PERCENT);
        let mut table = Table::of(format!("provisions-{}", self.coverage.key), &self.provisions, |item| item.key)
            .column("item", "Provision", |item| item.name)
            .column("all", "Share of premium", |item| item.share.map(share));
        let mut totals = vec![("all", self.all.total)];
        if let Some(split) = &self.split {
            table = table.column("variable", "Variable part", |item| item.variable.map(share));
            table = table.column("fixed", "Fixed part", |item| share(item.fixed));
            totals.extend([("variable", split.variable.total), ("fixed", split.fixed_total)]);
        }
        table.build().total("Total", totals.into_iter().map(|(key, total)| (key, share(total).into())))
    }

    fn steps(&self) -> Table {
        let selected = |shown: Shown| Cell::from(shown).noted(self.departs().then_some("reason"));
        let formula = self.multiplier.formula.shown(Format::FACTOR);
        let multiplier = selected(self.multiplier.selected.in_full(Format::FACTOR));
        let mut lines = Lines::new(format!("multiplier-{}", self.coverage.key));
        lines.cite(self.all.total, "total provisions");
        lines.add("modification", "Loss cost modification factor", self.modification.in_full(Format::FACTOR));
        lines.derive("elr", "Expected loss ratio", self.all.loss_ratio.in_full(Format::PERCENT));
        let (Some(split), Some(constant), Some(input)) = (&self.split, self.constant, &self.coverage.expense_constant)
        else {
            lines.derive("formula", "Formula multiplier", formula);
            lines.add("selected", "Selected multiplier", multiplier).result();
            return lines.build();
        };
        lines.cite(split.variable.total, "variable provisions");
        let variable_ratio = split.variable.loss_ratio.in_full(Format::PERCENT);
        lines.derive("variable-elr", "Variable expected loss ratio", variable_ratio);
        lines.add("average-loss-cost", "Average underlying loss cost", input.average_loss_cost.in_full(CENTS));
        let without_constant = split.without_constant.shown(Format::FACTOR);
        lines.derive("without-constant", "Multiplier with no expense constant", without_constant);
        lines.derive("formula", "Formula variable multiplier", formula);
        lines.derive("formula-constant", "Formula expense constant", constant.formula.shown(CENTS));
        lines.add("selected", "Selected variable multiplier", multiplier).result();
        lines
            .add("selected-constant", "Selected expense constant", selected(constant.selected.in_full(CENTS)))
            .result();
        lines.build()
    }

    /// Adds the coverage's worksheet.
    pub fn present(&self, work: &mut Work) -> Facts {
        let coverage = self.coverage;
        facts! {
            key: &coverage.key,
            name: &coverage.name,
            modification: self.modified_by.map(|change| change.in_full(Format::CHANGE)),
            modification_reason: coverage.modification_reason.as_ref(),
            reason: coverage.reason.as_ref().filter(|_| self.departs()),
            provisions: work.table(self.provisions_table()),
            steps: work.table(self.steps()),
        }
    }
}

/// The multipliers of all the coverages.
fn multipliers(sheets: &[Worksheet]) -> Table {
    let mut table = Table::of("multipliers", sheets, |sheet| &sheet.coverage.key)
        .column("coverage", "Coverage", |sheet| &sheet.coverage.name)
        .column("modification", "Modification", |sheet| sheet.modification.in_full(Format::FACTOR))
        .column("formula", "Formula multiplier", |sheet| sheet.multiplier.formula.shown(Format::FACTOR))
        .column("selected", "Selected multiplier", |sheet| sheet.multiplier.selected.in_full(Format::FACTOR));
    if sheets.iter().any(|sheet| sheet.multiplier_change.is_some()) {
        table = table
            .column("current", "Current multiplier", |sheet| {
                Some(sheet.coverage.current_multiplier?.in_full(Format::FACTOR))
            })
            .figures("change", "Change in the multiplier", Format::CHANGE, |sheet| sheet.multiplier_change);
    }
    if sheets.iter().any(|sheet| sheet.constant.is_some()) {
        table = table.column("constant", "Expense constant", |sheet| Some(sheet.constant?.selected.in_full(CENTS)));
    }
    table.build().carrying(|column| !["current", "change"].contains(&column))
}

/// How a coverage's base rates follow from the advisory loss costs.
fn base_rates(sheet: &Worksheet, rows: &[Derivation], adoption: &Adoption) -> Table {
    let money = Format::Number(adoption.decimals);
    let as_typed = Format::WHOLE.for_all(rows.iter().map(|row| row.loss_cost));
    let multiplier = sheet.multiplier.selected.in_full(Format::FACTOR);
    let mut table = Table::of(format!("rates-{}", sheet.coverage.key), rows, |row| &row.territory.key)
        .column("territory", &adoption.heading, |row| &row.territory.typed)
        .figures("loss-cost", "Advisory loss cost", as_typed, |row| row.loss_cost)
        .column("multiplier", "Multiplier", |_| multiplier)
        .carried();
    if rows.iter().any(|row| row.deviation.is_some()) {
        table = table.figures("deviation", "Deviation factor", Format::FACTOR, |row| row.deviation);
    }
    table = table.figures("proposed", "Proposed base rate", money, |row| row.proposed).derived();
    if rows.iter().any(|row| row.current.is_some()) {
        table = table.figures("current", "Current base rate", money, |row| row.current);
        table = table.figures("change", "Change", Format::CHANGE, |row| row.change).derived();
    }
    table.build().titled(&sheet.coverage.name)
}

/// Each class's factors now and as proposed, with the changes of each coverage.
pub fn class_changes_table(pages: &RatePages, changes: &[Vec<Figure>]) -> Table {
    let classes = pages.classes();
    let rows: Vec<usize> = (0..classes.len()).collect();
    let factor = |factor: Figure| factor.in_full(Format::Number(2));
    let mut table = Table::of("class-changes", &rows, |row| &classes[*row].key);
    table = table.column("class", pages.class_heading(), |row| &classes[*row].typed);
    for (coverage, changes) in pages.coverages.iter().zip(changes) {
        let key = &coverage.key;
        let factors = &coverage.class_factors;
        table = table.group(&coverage.name, |table| {
            table
                .column(&format!("{key}-current"), "Current", |row| factor(factors[*row].current))
                .column(&format!("{key}-proposed"), "Proposed", |row| factor(factors[*row].proposed))
                .listed(&format!("{key}-change"), "Change", Format::CHANGE, changes)
        });
    }
    table.build()
}

/// The insurer's deviations, each with its reason.
fn deviations(rows: &[Deviation], adoption: &Adoption) -> Table {
    let scope = |row: &Deviation| match (&row.territory, &row.class) {
        (Some(territory), _) => format!("{} {}", adoption.heading, territory.typed),
        (None, class) => class.as_ref().map(|class| class.typed.clone()).unwrap_or_default(),
    };
    let coverage = |row: &Deviation| match &row.coverage {
        None => "All".to_owned(),
        Some(named) => {
            let coverage = adoption.inputs.coverages.iter().find(|coverage| coverage.key == named.key);
            coverage.map_or(&named.typed, |coverage| &coverage.name).clone()
        }
    };
    let numbered: Vec<usize> = (0..rows.len()).collect();
    Table::of("deviations", &numbered, |row| row + 1)
        .column("scope", "Applies to", |row| scope(&rows[*row]))
        .column("coverage", "Coverage", |row| coverage(&rows[*row]))
        .labels()
        .column("deviation", "Deviation", |row| rows[*row].deviation.in_full(Format::CHANGE))
        .column("reason", "Reason", |row| rows[*row].reason.as_ref())
        .build()
}

impl Adoption<'_> {
    /// Adds the worksheets, and how each base rate follows from its loss cost.
    pub fn present(&self, work: &mut Work) -> Facts {
        let (advisory, sheets) = (&self.inputs.advisory, &self.sheets);
        for (sheet, rows) in sheets.iter().zip(&self.derivations) {
            work.table(base_rates(sheet, rows, self));
        }
        facts! {
            advisory: facts! {
                name: &advisory.name,
                filing_number: &advisory.filing_number,
                has_class_factors: advisory.class_factors.is_some(),
                later_revisions: advisory.later_revisions.map(|apply| if apply { "apply" } else { "do-not-apply" }),
                investment_income: advisory.investment_income.as_ref(),
            },
            coverages: Fact::list(sheets.iter().map(|sheet| sheet.present(work))),
            has_constant: sheets.iter().any(|sheet| sheet.constant.is_some()),
            multipliers: work.table(multipliers(sheets)),
            deviations: self.inputs.deviations.as_ref().map(|rows| work.table(deviations(rows, self))),
            territory: self.heading.to_lowercase(),
        }
    }
}
