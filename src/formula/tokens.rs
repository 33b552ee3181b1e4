//! A formula's numbers, words and signs.

use std::ops::Range;

use jiff::civil::Date;

use super::Mistake;
use crate::figure::{Operator, calendar};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Date(f64),
    Text(String),
    /// A name with its points, in lower case. After a lookup, it starts with a point.
    Word(String),
    Operator(Operator),
    Open,
    Close,
    OpenRow,
    CloseRow,
    Comma,
    End,
}

#[derive(Clone, Debug)]
pub struct Spanned {
    pub token: Token,
    pub span: Range<usize>,
}

/// Longest first.
const SIGNS: [(&str, Token); 22] = [
    ("<=", Token::Operator(Operator::AtMost)),
    (">=", Token::Operator(Operator::AtLeast)),
    ("<>", Token::Operator(Operator::Unequal)),
    ("\u{2264}", Token::Operator(Operator::AtMost)),
    ("\u{2265}", Token::Operator(Operator::AtLeast)),
    ("\u{2260}", Token::Operator(Operator::Unequal)),
    ("<", Token::Operator(Operator::Below)),
    (">", Token::Operator(Operator::Above)),
    ("=", Token::Operator(Operator::Equal)),
    ("+", Token::Operator(Operator::Add)),
    ("-", Token::Operator(Operator::Subtract)),
    ("\u{2212}", Token::Operator(Operator::Subtract)),
    ("*", Token::Operator(Operator::Multiply)),
    ("\u{d7}", Token::Operator(Operator::Multiply)),
    ("/", Token::Operator(Operator::Divide)),
    ("\u{f7}", Token::Operator(Operator::Divide)),
    ("^", Token::Operator(Operator::Power)),
    ("(", Token::Open),
    (")", Token::Close),
    ("[", Token::OpenRow),
    ("]", Token::CloseRow),
    (",", Token::Comma),
];

/// What other languages write, and what to write here.
const FOREIGN: [[&str; 2]; 15] = [
    ["==", "write `=`"],
    ["!=", "write `<>`"],
    ["=>", "write `>=`"],
    ["=<", "write `<=`"],
    ["**", "write `^`"],
    ["&&", "write `and`"],
    ["||", "write `or`"],
    [";", "part a function's arguments with commas, and write decimals with a point"],
    ["$", "write an amount with no `$` and no commas"],
    ["%", "only a number can be a percentage, as `5%` is: divide anything else by 100"],
    [":", "name a whole column as `exhibit.column`, and not by its cells"],
    ["!", "name a figure of another exhibit as `exhibit.line`"],
    ["'", "put text between double quotation marks"],
    ["\u{201c}", "put text between straight quotation marks"],
    ["\u{2013}", "write a minus sign as `-`"],
];

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The tokens, of which the last is [`Token::End`].
pub fn of(text: &str) -> Result<Vec<Spanned>, Mistake> {
    let mut tokens: Vec<Spanned> = Vec::new();
    let mut start = 0;
    loop {
        start = text.len() - text[start..].trim_start().len();
        let follows_row = tokens.last().is_some_and(|last| last.token == Token::CloseRow);
        let next = next(text, start, follows_row)?;
        start = next.span.end;
        if tokens.push_mut(next).token == Token::End {
            return Ok(tokens);
        }
    }
}

fn next(text: &str, start: usize, follows_row: bool) -> Result<Spanned, Mistake> {
    let rest = &text[start..];
    let spanned = |token: Token, length: usize| Ok(Spanned { token, span: start..start + length });
    let stray = |sign: &str, hint: &str| {
        Err(Mistake::new(&(start..start + sign.len()), format!("`{sign}` cannot stand in a formula"), hint))
    };
    let Some(first) = rest.chars().next() else { return spanned(Token::End, 0) };
    if let Some([sign, hint]) = FOREIGN.iter().find(|[sign, _]| rest.starts_with(sign)) {
        return stray(sign, hint);
    }
    if let Some((sign, token)) = SIGNS.into_iter().find(|(sign, _)| rest.starts_with(sign)) {
        return spanned(token, sign.len());
    }
    match first {
        '"' => quoted(text, start),
        '0'..='9' | '.' if !follows_row => date(text, start).unwrap_or_else(|| number(text, start)),
        _ if is_in_word(first) || first == '.' => {
            let length = rest.find(|c| !is_in_word(c) && c != '.').unwrap_or(rest.len());
            spanned(Token::Word(rest[..length].to_lowercase()), length)
        }
        _ => stray(&rest[..first.len_utf8()], "remove it"),
    }
}

/// Within text, two quotation marks stand for one.
fn quoted(text: &str, start: usize) -> Result<Spanned, Mistake> {
    let mut end = start;
    while text[end..].starts_with('"') {
        let unclosed = || Mistake::new(&(start..text.len()), "this text has no end", "close it with `\"`");
        end += text[end + 1..].find('"').ok_or_else(unclosed)? + 2;
    }
    Ok(Spanned { token: Token::Text(text[start + 1..end - 1].replace("\"\"", "\"")), span: start..end })
}

/// A date such as `2025-07-01` or `7/1/2025`, which a spreadsheet would take for arithmetic.
fn date(text: &str, start: usize) -> Option<Result<Spanned, Mistake>> {
    let typed = text[start..].split(|c: char| !c.is_ascii_digit() && c != '-' && c != '/').next()?;
    let joint = typed.chars().find(|c| !c.is_ascii_digit())?;
    let mut parts = typed.split(joint).map(|part| part.split(['-', '/']).next().unwrap_or_default());
    let [first, second, third] = [parts.next()?, parts.next()?, parts.next()?];
    let span = start..start + first.len() + second.len() + third.len() + 2;
    let [year, month, day] = if joint == '-' { [first, second, third] } else { [third, first, second] };
    let is_short = |part: &str| (1..=2).contains(&part.len());
    let is_whole = text[span.clone()].matches(joint).count() == 2 && !text[span.end..].starts_with(['.', '%']);
    let year = year.parse().ok().filter(|year| (1900..2200).contains(year))?;
    if !is_whole || !is_short(month) || !is_short(day) {
        return None;
    }
    Some(match Date::new(year, month.parse().ok()?, day.parse().ok()?) {
        Ok(date) => Ok(Spanned { token: Token::Date(calendar::serial(date)), span }),
        Err(_) => {
            let hint = "write a date like 2025-07-31, and arithmetic with spaces around its signs";
            Err(Mistake::new(&span, format!("`{}` is no date", &text[span.clone()]), hint))
        }
    })
}

fn number(text: &str, start: usize) -> Result<Spanned, Mistake> {
    let run = |from: usize| text[from..].find(|c| !is_in_word(c) && c != '.').map_or(text.len(), |end| from + end);
    let mut end = run(start);
    if text[..end].ends_with(['e', 'E']) && text[end..].starts_with(['+', '-']) {
        end = run(end + 1);
    }
    let digits = &text[start..end];
    let after_percent = text[end..].trim_start().strip_prefix('%');
    // Shifting the written digits keeps 5.9% the same number as 0.059.
    let value = if after_percent.is_some() { format!("{digits}e-2").parse() } else { digits.parse::<f64>() };
    let span = start..after_percent.map_or(end, |rest| text.len() - rest.len());
    match value {
        Ok(value) if value.is_finite() => Ok(Spanned { token: Token::Number(value), span }),
        _ => {
            let hint = "write it like 1234.5 or 5.9%, with `*` before a name. A name cannot start with a digit: give \
                        such a column another, as in `y2024: {from: 2024}`";
            Err(Mistake::new(&span, format!("`{}` is not a number", &text[span.clone()]), hint))
        }
    }
}
