//! The LaTeX that templates write, as Typst's mathematics. Only known names and quoted text get through.

use std::iter::Peekable;
use std::str::Chars;

use crate::diagnostic::Diagnostic;

const MOST_NESTING: usize = 32;

/// Commands that Typst spells the same.
const SAME: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "theta", "lambda", "mu", "pi", "rho", "sigma", "tau", "phi", "omega",
    "Delta", "sum", "exp", "ln", "log", "min", "max", "times", "approx", "quad", "div",
];
const RENAMED: [(&str, &str); 15] = [
    ("prod", "product"),
    ("cdot", "dot.op"),
    ("ge", ">="),
    ("le", "<="),
    ("gt", ">"),
    ("lt", "<"),
    ("ne", "!="),
    ("mid", "divides"),
    ("infty", "infinity"),
    ("ldots", "dots.h"),
    ("qquad", "wide"),
    ("int", "integral"),
    ("pm", "plus.minus"),
    ("left", ""),
    ("right", ""),
];

pub fn to_typst(latex: &str) -> Result<String, Diagnostic> {
    let mut converter: Converter = Converter { rest: latex.chars().peekable(), depth: 0 };
    converter.sequence().map_err(|cause| {
        Diagnostic::error(format!("cannot typeset the formula `{latex}`: {cause}"))
            .hint("docs/templates.md lists the LaTeX that formulas may use")
    })
}

struct Converter<'a> {
    rest: Peekable<Chars<'a>>,
    depth: usize,
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "").replace('"', "\\\""))
}

impl Converter<'_> {
    /// Everything up to a closing brace or the end.
    fn sequence(&mut self) -> Result<String, String> {
        let mut written: String = String::new();
        while let Some(c) = self.rest.next_if(|c| *c != '}') {
            match c {
                '^' | '_' => written += &format!("{c}({})", self.argument()?),
                _ if c.is_whitespace() => {}
                // A space would part a function from its bracket, but without one Typst sees a call.
                '(' if written.ends_with('"') => written += "(",
                _ => written += &format!(" {}", self.atom(c)?),
            }
        }
        self.rest.next();
        Ok(written)
    }

    fn argument(&mut self) -> Result<String, String> {
        let first: char = self.rest.find(|c| !c.is_whitespace()).ok_or("an argument is missing")?;
        self.atom(first)
    }

    fn atom(&mut self, first: char) -> Result<String, String> {
        self.depth += 1;
        if self.depth > MOST_NESTING {
            return Err("it is nested too deeply".to_owned());
        }
        let written: String = match first {
            '{' => self.sequence()?,
            '\\' => self.command()?,
            '0'..='9' => std::iter::once(first)
                .chain(std::iter::from_fn(|| self.rest.next_if(|c| c.is_ascii_digit() || *c == '.')))
                .collect(),
            ',' | ';' | '/' => format!("\\{first}"),
            _ if first.is_alphabetic() || "+-=<>()[]|!.'".contains(first) => first.to_string(),
            _ => quoted(&first.to_string()),
        };
        self.depth -= 1;
        Ok(written)
    }

    fn command(&mut self) -> Result<String, String> {
        let name: String = std::iter::from_fn(|| self.rest.next_if(char::is_ascii_alphabetic)).collect();
        Ok(match name.as_str() {
            "" => match self.rest.next() {
                Some(',' | ';' | ' ') | None => "thin".to_owned(),
                Some(c) => quoted(&c.to_string()),
            },
            "frac" => format!("frac({},{})", self.argument()?, self.argument()?),
            "sqrt" | "hat" => format!("{name}({})", self.argument()?),
            "bar" => format!("macron({})", self.argument()?),
            "mathbf" => format!("bold({})", self.argument()?),
            "text" | "mathrm" => quoted(&self.rest.by_ref().skip(1).take_while(|c| *c != '}').collect::<String>()),
            same if SAME.contains(&same) => name,
            other => RENAMED
                .iter()
                .find(|(latex, _)| *latex == other)
                .ok_or(format!("`\\{other}` is not known"))?
                .1
                .to_owned(),
        })
    }
}
