//! The inputs of an indication from an insurer's own experience.

use crate::draft::letter::Letter;
use crate::input::{
    Amount, Count, Day, FirstDay, Keyed, Positive, Rate, Rows, Share, Text, Whole, YearEnd, choice, record,
};
use crate::manual::rate_pages::RateManual;
use crate::study::book::PolicyBook;
use crate::study::development::DevelopmentStudy;
use crate::study::fits::FitStudy;

choice! {
    pub enum Approach {
        LossRatio = "loss-ratio",
        PurePremium = "pure-premium",
    }
}

choice! {
    pub enum UltimateMethod {
        ChainLadder = "chain-ladder",
        BornhuetterFerguson = "bornhuetter-ferguson",
        CapeCod = "cape-cod",
    }
}

choice! {
    pub enum Complement {
        TrendedPresentRates = "trended-present-rates",
        NoChange = "no-change",
        Benchmark = "benchmark",
    }
}

choice! {
    pub enum DayCount {
        Days = "days",
        Months = "months",
    }
}

record! {
    pub struct OwnExperience {
        /// The cover letter.
        letter: Letter,
        /// The length of a policy, if not 12.
        policy_term_months: Option<Positive>,
        /// How long the proposed rates will be used, if not 12.
        months_in_effect: Option<Positive>,
        /// How the parallelogram measures time, if not in actual `days`. With `months`, each is a twelfth of a year.
        day_count: Option<DayCount>,
        /// The coverages, in the order of the rate pages.
        coverages: Keyed<Coverage>,
        /// The rates now in force.
        rates: RateManual,
        /// The policies on which the effect on policyholders is measured.
        book: Option<PolicyBook>,
    }

    pub struct Coverage {
        /// The name that the exhibits and rate pages print.
        name: Text,
        /// The years of experience. Their losses are the latest in the triangle.
        experience: Rows<ExperienceYear>,
        /// Every rate change since the first policy that was earned in those years.
        rate_changes: Option<Rows<RateChange>>,
        /// The triangle of losses with their allocated expense, and how it is averaged.
        development: DevelopmentStudy,
        /// How ultimate losses are estimated, if not by the chain ladder.
        ultimate: Option<Ultimate>,
        /// The trend in average premium at current rates, if any.
        premium_trend: Option<Trend>,
        /// The trend in losses for each exposure.
        loss_trend: Trend,
        /// Provisions for losses that the triangle leaves out, each under its name, such as Catastrophes.
        loss_loads: Option<Keyed<LossLoad>>,
        /// Unallocated adjustment expense, as a share of the losses with their loads.
        ulae: Option<Share>,
        /// The provisions for expenses and profit.
        expenses: Expenses,
        /// How the indication is set out, if not as a `loss-ratio`.
        method: Option<Approach>,
        /// How far the experience is believed, if not fully.
        credibility: Option<Credibility>,
        /// The change to file, if not the indicated one.
        selected_change: Option<Rate>,
        /// Why.
        reason: Option<Text>,
    }

    pub struct ExperienceYear {
        /// The last day of the calendar and accident year.
        year_ending: YearEnd,
        /// The premium earned, at the rates that were charged.
        earned_premium: Positive,
        /// The exposures earned, for the pure premium method or `latest_average_premium`.
        exposures: Option<Positive>,
        /// The number of claims, for credibility.
        claims: Option<Count>,
        /// The year's weight, if not by its premium or exposures.
        weight: Option<Share>,
    }

    pub struct RateChange {
        /// The date from which policies were written at the new rates.
        effective_date: FirstDay,
        /// The average change.
        change: Rate,
    }

    pub struct Ultimate {
        /// The method.
        method: UltimateMethod,
        /// For Bornhuetter-Ferguson, the expected ratio of trended losses to trended premium at current rates.
        selected_loss_ratio: Option<Share>,
        /// How many of the latest years it applies to, if not all. The others take the chain ladder.
        years: Option<Whole>,
    }

    pub struct Trend {
        /// The annual trend: throughout, or up to `pivot`.
        selected: Option<Rate>,
        /// For two steps, the date on which the first ends: an average date of writing for premium, and of accident for losses.
        pivot: Option<Day>,
        /// For two steps, the annual trend after `pivot`.
        selected_future: Option<Rate>,
        /// For premium, in place of `selected`: the average written premium at current rates on `pivot`.
        latest_average_premium: Option<Positive>,
        /// Data to fit, in support.
        fits: Option<FitStudy>,
        /// Why these trends. It is needed where there are no `fits`.
        reason: Option<Text>,
    }

    pub struct LossLoad {
        /// The provision, as a share of the triangle's ultimate losses.
        selected: Rate,
        /// What it covers, and what it rests on.
        reason: Text,
    }

    pub struct Expenses {
        /// Expenses that do not vary with premium, as a share of premium at current rates.
        fixed: Option<Share>,
        /// Or as an amount for each exposure.
        fixed_per_exposure: Option<Amount>,
        /// Expenses that vary with premium.
        variable: Share,
        /// Underwriting profit and contingencies, which may be negative.
        profit: Rate,
    }

    pub struct Credibility {
        /// The claims that give full credibility.
        full_standard: Positive,
        /// What takes the rest of the weight.
        complement: Complement,
        /// For `trended-present-rates`, the change that the last review indicated, if not the one that was made.
        prior_indicated_change: Option<Rate>,
        /// For a `benchmark`, its change.
        benchmark_change: Option<Rate>,
        /// And what it is, as a phrase.
        benchmark: Option<Text>,
    }
}
