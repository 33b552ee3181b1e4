//! Carrying premium and losses from a past year to the period of the proposed rates, in one step or two.

use jiff::civil::Date;

use super::inputs::Trend;
use super::premium::year_start;
use crate::actuarial::on_level::{Clock, Gathering};
use crate::diagnostic::Diagnostic;
use crate::draft::evidence::{Evidence, Matter};
use crate::figure::{Figure, Format};
use crate::input::{Reader, Rounding, optional};
use crate::study::fits::{FittedStudy, against_fits};

/// The format of a length of time.
pub const YEARS: Format = Format::Number(3);

/// The proposed rates' place in time. Lengths are in years.
#[derive(Clone, Copy)]
pub struct Future {
    pub effective_date: Figure,
    pub in_effect: Figure,
    pub term: Figure,
    pub clock: Clock,
    /// What the past years gather.
    pub gathering: Gathering,
    pub rounding: Rounding,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    /// Dated by when it is written.
    Premium,
    /// Dated by the accident, which is half a term later on average.
    Losses,
}

impl Subject {
    /// The title of its exhibit.
    pub fn title(self) -> &'static str {
        match self {
            Self::Premium => "Premium Trend",
            Self::Losses => "Loss Trend",
        }
    }
}

impl Future {
    /// The years from the effective date to the subject's average date under the proposed rates.
    fn lead(self, subject: Subject) -> Figure {
        match subject {
            Subject::Premium => self.in_effect / 2.0,
            Subject::Losses => (self.in_effect + self.term) / 2.0,
        }
    }
}

/// One year's trend factor, and its steps.
pub struct Projection {
    pub year_ending: Date,
    pub middle: Figure,
    /// The year's average earned premium at current rates, where the first step starts from it.
    pub average: Option<Figure>,
    pub first_years: Option<Figure>,
    pub first_factor: Figure,
    pub second: Option<SecondStep>,
    pub factor: Figure,
}

/// The trend from the pivot on.
#[derive(Clone, Copy)]
pub struct SecondStep {
    pub years: Figure,
    pub factor: Figure,
}

impl Trend {
    pub fn check(&self, subject: Subject, reader: &mut Reader) -> Option<()> {
        let hint = match (self.selected, self.latest_average_premium, self.pivot, self.selected_future) {
            (_, Some(_), ..) if subject == Subject::Losses => "only premium can take `latest_average_premium`",
            (Some(_), None, None, None) | (Some(_), None, Some(_), Some(_)) | (None, Some(_), Some(_), Some(_)) => {
                return Some(());
            }
            (Some(_), Some(_), ..) => "give either `selected` or `latest_average_premium`",
            (None, None, ..) => "give `selected`",
            _ => "for two steps, give both `pivot` and `selected_future`",
        };
        reader.fail(Diagnostic::error("this trend is neither one step nor two").at(&self.place).hint(hint))
    }

    /// The annual trend that holds from now on.
    pub fn prospective(&self) -> Option<Figure> {
        self.selected_future.or(self.selected)
    }

    /// `average` is the year's average earned premium at current rates, where that is known.
    pub fn project(
        &self,
        subject: Subject,
        year_ending: Date,
        average: Option<Figure>,
        future: Future,
    ) -> Option<Projection> {
        let middle = year_start(year_ending).months_later(6.0);
        let to_target = |from: Figure| from.years_until(future.effective_date) + future.lead(subject);
        let from_middle = self.pivot.map_or_else(|| to_target(middle), |pivot| middle.years_until(pivot));
        let first_years = match (subject, future.gathering) {
            (Subject::Premium, Gathering::CalendarYear) => from_middle + future.term / 2.0,
            (Subject::Losses, Gathering::PolicyYear) => from_middle - future.term / 2.0,
            _ => from_middle,
        };
        let first_years = future.rounding.of(first_years, YEARS);
        let first_factor = match self.latest_average_premium {
            Some(latest) => latest / average?,
            None => (1.0 + self.selected?).pow(first_years),
        };
        let first_factor = first_factor.round(4);
        let second = self.pivot.zip(self.selected_future).map(|(pivot, annual)| {
            let years = future.rounding.of(to_target(pivot), YEARS);
            SecondStep { years, factor: (1.0 + annual).pow(years).round(4) }
        });
        let factor = second.map_or(first_factor, |second| (first_factor * second.factor).round(4));
        Some(Projection {
            year_ending,
            middle,
            average: self.latest_average_premium.and(average),
            first_years: self.selected.map(|_| first_years),
            first_factor,
            second,
            factor,
        })
    }

    /// This trend with the fits that support it.
    pub fn supported(&self, subject: Subject, future: Future, reader: &mut Reader) -> Option<SupportedTrend<'_>> {
        Some(SupportedTrend {
            input: self,
            subject,
            study: optional(&self.fits, |study| study.fit(reader))?,
            is_by_policy_year: future.gathering == Gathering::PolicyYear,
            lag_months: future.term / 2.0 * 12.0,
            lead_months: future.lead(subject) * 12.0,
        })
    }
}

/// A selected trend, with its support and the lengths of time that its text quotes.
pub struct SupportedTrend<'a> {
    pub input: &'a Trend,
    pub subject: Subject,
    pub study: Option<FittedStudy<'a>>,
    pub is_by_policy_year: bool,
    /// From the writing of a policy to its average accident.
    pub lag_months: Figure,
    /// From the effective date to the subject's average date under the proposed rates.
    pub lead_months: Figure,
}

impl SupportedTrend<'_> {
    /// Each selection against the fits, or as a judgment where there are none.
    pub fn evidence(&self, coverage: &str) -> Vec<Evidence> {
        let Trend { selected, selected_future, reason, .. } = self.input;
        let name = format!("the {} of \"{coverage}\"", self.subject.title().to_lowercase());
        let evidence = |selected: &Figure| match &self.study {
            Some(study) => against_fits(&name, *selected, &study.fits.0, reason.as_ref()),
            None => {
                let matter =
                    Matter::Judgment { selected: selected.in_full(Format::PERCENT), has_reason: reason.is_some() };
                Evidence::new(&name, &selected.place(), matter)
            }
        };
        selected.iter().chain(selected_future).map(evidence).collect()
    }
}
