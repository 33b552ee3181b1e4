//! One coverage's refreshed off-balance factors and legacy loss costs, and their exhibits.

use super::inputs::{LegacyCoverage, LegacyTerritory};
use crate::actuarial::indication::off_balance;
use crate::diagnostic::Diagnostic;
use crate::document::{Cell, Citations, Fact, Facts, Lines, Table, TableBuilder, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::draft::next_year::{Carried, Taking, typed};
use crate::figure::{Figure, Format, Series, about};
use crate::input::{Named, Reader};
use crate::manual::loss_cost_pages::Base;
use crate::manual::revision::Revision;
use crate::manual::territories::Territories;

/// The id of the table of revised base loss costs.
pub const BASES: &str = "base-loss-costs";
/// The first line under the table of territories.
const RELATIVITY_LINE: &str = "(10)";

pub struct Coverage<'a> {
    pub input: &'a Named<LegacyCoverage>,
    /// How far the two class plans have drifted apart since the last off-balance.
    relativity: Figure,
    rows: Vec<Row<'a>>,
    pub change: Figure,
    /// The changes for the risks of merged territories.
    merged: Vec<Evidence>,
    /// The decimal places of a loss cost.
    places: u8,
}

struct Row<'a> {
    input: &'a LegacyTerritory,
    companion: Figure,
    prior_off_balance: Figure,
    off_balance: Figure,
    loss_cost: Revision,
    change: Figure,
}

/// The last filing's factor for each revised territory.
fn prior_off_balances(
    input: &LegacyCoverage,
    rows: &[&LegacyTerritory],
    territories: &Territories,
    reader: &mut Reader,
) -> Option<Vec<Figure>> {
    let own: Vec<Figure> = rows.iter().filter_map(|row| row.prior_off_balance).collect();
    match &input.prior_off_balances {
        None if own.len() == rows.len() => Some(own),
        Some(table) if own.is_empty() && table.columns.len() == 1 => {
            let factors = territories.unrevised(table, 3, reader)?.into_iter().flatten();
            Some(factors.take(rows.len()).map(|factor| factor.revised).collect())
        }
        _ => reader.fail(
            Diagnostic::error(format!("the prior off-balance factors of \"{}\" must be given once", input.name))
                .at(&input.place)
                .hint("give every territory its `prior_off_balance`, or else one column of `prior_off_balances`"),
        ),
    }
}

impl<'a> Coverage<'a> {
    pub fn new(
        input: &'a Named<LegacyCoverage>,
        territories: &Territories,
        in_force: &[Figure],
        companion: &[Figure],
        places: u8,
        reader: &mut Reader,
    ) -> Option<Self> {
        let relativity = off_balance(input.current_plan_aggregate, input.legacy_plan_aggregate);
        let aligned = territories.align(&input.territories, |row| &row.territory, &input.place, reader)?;
        let prior = prior_off_balances(input, &aligned, territories, reader)?;
        let current = territories.changes.starting(in_force, places);
        let row = |(at, input): (usize, &'a LegacyTerritory)| {
            let off_balance = (prior[at] / relativity).round(3);
            let loss_cost = Revision { current: current[at], revised: (companion[at] / off_balance).round(places) };
            Row {
                input,
                companion: companion[at],
                prior_off_balance: prior[at],
                off_balance,
                loss_cost,
                change: loss_cost.change(),
            }
        };
        let rows: Vec<Row> = aligned.into_iter().enumerate().map(row).collect();
        let weights = || {
            (Series::of(&rows, |row| row.input.exposure) * Series::of(&rows, |row| row.input.underlying_loss_cost))
                .called("aggregate loss cost by territory")
        };
        let change = Series::of(&rows, |row| row.change).weighted_by(about(&input.name, weights));
        let loss_costs: Vec<Revision> = rows.iter().map(|row| row.loss_cost).collect();
        let merged = territories.swings_of_merged(&input.name, in_force, &loss_costs);
        Some(Self { input, relativity, rows, change, merged, places })
    }

    /// The pages are printed new and not redlined, since the loss costs that they replace are not all known.
    pub fn base(&self) -> Base {
        Base {
            key: self.input.key.clone(),
            loss_costs: self.rows.iter().map(|row| Revision::unchanged(row.loss_cost.revised)).collect(),
        }
    }

    /// Makes the revised off-balance factors the prior ones.
    pub fn carry(&self, work: &mut Work) {
        let (input, next) = (self.input, &mut work.next_year);
        let block = ["coverages", &input.typed];
        let columns = [
            Taking { wanted: "territory", column: None },
            Taking { wanted: "off_balance", column: Some("off-balance") },
        ];
        let id = format!("territories-{}", input.key);
        next.carry(&block, &["prior_off_balances"], Carried::Table { id, columns: columns.into() });
        if input.prior_off_balances.is_none() {
            let rows = input.territories.iter().map(|row| {
                let underlying = typed(row.underlying_loss_cost, Format::Number(2));
                vec![row.territory.typed.clone(), typed(row.exposure, Format::WHOLE), underlying]
            });
            let headings = ["territory", "exposure", "underlying_loss_cost"].map(str::to_owned).into();
            next.carry(&block, &["territories"], Carried::Cells(std::iter::once(headings).chain(rows).collect()));
        }
        let aggregates = format!("{} / {}", input.current_plan_aggregate.value(), input.legacy_plan_aggregate.value());
        next.restate(format!("the class plan relativity of \"{}\"", input.name), aggregates, self.relativity - 1.0);
    }

    fn present(&self, work: &mut Work) -> Facts {
        let (key, name) = (&self.input.key, &self.input.name);
        let table = Table::of(format!("territories-{key}"), &self.rows, |row| &row.input.territory.key)
            .column("territory", "Territory", |row| &row.input.territory.typed)
            .figures("exposure", "Earned exposure", Format::WHOLE, |row| row.input.exposure)
            .figures("underlying", "Underlying loss cost", Format::Number(2), |row| row.input.underlying_loss_cost)
            .column("current", "Current legacy base", |row| row.loss_cost.current.in_full(Format::Number(self.places)))
            .column("companion", "Companion's revised base", |row| row.companion.in_full(Format::WHOLE))
            .note("companion")
            .figures("prior", "Prior off-balance", Format::FACTOR, |row| row.prior_off_balance)
            .figures("off-balance", "Revised off-balance", Format::FACTOR, |row| row.off_balance)
            .derived_with(&Citations::from_iter([(self.relativity, RELATIVITY_LINE)]))
            .figures("revised", "Revised legacy base", Format::Number(self.places), |row| row.loss_cost.revised)
            .derived()
            .figures("change", "Change", Format::PERCENT, |row| row.change)
            .derived()
            .build();
        let mut lines = Lines::under(&table, format!("change-{key}"));
        lines.add("relativity", "Class plan relativity", Cell::from(self.relativity.shown(Format::FACTOR)).carried());
        let change = self.change.shown(Format::PERCENT);
        lines.add("statewide", &format!("Statewide change: {}", lines.formula(change)), change).result();
        let swing = |row: &Row| {
            Evidence::swing(
                format!("{name} in territory {}", row.input.territory.typed),
                &row.input.place,
                row.change.shown(Format::CHANGE),
            )
        };
        work.evidence.extend(self.rows.iter().map(swing).chain(self.merged.iter().cloned()));
        facts! { key: key, name: name, table: work.table(table), result: work.table(lines.build()) }
    }
}

fn by_coverage<'a>(id: &str, coverages: &'a [Coverage<'a>]) -> TableBuilder<'a, Coverage<'a>> {
    Table::of(id, coverages, |coverage| &coverage.input.key)
        .column("coverage", "Coverage", |coverage| &coverage.input.name)
}

pub fn present(coverages: &[Coverage], territories: &Territories, work: &mut Work) -> Facts {
    let relativities = by_coverage("relativities", coverages)
        .figures("current", "Aggregate loss cost, present plan", Format::WHOLE, |it| it.input.current_plan_aggregate)
        .figures("legacy", "Aggregate loss cost, legacy plan", Format::WHOLE, |it| it.input.legacy_plan_aggregate)
        .figures("relativity", "Class plan relativity", Format::FACTOR, |it| it.relativity)
        .derived()
        .build();
    let changes = by_coverage("changes", coverages)
        .figures("change", "Statewide change", Format::CHANGE, |it| it.change)
        .build()
        .carried();
    let rows: Vec<usize> = (0..territories.names.len()).collect();
    let bases = Table::of(BASES, &rows, |row| &territories.names[*row].key)
        .column("territory", "Territory", |row| &territories.names[*row].typed)
        .each(coverages, |table, it| {
            table.figures(&it.input.key, &it.input.name, Format::Number(it.places), |row| {
                it.rows[*row].loss_cost.revised
            })
        })
        .build();
    let exhibits = Fact::list(coverages.iter().map(|coverage| coverage.present(work)));
    facts! {
        coverages: exhibits,
        relativities: work.table(relativities),
        changes: work.table(changes),
        bases: work.table(bases.carried().exported()),
    }
}
