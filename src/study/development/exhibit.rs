//! The exhibit of a study of loss development.

use std::collections::BTreeSet;

use super::{Blend, Comparison, Development, Ladder, StateLadder};
use crate::actuarial::average::latest;
use crate::actuarial::development::{Average, Interval, Link};
use crate::document::{Cell, Fact, Facts, RowKind, Table, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format};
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
    let format = Format::WHOLE.for_all(triangle.values.iter().flatten().flatten().copied()).at_most(2);
    Table::of(id, &rows, |row| triangle.origins[*row].key())
        .column("origin", "Origin", |row| triangle.origins[*row].label())
        .each(triangle.ages.iter().enumerate(), |table, (column, age)| {
            table.figures(&age.to_string(), age.to_string(), format, |row| triangle.values[*row][column])
        })
        .build()
}

/// An average whose ratios the exhibit marks.
struct Marked {
    average: Average,
    is_comparison: bool,
}

impl Marked {
    /// The key of its footnote.
    fn note(&self) -> String {
        self.average
            .latest
            .filter(|_| self.is_comparison)
            .map_or_else(|| "used".to_owned(), |count| format!("used-{count}"))
    }

    fn facts(&self) -> Facts {
        facts! { latest: self.average.latest.filter(|_| self.is_comparison), average: self.average.phrase() }
    }
}

impl Development<'_> {
    /// The study's own average unless it takes every ratio, and each other that does not just take the last few.
    fn marked(&self, ladder: &Ladder) -> Vec<Marked> {
        let takes_last = |average: Average, count: usize| {
            ladder.intervals.iter().all(|interval| {
                latest(&interval.links, count).iter().map(|link| link.origin).eq(average.origins_used(interval))
            })
        };
        // A ratio that is undefined or excluded has a mark of its own.
        let passes_some_over = |average: &Average| {
            let is_sound = |link: &&Link| !link.excluded && link.ratio.is_some();
            ladder.intervals.iter().any(|interval| {
                let used = average.origins_used(interval);
                interval.links.iter().filter(is_sound).any(|link| used.binary_search(&link.origin).is_err())
            })
        };
        let own = Some(self.study.method.average()).filter(passes_some_over);
        let others = ladder.comparisons.iter().filter(|other| !takes_last(other.average, other.latest));
        let own = own.map(|average| Marked { average, is_comparison: false });
        own.into_iter().chain(others.map(|other| Marked { average: other.average, is_comparison: true })).collect()
    }

    /// The words for each mark on the study's ratios, for an exhibit that has no template.
    pub fn mark_used(&self, ratios: &mut Table) -> Option<String> {
        ratios.mark_note("used", "*").then(|| format!("* In the {}.", self.study.method.average().phrase()))
    }

    /// The link ratios, down to their average.
    fn ratios(&self, id: String, ladder: &Ladder) -> Table {
        let origins: BTreeSet<Origin> =
            ladder.intervals.iter().flat_map(|interval| &interval.links).map(|link| link.origin).collect();
        let method = &self.study.method;
        let marked = self.marked(ladder);
        let mut table: Table = Table::of(id, &origins, |origin| origin.key())
            .column("origin", "Origin", |origin| origin.label())
            .each(&ladder.intervals, |table, interval| {
                let used: Vec<_> = marked.iter().map(|it| (it.note(), it.average.origins_used(interval))).collect();
                let cell = |link: &Link| {
                    let fault =
                        if link.excluded { Some("excluded") } else { link.ratio.is_none().then_some(UNDEFINED) };
                    let uses = used.iter().filter(|(_, origins)| origins.binary_search(&link.origin).is_ok());
                    uses.fold(factor(link.ratio).noted(fault), |cell, (note, _)| cell.noted(note.as_str()))
                };
                let link = |origin: &Origin| {
                    let position = interval.links.binary_search_by_key(origin, |link| link.origin).ok()?;
                    Some(cell(&interval.links[position]))
                };
                table.column(&key(interval), key(interval), link)
            })
            .build();
        table = by_interval(
            table,
            RowKind::Total,
            "average",
            method.average().name(),
            ladder,
            ladder.averages.iter().copied().map(factor),
        );
        for Comparison { latest, average, links } in &ladder.comparisons {
            let cells = links.iter().copied().map(factor);
            table = by_interval(table, RowKind::Body, &format!("latest-{latest}"), average.name(), ladder, cells);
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
        let mut table = self.ratios(id, &state.ladder);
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
        let state = self.state.as_ref().map(|state| {
            facts! {
                marked: Fact::list(self.marked(&state.ladder).iter().map(Marked::facts)),
                losses: work.table(losses(format!("{id}-state-losses"), state.triangle).titled("State losses, by age")),
                ratios: work.table(self.state_ratios(format!("{id}-state-ratios"), state).titled("State link ratios")),
            }
        });
        for row in study.selected.iter().flatten() {
            let indicated = self.main.position(row.age as u32).and_then(|position| self.main.averages[position]);
            let subject = format!("the link of \"{}\" from age {}", study.title, row.age);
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
            key: &self.key,
            title: &study.title,
            basis: &study.basis,
            note: study.note.as_ref(),
            average: study.method.average().phrase(),
            rounds_links: study.method.rounds(super::RoundedStep::Averages),
            drops_from: study.method.average().drop_high_low_from,
            last_age: study.triangle.ages.last().map(|age| *age as usize),
            tail: study.selected_tail.map(|tail| tail.in_full(Format::FACTOR)),
            tail_reason: study.tail_reason.as_ref(),
            marked: Fact::list(self.marked(&self.main).iter().map(Marked::facts)),
            was_incremental: study.triangle.was_incremental,
            summed_from: study.triangle.summed_from,
            has_undefined: ladders().flat_map(|ladder| &ladder.intervals).flat_map(|interval| &interval.links).any(|link| link.ratio.is_none()),
            exclusions: Fact::list(study.exclude.iter().flatten().map(|row| facts! {
                origin: row.origin.label(),
                age: row.age,
                reason: row.reason.as_ref(),
            })),
            selections: Fact::list(study.selected.iter().flatten().map(|row| facts! {
                age: row.age,
                factor: row.factor.in_full(Format::FACTOR).to_string(),
                reason: row.reason.as_ref(),
            })),
            losses: work.table(losses_table),
            ratios: work.table(ratios),
            factors: work.table(ultimate),
            state: state,
        }
    }
}
