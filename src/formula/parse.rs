//! Tokens to terms, with the precedence that spreadsheets have.

use std::ops::Range;

use super::syntax::{Call, Form, MANY, Reference, Term};
use super::tokens::{self, Spanned, Token};
use super::value::Text;
use super::{DEEPEST, Formula, LONGEST, Mistake};
use crate::diagnostic::suggest;
use crate::figure::Operator;

type Parsed<T = Term> = Result<T, Mistake>;

/// How tightly an operator holds its operands, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Whole,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Power,
    Sign,
}

impl Binding {
    pub fn of(operator: Operator) -> Self {
        match operator {
            Operator::Add | Operator::Subtract => Self::Sum,
            Operator::Multiply | Operator::Divide => Self::Product,
            Operator::Power => Self::Power,
            _ => Self::Comparison,
        }
    }
}

/// What stands between two terms.
#[derive(Clone, Copy)]
enum Joint {
    Operator(Operator),
    Call(Call),
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Spanned>,
    position: usize,
    /// How many terms are waiting for the one that is being parsed.
    depth: usize,
    is_gathered: bool,
    names: Vec<Reference>,
    other_row: Option<Range<usize>>,
    doubts: Vec<Mistake>,
}

pub fn formula(text: String) -> Parsed<Formula> {
    if let Some((end, _)) = text.char_indices().nth(LONGEST) {
        let message = format!("the formula goes past the limit of {LONGEST} characters");
        return Err(Mistake::new(&(end..text.len()), message, "work part of it out in a line or a column of its own"));
    }
    let mut parser = Parser {
        text: &text,
        tokens: tokens::of(&text)?,
        position: 0,
        depth: 0,
        is_gathered: false,
        names: Vec::new(),
        other_row: None,
        doubts: Vec::new(),
    };
    let root = parser.term(Binding::Whole)?;
    parser.expect(&Token::End, &(0..0))?;
    let Parser { names, other_row, doubts, .. } = parser;
    Ok(Formula { text, root, names, other_row, doubts })
}

fn too_deep(span: &Range<usize>) -> Mistake {
    let message = format!("the formula goes past the limit of {DEEPEST} operations, one within another");
    Mistake::new(span, message, "work part of it out in a line or a column of its own, or use `sum`")
}

fn term(form: Form, span: Range<usize>) -> Parsed {
    let depth = form.terms().iter().map(|term| term.depth + 1).max().unwrap_or(0);
    if depth > DEEPEST { Err(too_deep(&span)) } else { Ok(Term { form, span, depth }) }
}

impl Parser<'_> {
    fn peek(&self) -> &Spanned {
        &self.tokens[self.position.min(self.tokens.len() - 1)]
    }

    fn take(&mut self) -> Spanned {
        let next = self.peek().clone();
        self.position += 1;
        next
    }

    fn joint(&self) -> Option<(Joint, Binding)> {
        match &self.peek().token {
            Token::Operator(operator) => Some((Joint::Operator(*operator), Binding::of(*operator))),
            Token::Word(word) if word == "and" => Some((Joint::Call(Call::And), Binding::And)),
            Token::Word(word) if word == "or" => Some((Joint::Call(Call::Or), Binding::Or)),
            _ => None,
        }
    }

    /// A term, with all the operators that hold more tightly than `outer`.
    fn term(&mut self, outer: Binding) -> Parsed {
        if self.depth > DEEPEST {
            return Err(too_deep(&self.peek().span));
        }
        self.depth += 1;
        let mut left = self.operand()?;
        let mut last = None;
        while let Some((joint, binding)) = self.joint().filter(|(_, binding)| *binding > outer) {
            let sign = self.take().span;
            if binding == Binding::Comparison && last == Some(binding) {
                return Err(Mistake::new(&sign, "one comparison follows another", "write `and(a < b, b < c)`"));
            }
            if binding == Binding::Power {
                self.doubt_power(&left, last == Some(binding), &sign);
            }
            let right = self.term(binding)?;
            let span = left.span.start..right.span.end;
            left = match joint {
                Joint::Operator(operator) => term(Form::Binary(operator, left.into(), right.into()), span)?,
                Joint::Call(call) => term(Form::Call(call, vec![left, right]), span)?,
            };
            last = Some(binding);
        }
        self.depth -= 1;
        Ok(left)
    }

    /// Spreadsheets and textbooks read `-a ^ b` and `a ^ b ^ c` differently.
    fn doubt_power(&mut self, base: &Term, follows_power: bool, sign: &Range<usize>) {
        let is_negated = matches!(base.form, Form::Negated(_)) && !self.text[base.span.start..].starts_with('(');
        if is_negated || follows_power {
            let base = &self.text[base.span.clone()];
            let message = format!("as in a spreadsheet, it is ({base}) that is raised to this power");
            self.doubts.push(Mistake::new(sign, message, "put in brackets to say which you mean"));
        }
    }

    fn operand(&mut self) -> Parsed {
        let Spanned { token, span } = self.take();
        match token {
            Token::Number(value) => term(Form::Number(value), span),
            Token::Date(serial) => term(Form::Date(serial), span),
            Token::Text(words) => term(Form::Text(Text::words(&words)), span),
            Token::Operator(Operator::Add) => self.term(Binding::Sign),
            Token::Operator(Operator::Subtract) => {
                let negated = self.term(Binding::Sign)?;
                let span = span.start..negated.span.end;
                term(Form::Negated(negated.into()), span)
            }
            Token::Open => {
                let inner = self.term(Binding::Whole)?;
                Ok(Term { span: span.start..self.expect(&Token::Close, &span)?, ..inner })
            }
            Token::Word(word) => self.word(&word, span),
            Token::End if self.position == 1 => {
                Err(Mistake::new(&span, "the formula is empty", "write one, like `a / b`"))
            }
            Token::End => Err(Mistake::new(&span, "the formula ends too soon", "add a number or a name")),
            Token::OpenRow => Err(Mistake::new(&span, "`[` follows no table", "group with round brackets")),
            _ => {
                let message = format!("a number or a name should stand before `{}`", &self.text[span.clone()]);
                Err(Mistake::new(&span, message, "add one, or remove this sign"))
            }
        }
    }

    fn word(&mut self, word: &str, span: Range<usize>) -> Parsed {
        match (word, &self.peek().token) {
            (_, Token::Open) => self.call(word, span),
            (_, Token::OpenRow) => self.lookup(word, span),
            ("true" | "false", _) => term(Form::Truth(word == "true"), span),
            ("not", _) => {
                let test = self.term(Binding::And)?;
                let span = span.start..test.span.end;
                term(Form::Call(Call::Not, vec![test]), span)
            }
            _ => term(Form::Name(self.name(word, false, &span)?), span),
        }
    }

    fn name(&mut self, word: &str, is_looked_up: bool, span: &Range<usize>) -> Parsed<usize> {
        let parts: Vec<String> = word.split('.').map(str::to_owned).collect();
        if parts.iter().any(String::is_empty) {
            return Err(Mistake::new(span, "this name has a point too many", "write it like `history.paid`"));
        }
        self.names.push(Reference { parts, is_looked_up, is_gathered: self.is_gathered, span: span.clone() });
        Ok(self.names.len() - 1)
    }

    fn lookup(&mut self, table: &str, span: Range<usize>) -> Parsed {
        let open = self.take().span;
        let row = self.term(Binding::Whole)?;
        let end = self.expect(&Token::CloseRow, &open)?;
        match self.take() {
            Spanned { token: Token::Word(column), span: last } if column.starts_with('.') => {
                let span = span.start..last.end;
                term(Form::Lookup(self.name(&format!("{table}{column}"), true, &span)?, row.into()), span)
            }
            _ => Err(Mistake::new(&(span.start..end), "this names a row, and no column", "write `table[row].column`")),
        }
    }

    fn call(&mut self, name: &str, span: Range<usize>) -> Parsed {
        let Some(call) = Call::ALL.iter().copied().find(|call| call.name() == name) else {
            return Err(Mistake::new(&span, format!("there is no function `{name}`"), in_place_of(name)));
        };
        let open = self.take().span;
        let was_gathered = self.is_gathered;
        self.is_gathered |= call.gathers();
        let mut arguments = Vec::new();
        while self.peek().token != Token::Close && (arguments.is_empty() || self.peek().token == Token::Comma) {
            if !arguments.is_empty() {
                self.comma(call)?;
            }
            arguments.push(self.term(Binding::Whole)?);
        }
        self.is_gathered = was_gathered;
        let span = span.start..self.expect(&Token::Close, &open)?;
        if !call.arguments().contains(&arguments.len()) {
            let takes = match (*call.arguments().start(), *call.arguments().end()) {
                (1, 1) => "1 argument".to_owned(),
                (fewest, most) if fewest == most => format!("{most} arguments"),
                (fewest, most) => format!("from {fewest} to {most} arguments"),
            };
            let hint = format!("write it like `{}`, with no commas in its numbers", call.example());
            return Err(Mistake::new(&span, format!("`{name}` takes {takes}, and has {}", arguments.len()), hint));
        }
        if matches!(call, Call::Previous | Call::Next) {
            self.other_row.get_or_insert(span.clone());
        }
        term(Form::Call(call, arguments), span)
    }

    /// Takes the comma between two arguments, unless it marks a number's thousands.
    fn comma(&mut self, call: Call) -> Parsed<()> {
        if let Some(span) = self.thousands() {
            let number = &self.text[span.clone()];
            let hint = "write a number without commas, and put a space after the comma between two";
            if number.contains(",0") {
                return Err(Mistake::new(&span, format!("`{number}` has a comma in it"), hint));
            }
            // Where the count of arguments is fixed, it shows what was meant.
            if *call.arguments().end() == MANY {
                self.doubts.push(Mistake::new(&span, format!("`{number}` is read as two numbers"), hint));
            }
        }
        self.take();
        Ok(())
    }

    /// The digits around the next token, if it is a comma that could mark thousands.
    fn thousands(&self) -> Option<Range<usize>> {
        let [before, comma, after] = self.tokens.get(self.position.checked_sub(1)?..)?.first_chunk()?;
        let whole = |token: &Spanned| match token.token {
            Token::Number(_) => self.text[token.span.clone()].split('.').next(),
            _ => None,
        };
        let (first, group) = (&self.text[before.span.clone()], whole(after)?);
        let is_joined = before.span.end == comma.span.start && comma.span.end == after.span.start;
        let are_digits = first.bytes().chain(group.bytes()).all(|byte| byte.is_ascii_digit());
        let is_in_threes = first.len() <= 3 && first != "0" && group.len() == 3;
        (comma.token == Token::Comma && is_joined && are_digits && is_in_threes)
            .then_some(before.span.start..after.span.end)
    }

    /// Takes the token that closes what `opening` began, and gives where it ends.
    fn expect(&mut self, wanted: &Token, opening: &Range<usize>) -> Parsed<usize> {
        let thousands = self.thousands();
        let Spanned { token, span } = self.take();
        let found = &self.text[span.clone()];
        Err(match token {
            _ if token == *wanted => return Ok(span.end),
            Token::End => Mistake::new(opening, "this bracket is not closed", "add the one that closes it"),
            Token::Close | Token::CloseRow => {
                Mistake::new(&span, format!("this `{found}` closes nothing"), "remove it, or open its bracket")
            }
            Token::Comma => Mistake::new(
                &thousands.unwrap_or(span),
                "this comma stands between no function's arguments",
                "write a number without commas, and with a point before its decimals",
            ),
            _ => Mistake::new(
                &span,
                format!("an operator should stand before `{found}`"),
                "multiply with `*`, and join the words of a name with `_`",
            ),
        })
    }
}

/// A hint for a function that there is not.
fn in_place_of(name: &str) -> String {
    let same = match name {
        "vlookup" | "hlookup" | "xlookup" | "lookup" | "index" | "match" => "table[row].column",
        "sumif" | "sumifs" => "sum(if(table.group = \"A\", table.paid, 0))",
        "countif" | "countifs" => "sum(if(table.paid > 0, 1, 0))",
        "iferror" => Call::If.example(),
        "int" | "trunc" | "rounddown" => "floor(x)",
        "roundup" => "ceiling(x)",
        "mround" => "round(x / 5, 0) * 5",
        "log" | "log10" => "ln(x) / ln(10)",
        "avg" | "mean" => Call::Average.example(),
        "yearfrac" | "days360" => Call::Years.example(),
        "prior" | "lag" | "offset" => Call::Previous.example(),
        _ => return suggest(name, Call::ALL.iter().map(|call| call.name())),
    };
    format!("write it like `{same}`")
}
