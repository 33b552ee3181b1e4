//! A coverage's indicated change, by the loss ratio or the pure premium method, weighed by credibility.

use super::experience::{Experience, Year, needs};
use super::inputs::{Approach, Complement, Credibility, ExperienceYear, Trend};
use crate::actuarial::credibility::weigh;
use crate::actuarial::rate_level;
use crate::diagnostic::Diagnostic;
use crate::draft::evidence::Evidence;
use crate::draft::validate;
use crate::figure::{Figure, Format, Series};
use crate::input::Reader;

/// A coverage's figures, from its projected experience to its selected change.
pub struct Indication<'a> {
    pub experience: Experience<'a>,
    /// Each year's loss ratio or pure premium.
    pub yearly_costs: Vec<Figure>,
    /// Their average.
    pub cost: Figure,
    pub has_weights: bool,
    /// Present under the pure premium method.
    pub average_premiums: Option<AveragePremiums>,
    /// Fixed expenses, in the same terms as the cost.
    pub fixed: Figure,
    pub permissible: Figure,
    pub from_experience: Figure,
    pub weighing: Option<Weighing<'a>>,
    pub indicated: Figure,
    pub selected: Figure,
}

/// The average premium at current rates, and that which the costs call for.
#[derive(Clone, Copy)]
pub struct AveragePremiums {
    pub current: Figure,
    pub needed: Figure,
}

/// How far the experience is believed, and what it is weighed against.
pub struct Weighing<'a> {
    pub input: &'a Credibility,
    pub claims: Figure,
    pub credibility: Figure,
    pub complement: ComplementChange,
}

/// The change that takes the weight which the experience does not.
pub struct ComplementChange {
    pub change: Figure,
    /// For trended present rates, the years since the last revision.
    pub years: Option<Figure>,
    /// And the part of its indication that it left undone.
    pub residual: Option<Figure>,
}

/// A column of the experience that `user` needs for every year.
fn column(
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

/// The average ratio of some amounts to their bases: with the years' weights, or else all years together.
fn average(amounts: &[Figure], bases: &[Figure], weights: Option<&[Figure]>) -> Figure {
    let series = |figures: &[Figure]| Series::from_iter(figures.iter().copied());
    match weights {
        Some(weights) => (series(amounts) / series(bases)).weighted_by(series(weights)),
        None => series(amounts).sum() / series(bases).sum(),
    }
}

impl<'a> Indication<'a> {
    /// Sets the projected losses and the expenses against the projected premium.
    pub fn new(experience: Experience<'a>, reader: &mut Reader) -> Option<Self> {
        let coverage = &experience.coverage.value;
        let years = &experience.years;
        let expenses = &coverage.expenses;
        let by_exposure = coverage.method == Some(Approach::PurePremium);
        let exposures = match by_exposure || expenses.fixed_per_exposure.is_some() {
            true => column(years, |year| year.exposures, "exposures", "an amount for each exposure", reader)?,
            false => Vec::new(),
        };
        let weights = weights(years, reader)?;
        let premiums: Vec<Figure> = years.iter().map(|year| year.premium).collect();
        let losses: Vec<Figure> = years.iter().map(|year| year.losses).collect();
        let bases = if by_exposure { &exposures } else { &premiums };
        let cost = average(&losses, bases, weights.as_deref());
        let average_premium = || average(&premiums, &exposures, weights.as_deref());

        let permissible = rate_level::variable_permissible_ratio(expenses.variable, expenses.profit);
        if permissible.value() <= 0.0 || (expenses.fixed.is_some() && expenses.fixed_per_exposure.is_some()) {
            let hint = "keep `variable` and `profit` under 100% together, and give fixed expenses only one way";
            return reader.fail(Diagnostic::error("these expenses cannot be used").at(&expenses.place).hint(hint));
        }
        let current = by_exposure.then(average_premium);
        let fixed = match current {
            Some(current) => expenses.fixed_per_exposure.or(expenses.fixed.map(|share| share * current)),
            None => expenses.fixed.or(expenses.fixed_per_exposure.map(|amount| amount / average_premium())),
        };
        let fixed = fixed.unwrap_or_else(|| 0.0.into());
        let average_premiums = current
            .map(|current| AveragePremiums { current, needed: rate_level::average_premium(cost, fixed, permissible) });
        let from_experience = match average_premiums {
            Some(AveragePremiums { current, needed }) => (needed / current - 1.0).round(3),
            None => rate_level::change_by_loss_ratio(cost, fixed, permissible).round(3),
        };

        let weighing = match &coverage.credibility {
            Some(input) => Some(Weighing::new(input, &experience, reader)?),
            None => None,
        };
        let indicated = match &weighing {
            Some(weighing) => weigh(weighing.credibility, from_experience, weighing.complement.change).round(3),
            None => from_experience,
        };
        Some(Self {
            yearly_costs: losses.iter().zip(bases).map(|(losses, base)| *losses / *base).collect(),
            cost,
            has_weights: weights.is_some(),
            average_premiums,
            fixed,
            permissible,
            from_experience,
            weighing,
            indicated,
            selected: coverage.selected_change.unwrap_or(indicated),
            experience,
        })
    }

    /// The selected change against the indicated one.
    pub fn evidence(&self) -> Evidence {
        let coverage = self.experience.coverage;
        Evidence::selection(
            format!("the change for \"{}\"", coverage.name),
            &coverage.place,
            self.indicated.shown(Format::CHANGE),
            self.selected.in_full(Format::CHANGE),
            coverage.reason.as_ref(),
        )
    }
}

impl<'a> Weighing<'a> {
    fn new(input: &'a Credibility, experience: &Experience, reader: &mut Reader) -> Option<Self> {
        let claims = column(&experience.years, |year| year.claims, "claims", "credibility", reader)?;
        let claims = Series::from_iter(claims).sum();
        let credibility = rate_level::credibility(claims, input.full_standard);
        Some(Self { input, claims, credibility, complement: complement(input, experience, reader)? })
    }
}

fn complement(input: &Credibility, experience: &Experience, reader: &mut Reader) -> Option<ComplementChange> {
    let given = |change: Figure| Some(ComplementChange { change, years: None, residual: None });
    let coverage = experience.coverage;
    let hint = match (input.complement, input.benchmark_change, experience.levels.last()) {
        (Complement::NoChange, None, _) => return given(0.0.into()),
        (Complement::Benchmark, Some(change), _) if input.benchmark.is_some() => return given(change),
        (Complement::TrendedPresentRates, None, Some(last)) => {
            let undone = input.prior_indicated_change.map(|indicated| (1.0 + indicated) / (1.0 + last.input.change));
            let years = last.input.effective_date.years_until(experience.future.effective_date);
            let premium_trend = coverage.premium_trend.as_ref().and_then(Trend::prospective);
            let change = rate_level::trended_present_rates(
                undone.unwrap_or_else(|| 1.0.into()),
                coverage.loss_trend.prospective()?,
                premium_trend.unwrap_or_else(|| 0.0.into()),
                years,
            );
            let residual = undone.map(|factor| factor - 1.0);
            return Some(ComplementChange { change: change.round(3), years: Some(years), residual });
        }
        (Complement::TrendedPresentRates, None, None) => {
            "give the last revision in `rate_changes`, from which the rates are trended"
        }
        _ => "give `benchmark` and `benchmark_change` with the complement `benchmark`, and with no other",
    };
    reader.fail(Diagnostic::error("the complement of credibility cannot be worked out").at(&input.place).hint(hint))
}
