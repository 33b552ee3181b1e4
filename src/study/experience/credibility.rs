//! The credibility tables and the flow chart of year weights, generated from the standards.

use super::inputs::{Credibility, Standard, Threshold};
use super::trend_inputs::FittedTrend;
use crate::actuarial::credibility::{STEPS, claims_for_square_root, claims_for_trend};
use crate::document::{Cell, Chart, Drawing, Facts, Flow, Line, Question, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::input::Named;

/// The claims at which each step of credibility starts, from the first step on.
struct Bands<'a> {
    key: &'a str,
    title: &'a str,
    starts: Vec<Figure>,
}

/// Which of a table's columns is looked up.
#[derive(PartialEq)]
enum Lookup {
    ClaimsForCredibility,
    CredibilityForClaims,
}

fn bands(id: String, columns: &[Bands], lookup: Lookup) -> Table {
    let steps: Vec<usize> = (0..=usize::from(STEPS)).collect();
    let credibility = |step: &usize| Format::Number(2).text(*step as f64 / f64::from(STEPS));
    Table::of(id, &steps, |step| step * 100 / usize::from(STEPS))
        .each((lookup == Lookup::ClaimsForCredibility).then_some(()), |table, ()| {
            table.column("credibility", "Credibility", credibility)
        })
        .each(columns, |table, Bands { key, title, starts }| {
            let from = |step: &usize| step.checked_sub(1).map_or_else(|| 0.0.into(), |before| starts[before]);
            let to = |step: &usize| {
                starts
                    .get(*step)
                    .map_or_else(|| Cell::from("and over"), |next| (*next - 1.0).shown(Format::WHOLE).into())
            };
            table.group(*title, |table| {
                table.figures(&format!("{key}-from"), "From", Format::WHOLE, from).column(
                    &format!("{key}-to"),
                    "To",
                    to,
                )
            })
        })
        .each((lookup == Lookup::CredibilityForClaims).then_some(()), |table, ()| {
            table.column("credibility", "Credibility", credibility)
        })
        .build()
}

/// The table of trend credibility, for the trends that have a constant.
pub fn for_trend(trends: &[Named<FittedTrend>], prefix: &str, work: &mut Work) -> Option<Facts> {
    let constants: Vec<(&Named<FittedTrend>, Figure)> =
        trends.iter().filter_map(|trend| Some((trend, trend.k?))).collect();
    let columns: Vec<Bands> = constants
        .iter()
        .map(|(trend, k)| Bands {
            key: &trend.key,
            title: &trend.typed,
            starts: (1..=STEPS).map(|step| claims_for_trend(step, *k)).collect(),
        })
        .collect();
    let constants: Vec<Facts> = constants
        .iter()
        .zip(&columns)
        .map(|((_, k), bands)| {
            facts! {
                key: bands.key,
                title: bands.title,
                k: k.shown(Format::WHOLE),
                full: bands.starts.last().map(|full| full.shown(Format::WHOLE)),
            }
        })
        .collect();
    (!columns.is_empty()).then(|| {
        facts! {
            constants: constants,
            table: work.table(bands(format!("{prefix}trend-credibility"), &columns, Lookup::CredibilityForClaims)),
        }
    })
}

fn weights(weights: &[Figure]) -> String {
    weights.iter().map(|weight| weight.in_full(Format::Percent(0)).to_string()).collect::<Vec<String>>().join(", ")
}

fn flow(input: &Credibility, id: String) -> Chart {
    let passes: &str = if input.threshold == Some(Threshold::Above) { "above" } else { "at or above" };
    let answer = |schedule: &[Figure]| {
        Line::from(format!("Use {} years. From the latest back, weigh them {}.", schedule.len(), weights(schedule)))
    };
    let question = |(schedule, threshold): (&Vec<Figure>, &str)| Question {
        asks: format!(
            "Is the average number of claims in the latest {} years {passes} the {threshold}?",
            schedule.len()
        )
        .into(),
        then: answer(schedule),
    };
    let schedules =
        [(&input.year_weights.full, "full standard"), (&input.year_weights.intermediate, "intermediate threshold")];
    let questions: Vec<Question> =
        schedules.into_iter().filter(|(schedule, _)| !schedule.is_empty()).map(question).collect();
    Chart {
        id,
        title: "Choosing the Years and Their Weights".to_owned(),
        drawing: Drawing::Flow(Flow { questions, otherwise: answer(&input.year_weights.otherwise) }),
    }
}

pub fn present(input: &Credibility, prefix: &str, work: &mut Work) -> Facts {
    let standards: &[Named<Standard>] = input.standards.as_deref().unwrap_or_default();
    let has_prior: bool = standards.iter().any(|standard| standard.prior.is_some());
    let by_standard = |id: &str| {
        Table::of(format!("{prefix}{id}"), standards, |standard| &standard.key).column(
            "coverage",
            "Coverage",
            |standard| &standard.title,
        )
    };
    let thresholds: Table = by_standard("standards")
        .figures("intermediate", "Intermediate threshold", Format::WHOLE, |standard| standard.intermediate)
        .figures("full", "Full standard", Format::WHOLE, |standard| standard.full)
        .build();
    let revised: Table = by_standard("revised-standards")
        .figures("prior", "Prior standard", Format::WHOLE, |standard| standard.prior.unwrap_or(standard.full))
        .figures("full", "Revised standard", Format::WHOLE, |standard| standard.full)
        .carried()
        .build();
    let columns: Vec<Bands> = standards
        .iter()
        .map(|standard| Bands {
            key: &standard.key,
            title: &standard.title,
            starts: (1..=STEPS).map(|step| claims_for_square_root(step, standard.full)).collect(),
        })
        .collect();
    facts! {
        has_standards: !standards.is_empty(),
        minimum: input.minimum.map(|minimum| minimum.in_full(Format::Percent(0))),
        weights: weights(&input.year_weights.otherwise),
        most_years: input.year_weights.otherwise.len(),
        standards: work.table(thresholds),
        revised_standards: has_prior.then(|| work.table(revised)),
        table: work.table(bands(format!("{prefix}credibility"), &columns, Lookup::ClaimsForCredibility)),
        flow: work.chart(flow(input, format!("{prefix}year-weights"))),
    }
}
