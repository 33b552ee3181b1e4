//! Each coverage's change, shared among the territories.

use super::inputs::{LossCostReview, TerritoryExperience, TerritoryStudy};
use crate::actuarial::territory::{self, Caps};
use crate::actuarial::{credibility, indication};
use crate::diagnostic::Diagnostic;
use crate::draft::evidence::{Evidence, Matter};
use crate::draft::validate::{self, Heading};
use crate::figure::{Figure, Format, Series, about};
use crate::input::{Named, Reader, every};
use crate::manual::loss_cost_pages::Base;
use crate::manual::places::{self, Rounded};
use crate::manual::revision::Revision;
use crate::manual::territories::Territories;
use crate::study::experience::{Indication, Review};

/// Stand-ins for a cap that is not set, which no territory can meet.
const NO_CAPS: [f64; 2] = [0.001, 1000.0];

/// One coverage's loss costs by territory.
pub struct Distribution<'a> {
    pub input: &'a Named<TerritoryStudy>,
    pub indication: &'a Indication<'a>,
    pub rows: Vec<Row<'a>>,
    /// Exposure times underlying loss cost.
    weights: Series,
    pub state: Statewide,
    /// The statewide change that the indicated loss costs average to.
    pub keyed_to: Figure,
    /// The decimal places of a loss cost.
    pub places: u8,
}

/// One territory, from its experience to its revised loss cost.
pub struct Row<'a> {
    pub experience: &'a TerritoryExperience,
    pub ratio: Figure,
    pub credibility: Figure,
    pub formula_ratio: Figure,
    pub index: Figure,
    pub indicated: Figure,
    pub loss_cost: Revision,
    pub change: Figure,
}

/// The totals and averages over the territories.
pub struct Statewide {
    pub exposure: Figure,
    pub claims: Figure,
    pub underlying_loss_cost: Figure,
    pub experience_loss_cost: Figure,
    pub ratio: Figure,
    pub formula_ratio: Figure,
}

/// One coverage's base loss costs, however they were reached.
pub struct CoverageBases<'a> {
    pub indication: &'a Indication<'a>,
    /// One for each current territory.
    pub in_force: Vec<Figure>,
    /// One for each revised territory.
    pub loss_costs: Vec<Revision>,
}

/// The base loss costs of every coverage, and the exhibits of those that have experience.
pub struct Distributed<'a> {
    pub distributions: Vec<Distribution<'a>>,
    pub bases: Vec<CoverageBases<'a>>,
    pub places: u8,
}

/// Shares each coverage's change among its territories. With no experience, each gets the same.
pub fn distribute<'a>(
    inputs: &'a LossCostReview,
    review: &'a Review<'a>,
    territories: &Territories,
    places: u8,
    reader: &mut Reader,
) -> Option<Distributed<'a>> {
    let mut indications = every(inputs.territories.iter().map(|study| review.indication(&study.name(), reader)))?;
    for indication in &review.indications {
        let coverage = indication.coverage;
        let error = |fault: &str| Diagnostic::error(format!("`{}` has {fault}", coverage.key)).at(&coverage.place);
        match (inputs.territories.iter().any(|study| study.key == coverage.key), indication.has_experience()) {
            (false, true) => {
                return reader.fail(error("no experience by territory").hint("add it under `territories`"));
            }
            (true, false) => return reader.fail(error("no experience to share").hint("take it out of `territories`")),
            (false, false) => indications.push(indication),
            (true, true) => {}
        }
    }
    let titles: Vec<String> = indications.iter().map(|indication| indication.coverage.title()).collect();
    let headings: Vec<Heading> = indications
        .iter()
        .zip(&titles)
        .map(|(indication, title)| Heading(vec![&indication.coverage.typed, title]))
        .collect();
    let columns = validate::columns(&inputs.current_loss_costs, &headings, "coverage", reader)?;
    let mut distributions = Vec::new();
    let bases = every(indications.into_iter().zip(columns).enumerate().map(|(position, (indication, column))| {
        about(indication.coverage.title(), || {
            let in_force: Vec<Figure> = inputs.current_loss_costs.rows.iter().map(|row| row.cells[column]).collect();
            let current = territories.changes.starting(&in_force, places);
            let Some(input) = inputs.territories.get(position) else {
                let revised = |current: Figure| match indication.is_unchanged() {
                    true => current,
                    false => territory::loss_cost(current, 1.0 + indication.filed, places),
                };
                let loss_costs = current.into_iter().map(|current| Revision { current, revised: revised(current) });
                return Some(CoverageBases { indication, in_force, loss_costs: loss_costs.collect() });
            };
            let experience = territories.align(&input.experience, |row| &row.territory, &input.place, reader)?;
            let rows = &distributions
                .push_mut(Distribution::new(input, indication, &experience, &current, places, reader)?)
                .rows;
            Some(CoverageBases { indication, in_force, loss_costs: rows.iter().map(|row| row.loss_cost).collect() })
        })
    }))?;
    Some(Distributed { distributions, bases, places })
}

impl CoverageBases<'_> {
    pub fn on_pages(&self, territories: &Territories) -> Base {
        let loss_costs = territories.on_pages(&self.in_force, self.loss_costs.iter().copied());
        Base { key: self.indication.coverage.key.clone(), loss_costs }
    }

    /// The changes for the risks of merged territories.
    pub fn evidence(&self, territories: &Territories) -> Vec<Evidence> {
        territories.swings_of_merged(&self.indication.coverage.title(), &self.in_force, &self.loss_costs)
    }
}

impl<'a> Distribution<'a> {
    fn new(
        input: &'a Named<TerritoryStudy>,
        indication: &'a Indication<'a>,
        experience: &[&'a TerritoryExperience],
        current: &[Figure],
        places: u8,
        reader: &mut Reader,
    ) -> Option<Self> {
        let weights = (Series::of(experience, |row| row.exposure)
            * Series::of(experience, |row| row.underlying_loss_cost))
        .called("aggregate loss cost by territory");
        let statewide = |ratios: &[Figure]| Series::of(ratios, |ratio| *ratio).weighted_by(weights).round(3);
        let ratios: Vec<Figure> = experience
            .iter()
            .map(|row| indication::experience_ratio(row.experience_loss_cost, row.underlying_loss_cost))
            .collect();
        let ratio = statewide(&ratios);
        let credibility = |row: &&TerritoryExperience| {
            indication
                .standard
                .map_or_else(|| 1.0.into(), |standard| credibility::square_root(row.claims, standard.full))
        };
        let credibilities: Vec<Figure> = experience.iter().map(credibility).collect();
        let formulas: Vec<Figure> = ratios
            .iter()
            .zip(&credibilities)
            .map(|(own, credibility)| territory::formula_ratio(*own, ratio, *credibility))
            .collect();
        let formula_ratio = statewide(&formulas);
        let keyed_to = if indication.is_unchanged() { indication.indicated } else { indication.filed };
        // With no loss anywhere, nothing tells the territories apart.
        let has_losses = formula_ratio.value() != 0.0;
        let index = |formula: &Figure| if has_losses { territory::index(*formula, formula_ratio) } else { 1.0.into() };
        let indices: Vec<Figure> = formulas.iter().map(index).collect();
        let factors: Vec<Figure> = indices.iter().map(|index| *index * (1.0 + keyed_to)).collect();
        let caps = if indication.is_unchanged() { None } else { caps(input, keyed_to, reader)? };
        let capped = caps.map(|caps| territory::capped_and_rebalanced(&factors, weights, caps, 1.0 + keyed_to));
        let row = |(at, experience): (usize, &&'a TerritoryExperience)| {
            let indicated = territory::loss_cost(current[at], factors[at], places);
            let revised = match &capped {
                _ if indication.is_unchanged() => current[at],
                Some(capped) => territory::loss_cost(current[at], capped[at], places),
                None => indicated,
            };
            let loss_cost = Revision { current: current[at], revised };
            Row {
                experience,
                ratio: ratios[at],
                credibility: credibilities[at],
                formula_ratio: formulas[at],
                index: indices[at],
                indicated,
                loss_cost,
                change: loss_cost.change(),
            }
        };
        let rows: Vec<Row> = experience.iter().enumerate().map(row).collect();
        let rounded = rows.iter().zip(capped.as_ref().unwrap_or(&factors)).filter(|_| !indication.is_unchanged());
        let rounded = rounded.map(|(row, factor)| Rounded {
            rate: row.loss_cost,
            exact: row.loss_cost.current.value() * factor.value(),
        });
        let fix = "type the current loss costs with more places";
        places::doubt_rounding(&indication.coverage.title(), rounded, &input.place, fix, reader);
        let exposures = Series::of(experience, |row| row.exposure);
        let state = Statewide {
            exposure: exposures.sum(),
            claims: Series::of(experience, |row| row.claims).sum(),
            underlying_loss_cost: Series::of(experience, |row| row.underlying_loss_cost).weighted_by(exposures),
            experience_loss_cost: Series::of(experience, |row| row.experience_loss_cost).weighted_by(exposures),
            ratio,
            formula_ratio,
        };
        Some(Self { input, indication, rows, weights, state, keyed_to, places })
    }

    /// The changes that `check` looks at, and how nearly they average to the filed one.
    pub fn evidence(&self) -> Vec<Evidence> {
        let title = self.indication.coverage.title();
        let achieved = Series::of(&self.rows, |row| row.change).weighted_by(self.weights);
        // Half a dollar in each territory, and half a point in the three-place ratios.
        let rounding =
            Series::of(&self.rows, |row| 0.5 / row.loss_cost.current).weighted_by(self.weights).value().min(0.005)
                + 0.002;
        let balance = Matter::Balance {
            target: self.indication.filed.shown(Format::CHANGE),
            achieved: achieved.shown(Format::CHANGE),
            rounding,
        };
        let swings = self.rows.iter().map(|row| {
            Evidence::swing(
                format!("{title} in territory {}", row.experience.territory.typed),
                &row.experience.place,
                row.change.shown(Format::CHANGE),
            )
        });
        swings.chain([Evidence::new(format!("the territories of {title}"), &self.input.place, balance)]).collect()
    }
}

fn caps(input: &TerritoryStudy, statewide: Figure, reader: &mut Reader) -> Option<Option<Caps>> {
    let too_low = input.highest_change.filter(|cap| cap.value() < statewide.shown(Format::CHANGE).displayed());
    if let Some(cap) =
        too_low.or(input.lowest_change.filter(|cap| cap.value() > statewide.shown(Format::CHANGE).displayed()))
    {
        let message = format!(
            "territories capped at {} cannot average {}",
            cap.in_full(Format::CHANGE),
            statewide.shown(Format::CHANGE)
        );
        return reader.fail(
            Diagnostic::error(message).at(&cap.place()).hint("widen the cap, or select another statewide change"),
        );
    }
    let factor = |cap: Option<Figure>, otherwise: f64| cap.map_or_else(|| otherwise.into(), |cap| 1.0 + cap);
    let caps =
        || Caps { lowest: factor(input.lowest_change, NO_CAPS[0]), highest: factor(input.highest_change, NO_CAPS[1]) };
    Some(input.highest_change.or(input.lowest_change).map(|_| caps()))
}
