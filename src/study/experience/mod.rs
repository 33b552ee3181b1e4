//! The experience review: from losses and loss costs to an indicated change for each coverage.
//!
//! Studies of expense, trend, development and wind are named in the inputs, and each coverage says
//! which it uses. The templates for all of it are in `templates/experience`.

mod credibility;
mod expenses;
mod indication;
mod indication_exhibits;
mod inputs;
mod trend;
mod trend_examples;
mod trend_inputs;
mod trend_support;
mod wind;

use indexmap::IndexMap;

pub use indication::{Indication, Trends};
pub use inputs::{Coverage, ExperienceReview};
pub use trend::Trend;

use super::development::Development;
use crate::document::{Fact, Facts, facts};
use crate::draft::Work;
use crate::draft::evidence::{Evidence, Matter};
use crate::draft::header::Header;
use crate::figure::{Figure, Format, calendar};
use crate::input::{Name, Reader, every};

/// What the coverages draw on.
pub struct Studies<'a> {
    pub input: &'a ExperienceReview,
    /// The effective date that is assumed for trending.
    pub effective: Figure,
    pub expenses: Vec<expenses::Expense<'a>>,
    pub development: Vec<Development<'a>>,
    pub trends: Trends,
    winds: Vec<wind::Wind<'a>>,
}

pub struct Review<'a> {
    pub studies: Studies<'a>,
    pub indications: Vec<Indication<'a>>,
    pub facts: Facts,
}

impl<'a> Review<'a> {
    /// Runs the review and adds its exhibits, with ids that start with `prefix`.
    pub fn new(
        input: &'a ExperienceReview,
        prefix: &str,
        header: &Header,
        work: &mut Work,
        reader: &mut Reader,
    ) -> Option<Self> {
        let expenses = every(input.expenses.iter().map(|study| expenses::Expense::new(study, reader)));
        let development = Development::all(&input.development, reader);
        let trend = trend::study(&input.trend, prefix, &header.state, work, reader);
        let winds = every(input.wind.iter().flatten().map(|study| wind::Wind::new(study, reader)));
        let (trends, trend_facts): (Trends, Facts) = trend?;
        let effective: Figure = input.assumed_effective_date.unwrap_or(header.effective_date);
        let studies: Studies =
            Studies { input, effective, expenses: expenses?, development: development?, trends, winds: winds? };
        let indications: Vec<Indication> =
            every(input.coverages.iter().map(|coverage| Indication::new(coverage, &studies, &studies.trends, reader)))?;
        let mut review: Self = Self { studies, indications, facts: Facts::default() };
        review.facts = review.present(prefix, work).with("trend", trend_facts);
        Some(review)
    }

    pub fn indication(&self, name: &Name, reader: &mut Reader) -> Option<&Indication<'a>> {
        name.find("coverage", &self.indications, |indication| &indication.coverage.key, reader)
    }

    /// The indications of each class group and line together, in the order of the inputs.
    fn groups(&self) -> Vec<Vec<&Indication<'a>>> {
        let mut groups: IndexMap<(Option<&str>, &str), Vec<&Indication>> = IndexMap::new();
        for indication in &self.indications {
            let coverage: &Coverage = indication.coverage;
            groups
                .entry((coverage.class_group.as_ref().map(|group| group.key.as_str()), &coverage.line.key))
                .or_default()
                .push(indication);
        }
        groups.into_values().collect()
    }

    fn present(&self, prefix: &str, work: &mut Work) -> Facts {
        let Studies { input, effective, expenses, winds, .. } = &self.studies;
        let through: Option<jiff::civil::Date> =
            self.indications.iter().filter_map(|indication| indication.years.last()).map(|year| year.ending).max();
        let mut order = |subject: &str,
                         date: Option<jiff::civil::Date>,
                         other: &'static str,
                         other_date: Option<jiff::civil::Date>| {
            work.evidence.extend(date.zip(other_date).map(|(date, other_date)| {
                Evidence::new(subject, &input.place, Matter::Order { date, other, other_date })
            }));
        };
        order("the end of the experience", through, "its valuation", Some(input.evaluated));
        order(
            "the valuation of the experience",
            Some(input.evaluated),
            "the assumed effective date",
            calendar::date(effective.value()),
        );
        let groups = self.groups().into_iter().map(|group| {
            let coverages: Fact = Fact::list(group.iter().map(|indication| indication.present(prefix, work)));
            group_facts(&group, prefix).with("coverages", coverages)
        });
        let groups: Fact = Fact::list(groups);
        facts! {
            prefix: prefix,
            data: &input.data,
            through: through,
            evaluated: input.evaluated,
            effective_date: effective.shown(Format::LongDate),
            last_revision_date: input.last_revision_date.map(|date| date.shown(Format::LongDate)),
            groups: groups,
            has_selections: self.indications.iter().any(|indication| indication.coverage.selected.is_some()),
            expenses: Fact::list(expenses.iter().map(|expense| expense.present(prefix, work))),
            drops_high_and_low: self.studies.development.iter().any(|it| it.study.method.average().drop_high_low_from.is_some()),
            development: self.present_development(prefix, work),
            weighs_state_development: self.studies.development.iter().any(|development| development.study.state.is_some()),
            winds: Fact::list(winds.iter().map(|wind| wind.present(prefix, work))),
            wind_example: input.wind_example.as_ref().map(|example| wind::example(example, prefix, work)),
            credibility: credibility::present(&input.credibility, prefix, work),
        }
    }

    /// Each study under the first group that uses it, with the groups in order of line.
    fn present_development(&self, prefix: &str, work: &mut Work) -> Fact {
        let mut groups: Vec<Vec<&Indication>> = self.groups();
        groups.sort_by_key(|group| {
            self.indications.iter().position(|first| first.coverage.line.key == group[0].coverage.line.key)
        });
        let mut unshown: Vec<&Development> = self.studies.development.iter().collect();
        let mut exhibits: Vec<Facts> = Vec::new();
        for group in groups {
            let is_used = |study: &mut &Development| {
                group.iter().flat_map(|indication| &indication.parts).any(|part| part.development == study.key)
            };
            let studies: Vec<Facts> =
                unshown.extract_if(.., is_used).map(|study| study.present(prefix, work)).collect();
            exhibits.extend((!studies.is_empty()).then(|| group_facts(&group, prefix).with("studies", studies)));
        }
        exhibits.into()
    }
}

fn group_facts(group: &[&Indication], prefix: &str) -> Facts {
    let Coverage { class_group, line, .. } = &group[0].coverage.value;
    let names = || class_group.iter().chain([line]);
    facts! {
        key: format!("{prefix}{}", names().map(|name| name.key.as_str()).collect::<Vec<&str>>().join("-")),
        title: names().map(|name| name.typed.as_str()).collect::<Vec<&str>>().join(" "),
    }
}
