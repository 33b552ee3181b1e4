//! The inputs gathered table by table and limit by limit, once they are found to agree.

use jiff::civil::Date;

use super::inputs::{Component, IncreasedLimits, LimitsTable, SelectedFactor};
use crate::actuarial::average::latest;
use crate::actuarial::payment_lag::LagRatios;
use crate::diagnostic::Diagnostic;
use crate::document::Change;
use crate::figure::{Figure, Format};
use crate::filing::parts::validate::{self, Heading};
use crate::input::{Matrix, MatrixRow, Named, Reader, every};

/// Published weights are rounded, to six places in a curve and to four by limit.
const CURVE_TOLERANCE: f64 = 0.00001;
const WEIGHT_TOLERANCE: f64 = 0.0005;

pub struct Basis<'a> {
    /// Every limit that the manual has or will have, lowest first.
    pub limits: Vec<Limit>,
    /// The position of the basic limit among them.
    pub basic: usize,
    pub tables: Vec<TableBasis<'a>>,
}

#[derive(Clone, Copy)]
pub struct Limit {
    pub amount: Figure,
    pub change: Option<Change>,
}

pub struct TableBasis<'a> {
    pub input: &'a Named<LimitsTable>,
    pub weight: Figure,
    pub curve: Vec<Component>,
    pub lag_ratios: LagRatios,
    pub total_limits_severity: Figure,
    pub alae_ratios: Vec<AlaeRatio>,
    /// One for each limit.
    pub by_limit: Vec<AtLimit<'a>>,
}

#[derive(Clone, Copy)]
pub struct AlaeRatio {
    pub year: Date,
    pub ratio: Figure,
}

/// What the inputs say of one table at one limit.
#[derive(Clone, Copy, Default)]
pub struct AtLimit<'a> {
    pub current: Option<Figure>,
    pub weight: Option<Figure>,
    pub risk_load_weight: Option<Figure>,
    pub empirical_severity: Option<Figure>,
    pub selected: Option<&'a SelectedFactor>,
}

impl Limit {
    pub fn key(&self) -> String {
        self.amount.value().to_string()
    }
}

fn dollars(limit: Figure) -> String {
    limit.in_full(Format::DOLLARS).to_string()
}

/// The position of a limit that some other input names.
fn position(limits: &[Limit], wanted: Figure, reader: &mut Reader) -> Option<usize> {
    limits.iter().position(|limit| limit.amount.value() == wanted.value()).or_else(|| {
        let error: Diagnostic =
            Diagnostic::error(format!("the manual has no limit of {}", dollars(wanted))).at(&wanted.place());
        reader.fail(error.hint("use a limit of `current_factors` or `new_limits`, in dollars"))
    })
}

fn limits(inputs: &IncreasedLimits, reader: &mut Reader) -> Vec<Limit> {
    let mut limits: Vec<Limit> =
        inputs.current_factors.rows.iter().map(|row| Limit { amount: row.label, change: None }).collect();
    for withdrawn in &inputs.withdrawn_limits {
        position(&limits, *withdrawn, reader)
            .into_iter()
            .for_each(|position| limits[position].change = Some(Change::Removed));
    }
    for new in &inputs.new_limits {
        match limits.iter().any(|limit| limit.amount.value() == new.value()) {
            true => reader.report(
                Diagnostic::error(format!("the manual already has {}", dollars(*new)))
                    .at(&new.place())
                    .hint("remove it from `new_limits`"),
            ),
            false => limits.push(Limit { amount: *new, change: Some(Change::Added) }),
        }
    }
    limits.sort_by(|low, high| low.amount.value().total_cmp(&high.amount.value()));
    limits
}

fn basic_limit(inputs: &IncreasedLimits, reader: &mut Reader) -> Option<Figure> {
    let basic: Figure = inputs.basic_limit;
    let lacks = |matrix: &&Matrix<Figure, Figure>| matrix.rows.iter().all(|row| row.label.value() != basic.value());
    match [&inputs.current_factors, &inputs.limit_weights].into_iter().find(lacks) {
        None => Some(basic),
        Some(matrix) => {
            let error: Diagnostic =
                Diagnostic::error(format!("this table has no row for the basic limit, {}", dollars(basic)));
            reader.fail(
                error
                    .at(&matrix.place)
                    .at(&basic.place())
                    .hint("add the row, with the limit in dollars, or correct `basic_limit`"),
            )
        }
    }
}

/// A matrix with its rows and columns matched to the limits and the tables.
struct Matched<'a> {
    matrix: &'a Matrix<Figure, Figure>,
    rows: Vec<usize>,
    columns: Vec<usize>,
}

impl<'a> Matched<'a> {
    fn new(
        matrix: &'a Matrix<Figure, Figure>,
        limits: &[Limit],
        tables: &[Heading],
        reader: &mut Reader,
    ) -> Option<Self> {
        let rows: Option<Vec<usize>> = every(matrix.rows.iter().map(|row| position(limits, row.label, reader)));
        Some(Self { matrix, columns: validate::columns(matrix, tables, "table", reader)?, rows: rows? })
    }

    fn cell(&self, limit: usize, table: usize) -> Option<Figure> {
        self.rows.iter().position(|row| *row == limit).map(|row| self.matrix.rows[row].cells[self.columns[table]])
    }
}

impl<'a> Basis<'a> {
    pub fn new(inputs: &'a IncreasedLimits, reader: &mut Reader) -> Option<Self> {
        let limits: Vec<Limit> = limits(inputs, reader);
        let basic: Option<usize> = basic_limit(inputs, reader).and_then(|basic| position(&limits, basic, reader));
        let headings: Vec<Heading> =
            inputs.tables.iter().map(|table| Heading(vec![&table.key, &table.name, &table.title])).collect();
        validate::weights_add_up(
            inputs.tables.iter().map(|table| table.weight),
            WEIGHT_TOLERANCE,
            "the tables",
            reader,
        );
        for table in &inputs.tables {
            let weights = table.stated.curve.iter().map(|component| component.weight);
            validate::weights_add_up(weights, CURVE_TOLERANCE, &format!("the curve for \"{}\"", table.name), reader);
        }
        let alae_columns: Option<Vec<usize>> =
            validate::columns(&inputs.alae.stated_ratios, &headings, "table", reader);
        let basic: usize = basic?;
        let mut matched = |matrix: &'a Matrix<Figure, Figure>| Matched::new(matrix, &limits, &headings, reader);
        let (current, weights) = (matched(&inputs.current_factors), matched(&inputs.limit_weights));
        let empirical: Option<Matched> = inputs.stated_empirical_severities.as_ref().and_then(matched);
        let (current, weights, alae_columns): (Matched, Matched, Vec<usize>) = (current?, weights?, alae_columns?);
        let mut years: Vec<&MatrixRow<Date, Figure>> = inputs.alae.stated_ratios.rows.iter().collect();
        years.sort_by_key(|row| row.label);
        let years: &[&MatrixRow<Date, Figure>] = latest(&years, inputs.alae.years.unwrap_or(usize::MAX));
        let table = |(table, input): (usize, &'a Named<LimitsTable>)| {
            let at_limit = |limit: usize| AtLimit {
                current: current.cell(limit, table),
                weight: weights.cell(limit, table),
                empirical_severity: empirical.as_ref().and_then(|empirical| empirical.cell(limit, table)),
                ..AtLimit::default()
            };
            TableBasis {
                input,
                weight: input.weight,
                curve: input.stated.curve.clone(),
                lag_ratios: LagRatios { r1: input.stated.r1, r2: input.stated.r2, r3: input.stated.r3 },
                total_limits_severity: input.stated.total_limits_severity,
                alae_ratios: years
                    .iter()
                    .map(|row| AlaeRatio { year: row.label, ratio: row.cells[alae_columns[table]] })
                    .collect(),
                by_limit: (0..limits.len()).map(at_limit).collect(),
            }
        };
        let mut tables: Vec<TableBasis> = inputs.tables.iter().enumerate().map(table).collect();
        for table in &mut tables {
            table.add_own_rows(&limits, reader);
            table.check(&limits, basic, reader);
        }
        (!reader.has_errors()).then_some(Self { limits, basic, tables })
    }
}

impl TableBasis<'_> {
    /// Adds the risk load weights and the selections that the table lists for itself.
    fn add_own_rows(&mut self, limits: &[Limit], reader: &mut Reader) {
        match &self.input.value.risk_load_weights {
            None => self.by_limit.iter_mut().for_each(|at| at.risk_load_weight = at.weight),
            Some(rows) => {
                let whose: String = format!("the risk load for \"{}\"", self.input.name);
                validate::weights_add_up(rows.iter().map(|row| row.weight), WEIGHT_TOLERANCE, &whose, reader);
                for row in rows {
                    position(limits, row.limit, reader)
                        .into_iter()
                        .for_each(|limit| self.by_limit[limit].risk_load_weight = Some(row.weight));
                }
            }
        }
        for row in self.input.value.selected.iter().flat_map(|selection| selection.by_limit.iter().flatten()) {
            position(limits, row.limit, reader).into_iter().for_each(|limit| self.by_limit[limit].selected = Some(row));
        }
    }

    fn check(&self, limits: &[Limit], basic: usize, reader: &mut Reader) {
        let name: &str = &self.input.name;
        validate::weights_add_up(
            self.by_limit.iter().filter_map(|at| at.weight),
            WEIGHT_TOLERANCE,
            &format!("the limits of \"{name}\""),
            reader,
        );
        let at_basic: &AtLimit = &self.by_limit[basic];
        for factor in [at_basic.current, at_basic.selected.map(|row| row.factor)]
            .into_iter()
            .flatten()
            .filter(|factor| factor.value() != 1.0)
        {
            let message: String = format!("the factor of \"{name}\" at the basic limit is {}, not 1", factor.value());
            reader.report(Diagnostic::error(message).at(&factor.place()).hint("correct the factor, or `basic_limit`"));
        }
        for (limit, weight) in limits
            .iter()
            .zip(&self.by_limit)
            .filter_map(|(limit, at)| limit.change.and(at.weight).map(|weight| (limit, weight)))
        {
            let message: String =
                format!("{} is new or withdrawn, so no change can be measured there", dollars(limit.amount));
            reader.report(
                Diagnostic::error(message)
                    .at(&limit.amount.place())
                    .hint(format!("take its row out of `limit_weights`, at {}", row_of(weight))),
            );
        }
    }
}

/// The file and line of a figure's row.
fn row_of(figure: Figure) -> String {
    match figure.place() {
        crate::diagnostic::Place::Text { file, line, .. } => format!("{file}:{line}"),
        other => other.to_string(),
    }
}
