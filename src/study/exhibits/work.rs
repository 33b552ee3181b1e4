//! Working out the cells, each after those that it needs.

use std::rc::Rc;

use super::formats::fitting;
use super::names::{Meaning, as_name};
use super::outside::{Found, OutsideColumn};
use super::rows::Rows;
use super::sheet::{Address, CellId, ColumnId, Halt, RuleId, Sheet, State};
use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, Format, Record};
use crate::formula::{self, Mistake, NameId, Scope, Stop, Text, Value};
use crate::input::{Key, Typed};

/// The most steps in a filing that has formulas.
const MOST_STEPS: usize = 3_000_000;
/// How many of one formula's rows are reported, where many fail.
const MOST_REPORTED: usize = 5;
/// How many members of a circle are listed.
const MOST_LISTED: usize = 12;

/// A cell that is being worked out, with the cells that it has yet to wait for.
struct Waiting {
    cell: CellId,
    needs: Vec<CellId>,
}

/// Why a run of a formula gave no value, where the formula is not at fault.
enum Pause {
    Needs(Vec<CellId>),
    Halted(Halt),
}

/// The error for figures that each need the next, and the last the first.
pub fn circle(names: &[String]) -> Diagnostic {
    let mut listed: Vec<String> = names.iter().take(MOST_LISTED).map(|name| format!("`{name}`")).collect();
    if names.len() > MOST_LISTED {
        listed.push(format!("{} more", names.len() - MOST_LISTED));
    }
    let first = listed.first().cloned().unwrap_or_default();
    let message = match names.len() {
        1 => format!("{first} needs itself"),
        _ => format!("these figures go in a circle, each needing the next: {} -> {first}", listed.join(" -> ")),
    };
    Diagnostic::error(message).hint("change one of the formulas, so that no figure rests on itself")
}

impl Sheet {
    /// Works out a cell, and first whatever it needs. No chain is too long, since nothing here calls itself.
    pub fn settle(&mut self, cell: CellId) {
        let mut path: Vec<Waiting> = Vec::new();
        let mut next = Some(cell);
        loop {
            match next.map(|cell| (cell, &self.cells[cell].state)) {
                Some((cell, State::Pending)) => {
                    self.cells[cell].state = State::Working;
                    path.push(Waiting { cell, needs: Vec::new() });
                }
                Some((cell, State::Working)) => {
                    let start = path.iter().position(|waiting| waiting.cell == cell).unwrap_or(0);
                    self.break_circle(&path.drain(start..).map(|waiting| waiting.cell).collect::<Vec<_>>());
                }
                _ => {}
            }
            let Some(waiting) = path.last_mut() else { return };
            next = waiting.needs.pop();
            if next.is_none() {
                match self.attempt(waiting.cell) {
                    Err(Pause::Needs(cells)) => waiting.needs = cells,
                    outcome => {
                        let halt = |pause| if let Pause::Halted(halt) = pause { halt } else { Halt::Failed };
                        self.cells[waiting.cell].state =
                            outcome.map_or_else(|pause| State::Halted(halt(pause)), State::Done);
                        path.pop();
                    }
                }
            }
        }
    }

    fn break_circle(&mut self, cells: &[CellId]) {
        let mut error = circle(&cells.iter().map(|cell| self.id(*cell)).collect::<Vec<_>>());
        let mut rules: Vec<RuleId> = Vec::new();
        for cell in cells {
            self.cells[*cell].state = State::Halted(Halt::Failed);
            rules.extend(self.cells[*cell].rule.filter(|rule| rules.len() < MOST_REPORTED && !rules.contains(rule)));
        }
        for rule in rules {
            self.rules[rule].is_wrong = true;
            error = error.at(&self.rules[rule].typed.place);
        }
        self.errors.push(error);
    }

    /// Runs a cell's formula once.
    fn attempt(&mut self, cell: CellId) -> Result<Value<Figure>, Pause> {
        let Some(rule) = self.cells[cell].rule.filter(|rule| !self.rules[*rule].is_wrong) else {
            return Err(Pause::Halted(Halt::Failed));
        };
        let typed = self.rules[rule].typed.clone();
        let mut aggregates = std::mem::take(&mut self.rules[rule].aggregates);
        let address = self.cells[cell].address;
        let mut run = Run { sheet: self, rule, address, pause: Pause::Halted(Halt::Failed), format: None };
        let outcome = typed.formula.run(&mut run, &mut aggregates);
        let Run { pause, format, .. } = run;
        self.rules[rule].aggregates = aggregates;
        match outcome {
            Ok(value) => {
                let named = format.filter(|_| typed.formula.is_a_name());
                self.cells[cell].format = self.cells[cell].format.or(named);
                self.cells[cell].unit = self.unit_of(rule);
                Ok(self.result(value, cell, &typed, self.rules[rule].round))
            }
            Err(Stop::Unanswered) => Err(pause),
            Err(Stop::Wrong(mistake)) => {
                self.rules[rule].is_wrong = true;
                self.errors.push(typed.error(&mistake));
                Err(Pause::Halted(Halt::Failed))
            }
            Err(Stop::Undefined(mistake)) => {
                self.note_undefined(*mistake, cell, rule);
                Err(Pause::Halted(Halt::Failed))
            }
        }
    }

    /// A cell's value, rounded and entered into the record where it is a figure of an exhibit.
    fn result(&self, value: Value<Figure>, cell: CellId, typed: &Typed, round: Option<u8>) -> Value<Figure> {
        match (value, self.cells[cell].address) {
            (Value::Number(figure), Address::Row(..) | Address::Total(_) | Address::Line(..)) => {
                let round = round.or_else(|| self.rounding?.places(self.cells[cell].format?));
                let figure = round.map_or(figure, |places| figure.round(places));
                let format =
                    self.cells[cell].format.unwrap_or_else(|| fitting(&[figure], round, self.cells[cell].unit));
                Value::Number(typed.result(figure, format).called(self.id(cell)))
            }
            (value, _) => value,
        }
    }

    fn note_undefined(&mut self, mut mistake: Mistake, cell: CellId, rule: RuleId) {
        let mut label_place = None;
        match self.cells[cell].address {
            Address::Row(column, row) => {
                let column = &self.columns[column];
                let exhibit = &self.exhibits[column.exhibit];
                mistake.message += &format!(", in the row `{}` of `{}`", column.rows.labels[row].words, exhibit.key);
                let given = exhibit.columns.iter().map(|column| &self.cells[self.columns[*column].first + row]);
                label_place =
                    given.filter(|cell| cell.rule.is_none()).find_map(|cell| cell.figure()).map(Figure::place);
            }
            Address::Total(_) => mistake.message += ", in the total row",
            _ => {}
        }
        let rule = &mut self.rules[rule];
        rule.failures += 1;
        if rule.failures <= MOST_REPORTED {
            self.errors.push(label_place.iter().fold(rule.typed.error(&mistake), |error, place| error.at(place)));
        }
    }

    /// All the values of a column, once each has been worked out.
    fn whole_column(&mut self, id: ColumnId) -> Result<Rc<formula::Column<Figure>>, Pause> {
        let column = &self.columns[id];
        if let Some(known) = &column.whole {
            return known.clone().map_err(Pause::Halted);
        }
        let is_open = |cell: &CellId| matches!(self.cells[*cell].state, State::Pending | State::Working);
        let needs: Vec<CellId> = column.cells().rev().filter(is_open).collect();
        if !needs.is_empty() {
            return Err(Pause::Needs(needs));
        }
        let values = self.cells[column.cells()].iter().map(|cell| match &cell.state {
            State::Done(value) => Ok(value.clone()),
            State::Halted(halt) => Err(*halt),
            State::Pending | State::Working => Err(Halt::Failed),
        });
        let whole = values.collect::<Result<_, _>>().map(|values| column.rows.column(values));
        self.columns[id].whole.insert(whole).clone().map_err(Pause::Halted)
    }

    /// Works out a whole column.
    pub fn settle_column(&mut self, column: ColumnId) -> Result<Rc<formula::Column<Figure>>, Halt> {
        self.columns[column].cells().for_each(|cell| self.settle(cell));
        self.whole_column(column).map_err(|pause| if let Pause::Halted(halt) = pause { halt } else { Halt::Failed })
    }
}

/// One run of a formula for one cell.
struct Run<'a> {
    sheet: &'a mut Sheet,
    rule: RuleId,
    address: Address,
    /// Why it last gave no answer.
    pause: Pause,
    /// The format of the figure that it last gave.
    format: Option<Format>,
}

type Answered<T> = Result<T, Stop>;

impl Run<'_> {
    fn pause<T>(&mut self, pause: Pause) -> Answered<T> {
        self.pause = pause;
        Err(Stop::Unanswered)
    }

    fn mistake(&self, name: NameId, message: String, hint: String) -> Box<Mistake> {
        Mistake::new(&self.sheet.rules[self.rule].typed.formula.names[name].span, message, hint).into()
    }

    fn written(&self, name: NameId) -> &str {
        let formula = &self.sheet.rules[self.rule].typed.formula;
        formula.text().get(formula.names[name].span.clone()).unwrap_or_default()
    }

    fn meaning(&self, name: NameId) -> Meaning {
        self.sheet.rules[self.rule].meanings[name].clone()
    }

    /// The formula's own rows, and the one that lies `shift` from its cell.
    fn own_row(&self, shift: isize) -> Option<(&Rows, usize)> {
        let Address::Row(column, row) = self.address else { return None };
        let rows = &self.sheet.columns[column].rows;
        Some((rows, row.checked_add_signed(shift).filter(|row| *row < rows.count())?))
    }

    fn cell(&mut self, cell: CellId) -> Answered<Value<Figure>> {
        self.format = self.sheet.cells[cell].format;
        match &self.sheet.cells[cell].state {
            State::Done(value) => Ok(value.clone()),
            State::Halted(halt) => self.pause(Pause::Halted(*halt)),
            State::Pending | State::Working => self.pause(Pause::Needs(vec![cell])),
        }
    }

    fn outside(&mut self, name: &str) -> Answered<Found> {
        self.sheet.outside.ask(name).or_else(|halt| self.pause(Pause::Halted(halt)))
    }

    fn outside_cell(&mut self, column: &OutsideColumn, row: usize) -> Value<Figure> {
        self.format = column.formats[row];
        column.whole.column.values[row].clone()
    }

    /// The row among `rows` that has some label.
    fn row_labelled(&self, name: NameId, rows: &Rows, label: &Text) -> Answered<usize> {
        rows.labelled(label).ok_or_else(|| {
            let message = format!("`{}` has no row `{}`", self.written(name), label.words);
            Stop::Undefined(self.mistake(name, message, rows.suggest(&label.words)))
        })
    }

    /// The row among `rows` that has the label of the formula's own.
    fn same_row(&self, name: NameId, rows: &Rows, shift: isize) -> Answered<usize> {
        match self.own_row(shift) {
            Some((own, row)) if std::ptr::eq(own, rows) => Ok(row),
            Some((own, row)) => self.row_labelled(name, rows, &own.labels[row]),
            None => {
                let whole = self.written(name);
                let (table, column) = whole.rsplit_once('.').unwrap_or(("this", whole));
                let last = as_name(rows.keys.last().map_or("row", String::as_str));
                let hint = format!("write `sum({whole})` or the like, or name a row, as in `{table}.{last}.{column}`");
                Err(Stop::Wrong(self.mistake(
                    name,
                    format!("`{whole}` is a whole column, where one figure is needed"),
                    hint,
                )))
            }
        }
    }
}

impl Scope for Run<'_> {
    type Number = Figure;

    fn value(&mut self, name: NameId, shift: isize) -> Answered<Value<Figure>> {
        if Record::so_far(Record::size) > MOST_STEPS {
            let message = format!("the formulas go past the limit of {MOST_STEPS} steps");
            return Err(Stop::Wrong(self.mistake(name, message, "move a sum that every row repeats to a line".into())));
        }
        match self.meaning(name) {
            Meaning::Cell(cell) => self.cell(cell),
            Meaning::SameRow(column) | Meaning::Column(column) => {
                let column = &self.sheet.columns[column];
                match self.same_row(name, &column.rows, shift) {
                    Err(Stop::Undefined(_)) if self.sheet.rules[self.rule].takes_blanks => Ok(Value::Blank),
                    row => self.cell(column.first + row?),
                }
            }
            Meaning::Outside(outside) => match self.outside(&outside)? {
                Found::Figure(shown, _) => {
                    self.format = Some(shown.format);
                    Ok(Value::Number(shown.figure))
                }
                Found::Column(column) => Ok(self.outside_cell(&column, self.same_row(name, &column.rows, shift)?)),
            },
        }
    }

    fn column(&mut self, name: NameId) -> Answered<Option<Rc<formula::Column<Figure>>>> {
        match self.meaning(name) {
            Meaning::Cell(_) | Meaning::SameRow(_) => Ok(None),
            Meaning::Column(column) => self.sheet.whole_column(column).map(Some).or_else(|pause| self.pause(pause)),
            Meaning::Outside(outside) => Ok(match self.outside(&outside)? {
                Found::Column(column) => Some(column.whole.column.clone()),
                Found::Figure(..) => None,
            }),
        }
    }

    fn look_up(&mut self, name: NameId, label: &Text) -> Answered<Value<Figure>> {
        let outside = match self.meaning(name) {
            Meaning::Column(column) => {
                let column = &self.sheet.columns[column];
                return self.cell(column.first + self.row_labelled(name, &column.rows, label)?);
            }
            Meaning::Outside(outside) => Some(self.outside(&outside)?),
            Meaning::Cell(_) | Meaning::SameRow(_) => None,
        };
        let Some(Found::Column(column)) = outside else {
            let message = format!("`{}` is one figure, and has no rows", self.written(name));
            return Err(Stop::Wrong(self.mistake(name, message, "write `table[label].column`".into())));
        };
        Ok(self.outside_cell(&column, self.row_labelled(name, &column.rows, label)?))
    }

    fn is_by_row(&self, name: NameId) -> bool {
        matches!(self.sheet.rules[self.rule].meanings[name], Meaning::SameRow(_))
    }

    fn has_row(&self, shift: isize) -> bool {
        self.own_row(shift).is_some()
    }

    fn is_same(&self, one: &str, other: &str) -> bool {
        Key::of(one).is(other)
    }
}
