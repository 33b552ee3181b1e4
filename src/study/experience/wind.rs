//! The wind and water procedure: its histories and its worked example.

use jiff::civil::Date;

use super::inputs::{WindExample, WindStudy, WindTerritory, WindYear};
use crate::actuarial::wind::{self, AdjustedTerritory, AdjustedYear, Losses, Statewide, Territory};
use crate::diagnostic::{Diagnostic, Place};
use crate::draft::validate;
use crate::figure::Figure;
use crate::input::{Named, Reader};

/// A history of wind and water losses, with each year brought to the normal ratio.
pub struct Wind<'a> {
    pub study: &'a Named<WindStudy>,
    /// Oldest first.
    pub years: Vec<NormalYear<'a>>,
    pub normal_ratio: Figure,
}

/// One year of the history.
pub struct NormalYear<'a> {
    pub input: &'a WindYear,
    pub result: AdjustedYear,
}

impl<'a> Wind<'a> {
    pub fn new(study: &'a Named<WindStudy>, reader: &mut Reader) -> Option<Self> {
        let mut history: Vec<&WindYear> = study.history.iter().collect();
        validate::distinct(history.iter().map(|year| (year.year_ending, &year.place)), reader)?;
        history.sort_by_key(|year| year.year_ending);
        let losses: Vec<Losses> =
            history.iter().map(|year| Losses { wind: year.wind_losses, total: year.total_losses }).collect();
        let Statewide { normal_ratio, years } = wind::statewide(&losses);
        let years = history.into_iter().zip(years).map(|(input, result)| NormalYear { input, result });
        Some(Self { study, years: years.collect(), normal_ratio })
    }

    /// A year's losses with a normal provision for wind and water.
    pub fn adjusted(&self, year_ending: Date, place: &Place, reader: &mut Reader) -> Option<Figure> {
        self.years.iter().find(|year| year.input.year_ending == year_ending).map(|year| year.result.adjusted).or_else(
            || {
                let error = Diagnostic::error(format!(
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
}

/// The worked example: one year's statewide provision, shared among some territories.
pub struct SharedProvision<'a> {
    pub input: &'a WindExample,
    pub territories: Vec<TerritoryShare<'a>>,
}

/// One territory of the example.
pub struct TerritoryShare<'a> {
    pub input: &'a WindTerritory,
    pub result: AdjustedTerritory,
}

impl<'a> SharedProvision<'a> {
    /// Shares the provision by the territories' expected wind losses.
    pub fn new(input: &'a WindExample) -> Self {
        let territory = |row: &WindTerritory| Territory {
            long_term_ratio: row.capped_ratio,
            five_year_other_losses: row.five_year_other_losses,
            other_losses: row.other_losses,
            other_claims: row.other_claims,
            wind_claim_cost: row.wind_claim_cost,
        };
        let territories: Vec<Territory> = input.territories.iter().map(territory).collect();
        let results = input.territories.iter().zip(wind::by_territory(&territories, input.statewide_provision));
        Self { input, territories: results.map(|(input, result)| TerritoryShare { input, result }).collect() }
    }
}
