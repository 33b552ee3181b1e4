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

/// Where a filing makes its selection.
#[derive(Clone, Copy, PartialEq)]
pub enum Selecting {
    InTheIndication,
    /// The indication then shows only what is indicated.
    InTheManual,
}

impl Overall<'_> {
    /// Each coverage's indicated and selected change, over the total.
    fn changes(&self, overall: &OverallChange, selecting: Selecting) -> Table {
        let mut totals = vec![
            ("premium", overall.premium.shown(Format::WHOLE).into()),
            ("indicated", overall.indicated.shown(Format::CHANGE).into()),
        ];
        let mut table = Table::of("changes", &self.coverages, |it| &it.experience.coverage.key)
            .column("coverage", "Coverage", |it| &it.experience.coverage.name)
            .listed("premium", "Latest year's premium at current rates", Format::WHOLE, &overall.premiums)
            .figures("indicated", "Indicated change", Format::CHANGE, |it| Some(it.change?.indicated));
        if selecting == Selecting::InTheIndication {
            table = table.column("selected", "Selected change", |it| Some(it.change?.selected.in_full(Format::CHANGE)));
            totals.push(("selected", overall.selected.shown(Format::CHANGE).into()));
        }
        table.build().carried().total("Total", totals)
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
    pub fn present(&self, selecting: Selecting, work: &mut Work) -> Facts {
        let (table, average_premium) = match &self.result {
            Outcome::Change(overall) => (self.changes(overall, selecting), None),
            Outcome::AveragePremium(total) => (self.averages(*total), Some(total.shown(CENTS))),
        };
        facts! {
            overall: self.change().filter(|_| selecting == Selecting::InTheIndication).map(|it| it.selected.shown(Format::CHANGE)),
            indicated: self.change().map(|it| it.indicated.shown(Format::CHANGE)),
            average_premium: average_premium,
            term_months: self.term_months.in_full(Format::WHOLE),
            months_in_effect: self.months_in_effect.in_full(Format::WHOLE),
            counts_days: self.clock == Clock::Days,
            changes: work.table(table),
            coverages: Fact::list(self.coverages.iter().map(|coverage| coverage.present(selecting, work))),
        }
    }
}
