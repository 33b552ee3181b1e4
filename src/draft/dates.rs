//! Holding a filing's dates against each other, and against the periods of its data.

use jiff::civil::Date;

use super::Work;
use super::evidence::{Evidence, Matter};
use super::header::Header;
use crate::diagnostic::Place;
use crate::figure::{Figure, calendar};

/// Data that is renewed each year is stale once it is a whole year behind.
pub const WITHIN_A_YEAR: Months = 11;
/// Financial data by calendar year comes up to a year after the experience.
pub const WITHIN_TWO_YEARS: Months = 23;
/// Half a year after this, the next valuation has been to hand for long enough to be used.
const USUAL_VALUATION: Months = 18;
/// A filing that is held up can be a quarter later still.
const OLDEST_VALUATION: Months = USUAL_VALUATION + 3;

pub type Months = i32;

/// A date, with what it is in words and where it is written.
#[derive(Clone)]
pub struct Dated {
    pub subject: String,
    pub date: Date,
    pub place: Place,
}

/// The months from one date to another, to the nearest.
pub fn months_between(from: Date, to: Date) -> Months {
    ((calendar::serial(to) - calendar::serial(from)) / (365.25 / 12.0)).round() as Months
}

impl Dated {
    pub fn new(subject: impl Into<String>, date: Date, place: &Place) -> Self {
        Self { subject: subject.into(), date, place: place.clone() }
    }

    pub fn of(subject: impl Into<String>, date: Figure) -> Option<Self> {
        Some(Self::new(subject, calendar::date(date.value())?, &date.place()))
    }

    fn add(&self, matter: Matter, work: &mut Work) {
        work.evidence.push(Evidence::new(&self.subject, &self.place, matter));
    }

    pub fn not_after(&self, other: &Self, work: &mut Work) {
        self.add(Matter::Order { date: self.date, other: other.subject.clone(), other_date: other.date }, work);
    }

    /// It is stale if it is more than so many months before the other.
    pub fn keeps_up_with(&self, other: &Self, most: Months, work: &mut Work) {
        self.lag(other, most, false, work);
    }

    /// The same as advice, where a sound filing can be so far behind.
    pub fn should_keep_up_with(&self, other: &Self, most: Months, work: &mut Work) {
        self.lag(other, most, true, work);
    }

    fn lag(&self, other: &Self, most: Months, is_advice: bool, work: &mut Work) {
        let months = months_between(self.date, other.date);
        if months > most {
            let fault = format!("({}) is {months} months before {} ({})", self.date, other.subject, other.date);
            self.add(Matter::Stale { fault, is_advice }, work);
        }
    }

    /// Holds a valuation against the filing's date. A filing can be held up, so at first this is only advice.
    pub fn is_recent(&self, header: &Header, work: &mut Work) {
        let is_advice = months_between(self.date, header.date) <= OLDEST_VALUATION;
        self.lag(&header.issued(), USUAL_VALUATION, is_advice, work);
    }

    /// Holds the end of some supporting data against the end of the experience, and against the filing's date.
    pub fn supports(&self, experience: &Self, most: Months, header: &Header, work: &mut Work) {
        self.keeps_up_with(experience, most, work);
        if months_between(header.date, self.date) > WITHIN_A_YEAR {
            self.not_after(&header.issued(), work);
        }
    }
}

impl Header {
    pub fn issued(&self) -> Dated {
        Dated::new("the date of the filing", self.date, &self.place)
    }

    pub fn effective(&self) -> Dated {
        let date = calendar::date(self.effective_date.value()).unwrap_or(self.date);
        Dated::new("the effective date", date, &self.effective_date.place())
    }

    /// Losses that are trended to a date a year from the real one are a year's trend out.
    pub fn hold_assumed(&self, assumed: Option<Figure>, work: &mut Work) {
        if let Some(assumed) = assumed.and_then(|date| Dated::of("the assumed effective date", date)) {
            assumed.keeps_up_with(&self.effective(), WITHIN_A_YEAR, work);
            self.effective().keeps_up_with(&assumed, WITHIN_A_YEAR, work);
        }
    }
}
