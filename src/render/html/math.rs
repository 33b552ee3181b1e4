//! A formula as MathML, which browsers typeset without a script.

use crate::render::math::{self, Adornment, Scripted, Sort, Term};
use crate::render::xml_text;

#[derive(Clone, Copy)]
pub enum Setting {
    Inline,
    Displayed,
}

pub fn to_mathml(latex: &str, setting: Setting) -> String {
    let display = match setting {
        Setting::Inline => "",
        Setting::Displayed => " display=\"block\"",
    };
    format!("<math{display}>{}</math>", row(&math::read_or_quote(latex)))
}

fn element(name: &str, inner: &str) -> String {
    format!("<{name}>{inner}</{name}>")
}

fn row(terms: &[Term]) -> String {
    element("mrow", &terms.iter().map(written).collect::<String>())
}

fn is_tall(term: &Term) -> bool {
    match term {
        Term::Fraction { .. } => true,
        Term::Group(terms) | Term::Bracketed { inner: terms, .. } => terms.iter().any(is_tall),
        Term::Adorned(_, term) => is_tall(term),
        Term::Scripted(scripted) => is_tall(&scripted.base),
        other => other.large().is_some(),
    }
}

fn written(term: &Term) -> String {
    let unstretched =
        |sign: char| format!("<mo stretchy=\"false\">{}</mo>", xml_text(&math::printed(sign).to_string()));
    match term {
        Term::Number(digits) => element("mn", digits),
        Term::Letter(letter) => element("mi", &letter.to_string()),
        Term::Sign(sign) => unstretched(*sign),
        Term::Symbol(symbol) => match symbol.sort {
            Sort::Letter => element("mi", symbol.printed),
            Sort::Function => format!("<mi mathvariant=\"normal\">{}</mi>", symbol.printed),
            Sort::Operator | Sort::Large => element("mo", &xml_text(symbol.printed)),
            Sort::Space => element("mtext", symbol.printed),
        },
        // Ordinary spaces at its ends would be trimmed.
        Term::Text(text) => element("mtext", &xml_text(text).replace(' ', "\u{a0}")),
        Term::Group(terms) => row(terms),
        Term::Bracketed { open, inner, close } => {
            let bracket = |sign: char| if is_tall(term) { element("mo", &sign.to_string()) } else { unstretched(sign) };
            element("mrow", &[bracket(*open), row(inner), bracket(*close)].concat())
        }
        Term::Fraction { above, below } => element("mfrac", &(written(above) + &written(below))),
        Term::Adorned(Adornment::Root, term) => element("msqrt", &written(term)),
        Term::Adorned(Adornment::Bold, term) => format!("<mrow class=\"bold\">{}</mrow>", written(term)),
        Term::Adorned(accent, term) => {
            let mark = if *accent == Adornment::Hat { '\u{2c6}' } else { '\u{af}' };
            format!("<mover accent=\"true\">{}<mo>{mark}</mo></mover>", written(term))
        }
        Term::Scripted(scripted) => {
            let Scripted { base, below, above } = &**scripted;
            let name = match (base.large().is_some_and(|it| it.printed != "\u{222b}"), below, above) {
                (true, Some(_), Some(_)) => "munderover",
                (true, Some(_), None) => "munder",
                (true, None, _) => "mover",
                (false, Some(_), Some(_)) => "msubsup",
                (false, Some(_), None) => "msub",
                (false, None, _) => "msup",
            };
            element(name, &std::iter::once(base).chain(below).chain(above).map(written).collect::<String>())
        }
    }
}
