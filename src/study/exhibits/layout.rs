//! The exhibits as tables, with each formula printed from the one that was run.

use super::inputs::Phrase;
use super::names::Meaning;
use super::sheet::{Address, CellId, ColumnId, Exhibit, ExhibitId, Home, Quoting, Rule, Sheet, State};
use crate::document::{self, Cell, Fact, Facts, Line, Note, Piece, Row, RowKind, Table, facts};
use crate::figure::Format;
use crate::formula::{Part, Value};

/// A longer formula goes under its table, and not in a column's heading.
const LONGEST_IN_HEADING: usize = 36;

/// Gives the footnotes of one exhibit their letters.
#[derive(Default)]
struct Letters(usize);

impl Letters {
    fn note(&mut self, text: Line, table: &mut Table) -> String {
        let mark = document::letter(self.0);
        self.0 += 1;
        table.notes.push(Note { mark: mark.clone(), text });
        mark
    }
}

fn unmarked(text: Line) -> Note {
    Note { mark: String::new(), text }
}

impl Sheet {
    /// An exhibit's table of columns and its table of lines. It has one of them or both.
    pub fn tables(&self, id: ExhibitId) -> Vec<Table> {
        let exhibit = &self.exhibits[id];
        let mut letters = Letters::default();
        let mut tables = Vec::new();
        if !exhibit.columns.is_empty() {
            tables.push(self.table_of_columns(id, &mut letters));
        }
        if !exhibit.lines.is_empty() {
            tables.push(self.table_of_lines(id, &mut letters));
        }
        if let Some(last) = tables.last_mut() {
            last.notes.extend(exhibit.notes.iter().map(|note| unmarked(self.line(note))));
        }
        if let Some(first) = tables.first_mut() {
            first.title = exhibit.title.as_str().into();
        }
        tables
    }

    /// What the template of an exhibit is told of it.
    pub fn facts(&self, id: ExhibitId) -> Facts {
        let Exhibit { key, title, subtitle, text, landscape, .. } = &self.exhibits[id];
        let text = Fact::list(text.iter().map(|paragraph| Fact::Line(self.line(paragraph))));
        facts! { key: key, title: title, subtitle: subtitle.as_ref(), text: text, landscape: *landscape }
    }

    fn line(&self, text: &Quoting) -> Line {
        text.iter().fold(Line::default(), |line, phrase| match phrase {
            Phrase::Words(words) => line.and(words),
            Phrase::Quoted(cell) => line.and(self.printed(*cell).line()),
        })
    }

    pub fn printed(&self, cell: CellId) -> Cell {
        let cell = &self.cells[cell];
        match (&cell.state, cell.format) {
            (State::Done(Value::Number(figure)), format) => figure.shown(format.unwrap_or(Format::WHOLE)).into(),
            (State::Done(Value::Text(text)), format) => format
                .zip(text.number)
                .map_or_else(|| text.words.to_string(), |(format, number)| format.text(number))
                .into(),
            _ => Cell::default(),
        }
    }

    fn table_of_columns(&self, id: ExhibitId, letters: &mut Letters) -> Table {
        let exhibit = &self.exhibits[id];
        let columns = || exhibit.columns.iter().map(|column| &self.columns[*column]);
        let row = |key: &str, kind: RowKind, cells: Vec<Cell>| Row { key: key.to_owned(), kind, cells, change: None };
        let keys = columns().take(1).flat_map(|labels| labels.rows.keys.iter().enumerate());
        let body =
            keys.map(|(at, key)| row(key, RowKind::Body, columns().map(|it| self.printed(it.first + at)).collect()));
        let mut table =
            Table { id: exhibit.key.to_string(), rows: body.collect(), label_columns: 1, ..Table::default() };
        if columns().any(|column| column.total.is_some()) {
            let mut cells: Vec<Cell> =
                columns().map(|column| column.total.map(|cell| self.printed(cell)).into()).collect();
            cells[0] = exhibit.total.as_str().into();
            table.rows.push(row("total", RowKind::Total, cells));
        }
        table.numbered = !exhibit.lines.is_empty() || self.rules.iter().any(|rule| self.cites_a_column_of(rule, id));
        exhibit.columns.iter().for_each(|column| self.add_heading(*column, &mut table, letters));
        table
    }

    fn cites_a_column_of(&self, rule: &Rule, exhibit: ExhibitId) -> bool {
        let column = |meaning: &Meaning| match meaning {
            Meaning::SameRow(column) | Meaning::Column(column) => Some(*column),
            Meaning::Cell(cell) => match self.cells[*cell].address {
                Address::Row(column, _) | Address::Total(column) => Some(column),
                _ => None,
            },
            Meaning::Outside(_) => None,
        };
        rule.home == Home::Column(exhibit)
            || rule.meanings.iter().filter_map(column).any(|it| self.columns[it].exhibit == exhibit)
    }

    /// Adds a column's heading, with its formula there or under the table.
    fn add_heading(&self, id: ColumnId, table: &mut Table, letters: &mut Letters) {
        let column = &self.columns[id];
        let number = self.column_number(id);
        let mut printed = document::Column {
            key: column.key.to_string(),
            heading: column.heading.as_str().into(),
            group: column.group.clone(),
            ..document::Column::default()
        };
        let mut under = |start: String, formula: Line| table.notes.push(unmarked(Line::from(start).and(formula)));
        if column.rule.is_some() {
            let formula = self.formula(column.first, false);
            let is_plain = formula.0.iter().all(|span| matches!(span.piece, Piece::Words(_)));
            match is_plain && formula.plain().chars().count() <= LONGEST_IN_HEADING {
                true => printed.formula = Some(self.formula(column.first, true).plain()),
                false => under(format!("({number}) = "), formula),
            }
        }
        for cell in column.cells().filter(|cell| column.rule.is_none() && self.cells[*cell].rule.is_some()) {
            under(
                format!("({number}) for {} = ", column.rows.labels[cell - column.first].words),
                self.formula(cell, false),
            );
        }
        if let Some(total) = column.total.filter(|total| !self.is_plain_total(*total, id)) {
            under(
                format!("{} = ", self.total_of(id, format!("({number})").into()).plain()),
                self.formula(total, false),
            );
        }
        if let Some(note) = &column.note {
            printed.heading = printed.heading.and(Piece::Mark(letters.note(self.line(note), table)));
        }
        table.columns.push(printed);
    }

    /// Whether a total is what a reader would take it for: the column's sum, or its formula on the other totals.
    fn is_plain_total(&self, total: CellId, column: ColumnId) -> bool {
        let is_repeated =
            self.cells[total].rule.is_some_and(|rule| matches!(self.rules[rule].home, Home::ColumnOnTotals(_)));
        is_repeated || self.formula(total, false).plain() == format!("sum of ({})", self.column_number(column))
    }

    fn table_of_lines(&self, id: ExhibitId, letters: &mut Letters) -> Table {
        let exhibit = &self.exhibits[id];
        let mut table = Table::list(exhibit.key.to_string());
        for (number, line) in (exhibit.columns.len() + 1..).zip(&exhibit.lines) {
            let mut label = Line::from(format!("({number}) {}", line.label));
            if self.cells[line.cell].rule.is_some_and(|rule| !self.rules[rule].typed.formula.is_a_value()) {
                label = label.and(" = ").and(self.formula(line.cell, false));
            }
            let mut label = Cell::from(label);
            label.marks = line.notes.iter().map(|note| letters.note(self.line(note), &mut table)).collect();
            table = table.line(&line.key, label, self.printed(line.cell));
        }
        table
    }

    /// The words for a column's cell in the total row.
    fn total_of(&self, column: ColumnId, number: Line) -> Line {
        let label = &self.exhibits[self.columns[column].exhibit].total;
        number.and(format!(" for \u{201c}{label}\u{201d}"))
    }

    fn column_number(&self, column: ColumnId) -> usize {
        column - self.exhibits[self.columns[column].exhibit].columns[0] + 1
    }

    /// A cell's formula. In a heading, the table itself numbers the columns whose keys are in braces.
    fn formula(&self, cell: CellId, is_in_heading: bool) -> Line {
        let Some(rule) = self.cells[cell].rule.map(|rule| &self.rules[rule]) else { return Line::default() };
        let part = |line: Line, part: Part| match part {
            Part::Words(words) => line.and(words),
            Part::Name(name) => line.and(self.cited(&rule.meanings[name], rule.home, is_in_heading)),
        };
        let line = rule.typed.formula.printed().into_iter().fold(Line::default(), part);
        // A reader takes a figure to be rounded as it is printed, and must be told where it is rounded further.
        let finest = |places: u8| 0.3 * 10f64.powi(-i32::from(places));
        let shows_more = |(places, format): (u8, Format)| format.displayed(finest(places)) != 0.0;
        line.and(if rule.round.zip(self.cells[cell].format).is_some_and(shows_more) { ", rounded" } else { "" })
    }

    /// The words for a name: the number of a column or a line, after its exhibit if that is another.
    fn cited(&self, meaning: &Meaning, home: Home, is_in_heading: bool) -> Line {
        let exhibit = |id: ExhibitId| match home.exhibit() == Some(id) {
            true => Line::default(),
            false => Line::from(Piece::table(&self.exhibits[id].key)).and(" "),
        };
        let column = |id: ColumnId| match is_in_heading {
            true => Line::from(format!("{{{}}}", self.columns[id].key)),
            false => exhibit(self.columns[id].exhibit).and(format!("({})", self.column_number(id))),
        };
        match meaning {
            Meaning::SameRow(id) | Meaning::Column(id) => column(*id),
            Meaning::Outside(name) => {
                self.outside.found.iter().find_map(|found| found.get(name)).map(|it| it.words()).unwrap_or_default()
            }
            Meaning::Cell(cell) => match self.cells[*cell].address {
                Address::Row(id, row) => column(id).and(format!(
                    " for {}",
                    self.printed(self.columns[self.exhibits[self.columns[id].exhibit].columns[0]].first + row)
                        .line()
                        .plain()
                )),
                Address::Total(id) => self.total_of(id, column(id)),
                Address::Line(id, line) => exhibit(id).and(format!("({})", self.exhibits[id].columns.len() + line + 1)),
                Address::Quote | Address::Input => Line::default(),
            },
        }
    }
}
