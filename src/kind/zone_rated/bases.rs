//! The revised base loss costs, and the multistate summary.

use super::inputs::{BaseInput, ZoneRated};
use crate::actuarial::indication::off_balance;
use crate::diagnostic::Diagnostic;
use crate::document::{Cell, Fact, Facts, Table, TableBuilder, facts};
use crate::draft::Work;
use crate::draft::evidence::{Evidence, Matter};
use crate::figure::{Figure, Format, Series};
use crate::input::{Key, Name, Named, Reader, every};
use crate::manual::places::{self, Rounded};
use crate::manual::revision::Revision;
use crate::study::experience::{Indication, Review};

pub struct Base<'a> {
    pub input: &'a Named<BaseInput>,
    pub indication: &'a Indication<'a>,
    computed_off_balance: Figure,
    off_balance: Figure,
    change_factor: Figure,
    pub revised: Figure,
}

impl Base<'_> {
    pub fn key(&self) -> &Key {
        &self.input.key
    }

    pub fn name(&self) -> &String {
        &self.indication.coverage.name
    }
}

/// The position of the coverage that an input names.
pub fn position(bases: &[Base], name: &Name, reader: &mut Reader) -> Option<usize> {
    name.find("coverage", bases, Base::key, reader)
        .and_then(|found| bases.iter().position(|base| base.key() == found.key()))
}

pub fn revise<'a>(inputs: &'a ZoneRated, review: &'a Review<'a>, reader: &mut Reader) -> Option<Vec<Base<'a>>> {
    let bases = every(inputs.bases.iter().map(|input| {
        let indication = review.indication(&input.name(), reader)?;
        let computed = off_balance(indication.aggregate_loss_cost(), input.revised_plan_aggregate);
        let (off_balance, change_factor): (Figure, Figure) =
            (input.selected_off_balance.unwrap_or(computed), 1.0 + indication.filed);
        let exact = input.current * change_factor * off_balance;
        let rate = Revision { current: input.current, revised: exact.round(0) };
        let fix = "a zone-rated loss cost is in whole dollars";
        places::doubt_rounding(
            &indication.coverage.name,
            std::iter::once(Rounded { rate, exact: exact.value() }),
            &input.place,
            fix,
            reader,
        );
        Some(Base {
            input,
            indication,
            computed_off_balance: computed,
            off_balance,
            change_factor,
            revised: rate.revised,
        })
    }))?;
    match review
        .indications
        .iter()
        .map(|indication| indication.coverage)
        .find(|coverage| bases.iter().all(|base| *base.key() != coverage.key))
    {
        Some(coverage) => reader.fail(
            Diagnostic::error(format!("`{}` has no base loss cost", coverage.key))
                .at(&coverage.place)
                .hint("add it under `bases`"),
        ),
        None => Some(bases),
    }
}

pub struct Summary {
    aggregate: Figure,
    pub indicated: Figure,
    pub filed: Figure,
}

fn by_coverage<'a>(id: &str, bases: &'a [Base<'a>]) -> TableBuilder<'a, Base<'a>> {
    Table::of(id, bases, Base::key).column("coverage", "Coverage", Base::name)
}

impl Summary {
    pub fn new(bases: &[Base]) -> Self {
        let weights = Series::of(bases, |base| base.indication.aggregate_loss_cost());
        let average = |change: fn(&Base) -> Figure| Series::of(bases, change).weighted_by(weights);
        Self {
            aggregate: weights.sum(),
            indicated: average(|base| base.indication.indicated),
            filed: average(|base| base.indication.filed),
        }
    }

    pub fn present(&self, bases: &[Base], work: &mut Work) -> Facts {
        let totals = [
            ("aggregate", self.aggregate.shown(Format::DOLLARS)),
            ("indicated", self.indicated.shown(Format::CHANGE)),
            ("filed", self.filed.shown(Format::CHANGE)),
        ];
        let changes: Table = by_coverage("multistate", bases)
            .figures("aggregate", "Aggregate loss cost at current level", Format::DOLLARS, |base| {
                base.indication.aggregate_loss_cost()
            })
            .figures("indicated", "Indicated change", Format::CHANGE, |base| base.indication.indicated)
            .column("filed", "Filed change", |base| base.indication.filed_change())
            .build()
            .carried()
            .total("Total", totals.map(|(key, shown)| (key, shown.into())));
        let off_balances = by_coverage("off-balance", bases)
            .figures("current", "Aggregate loss cost, current plan", Format::DOLLARS, |base| {
                base.indication.aggregate_loss_cost()
            })
            .carried()
            .figures("revised", "Aggregate loss cost, revised plan", Format::DOLLARS, |base| {
                base.input.revised_plan_aggregate
            })
            .figures("factor", "Off-balance factor", Format::FACTOR, |base| base.computed_off_balance)
            .derived()
            .build();
        let revised = by_coverage("bases", bases)
            .column("current", "Current base", |base| base.input.current.in_full(Format::DOLLARS))
            .figures("change", "Filed change, as a factor", Format::FACTOR, |base| base.change_factor)
            .column("off-balance", "Off-balance factor", |base| {
                Cell::from(base.off_balance.in_full(Format::FACTOR)).carried()
            })
            .figures("revised", "Revised base", Format::DOLLARS, |base| base.revised)
            .derived()
            .build();
        bases.iter().for_each(|base| work.evidence.extend(base.evidence()));
        let coverages = bases.iter().map(|base| {
            let selected = base.input.selected_off_balance.map(|factor| factor.in_full(Format::FACTOR));
            facts! {
                key: base.key(),
                name: base.name(),
                basis: &base.input.basis,
                selected_off_balance: selected,
                reason: base.input.reason.as_ref(),
            }
        });
        facts! {
            indicated: self.indicated.shown(Format::CHANGE),
            filed: self.filed.shown(Format::CHANGE),
            coverages: Fact::list(coverages),
            changes: work.table(changes),
            off_balances: work.table(off_balances),
            bases: work.table(revised),
        }
    }
}

impl Base<'_> {
    /// Makes the revised base the current one.
    pub fn carry(&self, work: &mut Work) {
        let Named { typed, value: BaseInput { current, revised_plan_aggregate, .. }, .. } = self.input;
        self.indication.is_at(&[*current], work);
        let next = &mut work.next_year;
        next.carry(&["bases", typed], &["current"], self.revised.shown(Format::DOLLARS));
        let aggregate = self.indication.aggregate_loss_cost().shown(Format::WHOLE);
        next.rests([*revised_plan_aggregate], "the aggregate under the current plan", aggregate);
        let subject = format!("the aggregate under the revised plan for \"{}\"", self.name());
        next.restate(subject, revised_plan_aggregate.value(), self.off_balance - 1.0);
    }

    fn evidence(&self) -> [Evidence; 2] {
        let (subject, place) = (format!("the off-balance for \"{}\"", self.name()), &self.input.place);
        let effect = self.off_balance * self.input.revised_plan_aggregate / self.indication.aggregate_loss_cost() - 1.0;
        [
            Evidence::selection(
                &subject,
                place,
                self.computed_off_balance.shown(Format::FACTOR),
                self.off_balance.shown(Format::FACTOR),
                self.input.reason.as_ref(),
            ),
            Evidence::new(subject, place, Matter::OffBalance(effect.shown(Format::CHANGE))),
        ]
    }
}
