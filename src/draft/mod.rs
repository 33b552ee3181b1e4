//! What a kind of filing hands over: its header, its letter, its tables and facts, and the evidence for `check`.

pub mod checks;
pub mod circular;
pub mod dates;
pub mod doubts;
pub mod evidence;
pub mod fonts;
pub mod header;
pub mod labels;
pub mod letter;
pub mod links;
pub mod next_year;
pub mod validate;
mod word_styles;

use evidence::Evidence;
use header::Header;
use letter::Letter;

use crate::document::{Chart, Facts, Passage, Table};
use crate::figure::Shown;
use crate::input::{Fields, Named, Reader};

/// The inputs of one kind of filing, beyond those that every filing has.
pub trait Calculate: Fields {
    /// The word after `kind:`, and the folder of its templates.
    const NAME: &'static str;
    /// What it is for, in a line.
    const SUMMARY: &'static str;
    /// The folders of templates that it shares with other kinds, other than `common`.
    const SHARED_TEMPLATES: &'static [&'static str] = &[];

    /// Runs the calculation, or reports why it cannot be run.
    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft>;

    /// The cover letter of an insurer's own filing. Its pages, unlike advisory ones, say when they apply.
    fn letter(&self) -> Option<&Letter> {
        None
    }

    /// The manual's title, where the filing has a whole manual that gives it.
    fn manual(&self) -> Option<header::Manual> {
        None
    }
}

/// A calculation's results, ready for the templates.
pub struct Draft {
    /// What the filing is about, for its running heads.
    pub subject: String,
    /// The number of the circular or letter that carries it.
    pub letter: String,
    /// The overall change that is filed, where the filing has one.
    pub headline: Option<Shown>,
    pub facts: Facts,
}

/// What a calculation gathers as it goes.
#[derive(Default)]
pub struct Work {
    pub tables: Vec<Table>,
    pub charts: Vec<Chart>,
    pub passages: Vec<Passage>,
    pub evidence: Vec<Evidence>,
    pub listings: Vec<Listing>,
    /// Where each stated input comes from, for those that say so beside it.
    pub support: Vec<Named<String>>,
    pub next_year: next_year::NextYear,
}

/// A file that goes with the package as it is.
#[derive(Debug)]
pub struct Listing {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Whether it is for programs, and so is written only with the CSV files.
    pub is_data: bool,
}

impl Work {
    /// Offers a table to the templates, and gives the id that places it.
    pub fn table(&mut self, table: Table) -> String {
        self.tables.push_mut(table).id.clone()
    }

    /// Offers a passage to the templates, and gives the id that places it.
    pub fn passage(&mut self, passage: Passage) -> String {
        self.passages.push_mut(passage).id.clone()
    }

    /// Offers a chart to the templates, and gives the id that places it.
    pub fn chart(&mut self, chart: Chart) -> String {
        self.charts.push_mut(chart).id.clone()
    }
}
