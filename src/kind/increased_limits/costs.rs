//! What an occurrence costs at each limit, and the scale of the risk load that meets its target.

use super::basis::{self, Basis, Limit, TableBasis};
use super::inputs::{IncreasedLimits, RiskLoad};
use crate::actuarial::limit_factor::Costs;
use crate::actuarial::risk_load::{Moments, Parameters, RiskModel, load};
use crate::actuarial::{average, expense};
use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, Format, Role, Series, Source, about};
use crate::input::Reader;

/// No risk load has a scale near this.
const LARGEST_LAMBDA: f64 = 1.0;

/// A table's costs, with its risks not yet scaled into loads.
pub struct Unscaled {
    pub alae_ratio: Figure,
    pub alae: Figure,
    by_limit: Vec<Costs>,
}

/// Works something out at each limit, with that limit as the topic.
pub fn by_limit<T>(limits: &[Limit], mut calculate: impl FnMut(usize) -> T) -> Vec<T> {
    limits
        .iter()
        .enumerate()
        .map(|(position, limit)| about(limit.amount.shown(Format::DOLLARS), || calculate(position)))
        .collect()
}

pub fn unscaled(inputs: &IncreasedLimits, basis: &Basis) -> Vec<Unscaled> {
    let RiskLoad { a, c, d, nbarc, .. } = inputs.risk_load;
    let risk = about("Risk load", || RiskModel::new(Parameters { a, c, d, nbarc }));
    basis
        .tables
        .iter()
        .map(|table| about(&table.input.name, || Unscaled::new(table, &basis.limits, &risk, inputs.ulae.selected)))
        .collect()
}

impl Unscaled {
    fn new(table: &TableBasis, limits: &[Limit], risk: &RiskModel, ulae_ratio: Figure) -> Self {
        let ratios: Vec<Figure> = table.alae_ratios.iter().map(|year| year.ratio).collect();
        let alae_ratio = average::without_high_and_low(&ratios).round(5);
        let alae = expense::alae_per_occurrence(alae_ratio, table.total_limits_severity);
        let curve = basis::curve(&table.curve);
        let moments = by_limit(limits, |limit| risk.moments(&curve, limits[limit].amount));
        let (sold, weights): (Vec<Moments>, Vec<Figure>) = moments
            .iter()
            .zip(&table.by_limit)
            .filter_map(|(moments, at)| Some((*moments, at.risk_load_weight?)))
            .unzip();
        let book =
            risk.book(&sold, weights.into_iter().collect::<Series>().called("weights by limit"), table.input.nbara);
        let by_limit = by_limit(limits, |limit| {
            let severity =
                curve.limited_average_severity(limits[limit].amount).round(0).called("limited average severity");
            Costs {
                severity,
                alae,
                ulae: expense::ulae_per_occurrence(ulae_ratio, severity, alae).called("ULAE per occurrence"),
                process_risk: risk.process_risk(&moments[limit]),
                parameter_risk: risk.parameter_risk(&moments[limit], &book),
            }
        });
        Self { alae_ratio, alae, by_limit }
    }

    pub fn scaled(&self, lambda: Figure, limits: &[Limit]) -> Vec<Costs> {
        by_limit(limits, |limit| {
            let costs = self.by_limit[limit];
            Costs {
                process_risk: load(lambda, costs.process_risk).called("process risk load"),
                parameter_risk: load(lambda, costs.parameter_risk).called("parameter risk load"),
                ..costs
            }
        })
    }
}

/// The stated scale, or else the one at which the risk load adds its target to the average unrounded factor.
pub fn lambda(input: &RiskLoad, tables: &[Unscaled], basis: &Basis, reader: &mut Reader) -> Option<Figure> {
    if input.stated_lambda.is_some() {
        return input.stated_lambda;
    }
    let average_factor = |lambda: f64| -> f64 {
        let cost = |it: &Costs| {
            it.severity.value()
                + it.alae.value()
                + it.ulae.value()
                + lambda * (it.process_risk.value() + it.parameter_risk.value())
        };
        let in_table = |(costs, table): (&Unscaled, &TableBasis)| {
            let weighted = costs
                .by_limit
                .iter()
                .zip(&table.by_limit)
                .filter_map(|(costs, at)| Some(at.weight?.value() * cost(costs)));
            table.weight.value() * weighted.sum::<f64>() / cost(&costs.by_limit[basis.basic])
        };
        tables.iter().zip(&basis.tables).map(in_table).sum()
    };
    let (wanted, mut range): (f64, std::ops::Range<f64>) =
        (average_factor(0.0) * (1.0 + input.target.value()), 0.0..LARGEST_LAMBDA);
    if average_factor(range.end) < wanted {
        return reader.fail(
            Diagnostic::error("no lambda gives so large an average risk load")
                .at(&input.target.place())
                .hint("lower `target`"),
        );
    }
    for _ in 0..80 {
        let middle = range.start.midpoint(range.end);
        range = if average_factor(middle) < wanted { middle..range.end } else { range.start..middle };
    }
    // It is used as it is printed.
    let format = Format::Scientific(4);
    let source = Source { key: "risk_load.lambda".to_owned(), place: input.target.place(), role: Role::Fitted, format };
    Some(Figure::input(format.text(range.start).parse().unwrap_or(range.start), source))
}
