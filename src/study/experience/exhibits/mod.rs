//! The exhibits of an experience review.

mod credibility;
mod indication;
mod trend;
mod trend_examples;
mod trend_support;
mod wind;

use indexmap::IndexMap;

use super::{Coverage, Indication, Review, Studies};
use crate::document::{Fact, Facts, facts};
use crate::draft::Work;
use crate::draft::header::Header;
use crate::figure::Format;
use crate::study::development::Development;

impl<'a> Review<'a> {
    /// The indications of each class group and line together, in the order of the inputs.
    fn groups(&self) -> Vec<Vec<&Indication<'a>>> {
        let mut groups: IndexMap<(Option<&str>, &str), Vec<&Indication>> = IndexMap::new();
        for indication in &self.indications {
            let coverage = indication.coverage;
            groups
                .entry((coverage.class_group.as_ref().map(|group| group.key.as_str()), &coverage.line.key))
                .or_default()
                .push(indication);
        }
        groups.into_values().collect()
    }

    /// Adds the exhibits, with ids that start with `prefix`.
    pub fn present(&self, prefix: &str, header: &Header, work: &mut Work) -> Facts {
        let Studies { input, effective, expenses, winds, .. } = &self.studies;
        let trend = trend::present(&self.studies, prefix, &header.state, work);
        let groups = self.groups().into_iter().map(|group| {
            let coverages = Fact::list(group.iter().map(|indication| indication.present(prefix, work)));
            group_facts(&group, prefix).with("coverages", coverages)
        });
        let groups = Fact::list(groups);
        let titles = |is_so: fn(&&Indication) -> bool| {
            Fact::list(self.indications.iter().filter(is_so).map(|it| it.coverage.title()))
        };
        facts! {
            prefix: prefix,
            data: &input.data,
            through: self.through(),
            evaluated: input.evaluated,
            effective_date: effective.shown(Format::LongDate),
            last_revision_date: input.last_revision_date.map(|date| date.shown(Format::LongDate)),
            groups: groups,
            method_changes: Fact::list(&input.method_changes),
            has_complement: self.indications.iter().any(|it| it.complement.is_some()),
            fully_credible: titles(|it| it.complement.is_none()),
            without_experience: titles(|it| !it.has_experience()),
            with_ocn: titles(|it| it.ocn_trend.is_some()),
            with_wind: titles(|it| it.parts.iter().any(|part| part.input.wind.is_some())),
            wind_cap: input.territory_wind_cap.as_ref().map(|cap| facts! {
                times_median: cap.times_median.in_full(Format::WHOLE),
                least_median: cap.least_median.map(|least| least.in_full(Format::Number(2))),
            }),
            has_selections: self.indications.iter().any(|indication| indication.coverage.selected.is_some()),
            expenses: Fact::list(expenses.iter().map(|expense| expense.present(prefix, work))),
            drops_high_and_low: self.studies.development.iter().any(|it| it.study.method.average().drop_high_low_from.is_some()),
            development: self.present_development(prefix, work),
            weighs_state_development: self.studies.development.iter().any(|development| development.study.state.is_some()),
            winds: Fact::list(winds.iter().map(|wind| wind.present(prefix, work))),
            wind_example: self.wind_example.as_ref().map(|example| example.present(prefix, work)),
            credibility: credibility::present(&input.credibility, &self.credibility, prefix, work),
            trend: trend,
        }
    }

    /// Each study under the first group that uses it, with the groups in order of line.
    fn present_development(&self, prefix: &str, work: &mut Work) -> Fact {
        let mut groups = self.groups();
        groups.sort_by_key(|group| {
            self.indications.iter().position(|first| first.coverage.line.key == group[0].coverage.line.key)
        });
        let mut unshown: Vec<&Development> = self.studies.development.iter().collect();
        let mut exhibits: Vec<Facts> = Vec::new();
        for group in groups {
            let is_used = |study: &mut &Development| {
                group
                    .iter()
                    .flat_map(|indication| &indication.parts)
                    .any(|part| part.development.as_ref() == Some(&study.key))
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
