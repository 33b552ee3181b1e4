//! The product-limit estimate of survival, for occurrences under limits and attachment points.

use crate::figure::{Figure, Series};

#[derive(Clone, Copy, Debug)]
pub struct Occurrence {
    /// What the policy paid.
    pub size: Figure,
    pub attachment: Figure,
    /// The most that the policy could pay.
    pub limit: Figure,
}

#[derive(Clone, Debug)]
pub struct Layer {
    pub lower: Figure,
    pub upper: Figure,
    pub entering: Tally,
    pub surviving: Tally,
    pub conditional: Figure,
    pub survival: Figure,
}

/// The occurrences that meet a test.
#[derive(Clone, Debug)]
pub struct Tally {
    pub count: Figure,
    /// Their positions, from 0.
    pub members: Vec<usize>,
}

fn tally(meets: Series) -> Tally {
    let members = meets.values().into_iter().enumerate().filter(|(_, meets)| *meets != 0.0);
    Tally { count: meets.sum(), members: members.map(|(position, _)| position).collect() }
}

/// Survival to each of the rising `bounds`. A layer counts only the occurrences whose policies
/// cover all of it.
pub fn product_limit(occurrences: &[Occurrence], bounds: &[Figure]) -> Vec<Layer> {
    let attachments = Series::of(occurrences, |occurrence| occurrence.attachment);
    let losses =
        (Series::of(occurrences, |occurrence| occurrence.size) + attachments).called("loss from the ground up");
    let tops = (Series::of(occurrences, |occurrence| occurrence.limit) + attachments).called("top of the cover");
    let mut layers: Vec<Layer> = Vec::new();
    for upper in bounds.iter().copied() {
        let lower: Figure = layers.last().map_or(0.0.into(), |below| below.upper);
        let covers = || tops.at_least(upper) * (1.0 - attachments.above(lower));
        let (entering, surviving): (Tally, Tally) =
            (tally(losses.above(lower) * covers()), tally(losses.at_least(upper) * covers()));
        let conditional = surviving.count / entering.count;
        let survival = layers.last().map_or(conditional, |below| below.survival * conditional);
        layers.push(Layer { lower, upper, entering, surviving, conditional, survival });
    }
    layers
}
