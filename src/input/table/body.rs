//! The rows of a table that is held whole, as cells.

use std::collections::HashMap;

use super::account::Account;
use super::header::{Column, Header};
use super::headings::{is_figure, is_words};
use super::records::BadRows;
use super::row::Row;
use super::sieve::{Fate, Taker};
use super::source::{Holding, Source, check_size};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::names::{Key, letters};
use crate::input::node::{Node, repeated};
use crate::input::{Reader, slug};

/// A row of data, with a cell for each column that was asked for.
pub struct BodyRow {
    pub cells: Vec<Node>,
    /// Its line or its row.
    pub line: u64,
}

impl std::ops::Deref for BodyRow {
    type Target = [Node];
    fn deref(&self) -> &[Node] {
        &self.cells
    }
}

pub struct Body {
    pub rows: Vec<BodyRow>,
    /// For the table's reader to finish and hand in.
    pub account: Account,
}

/// What a column holds, as far as the table's first rows show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filling {
    Nothing,
    Words,
    /// 0, 1, 2 and so on or 1, 2, 3, as R and pandas write before the table's own columns.
    RowNumbers,
    Figures,
}

impl Source {
    /// Reads these columns, which the header has had taken.
    pub fn body(&self, header: &Header, columns: &[Column], reader: &mut Reader) -> Option<Body> {
        reader.accept(check_size(columns.len() * self.content.opening.len(), self.place()))?;
        let (mut rows, mut bad) = (Vec::new(), BadRows::default());
        let take = |row: &Row| {
            rows.push(BodyRow {
                cells: columns.iter().map(|column| row.node(column.position)).collect(),
                line: row.line.first,
            });
            Ok(Fate::Used)
        };
        let sifted =
            self.sift(header, Holding::Whole, Taker { take, refused: |row: &Row, fault| bad.add(row, fault) }, reader);
        bad.report(self.place(), reader)?;
        Some(Body { rows, account: sifted?.account })
    }

    pub fn filling(&self, header: &Header, column: &Column) -> Filling {
        let rows = self.content.opening[header.lines.end..].iter().filter(|line| line.filled().nth(1).is_some());
        let texts = rows.take(1000).map(|line| line.text(column.position)).filter(|text| !text.is_empty());
        let counts_from = |first: u32| {
            (first..).zip(texts.clone()).all(|(number, text)| text.trim_end_matches('.') == number.to_string())
        };
        let is_unheaded = ["", "index", "unnamed0", "obs"].contains(&letters(&column.heading).as_str());
        if texts.clone().next().is_none() {
            Filling::Nothing
        } else if is_unheaded && (counts_from(0) || counts_from(1)) {
            Filling::RowNumbers
        } else if texts.clone().any(|text| is_words(&text)) && !texts.clone().any(|text| is_figure(&text)) {
            Filling::Words
        } else {
            Filling::Figures
        }
    }

    /// The columns of a table of the user's own headings, without empty ones and a first one that numbers the rows.
    pub fn own_columns(&self, header: &mut Header, is_label: impl Fn(&Column) -> bool) -> Vec<Column> {
        let is_something =
            |column: &&Column| !column.heading.is_empty() || self.filling(header, column) != Filling::Nothing;
        let mut columns: Vec<Column> = header.offered().iter().filter(is_something).cloned().collect();
        if let [first, second, _, ..] = &columns[..]
            && self.filling(header, first) == Filling::RowNumbers
            && (is_label(second) || self.filling(header, second) == Filling::Words)
        {
            header.leave(&columns.remove(0), "it numbers the rows");
        }
        columns
    }
}

impl Header {
    /// Leaves a column out with a warning, unless `where` or a control total reads it.
    pub fn pass_over(&mut self, column: &Column, why: &str, reader: &mut Reader) {
        if self.is_consulted(column) {
            return;
        }
        self.leave(column, why);
        let message = match (column.heading.as_str(), why) {
            ("", _) => "this column has no heading, and is not used".to_owned(),
            (heading, "") => format!("the column `{heading}` is not used"),
            (heading, why) => format!("the column `{heading}` {why}, and is not used"),
        };
        reader.report(Diagnostic::warning(message).at(&column.place).hint("name the columns to take with `columns`"));
    }
}

impl Body {
    /// Each row's key, from the cells in these columns or else from its position. Reports a key that stands twice.
    pub fn row_keys(&self, columns: &[usize], reader: &mut Reader) -> Vec<String> {
        for column in columns {
            reader.spelt_ids.tell_apart(self.rows.iter().filter_map(|row| row[*column].text()));
        }
        let mut seen: HashMap<Vec<Key>, &Place> = HashMap::new();
        let mut keys = Vec::new();
        for (number, row) in (1..).zip(&self.rows) {
            let key_of = |cell: &Node| match cell.plain_form() {
                Some(form) => (slug(&form), Key::of(&form)),
                None => {
                    let key = reader.spelt_ids.key(cell.text().unwrap_or_default());
                    (key.to_string(), key)
                }
            };
            let (ids, senses): (Vec<String>, Vec<Key>) = columns.iter().map(|column| key_of(&row[*column])).unzip();
            let place = &row[columns.first().copied().unwrap_or(0)].place;
            if ids.concat().is_empty() {
                keys.push(number.to_string());
                continue;
            }
            if let Some(first) = seen.insert(senses, place) {
                reader.report(repeated(&ids.join("-"), first, place));
            }
            keys.push(ids.join("-"));
        }
        keys
    }
}
