//! Exponential fits to a table of series, with their exhibit and charts.

use jiff::civil::Date;

use crate::actuarial::average::latest;
use crate::actuarial::trend::{self, FEWEST_POINTS, Fit, Observation};
use crate::diagnostic::Diagnostic;
use crate::document::{Cell, Chart, Fact, Facts, Mark, Plot, RowKind, Table, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format, Series, about};
use crate::input::{Key, Matrix, Name, Positive, Reader, Text, Whole, YearEnd, record};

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

/// What an exhibit of fits shows beside the data and the annual changes.
#[derive(Clone, Copy, Default)]
pub struct Extras {
    /// The values on the first curve.
    pub fitted: bool,
    pub r_squared: bool,
}

impl Fits {
    pub fn new(data: &Matrix<Date, Figure>, points: &[usize], reader: &mut Reader) -> Option<Self> {
        let rows: usize = data.rows.len();
        let is_unusable = |(position, count): &(usize, &usize)| {
            !(FEWEST_POINTS..=rows).contains(count) || points[..*position].contains(count)
        };
        if let Some((_, count)) = points.iter().enumerate().find(is_unusable) {
            let error: Diagnostic =
                Diagnostic::error(format!("cannot fit {count} points to a table of {rows}")).at(&data.place);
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
            let format: Format = Format::WHOLE.for_all(observations.iter().map(|observation| observation.value));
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
        let series: &FittedSeries = name.find("series", &self.0, |series| &series.name.key, reader)?;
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

    /// A cell under each series, for a row below the data.
    pub fn across(&self, cell: impl Fn(&FittedSeries) -> Cell) -> Vec<(&Key, Cell)> {
        self.0.iter().map(|series| (&series.name.key, cell(series))).collect()
    }

    pub fn table(&self, id: &str, extras: Extras) -> Table {
        let dates: Vec<Date> = self.dates();
        let mut table: Table = Table::of(id, &dates, Date::to_string)
            .column("date", "Period ended", |date| *date)
            .each(&self.0, |table, series| {
                let (Name { key, typed, .. }, format): (&Name, Format) = (&series.name, series.format);
                if !extras.fitted {
                    return table.figures(key, typed, format, |date| series.at(*date));
                }
                table.group(series.title(), |table| {
                    table.figures(key, "Actual", format, |date| series.at(*date)).figures(
                        &format!("{key}-fit"),
                        "Fitted",
                        format,
                        |date| series.fits.first()?.at(*date),
                    )
                })
            })
            .build();
        let counts: Vec<usize> =
            self.0.first().into_iter().flat_map(|series| &series.fits).map(|fit| fit.fitted.len()).collect();
        for (position, points) in counts.iter().enumerate() {
            let changes = self.across(|series| series.fits[position].annual_change.shown(Format::PERCENT).into());
            let kind: RowKind = if position == 0 { RowKind::Total } else { RowKind::Strong };
            table = table.row(kind, &format!("change-{points}"), format!("Annual change, {points} points"), changes);
        }
        for (position, points) in counts.iter().enumerate().filter(|_| extras.r_squared) {
            let fits = self.across(|series| series.fits[position].r_squared.shown(Format::Number(4)).into());
            table = table.row(RowKind::Body, &format!("r-squared-{points}"), format!("R\u{b2}, {points} points"), fits);
        }
        table
    }

    /// Adds a chart for each series, and gives their ids.
    pub fn add_charts(&self, id: &str, value_title: &str, work: &mut Work) -> Fact {
        Fact::list(self.0.iter().map(|series| work.chart(series.chart(id, value_title))))
    }

    /// One chart of every series, without the curves.
    pub fn chart(&self, id: &str, title: &str, value_title: &str) -> Chart {
        let dates: Vec<Date> = self.dates();
        let data = Table::of(id, &dates, Date::to_string).column("date", "Period ended", |date| *date);
        let data = data.each(&self.0, |data, series| {
            data.figures(&series.name.key, series.title(), series.format, |date| series.at(*date))
        });
        Plot::new(data.build(), value_title, &[Mark::Line]).titled(title)
    }
}

impl FittedSeries {
    pub fn at(&self, date: Date) -> Option<Figure> {
        self.observations
            .binary_search_by_key(&date, |point| point.date)
            .ok()
            .map(|position| self.observations[position].value)
    }

    fn title(&self) -> String {
        self.group.as_ref().map_or_else(|| self.name.typed.clone(), |group| format!("{group} {}", self.name.typed))
    }

    fn chart(&self, id: &str, value_title: &str) -> Chart {
        let data: Table = Table::of(format!("{id}-{}", self.name.key), &self.observations, |point| point.date)
            .column("date", "Period ended", |point| point.date)
            .figures("actual", "Actual", self.format, |point| point.value)
            .each(&self.fits, |data, fit| {
                let points: usize = fit.fitted.len();
                data.figures(&format!("fit-{points}"), format!("{points}-point fit"), self.format, |point| {
                    fit.at(point.date)
                })
            })
            .build();
        let marks: &[Mark] =
            if self.fits.is_empty() { &[Mark::Line] } else { &[Mark::Points, Mark::Line, Mark::Dashes] };
        Plot::new(data, value_title, marks).titled(self.title())
    }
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
    let nearest: Figure = selected.max(fitted.min()).min(fitted.max());
    Evidence::selection(
        subject,
        &selected.place(),
        nearest.shown(Format::PERCENT),
        selected.shown(Format::PERCENT),
        reason,
    )
}

impl FitStudy {
    /// Adds its exhibit and its charts.
    pub fn present(&self, id: &str, extras: Extras, work: &mut Work, reader: &mut Reader) -> Option<Facts> {
        let fits: Fits = Fits::new(&self.data, &self.points, reader)?;
        Some(facts! {
            title: &self.title,
            note: self.note.as_ref(),
            table: work.table(fits.table(id, extras)),
            charts: fits.add_charts(id, &self.title, work),
        })
    }
}
