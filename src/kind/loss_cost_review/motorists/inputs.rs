//! The inputs of a review of uninsured and underinsured motorists coverage.

use crate::input::{
    Amount, CalendarDate, Count, Keyed, Lasting, Many, Name, Once, Positive, Rate, Rows, Share, Text, Why, YearEnd,
    Yearly, record,
};
use crate::manual::given_table::GivenTable;
use crate::manual::rule::Rule;
use crate::study::development::DevelopmentStudy;
use crate::study::fits::FitStudy;

record! {
    pub struct Motorists {
        /// The manual rule that holds the loss costs.
        rule: Rule,
        /// The line of the summary that the coverages belong to.
        line: Name,
        /// The name of the main review's expense load that they take.
        expense: Name,
        /// The class groups, each under the heading of its column in the manual.
        classes: Keyed<MotoristsClass>,
        /// Uninsured motorists, reviewed for each class group by the chain ladder.
        uninsured: MotoristsCoverage,
        /// Underinsured motorists, reviewed for all of them together by the Cape Cod method.
        underinsured: MotoristsCoverage,
        /// Paragraphs on what the experience takes in, and on what the changes apply to.
        scope: Many<Text>,
        /// Paragraphs on how the method differs from the last review's.
        method_changes: Once<Many<Text>>,
        /// Tables of the rule that do not change, by name.
        unchanged_tables: Lasting<Option<Keyed<GivenTable>>>,
    }

    pub struct MotoristsClass {
        /// The class group of the summary that it belongs to.
        class_group: Name,
        /// Its uninsured experience, with each loss already trended for severity and capped.
        uninsured: MotoristsExperience,
        /// Its underinsured experience, at total limits.
        underinsured: MotoristsExperience,
    }

    pub struct MotoristsExperience {
        /// A row for each accident year.
        experience: Rows<MotoristsYear>,
        /// How its losses develop.
        development: DevelopmentStudy,
    }

    pub struct MotoristsYear {
        /// The end of the year.
        year_ending: YearEnd,
        /// Exposures extended at the current loss costs.
        aggregate_loss_cost: Positive,
        /// Incurred losses with their allocated expense.
        losses: Amount,
        /// Incurred claims.
        claims: Count,
    }

    pub struct MotoristsCoverage {
        /// The date as of which the losses are valued.
        evaluated: Yearly<CalendarDate>,
        /// The limit that the losses are taken at, as a phrase.
        limit: Text,
        /// The claim costs that support the trend.
        claim_costs: FitStudy,
        /// The annual change in claim costs.
        selected_severity: Rate,
        /// The annual change in claim frequency, if any.
        selected_frequency: Option<Rate>,
        /// The largest change that is filed, up or down.
        cap: Option<Share>,
        /// Why that trend or that cap.
        reason: Option<Why>,
        /// The manual's tables, by name, with a column for each class group.
        tables: Keyed<GivenTable>,
    }
}
