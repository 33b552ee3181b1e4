//! Formulas in the inputs, and numbers that are written as one.

use std::rc::Rc;

use serde_json::{Value as Json, json};

use super::lifetime::Lifetime;
use super::names::Key;
use super::node::Node;
use super::reader::{Read, Reader, every};
use super::values::Bounds;
use crate::diagnostic::{Diagnostic, Place};
use crate::figure::{Figure, Format, Role, Source, calendar};
use crate::formula::{Aggregates, Column, Formula, Mistake, NameId, Scope, Stop, Value};

/// A formula as a filing gives it.
#[derive(Clone, Debug)]
pub struct Typed {
    pub formula: Rc<Formula>,
    /// The key of the input that it is.
    pub key: String,
    pub place: Place,
    /// Whether it is the actuary's selection. No formula's result is stated.
    role: Role,
}

/// What the names in a filing's formulas stand for.
pub trait Names {
    /// A formula's figure, and its format where it only names a figure that has one.
    fn figure(&mut self, formula: &Typed) -> Answer<(Figure, Option<Format>)>;

    /// The column that a formula names.
    fn column(&mut self, formula: &Typed) -> Answer<LabelledColumn>;

    /// Whether some figures are only what an earlier run of the calculation gave.
    fn is_provisional(&self) -> bool;
}

pub enum Answer<T> {
    Known(T),
    /// It needs a figure of the filing that has not been worked out yet.
    Awaited,
    /// With the errors that have not been reported before.
    Failed(Vec<Diagnostic>),
}

/// A whole column, with what is needed to print it.
#[derive(Clone, Debug)]
pub struct LabelledColumn {
    pub column: Rc<Column<Figure>>,
    /// The heading over the labels, and the label of each row.
    pub corner: String,
    pub labels: Vec<String>,
    pub format: Format,
    /// Whether it is a single line, as a column of one row.
    pub is_line: bool,
}

impl Typed {
    /// Parses `text` as the formula for the value that is being read.
    pub fn parse(text: &str, place: &Place, reader: &mut Reader) -> Option<Self> {
        let shown = |diagnostic: Diagnostic, mistake: &Mistake| {
            diagnostic.at(place).under(&Formula::tidied(text), &mistake.span).hint(&mistake.hint)
        };
        let formula = Formula::parse(text).map_err(|mistake| shown(Diagnostic::error(&mistake.message), &mistake));
        let formula = reader.accept(formula)?;
        formula.doubts.iter().for_each(|doubt| reader.report(shown(Diagnostic::warning(&doubt.message), doubt)));
        let role = if reader.role() == Role::Selected { Role::Selected } else { Role::Computed };
        Some(Self { formula: Rc::new(formula), key: reader.key(), place: place.clone(), role })
    }

    /// The formula that it is short for.
    pub fn reworded(&self, text: &str, reader: &mut Reader) -> Option<Self> {
        Some(Self { key: self.key.clone(), ..Self::parse(text, &self.place, reader)? })
    }

    /// The error for a mistake in it.
    pub fn error(&self, mistake: &Mistake) -> Diagnostic {
        Diagnostic::error(&mistake.message)
            .at(&self.place)
            .under(self.formula.text(), &mistake.span)
            .hint(&mistake.hint)
    }

    /// An error about the whole of it.
    pub fn is_wrong(&self, message: String, hint: &str) -> Diagnostic {
        self.error(&Mistake::new(&(0..self.formula.text().len()), message, hint))
    }

    /// Enters its result into the record, so that the trace leads to where it is written.
    pub fn result(&self, figure: Figure, format: Format) -> Figure {
        figure.written(Source { key: self.key.clone(), place: self.place.clone(), role: self.role, format })
    }

    /// Asks the filing's names about it, and reports what fails.
    fn ask<T>(&self, question: impl FnOnce(&mut dyn Names) -> Answer<T>, reader: &mut Reader) -> Answer<T> {
        let answer = match reader.names.clone() {
            Some(names) => question(&mut *names.borrow_mut()),
            // The exhibits could not be read, which has been reported.
            None if reader.has_errors() => Answer::Failed(Vec::new()),
            None => Answer::Failed(vec![self.is_wrong("a formula here can name no figure".into(), "give a number")]),
        };
        if let Answer::Failed(errors) = &answer {
            errors.iter().for_each(|error| reader.report(error.clone()));
        }
        answer
    }

    /// The figure that it names, as that is printed.
    pub fn quoted(&self, reader: &mut Reader) -> Option<String> {
        let Answer::Known((figure, format)) = self.ask(|names| names.figure(self), reader) else { return None };
        Some(format.map_or_else(|| figure.in_full(Format::WHOLE), |format| figure.shown(format)).to_string())
    }

    /// The column that it names.
    pub fn column(&self, reader: &mut Reader) -> Option<LabelledColumn> {
        let answer = self.ask(|names| names.column(self), reader);
        if let Answer::Known(column) = answer { Some(column) } else { None }
    }
}

impl Read for Typed {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        let hint = "put quotation marks around a formula that holds `: `, or that stands inside { } and has a comma";
        let text = reader.accept(node.text().ok_or_else(|| node.is_not("a formula").hint(hint)))?;
        Self::parse(text, &node.place, reader)
    }

    fn schema() -> Json {
        json!({ "title": "a formula", "type": ["string", "number"] })
    }
}

/// The scope of a formula on plain numbers, with a date for each name that it has.
struct Dates(Vec<f64>);

impl Scope for Dates {
    type Number = f64;

    fn value(&mut self, name: NameId, _: isize) -> Result<Value<f64>, Stop> {
        self.0.get(name).map(|date| Value::Number(*date)).ok_or(Stop::Unanswered)
    }
}

/// The date that a formula gives. It can name any date that has been read, as those of the header have.
pub(super) fn derived_date(node: &Node, reader: &mut Reader) -> Option<Node> {
    let typed = Typed::read(node, reader)?;
    let dates = every(typed.formula.names.iter().map(|name| {
        let key = name.parts.join(".");
        let written = reader.written.iter().find(|(known, _)| Key::of(known).is(&key));
        written.and_then(|(_, written)| written.amount()).or_else(|| {
            let hint = "name `effective_date`, `date`, or a date that is listed before this one in docs/keys.md";
            reader.fail(typed.error(&Mistake::new(&name.span, format!("no date before this is called `{key}`"), hint)))
        })
    }))?;
    let serial = arithmetic(&typed, &mut Dates(dates), reader)?;
    let Some(date) = calendar::date(serial).filter(|date| (1901..=2200).contains(&date.year())) else {
        return reader.fail(typed.is_wrong("the formula gives no date".to_owned(), "write it like `=edate(date, 3)`"));
    };
    reader.mark(Lifetime::Derived);
    let derived = Node::scalar(date.to_string(), node.place.clone());
    reader.note_at(reader.key(), &date.to_string(), &derived);
    Some(derived)
}

/// The figure of a number that is written as a formula.
pub(super) fn calculated(node: &Node, bounds: Bounds, reader: &mut Reader) -> Option<Figure> {
    let typed = Typed::read(node, reader)?;
    let usual = if bounds.most_bare.is_some() { Format::PERCENT } else { Format::WHOLE };
    let stand_in = |reader: &Reader| {
        let is_provisional = reader.names.as_ref()?.borrow().is_provisional();
        is_provisional.then(|| reader.figure(bounds.stand_in, usual, node))
    };
    let (figure, own_format) = if typed.formula.names.is_empty() {
        // Arithmetic on typed numbers is an input like any other.
        let value = arithmetic(&typed, &mut Dates(Vec::new()), reader)?;
        (reader.figure(value, usual, node), None)
    } else {
        match typed.ask(|names| names.figure(&typed), reader) {
            Answer::Known((figure, format)) => {
                (typed.result(figure, format.unwrap_or(usual.for_all([figure]))).called(&typed.key), format)
            }
            Answer::Awaited => {
                let (key, stand_in) = (&typed.key, usual.text(bounds.stand_in));
                let message = format!("`{key}` waits for a figure of the filing, and was taken to be {stand_in}");
                let hint = "if an error comes only of that, give it a number";
                reader.stand_ins.push(Diagnostic::warning(message).at(&node.place).hint(hint));
                return Some(reader.figure(bounds.stand_in, usual, node));
            }
            Answer::Failed(_) => return stand_in(reader),
        }
    };
    let (value, shown) = (figure.value(), figure.in_full(usual));
    if !(bounds.allows)(value) {
        let message = format!("`{}` comes to {shown}, and must be {}", typed.key, bounds.wanted);
        reader.report(typed.is_wrong(message, "check the formula, and the figures that it uses"));
        return stand_in(reader);
    }
    let is_percentage = own_format.map_or(typed.formula.text().contains('%'), |format| format.code().contains('%'));
    if bounds.most_bare.is_some_and(|most| most < 1.0) && value.abs() > 0.5 && !is_percentage {
        let hint = "if it is a factor, subtract 1. If it is meant, take it from a line that is printed as a percentage";
        reader.report(Diagnostic::warning(format!("`{}` comes to {shown}", typed.key)).at(&node.place).hint(hint));
    }
    Some(figure)
}

fn arithmetic(typed: &Typed, dates: &mut Dates, reader: &mut Reader) -> Option<f64> {
    match typed.formula.run(dates, &mut Aggregates::default()) {
        Ok(Value::Number(value)) => Some(value),
        Err(Stop::Wrong(mistake) | Stop::Undefined(mistake)) => reader.fail(typed.error(&mistake)),
        _ => reader.fail(typed.is_wrong("the formula gives no number".to_owned(), "make it give one")),
    }
}
