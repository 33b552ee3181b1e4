//! Making a sheet from the exhibits as they are written.

use std::collections::HashSet;
use std::rc::Rc;

use super::data::{self, Data, DataColumn, Given, MOST_ROWS};
use super::inputs::{ColumnInputs, ExhibitInputs, LineInputs, Phrase, Prose, RowLabels};
use super::rows::{self, Rows};
use super::sheet::{Address, CellId, Column, Exhibit, ExhibitId, Home, NumberedLine, Quoting, Sheet};
use crate::diagnostic::{Diagnostic, Place};
use crate::figure::Format;
use crate::formula::Value;
use crate::input::{Key, Name, Named, Node, Reader, Typed, every, in_words, optional, repeated, slug};

/// The most cells in all of a filing's own exhibits.
const MOST_CELLS: usize = 200_000;
/// The words that a formula's names begin with, other than the name of an exhibit.
const RESERVED: [&str; 4] = ["this", "total", "figures", "inputs"];

fn refuse<T>(place: &Place, message: String, hint: &str, reader: &mut Reader) -> Option<T> {
    reader.fail(Diagnostic::error(message).at(place).hint(hint))
}

impl Sheet {
    /// The sheet of these exhibits, with nothing worked out yet.
    pub fn of(exhibits: &[Named<ExhibitInputs>], reader: &mut Reader) -> Option<Self> {
        let mut data = every(exhibits.iter().map(|it| reader.within(&it.key, |reader| own_rows(it, reader))))?;
        for position in 0..exhibits.len() {
            if let Some(RowLabels::Like(name)) = &exhibits[position].rows {
                let like = rows_like(name, exhibits, &data, reader)?;
                data[position] = Some(labels_alone(&exhibits[position], like.rows.clone(), &like.columns[0]));
            }
        }
        let mut sheet = Self::default();
        let mut pairs = exhibits.iter().zip(data);
        every(pairs.by_ref().map(|(it, data)| reader.within(&it.key, |reader| sheet.add_exhibit(it, data, reader))))?;
        (0..sheet.rules.len()).for_each(|rule| sheet.resolve(rule));
        Some(sheet)
    }

    fn add_exhibit(&mut self, inputs: &Named<ExhibitInputs>, data: Option<Data>, reader: &mut Reader) -> Option<()> {
        let id = self.exhibits.len();
        let exhibit = Exhibit {
            key: inputs.key.clone(),
            place: inputs.place.clone(),
            title: inputs.title.clone(),
            subtitle: inputs.subtitle.clone(),
            text: inputs.text.iter().map(|prose| self.add_prose(prose, id)).collect(),
            notes: inputs.notes.iter().map(|prose| self.add_prose(prose, id)).collect(),
            landscape: inputs.landscape,
            columns: Vec::new(),
            unlisted: data.as_ref().map(|data| data.unlisted.clone()).unwrap_or_default(),
            total: inputs.total.clone().unwrap_or_else(|| "Total".to_owned()),
            lines: Vec::new(),
        };
        self.exhibits.push(exhibit);
        if let Some(data) = data {
            self.add_table(inputs, data, reader)?;
        }
        let lines = inputs.lines.iter().flatten();
        reader.within("lines", |reader| {
            every(lines.map(|it| reader.within(&it.key, |reader| self.add_line(it, id, reader))))
        })?;
        self.check_exhibit(inputs, reader)
    }

    fn add_prose(&mut self, prose: &Prose, exhibit: ExhibitId) -> Quoting {
        let phrase = |phrase: &Phrase<Typed>| match phrase {
            Phrase::Words(words) => Phrase::Words(words.clone()),
            Phrase::Quoted(typed) => {
                let rule = self.add_rule(typed.clone(), Home::Line(exhibit), None);
                Phrase::Quoted(self.add_computed(Address::Quote, rule, None))
            }
        };
        prose.0.iter().map(phrase).collect()
    }

    /// Adds the labels, and then the listed columns in order, with the unlisted ones before the first formula.
    fn add_table(&mut self, inputs: &Named<ExhibitInputs>, data: Data, reader: &mut Reader) -> Option<()> {
        let Data { rows, columns: mut given, .. } = data;
        let count =
            rows.count() * (given.len() + inputs.columns.iter().flatten().filter(|it| it.formula.is_some()).count());
        if self.cells.len() + count > MOST_CELLS {
            let message = format!("the exhibits go past the limit of {MOST_CELLS} cells");
            return refuse(&inputs.place, message, "sum the rows first", reader);
        }
        self.add_data_column(given.remove(0), &rows, reader)?;
        for column in inputs.columns.iter().flatten() {
            let is_due =
                |it: &mut DataColumn| it.listed.map_or(column.formula.is_some(), |listed| listed.key == column.key);
            for due in given.extract_if(.., is_due).collect::<Vec<_>>() {
                self.add_data_column(due, &rows, reader)?;
            }
            if let Some(formula) = &column.formula {
                self.add_computed_column(column, formula, &rows, reader)?;
            }
        }
        given.into_iter().try_for_each(|column| self.add_data_column(column, &rows, reader))
    }

    fn add_data_column(&mut self, data: DataColumn, rows: &Rc<Rows>, reader: &mut Reader) -> Option<()> {
        let DataColumn { key, heading, listed, cells } = data;
        let (exhibit, column, first) = (self.exhibits.len() - 1, self.columns.len(), self.cells.len());
        let (round, format) = (listed.and_then(|it| it.round), listed.and_then(|it| it.format));
        for (row, cell) in cells.into_iter().enumerate() {
            self.add_value(Address::Row(column, row), cell, Home::Column(exhibit), round, format);
        }
        let heading = if heading.chars().any(char::is_uppercase) { heading } else { in_words(&heading) };
        let bare = Column::new(exhibit, key, heading, rows, first);
        self.add_column(bare, listed, reader)
    }

    fn add_computed_column(
        &mut self,
        inputs: &Named<ColumnInputs>,
        formula: &Typed,
        rows: &Rc<Rows>,
        reader: &mut Reader,
    ) -> Option<()> {
        if let Some(from) = &inputs.from {
            let message = format!("the column `{}` has a formula, and is also taken from the data", inputs.typed);
            return refuse(&from.place, message, "keep `formula` or `from`", reader);
        }
        let (exhibit, column, first) = (self.exhibits.len() - 1, self.columns.len(), self.cells.len());
        let rule = self.add_rule(formula.clone(), Home::Column(exhibit), inputs.round);
        self.rules[rule].takes_blanks = inputs.blanks;
        for row in 0..rows.count() {
            self.add_computed(Address::Row(column, row), rule, inputs.format);
        }
        let bare = Column::new(exhibit, inputs.key.clone(), in_words(&inputs.typed), rows, first);
        let bare = Column { rule: Some(rule), ..bare };
        self.add_column(bare, Some(inputs), reader)
    }

    fn add_column(
        &mut self,
        mut column: Column,
        listed: Option<&Named<ColumnInputs>>,
        reader: &mut Reader,
    ) -> Option<()> {
        if let Some(inputs) = listed {
            column.heading = inputs.heading.clone().unwrap_or(column.heading);
            column.group = inputs.group.clone();
            column.note = inputs.note.as_ref().map(|note| self.add_prose(note, column.exhibit));
            column.total = optional(&inputs.total, |total| self.add_total(total, &column, inputs, reader))?;
        }
        self.exhibits[column.exhibit].columns.push(self.columns.len());
        self.columns.push(column);
        Some(())
    }

    fn add_total(
        &mut self,
        total: &Typed,
        column: &Column,
        inputs: &ColumnInputs,
        reader: &mut Reader,
    ) -> Option<CellId> {
        let exhibit = column.exhibit;
        if self.exhibits[exhibit].columns.is_empty() {
            let hint = "give the exhibit `total`, to label its total row";
            return refuse(&total.place, "the labels can have no total".to_owned(), hint, reader);
        }
        let (typed, home) = match (total.formula.text().to_lowercase().as_str(), &inputs.formula) {
            (function @ ("sum" | "average" | "product" | "min" | "max"), _) => {
                let text = format!("{function}(this.{})", column.key.replace('-', "_"));
                (total.reworded(&text, reader)?, Home::Total(exhibit))
            }
            ("formula", Some(formula)) => (formula.clone(), Home::ColumnOnTotals(exhibit)),
            ("formula", None) => {
                let message = format!("the column `{}` has no formula to run on the totals", column.key);
                return refuse(&total.place, message, "write `sum`, `average` or a formula", reader);
            }
            _ => (total.clone(), Home::Total(exhibit)),
        };
        let rule = self.add_rule(typed, home, inputs.round);
        Some(self.add_computed(Address::Total(self.columns.len()), rule, inputs.format))
    }

    fn add_value(
        &mut self,
        address: Address,
        given: Given,
        home: Home,
        round: Option<u8>,
        format: Option<Format>,
    ) -> CellId {
        match (given, round) {
            (Given::Formula(typed), _) => {
                let rule = self.add_rule(typed, home, round);
                self.add_computed(address, rule, format)
            }
            (Given::Value(Value::Number(figure), typed), Some(places)) => {
                let typed = typed.map(|typed| typed.at_most(places));
                self.add_given(address, Value::Number(figure.round(places)), format.or(typed))
            }
            (Given::Value(value, typed), _) => self.add_given(address, value, format.or(typed)),
        }
    }

    fn add_line(&mut self, inputs: &Named<LineInputs>, exhibit: ExhibitId, reader: &mut Reader) -> Option<()> {
        let given = line_value(inputs, reader)?;
        let address = Address::Line(exhibit, self.exhibits[exhibit].lines.len());
        let cell = self.add_value(address, given, Home::Line(exhibit), inputs.round, inputs.format);
        let notes = inputs.reason.iter().chain(&inputs.note).map(|prose| self.add_prose(prose, exhibit)).collect();
        let label = inputs.label.clone().unwrap_or_else(|| in_words(&inputs.typed));
        self.exhibits[exhibit].lines.push(NumberedLine { key: inputs.key.clone(), label, cell, notes });
        Some(())
    }

    /// Refuses the last exhibit where two of its parts would have one name.
    fn check_exhibit(&self, inputs: &Named<ExhibitInputs>, reader: &mut Reader) -> Option<()> {
        let exhibit = self.exhibits.last()?;
        let columns = || exhibit.columns.iter().map(|column| &self.columns[*column]);
        if RESERVED.iter().any(|word| exhibit.key.is(word)) {
            let message = format!("`{}` has its own meaning in a formula", inputs.typed);
            return refuse(&inputs.place, message, "give the exhibit another name", reader);
        }
        let has_total = columns().any(|column| column.total.is_some());
        if inputs.total.is_some() && !has_total {
            let message = format!("the exhibit `{}` labels a total row, and no column has a total", inputs.typed);
            return refuse(&inputs.place, message, "give a column `total: sum`", reader);
        }
        let is_row = |key: &str| columns().take(1).any(|labels| labels.rows.keys.iter().any(|row| row == key));
        if has_total && is_row("total") {
            let message = format!("the exhibit `{}` has a total row, and a row of data labelled so", inputs.typed);
            return refuse(&inputs.place, message, "take that row out of the data", reader);
        }
        let has_value_column = columns().any(|column| column.key.is("value"));
        let clashes = |line: &&Named<LineInputs>| {
            let is_in_table = is_row(&line.key) || (has_total && line.key.is("total"));
            columns().any(|column| column.key == line.key) || (has_value_column && is_in_table)
        };
        inputs.lines.iter().flatten().find(clashes).map_or(Some(()), |line| {
            let message = format!("the line `{}` has the name of a column or a row of its exhibit", line.typed);
            refuse(&line.place, message, "give the line another name", reader)
        })
    }
}

/// The one thing that gives a line its value. A setting takes the place of whatever the files give.
fn line_value(inputs: &Named<LineInputs>, reader: &mut Reader) -> Option<Given> {
    let all = [("value", &inputs.value.value), ("selected", &inputs.selected), ("stated", &inputs.stated)];
    let mut values: Vec<(&str, &Node)> =
        all.into_iter().filter_map(|(key, node)| Some((key, node.as_ref()?))).collect();
    let mut formula = inputs.formula.as_ref();
    let is_set = |place: &Place| matches!(place, Place::Argument(_));
    if values.iter().any(|(_, node)| is_set(&node.place)) || formula.is_some_and(|typed| is_set(&typed.place)) {
        values.retain(|(_, node)| is_set(&node.place));
        formula = formula.filter(|typed| is_set(&typed.place));
    }
    match (formula, &values[..]) {
        (Some(typed), []) => Some(Given::Formula(typed.clone())),
        (None, [(key, node)]) => reader.within(key, |reader| data::given(node, reader)),
        (None, []) => {
            let message = format!("the line `{}` has no value", inputs.typed);
            refuse(
                &inputs.place,
                message,
                "give it a `formula`, a `value`, or a figure that is `selected` or `stated`",
                reader,
            )
        }
        _ => {
            let message = format!("the line `{}` is given in more than one way", inputs.typed);
            let hint =
                "keep one of `formula`, `value`, `selected` and `stated`. Leave an included one blank to take it away";
            refuse(&inputs.place, message, hint, reader)
        }
    }
}

/// An exhibit's rows and data, where it gives them itself.
fn own_rows<'a>(exhibit: &'a Named<ExhibitInputs>, reader: &mut Reader) -> Option<Option<Data<'a>>> {
    let mut refuse = |fault: &str, hint: &str| {
        refuse(&exhibit.place, format!("the exhibit `{}` {fault}", exhibit.typed), hint, reader)
    };
    let lacks_formula = |column: &&Named<ColumnInputs>| column.formula.is_none();
    match (&exhibit.data, &exhibit.rows) {
        (Some(_), Some(_)) => refuse("has both `data` and `rows`", "keep one of the two"),
        (None, None) if exhibit.columns.is_some() => refuse("has columns and no rows", "give it `data` or `rows`"),
        (None, None) if exhibit.lines.is_none() => refuse("has nothing to print", "give it `data` or `lines`"),
        (None, Some(_)) if exhibit.columns.iter().flatten().skip(1).any(|column| lacks_formula(&column)) => {
            refuse("has no data, and a column with no formula", "only its first column, of labels, can do without one")
        }
        (Some(source), None) => reader.within("data", |reader| Data::read(source, exhibit, reader)).map(Some),
        (None, Some(RowLabels::Listed(labels))) => {
            let rows = Rc::new(listed_rows(labels, reader)?);
            let like = DataColumn { key: Key::of("label"), heading: String::new(), listed: None, cells: Vec::new() };
            Some(Some(labels_alone(exhibit, rows, &like)))
        }
        (None, _) => Some(None),
    }
}

fn listed_rows(labels: &[Name], reader: &mut Reader) -> Option<Rows> {
    if let Some(label) = labels.get(MOST_ROWS) {
        return refuse(
            &label.place,
            format!("an exhibit goes past the limit of {MOST_ROWS} rows"),
            "list fewer",
            reader,
        );
    }
    let own = reader.keys_of(&labels.iter().map(|label| label.typed.as_str()).collect::<Vec<_>>());
    let key = |(label, own): (&Name, Key)| {
        let plain = Node::scalar(&label.typed, label.place.clone()).plain_form();
        plain.map_or_else(|| own.to_string(), |form| slug(&form))
    };
    let keys: Vec<String> = labels.iter().zip(own).map(key).collect();
    let mut seen = HashSet::new();
    if let Some(second) = keys.iter().position(|key| !seen.insert(key)) {
        let first = keys.iter().position(|key| *key == keys[second])?;
        return reader.fail(repeated(&labels[second].typed, &labels[first].place, &labels[second].place));
    }
    Some(Rows::new(keys.into(), labels.iter().map(|label| rows::label(&label.typed)).collect()))
}

/// The data of the exhibit whose rows another takes, through any that take them in turn.
fn rows_like<'d, 'a>(
    name: &Name,
    exhibits: &[Named<ExhibitInputs>],
    data: &'d [Option<Data<'a>>],
    reader: &mut Reader,
) -> Option<&'d Data<'a>> {
    let mut next = name;
    for _ in exhibits {
        let exhibit = next.find("exhibit", exhibits, |exhibit| &exhibit.key, reader)?;
        match (exhibits.iter().zip(data).find(|(other, _)| other.key == exhibit.key), &exhibit.rows) {
            (Some((_, Some(data))), _) => return Some(data),
            (_, Some(RowLabels::Like(name))) => next = name,
            _ => break,
        }
    }
    refuse(&name.place, format!("the exhibit `{}` has no rows of its own", name.typed), "name one with `data`", reader)
}

/// Rows with no data but their labels, which are named like another's unless the exhibit lists them.
fn labels_alone<'a>(exhibit: &'a Named<ExhibitInputs>, rows: Rc<Rows>, like: &DataColumn) -> Data<'a> {
    let listed = exhibit.columns.iter().flatten().next().filter(|column| column.formula.is_none());
    let is_free = exhibit.columns.iter().flatten().all(|column| column.key != like.key);
    let key =
        listed.map_or_else(|| if is_free { like.key.clone() } else { Key::of("label") }, |column| column.key.clone());
    let usual = || like.listed.and_then(|column| column.heading.clone()).unwrap_or_else(|| like.heading.clone());
    let heading = listed.map_or_else(usual, |column| column.typed.clone());
    let cells = rows.labels.iter().map(|label| Given::Value(Value::Text(label.clone()), None)).collect();
    Data { rows, columns: vec![DataColumn { key, heading, listed, cells }], unlisted: Vec::new() }
}
