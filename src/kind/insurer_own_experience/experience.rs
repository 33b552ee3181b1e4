//! Each year's premium and losses, at the level of the proposed rates' period.

use super::inputs::{Coverage, ExperienceYear, UltimateMethod};
use super::premium::{self, Earnings, FINE, Level};
use super::trend::{Future, Projection, Subject};
use crate::actuarial::expected_losses::{cape_cod_ratio, ultimate, used_up};
use crate::actuarial::on_level::Clock;
use crate::diagnostic::Diagnostic;
use crate::document::{Fact, Facts, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format, Series, about};
use crate::input::{Named, Reader, every};
use crate::study::development::Development;

pub struct Experience<'a> {
    pub coverage: &'a Named<Coverage>,
    pub levels: Vec<Level<'a>>,
    development: Development<'a>,
    /// Oldest first.
    pub years: Vec<Year<'a>>,
    /// The ratio that Bornhuetter-Ferguson or Cape Cod expects.
    expected_ratio: Option<Figure>,
    /// The sum of the loss loads.
    load: Option<Figure>,
    future: Future,
}

pub struct Year<'a> {
    pub input: &'a ExperienceYear,
    earnings: Earnings,
    pub on_level_premium: Figure,
    premium_trend: Option<Projection>,
    pub premium: Figure,
    reported: Figure,
    loss_trend: Projection,
    trended: Figure,
    to_ultimate: Figure,
    used_up: Figure,
    ultimate: Figure,
    /// With the loads for what the triangle leaves out.
    loaded: Figure,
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
                let premium_trend: Option<Projection> = crate::input::optional(&coverage.premium_trend, |trend| {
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
        Some(Self { coverage, levels, development, years, expected_ratio, load, future })
    }

    pub fn by_year(&self, name: &str) -> crate::document::TableBuilder<'_, Year<'a>> {
        Table::of(format!("{name}-{}", self.coverage.key), &self.years, |year| year.input.year_ending).column(
            "year",
            "Year ending",
            |year| year.input.year_ending,
        )
    }

    fn premium_table(&self) -> Table {
        self.by_year("projected-premium")
            .figures("earned", "Earned premium", Format::WHOLE, |year| year.input.earned_premium)
            .figures("on-level-factor", "On-level factor", FINE, |year| year.earnings.factor)
            .carried()
            .figures("on-level", "Premium at current rates", Format::WHOLE, |year| year.on_level_premium)
            .formula("{earned} \u{d7} {on-level-factor}")
            .each(&self.coverage.premium_trend, |table, _| {
                let table = table
                    .figures("trend", "Trend factor", FINE, |year| {
                        year.premium_trend.as_ref().map(|trend| trend.factor)
                    })
                    .carried();
                table
                    .figures("projected", "Projected premium", Format::WHOLE, |year| year.premium)
                    .formula("{on-level} \u{d7} {trend}")
            })
            .build()
            .titled("Projected Premium")
    }

    fn loss_table(&self) -> Table {
        let table = self
            .by_year("projected-losses")
            .figures("reported", "Losses to date", Format::WHOLE, |year| year.reported)
            .carried()
            .figures("trend", "Trend factor", FINE, |year| year.loss_trend.factor)
            .carried()
            .figures("trended", "Trended losses", Format::WHOLE, |year| year.trended)
            .formula("{reported} \u{d7} {trend}")
            .figures("development", "Factor to ultimate", Format::FACTOR, |year| year.to_ultimate)
            .carried()
            .each(self.expected_ratio, |table, _| {
                let table = table.figures("premium", "Projected premium", Format::WHOLE, |year| year.premium).carried();
                table
                    .figures("used-up", "Used-up premium", Format::WHOLE, |year| year.used_up)
                    .formula("{premium} / {development}")
            })
            .figures("ultimate", "Ultimate losses", Format::WHOLE, |year| year.ultimate);
        let table = if self.expected_ratio.is_some() {
            table.note("ultimate")
        } else {
            table.formula("{trended} \u{d7} {development}")
        };
        table
            .each(self.load, |table, _| {
                table.figures("loaded", "With loads", Format::WHOLE, |year| year.loaded).note("loads")
            })
            .each(self.coverage.ulae, |table, _| {
                table.figures("losses", "With ULAE", Format::WHOLE, |year| year.losses).note("ulae")
            })
            .build()
    }

    pub fn present(&self, work: &mut Work, reader: &mut Reader) -> Option<Facts> {
        let (coverage, key) = (self.coverage, &self.coverage.key);
        let premium_trend: Option<Facts> = crate::input::optional(&coverage.premium_trend, |trend| {
            let years = self.years.iter().filter_map(|year| year.premium_trend.as_ref());
            trend.present(Subject::Premium, self.coverage, years, self.future, work, reader)
        })?;
        let on_level: Option<Facts> = (!self.levels.is_empty()).then(|| {
            facts! {
                history: work.table(premium::history(format!("rate-history-{key}"), &self.levels)),
                factors: work.table(premium::parallelogram(format!("on-level-{key}"), self.years.iter().map(|year| &year.earnings), &self.levels)),
            }
        });
        Some(facts! {
            years: self.years.len(),
            through: self.years.last().map(|year| year.input.year_ending),
            on_level: on_level,
            premium_trend: premium_trend,
            premium: work.table(self.premium_table()),
            loss_trend: coverage.loss_trend.present(Subject::Losses, self.coverage, self.years.iter().map(|year| &year.loss_trend), self.future, work, reader)?,
            study: self.development.present("", work),
            ultimate_method: coverage.ultimate.as_ref().map_or(UltimateMethod::ChainLadder, |input| input.method).word(),
            green_years: coverage.ultimate.as_ref().and_then(|input| input.years).filter(|years| *years < self.years.len()),
            expected_ratio: self.expected_ratio.map(|ratio| ratio.shown(Format::Percent(2))),
            load: self.load.map(|load| load.in_full(Format::PERCENT)),
            loads: Fact::list(coverage.loss_loads.iter().flatten().map(|load| {
                facts! {
                    key: &load.key,
                    name: &load.typed,
                    selected: load.selected.in_full(Format::PERCENT),
                    reason: &load.reason,
                }
            })),
            ulae: coverage.ulae.map(|ulae| ulae.in_full(Format::PERCENT)),
            losses: work.table(self.loss_table()),
        })
    }
}

/// The error for a year that lacks a value that something needs.
pub fn needs(year: &ExperienceYear, column: &str, user: &str) -> Diagnostic {
    Diagnostic::error(format!("the year ending {} has no `{column}`, which {user} needs", year.year_ending))
        .at(&year.place)
        .hint("fill in that column for every year")
}
