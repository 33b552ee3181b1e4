//! What a calculation lays out for `check` to judge.

use jiff::civil::Date;

use crate::diagnostic::{Diagnostic, Place};
use crate::figure::{Figure, Format, Shown};

#[derive(Clone, Debug)]
pub struct Evidence {
    /// What it is about, in words.
    pub subject: String,
    pub place: Place,
    pub matter: Matter,
}

#[derive(Clone, Debug)]
pub enum Matter {
    Selection {
        indicated: Shown,
        selected: Shown,
        reason: Option<String>,
    },
    /// A selection with no data beside it.
    Judgment {
        selected: Shown,
        has_reason: bool,
    },
    /// Factors by limit, lowest limit first.
    LimitFactors(Vec<LimitFactor>),
    /// The change that territories were to average to, the one that they do, and how far rounding could part the two.
    Balance {
        target: Shown,
        achieved: Shown,
        rounding: f64,
    },
    /// What an off-balance and the plan that it offsets do to revenue together.
    OffBalance(Shown),
    /// A stated change that is an average of some computed ones, whose weights the filing lacks.
    StatedAverage {
        stated: Shown,
        /// What they are the changes of, in words.
        parts: &'static str,
        changes: Vec<f64>,
    },
    /// The subject is a table of a filing that this one should not rest on. This says why.
    Misplaced(String),
    /// The subject is the filing's state, and is not among the states of this group, whose data the filing rests on.
    OutsideGroup(String),
    /// A change that some policyholders will see.
    Swing(Shown),
    /// How many rows of a policy file could not be rated.
    Unrated(u64),
    /// Reviewers ask for the subject, and the filing lacks it. This says how to give it.
    Lacking(&'static str),
    /// The subject's date should not be after the other.
    Order {
        date: Date,
        other: String,
        other_date: Date,
    },
    /// The subject is a date that lies too far behind another. This says how far.
    Stale {
        fault: String,
        is_advice: bool,
    },
    /// The subject is an input that should have been restated for an earlier filing's change. This says why.
    NotRestated(String),
}

#[derive(Clone, Copy, Debug)]
pub struct LimitFactor {
    pub limit: Shown,
    pub factor: Shown,
}

impl Evidence {
    pub fn new(subject: impl Into<String>, place: &Place, matter: Matter) -> Self {
        Self { subject: subject.into(), place: place.clone(), matter }
    }

    pub fn selection(
        subject: impl Into<String>,
        place: &Place,
        indicated: Shown,
        selected: Shown,
        reason: Option<&String>,
    ) -> Self {
        Self::new(subject, place, Matter::Selection { indicated, selected, reason: reason.cloned() })
    }

    pub fn swing(subject: impl Into<String>, place: &Place, change: Shown) -> Self {
        Self::new(subject, place, Matter::Swing(change))
    }

    pub fn stated_average(
        subject: impl Into<String>,
        stated: Figure,
        parts: &'static str,
        changes: impl IntoIterator<Item = f64>,
    ) -> Self {
        let changes = changes.into_iter().collect();
        Self::new(
            subject,
            &stated.place(),
            Matter::StatedAverage { stated: stated.shown(Format::CHANGE), parts, changes },
        )
    }

    /// What is amiss, if this is a selection that departs from its indication, or has none, and does not say why.
    pub fn unexplained_departure(&self) -> Option<String> {
        let departure = match self.matter {
            Matter::Selection { indicated, selected, reason: None }
                if indicated.displayed() != selected.displayed() =>
            {
                format!("{selected} where {indicated} is indicated")
            }
            Matter::Judgment { selected, has_reason: false } => format!("{selected} with no data behind it"),
            _ => return None,
        };
        Some(format!("{} is {departure}, and gives no reason", self.subject))
    }

    pub fn warning(&self) -> Option<Diagnostic> {
        Some(Diagnostic::warning(self.unexplained_departure()?).at(&self.place).hint("add a `reason` beside it"))
    }
}
