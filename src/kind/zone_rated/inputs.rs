//! The inputs of a zone-rated filing.

use crate::draft::circular::Circular;
use crate::input::{
    Amount, Flag, Keyed, Lasting, Matrix, Name, Positive, Rate, Rows, Text, Why, Yearly, choice, record,
};
use crate::manual::rule::Rule;
use crate::study::experience::ExperienceReview;

choice! {
    /// How many ends of a route are metropolitan zones.
    pub enum MetroEnds {
        Both = "both",
        One = "one",
        Neither = "neither",
    }
}

record! {
    pub struct ZoneRated {
        /// The circular that announces the filing.
        circular: Circular,
        /// The manual rule that holds the tables.
        rule: Rule,
        /// The number of the rules filing that supports the class plan.
        companion_filing: Yearly<Option<Text>>,
        /// The multistate experience review.
        review: ExperienceReview,
        /// The base loss cost of each coverage of the review, under its name.
        bases: Keyed<BaseInput>,
        /// The zones, and the current and revised factors.
        class_plan: ClassPlan,
        /// The columns of each zone-rating table, by name.
        columns: Lasting<Keyed<TableColumn>>,
        /// The zones that lie in this state. Each gets a table.
        state_zones: Vec<Name>,
        /// The state's aggregate loss costs: a row for each pair of zones, such as `20-01`, and a column for each coverage.
        state_distribution: Option<Matrix<Name, Amount>>,
        /// With a distribution, the state's average change in the other class factors, under the name of each coverage.
        state_class_changes: Option<Keyed<Rate>>,
        /// Without a distribution, the state's changes.
        stated_state_changes: Option<Rows<StateChange>>,
    }

    pub struct BaseInput {
        /// The base loss cost now in force.
        current: Positive,
        /// What it is for, such as "a $100,000 combined single limit".
        basis: Text,
        /// The latest aggregate loss cost, extended at the revised class plan.
        revised_plan_aggregate: Positive,
        /// The off-balance factor, if not the computed one.
        selected_off_balance: Option<Positive>,
        /// Why.
        reason: Option<Why>,
    }

    pub struct ClassPlan {
        /// Every zone.
        zones: Lasting<Rows<Zone>>,
        /// A row for each pair of regions, such as `40-41`, and the columns `COVERAGE current` and `COVERAGE revised`.
        combinations: Matrix<Name, Positive>,
        /// The rows `both`, `one` and `neither`, for the ends that are metropolitan, with the same columns.
        metropolitan: Matrix<MetroEnds, Positive>,
        /// Other factors that the plan revises, under their titles, with the same columns. They are only shown.
        others: Option<Keyed<Matrix<Name, Positive>>>,
    }

    pub struct Zone {
        /// Its code.
        zone: Name,
        /// Its name.
        name: Text,
        /// For a metropolitan zone, the regional zone around it.
        region: Option<Name>,
        /// Whether it combines with no zone but itself.
        isolated: Flag,
    }

    pub struct TableColumn {
        /// Its heading.
        heading: Text,
        /// The coverage whose loss cost it holds.
        coverage: Name,
        /// For a minor coverage, its ratio to that loss cost.
        relativity: Option<Positive>,
    }

    pub struct StateChange {
        /// A coverage of the review.
        coverage: Name,
        /// Its aggregate loss cost in the state.
        aggregate_loss_cost: Positive,
        /// Its change in the state.
        change: Rate,
    }
}
