//! The inputs of one table's relativities.

use crate::diagnostic::Diagnostic;
use crate::input::{
    Keyed, Lasting, Matrix, Name, Places, Positive, Reader, Records, Share, Text, Typed, Why, Yearly, choice, record,
};

choice! {
    pub enum Method {
        PurePremium = "pure-premium",
        AdjustedPurePremium = "adjusted-pure-premium",
        LossRatio = "loss-ratio",
    }
}

choice! {
    pub enum Selection {
        Indicated = "indicated",
        Manual = "manual",
    }
}

choice! {
    pub enum Volume {
        Claims = "claims",
        Exposure = "exposure",
    }
}

record! {
    pub struct RelativityInputs {
        /// The table of the proposed manual, if not the one of this name.
        table: Option<Name>,
        /// Its column of values, where it has several.
        column: Option<Name>,
        /// How the relativities are indicated from the experience.
        method: Option<Method>,
        /// Rows with the table's keys, and `exposure`, `losses`, `claims` and `premium` at current rates, as the method needs them.
        experience: Option<Records>,
        /// For the adjusted pure premium: the product of the current manual's other tables, such as `amount * tier`.
        adjust_for: Option<Typed>,
        /// How far each level is believed, if not fully.
        credibility: Option<LevelCredibility>,
        /// In place of a method: the relativities from an outside model, with a row for each level.
        stated: Option<Matrix<Name, Positive>>,
        /// Where those come from, or the experience does.
        source: Yearly<Option<Text>>,
        /// The level that keeps its relativity, if not the largest of those at 1.
        base: Option<Name>,
        /// Whether the `indicated` relativities are filed, or those that the proposed `manual` is written with.
        select: Yearly<Option<Selection>>,
        /// Other selections, each under its level.
        selected: Option<Keyed<Positive>>,
        /// Why they are not the indicated ones.
        reason: Option<Why>,
        /// The most that a level's premium may rise, with the overall change. The others make up the shortfall.
        cap_increase: Option<Share>,
        /// The most that it may fall.
        cap_decrease: Option<Share>,
        /// The decimal places of a relativity, if not those that the table is written with.
        places: Option<Places>,
        /// The decimal places of a change in percent, if not 1.
        change_places: Option<Places>,
    } => RelativityInputs::check;

    pub struct LevelCredibility {
        /// The volume that gives full credibility. Less has the square root of its share of that.
        full_standard: Lasting<Positive>,
        /// What is counted, if not `claims`.
        volume: Option<Volume>,
        /// The relativities that take the rest of the weight, if not the current ones.
        complement: Option<Matrix<Name, Positive>>,
        /// What those are, as a phrase.
        benchmark: Option<Text>,
    }
}

impl RelativityInputs {
    /// Whether a level's change is limited.
    pub fn has_cap(&self) -> bool {
        self.cap_increase.or(self.cap_decrease).is_some()
    }

    /// What its credibility counts, if it has any.
    pub fn volume(&self) -> Option<Volume> {
        Some(self.credibility.as_ref()?.volume.unwrap_or(Volume::Claims))
    }

    fn check(&self, reader: &mut Reader) {
        let is_adjusted = self.method == Some(Method::AdjustedPurePremium);
        let credibility = self.credibility.as_ref();
        let hint = match self.method {
            Some(_) if self.stated.is_some() => "give a `method` or `stated` relativities, and not both",
            Some(_) if self.experience.is_none() => "give the `experience` that the method works on",
            None if credibility.is_some() => "`credibility` goes with a `method`",
            _ if is_adjusted != self.adjust_for.is_some() => {
                "`adjust_for` goes with `adjusted-pure-premium`, which needs it"
            }
            _ if self.stated.is_some() && self.source.is_none() => {
                "say in `source` where the stated relativities come from"
            }
            _ if self.has_cap() && self.experience.is_none() => {
                "a cap needs `experience`, with each level's premium or exposure"
            }
            _ if credibility.is_some_and(|it| it.complement.is_some() != it.benchmark.is_some()) => {
                "give `complement` together with `benchmark`, which says what it is"
            }
            _ => return,
        };
        reader.report(Diagnostic::error("these relativities cannot be worked out").at(&self.place).hint(hint));
    }
}
