//! The indication over all the coverages.

use jiff::civil::Date;

use super::experience::Experience;
use super::indication::{Change, Indication};
use super::inputs::{Coverage, DayCount, IndicationInputs};
use super::rerated;
use super::trend::Future;
use crate::actuarial::on_level::{Clock, Gathering};
use crate::diagnostic::Diagnostic;
use crate::draft::Work;
use crate::draft::doubts::{self, YearResult};
use crate::draft::evidence::{Evidence, Matter};
use crate::figure::{Figure, Series, about, calendar};
use crate::input::{Named, Reader, every, optional};
use crate::manual::edition::Edition;

/// The coverages' indications, and what they come to together.
pub struct Overall<'a> {
    pub coverages: Vec<Indication<'a>>,
    pub term_months: Figure,
    pub months_in_effect: Figure,
    pub clock: Clock,
    pub result: Outcome,
}

/// What an indication comes to.
pub enum Outcome {
    Change(OverallChange),
    /// With no premium, the sum of the coverages' average premiums.
    AveragePremium(Figure),
}

/// The coverages' changes, weighted by premium.
pub struct OverallChange {
    pub changes: Vec<Change>,
    /// Each coverage's premium at current rates in the latest year.
    pub premiums: Vec<Figure>,
    pub premium: Figure,
    pub indicated: Figure,
    pub selected: Figure,
}

impl<'a> Overall<'a> {
    /// Works out each coverage's indication. `current` is the manual that rates any past exposures.
    pub fn new(
        inputs: &'a IndicationInputs,
        effective_date: Figure,
        current: Option<&Edition>,
        work: &mut Work,
        reader: &mut Reader,
    ) -> Option<Self> {
        let term_months = inputs.policy_term_months.unwrap_or_else(|| 12.0.into());
        let months_in_effect = inputs.months_in_effect.unwrap_or_else(|| 12.0.into());
        let clock = if inputs.day_count == Some(DayCount::Months) { Clock::Months } else { Clock::Days };
        let future = Future {
            effective_date,
            term: (term_months / 12.0).called("policy term in years"),
            in_effect: (months_in_effect / 12.0).called("years in effect"),
            clock,
            gathering: Gathering::CalendarYear,
            rounding: reader.rounding,
        };
        let coverages = every(inputs.coverages.iter().map(|coverage| {
            let rerated = optional(&coverage.past_exposures, |records| {
                let error = Diagnostic::error("past exposures are rated by the current edition of a whole manual");
                let current =
                    current.or_else(|| reader.fail(error.at(&records.place).hint("give `editions.current`")))?;
                rerated::premiums(records, current, &inputs.covered(coverage, current, reader)?, reader)
            })?;
            about(&coverage.name, || {
                indicate(Experience::new(coverage, future, rerated.as_ref(), reader)?, work, reader)
            })
        }))?;
        let result = outcome(&coverages, reader)?;
        Some(Self { coverages, term_months, months_in_effect, clock, result })
    }

    /// The overall change, where there is premium to change.
    pub fn change(&self) -> Option<&OverallChange> {
        if let Outcome::Change(change) = &self.result { Some(change) } else { None }
    }
}

fn outcome(coverages: &[Indication], reader: &mut Reader) -> Option<Outcome> {
    let Some(without) = coverages.iter().find(|coverage| coverage.change.is_none()) else {
        let changes: Vec<Change> = coverages.iter().filter_map(|coverage| coverage.change).collect();
        let premiums: Vec<Figure> = coverages.iter().filter_map(Indication::latest_premium).collect();
        let weights = Series::from_iter(premiums.iter().copied());
        let indicated = Series::of(&changes, |change| change.indicated).weighted_by(weights);
        let selected = Series::of(&changes, |change| change.selected).weighted_by(weights);
        return Some(Outcome::Change(OverallChange { changes, premiums, premium: weights.sum(), indicated, selected }));
    };
    if coverages.iter().any(|coverage| coverage.change.is_some()) {
        let Named { place, value: Coverage { name, .. }, .. } = without.experience.coverage;
        let error = Diagnostic::error(format!("\"{name}\" has no premium, and another coverage has")).at(place);
        return reader.fail(error.hint("give it `earned_premium` or `current_average_premium`"));
    }
    Some(Outcome::AveragePremium(coverages.iter().filter_map(|coverage| coverage.needed).sum()))
}

/// A coverage's indication, with the doubts and the evidence that it gives.
fn indicate<'a>(experience: Experience<'a>, work: &mut Work, reader: &mut Reader) -> Option<Indication<'a>> {
    let coverage = experience.coverage;
    let effective_date = experience.future.effective_date;
    let results = experience.years.iter().map(|year| {
        let base = year.premium.as_ref()?.projected;
        Some(YearResult { ending: year.input.year_ending, losses: year.losses, base, place: &year.input.place })
    });
    let latest = experience.years.last()?.input;
    match results.collect::<Option<Vec<_>>>() {
        Some(results) => doubts::experience(&coverage.name, &results, effective_date, reader),
        None => doubts::recency(&coverage.name, latest.year_ending, effective_date, &latest.place, reader),
    }
    doubts::profit(coverage.expenses.profit, reader);
    work.evidence.extend(order_of_dates(&experience)?);
    let indication = Indication::new(experience, reader)?;
    work.evidence.extend(indication.evidence());
    let Experience { premium_trend, loss_trend, .. } = &indication.experience;
    work.evidence.extend(premium_trend.iter().chain([loss_trend]).flat_map(|trend| trend.evidence(&coverage.name)));
    Some(indication)
}

/// The dates that must come before the effective date.
fn order_of_dates(experience: &Experience) -> Option<Vec<Evidence>> {
    let name = &experience.coverage.name;
    let other_date = calendar::date(experience.future.effective_date.value())?;
    let order = |date: Date| Matter::Order { date, other: "the effective date".to_owned(), other_date };
    let latest = experience.years.last()?.input;
    let subject = format!("the end of the experience of \"{name}\"");
    let mut evidence = vec![Evidence::new(subject, &latest.place, order(latest.year_ending))];
    for level in experience.history.rates.iter().chain(&experience.history.laws) {
        let date = calendar::date(level.input.effective_date.value())?;
        evidence.push(Evidence::new(format!("a past rate change of \"{name}\""), &level.input.place, order(date)));
    }
    Some(evidence)
}
