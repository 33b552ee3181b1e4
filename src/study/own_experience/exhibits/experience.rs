//! The exhibits that bring a coverage's premium and losses to the period of the proposed rates.

use super::FINE;
use crate::actuarial::on_level::Gathering;
use crate::document::{Fact, Facts, Table, TableBuilder, facts};
use crate::draft::Work;
use crate::figure::Format;
use crate::input::Named;
use crate::study::own_experience::experience::{Experience, Year};
use crate::study::own_experience::indication::CENTS;
use crate::study::own_experience::inputs::{LossLoad, UltimateMethod};
use crate::study::own_experience::premium::{Earnings, History, Level};

impl<'a> Experience<'a> {
    /// Starts a table with a row for each year.
    pub fn by_year(&self, name: &str) -> TableBuilder<'_, Year<'a>> {
        let table = Table::of(format!("{name}-{}", self.coverage.key), &self.years, |year| year.input.year_ending);
        table.column("year", "Year ending", |year| year.input.year_ending)
    }

    fn premium_table(&self) -> Table {
        let on_level = |year: &Year| Some(year.premium.as_ref()?.on_level);
        let mut table = self.by_year("projected-premium");
        if self.years.iter().any(|year| year.input.earned_premium.is_some()) {
            table = table.figures("earned", "Earned premium", Format::WHOLE, |year| year.input.earned_premium);
        }
        table = match self.coverage.past_exposures {
            Some(_) => table.figures("on-level", "Premium at current rates", Format::WHOLE, on_level),
            None => table
                .figures("on-level-factor", "On-level factor", FINE, |year| {
                    Some(year.premium.as_ref()?.earnings.as_ref()?.factor)
                })
                .carried()
                .figures("on-level", "Premium at current rates", Format::WHOLE, on_level)
                .derived(),
        };
        if self.premium_trend.is_some() {
            table = table
                .figures("trend", "Trend factor", FINE, |year| Some(year.premium.as_ref()?.trend.as_ref()?.factor))
                .carried()
                .figures("projected", "Projected premium", Format::WHOLE, |year| Some(year.premium.as_ref()?.projected))
                .derived();
        }
        table.build().titled("Projected Premium")
    }

    fn loss_table(&self) -> Table {
        let mut table = self
            .by_year("projected-losses")
            .figures(
                "reported",
                if self.development.is_some() { "Losses to date" } else { "Ultimate losses" },
                Format::WHOLE,
                |year| year.reported,
            )
            .each(&self.development, |table, _| table.carried())
            .figures("trend", "Trend factor", FINE, |year| year.loss_trend.factor)
            .carried()
            .figures("trended", "Trended losses", Format::WHOLE, |year| year.trended)
            .derived();
        if self.development.is_some() {
            table =
                table.figures("development", "Factor to ultimate", Format::FACTOR, |year| year.to_ultimate).carried();
            if self.expected_ratio.is_some() {
                table = table
                    .figures("premium", "Projected premium", Format::WHOLE, |year| {
                        Some(year.premium.as_ref()?.projected)
                    })
                    .carried()
                    .figures("used-up", "Used-up premium", Format::WHOLE, |year| year.used_up)
                    .derived();
            }
            table = table.figures("ultimate", "Ultimate losses", Format::WHOLE, |year| year.ultimate);
            table = if self.expected_ratio.is_some() { table.note("ultimate") } else { table.derived() };
        }
        if self.load.is_some() {
            table = table.figures("loaded", "With loads", Format::WHOLE, |year| year.loaded).note("loads");
        }
        if self.coverage.ulae.is_some() {
            table = table.figures("losses", "With ULAE", Format::WHOLE, |year| year.losses).note("ulae");
        }
        table.build()
    }

    fn on_level(&self, work: &mut Work) -> Option<Facts> {
        let key = &self.coverage.key;
        let History { rates, laws, current, .. } = &self.history;
        let current = (*current)?;
        let earnings = self.years.iter().map(|year| year.premium.as_ref()?.earnings.as_ref()).collect::<Option<_>>()?;
        let mut table = |id: &str, levels: &[Level], title: &str| {
            (!levels.is_empty()).then(|| work.table(history(format!("{id}-{key}"), levels).titled(title)))
        };
        Some(facts! {
            history: table("rate-history", rates, "Rate History"),
            laws: table("law-history", laws, "Changes That Reached Policies in Force"),
            current: current.shown(FINE),
            factors: work.table(parallelogram(format!("on-level-{key}"), earnings, &self.history)),
        })
    }

    /// Adds the exhibits of on-levelling, trend, development and the projected amounts.
    pub fn present(&self, work: &mut Work) -> Facts {
        let coverage = self.coverage;
        let premium_trends = self.years.iter().filter_map(|year| year.premium.as_ref()?.trend.as_ref());
        let loss_trends = self.years.iter().map(|year| &year.loss_trend);
        let ultimate = coverage.ultimate.as_ref();
        let load = |load: &Named<LossLoad>| {
            facts! {
                key: &load.key,
                name: &load.typed,
                selected: load.selected.map(|share| share.in_full(Format::PERCENT)),
                per_exposure: load.per_exposure.map(|amount| amount.in_full(CENTS)),
                reason: &load.reason,
            }
        };
        let loads = |is_share: bool| {
            Fact::list(coverage.loss_loads.iter().flatten().filter(|it| it.selected.is_some() == is_share).map(load))
        };
        facts! {
            years: self.years.len(),
            through: self.years.last().map(|year| year.input.year_ending),
            on_level: self.on_level(work),
            by_policy_year: self.history.gathering == Gathering::PolicyYear,
            is_rerated: coverage.past_exposures.is_some(),
            premium_trend: self.premium_trend.as_ref().map(|trend| trend.present(&coverage.key, premium_trends, work)),
            premium: coverage.needs_premium().then(|| work.table(self.premium_table())),
            loss_trend: self.loss_trend.present(&coverage.key, loss_trends, work),
            study: self.development.as_ref().map(|study| study.present("", work)),
            ultimate_method: ultimate.map_or(UltimateMethod::ChainLadder, |input| input.method).word(),
            green_years: ultimate.and_then(|input| input.years).filter(|years| *years < self.years.len()),
            expected_ratio: self.expected_ratio.map(|ratio| ratio.shown(Format::Percent(2))),
            load: self.load.map(|load| load.in_full(Format::PERCENT)),
            loads: loads(true),
            exposure_loads: loads(false),
            ulae: coverage.ulae.map(|ulae| ulae.in_full(Format::PERCENT)),
            losses: work.table(self.loss_table()),
        }
    }
}

fn history(id: String, levels: &[Level]) -> Table {
    Table::of(id, levels, |level| Format::Date.bare(level.input.effective_date.value()))
        .figures("date", "Effective date", Format::Date, |level| level.input.effective_date)
        .column("change", "Rate change", |level| level.input.change.in_full(Format::CHANGE))
        .figures("index", "Rate level", FINE, |level| level.index)
        .build()
}

fn parallelogram(id: String, years: Vec<&Earnings>, history: &History) -> Table {
    let mut table =
        Table::of(id, years, |year| year.year_ending).column("year", "Year ending", |year| year.year_ending);
    for (is_law, levels) in [(false, &history.rates), (true, &history.laws)] {
        let (verb, prefix) = if is_law { ("earned", "law-") } else { ("written", "") };
        table = table.group(format!("Share of the year's exposure {verb} on or after"), |table| {
            table.each(levels.iter().enumerate(), |table, (position, level)| {
                let date = level.input.effective_date.value();
                let key = format!("{prefix}{}", Format::Date.bare(date));
                table.figures(&key, Format::Date.text(date), Format::Percent(2), |year| {
                    if is_law { year.law_shares[position] } else { year.shares[position] }
                })
            })
        });
    }
    table
        .figures("average", "Average rate level", FINE, |year| year.average_level)
        .figures("factor", "On-level factor", FINE, |year| year.factor)
        .note("factor")
        .build()
        .titled("On-level Factors")
}
