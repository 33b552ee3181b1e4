//! What a kind of filing provides, and the list of kinds.

use serde_json::{Value as Json, json};

use super::checks::Defence;
use super::evidence::{Evidence, Matter};
use super::header::{FiscalYear, Header};
use super::increased_limits::IncreasedLimits;
use super::insurer_adoption::InsurerAdoption;
use super::insurer_own_experience::OwnExperience;
use super::legacy_plan::LegacyPlan;
use super::loss_cost_review::LossCostReview;
use super::parts::letter::Letter;
use super::zone_rated::ZoneRated;
use crate::document::{Chart, Fact, Facts, Imprint, Parts, Table, facts};
use crate::figure::{Shown, calendar};
use crate::input::{Field, Fields, Node, Reader, any_spelling, object_schema};

pub const KINDS: &[Kind] = &[
    Kind::of::<IncreasedLimits>(),
    Kind::of::<ZoneRated>(),
    Kind::of::<LossCostReview>(),
    Kind::of::<LegacyPlan>(),
    Kind::of::<InsurerAdoption>(),
    Kind::of::<OwnExperience>(),
];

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
}

/// A calculation's results, ready for the templates.
pub struct Draft {
    /// What the filing is about, for its running heads.
    pub subject: String,
    /// The number of the circular or letter that carries it.
    pub letter: String,
    /// The overall change that is filed.
    pub headline: Shown,
    pub facts: Facts,
}

/// What a calculation gathers as it goes.
#[derive(Default)]
pub struct Work {
    tables: Vec<Table>,
    charts: Vec<Chart>,
    pub evidence: Vec<Evidence>,
    pub listings: Vec<Listing>,
}

/// Rows that are too many to print, and go with the package as a CSV file.
#[derive(Debug)]
pub struct Listing {
    pub name: &'static str,
    pub csv: Vec<u8>,
}

impl Work {
    /// Offers a table to the templates, and gives the id that places it.
    pub fn table(&mut self, table: Table) -> String {
        self.tables.push_mut(table).id.clone()
    }

    /// Offers a chart to the templates, and gives the id that places it.
    pub fn chart(&mut self, chart: Chart) -> String {
        self.charts.push_mut(chart).id.clone()
    }
}

/// A draft with the header's facts and imprint.
pub struct Dressed {
    pub headline: Shown,
    pub parts: Parts,
    pub imprint: Imprint,
    pub evidence: Vec<Evidence>,
    pub defence: Defence,
    pub listings: Vec<Listing>,
}

pub struct Kind {
    pub name: &'static str,
    pub summary: &'static str,
    shared_templates: &'static [&'static str],
    fields: &'static [Field],
    pub(super) draft: fn(&Node, &mut Reader) -> Option<Dressed>,
}

fn all_fields(own: &'static [Field]) -> impl Iterator<Item = &'static Field> + Clone {
    Header::FIELDS.iter().chain(FiscalYear::FIELDS).chain(own).chain(Defence::FIELDS)
}

fn draft<K: Calculate>(node: &Node, reader: &mut Reader) -> Option<Dressed> {
    Field::check_keys(all_fields(K::FIELDS), node, reader)?;
    FiscalYear::read_fields(node, reader);
    let header = Header::read_fields(node, reader);
    reader.filing_date = header.as_ref().map(|header| header.date);
    let inputs = K::read_fields(node, reader);
    let (defence, header, inputs): (Defence, Header, K) = (Defence::read_fields(node, reader)?, header?, inputs?);
    let mut work: Work = Work::default();
    let Draft { subject, letter, headline, facts } = inputs.calculate(&header, &mut work, reader)?;
    let sources = reader
        .citations
        .iter()
        .map(|it| facts! { input: it.key.replace(['.', '_'], " "), table: &it.table, filing: &it.filing });
    let facts: Facts = facts.with("sources", Fact::list(sources)).with("support", defence.facts());
    let Work { tables, charts, mut evidence, listings } = work;
    evidence.iter().filter_map(Evidence::warning).for_each(|warning| reader.report(warning));
    let order = |other_date| Matter::Order { date: header.date, other: "the effective date", other_date };
    evidence.extend(
        calendar::date(header.effective_date.value())
            .map(|date| Evidence::new("the date of issue", &header.effective_date.place(), order(date))),
    );
    let imprint: Imprint = Imprint { subject, letter, ..header.imprint(inputs.letter(), reader)? };
    Some(Dressed {
        headline,
        parts: Parts { facts: header.facts().and(facts), tables, charts },
        imprint,
        evidence,
        defence,
        listings,
    })
}

impl Kind {
    const fn of<K: Calculate>() -> Self {
        Self {
            name: K::NAME,
            summary: K::SUMMARY,
            shared_templates: K::SHARED_TEMPLATES,
            fields: K::FIELDS,
            draft: draft::<K>,
        }
    }

    pub fn template_folders(&self) -> Vec<&'static str> {
        [&["common", self.name], self.shared_templates].concat()
    }

    pub(super) fn main_template(&self) -> String {
        format!("{}/package.md", self.name)
    }

    /// The JSON Schema of its `filing.yaml`.
    pub fn schema(&self) -> Json {
        let mut schema: Json = object_schema(all_fields(self.fields));
        schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
        schema["title"] = self.name.into();
        schema["description"] = self.summary.into();
        schema["properties"]["format"] = json!({ "description": "The version of the input format.", "enum": [1, "1"] });
        schema["properties"]["kind"] = json!({
            "description": "The kind of filing.",
            "pattern": any_spelling(&[self.name]),
            "examples": [self.name],
        });
        schema["properties"]["include"] = json!({
            "description": "YAML files whose keys this file adds to or overrides.",
            "type": ["array", "string"],
        });
        schema["x-needed"]
            .as_array_mut()
            .into_iter()
            .for_each(|needed| needed.extend(["format".into(), "kind".into()]));
        schema
    }
}
