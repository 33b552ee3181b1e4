//! The figures that show what the claims were, and how the curves fit them.

use super::Fitted;
use crate::figure::{Figure, Format};
use crate::input::{Named, Records};
use crate::kind::increased_limits::inputs::LimitsTable;

/// Smaller losses would crowd the chart, and nearly every claim passes them.
const SMALLEST_CHARTED: f64 = 100.0;

/// The support for every table's curve.
pub struct ClaimsFit<'a> {
    pub tables: Vec<TableFit<'a>>,
    pub layers: usize,
}

/// One table's occurrences, its Pareto tail and its survival function.
pub struct TableFit<'a> {
    pub input: &'a Named<LimitsTable>,
    pub known: Figure,
    pub allocated: Figure,
    pub tail_shape: Figure,
    pub tail_scale: Figure,
    pub survival: Vec<Survival>,
}

/// The share of occurrences that pass one size of loss.
pub struct Survival {
    pub size: Figure,
    pub empirical: Option<Figure>,
    pub fitted: Figure,
    /// From the truncation point up.
    pub smoothed: Option<Figure>,
}

impl<'a> ClaimsFit<'a> {
    /// Enters the fits' results in the record. `bounds` are those of the layers.
    pub(super) fn new(tables: &[Fitted<'a>], bounds: &[f64], records: &Records) -> Self {
        let sizes: Vec<Figure> = bounds.iter().map(|bound| Figure::from(*bound)).collect();
        Self {
            tables: tables.iter().map(|table| TableFit::new(table, &sizes, records)).collect(),
            layers: bounds.len(),
        }
    }
}

impl<'a> TableFit<'a> {
    fn new(table: &Fitted<'a>, sizes: &[Figure], records: &Records) -> Self {
        let Fitted { input, claims, model, curve, .. } = table;
        let result =
            |name: &str, value: f64, format: Format| records.result(&format!("{}.{name}", input.key), value, format);
        let survival = |(layer, size): (usize, &Figure)| {
            let point = |name: &str, share: &f64| {
                (*share > 0.0).then(|| result(&format!("{name}.{}", size.value()), *share, Format::Scientific(3)))
            };
            let smoothed = model.smoothed.get(layer).filter(|_| size.value() >= input.truncation_point.value());
            Survival {
                size: *size,
                empirical: model.empirical.survival.get(layer).and_then(|share| point("survival", share)),
                fitted: curve.survival(*size),
                smoothed: smoothed.and_then(|share| point("smoothed_survival", share)),
            }
        };
        Self {
            input,
            known: result("known_occurrences", claims.known, Format::WHOLE),
            allocated: result("allocated_occurrences", claims.all.occurrences - claims.known, Format::Number(1)),
            tail_shape: result("tail_shape", model.tail.shape, Format::FACTOR),
            tail_scale: result("tail_scale", model.tail.scale, Format::WHOLE),
            survival: sizes
                .iter()
                .enumerate()
                .filter(|(_, size)| size.value() >= SMALLEST_CHARTED)
                .map(survival)
                .collect(),
        }
    }
}
