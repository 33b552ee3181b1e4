//! One of a manual's tables as it is printed, from one edition or two.

use std::collections::{HashMap, HashSet};

use super::notes;
use crate::document::{self, Both, Line, Note, Table};
use crate::input::slug;
use crate::manual::edition::{Edition, Held, Identity, ListedTable, RateTable, TableRow, ValueColumn};
use crate::manual::table::{Entry, ManualTable};

/// A grid with more columns than this is turned, if it has fewer rows.
const MOST_UNTURNED: usize = 12;

/// The tables of two editions. One whose keys change is withdrawn, and added anew.
pub fn matched_tables(editions: Both<&Edition>) -> Vec<Both<&ListedTable>> {
    let tables = editions.lists(|edition| edition.tables.iter().collect());
    document::matched(&tables, |listed| {
        let keys: Vec<_> = listed.table.keys.iter().map(|key| &key.name.key).collect();
        (&listed.table.name.key, keys)
    })
}

/// Which keys label the rows, and which heads the columns.
struct Arrangement {
    down: Vec<usize>,
    across: Option<usize>,
}

fn identities<'a>(row: &'a TableRow, keys: &[usize]) -> Vec<Identity<'a>> {
    keys.iter().map(|key| row.labels[*key].fit.identity()).collect()
}

/// The first row for each combination of some keys, which stands for a printed row or column.
fn edges<'a>(table: &'a RateTable, keys: &[usize]) -> Vec<&'a TableRow> {
    let mut seen = HashSet::new();
    table.rows.iter().filter(|row| seen.insert(identities(row, keys))).collect()
}

fn matched_edges<'a>(tables: Both<&'a RateTable>, keys: &[usize]) -> Vec<Both<&'a TableRow>> {
    document::matched(&tables.lists(|table| edges(table, keys)), |edge| identities(edge, keys))
}

impl Arrangement {
    fn of(tables: Both<&RateTable>) -> Self {
        let table = tables.latest();
        let keys = table.keys.len();
        let has_one_value = tables.current().is_none_or(|current| current.columns.len() == 1);
        let count = |key: usize| edges(table, &[key]).len();
        let across = match keys {
            _ if !table.is_grid || !has_one_value => None,
            1 if count(0) > MOST_UNTURNED => None,
            2 if count(1) > MOST_UNTURNED.max(count(0)) => Some(0),
            _ => keys.checked_sub(1),
        };
        Self { down: (0..keys).filter(|key| Some(*key) != across).collect(), across }
    }
}

/// Each label's part of an id, with a number after any that would repeat.
pub fn distinct_keys(names: impl Iterator<Item = String>, mut taken: HashSet<String>) -> Vec<String> {
    let key = |name: String| {
        let name = Some(slug(&name)).filter(|name| !name.is_empty()).unwrap_or_else(|| "value".to_owned());
        let mut candidates = std::iter::once(name.clone()).chain((2..).map(|number| format!("{name}-{number}")));
        candidates.find(|candidate| taken.insert(candidate.clone())).unwrap_or_default()
    };
    names.map(key).collect()
}

fn words(held: &Held) -> Line {
    match held {
        Held::Number(shown) => (*shown).into(),
        Held::Text(words) | Held::Nothing(words) => words.into(),
    }
}

/// A value in each edition. `is_marked` says that its whole row or column is added or withdrawn.
fn entry(current: Option<&Held>, proposed: Option<&Held>, is_marked: bool) -> Entry {
    match (current, proposed) {
        (Some(Held::Number(current)), Some(Held::Number(proposed))) => Entry::between(*current, *proposed),
        (None, Some(Held::Number(only))) | (Some(Held::Number(only)), None) if is_marked => Entry::Rate(*only),
        (None, None) => Entry::Blank,
        (None, Some(only)) | (Some(only), None) if is_marked => words(only).into(),
        (current, Some(Held::Number(proposed))) => {
            Entry::Replacing { current: current.map(words).unwrap_or_default(), proposed: *proposed }
        }
        (current, proposed) => {
            let [current, proposed] = [current, proposed].map(|held| held.map(words).unwrap_or_default());
            Line::compared(&current, &proposed).into()
        }
    }
}

/// Adds a column for each label of the key that runs across.
fn add_grid<'a>(
    printed: &mut ManualTable,
    tables: Both<&'a RateTable>,
    rows: &[Both<&'a TableRow>],
    down: &[usize],
    across: usize,
) {
    let [current, proposed] = tables.lists(|table| table.rows.iter().collect()).map(|rows: Vec<&TableRow>| {
        let place = |row: &'a TableRow| (identities(row, down), row.labels[across].fit.identity());
        rows.into_iter().map(|row| (place(row), &row.values[0])).collect::<HashMap<_, _>>()
    });
    let columns = matched_edges(tables, &[across]);
    let keys = distinct_keys(columns.iter().map(|it| it.latest().labels[across].words.clone()), printed.column_keys());
    for (column, key) in columns.iter().zip(keys) {
        let entries = rows.iter().map(|row| {
            let place = (identities(row.latest(), down), column.latest().labels[across].fit.identity());
            let [current, proposed] = [&current, &proposed].map(|cells| cells.get(&place).copied());
            entry(current, proposed, row.change().or(column.change()).is_some())
        });
        printed.add_column(&key, column.line(|edge| &edge.labels[across].words), entries);
        printed.mark_column(column.change(), Some(&tables.latest().keys[across].words));
    }
}

/// The columns of values, each with its position. A table's only column is the same one under any heading.
pub fn matched_columns(tables: Both<&RateTable>) -> Vec<Both<(usize, &ValueColumn)>> {
    let both = tables.lists(|table| table.columns.iter().enumerate().collect());
    let is_sole = both.iter().all(|columns| columns.len() == 1);
    document::matched(&both, |(_, column)| Some(&column.heading.name.key).filter(|_| !is_sole))
}

/// Adds the columns of values.
fn add_values(printed: &mut ManualTable, tables: Both<&RateTable>, rows: &[Both<&TableRow>]) {
    let columns = matched_columns(tables);
    let keys =
        distinct_keys(columns.iter().map(|it| it.latest().1.heading.name.key.to_string()), printed.column_keys());
    for (column, key) in columns.iter().zip(keys) {
        let entries = rows.iter().map(|row| {
            let current = row.current().zip(column.current()).map(|(edge, (at, _))| &edge.values[at]);
            let proposed = row.proposed().zip(column.proposed()).map(|(edge, (at, _))| &edge.values[at]);
            entry(current, proposed, row.change().or(column.change()).is_some())
        });
        let heading =
            column.line(|(_, column)| if column.heading.words.is_empty() { "Value" } else { &column.heading.words });
        printed.add_column(&key, heading, entries);
        printed.mark_column(column.change(), None);
    }
}

/// What a table's figures are known by. One that is withdrawn leaves its name to any that replaces it.
fn id(both: Both<&ListedTable>) -> String {
    let ending = if both.proposed().is_none() { "-withdrawn" } else { "" };
    format!("table-{}{ending}", both.latest().table.name.key)
}

/// The table with its title and its notes.
pub fn redlined(both: Both<&ListedTable>, editions: Both<&Edition>) -> Table {
    let tables = both.map(|listed| &listed.table);
    let Arrangement { down, across } = Arrangement::of(tables);
    let rows = matched_edges(tables, &down);
    let name = |row: &Both<&TableRow>| {
        down.iter().map(|key| row.latest().labels[*key].words.as_str()).collect::<Vec<_>>().join(" ")
    };
    let mut printed = ManualTable::new(id(both), distinct_keys(rows.iter().map(name), HashSet::new()));
    printed.mark_rows(rows.iter().map(|row| row.change().into()));
    for key in &down {
        let labels = rows.iter().map(|row| row.line(|edge| &edge.labels[*key].words));
        printed.add_column(&tables.latest().keys[*key].name.key, tables.line(|table| &table.keys[*key].words), labels);
        printed.mark_column(tables.change(), None);
    }
    match across {
        Some(across) => add_grid(&mut printed, tables, &rows, &down, across),
        None => add_values(&mut printed, tables, &rows),
    }
    let notes = [both.current().zip(editions.current()), both.proposed().zip(editions.proposed())]
        .map(|it| it.map(|(listed, edition)| notes::of(listed, edition)).unwrap_or_default());
    Table {
        title: tables.line(|table| &table.title),
        label_columns: down.len(),
        notes: document::paragraphs(&notes).into_iter().map(|text| Note { mark: String::new(), text }).collect(),
        flows: true,
        ..printed.redlined()
    }
}
