//! The inputs of an increased limits filing.

use crate::diagnostic::Diagnostic;
use crate::draft::circular::Circular;
use crate::input::{
    Amount, CalendarDate, Count, FirstDay, Flag, Following, Keyed, Lasting, Many, Matrix, Name, Once, Positive, Rate,
    Reader, Records, Rows, Share, Text, Triangle, Whole, Why, YearEnd, Yearly, choice, record,
};
use crate::manual::rule::Rule;
use crate::study::expense::ExpenseYear;

choice! {
    pub enum FactorSource {
        Indicated = "indicated",
        Current = "current",
    }
}

choice! {
    pub enum Unclassified {
        CompositeRated = "composite-rated",
        Excess = "excess",
    }
}

record! {
    pub struct IncreasedLimits {
        /// The circular that announces the filing.
        circular: Circular,
        /// The manual rule that holds the factors.
        rule: Rule,
        /// The states whose experience is pooled.
        state_group: StateGroup,
        /// The claims behind the severity curves.
        experience: Experience,
        /// The paid occurrences, with the columns `table`, `accident_year`, `lag` or `payment_year`, `loss`, `limit`, `attachment` and `count`. Without them, the models are `stated`.
        claims: Option<Records>,
        /// The limit at which the factor is 1.
        basic_limit: Lasting<Positive>,
        /// The increased limits tables, in the order of the manual.
        tables: Keyed<LimitsTable>,
        /// The factors now in the manual: a row for each limit and a column for each table.
        current_factors: Matrix<Positive, Positive>,
        /// Limits to add to the manual.
        new_limits: Once<Many<Positive>>,
        /// Limits to take out of it.
        withdrawn_limits: Once<Many<Positive>>,
        /// Each table's basic limit losses by policy limit, as shares. The exhibits show these limits. The `claims` give them otherwise.
        limit_weights: Option<Matrix<Positive, Share>>,
        /// Each table's limited average severities straight from the claims, to set beside the fitted ones.
        stated_empirical_severities: Option<Matrix<Positive, Positive>>,
        /// Allocated loss adjustment expense.
        alae: Alae,
        /// Unallocated loss adjustment expense.
        ulae: Ulae,
        /// The parameters of the risk load.
        risk_load: RiskLoad,
        /// The severity trend that the curves reflect.
        trend: Trend,
        /// A few occurrences on which the text works the product-limit estimate.
        illustration: Lasting<Option<Illustration>>,
    }

    pub struct StateGroup {
        /// What the exhibits call the group.
        name: Text,
        /// Its states.
        states: Vec<Text>,
    }

    pub struct Experience {
        /// The earliest accident date.
        accidents_from: Yearly<CalendarDate>,
        /// The earliest average payment date.
        payments_from: Yearly<CalendarDate>,
        /// The latest accident and payment date.
        through: Yearly<CalendarDate>,
        /// When the claims were valued.
        evaluated: Yearly<CalendarDate>,
        /// Where they were reported, each as a phrase.
        sources: Vec<Text>,
        /// The claims with no table that the stated models take in. With `claims`, the file shows this.
        includes: Many<Unclassified>,
        /// How many layers of loss the stated survival functions have.
        layers: Option<Whole>,
        /// The largest mean that a fit could use.
        largest_mean: Lasting<Positive>,
    }

    pub struct LimitsTable {
        /// A short name, such as Heavy.
        name: Text,
        /// The full name, which heads its column in the manual.
        title: Text,
        /// Whether it rests on the claims of all states.
        multistate: Flag,
        /// Whether its stated lag ratios leave out the composite-rated claims.
        lags_without_composite: Flag,
        /// Its share of the basic limit losses of all tables, if not that in the `claims`.
        weight: Option<Share>,
        /// An insurer's expected occurrences in this table.
        nbara: Positive,
        /// Weights by limit for its parameter risk load, if not its column of `limit_weights`.
        risk_load_weights: Option<Rows<LimitWeight>>,
        /// The size of loss above which its tail was smoothed.
        truncation_point: Positive,
        /// What the fit that the package describes gave, where the filing has no `claims`.
        stated: Option<FittedModel>,
        /// The factors to file, if not the indicated ones.
        selected: Option<Selection>,
    }

    pub struct LimitWeight {
        /// A limit of the manual.
        limit: Positive,
        /// Its share.
        weight: Share,
    }

    pub struct FittedModel {
        /// The components of the mixed exponential.
        curve: Rows<Component, 0>,
        /// Occurrences paid in lag 2 over those paid in lag 1.
        r1: Positive,
        /// Lag 3 over lag 2.
        r2: Positive,
        /// Each later lag over the one before, which must be below 1.
        r3: Positive,
        /// The limited average severity over all policy limits, weighted by occurrences.
        total_limits_severity: Positive,
    } => FittedModel::check;

    pub struct Component {
        /// The mean of one exponential.
        mean: Positive,
        /// Its weight.
        weight: Share,
    }

    pub struct Selection {
        /// Which factors the table takes, if not the indicated ones.
        factors: Option<FactorSource>,
        /// Why.
        reason: Option<Why>,
        /// Factors chosen at single limits.
        by_limit: Option<Rows<SelectedFactor>>,
    }

    pub struct SelectedFactor {
        /// A limit of the manual.
        limit: Positive,
        /// The factor to file there.
        factor: Positive,
        /// Why, if not for the table's reason.
        reason: Option<Why>,
    }

    pub struct Alae {
        /// Ultimate ALAE over total limits indemnity: a row for each accident year and a column for each table.
        stated_ratios: Option<Matrix<YearEnd, Share>>,
        /// Or, under each table's key, the triangles from which to develop them.
        triangles: Option<Keyed<AlaeTriangles>>,
        /// How many of the latest years to take, if not all. The highest and lowest are then dropped.
        years: Option<Whole>,
        /// Why any later year of the experience is left out.
        reason: Option<Why>,
    }

    pub struct AlaeTriangles {
        /// Cumulative paid ALAE.
        alae: Triangle,
        /// Cumulative paid total limits indemnity.
        indemnity: Triangle,
    }

    pub struct Ulae {
        /// Calendar year experience, in thousands of dollars, under the name of each coverage.
        experience: Keyed<Rows<ExpenseYear>>,
        /// Where it comes from, as a phrase.
        source: Text,
        /// The ratio of ULAE to losses and ALAE.
        selected: Share,
        /// Why, where it is not the average.
        reason: Option<Why>,
    }

    pub struct RiskLoad {
        /// The scale of the risk load, if it is not to be calibrated on these tables.
        stated_lambda: Option<Amount>,
        /// The average risk load that lambda is set to give.
        target: Share,
        /// The business over which it gives that average, as a phrase, if not these tables.
        target_scope: Option<Text>,
        /// The variance of the severity multiplier, below 1/3.
        a: Amount,
        /// The variance of the frequency multiplier.
        c: Amount,
        /// The variance of the occurrence count over its mean, less 1.
        d: Amount,
        /// An insurer's expected occurrences in a state, in all tables.
        nbarc: Positive,
    } => RiskLoad::check;

    pub struct Trend {
        /// Multistate average paid claim costs: a row for each date and a column for each series.
        claim_costs: Matrix<YearEnd, Positive>,
        /// The claims behind the latest point, under the name of each series.
        claims: Option<Keyed<Count>>,
        /// How many of the latest points each fit takes.
        points: Vec<Whole>,
        /// A footnote on the data.
        note: Option<Text>,
        /// The annual trend.
        selected: Rate,
        /// Why.
        reason: Option<Why>,
        /// The effective date that was assumed. Losses are trended to a year after it.
        assumed_effective_date: Following<FirstDay>,
    }

    pub struct Illustration {
        /// The occurrences.
        occurrences: Rows<ExampleOccurrence>,
        /// The upper bound of each layer.
        layers: Vec<Positive>,
    }

    pub struct ExampleOccurrence {
        /// Its number.
        id: Name,
        /// What the policy paid.
        size: Positive,
        /// The loss above which the policy pays.
        attachment: Amount,
        /// The most that it pays.
        limit: Positive,
    }
}

impl FittedModel {
    fn check(&self, reader: &mut Reader) {
        if self.r3.value() >= 1.0 {
            let error = Diagnostic::error(format!("`r3` is {}, so the lags would never run off", self.r3.value()));
            reader.report(error.at(&self.r3.place()).hint("it must be below 1"));
        }
    }
}

impl RiskLoad {
    fn check(&self, reader: &mut Reader) {
        if self.a.value() * 3.0 >= 1.0 {
            let error =
                Diagnostic::error(format!("`a` is {}, which allows a severity of zero or less", self.a.value()));
            reader.report(error.at(&self.a.place()).hint("it must be below 1/3"));
        }
    }
}
