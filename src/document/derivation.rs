//! A step's formula as a person would write it, down to the figures that have names.

use indexmap::IndexSet;

use super::Catalog;
use crate::figure::notation::{self, Notation};
use crate::figure::{Function, Operation, Operator, Record, StepId, round};

/// How many unnamed steps one formula writes out before the rest become parts of their own.
const MOST_WRITTEN_OUT: usize = 40;

/// A calculation, and where its figures are printed.
#[derive(Clone, Copy)]
pub struct Workings<'a> {
    pub record: &'a Record,
    pub catalog: &'a Catalog,
}

/// How operators are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Signs {
    /// As in a filing's own formulas.
    Typed,
    /// As in an exhibit.
    Printed,
}

pub struct Derivation {
    pub formula: String,
    /// The steps that it names, in order.
    pub parts: IndexSet<StepId>,
}

impl Workings<'_> {
    /// A step's formula, in which `spell` writes each part.
    pub fn derivation(self, id: StepId, signs: Signs, spell: impl FnMut(StepId) -> String) -> Derivation {
        let mut spelling = Spelling { workings: self, signs, spell, parts: IndexSet::new(), written_out: 0 };
        Derivation { formula: notation::formula(self.record, id, &mut spelling), parts: spelling.parts }
    }

    /// A step's value with all the digits that the next step sees, up to ten.
    pub fn number(self, id: StepId) -> String {
        let step = self.record.step(id);
        let format = step.origin().map(|source| source.format).or(self.catalog.home(id).map(|it| it.shown.format));
        let one = |value: &f64| match format {
            Some(format) if format.is_date() => format.text(*value),
            _ if !value.is_finite() => "undefined".to_owned(),
            _ if *value != 0.0 && value.abs() < 1e-6 => format!("{value:e}"),
            _ => round(*value, (9.0 - value.abs().log10().floor()).clamp(0.0, 14.0) as u8).to_string(),
        };
        let values = step.values().iter().map(one).collect::<Vec<_>>().join("; ");
        if step.is_series() { format!("[{values}]") } else { values }
    }
}

struct Spelling<'a, Spell> {
    workings: Workings<'a>,
    signs: Signs,
    spell: Spell,
    parts: IndexSet<StepId>,
    written_out: usize,
}

impl<Spell: FnMut(StepId) -> String> Notation for Spelling<'_, Spell> {
    fn name(&mut self, id: StepId) -> Option<String> {
        let step = self.workings.record.step(id);
        if matches!(step.operation, Operation::Constant) {
            return None;
        }
        let is_known = step.source().is_some() || step.name.is_some() || self.workings.catalog.home(id).is_some();
        if !is_known && self.written_out < MOST_WRITTEN_OUT {
            self.written_out += 1;
            return None;
        }
        self.parts.insert(id);
        Some((self.spell)(id))
    }

    fn operator(&self, operator: Operator) -> &'static str {
        match (self.signs, operator) {
            (Signs::Typed, Operator::Multiply) => " * ",
            (Signs::Typed, Operator::AtLeast) => " >= ",
            (Signs::Typed, Operator::AtMost) => " <= ",
            (Signs::Typed, Operator::Unequal) => " <> ",
            _ => operator.printed(),
        }
    }

    fn call(&self, function: Function, _: &[StepId], written: &[String]) -> String {
        let name = match function {
            Function::RSquared => "r_squared".to_owned(),
            Function::AddMonths => "add_months".to_owned(),
            other => format!("{other:?}").to_lowercase(),
        };
        format!("{name}({})", written.join(", "))
    }
}
