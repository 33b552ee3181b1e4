//! The exhibit of a study of loss development.

use std::collections::BTreeSet;

use super::{Blend, Development, Ladder, StateLadder};
use crate::actuarial::development::{Average, Interval, Link};
use crate::document::{Cell, Fact, Facts, RowKind, Table, facts};
use crate::figure::{Figure, Format};
use crate::filing::evidence::Evidence;
use crate::filing::kind::Work;
use crate::input::{Origin, Triangle};

const UNDEFINED: &str = "undefined";

fn factor(factor: Option<Figure>) -> Cell {
    factor.map_or_else(|| Cell::from(UNDEFINED), |factor| factor.shown(Format::FACTOR).into())
}

fn key(interval: &Interval) -> String {
    format!("{}-{}", interval.from, interval.to)
}

/// Adds a row with a cell under each interval.
fn by_interval(
    table: Table,
    kind: RowKind,
    id: &str,
    label: impl Into<Cell>,
    ladder: &Ladder,
    cells: impl IntoIterator<Item = Cell>,
) -> Table {
    table.row(kind, id, label, ladder.intervals.iter().map(key).zip(cells))
}

fn losses(id: String, triangle: &Triangle) -> Table {
    let rows: Vec<usize> = (0..triangle.origins.len()).collect();
    let format: Format = Format::WHOLE.for_all(triangle.values.iter().flatten().flatten().copied()).at_most(2);
    Table::of(id, &rows, |row| triangle.origins[*row].key())
        .column("origin", "Origin", |row| triangle.origins[*row].label())
        .each(triangle.ages.iter().enumerate(), |table, (column, age)| {
            table.figures(&age.to_string(), age.to_string(), format, |row| triangle.values[*row][column])
        })
        .build()
}

impl Development<'_> {
    /// The link ratios, down to their average.
    fn ratios(&self, id: String, ladder: &Ladder) -> Table {
        let origins: BTreeSet<Origin> =
            ladder.intervals.iter().flat_map(|interval| &interval.links).map(|link| link.origin).collect();
        let cell = |link: &Link| {
            factor(link.ratio).noted(if link.excluded {
                Some("excluded")
            } else {
                link.ratio.is_none().then_some(UNDEFINED)
            })
        };
        let mut table: Table = Table::of(id, &origins, |origin| origin.key())
            .column("origin", "Origin", |origin| origin.label())
            .each(&ladder.intervals, |table, interval| {
                let link = |origin: &Origin| {
                    interval
                        .links
                        .binary_search_by_key(origin, |link| link.origin)
                        .ok()
                        .map(|position| cell(&interval.links[position]))
                };
                table.column(&key(interval), key(interval), link)
            })
            .build();
        let method: &super::Method = &self.study.method;
        table = by_interval(
            table,
            RowKind::Total,
            "average",
            method.average().name(),
            ladder,
            ladder.averages.iter().copied().map(factor),
        );
        for count in BTreeSet::from_iter(&method.compare_latest) {
            let other: Average = Average { latest: Some(*count), drop_high_low_from: None, ..method.average() };
            let averages = Ladder::averaged(&ladder.intervals, other, method).into_iter().map(factor);
            table = by_interval(table, RowKind::Body, &format!("latest-{count}"), other.name(), ladder, averages);
        }
        table
    }

    fn selected_cells(&self) -> impl Iterator<Item = Cell> {
        let is_chosen =
            |interval: &Interval| self.study.selected.iter().flatten().any(|row| row.age == interval.from as usize);
        self.main
            .intervals
            .iter()
            .zip(&self.selected)
            .map(move |(interval, link)| factor(*link).noted(is_chosen(interval).then_some("selected")).carried())
    }

    fn state_ratios(&self, id: String, state: &StateLadder) -> Table {
        let mut table: Table = self.ratios(id, &state.ladder);
        let mut add = |id: &str, label: &str, cell: fn(&Blend) -> Cell| {
            table = by_interval(
                std::mem::take(&mut table),
                RowKind::Body,
                id,
                label,
                &state.ladder,
                state.blends.iter().map(cell),
            );
        };
        add("multistate", "Multistate average", |blend| factor(blend.multistate).carried());
        add("volume", "State losses, L", |blend| blend.volume.map(|volume| volume.shown(Format::WHOLE)).into());
        add("k", "Constant, K", |blend| blend.k.map(|k| k.shown(Format::WHOLE)).into());
        add("credibility", "Credibility, L / (L + K)", |blend| factor(Some(blend.credibility)));
        add("weighted", "Credibility-weighted link", |blend| factor(blend.link));
        table.ending_in_total()
    }

    fn ultimate(&self, id: String) -> Table {
        let ages: Vec<usize> = (0..self.study.triangle.ages.len()).collect();
        let links: Vec<Cell> = self.selected_cells().collect();
        Table::of(id, &ages, |age| self.study.triangle.ages[*age])
            .column("age", "Age", |age| self.study.triangle.ages[*age].to_string())
            .each(&self.state, |table, state| {
                table.column("multistate", "Multistate to ultimate", |age| factor(state.unblended_to_ultimate[*age]))
            })
            .column("link", "Selected link to next age", |age| links.get(*age).cloned())
            .column("factor", "Factor to ultimate", |age| {
                factor(self.to_ultimate[*age])
                    .noted((*age + 1 == ages.len() && self.study.selected_tail.is_some()).then_some("tail"))
            })
            .build()
            .transposed()
    }

    /// The losses, the link ratios and the factors to ultimate.
    pub fn tables(&self, id: &str) -> [Table; 3] {
        [
            losses(format!("{id}-losses"), &self.study.triangle).titled(format!("{}, by age", self.study.basis)),
            self.ratios(format!("{id}-ratios"), &self.main).titled("Link ratios"),
            self.ultimate(format!("{id}-factors")).titled("Factors to ultimate"),
        ]
    }

    /// Adds its tables, with ids that start with `prefix`.
    pub fn present(&self, prefix: &str, work: &mut Work) -> Facts {
        let (id, study): (String, &super::DevelopmentStudy) = (format!("{prefix}development-{}", self.key), self.study);
        let [losses_table, ratios, ultimate] = self.tables(&id);
        let state: Option<Facts> = self.state.as_ref().map(|state| {
            facts! {
                losses: work.table(losses(format!("{id}-state-losses"), state.triangle).titled("State losses, by age")),
                ratios: work.table(self.state_ratios(format!("{id}-state-ratios"), state).titled("State link ratios")),
            }
        });
        for row in study.selected.iter().flatten() {
            let indicated: Option<Figure> =
                self.main.position(row.age as u32).and_then(|position| self.main.averages[position]);
            let subject: String = format!("the link of \"{}\" from age {}", study.title, row.age);
            let selection = |indicated: Figure| {
                Evidence::selection(
                    subject,
                    &row.place,
                    indicated.shown(Format::FACTOR),
                    row.factor.shown(Format::FACTOR),
                    row.reason.as_ref(),
                )
            };
            work.evidence.extend(indicated.map(selection));
        }
        let ladders = || std::iter::once(&self.main).chain(self.state.as_ref().map(|state| &state.ladder));
        facts! {
            key: self.key,
            title: &study.title,
            basis: &study.basis,
            average: study.method.average().phrase(),
            rounds_links: study.method.rounds(super::RoundedStep::Averages),
            drops_from: study.method.average().drop_high_low_from,
            last_age: study.triangle.ages.last().map(|age| *age as usize),
            tail: study.selected_tail.map(|tail| tail.in_full(Format::FACTOR)),
            tail_reason: study.tail_reason.as_ref(),
            has_undefined: ladders().flat_map(|ladder| &ladder.intervals).flat_map(|interval| &interval.links).any(|link| link.ratio.is_none()),
            exclusions: Fact::list(study.exclude.iter().flatten().map(|row| facts! {
                origin: row.origin.label(),
                age: row.age,
                reason: row.reason.as_ref(),
            })),
            selections: Fact::list(study.selected.iter().flatten().map(|row| facts! {
                age: row.age,
                reason: row.reason.as_ref(),
            })),
            losses: work.table(losses_table),
            ratios: work.table(ratios),
            factors: work.table(ultimate),
            state: state,
        }
    }
}
