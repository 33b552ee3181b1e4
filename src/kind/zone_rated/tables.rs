//! The manual's zone-rating tables, redlined against the cells that the current factors give.

use super::bases::{self, Base};
use super::inputs::{TableColumn, Zone, ZoneRated};
use super::plan::Plan;
use crate::document::{Fact, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::draft::validate;
use crate::figure::Format;
use crate::input::{Name, Named, Reader, every};
use crate::manual::revision::Revision;
use crate::manual::table::{Entry, ManualTable};

/// The loss costs of the autos that are garaged in one of the state's zones, by the zone that they travel to.
struct ZoneTable<'a> {
    home: &'a Zone,
    zones: Vec<&'a Zone>,
    /// For each of the manual's columns, a loss cost for each zone.
    columns: Vec<Vec<Revision>>,
    /// The largest change in it.
    swing: Option<Evidence>,
}

impl<'a> ZoneTable<'a> {
    /// `coverages` has the position among the bases of each of the manual's columns.
    fn new(
        name: &Name,
        inputs: &ZoneRated,
        bases: &[Base],
        coverages: &[usize],
        plan: &Plan<'a>,
        reader: &mut Reader,
    ) -> Option<Self> {
        let home = name.find("zone", plan.zones, |zone| &zone.zone.key, reader)?;
        let zones: Vec<&Zone> = plan.reached_from(home).collect();
        let rows = every(zones.iter().map(|zone| plan.loss_costs([home, zone], reader)))?;
        let changes = zones
            .iter()
            .zip(&rows)
            .flat_map(|(zone, row)| row.iter().zip(bases).map(move |(cost, base)| (cost.change(), zone, base)));
        let swing =
            changes.max_by(|a, b| a.0.value().abs().total_cmp(&b.0.value().abs())).map(|(change, zone, base)| {
                let subject = format!("{} from {} to zone {}", base.name(), title(home), zone.zone.typed);
                Evidence::swing(subject, &name.place, change.shown(Format::CHANGE))
            });
        let column = |(column, coverage): (&Named<TableColumn>, &usize)| {
            rows.iter().map(|row| related(column, row[*coverage])).collect()
        };
        Some(Self { home, zones, columns: inputs.columns.iter().zip(coverages).map(column).collect(), swing })
    }

    fn in_manual(&self, number: usize, inputs: &ZoneRated) -> ManualTable {
        let id = format!("{}-zone-{}", inputs.rule.id(), self.home.zone.key);
        let mut table = ManualTable::new(id, self.zones.iter().map(|zone| &zone.zone.key));
        table.add_column("zone", "Zone", self.zones.iter().map(|zone| &zone.zone.typed));
        table.add_column("description", "Description", self.zones.iter().map(|zone| &zone.name));
        for (column, loss_costs) in inputs.columns.iter().zip(&self.columns) {
            let entries = loss_costs.iter().map(|loss_cost| Entry::rate(*loss_cost, Format::DOLLARS));
            table.add_column(&column.key, &column.heading, entries);
        }
        let rule = inputs.rule.table().trim_end_matches('.');
        table.captioned(format!("Table {rule}.#{number}(LC) {} Combinations", title(self.home)))
    }
}

fn title(zone: &Zone) -> String {
    format!("Zone {} ({})", zone.zone.typed, zone.name)
}

/// A column's loss cost, which for a minor coverage is a relativity times another's.
fn related(column: &TableColumn, loss_cost: Revision) -> Revision {
    column.relativity.map_or(loss_cost, |relativity| loss_cost.map(|figure| (relativity * figure).round(0)))
}

/// Adds a table for each of the state's zones.
pub fn present(inputs: &ZoneRated, bases: &[Base], plan: &Plan, work: &mut Work, reader: &mut Reader) -> Option<Fact> {
    let coverages = every(inputs.columns.iter().map(|column| bases::position(bases, &column.coverage, reader)))?;
    validate::distinct(inputs.state_zones.iter().map(|zone| (&zone.key, &zone.place)), reader)?;
    let tables =
        every(inputs.state_zones.iter().map(|name| ZoneTable::new(name, inputs, bases, &coverages, plan, reader)))?;
    work.evidence.extend(tables.iter().filter_map(|table| table.swing.clone()));
    Some(Fact::list((1..).zip(&tables).map(|(number, table)| {
        facts! { title: title(table.home), table: work.table(table.in_manual(number, inputs).redlined()) }
    })))
}

/// The columns that are a relativity times another coverage.
pub fn minor_columns(inputs: &ZoneRated) -> Fact {
    Fact::list(inputs.columns.iter().filter_map(|column| {
        let relativity = column.relativity?.in_full(Format::FACTOR);
        Some(facts! {
            key: &column.key,
            heading: &column.heading,
            coverage: &column.coverage.typed,
            relativity: relativity,
        })
    }))
}
