//! The inputs of a review of non-ownership liability.

use crate::filing::experience::ExperienceReview;
use crate::filing::parts::rule::Rule;
use crate::input::{Amount, Count, Name, Positive, Rate, Rows, Text, record};

record! {
    pub struct NonOwnership {
        /// The manual rule that holds the loss costs.
        rule: Rule,
        /// The classes, by number of employees, smallest first.
        classes: Rows<EmployeeClass>,
        /// Paragraphs on how the classes have changed.
        class_changes: Option<Text>,
        /// The models' results, where their data is not part of the filing.
        stated_model: StatedModel,
        /// The numbers of employees at which the text shows the predicted frequency.
        example_employees: Vec<Count>,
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
        /// The loss cost now in force.
        current_loss_cost: Positive,
        /// The modeled loss cost for this state, before the overall change.
        stated_intermediate_loss_cost: Positive,
        /// Its share of all states' policies, as it is to be printed.
        policy_share: Option<Text>,
        /// Its policies in this state.
        state_policies: Option<Amount>,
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
