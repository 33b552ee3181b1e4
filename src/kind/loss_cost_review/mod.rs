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
use territories::Distribution;

impl Calculate for LossCostReview {
    const NAME: &'static str = "loss-cost-review";
    const SUMMARY: &'static str = "A state's basic limits loss costs, by coverage, class and territory.";
    const SHARED_TEMPLATES: &'static [&'static str] = &["experience", "loss-cost-pages"];

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let review = Review::new(&self.review, header, work, reader)?;
        let territories = Territories::of(&self.current_loss_costs);
        let places = places::of_loss_costs(&self.current_loss_costs, reader);
        let distributed = territories::distribute(self, &review, &territories, places, reader);
        let motorists = optional(&self.motorists, |input| MotoristsReview::new(input, &review, work, reader));
        let non_ownership = optional(&self.non_ownership, |input| NonOwnershipReview::new(input, header, work, reader));
        let distributed = distributed?;
        let bases = distributed.iter().map(Distribution::base).collect();
        let pages = Pages::new(&self.loss_cost_pages, &territories, bases, places, reader)?;
        let motorists = motorists?;
        let non_ownership = non_ownership?;
        let mut lines: Vec<Line> = review.indications.iter().map(Line::of).collect();
        lines.extend(motorists.iter().flat_map(MotoristsReview::lines));
        lines.extend(non_ownership.iter().map(NonOwnershipReview::line));
        let summary = Summary::new(lines, self.stated_aggregate_loss_costs.as_deref().unwrap_or_default(), reader)?;
        let supplement = optional(&self.supplement, |input| LastReview::new(input, &review, reader))?;
        let review_facts = review.present("", header, work);
        let motorists = motorists.map(|motorists| motorists.present(work));
        let non_ownership = non_ownership.map(|non_ownership| non_ownership.present(header, work));
        let facts = facts! {
            circular: self.circular.present(header, work),
            places: usize::from(places),
            summary: summary.present(work),
            market: self.market.as_ref().map(inputs::Market::facts),
            notes: circular::notes(&self.notes),
            territories: territory_exhibits::present(&distributed, &territories, work, reader)?,
            class_changes: pages.present_changes(work),
            pages: pages.present(work),
            motorists: motorists,
            non_ownership: non_ownership,
            supplement: supplement.map(|supplement| supplement.present(&review, work)),
            review: review_facts,
        };
        let subject: String = format!("{} Loss Costs", header.line_of_business);
        Some(Draft {
            subject,
            letter: self.circular.letter(),
            headline: Some(summary.overall.filed.shown(Format::CHANGE)),
            facts,
        })
    }
}
