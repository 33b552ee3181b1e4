//! What both motorists coverages share: their developed years, and the change that those indicate.

use jiff::civil::Date;

use super::inputs::{MotoristsCoverage, MotoristsExperience, MotoristsYear};
use crate::actuarial::projection::{self, Period};
use crate::draft::evidence::Evidence;
use crate::draft::{doubts, validate};
use crate::figure::{Figure, Format};
use crate::input::{Key, Reader, every};
use crate::study::development::Development;

/// What both coverages take from the main review.
#[derive(Clone, Copy)]
pub struct Basis {
    pub effective: Figure,
    pub expense_factor: Figure,
}

/// One class group's experience in one coverage.
pub struct Experience<'a> {
    pub development: Development<'a>,
    /// Oldest first.
    pub years: Vec<Year<'a>>,
}

/// A year of experience, with its development factor and its trend period.
#[derive(Clone, Copy)]
pub struct Year<'a> {
    pub input: &'a MotoristsYear,
    pub factor: Figure,
    pub period: Period,
}

impl<'a> Experience<'a> {
    /// Orders the years and develops them.
    pub fn new(
        key: &str,
        input: &'a MotoristsExperience,
        evaluated: Date,
        basis: Basis,
        reader: &mut Reader,
    ) -> Option<Self> {
        let development = Development::new(&Key::of(key), &input.development, reader)?.complete(reader)?;
        let mut rows: Vec<&MotoristsYear> = input.experience.iter().collect();
        rows.sort_by_key(|row| row.year_ending);
        validate::consecutive_years(rows.iter().map(|row| (row.year_ending, &row.place)), reader)?;
        let latest = rows.last()?;
        doubts::recency(&input.development.title, latest.year_ending, basis.effective, &latest.place, reader);
        let year = |input: &'a MotoristsYear| {
            let factor = development.factor(input.year_ending, evaluated, &input.place, reader)?;
            Some(Year { input, factor, period: projection::of_losses(input.year_ending, basis.effective) })
        };
        let years = every(rows.into_iter().map(year))?;
        Some(Self { development, years })
    }
}

/// A year's losses as they will be, against its loss costs.
pub struct Outcome {
    pub ending: Date,
    pub loss_cost: Figure,
    pub losses: Figure,
    pub claims: Figure,
}

/// The years pooled, with no weights and no credibility.
pub struct Indication {
    pub key: String,
    pub title: String,
    pub years: Vec<Outcome>,
    pub yearly_ratios: Vec<Figure>,
    pub loss_cost: Figure,
    pub losses: Figure,
    pub ratio: Figure,
    pub indicated: Figure,
    /// After any cap.
    pub filed: Figure,
}

impl Indication {
    /// Pools the years, and caps the change.
    pub fn new(key: String, title: String, years: Vec<Outcome>, cap: Option<Figure>) -> Self {
        let loss_cost: Figure = years.iter().map(|year| year.loss_cost).sum();
        let losses: Figure = years.iter().map(|year| year.losses).sum();
        let ratio = (losses / loss_cost).round(3);
        let indicated = ratio - 1.0;
        let filed = cap.map_or(indicated, |cap| indicated.min(cap).max(-cap));
        let yearly_ratios = years.iter().map(|year| year.losses / year.loss_cost).collect();
        Self { key, title, years, yearly_ratios, loss_cost, losses, ratio, indicated, filed }
    }

    /// The filed change against the indicated one, and its size.
    pub fn evidence(&self, coverage: &MotoristsCoverage) -> [Evidence; 2] {
        let indicated = self.indicated.shown(Format::CHANGE);
        let filed = self.filed.shown(Format::CHANGE);
        let subject = format!("the change for \"{}\"", self.title);
        [
            Evidence::selection(subject, &coverage.place, indicated, filed, coverage.reason.as_ref()),
            Evidence::swing(&self.title, &coverage.place, filed),
        ]
    }
}
