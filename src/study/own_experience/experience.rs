//! Each year's premium and losses, at the level of the proposed rates' period.

use std::collections::BTreeMap;

use jiff::civil::Date;

use super::inputs::{Coverage, ExperienceYear, UltimateMethod};
use super::premium::{Earnings, History};
use super::trend::{Future, Projection, Subject, SupportedTrend};
use crate::actuarial::expected_losses::{cape_cod_ratio, ultimate, used_up};
use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, Series, about};
use crate::input::{Named, Reader, every, optional};
use crate::study::development::Development;

/// A coverage's years of experience, and what projects them.
pub struct Experience<'a> {
    pub coverage: &'a Named<Coverage>,
    pub history: History<'a>,
    /// Absent where the losses are given at ultimate.
    pub development: Option<Development<'a>>,
    pub premium_trend: Option<SupportedTrend<'a>>,
    pub loss_trend: SupportedTrend<'a>,
    /// Oldest first.
    pub years: Vec<Year<'a>>,
    /// The ratio that Bornhuetter-Ferguson or Cape Cod expects.
    pub expected_ratio: Option<Figure>,
    /// The sum of the loss loads that are shares of the losses.
    pub load: Option<Figure>,
    pub future: Future,
}

/// One year's premium and losses, step by step.
pub struct Year<'a> {
    pub input: &'a ExperienceYear,
    /// Every year has one, or none does.
    pub premium: Option<YearPremium>,
    pub reported: Figure,
    pub loss_trend: Projection,
    pub trended: Figure,
    pub to_ultimate: Option<Figure>,
    pub used_up: Option<Figure>,
    pub ultimate: Figure,
    /// With the loads for what the triangle leaves out.
    pub loaded: Figure,
    /// With all adjustment expense.
    pub losses: Figure,
}

/// One year's premium.
pub struct YearPremium {
    /// Absent where its exposures are rated anew.
    pub earnings: Option<Earnings>,
    pub on_level: Figure,
    pub trend: Option<Projection>,
    pub projected: Figure,
}

/// What each year is worked out from.
struct Sources<'s, 'a> {
    coverage: &'a Coverage,
    history: &'s History<'a>,
    development: Option<&'s Development<'a>>,
    rerated: Option<&'s BTreeMap<Date, Figure>>,
    future: Future,
}

impl<'a> Sources<'_, 'a> {
    /// A year's latest losses, and any factor to ultimate at that age.
    fn losses(&self, year: &ExperienceYear, reader: &mut Reader) -> Option<(Figure, Option<Figure>)> {
        let Some(development) = self.development else {
            let given = self.coverage.ultimate_losses.iter().flatten().find(|it| it.year_ending == year.year_ending);
            let error = Diagnostic::error(format!("`ultimate_losses` has no year ending {}", year.year_ending));
            return given
                .map(|it| (it.losses, None))
                .or_else(|| reader.fail(error.at(&year.place).hint("add that year")));
        };
        let triangle = &development.study.triangle;
        let found = triangle.row_of(year.year_ending).and_then(|row| {
            let age = triangle.values[row].iter().rposition(Option::is_some)?;
            Some((triangle.values[row][age]?, Some(development.applied(age, year.year_ending, reader)?)))
        });
        found.or_else(|| {
            let error =
                Diagnostic::error(format!("the triangle has no losses for the year ending {}", year.year_ending));
            let hint = "give the triangle an origin for each year of experience, and the filing its `fiscal_year_end`";
            reader.fail(error.at(&year.place).at(&triangle.place).hint(hint))
        })
    }

    fn premium(&self, input: &ExperienceYear, reader: &mut Reader) -> Option<YearPremium> {
        let (earnings, on_level) = match (self.rerated, input.earned_premium) {
            (Some(rerated), _) => {
                let error = Diagnostic::error(format!(
                    "`past_exposures` has no premium in the year ending {}",
                    input.year_ending
                ));
                let premium = rerated.get(&input.year_ending).filter(|premium| premium.value() > 0.0);
                (None, *premium.or_else(|| reader.fail(error.at(&input.place).hint("give it rows for every year")))?)
            }
            (None, Some(earned)) => {
                let earnings = self.history.earnings(input.year_ending, self.future);
                let on_level = (earned * earnings.factor).round(0);
                (Some(earnings), on_level)
            }
            (None, None) => return reader.fail(needs(input, "earned_premium", "this indication")),
        };
        let trend = optional(&self.coverage.premium_trend, |trend| {
            let average = input.exposures.map(|exposures| on_level / exposures);
            trend
                .project(Subject::Premium, input.year_ending, average, self.future)
                .or_else(|| reader.fail(needs(input, "exposures", "`latest_average_premium`")))
        })?;
        let projected = trend.as_ref().map_or(on_level, |trend| (on_level * trend.factor).round(0));
        Some(YearPremium { earnings, on_level, trend, projected })
    }

    fn year(&self, input: &'a ExperienceYear, reader: &mut Reader) -> Option<Year<'a>> {
        let premium = if self.coverage.needs_premium() { Some(self.premium(input, reader)?) } else { None };
        let (reported, to_ultimate) = self.losses(input, reader)?;
        let loss_trend = self.coverage.loss_trend.project(Subject::Losses, input.year_ending, None, self.future)?;
        let trended = (reported * loss_trend.factor).round(0);
        let ultimate = to_ultimate.map_or(trended, |factor| (trended * factor).round(0));
        let used_up = premium.as_ref().zip(to_ultimate).map(|(it, factor)| used_up(it.projected, factor).round(0));
        Some(Year {
            input,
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
    }
}

/// The ratio that a coverage's method of ultimates expects, if it expects one.
fn expected_ratio(coverage: &Coverage, years: &[Year], reader: &mut Reader) -> Option<Option<Figure>> {
    let Some(input) = &coverage.ultimate else { return Some(None) };
    let used_up: Option<Series> = years.iter().map(|year| year.used_up).collect();
    let (message, hint) = match (input.method, input.selected_loss_ratio, used_up) {
        (UltimateMethod::ChainLadder, None, _) => return Some(None),
        (UltimateMethod::BornhuetterFerguson, Some(ratio), Some(_)) => return Some(Some(ratio)),
        (UltimateMethod::CapeCod, None, Some(used_up)) => {
            return Some(Some(cape_cod_ratio(Series::of(years, |year| year.trended), used_up)));
        }
        (.., None) => ("this method of ultimates needs a triangle", "give `development`, or remove `ultimate`"),
        _ => ("`selected_loss_ratio` goes with Bornhuetter-Ferguson, and with no other method", "add it, or remove it"),
    };
    reader.fail(Diagnostic::error(message).at(&input.place).hint(hint))
}

impl<'a> Experience<'a> {
    /// Projects each year. `rerated` is its premium at current rates, where past exposures give that.
    pub fn new(
        coverage: &'a Named<Coverage>,
        future: Future,
        rerated: Option<&BTreeMap<Date, Figure>>,
        reader: &mut Reader,
    ) -> Option<Self> {
        let inputs = &coverage.value;
        let future = Future { gathering: inputs.gathering(), ..future };
        let premium_trend = inputs.premium_trend.iter().try_for_each(|trend| trend.check(Subject::Premium, reader));
        premium_trend.and(inputs.loss_trend.check(Subject::Losses, reader))?;
        let development =
            optional(&inputs.development, |study| Development::new(&coverage.key, study, reader)?.complete(reader))?;
        let history = History::new(inputs, future);
        let mut years: Vec<&ExperienceYear> = inputs.experience.iter().collect();
        years.sort_by_key(|year| year.year_ending);
        crate::draft::validate::consecutive_years(years.iter().map(|year| (year.year_ending, &year.place)), reader)?;
        let sources =
            Sources { coverage: inputs, history: &history, development: development.as_ref(), rerated, future };
        let year = |input: &'a ExperienceYear| {
            about(format!("year ending {}", input.year_ending), || sources.year(input, reader))
        };
        let mut years = every(years.into_iter().map(year))?;
        let expected_ratio = expected_ratio(inputs, &years, reader)?;
        let green = inputs.ultimate.as_ref().and_then(|input| input.years).unwrap_or(usize::MAX);
        let shares: Vec<Figure> = inputs.loss_loads.iter().flatten().filter_map(|load| load.selected).collect();
        let load = (!shares.is_empty()).then(|| Series::from_iter(shares).sum());
        for (age, year) in years.iter_mut().rev().enumerate() {
            if let (Some(ratio), Some(premium), Some(used_up)) =
                (expected_ratio.filter(|_| age < green), &year.premium, year.used_up)
            {
                year.ultimate = ultimate(year.trended, premium.projected, used_up, ratio).round(0);
            }
            year.loaded = load.map_or(year.ultimate, |load| (year.ultimate * (1.0 + load)).round(0));
            year.losses = inputs.ulae.map_or(year.loaded, |ulae| (year.loaded * (1.0 + ulae)).round(0));
        }
        let premium_trend = optional(&inputs.premium_trend, |trend| trend.supported(Subject::Premium, future, reader))?;
        let loss_trend = inputs.loss_trend.supported(Subject::Losses, future, reader)?;
        Some(Self { coverage, history, development, premium_trend, loss_trend, years, expected_ratio, load, future })
    }

    /// Each year's projected premium, if there is any.
    pub fn premiums(&self) -> Option<Vec<Figure>> {
        self.years.iter().map(|year| Some(year.premium.as_ref()?.projected)).collect()
    }
}

/// The error for a year that lacks a value that something needs.
pub fn needs(year: &ExperienceYear, column: &str, user: &str) -> Diagnostic {
    Diagnostic::error(format!("the year ending {} has no `{column}`, which {user} needs", year.year_ending))
        .at(&year.place)
        .hint("fill in that column for every year")
}
