//! The exhibits that support the selected trends.

use crate::document::{Cell, Fact, Facts, RowKind, Table, facts};
use crate::draft::Work;
use crate::figure::Format;
use crate::study::experience::trend_support::{DeductibleTrend, FrequencyHistory, FrequencyStudy, OcnTrends};
use crate::study::fits::Extras;

const FREQUENCY: &str = "Claims per 100 exposures";

impl FrequencyHistory {
    fn table(&self, id: &str) -> Table {
        let dates = self.data.dates();
        let rows: Vec<usize> = (0..dates.len()).collect();
        let mut table = Table::of(id, &rows, |row| dates[*row]).column("date", "Year ended", |row| dates[*row]);
        for (series, changes) in self.data.0.iter().zip(&self.changes) {
            let key = &series.name.key;
            table = table.group(&series.name.typed, |table| {
                table.figures(key, "Actual", series.format, |row| series.at(dates[*row])).figures(
                    &format!("{key}-change"),
                    "Change on a year before",
                    Format::PERCENT,
                    |row| changes[*row],
                )
            });
        }
        table.build()
    }
}

impl FrequencyStudy<'_> {
    /// Adds the table and a chart of each series.
    pub fn present(&self, prefix: &str, work: &mut Work) -> Facts {
        let id = format!("{prefix}frequency-{}", self.input.key);
        facts! {
            title: &self.input.title,
            table: work.table(self.history.table(&id)),
            charts: self.history.data.add_charts(&id, FREQUENCY, work),
        }
    }
}

impl DeductibleTrend<'_> {
    /// Adds the frequencies, the claim costs, the shares and the selections.
    pub fn present(&self, prefix: &str, work: &mut Work) -> Facts {
        let input = self.input;
        let id = format!("{prefix}trend-{}", input.key);
        let frequency = format!("{id}-frequency");
        let severity = format!("{id}-severity");
        let shares = Table::of(format!("{id}-shares"), &input.shares, |row| row.deductible.value())
            .figures("deductible", "Deductible", Format::DOLLARS, |row| row.deductible)
            .figures("share", "Share of losses", Format::PERCENT, |row| row.share);
        let selections = Table::list(format!("{id}-selections"))
            .line("severity", "Selected trend in claim costs", input.selected_severity.in_full(Format::PERCENT))
            .line("frequency", "Selected trend in frequency", input.selected_frequency.in_full(Format::PERCENT))
            .line("annual", "Loss trend", self.trend.annual.shown(Format::PERCENT))
            .ending_in_total();
        let frequency_chart = self.frequency.data.chart(&frequency, "Claim Frequency by Deductible", FREQUENCY);
        let severity_chart = self.severity.chart(&severity, "Average Claim Cost by Deductible", "Average claim cost");
        facts! {
            key: &id,
            title: &input.title,
            reason: input.reason.as_ref(),
            deductibles: Fact::list(input.severity.columns.iter().map(|column| &column.typed)),
            highest: self.highest.shown(Format::DOLLARS),
            excluded: self.excluded.shown(Format::PERCENT),
            frequency: work.table(self.frequency.table(&frequency)),
            frequency_chart: work.chart(frequency_chart),
            severity: work.table(self.severity.table(&severity, Extras::default())),
            severity_chart: work.chart(severity_chart),
            shares: work.table(shares.build()),
            selections: work.table(selections),
        }
    }
}

impl OcnTrends<'_> {
    /// Adds the relativities over the selections, and their chart.
    pub fn present(&self, prefix: &str, work: &mut Work) -> Facts {
        let input = self.input;
        let id = format!("{prefix}ocn-{}", input.key);
        let selections = input.selected.iter().map(|it| (&it.key, Cell::from(it.value.in_full(Format::PERCENT))));
        let table = self.fits.table(&id, Extras::default());
        facts! {
            key: &id,
            title: &input.title,
            reason: input.reason.as_ref(),
            table: work.table(table.row(RowKind::Total, "selected", "Selected annual trend", selections)),
            chart: work.chart(self.fits.chart(&id, "Average Original Cost New Relativity", "Relativity")),
        }
    }
}
