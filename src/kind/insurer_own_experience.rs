//! An insurer's rate indication from its own premium and losses, for any line of business.

pub use crate::study::own_experience::inputs::OwnExperience;

use jiff::civil::Date;

use crate::actuarial::on_level::Clock;
use crate::document::{Fact, facts};
use crate::draft::doubts::{self, YearResult};
use crate::draft::evidence::{Evidence, Matter};
use crate::draft::header::Header;
use crate::draft::letter::Letter;
use crate::draft::{Calculate, Draft, Work};
use crate::figure::{Format, about, calendar};
use crate::input::{Named, Reader, every, optional};
use crate::manual::rate_pages::RatePages;
use crate::study::book::Book;
use crate::study::own_experience::experience::Experience;
use crate::study::own_experience::indication::Indication;
use crate::study::own_experience::inputs::{Coverage, DayCount};
use crate::study::own_experience::overall::Overall;
use crate::study::own_experience::trend::Future;

impl Calculate for OwnExperience {
    const NAME: &'static str = "insurer-own-experience";
    const SUMMARY: &'static str = "An insurer's rate indication from its own premium and losses.";
    const SHARED_TEMPLATES: &'static [&'static str] = &["insurer"];

    fn letter(&self) -> Option<&Letter> {
        Some(&self.letter)
    }

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let term = self.policy_term_months.unwrap_or_else(|| 12.0.into());
        let in_effect = self.months_in_effect.unwrap_or_else(|| 12.0.into());
        let future = Future {
            effective_date: header.effective_date,
            term: (term / 12.0).called("policy term in years"),
            in_effect: (in_effect / 12.0).called("years in effect"),
        };
        let clock = if self.day_count == Some(DayCount::Months) { Clock::Months } else { Clock::Days };
        let coverages = self.coverages.iter();
        let indications = every(coverages.map(|it| about(&it.name, || indicate(it, future, clock, work, reader))));
        let mut pages = RatePages::current(&self.rates, &self.coverages, |coverage| &coverage.name, reader)?;
        let overall = Overall::new(indications?);
        overall.propose(&mut pages, reader);
        let rates = pages.present(work);
        let book = optional(&self.book, |book| Book::new(book, &pages, work, reader))?;
        let facts = facts! {
            letter: self.letter.facts(),
            overall: overall.selected.shown(Format::CHANGE),
            indicated: overall.indicated.shown(Format::CHANGE),
            term_months: term.in_full(Format::WHOLE),
            months_in_effect: in_effect.in_full(Format::WHOLE),
            counts_days: clock == Clock::Days,
            changes: work.table(overall.table()),
            coverages: Fact::list(overall.coverages.iter().map(|coverage| coverage.present(work))),
            rates: rates,
            book: book.map(|book| book.present(overall.indicated, work)),
        };
        Some(Draft {
            subject: format!("{} Rates", header.line_of_business),
            letter: format!("Filing {}", header.filing_number),
            headline: Some(overall.selected.shown(Format::CHANGE)),
            facts,
        })
    }
}

/// A coverage's indication, with the doubts and the evidence that it gives.
fn indicate<'a>(
    coverage: &'a Named<Coverage>,
    future: Future,
    clock: Clock,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Indication<'a>> {
    let experience = Experience::new(coverage, future, clock, reader)?;
    let results = experience.years.iter().map(|year| YearResult {
        ending: year.input.year_ending,
        losses: year.losses,
        base: year.premium,
        place: &year.input.place,
    });
    doubts::experience(&coverage.name, &results.collect::<Vec<_>>(), future.effective_date, reader);
    doubts::profit(coverage.expenses.profit, reader);
    work.evidence.extend(order_of_dates(&experience)?);
    let indication = Indication::new(experience, reader)?;
    work.evidence.push(indication.evidence());
    let Experience { premium_trend, loss_trend, .. } = &indication.experience;
    work.evidence.extend(premium_trend.iter().chain([loss_trend]).flat_map(|trend| trend.evidence(&coverage.name)));
    Some(indication)
}

/// The dates that must come before the effective date.
fn order_of_dates(experience: &Experience) -> Option<Vec<Evidence>> {
    let name = &experience.coverage.name;
    let other_date = calendar::date(experience.future.effective_date.value())?;
    let order = |date: Date| Matter::Order { date, other: "the effective date", other_date };
    let latest = experience.years.last()?.input;
    let subject = format!("the end of the experience of \"{name}\"");
    let mut evidence = vec![Evidence::new(subject, &latest.place, order(latest.year_ending))];
    for level in &experience.levels {
        let date = calendar::date(level.input.effective_date.value())?;
        evidence.push(Evidence::new(format!("a past rate change of \"{name}\""), &level.input.place, order(date)));
    }
    Some(evidence)
}
