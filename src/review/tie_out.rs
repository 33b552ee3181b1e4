//! Ties a filing's printed figures out to published ones.

use std::collections::HashSet;
use std::path::Path;

use serde::Serialize;
use serde_json::{Value as Json, json};

use crate::diagnostic::{Diagnostic, Result};
use crate::document::Printed;
use crate::figure::{Format, round};
use crate::filing::Filing;
use crate::input::{Files, Node, Read, Reader, Rows, TableSource, Text, record};

record! {
    struct PublishedFigure {
        /// The figure's id in `figures.csv`.
        id: Text,
        /// The figure as published.
        published: Printing,
        /// A known difference: ours less the published.
        difference: Option<Printing>,
        /// Why they differ.
        cause: Option<Text>,
    }
}

/// A figure as it was printed, which says how closely ours must match.
#[derive(Clone, Debug)]
pub struct Printing {
    text: String,
    value: f64,
    decimals: u8,
}

impl Read for Printing {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        let text = Text::read(node, reader)?;
        let Some(value) = node.amount().or((text == "N.C.").then_some(0.0)) else {
            return reader.fail(node.is_not("a number or a date").hint("write it as it was published"));
        };
        let (digits, exponent) = text.split_once(['E', 'e']).unwrap_or((&text, "0"));
        let places =
            digits.split_once('.').map_or(0, |(_, places)| places.bytes().take_while(u8::is_ascii_digit).count());
        let shift: i64 =
            if text.contains('%') { 2 } else { exponent.parse::<i16>().map_or(0, |exponent| -i64::from(exponent)) };
        let decimals: u8 = if text == "N.C." { 3 } else { (places as i64 + shift).clamp(0, 20) as u8 };
        Some(Self { text, value, decimals })
    }

    fn schema() -> Json {
        json!({ "title": "a figure as printed" })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// It differs by what the file says, for the cause that it gives.
    Known,
    /// It differs, and the file does not say so, or by how much, or why.
    New,
    /// The file lists a difference that there no longer is.
    Gone,
    /// The package prints no figure with that id.
    Missing,
}

#[derive(Debug, Serialize)]
pub struct Difference {
    pub status: Status,
    pub id: String,
    pub published: String,
    pub computed: Option<String>,
    pub difference: Option<f64>,
    pub cause: Option<String>,
    pub place: String,
}

#[derive(Debug, Serialize)]
pub struct TieOut {
    pub matched: usize,
    /// How many of those are computed. The others are inputs that are printed back.
    pub computed: usize,
    pub differences: Vec<Difference>,
    /// The computed figures of the exhibits and manual pages that the file does not list.
    pub untied: Vec<String>,
    #[serde(skip)]
    pub warnings: Vec<Diagnostic>,
}

impl TieOut {
    pub fn passes(&self) -> bool {
        self.differences.iter().all(|difference| difference.status == Status::Known)
    }
}

pub fn tie_out(filing: &Filing, file: &Path) -> Result<TieOut> {
    let mut reader = Reader::new(Files::unconfined(), Vec::new());
    let rows = Rows::<PublishedFigure>::read(TableSource::new(file).node(), &mut reader);
    let (rows, warnings) = reader.finish(rows)?;
    let differences: Vec<Difference> =
        rows.iter().filter_map(|row| compare(row, filing.catalog.get(&row.id))).collect();
    let tied: HashSet<crate::figure::StepId> =
        rows.iter().filter_map(|row| filing.catalog.get(&row.id)).map(|printed| printed.shown.figure.id()).collect();
    let is_computed =
        |printed: &Printed| !filing.record.step(printed.shown.figure.id()).operation.operands().is_empty();
    let matches =
        rows.iter().filter_map(|row| filing.catalog.get(&row.id).filter(|it| compare(row, Some(it)).is_none()));
    let computed = matches.filter(|printed| is_computed(printed)).count();
    let is_untied = |printed: &&Printed| {
        let step = printed.shown.figure.id();

        is_computed(printed)
            && !tied.contains(&step)
            && filing.catalog.home(step).is_some_and(|home| home.id == printed.id)
    };
    let untied: Vec<String> =
        filing.catalog.figures.iter().filter(is_untied).map(|printed| printed.id.clone()).collect();
    Ok(TieOut { matched: rows.len() - differences.len(), computed, differences, untied, warnings })
}

fn compare(row: &PublishedFigure, printed: Option<&Printed>) -> Option<Difference> {
    let Printing { value: published, decimals, .. } = row.published;
    let difference = printed.map(|printed| {
        let scale: f64 = if printed.shown.format == Format::Thousands { 1000.0 } else { 1.0 };
        round(round(printed.shown.figure.value() / scale, decimals) - published, decimals)
    });
    let status = match (difference, row.difference.as_ref().map(|known| round(known.value, decimals))) {
        (None, _) => Status::Missing,
        (Some(0.0), None) => return None,
        (Some(0.0), Some(_)) => Status::Gone,
        (found, known) if found == known && row.cause.is_some() => Status::Known,
        _ => Status::New,
    };
    Some(Difference {
        status,
        id: row.id.clone(),
        published: row.published.text.clone(),
        computed: printed.map(|printed| printed.shown.to_string()),
        difference,
        cause: row.cause.clone(),
        place: row.place.to_string(),
    })
}
