//! A filing's own exhibits as cells, each of which holds a value or has a formula.

use std::rc::Rc;

use super::inputs::Phrase;
use super::names::Meaning;
use super::outside::Outside;
use super::rows::Rows;
use crate::diagnostic::{Diagnostic, Place};
use crate::figure::{Figure, Format};
use crate::formula::{self, Aggregates, Unit, Value};
use crate::input::{Key, Typed};

/// Positions in the lists of a [`Sheet`].
pub type ExhibitId = usize;
pub type ColumnId = usize;
pub type CellId = usize;
pub type RuleId = usize;

/// Text whose figures are cells.
pub type Quoting = Vec<Phrase<CellId>>;

/// All of a filing's own exhibits, and the formulas that stand for its other inputs.
#[derive(Default)]
pub struct Sheet {
    pub rounding: Option<crate::input::Rounding>,
    pub exhibits: Vec<Exhibit>,
    pub columns: Vec<Column>,
    pub cells: Vec<Cell>,
    pub rules: Vec<Rule>,
    pub outside: Outside,
    /// What has been found wrong and has yet to be reported.
    pub errors: Vec<Diagnostic>,
}

pub struct Exhibit {
    pub key: Key,
    pub place: Place,
    pub title: String,
    pub subtitle: Option<String>,
    pub text: Vec<Quoting>,
    pub notes: Vec<Quoting>,
    pub landscape: bool,
    /// The labels come first. An exhibit of lines alone has none.
    pub columns: Vec<ColumnId>,
    /// The headings of its data that no column takes.
    pub unlisted: Vec<String>,
    /// The label of its total row.
    pub total: String,
    pub lines: Vec<NumberedLine>,
}

pub struct Column {
    pub exhibit: ExhibitId,
    pub key: Key,
    pub heading: String,
    pub group: Option<String>,
    pub note: Option<Quoting>,
    pub rows: Rc<Rows>,
    /// The cell of its first row, which those of the others follow.
    pub first: CellId,
    pub rule: Option<RuleId>,
    pub total: Option<CellId>,
    /// All of its values, or why it has none, once that is known.
    pub whole: Option<Result<Rc<formula::Column<Figure>>, Halt>>,
}

pub struct NumberedLine {
    pub key: Key,
    pub label: String,
    pub cell: CellId,
    pub notes: Vec<Quoting>,
}

pub struct Cell {
    pub address: Address,
    pub state: State,
    pub rule: Option<RuleId>,
    /// How it is printed, where the filing says or its data shows.
    pub format: Option<Format>,
    /// What its formula makes it a measure of.
    pub unit: Unit,
}

/// Where a cell stands.
#[derive(Clone, Copy)]
pub enum Address {
    Row(ColumnId, usize),
    Total(ColumnId),
    Line(ExhibitId, usize),
    /// It is a figure that some text quotes.
    Quote,
    /// It is one of the kind's inputs.
    Input,
}

pub enum State {
    Pending,
    /// It is waiting for other cells.
    Working,
    Done(Value<Figure>),
    Halted(Halt),
}

/// Why a cell has no value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Halt {
    /// It needs a figure that the kind has not worked out.
    Awaited,
    /// The reason has been noted.
    Failed,
}

/// A formula, which one cell or a whole column of them follows.
pub struct Rule {
    pub typed: Typed,
    pub home: Home,
    pub round: Option<u8>,
    /// What each of its names stands for.
    pub meanings: Vec<Meaning>,
    pub aggregates: Aggregates<Figure>,
    /// How many of its cells have failed.
    pub failures: usize,
    /// Whether it can give no value in any row.
    pub is_wrong: bool,
    /// Whether a row that another table lacks is empty, and no mistake.
    pub takes_blanks: bool,
}

/// Where a formula is written, which decides what a bare name means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    Column(ExhibitId),
    /// A column's formula that is run on the total row.
    ColumnOnTotals(ExhibitId),
    Total(ExhibitId),
    Line(ExhibitId),
    Input,
}

impl Home {
    pub fn exhibit(self) -> Option<ExhibitId> {
        match self {
            Self::Column(exhibit) | Self::ColumnOnTotals(exhibit) | Self::Total(exhibit) | Self::Line(exhibit) => {
                Some(exhibit)
            }
            Self::Input => None,
        }
    }
}

impl Column {
    /// A column of given values, with no note and no total.
    pub fn new(exhibit: ExhibitId, key: Key, heading: String, rows: &Rc<Rows>, first: CellId) -> Self {
        let rows = rows.clone();
        Self { exhibit, key, heading, rows, first, group: None, note: None, rule: None, total: None, whole: None }
    }

    pub fn cells(&self) -> std::ops::Range<CellId> {
        self.first..self.first + self.rows.count()
    }
}

impl Cell {
    /// Its figure, if it has been worked out and is one.
    pub fn figure(&self) -> Option<Figure> {
        if let State::Done(Value::Number(figure)) = self.state { Some(figure) } else { None }
    }
}

impl Sheet {
    /// Adds a formula. Its names are given their meanings later.
    pub fn add_rule(&mut self, typed: Typed, home: Home, round: Option<u8>) -> RuleId {
        let aggregates = Aggregates::default();
        self.rules.push(Rule {
            typed,
            home,
            round,
            meanings: Vec::new(),
            aggregates,
            failures: 0,
            is_wrong: false,
            takes_blanks: false,
        });
        self.rules.len() - 1
    }

    /// Adds a cell that follows a formula.
    pub fn add_computed(&mut self, address: Address, rule: RuleId, format: Option<Format>) -> CellId {
        self.cells.push(Cell { address, state: State::Pending, rule: Some(rule), format, unit: Unit::Plain });
        self.cells.len() - 1
    }

    /// Adds a cell that holds a value.
    pub fn add_given(&mut self, address: Address, value: Value<Figure>, format: Option<Format>) -> CellId {
        self.cells.push(Cell { address, state: State::Done(value), rule: None, format, unit: Unit::Plain });
        self.cells.len() - 1
    }

    /// The id of a cell's figure, or the key of the input that it is.
    pub fn id(&self, cell: CellId) -> String {
        let in_column =
            |column: &Column, row: &str| format!("{}.{row}.{}", self.exhibits[column.exhibit].key, column.key);
        match self.cells[cell].address {
            Address::Row(column, row) => in_column(&self.columns[column], &self.columns[column].rows.keys[row]),
            Address::Total(column) => in_column(&self.columns[column], "total"),
            Address::Line(exhibit, line) => {
                let exhibit = &self.exhibits[exhibit];
                format!("{}.{}.value", exhibit.key, exhibit.lines[line].key)
            }
            Address::Quote | Address::Input => {
                self.cells[cell].rule.map(|rule| self.rules[rule].typed.key.clone()).unwrap_or_default()
            }
        }
    }
}
