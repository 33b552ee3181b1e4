//! The inputs of a loss cost review.

use super::motorists::Motorists;
use super::non_ownership::NonOwnership;
use super::supplement::Supplement;
use crate::document::{Fact, Facts, facts};
use crate::draft::Work;
use crate::draft::circular::{Circular, HeadedNote};
use crate::draft::dates::{Dated, WITHIN_TWO_YEARS};
use crate::draft::header::Header;
use crate::figure::Format;
use crate::input::{
    Amount, CalendarDate, Count, Keyed, Many, Matrix, Name, Once, Positive, Rate, Rows, Share, Text, Whole, Yearly,
    record,
};
use crate::manual::loss_cost_pages::LossCostPages;
use crate::manual::regrouping::Move;
use crate::study::experience::{ExperienceReview, Review};

record! {
    pub struct LossCostReview {
        /// The circular that announces the filing.
        circular: Circular,
        /// Further headed blocks for the executive summary.
        notes: Yearly<Many<HeadedNote>>,
        /// The insurers behind the data.
        market: Yearly<Option<Market>>,
        /// The statewide experience review.
        review: ExperienceReview,
        /// The base loss costs now in force: a row for each territory and a column for each coverage of the review.
        current_loss_costs: Matrix<Name, Positive>,
        /// The territories that are added, split, merged or withdrawn. The other tables then have the revised ones.
        territory_changes: Once<Option<Rows<Move, 2>>>,
        /// The experience by territory, under the name of each coverage.
        territories: Keyed<TerritoryStudy>,
        /// How many years that experience has, if not 5.
        territory_years: Option<Whole>,
        /// The classes, relativities and layout of the manual pages.
        loss_cost_pages: LossCostPages,
        /// The review of non-ownership liability.
        non_ownership: Option<NonOwnership>,
        /// The review of uninsured and underinsured motorists coverage.
        motorists: Option<Motorists>,
        /// Weights for the summary, under the name of its lines, where the review's own aggregate loss costs will not do.
        stated_aggregate_loss_costs: Option<Keyed<Positive>>,
        /// What those weights are, as a sentence.
        weights_note: Option<Text>,
        /// The last review's factors, to compare with this one's.
        supplement: Option<Supplement>,
    }

    pub struct TerritoryStudy {
        /// A row for each territory.
        experience: Rows<TerritoryExperience>,
        /// The largest rise that a territory may get. The others then make up the difference.
        highest_change: Option<Rate>,
        /// The largest fall, as a negative percentage.
        lowest_change: Option<Rate>,
        /// The earlier coverage whose exhibit this one joins, if it is not to have its own.
        exhibit_with: Option<Name>,
    }

    pub struct TerritoryExperience {
        /// Its code.
        territory: Name,
        /// The exposure earned in the latest year.
        exposure: Amount,
        /// That year's aggregate loss cost at current level, for each exposure.
        underlying_loss_cost: Positive,
        /// The adjusted losses of all its years, for each exposure.
        experience_loss_cost: Amount,
        /// The claims in those years.
        claims: Count,
    }

    pub struct Market {
        /// The end of the year whose written premium is measured.
        year_ending: CalendarDate,
        /// The lines, under their names.
        lines: Keyed<MarketLine>,
    }

    pub struct MarketLine {
        /// The share of the state's premium that the reporting insurers write.
        share: Share,
        /// The largest of them, in order.
        largest_insurers: Many<Text>,
    }
}

impl Market {
    pub fn hold_date(&self, review: &Review, header: &Header, work: &mut Work) {
        let own = Dated::new("the year of the market's premium", self.year_ending, &self.place);
        review.end().inspect(|end| own.supports(end, WITHIN_TWO_YEARS, header, work));
    }

    pub fn facts(&self) -> Facts {
        let lines = self.lines.iter().map(|line| {
            facts! {
                key: &line.key,
                name: &line.typed,
                share: line.share.in_full(Format::PERCENT),
                insurers: Fact::list(&line.largest_insurers),
            }
        });
        facts! { year_ending: self.year_ending, lines: Fact::list(lines) }
    }
}
