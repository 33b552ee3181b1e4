//! The inputs gathered table by table and limit by limit, once they are found to agree.

use super::alae::{self, AlaeDevelopment, AlaeRatio, AlaeRatios};
use super::claims::{self, ClaimsFit};
use super::inputs::{Component, IncreasedLimits, LimitsTable, SelectedFactor};
use crate::actuarial::payment_lag::LagRatios;
use crate::actuarial::severity::MixedExponential;
use crate::diagnostic::{Diagnostic, Place};
use crate::document::Change;
use crate::draft::validate::{self, Heading};
use crate::figure::{Figure, Format, Series};
use crate::input::{Matrix, Named, Reader, every, optional};

/// Published weights are rounded, to six places in a curve and to four by limit.
const CURVE_TOLERANCE: f64 = 0.00001;
const WEIGHT_TOLERANCE: f64 = 0.0005;

pub struct Basis<'a> {
    /// Every limit that the manual has or will have, lowest first.
    pub limits: Vec<Limit>,
    /// The position of the basic limit among them.
    pub basic: usize,
    pub tables: Vec<TableBasis<'a>>,
    pub alae_developments: Vec<AlaeDevelopment>,
    /// Present where the curves are fitted here.
    pub claims: Option<ClaimsFit<'a>>,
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

/// What a table's claims show, whether they are in the filing or only their results are.
pub struct Severity {
    pub curve: Vec<Component>,
    pub lag_ratios: LagRatios,
    pub total_limits_severity: Figure,
    pub weight: Option<Figure>,
    /// Both have an entry for each limit.
    pub limit_weights: Vec<Option<Figure>>,
    pub empirical: Vec<Option<Figure>>,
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
        let error = Diagnostic::error(format!("the manual has no limit of {}", dollars(wanted))).at(&wanted.place());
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
    let basic = inputs.basic_limit;
    let lacks = |matrix: &&Matrix<Figure, Figure>| matrix.rows.iter().all(|row| row.label.value() != basic.value());
    match std::iter::once(&inputs.current_factors).chain(&inputs.limit_weights).find(lacks) {
        None => Some(basic),
        Some(matrix) => {
            let error = Diagnostic::error(format!("this table has no row for the basic limit, {}", dollars(basic)));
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
        let rows = every(matrix.rows.iter().map(|row| position(limits, row.label, reader)));
        Some(Self { matrix, columns: validate::columns(matrix, tables, "table", reader)?, rows: rows? })
    }

    fn cell(&self, limit: usize, table: usize) -> Option<Figure> {
        self.rows.iter().position(|row| *row == limit).map(|row| self.matrix.rows[row].cells[self.columns[table]])
    }
}

pub fn curve(components: &[Component]) -> MixedExponential {
    MixedExponential {
        means: Series::of(components, |component| component.mean).called("means"),
        weights: Series::of(components, |component| component.weight).called("weights"),
    }
}

/// Each table's severity as it is stated, and none of its weights.
fn stated(inputs: &IncreasedLimits, limits: usize, reader: &mut Reader) -> Option<Vec<Severity>> {
    let lacks = |key: &str, place: &Place| {
        Diagnostic::error(format!("`{key}` is missing"))
            .at(place)
            .hint("add it here, or give the filing `claims` to work it out from")
    };
    let weighted =
        inputs.limit_weights.as_ref().map(drop).or_else(|| reader.fail(lacks("limit_weights", &inputs.place)));
    let severities = every(inputs.tables.iter().map(|table| {
        table.weight.or_else(|| reader.fail(lacks(&format!("tables.{}.weight", table.key), &table.place)))?;
        let model = table
            .stated
            .as_ref()
            .or_else(|| reader.fail(lacks(&format!("tables.{}.stated", table.key), &table.place)))?;
        validate::weights_add_up(
            model.curve.iter().map(|component| component.weight),
            CURVE_TOLERANCE,
            &format!("the curve for \"{}\"", table.name),
            reader,
        );
        Some(Severity {
            curve: model.curve.clone(),
            lag_ratios: LagRatios { r1: model.r1, r2: model.r2, r3: model.r3 },
            total_limits_severity: model.total_limits_severity,
            weight: None,
            limit_weights: vec![None; limits],
            empirical: vec![None; limits],
        })
    }));
    weighted.and(severities)
}

impl<'a> Basis<'a> {
    pub fn new(inputs: &'a IncreasedLimits, reader: &mut Reader) -> Option<Self> {
        let limits: Vec<Limit> = limits(inputs, reader);
        let basic: Option<usize> = basic_limit(inputs, reader).and_then(|basic| position(&limits, basic, reader));
        let headings: Vec<Heading> =
            inputs.tables.iter().map(|table| Heading(vec![&table.typed, &table.name, &table.title])).collect();
        if inputs.tables.iter().any(|table| table.weight.is_some()) {
            validate::weights_add_up(
                inputs.tables.iter().filter_map(|table| table.weight),
                WEIGHT_TOLERANCE,
                "the tables",
                reader,
            );
        }
        let alae = alae::ratios(inputs, &headings, reader);
        let (severities, claims) = match (&inputs.claims, inputs.tables.iter().find(|table| table.stated.is_some())) {
            (None, _) => (stated(inputs, limits.len(), reader), None),
            (Some(records), None) => basic
                .filter(|basic| limits[*basic].change.is_none())
                .and_then(|_| claims::fit(records, inputs, &limits, reader))
                .unzip(),
            (Some(_), Some(table)) => {
                return reader.fail(
                    Diagnostic::error("this model is stated, and the filing has `claims` to fit it to")
                        .at(&table.place)
                        .hint("remove one of the two"),
                );
            }
        };
        let basic: usize = basic?;
        if limits[basic].change.is_some() {
            return reader.fail(
                Diagnostic::error("the basic limit cannot be withdrawn")
                    .at(&inputs.basic_limit.place())
                    .hint("take it out of `withdrawn_limits`"),
            );
        }
        let mut matched = |matrix: &'a Matrix<Figure, Figure>| Matched::new(matrix, &limits, &headings, reader);
        let (current, weights, empirical) = (
            matched(&inputs.current_factors),
            optional(&inputs.limit_weights, &mut matched),
            optional(&inputs.stated_empirical_severities, &mut matched),
        );
        let (current, weights, empirical): (Matched, Option<Matched>, Option<Matched>) =
            (current?, weights?, empirical?);
        let table = |(table, (severity, alae_ratios)): (usize, (Severity, Vec<AlaeRatio>))| {
            let input: &'a Named<LimitsTable> = &inputs.tables[table];
            let given_or = |given: &Option<Matched>, own: &[Option<Figure>], limit: usize| {
                given.as_ref().map_or(own[limit], |given| given.cell(limit, table))
            };
            let at_limit = |limit: usize| AtLimit {
                current: current.cell(limit, table),
                weight: given_or(&weights, &severity.limit_weights, limit),
                empirical_severity: given_or(&empirical, &severity.empirical, limit),
                ..AtLimit::default()
            };
            let by_limit: Vec<AtLimit> = (0..limits.len()).map(at_limit).collect();
            let Severity { curve, lag_ratios, total_limits_severity, weight, .. } = severity;
            Some(TableBasis {
                input,
                weight: input.weight.or(weight)?,
                curve,
                lag_ratios,
                total_limits_severity,
                alae_ratios,
                by_limit,
            })
        };
        let AlaeRatios { used, developments: alae_developments } = alae?;
        let mut tables: Vec<TableBasis> =
            severities?.into_iter().zip(used).enumerate().map(table).collect::<Option<_>>()?;
        for table in &mut tables {
            table.add_own_rows(&limits, reader);
            table.check(&limits, basic, reader);
            if weights.is_some() {
                let whose = format!("the limits of \"{}\"", table.input.name);
                validate::weights_add_up(
                    table.by_limit.iter().filter_map(|at| at.weight),
                    WEIGHT_TOLERANCE,
                    &whose,
                    reader,
                );
            }
        }
        (!reader.has_errors()).then_some(Self { limits, basic, tables, alae_developments, claims })
    }
}

impl TableBasis<'_> {
    /// Adds the risk load weights and the selections that the table lists for itself.
    fn add_own_rows(&mut self, limits: &[Limit], reader: &mut Reader) {
        match &self.input.value.risk_load_weights {
            None => self.by_limit.iter_mut().for_each(|at| at.risk_load_weight = at.weight),
            Some(rows) => {
                let whose = format!("the risk load for \"{}\"", self.input.name);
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
        let at_basic: &AtLimit = &self.by_limit[basic];
        for factor in [at_basic.current, at_basic.selected.map(|row| row.factor)]
            .into_iter()
            .flatten()
            .filter(|factor| factor.value() != 1.0)
        {
            let message = format!("the factor of \"{name}\" at the basic limit is {}, not 1", factor.value());
            reader.report(Diagnostic::error(message).at(&factor.place()).hint("correct the factor, or `basic_limit`"));
        }
        for (limit, weight) in limits
            .iter()
            .zip(&self.by_limit)
            .filter_map(|(limit, at)| limit.change.and(at.weight).map(|weight| (limit, weight)))
        {
            let message = format!("{} is new or withdrawn, so no change can be measured there", dollars(limit.amount));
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
        Place::Text { file, line, .. } => format!("{file}:{line}"),
        other => other.to_string(),
    }
}
