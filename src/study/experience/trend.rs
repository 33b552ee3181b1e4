//! The loss trends that are computed: from claim costs, and from price indices.

use super::indication::Trends;
use super::trend_inputs::{Blend, ClaimCosts, FittedTrend, Indices, TrendStudies};
use super::{credibility as tables, trend_examples, trend_support};
use crate::actuarial::{credibility, trend};
use crate::diagnostic::{Diagnostic, Place};
use crate::document::{Fact, Facts, Table, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::draft::validate;
use crate::figure::{Figure, Format};
use crate::input::{Key, Named, Reader, every, optional};
use crate::study::fits::{Extras, Fits};

const WITH_CURVES: Extras = Extras { fitted: true, r_squared: false };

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
        let annual: Figure = trend::combined(severity, frequency);
        Self {
            severity: Some(severity),
            frequency: Some(frequency),
            ..Self::selected(input.key.clone(), title.to_owned(), &input.place, annual)
        }
    }
}

/// Works out every trend and adds the exhibits.
pub fn study(
    input: &TrendStudies,
    prefix: &str,
    state: &str,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<(Trends, Facts)> {
    let mut trends: Trends = Trends::default();
    let claim_costs =
        optional(&input.claim_costs, |study| claim_costs(study, prefix, state, &mut trends.losses, work, reader));
    let indices = optional(&input.indices, |study| {
        claim_costs.as_ref().and_then(|_| indices(study, prefix, &mut trends.losses, work, reader))
    });
    let frequencies =
        every(input.frequencies.iter().flatten().map(|study| trend_support::frequencies(study, prefix, work, reader)));
    let deductibles = every(
        input
            .deductibles
            .iter()
            .flatten()
            .map(|study| trend_support::deductibles(study, prefix, &mut trends.losses, work, reader)),
    );
    let ocn =
        every(input.ocn.iter().flatten().map(|study| trend_support::ocn(study, prefix, &mut trends.ocn, work, reader)));
    let price_index = optional(&input.price_index, |study| {
        study.present(&format!("{prefix}price-index"), Extras { fitted: true, r_squared: true }, work, reader)
    });
    validate::distinct(trends.losses.iter().map(|trend| (&trend.key, &trend.place)), reader)?;
    let summary = |id: &str, trends: &[Trend]| {
        let table =
            Table::of(format!("{prefix}{id}"), trends, |trend| &trend.key)
                .column("coverage", "Coverage", |trend| &trend.title);
        table.column("annual", "Annual trend", |trend| trend.annual.in_full(Format::CHANGE)).build().carried()
    };
    let facts: Facts = facts! {
        claim_costs: claim_costs?,
        indices: indices?,
        frequencies: frequencies?,
        deductibles: deductibles?,
        ocn: ocn?,
        price_index: price_index?,
        note: input.note.as_ref(),
        examples: input.examples.as_ref().map(|examples| trend_examples::present(examples, prefix, work)),
        summary: work.table(summary("trends", &trends.losses)),
        ocn_summary: work.table(summary("ocn-trends", &trends.ocn)),
    };
    Some((trends, facts))
}

fn fitted(
    input: &Named<FittedTrend>,
    multistate: &Fits,
    state: Option<&Fits>,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Trend> {
    let multistate: Figure = multistate.change(&input.name(), reader)?;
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
    let severity: Figure = input.selected_severity.unwrap_or(indicated);
    let subject: String = format!("the claim cost trend for \"{}\"", input.typed);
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

fn claim_costs(
    input: &ClaimCosts,
    prefix: &str,
    state_name: &str,
    trends: &mut Vec<Trend>,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Facts> {
    let multistate: Fits = Fits::new(&input.multistate, &[input.points], reader)?;
    let state: Option<Fits> = optional(&input.state, |data| Fits::new(data, &[input.points], reader))?;
    if let Some((_, data)) = state.iter().zip(&input.state).find(|(state, _)| state.dates() != multistate.dates()) {
        return reader.fail(
            Diagnostic::error("the state's claim costs and the multistate ones have different dates")
                .at(&data.place)
                .hint("give both the same rows"),
        );
    }
    let own: Vec<Trend> =
        every(input.trends.iter().map(|trend| fitted(trend, &multistate, state.as_ref(), work, reader)))?;
    let id: String = format!("{prefix}claim-costs");
    let claims =
        |trend: &Trend| input.trends.iter().find(|input| input.key == trend.key).and_then(|input| input.state_claims);
    let selections: Table = Table::of(format!("{id}-trends"), &own, |trend| &trend.key)
        .column("item", "Annual change", |trend| &trend.title)
        .each(&state, |table, _| {
            table.figures("state", format!("Claim costs in {state_name}"), Format::PERCENT, |trend| trend.state)
        })
        .figures("multistate", "Multistate claim costs", Format::PERCENT, |trend| trend.multistate)
        .each(&state, |table, _| {
            table.figures("claims", "The state's claims", Format::WHOLE, claims).figures(
                "credibility",
                "The state's credibility",
                Format::Number(2),
                |trend| trend.credibility,
            )
        })
        .column("severity", "Claim costs as used", |trend| trend.severity.map(|it| it.in_full(Format::PERCENT)))
        .note("severity")
        .column("frequency", "Selected frequency", |trend| trend.frequency.map(|it| it.in_full(Format::PERCENT)))
        .figures("annual", "Loss trend", Format::PERCENT, |trend| trend.annual)
        .formula("[1 + {severity}] \u{d7} [1 + {frequency}] - 1")
        .build()
        .transposed()
        .ending_in_total();
    let all: Fits = match state {
        None => multistate,
        Some(state) => {
            Fits([state.grouped(state_name, "state").0, multistate.grouped("Multistate", "multistate").0].concat())
        }
    };
    let reasons = input.trends.iter().map(|trend| {
        facts! {
            title: &trend.typed,
            frequency: trend.selected_frequency.in_full(Format::PERCENT),
            severity: trend.selected_severity.map(|it| it.in_full(Format::PERCENT)),
            reason: trend.reason.as_ref(),
        }
    });
    trends.extend(own);
    Some(facts! {
        points: input.points,
        through: all.dates().last().copied(),
        weighs_state: input.state.is_some(),
        trends: Fact::list(reasons),
        table: work.table(all.table(&id, WITH_CURVES)),
        selections: work.table(selections),
        charts: all.add_charts(&id, "Average claim cost", work),
        credibility: tables::for_trend(&input.trends, prefix, work),
    })
}

/// An index or a blend, with its annual change.
struct Change {
    key: Key,
    title: String,
    change: Figure,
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

fn indices(
    input: &Indices,
    prefix: &str,
    trends: &mut Vec<Trend>,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Facts> {
    let fits: Fits = Fits::new(&input.data, &[input.points], reader)?;
    let index = |name: &crate::input::Name| {
        Some(Change { key: name.key.clone(), title: name.typed.clone(), change: fits.change(name, reader)? })
    };
    let mut changes: Vec<Change> = every(input.data.columns.iter().map(index))?;
    validate::distinct(
        input
            .data
            .columns
            .iter()
            .map(|name| (&name.key, &name.place))
            .chain(input.blends.iter().map(|blend| (&blend.key, &blend.place))),
        reader,
    )?;
    let mut own: Vec<Trend> = Vec::new();
    for input in &input.blends {
        let change: Figure = blend(input, &changes, reader)?;
        changes.push(Change { key: input.key.clone(), title: input.title.clone(), change });
        if let Some(name) = &input.frequency_of {
            own.push(Trend::of(
                input,
                &input.title,
                change,
                name.find("fitted trend", trends, |trend| &trend.key, reader)?.frequency?,
            ));
        }
    }
    let id: String = format!("{prefix}indices");
    let blends: Table = Table::of(format!("{id}-blends"), &changes, |change| &change.key)
        .column("index", "Index or blend", |change| &change.title)
        .figures("change", "Annual change", Format::PERCENT, |change| change.change)
        .group("Its weight in", |table| {
            table.each(&input.blends, |table, blend| {
                let weight = |change: &Change| {
                    blend
                        .weights
                        .iter()
                        .find(|weight| weight.key == change.key)
                        .map(|weight| weight.value.in_full(Format::Number(2)))
                };
                table.column(&format!("in-{}", blend.key), &blend.title, weight)
            })
        })
        .build();
    let selections: Table = Table::of(format!("{id}-trends"), &own, |trend| &trend.key)
        .column("coverage", "Coverage", |trend| &trend.title)
        .figures("severity", "Claim costs", Format::PERCENT, |trend| trend.severity)
        .carried()
        .figures("frequency", "Frequency", Format::PERCENT, |trend| trend.frequency)
        .carried()
        .figures("annual", "Loss trend", Format::PERCENT, |trend| trend.annual)
        .formula("[1 + {severity}] \u{d7} [1 + {frequency}] - 1")
        .build();
    let titles: Fact = Fact::list(own.iter().map(|trend| &trend.title));
    trends.extend(own);
    Some(facts! {
        source: &input.source,
        coverages: titles,
        table: work.table(fits.table(&id, WITH_CURVES)),
        blends: work.table(blends),
        selections: work.table(selections),
    })
}
