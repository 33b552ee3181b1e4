//! The credibility tables, and the flow chart of year weights.

use crate::actuarial::credibility::STEPS;
use crate::document::{Cell, Chart, Drawing, Fact, Facts, Flow, Line, Question, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::study::experience::credibility::Bands;
use crate::study::experience::inputs::{Credibility, Threshold, YearWeights};

/// Which of a table's columns is looked up.
#[derive(PartialEq)]
enum Lookup {
    ClaimsForCredibility,
    CredibilityForClaims,
}

fn table(id: String, columns: &[Bands], lookup: Lookup) -> Table {
    let steps: Vec<usize> = (0..=usize::from(STEPS)).collect();
    let credibility = |step: &usize| Format::Number(2).text(*step as f64 / f64::from(STEPS));
    let most = |most: Option<Figure>| most.map_or_else(|| Cell::from("and over"), |it| it.shown(Format::WHOLE).into());
    let mut table = Table::of(id, &steps, |step| step * 100 / usize::from(STEPS));
    if lookup == Lookup::ClaimsForCredibility {
        table = table.column("credibility", "Credibility", credibility);
    }
    for Bands { key, title, bands, .. } in columns {
        table = table.group(*title, |table| {
            let table = table.figures(&format!("{key}-from"), "From", Format::WHOLE, |step| bands[*step].fewest);
            table.column(&format!("{key}-to"), "To", |step| most(bands[*step].most))
        });
    }
    if lookup == Lookup::CredibilityForClaims {
        table = table.column("credibility", "Credibility", credibility);
    }
    table.build()
}

/// Adds the table of trend credibility, if any trend has a constant.
pub fn for_trend(columns: &[Bands], prefix: &str, work: &mut Work) -> Option<Facts> {
    let constants = columns.iter().map(|column| {
        facts! {
            key: column.key,
            title: column.title,
            k: column.parameter.shown(Format::WHOLE),
            full: column.bands.last().map(|full| full.fewest.shown(Format::WHOLE)),
        }
    });
    (!columns.is_empty()).then(|| {
        facts! {
            constants: Fact::list(constants),
            table: work.table(table(format!("{prefix}trend-credibility"), columns, Lookup::CredibilityForClaims)),
        }
    })
}

fn weights(weights: &[Figure]) -> String {
    weights.iter().map(|weight| weight.in_full(Format::Percent(0)).to_string()).collect::<Vec<String>>().join(", ")
}

fn flow(input: &Credibility, id: String) -> Chart {
    let passes = if input.threshold == Some(Threshold::Above) { "above" } else { "at or above" };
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

/// Adds the standards, their table of credibility and the flow chart.
pub fn present(input: &Credibility, columns: &[Bands], prefix: &str, work: &mut Work) -> Facts {
    let standards = input.standards.as_deref().unwrap_or_default();
    let YearWeights { full, intermediate, otherwise, .. } = &input.year_weights;
    let has_prior =
        standards.iter().any(|standard| standard.prior.is_some_and(|it| it.value() != standard.full.value()));
    let by_standard = |id: &str| {
        let table = Table::of(format!("{prefix}{id}"), standards, |standard| &standard.key);
        table.column("coverage", "Coverage", |standard| &standard.title)
    };
    let thresholds = by_standard("standards")
        .figures("intermediate", "Intermediate threshold", Format::WHOLE, |standard| standard.intermediate)
        .figures("full", "Full standard", Format::WHOLE, |standard| standard.full);
    let revised = by_standard("revised-standards")
        .figures("prior", "Prior standard", Format::WHOLE, |standard| standard.prior.unwrap_or(standard.full))
        .figures("full", "Revised standard", Format::WHOLE, |standard| standard.full)
        .carried();
    facts! {
        has_standards: !standards.is_empty(),
        minimum: input.minimum.map(|minimum| minimum.in_full(Format::Percent(0))),
        weights: weights(&input.year_weights.otherwise),
        most_years: [full, intermediate, otherwise].into_iter().map(Vec::len).max(),
        years: otherwise.len(),
        has_choice: !standards.is_empty() && (!full.is_empty() || !intermediate.is_empty()),
        standards: work.table(thresholds.build()),
        revised_standards: has_prior.then(|| work.table(revised.build())),
        table: work.table(table(format!("{prefix}credibility"), columns, Lookup::ClaimsForCredibility)),
        flow: work.chart(flow(input, format!("{prefix}year-weights"))),
    }
}
