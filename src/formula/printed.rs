//! A formula as an exhibit prints it, such as `(3) / [(1) + (2)]`.

use super::Formula;
use super::parse::Binding;
use super::syntax::{Call, Form, NameId, Term};
use crate::figure::Operator;

/// A stretch of a printed formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Words(String),
    /// For the caller to put in its own words, such as the number of a column.
    Name(NameId),
}

impl Formula {
    /// The formula for a reader, with square brackets, since round ones hold the numbers of columns.
    pub fn printed(&self) -> Vec<Part> {
        self.print(Voice::Note)
    }

    /// The formula as part of a sentence.
    pub fn in_words(&self) -> Vec<Part> {
        self.print(Voice::Sentence)
    }

    /// Whether it is a sum or a difference.
    pub fn is_a_sum(&self) -> bool {
        matches!(self.root.form, Form::Binary(Operator::Add | Operator::Subtract, ..))
    }

    /// The formula without its sign, where the whole of it is negated.
    pub fn unsigned(&self) -> Option<Self> {
        let mut first = &self.root;
        while let Form::Binary(Operator::Multiply | Operator::Divide, left, _) = &first.form {
            first = left;
        }
        Self::parse(self.text.strip_prefix('-').filter(|_| matches!(first.form, Form::Negated(_)))?).ok()
    }

    fn print(&self, voice: Voice) -> Vec<Part> {
        let mut printer = Printer { text: &self.text, voice, parts: Vec::new() };
        printer.term(&self.root);
        printer.parts
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Voice {
    Note,
    Sentence,
}

struct Printer<'a> {
    text: &'a str,
    voice: Voice,
    parts: Vec<Part>,
}

/// How tightly a term holds together in print.
fn binding(term: &Term) -> Binding {
    match &term.form {
        Form::Binary(operator, ..) => Binding::of(*operator),
        Form::Call(Call::Power, _) => Binding::Power,
        Form::Call(Call::And, _) => Binding::And,
        Form::Call(Call::Or, _) => Binding::Or,
        Form::Call(Call::If | Call::Not, _) | Form::Lookup(..) => Binding::Whole,
        Form::Call(Call::Previous | Call::Next, arguments) if arguments.len() > 1 => Binding::Whole,
        Form::Call(Call::Years | Call::Edate | Call::IsBlank, _) => Binding::Whole,
        Form::Negated(_) => Binding::Sum,
        _ => Binding::Sign,
    }
}

impl Printer<'_> {
    fn words(&mut self, words: &str) {
        self.parts.push(Part::Words(words.to_owned()));
    }

    fn enclosed_if(&mut self, is_loose: bool, term: &Term) {
        let is_phrase =
            matches!(term.form, Form::Call(call, _) if binding(term) == Binding::Sign && call != Call::Year);
        let [opening, closing] = match self.voice {
            Voice::Note if is_loose => ["[", "]"],
            Voice::Sentence if is_loose || is_phrase => ["(", ")"],
            _ => ["", ""],
        };
        self.words(opening);
        self.term(term);
        self.words(closing);
    }

    /// A term, in brackets unless it holds more tightly than `outer`.
    fn within(&mut self, outer: Binding, term: &Term) {
        self.enclosed_if(binding(term) <= outer, term);
    }

    fn between(&mut self, joint: &str, outer: Binding, terms: &[Term]) {
        for (position, term) in terms.iter().enumerate() {
            self.words(if position == 0 { "" } else { joint });
            self.within(outer, term);
        }
    }

    fn term(&mut self, term: &Term) {
        match &term.form {
            Form::Number(_) | Form::Date(_) => {
                self.words(self.text[term.span.clone()].trim_matches(['(', ')', ' ', '+']))
            }
            Form::Text(text) => self.words(&format!("\u{201c}{}\u{201d}", text.words)),
            Form::Truth(holds) => self.words(&holds.to_string()),
            Form::Name(name) => self.parts.push(Part::Name(*name)),
            Form::Lookup(name, row) => {
                self.parts.push(Part::Name(*name));
                self.words(" for ");
                self.within(Binding::Power, row);
            }
            Form::Negated(inner) => {
                self.words("-");
                self.within(Binding::Power, inner);
            }
            Form::Binary(operator, left, right) => self.binary(*operator, left, right),
            Form::Call(call, arguments) if self.voice == Voice::Sentence => self.call_in_words(*call, arguments),
            Form::Call(call, arguments) => self.call(*call, arguments),
        }
    }

    fn binary(&mut self, operator: Operator, left: &Term, right: &Term) {
        let own = Binding::of(operator);
        self.enclosed_if(
            binding(left) < own || (binding(left) == own && !matches!(own, Binding::Sum | Binding::Product)),
            left,
        );
        if self.voice == Voice::Sentence && matches!(&right.form, Form::Text(text) if text.words.is_empty()) {
            match operator {
                Operator::Equal => return self.words(" is blank"),
                Operator::Unequal => return self.words(" is given"),
                _ => {}
            }
        }
        self.words(match (self.voice, operator) {
            (Voice::Sentence, Operator::Equal) => " is ",
            (Voice::Sentence, Operator::Unequal) => " is not ",
            (Voice::Sentence, Operator::AtLeast) => " is at least ",
            (Voice::Sentence, Operator::AtMost) => " is at most ",
            (Voice::Sentence, Operator::Above) => " is over ",
            (Voice::Sentence, Operator::Below) => " is under ",
            (Voice::Sentence, Operator::Subtract) => " \u{2212} ",
            _ => operator.printed(),
        });
        self.within(own, right);
    }

    fn call_in_words(&mut self, call: Call, arguments: &[Term]) {
        let name = match (call, arguments.len()) {
            (Call::Min, 2) => "lesser",
            (Call::Max, 2) => "greater",
            (Call::Min, _) => "least",
            (Call::Max, _) => "greatest",
            _ => call.name(),
        };
        match (call, arguments) {
            (Call::Min | Call::Max | Call::Sum | Call::Average | Call::Product, [first @ .., last]) => {
                self.words(&format!("the {name} of "));
                self.between(", ", Binding::Sum, first);
                self.words(if first.is_empty() { "" } else { " and " });
                self.within(Binding::Sum, last);
                self.words(if first.is_empty() { " over the policy's items" } else { "" });
            }
            (Call::Round | Call::Ceiling | Call::Floor, [number, rest @ ..]) => {
                self.within(Binding::Product, number);
                self.words(match call {
                    Call::Ceiling => " rounded up to a ",
                    Call::Floor => " rounded down to a ",
                    _ if rest.is_empty() => " rounded to a ",
                    _ => " rounded to ",
                });
                self.words(if rest.is_empty() {
                    "whole number"
                } else if call == Call::Round {
                    ""
                } else {
                    "multiple of "
                });
                self.between("", Binding::Power, rest);
                self.words(if call == Call::Round && !rest.is_empty() { " decimal places" } else { "" });
            }
            (Call::Not, [Term { form: Form::Call(Call::IsBlank, cells), .. }]) => {
                self.between("", Binding::Power, cells);
                self.words(" is given");
            }
            _ => self.call(call, arguments),
        }
    }

    fn call(&mut self, call: Call, arguments: &[Term]) {
        match (call, arguments) {
            (Call::If, [test, then, otherwise]) => {
                self.within(Binding::Whole, then);
                self.words(" if ");
                self.within(Binding::Whole, test);
                self.words("; otherwise ");
                self.term(otherwise);
            }
            (Call::And, _) => self.between(" and ", Binding::And, arguments),
            (Call::Or, _) => self.between(" or ", Binding::And, arguments),
            (Call::Power, [base, exponent]) => self.binary(Operator::Power, base, exponent),
            (Call::IsBlank, [cell]) => {
                self.within(Binding::Power, cell);
                self.words(" is blank");
            }
            (Call::Years, _) => {
                self.words("years from ");
                self.between(" to ", Binding::Power, arguments);
            }
            (Call::Edate, _) => {
                self.between(" plus ", Binding::Power, arguments);
                self.words(" months");
            }
            (Call::Not | Call::Previous | Call::Next, _) => {
                self.words(&format!("{} ", call.name()));
                self.between(", or else ", Binding::Power, arguments);
            }
            (_, [only]) if call.gathers() || call == Call::Year => {
                let name = match call {
                    Call::SumProduct => "sum",
                    Call::Min => "least",
                    Call::Max => "greatest",
                    Call::Stdev => "standard deviation",
                    _ => call.name(),
                };
                self.words(&format!("{name} of "));
                self.within(Binding::Power, only);
            }
            (Call::SumProduct, _) => {
                self.words("sum of [");
                self.between(Operator::Multiply.printed(), Binding::Product, arguments);
                self.words("]");
            }
            _ => {
                self.words(&format!("{}[", call.name()));
                self.between(", ", Binding::Whole, arguments);
                self.words("]");
            }
        }
    }
}
