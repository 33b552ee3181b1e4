//! The loss cost for autos that are rated on their cost of hire.

use super::inputs::HiredAutos;
use crate::diagnostic::Diagnostic;
use crate::document::{Fact, Facts, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::input::Reader;
use crate::manual::table::{Entry, ManualTable};

impl HiredAutos {
    /// A share of the companion's average loss cost, unless it is stated.
    pub fn loss_cost(&self, reader: &mut Reader) -> Option<Figure> {
        match (self.companion_average_loss_cost, self.stated_loss_cost) {
            (Some(average), None) => Some((self.share * average).round(2)),
            (None, Some(stated)) => Some(stated),
            _ => reader.fail(
                Diagnostic::error("the cost of hire must be either computed or stated")
                    .at(&self.place)
                    .hint("give `companion_average_loss_cost` or `stated_loss_cost`"),
            ),
        }
    }

    /// Adds the rule's tables.
    pub fn present(&self, loss_cost: Figure, work: &mut Work) -> Facts {
        let loss_cost = loss_cost.shown(Format::Dollars(2));
        let id = |key: &str| format!("{}-{key}", self.rule.id());
        let mut liability = ManualTable::new(id("liability"), ["all"]);
        liability.add_column("territory", "Territory", ["All territories"]);
        liability.add_column("loss-cost", "Liability Base Loss Cost", [Entry::Rate(loss_cost)]);
        let stated = self.stated_tables.iter().flatten().map(|table| table.revised(id(&table.key), |_| None));
        let tables = Fact::list(stated.map(|table| work.table(table.redlined())));
        facts! {
            rule: self.rule.facts(),
            share: self.share.in_full(Format::PERCENT),
            basis: &self.basis,
            loss_cost: loss_cost,
            liability: work.table(liability.captioned(self.rule.caption()).redlined()),
            tables: tables,
        }
    }
}
