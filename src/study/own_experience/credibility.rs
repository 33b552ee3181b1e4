//! How far a coverage's experience is believed, and what takes the rest of the weight.

use super::experience::Experience;
use super::indication::column;
use super::inputs::{Complement, Credibility, Trend};
use crate::actuarial::rate_level;
use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, Series};
use crate::input::Reader;

/// The weight of the experience, and what it is weighed against.
pub struct Weighing<'a> {
    pub input: &'a Credibility,
    pub claims: Figure,
    pub credibility: Figure,
    pub against: Against,
}

/// The complement of credibility.
pub enum Against {
    Change(ComplementChange),
    PurePremium(Figure),
}

/// The change that takes the weight which the experience does not.
pub struct ComplementChange {
    pub change: Figure,
    /// For trended present rates, the years since the last revision.
    pub years: Option<Figure>,
    /// And the part of its indication that it left undone.
    pub residual: Option<Figure>,
}

impl<'a> Weighing<'a> {
    /// Counts the claims, and works out the complement.
    pub fn new(input: &'a Credibility, experience: &Experience, reader: &mut Reader) -> Option<Self> {
        let claims = column(&experience.years, |year| year.claims, "claims", "credibility", reader)?;
        let claims = Series::from_iter(claims).sum();
        let credibility = rate_level::credibility(claims, input.full_standard);
        Some(Self { input, claims, credibility, against: complement(input, experience, reader)? })
    }
}

fn complement(input: &Credibility, experience: &Experience, reader: &mut Reader) -> Option<Against> {
    let given = |change: Figure| Some(Against::Change(ComplementChange { change, years: None, residual: None }));
    let coverage = experience.coverage;
    let hint = match (input.complement, input.benchmark_change, experience.history.rates.last()) {
        (Complement::PurePremium, None, _)
            if coverage.is_by_exposure()
                && input.benchmark.is_some()
                && let Some(given) = input.pure_premium =>
        {
            return Some(Against::PurePremium(given));
        }
        (Complement::PurePremium, ..) => {
            "with the method `pure-premium`, give `pure_premium` and say in `benchmark` what it is"
        }
        _ if input.pure_premium.is_some() => "`pure_premium` goes only with the complement `pure-premium`",
        _ if !coverage.needs_premium() && coverage.current_average_premium.is_none() => {
            "with no premium there is no change to weigh: use the complement `pure-premium`"
        }
        (Complement::NoChange, None, _) => return given(0.0.into()),
        (Complement::Benchmark, Some(change), _) if input.benchmark.is_some() => return given(change),
        (Complement::TrendedPresentRates, None, Some(last)) => {
            let undone = input.prior_indicated_change.map(|indicated| (1.0 + indicated) / (1.0 + last.input.change));
            let years = last.input.effective_date.years_until(experience.future.effective_date);
            let premium_trend = coverage.premium_trend.as_ref().and_then(Trend::prospective);
            let change = rate_level::trended_present_rates(
                undone.unwrap_or_else(|| 1.0.into()),
                coverage.loss_trend.prospective()?,
                premium_trend.unwrap_or_else(|| 0.0.into()),
                years,
            );
            let residual = undone.map(|factor| factor - 1.0);
            return Some(Against::Change(ComplementChange { change: change.round(3), years: Some(years), residual }));
        }
        (Complement::TrendedPresentRates, None, None) => {
            "give the last revision in `rate_changes`, from which the rates are trended"
        }
        _ => "give `benchmark` and `benchmark_change` with the complement `benchmark`, and with no other",
    };
    reader.fail(Diagnostic::error("the complement of credibility cannot be worked out").at(&input.place).hint(hint))
}
