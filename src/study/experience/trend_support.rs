//! The trends that are selected, and the figures that support them.

use jiff::civil::Date;

use super::trend::Trend;
use super::trend_inputs::{DeductibleStudy, Frequencies, OcnStudy};
use crate::diagnostic::Diagnostic;
use crate::draft::Work;
use crate::figure::{Figure, Series};
use crate::input::{Matrix, Name, Named, Node, Reader, every};
use crate::study::fits::{Fits, FittedSeries, against_fits};

/// Frequencies, with their changes on a year before.
pub struct FrequencyHistory {
    pub data: Fits,
    /// For each series and date, the change: where there first is one, and at each anniversary of the latest date.
    pub changes: Vec<Vec<Option<Figure>>>,
}

impl FrequencyHistory {
    fn new(data: &Matrix<Date, Figure>, reader: &mut Reader) -> Option<Self> {
        let data = Fits::new(data, &[], reader)?;
        let dates = data.dates();
        let change = |series: &FittedSeries, date: &Date| {
            let year_before = dates.iter().find(|it| it.year() + 1 == date.year() && it.month() == date.month())?;
            let is_wanted = date.month() == dates.last()?.month() || Some(year_before) == dates.first();
            let now = series.at(*date).filter(|_| is_wanted)?;
            Some(now / series.at(*year_before)? - 1.0)
        };
        let changes = data.0.iter().map(|series| dates.iter().map(|date| change(series, date)).collect()).collect();
        Some(Self { data, changes })
    }
}

/// Frequencies that are shown on their own.
pub struct FrequencyStudy<'a> {
    pub input: &'a Named<Frequencies>,
    pub history: FrequencyHistory,
}

impl<'a> FrequencyStudy<'a> {
    /// Works out the yearly changes.
    pub fn new(input: &'a Named<Frequencies>, reader: &mut Reader) -> Option<Self> {
        Some(Self { input, history: FrequencyHistory::new(&input.data, reader)? })
    }
}

/// A trend that is selected from the experience at several deductibles.
pub struct DeductibleTrend<'a> {
    pub input: &'a Named<DeductibleStudy>,
    pub frequency: FrequencyHistory,
    pub severity: Fits,
    /// The highest deductible that is studied, and the share of losses above it.
    pub highest: Figure,
    pub excluded: Figure,
    pub trend: Trend,
}

impl<'a> DeductibleTrend<'a> {
    /// Fits the claim costs, and sets the selection against them.
    pub fn new(input: &'a Named<DeductibleStudy>, work: &mut Work, reader: &mut Reader) -> Option<Self> {
        let frequency = FrequencyHistory::new(&input.frequency, reader)?;
        let severity = Fits::new(&input.severity, &input.points, reader)?;
        let amounts = every(input.severity.columns.iter().map(|name| deductible(name, reader)))?;
        let highest = Figure::from(amounts.into_iter().fold(0.0, f64::max));
        let shares = Series::of(&input.shares, |row| row.share);
        let excluded = (shares * Series::of(&input.shares, |row| row.deductible).above(highest)).sum();
        let trend = Trend::of(input, &input.title, input.selected_severity, input.selected_frequency);
        let subject = format!("the claim cost trend for \"{}\"", input.title);
        work.evidence.push(against_fits(subject, input.selected_severity, &severity.0, input.reason.as_ref()));
        Some(Self { input, frequency, severity, highest, excluded, trend })
    }
}

/// The amount that heads a column.
fn deductible(name: &Name, reader: &mut Reader) -> Option<f64> {
    Node::scalar(&name.typed, name.place.clone()).amount().or_else(|| {
        let error = Diagnostic::error(format!("`{}` is not a deductible", name.typed)).at(&name.place);
        reader.fail(error.hint("head the column with an amount, such as $500"))
    })
}

/// The trends that are selected for original cost new.
pub struct OcnTrends<'a> {
    pub input: &'a Named<OcnStudy>,
    pub fits: Fits,
    pub trends: Vec<Trend>,
}

impl<'a> OcnTrends<'a> {
    /// Fits the relativities, and sets each selection against its own.
    pub fn new(input: &'a Named<OcnStudy>, work: &mut Work, reader: &mut Reader) -> Option<Self> {
        let fits = Fits::new(&input.relativities, &input.points, reader)?;
        let mut trends = Vec::new();
        for selected in &input.selected {
            let series = selected.name().find("column", &fits.0, |series| &series.name.key, reader)?;
            let title = format!("{} {}", input.title, series.name.typed);
            let subject = format!("the OCN trend for \"{title}\"");
            let own = std::slice::from_ref(series);
            work.evidence.push(against_fits(subject, selected.value, own, input.reason.as_ref()));
            trends.push(Trend::selected(selected.key.within(&input.key), title, &selected.place, selected.value));
        }
        Some(Self { input, fits, trends })
    }
}
