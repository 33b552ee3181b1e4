//! The values that an exhibit is given: the cells of its data, and the lines that have no formula.

use std::rc::Rc;

use serde_json::Value as Json;

use super::inputs::{ColumnInputs, Datum, ExhibitInputs};
use super::rows::{Rows, text_of};
use crate::diagnostic::{Diagnostic, suggest};
use crate::figure::{Figure, Format, PERCENT_PLACES};
use crate::formula::{Unit, Value};
use crate::input::{Day, Key, Labelled, LabelledTable, Named, Node, Read, Reader, Signed, Text, Typed, every};

/// The most rows in one exhibit.
pub const MOST_ROWS: usize = 10_000;

/// A value as a filing gives it.
pub enum Given {
    Value(Value<Figure>, Option<Format>),
    Formula(Typed),
}

/// An exhibit's data, read.
pub struct Data<'a> {
    pub rows: Rc<Rows>,
    /// The labels come first.
    pub columns: Vec<DataColumn<'a>>,
    /// The headings that no column takes.
    pub unlisted: Vec<String>,
}

pub struct DataColumn<'a> {
    pub key: Key,
    /// Its heading in the data.
    pub heading: String,
    /// What the exhibit says of it, if anything.
    pub listed: Option<&'a Named<ColumnInputs>>,
    pub cells: Vec<Given>,
}

/// Reads a number, a date or a formula.
pub fn given(node: &Node, reader: &mut Reader) -> Option<Given> {
    if node.is_formula() {
        return Typed::read(node, reader).map(Given::Formula);
    }
    if node.written_date().is_some() {
        return Some(Given::Value(Value::Number(Day::read(node, reader)?), Some(Format::Date)));
    }
    let figure = Signed::read(node, reader)?;
    Some(Given::Value(Value::Number(figure), node.format()))
}

fn unit(cell: &Given) -> Option<Unit> {
    match cell {
        Given::Value(Value::Number(figure), format) if figure.value() != 0.0 => format.map(Unit::from),
        _ => None,
    }
}

/// Whether a column has percentages beside other numbers, so that each cell must print as it is typed.
fn mixes_units(cells: &[Given]) -> bool {
    let mut units = cells.iter().filter_map(unit);
    units.clone().any(|unit| unit == Unit::Percent) && units.any(|unit| unit != Unit::Percent)
}

/// Warns of a number that seems to have lost its percent sign.
fn doubt_percentages(cells: &[Given], reader: &mut Reader) {
    let percentages = cells.iter().filter(|cell| unit(cell) == Some(Unit::Percent)).count();
    for cell in cells.iter().filter(|cell| 2 * percentages >= cells.len() && unit(cell) == Some(Unit::Plain)).take(3) {
        if let Given::Value(Value::Number(figure), _) = cell
            && figure.value().abs() >= 1.0
        {
            let shown = figure.in_full(Format::Percent(0));
            let warning = Diagnostic::warning(format!("among percentages, this number is {shown}"));
            reader.report(warning.at(&figure.place()).hint("if it is a percentage, give it its sign"));
        }
    }
}

/// One format for a column, from those that its cells are typed in.
fn common_format(cells: &[Given], heading: &str) -> Option<Format> {
    let typed = || cells.iter().filter_map(|cell| if let Given::Value(_, format) = cell { *format } else { None });
    let places = |format| match format {
        Format::Number(places) | Format::Dollars(places) => places,
        Format::Percent(places) | Format::Change(places) => places + PERCENT_PLACES,
        _ => 0,
    };
    let most = typed().map(places).max()?;
    let has = |is_so: fn(Format) -> bool| typed().any(is_so);
    let is_year = |cell: &Given| match cell {
        Given::Value(Value::Number(figure), _) => (1900.0..2200.0).contains(&figure.value()),
        _ => true,
    };
    match most {
        _ if has(Format::is_date) => None,
        _ if has(|format| matches!(format, Format::Change(_))) => {
            Some(Format::Change(most.saturating_sub(PERCENT_PLACES)))
        }
        _ if has(|format| matches!(format, Format::Percent(_))) => {
            Some(Format::Percent(most.saturating_sub(PERCENT_PLACES)))
        }
        _ if has(|format| matches!(format, Format::Dollars(_))) => Some(Format::Dollars(most)),
        0 if heading.to_lowercase().contains("year") && cells.iter().all(is_year) => Format::parse("0").ok(),
        _ => Some(Format::Number(most)),
    }
}

/// A cell, or the setting that replaces it, even where it is empty.
struct AnyCell;

impl Read for AnyCell {
    type Value = Node;

    fn read(node: &Node, reader: &mut Reader) -> Option<Node> {
        Datum::read(node, reader)
    }

    fn is_blank(_: &Node) -> bool {
        false
    }

    fn schema() -> Json {
        Datum::schema()
    }
}

/// A column of the data that an exhibit takes.
struct Taken<'a> {
    position: usize,
    key: Key,
    listed: Option<&'a Named<ColumnInputs>>,
}

impl<'a> Data<'a> {
    /// Reads the columns that an exhibit lists or that its formulas use, or all of them if it lists none.
    pub fn read(source: &Labelled, exhibit: &'a Named<ExhibitInputs>, reader: &mut Reader) -> Option<Self> {
        let listed = || exhibit.columns.iter().flatten().filter(|column| column.formula.is_none());
        let sought: Vec<&str> =
            listed().map(|it| it.from.as_ref().map_or(&it.typed, |from| &from.typed).as_str()).collect();
        let mut table = source.table(&sought, reader)?;
        let taken = take_columns(&mut table, exhibit, reader)?;
        let lines = table.rows(reader)?;
        if lines.len() > MOST_ROWS {
            let message = format!("an exhibit has {} rows, which is past the limit of {MOST_ROWS}", lines.len());
            return reader.fail(Diagnostic::error(message).at(table.place()).hint("sum the rows first"));
        }
        every(lines.iter().map(|line| Text::read(&line.cells[0], reader)))?;
        let labels = lines.iter().map(|line| text_of(&line.cells[0])).collect();
        let rows = Rc::new(Rows::new(lines.iter().map(|line| line.key.clone()).collect(), labels));
        let columns = every(taken.into_iter().map(|Taken { position, key, listed }| {
            let own = &table.columns[position];
            let among_taken = table.columns[..position].iter().filter(|column| column.is_taken).count();
            let mut cells = match position {
                0 => rows.labels.iter().map(|label| Given::Value(Value::Text(label.clone()), None)).collect(),
                _ => every(lines.iter().map(|line| {
                    let holds = Holds { words: own.holds_words, blanks: listed.is_some_and(|column| column.blanks) };
                    reader.within(&line.key, |reader| holds.cell(&key, &line.cells[among_taken], reader))
                }))?,
            };
            if mixes_units(&cells) {
                doubt_percentages(&cells, reader);
            } else if let Some(common) = common_format(&cells, own.heading()) {
                for cell in &mut cells {
                    if let Given::Value(_, format) = cell {
                        *format = Some(common);
                    }
                }
            }
            Some(DataColumn { key, heading: own.heading().to_owned(), listed, cells })
        }))?;
        let unlisted = table.columns.iter().filter(|own| !own.is_taken).map(|own| own.heading().to_owned()).collect();
        Some(Self { rows, columns, unlisted })
    }
}

/// What the cells of a column can be.
#[derive(Clone, Copy)]
struct Holds {
    words: bool,
    blanks: bool,
}

impl Holds {
    fn cell(self, column: &Key, node: &Node, reader: &mut Reader) -> Option<Given> {
        let node = reader.child::<AnyCell>(column, Some(node), &node.place)?;
        reader.within(column, |reader| match self.words {
            true if node.has_no_text() => Some(Given::Value(Value::Blank, None)),
            true => Text::read(&node, reader).map(|_| Given::Value(Value::Text(text_of(&node)), None)),
            false if !node.is_missing() => given(&node, reader),
            false if self.blanks => Some(Given::Value(Value::Blank, None)),
            false => {
                let hint = format!("fill it in, or give the column `{column}` the key `blanks: true`");
                reader.fail(Diagnostic::error(format!("`{}` has no value", reader.key())).at(&node.place).hint(hint))
            }
        })
    }
}

/// The name of a column that the exhibit does not list: its heading, without a unit in brackets.
fn key_of(heading: &str) -> Key {
    let without_unit = Key::of(heading.split('(').next().unwrap_or_default());
    if without_unit.is_empty() { Key::of(heading) } else { without_unit }
}

fn take_columns<'a>(
    table: &mut LabelledTable,
    exhibit: &'a Named<ExhibitInputs>,
    reader: &mut Reader,
) -> Option<Vec<Taken<'a>>> {
    let columns = || exhibit.columns.iter().flatten();
    let mut taken = every(columns().filter(|column| column.formula.is_none()).map(|column| {
        Some(Taken { position: position_of(column, table, reader)?, key: column.key.clone(), listed: Some(column) })
    }))?;
    let takes_all = taken.iter().all(|taken| taken.position == 0);
    for (position, own) in table.columns.iter().enumerate() {
        let is_clear =
            table.columns.iter().filter(|other| key_of(other.heading()) == key_of(own.heading())).count() == 1;
        let key = match (position, own.heading()) {
            (0, "") => Key::of("label"),
            (_, heading) if is_clear => key_of(heading),
            (_, heading) => Key::of(heading),
        };
        let is_free = !key.is_empty() && columns().all(|column| column.key != key);
        let is_wanted = position == 0 || (is_free && (takes_all || uses(exhibit, &key)));
        if is_wanted && taken.iter().all(|taken| taken.position != position) {
            if let Some(first) = taken.iter().find(|taken| taken.listed.is_none() && taken.key.as_str() == key.as_str())
            {
                return reader.fail(crate::input::repeated(&key, table.columns[first.position].place(), own.place()));
            }
            taken.push(Taken { position, key: if is_free { key } else { Key::of("label") }, listed: None });
        }
    }
    for Taken { position, listed, .. } in &taken {
        table.columns[*position].is_taken = true;
        table.columns[*position].holds_words |= listed.is_some_and(|column| column.text);
    }
    let labels = taken.iter().position(|taken| taken.position == 0)?;
    taken[..=labels].rotate_right(1);
    Some(taken)
}

/// The column of the data that a listed one takes: by `from`, by its name, or else by its heading.
fn position_of(column: &Named<ColumnInputs>, table: &LabelledTable, reader: &mut Reader) -> Option<usize> {
    let (name, place) = column.from.as_ref().map_or((&column.typed, &column.place), |from| (&from.typed, &from.place));
    let matching = |name: &String| {
        let found =
            |is_it: &dyn Fn(usize) -> bool| (0..table.columns.len()).filter(|at| is_it(*at)).collect::<Vec<_>>();
        let exact = found(&|at| Key::of(name).is(table.columns[at].heading()));
        Some(if exact.is_empty() { found(&|at| table.columns[at].is(name)) } else { exact })
            .filter(|found| !found.is_empty())
    };
    let by_heading = || matching(column.heading.as_ref().filter(|_| column.from.is_none())?);
    let as_label = || column.key.is("label").then(|| vec![0]);
    match matching(name).or_else(by_heading).or_else(as_label).unwrap_or_default()[..] {
        [only] => Some(only),
        [first, second, ..] => {
            let error = Diagnostic::error(format!("two columns of the data could be `{name}`"));
            let error = error.at(table.columns[first].place()).at(table.columns[second].place());
            reader.fail(error.hint("give them different headings, and name one in full with `from`"))
        }
        [] => {
            let headings = suggest(name, table.columns.iter().map(|own| own.heading()));
            let hint = format!("give the column a `formula`, or its heading in the data under `from`: {headings}");
            reader.fail(Diagnostic::error(format!("the data has no column `{name}`")).at(place).hint(hint))
        }
    }
}

/// Whether one of the exhibit's own formulas names a column.
fn uses(exhibit: &Named<ExhibitInputs>, column: &Key) -> bool {
    let in_columns = exhibit.columns.iter().flatten().flat_map(|it| [&it.formula, &it.total]);
    let in_lines = exhibit.lines.iter().flatten().map(|it| &it.formula);
    let mut formulas: Vec<_> = in_columns.chain(in_lines).flatten().map(|typed| typed.formula.clone()).collect();
    let values = exhibit.lines.iter().flatten().flat_map(|it| [&it.value.value, &it.selected, &it.stated]).flatten();
    let texts = values.filter(|node| node.is_formula()).filter_map(Node::text);
    formulas.extend(texts.filter_map(|text| crate::formula::Formula::parse(text).ok().map(Rc::new)));
    let is_own = |first: &str| ["this", "total"].contains(&first) || exhibit.key.is(first);
    formulas.iter().flat_map(|formula| &formula.names).any(|name| match &name.parts[..] {
        [only] => column.is(only),
        [first, .., last] => is_own(first) && column.is(last),
        [] => false,
    })
}
