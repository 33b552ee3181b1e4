//! The exhibits that bring a coverage's premium and losses to the period of the proposed rates.

use super::FINE;
use crate::document::{Fact, Facts, Table, TableBuilder, facts};
use crate::draft::Work;
use crate::figure::Format;
use crate::study::own_experience::experience::{Experience, Year};
use crate::study::own_experience::inputs::UltimateMethod;
use crate::study::own_experience::premium::{Earnings, Level};

impl<'a> Experience<'a> {
    /// Starts a table with a row for each year.
    pub fn by_year(&self, name: &str) -> TableBuilder<'_, Year<'a>> {
        let table = Table::of(format!("{name}-{}", self.coverage.key), &self.years, |year| year.input.year_ending);
        table.column("year", "Year ending", |year| year.input.year_ending)
    }

    fn premium_table(&self) -> Table {
        let mut table = self
            .by_year("projected-premium")
            .figures("earned", "Earned premium", Format::WHOLE, |year| year.input.earned_premium)
            .figures("on-level-factor", "On-level factor", FINE, |year| year.earnings.factor)
            .carried()
            .figures("on-level", "Premium at current rates", Format::WHOLE, |year| year.on_level_premium)
            .derived();
        if self.premium_trend.is_some() {
            table = table
                .figures("trend", "Trend factor", FINE, |year| Some(year.premium_trend.as_ref()?.factor))
                .carried()
                .figures("projected", "Projected premium", Format::WHOLE, |year| year.premium)
                .derived();
        }
        table.build().titled("Projected Premium")
    }

    fn loss_table(&self) -> Table {
        let mut table = self
            .by_year("projected-losses")
            .figures("reported", "Losses to date", Format::WHOLE, |year| year.reported)
            .carried()
            .figures("trend", "Trend factor", FINE, |year| year.loss_trend.factor)
            .carried()
            .figures("trended", "Trended losses", Format::WHOLE, |year| year.trended)
            .derived()
            .figures("development", "Factor to ultimate", Format::FACTOR, |year| year.to_ultimate)
            .carried();
        if self.expected_ratio.is_some() {
            table = table
                .figures("premium", "Projected premium", Format::WHOLE, |year| year.premium)
                .carried()
                .figures("used-up", "Used-up premium", Format::WHOLE, |year| year.used_up)
                .derived();
        }
        table = table.figures("ultimate", "Ultimate losses", Format::WHOLE, |year| year.ultimate);
        table = if self.expected_ratio.is_some() { table.note("ultimate") } else { table.derived() };
        if self.load.is_some() {
            table = table.figures("loaded", "With loads", Format::WHOLE, |year| year.loaded).note("loads");
        }
        if self.coverage.ulae.is_some() {
            table = table.figures("losses", "With ULAE", Format::WHOLE, |year| year.losses).note("ulae");
        }
        table.build()
    }

    fn on_level(&self, work: &mut Work) -> Facts {
        let key = &self.coverage.key;
        let earnings = self.years.iter().map(|year| &year.earnings);
        facts! {
            history: work.table(history(format!("rate-history-{key}"), &self.levels)),
            factors: work.table(parallelogram(format!("on-level-{key}"), earnings, &self.levels)),
        }
    }

    /// Adds the exhibits of on-levelling, trend, development and the projected amounts.
    pub fn present(&self, work: &mut Work) -> Facts {
        let coverage = self.coverage;
        let premium_trends = self.years.iter().filter_map(|year| year.premium_trend.as_ref());
        let loss_trends = self.years.iter().map(|year| &year.loss_trend);
        let ultimate = coverage.ultimate.as_ref();
        let loads = coverage.loss_loads.iter().flatten().map(|load| {
            facts! {
                key: &load.key,
                name: &load.typed,
                selected: load.selected.in_full(Format::PERCENT),
                reason: &load.reason,
            }
        });
        facts! {
            years: self.years.len(),
            through: self.years.last().map(|year| year.input.year_ending),
            on_level: (!self.levels.is_empty()).then(|| self.on_level(work)),
            premium_trend: self.premium_trend.as_ref().map(|trend| trend.present(&coverage.key, premium_trends, work)),
            premium: work.table(self.premium_table()),
            loss_trend: self.loss_trend.present(&coverage.key, loss_trends, work),
            study: self.development.present("", work),
            ultimate_method: ultimate.map_or(UltimateMethod::ChainLadder, |input| input.method).word(),
            green_years: ultimate.and_then(|input| input.years).filter(|years| *years < self.years.len()),
            expected_ratio: self.expected_ratio.map(|ratio| ratio.shown(Format::Percent(2))),
            load: self.load.map(|load| load.in_full(Format::PERCENT)),
            loads: Fact::list(loads),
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
        .titled("Rate History")
}

fn parallelogram<'a>(id: String, years: impl Iterator<Item = &'a Earnings>, levels: &[Level]) -> Table {
    Table::of(id, years, |year| year.year_ending)
        .column("year", "Year ending", |year| year.year_ending)
        .group("Share of the year's exposure written on or after", |table| {
            table.each(levels.iter().enumerate(), |table, (position, level)| {
                let date: f64 = level.input.effective_date.value();
                table.figures(&Format::Date.bare(date), Format::Date.text(date), Format::Percent(2), |year| {
                    year.shares[position]
                })
            })
        })
        .figures("average", "Average rate level", FINE, |year| year.average_level)
        .figures("factor", "On-level factor", FINE, |year| year.factor)
        .note("factor")
        .build()
        .titled("On-level Factors")
}
