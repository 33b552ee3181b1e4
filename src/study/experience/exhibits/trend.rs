//! The exhibits of the loss trends that are computed, and the summary of all the trends.

use super::credibility;
use crate::document::{Fact, Facts, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::study::experience::Studies;
use crate::study::experience::trend::{Change, ClaimCostTrends, IndexTrends, Trend};
use crate::study::experience::trend_inputs::Adjustment;
use crate::study::fits::{Extras, Fits};

const WITH_CURVES: Extras = Extras { fitted: true, r_squared: false };

fn summary(id: String, trends: &[Trend]) -> Table {
    Table::of(id, trends, |trend| &trend.key)
        .column("coverage", "Coverage", |trend| &trend.title)
        .column("annual", "Annual trend", |trend| trend.annual.in_full(Format::CHANGE))
        .build()
        .carried()
}

/// Adds the exhibits of every study of trend.
pub fn present(studies: &Studies, prefix: &str, state: &str, work: &mut Work) -> Facts {
    let review = &studies.trend_review;
    let extras = Extras { fitted: true, r_squared: true };
    let is_made = |adjustment: Adjustment| studies.input.trend.adjustments.contains(&adjustment);
    facts! {
        claim_costs: review.claim_costs.as_ref().map(|study| study.present(prefix, state, work)),
        indices: review.indices.as_ref().map(|study| study.present(prefix, work)),
        frequencies: Fact::list(review.frequencies.iter().map(|study| study.present(prefix, work))),
        deductibles: Fact::list(review.deductibles.iter().map(|study| study.present(prefix, work))),
        ocn: Fact::list(review.ocn.iter().map(|study| study.present(prefix, work))),
        price_index: review.price_index.as_ref().map(|it| it.present(&format!("{prefix}price-index"), extras, work)),
        note: studies.input.trend.note.as_ref(),
        adjustments: facts! {
            wind_left_out: is_made(Adjustment::WindLeftOut),
            glass_waivers: is_made(Adjustment::GlassWaivers),
            vehicle_age: is_made(Adjustment::VehicleAge) || review.examples.is_some(),
            type_of_loss: is_made(Adjustment::TypeOfLoss) || review.examples.is_some(),
        },
        examples: review.examples.as_ref().map(|examples| examples.present(prefix, work)),
        summary: work.table(summary(format!("{prefix}trends"), &studies.trends.losses)),
        ocn_summary: work.table(summary(format!("{prefix}ocn-trends"), &studies.trends.ocn)),
    }
}

impl ClaimCostTrends<'_> {
    fn selections(&self, id: String, state: &str) -> Table {
        let claims = |trend: &Trend| self.input.trends.iter().find(|input| input.key == trend.key)?.state_claims;
        let in_full = |change: Option<Figure>| change.map(|change| change.in_full(Format::PERCENT));
        let mut table = Table::of(id, &self.trends, |trend| &trend.key).column("item", "Annual change", |it| &it.title);
        if self.state.is_some() {
            table = table.figures("state", format!("Claim costs in {state}"), Format::PERCENT, |trend| trend.state);
        }
        table = table.figures("multistate", "Multistate claim costs", Format::PERCENT, |trend| trend.multistate);
        if self.state.is_some() {
            table = table.figures("claims", "The state's claims", Format::WHOLE, claims);
            table = table.figures("credibility", "The state's credibility", Format::Number(2), |it| it.credibility);
        }
        table
            .column("severity", "Claim costs as used", |trend| in_full(trend.severity))
            .note("severity")
            .column("frequency", "Selected frequency", |trend| in_full(trend.frequency))
            .figures("annual", "Loss trend", Format::PERCENT, |trend| trend.annual)
            .derived()
            .build()
            .transposed()
            .ending_in_total()
    }

    fn present(&self, prefix: &str, state: &str, work: &mut Work) -> Facts {
        let id = format!("{prefix}claim-costs");
        let multistate = self.multistate.clone();
        let all = match self.state.clone() {
            None => multistate,
            Some(own) => {
                Fits([own.grouped(state, "state").0, multistate.grouped("Multistate", "multistate").0].concat())
            }
        };
        let reasons = self.input.trends.iter().map(|trend| {
            facts! {
                title: &trend.typed,
                frequency: trend.selected_frequency.in_full(Format::PERCENT),
                severity: trend.selected_severity.map(|it| it.in_full(Format::PERCENT)),
                reason: trend.reason.as_ref(),
            }
        });
        facts! {
            points: self.input.points,
            through: all.dates().last().copied(),
            weighs_state: self.state.is_some(),
            trends: Fact::list(reasons),
            table: work.table(all.table(&id, WITH_CURVES)),
            selections: work.table(self.selections(format!("{id}-trends"), state)),
            charts: all.add_charts(&id, "Average claim cost", work),
            credibility: credibility::for_trend(&self.credibility, prefix, work),
        }
    }
}

impl IndexTrends<'_> {
    fn blends(&self, id: String) -> Table {
        Table::of(id, &self.changes, |change| &change.key)
            .column("index", "Index or blend", |change| &change.title)
            .figures("change", "Annual change", Format::PERCENT, |change| change.change)
            .group("Its weight in", |table| {
                table.each(&self.input.blends, |table, blend| {
                    table.column(&format!("in-{}", blend.key), &blend.title, |change: &Change| {
                        let weight = blend.weights.iter().find(|weight| weight.key == change.key)?;
                        Some(weight.value.in_full(Format::Number(2)))
                    })
                })
            })
            .build()
    }

    fn present(&self, prefix: &str, work: &mut Work) -> Facts {
        let id = format!("{prefix}indices");
        let selections = Table::of(format!("{id}-trends"), &self.trends, |trend| &trend.key)
            .column("coverage", "Coverage", |trend| &trend.title)
            .figures("severity", "Claim costs", Format::PERCENT, |trend| trend.severity)
            .carried()
            .figures("frequency", "Frequency", Format::PERCENT, |trend| trend.frequency)
            .carried()
            .figures("annual", "Loss trend", Format::PERCENT, |trend| trend.annual)
            .derived();
        facts! {
            source: &self.input.source,
            coverages: Fact::list(self.trends.iter().map(|trend| &trend.title)),
            table: work.table(self.fits.table(&id, WITH_CURVES)),
            blends: work.table(self.blends(format!("{id}-blends"))),
            selections: work.table(selections.build()),
        }
    }
}
