//! Replacing the wind and water losses that happened with those of a normal year.

use crate::figure::{Figure, Series};

#[derive(Clone, Copy, Debug)]
pub struct Losses {
    pub wind: Figure,
    pub total: Figure,
}

#[derive(Clone, Copy, Debug)]
pub struct AdjustedYear {
    pub other: Figure,
    pub ratio: Figure,
    pub variation: Figure,
    pub adjustment: Figure,
    pub adjusted: Figure,
}

#[derive(Clone, Debug)]
pub struct Statewide {
    /// The long-term ratio of wind and water losses to all others.
    pub normal_ratio: Figure,
    pub years: Vec<AdjustedYear>,
}

pub fn statewide(years: &[Losses]) -> Statewide {
    let others: Vec<Figure> = years.iter().map(|year| year.total - year.wind).collect();
    let ratios: Vec<Figure> = years.iter().zip(&others).map(|(year, other)| (year.wind / *other).round(3)).collect();
    let normal_ratio = ratios.iter().copied().collect::<Series>().average().round(3);
    let adjust = |((year, other), ratio): ((&Losses, Figure), Figure)| {
        let variation = normal_ratio - ratio;
        let adjustment = (other * variation).round(0);
        AdjustedYear { other, ratio, variation, adjustment, adjusted: year.total + adjustment }
    };
    Statewide { normal_ratio, years: years.iter().zip(others).zip(ratios).map(adjust).collect() }
}

/// A territory's exposure to wind, and its other losses in the year that is being adjusted.
#[derive(Clone, Copy, Debug)]
pub struct Territory {
    pub long_term_ratio: Figure,
    pub five_year_other_losses: Figure,
    pub other_losses: Figure,
    pub other_claims: Figure,
    pub wind_claim_cost: Figure,
}

#[derive(Clone, Copy, Debug)]
pub struct AdjustedTerritory {
    pub expected: Figure,
    pub share: Figure,
    pub provision: Figure,
    pub losses: Figure,
    pub wind_claims: Figure,
    pub claims: Figure,
}

/// Shares a year's statewide provision among territories by their expected wind and water losses.
pub fn by_territory(territories: &[Territory], statewide_provision: Figure) -> Vec<AdjustedTerritory> {
    let expected: Vec<Figure> =
        territories.iter().map(|territory| territory.long_term_ratio * territory.five_year_other_losses).collect();
    let total: Figure = expected.iter().copied().sum();
    let adjust = |(territory, expected): (&Territory, Figure)| {
        let share = expected / total;
        let provision = share * statewide_provision;
        let wind_claims = provision / territory.wind_claim_cost;
        AdjustedTerritory {
            expected,
            share,
            provision,
            losses: provision + territory.other_losses,
            wind_claims,
            claims: territory.other_claims + wind_claims,
        }
    };
    territories.iter().zip(expected).map(adjust).collect()
}
