//! Adding up each policy's premium, wherever in the file its rows are.

use rayon::prelude::*;

#[derive(Clone, Copy, Debug, Default)]
pub struct Premium {
    pub current: f64,
    pub proposed: f64,
}

impl std::ops::AddAssign for Premium {
    fn add_assign(&mut self, other: Self) {
        self.current += other.current;
        self.proposed += other.proposed;
    }
}

/// The premium of each run of neighbouring rows of one policy.
pub struct Ledger {
    premiums: Vec<Premium>,
    /// The runs' policy numbers, one after another to spare memory, and where each ends.
    numbers: Vec<u8>,
    ends: Vec<usize>,
    /// Whether the numbers rise, so that no policy has two runs.
    is_in_order: bool,
}

/// A run, by the hash of its policy's number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Hashed {
    hash: u32,
    run: usize,
}

/// FNV-1a, which is the same on every machine, so that sums are taken in the same order.
fn hash(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811c_9dc5, |hash: u32, byte| (hash ^ u32::from(*byte)).wrapping_mul(0x0100_0193))
}

impl Ledger {
    pub fn for_rows(rows: usize) -> Self {
        Self {
            premiums: Vec::with_capacity(rows),
            numbers: Vec::new(),
            ends: Vec::with_capacity(rows),
            is_in_order: true,
        }
    }

    fn number(&self, run: usize) -> &[u8] {
        &self.numbers[run.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[run]]
    }

    /// In a file with no policy numbers, each row is a policy.
    #[inline]
    pub fn add(&mut self, number: Option<&[u8]>, premium: Premium) {
        if let Some(number) = number {
            if let Some(run) = self.ends.len().checked_sub(1) {
                let last = self.number(run);
                let order = (last.len(), last).cmp(&(number.len(), number));
                if order.is_eq() {
                    return self.premiums[run] += premium;
                }
                self.is_in_order &= order.is_lt();
            }
            self.numbers.extend_from_slice(number);
            self.ends.push(self.numbers.len());
        }
        self.premiums.push(premium);
    }

    /// The premium of each policy that has any.
    pub fn premiums(mut self) -> Vec<Premium> {
        if !self.is_in_order {
            self.premiums = self.gathered();
        }
        self.premiums.retain(|premium| premium.current > 0.0);
        self.premiums
    }

    /// Each policy's runs added up, in an order that is the same on any number of cores.
    fn gathered(&self) -> Vec<Premium> {
        let hashed = |run: usize| Hashed { hash: hash(self.number(run)), run };
        let mut runs: Vec<Hashed> = (0..self.ends.len()).into_par_iter().map(hashed).collect();
        runs.par_sort_unstable();
        let alike = runs.par_chunk_by_mut(|one, next| one.hash == next.hash);
        let totals = alike.flat_map_iter(|runs| {
            runs.sort_by_key(|it| self.number(it.run));
            let total = |runs: &[Hashed]| {
                let mut total = Premium::default();
                runs.iter().for_each(|it| total += self.premiums[it.run]);
                total
            };
            runs.chunk_by(|one, next| self.number(one.run) == self.number(next.run)).map(total)
        });
        totals.collect()
    }
}
