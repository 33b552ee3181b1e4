//! The manual's zone-rating tables, redlined against the cells that the current factors give.

use super::bases::{self, Base};
use super::inputs::{TableColumn, Zone, ZoneRated};
use super::plan::Plan;
use crate::document::{Cell, Fact, Table, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::draft::validate;
use crate::figure::Format;
use crate::input::{Name, Reader, every};
use crate::manual::revision::Revision;

struct Row<'a> {
    zone: &'a Zone,
    /// One for each coverage.
    loss_costs: Vec<Revision>,
}

fn cell(column: &TableColumn, loss_cost: Revision) -> Cell {
    column
        .relativity
        .map_or(loss_cost, |relativity| loss_cost.map(|figure| (relativity * figure).round(0)))
        .cell(Format::DOLLARS)
}

pub fn present(inputs: &ZoneRated, bases: &[Base], plan: &Plan, work: &mut Work, reader: &mut Reader) -> Option<Fact> {
    let coverages: Vec<usize> =
        every(inputs.columns.iter().map(|column| bases::position(bases, &column.coverage, reader)))?;
    validate::distinct(inputs.state_zones.iter().map(|zone| (&zone.key, &zone.place)), reader)?;
    let table = |(number, name): (usize, &Name)| {
        let home: &Zone = name.find("zone", plan.zones, |zone| &zone.zone.key, reader)?;
        let reached =
            plan.zones.iter().filter(|zone| zone.zone.key == home.zone.key || !(zone.isolated || home.isolated));
        let rows: Vec<Row> =
            every(reached.map(|zone| Some(Row { zone, loss_costs: plan.loss_costs([home, zone], reader)? })))?;
        let title: String = format!("Zone {} ({})", home.zone.typed, home.name);
        let changes = rows
            .iter()
            .flat_map(|row| row.loss_costs.iter().zip(bases).map(move |(cost, base)| (cost.change(), row.zone, base)));
        if let Some((change, zone, base)) = changes.max_by(|a, b| a.0.value().abs().total_cmp(&b.0.value().abs())) {
            work.evidence.push(Evidence::swing(
                format!("{} from {title} to zone {}", base.name(), zone.zone.typed),
                &name.place,
                change.shown(Format::CHANGE),
            ));
        }
        let table: Table =
            Table::of(format!("{}-zone-{}", inputs.rule.id(), home.zone.key), &rows, |row| &row.zone.zone.key)
                .column("zone", "Zone", |row| &row.zone.zone.typed)
                .column("description", "Description", |row| &row.zone.name)
                .each(inputs.columns.iter().zip(&coverages), |table, (column, coverage)| {
                    table.column(&column.key, &column.heading, |row| cell(column, row.loss_costs[*coverage]))
                })
                .build()
                .captioned(format!(
                    "Table {}.#{number}(LC) {title} Combinations",
                    inputs.rule.table().trim_end_matches('.')
                ));
        Some(facts! { title: title, table: work.table(table) })
    };
    every((1..).zip(&inputs.state_zones).map(table)).map(Fact::from)
}

/// The columns that are a relativity times another coverage.
pub fn minor_columns(inputs: &ZoneRated) -> Fact {
    Fact::list(inputs.columns.iter().filter_map(|column| {
        let relativity: crate::figure::Shown = column.relativity?.in_full(Format::FACTOR);
        Some(facts! {
            key: &column.key,
            heading: &column.heading,
            coverage: &column.coverage.typed,
            relativity: relativity,
        })
    }))
}
