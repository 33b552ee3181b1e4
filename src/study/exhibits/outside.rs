//! The figures that formulas take from the rest of the filing.
//!
//! An input's formula can name a figure that the kind has not yet worked out. The calculation is then run again, with
//! that figure awaited at the value that the last run gave, and the two are tied together in the record.

use std::collections::HashMap;
use std::rc::Rc;

use indexmap::IndexMap;

use super::rows::Rows;
use super::sheet::Halt;
use crate::document::Line;
use crate::figure::{Figure, Format, Shown};
use crate::formula::Value;
use crate::input::LabelledColumn;

/// What a name stands for outside the exhibits.
#[derive(Clone)]
pub enum Found {
    /// With the words that cite it.
    Figure(Shown, Line),
    Column(Rc<OutsideColumn>),
}

pub struct OutsideColumn {
    pub whole: LabelledColumn,
    pub rows: Rc<Rows>,
    /// One for each row.
    pub formats: Vec<Option<Format>>,
    /// The words that cite it.
    pub words: Line,
}

/// What one run knows of those figures.
#[derive(Default)]
pub struct Outside {
    /// What the run before found. Only the values of its figures can be used.
    pub expected: HashMap<String, Found>,
    /// The names that were asked for ahead of the calculation, each with what stood for it.
    pub early: IndexMap<String, Option<Found>>,
    /// What the calculation gave, once it has been run.
    pub found: Option<HashMap<String, Found>>,
}

impl Outside {
    /// What a name stands for, if that is known by now.
    pub fn known(&self, name: &str) -> Option<&Found> {
        self.found.as_ref().unwrap_or(&self.expected).get(name)
    }

    pub fn ask(&mut self, name: &str) -> Result<Found, Halt> {
        if let Some(found) = &self.found {
            return found.get(name).cloned().ok_or(Halt::Failed);
        }
        let awaited = || self.expected.get(name).map(Found::awaited);
        self.early.entry(name.to_owned()).or_insert_with(awaited).clone().ok_or(Halt::Awaited)
    }
}

impl Found {
    /// The same values, as figures that have yet to be worked out.
    fn awaited(&self) -> Self {
        match self {
            Self::Figure(shown, words) => {
                Self::Figure(Figure::awaited(shown.figure.value()).shown(shown.format), words.clone())
            }
            Self::Column(outside) => {
                let awaited = |value: &Value<Figure>| match value {
                    Value::Number(figure) => Value::Number(Figure::awaited(figure.value())),
                    other => other.clone(),
                };
                let values = outside.whole.column.values.iter().map(awaited).collect();
                let column = outside.rows.column(values);
                Self::Column(Rc::new(OutsideColumn {
                    whole: LabelledColumn { column, ..outside.whole.clone() },
                    rows: outside.rows.clone(),
                    formats: outside.formats.clone(),
                    words: outside.words.clone(),
                }))
            }
        }
    }

    pub fn figures(&self) -> Vec<Figure> {
        let figure = |value: &Value<Figure>| if let Value::Number(figure) = value { Some(*figure) } else { None };
        match self {
            Self::Figure(shown, _) => vec![shown.figure],
            Self::Column(outside) => outside.whole.column.values.iter().filter_map(figure).collect(),
        }
    }

    /// Whether it holds exactly what another does.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let values = |found: &Self| found.figures().iter().map(|figure| figure.value().to_bits()).collect::<Vec<_>>();
        let texts = |outside: &OutsideColumn| {
            let text = |value: &Value<Figure>| if let Value::Text(text) = value { Some(text.clone()) } else { None };
            (outside.rows.keys.clone(), outside.whole.column.values.iter().map(text).collect::<Vec<_>>())
        };
        match (self, other) {
            (Self::Column(own), Self::Column(theirs)) if texts(own) != texts(theirs) => false,
            _ => values(self) == values(other),
        }
    }

    /// The words that cite it.
    pub fn words(&self) -> Line {
        match self {
            Self::Figure(_, words) => words.clone(),
            Self::Column(outside) => outside.words.clone(),
        }
    }
}
