//! A state's review of basic limits loss costs: statewide indications, territories, minor classes
//! and, where they are given, non-ownership liability and uninsured motorists.

mod inputs;
mod motorists;
mod non_ownership;
mod summary;
mod supplement;
mod territories;

pub use inputs::LossCostReview;

use crate::document::{Facts, facts};
use crate::draft::header::Header;
use crate::draft::{Calculate, Draft, Work};
use crate::figure::Format;
use crate::input::{Reader, optional};
use crate::manual::loss_cost_pages::Pages;
use crate::manual::territories::Territories;
use crate::study::experience::Review;
use summary::{Line, Summary};

impl Calculate for LossCostReview {
    const NAME: &'static str = "loss-cost-review";
    const SUMMARY: &'static str = "A state's basic limits loss costs, by coverage, class and territory.";
    const SHARED_TEMPLATES: &'static [&'static str] = &["experience", "loss-cost-pages"];

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let review: Review = Review::new(&self.review, "", header, work, reader)?;
        let territories: Territories = Territories::of(&self.current_loss_costs);
        let places = crate::manual::places::of_loss_costs(&self.current_loss_costs, reader);
        let distributed = territories::distribute(self, &review, &territories, places, reader);
        let mut lines: Vec<Line> = review.indications.iter().map(Line::of).collect();
        let motorists = optional(&self.motorists, |input| motorists::review(input, &review, &mut lines, work, reader));
        let non_ownership =
            optional(&self.non_ownership, |input| non_ownership::review(input, header, &mut lines, work, reader));
        let distributed: Vec<territories::Distribution> = distributed?;
        let pages: Pages = Pages::new(
            &self.loss_cost_pages,
            &territories,
            distributed.iter().map(territories::Distribution::base).collect(),
            places,
            reader,
        )?;
        let (motorists, non_ownership): (Option<Facts>, Option<Facts>) = (motorists?, non_ownership?);
        let summary: Summary =
            Summary::new(lines, self.stated_aggregate_loss_costs.as_deref().unwrap_or_default(), reader)?;
        let facts: Facts = facts! {
            circular: self.circular.present(header, work),
            places: usize::from(places),
            summary: summary.present(work),
            market: self.market.as_ref().map(inputs::Market::facts),
            notes: crate::draft::circular::notes(&self.notes),
            territories: territories::present(&distributed, &territories, work, reader)?,
            class_changes: pages.present_changes(work),
            pages: pages.present(work),
            motorists: motorists,
            non_ownership: non_ownership,
            supplement: optional(&self.supplement, |input| supplement::present(input, &review, work, reader))?,
            review: review.facts.clone(),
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
