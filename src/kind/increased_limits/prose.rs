//! What the templates are told.

use super::exhibits::{factor, limit_note, table_note};
use super::factors::{Factor, Review, TableReview};
use super::inputs::{IncreasedLimits, Unclassified};
use super::support::Support;
use crate::actuarial::average::FEWEST_TO_TRIM;
use crate::document::{Change, Fact, Facts, facts};
use crate::draft::dates::{WITHIN_A_YEAR, months_between};
use crate::figure::{Figure, Format};

pub fn facts(inputs: &IncreasedLimits, review: &Review, support: &Support) -> Facts {
    let IncreasedLimits { experience, risk_load, ulae, .. } = inputs;
    let limits = || review.tables[0].factors.iter().map(|at| at.limit);
    let changed = |change: Change| {
        Fact::list(
            limits().filter(|limit| limit.change == Some(change)).map(|limit| limit.amount.shown(Format::DOLLARS)),
        )
    };
    let names = |wanted: fn(&TableReview) -> bool| {
        Fact::list(review.tables.iter().filter(|table| wanted(table)).map(|table| &table.basis.input.name))
    };
    let alae_years = review.tables[0].basis.alae_ratios.len();
    let alae_through = review.tables[0].basis.alae_ratios.last().map(|latest| latest.year);
    let layers = support.layers.iter().map(|layer| {
        facts! {
            upper: layer.upper.shown(Format::WHOLE),
            entering: layer.entering.count.shown(Format::WHOLE),
            surviving: layer.surviving.count.shown(Format::WHOLE),
            survival: layer.survival.shown(Format::Number(4)),
        }
    });
    facts! {
        assumed_effective_date: inputs.trend.assumed_effective_date.shown(Format::LongDate).to_string(),
        changes_codes: limits().any(|limit| limit.change.is_some()),
        rule: inputs.rule.facts(),
        state_group: facts! { name: &inputs.state_group.name, states: Fact::list(&inputs.state_group.states) },
        experience: facts! {
            accidents_from: experience.accidents_from,
            payments_from: experience.payments_from,
            through: experience.through,
            evaluated: experience.evaluated,
            sources: Fact::list(&experience.sources),
            layers: experience.layers,
            has_composite: experience.includes.contains(&Unclassified::CompositeRated),
            has_excess: experience.includes.contains(&Unclassified::Excess),
            largest_mean: experience.largest_mean.shown(Format::DOLLARS),
        },
        basic_limit: review.basic_limit.shown(Format::DOLLARS),
        highest_limit: limits().rfind(|limit| limit.change != Some(Change::Removed)).map(|limit| limit.amount.shown(Format::DOLLARS)),
        new_limits: changed(Change::Added),
        withdrawn_limits: changed(Change::Removed),
        indicated_change: review.overall.indicated_change.shown(Format::CHANGE),
        selected_change: review.overall.selected_change.shown(Format::CHANGE),
        tables: Fact::list(review.tables.iter().map(table)),
        revised_tables: names(is_revised),
        unrevised_tables: names(|table| !is_revised(table)),
        multistate_tables: names(|table| table.basis.input.multistate),
        lags_without_composite: names(|table| table.basis.input.lags_without_composite),
        departing_tables: names(|table| table.keeps_current() || table.factors.iter().any(|at| at.given.selected.is_some())),
        has_empirical_severities: review.tables[0].factors.iter().any(|at| at.given.empirical_severity.is_some()),
        alae: facts! {
            years: alae_years,
            is_trimmed: alae_years >= FEWEST_TO_TRIM,
            is_developed: inputs.alae.triangles.is_some(),
            through: alae_through,
            leaves_out_latest: alae_through.is_some_and(|year| months_between(year, experience.through) > WITHIN_A_YEAR),
            reason: inputs.alae.reason.as_ref(),
        },
        ulae: facts! {
            coverages: Fact::list(support.expenses.iter().map(|coverage| &coverage.key)),
            years: support.expenses[0].history.years.len(),
            average: support.ulae_average.shown(Format::Percent(2)),
            selected: ulae.selected.in_full(Format::Percent(2)),
            reason: ulae.reason.as_ref(),
            source: &ulae.source,
        },
        risk_load: facts! {
            target: risk_load.target.in_full(Format::PERCENT),
            target_scope: risk_load.target_scope.as_deref().unwrap_or("the tables of this filing"),
            average: review.average_risk_load.shown(Format::PERCENT),
            has_load: review.average_risk_load.value() != 0.0,
            is_stated: risk_load.stated_lambda.is_some(),
            has_own_scope: risk_load.target_scope.is_some(),
            a: risk_load.a.in_full(Format::WHOLE),
        },
        trend: trend(inputs, support),
        example: inputs.illustration.as_ref().map(|example| facts! {
            occurrences: example.occurrences.len(),
            layers: Fact::list(layers),
        }),
    }
}

fn is_revised(table: &TableReview) -> bool {
    table
        .factors
        .iter()
        .any(|at| at.limit.change.is_none() && at.given.current.map(Figure::value) != Some(at.selected.value()))
}

fn table(table: &TableReview) -> Facts {
    let input = table.basis.input;
    let departure = |at: &Factor| {
        facts! {
            key: at.limit.key(),
            note: limit_note(table, at),
            limit: at.limit.amount.shown(Format::DOLLARS),
            indicated: factor(at.indicated),
            selected: factor(at.selected),
            reason: table.reason(at),
        }
    };
    facts! {
        key: table.key(),
        name: &input.name,
        title: &input.title,
        multistate: input.multistate,
        keeps_current: table.keeps_current(),
        note: table_note(table),
        reason: input.selected.as_ref().and_then(|selection| selection.reason.as_ref()),
        departures: Fact::list(table.factors.iter().filter(|at| at.given.selected.is_some()).map(departure)),
        has_risk_load_weights: input.risk_load_weights.is_some(),
    }
}

fn trend(inputs: &IncreasedLimits, support: &Support) -> Facts {
    let trend = &inputs.trend;
    facts! {
        selected: trend.selected.in_full(Format::CHANGE),
        reason: trend.reason.as_ref(),
        note: trend.note.as_ref(),
        assumed_effective_date: trend.assumed_effective_date.shown(Format::LongDate),
        to: support.trended_to.shown(Format::LongDate),
        series: Fact::list(support.trends.0.iter().map(|series| &series.name.key)),
        points: trend.points.clone(),
        basic_limit_a_year_on: support.basic_limit_a_year_on.shown(Format::DOLLARS),
    }
}
