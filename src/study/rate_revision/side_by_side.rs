//! The current and the proposed values of each table that changes, side by side.

use std::collections::HashSet;

use crate::document::{self, Both, Cell, Facts, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::input::in_words;
use crate::manual::edition::{Edition, Held, RateTable, TableRow};
use crate::manual::pages::{distinct_keys, matched_columns, matched_tables};

/// A table with more rows than this shows only those that change.
const MOST_SHOWN_WHOLE: usize = 40;

/// One table's comparison.
pub struct Comparison {
    table: Table,
    omits_rows: bool,
}

/// One value in both editions.
struct Pair {
    current: Option<Held>,
    proposed: Option<Held>,
    change: Option<Figure>,
}

struct Row {
    key: String,
    labels: Vec<String>,
    pairs: Vec<Pair>,
}

fn differ(current: Option<&Held>, proposed: Option<&Held>) -> bool {
    current.zip(proposed).map_or(current.or(proposed).is_some(), |(current, proposed)| !current.is_same(proposed))
}

impl Pair {
    fn new(current: Option<&Held>, proposed: Option<&Held>) -> Self {
        let figure = |held: Option<&Held>| Some(held?.number()?.figure);
        let change = figure(current)
            .filter(|it| it.value() > 0.0)
            .zip(figure(proposed))
            .map(|(current, proposed)| proposed / current - 1.0);
        Self { current: current.cloned(), proposed: proposed.cloned(), change }
    }
}

fn cell(held: &Option<Held>) -> Cell {
    match held {
        Some(Held::Number(shown)) => (*shown).into(),
        Some(Held::Text(words) | Held::Nothing(words)) => words.into(),
        None => Cell::default(),
    }
}

/// The headings of a comparison's labels, and the key and the heading of each of its values.
struct Headings {
    labels: Vec<String>,
    values: Vec<[String; 2]>,
}

fn lay_out(id: String, title: &str, headings: Headings, rows: &[Row]) -> Table {
    let mut table = Table::of(id, rows, |row| &row.key);
    for (position, heading) in headings.labels.iter().enumerate() {
        table = table.column(&format!("key-{}", position + 1), heading, |row| &row.labels[position]).labels();
    }
    for (position, [key, heading]) in headings.values.iter().enumerate() {
        let is_named = headings.values.len() > 1 || !key.is_empty();
        let key = |part: &str| if is_named { format!("{key}-{part}") } else { part.to_owned() };
        table = table.group_if(is_named.then(|| heading.clone()), |table| {
            table
                .column(&key("current"), "Current", |row| cell(&row.pairs[position].current))
                .carried()
                .column(&key("proposed"), "Proposed", |row| cell(&row.pairs[position].proposed))
                .carried()
                .figures(&key("change"), "Change", Format::CHANGE, |row| row.pairs[position].change)
        });
    }
    table.build().titled(title)
}

fn of_table(tables: Both<&RateTable>) -> Option<Comparison> {
    let latest = tables.latest();
    let mut rows = document::matched(&tables.lists(|table| table.rows.iter().collect()), TableRow::identity);
    let values = |row: &Both<&'_ TableRow>, column: &Both<usize>| {
        [row.current().zip(column.current()), row.proposed().zip(column.proposed())]
            .map(|it| it.map(|(row, column)| row.values[column].clone()))
    };
    let changes = |row: &Both<&TableRow>, column: &Both<usize>| {
        let [current, proposed] = values(row, column);
        differ(current.as_ref(), proposed.as_ref())
    };
    let mut columns = matched_columns(tables);
    let is_sole = columns.len() == 1;
    columns.retain(|column| rows.iter().any(|row| changes(row, &column.map(|it| it.0))));
    columns.first()?;
    let count = rows.len();
    rows.retain(|row| count <= MOST_SHOWN_WHOLE || columns.iter().any(|column| changes(row, &column.map(|it| it.0))));
    let keys = distinct_keys(rows.iter().map(|row| row.latest().words()), HashSet::new());
    let row = |(row, key): (&Both<&TableRow>, String)| {
        let pairs = columns.iter().map(|column| values(row, &column.map(|it| it.0)));
        let labels = row.latest().labels.iter().map(|label| label.words.clone()).collect();
        Row {
            key,
            labels,
            pairs: pairs.map(|[current, proposed]| Pair::new(current.as_ref(), proposed.as_ref())).collect(),
        }
    };
    let mut shown: Vec<Row> = rows.iter().zip(keys).map(row).collect();
    let named = columns.iter().map(|column| &column.latest().1.heading);
    let mut headings = Headings {
        labels: latest.keys.iter().map(|key| key.words.clone()).collect(),
        values: named
            .map(|it| [if is_sole { String::new() } else { it.name.key.to_string() }, it.words.clone()])
            .collect(),
    };
    // A table of one row reads better with a row for each of its columns.
    if latest.keys.is_empty() && !is_sole {
        let turned = std::mem::replace(
            &mut headings,
            Headings { labels: vec![String::new()], values: vec![Default::default()] },
        );
        let pairs = shown.pop()?.pairs.into_iter().zip(turned.values);
        shown = pairs.map(|(pair, [key, heading])| Row { key, labels: vec![heading], pairs: vec![pair] }).collect();
    }
    let (ending, fate) = match (tables.current(), tables.proposed()) {
        (_, None) => ("-withdrawn", " (withdrawn)"),
        (None, _) => ("", " (new)"),
        _ => ("", ""),
    };
    let title = format!("{}{fate}", latest.title);
    let table = lay_out(format!("compared-{}{ending}", latest.name.key), &title, headings, &shown);
    Some(Comparison { table, omits_rows: rows.len() < count })
}

fn of_constants(editions: Both<&Edition>) -> Option<Comparison> {
    let constants = document::matched(&editions.lists(|edition| edition.constants.iter().collect()), |it| &it.key);
    let mut rows = Vec::new();
    for both in constants {
        let [current, proposed] = [both.current(), both.proposed()].map(|it| Some(Held::Number(it?.value)));
        if differ(current.as_ref(), proposed.as_ref()) {
            let pairs = vec![Pair::new(current.as_ref(), proposed.as_ref())];
            rows.push(Row { key: both.latest().key.to_string(), labels: vec![in_words(&both.latest().typed)], pairs });
        }
    }
    rows.first()?;
    let headings = Headings { labels: vec!["Name".to_owned()], values: vec![Default::default()] };
    Some(Comparison {
        table: lay_out("constants-compared".to_owned(), "Constants", headings, &rows),
        omits_rows: false,
    })
}

/// A comparison for each table that changes, and one for the constants that do.
pub fn tables(current: &Edition, proposed: &Edition) -> Vec<Comparison> {
    let editions = Both::Kept { current, proposed };
    let tables = matched_tables(editions).into_iter().filter_map(|both| of_table(both.map(|listed| &listed.table)));
    tables.chain(of_constants(editions)).collect()
}

impl Comparison {
    /// Offers it to the templates.
    pub fn present(self, work: &mut Work) -> Facts {
        facts! {
            title: self.table.title.plain(),
            is_long: self.table.rows.len() > MOST_SHOWN_WHOLE,
            omits_rows: self.omits_rows,
            table: work.table(self.table),
        }
    }
}
