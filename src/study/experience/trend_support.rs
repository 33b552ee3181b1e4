//! The trends that are selected, and the exhibits that support them.

use jiff::civil::Date;

use super::trend::Trend;
use super::trend_inputs::{DeductibleShare, DeductibleStudy, Frequencies, OcnStudy};
use crate::diagnostic::Diagnostic;
use crate::document::{Cell, Fact, Facts, RowKind, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format, Series};
use crate::input::{Name, Named, Node, Reader, every};
use crate::study::fits::{Extras, Fits, FittedSeries, against_fits};

/// Frequencies with their change on a year before, where there first is one and at each anniversary of the latest.
fn frequency_table(id: &str, fits: &Fits) -> Table {
    let dates: Vec<Date> = fits.dates();
    let change = |series: &FittedSeries, date: Date| {
        let year_before: &Date =
            dates.iter().find(|earlier| (earlier.year() + 1, earlier.month()) == (date.year(), date.month()))?;
        let is_wanted: bool = date.month() == dates.last()?.month() || Some(year_before) == dates.first();
        is_wanted.then_some((series.at(date)?, series.at(*year_before)?)).map(|(now, before)| now / before - 1.0)
    };
    Table::of(id, &dates, Date::to_string)
        .column("date", "Year ended", |date| *date)
        .each(&fits.0, |table, series| {
            table.group(&series.name.typed, |table| {
                let key: &str = &series.name.key;
                table.figures(key, "Actual", series.format, |date| series.at(*date)).figures(
                    &format!("{key}-change"),
                    "Change on a year before",
                    Format::PERCENT,
                    |date| change(series, *date),
                )
            })
        })
        .build()
}

pub fn frequencies(input: &Named<Frequencies>, prefix: &str, work: &mut Work, reader: &mut Reader) -> Option<Facts> {
    let (id, fits): (String, Fits) = (format!("{prefix}frequency-{}", input.key), Fits::new(&input.data, &[], reader)?);
    Some(facts! {
        title: &input.title,
        table: work.table(frequency_table(&id, &fits)),
        charts: fits.add_charts(&id, "Claims per 100 exposures", work),
    })
}

pub fn deductibles(
    input: &Named<DeductibleStudy>,
    prefix: &str,
    trends: &mut Vec<Trend>,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Facts> {
    let id: String = format!("{prefix}trend-{}", input.key);
    let (frequency, severity): (Fits, Fits) =
        (Fits::new(&input.frequency, &[], reader)?, Fits::new(&input.severity, &input.points, reader)?);
    let amount = |name: &Name| {
        let error = || {
            Diagnostic::error(format!("`{}` is not a deductible", name.typed))
                .at(&name.place)
                .hint("head the column with an amount, such as $500")
        };
        reader.accept(Node::scalar(&name.typed, name.place.clone()).amount().ok_or_else(error))
    };
    let highest: Figure = every(input.severity.columns.iter().map(amount))?.into_iter().fold(0.0, f64::max).into();
    let excluded: Figure = (Series::of(&input.shares, |row| row.share)
        * Series::of(&input.shares, |row| row.deductible).above(highest))
    .sum();
    let shares: Table =
        Table::of(format!("{id}-shares"), &input.shares, |row: &DeductibleShare| row.deductible.value())
            .figures("deductible", "Deductible", Format::DOLLARS, |row| row.deductible)
            .figures("share", "Share of losses", Format::PERCENT, |row| row.share)
            .build();
    let trend: Trend = Trend::of(input, &input.title, input.selected_severity, input.selected_frequency);
    let selections: Table = Table::list(format!("{id}-selections"))
        .line("severity", "Selected trend in claim costs", input.selected_severity.in_full(Format::PERCENT))
        .line("frequency", "Selected trend in frequency", input.selected_frequency.in_full(Format::PERCENT))
        .line("annual", "Loss trend", trend.annual.shown(Format::PERCENT))
        .ending_in_total();
    work.evidence.push(against_fits(
        format!("the claim cost trend for \"{}\"", input.title),
        input.selected_severity,
        &severity.0,
        input.reason.as_ref(),
    ));
    trends.push(trend);
    Some(facts! {
        key: &id,
        title: &input.title,
        reason: input.reason.as_ref(),
        deductibles: Fact::list(input.severity.columns.iter().map(|column| &column.typed)),
        highest: highest.shown(Format::DOLLARS),
        excluded: excluded.shown(Format::PERCENT),
        frequency: work.table(frequency_table(&format!("{id}-frequency"), &frequency)),
        frequency_chart: work.chart(frequency.chart(&format!("{id}-frequency"), "Claim Frequency by Deductible", "Claims per 100 exposures")),
        severity: work.table(severity.table(&format!("{id}-severity"), Extras::default())),
        severity_chart: work.chart(severity.chart(&format!("{id}-severity"), "Average Claim Cost by Deductible", "Average claim cost")),
        shares: work.table(shares),
        selections: work.table(selections),
    })
}

pub fn ocn(
    input: &Named<OcnStudy>,
    prefix: &str,
    trends: &mut Vec<Trend>,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Facts> {
    let (id, fits): (String, Fits) =
        (format!("{prefix}ocn-{}", input.key), Fits::new(&input.relativities, &input.points, reader)?);
    for selected in &input.selected {
        let series: &FittedSeries = selected.name().find("column", &fits.0, |series| &series.name.key, reader)?;
        let title: String = format!("{} {}", input.title, series.name.typed);
        work.evidence.push(against_fits(
            format!("the OCN trend for \"{title}\""),
            selected.value,
            std::slice::from_ref(series),
            input.reason.as_ref(),
        ));
        trends.push(Trend::selected(selected.key.within(&input.key), title, &selected.place, selected.value));
    }
    let selections =
        input.selected.iter().map(|selected| (&selected.key, Cell::from(selected.value.in_full(Format::PERCENT))));
    Some(facts! {
        key: &id,
        title: &input.title,
        reason: input.reason.as_ref(),
        table: work.table(fits.table(&id, Extras::default()).row(RowKind::Total, "selected", "Selected annual trend", selections)),
        chart: work.chart(fits.chart(&id, "Average Original Cost New Relativity", "Relativity")),
    })
}
