//! Each year's premium and losses, at the level of the proposed rates' period.

use super::inputs::{Coverage, ExperienceYear, UltimateMethod};
use super::premium::{self, Earnings, Level};
use super::trend::{Future, Projection, Subject, SupportedTrend};
use crate::actuarial::expected_losses::{cape_cod_ratio, ultimate, used_up};
use crate::actuarial::on_level::Clock;
use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, Series, about};
use crate::input::{Named, Reader, every, optional};
use crate::study::development::Development;

/// A coverage's years of experience, and what projects them.
pub struct Experience<'a> {
    pub coverage: &'a Named<Coverage>,
    pub levels: Vec<Level<'a>>,
    pub development: Development<'a>,
    pub premium_trend: Option<SupportedTrend<'a>>,
    pub loss_trend: SupportedTrend<'a>,
    /// Oldest first.
    pub years: Vec<Year<'a>>,
    /// The ratio that Bornhuetter-Ferguson or Cape Cod expects.
    pub expected_ratio: Option<Figure>,
    /// The sum of the loss loads.
    pub load: Option<Figure>,
    pub future: Future,
}

/// One year's premium and losses, step by step.
pub struct Year<'a> {
    pub input: &'a ExperienceYear,
    pub earnings: Earnings,
    pub on_level_premium: Figure,
    pub premium_trend: Option<Projection>,
    pub premium: Figure,
    pub reported: Figure,
    pub loss_trend: Projection,
    pub trended: Figure,
    pub to_ultimate: Figure,
    pub used_up: Figure,
    pub ultimate: Figure,
    /// With the loads for what the triangle leaves out.
    pub loaded: Figure,
    /// With all adjustment expense.
    pub losses: Figure,
}

/// A year's latest value in the triangle, and the factor at that age.
fn latest(year: &ExperienceYear, development: &Development, reader: &mut Reader) -> Option<[Figure; 2]> {
    let triangle = &development.study.triangle;
    let found = triangle.row_of(year.year_ending).and_then(|row| {
        let age = triangle.values[row].iter().rposition(Option::is_some)?;
        Some([triangle.values[row][age]?, development.applied(age, year.year_ending, reader)?])
    });
    found.or_else(|| {
        let error: Diagnostic =
            Diagnostic::error(format!("the triangle has no losses for the year ending {}", year.year_ending));
        reader.fail(
            error
                .at(&year.place)
                .at(&triangle.place)
                .hint("give the triangle an origin for each year of experience, and the filing its `fiscal_year_end`"),
        )
    })
}

impl<'a> Experience<'a> {
    pub fn new(coverage: &'a Named<Coverage>, future: Future, clock: Clock, reader: &mut Reader) -> Option<Self> {
        coverage
            .premium_trend
            .iter()
            .try_for_each(|trend| trend.check(Subject::Premium, reader))
            .and(coverage.loss_trend.check(Subject::Losses, reader))?;
        let development: Development =
            Development::new(&coverage.key, &coverage.value.development, reader)?.complete(reader)?;
        let levels: Vec<Level> = premium::levels(coverage.value.rate_changes.as_deref().unwrap_or_default(), clock);
        let mut inputs: Vec<&ExperienceYear> = coverage.value.experience.iter().collect();
        inputs.sort_by_key(|year| year.year_ending);
        crate::draft::validate::consecutive_years(inputs.iter().map(|year| (year.year_ending, &year.place)), reader)?;
        let year = |input: &'a ExperienceYear| {
            about(format!("year ending {}", input.year_ending), || {
                let earnings: Earnings = premium::earnings(input, &levels, clock, future.term);
                let on_level_premium: Figure = (input.earned_premium * earnings.factor).round(0);
                let premium_trend: Option<Projection> = optional(&coverage.premium_trend, |trend| {
                    let average: Option<Figure> = input.exposures.map(|exposures| on_level_premium / exposures);
                    trend
                        .project(Subject::Premium, input.year_ending, average, future)
                        .or_else(|| reader.fail(needs(input, "exposures", "`latest_average_premium`")))
                })?;
                let premium: Figure =
                    premium_trend.as_ref().map_or(on_level_premium, |trend| (on_level_premium * trend.factor).round(0));
                let ([reported, to_ultimate], loss_trend) = (
                    latest(input, &development, reader)?,
                    coverage.loss_trend.project(Subject::Losses, input.year_ending, None, future)?,
                );
                let trended: Figure = (reported * loss_trend.factor).round(0);
                let ultimate: Figure = (trended * to_ultimate).round(0);
                let used_up: Figure = used_up(premium, to_ultimate).round(0);
                Some(Year {
                    input,
                    earnings,
                    on_level_premium,
                    premium_trend,
                    premium,
                    reported,
                    loss_trend,
                    trended,
                    to_ultimate,
                    used_up,
                    ultimate,
                    loaded: ultimate,
                    losses: ultimate,
                })
            })
        };
        let mut years: Vec<Year> = every(inputs.into_iter().map(year))?;
        let expected_ratio: Option<Figure> = match coverage
            .ultimate
            .as_ref()
            .map(|input| (input, input.method, input.selected_loss_ratio))
        {
            None | Some((_, UltimateMethod::ChainLadder, None)) => None,
            Some((_, UltimateMethod::BornhuetterFerguson, Some(ratio))) => Some(ratio),
            Some((_, UltimateMethod::CapeCod, None)) => {
                Some(cape_cod_ratio(Series::of(&years, |year| year.trended), Series::of(&years, |year| year.used_up)))
            }
            Some((input, ..)) => {
                return reader.fail(
                    Diagnostic::error("`selected_loss_ratio` goes with Bornhuetter-Ferguson, and with no other method")
                        .at(&input.place)
                        .hint("add it, or remove it"),
                );
            }
        };
        let green: usize = coverage.ultimate.as_ref().and_then(|input| input.years).unwrap_or(usize::MAX);
        let load: Option<Figure> =
            coverage.loss_loads.as_ref().map(|loads| Series::of(loads, |load| load.selected).sum());
        for (age, year) in years.iter_mut().rev().enumerate() {
            year.ultimate = expected_ratio
                .filter(|_| age < green)
                .map_or(year.ultimate, |ratio| ultimate(year.trended, year.premium, year.used_up, ratio).round(0));
            year.loaded = load.map_or(year.ultimate, |load| (year.ultimate * (1.0 + load)).round(0));
            year.losses = coverage.ulae.map_or(year.loaded, |ulae| (year.loaded * (1.0 + ulae)).round(0));
        }
        let premium_trend =
            optional(&coverage.value.premium_trend, |trend| trend.supported(Subject::Premium, future, reader))?;
        let loss_trend = coverage.value.loss_trend.supported(Subject::Losses, future, reader)?;
        Some(Self { coverage, levels, development, premium_trend, loss_trend, years, expected_ratio, load, future })
    }
}

/// The error for a year that lacks a value that something needs.
pub fn needs(year: &ExperienceYear, column: &str, user: &str) -> Diagnostic {
    Diagnostic::error(format!("the year ending {} has no `{column}`, which {user} needs", year.year_ending))
        .at(&year.place)
        .hint("fill in that column for every year")
}
