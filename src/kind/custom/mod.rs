//! A filing of any line and any method, whose figures all come from its own exhibits.

mod inputs;
mod manual;
mod next_year;

pub use inputs::Custom;

use crate::document::{Fact, facts};
use crate::draft::circular::Circular;
use crate::draft::evidence::{Evidence, Matter};
use crate::draft::header::{Header, Manual};
use crate::draft::letter::Letter;
use crate::draft::next_year::LAST_FILING;
use crate::draft::{Calculate, Draft, Work, validate};
use crate::figure::Format;
use crate::input::{Reader, every, optional};
use crate::manual::pages;

impl Calculate for Custom {
    const NAME: &'static str = "custom";
    const SUMMARY: &'static str = "Any other filing, made of your own exhibits and formulas.";
    const SHARED_TEMPLATES: &'static [&'static str] = &[pages::TEMPLATES];

    fn letter(&self) -> Option<&Letter> {
        self.letter.as_ref()
    }

    fn manual(&self) -> Option<Manual> {
        self.editions.as_ref()?.manual()
    }

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        validate::distinct(self.rules.iter().map(|rule| (&rule.number.key, &rule.place)), reader)?;
        let rules = every((1..).zip(&self.rules).map(|(number, rule)| rule.present(number, work, reader)))?;
        let pages = optional(&self.editions, |editions| {
            editions.check(reader)?;
            Some(editions.file(editions.proposed(reader)?, header, work, reader))
        })?;
        // `roll` chose where the pages' current values come from, and the exhibits may start from others.
        if let Some(overall) =
            self.overall_change.filter(|_| reader.citations.iter().any(|link| link.folder.ends_with(LAST_FILING)))
        {
            let changes = work.evidence.iter().filter_map(|evidence| match evidence.matter {
                Matter::Swing(change) => Some(change.figure.value()),
                _ => None,
            });
            let matter = Matter::StatedAverage {
                stated: overall.shown(Format::CHANGE),
                parts: "the manual's rates",
                changes: changes.collect(),
            };
            work.evidence.push(Evidence::new("the overall change", &overall.place(), matter));
        }
        self.circular.iter().for_each(|circular| circular.carry(None, self.overall_change, work));
        let overall = self.overall_change.map(|change| change.shown(Format::CHANGE));
        Some(Draft {
            subject: format!("{} {}", header.line_of_business, self.subject),
            letter: self.circular.as_ref().map_or_else(|| format!("Filing {}", header.filing_number), Circular::letter),
            headline: overall,
            facts: facts! {
                subject: &self.subject,
                circular: self.circular.as_ref().map(|circular| circular.present(header, work)),
                letter: self.letter.as_ref().map(Letter::facts),
                overall: overall,
                has_manual_pages: !rules.is_empty() || self.editions.is_some(),
                pages: pages,
                rules: Fact::list(rules),
            },
        })
    }
}
