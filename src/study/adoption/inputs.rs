//! The inputs of an insurer's adoption of advisory loss costs.

use crate::input::{Amount, Flag, Keyed, Matrix, Name, Positive, Rate, Rows, Share, Text, Why, Yearly, record};

record! {
    pub struct AdoptionInputs {
        /// The loss costs that are adopted.
        advisory: Advisory,
        /// The provisions of every coverage that has none of its own.
        expenses: Option<Provisions>,
        /// The coverages, each with its multiplier.
        coverages: Keyed<Coverage>,
        /// Departures from the advisory loss costs or class factors.
        deviations: Option<Rows<Deviation, 3>>,
    }

    pub struct Advisory {
        /// The advisory organization.
        name: Text,
        /// The number of its filing.
        filing_number: Yearly<Text>,
        /// Its loss costs: a row for each territory and a column for each coverage.
        loss_costs: Matrix<Name, Positive>,
        /// Its class factors, if they replace the current ones.
        class_factors: Option<Matrix<Name, Positive>>,
        /// Whether the multipliers are to apply to its later revisions too, with no further filing.
        later_revisions: Option<Flag>,
        /// How investment income is taken into account.
        investment_income: Yearly<Option<Text>>,
    }

    pub struct Coverage {
        /// The name that the rate pages print.
        name: Text,
        /// Its heading among the advisory loss costs, if neither its key nor its name.
        column: Option<Name>,
        /// The factor on the loss costs, such as 0.95 for 5% less, if not 1.
        modification: Option<Positive>,
        /// Why they are modified.
        modification_reason: Option<Why>,
        /// Its own provisions.
        expenses: Option<Provisions>,
        /// To recover fixed expenses by a flat charge on each exposure.
        expense_constant: Option<ExpenseConstant>,
        /// The expense constant now in force.
        current_expense_constant: Option<Amount>,
        /// The multiplier now in force.
        current_multiplier: Option<Positive>,
        /// The multiplier to file, if not the formula's.
        selected_multiplier: Option<Positive>,
        /// Why a selection differs from its formula.
        reason: Option<Why>,
    }

    /// Each as a share of premium.
    pub struct Provisions {
        /// Commission and other acquisition expense.
        production: Share,
        /// General expense.
        general: Share,
        /// Taxes, licenses and fees.
        taxes_and_fees: Share,
        /// Underwriting profit and contingencies, which may be negative.
        profit: Rate,
        /// Anything else, which may be negative.
        other: Option<Rate>,
    }

    pub struct ExpenseConstant {
        /// The part of each provision that varies with premium.
        variable: Provisions,
        /// The average loss cost of an exposure, after the modification.
        average_loss_cost: Positive,
        /// The constant to file, if not the formula's.
        selected: Option<Amount>,
    }

    pub struct Deviation {
        /// The coverage, if not every one.
        coverage: Option<Name>,
        /// The territory whose base rate it changes.
        territory: Option<Name>,
        /// Or the class whose factor it changes.
        class: Option<Name>,
        /// The change, such as -5%.
        deviation: Rate,
        /// Why.
        reason: Option<Why>,
    }
}
