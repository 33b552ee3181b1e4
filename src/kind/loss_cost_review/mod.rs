//! A state's review of basic limits loss costs: statewide indications, territories, minor classes
//! and, where they are given, non-ownership liability and uninsured motorists.

mod inputs;
mod motorists;
mod non_ownership;
mod summary;
mod supplement;
mod territories;
mod territory_exhibits;

pub use inputs::LossCostReview;

use crate::document::facts;
use crate::draft::header::Header;
use crate::draft::next_year::Carried;
use crate::draft::{Calculate, Draft, Work, circular};
use crate::figure::Format;
use crate::input::{Reader, optional};
use crate::manual::loss_cost_pages::Pages;
use crate::manual::places;
use crate::manual::territories::Territories;
use crate::study::experience::Review;
use motorists::MotoristsReview;
use non_ownership::NonOwnershipReview;
use summary::{Line, Summary};
use supplement::LastReview;

const USUAL_TERRITORY_YEARS: usize = 5;

impl Calculate for LossCostReview {
    const NAME: &'static str = "loss-cost-review";
    const SUMMARY: &'static str = "A state's basic limits loss costs, by coverage, class and territory.";
    const SHARED_TEMPLATES: &'static [&'static str] = &["experience", "loss-cost-pages"];

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let review = Review::new(&self.review, header, work, reader)?;
        let territories =
            Territories::new(&self.current_loss_costs, self.territory_changes.as_deref().unwrap_or_default(), reader)?;
        let places = places::of_loss_costs(&self.current_loss_costs, reader);
        let distributed = territories::distribute(self, &review, &territories, places, reader);
        let motorists = optional(&self.motorists, |input| MotoristsReview::new(input, &review, work, reader));
        let non_ownership = optional(&self.non_ownership, |input| NonOwnershipReview::new(input, header, work, reader));
        let distributed = distributed?;
        let bases = distributed.bases.iter().map(|it| it.on_pages(&territories)).collect();
        let layout = self.loss_cost_pages.for_the_state("review.coverages", reader);
        let pages = Pages::new(&layout, &territories, bases, places, reader)?;
        work.evidence.extend(distributed.bases.iter().flat_map(|it| it.evidence(&territories)).chain(pages.swings()));
        let motorists = motorists?;
        let non_ownership = non_ownership?;
        let mut lines: Vec<Line> = review.indications.iter().map(Line::of).collect();
        lines.extend(motorists.iter().flat_map(MotoristsReview::lines));
        lines.extend(non_ownership.iter().map(NonOwnershipReview::line));
        let summary =
            Summary::new(lines, self.stated_aggregate_loss_costs.as_deref().unwrap_or_default(), work, reader)?;
        let supplement = optional(&self.supplement, |input| LastReview::new(input, &review, reader))?;
        review.hold_as_main(header, &self.circular, work);
        self.market.iter().for_each(|market| market.hold_date(&review, header, work));
        motorists.iter().for_each(|motorists| motorists.hold_dates(&review, header, work));
        review.carry(work);
        pages.carry(work, reader);
        work.next_year.carry(&[], &["current_loss_costs"], Carried::table(territory_exhibits::BASES));
        distributed.bases.iter().for_each(|it| it.indication.is_at(&it.in_force, work));
        self.circular.carry(Some(summary.overall.indicated), Some(summary.overall.filed), work);
        motorists.iter().for_each(|motorists| motorists.carry(work));
        non_ownership.iter().for_each(|non_ownership| non_ownership.carry(work));
        self.supplement.iter().for_each(|supplement| supplement.carry(&review, work));
        let review_facts = review.present("", header, work);
        let changes_codes =
            pages.changes_codes() || non_ownership.as_ref().is_some_and(NonOwnershipReview::changes_codes);
        let motorists = motorists.map(|motorists| motorists.present(work));
        let non_ownership = non_ownership.map(|non_ownership| non_ownership.present(header, work));
        let facts = facts! {
            circular: self.circular.present(header, work),
            assumed_effective_date: review.assumed_date(),
            changes_codes: changes_codes,
            places: usize::from(places),
            summary: summary.present(work).with("weights_note", self.weights_note.as_ref()),
            market: self.market.as_ref().map(inputs::Market::facts),
            notes: circular::notes(&self.notes),
            territories: territory_exhibits::present(&distributed, &territories, self.territory_years.unwrap_or(USUAL_TERRITORY_YEARS), work, reader)?,
            class_changes: pages.present_changes(work),
            pages: pages.present(work),
            motorists: motorists,
            non_ownership: non_ownership,
            supplement: supplement.map(|supplement| supplement.present(&review, work)),
            review: review_facts,
        };
        let subject = format!("{} Loss Costs", header.line_of_business);
        Some(Draft {
            subject,
            letter: self.circular.letter(),
            headline: Some(summary.overall.filed.shown(Format::CHANGE)),
            facts,
        })
    }
}
