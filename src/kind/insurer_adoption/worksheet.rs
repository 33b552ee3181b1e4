//! The loss cost multiplier worksheet.

use super::inputs::{Coverage, InsurerAdoption, Provisions};
use crate::actuarial::multiplier::{expected_loss_ratio, expense_constant, multiplier};
use crate::diagnostic::{Diagnostic, Place};
use crate::document::{Cell, Facts, Table, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format, Shown};
use crate::input::{Named, Reader};

const CENTS: Format = Format::Dollars(2);

pub struct Worksheet<'a> {
    pub coverage: &'a Named<Coverage>,
    all: Loading<'a>,
    variable: Option<Loading<'a>>,
    modification: Figure,
    pub multiplier: Choice,
    pub constant: Option<Choice>,
}

/// What a formula gives, and what is filed.
#[derive(Clone, Copy)]
pub struct Choice {
    pub formula: Figure,
    pub selected: Figure,
}

/// Some provisions, and what they leave for losses.
struct Loading<'a> {
    provisions: &'a Provisions,
    total: Figure,
    loss_ratio: Figure,
}

/// One of the provisions.
struct Item {
    key: &'static str,
    name: &'static str,
    share: fn(&Provisions) -> Option<Figure>,
}

const ITEMS: [Item; 5] = [
    Item { key: "production", name: "Production expense", share: |it| Some(it.production) },
    Item { key: "general", name: "General expense", share: |it| Some(it.general) },
    Item { key: "taxes-and-fees", name: "Taxes, licenses and fees", share: |it| Some(it.taxes_and_fees) },
    Item { key: "profit", name: "Profit and contingencies", share: |it| Some(it.profit) },
    Item { key: "other", name: "Other", share: |it| it.other },
];

fn refuse<T>(message: String, place: &Place, hint: &str, reader: &mut Reader) -> Option<T> {
    reader.fail(Diagnostic::error(message).at(place).hint(hint))
}

impl<'a> Loading<'a> {
    fn new(provisions: &'a Provisions, reader: &mut Reader) -> Option<Self> {
        let total: Figure = ITEMS.iter().filter_map(|item| (item.share)(provisions)).sum();
        if total.value() > 0.9999 {
            return refuse(
                format!("the provisions come to {}, and leave nothing for losses", total.shown(Format::PERCENT)),
                &provisions.place,
                "they must add up to less than 100%",
                reader,
            );
        }
        Some(Self { provisions, total, loss_ratio: expected_loss_ratio(total) })
    }
}

impl<'a> Worksheet<'a> {
    pub fn new(coverage: &'a Named<Coverage>, inputs: &'a InsurerAdoption, reader: &mut Reader) -> Option<Self> {
        let Some(provisions) = coverage.value.expenses.as_ref().or(inputs.expenses.as_ref()) else {
            return refuse(
                format!("\"{}\" has no expense provisions", coverage.name),
                &coverage.place,
                "add `expenses` here, or at the top for every coverage",
                reader,
            );
        };
        let all: Loading = Loading::new(provisions, reader)?;
        let variable: Option<Loading> = crate::input::optional(&coverage.value.expense_constant, |constant| {
            Loading::new(&constant.variable, reader)
        })?;
        if let Some(variable) = variable.as_ref().filter(|variable| variable.total.value() > all.total.value() + 1e-9) {
            return refuse(
                "the variable provisions are more than all the provisions".to_owned(),
                &variable.provisions.place,
                "give only the part of each that varies with premium",
                reader,
            );
        }
        let modification: Figure = coverage.modification.unwrap_or_else(|| 1.0.into());
        if !(0.2..=5.0).contains(&modification.value()) {
            return refuse(
                format!("the modification is a factor of {}", modification.value()),
                &modification.place(),
                "write 0.95 for 5% less, or 1.05 for 5% more",
                reader,
            );
        }
        let choice =
            |formula: Figure, selected: Option<Figure>| Choice { formula, selected: selected.unwrap_or(formula) };
        let constant: Option<Choice> =
            coverage.expense_constant.as_ref().zip(variable.as_ref()).map(|(input, variable)| {
                choice(expense_constant(all.loss_ratio, variable.loss_ratio, input.average_loss_cost), input.selected)
            });
        let sheet: Self = Self {
            multiplier: choice(
                multiplier(modification, variable.as_ref().unwrap_or(&all).loss_ratio),
                coverage.selected_multiplier,
            ),
            coverage,
            all,
            variable,
            modification,
            constant,
        };
        if sheet.departs() && coverage.reason.is_none() {
            return refuse(
                format!("a selection for \"{}\" differs from its formula, and gives no reason", coverage.name),
                &coverage.place,
                "add a `reason` to the coverage",
                reader,
            );
        }
        Some(sheet)
    }

    fn departs(&self) -> bool {
        [self.multiplier].iter().chain(&self.constant).any(|choice| choice.selected.value() != choice.formula.value())
    }

    fn provisions(&self) -> Table {
        let shown = |share: Option<Figure>| share.map(|share| share.in_full(Format::PERCENT));
        let fixed = |all: Option<Figure>, variable: Option<Figure>| {
            shown(all.map(|all| variable.map_or(all, |variable| all - variable)).or(variable.map(|variable| -variable)))
        };
        let items = ITEMS.iter().filter(|item| {
            [&self.all].into_iter().chain(&self.variable).any(|it| (item.share)(it.provisions).is_some())
        });
        let table: Table = Table::of(format!("provisions-{}", self.coverage.key), items, |item| item.key)
            .column("item", "Provision", |item| item.name)
            .column("all", "Share of premium", |item| shown((item.share)(self.all.provisions)))
            .each(&self.variable, |table, variable| {
                let table = table.column("variable", "Variable part", |item| shown((item.share)(variable.provisions)));
                table.column("fixed", "Fixed part", |item| {
                    fixed((item.share)(self.all.provisions), (item.share)(variable.provisions))
                })
            })
            .build();
        let parts = self.variable.iter().flat_map(|it| {
            [("variable", shown(Some(it.total))), ("fixed", fixed(Some(self.all.total), Some(it.total)))]
        });
        table.total(
            "Total",
            [("all", shown(Some(self.all.total)))]
                .into_iter()
                .chain(parts)
                .map(|(key, share)| (key, Cell::from(share))),
        )
    }

    fn steps(&self) -> Table {
        let table: Table = Table::list(format!("multiplier-{}", self.coverage.key))
            .line("modification", "(1) Loss cost modification factor", self.modification.in_full(Format::FACTOR))
            .line(
                "elr",
                "(2) Expected loss ratio = 100% - total provisions",
                self.all.loss_ratio.in_full(Format::PERCENT),
            );
        let selected = |shown: Shown| Cell::from(shown).noted(self.departs().then_some("reason"));
        let (Some(variable), Some(constant), Some(input)) =
            (&self.variable, self.constant, &self.coverage.expense_constant)
        else {
            return table
                .line("formula", "(3) Formula multiplier = (1) / (2)", self.multiplier.formula.shown(Format::FACTOR))
                .line("selected", "(4) Selected multiplier", selected(self.multiplier.selected.in_full(Format::FACTOR)))
                .ending_in_total();
        };
        table
            .line(
                "variable-elr",
                "(3) Variable expected loss ratio = 100% - variable provisions",
                variable.loss_ratio.in_full(Format::PERCENT),
            )
            .line("average-loss-cost", "(4) Average underlying loss cost", input.average_loss_cost.in_full(CENTS))
            .line(
                "without-constant",
                "(5) Multiplier with no expense constant = (1) / (2)",
                multiplier(self.modification, self.all.loss_ratio).shown(Format::FACTOR),
            )
            .line(
                "formula",
                "(6) Formula variable multiplier = (1) / (3)",
                self.multiplier.formula.shown(Format::FACTOR),
            )
            .line(
                "formula-constant",
                "(7) Formula expense constant = [1 / (2) - 1 / (3)] \u{d7} (4)",
                constant.formula.shown(CENTS),
            )
            .line(
                "selected",
                "(8) Selected variable multiplier",
                selected(self.multiplier.selected.in_full(Format::FACTOR)),
            )
            .ending_in_total()
            .line("selected-constant", "(9) Selected expense constant", selected(constant.selected.in_full(CENTS)))
            .ending_in_total()
    }

    pub fn present(&self, work: &mut Work) -> Facts {
        let coverage: &Named<Coverage> = self.coverage;
        let (neutral, modification): (Shown, Shown) =
            (Figure::from(1.0).shown(Format::FACTOR), self.modification.in_full(Format::FACTOR));
        work.evidence.push(Evidence::selection(
            format!("the modification of \"{}\"", coverage.name),
            &coverage.place,
            neutral,
            modification,
            coverage.modification_reason.as_ref(),
        ));
        facts! {
            key: &coverage.key,
            name: &coverage.name,
            modification: (self.modification.value() != 1.0).then(|| (self.modification - 1.0).in_full(Format::CHANGE)),
            modification_reason: coverage.modification_reason.as_ref(),
            reason: coverage.reason.as_ref().filter(|_| self.departs()),
            provisions: work.table(self.provisions()),
            steps: work.table(self.steps()),
        }
    }
}

/// The multipliers of all the coverages.
pub fn summary(sheets: &[Worksheet]) -> Table {
    Table::of("multipliers", sheets, |sheet| &sheet.coverage.key)
        .column("coverage", "Coverage", |sheet| &sheet.coverage.name)
        .column("modification", "Modification", |sheet| sheet.modification.in_full(Format::FACTOR))
        .column("formula", "Formula multiplier", |sheet| sheet.multiplier.formula.shown(Format::FACTOR))
        .column("selected", "Selected multiplier", |sheet| sheet.multiplier.selected.in_full(Format::FACTOR))
        .each(sheets.iter().find(|sheet| sheet.constant.is_some()), |table, _| {
            table.column("constant", "Expense constant", |sheet| {
                sheet.constant.map(|constant| constant.selected.in_full(CENTS))
            })
        })
        .build()
        .carried()
}
