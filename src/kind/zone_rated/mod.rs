//! A revision of zone-rated loss costs: a multistate review, a class plan and its off-balance, and
//! the zone-rating tables of one state.

mod bases;
mod inputs;
mod plan;
mod state;
mod tables;

pub use inputs::ZoneRated;

use crate::document::facts;
use crate::draft::header::Header;
use crate::draft::{Calculate, Draft, Work};
use crate::figure::Format;
use crate::input::Reader;
use crate::study::experience::Review;

impl Calculate for ZoneRated {
    const NAME: &'static str = "zone-rated";
    const SUMMARY: &'static str = "Zone-rating tables from a multistate experience review and a class plan.";
    const SHARED_TEMPLATES: &'static [&'static str] = &["experience"];

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let review = Review::new(&self.review, header, work, reader)?;
        let bases = bases::revise(self, &review, reader)?;
        let plan = plan::Plan::new(&self.class_plan, &bases, reader)?;
        let summary = bases::Summary::new(&bases);
        let state = state::changes(self, &bases, &plan, work, reader)?;
        let headline = state
            .as_ref()
            .filter(|state| !state.is_stated)
            .map_or(summary.filed, |state| state.overall)
            .shown(Format::CHANGE);
        review.hold_as_main(header, &self.circular, work);
        review.carry(work);
        bases.iter().for_each(|base| base.carry(work));
        plan.carry(work);
        self.circular.carry(Some(summary.indicated), Some(summary.filed), work);
        let review_facts = review.present("", header, work);
        let facts = facts! {
            circular: self.circular.present(header, work),
            assumed_effective_date: review.assumed_date(),
            changes_codes: false,
            rule: self.rule.facts(),
            companion_filing: self.companion_filing.as_ref(),
            multistate: summary.present(&bases, work),
            in_state: state.map(|state| state.present(work)),
            plan: plan.present(work),
            zone_tables: tables::present(self, &bases, &plan, work, reader)?,
            minor_columns: tables::minor_columns(self),
            review: review_facts,
        };
        Some(Draft {
            subject: format!("{} Zone-rated Loss Costs", header.line_of_business),
            letter: self.circular.letter(),
            headline: Some(headline),
            facts,
        })
    }
}
