//! What one filing takes from another: a table, or a single figure, date or number of a filing.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::node::Node;
use super::{Name, Read, Reader, Text, record};
use crate::diagnostic::{Diagnostic, Error, Place, Result};

/// Opens the filing or package in a folder. The layer that knows filings provides it.
pub type Linker = Rc<dyn Fn(&Path) -> Result<Rc<dyn Linked>>>;

/// The results of another filing.
pub trait Linked {
    /// Its state and number.
    fn citation(&self) -> String;

    /// A package of release 0.1.0 does not say.
    fn standing(&self) -> Option<Standing>;

    fn table(&self, name: &Name) -> Result<Cells, Diagnostic>;

    fn figure(&self, name: &Name) -> Result<LinkedCell, Diagnostic>;
}

/// Where and when a filing applies.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Standing {
    pub state: String,
    pub line_of_business: String,
    pub filing_number: String,
    /// As in `2026-07-01`.
    pub effective_date: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub date: Option<String>,
    /// The inputs that are at the level of the rates which it replaces, each under a description. A filing that starts
    /// from its results must have restated them.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub at_current_level: BTreeMap<String, AtLevel>,
}

/// An input at the level of the rates that a filing replaces, and the change that it makes to them.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct AtLevel {
    pub value: String,
    pub change: f64,
}

pub enum Cells {
    /// A built package's file.
    File(PathBuf),
    Rows(Vec<Vec<LinkedCell>>),
}

#[derive(Clone)]
pub struct LinkedCell {
    pub text: String,
    /// The id of the figure, if it is one.
    pub id: Option<String>,
}

/// Which sort of result a link takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Taken {
    Table,
    Figure,
}

/// An input that came from another filing.
#[derive(Clone, Debug)]
pub struct Citation {
    /// The input's key.
    pub key: String,
    pub taken: Taken,
    /// The id of the table or the figure.
    pub name: Name,
    pub folder: PathBuf,
    pub filing: String,
    pub standing: Option<Standing>,
    pub place: Place,
}

record! {
    struct FigureLink {
        /// Another filing's folder, or the folder of its built package.
        filing: Text,
        /// An id from its `figures.csv`, or one of `effective_date`, `date` and `filing_number`.
        figure: Name,
    }
}

impl Taken {
    pub fn word(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Figure => "figure",
        }
    }
}

/// A link as it is written.
pub(super) struct Link<'a> {
    pub filing: &'a str,
    pub taken: Taken,
    pub name: &'a Name,
    pub place: &'a Place,
}

impl Link<'_> {
    /// Takes something from the other filing, and gives it with that filing's folder.
    pub fn follow<T>(
        &self,
        take: impl FnOnce(&dyn Linked) -> Result<T, Diagnostic>,
        reader: &mut Reader,
    ) -> Option<(T, PathBuf)> {
        let Self { filing, taken, name, place } = *self;
        let folder = reader.accept(reader.files.resolve(filing, place))?;
        let open = || match &reader.linker {
            Some(linker) => linker(&folder),
            None => Err(Diagnostic::error(format!("only a filing can take a {} from another", taken.word())).into()),
        };
        let context = |error: Error| {
            let message = format!("cannot take the {} `{}` from {}", taken.word(), name.typed, folder.display());
            Error::many([error.diagnostics(), &[Diagnostic::error(message).at(place)]].concat())
        };
        let found = open().and_then(|linked| Ok((take(&*linked)?, linked))).map_err(context);
        let (value, linked) = reader.accept(found)?;
        reader.citations.push(Citation {
            key: reader.key(),
            taken,
            name: name.clone(),
            folder: folder.clone(),
            filing: linked.citation(),
            standing: linked.standing(),
            place: place.clone(),
        });
        Some((value, folder))
    }
}

impl Node {
    /// Whether it stands for one figure of another filing.
    pub(super) fn is_figure_link(&self) -> bool {
        self.get("filing").is_some() && self.get("figure").is_some()
    }

    /// The value that such a link stands for.
    pub(super) fn linked_figure(&self, reader: &mut Reader) -> Option<Self> {
        let FigureLink { filing, figure, .. } = reader.aside(|reader| FigureLink::read(self, reader))?;
        let link = Link { filing: &filing, taken: Taken::Figure, name: &figure, place: &self.get("filing")?.place };
        let (LinkedCell { text, id }, folder) = link.follow(|linked| linked.figure(&figure), reader)?;
        let id = id.unwrap_or_else(|| figure.typed.clone());
        Some(Self::scalar(text, Place::Linked { filing: folder.display().to_string().into(), id: id.into() }))
    }
}
