//! A formula as Typst's mathematics. Only known names and quoted text get through.

use crate::diagnostic::Diagnostic;
use crate::render::math::{self, Adornment, Scripted, Term};

pub fn to_typst(latex: &str) -> Result<String, Diagnostic> {
    Ok(sequence(&math::read(latex)?))
}

fn sequence(terms: &[Term]) -> String {
    terms.iter().map(written).fold(String::new(), |before, term| {
        // A space would part a function from its bracket, but without one Typst sees a call.
        let gap = if before.ends_with('"') && term.starts_with('(') { "" } else { " " };
        before + gap + &term
    })
}

fn written(term: &Term) -> String {
    match term {
        Term::Number(digits) => digits.clone(),
        Term::Sign(sign @ (',' | ';' | '/' | '(' | ')')) => format!("\\{sign}"),
        Term::Letter(c) | Term::Sign(c) => c.to_string(),
        Term::Symbol(symbol) => symbol.typst.to_owned(),
        Term::Text(text) => format!("\"{}\"", text.replace('"', "\\\"")),
        Term::Group(terms) if terms.is_empty() => "\"\"".to_owned(),
        Term::Group(terms) => sequence(terms),
        Term::Bracketed { open, inner, close } => format!("{open}{} {close}", sequence(inner)),
        Term::Fraction { above, below } => format!("frac({},{})", written(above), written(below)),
        Term::Adorned(adornment, term) => {
            let name = match adornment {
                Adornment::Root => "sqrt",
                Adornment::Hat => "hat",
                Adornment::Bar => "macron",
                Adornment::Bold => "bold",
            };
            format!("{name}({})", written(term))
        }
        Term::Scripted(scripted) => {
            let Scripted { base, below, above } = &**scripted;
            let script = |mark: char, term: &Option<Term>| term.as_ref().map(|it| format!("{mark}({})", written(it)));
            [Some(written(base)), script('_', below), script('^', above)].into_iter().flatten().collect()
        }
    }
}
