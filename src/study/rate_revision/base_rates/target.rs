//! What the base rates are to bring in.

use crate::diagnostic::{Diagnostic, Place};
use crate::figure::{Figure, Series};
use crate::input::{Keyed, Many, Name, Places, Positive, Rate, Reader, Why, every, record};
use crate::manual::base_rates::BaseRates;
use crate::manual::edition::Edition;
use crate::study::own_experience::{IndicationInputs, Outcome, Overall};

record! {
    pub struct BaseRateInputs {
        /// The tables or constants that hold them, if not those that the steps start with. `TABLE.COLUMN` names one column.
        table: Many<Name>,
        /// The overall change to reach, if not the indication's.
        selected_change: Option<Rate>,
        /// Or a change for each coverage. Any other has none.
        coverages: Option<Keyed<Rate>>,
        /// Or the average premium to reach.
        average_premium: Option<Positive>,
        /// The column of the book whose sum an average premium is over, if not the count of policies.
        exposure: Option<Name>,
        /// Why the selection is not what is indicated.
        reason: Option<Why>,
        /// The decimal places of a base rate, if not those that they are written with.
        places: Option<Places>,
    }
}

/// What some premium is to come to.
#[derive(Clone, Copy)]
pub enum Aim {
    Change(Figure),
    Average(Figure),
}

/// The aim of some coverages.
pub struct Part {
    pub key: String,
    pub name: String,
    pub coverages: Vec<usize>,
    pub aim: Aim,
}

/// The aim of the whole book, and of any parts that have their own.
pub struct Target<'a> {
    pub inputs: &'a BaseRateInputs,
    /// Where parts have changes of their own, this is only near the overall one, which the book's premium weighs.
    pub overall: Aim,
    /// They have every coverage once, or there are none.
    pub parts: Vec<Part>,
    pub is_the_indications: bool,
    pub indicated_average: Option<Figure>,
}

impl Aim {
    /// The premium that it calls for, unless it is a change from none.
    pub fn premium(self, current: Option<Figure>, exposures: Figure) -> Option<Figure> {
        match self {
            Self::Change(change) => Some(current? * (1.0 + change)),
            Self::Average(average) => Some(average * exposures),
        }
    }
}

impl BaseRateInputs {
    /// Those of a filing that says nothing of them, and so takes its indication's selections.
    pub fn usual(place: &Place) -> Self {
        Self {
            table: Vec::new(),
            selected_change: None,
            coverages: None,
            average_premium: None,
            exposure: None,
            reason: None,
            places: None,
            place: place.clone(),
        }
    }

    /// Whether it says itself what to reach.
    pub fn has_target(&self) -> bool {
        self.selected_change.or(self.average_premium).is_some() || self.coverages.is_some()
    }

    /// The base rates that it means.
    pub fn bases(&self, edition: &Edition, reader: &mut Reader) -> Option<BaseRates> {
        let bases = edition.base_rates(&self.table, &self.place, reader)?;
        Some(BaseRates { places: self.places.unwrap_or(bases.places), ..bases })
    }
}

fn of_indication(
    inputs: &IndicationInputs,
    overall: &Overall,
    edition: &Edition,
    reader: &mut Reader,
) -> Option<Vec<Part>> {
    every(inputs.coverages.iter().zip(&overall.coverages).map(|(coverage, indication)| {
        let aim = indication.change.map(|it| Aim::Change(it.selected)).or(indication.needed.map(Aim::Average))?;
        let coverages = inputs.covered(coverage, edition, reader)?;
        Some(Part { key: coverage.key.to_string(), name: coverage.name.clone(), coverages, aim })
    }))
}

fn part(edition: &Edition, coverage: usize, change: Figure) -> Part {
    let Name { key, typed, .. } = &edition.coverages[coverage];
    Part {
        key: key.to_string(),
        name: edition.coverage_title(typed),
        coverages: vec![coverage],
        aim: Aim::Change(change),
    }
}

impl<'a> Target<'a> {
    /// What the inputs select, or else what the indication does.
    pub fn new(
        inputs: &'a BaseRateInputs,
        indication: Option<(&IndicationInputs, &Overall)>,
        edition: &Edition,
        reader: &mut Reader,
    ) -> Option<Self> {
        let fault = |message: &str, hint: &str| Diagnostic::error(message).at(&inputs.place).hint(hint);
        let outcome = indication.map(|(_, overall)| &overall.result);
        let indicated_average =
            if let Some(Outcome::AveragePremium(average)) = outcome { Some(*average) } else { None };
        let (overall, mut parts) = match (inputs.selected_change, inputs.average_premium, &inputs.coverages, indication)
        {
            (Some(change), None, None, _) => (Aim::Change(change), Vec::new()),
            (None, Some(average), None, _) => (Aim::Average(average), Vec::new()),
            (None, None, Some(changes), _) => {
                let parts = every(changes.iter().map(|change| {
                    let name = change.name();
                    let own = name.find("coverage of the manual", &edition.coverages, |it| &it.key, reader)?;
                    Some(part(edition, edition.coverages.element_offset(own)?, change.value))
                }))?;
                (Aim::Change(Series::of(changes, |change| change.value).average()), parts)
            }
            (None, None, None, Some((inputs, overall))) => {
                let aim =
                    indicated_average.map(Aim::Average).or(overall.change().map(|it| Aim::Change(it.selected)))?;
                (aim, of_indication(inputs, overall, edition, reader)?)
            }
            _ => {
                let hint = "give one of `selected_change`, `coverages` and `average_premium`, or an `indication`";
                return reader.fail(fault("it is not clear what the base rates are to bring in", hint));
            }
        };
        if parts.len() == 1 && parts[0].coverages.len() == edition.coverages.len() {
            parts.clear();
        }
        for coverage in 0..if parts.is_empty() { 0 } else { edition.coverages.len() } {
            let name = &edition.coverages[coverage].typed;
            match (parts.iter().filter(|part| part.coverages.contains(&coverage)).count(), overall) {
                (1, _) => {}
                (0, Aim::Change(_)) => parts.push(part(edition, coverage, 0.0.into())),
                _ => {
                    let message = format!("the coverage `{name}` must have one indication, and only one");
                    return reader.fail(fault(&message, "correct `covers`"));
                }
            }
        }
        Some(Self { inputs, overall, parts, is_the_indications: !inputs.has_target(), indicated_average })
    }

    /// The change that a cap on some coverage's relativities, or on those of them all, is to allow for.
    pub fn change(&self, coverage: Option<usize>) -> Option<Figure> {
        let own = self.parts.iter().find(|part| coverage.is_some_and(|coverage| part.coverages.contains(&coverage)));
        match own.map_or(self.overall, |part| part.aim) {
            Aim::Change(change) if own.is_some() || self.parts.is_empty() || self.is_the_indications => Some(change),
            _ => None,
        }
    }
}
