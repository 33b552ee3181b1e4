//! Matching two lists by name, so that an added or removed item shifts nothing.

use std::collections::{HashMap, VecDeque};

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

/// A way to name an item.
pub type Naming<'a, T> = &'a dyn Fn(&T) -> Option<String>;

/// Pairs of positions, in the new order, with each removed item after the one that it followed.
///
/// The first naming matches items of one name in turn. Each later one is looser, and matches only
/// where it leaves no doubt.
pub fn align<T>(old: &[T], new: &[T], namings: &[Naming<T>]) -> Vec<Pair<usize>> {
    let mut partners: Vec<Option<usize>> = vec![None; new.len()];
    let mut is_taken: Vec<bool> = vec![false; old.len()];
    for (round, naming) in namings.iter().enumerate() {
        let by_name = |items: &[T], is_free: &dyn Fn(usize) -> bool| {
            let mut positions: HashMap<String, VecDeque<usize>> = HashMap::new();
            for position in (0..items.len()).filter(|position| is_free(*position)) {
                naming(&items[position])
                    .into_iter()
                    .for_each(|name| positions.entry(name).or_default().push_back(position));
            }
            positions
        };
        let earlier: HashMap<String, VecDeque<usize>> = by_name(old, &|position| !is_taken[position]);
        for (name, later) in by_name(new, &|position| partners[position].is_none()) {
            let Some(earlier) = earlier.get(&name).filter(|earlier| round == 0 || earlier.len() + later.len() == 2)
            else {
                continue;
            };
            for (before, after) in earlier.iter().zip(later) {
                (is_taken[*before], partners[after]) = (true, Some(*before));
            }
        }
    }
    let removed_from = |start: usize| (start..old.len()).take_while(|position| !is_taken[*position]).map(Pair::Removed);
    let mut pairs: Vec<Pair<usize>> = removed_from(0).collect();
    for (new, partner) in partners.into_iter().enumerate() {
        pairs.push(partner.map_or(Pair::Added(new), |old| Pair::Both { old, new }));
        pairs.extend(partner.into_iter().flat_map(|old| removed_from(old + 1)));
    }
    pairs
}

/// [`align`], as the items themselves.
pub fn pairs<'a, T>(old: &'a [T], new: &'a [T], namings: &[Naming<T>]) -> Vec<Pair<&'a T>> {
    align(old, new, namings).into_iter().map(|pair| pair.map(|at| &old[at], |at| &new[at])).collect()
}
