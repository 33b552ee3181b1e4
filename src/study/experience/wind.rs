//! The wind and water procedure: its histories, its exhibits and its worked example.

use jiff::civil::Date;

use super::inputs::{WindExample, WindStudy, WindTerritory, WindYear};
use crate::actuarial::wind::{self, AdjustedTerritory, AdjustedYear, Losses, Statewide, Territory};
use crate::diagnostic::{Diagnostic, Place};
use crate::document::{Facts, Mark, Plot, RowKind, Table, facts};
use crate::draft::Work;
use crate::draft::validate;
use crate::figure::{Figure, Format};
use crate::input::{Named, Reader};

pub struct Wind<'a> {
    pub study: &'a Named<WindStudy>,
    /// Oldest first.
    years: Vec<(&'a WindYear, AdjustedYear)>,
    normal_ratio: Figure,
}

impl<'a> Wind<'a> {
    pub fn new(study: &'a Named<WindStudy>, reader: &mut Reader) -> Option<Self> {
        let mut history: Vec<&WindYear> = study.history.iter().collect();
        validate::distinct(history.iter().map(|year| (year.year_ending, &year.place)), reader)?;
        history.sort_by_key(|year| year.year_ending);
        let losses: Vec<Losses> =
            history.iter().map(|year| Losses { wind: year.wind_losses, total: year.total_losses }).collect();
        let Statewide { normal_ratio, years } = wind::statewide(&losses);
        Some(Self { study, years: history.into_iter().zip(years).collect(), normal_ratio })
    }

    /// A year's losses with a normal provision for wind and water.
    pub fn adjusted(&self, year_ending: Date, place: &Place, reader: &mut Reader) -> Option<Figure> {
        self.years.iter().find(|(year, _)| year.year_ending == year_ending).map(|(_, year)| year.adjusted).or_else(
            || {
                let error: Diagnostic = Diagnostic::error(format!(
                    "the wind history of \"{}\" has no year ending {year_ending}",
                    self.study.title
                ));
                reader.fail(
                    error
                        .at(place)
                        .at(&self.study.place)
                        .hint("add that year to the history, or check `fiscal_year_end`"),
                )
            },
        )
    }

    pub fn present(&self, prefix: &str, work: &mut Work) -> Facts {
        let by_year = || {
            let table =
                Table::of(format!("{prefix}wind-{}", self.study.key), &self.years, |(year, _)| year.year_ending);
            table.column("year", "Year ending in", |(year, _)| year.year_ending.year().to_string())
        };
        let table: Table = by_year()
            .figures("wind", "Wind and water losses", Format::WHOLE, |(year, _)| year.wind_losses)
            .figures("total", "Total losses", Format::WHOLE, |(year, _)| year.total_losses)
            .figures("other", "Other losses", Format::WHOLE, |(_, year)| year.other)
            .formula("{total} - {wind}")
            .figures("ratio", "Wind ratio", Format::FACTOR, |(_, year)| year.ratio)
            .formula("{wind} / {other}")
            .figures("variation", "Variation from normal", Format::FACTOR, |(_, year)| year.variation)
            .formula("normal - {ratio}")
            .figures("adjustment", "Adjustment", Format::WHOLE, |(_, year)| year.adjustment)
            .formula("{other} \u{d7} {variation}")
            .figures("adjusted", "Adjusted losses", Format::WHOLE, |(_, year)| year.adjusted)
            .formula("{total} + {adjustment}")
            .build()
            .row(RowKind::Total, "normal", "Normal", [("ratio", self.normal_ratio.shown(Format::FACTOR).into())]);
        let ratios: Table = by_year()
            .figures("ratio", "Year's ratio", Format::FACTOR, |(_, year)| year.ratio)
            .figures("normal", "Normal ratio", Format::FACTOR, |_| self.normal_ratio)
            .build();
        facts! {
            key: &table.id,
            title: &self.study.title,
            years: self.years.len(),
            normal: self.normal_ratio.shown(Format::FACTOR),
            chart: work.chart(Plot::new(ratios, "Ratio to other losses", &[Mark::Bars, Mark::Line]).titled("Wind and Water Losses")),
            table: work.table(table),
        }
    }
}

pub fn example(input: &WindExample, prefix: &str, work: &mut Work) -> Facts {
    let territory = |row: &WindTerritory| {
        let WindTerritory { capped_ratio, five_year_other_losses, other_losses, other_claims, wind_claim_cost, .. } =
            *row;
        Territory { long_term_ratio: capped_ratio, five_year_other_losses, other_losses, other_claims, wind_claim_cost }
    };
    let adjusted: Vec<AdjustedTerritory> = wind::by_territory(
        &input.territories.iter().map(territory).collect::<Vec<Territory>>(),
        input.statewide_provision,
    );
    let rows: Vec<(&WindTerritory, AdjustedTerritory)> = input.territories.iter().zip(adjusted).collect();
    let table = |name: &str| {
        Table::of(format!("{prefix}wind-example-{name}"), &rows, |(row, _)| &row.territory.key).column(
            "territory",
            "Territory",
            |(row, _)| &row.territory.typed,
        )
    };
    let shares: Table = table("shares")
        .figures("ratio", "Capped ratio", Format::FACTOR, |(row, _)| row.capped_ratio)
        .figures("five-year-losses", "Other losses, five years", Format::WHOLE, |(row, _)| row.five_year_other_losses)
        .figures("expected", "Expected wind losses", Format::WHOLE, |(_, it)| it.expected)
        .formula("{ratio} \u{d7} {five-year-losses}")
        .figures("share", "Share of the state", Format::FACTOR, |(_, it)| it.share)
        .build();
    let losses: Table = table("losses")
        .figures("provision", "Wind provision", Format::WHOLE, |(_, it)| it.provision)
        .figures("other", "Other losses", Format::WHOLE, |(row, _)| row.other_losses)
        .figures("adjusted", "Adjusted losses", Format::WHOLE, |(_, it)| it.losses)
        .formula("{provision} + {other}")
        .build();
    let claims: Table = table("claims")
        .figures("other", "Other claims", Format::WHOLE, |(row, _)| row.other_claims)
        .figures("cost", "Average wind claim", Format::WHOLE, |(row, _)| row.wind_claim_cost)
        .figures("wind", "Wind claims", Format::WHOLE, |(_, it)| it.wind_claims)
        .figures("adjusted", "Adjusted claims", Format::WHOLE, |(_, it)| it.claims)
        .formula("{other} + {wind}")
        .build();
    facts! {
        provision: input.statewide_provision.shown(Format::DOLLARS),
        shares: work.table(shares),
        losses: work.table(losses),
        claims: work.table(claims),
    }
}
