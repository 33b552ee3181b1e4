//! What a calculation tells its templates.

use indexmap::IndexMap;
use jiff::civil::Date;

use crate::figure::{Format, Shown, calendar};
use crate::input::Key;

#[derive(Clone, Debug)]
pub enum Fact {
    Absent,
    Flag(bool),
    Text(String),
    Count(usize),
    Figure(Shown),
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
    pub fn list<T: Into<Fact>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
