//! The inputs of a study of loss development.

use crate::actuarial::average::FEWEST_TO_TRIM;
use crate::actuarial::development::{Average, Weighting, Window};
use crate::input::{Flag, Lasting, Many, Origin, Positive, Rows, Text, Triangle, Whole, Why, choice, record};

choice! {
    pub enum AverageKind {
        Simple = "simple",
        Volume = "volume",
    }
}

choice! {
    pub enum LatestCounts {
        Ratios = "ratios",
        Periods = "periods",
    }
}

choice! {
    pub enum RoundedStep {
        Ratios = "ratios",
        Averages = "averages",
        /// Each running product, on the way to ultimate.
        Products = "products",
        Credibility = "credibility",
    }
}

choice! {
    pub enum Volume {
        /// The latest origins that have reached the later age.
        Developed = "developed",
        /// The latest origins that have reached the earlier age.
        Latest = "latest",
    }
}

record! {
    pub struct DevelopmentStudy {
        /// What develops, such as Bodily Injury.
        title: Text,
        /// What the triangle holds, such as "Multistate paid losses".
        basis: Text,
        /// A footnote on it, such as the states that it leaves out.
        note: Option<Text>,
        /// Losses by origin and by age.
        triangle: Triangle,
        /// How the link ratios are averaged and rounded.
        method: Method,
        /// Link ratios to leave out.
        exclude: Option<Rows<Exclusion, 2>>,
        /// Link factors chosen by judgment.
        selected: Option<Rows<SelectedLink>>,
        /// The factor from the last age to ultimate, if not 1.
        selected_tail: Option<Positive>,
        /// Why that tail.
        tail_reason: Option<Why>,
        /// The state's own triangle, to be weighed against the main one at the early ages.
        state: Option<StateExperience>,
    }

    pub struct Method {
        /// Whether the ratios count equally, or by their losses.
        average: AverageKind,
        /// How many of the latest ratios to take, if not all.
        latest: Option<Whole>,
        /// With `periods`, a ratio that cannot be used counts among the latest. Otherwise an earlier one takes its place.
        latest_counts: Option<LatestCounts>,
        /// Whether to drop one highest and one lowest of those.
        drop_high_low: Flag,
        /// The fewest ratios from which they are dropped, if more than 3.
        drop_from: Option<Whole>,
        /// The steps that are rounded, to three places or, for credibility, two. Factors to ultimate always are.
        round: Many<RoundedStep>,
        /// Other numbers of latest ratios whose average the exhibit shows, for comparison.
        compare_latest: Many<Whole>,
    }

    pub struct Exclusion {
        /// The origin.
        origin: Origin,
        /// The earlier age of the ratio.
        age: Whole,
        /// Why.
        reason: Option<Why>,
    }

    pub struct SelectedLink {
        /// The earlier age of the link.
        age: Whole,
        /// The factor to the next age.
        factor: Positive,
        /// Why.
        reason: Option<Why>,
    }

    pub struct StateExperience {
        /// The state's losses, at the first ages of the main triangle.
        triangle: Triangle,
        /// The credibility constant at each age. At any other, the state has no weight.
        constants: Lasting<Rows<CredibilityConstant>>,
        /// Which three origins measure the state's volume, if not those that have `developed` to the later age.
        volume: Option<Volume>,
    }

    pub struct CredibilityConstant {
        /// The earlier age of the link.
        age: Whole,
        /// The losses at which the state has half the weight.
        k: Positive,
    }
}

impl DevelopmentStudy {
    /// A study with no judgment, whose factors to ultimate are each rounded before the next is taken.
    pub fn plain(triangle: Triangle, average: Average) -> Self {
        let place = triangle.place.clone();
        let method = Method {
            average: if average.weighting == Weighting::Simple { AverageKind::Simple } else { AverageKind::Volume },
            latest: average.latest,
            latest_counts: (average.window == Window::Periods).then_some(LatestCounts::Periods),
            drop_high_low: average.drop_high_low_from.is_some(),
            drop_from: average.drop_high_low_from,
            round: vec![RoundedStep::Products],
            compare_latest: Vec::new(),
            place: place.clone(),
        };
        let (title, basis): (String, String) = ("The triangle".to_owned(), "Values".to_owned());
        Self {
            title,
            basis,
            note: None,
            triangle,
            method,
            exclude: None,
            selected: None,
            selected_tail: None,
            tail_reason: None,
            state: None,
            place,
        }
    }
}

impl Method {
    pub fn rounds(&self, step: RoundedStep) -> bool {
        self.round.contains(&step)
    }

    pub fn average(&self) -> Average {
        Average {
            weighting: if self.average == AverageKind::Simple { Weighting::Simple } else { Weighting::Volume },
            latest: self.latest,
            window: if self.latest_counts == Some(LatestCounts::Periods) { Window::Periods } else { Window::Ratios },
            drop_high_low_from: self.drop_high_low.then_some(self.drop_from.unwrap_or(FEWEST_TO_TRIM)),
        }
    }
}
