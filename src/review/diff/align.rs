//! Matching two lists, so that an added or removed item shifts nothing.

use std::collections::{BTreeMap, HashSet};
use std::hash::{BuildHasher, Hash};

/// Items are looked for this far from where they would stand if both lists were stretched to one length.
const REACH: usize = 48;

#[derive(Clone, Copy, Debug)]
pub enum Pair<T> {
    Both { old: T, new: T },
    Removed(T),
    Added(T),
}

impl<T: Copy> Pair<T> {
    pub fn old(self) -> Option<T> {
        if let Self::Both { old, .. } | Self::Removed(old) = self { Some(old) } else { None }
    }

    pub fn newer(self) -> Option<T> {
        if let Self::Both { new, .. } | Self::Added(new) = self { Some(new) } else { None }
    }

    pub fn both(self) -> Option<[T; 2]> {
        Some([self.old()?, self.newer()?])
    }

    /// The new item, or else the old.
    pub fn latest(self) -> T {
        let (Self::Both { new: item, .. } | Self::Added(item) | Self::Removed(item)) = self;
        item
    }

    pub fn map<U>(self, old: impl FnOnce(T) -> U, new: impl FnOnce(T) -> U) -> Pair<U> {
        match self {
            Self::Both { old: before, new: after } => Pair::Both { old: old(before), new: new(after) },
            Self::Removed(before) => Pair::Removed(old(before)),
            Self::Added(after) => Pair::Added(new(after)),
        }
    }
}

impl Pair<usize> {
    /// The items at these positions.
    pub fn of<'a, T>(self, old: &'a [T], new: &'a [T]) -> Pair<&'a T> {
        self.map(|at| &old[at], |at| &new[at])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Old,
    New,
}

impl Side {
    pub fn of<T>(self, [old, new]: [T; 2]) -> T {
        if self == Self::Old { old } else { new }
    }
}

/// The positions of some items on each side.
#[derive(Default)]
struct Group {
    old: Vec<usize>,
    new: Vec<usize>,
}

/// Two lists, matched in rounds. Each round takes only the items that are still free, and is looser than the last.
///
/// A likeness is given an old and a new position, and is 0 for items that are not to be matched.
pub struct Matching {
    of_old: Vec<Option<usize>>,
    of_new: Vec<Option<usize>>,
}

impl Matching {
    pub fn new(old: usize, new: usize) -> Self {
        Self { of_old: vec![None; old], of_new: vec![None; new] }
    }

    fn join(&mut self, old: usize, new: usize) {
        (self.of_old[old], self.of_new[new]) = (Some(new), Some(old));
    }

    fn groups<K: Ord>(&self, name: impl Fn(Side, usize) -> Option<K>) -> Vec<Group> {
        let mut groups: BTreeMap<K, Group> = BTreeMap::new();
        for (side, partners) in [(Side::Old, &self.of_old), (Side::New, &self.of_new)] {
            for at in (0..partners.len()).filter(|at| partners[*at].is_none()) {
                let Some(name) = name(side, at) else { continue };
                let group = groups.entry(name).or_default();
                side.of([&mut group.old, &mut group.new]).push(at);
            }
        }
        groups.into_values().filter(|group| !group.old.is_empty() && !group.new.is_empty()).collect()
    }

    /// Matches the items whose name only one has on each side.
    pub fn by_name<K: Ord>(&mut self, name: impl Fn(Side, usize) -> Option<K>) {
        for group in self.groups(name) {
            if let ([old], [new]) = (&group.old[..], &group.new[..]) {
                self.join(*old, *new);
            }
        }
    }

    /// Among the items of each name, matches those that are most alike without changing their order.
    pub fn in_order<K: Ord>(
        &mut self,
        name: impl Fn(Side, usize) -> Option<K>,
        likeness: impl Fn(usize, usize) -> f64,
    ) {
        for group in self.groups(name) {
            best_chain(&group, &likeness).into_iter().for_each(|link| self.join(link.old, link.new));
        }
    }

    /// Like [`Matching::in_order`], among the items that stand between the same two matched ones.
    pub fn in_place(&mut self, likeness: impl Fn(usize, usize) -> f64) {
        // Both sides name a gap by the old positions around it.
        let gaps = |partners: &[Option<usize>], side: Side| {
            let own = |at: usize| partners[at].map(|partner| side.of([at, partner]));
            let mut gaps = Vec::with_capacity(partners.len());
            for stretch in partners.chunk_by(|a, b| a.is_none() && b.is_none()) {
                let (start, end) = (gaps.len(), gaps.len() + stretch.len());
                gaps.resize(
                    end,
                    [start.checked_sub(1).and_then(own), (end < partners.len()).then(|| own(end)).flatten()],
                );
            }
            gaps
        };
        let gaps = [gaps(&self.of_old, Side::Old), gaps(&self.of_new, Side::New)];
        self.in_order(|side, at| Some(side.of([&gaps[0], &gaps[1]])[at]), likeness);
    }

    /// The pairs of positions, in the new order, with each removed item after the one that it followed.
    pub fn pairs(&self) -> Vec<Pair<usize>> {
        let removed_from =
            |start: usize| (start..self.of_old.len()).take_while(|at| self.of_old[*at].is_none()).map(Pair::Removed);
        let mut pairs: Vec<Pair<usize>> = removed_from(0).collect();
        for (new, partner) in self.of_new.iter().enumerate() {
            pairs.push(partner.map_or(Pair::Added(new), |old| Pair::Both { old, new }));
            pairs.extend(partner.iter().flat_map(|old| removed_from(old + 1)));
        }
        pairs
    }

    pub fn matched(&self) -> Vec<[usize; 2]> {
        self.of_old.iter().enumerate().filter_map(|(old, new)| Some([old, (*new)?])).collect()
    }
}

#[derive(Clone, Copy)]
struct Link {
    old: usize,
    new: usize,
    /// The likeness of the best chain that ends in it, and the link before it there.
    total: f64,
    before: Option<usize>,
}

/// The matches in order that have the most likeness in all.
fn best_chain(group: &Group, likeness: impl Fn(usize, usize) -> f64) -> Vec<Link> {
    let (rows, columns) = (group.old.len(), group.new.len());
    let mut links: Vec<Link> = Vec::new();
    // A Fenwick tree of the best link that ends before each new item.
    let mut best = vec![None; columns + 1];
    let better = |links: &[Link], a: Option<usize>, b: Option<usize>| {
        let total = |link: Option<usize>| link.map_or(0.0, |at| links[at].total);
        if total(b) > total(a) { b } else { a }
    };
    for row in 0..rows {
        // Beside the stretched position, those that count from either end.
        let centres = [row * columns / rows, row, (row + columns).saturating_sub(rows)];
        let mut near: Vec<usize> =
            centres.iter().flat_map(|at| at.saturating_sub(REACH)..(at + REACH).min(columns)).collect();
        near.sort_unstable_by(|a, b| b.cmp(a));
        near.dedup();
        for column in near {
            let (old, new) = (group.old[row], group.new[column]);
            let own = likeness(old, new);
            if own <= 0.0 {
                continue;
            }
            let earlier = std::iter::successors(Some(column), |at| at.checked_sub(1).map(|less| at & less))
                .take_while(|at| *at > 0);
            let before = earlier.fold(None, |found, at| better(&links, found, best[at]));
            // Among equals, the nearest.
            let total =
                before.map_or(0.0, |at| links[at].total) + own * (1.0 - 1e-9 * row.abs_diff(column).min(1000) as f64);
            links.push(Link { old, new, total, before });
            for at in std::iter::successors(Some(column + 1), |at| Some(at + (at & at.wrapping_neg())))
                .take_while(|at| *at <= columns)
            {
                best[at] = better(&links, best[at], Some(links.len() - 1));
            }
        }
    }
    let last = (0..links.len()).fold(None, |found, at| better(&links, found, Some(at)));
    std::iter::successors(last, |at| links[*at].before).map(|at| links[at]).collect()
}

/// What something holds, for telling how like another it is.
#[derive(Debug, Default)]
pub struct Contents(HashSet<u64, foldhash::fast::FixedState>);

impl<T: Hash> FromIterator<T> for Contents {
    fn from_iter<I: IntoIterator<Item = T>>(parts: I) -> Self {
        Self(parts.into_iter().map(|part| foldhash::fast::FixedState::default().hash_one(part)).collect())
    }
}

impl Contents {
    /// The share of their parts that both have, from 0 to 1.
    pub fn likeness(&self, other: &Self) -> f64 {
        match self.0.len() + other.0.len() {
            0 => 0.0,
            parts => 2.0 * self.0.intersection(&other.0).count() as f64 / parts as f64,
        }
    }

    /// The same for the same parts.
    pub fn digest(&self) -> Option<u64> {
        self.0.iter().copied().reduce(u64::wrapping_add)
    }
}

/// The likeness if it is enough for a match, or else 0.
pub fn at_least(least: f64, likeness: f64) -> f64 {
    if likeness >= least { likeness } else { 0.0 }
}
