//! Carrying premium and losses from a past year to the period of the proposed rates, in one step or two.

use jiff::civil::Date;

use super::inputs::{Coverage, Trend};
use super::premium::{FINE, year_start};
use crate::diagnostic::Diagnostic;
use crate::document::{Facts, Table, facts};
use crate::draft::Work;
use crate::draft::evidence::{Evidence, Matter};
use crate::figure::{Figure, Format, Shown};
use crate::input::{Named, Reader, optional, slug};
use crate::study::fits::{Extras, Fits, against_fits};

const YEARS: Format = Format::Number(3);

/// The proposed rates' place in time. Lengths are in years.
#[derive(Clone, Copy)]
pub struct Future {
    pub effective_date: Figure,
    pub in_effect: Figure,
    pub term: Figure,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    /// Dated by when it is written.
    Premium,
    /// Dated by the accident, which is half a term later on average.
    Losses,
}

impl Subject {
    fn title(self) -> &'static str {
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

pub struct Projection {
    year_ending: Date,
    middle: Figure,
    /// The year's average earned premium at current rates, where the first step starts from it.
    average: Option<Figure>,
    first_years: Option<Figure>,
    first_factor: Figure,
    second: Option<SecondStep>,
    pub factor: Figure,
}

#[derive(Clone, Copy)]
struct SecondStep {
    years: Figure,
    factor: Figure,
}

impl Trend {
    pub fn check(&self, subject: Subject, reader: &mut Reader) -> Option<()> {
        let hint: &str = match (self.selected, self.latest_average_premium, self.pivot, self.selected_future) {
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
        let middle: Figure = year_start(year_ending).months_later(6.0);
        let to_target = |from: Figure| from.years_until(future.effective_date) + future.lead(subject);
        let from_middle: Figure = self.pivot.map_or_else(|| to_target(middle), |pivot| middle.years_until(pivot));
        let first_years: Figure = match subject {
            Subject::Premium => from_middle + future.term / 2.0,
            Subject::Losses => from_middle,
        };
        let first_factor: Figure = match self.latest_average_premium {
            Some(latest) => latest / average?,
            None => (1.0 + self.selected?).pow(first_years),
        };
        let first_factor: Figure = first_factor.round(4);
        let second: Option<SecondStep> = self.pivot.zip(self.selected_future).map(|(pivot, annual)| {
            let years: Figure = to_target(pivot);
            SecondStep { years, factor: (1.0 + annual).pow(years).round(4) }
        });
        let factor: Figure = second.map_or(first_factor, |second| (first_factor * second.factor).round(4));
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

    /// Each selection against the fits, or as a judgment where there are none.
    fn evidence(&self, name: &str, reader: &mut Reader) -> Option<Vec<Evidence>> {
        let fits: Option<Fits> = optional(&self.fits, |study| Fits::new(&study.data, &study.points, reader))?;
        let evidence = |selected: Figure| match &fits {
            Some(fits) => against_fits(name, selected, &fits.0, self.reason.as_ref()),
            None => {
                let (shown, has_reason): (Shown, bool) = (selected.in_full(Format::PERCENT), self.reason.is_some());
                Evidence::new(name, &selected.place(), Matter::Judgment { selected: shown, has_reason })
            }
        };
        Some([self.selected, self.selected_future].into_iter().flatten().map(evidence).collect())
    }

    pub fn present<'a>(
        &self,
        subject: Subject,
        coverage: &Named<Coverage>,
        years: impl Iterator<Item = &'a Projection>,
        future: Future,
        work: &mut Work,
        reader: &mut Reader,
    ) -> Option<Facts> {
        let id: String = format!("{}-{}", slug(subject.title()), coverage.key);
        let table = Table::of(&id, years, |year| year.year_ending)
            .column("year", "Year ending", |year| year.year_ending)
            .each(self.selected, |table, _| {
                table.figures("middle", "Middle of the year", Format::Date, |year| year.middle)
            })
            .each(self.latest_average_premium, |table, _| {
                table.figures("average", "Average premium at current rates", Format::Dollars(2), |year| year.average)
            })
            .group_if(self.pivot.map(|_| "First step".to_owned()), |table| {
                let table = table
                    .each(self.selected, |table, _| table.figures("years", "Years", YEARS, |year| year.first_years));
                table.figures(if self.pivot.is_some() { "first" } else { "factor" }, "Factor", FINE, |year| {
                    year.first_factor
                })
            });
        let table = table.each(self.pivot, |table, _| {
            let table = table.group("Second step", |table| {
                table.figures("future-years", "Years", YEARS, |year| year.second.map(|it| it.years)).figures(
                    "second",
                    "Factor",
                    FINE,
                    |year| year.second.map(|it| it.factor),
                )
            });
            table.figures("factor", "Trend factor", FINE, |year| year.factor)
        });
        let name: String = format!("the {} of \"{}\"", subject.title().to_lowercase(), coverage.name);
        work.evidence.extend(self.evidence(&name, reader)?);
        let extras: Extras = Extras { fitted: false, r_squared: true };
        let support: Option<Facts> =
            optional(&self.fits, |study| study.present(&format!("{id}-fits"), extras, work, reader))?;
        let months = |years: Figure| (years * 12.0).in_full(Format::WHOLE);
        let annual = |trend: Option<Figure>| trend.map(|trend| trend.in_full(Format::CHANGE));
        Some(facts! {
            selected: annual(self.selected),
            future: annual(self.selected_future),
            pivot: self.pivot.map(|pivot| pivot.shown(Format::LongDate)),
            latest_average: self.latest_average_premium.map(|average| average.in_full(Format::Dollars(2))),
            is_premium: subject == Subject::Premium,
            lag_months: months(future.term / 2.0),
            lead_months: months(future.lead(subject)),
            reason: self.reason.as_ref(),
            table: work.table(table.build().titled(subject.title())),
            fits: support,
        })
    }
}
