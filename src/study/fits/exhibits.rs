//! The exhibit and the charts of exponential fits.

use jiff::civil::Date;

use super::{Fits, FittedSeries, FittedStudy};
use crate::document::{Cell, Chart, Fact, Facts, Mark, Plot, RowKind, Table, facts};
use crate::draft::Work;
use crate::figure::Format;
use crate::input::{Key, Name};

/// What an exhibit of fits shows beside the data and the annual changes.
#[derive(Clone, Copy, Default)]
pub struct Extras {
    /// The values on the first curve.
    pub fitted: bool,
    pub r_squared: bool,
}

impl Fits {
    /// A cell under each series, for a row below the data.
    fn across(&self, cell: impl Fn(&FittedSeries) -> Cell) -> Vec<(&Key, Cell)> {
        self.0.iter().map(|series| (&series.name.key, cell(series))).collect()
    }

    /// The data, over each fit's annual change.
    pub fn table(&self, id: &str, extras: Extras) -> Table {
        let dates = self.dates();
        let mut table = Table::of(id, &dates, Date::to_string).column("date", "Period ended", |date| *date);
        for series in &self.0 {
            let Name { key, typed, .. } = &series.name;
            table = match extras.fitted {
                false => table.figures(key, typed, series.format, |date| series.at(*date)),
                true => table.group(series.title(), |table| {
                    table.figures(key, "Actual", series.format, |date| series.at(*date)).figures(
                        &format!("{key}-fit"),
                        "Fitted",
                        series.format,
                        |date| series.fits.first()?.at(*date),
                    )
                }),
            };
        }
        let mut table = table.build();
        let fits = self.0.first().map_or(&[][..], |series| &series.fits);
        let counts = || fits.iter().map(|fit| fit.fitted.len()).enumerate();
        for (position, points) in counts() {
            let changes = self.across(|series| series.fits[position].annual_change.shown(Format::PERCENT).into());
            let kind = if position == 0 { RowKind::Total } else { RowKind::Strong };
            table = table.row(kind, &format!("change-{points}"), format!("Annual change, {points} points"), changes);
        }
        for (position, points) in counts().filter(|_| extras.r_squared) {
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
        let dates = self.dates();
        let mut data = Table::of(id, &dates, Date::to_string).column("date", "Period ended", |date| *date);
        for series in &self.0 {
            data = data.figures(&series.name.key, series.title(), series.format, |date| series.at(*date));
        }
        Plot::new(data.build(), value_title, &[Mark::Line]).titled(title)
    }
}

impl FittedSeries {
    fn title(&self) -> String {
        self.group.as_ref().map_or_else(|| self.name.typed.clone(), |group| format!("{group} {}", self.name.typed))
    }

    fn chart(&self, id: &str, value_title: &str) -> Chart {
        let mut data = Table::of(format!("{id}-{}", self.name.key), &self.observations, |point| point.date)
            .column("date", "Period ended", |point| point.date)
            .figures("actual", "Actual", self.format, |point| point.value);
        for fit in &self.fits {
            let points = fit.fitted.len();
            let heading = format!("{points}-point fit");
            data = data.figures(&format!("fit-{points}"), heading, self.format, |point| fit.at(point.date));
        }
        let marks: &[Mark] =
            if self.fits.is_empty() { &[Mark::Line] } else { &[Mark::Points, Mark::Line, Mark::Dashes] };
        Plot::new(data.build(), value_title, marks).titled(self.title())
    }
}

impl FittedStudy<'_> {
    /// Adds its exhibit and its charts.
    pub fn present(&self, id: &str, extras: Extras, work: &mut Work) -> Facts {
        facts! {
            title: &self.input.title,
            note: self.input.note.as_ref(),
            table: work.table(self.fits.table(id, extras)),
            charts: self.fits.add_charts(id, &self.input.title, work),
        }
    }
}
