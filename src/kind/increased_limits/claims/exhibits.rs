//! The exhibits of the claims, and of how the curves fit them.

use super::one_file::OneFile;
use super::support::{ClaimsFit, TableFit};
use crate::document::{Cell, Chart, Fact, Facts, Mark, Plot, Scale, Table, facts};
use crate::draft::Work;
use crate::figure::Format;

const SURVIVAL: Format = Format::Scientific(2);

impl ClaimsFit<'_> {
    fn counts(&self) -> Table {
        Table::of("claims", &self.tables, |table| &table.input.key)
            .column("table", "Table", |table| &table.input.name)
            .group("Occurrences", |counts| {
                let counts = counts.figures("known", "Table known", Format::WHOLE, |table| table.known);
                counts.figures("allocated", "Allocated", Format::Number(1), |table| table.allocated)
            })
            .group("Pareto tail", |counts| {
                counts
                    .figures("truncation", "From", Format::WHOLE, |table| table.input.truncation_point)
                    .figures("shape", "Shape", Format::FACTOR, |table| table.tail_shape)
                    .figures("scale", "Scale", Format::WHOLE, |table| table.tail_scale)
            })
            .build()
    }

    /// Adds the table of counts, and a chart for each table.
    pub fn present(&self, work: &mut Work) -> Facts {
        let charts = Fact::list(self.tables.iter().map(|table| work.chart(table.chart())));
        facts! {
            counts: work.table(self.counts()),
            charts: charts,
            layers: self.layers,
            has_allocated: self.tables.iter().any(|table| table.allocated.value() > 0.0),
        }
    }
}

impl TableFit<'_> {
    fn chart(&self) -> Chart {
        let data = Table::of(format!("survival-{}", self.input.key), &self.survival, |at| at.size.value())
            .figures("size", "Size of loss", Format::Thousands, |at| at.size)
            .figures("empirical", "Empirical", SURVIVAL, |at| at.empirical)
            .figures("fitted", "Fitted", SURVIVAL, |at| at.fitted)
            .figures("tail", "Smoothed tail", SURVIVAL, |at| at.smoothed);
        let plot = Plot::new(data.build(), "Survival", &[Mark::Points, Mark::Line, Mark::Dashes]);
        let plot = Plot { across: Scale::Logarithmic, up: Scale::Logarithmic, ..plot };
        plot.titled(format!("Fitted and Empirical Survival: {}", self.input.name))
    }
}

impl OneFile {
    /// The severities and the factor at each limit.
    pub fn table(&self) -> Table {
        Table::of("severities", &self.severities, |at| at.limit.value())
            .figures("limit", "Limit", Format::WHOLE, |at| at.limit)
            .column("empirical", "Empirical", |at| {
                at.empirical.map_or(Cell::from("N/A"), |severity| severity.shown(Format::WHOLE).into())
            })
            .figures("fitted", "Fitted", Format::WHOLE, |at| at.fitted)
            .figures("factor", "Factor", Format::FACTOR, |at| at.factor)
            .build()
            .titled("Limited average severities")
    }

    /// The count of occurrences and the curve, in words.
    pub fn note(&self) -> String {
        let components = self.curve.0.iter().map(|it| format!("{:.6} at {}", it.weight, Format::DOLLARS.text(it.mean)));
        format!(
            "Occurrences: {}. Weights and means of the mixed exponential: {}.",
            Format::WHOLE.text(self.occurrences),
            components.collect::<Vec<_>>().join("; ")
        )
    }
}
