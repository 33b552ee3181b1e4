//! Adding up each policy's premium, wherever in the file its rows are.

use rayon::prelude::*;
use siphasher::sip128::SipHasher13;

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

/// A policy's number in sixteen bytes: the number itself, read as one integer, or a digest of a longer one.
///
/// Among a billion long numbers, the chance that two have one digest is below one in 10^20.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Number {
    high: u64,
    low: u64,
}

impl Number {
    #[inline]
    fn of(text: &[u8]) -> Self {
        let whole = if text.len() <= size_of::<u128>() {
            text.iter().fold(0, |whole, byte| whole << 8 | u128::from(*byte))
        } else {
            SipHasher13::new().hash(text).as_u128()
        };
        Self { high: (whole >> 64) as u64, low: whole as u64 }
    }
}

/// Neighbouring rows of one policy.
struct Run {
    number: Number,
    premium: Premium,
}

pub struct Ledger {
    runs: Vec<Run>,
    /// Whether the numbers rise, so that no policy has two runs.
    is_in_order: bool,
}

impl Ledger {
    pub fn for_rows(rows: usize) -> Self {
        Self { runs: Vec::with_capacity(rows), is_in_order: true }
    }

    /// In a file with no policy numbers, each row is a policy.
    #[inline]
    pub fn add(&mut self, number: Option<&[u8]>, premium: Premium) {
        let number = number.map(Number::of);
        if let (Some(number), Some(last)) = (number, self.runs.last_mut()) {
            if last.number == number {
                return last.premium += premium;
            }
            self.is_in_order &= last.number < number;
        }
        self.runs.push(Run { number: number.unwrap_or_default(), premium });
    }

    /// The premium of each policy that has any.
    pub fn premiums(mut self) -> Vec<Premium> {
        if !self.is_in_order {
            // This sort leaves the runs in the same order on any number of cores, and so the sums are the same.
            self.runs.par_sort_unstable_by_key(|run| run.number);
            self.runs.dedup_by(|run, first| {
                let is_same_policy = run.number == first.number;
                if is_same_policy {
                    first.premium += run.premium;
                }
                is_same_policy
            });
        }
        self.runs.into_iter().map(|run| run.premium).filter(|premium| premium.current > 0.0).collect()
    }
}
