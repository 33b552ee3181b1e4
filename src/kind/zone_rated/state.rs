//! The changes in one state, which depend on the routes that its risks travel.

use super::bases::{self, Base};
use super::inputs::{StateChange, ZoneRated};
use super::plan::{Plan, ends};
use crate::diagnostic::Diagnostic;
use crate::document::{Facts, Table, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::draft::validate::{self, Heading};
use crate::figure::{Figure, Format, Series, about};
use crate::input::{Matrix, Name, Named, Reader, every};

pub struct Changes<'a> {
    coverages: Vec<Change<'a>>,
    aggregate: Figure,
    pub overall: Figure,
    pub is_stated: bool,
    has_class_changes: bool,
}

struct Change<'a> {
    base: &'a Base<'a>,
    aggregate: Figure,
    change: Figure,
}

/// The state's changes, if the filing gives what they need.
pub fn changes<'a>(
    inputs: &ZoneRated,
    bases: &'a [Base<'a>],
    plan: &Plan,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Option<Changes<'a>>> {
    let class_changes: &[Named<Figure>] = inputs.state_class_changes.as_deref().unwrap_or_default();
    let coverages = match (&inputs.state_distribution, &inputs.stated_state_changes) {
        (None, None) => return Some(None),
        (Some(distribution), None) => {
            let is_elsewhere = |label: &&Name| {
                label.key.split('-').all(|code| inputs.state_zones.iter().all(|zone| *zone.key != *code))
            };
            for label in distribution.rows.iter().map(|row| &row.label).filter(is_elsewhere) {
                reader.report(
                    Diagnostic::warning(format!("`{}` has none of the state's zones", label.typed))
                        .at(&label.place)
                        .hint("it counts in the state's change all the same"),
                );
            }
            computed(distribution, class_changes, bases, plan, reader)?
        }
        (None, Some(rows)) => {
            let stated = |row: &StateChange| {
                Some(Change {
                    base: &bases[bases::position(bases, &row.coverage, reader)?],
                    aggregate: row.aggregate_loss_cost,
                    change: row.change,
                })
            };
            let stated = every(rows.iter().map(stated))?;
            for Change { base, change, .. } in &stated {
                let of_base = Format::CHANGE.text(base.revised.value() / base.input.current.value() - 1.0);
                work.next_year.rests([*change], format!("the change in the base for {}", base.name()), of_base);
            }
            work.evidence.extend(against_cells(&stated, inputs, bases, plan, reader)?);
            stated
        }
        (Some(distribution), Some(_)) => {
            return reader.fail(
                Diagnostic::error("the state's changes are both stated and computable")
                    .at(&distribution.place)
                    .hint("remove `stated_state_changes`"),
            );
        }
    };
    let overall = Series::of(&coverages, |it| it.change).weighted_by(Series::of(&coverages, |it| it.aggregate));
    Some(Some(Changes {
        aggregate: coverages.iter().map(|it| it.aggregate).sum(),
        coverages,
        overall,
        is_stated: inputs.state_distribution.is_none(),
        has_class_changes: !class_changes.is_empty(),
    }))
}

/// Each stated change beside those of the cells of the state's tables, of which it is an average.
fn against_cells(
    stated: &[Change],
    inputs: &ZoneRated,
    bases: &[Base],
    plan: &Plan,
    reader: &mut Reader,
) -> Option<Vec<Evidence>> {
    let homes = plan.zones.iter().filter(|zone| inputs.state_zones.iter().any(|own| own.key == zone.zone.key));
    let routes = homes.flat_map(|home| plan.reached_from(home).map(move |zone| [home, zone]));
    let cells = every(routes.map(|route| plan.loss_costs(route, reader)))?;
    let evidence = |it: &Change| {
        let coverage = bases.element_offset(it.base)?;
        // It may also take in the change in the other class factors.
        let classes = plan.class_changes(coverage);
        let changes = cells.iter().flat_map(|route| {
            let ratio = route[coverage].revised.value() / route[coverage].current.value();
            [classes.start(), classes.end()].map(|factor| ratio * factor - 1.0)
        });
        let subject = format!("the state's change for {}", it.base.name());
        Some(Evidence::stated_average(subject, it.change, "its zone combinations and classes", changes))
    };
    stated.iter().map(evidence).collect()
}

fn computed<'a>(
    distribution: &Matrix<Name, Figure>,
    class_changes: &[Named<Figure>],
    bases: &'a [Base<'a>],
    plan: &Plan,
    reader: &mut Reader,
) -> Option<Vec<Change<'a>>> {
    let headings: Vec<Heading> = bases.iter().map(|base| Heading(vec![&base.input.typed, base.name()])).collect();
    let columns = validate::columns(distribution, &headings, "coverage", reader)?;
    every(class_changes.iter().map(|change| bases::position(bases, &change.name(), reader)))?;
    let routes =
        every(distribution.rows.iter().map(|row| plan.loss_costs(ends(&row.label, plan.zones, reader)?, reader)))?;
    let change = |(coverage, base): (usize, &'a Base<'a>)| {
        let weights = Series::of(&distribution.rows, |row| row.cells[columns[coverage]]).called("aggregate loss costs");
        let cells = Series::of(&routes, |route| route[coverage].revised / route[coverage].current)
            .called("revised over current")
            .weighted_by(weights);
        let factor = class_changes
            .iter()
            .find(|change| change.key == *base.key())
            .map_or(cells, |classes| cells * (1.0 + classes.value));
        Change { base, aggregate: weights.sum(), change: factor - 1.0 }
    };
    Some(
        bases
            .iter()
            .enumerate()
            .map(|base| about(format!("{} in the state", base.1.name()), || change(base)))
            .collect(),
    )
}

impl Changes<'_> {
    pub fn present(&self, work: &mut Work) -> Facts {
        let table: Table = Table::of("state", &self.coverages, |it| it.base.key())
            .column("coverage", "Coverage", |it| it.base.name())
            .figures("aggregate", "Aggregate loss cost at current level", Format::DOLLARS, |it| it.aggregate)
            .figures("filed", "Filed change", Format::CHANGE, |it| it.change)
            .build()
            .total(
                "Total",
                [
                    ("aggregate", self.aggregate.shown(Format::DOLLARS).into()),
                    ("filed", self.overall.shown(Format::CHANGE).into()),
                ],
            );
        facts! {
            filed: self.overall.shown(Format::CHANGE),
            is_stated: self.is_stated,
            has_class_changes: self.has_class_changes,
            changes: work.table(table),
        }
    }
}
