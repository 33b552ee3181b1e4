//! The single values that an input can be: text, flags, numbers in their ranges, and dates.

use jiff::civil::Date;
use serde_json::{Value as Json, json};

use super::formula;
use super::names::Key;
use super::node::Node;
use super::number::{self, Number, Unreadable};
use super::period::{self, Period, Suffix};
use super::reader::{Read, Reader};
use super::record::any_spelling;
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::figure::{Figure, Format, calendar};

/// Declares a date, which may be written as a formula, from its description and the function that reads it.
macro_rules! date {
    ($($(#[doc = $doc:literal])* $name:ident -> $value:ty, $title:literal, $read:expr;)*) => {$(
        $(#[doc = $doc])*
        pub struct $name;

        impl Read for $name {
            type Value = $value;

            fn read(node: &Node, reader: &mut Reader) -> Option<$value> {
                let read: fn(&Node, &Reader, &str) -> Result<$value, Diagnostic> = $read;
                let derived = if node.is_formula() { Some(formula::derived_date(node, reader)?) } else { None };
                reader.accept(read(derived.as_ref().unwrap_or(node), reader, $title))
            }

            fn schema() -> Json {
                json!({ "title": $title, "type": ["string", "number", "object"] })
            }
        }
    )*};
}

/// What a number must be.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub wanted: &'static str,
    pub allows: fn(f64) -> bool,
    /// A ratio larger than this needs its percent sign: 5.9 is more likely 5.9% than 590%.
    pub most_bare: Option<f64>,
    /// What it is taken to be while its formula waits for a figure of the filing.
    pub stand_in: f64,
}

impl Bounds {
    const fn new(wanted: &'static str, allows: fn(f64) -> bool) -> Self {
        Self { wanted, allows, most_bare: None, stand_in: 1.0 }
    }
}

/// Declares a number, which may be written as a formula, from its bounds and what is kept of its figure.
macro_rules! number {
    ($($(#[doc = $doc:literal])* $name:ident -> $value:ty, $bounds:expr, $keep:expr;)*) => {$(
        $(#[doc = $doc])*
        pub struct $name;

        impl Read for $name {
            type Value = $value;

            fn read(node: &Node, reader: &mut Reader) -> Option<$value> {
                let keep: fn(Given, &Node, &Reader) -> $value = $keep;
                let given = match node.is_formula() {
                    true => Given::Calculated(formula::calculated(node, $bounds, reader)?),
                    false => Given::Typed(reader.accept(typed(node, $bounds, reader))?),
                };
                Some(keep(given, node, reader))
            }

            fn schema() -> Json {
                json!({ "title": $bounds.wanted, "type": ["string", "number", "object"] })
            }
        }
    )*};
}

/// A number as a filing gives it.
enum Given {
    Typed(Number),
    Calculated(Figure),
}

impl Given {
    fn value(self) -> f64 {
        match self {
            Self::Typed(number) => number.value,
            Self::Calculated(figure) => figure.value(),
        }
    }

    fn figure(self, node: &Node, reader: &Reader) -> Figure {
        match self {
            Self::Typed(number) => enter(number, node, reader),
            Self::Calculated(figure) => figure,
        }
    }
}

number! {
    /// Money or any other quantity that cannot be negative.
    Amount -> Figure, Bounds::new("a number, 0 or more", |value| value >= 0.0), Given::figure;
    Positive -> Figure, Bounds::new("a number above 0", |value| value > 0.0), Given::figure;
    Signed -> Figure, Bounds::new("a number", |_| true), Given::figure;
    /// A count of claims or the like, which takes part in the calculation.
    Count -> Figure, Bounds::new("a whole number, 0 or more", |value| value >= 0.0 && value.fract() == 0.0), Given::figure;
    /// A count that shapes the calculation, such as the points in a fit.
    Whole -> usize,
        Bounds::new("a whole number from 1 to 9999", |value| (1.0..10_000.0).contains(&value) && value.fract() == 0.0),
        |given, _, _| given.value() as usize;
    /// The decimal places that a figure is rounded to.
    Places -> u8,
        Bounds::new("a whole number from 0 to 6", |value| (0.0..=6.0).contains(&value) && value.fract() == 0.0),
        |given, _, _| given.value() as u8;
    /// A weight or a ratio.
    Share -> Figure,
        Bounds { most_bare: Some(1.0), stand_in: 0.05, ..Bounds::new("a share from 0% to 100%", |value| (0.0..=1.0).contains(&value)) },
        Given::figure;
    /// A trend or a change.
    Rate -> Figure,
        Bounds { most_bare: Some(0.3), stand_in: 0.0, ..Bounds::new("a percentage above -100%", |value| value > -1.0) },
        Given::figure;
}

date! {
    /// A date that takes part in the calculation.
    Day -> Figure, "a date", |node, reader, wanted| {
        Ok(reader.figure(calendar::serial(calendar_date(node, wanted)?), Format::Date, node))
    };
    /// The date from which something applies, which is the first day of a month or a quarter that is named.
    FirstDay -> Figure, "a date", |node, reader, wanted| {
        // Such dates come at any interval, so a column of `2023-01` and `2024-04` says nothing of quarters.
        let start = || period::parse(node.text()?, Suffix::Month)?.start();
        let date = node.date_behind().or_else(start).map_or_else(|| calendar_date(node, wanted), Ok)?;
        Ok(reader.figure(calendar::serial(date), Format::Date, node))
    };
    /// A date that is only printed.
    CalendarDate -> Date, "a date", |node, _, wanted| calendar_date(node, wanted);
}

const LATEST_YEAR: i16 = 2200;

/// The last day of a period. A bare year ends when the filing's fiscal year does.
pub struct YearEnd;

impl Read for YearEnd {
    type Value = Date;

    fn read(node: &Node, reader: &mut Reader) -> Option<Date> {
        let period = node.period();
        let end = node.written_date().or_else(|| period?.end(reader.year_end.month()));
        if matches!(period, Some(Period::Straddling(_)))
            && reader.year_end.month() == 12
            && reader.filing_date.is_some()
        {
            let message = format!("`{}` is read as the year that ends on {}", node.text()?, end?);
            reader.report(
                Diagnostic::warning(message).at(&node.place).hint("give the month it ends with, in `fiscal_year_end`"),
            );
        }
        // Some programs write every number as 2.025E+03.
        let year = || {
            let number = node.number().ok()?.value;
            let is_year = number.fract() == 0.0 && (1901.0..3000.0).contains(&number);
            is_year.then_some(Period::Year(number as i16))?.end(reader.year_end.month())
        };
        // `2303` is more likely March 2023 than a year.
        let end = end.or_else(year).filter(|end| end.year() <= LATEST_YEAR);
        reader.accept(end.map_or_else(|| calendar_date(node, "a date or a year"), Ok))
    }

    fn schema() -> Json {
        json!({ "title": "a date or a year", "type": ["string", "number"] })
    }
}

/// Words, printed as typed.
pub struct Text;

impl Read for Text {
    type Value = String;

    fn read(node: &Node, reader: &mut Reader) -> Option<String> {
        reader.accept(text(node, "text"))
    }

    fn is_blank(node: &Node) -> bool {
        node.has_no_text()
    }

    fn schema() -> Json {
        json!({ "title": "text", "type": ["string", "number", "boolean", "object"] })
    }
}

fn text(node: &Node, wanted: &str) -> Result<String, Diagnostic> {
    let text =
        node.text().ok_or_else(|| node.is_not(wanted).hint("quote text that holds `: ` or starts with a bracket"))?;
    let is_unprintable = |c: &char| {
        (c.is_control() && !c.is_whitespace()) || matches!(c, '\u{fdd0}'..='\u{fdef}' | '\u{fffe}' | '\u{ffff}')
    };
    match text.chars().find(is_unprintable) {
        Some(c) => Err(Diagnostic::error(format!("the text holds the unprintable character U+{:04X}", u32::from(c)))
            .at(&node.place)
            .hint("retype it")),
        None => Ok(text.split_whitespace().collect::<Vec<&str>>().join(" ")),
    }
}

fn typed(node: &Node, bounds: Bounds, reader: &Reader) -> Result<Number, Diagnostic> {
    let Bounds { wanted, allows, most_bare, .. } = bounds;
    let number = node.number().map_err(|unreadable| match unreadable {
        Unreadable::NotANumber => {
            node.is_not(wanted).hint("write it like 1234.5, $1,234 or 5.9%, or as `=` and a formula")
        }
        Unreadable::Ambiguous => number::ambiguous(node.text().unwrap_or_default()).at(&node.place),
    })?;
    let value = number.value;
    if let Some(most_bare) = most_bare.filter(|most| !number.percent && value.abs() > *most) {
        let as_ratio = Format::Percent(0).in_full(value).text(value);
        return Err(Diagnostic::error(format!("`{}` is {value}, which would mean {as_ratio}", reader.key()))
            .at(&node.place)
            .hint(match value {
                0.5..2.0 if most_bare < 1.0 => format!(
                    "write `{value}%` if that is what you mean, or `{}` if it is a factor",
                    Format::Change(0).in_full(value - 1.0).text(value - 1.0)
                ),
                _ => format!("write `{value}%` if that is what you mean"),
            }));
    }
    match allows(value) {
        true => Ok(number),
        false => Err(node.is_not(wanted).hint(format!("check its sign and size: this must be {wanted}"))),
    }
}

fn enter(number: Number, node: &Node, reader: &Reader) -> Figure {
    let format = match number {
        Number { percent: true, .. } => Format::PERCENT,
        Number { value, .. } if value != 0.0 && value.abs() < 1e-6 => Format::Scientific(4),
        _ => Format::WHOLE,
    };
    reader.figure(number.value, format, node)
}

fn calendar_date(node: &Node, wanted: &str) -> Result<Date, Diagnostic> {
    let hint = match node.text().and_then(|text| text.parse::<u32>().ok()) {
        Some(10_000..30_000) => "if it counts days, as R and SAS do, export it again as a date like 2015-12-31",
        _ => "write it like 2015-12-31 or 12/31/2015",
    };
    node.date().or_else(|| node.date_of_serial()).ok_or_else(|| node.is_not(wanted).hint(hint))
}

/// Yes or no, and no if left out.
pub struct Flag;

impl Read for Flag {
    type Value = bool;

    fn read(node: &Node, reader: &mut Reader) -> Option<bool> {
        match node.text().map(str::to_lowercase).as_deref() {
            Some("true" | "yes") => Some(true),
            Some("false" | "no") => Some(false),
            _ => reader.fail(node.is_not("`true` or `false`").hint("write one of the two")),
        }
    }

    fn absent() -> Option<bool> {
        Some(false)
    }

    fn schema() -> Json {
        json!({ "title": "`true` or `false`", "type": ["boolean", "string"], "pattern": any_spelling(&["true", "false", "yes", "no"]) })
    }
}

/// A code or a name by which one part of the input refers to another.
#[derive(Clone, Debug)]
pub struct Name {
    /// How it is matched, and its part of an id.
    pub key: Key,
    pub typed: String,
    pub place: Place,
}

impl Name {
    /// A name that is not read from a value of its own.
    pub fn new(typed: &str, place: &Place) -> Self {
        Self { key: Key::of(typed), typed: typed.to_owned(), place: place.clone() }
    }

    /// The item that this name refers to. `thing` says what the items are, for the error.
    pub fn find<'a, T>(
        &self,
        thing: &str,
        items: &'a [T],
        key: impl Fn(&T) -> &Key,
        reader: &mut Reader,
    ) -> Option<&'a T> {
        items.iter().find(|item| *key(item) == self.key).or_else(|| {
            let hint = suggest(&self.key, items.iter().map(|item| key(item).as_str()));
            reader.fail(Diagnostic::error(format!("there is no {thing} `{}`", self.typed)).at(&self.place).hint(hint))
        })
    }
}

impl Read for Name {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        let typed = Text::read(node, reader)?;
        match reader.spelt_ids.key(&typed) {
            key if key.is_empty() => reader.fail(node.is_not("a name").hint("use a letter or a digit")),
            key => Some(Self { key, typed, place: node.place.clone() }),
        }
    }

    fn is_blank(node: &Node) -> bool {
        node.has_no_text()
    }

    fn schema() -> Json {
        json!({ "title": "a name", "type": ["string", "number", "boolean"] })
    }
}
