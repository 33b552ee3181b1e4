//! The inputs of a review of non-ownership liability.

use crate::input::{
    Amount, Count, Lasting, Matrix, Name, Once, Positive, Rate, Records, Rows, Text, Whole, Yearly, record,
};
use crate::manual::regrouping::Move;
use crate::manual::rule::Rule;
use crate::study::experience::ExperienceReview;

record! {
    pub struct NonOwnership {
        /// The manual rule that holds the loss costs.
        rule: Rule,
        /// The classes, by number of employees, smallest first.
        classes: Rows<EmployeeClass>,
        /// The classes now in force, where `classes` has no `current_loss_cost`.
        current_classes: Option<Rows<CurrentClass>>,
        /// Which of those are split, merged or withdrawn, and which classes are added.
        reclassified: Once<Option<Rows<Move, 2>>>,
        /// A paragraph on how the classes have changed.
        class_changes: Once<Option<Text>>,
        /// The data to fit the models to.
        records: Option<PolicyRecords>,
        /// Or their results, where the data is not part of the filing.
        stated_model: Option<StatedModel>,
        /// With `stated_model`, a paragraph on how the models were tested.
        model_test: Yearly<Option<Text>>,
        /// The numbers of employees at which the text shows the predicted frequency.
        example_employees: Lasting<Vec<Count>>,
        /// The multistate review of the intermediate loss costs, which has one coverage.
        review: ExperienceReview,
        /// The change in this state, where the classes do not give its policies.
        stated_change: Option<Rate>,
    }

    pub struct EmployeeClass {
        /// Its class code.
        class: Name,
        /// The numbers of employees that it covers, as the manual prints them.
        employees: Text,
        /// The loss cost now in force, where there are no `current_classes`.
        current_loss_cost: Option<Positive>,
        /// With `records`, the fewest employees that it covers.
        fewest_employees: Option<Count>,
        /// With `stated_model`, the modeled loss cost for this state, before the overall change.
        stated_intermediate_loss_cost: Option<Positive>,
        /// Its share of all states' policies, as it is to be printed.
        policy_share: Option<Text>,
        /// Its policies in this state, if not those of the `records`.
        state_policies: Option<Amount>,
    }

    pub struct CurrentClass {
        /// Its class code.
        class: Name,
        /// The numbers of employees that it covers.
        employees: Text,
        /// Its loss cost.
        loss_cost: Positive,
    }

    pub struct PolicyRecords {
        /// All states' records, with the columns `state`, `accident_year`, `employees`, `policy_years`, `occurrences` and `losses` at the basic limit.
        policies: Records,
        /// A row for each state, with its `private_passenger_loss_cost` and, under each class code, its current loss cost.
        states: Matrix<Name, Positive>,
        /// What those tables call this state, if not what the filing does.
        state: Option<Name>,
        /// The first accident year that is held out to test the models.
        hold_out_from: Yearly<Whole>,
    }

    pub struct StatedModel {
        /// The power of the number of employees, in frequency.
        employee_exponent: Positive,
        /// The factor for a policy with one employee.
        one_employee_factor: Positive,
        /// The factor for a policy with none.
        no_employee_factor: Positive,
        /// The power of the state's average private passenger loss cost, in severity.
        loss_cost_exponent: Positive,
        /// The highest state's average loss cost over the lowest's.
        state_spread: Positive,
    }
}
