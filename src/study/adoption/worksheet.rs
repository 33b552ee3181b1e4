//! The loss cost multiplier worksheet.

use super::inputs::{AdoptionInputs, Coverage, Provisions};
use crate::actuarial::multiplier::{expected_loss_ratio, expense_constant, multiplier};
use crate::diagnostic::{Diagnostic, Place};
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format};
use crate::input::{Named, Reader};

/// One coverage's way from its provisions to its multiplier.
pub struct Worksheet<'a> {
    pub coverage: &'a Named<Coverage>,
    pub provisions: Vec<Provision>,
    pub all: Loading<'a>,
    /// Present where there is an expense constant.
    pub split: Option<Split<'a>>,
    pub modification: Figure,
    /// The modification as a change, where it is one.
    pub modified_by: Option<Figure>,
    pub multiplier: Choice,
    /// The change from the current multiplier, if that is given.
    pub multiplier_change: Option<Figure>,
    pub constant: Option<Choice>,
}

/// One provision's share of premium, and its parts.
pub struct Provision {
    pub key: &'static str,
    pub name: &'static str,
    pub share: Option<Figure>,
    pub variable: Option<Figure>,
    pub fixed: Figure,
}

/// The provisions as an expense constant parts them.
pub struct Split<'a> {
    pub variable: Loading<'a>,
    pub fixed_total: Figure,
    /// The multiplier that would cover the fixed part too.
    pub without_constant: Figure,
}

/// What a formula gives, and what is filed.
#[derive(Clone, Copy)]
pub struct Choice {
    pub formula: Figure,
    pub selected: Figure,
}

/// Some provisions, and what they leave for losses.
pub struct Loading<'a> {
    provisions: &'a Provisions,
    pub total: Figure,
    pub loss_ratio: Figure,
}

/// One of the provisions.
struct Item {
    key: &'static str,
    name: &'static str,
    share: fn(&Provisions) -> Option<Figure>,
}

static ITEMS: [Item; 5] = [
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
    /// Works out a coverage's multiplier, and any expense constant.
    pub fn new(coverage: &'a Named<Coverage>, inputs: &'a AdoptionInputs, reader: &mut Reader) -> Option<Self> {
        let Some(expenses) = coverage.value.expenses.as_ref().or(inputs.expenses.as_ref()) else {
            return refuse(
                format!("\"{}\" has no expense provisions", coverage.name),
                &coverage.place,
                "add `expenses` here, or at the top for every coverage",
                reader,
            );
        };
        let all = Loading::new(expenses, reader)?;
        let variable = crate::input::optional(&coverage.value.expense_constant, |constant| {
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
        let constant = coverage.expense_constant.as_ref().zip(variable.as_ref()).map(|(input, variable)| {
            choice(expense_constant(all.loss_ratio, variable.loss_ratio, input.average_loss_cost), input.selected)
        });
        let formula = multiplier(modification, variable.as_ref().unwrap_or(&all).loss_ratio);
        let chosen = choice(formula, coverage.selected_multiplier);
        let sheet = Self {
            multiplier: chosen,
            multiplier_change: coverage.current_multiplier.map(|current| chosen.selected / current - 1.0),
            coverage,
            provisions: provisions(&all, variable.as_ref()),
            split: variable.map(|variable| Split {
                fixed_total: all.total - variable.total,
                without_constant: multiplier(modification, all.loss_ratio),
                variable,
            }),
            all,
            modification,
            modified_by: (modification.value() != 1.0).then(|| modification - 1.0),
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

    /// Whether a selection differs from its formula.
    pub fn departs(&self) -> bool {
        [self.multiplier].iter().chain(&self.constant).any(|choice| choice.selected.value() != choice.formula.value())
    }

    /// The modification against none.
    pub fn evidence(&self) -> Evidence {
        Evidence::selection(
            format!("the modification of \"{}\"", self.coverage.name),
            &self.coverage.place,
            Figure::from(1.0).shown(Format::FACTOR),
            self.modification.in_full(Format::FACTOR),
            self.coverage.modification_reason.as_ref(),
        )
    }
}

/// Each provision that is given, and its variable and fixed parts where there is an expense constant.
fn provisions(all: &Loading, variable: Option<&Loading>) -> Vec<Provision> {
    let provision = |item: &'static Item| {
        let share = (item.share)(all.provisions);
        let part = variable.and_then(|variable| (item.share)(variable.provisions));
        let fixed = match (share, part) {
            (Some(share), Some(part)) => share - part,
            (Some(share), None) => share,
            (None, part) => -part?,
        };
        Some(Provision { key: item.key, name: item.name, share, variable: part, fixed })
    };
    ITEMS.iter().filter_map(provision).collect()
}
