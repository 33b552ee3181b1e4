//! A formula as a Word equation.

use super::xml::Xml;
use crate::render::math::{Adornment, Scripted, Sort, Symbol, Term, printed};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Face {
    Usual,
    Bold,
}

#[derive(Clone, Copy)]
enum Type {
    Mathematical,
    Upright,
    Words,
}

pub fn write(terms: &[Term], xml: &mut Xml) {
    sequence(terms, Face::Usual, xml);
}

/// Whether a term ends what a sum or a product runs over.
fn ends_operand(term: &Term) -> bool {
    match term {
        Term::Sign(sign) => "+-=<>,;".contains(*sign),
        Term::Symbol(symbol) => symbol.sort == Sort::Operator && !"\u{d7}\u{f7}\u{22c5}".contains(symbol.printed),
        _ => false,
    }
}

fn sequence(terms: &[Term], face: Face, xml: &mut Xml) {
    let mut rest = terms;
    while let [term, after @ ..] = rest {
        let (base, limits) = match term {
            Term::Scripted(scripted) => (&scripted.base, [scripted.below.as_ref(), scripted.above.as_ref()]),
            _ => (term, [None, None]),
        };
        rest = after;
        let Some(symbol) = base.large() else {
            match term {
                // Some programs would look further for what follows it, as after the sign of `5+`.
                Term::Sign(sign) if after.is_empty() => run(&printed(*sign).to_string(), Type::Words, face, xml),
                _ => single(term, face, xml),
            }
            continue;
        };
        // Word's sum holds what it sums. A long run of them is cut short, so that they do not nest without end.
        let length = after.iter().take(64).take_while(|term| !ends_operand(term)).count();
        large(symbol, limits, &after[..length], face, xml);
        rest = &after[length..];
    }
}

fn large(symbol: &Symbol, [below, above]: [Option<&Term>; 2], operand: &[Term], face: Face, xml: &mut Xml) {
    xml.open("m:nary", &[]).open("m:naryPr", &[]).set("m:chr", symbol.printed);
    xml.set("m:subHide", u8::from(below.is_none())).set("m:supHide", u8::from(above.is_none())).close();
    for (name, limit) in [("m:sub", below), ("m:sup", above)] {
        argument(name, limit.map_or(&[], std::slice::from_ref), face, xml);
    }
    argument("m:e", operand, face, xml);
    xml.close();
}

fn argument(name: &str, terms: &[Term], face: Face, xml: &mut Xml) {
    sequence(terms, face, xml.open(name, &[]));
    xml.close();
}

fn single(term: &Term, face: Face, xml: &mut Xml) {
    let one = |name: &str, term: &Term, xml: &mut Xml| argument(name, std::slice::from_ref(term), face, xml);
    match term {
        Term::Number(digits) => return run(digits, Type::Upright, face, xml),
        Term::Letter(c) => return run(&c.to_string(), Type::Mathematical, face, xml),
        // Some programs take a bar or a lone bracket for the start of a pair.
        Term::Sign(c @ ('|' | '(' | ')' | '[' | ']')) => return run(&c.to_string(), Type::Words, face, xml),
        Term::Sign(c) => return run(&printed(*c).to_string(), Type::Mathematical, face, xml),
        Term::Text(words) => return run(words, Type::Words, face, xml),
        Term::Symbol(symbol) => {
            let kind = match symbol.sort {
                Sort::Function => Type::Upright,
                Sort::Space => Type::Words,
                Sort::Letter | Sort::Operator | Sort::Large => Type::Mathematical,
            };
            return run(symbol.printed, kind, face, xml);
        }
        Term::Group(terms) => return sequence(terms, face, xml),
        Term::Adorned(Adornment::Bold, term) => return single(term, Face::Bold, xml),
        Term::Bracketed { open, inner, close } => {
            xml.open("m:d", &[]).open("m:dPr", &[]).set("m:begChr", open).set("m:endChr", close).close();
            argument("m:e", inner, face, xml);
        }
        Term::Fraction { above, below } => {
            one("m:num", above, xml.open("m:f", &[]));
            one("m:den", below, xml);
        }
        Term::Adorned(Adornment::Root, term) => {
            xml.open("m:rad", &[]).open("m:radPr", &[]).set("m:degHide", 1).close().empty("m:deg", &[]);
            one("m:e", term, xml);
        }
        Term::Adorned(accent, term) => {
            let mark = if *accent == Adornment::Hat { '\u{302}' } else { '\u{305}' };
            one("m:e", term, xml.open("m:acc", &[]).open("m:accPr", &[]).set("m:chr", mark).close());
        }
        Term::Scripted(scripted) => {
            let Scripted { base, below, above } = &**scripted;
            let name = match (below, above) {
                (Some(_), Some(_)) => "m:sSubSup",
                (Some(_), None) => "m:sSub",
                (None, _) => "m:sSup",
            };
            one("m:e", base, xml.open(name, &[]));
            below.iter().for_each(|term| one("m:sub", term, xml));
            above.iter().for_each(|term| one("m:sup", term, xml));
        }
    }
    xml.close();
}

fn run(text: &str, kind: Type, face: Face, xml: &mut Xml) {
    xml.open("m:r", &[]).open("m:rPr", &[]);
    match (kind, face) {
        (Type::Words, _) => xml.empty("m:nor", &[]),
        (_, Face::Bold) => xml.set("m:sty", "b"),
        (Type::Upright, Face::Usual) => xml.set("m:sty", "p"),
        (Type::Mathematical, Face::Usual) => xml,
    };
    xml.close().open("w:rPr", &[]).empty("w:rFonts", &[("w:ascii", &"Cambria Math"), ("w:hAnsi", &"Cambria Math")]);
    xml.flag("w:b", face == Face::Bold).close().text("m:t", text).close();
}
