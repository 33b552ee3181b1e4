//! Gathering each policy's rows, wherever in the book they stand.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::arithmetic::{Premium, combined};
use super::program::Gathering;
use crate::figure::Operator;
use crate::formula::{Call, calculate};

const MOST_RESERVED: usize = 1 << 25;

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
    by_number: Option<HashTable<Filed>>,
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

/// A policy under a digest of its number, which spares a look at the number itself for nearly every other.
#[derive(Clone, Copy)]
struct Filed {
    digest: u32,
    policy: u32,
}

fn digest(number: &[u8]) -> u32 {
    FixedState::default().hash_one(number) as u32
}

fn spread(digest: u32) -> u64 {
    u64::from(digest).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

fn number_among<'a>(numbers: &'a [u8], ends: &[usize], policy: usize) -> &'a [u8] {
    &numbers[policy.checked_sub(1).map_or(0, |before| ends[before])..ends[policy]]
}

impl Ledger {
    /// A ledger with no policies, and these tallies for each. Room that is never used takes no memory.
    pub fn new(gatherings: Vec<Gathering>, likely_rows: usize) -> Self {
        Self {
            numbers: Vec::with_capacity(likely_rows * size_of::<u64>()),
            number_ends: Vec::with_capacity(likely_rows),
            lines: Vec::with_capacity(likely_rows),
            tallies: Vec::with_capacity((likely_rows * gatherings.len()).min(MOST_RESERVED)),
            gatherings,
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
        let of = |policy: u32| number_among(&self.numbers, &self.number_ends, policy as usize);
        let hash = |filed: &Filed| spread(filed.digest);
        let by_number = self.by_number.get_or_insert_with(|| {
            let mut table = HashTable::with_capacity(count);
            for filed in (0..count as u32).map(|policy| Filed { digest: digest(of(policy)), policy }) {
                table.insert_unique(hash(&filed), filed, hash);
            }
            table
        });
        let new = Filed { digest: digest(number), policy: count as u32 };
        let is_same = |filed: &Filed| filed.digest == new.digest && of(filed.policy) == number;
        Some(by_number.entry(hash(&new), is_same, hash).or_insert(new).get().policy as usize).filter(|it| *it < count)
    }

    /// Looks ahead at some policies that may be anywhere in memory. Waiting for all at once is quicker than for each.
    pub fn anticipate<'a>(&self, numbers: impl Iterator<Item = &'a [u8]>) {
        let Some(by_number) = &self.by_number else { return };
        let digests: Vec<u32> = numbers.map(digest).collect();
        let known = digests.iter().filter_map(|digest| by_number.iter_hash(spread(*digest)).next());
        let policies: Vec<usize> = known.collect::<Vec<_>>().iter().map(|filed| filed.policy as usize).collect();
        std::hint::black_box(policies.iter().map(|policy| self.tallies(*policy)[0]).sum::<f64>());
        std::hint::black_box(policies.iter().filter_map(|policy| self.number(*policy).last()).max().copied());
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
