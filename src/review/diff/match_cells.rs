//! Two tables laid over each other: by their labels first, and then by what they hold.

use std::collections::HashSet;

use super::align::{Contents, Matching, Pair, Side, at_least};
use super::overlay::{CellOverlay, ColumnOverlay, RowOverlay, TableOverlay, change};
use super::wording::{Passage, Within, retitled};
use crate::pages::labels::Labels;
use crate::pages::model::{RateRow, RateTable, Value, before_thousands};
use crate::pages::text::{has_digit, is_number, key, terms};

/// So many rows show whether two columns hold the same.
const SAMPLE: usize = 200;
/// A longer description is left out of a row's name.
const LONGEST_DESCRIPTION: usize = 100;

/// A heading as it is matched.
pub fn heading_key(heading: &str) -> String {
    Value::new(before_thousands(heading).unwrap_or(heading), 1.0).key().replace(':', "")
}

struct Tables<'a> {
    both: [&'a RateTable; 2],
    columns: Matching,
    rows: Matching,
    labels: Labels,
}

/// Changes to the headings are added to `reworded`.
pub fn overlay(pair: Pair<&RateTable>, reworded: &mut Vec<Passage>) -> TableOverlay {
    let nothing = RateTable::default();
    let both = [pair.old().unwrap_or(&nothing), pair.newer().unwrap_or(&nothing)];
    let [old, new] = both;
    let mut tables = Tables {
        both,
        columns: Matching::new(old.headings.len(), new.headings.len()),
        rows: Matching::new(old.rows.len(), new.rows.len()),
        labels: Labels::default(),
    };
    tables.match_headings();
    tables.match_labels();
    tables.match_columns_by_contents();
    tables.match_rows_by_contents();
    let name = &pair.latest().name;
    reworded.extend(tables.reworded(name));
    let columns = tables.columns.pairs();
    let column = |column: &Pair<usize>| ColumnOverlay {
        heading: column.of(&old.headings, &new.headings).latest().clone(),
        change: change(column),
    };
    TableOverlay {
        caption: name.clone(),
        change: change(&pair),
        text: if pair.both().is_none() { pair.latest().text() } else { String::new() },
        rows: tables.row_overlays(&columns),
        columns: columns.iter().map(column).collect(),
    }
}

impl Tables<'_> {
    fn row(&self, side: Side, at: usize) -> &RateRow {
        &side.of(self.both).rows[at]
    }

    fn match_headings(&mut self) {
        let [old, new] = self.both;
        let heading = |side: Side, at: usize| heading_key(&side.of(self.both).headings[at]);
        let held = |table: &RateTable| {
            (0..table.headings.len()).map(|at| table.column(at).take(SAMPLE).collect()).collect::<Vec<Contents>>()
        };
        let held = [held(old), held(new)];
        self.columns.by_name(|side, at| Some(heading(side, at)).filter(|it| !it.is_empty()));
        self.columns
            .in_order(|side, at| Some(heading(side, at)), |old, new| 1.0 + held[0][old].likeness(&held[1][new]));
        // The labels may have a new heading.
        self.columns.by_name(|_, at| (at == 0).then_some(()));
    }

    fn match_labels(&mut self) {
        let columns = self.columns.matched();
        let labels = |side: Side| side.of(self.both).labels(&columns.iter().map(|it| side.of(*it)).collect::<Vec<_>>());
        let (old, new) = (labels(Side::Old), labels(Side::New));
        // A changed label can tell two rows apart, or fail to.
        self.labels = Labels { telling: old.telling.max(new.telling), naming: old.naming.max(new.naming) };
        let Labels { telling, naming } = self.labels;
        let both = self.both;
        let named = |side: Side, at: usize, labels: std::ops::Range<usize>| {
            let row = &side.of(both).rows[at];
            columns[labels].iter().map(|column| row.values[side.of(*column)].key()).collect::<Vec<_>>().join("|")
        };
        let section = |side: Side, at: usize| key(&side.of(both).rows[at].section);
        let likeness = |old: usize, new: usize| 0.01 + share_alike(&both[0].rows[old], &both[1].rows[new], &columns);
        let is_counted = |table: &RateTable| {
            (1..)
                .zip(&table.rows)
                .all(|(count, row)| row.values.first().is_some_and(|it| it.number == Some(f64::from(count))))
        };
        self.rows.by_name(|side, at| Some((section(side, at), named(side, at, 0..naming))));
        if naming > 1 && telling == 1 && both.iter().all(|table| is_counted(table)) {
            // Steps that are only counted move up when one is put in.
            self.rows.by_name(|side, at| Some(named(side, at, 1..naming)));
        }
        self.rows.in_order(|side, at| Some((section(side, at), named(side, at, 0..telling))), likeness);
        self.rows.in_order(|side, at| Some(named(side, at, 0..telling)), likeness);
        self.rows.by_name(|side, at| {
            let first = &side.of(both).rows[at].values[side.of(*columns.first()?)];
            Some(crate::input::plain_number(&first.text).filter(|_| telling == 1)?.to_bits())
        });
    }

    /// A column with a new heading is the old one if it holds the same, or stands in its place with a like heading.
    fn match_columns_by_contents(&mut self) {
        let [old, new] = self.both;
        let mut rows = self.rows.matched();
        if rows.is_empty() && old.rows.len() == new.rows.len() {
            rows = (0..old.rows.len()).map(|at| [at, at]).collect();
        }
        rows.truncate(SAMPLE);
        let alike = |before: usize, after: usize| {
            let cells = rows.iter().map(|[a, b]| [&old.rows[*a].values[before], &new.rows[*b].values[after]]);
            share(cells)
        };
        let worded = |before: usize, after: usize| {
            let [before, after] = [&old.headings[before], &new.headings[after]].map(|it| terms(it));
            let numbers = |terms: &[String]| terms.iter().filter(|it| has_digit(it)).cloned().collect::<Vec<_>>();
            if numbers(&before) == numbers(&after) {
                Contents::from_iter(before).likeness(&Contents::from_iter(after))
            } else {
                0.0
            }
        };
        self.columns.in_place(|before, after| {
            let are_blank = old.column(before).chain(new.column(after)).next().is_none();
            at_least(0.5, alike(before, after))
                + at_least(0.5, worded(before, after))
                + if are_blank { 0.1 } else { 0.0 }
        });
    }

    /// A row with a new label is the old one if it stands in its place, and holds the same or shares an end of its band.
    fn match_rows_by_contents(&mut self) {
        let ([old, new], columns) = (self.both, self.columns.matched());
        let (labels, rates) = columns.split_at(self.labels.telling.min(columns.len()));
        let is_only = old.rows.len() == 1 && new.rows.len() == 1;
        self.rows.in_place(|before, after| {
            let rows = [&old.rows[before], &new.rows[after]];
            let label = |side: Side| {
                labels.iter().map(|it| side.of(rows).values[side.of(*it)].text.as_str()).collect::<Vec<_>>().join(" ")
            };
            let (was, is) = (label(Side::Old), label(Side::New));
            let ends = |label: &str| terms(label).into_iter().filter(|it| has_digit(it)).collect::<Vec<_>>();
            let is_band = labels.len() == 1 && !is_number(&was) && !is_number(&is) && !was.contains('/');
            let shares_end = is_band && ends(&was).len() <= 2 && ends(&was).iter().any(|end| ends(&is).contains(end));
            let is_misprint = rates.is_empty()
                && was.len() == is.len()
                && was.bytes().zip(is.bytes()).filter(|(a, b)| a != b).count() == 1;
            let alike = at_least(0.6, share_alike(rows[0], rows[1], rates))
                .max(at_least(0.7, share_alike(rows[0], rows[1], &columns)));
            alike + if shares_end || is_only || is_misprint { 0.3 } else { 0.0 }
        });
    }

    /// The headings of columns and sections that changed.
    fn reworded(&self, name: &str) -> Vec<Passage> {
        let [old, new] = self.both;
        let within = || Within::Table(name.to_owned());
        let mut found = Vec::new();
        for [before, after] in self.columns.matched().iter().map(|[a, b]| [&old.headings[*a], &new.headings[*b]]) {
            if heading_key(before) == heading_key(after) {
                continue;
            }
            // A new heading over several columns is one change.
            let [mut was, mut is] = [before, after].map(|heading| heading.split(": ").collect::<Vec<_>>());
            while was.last().zip(is.last()).is_some_and(|(old, new)| key(old) == key(new)) {
                was.pop();
                is.pop();
            }
            let passage = Passage::whole(&was.join(": "), &is.join(": "), within());
            found.extend((!found.contains(&passage)).then_some(passage));
        }
        let mut seen = HashSet::new();
        for sections in self.rows.matched().iter().map(|[a, b]| [&old.rows[*a].section, &new.rows[*b].section]) {
            if sections[0] != sections[1] && seen.insert(sections) {
                found.extend(retitled(sections[0], sections[1], within()));
            }
        }
        found
    }

    fn row_overlays(&self, columns: &[Pair<usize>]) -> Vec<RowOverlay> {
        let matched = self.columns.matched();
        let named = |side: Side| {
            let table = side.of(self.both);
            let own: Vec<usize> = if matched.is_empty() {
                (0..table.headings.len()).collect()
            } else {
                matched.iter().map(|it| side.of(*it)).collect()
            };
            let Labels { telling, naming } = if matched.is_empty() { table.labels(&own) } else { self.labels };
            (own[..naming].to_vec(), telling)
        };
        let naming = [named(Side::Old), named(Side::New)];
        let mut overlays: Vec<RowOverlay> = Vec::new();
        for pair in self.rows.pairs() {
            let side = if pair.newer().is_some() { Side::New } else { Side::Old };
            let (row, latest) = (pair.of(&self.both[0].rows, &self.both[1].rows), self.row(side, pair.latest()));
            let cell = |(position, column): (usize, &Pair<usize>)| {
                let old = row.old().zip(column.old()).map(|(row, column)| row.values[column].clone());
                let new = row.newer().zip(column.newer()).map(|(row, column)| row.values[column].clone());
                let carries = |own: &Option<Value>, above: &Option<Value>| {
                    own.as_ref()
                        .zip(above.as_ref())
                        .is_some_and(|(own, above)| own.is_carried && own.text == above.text)
                };
                let is_repeat = overlays
                    .last()
                    .map(|above| &above.cells[position])
                    .is_some_and(|above| carries(&old, &above.old) && carries(&new, &above.new));
                CellOverlay { old, new, is_repeat }
            };
            let (labels, telling) = side.of([&naming[0], &naming[1]]);
            let texts = labels.iter().map(|at| latest.values[*at].text.as_str()).enumerate();
            let texts =
                texts.filter(|(at, text)| !text.is_empty() && (at < telling || text.len() <= LONGEST_DESCRIPTION));
            overlays.push(RowOverlay {
                section: latest.section.clone(),
                label: texts.map(|(_, text)| text).collect::<Vec<_>>().join(" "),
                change: change(&pair),
                cells: columns.iter().enumerate().map(cell).collect(),
            });
        }
        overlays
    }
}

/// The share of some pairs of cells that are the same, of those that are not both blank.
fn share<'a>(cells: impl Iterator<Item = [&'a Value; 2]>) -> f64 {
    let given = cells.filter(|[old, new]| !old.text.is_empty() || !new.text.is_empty());
    let (same, all) = given.fold((0, 0), |(same, all), [old, new]| (same + u32::from(!old.differs(new)), all + 1));
    if all == 0 { 0.0 } else { f64::from(same) / f64::from(all) }
}

fn share_alike(old: &RateRow, new: &RateRow, columns: &[[usize; 2]]) -> f64 {
    share(columns.iter().map(|[before, after]| [&old.values[*before], &new.values[*after]]))
}
