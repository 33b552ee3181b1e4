//! The exhibits of an insurer's own experience.

mod experience;
mod indication;
mod trend;

use super::indication::CENTS;
use super::overall::{Outcome, Overall, OverallChange};
use super::premium::FINE;
use crate::actuarial::on_level::Clock;
use crate::document::{Fact, Facts, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};

impl Overall<'_> {
    /// Each coverage's indicated and selected change, over the total.
    fn changes(&self, overall: &OverallChange) -> Table {
        let totals = [
            ("premium", overall.premium.shown(Format::WHOLE)),
            ("indicated", overall.indicated.shown(Format::CHANGE)),
            ("selected", overall.selected.shown(Format::CHANGE)),
        ];
        Table::of("changes", &self.coverages, |it| &it.experience.coverage.key)
            .column("coverage", "Coverage", |it| &it.experience.coverage.name)
            .listed("premium", "Latest year's premium at current rates", Format::WHOLE, &overall.premiums)
            .figures("indicated", "Indicated change", Format::CHANGE, |it| Some(it.change?.indicated))
            .column("selected", "Selected change", |it| Some(it.change?.selected.in_full(Format::CHANGE)))
            .build()
            .carried()
            .total("Total", totals.map(|(key, shown)| (key, shown.into())))
    }

    /// Each coverage's indicated average premium, over the total.
    fn averages(&self, total: Figure) -> Table {
        Table::of("average-premiums", &self.coverages, |it| &it.experience.coverage.key)
            .column("coverage", "Coverage", |it| &it.experience.coverage.name)
            .figures("needed", "Indicated average premium", CENTS, |it| it.needed)
            .build()
            .carried()
            .total("Total", [("needed", total.shown(CENTS).into())])
    }

    /// Adds the exhibits of every coverage.
    pub fn present(&self, work: &mut Work) -> Facts {
        let (table, average_premium) = match &self.result {
            Outcome::Change(overall) => (self.changes(overall), None),
            Outcome::AveragePremium(total) => (self.averages(*total), Some(total.shown(CENTS))),
        };
        facts! {
            overall: self.change().map(|it| it.selected.shown(Format::CHANGE)),
            indicated: self.change().map(|it| it.indicated.shown(Format::CHANGE)),
            average_premium: average_premium,
            term_months: self.term_months.in_full(Format::WHOLE),
            months_in_effect: self.months_in_effect.in_full(Format::WHOLE),
            counts_days: self.clock == Clock::Days,
            changes: work.table(table),
            coverages: Fact::list(self.coverages.iter().map(|coverage| coverage.present(work))),
        }
    }
}
