//! The exhibits that a filing defines for itself, and the formulas that stand for its inputs.

mod build;
mod data;
mod formats;
mod inputs;
mod layout;
mod names;
mod outside;
mod results;
mod rounds;
mod rows;
mod sheet;
mod work;

use std::cell::RefCell;
use std::rc::Rc;

pub use inputs::{NumberFormat, OwnExhibits, Phrase, Prose};
use names::Meaning;
use outside::Found;
use results::Results;
pub use rounds::Rounds;
use rows::Rows;
use sheet::{Address, CellId, ColumnId, Halt, Home, Sheet, State};

use crate::diagnostic::Diagnostic;
use crate::document::{Facts, OwnExhibit};
use crate::draft::Work;
use crate::draft::evidence::{Evidence, Matter};
use crate::figure::{Figure, Format};
use crate::formula::{Unit, Value};
use crate::input::{Answer, Fields, LabelledColumn, Names, Node, Reader, Typed};

/// A filing's own exhibits, while the rest of it is read and calculated.
pub struct Exhibits {
    inputs: OwnExhibits,
    sheet: Rc<RefCell<Sheet>>,
}

/// How far the kind's own calculation went.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reached {
    End,
    /// It stopped at an error, so some of its figures are missing.
    Error,
}

impl Exhibits {
    /// Reads the exhibits, and lets the formulas among the inputs that follow name their figures.
    pub fn read(node: &Node, rounds: &mut Rounds, reader: &mut Reader) -> Option<Self> {
        let inputs = OwnExhibits::read_fields(node, reader)?;
        let mut sheet =
            reader.within("exhibits", |reader| Sheet::of(inputs.exhibits.as_deref().unwrap_or_default(), reader))?;
        sheet.rounding = Some(reader.rounding);
        sheet.outside.expected = rounds.take_expected();
        sheet.errors.drain(..).for_each(|error| reader.report(error));
        let sheet = Rc::new(RefCell::new(sheet));
        reader.names = Some(sheet.clone());
        Some(Self { inputs, sheet })
    }

    /// Works out what is left, now that the kind's figures are known, and adds the exhibits' tables to its own.
    pub fn finish(
        self,
        work: &mut Work,
        facts: &Facts,
        reached: Reached,
        rounds: &mut Rounds,
        reader: &mut Reader,
    ) -> Option<Vec<OwnExhibit>> {
        reader.names = None;
        let sheet = &mut *self.sheet.borrow_mut();
        if sheet.cells.is_empty() {
            return Some(Vec::new());
        }
        let results = Results::gather(&work.tables, facts);
        rounds.conclude(sheet, &results, reached, reader)?;
        sheet.settle_all();
        sheet.errors.drain(..).for_each(|error| reader.report(error));
        sheet.refuse_taken_ids(work, &results, reader);
        if reader.has_errors() {
            return None;
        }
        self.add_evidence(sheet, work);
        let exhibits = sheet.exhibits.iter().enumerate();
        work.tables.extend(exhibits.clone().flat_map(|(id, _)| sheet.tables(id)));
        Some(exhibits.map(|(id, exhibit)| OwnExhibit { id: exhibit.key.to_string(), facts: sheet.facts(id) }).collect())
    }

    /// Tells `check` of each line that is selected.
    fn add_evidence(&self, sheet: &Sheet, work: &mut Work) {
        for (inputs, exhibit) in self.inputs.exhibits.iter().flatten().zip(&sheet.exhibits) {
            for (inputs, line) in inputs.lines.iter().flatten().zip(&exhibit.lines) {
                let cell = &sheet.cells[line.cell];
                if let (Some(node), Some(figure), Some(format)) = (&inputs.selected, cell.figure(), cell.format) {
                    let matter =
                        Matter::Judgment { selected: figure.shown(format), has_reason: inputs.reason.is_some() };
                    work.evidence.push(Evidence::new(
                        format!("\"{}\" in {}", line.label, exhibit.title),
                        &node.place,
                        matter,
                    ));
                }
            }
        }
    }
}

impl Sheet {
    /// Works out every cell and gives it a format. Text comes last, so that it quotes a figure as that is printed.
    fn settle_all(&mut self) {
        for cell in &mut self.cells {
            if matches!(cell.state, State::Halted(Halt::Awaited)) {
                cell.state = State::Pending;
            }
        }
        self.columns.iter_mut().for_each(|column| column.whole = None);
        (0..self.columns.len()).for_each(|column| drop(self.settle_and_format(column)));
        let totals: Vec<[CellId; 2]> =
            self.columns.iter().filter_map(|column| Some([column.total?, column.first])).collect();
        for [total, first] in totals {
            self.settle(total);
            self.cells[total].format = self.cells[total].format.or(self.cells[first].format);
            self.fill_formats(&[total]);
        }
        let cells = |is_wanted: fn(Address) -> bool| {
            (0..self.cells.len()).filter(|cell| is_wanted(self.cells[*cell].address)).collect::<Vec<_>>()
        };
        for cell in [cells(|it| matches!(it, Address::Line(..))), cells(|it| matches!(it, Address::Quote))].concat() {
            self.settle(cell);
            self.fill_formats(&[cell]);
        }
    }

    fn settle_and_format(&mut self, id: ColumnId) -> Result<LabelledColumn, Halt> {
        let column = self.settle_column(id)?;
        let cells: Vec<CellId> = self.columns[id].cells().collect();
        self.fill_formats(&cells);
        let labels = &self.columns[self.exhibits[self.columns[id].exhibit].columns[0]];
        Ok(LabelledColumn {
            is_line: false,
            column,
            corner: labels.heading.clone(),
            labels: labels.cells().map(|cell| self.printed(cell).line().plain()).collect(),
            format: cells.iter().find_map(|cell| self.cells[*cell].format).unwrap_or(Format::WHOLE),
        })
    }

    /// A line as a column of one row. Any other cell is none.
    fn settle_line(&mut self, cell: CellId) -> Result<Option<LabelledColumn>, Halt> {
        let Address::Line(exhibit, line) = self.cells[cell].address else { return Ok(None) };
        self.settle(cell);
        self.fill_formats(&[cell]);
        let value = match &self.cells[cell].state {
            State::Done(value) => value.clone(),
            State::Halted(halt) => return Err(*halt),
            State::Pending | State::Working => return Err(Halt::Failed),
        };
        let label = &self.exhibits[exhibit].lines[line].label;
        Ok(Some(LabelledColumn {
            is_line: true,
            column: Rows::new(["value".to_owned()].into(), vec![rows::label(label)]).column(vec![value]),
            corner: String::new(),
            labels: vec![label.clone()],
            format: self.cells[cell].format.unwrap_or(Format::WHOLE),
        }))
    }

    /// Refuses an exhibit whose figures would have the ids of the kind's own.
    fn refuse_taken_ids(&self, work: &Work, results: &Results, reader: &mut Reader) {
        for exhibit in &self.exhibits {
            let in_columns =
                exhibit.columns.iter().map(|id| &self.columns[*id]).flat_map(|it| it.cells().chain(it.total));
            let mut cells = in_columns.chain(exhibit.lines.iter().map(|line| line.cell));
            if work.tables.iter().any(|table| exhibit.key.is(&table.id))
                || cells.any(|cell| results.has_figure(&self.id(cell)))
            {
                let message = format!("this kind of filing has figures of its own under the name `{}`", exhibit.key);
                reader.report(Diagnostic::error(message).at(&exhibit.place).hint("give the exhibit another name"));
            }
        }
    }

    fn halted<T>(&mut self, halt: Halt) -> Answer<T> {
        match halt {
            Halt::Awaited => Answer::Awaited,
            Halt::Failed => Answer::Failed(std::mem::take(&mut self.errors)),
        }
    }

    fn refuse<T>(&mut self, formula: &Typed, message: &str, hint: &str) -> Answer<T> {
        self.errors.push(formula.is_wrong(message.to_owned(), hint));
        self.halted(Halt::Failed)
    }
}

impl Names for Sheet {
    fn figure(&mut self, formula: &Typed) -> Answer<(Figure, Option<Format>)> {
        let rule = self.add_rule(formula.clone(), Home::Input, None);
        self.resolve(rule);
        let cell = self.add_computed(Address::Input, rule, None);
        if let [Meaning::Cell(named)] = self.rules[rule].meanings[..] {
            self.settle(named);
            if matches!(self.cells[named].address, Address::Line(..)) && self.cells[named].unit != Unit::Plain {
                self.fill_formats(&[named]);
            }
        }
        self.settle(cell);
        match self.cells[cell].state {
            State::Done(Value::Number(figure)) => Answer::Known((figure, self.cells[cell].format)),
            State::Halted(halt) => self.halted(halt),
            _ => self.refuse(
                formula,
                "the formula gives text or an empty cell, where a number is needed",
                "make it give one",
            ),
        }
    }

    fn column(&mut self, formula: &Typed) -> Answer<LabelledColumn> {
        let rule = self.add_rule(formula.clone(), Home::Input, None);
        self.resolve(rule);
        let is_one_name = formula.formula.is_a_name() && formula.formula.names.iter().all(|name| !name.is_looked_up);
        let found = match self.rules[rule].meanings.first().cloned().filter(|_| is_one_name) {
            _ if self.rules[rule].is_wrong => Err(Halt::Failed),
            Some(Meaning::Column(column)) => self.settle_and_format(column).map(Some),
            Some(Meaning::Cell(cell)) => self.settle_line(cell),
            Some(Meaning::Outside(name)) => self.outside.ask(&name).map(|found| match found {
                Found::Column(outside) => Some(outside.whole.clone()),
                Found::Figure(..) => None,
            }),
            _ => Ok(None),
        };
        match found {
            Ok(Some(column)) => Answer::Known(column),
            Ok(None) => self.refuse(formula, "a column or a line is needed here", "name one, as `exhibit.column`"),
            Err(halt) => self.halted(halt),
        }
    }

    fn is_provisional(&self) -> bool {
        !self.outside.early.is_empty()
    }
}
