//! The parts of a parsed formula.

use std::ops::{Range, RangeInclusive};

use super::value::Text;
use crate::figure::Operator;

/// A name's position among those of its formula.
pub type NameId = usize;

/// A name in a formula.
#[derive(Clone, Debug)]
pub struct Reference {
    /// Its words between the points, in lower case.
    pub parts: Vec<String>,
    /// Whether a row is looked up before its last part, as in `factors[group].factor`.
    pub is_looked_up: bool,
    /// Whether it stands within `sum` or the like, and so can be a whole column.
    pub is_gathered: bool,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Term {
    pub form: Form,
    pub span: Range<usize>,
    /// How many terms stand one within another here.
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub enum Form {
    Number(f64),
    /// As a spreadsheet counts days.
    Date(f64),
    Text(Text),
    Truth(bool),
    Name(NameId),
    /// A column's cell in the row with some label.
    Lookup(NameId, Box<Term>),
    Negated(Box<Term>),
    Binary(Operator, Box<Term>, Box<Term>),
    Call(Call, Vec<Term>),
}

impl Form {
    /// The terms that stand directly within it.
    pub fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Number(_) | Self::Date(_) | Self::Text(_) | Self::Truth(_) | Self::Name(_) => Vec::new(),
            Self::Lookup(_, only) | Self::Negated(only) => vec![only],
            Self::Binary(_, left, right) => vec![left, right],
            Self::Call(_, arguments) => arguments.iter().collect(),
        }
    }
}

impl Term {
    /// Whether it is a number or a date as typed, with any sign.
    pub fn is_a_number(&self) -> bool {
        match &self.form {
            Form::Negated(inner) => inner.is_a_number(),
            form => matches!(form, Form::Number(_) | Form::Date(_)),
        }
    }

    /// Whether it is the `min` or `max` of several things, and so a cap or a floor.
    pub fn is_a_bound(&self) -> bool {
        matches!(&self.form, Form::Call(Call::Min | Call::Max, arguments) if arguments.len() > 1)
    }

    /// Whether it, or any term within it, has some form.
    pub fn any(&self, has: &dyn Fn(&Form) -> bool) -> bool {
        has(&self.form) || self.form.terms().iter().any(|term| term.any(has))
    }
}

/// Declares the functions, each with its name, how many arguments it takes and an example.
macro_rules! calls {
    ($($call:ident $name:literal $arguments:expr, $example:literal;)*) => {
        /// A function that a formula can call.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Call { $($call,)* }

        impl Call {
            pub const ALL: &'static [Self] = &[$(Self::$call),*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$call => $name,)* }
            }

            pub fn arguments(self) -> RangeInclusive<usize> {
                match self { $(Self::$call => $arguments,)* }
            }

            pub fn example(self) -> &'static str {
                match self { $(Self::$call => concat!($name, "(", $example, ")"),)* }
            }
        }
    };
}

/// As many arguments as a spreadsheet's function takes.
pub const MANY: usize = 255;

calls! {
    If "if" 3..=3, "premium > 0, losses / premium, 0";
    And "and" 1..=MANY, "age >= 25, claims = 0";
    Or "or" 1..=MANY, "age < 25, claims > 0";
    Not "not" 1..=1, "claims > 0";
    IsBlank "isblank" 1..=1, "selected";
    Min "min" 1..=MANY, "change, 25%";
    Max "max" 1..=MANY, "change, -25%";
    Sum "sum" 1..=MANY, "history.paid";
    Product "product" 1..=MANY, "1 + history.change";
    Average "average" 1..=MANY, "history.ratio";
    Median "median" 1..=MANY, "history.ratio";
    Stdev "stdev" 1..=MANY, "history.ratio";
    Count "count" 1..=MANY, "history.ratio";
    SumProduct "sumproduct" 1..=MANY, "history.ratio, history.weight";
    Slope "slope" 2..=2, "ln(history.severity), history.year";
    Intercept "intercept" 2..=2, "ln(history.severity), history.year";
    Round "round" 1..=2, "ratio, 3";
    Floor "floor" 1..=2, "credibility, 0.05";
    Ceiling "ceiling" 1..=2, "premium, 10";
    Abs "abs" 1..=1, "change";
    Sqrt "sqrt" 1..=1, "claims / 1082";
    Exp "exp" 1..=1, "slope";
    Ln "ln" 1..=1, "severity";
    Power "power" 2..=2, "1 + trend, years";
    Date "date" 3..=3, "2025, 7, 1";
    Year "year" 1..=1, "effective_date";
    Edate "edate" 2..=2, "effective_date, 12";
    Years "years" 2..=2, "average_date, effective_date";
    Previous "previous" 1..=2, "level, 1";
    Next "next" 1..=2, "to_ultimate, tail";
}

impl Call {
    /// Whether it makes one figure of whole columns.
    pub fn gathers(self) -> bool {
        let of_all =
            [Self::Min, Self::Max, Self::Sum, Self::Product, Self::Average, Self::Median, Self::Stdev, Self::Count];
        of_all.contains(&self) || self.pairs()
    }

    /// Whether it takes its arguments row by row.
    pub fn pairs(self) -> bool {
        matches!(self, Self::SumProduct | Self::Slope | Self::Intercept)
    }
}
