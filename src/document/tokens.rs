//! How figures, tables and references travel through Tera and Markdown as more than text.
//!
//! Each becomes a token between two Unicode noncharacters, which no input may hold.

use std::fmt;

const OPEN: char = '\u{fdd0}';
const CLOSE: char = '\u{fdd1}';

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// A position among the figures of the facts.
    Figure(usize),
    Table(usize),
    Chart(usize),
    Passage(usize),
    /// A position among the requests that the templates made.
    Request(usize),
}

/// What a template asks for in words of its own.
#[derive(Clone, Debug)]
pub enum Request {
    Reference(String),
    Revision { current: String, revised: String },
}

pub enum Part<'a> {
    Text(&'a str),
    Token(Token),
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (letter, position): (char, &usize) = match self {
            Self::Figure(position) => ('f', position),
            Self::Table(position) => ('t', position),
            Self::Chart(position) => ('c', position),
            Self::Passage(position) => ('p', position),
            Self::Request(position) => ('r', position),
        };
        write!(f, "{OPEN}{letter}{position}{CLOSE}")
    }
}

impl Token {
    /// The token that `text` is, if it is one and no more.
    pub fn whole(text: &str) -> Option<Self> {
        Self::inside(text.trim().strip_prefix(OPEN)?.strip_suffix(CLOSE)?)
    }

    fn inside(inner: &str) -> Option<Self> {
        let (letter, digits) = inner.split_at_checked(1)?;
        let position: usize = digits.parse().ok()?;
        // A template may put a whole heading in capitals.
        match letter {
            "f" | "F" => Some(Self::Figure(position)),
            "t" | "T" => Some(Self::Table(position)),
            "c" | "C" => Some(Self::Chart(position)),
            "p" | "P" => Some(Self::Passage(position)),
            "r" | "R" => Some(Self::Request(position)),
            _ => None,
        }
    }
}

pub fn split(text: &str) -> impl Iterator<Item = Part<'_>> {
    text.split([OPEN, CLOSE])
        .enumerate()
        .filter(|(_, part)| !part.is_empty())
        .map(|(position, part)| Token::inside(part).filter(|_| position % 2 == 1).map_or(Part::Text(part), Part::Token))
}
