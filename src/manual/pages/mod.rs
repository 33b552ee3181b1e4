//! A manual's pages: its order of calculation, its rules and its tables, redlined where there are two editions.

mod notes;
mod order;
mod rules;
mod tables;
mod wording;

pub use tables::{distinct_keys, matched_columns, matched_tables};
pub use wording::listed;

use super::edition::{Edition, ListedTable};
use crate::document::{Both, Fact, Facts, Table, facts};
use crate::draft::Work;
use crate::input::{Name, choice};

choice! {
    pub enum Printing {
        All = "all",
        Changed = "changed",
    }
}

/// The folder of the templates that place the pages.
pub const TEMPLATES: &str = "manual";

/// A table as it is printed, and the rule that it stands under.
struct Placed<'a> {
    table: Table,
    rule: Option<&'a Name>,
    is_changed: bool,
}

impl<'a> Placed<'a> {
    fn new(both: Both<&'a ListedTable>, editions: Both<&Edition>) -> Self {
        let table = tables::redlined(both, editions);
        let rules = both.lists(|listed| listed.rule.iter().map(|rule| &rule.key).collect());
        Self { is_changed: rules[0] != rules[1] || table.is_redlined(), table, rule: both.latest().rule.as_ref() }
    }
}

/// Lays the pages out, and gives what the templates need to place them. With no current edition, nothing is redlined.
pub fn present(current: Option<&Edition>, proposed: &Edition, printing: Printing, work: &mut Work) -> Facts {
    let editions = Both::Kept { current: current.unwrap_or(proposed), proposed };
    let is_wanted = |is_changed: bool| is_changed || printing == Printing::All || current.is_none();
    let placed: Vec<Placed> = matched_tables(editions).into_iter().map(|both| Placed::new(both, editions)).collect();
    let order = order::Order::new(editions);
    let has_changes = order.is_changed() || placed.iter().any(|it| it.is_changed);
    let (ruled, apart): (Vec<Placed>, Vec<Placed>) = placed.into_iter().partition(|it| it.rule.is_some());
    let rules = rules::of(editions, ruled);
    let has_changes = has_changes || rules.iter().any(rules::PrintedRule::is_changed);
    let order = is_wanted(order.is_changed()).then(|| order.present(work));
    let rules = Fact::list(rules.into_iter().filter(|it| is_wanted(it.is_changed())).map(|it| it.present(work)));
    let tables = Fact::list(apart.into_iter().filter(|it| is_wanted(it.is_changed)).map(|it| work.table(it.table)));
    facts! {
        order: order,
        rules: rules,
        tables: tables,
        is_revision: current.is_some(),
        has_changes: has_changes,
        only_changed: !is_wanted(false),
    }
}
