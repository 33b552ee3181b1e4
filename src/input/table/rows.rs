//! A table whose headings the program knows.

use std::marker::PhantomData;

use serde_json::{Value as Json, json};

use super::body::{Body, Filling};
use super::header::{Column, Header};
use super::source::{Holding, Source};
use super::wanted::{Holds, Need, Wanted};
use crate::diagnostic::{Diagnostic, nearest};
use crate::input::node::{Content, Entry, Node};
use crate::input::{Field, Fields, Read, Reader, every, object_schema};

/// A table with a column for each field of `T`. Its first `KEYS` fields tell one row from another.
pub struct Rows<T, const KEYS: usize = 1>(PhantomData<T>);

/// A field, and the column that holds it.
struct Filled {
    name: &'static str,
    is_key: bool,
    column: Column,
}

impl<T: Fields, const KEYS: usize> Read for Rows<T, KEYS> {
    type Value = Vec<T>;

    fn read(node: &Node, reader: &mut Reader) -> Option<Vec<T>> {
        let source = Source::open(node, Holding::Whole, &[], reader)?;
        let (header, fields) = match_columns(&source, T::FIELDS, KEYS, reader)?;
        let columns: Vec<Column> = fields.iter().map(|field| field.column.clone()).collect();
        let mut body = source.body(&header, &columns, reader)?;
        for (position, field) in fields.iter().enumerate().filter(|(_, field)| field.column.heading.contains('%')) {
            read_as_percentages(&mut body, position, &field.column, reader);
        }
        let keys = body.row_keys(&Vec::from_iter(0..fields.iter().filter(|field| field.is_key).count()), reader);
        let leftmost = (0..columns.len()).min_by_key(|at| columns[*at].position)?;
        let rows = every(body.rows.iter().zip(&keys).map(|(row, key)| {
            let entries = fields.iter().zip(row.iter()).map(|(field, cell)| Entry::new(field.name, cell.clone()));
            let row = Node { content: Content::Map(entries.collect()), place: row[leftmost].place.clone() };
            reader.within(key, |reader| T::read_fields(&row, reader))
        }));
        reader.accounts.push(body.account);
        rows
    }

    fn schema() -> Json {
        json!({ "title": "a table", "type": ["string", "array", "object"], "x-columns": object_schema(T::FIELDS.iter()) })
    }
}

/// Under a heading with a percent sign, a bare 5 is 5%. A bare 0.05 can be either, and stays as it is.
pub(super) fn read_as_percentages(body: &mut Body, position: usize, column: &Column, reader: &mut Reader) {
    let bare = |cell: &Node| cell.number().ok().filter(|number| !number.percent).map(|number| number.value);
    match body.rows.iter().filter_map(|row| bare(&row[position])).map(f64::abs).fold(0.0, f64::max) {
        0.0 => {}
        ..=1.0 => reader.report(
            Diagnostic::warning(format!("under `{}`, a number such as 0.05 is read as 5%", column.heading))
                .at(&column.place)
                .hint("write each with its percent sign, or take the sign out of the heading"),
        ),
        _ => {
            for cell in body.rows.iter_mut().map(|row| &mut row.cells[position]) {
                if let Some(value) = bare(cell) {
                    *cell = Node::scalar(format!("{value}%"), cell.place.clone());
                }
            }
        }
    }
}

/// The column of each field that the table has. A heading that is nearly a field's is an error.
fn match_columns(source: &Source, fields: &[Field], keys: usize, reader: &mut Reader) -> Option<(Header, Vec<Filled>)> {
    let wanted = |position: usize, need: Need| {
        let name = fields[position].name;
        let other_number = name.strip_suffix('s').map_or_else(|| format!("{name}s"), str::to_owned);
        let names = [name, other_number.as_str()];
        let is_anothers = fields.iter().any(|field| field.name == other_number);
        Wanted::new(
            if position < keys { Holds::Labels } else { Holds::Amounts },
            need,
            &names[..2 - usize::from(is_anothers)],
        )
    };
    let need = |field: &Field| if (field.is_required)() { Need::Expected } else { Need::Optional };
    let wanted: Vec<Wanted> =
        fields.iter().enumerate().map(|(position, field)| wanted(position, need(field))).collect();
    let mut header = source.header(&wanted, reader)?;
    let (mut filled, mut unmatched) = (Vec::new(), Vec::new());
    for (position, (field, wanted)) in fields.iter().zip(&wanted).enumerate() {
        match header.take(wanted, reader) {
            Some(column) => filled.push(Filled { name: field.name, is_key: position < keys, column }),
            None => unmatched.push(field),
        }
    }
    let mut is_complete = true;
    let is_taken = |column: &Column| filled.iter().any(|it| it.column.position == column.position);
    for column in header.offered().to_vec().iter().filter(|column| !is_taken(column)) {
        let meant = nearest(&column.heading.to_lowercase(), unmatched.iter().map(|field| field.name)).first().copied();
        match (meant.filter(|_| !header.is_consulted(column)), source.filling(&header, column)) {
            (Some(meant), _) => {
                let error = Diagnostic::error(format!("unknown column `{}`", column.heading)).at(&column.place);
                reader.report(error.hint(format!("did you mean `{meant}`?")));
                unmatched.retain(|field| field.name != meant);
                is_complete = false;
            }
            (None, Filling::Nothing) if column.heading.is_empty() => {}
            (None, Filling::RowNumbers) => header.leave(column, "it numbers the rows"),
            (None, _) => header.pass_over(column, "", reader),
        }
    }
    for field in unmatched.iter().filter(|field| (field.is_required)()) {
        let error = Diagnostic::error(format!("the table `{}` has no column `{}`", reader.key(), field.name));
        reader.report(error.at(header.place()).hint(format!("add it. {}", field.description.trim())));
        is_complete = false;
    }
    is_complete.then_some((header, filled))
}
