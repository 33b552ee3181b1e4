//! The exhibit of how the base rates were found.

use super::Solved;
use super::search::FORMAT;
use super::target::Aim;
use crate::document::{Fact, Facts, Lines, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format, Shown};
use crate::study::rate_revision::impact::Totals;

const CENTS: Format = Format::Dollars(2);

impl Aim {
    fn shown(self) -> Shown {
        match self {
            Self::Change(change) => change.shown(Format::Change(2)),
            Self::Average(average) => average.shown(CENTS),
        }
    }
}

impl Solved<'_> {
    fn lines(&self, totals: &Totals) -> Table {
        let money = |premium: Figure| premium.shown(Format::WHOLE);
        let mut lines = Lines::new("base-rate-factor");
        if let Some(current) = self.current {
            lines.add("current", "Premium at current rates", money(current));
        }
        if let Aim::Average(_) = self.aim {
            let label = if self.target.inputs.exposure.is_some() { "Exposures" } else { "Policies" };
            lines.add("exposures", label, self.exposures.in_full(Format::WHOLE));
            lines.add("selected", "Selected average premium", self.aim.shown());
        } else {
            lines.add("selected", "Selected overall change", self.aim.shown());
        }
        lines.derive("needed", "Premium needed", money(self.needed));
        lines.add("at-start", "Premium before the base rates move", money(self.at_start)).note("start");
        if let Some(off_balance) = self.off_balance {
            lines.derive("off-balance", "Off-balance", off_balance.shown(FORMAT));
        }
        lines.derive("unadjusted", "Factor before adjustment", self.unadjusted.shown(FORMAT));
        lines.add("adjustment", "Adjustment, solved for", self.adjustment.shown(FORMAT)).note("adjustment");
        lines.derive("factor", "Factor on the base rates", self.factor.shown(FORMAT)).result();
        lines.add("proposed", "Premium at proposed rates", money(totals.proposed));
        match (self.aim, totals.change) {
            (Aim::Change(_), Some(change)) => {
                lines.derive("reached", "Change reached", change.shown(Format::Change(2)))
            }
            _ => lines.derive("reached", "Average premium reached", totals.average.shown(CENTS)),
        };
        lines.build()
    }

    fn by_coverage(&self) -> Table {
        let mut table =
            Table::of("base-rate-factors", &self.groups, |it| &it.key).column("coverage", "Coverage", |it| &it.name);
        if self.current.is_some() {
            table = table.figures("current", "At current rates", Format::WHOLE, |it| it.current);
        }
        table
            .column("selected", "Selected", |it| it.aim.shown())
            .figures("needed", "Premium needed", Format::WHOLE, |it| it.needed)
            .figures("at-start", "Before the base rates move", Format::WHOLE, |it| it.at_start)
            .figures("relative", "Relative factor", FORMAT, |it| it.tilt)
            .note("relative")
            .figures("factor", "Factor on the base rates", FORMAT, |it| it.factor)
            .build()
            .titled("By Coverage")
    }

    /// Adds its exhibit.
    pub fn present(&self, totals: &Totals, work: &mut Work) -> Facts {
        facts! {
            titles: Fact::list(&self.titles),
            selected: self.aim.shown(),
            is_average: matches!(self.aim, Aim::Average(_)),
            off_balance: self.off_balance.map(|factor| factor.shown(Format::Number(4))),
            factor: self.factor.shown(Format::Number(4)),
            reason: self.target.inputs.reason.as_ref(),
            lines: work.table(self.lines(totals)),
            by_coverage: (!self.groups.is_empty()).then(|| work.table(self.by_coverage())),
        }
    }
}
