//! What a filing leaves to the next: the results that become its current values, and what each judgment rested on.

use std::collections::BTreeMap;

use crate::figure::{Figure, Format, Shown};
use crate::input::{AtLevel, Matrix, Name, Yaml};

/// The folder, within a rolled filing, that has the results of the one before.
pub const LAST_FILING: &str = "last-filing";

/// What parts the description of an input at current level from its year.
pub const YEAR_AFTER: &str = ", for the year ending ";

/// What a calculation gathers for the filing that will follow it.
#[derive(Debug, Default)]
pub struct NextYear {
    pub carries: Vec<Carry>,
    pub grounds: Vec<Ground>,
    at_current_level: Vec<Level>,
}

/// An input that is at the level of the rates in force.
#[derive(Debug)]
struct Level {
    description: String,
    value: String,
    /// By how much this filing changes those rates.
    change: f64,
}

/// An input of the next filing.
#[derive(Debug)]
pub struct Carry {
    /// Its keys as they are typed.
    pub path: Vec<String>,
    pub value: Carried,
}

#[derive(Clone, Debug)]
pub enum Carried {
    /// The input goes.
    Nothing,
    Words(String),
    /// The name of something in the next filing's folder.
    Named(String),
    /// A link to a figure, or its value if it is not printed.
    Figure(Shown),
    /// The same for a figure as it is filed, which may only happen to be the one that is indicated.
    Filed(Shown),
    /// A link to the value of one of the header's keys.
    Header(&'static str),
    /// A link to a table, with the key of each column to take under the heading that is wanted.
    Table {
        id: String,
        columns: Vec<Taking>,
    },
    /// A table's cells, with its headings first.
    Cells(Vec<Vec<String>>),
    List(Vec<Carried>),
    Block(Vec<(String, Carried)>),
    /// The name of a folder that is written anew, with the one file in it.
    Folder {
        name: &'static str,
        file: &'static str,
        holds: Yaml,
    },
}

/// One column of a linked table.
#[derive(Clone, Debug)]
pub struct Taking {
    pub wanted: &'static str,
    /// Absent for the labels.
    pub column: Option<&'static str>,
}

/// Something that an input was chosen or stated in view of.
#[derive(Clone, Debug)]
pub struct Ground {
    /// The input's key.
    pub input: String,
    /// What it is, as a phrase.
    pub name: String,
    pub value: String,
}

impl NextYear {
    /// Gives an input of the next filing. It stands under the keys of a `block`, and then its `own`.
    pub fn carry(&mut self, block: &[&str], own: &[&str], value: impl Into<Carried>) {
        let path = block.iter().chain(own).map(|key| (*key).to_owned()).collect();
        self.carries.push(Carry { path, value: value.into() });
    }

    /// Says that an input, or the table or the stated block that holds it, rests on something.
    pub fn rests(&mut self, input: impl IntoIterator<Item = Figure>, name: impl Into<String>, value: impl ToString) {
        if let Some(input) = input.into_iter().find_map(Figure::key) {
            self.grounds.push(Ground { input, name: name.into(), value: value.to_string() });
        }
    }

    /// Says that an input is at the level of the rates in force. A filing that starts from the revised ones, and has
    /// the same value there, would make the change again.
    pub fn restate(&mut self, description: String, value: impl ToString, change: Figure) {
        let change = change.shown(Format::CHANGE).displayed();
        self.at_current_level.push(Level { description, value: value.to_string(), change });
    }

    /// The inputs at current level that the next filing must restate.
    pub fn to_restate(&self) -> BTreeMap<String, AtLevel> {
        let changed = self.at_current_level.iter().filter(|level| level.change != 0.0);
        changed.map(|it| (it.description.clone(), AtLevel { value: it.value.clone(), change: it.change })).collect()
    }

    /// Whether this filing has such an input at the level that it had. A year's aggregate moves a little as its data
    /// matures, so it is restated only if it has gone a quarter of the way that the change would take it.
    pub fn has_level(&self, description: &str, was: &AtLevel) -> bool {
        let has_hardly_moved = |value: &str| {
            let amounts = value.parse::<f64>().ok().zip(was.value.parse::<f64>().ok());
            let moved = amounts.filter(|_| description.contains(YEAR_AFTER)).map(|(is, was)| is / was - 1.0);
            moved.is_some_and(|moved| moved.abs() < was.change.abs() / 4.0)
        };
        let mut same = self.at_current_level.iter().filter(|level| level.description == description);
        same.any(|level| level.value == was.value || has_hardly_moved(&level.value))
    }
}

/// The plain average of some values, by which a change in any of them shows.
pub fn average(figures: impl IntoIterator<Item = Figure>, format: Format) -> String {
    let values: Vec<f64> = figures.into_iter().map(Figure::value).collect();
    format.text(values.iter().sum::<f64>() / values.len().max(1) as f64)
}

/// A figure as a person would type it, with all its places.
pub fn typed(figure: Figure, format: Format) -> String {
    if format.is_date() { format.bare(figure.value()) } else { figure.in_full(format).to_string().replace(',', "") }
}

impl Carried {
    pub fn table(id: impl Into<String>) -> Self {
        Self::Table { id: id.into(), columns: Vec::new() }
    }

    /// A figure that is copied, and not linked.
    pub fn copy(figure: Figure, format: Format) -> Self {
        Self::Words(typed(figure, format))
    }

    /// A block of those keys that have a value.
    pub fn block<'a>(entries: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        let given = entries.into_iter().filter(|(_, value)| !matches!(value, Self::Nothing));
        Self::Block(given.map(|(key, value)| (key.to_owned(), value)).collect())
    }

    /// A table with the headings of another.
    pub fn cells_like<L>(table: &Matrix<L, Figure>, rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        let columns = table.columns.iter().map(|column: &Name| column.typed.clone());
        let headings = std::iter::once(table.corner.clone()).chain(columns).collect();
        Self::Cells(std::iter::once(headings).chain(rows).collect())
    }
}

impl From<Shown> for Carried {
    fn from(shown: Shown) -> Self {
        Self::Figure(shown)
    }
}

impl From<String> for Carried {
    fn from(words: String) -> Self {
        Self::Words(words)
    }
}

impl From<&String> for Carried {
    fn from(words: &String) -> Self {
        Self::Words(words.clone())
    }
}

impl<T: Into<Self>> From<Option<T>> for Carried {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Nothing, Into::into)
    }
}
