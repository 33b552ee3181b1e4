//! Reading one of a manual's tables from its cells.

use super::findings;
use super::index::Index;
use super::inputs::{Constant, Interpolate, ManualInputs, PartUnit, TableInputs};
use super::span::Span;
use super::table::{Addition, Fit, Heading, Held, Interpolation, Label, RateTable, TableRow, ValueColumn};
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::figure::{Figure, Format};
use crate::input::{
    Column, Header, Holds, Key, Name, Named, Need, Node, Read, Reader, Wanted, every, in_words, optional, slug,
};

/// The names of a key that can stand for the coverage that is being rated.
pub const COVERAGE_KEYS: [&str; 2] = ["coverage", "peril"];

/// Where a key's labels stand among the columns that are read.
#[derive(Clone, Copy)]
enum Cells {
    One(usize),
    FromAndTo(usize),
}

/// How a key's labels are meant.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sense {
    Text,
    Range,
    Amount,
}

struct TableReader<'a> {
    inputs: &'a Named<TableInputs>,
    /// The keys that label the rows.
    keys: Vec<Name>,
    manual: &'a ManualInputs,
}

fn refuse<T>(place: &Place, message: String, hint: impl Into<String>, reader: &mut Reader) -> Option<T> {
    reader.fail(Diagnostic::error(message).at(place).hint(hint))
}

fn name_of(column: &Column) -> Name {
    Name::new(&column.heading, &column.place)
}

fn ends_of(key: &Name) -> [String; 2] {
    ["from", "to"].map(|end| format!("{}_{end}", key.typed))
}

impl RateTable {
    /// Reads a table, and reports rows that overlap and gaps between them.
    pub fn read(inputs: &Named<TableInputs>, manual: &ManualInputs, reader: &mut Reader) -> Option<Self> {
        let is_across = |key: &&Name| inputs.across.as_ref().is_some_and(|across| across.key == key.key);
        let keys = inputs.keys.iter().filter(|key| !is_across(key)).cloned().collect();
        TableReader { inputs, keys, manual }.table(reader)
    }
}

impl TableReader<'_> {
    fn table(mut self, reader: &mut Reader) -> Option<RateTable> {
        let inputs = self.inputs;
        let ends: Vec<String> = self.keys.iter().flat_map(ends_of).collect();
        let names = self.keys.iter().chain(&self.manual.coverages).map(|name| &name.typed).chain(&ends);
        let mut header = inputs.data.any_header(&names.map(String::as_str).collect::<Vec<_>>(), reader)?;
        if self.keys.is_empty() {
            let is_of_coverages = |column: &&Column| COVERAGE_KEYS.iter().any(|key| Key::of(key).is(&column.heading));
            self.keys.extend(header.offered().first().filter(is_of_coverages).map(name_of));
        }
        let mut taken = Vec::new();
        let cells = every(self.keys.iter().map(|key| self.take_key(key, &mut header, &mut taken, reader)))?;
        let first_value = taken.len();
        take_values(inputs, &mut header, &mut taken, reader)?;
        header.has_no_totals = true;
        let body = inputs.data.body(&header, &taken, reader)?;
        let value_columns = &taken[first_value..];
        let holds_text = |(position, column): (usize, &Column)| {
            let is_listed = inputs.text.iter().any(|name| name.key.is(&column.heading));
            let cells = body.rows.iter().map(|row| &row[first_value + position]);
            is_listed || are_codes(cells.filter(|cell| !is_no_charge(inputs, cell)))
        };
        for (position, column) in value_columns.iter().enumerate().filter(|(_, it)| it.heading.contains('%')) {
            let is_bare = |cell: &Node| cell.number().is_ok_and(|number| !number.percent && number.value != 0.0);
            if inputs.across.is_none() && body.rows.iter().any(|row| is_bare(&row[first_value + position])) {
                let message = format!("under `{}`, a bare 5 is read as 5, and not as 5%", column.heading);
                reader
                    .report(Diagnostic::warning(message).at(&column.place).hint("write each percentage with its sign"));
            }
        }
        let mut texts: Vec<bool> = value_columns.iter().enumerate().map(holds_text).collect();
        if inputs.across.is_some() {
            texts = vec![!inputs.text.is_empty() || texts.iter().all(|is_text| *is_text); texts.len()];
        }
        let rows = every(body.rows.iter().map(|row| {
            let labels = every(self.keys.iter().zip(&cells).map(|(key, cells)| self.label(key, *cells, row, reader)))?;
            let id = slug(&labels.iter().map(|label| label.words.as_str()).collect::<Vec<_>>().join(" "));
            let values = value_columns.iter().zip(&row[first_value..]).zip(&texts).map(|((column, cell), is_text)| {
                let key = [id.as_str(), &slug(&column.heading)].join(".");
                match is_no_charge(inputs, cell) {
                    true => Some(no_charge(cell)),
                    false => value(key.trim_start_matches('.'), cell, *is_text, reader),
                }
            });
            Some(TableRow { labels, values: every(values)?, place: row[0].place.clone() })
        }))?;
        reader.accounts.push(body.account);
        let column = |(column, holds_text): (&Column, &bool)| ValueColumn {
            heading: self.heading(&name_of(column)),
            holds_text: *holds_text,
        };
        let columns = value_columns.iter().zip(&texts).map(column).collect();
        self.assemble(columns, rows, reader)
    }

    fn heading(&self, name: &Name) -> Heading {
        let given = self
            .inputs
            .headings
            .iter()
            .chain(&self.manual.coverage_names)
            .flatten()
            .find(|heading| heading.key == name.key);
        Heading { name: name.clone(), words: given.map_or_else(|| in_words(&name.typed), |given| given.value.clone()) }
    }

    fn take_key(&self, key: &Name, header: &mut Header, taken: &mut Vec<Column>, reader: &mut Reader) -> Option<Cells> {
        let position = taken.len();
        let ends = ends_of(key).map(|end| Wanted::new(Holds::Labels, Need::Required, &[&end]));
        if ends.iter().any(|end| header.has(end)) {
            taken.extend(every(ends.iter().map(|end| header.take(end, reader)))?);
            return Some(Cells::FromAndTo(position));
        }
        taken.push(header.take(&Wanted::new(Holds::Labels, Need::Required, &[&key.typed]), reader)?);
        Some(Cells::One(position))
    }

    fn sense(&self, key: &Name) -> Sense {
        match &self.inputs.interpolate {
            Some(interpolate) if interpolate.key.key == key.key => Sense::Amount,
            _ if self.inputs.ranges.iter().any(|range| range.key == key.key) => Sense::Range,
            _ => Sense::Text,
        }
    }

    fn is_for_others(&self, words: &str) -> bool {
        self.inputs.others.as_ref().is_some_and(|others| others.key.is(words))
    }

    fn label(&self, key: &Name, cells: Cells, row: &[Node], reader: &mut Reader) -> Option<Label> {
        match cells {
            Cells::One(position) => self.label_in(key, &row[position], reader),
            Cells::FromAndTo(position) if self.sense(key) == Sense::Amount => {
                let message = format!("`{}` is both a range and interpolated", key.typed);
                refuse(
                    &key.place,
                    message,
                    format!("give it one column, in place of the two at {}", row[position].place),
                    reader,
                )
            }
            Cells::FromAndTo(position) => self.range(&row[position], &row[position + 1], reader),
        }
    }

    fn label_in(&self, key: &Name, cell: &Node, reader: &mut Reader) -> Option<Label> {
        let words = cell.text().unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
        let each_additional = self.inputs.interpolate.as_ref().and_then(|it| it.each_additional.as_ref()?.row.as_ref());
        let text = Fit::Text(Key::of(&words));
        let fit = match (self.sense(key), Span::parse(cell)) {
            _ if words.is_empty() => {
                let message = format!("this row has no `{}`", key.typed);
                return refuse(&cell.place, message, "fill it in, even where it repeats the row above", reader);
            }
            (Sense::Amount, _) if each_additional.is_some_and(|row| row.key.is(&words)) => text,
            (Sense::Amount, Some(span)) if span.low == span.high => Fit::Span(span),
            (Sense::Amount, _) => {
                let hint =
                    "write a number. A row that gives what each further unit adds is named by `each_additional.row`";
                return refuse(&cell.place, format!("`{words}` is no amount to interpolate from"), hint, reader);
            }
            _ if self.is_for_others(&words) => Fit::Others,
            (Sense::Range, Some(span)) => Fit::Span(ordered(span, &words, cell, reader)?),
            (Sense::Range, None)
                if words.contains([' ', '-', ',', '+']) && words.contains(|c: char| c.is_ascii_digit()) =>
            {
                let hint = "write it like `1-4`, `15+`, `under 25` or `over 500`";
                return refuse(&cell.place, format!("`{words}` cannot be read as a range"), hint, reader);
            }
            _ => text,
        };
        Some(Label { words, fit })
    }

    /// The label of a range in two cells. Words in the first, with none or the same in the second, are a label of text.
    fn range(&self, from: &Node, to: &Node, reader: &mut Reader) -> Option<Label> {
        let [low, high] = [from, to].map(|cell| cell.text().unwrap_or_default().trim());
        let has_digit = |text: &str| text.contains(|c: char| c.is_ascii_digit());
        if self.is_for_others(low) || (!low.is_empty() && !has_digit(low) && (high.is_empty() || high == low)) {
            let fit = if self.is_for_others(low) { Fit::Others } else { Fit::Text(Key::of(low)) };
            return Some(Label { words: low.to_owned(), fit });
        }
        let is_open = |text: &str| {
            let bare = text.to_lowercase().replace("and ", "").replace("or ", "").replace("& ", "");
            ["", "+", "over", "above", "up", "more"].contains(&bare.as_str())
        };
        let mut end = |cell: &Node, is_open: bool, open: f64| match cell.amount() {
            _ if is_open => Some(open),
            Some(amount) if has_digit(cell.text()?) => Some(amount),
            _ => reader.fail(cell.is_not("the end of a range").hint("write a number, or leave an open end blank")),
        };
        let ends = [end(from, low.is_empty(), f64::NEG_INFINITY), end(to, is_open(high), f64::INFINITY)];
        let span = Span { low: ends[0]?, high: ends[1]? };
        let words = match (low.is_empty(), is_open(high)) {
            (true, true) => "All".to_owned(),
            (true, false) => format!("Up to {high}"),
            (false, true) => format!("{low} and over"),
            _ if span.low == span.high => low.to_owned(),
            _ => format!("{low} to {high}"),
        };
        Some(Label { fit: Fit::Span(ordered(span, &words, from, reader)?), words })
    }

    /// Turns a grid into a row for each of its cells, and indexes the rows.
    fn assemble(
        mut self,
        mut columns: Vec<ValueColumn>,
        mut rows: Vec<TableRow>,
        reader: &mut Reader,
    ) -> Option<RateTable> {
        let inputs = self.inputs;
        if let Some(across) = &inputs.across {
            let names = columns.iter().map(|column| &column.heading.name);
            let labels =
                every(names.map(|it| self.label_in(across, &Node::scalar(&it.typed, it.place.clone()), reader)))?;
            let cell = |row: &TableRow, column: usize| TableRow {
                labels: [&row.labels[..], &labels[column..=column]].concat(),
                values: vec![row.values[column].clone()],
                place: row.place.clone(),
            };
            rows = rows.iter().flat_map(|row| (0..labels.len()).map(|column| cell(row, column))).collect();
            columns.truncate(1);
            columns[0].heading =
                Heading { name: Name { key: Key::of("value"), ..inputs.name() }, words: String::new() };
            self.keys.push(across.clone());
        }
        self.check_names(&columns, reader)?;
        let interpolation = optional(&inputs.interpolate, |interpolate| self.interpolation(interpolate, reader))?;
        let mut table = RateTable {
            name: inputs.name(),
            title: inputs.title.clone().unwrap_or_else(|| in_words(&inputs.typed)),
            thing: format!("in the table `{}`", inputs.typed),
            keys: self.keys.iter().map(|key| self.heading(key)).collect(),
            columns,
            index: Index::of_rows(&rows),
            rows,
            is_grid: inputs.across.is_some(),
            interpolation,
        };
        findings::refuse_overlaps(&table, reader)?;
        findings::report_gaps(&table, reader);
        self.check_labels(&table, reader)?;
        if let Some(interpolation) = &table.interpolation {
            table.index = Index::interpolating(&table.rows, interpolation);
        }
        Some(table)
    }

    fn position(&self, name: &Name, reader: &mut Reader) -> Option<usize> {
        self.keys.element_offset(name.find("key of this table called", &self.keys, |key| &key.key, reader)?)
    }

    /// Refuses a name that is none of the table's keys or columns.
    fn check_names(&self, columns: &[ValueColumn], reader: &mut Reader) -> Option<()> {
        let inputs = self.inputs;
        let by = inputs.by.iter().flatten().map(Named::name);
        let keys = every(inputs.ranges.iter().cloned().chain(by).map(|name| self.position(&name, reader)));
        let names: Vec<&Name> = self.keys.iter().chain(columns.iter().map(|column| &column.heading.name)).collect();
        let texts = inputs.text.iter().filter(|_| inputs.across.is_none()).cloned();
        let others = texts.chain(inputs.headings.iter().flatten().map(Named::name));
        every(others.map(|name| name.find("key or column", &names, |it| &it.key, reader).map(drop))).and(keys)?;
        crate::draft::validate::distinct(names.iter().map(|name| (&name.key, &name.place)), reader)
    }

    /// Refuses a label that the manual names and no row has.
    fn check_labels(&self, table: &RateTable, reader: &mut Reader) -> Option<()> {
        let labels = || table.rows.iter().flat_map(|row| &row.labels).map(|label| label.words.as_str());
        let each_additional = self.inputs.interpolate.as_ref().and_then(|it| it.each_additional.as_ref()?.row.as_ref());
        match self.inputs.others.iter().chain(each_additional).find(|name| !labels().any(|words| name.key.is(words))) {
            Some(name) => {
                let message = format!("the table `{}` has no row `{}`", self.inputs.typed, name.typed);
                refuse(&name.place, message, suggest(&name.typed, labels()), reader)
            }
            None => Some(()),
        }
    }

    fn interpolation(&self, inputs: &Interpolate, reader: &mut Reader) -> Option<Interpolation> {
        let each_additional = optional(&inputs.each_additional, |each| {
            if each.add.is_some() == each.row.is_some() || inputs.above.is_some() {
                let message = "it is not clear what an amount above the table takes".to_owned();
                return refuse(&each.place, message, "give one of `add`, `row` and `above`", reader);
            }
            Some(Addition { per: each.per, add: each.add, part: each.part.unwrap_or(PartUnit::ProRata) })
        })?;
        let key = self.position(&inputs.key, reader)?;
        Some(Interpolation { key, round: inputs.round, below: inputs.below, above: inputs.above, each_additional })
    }
}

fn ordered(span: Span, words: &str, cell: &Node, reader: &mut Reader) -> Option<Span> {
    match span.low <= span.high {
        true => Some(span),
        false => refuse(&cell.place, format!("the range `{words}` runs backward"), "put the lower end first", reader),
    }
}

/// Takes every column that is not a key's.
fn take_values(
    inputs: &Named<TableInputs>,
    header: &mut Header,
    taken: &mut Vec<Column>,
    reader: &mut Reader,
) -> Option<()> {
    let keys = taken.len();
    for column in inputs.data.own_columns(header, |_| true) {
        if taken[..keys].iter().any(|key| key.is(&column)) {
            continue;
        }
        if column.heading.is_empty() {
            header.pass_over(&column, "", reader);
            continue;
        }
        let is_text = inputs.text.iter().any(|name| name.key.is(&column.heading));
        header.claim(&column, &column.heading, if is_text { Holds::Labels } else { Holds::Measures });
        taken.push(column);
    }
    if taken.len() == keys {
        let message = format!("the table `{}` has no column of values", inputs.typed);
        return refuse(header.place(), message, "add one after its keys", reader);
    }
    Some(())
}

/// Whether a column holds words or codes such as `01`, and not numbers.
fn are_codes<'a>(mut cells: impl Iterator<Item = &'a Node> + Clone) -> bool {
    let has_leading_zero = |cell: &Node| {
        cell.text()
            .is_some_and(|text| text.len() > 1 && text.starts_with('0') && text.bytes().all(|it| it.is_ascii_digit()))
    };
    let has_number = cells.clone().any(|cell| cell.is_formula() || cell.number().is_ok());
    let has_words = cells.clone().any(|cell| !cell.is_missing());
    (has_words && !has_number) || cells.any(has_leading_zero)
}

fn is_no_charge(inputs: &TableInputs, cell: &Node) -> bool {
    cell.text().is_some_and(|words| inputs.no_charge.iter().any(|name| name.typed.eq_ignore_ascii_case(words.trim())))
}

/// A zero that prints as its words.
fn no_charge(cell: &Node) -> Held {
    let words = cell.text().unwrap_or_default().trim().replace(['"', ';'], "");
    Held::Number(Figure::from(0.0).shown(Format::parse(&format!("0;-0;\"{words}\"")).unwrap_or(Format::WHOLE)))
}

/// A lone dash is no rate here, since a factor of zero would give the cover away.
fn value(key: &str, cell: &Node, is_text: bool, reader: &mut Reader) -> Option<Held> {
    let words = cell.text().unwrap_or_default().trim();
    match is_text {
        _ if words.is_empty() => Some(Held::Nothing(String::new())),
        true => Some(Held::Text(words.to_owned())),
        false if !words.starts_with(['=', '$', '#']) && !words.contains(char::is_numeric) => {
            Some(Held::Nothing(words.to_owned()))
        }
        false if !cell.is_formula() && cell.amount().is_none() => {
            reader.fail(cell.is_not("a number").hint("correct it, or list a column of codes under the table's `text`"))
        }
        false => reader.within(key, |reader| Constant::read(cell, reader)).map(Held::Number),
    }
}
