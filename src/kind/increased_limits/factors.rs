//! The indicated and selected factors, and the changes by limit, by table and for the state.

use super::basis::{AtLimit, Basis, Limit, TableBasis};
use super::costs::{self, Unscaled, by_limit};
use super::inputs::{FactorSource, IncreasedLimits, Selection};
use crate::actuarial::limit_factor::{Costs, average_factor, change, factor};
use crate::actuarial::payment_lag::{self, LagWeights};
use crate::document::Change;
use crate::draft::evidence::{Evidence, LimitFactor, Matter};
use crate::figure::{Figure, Format, Series, about};
use crate::input::Reader;

pub struct Review<'a> {
    pub tables: Vec<TableReview<'a>>,
    pub overall: Comparison,
    pub basic_limit: Figure,
    pub lambda: Figure,
    /// How much higher the risk load makes the indicated factors, on average.
    pub average_risk_load: Figure,
}

pub struct TableReview<'a> {
    pub basis: &'a TableBasis<'a>,
    pub lag_weights: LagWeights,
    pub alae_ratio: Figure,
    pub alae: Figure,
    /// One for each limit of the manual.
    pub factors: Vec<Factor<'a>>,
    pub average: Comparison,
    average_without_risk_load: Figure,
}

pub struct Factor<'a> {
    pub limit: Limit,
    pub given: AtLimit<'a>,
    pub costs: Costs,
    pub indicated: Figure,
    pub selected: Figure,
    /// At a limit that has a weight, which the exhibits show.
    pub comparison: Option<Comparison>,
    /// How far the fitted severity is from the empirical one, where that is known.
    pub misfit: Option<Figure>,
    without_risk_load: Figure,
}

/// Current, indicated and selected factors side by side, with the weight that they carry.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub weight: Figure,
    pub current: Figure,
    pub indicated: Figure,
    pub indicated_change: Figure,
    pub selected: Figure,
    pub selected_change: Figure,
}

impl Comparison {
    fn new(weight: Figure, current: Figure, indicated: Figure, selected: Figure) -> Self {
        Self {
            weight,
            current,
            indicated,
            indicated_change: change(current, indicated),
            selected,
            selected_change: change(current, selected),
        }
    }

    fn average(parts: &[Self]) -> Self {
        let weights = Series::of(parts, |part| part.weight);
        let average = |factor: fn(&Self) -> Figure| average_factor(Series::of(parts, factor), weights);
        Self::new(
            weights.sum(),
            average(|part| part.current),
            average(|part| part.indicated),
            average(|part| part.selected),
        )
    }
}

impl<'a> Review<'a> {
    pub fn new(inputs: &IncreasedLimits, basis: &'a Basis<'a>, reader: &mut Reader) -> Option<Self> {
        let unscaled = costs::unscaled(inputs, basis);
        let lambda = costs::lambda(&inputs.risk_load, &unscaled, basis, reader)?;
        let review = |(table, costs): (&'a TableBasis<'a>, &Unscaled)| {
            about(&table.input.name, || TableReview::new(table, basis, costs, lambda))
        };
        let tables: Vec<TableReview> = basis.tables.iter().zip(&unscaled).map(review).collect();
        let overall = Comparison::average(&tables.iter().map(TableReview::in_state).collect::<Vec<Comparison>>());
        let (without, weights): (Series, Series) = (
            Series::of(&tables, |table| table.average_without_risk_load),
            Series::of(&tables, |table| table.basis.weight),
        );
        let without = average_factor(without, weights).called("statewide average factor without risk load");
        Some(Self {
            tables,
            lambda,
            overall,
            basic_limit: basis.limits[basis.basic].amount,
            average_risk_load: change(without, overall.indicated),
        })
    }
}

impl<'a> TableReview<'a> {
    fn new(table: &'a TableBasis<'a>, basis: &Basis, unscaled: &Unscaled, lambda: Figure) -> Self {
        let Unscaled { alae_ratio, alae, .. } = *unscaled;
        let costs = unscaled.scaled(lambda, &basis.limits);
        let totals: Vec<[Figure; 2]> =
            by_limit(&basis.limits, |limit| [costs[limit].total(), costs[limit].without_risk_load()]);
        let keeps_current = keeps_current(table.input.selected.as_ref());
        let factors = by_limit(&basis.limits, |limit| {
            let given = table.by_limit[limit];
            let indicated = factor(totals[limit][0], totals[basis.basic][0]).called("indicated factor");
            let without_risk_load = factor(totals[limit][1], totals[basis.basic][1]).called("factor without risk load");
            let selected =
                given.selected.map(|row| row.factor).or(given.current.filter(|_| keeps_current)).unwrap_or(indicated);
            let comparison = given
                .weight
                .zip(given.current)
                .map(|(weight, current)| Comparison::new(weight, current, indicated, selected));
            Factor {
                limit: basis.limits[limit],
                given,
                costs: costs[limit],
                indicated,
                selected,
                comparison,
                misfit: given.empirical_severity.map(|empirical| change(empirical, costs[limit].severity)),
                without_risk_load,
            }
        });
        let compared: Vec<Comparison> = factors.iter().filter_map(|factor| factor.comparison).collect();
        let without: Series = factors
            .iter()
            .filter(|factor| factor.comparison.is_some())
            .map(|factor| factor.without_risk_load)
            .collect();
        Self {
            basis: table,
            lag_weights: payment_lag::weights(table.lag_ratios),
            alae_ratio,
            alae,
            average: Comparison::average(&compared),
            average_without_risk_load: average_factor(without, Series::of(&compared, |part| part.weight))
                .called("average factor without risk load"),
            factors,
        }
    }

    pub fn key(&self) -> &'a str {
        &self.basis.input.key
    }

    /// The short name, saying so where the data is multistate.
    pub fn name(&self) -> String {
        format!("{}{}", self.basis.input.name, if self.basis.input.multistate { " (multistate)" } else { "" })
    }

    pub fn keeps_current(&self) -> bool {
        keeps_current(self.basis.input.selected.as_ref())
    }

    /// The table's averages, with its weight in the state.
    pub fn in_state(&self) -> Comparison {
        Comparison { weight: self.basis.weight, ..self.average }
    }

    /// The reason for the factor chosen at a limit.
    pub fn reason(&self, factor: &Factor<'a>) -> Option<&'a String> {
        let table = self.basis.input;
        factor.given.selected.and_then(|row| row.reason.as_ref()).or(table.selected.as_ref()?.reason.as_ref())
    }

    pub fn evidence(&self) -> Vec<Evidence> {
        let (input, shown) = (self.basis.input, |factor: Figure| factor.in_full(Format::Number(2)));
        let staying = || self.factors.iter().filter(|at| at.limit.change != Some(Change::Removed));
        let scale = staying()
            .map(|at| LimitFactor { limit: at.limit.amount.shown(Format::DOLLARS), factor: shown(at.selected) });
        let mut evidence: Vec<Evidence> = vec![Evidence::new(
            format!("the factors of \"{}\"", input.name),
            &input.place,
            Matter::LimitFactors(scale.collect()),
        )];
        for at in staying() {
            let subject = format!("the factor of \"{}\" at {}", input.name, at.limit.amount.shown(Format::DOLLARS));
            let place = at
                .given
                .selected
                .map(|row| &row.place)
                .or(input.selected.as_ref().map(|selection| &selection.place))
                .unwrap_or(&input.place);
            evidence.extend(
                at.given.current.map(|current| {
                    Evidence::swing(&subject, place, change(current, at.selected).shown(Format::CHANGE))
                }),
            );
            evidence.push(Evidence::selection(
                subject,
                place,
                shown(at.indicated),
                shown(at.selected),
                self.reason(at),
            ));
        }
        evidence
    }
}

fn keeps_current(selection: Option<&Selection>) -> bool {
    selection.is_some_and(|selection| selection.factors == Some(FactorSource::Current))
}
