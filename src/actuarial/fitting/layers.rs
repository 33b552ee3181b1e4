//! The product-limit estimate of survival over layers of loss, from counts that do not grow with the claims.

/// The bounds within each power of ten.
const STEPS: [f64; 8] = [1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 7.5];
/// Fewer occurrences than this are what is left over from adding and taking away fractions.
const NONE: f64 = 1e-6;

/// The upper bound of each layer, rising.
#[derive(Clone, Debug)]
pub struct Layers(Vec<f64>);

/// An occurrence from the ground up.
#[derive(Clone, Copy, Debug)]
pub struct Occurrence {
    pub loss: f64,
    pub attachment: f64,
    /// The attachment point plus the policy limit.
    pub top: f64,
    pub count: f64,
}

/// The occurrences whose cover spans each layer, and that enter it.
#[derive(Clone, Debug)]
pub struct Counts(Vec<Count>);

#[derive(Clone, Copy, Debug, Default)]
struct Count {
    /// How many more pass right through this layer than through the one below.
    more_passing: f64,
    ending: f64,
    /// How far into the layer those that end in it get, together.
    depth: f64,
}

/// What happens in one layer.
#[derive(Clone, Copy, Debug)]
pub struct Passage {
    pub passing: f64,
    pub ending: f64,
    depth: f64,
}

/// Survival to each layer's upper bound, and the limited average severity there, as far as the claims go.
#[derive(Clone, Debug, Default)]
pub struct Empirical {
    pub survival: Vec<f64>,
    pub severity: Vec<f64>,
}

impl Layers {
    /// Round amounts from 10 up to `largest`, and these others.
    pub fn new(largest: f64, others: impl IntoIterator<Item = f64>) -> Self {
        let ladder =
            (1..15).flat_map(|power| STEPS.map(|step| step * 10f64.powi(power))).filter(|bound| *bound <= largest);
        let mut bounds: Vec<f64> = ladder.chain(others).collect();
        bounds.sort_by(f64::total_cmp);
        bounds.dedup();
        Self(bounds)
    }

    pub fn bounds(&self) -> &[f64] {
        &self.0
    }

    pub fn lower(&self, layer: usize) -> f64 {
        layer.checked_sub(1).map_or(0.0, |below| self.0[below])
    }

    /// The layer that a loss ends in, which is how many it passes.
    pub fn reach(&self, loss: f64) -> usize {
        self.0.partition_point(|bound| *bound <= loss)
    }

    /// The layer that has this upper bound.
    pub fn ending_at(&self, bound: f64) -> usize {
        self.reach(bound).saturating_sub(1)
    }
}

impl Counts {
    pub fn new(layers: &Layers) -> Self {
        Self(vec![Count::default(); layers.0.len() + 1])
    }

    /// `reach` is that of its loss.
    pub fn add(&mut self, occurrence: Occurrence, reach: usize, layers: &Layers) {
        let Occurrence { loss, attachment, top, count } = occurrence;
        let first: usize = if attachment > 0.0 { 1 + layers.0.partition_point(|bound| *bound < attachment) } else { 0 };
        if first > reach {
            return;
        }
        self.0[first].more_passing += count;
        let last: &mut Count = &mut self.0[reach];
        last.more_passing -= count;
        if layers.0.get(reach).is_some_and(|upper| top >= *upper) {
            last.ending += count;
            last.depth += count * (loss - layers.lower(reach));
        }
    }

    pub fn absorb(&mut self, other: &Self, share: f64) {
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            *own = Count {
                more_passing: own.more_passing + share * other.more_passing,
                ending: own.ending + share * other.ending,
                depth: own.depth + share * other.depth,
            };
        }
    }

    pub fn pooled<'a>(all: impl IntoIterator<Item = &'a Self>, layers: &Layers) -> Self {
        let mut pooled = Self::new(layers);
        all.into_iter().for_each(|counts| pooled.absorb(counts, 1.0));
        pooled
    }

    /// One for each layer, or nothing for one that no occurrence enters.
    pub fn passages(&self) -> Vec<Option<Passage>> {
        let mut passing: f64 = 0.0;
        let passage = |count: &Count| {
            passing += count.more_passing;
            (passing + count.ending > NONE).then_some(Passage {
                passing: if passing > NONE { passing } else { 0.0 },
                ending: count.ending,
                depth: count.depth,
            })
        };
        self.0[..self.0.len() - 1].iter().map(passage).collect()
    }

    /// A layer that none of these occurrences enters is taken from a wider pool.
    pub fn empirical(&self, pool: &Self, layers: &Layers) -> Empirical {
        let (mut empirical, mut survival, mut severity): (Empirical, f64, f64) = (Empirical::default(), 1.0, 0.0);
        for (layer, (own, pooled)) in self.passages().into_iter().zip(pool.passages()).enumerate() {
            match own.or(pooled) {
                Some(Passage { passing, ending, depth }) => {
                    severity +=
                        survival * (passing * (layers.0[layer] - layers.lower(layer)) + depth) / (passing + ending);
                    survival *= passing / (passing + ending);
                }
                None if survival > 0.0 => break,
                None => {}
            }
            empirical.survival.push(survival);
            empirical.severity.push(severity);
        }
        empirical
    }

    /// The variance of each layer's survival over its square, by Greenwood's formula.
    pub fn relative_variances(&self) -> Vec<f64> {
        let step = |passage: Option<Passage>| {
            passage.filter(|it| it.passing > 0.0).map_or(0.0, |it| it.ending / (it.passing * (it.passing + it.ending)))
        };
        self.passages()
            .into_iter()
            .scan(0.0, |sum: &mut f64, passage| Some(*sum + step(passage)).inspect(|next| *sum = *next))
            .collect()
    }
}

impl Empirical {
    /// The average of several, as far as all of them go.
    pub fn weighted(parts: &[Self], weights: &[f64]) -> Self {
        let known = parts.iter().map(|part| part.survival.len()).min().unwrap_or(0);
        let average = |values: fn(&Self) -> &[f64]| {
            (0..known)
                .map(|layer| parts.iter().zip(weights).map(|(part, weight)| weight * values(part)[layer]).sum())
                .collect()
        };
        Self { survival: average(|it| &it.survival), severity: average(|it| &it.severity) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_published_twelve_occurrences_survive_as_published() {
        let layers = Layers::new(0.0, [10.0, 20.0, 40.0]);
        let mut counts = Counts::new(&layers);
        let sizes = [5.0, 5.0, 15.0, 5.0, 5.0, 15.0, 25.0, 10.0, 15.0, 25.0, 30.0, 50.0];
        let attachments = [0.0, 0.0, 0.0, 7.5, 0.0, 0.0, 0.0, 15.0, 0.0, 0.0, 0.0, 15.0];
        for (at, (size, attachment)) in sizes.into_iter().zip(attachments).enumerate() {
            let (loss, top) = (size + attachment, [15.0, 30.0, 100.0][at / 4] + attachment);
            counts.add(Occurrence { loss, attachment, top, count: 1.0 }, layers.reach(loss), &layers);
        }
        for (ours, published) in
            counts.empirical(&counts, &layers).survival.into_iter().zip([6.0 / 9.0, 1.0 / 3.0, 1.0 / 12.0])
        {
            assert!((ours - published).abs() < 1e-12);
        }
    }
}
