//! A table whose headings are the user's own.

use std::collections::{HashMap, HashSet};

use serde_json::{Value as Json, json};

use super::body::Filling;
use super::header::{Column, Header};
use super::source::{Holding, Source};
use super::wanted::Holds;
use crate::diagnostic::{Diagnostic, Place};
use crate::input::names::letters;
use crate::input::node::{Node, repeated};
use crate::input::{Key, Name, Read, Reader, Text, every};

/// Headings that give away the column of labels, where it is not the first.
const LABELS: [&str; 9] = ["date", "year", "yearending", "quarter", "month", "period", "territory", "class", "limit"];
const PARTS_OF_YEARS: [&str; 7] = ["quarter", "qtr", "month", "quarterend", "quarterending", "monthend", "date"];

/// A table whose first column labels the rows and whose other headings are the user's own.
#[derive(Clone, Debug)]
pub struct Matrix<Label, Value> {
    /// The heading over the labels.
    pub corner: String,
    pub columns: Vec<Name>,
    pub rows: Vec<MatrixRow<Label, Value>>,
    /// The most decimal places that a value was typed with, or that its cell shows.
    pub places: u8,
    /// The position of its account among the reader's.
    pub account: usize,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct MatrixRow<Label, Value> {
    pub label: Label,
    pub cells: Vec<Value>,
    pub place: Place,
}

impl Source {
    /// Whether two columns name each row's period together, as `Year` and `Quarter` do.
    fn parts_years(&self, header: &Header, year: &Column, part: &Column) -> bool {
        let mut seen = HashSet::new();
        let years = self.content.opening[header.lines.end..].iter().map(|line| line.field(year.position));
        letters(&year.heading).ends_with("year")
            && PARTS_OF_YEARS.contains(&letters(&part.heading).as_str())
            && years.filter(|year| !year.is_empty()).any(|year| !seen.insert(year))
    }
}

/// Makes one cell of a row's year and its quarter or month, which may be a whole date already.
fn join_period(cells: &mut Vec<Node>, column: &Column) {
    let part = cells.remove(1);
    let (year, text) = (cells[0].text().unwrap_or_default(), part.text().unwrap_or_default());
    let unit = if text.contains(char::is_alphabetic) { "" } else { &letters(&column.heading)[..1] };
    let joined = Node::scalar(format!("{year} {unit}{text}"), cells[0].place.clone());
    cells[0] = if part.date().is_some() || part.period().is_some() { part } else { joined };
}

/// The column of labels, and then those of values.
fn take_columns(source: &Source, header: &mut Header, reader: &mut Reader) -> Vec<Column> {
    let is_label = |column: &Column| LABELS.contains(&letters(&column.heading).as_str());
    let mut columns = source.own_columns(header, is_label);
    let first = columns.first().map(|column| letters(&column.heading)).unwrap_or_default();
    let dates_follow =
        columns.get(1).is_some_and(|second| ["date", "yearending"].contains(&letters(&second.heading).as_str()));
    if (!first.is_empty() || dates_follow)
        && !LABELS.iter().any(|label| first.contains(label))
        && let Some(label) = columns.iter().position(is_label)
    {
        columns[..=label].rotate_right(1);
    }
    let mut taken = Vec::new();
    for (position, column) in columns.iter().enumerate() {
        if position == 1 && columns.len() > 2 && source.parts_years(header, &columns[0], column) {
            header.claim(column, &column.heading, Holds::Labels);
            taken.push(column.clone());
        } else if position > 0 && columns.len() > 2 && source.filling(header, column) == Filling::Words {
            header.pass_over(column, "holds words", reader);
        } else if position > 0 && column.heading.is_empty() {
            header.pass_over(column, "", reader);
        } else {
            header.claim(column, &column.heading, if position == 0 { Holds::Labels } else { Holds::Amounts });
            taken.push(column.clone());
        }
    }
    taken
}

fn names(columns: &[Column], reader: &mut Reader) -> Option<Vec<Name>> {
    reader.spelt_ids.tell_apart(columns.iter().map(|column| column.heading.as_str()));
    let names =
        every(columns.iter().map(|column| Name::read(&Node::scalar(&column.heading, column.place.clone()), reader)))?;
    let mut seen: HashMap<&Key, &Place> = HashMap::new();
    for name in &names {
        if let Some(first) = seen.insert(&name.key, &name.place) {
            return reader.fail(repeated(&name.typed, first, &name.place));
        }
    }
    Some(names)
}

impl<Label: Read, Value: Read> Read for Matrix<Label, Value> {
    type Value = Matrix<Label::Value, Value::Value>;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self::Value> {
        let source = Source::open(node, Holding::Whole, &[], reader)?;
        let place = source.place().clone();
        let shapeless = || {
            Diagnostic::error("the table needs a header, a column of labels and a column of values")
                .at(&place)
                .hint("begin it with a row of headings, and part its cells with `|`, tabs or commas")
        };
        let mut header = source.own_header(shapeless, reader)?;
        let taken = take_columns(&source, &mut header, reader);
        let (corner, part, values) = match &taken[..] {
            [year, part, values @ ..]
                if !values.is_empty() && header.slots[part.position].holds == Some(Holds::Labels) =>
            {
                (year, Some(part), values)
            }
            [corner, values @ ..] => (corner, None, values),
            [] => return reader.fail(shapeless()),
        };
        if values.is_empty() || !(corner.heading.is_empty() || corner.heading.contains(char::is_alphabetic)) {
            return reader.fail(shapeless());
        }
        let columns = names(values, reader)?;
        let mut body = source.body(&header, &taken, reader)?;
        if let Some(part) = part {
            body.rows.iter_mut().for_each(|row| join_period(&mut row.cells, part));
        }
        let keys = body.row_keys(&[0], reader);
        let rows = every(body.rows.iter().zip(&keys).map(|(row, key)| {
            let place = &row[0].place;
            reader.within(key, |reader| {
                let label = Label::read(&row[0], reader);
                let cells = columns
                    .iter()
                    .zip(&row[1..])
                    .map(|(column, cell)| reader.child::<Value>(&column.key, Some(cell), place));
                let cells = every(cells);
                Some(MatrixRow { label: label?, cells: cells?, place: place.clone() })
            })
        }))?;
        let places = body.rows.iter().flat_map(|row| &row[1..]).filter_map(Node::places).max().unwrap_or(0);
        let corner = Some(Node::scalar(&corner.heading, corner.place.clone())).filter(|_| !corner.heading.is_empty());
        let corner = reader.child::<Option<Text>>("", corner.as_ref(), &place)?.unwrap_or_default();
        reader.accounts.push(body.account);
        Some(Matrix { corner, columns, rows, places, account: reader.accounts.len() - 1, place })
    }

    fn schema() -> Json {
        json!({ "title": "a table with your own headings", "type": ["string", "array", "object"] })
    }
}
