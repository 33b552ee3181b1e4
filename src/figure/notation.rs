//! Writes a step's formula as text. The workbook, `explain` and the exhibits differ only in their spelling.

use super::{Function, Operation, Operator, Record, StepId};

/// One way of spelling formulas.
pub trait Notation {
    /// The name of an operand that stands for itself, or nothing for one to be written out.
    fn name(&mut self, id: StepId) -> Option<String>;

    /// An operator, with any spaces around it.
    fn operator(&self, operator: Operator) -> &'static str;

    /// A call, given its written operands.
    fn call(&self, function: Function, operands: &[StepId], written: &[String]) -> String;

    /// A part of a formula, in brackets.
    fn enclosed(&self, part: &str) -> String {
        format!("({part})")
    }

    /// Whether rounding is written out, or left for the reader to see in the printed figure.
    fn shows_rounding(&self) -> bool {
        true
    }
}

/// How tightly a written formula holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Comparison,
    Sum,
    Product,
    Power,
    Atom,
}

struct Written {
    text: String,
    binding: Binding,
}

impl Written {
    fn enclosed_if(self, loose: bool, notation: &impl Notation) -> String {
        if loose { notation.enclosed(&self.text) } else { self.text }
    }
}

/// The formula of `id`, written out down to the operands that the notation names.
pub fn formula(record: &Record, id: StepId, notation: &mut impl Notation) -> String {
    expand(record, id, notation).text
}

fn operand(record: &Record, id: StepId, notation: &mut impl Notation) -> Written {
    match notation.name(id) {
        Some(text) => atom(text),
        None => expand(record, id, notation),
    }
}

fn atom(text: String) -> Written {
    let binding = if text.starts_with('-') { Binding::Product } else { Binding::Atom };
    Written { text, binding }
}

fn expand(record: &Record, id: StepId, notation: &mut impl Notation) -> Written {
    match &record.step(id).operation {
        Operation::Constant | Operation::Input(_) => atom(record.step(id).value().to_string()),
        Operation::Written(_, result) | Operation::Same(result) => operand(record, *result, notation),
        Operation::List(figures) => {
            let written: Vec<String> = figures.iter().map(|id| operand(record, *id, notation).text).collect();
            atom(format!("[{}]", written.join("; ")))
        }
        Operation::Call(Function::Round, operands) if !notation.shows_rounding() => {
            operand(record, operands[0], notation)
        }
        Operation::Call(Function::Negate, operands) => {
            // Spreadsheets negate before they raise to a power, so only an atom goes bare.
            let negated = operand(record, operands[0], notation);
            let is_loose = negated.binding < Binding::Atom;
            atom(format!("-{}", negated.enclosed_if(is_loose, notation)))
        }
        Operation::Call(function, operands) => {
            let written: Vec<String> = operands.iter().map(|id| operand(record, *id, notation).text).collect();
            atom(notation.call(*function, operands, &written))
        }
        Operation::Binary(operator, left, right) => {
            let binding = match operator {
                Operator::Add | Operator::Subtract => Binding::Sum,
                Operator::Multiply | Operator::Divide => Binding::Product,
                Operator::Power => Binding::Power,
                _ => Binding::Comparison,
            };
            let left = operand(record, *left, notation);
            let right = operand(record, *right, notation);
            // The right side keeps its brackets even where algebra would drop them: the order of
            // floating-point operations can decide a rounding.
            let right_is_loose = right.binding <= binding || right.text.starts_with('-');
            let left_is_loose = left.binding < binding || (left.binding == binding && binding == Binding::Power);
            let text = format!(
                "{}{}{}",
                left.enclosed_if(left_is_loose, notation),
                notation.operator(*operator),
                right.enclosed_if(right_is_loose, notation)
            );
            Written { text, binding }
        }
    }
}
