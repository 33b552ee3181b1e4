//! The manual's table of factors, redlined against the current ones.

use super::basis::Basis;
use super::exhibits::factor;
use super::factors::{Factor, Review};
use crate::document::{Cell, Table};
use crate::figure::Format;
use crate::manual::rule::Rule;

pub fn table(rule: &Rule, basis: &Basis, review: &Review) -> Table {
    let rows: Vec<usize> = (0..basis.limits.len()).collect();
    let cell = |at: &Factor| {
        at.given
            .current
            .map_or(factor(at.selected).into(), |current| Cell::revised(factor(current), factor(at.selected)))
    };
    Table::of(rule.id(), &rows, |row| basis.limits[*row].key())
        .figures("limit", "Limit of Liability", Format::Thousands, |row| basis.limits[*row].amount)
        .each(&review.tables, |manual, table| {
            manual.column(table.key(), &table.basis.input.title, |row| cell(&table.factors[*row]))
        })
        .row_changes(|row| basis.limits[*row].change)
        .build()
        .captioned(rule.caption())
}
