//! The manual's table of factors, redlined against the current ones.

use super::basis::Basis;
use super::exhibits::factor;
use super::factors::{Factor, Review};
use crate::figure::Format;
use crate::manual::rule::Rule;
use crate::manual::table::{Entry, ManualTable};

/// A row for each limit, and a column for each of the review's tables.
pub fn table(rule: &Rule, basis: &Basis, review: &Review) -> ManualTable {
    let limits = &basis.limits;
    let mut manual = ManualTable::new(rule.id(), limits.iter().map(|limit| limit.key()));
    let amounts = limits.iter().map(|limit| Entry::Rate(limit.amount.shown(Format::Thousands)));
    manual.add_column("limit", "Limit of Liability", amounts);
    for table in &review.tables {
        manual.add_column(table.key(), &table.basis.input.title, table.factors.iter().map(entry));
    }
    manual.mark_rows(limits.iter().map(|limit| limit.change.into()));
    manual.captioned(rule.caption())
}

fn entry(at: &Factor) -> Entry {
    let proposed = factor(at.selected);
    at.given.current.map_or(Entry::Rate(proposed), |current| Entry::Revised { current: factor(current), proposed })
}
