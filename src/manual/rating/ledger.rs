//! Gathering each policy's rows, wherever in the book they stand.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::arithmetic::{Premium, combined};
use super::program::Gathering;
use crate::figure::Operator;
use crate::formula::{Call, calculate};

/// The policies, in the order first seen.
pub struct Ledger {
    gatherings: Vec<Gathering>,
    /// Their numbers, end to end.
    numbers: Vec<u8>,
    number_ends: Vec<usize>,
    /// The line of each one's first row.
    pub lines: Vec<u64>,
    /// For each policy, each tally.
    tallies: Vec<f64>,
    /// Made only once the numbers stop rising, since until then no policy can come again.
    by_number: Option<HashTable<u32>>,
    latest: usize,
    /// For a policy and a tally that must be the same on all its rows, the first line on which it is not.
    pub conflicts: HashMap<[usize; 2], u64>,
}

impl Gathering {
    /// A tally after one more row. It is not a number where two rows that must agree do not.
    #[inline(always)]
    pub fn of<N: Premium>(self, tally: N, next: N) -> N {
        match self {
            Self::Sum | Self::Part => combined(Operator::Add, tally, next),
            Self::Least => calculate(Call::Min, &[tally, next]),
            Self::Most => calculate(Call::Max, &[tally, next]),
            Self::Same if tally.value() == next.value() => tally,
            Self::Same => N::constant(f64::NAN),
        }
    }
}

fn hash(number: &[u8]) -> u64 {
    FixedState::default().hash_one(number)
}

fn number_among<'a>(numbers: &'a [u8], ends: &[usize], policy: usize) -> &'a [u8] {
    &numbers[policy.checked_sub(1).map_or(0, |before| ends[before])..ends[policy]]
}

impl Ledger {
    /// A ledger with no policies, and these tallies for each.
    pub fn new(gatherings: Vec<Gathering>) -> Self {
        Self {
            gatherings,
            numbers: Vec::new(),
            number_ends: Vec::new(),
            lines: Vec::new(),
            tallies: Vec::new(),
            by_number: None,
            latest: 0,
            conflicts: HashMap::default(),
        }
    }

    /// How many policies it has.
    pub fn count(&self) -> usize {
        self.lines.len()
    }

    /// A policy's number, which is empty where the book gives none.
    pub fn number(&self, policy: usize) -> &[u8] {
        number_among(&self.numbers, &self.number_ends, policy)
    }

    /// A policy's tallies.
    #[inline]
    pub fn tallies(&self, policy: usize) -> &[f64] {
        &self.tallies[policy * self.gatherings.len()..][..self.gatherings.len()]
    }

    /// The policy that has a number already. Any other is entered as the next.
    #[inline]
    fn find(&mut self, number: &[u8]) -> Option<usize> {
        if number.is_empty() || self.count() == 0 {
            return None;
        }
        let latest = self.number(self.latest);
        match latest.len().cmp(&number.len()).then_with(|| latest.cmp(number)) {
            std::cmp::Ordering::Equal => Some(self.latest),
            std::cmp::Ordering::Less if self.by_number.is_none() => None,
            _ => self.find_out_of_order(number),
        }
    }

    fn find_out_of_order(&mut self, number: &[u8]) -> Option<usize> {
        let count = self.count();
        let of = |policy: &u32| number_among(&self.numbers, &self.number_ends, *policy as usize);
        let by_number = self.by_number.get_or_insert_with(|| {
            let mut table = HashTable::with_capacity(count);
            (0..count as u32)
                .for_each(|policy| drop(table.insert_unique(hash(of(&policy)), policy, |it| hash(of(it)))));
            table
        });
        match by_number.entry(hash(number), |policy| of(policy) == number, |policy| hash(of(policy))) {
            hashbrown::hash_table::Entry::Occupied(known) => Some(*known.get() as usize),
            hashbrown::hash_table::Entry::Vacant(place) => {
                place.insert(count as u32);
                None
            }
        }
    }

    /// Adds a row to its policy, and gives that. A row with no number is a policy of its own.
    #[inline]
    pub fn add(&mut self, number: &[u8], line: u64, results: &[f64]) -> usize {
        let width = self.gatherings.len();
        let Some(policy) = self.find(number) else {
            self.numbers.extend_from_slice(number);
            self.number_ends.push(self.numbers.len());
            self.lines.push(line);
            self.tallies.extend_from_slice(&results[..width]);
            if !number.is_empty() {
                self.latest = self.count() - 1;
            }
            return self.count() - 1;
        };
        self.latest = policy;
        let tallies = self.tallies[policy * width..][..width].iter_mut().zip(results).zip(&self.gatherings);
        for (position, ((tally, next), gathering)) in tallies.enumerate() {
            if *gathering == Gathering::Same && tally != next && !(tally.is_nan() && next.is_nan()) {
                self.conflicts.entry([policy, position]).or_insert(line);
            }
            *tally = gathering.of(*tally, *next);
        }
        policy
    }
}
