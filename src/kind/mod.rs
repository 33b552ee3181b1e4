//! The kinds of filing, and the list of them.

pub mod calc;
mod custom;
mod increased_limits;
mod insurer_adoption;
mod insurer_own_experience;
mod insurer_rate_rule;
mod legacy_plan;
mod loss_cost_review;
mod zone_rated;

use custom::Custom;
use increased_limits::IncreasedLimits;
use indexmap::IndexSet;
use insurer_adoption::InsurerAdoption;
use insurer_own_experience::OwnExperience;
use insurer_rate_rule::RateAndRule;
use legacy_plan::LegacyPlan;
use loss_cost_review::LossCostReview;
use serde_json::{Value as Json, json};
use zone_rated::ZoneRated;

use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::document::{Fact, Facts, Imprint, Parts, facts};
use crate::draft::checks::Defence;
use crate::draft::dates::Dated;
use crate::draft::evidence::Evidence;
use crate::draft::header::{Conventions, Header};
use crate::draft::labels::{Labels, OwnLabels};
use crate::draft::next_year::NextYear;
use crate::draft::{Calculate, Draft, Listing, Work};
use crate::figure::Shown;
use crate::input::{Field, Fields, Node, Reader, Taken, any_spelling, file_schema, object_schema};
use crate::study::exhibits::{Exhibits, OwnExhibits, Reached, Rounds};

pub const KINDS: &[Kind] = &[
    Kind::of::<IncreasedLimits>(),
    Kind::of::<ZoneRated>(),
    Kind::of::<LossCostReview>(),
    Kind::of::<LegacyPlan>(),
    Kind::of::<InsurerAdoption>(),
    Kind::of::<OwnExperience>(),
    Kind::of::<RateAndRule>(),
    Kind::of::<Custom>(),
];

/// A draft with the header's facts and imprint.
pub struct Dressed {
    pub headline: Option<Shown>,
    pub parts: Parts,
    pub imprint: Imprint,
    pub standing: Option<crate::input::Standing>,
    pub evidence: Vec<Evidence>,
    pub defence: Defence,
    pub labels: Option<Labels>,
    pub listings: Vec<Listing>,
    pub next_year: NextYear,
}

impl Dressed {
    /// Pages that are part of no filing.
    pub fn bare(parts: Parts, imprint: Imprint) -> Self {
        let defence = Defence { support: None, checks: None, place: Place::File("".into()) };
        Self {
            headline: None,
            standing: None,
            parts,
            imprint,
            evidence: Vec::new(),
            defence,
            labels: None,
            listings: Vec::new(),
            next_year: NextYear::default(),
        }
    }
}

pub struct Kind {
    pub name: &'static str,
    pub summary: &'static str,
    shared_templates: &'static [&'static str],
    fields: &'static [Field],
    pub draft: fn(&Node, &mut Rounds, &mut Reader) -> Option<Dressed>,
}

fn all_fields(own: &'static [Field]) -> impl Iterator<Item = &'static Field> + Clone {
    [Header::FIELDS, Conventions::FIELDS, own, OwnExhibits::FIELDS, OwnLabels::FIELDS, Defence::FIELDS]
        .into_iter()
        .flatten()
}

fn draft<K: Calculate>(node: &Node, rounds: &mut Rounds, reader: &mut Reader) -> Option<Dressed> {
    Field::check_keys(all_fields(K::FIELDS), node, reader)?;
    Conventions::read_fields(node, reader);
    let header = Header::read_fields(node, reader);
    reader.filing_date = header.as_ref().map(|header| header.date);
    let exhibits = Exhibits::read(node, rounds, reader);
    let inputs = K::read_fields(node, reader);
    let names_editions = node.get("editions").is_some() && inputs.is_none();
    let header =
        header.filter(|_| !names_editions).and_then(|it| it.or_manual(inputs.as_ref().and_then(K::manual), reader));
    let labels = OwnLabels::read_fields(node, reader);
    let defence = Defence::read_fields(node, reader);
    let mut work = Work::default();
    let draft = match (&header, &inputs, &defence) {
        (Some(header), Some(inputs), Some(_)) => inputs.calculate(header, &mut work, reader),
        _ => None,
    };
    let no_facts = Facts::default();
    let (facts, reached) = draft.as_ref().map_or((&no_facts, Reached::Error), |draft| (&draft.facts, Reached::End));
    let own = exhibits?.finish(&mut work, facts, reached, rounds, reader)?;
    let (Draft { subject, letter, headline, facts }, header, inputs, defence) = (draft?, header?, inputs?, defence?);
    let defence = defence.with_support(std::mem::take(&mut work.support));
    let taken = |sort: Taken| reader.citations.iter().filter(move |link| link.taken == sort);
    let tables = taken(Taken::Table);
    let sources =
        tables.map(|it| facts! { input: it.key.replace(['.', '_'], " "), table: &it.name.typed, filing: &it.filing });
    let figure_sources: IndexSet<&String> = taken(Taken::Figure).map(|link| &link.filing).collect();
    let facts = facts.and(facts! {
        sources: Fact::list(sources),
        figure_sources: Fact::list(figure_sources),
        support: defence.facts(),
    });
    Dated { subject: "the date of issue".to_owned(), date: header.date, ..header.effective() }
        .not_after(&header.effective(), &mut work);
    if let Some(letter) = inputs.letter() {
        letter.hold_dates(&header, &mut work);
    }
    let Work { tables, charts, passages, mut evidence, listings, next_year, .. } = work;
    evidence.iter().filter_map(Evidence::warning).for_each(|warning| reader.report(warning));
    let standing = header.standing(next_year.to_restate());
    evidence.extend(crate::draft::links::faults(&reader.citations, &standing, &next_year));
    let imprint = Imprint { subject, letter, ..header.imprint(inputs.letter(), reader)? };
    Some(Dressed {
        headline,
        standing: Some(standing),
        parts: Parts { facts: header.facts().and(facts), tables, charts, passages, own },
        imprint,
        evidence,
        defence,
        labels: labels?.labels,
        listings,
        next_year,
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

    pub fn named(name: &str) -> Result<&'static Self, Diagnostic> {
        KINDS.iter().find(|kind| kind.name == name).ok_or_else(|| {
            let message = if name.is_empty() {
                "`kind` is missing".to_owned()
            } else {
                format!("there is no kind of filing `{name}`")
            };
            Diagnostic::error(message).hint(suggest(name, KINDS.iter().map(|kind| kind.name)))
        })
    }

    pub fn template_folders(&self) -> Vec<&'static str> {
        [&["common", self.name], self.shared_templates].concat()
    }

    pub fn main_template(&self) -> String {
        format!("{}/package.md", self.name)
    }

    /// The JSON Schema of its `filing.yaml`.
    pub fn schema(&self) -> Json {
        let mut schema = file_schema(object_schema(all_fields(self.fields)), self.name, self.summary);
        schema["properties"]["kind"] = json!({
            "description": "The kind of filing.",
            "pattern": any_spelling(&[self.name]),
            "examples": [self.name],
        });
        // `include` stays last.
        let include = schema["properties"].as_object_mut().and_then(|keys| keys.shift_remove("include"));
        schema["properties"]["include"] = include.into();
        schema["x-needed"].as_array_mut().into_iter().for_each(|needed| needed.push("kind".into()));
        schema
    }
}
