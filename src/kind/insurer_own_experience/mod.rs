//! An insurer's rate indication from its own premium and losses, for any line of business.

mod experience;
mod indication;
mod inputs;
mod premium;
mod trend;

pub use inputs::OwnExperience;

use crate::actuarial::on_level::Clock;
use crate::document::{Fact, Facts, Table, facts};
use crate::draft::doubts::{self, YearResult};
use crate::draft::evidence::{Evidence, Matter};
use crate::draft::header::Header;
use crate::draft::letter::Letter;
use crate::draft::{Calculate, Draft, Work};
use crate::figure::{Figure, Format, Series, about, calendar};
use crate::input::{Named, Reader, every, optional};
use crate::manual::rate_pages::RatePages;
use crate::study::book::Book;
use experience::Experience;
use inputs::{Coverage, DayCount};
use trend::Future;

/// A coverage's result.
struct Line<'a> {
    coverage: &'a Named<Coverage>,
    /// The latest year's premium at current rates.
    weight: Figure,
    indicated: Figure,
    selected: Figure,
    facts: Facts,
}

impl Calculate for OwnExperience {
    const NAME: &'static str = "insurer-own-experience";
    const SUMMARY: &'static str = "An insurer's rate indication from its own premium and losses.";
    const SHARED_TEMPLATES: &'static [&'static str] = &["insurer"];

    fn letter(&self) -> Option<&Letter> {
        Some(&self.letter)
    }

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let [term, in_effect]: [Figure; 2] =
            [self.policy_term_months, self.months_in_effect].map(|months| months.unwrap_or_else(|| 12.0.into()));
        let future: Future = Future {
            effective_date: header.effective_date,
            term: (term / 12.0).called("policy term in years"),
            in_effect: (in_effect / 12.0).called("years in effect"),
        };
        let clock: Clock = if self.day_count == Some(DayCount::Months) { Clock::Months } else { Clock::Days };
        let lines: Option<Vec<Line>> = every(
            self.coverages.iter().map(|coverage| about(&coverage.name, || line(coverage, future, clock, work, reader))),
        );
        let mut pages = RatePages::current(&self.rates, &self.coverages, |coverage| &coverage.name, reader)?;
        let lines = lines?;
        for (position, line) in lines.iter().enumerate() {
            let mut exact = Vec::new();
            for rate in &mut pages.coverages[position].bases {
                let changed = rate.current * (1.0 + line.selected);
                rate.proposed = changed.round(pages.decimals);
                exact.push(changed.value());
            }
            pages.doubt_rounding(position, &exact, reader);
        }
        let weights: Series = Series::of(&lines, |line| line.weight);
        let [indicated, selected]: [Figure; 2] =
            [Series::of(&lines, |line| line.indicated), Series::of(&lines, |line| line.selected)]
                .map(|changes| changes.weighted_by(weights));
        let totals = [
            ("premium", weights.sum().shown(Format::WHOLE)),
            ("indicated", indicated.shown(Format::CHANGE)),
            ("selected", selected.shown(Format::CHANGE)),
        ];
        let changes: Table = Table::of("changes", &lines, |line| &line.coverage.key)
            .column("coverage", "Coverage", |line| &line.coverage.name)
            .figures("premium", "Latest year's premium at current rates", Format::WHOLE, |line| line.weight)
            .figures("indicated", "Indicated change", Format::CHANGE, |line| line.indicated)
            .column("selected", "Selected change", |line| line.selected.in_full(Format::CHANGE))
            .build()
            .carried()
            .total("Total", totals.map(|(key, shown)| (key, shown.into())));
        let facts: Facts = facts! {
            letter: self.letter.facts(),
            overall: selected.shown(Format::CHANGE),
            indicated: indicated.shown(Format::CHANGE),
            term_months: term.in_full(Format::WHOLE),
            months_in_effect: in_effect.in_full(Format::WHOLE),
            counts_days: clock == Clock::Days,
            changes: work.table(changes),
            coverages: Fact::list(lines.into_iter().map(|line| line.facts)),
            rates: pages.present(work),
            book: optional(&self.book, |book| Some(Book::new(book, &pages, work, reader)?.present(indicated, work).1))?,
        };
        Some(Draft {
            subject: format!("{} Rates", header.line_of_business),
            letter: format!("Filing {}", header.filing_number),
            headline: Some(selected.shown(Format::CHANGE)),
            facts,
        })
    }
}

fn line<'a>(
    coverage: &'a Named<Coverage>,
    future: Future,
    clock: Clock,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Line<'a>> {
    let experience: Experience = Experience::new(coverage, future, clock, reader)?;
    let latest: &experience::Year = experience.years.last()?;
    let results: Vec<YearResult> = (experience.years.iter())
        .map(|year| YearResult {
            ending: year.input.year_ending,
            losses: year.losses,
            base: year.premium,
            place: &year.input.place,
        })
        .collect();
    doubts::experience(&coverage.name, &results, future.effective_date, reader);
    doubts::profit(coverage.expenses.profit, reader);
    let order = |date| {
        Some(Matter::Order {
            date,
            other: "the effective date",
            other_date: calendar::date(future.effective_date.value())?,
        })
    };
    work.evidence.push(Evidence::new(
        format!("the end of the experience of \"{}\"", coverage.name),
        &latest.input.place,
        order(latest.input.year_ending)?,
    ));
    for level in &experience.levels {
        work.evidence.push(Evidence::new(
            format!("a past rate change of \"{}\"", coverage.name),
            &level.input.place,
            order(calendar::date(level.input.effective_date.value())?)?,
        ));
    }
    let indication::Indication { indicated, selected, facts } =
        indication::indicate(&experience, future, work, reader)?;
    let facts: Facts =
        facts! { key: &coverage.key, name: &coverage.name }.and(facts).and(experience.present(work, reader)?);
    Some(Line { coverage, weight: latest.on_level_premium, indicated, selected, facts })
}
