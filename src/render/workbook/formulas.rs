//! Steps as spreadsheet formulas, in functions that Excel 2016 and LibreOffice share.

use rust_xlsxwriter::utility::{row_col_to_cell, row_col_to_cell_absolute};

use super::grid::Address;
use super::plan::{Plan, Range};
use crate::document::{Change, Line, Piece};
use crate::figure::notation::{self, Notation};
use crate::figure::{Format, Function, Operation, Operator, Shown, StepId};

/// A spreadsheet refuses a piece of text in a formula that passes 255 units, and a character can take two.
const LONGEST_TEXT: usize = 125;

/// Writes formulas for one cell.
pub struct Formulas<'a> {
    pub plan: &'a Plan<'a>,
    pub at: Address,
    /// The element that is wanted of each series, in a cell that holds one element of a series.
    pub element: Option<usize>,
}

impl Formulas<'_> {
    fn cell(&self, address: Address) -> String {
        self.on_sheet(address, row_col_to_cell(address.row, address.column))
    }

    fn on_sheet(&self, address: Address, cells: String) -> String {
        match &self.plan.sheet_names[address.sheet] {
            _ if address.sheet == self.at.sheet => cells,
            name if name.len() > 3 && name.bytes().all(|byte| byte.is_ascii_alphabetic()) => format!("{name}!{cells}"),
            name => format!("'{name}'!{cells}"),
        }
    }

    fn is_test(&self, id: StepId) -> bool {
        self.plan.record.step(id).operation.is_test()
    }

    /// The formula of a step: its own in the cell that holds it, and a reference anywhere else.
    pub fn step(&mut self, id: StepId) -> String {
        match (&self.plan.record.step(id).operation, self.plan.homes.get(&id)) {
            (_, Some(home)) if *home != self.at => self.cell(*home),
            (Operation::List(figures), _) => self.listed(figures).unwrap_or_default(),
            _ if self.is_test(id) => format!("IF({},1,0)", notation::formula(self.plan.record, id, self)),
            _ => notation::formula(self.plan.record, id, self),
        }
    }

    /// The wanted element of a list, in brackets unless it is a cell.
    fn listed(&mut self, figures: &[StepId]) -> Option<String> {
        let figure = *figures.get(self.element?)?;
        Some(self.single(figure))
    }

    /// A single figure, whose own series are whole whichever element is wanted of those around it.
    fn single(&self, id: StepId) -> String {
        let mut whole = Formulas { element: None, ..*self };
        whole.name(id).unwrap_or_else(|| match self.plan.record.step(id).operation {
            Operation::Binary(..) => format!("({})", notation::formula(self.plan.record, id, &mut whole)),
            _ => notation::formula(self.plan.record, id, &mut whole),
        })
    }

    /// Text with figures in it, which follows them as they change.
    pub fn text(&self, line: &Line) -> String {
        let mut parts: Vec<String> = Vec::new();
        for span in line.0.iter().filter(|span| span.style.change != Some(Change::Removed)) {
            match &span.piece {
                Piece::Figure(shown) => parts.push(self.shown(*shown)),
                other => {
                    let characters: Vec<char> = piece_text(other).chars().collect();
                    parts.extend(
                        characters
                            .chunks(LONGEST_TEXT)
                            .map(|chunk| format!("\"{}\"", String::from_iter(chunk).replace('"', "\"\""))),
                    );
                }
            }
        }
        parts.join("&")
    }

    fn shown(&self, shown: Shown) -> String {
        let cell = self.single(shown.figure.id());
        match shown.format {
            Format::Thousands => {
                format!("TEXT({cell}/1000,\"{}\")", Format::WHOLE.in_full(shown.figure.value() / 1000.0).code())
            }
            format => format!("TEXT({cell},\"{}\")", format.code().replace('"', "\"\"")),
        }
    }
}

/// A piece as a cell shows it.
pub fn piece_text(piece: &Piece) -> String {
    match piece {
        Piece::Mark(mark) => format!(" ({mark})"),
        Piece::Break => "\n".to_owned(),
        other => other.text(),
    }
}

impl Notation for Formulas<'_> {
    fn name(&mut self, id: StepId) -> Option<String> {
        if let Some(home) = self.plan.homes.get(&id) {
            return Some(self.cell(*home));
        }
        let step = self.plan.record.step(id);
        match (self.plan.ranges.get(&id), self.element, &step.operation) {
            (Some(Range { first, last }), None, _) => {
                let corner = |address: &Address| row_col_to_cell_absolute(address.row, address.column);
                Some(self.on_sheet(*first, format!("{}:{}", corner(first), corner(last))))
            }
            (Some(Range { first, .. }), Some(element), _) => {
                Some(self.cell(Address { row: first.row + element as u32, ..*first }))
            }
            (None, None, Operation::List(figures)) => {
                Some(figures.iter().map(|figure| self.single(*figure)).collect::<Vec<String>>().join(","))
            }
            (None, Some(_), Operation::List(figures)) => self.listed(figures),
            (None, Some(_), _) if !step.is_series() => Some(self.single(id)),
            (None, ..) => None,
        }
    }

    fn operator(&self, operator: Operator) -> &'static str {
        match operator {
            Operator::Add => "+",
            Operator::Subtract => "-",
            Operator::Multiply => "*",
            Operator::Divide => "/",
            Operator::Power => "^",
            Operator::AtLeast => ">=",
            Operator::Above => ">",
            Operator::AtMost => "<=",
            Operator::Below => "<",
            Operator::Equal => "=",
            Operator::Unequal => "<>",
        }
    }

    fn call(&self, function: Function, operands: &[StepId], written: &[String]) -> String {
        let arguments = written.join(",");
        let is_array = |id: &&StepId| {
            !self.plan.ranges.contains_key(id) && !matches!(self.plan.record.step(**id).operation, Operation::List(_))
        };
        let name = match function {
            Function::Sum => match operands.first().filter(is_array) {
                Some(array) if self.is_test(*array) => return format!("SUMPRODUCT(--({arguments}))"),
                Some(_) => "SUMPRODUCT",
                None => "SUM",
            },
            Function::Ceiling => return format!("ROUNDUP({arguments},0)"),
            Function::Days360 => return format!("DAYS360({arguments},TRUE)"),
            Function::Negate => "-",
            Function::Exp => "EXP",
            Function::Ln => "LN",
            Function::Sqrt => "SQRT",
            Function::Floor => "INT",
            // To no places, LibreOffice rounds the binary value and takes 175 * 0.7 down, where Excel does not.
            Function::Round => match written {
                [value, places] if places == "0" => return format!("ROUND(ROUND({value},9),0)"),
                _ => "ROUND",
            },
            Function::Abs => "ABS",
            Function::If => "IF",
            Function::And => "AND",
            Function::Or => "OR",
            Function::Not => "NOT",
            Function::Product => "PRODUCT",
            Function::Min => "MIN",
            Function::Max => "MAX",
            Function::Average => "AVERAGE",
            Function::Median => "MEDIAN",
            Function::Stdev => "STDEV",
            Function::Year => "YEAR",
            Function::Slope => "SLOPE",
            Function::Intercept => "INTERCEPT",
            Function::RSquared => "RSQ",
            Function::AddMonths => "EDATE",
        };
        format!("{name}({arguments})")
    }
}
