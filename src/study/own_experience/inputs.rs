//! The inputs of an indication from an insurer's own experience.

use crate::actuarial::on_level::Gathering;
use crate::diagnostic::Diagnostic;
use crate::input::{
    Amount, Count, Day, FirstDay, Keyed, Lasting, Many, Name, Named, Positive, Rate, Reader, Records, Rows, Share,
    Text, Whole, Why, YearEnd, Yearly, choice, every, record,
};
use crate::manual::edition::Edition;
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
        PurePremium = "pure-premium",
    }
}

choice! {
    pub enum DayCount {
        Days = "days",
        Months = "months",
    }
}

choice! {
    pub enum Basis {
        AccidentYear = "accident-year",
        PolicyYear = "policy-year",
    }
}

record! {
    pub struct IndicationInputs {
        /// The length of a policy, if not 12.
        policy_term_months: Lasting<Option<Positive>>,
        /// How long the proposed rates will be used, if not 12.
        months_in_effect: Lasting<Option<Positive>>,
        /// How the parallelogram measures time, if not in actual `days`. With `months`, each is a twelfth of a year.
        day_count: Option<DayCount>,
        /// The coverages, each with its own experience.
        coverages: Keyed<Coverage>,
    }

    pub struct Coverage {
        /// The name that the exhibits and rate pages print.
        name: Text,
        /// The years of experience. Their losses are the latest in the triangle.
        experience: Rows<ExperienceYear>,
        /// What those years gather, if not the calendar and `accident-year`.
        basis: Option<Basis>,
        /// The coverages of a whole manual that it is for, if not the one of its name, or all of them.
        covers: Many<Name>,
        /// Every rate change since the first policy that was earned in those years.
        rate_changes: Option<Rows<RateChange>>,
        /// Changes in premium that reached the policies in force on their dates, as a change in the law can.
        law_changes: Lasting<Option<Rows<RateChange>>>,
        /// In place of the parallelogram: the policies of those years, to be rated by the current manual. Each row has its `year`, and `earned` if it was not a whole term.
        past_exposures: Option<Records>,
        /// Under the pure premium method, in place of the years' premium: the projected average premium at current rates.
        current_average_premium: Option<Positive>,
        /// The triangle of losses with their allocated expense, and how it is averaged.
        development: Option<DevelopmentStudy>,
        /// In place of a triangle: each year's losses with their allocated expense, at ultimate.
        ultimate_losses: Option<Rows<UltimateYear>>,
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
        /// The cost of reinsurance, net of what it is expected to recover.
        reinsurance: Option<Reinsurance>,
        /// The provisions for expenses and profit.
        expenses: Expenses,
        /// How the indication is set out, if not as a `loss-ratio`.
        method: Option<Approach>,
        /// How far the experience is believed, if not fully.
        credibility: Option<Credibility>,
        /// The change to file, if not the indicated one.
        selected_change: Option<Rate>,
        /// Why.
        reason: Option<Why>,
    } => Coverage::check;

    pub struct UltimateYear {
        /// The last day of the year.
        year_ending: YearEnd,
        /// Its losses.
        losses: Amount,
    }

    pub struct Reinsurance {
        /// The net cost, as a share of premium at current rates.
        share: Option<Share>,
        /// Or as an amount for each exposure.
        per_exposure: Option<Amount>,
        /// What it covers, and what its cost rests on.
        reason: Why,
    }

    pub struct ExperienceYear {
        /// The last day of the year.
        year_ending: YearEnd,
        /// The premium earned, at the rates that were charged. The pure premium method can do without it.
        earned_premium: Option<Positive>,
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
        reason: Option<Why>,
    }

    pub struct LossLoad {
        /// The provision, as a share of the triangle's ultimate losses.
        selected: Option<Rate>,
        /// Or as an amount for each exposure, with its adjustment expense, at the cost of the proposed rates' period.
        per_exposure: Option<Amount>,
        /// What it covers, and what it rests on.
        reason: Why,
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
        full_standard: Lasting<Positive>,
        /// What takes the rest of the weight.
        complement: Complement,
        /// For `trended-present-rates`, the change that the last review indicated, if not the one that was made.
        prior_indicated_change: Option<Rate>,
        /// For a `benchmark`, its change.
        benchmark_change: Option<Rate>,
        /// For the complement `pure-premium`, its amount.
        pure_premium: Option<Positive>,
        /// What either of those is, as a phrase.
        benchmark: Yearly<Option<Text>>,
    }
}

impl Coverage {
    /// Whether it is set out for each exposure.
    pub fn is_by_exposure(&self) -> bool {
        self.method == Some(Approach::PurePremium)
    }

    /// Whether its years must each have a premium.
    pub fn needs_premium(&self) -> bool {
        let has_any = self.past_exposures.is_some() || self.experience.iter().any(|year| year.earned_premium.is_some());
        let expects_a_ratio = self.ultimate.as_ref().is_some_and(|it| it.method != UltimateMethod::ChainLadder);
        !self.is_by_exposure() || has_any || expects_a_ratio || self.premium_trend.is_some()
    }

    /// Whether any of its costs is given for each exposure.
    pub fn has_costs_per_exposure(&self) -> bool {
        let loads = self.loss_loads.iter().flatten().map(|load| load.per_exposure);
        let reinsurance = self.reinsurance.iter().map(|it| it.per_exposure);
        loads.chain(reinsurance).chain([self.expenses.fixed_per_exposure]).any(|cost| cost.is_some())
    }

    /// What each of its years gathers.
    pub fn gathering(&self) -> Gathering {
        if self.basis == Some(Basis::PolicyYear) { Gathering::PolicyYear } else { Gathering::CalendarYear }
    }

    fn check(&self, reader: &mut Reader) {
        let mut one_of = |place, keys: &str, given: [bool; 2]| {
            if given[0] == given[1] {
                let message = format!("{} {keys} is given", if given[0] { "more than one of" } else { "none of" });
                reader.report(Diagnostic::error(message).at(place).hint("give one of the two"));
            }
        };
        one_of(
            &self.place,
            "`development` and `ultimate_losses`",
            [self.development.is_some(), self.ultimate_losses.is_some()],
        );
        for load in self.loss_loads.iter().flatten() {
            one_of(
                &load.place,
                "`selected` and `per_exposure`",
                [load.selected.is_some(), load.per_exposure.is_some()],
            );
        }
        if let Some(it) = &self.reinsurance {
            one_of(&it.place, "`share` and `per_exposure`", [it.share.is_some(), it.per_exposure.is_some()]);
        }
        if let Some(average) = self.current_average_premium.filter(|_| self.needs_premium()) {
            let error =
                Diagnostic::error("`current_average_premium` is for the pure premium method with no other premium");
            reader.report(error.at(&average.place()).hint("remove it, or the years' premium and its trend"));
        }
    }
}

impl IndicationInputs {
    /// The positions among a manual's coverages of those that one of the indication's is for.
    pub fn covered(&self, coverage: &Named<Coverage>, edition: &Edition, reader: &mut Reader) -> Option<Vec<usize>> {
        let all = &edition.coverages;
        let position = |name: &Name, reader: &mut Reader| {
            all.element_offset(name.find("coverage of the manual", all, |it| &it.key, reader)?)
        };
        let is_named = |own: &Name| own.key == coverage.key || own.key.is(&coverage.name);
        match all.iter().position(is_named) {
            _ if !coverage.covers.is_empty() => every(coverage.covers.iter().map(|name| position(name, reader))),
            Some(same) => Some(vec![same]),
            None if self.coverages.len() == 1 => Some((0..all.len()).collect()),
            None => {
                let error =
                    Diagnostic::error(format!("the manual has no coverage `{}`", coverage.typed)).at(&coverage.place);
                reader.fail(error.hint("list those that it is for under `covers`"))
            }
        }
    }
}
