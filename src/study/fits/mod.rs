//! Exponential fits to a table of series.

mod exhibits;

use jiff::civil::Date;

pub use exhibits::Extras;

use crate::actuarial::average::latest;
use crate::actuarial::trend::{self, FEWEST_POINTS, Fit, Observation};
use crate::diagnostic::Diagnostic;
use crate::draft::dates::Dated;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format, Series, about};
use crate::input::{Matrix, Name, Positive, Reader, Text, Whole, YearEnd, record};

/// A row for each date and a column for each series.
pub type History = Matrix<YearEnd, Positive>;

record! {
    pub struct FitStudy {
        /// What the series measure.
        title: Text,
        /// A row for each date and a column for each series.
        data: History,
        /// How many of the latest points each fit takes.
        points: Vec<Whole>,
        /// A footnote on the data.
        note: Option<Text>,
    }
}

/// Series over the same dates.
#[derive(Clone)]
pub struct Fits(pub Vec<FittedSeries>);

#[derive(Clone)]
pub struct FittedSeries {
    pub name: Name,
    /// The heading that it shares with its neighbours.
    pub group: Option<String>,
    pub observations: Vec<Observation>,
    /// One for each number of points.
    pub fits: Vec<Fit>,
    pub format: Format,
}

impl Fits {
    pub fn new(data: &Matrix<Date, Figure>, points: &[usize], reader: &mut Reader) -> Option<Self> {
        let rows = data.rows.len();
        let is_unusable = |(position, count): &(usize, &usize)| {
            !(FEWEST_POINTS..=rows).contains(count) || points[..*position].contains(count)
        };
        if let Some((_, count)) = points.iter().enumerate().find(is_unusable) {
            let error = Diagnostic::error(format!("cannot fit {count} points to a table of {rows}")).at(&data.place);
            return reader.fail(
                error.hint(format!("list each number of points once, from {FEWEST_POINTS} up to the number of rows")),
            );
        }
        crate::draft::validate::distinct(data.rows.iter().map(|row| (row.label, &row.place)), reader)?;
        let mut dates: Vec<Date> = data.rows.iter().map(|row| row.label).collect();
        dates.sort();
        crate::draft::doubts::trend_dates(&dates, &data.place, reader);
        let series = |(column, name): (usize, &Name)| {
            let mut observations: Vec<Observation> =
                data.rows.iter().map(|row| Observation { date: row.label, value: row.cells[column] }).collect();
            observations.sort_by_key(|observation| observation.date);
            let fit = |count: &usize| {
                about(format!("{}, {count}-point fit", name.typed), || trend::fit(latest(&observations, *count)))
            };
            let format = Format::WHOLE.for_all(observations.iter().map(|observation| observation.value));
            FittedSeries {
                name: name.clone(),
                group: None,
                fits: points.iter().map(fit).collect(),
                observations,
                format,
            }
        };
        Some(Self(data.columns.iter().enumerate().map(series).collect()))
    }

    pub fn dates(&self) -> Vec<Date> {
        self.0.first().into_iter().flat_map(|series| &series.observations).map(|observation| observation.date).collect()
    }

    /// The first fit's annual change for a series, to a tenth of a percent.
    pub fn change(&self, name: &Name, reader: &mut Reader) -> Option<Figure> {
        let series = name.find("series", &self.0, |series| &series.name.key, reader)?;
        Some(series.fits.first()?.annual_change.round(3))
    }

    /// The same series under a shared heading, with keys that start with `prefix`.
    pub fn grouped(mut self, heading: &str, prefix: &str) -> Self {
        for series in &mut self.0 {
            series.group = Some(heading.to_owned());
            series.name.key = series.name.key.within(prefix);
        }
        self
    }
}

impl FittedSeries {
    pub fn at(&self, date: Date) -> Option<Figure> {
        self.observations
            .binary_search_by_key(&date, |point| point.date)
            .ok()
            .map(|position| self.observations[position].value)
    }
}

/// The latest date in the data of a trend.
pub fn end_of(title: &str, data: &Matrix<Date, Figure>) -> Option<Dated> {
    let latest = data.rows.iter().max_by_key(|row| row.label)?;
    Some(Dated::new(format!("the latest point of {title}"), latest.label, &latest.place))
}

/// Sets a selection against the fitted change that is nearest to it, or counts it as indicated
/// where it lies among them.
pub fn against_fits(
    subject: impl Into<String>,
    selected: Figure,
    series: &[FittedSeries],
    reason: Option<&String>,
) -> Evidence {
    let fitted: Series = series.iter().flat_map(|series| &series.fits).map(|fit| fit.annual_change).collect();
    let nearest = selected.max(fitted.min()).min(fitted.max());
    Evidence::selection(
        subject,
        &selected.place(),
        nearest.shown(Format::PERCENT),
        selected.shown(Format::PERCENT),
        reason,
    )
}

/// A study's series with their fits.
pub struct FittedStudy<'a> {
    input: &'a FitStudy,
    pub fits: Fits,
}

impl FitStudy {
    /// Fits each of its series.
    pub fn fit(&self, reader: &mut Reader) -> Option<FittedStudy<'_>> {
        Some(FittedStudy { input: self, fits: Fits::new(&self.data, &self.points, reader)? })
    }
}
