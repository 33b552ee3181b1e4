//! How many years of experience to use, and the weight of each. More claims, fewer years.

use super::average::latest;
use crate::figure::{Condition, Figure, Series};

/// Weights that apply where the average yearly claims over as many years pass a threshold.
#[derive(Clone, Copy)]
pub struct Schedule<'a> {
    /// Latest year first.
    pub weights: &'a [Figure],
    pub threshold: Figure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    AtLeast,
    Above,
}

pub struct YearWeights {
    /// One for each year of claims, oldest first. A year that is not used has 0.
    pub weights: Vec<Figure>,
    /// How many years the chosen schedule has, which may be more than there are.
    pub years_needed: usize,
}

/// Takes the first schedule whose threshold the claims pass, or else the `otherwise` weights.
pub fn choose(claims: &[Figure], schedules: &[Schedule], otherwise: &[Figure], passing: Passing) -> YearWeights {
    let test = |schedule: &Schedule| {
        let years = schedule.weights.len();
        let average = Series::of(latest(claims, years), |claims| *claims)
            .average()
            .called(format!("average claims over {years} years"));
        if passing == Passing::AtLeast {
            average.at_least(schedule.threshold)
        } else {
            average.above(schedule.threshold)
        }
    };
    let tests: Vec<(Condition, &[Figure])> =
        schedules.iter().map(|schedule| (test(schedule), schedule.weights)).collect();
    let weight_in = |weights: &[Figure], years_back: usize| match weights.len() > claims.len() {
        // A workbook then shows an error, where it would otherwise weigh too few years.
        true => Figure::from(0.0) / 0.0,
        false => weights.get(years_back).copied().unwrap_or_else(|| 0.0.into()),
    };
    let weight = |years_back: usize| {
        tests.iter().rev().fold(weight_in(otherwise, years_back), |later, (test, weights)| {
            test.choose(weight_in(weights, years_back), later)
        })
    };
    let years_needed =
        tests.iter().find(|(test, _)| test.holds()).map_or(otherwise.len(), |(_, weights)| weights.len());
    YearWeights { weights: (0..claims.len()).rev().map(weight).collect(), years_needed }
}
