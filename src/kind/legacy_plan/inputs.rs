//! The inputs of a legacy class plan filing.

use crate::draft::circular::Circular;
use crate::input::{Amount, Keyed, Lasting, Matrix, Name, Once, Positive, Rate, Rows, Share, Text, Yearly, record};
use crate::manual::given_table::GivenTable;
use crate::manual::loss_cost_pages::LossCostPages;
use crate::manual::regrouping::Move;
use crate::manual::rule::Rule;

record! {
    pub struct LegacyPlan {
        /// The circular that announces the filing.
        circular: Circular,
        /// The number of the rules filing that replaced this class plan.
        replaced_by: Text,
        /// The review of the loss costs for the present class plan.
        companion: Companion,
        /// The coverages that have an off-balance, by name.
        coverages: Keyed<LegacyCoverage>,
        /// The legacy base loss costs now in force: a row for each territory and a column for each coverage.
        current_loss_costs: Matrix<Name, Positive>,
        /// The territories that are added, split, merged or withdrawn. The other tables then have the revised ones.
        territory_changes: Once<Option<Rows<Move, 2>>>,
        /// The overall change, where the companion's weights are not to hand.
        stated_overall_change: Option<Rate>,
        /// The classes, relativities and layout of the manual pages.
        loss_cost_pages: LossCostPages,
        /// The rule for hired autos.
        hired_autos: Option<HiredAutos>,
    }

    pub struct Companion {
        /// Its number.
        filing_number: Yearly<Text>,
        /// Its revised base loss costs: a row for each territory and a column for each coverage.
        loss_costs: Matrix<Name, Positive>,
        /// Its overall change.
        stated_change: Option<Rate>,
    }

    pub struct LegacyCoverage {
        /// Its class group and coverage, as the companion's table heads them.
        name: Text,
        /// The state's exposures, extended under the present class plan.
        current_plan_aggregate: Positive,
        /// The same exposures, extended under the legacy plan.
        legacy_plan_aggregate: Positive,
        /// Its aggregate loss cost in the companion, to weigh the overall change.
        companion_aggregate: Option<Positive>,
        /// A row for each territory.
        territories: Rows<LegacyTerritory>,
        /// The off-balance factors of the last filing, in one column by current territory, where those rows lack them.
        prior_off_balances: Option<Matrix<Name, Positive>>,
    }

    pub struct LegacyTerritory {
        /// Its code.
        territory: Name,
        /// The exposure earned in the latest year.
        exposure: Amount,
        /// That year's aggregate loss cost, for each exposure.
        underlying_loss_cost: Positive,
        /// The off-balance factor of the last filing.
        prior_off_balance: Option<Positive>,
    }

    pub struct HiredAutos {
        /// The manual rule.
        rule: Rule,
        /// The cost of hire loss cost, as a share of an average loss cost.
        share: Lasting<Share>,
        /// Which average, as a phrase.
        basis: Text,
        /// That average, from the companion.
        companion_average_loss_cost: Option<Positive>,
        /// The cost of hire loss cost, where that average is not to hand.
        stated_loss_cost: Option<Positive>,
        /// The rule's other tables, by name.
        stated_tables: Option<Keyed<GivenTable>>,
    }
}
