//! The loss trends that are computed: from claim costs, and from price indices.

use super::credibility::Bands;
use super::indication::Trends;
use super::trend_examples::WorkedExamples;
use super::trend_inputs::{Blend, ClaimCosts, FittedTrend, Indices, TrendStudies};
use super::trend_support::{DeductibleTrend, FrequencyStudy, OcnTrends};
use crate::actuarial::{credibility, trend};
use crate::diagnostic::{Diagnostic, Place};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::draft::validate;
use crate::figure::{Figure, Format};
use crate::input::{Key, Name, Named, Reader, every, optional};
use crate::study::fits::{Fits, FittedStudy};

/// An annual trend that a coverage can take.
#[derive(Clone)]
pub struct Trend {
    pub key: Key,
    pub title: String,
    pub place: Place,
    /// The fitted changes in claim costs, where there are any.
    pub multistate: Option<Figure>,
    pub state: Option<Figure>,
    pub credibility: Option<Figure>,
    /// Absent for a trend in original cost new, as is the frequency.
    pub severity: Option<Figure>,
    pub frequency: Option<Figure>,
    pub annual: Figure,
}

impl Trend {
    pub(super) fn selected(key: Key, title: String, place: &Place, annual: Figure) -> Self {
        Self {
            key,
            title,
            place: place.clone(),
            multistate: None,
            state: None,
            credibility: None,
            severity: None,
            frequency: None,
            annual,
        }
    }

    pub(super) fn of<T>(input: &Named<T>, title: &str, severity: Figure, frequency: Figure) -> Self {
        let annual = trend::combined(severity, frequency);
        Self {
            severity: Some(severity),
            frequency: Some(frequency),
            ..Self::selected(input.key.clone(), title.to_owned(), &input.place, annual)
        }
    }
}

/// Every study of trend in a review.
pub struct TrendReview<'a> {
    pub claim_costs: Option<ClaimCostTrends<'a>>,
    pub indices: Option<IndexTrends<'a>>,
    pub frequencies: Vec<FrequencyStudy<'a>>,
    pub deductibles: Vec<DeductibleTrend<'a>>,
    pub ocn: Vec<OcnTrends<'a>>,
    pub price_index: Option<FittedStudy<'a>>,
    pub examples: Option<WorkedExamples<'a>>,
}

impl<'a> TrendReview<'a> {
    /// Works out every study, and adds the trends that they give to `trends`.
    pub fn new(input: &'a TrendStudies, trends: &mut Trends, work: &mut Work, reader: &mut Reader) -> Option<Self> {
        let Trends { losses, ocn } = trends;
        let claim_costs = optional(&input.claim_costs, |study| ClaimCostTrends::new(study, work, reader));
        losses.extend(claim_costs.iter().flatten().flat_map(|study| &study.trends).cloned());
        let indices = optional(&input.indices, |study| {
            claim_costs.as_ref().and_then(|_| IndexTrends::new(study, losses, reader))
        });
        losses.extend(indices.iter().flatten().flat_map(|study| &study.trends).cloned());
        let frequencies = every(input.frequencies.iter().flatten().map(|study| FrequencyStudy::new(study, reader)));
        let deductibles = every(input.deductibles.iter().flatten().map(|it| DeductibleTrend::new(it, work, reader)));
        losses.extend(deductibles.iter().flatten().map(|study| study.trend.clone()));
        let ocn_studies = every(input.ocn.iter().flatten().map(|study| OcnTrends::new(study, work, reader)));
        ocn.extend(ocn_studies.iter().flatten().flat_map(|study| &study.trends).cloned());
        let price_index = optional(&input.price_index, |study| study.fit(reader));
        validate::distinct(losses.iter().map(|trend| (&trend.key, &trend.place)), reader)?;
        Some(Self {
            claim_costs: claim_costs?,
            indices: indices?,
            frequencies: frequencies?,
            deductibles: deductibles?,
            ocn: ocn_studies?,
            price_index: price_index?,
            examples: input.examples.as_ref().map(WorkedExamples::new),
        })
    }
}

fn fitted(
    input: &Named<FittedTrend>,
    multistate: &Fits,
    state: Option<&Fits>,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Trend> {
    let multistate = multistate.change(&input.name(), reader)?;
    let (mut indicated, mut own, mut weight): (Figure, Option<Figure>, Option<Figure>) = (multistate, None, None);
    if let Some(state) = state {
        let (Some(claims), Some(k)) = (input.state_claims, input.k) else {
            return reader.fail(
                Diagnostic::error("the state's trend cannot be given its credibility")
                    .at(&input.place)
                    .hint("add `state_claims` and `k` here"),
            );
        };
        let (change, credibility): (Figure, Figure) =
            (state.change(&input.name(), reader)?, credibility::for_trend(claims, k));
        (indicated, own, weight) =
            (credibility::weigh(credibility, change, multistate).round(3), Some(change), Some(credibility));
    }
    let severity = input.selected_severity.unwrap_or(indicated);
    let subject = format!("the claim cost trend for \"{}\"", input.typed);
    work.evidence.push(Evidence::selection(
        subject,
        &input.place,
        indicated.shown(Format::PERCENT),
        severity.shown(Format::PERCENT),
        input.reason.as_ref(),
    ));
    Some(Trend {
        multistate: Some(multistate),
        state: own,
        credibility: weight,
        ..Trend::of(input, &input.typed, severity, input.selected_frequency)
    })
}

/// The trends that are fitted to claim costs.
pub struct ClaimCostTrends<'a> {
    pub input: &'a ClaimCosts,
    pub multistate: Fits,
    pub state: Option<Fits>,
    pub trends: Vec<Trend>,
    pub credibility: Vec<Bands<'a>>,
}

impl<'a> ClaimCostTrends<'a> {
    fn new(input: &'a ClaimCosts, work: &mut Work, reader: &mut Reader) -> Option<Self> {
        let multistate = Fits::new(&input.multistate, &[input.points], reader)?;
        let state = optional(&input.state, |data| Fits::new(data, &[input.points], reader))?;
        if let Some((_, data)) = state.iter().zip(&input.state).find(|(state, _)| state.dates() != multistate.dates()) {
            return reader.fail(
                Diagnostic::error("the state's claim costs and the multistate ones have different dates")
                    .at(&data.place)
                    .hint("give both the same rows"),
            );
        }
        let trends = every(input.trends.iter().map(|trend| fitted(trend, &multistate, state.as_ref(), work, reader)))?;
        let credibility = input.trends.iter().filter_map(Bands::of_trend).collect();
        Some(Self { input, multistate, state, trends, credibility })
    }
}

/// An index or a blend, with its annual change.
pub struct Change {
    pub key: Key,
    pub title: String,
    pub change: Figure,
}

fn blend(input: &Named<Blend>, known: &[Change], reader: &mut Reader) -> Option<Figure> {
    validate::weights_add_up(
        input.weights.iter().map(|weight| weight.value),
        0.0,
        &format!("\"{}\"", input.title),
        reader,
    );
    let part = |weight: &Named<Figure>| {
        Some(weight.value * weight.name().find("index or earlier blend", known, |known| &known.key, reader)?.change)
    };
    Some(every(input.weights.iter().map(part))?.into_iter().sum::<Figure>().round(3))
}

/// The trends that follow blends of price indices.
pub struct IndexTrends<'a> {
    pub input: &'a Indices,
    pub fits: Fits,
    pub changes: Vec<Change>,
    pub trends: Vec<Trend>,
}

impl<'a> IndexTrends<'a> {
    /// A blend takes its frequency from one of the `fitted` trends.
    fn new(input: &'a Indices, fitted: &[Trend], reader: &mut Reader) -> Option<Self> {
        let fits = Fits::new(&input.data, &[input.points], reader)?;
        let index = |name: &Name| {
            Some(Change { key: name.key.clone(), title: name.typed.clone(), change: fits.change(name, reader)? })
        };
        let mut changes = every(input.data.columns.iter().map(index))?;
        let names = input.data.columns.iter().map(|name| (&name.key, &name.place));
        validate::distinct(names.chain(input.blends.iter().map(|blend| (&blend.key, &blend.place))), reader)?;
        let mut trends = Vec::new();
        for input in &input.blends {
            let change = blend(input, &changes, reader)?;
            changes.push(Change { key: input.key.clone(), title: input.title.clone(), change });
            if let Some(name) = &input.frequency_of {
                let frequency = name.find("fitted trend", fitted, |trend| &trend.key, reader)?.frequency?;
                trends.push(Trend::of(input, &input.title, change, frequency));
            }
        }
        Some(Self { input, fits, changes, trends })
    }
}
