//! The exhibit of the claims, and of how the curves fit them.

use super::Fitted;
use crate::document::{Fact, Facts, Mark, Plot, Scale, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::input::Records;

/// Smaller losses would crowd the chart, and nearly every claim passes them.
const SMALLEST_CHARTED: f64 = 100.0;

pub fn present(tables: &[Fitted], bounds: &[f64], records: &Records, work: &mut Work) -> Facts {
    let result = |table: &Fitted, name: &str, value: f64, format: Format| {
        records.result(&format!("{}.{name}", table.input.key), value, format)
    };
    let counts: Table = Table::of("claims", tables, |table| &table.input.key)
        .column("table", "Table", |table| &table.input.name)
        .group("Occurrences", |counts| {
            counts
                .figures("known", "Table known", Format::WHOLE, |table| {
                    result(table, "known_occurrences", table.claims.known, Format::WHOLE)
                })
                .figures("allocated", "Allocated", Format::Number(1), |table| {
                    result(
                        table,
                        "allocated_occurrences",
                        table.claims.all.occurrences - table.claims.known,
                        Format::Number(1),
                    )
                })
        })
        .group("Pareto tail", |counts| {
            counts
                .figures("truncation", "From", Format::WHOLE, |table| table.input.truncation_point)
                .figures("shape", "Shape", Format::FACTOR, |table| {
                    result(table, "tail_shape", table.model.tail.shape, Format::FACTOR)
                })
                .figures("scale", "Scale", Format::WHOLE, |table| {
                    result(table, "tail_scale", table.model.tail.scale, Format::WHOLE)
                })
        })
        .build();
    let layers: Vec<usize> = (0..bounds.len()).filter(|layer| bounds[*layer] >= SMALLEST_CHARTED).collect();
    let sizes: Vec<Figure> = bounds.iter().map(|bound| Figure::from(*bound)).collect();
    let chart = |table: &Fitted| {
        let point = |name: &str, layer: usize, survival: f64| {
            (survival > 0.0)
                .then(|| result(table, &format!("{name}.{}", bounds[layer]), survival, Format::Scientific(3)))
        };
        let data: Table = Table::of(format!("survival-{}", table.input.key), &layers, |layer| bounds[*layer])
            .figures("size", "Size of loss", Format::Thousands, |layer| sizes[*layer])
            .figures("empirical", "Empirical", Format::Scientific(2), |layer| {
                point("survival", *layer, *table.model.empirical.survival.get(*layer)?)
            })
            .figures("fitted", "Fitted", Format::Scientific(2), |layer| table.curve.survival(sizes[*layer]))
            .figures("tail", "Smoothed tail", Format::Scientific(2), |layer| {
                (bounds[*layer] >= table.input.truncation_point.value())
                    .then(|| point("smoothed_survival", *layer, table.model.smoothed[*layer]))
                    .flatten()
            })
            .build();
        let plot: Plot = Plot {
            across: Scale::Logarithmic,
            up: Scale::Logarithmic,
            ..Plot::new(data, "Survival", &[Mark::Points, Mark::Line, Mark::Dashes])
        };
        plot.titled(format!("Fitted and Empirical Survival: {}", table.input.name))
    };
    let charts: Fact = Fact::list(tables.iter().map(|table| work.chart(chart(table))));
    facts! { counts: work.table(counts), charts: charts, layers: bounds.len() }
}
