//! Tables as typed values: with headings that the program knows, or that the user chooses.

use std::marker::PhantomData;

use serde_json::{Value as Json, json};

use super::body::{Body, normal};
use super::grid::Grid;
use super::node::{Content, Entry, Node, repeated};
use super::reader::{Read, Reader, every};
use super::{Field, Fields, Name};
use crate::diagnostic::{Diagnostic, Place, nearest};

fn table_schema(title: &str) -> Json {
    json!({ "title": title, "type": ["string", "array", "object"] })
}

/// A table with a column for each field of `T`. Its first `KEYS` fields tell one row from another.
pub struct Rows<T, const KEYS: usize = 1>(PhantomData<T>);

impl<T: Fields, const KEYS: usize> Read for Rows<T, KEYS> {
    type Value = Vec<T>;

    fn read(node: &Node, reader: &mut Reader) -> Option<Vec<T>> {
        Self::from_grid(Grid::read(node, reader)?, reader)
    }

    fn schema() -> Json {
        let mut schema: Json = table_schema("a table");
        schema["x-columns"] = super::object_schema(T::FIELDS.iter());
        schema
    }
}

impl<T: Fields, const KEYS: usize> Rows<T, KEYS> {
    pub(super) fn from_grid(grid: Grid, reader: &mut Reader) -> Option<Vec<T>> {
        let names: Vec<&str> = T::FIELDS.iter().map(|field| field.name).collect();
        let Some(position) = grid.row_with(&names) else {
            let needed: Vec<&str> =
                T::FIELDS.iter().filter(|field| (field.is_required)()).map(|field| field.name).collect();
            let hint: String = format!(
                "give it the headings `{}`, or name its own with `columns: {{{}: ...}}`",
                needed.join(" | "),
                needed.first().unwrap_or(&"wanted")
            );
            return reader.fail(
                Diagnostic::error(format!("the table `{}` has no header", reader.key())).at(&grid.place).hint(hint),
            );
        };
        let body: Body = grid.body(position, reader)?;
        let columns: Vec<Option<usize>> = match_columns(&body.header, T::FIELDS, reader)?;
        let key_columns: Vec<usize> = columns.iter().take(KEYS).flatten().copied().collect();
        let keys: Vec<String> = body.row_keys(&key_columns, reader);
        every(body.rows.iter().zip(&keys).map(|(row, key)| {
            let entry = |(name, column): (&&str, &Option<usize>)| {
                column.map(|column| Entry {
                    key: (*name).to_owned(),
                    place: row[column].place.clone(),
                    value: row[column].clone(),
                })
            };
            let content: Content = Content::Map(names.iter().zip(&columns).filter_map(entry).collect());
            reader.within(key, |reader| T::read_fields(&Node { content, place: row[0].place.clone() }, reader))
        }))
    }
}

/// The column of each field, matched by name.
fn match_columns(header: &[Node], fields: &[Field], reader: &mut Reader) -> Option<Vec<Option<usize>>> {
    let mut columns: Vec<Option<usize>> = vec![None; fields.len()];
    let mut unknown: Vec<&Node> = Vec::new();
    for (column, heading) in header.iter().enumerate() {
        let name: String = normal(heading.text().unwrap_or_default());
        match fields.iter().position(|field| normal(field.name) == name) {
            None => unknown.push(heading),
            Some(field) => {
                if let Some(first) = columns[field].replace(column) {
                    return reader.fail(repeated(fields[field].name, &header[first].place, &heading.place));
                }
            }
        }
    }
    let mut unmatched: Vec<&Field> =
        fields.iter().zip(&columns).filter(|(_, column)| column.is_none()).map(|(field, _)| field).collect();
    let mut complete: bool = true;
    for heading in unknown {
        let typed: &str = heading.text().unwrap_or_default();
        match nearest(&typed.to_lowercase(), unmatched.iter().map(|field| field.name)).first().copied() {
            None => reader.report(Diagnostic::warning(format!("the column `{typed}` is not used")).at(&heading.place)),
            Some(meant) => {
                reader.report(
                    Diagnostic::error(format!("unknown column `{typed}`"))
                        .at(&heading.place)
                        .hint(format!("did you mean `{meant}`?")),
                );
                unmatched.retain(|field| field.name != meant);
                complete = false;
            }
        }
    }
    for field in unmatched.iter().filter(|field| (field.is_required)()) {
        let message: String = format!("the table `{}` has no column `{}`", reader.key(), field.name);
        reader.report(
            Diagnostic::error(message).at(&header[0].place).hint(format!("add it. {}", field.description.trim())),
        );
        complete = false;
    }
    complete.then_some(columns)
}

/// A table whose first column labels the rows and whose other headings are the user's own.
#[derive(Clone, Debug)]
pub struct Matrix<Label, Value> {
    /// The heading over the labels.
    pub corner: String,
    pub columns: Vec<Name>,
    pub rows: Vec<MatrixRow<Label, Value>>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct MatrixRow<Label, Value> {
    pub label: Label,
    pub cells: Vec<Value>,
    pub place: Place,
}

impl<Label: Read, Value: Read> Read for Matrix<Label, Value> {
    type Value = Matrix<Label::Value, Value::Value>;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self::Value> {
        Self::from_grid(Grid::read(node, reader)?, reader)
    }

    fn schema() -> Json {
        table_schema("a table with your own headings")
    }
}

impl<Label: Read, Value: Read> Matrix<Label, Value> {
    pub(super) fn from_grid(grid: Grid, reader: &mut Reader) -> Option<Matrix<Label::Value, Value::Value>> {
        let place: Place = grid.place.clone();
        let no_header = || {
            Diagnostic::error("the table needs a header, a column of labels and a column of values")
                .at(&place)
                .hint("part its cells with `|`, tabs or commas")
        };
        let position: usize = reader.accept(grid.spanning_row().ok_or_else(no_header))?;
        let body: Body = grid.body(position, reader)?.into_matrix(reader);
        let headings: &[Node] =
            reader.accept(body.header.get(1..).filter(|headings| !headings.is_empty()).ok_or_else(no_header))?;
        if body.header[0].text().is_some_and(|corner| !corner.contains(char::is_alphabetic)) {
            return reader.fail(no_header());
        }
        let columns: Vec<Name> = every(headings.iter().map(|heading| Name::read(heading, reader)))?;
        for (position, column) in columns.iter().enumerate() {
            if let Some(first) = columns[..position].iter().find(|earlier| earlier.key == column.key) {
                return reader.fail(repeated(&column.typed, &first.place, &column.place));
            }
        }
        let keys: Vec<String> = body.row_keys(&[0], reader);
        let rows = every(body.rows.iter().zip(&keys).map(|(row, key)| {
            let place: &Place = &row[0].place;
            reader.within(key, |reader| {
                let label: Option<Label::Value> = Label::read(&row[0], reader);
                let cells = every(
                    columns
                        .iter()
                        .zip(&row[1..])
                        .map(|(column, cell)| reader.child::<Value>(&column.key, Some(cell), place)),
                );
                Some(MatrixRow { label: label?, cells: cells?, place: place.clone() })
            })
        }))?;
        Some(Matrix {
            corner: reader.child::<Option<super::Text>>("", Some(&body.header[0]), &place)?.unwrap_or_default(),
            columns,
            rows,
            place,
        })
    }
}
