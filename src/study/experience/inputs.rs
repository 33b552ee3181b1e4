//! The inputs of an experience review.

use super::trend_inputs::TrendStudies;
use crate::diagnostic::Diagnostic;
use crate::draft::validate;
use crate::input::{
    Amount, CalendarDate, FirstDay, Flag, Following, Keyed, Lasting, Many, Matrix, Name, Once, Positive, Rate, Reader,
    Rows, Share, Text, Why, YearEnd, Yearly, choice, record,
};
use crate::study::development::DevelopmentStudy;
use crate::study::expense::ExpenseYear;

choice! {
    pub enum Threshold {
        AtLeast = "at-least",
        Above = "above",
    }
}

choice! {
    pub enum RoundedAmount {
        DevelopedLosses = "developed-losses",
        TrendedLosses = "trended-losses",
        /// The loss trend over the trend in original cost new, to three places.
        NetTrend = "net-trend",
    }
}

record! {
    pub struct ExperienceReview {
        /// Where the experience comes from, as a phrase.
        data: Text,
        /// The date as of which the losses are valued.
        evaluated: Yearly<CalendarDate>,
        /// The effective date to assume for trending, if not the filing's.
        assumed_effective_date: Following<Option<FirstDay>>,
        /// When the current loss costs took effect. Without it, they are taken to be as old as the latest experience.
        last_revision_date: Option<FirstDay>,
        /// The coverages, each with its experience.
        coverages: Keyed<Coverage>,
        /// Loads for loss adjustment expense, by name.
        expenses: Keyed<ExpenseStudy>,
        /// The trends, and the data behind them.
        trend: TrendStudies,
        /// Studies of loss development, by name.
        development: Keyed<DevelopmentStudy>,
        /// Year weights and credibility standards.
        credibility: Lasting<Credibility>,
        /// Long histories of wind and water losses, by name.
        wind: Option<Keyed<WindStudy>>,
        /// Where territories share the wind provision by their own ratios: the cap on a year's ratio.
        territory_wind_cap: Lasting<Option<WindCap>>,
        /// A few territories on which the text works the territorial wind procedure.
        wind_example: Lasting<Option<WindExample>>,
        /// Paragraphs on how the method differs from the last review's.
        method_changes: Once<Many<Text>>,
    }

    pub struct Coverage {
        /// Such as Collision.
        name: Text,
        /// The classes that it is reviewed for, where there are several groups of them.
        class_group: Option<Name>,
        /// Such as Physical Damage. A class group's coverages of one line share an exhibit.
        line: Name,
        /// What the losses are, such as "paid losses".
        basis: Text,
        /// A row for each accident year, with the columns `aggregate_loss_cost` (its exposures extended at the current loss costs), `claims` and one for each kind of loss.
        experience: Option<Matrix<YearEnd, Amount>>,
        /// In place of `experience`: the state has none, and the change follows the trend.
        no_experience: Flag,
        /// The kinds of loss, each under the name of its column.
        losses: Keyed<LossPart>,
        /// The trend in original cost new that raises its loss costs.
        ocn_trend: Option<Name>,
        /// Its credibility standard. Without one, its experience is fully credible.
        standard: Option<Name>,
        /// The amounts that are rounded before they are used.
        round: Many<RoundedAmount>,
        /// The change to file, if not the indicated one.
        selected: Option<SelectedChange>,
    } => Coverage::check;

    pub struct LossPart {
        /// The name of its expense load.
        expense: Name,
        /// The name of its development study. A coverage with no experience needs none.
        development: Option<Name>,
        /// The name of its trend.
        trend: Name,
        /// The wind and water history that gives its losses, in place of a column of the experience.
        wind: Option<Name>,
    }

    pub struct SelectedChange {
        /// The change. With 0%, every loss cost stays as it is.
        change: Rate,
        /// Why.
        reason: Option<Why>,
    }

    pub struct ExpenseStudy {
        /// Such as Bodily Injury.
        title: Text,
        /// Where the experience comes from, as a phrase.
        source: Text,
        /// Calendar year experience, in thousands of dollars.
        experience: Rows<ExpenseYear>,
        /// The ratio of ULAE to losses and ALAE, for experience that has those.
        selected_ratio: Option<Share>,
        /// The factor for all expense, for experience that has `lae`.
        selected_factor: Option<Positive>,
        /// Why.
        reason: Option<Why>,
    }

    pub struct Credibility {
        /// The weights of the years, latest first.
        year_weights: YearWeights,
        /// Whether claims pass a threshold when `at-least` equal to it, as usual, or only when `above` it.
        threshold: Option<Threshold>,
        /// The least credibility of an indication that has a claim.
        minimum: Option<Share>,
        /// The claim standards, by name.
        standards: Option<Keyed<Standard>>,
    }

    pub struct YearWeights {
        /// Where the average claims over these years pass the full standard.
        full: Many<Share>,
        /// Where they pass the intermediate threshold.
        intermediate: Many<Share>,
        /// In every other case.
        otherwise: Vec<Share>,
    } => YearWeights::check;

    pub struct Standard {
        /// The coverages that it is for.
        title: Text,
        /// The claims that give full credibility.
        full: Positive,
        /// The yearly claims that call for the intermediate weights.
        intermediate: Positive,
        /// The full standard of the last review, where it has changed.
        prior: Option<Positive>,
    }

    pub struct WindStudy {
        /// The classes that it is for.
        title: Text,
        /// As many years as there are.
        history: Rows<WindYear>,
    }

    pub struct WindYear {
        /// The end of the year.
        year_ending: YearEnd,
        /// Losses from wind and water.
        wind_losses: Amount,
        /// Losses from all perils.
        total_losses: Positive,
    } => WindYear::check;

    pub struct WindCap {
        /// The cap, as a multiple of the state's median ratio.
        times_median: Positive,
        /// The least that the median is taken to be.
        least_median: Option<Positive>,
    }

    pub struct WindExample {
        /// The year's provision for the whole state.
        statewide_provision: Positive,
        /// The territories.
        territories: Rows<WindTerritory>,
    }

    pub struct WindTerritory {
        /// Its code.
        territory: Name,
        /// Its long-term ratio of wind and water losses to others, after capping.
        capped_ratio: Amount,
        /// Its other losses over the latest five years.
        five_year_other_losses: Amount,
        /// Its other losses in the year.
        other_losses: Amount,
        /// Its other claims in the year.
        other_claims: Amount,
        /// Its average wind and water claim.
        wind_claim_cost: Positive,
    }
}

impl Coverage {
    fn check(&self, reader: &mut Reader) {
        let (message, hint) = match (&self.experience, self.no_experience) {
            (None, false) => ("is missing", "add it, or `no_experience: true` if the state has none"),
            (Some(_), true) => ("is given beside `no_experience`", "keep one of the two"),
            _ => return,
        };
        reader.report(Diagnostic::error(format!("`{}.experience` {message}", reader.key())).at(&self.place).hint(hint));
    }

    /// Its experience, unless it has none, or nothing but zeros.
    pub fn own_experience(&self) -> Option<&Matrix<jiff::civil::Date, crate::figure::Figure>> {
        self.experience.as_ref().filter(|it| it.rows.iter().flat_map(|row| &row.cells).any(|cell| cell.value() != 0.0))
    }

    /// Its name after that of its class group.
    pub fn title(&self) -> String {
        self.class_group.as_ref().map_or_else(|| self.name.clone(), |group| format!("{} {}", group.typed, self.name))
    }
}

impl YearWeights {
    fn check(&self, reader: &mut Reader) {
        for weights in
            [&self.full, &self.intermediate, &self.otherwise].into_iter().filter(|weights| !weights.is_empty())
        {
            validate::weights_add_up(weights.iter().copied(), 0.0, &format!("the {} years", weights.len()), reader);
        }
    }
}

impl WindYear {
    fn check(&self, reader: &mut Reader) {
        if self.wind_losses.value() >= self.total_losses.value() {
            reader.report(
                Diagnostic::error("the wind losses leave no others")
                    .at(&self.wind_losses.place())
                    .hint("the total includes the wind losses, and must exceed them"),
            );
        }
    }
}
