//! The LaTeX that templates write, read into terms that each format typesets in its own way.

use std::iter::Peekable;
use std::str::Chars;

use crate::diagnostic::Diagnostic;

const MOST_NESTING: usize = 32;

#[derive(Clone, Debug)]
pub enum Term {
    Number(String),
    Letter(char),
    /// An operator, a mark of punctuation or a bracket that has no partner.
    Sign(char),
    Symbol(&'static Symbol),
    /// Upright words.
    Text(String),
    Group(Vec<Term>),
    Bracketed {
        open: char,
        inner: Vec<Term>,
        close: char,
    },
    Fraction {
        above: Box<Term>,
        below: Box<Term>,
    },
    Adorned(Adornment, Box<Term>),
    Scripted(Box<Scripted>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Adornment {
    Root,
    Hat,
    Bar,
    Bold,
}

#[derive(Clone, Debug)]
pub struct Scripted {
    pub base: Term,
    pub below: Option<Term>,
    pub above: Option<Term>,
}

/// A command that takes no argument.
#[derive(Debug)]
pub struct Symbol {
    latex: &'static str,
    pub typst: &'static str,
    pub printed: &'static str,
    pub sort: Sort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Letter,
    Function,
    Operator,
    /// A sum, a product or an integral.
    Large,
    Space,
}

const fn symbol(latex: &'static str, typst: &'static str, printed: &'static str, sort: Sort) -> Symbol {
    Symbol { latex, typst, printed, sort }
}

const fn same(name: &'static str, printed: &'static str, sort: Sort) -> Symbol {
    symbol(name, name, printed, sort)
}

static THIN_SPACE: Symbol = symbol(",", "thin", "\u{2009}", Sort::Space);
static SYMBOLS: [Symbol; 38] = [
    same("alpha", "\u{3b1}", Sort::Letter),
    same("beta", "\u{3b2}", Sort::Letter),
    same("gamma", "\u{3b3}", Sort::Letter),
    same("delta", "\u{3b4}", Sort::Letter),
    same("epsilon", "\u{3b5}", Sort::Letter),
    same("theta", "\u{3b8}", Sort::Letter),
    same("lambda", "\u{3bb}", Sort::Letter),
    same("mu", "\u{3bc}", Sort::Letter),
    same("pi", "\u{3c0}", Sort::Letter),
    same("rho", "\u{3c1}", Sort::Letter),
    same("sigma", "\u{3c3}", Sort::Letter),
    same("tau", "\u{3c4}", Sort::Letter),
    same("phi", "\u{3c6}", Sort::Letter),
    same("omega", "\u{3c9}", Sort::Letter),
    same("Delta", "\u{394}", Sort::Function),
    symbol("infty", "infinity", "\u{221e}", Sort::Function),
    symbol("ldots", "dots.h", "\u{2026}", Sort::Function),
    same("exp", "exp", Sort::Function),
    same("ln", "ln", Sort::Function),
    same("log", "log", Sort::Function),
    same("min", "min", Sort::Function),
    same("max", "max", Sort::Function),
    same("times", "\u{d7}", Sort::Operator),
    same("div", "\u{f7}", Sort::Operator),
    same("approx", "\u{2248}", Sort::Operator),
    symbol("cdot", "dot.op", "\u{22c5}", Sort::Operator),
    symbol("pm", "plus.minus", "\u{b1}", Sort::Operator),
    symbol("ge", ">=", "\u{2265}", Sort::Operator),
    symbol("le", "<=", "\u{2264}", Sort::Operator),
    symbol("gt", ">", ">", Sort::Operator),
    symbol("lt", "<", "<", Sort::Operator),
    symbol("ne", "!=", "\u{2260}", Sort::Operator),
    symbol("mid", "divides", "\u{2223}", Sort::Operator),
    same("sum", "\u{2211}", Sort::Large),
    symbol("prod", "product", "\u{220f}", Sort::Large),
    symbol("int", "integral", "\u{222b}", Sort::Large),
    same("quad", "\u{2003}", Sort::Space),
    symbol("qquad", "wide", "\u{2003}\u{2003}", Sort::Space),
];

impl Term {
    /// The sum, product or integral that it is.
    pub fn large(&self) -> Option<&'static Symbol> {
        match self {
            Self::Symbol(symbol) if symbol.sort == Sort::Large => Some(symbol),
            _ => None,
        }
    }
}

/// A sign as it is set in type.
pub fn printed(sign: char) -> char {
    match sign {
        '-' => '\u{2212}',
        '\'' => '\u{2032}',
        other => other,
    }
}

pub fn read(latex: &str) -> Result<Vec<Term>, Diagnostic> {
    let mut reader = Reader { rest: latex.chars().peekable(), depth: 0 };
    let terms = reader.terms("}");
    let whole = terms.and_then(|terms| match reader.rest.all(|c| c == '}' || c.is_whitespace()) {
        true => Ok(terms),
        false => Err("a brace is closed that was not opened".to_owned()),
    });
    whole.map_err(|cause| {
        Diagnostic::error(format!("cannot typeset the formula `{latex}`: {cause}"))
            .hint("docs/templates.md lists the LaTeX that formulas may use")
    })
}

/// The same, where one that cannot be read stands as it was typed.
pub fn read_or_quote(latex: &str) -> Vec<Term> {
    read(latex).unwrap_or_else(|_| vec![Term::Text(latex.to_owned())])
}

struct Reader<'a> {
    rest: Peekable<Chars<'a>>,
    depth: usize,
}

impl Reader<'_> {
    /// Everything before one of some closing marks, or the end.
    fn terms(&mut self, closers: &str) -> Result<Vec<Term>, String> {
        let (mut terms, mut scripts) = (Vec::new(), 0);
        while let Some(c) = self.rest.next_if(|c| !closers.contains(*c)) {
            match c {
                '^' | '_' => {
                    scripts += 1;
                    if scripts > MOST_NESTING {
                        return Err("it is nested too deeply".to_owned());
                    }
                    let mut scripted = match terms.pop() {
                        Some(Term::Scripted(it)) if if c == '^' { &it.above } else { &it.below }.is_none() => *it,
                        base => Scripted { base: base.unwrap_or(Term::Group(Vec::new())), below: None, above: None },
                    };
                    *(if c == '^' { &mut scripted.above } else { &mut scripted.below }) = Some(self.argument()?);
                    terms.push(Term::Scripted(scripted.into()));
                }
                _ if c.is_whitespace() => {}
                _ => {
                    let term = Some(self.term(c)?).filter(|it| !matches!(it, Term::Text(text) if text.is_empty()));
                    scripts = if term.is_some() { 0 } else { scripts };
                    terms.extend(term);
                }
            }
        }
        Ok(terms)
    }

    fn argument(&mut self) -> Result<Term, String> {
        let first = self.rest.find(|c| !c.is_whitespace()).ok_or("an argument is missing")?;
        self.term(first)
    }

    fn term(&mut self, first: char) -> Result<Term, String> {
        self.depth += 1;
        if self.depth > MOST_NESTING {
            return Err("it is nested too deeply".to_owned());
        }
        let term = match first {
            '{' => {
                let terms = self.terms("}")?;
                self.rest.next();
                Term::Group(terms)
            }
            '(' | '[' => {
                let inner = self.terms(")]}")?;
                match self.rest.next_if(|c| *c != '}') {
                    Some(close) => Term::Bracketed { open: first, inner, close },
                    None => Term::Group([vec![Term::Sign(first)], inner].concat()),
                }
            }
            '\\' => self.command()?,
            '0'..='9' => {
                let digits = std::iter::from_fn(|| self.rest.next_if(|c| c.is_ascii_digit() || *c == '.'));
                Term::Number(std::iter::once(first).chain(digits).collect())
            }
            _ if first.is_alphabetic() => Term::Letter(first),
            _ if "+-=<>)]|!.',;/".contains(first) => Term::Sign(first),
            _ => Term::Text(first.to_string()),
        };
        self.depth -= 1;
        Ok(term)
    }

    fn command(&mut self) -> Result<Term, String> {
        let name: String = std::iter::from_fn(|| self.rest.next_if(char::is_ascii_alphabetic)).collect();
        let mut adorned = |adornment| Ok(Term::Adorned(adornment, self.argument()?.into()));
        match name.as_str() {
            "sqrt" => adorned(Adornment::Root),
            "hat" => adorned(Adornment::Hat),
            "bar" => adorned(Adornment::Bar),
            "mathbf" => adorned(Adornment::Bold),
            "frac" => Ok(Term::Fraction { above: self.argument()?.into(), below: self.argument()?.into() }),
            "text" | "mathrm" => {
                let words = self.rest.by_ref().skip(1).take_while(|c| *c != '}');
                Ok(Term::Text(words.filter(|c| *c != '\\').collect()))
            }
            // Brackets grow with what they hold in any case.
            "left" | "right" => Ok(Term::Text(String::new())),
            "" => Ok(match self.rest.next() {
                Some(',' | ';' | ' ') | None => Term::Symbol(&THIN_SPACE),
                Some('\\') => Term::Text(String::new()),
                Some(c) => Term::Text(c.to_string()),
            }),
            other => {
                let known = SYMBOLS.iter().find(|symbol| symbol.latex == other);
                known.map(Term::Symbol).ok_or(format!("`\\{other}` is not known"))
            }
        }
    }
}
