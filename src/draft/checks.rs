//! What a filing tells `check`: its limits, the findings that it accepts, and the support for what it states.

use crate::diagnostic::Diagnostic;
use crate::document::{Fact, facts};
use crate::input::{Keyed, Lasting, Many, Named, Positive, Rate, Share, Text, Yearly, choice, record, slug};

choice! {
    /// The stable name of a finding.
    pub enum Check {
        UnexplainedSelection = "unexplained-selection",
        FallingFactor = "falling-factor",
        RisingMarginalCost = "rising-marginal-cost",
        UnbalancedTerritories = "unbalanced-territories",
        OffBalanceNotNeutral = "off-balance-not-neutral",
        LargeSwing = "large-swing",
        DatesOutOfOrder = "dates-out-of-order",
        UnsupportedStatedFigure = "unsupported-stated-figure",
        LargeAttachment = "large-attachment",
        UnratedPolicies = "unrated-policies",
        YearEndsOnFirstDay = "year-ends-on-first-day",
        TrendPointsDaysApart = "trend-points-days-apart",
        NegativeUltimate = "negative-ultimate",
        OutlyingLossRatio = "outlying-loss-ratio",
        LargeDevelopmentFactor = "large-development-factor",
        LaterValuation = "later-valuation",
        OldExperience = "old-experience",
        UnusualProfit = "unusual-profit",
        RoundingMissesChange = "rounding-misses-change",
        MissingCharacters = "missing-characters",
        RangeGap = "range-gap",
        UnusedInManual = "unused-in-manual",
        ImpactMissesSelection = "impact-misses-selection",
        NoPremium = "no-premium",
        MissingSupport = "missing-support",
        StatedChangeOutOfRange = "stated-change-out-of-range",
        MisplacedLink = "misplaced-link",
        StateOutsideGroup = "state-outside-group",
        StaleData = "stale-data",
        ChangeMadeTwice = "change-made-twice",
        ReasonContradicted = "reason-contradicted",
        NotRenewed = "not-renewed",
        BasisChanged = "basis-changed",
        ChangedLink = "changed-link",
    }
}

record! {
    pub struct Defence {
        /// Where each `stated` input comes from, under its key or the end of its key. The package prints these.
        support: Option<Keyed<Yearly<Text>>>,
        /// Settings for `ratefile check`.
        checks: Option<Checks>,
    }

    pub struct Checks {
        /// The rise or fall beyond which a change is raised, if not 25%.
        swing_threshold: Lasting<Option<Share>>,
        /// The most megabytes that the filing system takes in one file.
        attachment_megabytes: Lasting<Option<Positive>>,
        /// Findings that the filing stands by.
        accept: Many<Yearly<Acceptance>>,
    }

    pub struct Acceptance {
        /// The finding's name.
        finding: Check,
        /// Words that its subject must have, if not every such finding is meant.
        about: Option<Text>,
        /// For `large-swing`, the largest rise or fall that the reason is good for.
        up_to: Option<Rate>,
        /// Why it can stand.
        reason: Text,
    }
}

impl Check {
    /// Whether it is answered by confirming an input, and not by an acceptance.
    pub fn is_of_the_ledger(self) -> bool {
        matches!(self, Self::NotRenewed | Self::BasisChanged | Self::ChangedLink)
    }

    /// Whether it says that something is left from another review.
    pub fn is_of_staleness(self) -> bool {
        use Check::{ChangeMadeTwice, MisplacedLink, ReasonContradicted, StaleData, StatedChangeOutOfRange};
        self.is_of_the_ledger()
            || matches!(self, StaleData | ChangeMadeTwice | ReasonContradicted | MisplacedLink | StatedChangeOutOfRange)
    }
}

impl Acceptance {
    /// Whether it answers the finding of this name about this subject.
    pub fn covers(&self, finding: &str, subject: &str) -> bool {
        self.finding.word() == finding
            && self.about.as_ref().is_none_or(|words| subject.to_lowercase().contains(&words.to_lowercase()))
    }
}

impl Defence {
    /// The same, with the support that inputs give beside themselves.
    pub fn with_support(self, more: Vec<Named<String>>) -> Self {
        let support: Vec<_> = self.support.into_iter().flatten().chain(more).collect();
        Self { support: Some(support), ..self }
    }

    pub fn acceptances(&self) -> impl Iterator<Item = &Acceptance> {
        self.checks.iter().flat_map(|checks| &checks.accept)
    }

    /// Whether a warning is a doubt that the filing has answered.
    pub fn answers(&self, warning: &Diagnostic) -> bool {
        warning.doubt().is_some_and(|doubt| self.acceptances().any(|it| it.covers(doubt.finding, &doubt.subject)))
    }

    /// The support that it gives for the stated input with this key.
    pub fn support_of(&self, key: &str) -> Option<&str> {
        let key = format!("-{}", slug(key));
        let given = self.support.iter().flatten().filter(|support| key.ends_with(&format!("-{}", support.key)));
        given.max_by_key(|support| support.key.len()).map(|support| support.value.as_str())
    }

    pub fn facts(&self) -> Fact {
        Fact::list(
            self.support
                .iter()
                .flatten()
                .map(|support: &Named<String>| facts! { input: &support.typed, text: &support.value }),
        )
    }
}
