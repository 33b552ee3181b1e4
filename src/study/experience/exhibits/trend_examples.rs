//! The tables of the worked examples of trend.

use crate::document::{Facts, Table, facts};
use crate::draft::Work;
use crate::figure::Format;
use crate::study::experience::trend_examples::{AverageCosts, WorkedExamples};

impl AverageCosts {
    fn facts(&self) -> Facts {
        facts! {
            first: self.first.shown(Format::Dollars(2)),
            second: self.second.shown(Format::Dollars(2)),
            trend: self.trend.shown(Format::PERCENT),
        }
    }
}

impl WorkedExamples<'_> {
    fn mix_table(&self, id: String) -> Table {
        Table::of(id, &self.mix, |line| format!("{}-{}", line.year, line.kind.name.key))
            .column("year", "Year", |line| line.year.to_string())
            .column("type", "Type", |line| &line.kind.name.typed)
            .labels()
            .figures("severity", "Average cost", Format::DOLLARS, |line| line.severity)
            .group("As reported", |table| {
                table
                    .figures("claims", "Claims", Format::WHOLE, |line| line.claims)
                    .figures("share", "Share", Format::Percent(0), |line| line.mixed.share)
                    .figures("losses", "Losses", Format::DOLLARS, |line| line.losses)
            })
            .group("At the average mix", |table| {
                table
                    .figures("average-share", "Share", Format::Percent(0), |line| line.mixed.average_share)
                    .figures("adjusted-claims", "Claims", Format::Number(2), |line| line.mixed.claims)
                    .figures("adjusted-losses", "Losses", Format::DOLLARS, |line| line.adjusted_losses)
            })
            .build()
    }

    /// Adds the tables of deductibles and of the mix.
    pub fn present(&self, prefix: &str, work: &mut Work) -> Facts {
        let input = self.input;
        let rows: Vec<usize> = (1..=input.deductibles.len()).collect();
        let restated = Table::of(format!("{prefix}example-deductibles"), &rows, |row| *row)
            .listed("deductible", "At a deductible of", Format::DOLLARS, &input.deductibles)
            .listed("loss", "The loss is", Format::DOLLARS, &self.restated);
        facts! {
            inflation: input.inflation.in_full(Format::Percent(0)),
            damage: input.damage.shown(Format::DOLLARS),
            deductible: input.deductibles.first().map(|own| own.shown(Format::DOLLARS)),
            restated: work.table(restated.build()),
            age: facts! {
                loss: input.loss.shown(Format::DOLLARS),
                years: input.years.in_full(Format::WHOLE),
                factor: input.age_factor.in_full(Format::Number(2)),
                later: self.age.later.shown(Format::DOLLARS),
                raw_trend: self.age.raw_trend.shown(Format::PERCENT),
                adjusted_trend: self.age.adjusted_trend.shown(Format::PERCENT),
            },
            mix: facts! {
                table: work.table(self.mix_table(format!("{prefix}example-mix"))),
                raw: self.as_reported.facts(),
                adjusted: self.at_average_mix.facts(),
            },
        }
    }
}
