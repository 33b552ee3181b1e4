//! The exhibits of the wind and water procedure.

use crate::document::{Citations, Facts, Mark, Plot, RowKind, Table, facts};
use crate::draft::Work;
use crate::figure::Format;
use crate::study::experience::wind::{SharedProvision, Wind};

impl Wind<'_> {
    /// Adds the history and its chart.
    pub fn present(&self, prefix: &str, work: &mut Work) -> Facts {
        let by_year = || {
            let table = Table::of(format!("{prefix}wind-{}", self.study.key), &self.years, |it| it.input.year_ending);
            table.column("year", "Year ending in", |year| year.input.year_ending.year().to_string())
        };
        let table = by_year()
            .figures("wind", "Wind and water losses", Format::WHOLE, |year| year.input.wind_losses)
            .figures("total", "Total losses", Format::WHOLE, |year| year.input.total_losses)
            .figures("other", "Other losses", Format::WHOLE, |year| year.result.other)
            .derived()
            .figures("ratio", "Wind ratio", Format::FACTOR, |year| year.result.ratio)
            .derived()
            .figures("variation", "Variation from normal", Format::FACTOR, |year| year.result.variation)
            .derived_with(&Citations::from_iter([(self.normal_ratio, "normal")]))
            .figures("adjustment", "Adjustment", Format::WHOLE, |year| year.result.adjustment)
            .derived()
            .figures("adjusted", "Adjusted losses", Format::WHOLE, |year| year.result.adjusted)
            .derived()
            .build()
            .row(RowKind::Total, "normal", "Normal", [("ratio", self.normal_ratio.shown(Format::FACTOR).into())]);
        let ratios = by_year()
            .figures("ratio", "Year's ratio", Format::FACTOR, |year| year.result.ratio)
            .figures("normal", "Normal ratio", Format::FACTOR, |_| self.normal_ratio)
            .build();
        let plot = Plot::new(ratios, "Ratio to other losses", &[Mark::Bars, Mark::Line]);
        facts! {
            key: &table.id,
            title: &self.study.title,
            years: self.years.len(),
            normal: self.normal_ratio.shown(Format::FACTOR),
            chart: work.chart(plot.titled("Wind and Water Losses")),
            table: work.table(table),
        }
    }
}

impl SharedProvision<'_> {
    /// Adds the example's three tables.
    pub fn present(&self, prefix: &str, work: &mut Work) -> Facts {
        let table = |name: &str| {
            let table =
                Table::of(format!("{prefix}wind-example-{name}"), &self.territories, |it| &it.input.territory.key);
            table.column("territory", "Territory", |it| &it.input.territory.typed)
        };
        let shares = table("shares")
            .figures("ratio", "Capped ratio", Format::FACTOR, |it| it.input.capped_ratio)
            .figures("five-year-losses", "Other losses, five years", Format::WHOLE, |it| {
                it.input.five_year_other_losses
            })
            .figures("expected", "Expected wind losses", Format::WHOLE, |it| it.result.expected)
            .derived()
            .figures("share", "Share of the state", Format::FACTOR, |it| it.result.share);
        let losses = table("losses")
            .figures("provision", "Wind provision", Format::WHOLE, |it| it.result.provision)
            .figures("other", "Other losses", Format::WHOLE, |it| it.input.other_losses)
            .figures("adjusted", "Adjusted losses", Format::WHOLE, |it| it.result.losses)
            .derived();
        let claims = table("claims")
            .figures("other", "Other claims", Format::WHOLE, |it| it.input.other_claims)
            .figures("cost", "Average wind claim", Format::WHOLE, |it| it.input.wind_claim_cost)
            .figures("wind", "Wind claims", Format::WHOLE, |it| it.result.wind_claims)
            .figures("adjusted", "Adjusted claims", Format::WHOLE, |it| it.result.claims)
            .derived();
        facts! {
            provision: self.input.statewide_provision.shown(Format::DOLLARS),
            shares: work.table(shares.build()),
            losses: work.table(losses.build()),
            claims: work.table(claims.build()),
        }
    }
}
