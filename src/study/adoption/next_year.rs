//! What an adoption leaves to the next.

use super::{Adoption, Deviation};
use crate::draft::Work;
use crate::draft::next_year::Carried;
use crate::figure::Format;
use crate::input::Name;

impl Adoption<'_> {
    /// Makes the multipliers and the expense constants current. `block` has the keys that its inputs stand under.
    pub fn carry(&self, block: &[&str], work: &mut Work) {
        let next = &mut work.next_year;
        for sheet in &self.sheets {
            let coverage = [block, &["coverages", &sheet.coverage.typed]].concat();
            next.carry(
                &coverage,
                &["current_multiplier"],
                Carried::Filed(sheet.multiplier.selected.in_full(Format::FACTOR)),
            );
            let constant = sheet.constant.map(|constant| Carried::Filed(constant.selected.in_full(Format::Dollars(2))));
            next.carry(&coverage, &["current_expense_constant"], constant);
            let formula = sheet.multiplier.formula.shown(Format::FACTOR);
            next.rests(sheet.coverage.selected_multiplier, "the formula's multiplier", formula);
            if let Some((input, constant)) = sheet.coverage.expense_constant.as_ref().zip(sheet.constant) {
                next.rests(input.selected, "the formula's constant", constant.formula.shown(Format::Number(2)));
            }
        }
        // With no advisory factors to start from, a deviation for a class stays in the factors that it changed.
        let deviations = self.inputs.deviations.as_deref().unwrap_or_default();
        let stays = |row: &&Deviation| row.class.is_some() && self.inputs.advisory.class_factors.is_none();
        for Deviation { coverage, class, deviation, .. } in deviations.iter().filter(stays) {
            let names: Vec<&str> = class.iter().chain(coverage).map(|name| name.typed.as_str()).collect();
            next.restate(format!("the deviation for {}", names.join(" in ")), deviation.value(), *deviation);
        }
        if deviations.iter().any(|row| stays(&row)) {
            let kept: Vec<Carried> = deviations.iter().filter(|row| !stays(row)).map(Deviation::carried).collect();
            next.carry(block, &["deviations"], (!kept.is_empty()).then_some(Carried::List(kept)));
        }
    }
}

impl Deviation {
    fn carried(&self) -> Carried {
        let named = |name: &Option<Name>| name.as_ref().map(|name| &name.typed).into();
        Carried::block([
            ("coverage", named(&self.coverage)),
            ("territory", named(&self.territory)),
            ("deviation", Carried::copy(self.deviation, Format::Change(0))),
            ("reason", self.reason.as_ref().into()),
        ])
    }
}
