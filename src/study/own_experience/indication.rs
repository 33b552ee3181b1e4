//! A coverage's indicated change, by the loss ratio or the pure premium method, weighed by credibility.

use super::credibility::{Against, Weighing};
use super::experience::{Experience, Year, needs};
use super::inputs::{ExperienceYear, LossLoad};
use crate::actuarial::credibility::weigh;
use crate::actuarial::rate_level;
use crate::diagnostic::Diagnostic;
use crate::draft::evidence::Evidence;
use crate::draft::validate;
use crate::figure::{Figure, Format, Series};
use crate::input::{Named, Reader, optional};

pub const CENTS: Format = Format::Dollars(2);
pub const RATIO: Format = Format::Percent(2);

/// A coverage's figures, from its projected experience to its selected change. A cost is a share of premium under the loss
/// ratio method, and an amount for each exposure under the pure premium method.
pub struct Indication<'a> {
    pub experience: Experience<'a>,
    /// Each year's loss ratio or pure premium.
    pub yearly_costs: Vec<Figure>,
    /// Their average.
    pub cost: Figure,
    pub has_weights: bool,
    /// That average with its complement, where the complement is a pure premium.
    pub weighed_cost: Option<Figure>,
    /// The loads that are given for each exposure, as costs.
    pub loads: Vec<Load<'a>>,
    pub reinsurance: Option<Figure>,
    pub fixed: Figure,
    pub permissible: Figure,
    /// The average premium at current rates, where it is known and used.
    pub average_premium: Option<Figure>,
    /// Under the pure premium method, the average premium that the costs call for.
    pub needed: Option<Figure>,
    pub weighing: Option<Weighing<'a>>,
    /// Absent where there is no premium.
    pub change: Option<Change>,
}

/// A load that is given for each exposure.
pub struct Load<'a> {
    pub input: &'a Named<LossLoad>,
    pub cost: Figure,
}

/// The change in a coverage's rates.
#[derive(Clone, Copy)]
pub struct Change {
    pub from_experience: Figure,
    pub indicated: Figure,
    pub selected: Figure,
}

/// A column of the experience that `user` needs for every year.
pub fn column(
    years: &[Year],
    value: fn(&ExperienceYear) -> Option<Figure>,
    name: &str,
    user: &str,
    reader: &mut Reader,
) -> Option<Vec<Figure>> {
    years.iter().map(|year| value(year.input).or_else(|| reader.fail(needs(year.input, name, user)))).collect()
}

/// The years' weights, where the filing gives them.
fn weights(years: &[Year], reader: &mut Reader) -> Option<Option<Vec<Figure>>> {
    if years.iter().all(|year| year.input.weight.is_none()) {
        return Some(None);
    }
    let weights = column(years, |year| year.weight, "weight", "a weighted average", reader)?;
    validate::weights_add_up(weights.iter().copied(), 0.0005, "the years", reader);
    Some(Some(weights))
}

fn series(figures: &[Figure]) -> Series {
    figures.iter().copied().collect()
}

/// The average ratio of some amounts to their bases: with the years' weights, or else all years together.
fn average(amounts: &[Figure], bases: &[Figure], weights: Option<&[Figure]>) -> Figure {
    match weights {
        Some(weights) => (series(amounts) / series(bases)).weighted_by(series(weights)),
        None => series(amounts).sum() / series(bases).sum(),
    }
}

impl<'a> Indication<'a> {
    /// Sets the projected losses and the expenses against the projected premium.
    pub fn new(experience: Experience<'a>, reader: &mut Reader) -> Option<Self> {
        let coverage = &experience.coverage.value;
        let (years, expenses, rounding) = (&experience.years, &coverage.expenses, reader.rounding);
        let by_exposure = coverage.is_by_exposure();
        let format = if by_exposure { CENTS } else { RATIO };
        let uses_exposures = by_exposure || coverage.has_costs_per_exposure();
        let exposures = match uses_exposures {
            true => column(years, |year| year.exposures, "exposures", "an amount for each exposure", reader)?,
            false => Vec::new(),
        };
        let weights = weights(years, reader)?;
        let premiums = experience.premiums();
        let losses: Vec<Figure> = years.iter().map(|year| year.losses).collect();
        let bases = if by_exposure { &exposures } else { premiums.as_ref()? };
        let yearly_costs: Vec<Figure> =
            losses.iter().zip(bases).map(|(losses, base)| rounding.of(*losses / *base, format)).collect();
        let cost = weights
            .as_ref()
            .map_or_else(|| average(&losses, bases, None), |it| series(&yearly_costs).weighted_by(series(it)));
        let cost = rounding.of(cost, format);
        let of_years =
            premiums.as_ref().filter(|_| uses_exposures).map(|it| average(it, &exposures, weights.as_deref()));
        let average_premium = coverage.current_average_premium.or(of_years.map(|it| rounding.of(it, CENTS)));

        let permissible = rate_level::variable_permissible_ratio(expenses.variable, expenses.profit);
        if permissible.value() <= 0.0 || (expenses.fixed.is_some() && expenses.fixed_per_exposure.is_some()) {
            let hint = "keep `variable` and `profit` under 100% together, and give fixed expenses only one way";
            return reader.fail(Diagnostic::error("these expenses cannot be used").at(&expenses.place).hint(hint));
        }
        let mut as_cost =
            |share: Option<Figure>, amount: Option<Figure>| match (by_exposure, share, amount, average_premium) {
                (true, _, Some(cost), _) | (false, Some(cost), ..) => Some(cost),
                (true, Some(share), _, Some(premium)) => Some(rounding.of(share * premium, format)),
                (false, _, Some(amount), Some(premium)) => Some(rounding.of(amount / premium, format)),
                (_, None, None, _) => Some(0.0.into()),
                _ => {
                    let error =
                        Diagnostic::error("this is a share of premium, and the coverage has none").at(&share?.place());
                    reader.fail(error.hint("give it for each exposure"))
                }
            };
        let fixed = as_cost(expenses.fixed, expenses.fixed_per_exposure)?;
        let reinsurance = optional(&coverage.reinsurance, |it| as_cost(it.share, it.per_exposure))?;
        let per_exposure = coverage.loss_loads.iter().flatten().filter(|load| load.per_exposure.is_some());
        let loads = per_exposure.map(|input| Some(Load { input, cost: as_cost(None, input.per_exposure)? }));
        let loads: Vec<Load> = loads.collect::<Option<_>>()?;

        let weighing = optional(&coverage.credibility, |input| Weighing::new(input, &experience, reader))?;
        let weighed_cost = weighing.as_ref().and_then(|weighing| match weighing.against {
            Against::PurePremium(complement) => {
                Some(rounding.of(weigh(weighing.credibility, cost, complement), format))
            }
            Against::Change(_) => None,
        });
        let added = loads.iter().map(|load| load.cost).chain(reinsurance);
        let loaded = added.fold(weighed_cost.unwrap_or(cost), |sum, cost| sum + cost);
        let needed = by_exposure.then(|| rounding.of(rate_level::average_premium(loaded, fixed, permissible), CENTS));
        let from_experience = match needed {
            Some(needed) => average_premium.map(|current| (needed / current - 1.0).round(3)),
            None => Some(rate_level::change_by_loss_ratio(loaded, fixed, permissible).round(3)),
        };
        let change = from_experience.map(|from_experience| {
            let indicated = match &weighing {
                Some(Weighing { credibility, against: Against::Change(complement), .. }) => {
                    weigh(*credibility, from_experience, complement.change).round(3)
                }
                _ => from_experience,
            };
            Change { from_experience, indicated, selected: coverage.selected_change.unwrap_or(indicated) }
        });
        if let (None, Some(selected)) = (change, coverage.selected_change) {
            let error = Diagnostic::error("a coverage with no premium has no change to select").at(&selected.place());
            return reader.fail(error.hint("give `current_average_premium`, or select under `base_rates`"));
        }
        let has_weights = weights.is_some();
        Some(Self {
            experience,
            yearly_costs,
            cost,
            has_weights,
            weighed_cost,
            loads,
            reinsurance,
            fixed,
            permissible,
            average_premium,
            needed,
            weighing,
            change,
        })
    }

    /// The selected change against the indicated one.
    pub fn evidence(&self) -> Option<Evidence> {
        let coverage = self.experience.coverage;
        let Change { indicated, selected, .. } = self.change?;
        Some(Evidence::selection(
            format!("the change for \"{}\"", coverage.name),
            &coverage.place,
            indicated.shown(Format::CHANGE),
            selected.in_full(Format::CHANGE),
            coverage.reason.as_ref(),
        ))
    }

    /// The latest year's premium at current rates.
    pub fn latest_premium(&self) -> Option<Figure> {
        let latest = self.experience.years.last()?;
        let from_average = || Some((self.average_premium? * latest.input.exposures?).round(0));
        latest.premium.as_ref().map(|premium| premium.on_level).or_else(from_average)
    }
}
