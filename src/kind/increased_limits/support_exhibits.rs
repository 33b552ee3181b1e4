//! The exhibits of trend, lags, curves, expenses and risk load, and the worked example.

use super::alae::AlaeDevelopment;
use super::basis::Basis;
use super::factors::{Review, TableReview};
use super::inputs::{ExampleOccurrence, Illustration, IncreasedLimits};
use super::support::{Expenses, Support};
use crate::actuarial::average::FEWEST_TO_TRIM;
use crate::actuarial::survival::{Layer, Tally};
use crate::document::{Cell, Citations, RowKind, Table, TableBuilder};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::study::fits::{Extras, Fits};

const LAG: Format = Format::Number(8);
const ALAE_RATIO: Format = Format::Number(5);
const ULAE_RATIO: Format = Format::Percent(2);

/// Adds all of them.
pub fn add(inputs: &IncreasedLimits, basis: &Basis, review: &Review, support: &Support, work: &mut Work) {
    let tables: &[TableReview] = &review.tables;
    let mut all = vec![
        trend(inputs, &support.trends),
        lag_ratios(tables),
        lag_weights(tables),
        curves(tables),
        alae_ratios(tables),
    ];
    all.extend([
        alae(tables),
        risk_parameters(inputs, review.lambda),
        occurrences_by_table(tables),
        truncation_points(tables),
    ]);
    all.extend(tables.iter().map(severities));
    all.extend(basis.alae_developments.iter().flat_map(|it| [alae_increments(it), alae_at_ultimate(it)]));
    for (position, Expenses { key, name, history }) in support.expenses.iter().enumerate() {
        let selected = (position + 1 == support.expenses.len()).then(|| inputs.ulae.selected.in_full(ULAE_RATIO));
        all.push(history.table(format!("ulae-{key}"), ULAE_RATIO, selected).titled(name));
    }
    all.extend(
        inputs
            .illustration
            .iter()
            .flat_map(|example| [example_occurrences(example), example_layers(example, &support.layers)]),
    );
    all.into_iter().for_each(|table| drop(work.table(table)));
    support.trends.add_charts("trend", "Average claim cost", work);
}

fn trend(inputs: &IncreasedLimits, fits: &Fits) -> Table {
    let table = fits.table("trend", Extras { fitted: false, r_squared: true });
    let Some(claims) = &inputs.trend.claims else { return table };
    table.row(
        RowKind::Body,
        "claims",
        "Claims in the latest year",
        claims.iter().map(|count| (&count.key, count.value.shown(Format::WHOLE).into())),
    )
}

fn by_table<'a>(id: &str, corner: &str, tables: &'a [TableReview<'a>]) -> TableBuilder<'a, TableReview<'a>> {
    Table::of(id, tables, TableReview::key).column("table", corner, TableReview::name)
}

/// A table's lag ratios and its `k`, under their symbols.
fn lag_symbols(table: &TableReview) -> Citations {
    let ratios = table.basis.lag_ratios;
    Citations::from_iter([(ratios.r1, "R1"), (ratios.r2, "R2"), (ratios.r3, "R3"), (table.lag_weights.k, "k")])
}

fn lag_ratios(tables: &[TableReview]) -> Table {
    let k = lag_symbols(&tables[0]).formula(tables[0].lag_weights.k);
    by_table("lag-ratios", "Parameter", tables)
        .figures("r1", "R1", LAG, |table| table.basis.lag_ratios.r1)
        .figures("r2", "R2", LAG, |table| table.basis.lag_ratios.r2)
        .figures("r3", "R3", LAG, |table| table.basis.lag_ratios.r3)
        .figures("k", format!("k = {k}"), LAG, |table| table.lag_weights.k)
        .build()
        .transposed()
}

fn lag_weights(tables: &[TableReview]) -> Table {
    let symbols = lag_symbols(&tables[0]);
    let mut weights = by_table("lag-weights", "Lag", tables);
    for (lag, weight) in (1..).zip(tables[0].lag_weights.by_lag) {
        let heading = format!("Lag {lag} = {}", symbols.formula(weight));
        weights = weights.figures(&format!("lag-{lag}"), heading, LAG, |table| table.lag_weights.by_lag[lag - 1]);
    }
    let totals = tables.iter().map(|table| (table.key(), table.lag_weights.total.shown(LAG).into()));
    weights.build().transposed().total("Total", totals)
}

fn curves(tables: &[TableReview]) -> Table {
    let rows: Vec<usize> = (0..tables.iter().map(|table| table.basis.curve.len()).max().unwrap_or(0)).collect();
    Table::of("curves", &rows, |row| row + 1)
        .column("component", "i", |row| (row + 1).to_string())
        .each(tables, |curves, table| {
            let component = |row: &usize| table.basis.curve.get(*row);
            curves.group(table.name(), |curves| {
                curves
                    .figures(&format!("{}-mean", table.key()), "Mean", Format::WHOLE, |row| {
                        component(row).map(|it| it.mean)
                    })
                    .figures(&format!("{}-weight", table.key()), "Weight", Format::Number(6), |row| {
                        component(row).map(|it| it.weight)
                    })
            })
        })
        .build()
}

fn severities(table: &TableReview) -> Table {
    let factors = table.factors.iter().filter(|at| at.given.empirical_severity.is_some());
    Table::of(format!("severities-{}", table.key()), factors, |at| at.limit.key())
        .figures("limit", "Policy limit", Format::Thousands, |at| at.limit.amount)
        .carried()
        .figures("empirical", "Empirical", Format::WHOLE, |at| at.given.empirical_severity)
        .figures("fitted", "Fitted", Format::WHOLE, |at| at.costs.severity)
        .carried()
        .figures("difference", "Difference", Format::Percent(2), |at| at.misfit)
        .derived()
        .build()
        .titled(&table.basis.input.title)
}

fn alae_increments(development: &AlaeDevelopment) -> Table {
    let spans: Vec<String> = development.ages.windows(2).map(|ages| format!("{}-{}", ages[0], ages[1])).collect();
    let years = development.years.iter().filter(|year| !year.is_at_first_age);
    let mut table = Table::of(format!("alae-increments-{}", development.table), years, |year| year.ending);
    table = table.column("year", "Accident year", |year| year.ending.year().to_string());
    for (position, span) in spans.iter().enumerate() {
        table = table.figures(span, span, ALAE_RATIO, |year| year.emerged[position]);
    }
    let averages = development.averages.iter().map(|average| average.shown(ALAE_RATIO).into());
    let table = table.build().total("Weighted average", spans.iter().zip(averages));
    table.titled("ALAE Paid between Ages, over Ultimate Indemnity")
}

fn alae_at_ultimate(development: &AlaeDevelopment) -> Table {
    Table::of(format!("alae-development-{}", development.table), &development.years, |year| year.ending)
        .column("year", "Accident year", |year| year.ending.year().to_string())
        .figures("indemnity", "Ultimate indemnity", Format::WHOLE, |year| year.indemnity)
        .note("indemnity")
        .figures("paid", "ALAE paid", Format::WHOLE, |year| year.paid)
        .figures("to-date", "Ratio to date", ALAE_RATIO, |year| year.to_date)
        .derived()
        .figures("to-come", "Still to emerge", ALAE_RATIO, |year| year.to_come)
        .figures("ratio", "Ultimate ratio", ALAE_RATIO, |year| year.ratio)
        .derived()
        .build()
        .titled("Ratios at Ultimate")
}

fn alae_ratios(tables: &[TableReview]) -> Table {
    let years = &tables[0].basis.alae_ratios;
    let rows: Vec<usize> = (0..years.len()).collect();
    let label = if years.len() < FEWEST_TO_TRIM {
        "Average".to_owned()
    } else {
        format!("Best {} of {} average", years.len() - 2, years.len())
    };
    Table::of("alae-ratios", &rows, |row| years[*row].year)
        .column("year", "Accident year", |row| years[*row].year.year().to_string())
        .each(tables, |ratios, table| {
            ratios.figures(table.key(), table.name(), ALAE_RATIO, |row| table.basis.alae_ratios[*row].ratio)
        })
        .build()
        .row(
            RowKind::Total,
            "average",
            Cell::from(label).noted("average"),
            tables.iter().map(|table| (table.key(), table.alae_ratio.shown(ALAE_RATIO).into())),
        )
}

fn alae(tables: &[TableReview]) -> Table {
    by_table("alae", "Table", tables)
        .figures("ratio", "ALAE ratio", ALAE_RATIO, |table| table.alae_ratio)
        .carried()
        .figures("severity", "Total limits average severity", Format::WHOLE, |table| table.basis.total_limits_severity)
        .note("severity")
        .figures("alae", "ALAE per occurrence", Format::WHOLE, |table| table.alae)
        .derived()
        .build()
}

fn risk_parameters(inputs: &IncreasedLimits, lambda: Figure) -> Table {
    let risk = &inputs.risk_load;
    Table::list("risk-load")
        .line(
            "lambda",
            Cell::from("\u{3bb}, the scale of the risk load").noted("lambda"),
            lambda.shown(Format::Scientific(4)),
        )
        .line("d", "d, the excess of the occurrence count's variance", risk.d.in_full(Format::WHOLE))
        .line("c", "c, the variance of the frequency multiplier", risk.c.in_full(Format::WHOLE))
        .line("a", "a, the variance of the severity multiplier", risk.a.in_full(Format::WHOLE))
        .line("nbarc", "nbarc, an insurer's occurrences in a state", risk.nbarc.in_full(Format::WHOLE))
}

fn occurrences_by_table(tables: &[TableReview]) -> Table {
    by_table("nbara", "Table", tables)
        .column("nbara", "nbara", |table| table.basis.input.nbara.in_full(Format::Number(1)))
        .build()
}

fn truncation_points(tables: &[TableReview]) -> Table {
    by_table("truncation", "Table", tables)
        .figures("point", "Truncation point", Format::DOLLARS, |table| table.basis.input.truncation_point)
        .build()
}

fn example_occurrences(example: &Illustration) -> Table {
    let kind = |row: &ExampleOccurrence| match (row.attachment.value() > 0.0, row.size.value() >= row.limit.value()) {
        (true, true) => "Excess, censored",
        (true, false) => "Excess",
        (false, true) => "Censored",
        (false, false) => "",
    };
    Table::of("example", &example.occurrences, |row| &row.id.key)
        .column("id", "Occurrence", |row| &row.id.typed)
        .figures("size", "Payment", Format::WHOLE, |row| row.size)
        .figures("attachment", "Attachment point", Format::WHOLE, |row| row.attachment)
        .figures("limit", "Policy limit", Format::WHOLE, |row| row.limit)
        .column("kind", "Kind", kind)
        .build()
}

fn example_layers(example: &Illustration, layers: &[Layer]) -> Table {
    let members = |tally: &Tally| {
        tally.members.iter().map(|row| example.occurrences[*row].id.typed.as_str()).collect::<Vec<&str>>().join(", ")
    };
    Table::of("example-layers", layers, |layer| layer.upper.value())
        .figures("lower", "From", Format::WHOLE, |layer| layer.lower)
        .figures("upper", "To", Format::WHOLE, |layer| layer.upper)
        .labels()
        .group("Enter the layer", |table| {
            table.figures("entering", "Count", Format::WHOLE, |layer| layer.entering.count).column(
                "entering-ids",
                "Which",
                |layer| members(&layer.entering),
            )
        })
        .group("Reach its top", |table| {
            table.figures("surviving", "Count", Format::WHOLE, |layer| layer.surviving.count).column(
                "surviving-ids",
                "Which",
                |layer| members(&layer.surviving),
            )
        })
        .figures("conditional", "CSP", Format::Number(4), |layer| layer.conditional)
        .figures("survival", "S(x)", Format::Number(4), |layer| layer.survival)
        .build()
}
