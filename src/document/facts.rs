//! What a calculation tells its templates.

use indexmap::IndexMap;
use jiff::civil::Date;

use super::{Line, NamedFigure};
use crate::figure::{Format, Shown, calendar};
use crate::input::Key;

#[derive(Clone, Debug)]
pub enum Fact {
    Absent,
    Flag(bool),
    Text(String),
    Count(usize),
    Figure(Shown),
    /// Words with figures among them.
    Line(Line),
    List(Vec<Fact>),
    Map(Facts),
}

/// Facts by name. In a list, one called `key` stands for its item in the ids of figures.
#[derive(Clone, Debug, Default)]
pub struct Facts(pub(super) IndexMap<&'static str, Fact>);

impl Facts {
    pub fn with(mut self, name: &'static str, fact: impl Into<Fact>) -> Self {
        self.0.insert(name, fact.into());
        self
    }

    pub fn and(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }

    /// Each figure among them, under its path.
    pub fn figures(&self) -> Vec<NamedFigure> {
        let mut figures = Vec::new();
        self.0.iter().for_each(|(name, fact)| fact.gather_figures(name, &mut figures));
        figures
    }
}

/// Builds [`Facts`] from names and values.
macro_rules! facts {
    ($($name:ident: $value:expr),* $(,)?) => {
        $crate::document::Facts::default()$(.with(stringify!($name), $value))*
    };
}

pub(crate) use facts;

macro_rules! fact_from {
    ($($value:ident: $source:ty => $fact:expr;)*) => {$(
        impl From<$source> for Fact {
            fn from($value: $source) -> Self {
                $fact
            }
        }
    )*};
}

fact_from! {
    flag: bool => Self::Flag(flag);
    text: String => Self::Text(text);
    text: &String => Self::Text(text.clone());
    text: &str => Self::Text(text.to_owned());
    key: &Key => Self::Text(key.to_string());
    count: usize => Self::Count(count);
    shown: Shown => Self::Figure(shown);
    facts: Facts => Self::Map(facts);
    date: Date => Self::Text(Format::LongDate.text(calendar::serial(date)));
}

impl<T: Into<Fact>> From<Option<T>> for Fact {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}

impl<T: Into<Fact>> From<Vec<T>> for Fact {
    fn from(items: Vec<T>) -> Self {
        Self::list(items)
    }
}

impl Fact {
    /// Its part of a path, where it has this number in a list.
    pub(super) fn key_in_list(&self, number: usize) -> String {
        let key = if let Self::Map(facts) = self { facts.0.get("key") } else { None };
        if let Some(Self::Text(key)) = key { key.clone() } else { number.to_string() }
    }

    fn gather_figures(&self, path: &str, figures: &mut Vec<NamedFigure>) {
        match self {
            Self::Figure(shown) => figures.push(NamedFigure { path: path.to_owned(), shown: *shown }),
            Self::List(items) => {
                for (number, item) in (1..).zip(items) {
                    item.gather_figures(&format!("{path}.{}", item.key_in_list(number)), figures);
                }
            }
            Self::Map(facts) => {
                facts.0.iter().for_each(|(name, fact)| fact.gather_figures(&format!("{path}.{name}"), figures))
            }
            _ => {}
        }
    }

    pub fn list<T: Into<Fact>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
