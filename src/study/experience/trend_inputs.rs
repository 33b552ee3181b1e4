//! The inputs of a review's trends. Each study gives trends that coverages take by name.

use crate::input::{
    Amount, Count, Keyed, Lasting, Many, Name, Positive, Rate, Rows, Share, Text, Whole, Why, choice, record,
};
use crate::study::fits::{FitStudy, History};

choice! {
    pub enum Adjustment {
        WindLeftOut = "wind-left-out",
        GlassWaivers = "glass-waivers",
        VehicleAge = "vehicle-age",
        TypeOfLoss = "type-of-loss",
    }
}

record! {
    pub struct TrendStudies {
        /// Trends that are fitted to average paid claim costs.
        claim_costs: Option<ClaimCosts>,
        /// Multistate claim frequencies that support the selections, by name.
        frequencies: Option<Keyed<Frequencies>>,
        /// Trends that are blended from price indices.
        indices: Option<Indices>,
        /// Trends that are selected from multistate data by deductible, by name.
        deductibles: Option<Keyed<DeductibleStudy>>,
        /// Trends in original cost new, from multistate data. Each is named after its study and its column.
        ocn: Option<Keyed<OcnStudy>>,
        /// A price index that supports the selections.
        price_index: Option<FitStudy>,
        /// A footnote on the multistate data.
        note: Option<Text>,
        /// What was done to the data by deductible before it was fitted.
        adjustments: Many<Adjustment>,
        /// Figures on which the text works the adjustments for vehicle age and type of loss.
        examples: Lasting<Option<Examples>>,
    }

    pub struct ClaimCosts {
        /// A row for each date and a column for each trend.
        multistate: History,
        /// The same for the state, to be weighed against it.
        state: Option<History>,
        /// How many of the latest points the fits take.
        points: Whole,
        /// The trends, each under the name of its column.
        trends: Keyed<FittedTrend>,
    }

    pub struct FittedTrend {
        /// The annual change in claim frequency.
        selected_frequency: Rate,
        /// The annual change in claim costs, if not the fitted one.
        selected_severity: Option<Rate>,
        /// Why.
        reason: Option<Why>,
        /// The claims at which the state would have half the weight.
        k: Lasting<Option<Positive>>,
        /// The state's claims in the latest year.
        state_claims: Option<Count>,
    }

    pub struct Frequencies {
        /// The classes that they are for.
        title: Text,
        /// Claims per 100 exposures: a row for each date and a column for each coverage.
        data: History,
    }

    pub struct Indices {
        /// Where they come from, as a phrase.
        source: Text,
        /// A row for each date and a column for each index.
        data: History,
        /// How many of the latest points the fits take.
        points: Whole,
        /// Averages of the indices' changes, by name. One may use those before it.
        blends: Keyed<Blend>,
    }

    pub struct Blend {
        /// What it is for.
        title: Text,
        /// The weight of each index or earlier blend.
        weights: Keyed<Share>,
        /// The fitted trend whose frequency it shares. With this, the blend is a trend that a coverage can take.
        frequency_of: Option<Name>,
    }

    pub struct DeductibleStudy {
        /// The classes and coverage that it is for.
        title: Text,
        /// Claims per 100 exposures: a row for each date and a column for each deductible.
        frequency: History,
        /// Average claim costs, laid out the same way.
        severity: History,
        /// The latest year's losses by the policy's deductible.
        shares: Rows<DeductibleShare>,
        /// How many of the latest points each fit takes.
        points: Vec<Whole>,
        /// The annual change in claim costs.
        selected_severity: Rate,
        /// The annual change in claim frequency.
        selected_frequency: Rate,
        /// Why.
        reason: Option<Why>,
    }

    pub struct DeductibleShare {
        /// The deductible, or 0 for full coverage.
        deductible: Amount,
        /// Its share of the losses.
        share: Share,
    }

    pub struct OcnStudy {
        /// The classes that it is for.
        title: Text,
        /// Average relativities: a row for each date and a column for each coverage.
        relativities: History,
        /// How many of the latest points each fit takes.
        points: Vec<Whole>,
        /// The annual trend, under the name of each column.
        selected: Keyed<Rate>,
        /// Why.
        reason: Option<Why>,
    }

    pub struct Examples {
        /// The damage in a loss that is restated at each deductible.
        damage: Positive,
        /// Those deductibles, starting with the policy's own.
        deductibles: Vec<Amount>,
        /// The average loss on new vehicles.
        loss: Positive,
        /// How many years later they are seen again.
        years: Positive,
        /// Their age factor by then.
        age_factor: Positive,
        /// The annual inflation.
        inflation: Rate,
        /// Claims in two years, by type of loss.
        types_of_loss: Rows<TypeOfLoss>,
    }

    pub struct TypeOfLoss {
        /// Such as Glass.
        name: Name,
        /// Its claims in the first year.
        first_claims: Positive,
        /// Its claims in the second.
        second_claims: Positive,
        /// Its average cost in the first year, which inflation then raises.
        severity: Positive,
    }
}
