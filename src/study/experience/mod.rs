//! The experience review: from losses and loss costs to an indicated change for each coverage.
//!
//! Studies of expense, trend, development and wind are named in the inputs, and each coverage says
//! which it uses. The templates for all of it are in `templates/experience`.

mod credibility;
mod dates;
mod exhibits;
mod expenses;
mod indication;
mod inputs;
mod next_year;
mod trend;
mod trend_examples;
mod trend_inputs;
mod trend_support;
mod wind;

use jiff::civil::Date;

pub use indication::{Indication, Trends};
pub use inputs::{Coverage, ExperienceReview};
pub use trend::Trend;

use super::development::Development;
use crate::draft::Work;
use crate::draft::header::Header;
use crate::figure::{Figure, Format};
use crate::input::{Name, Reader, every};
use credibility::Bands;
use trend::TrendReview;
use wind::{SharedProvision, Wind};

/// What the coverages draw on.
pub struct Studies<'a> {
    pub input: &'a ExperienceReview,
    /// The effective date that is assumed for trending.
    pub effective: Figure,
    pub expenses: Vec<expenses::Expense<'a>>,
    pub development: Vec<Development<'a>>,
    pub trends: Trends,
    trend_review: TrendReview<'a>,
    winds: Vec<Wind<'a>>,
}

/// The studies, and each coverage's indication.
pub struct Review<'a> {
    pub studies: Studies<'a>,
    pub indications: Vec<Indication<'a>>,
    credibility: Vec<Bands<'a>>,
    wind_example: Option<SharedProvision<'a>>,
}

impl<'a> Review<'a> {
    /// Runs the review.
    pub fn new(input: &'a ExperienceReview, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Self> {
        let expenses = every(input.expenses.iter().map(|study| expenses::Expense::new(study, reader)));
        let development = Development::all(&input.development, reader);
        let mut trends = Trends::default();
        let trend_review = TrendReview::new(&input.trend, &mut trends, work, reader);
        let winds = every(input.wind.iter().flatten().map(|study| Wind::new(study, reader)));
        let studies = Studies {
            input,
            effective: input.assumed_effective_date.unwrap_or(header.effective_date),
            expenses: expenses?,
            development: development?,
            trends,
            trend_review: trend_review?,
            winds: winds?,
        };
        let indications =
            every(input.coverages.iter().map(|coverage| Indication::new(coverage, &studies, &studies.trends, reader)))?;
        let credibility = input.credibility.standards.iter().flatten().map(Bands::of_standard).collect();
        let wind_example = input.wind_example.as_ref().map(SharedProvision::new);
        let review = Self { studies, indications, credibility, wind_example };
        review.hold_dates(header, work);
        Some(review)
    }

    /// The indication of the coverage that an input names.
    pub fn indication(&self, name: &Name, reader: &mut Reader) -> Option<&Indication<'a>> {
        name.find("coverage", &self.indications, |indication| &indication.coverage.key, reader)
    }

    /// The effective date that it assumes, in words.
    pub fn assumed_date(&self) -> String {
        self.studies.effective.shown(Format::LongDate).to_string()
    }

    /// The end of the latest year of experience.
    fn through(&self) -> Option<Date> {
        self.indications.iter().filter_map(|indication| indication.years.last()).map(|year| year.ending).max()
    }
}
