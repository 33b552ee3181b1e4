//! Telling that a block holds nothing but ordinary rows of data, so that the sieve need not see each.

use super::block::Block;
use super::line::{Line, cell_text};
use super::oddities::{self, BINS};
use super::totals::may_be_label;
use crate::input::number::{self, Decimal, plain};

/// What makes a row of one table ordinary.
pub struct Ordinary {
    /// The columns of numbers, and those among them that are added up.
    pub numbers: Vec<usize>,
    pub summed: Vec<usize>,
    /// The columns that every sampled row of data fills.
    pub always_filled: Vec<usize>,
    pub unheaded: Vec<usize>,
    /// The first cell of each title and of the header, which can come again.
    pub openings: Vec<Vec<u8>>,
    pub separator: u8,
}

/// What the sieve would have gathered from a block's rows.
pub struct Gathered {
    pub rows: u64,
    /// For each column that is added up.
    pub sums: Vec<f64>,
    pub largest: Vec<f64>,
    /// The columns that have no heading, and have a value here.
    pub filled: Vec<usize>,
    /// The bin that each row is counted in by what it holds.
    pub bins: Vec<u16>,
}

impl Ordinary {
    /// The first cell of each of these lines.
    pub fn openings(titles: &[Line]) -> Vec<Vec<u8>> {
        titles.iter().map(|line| line.field(0).to_vec()).collect()
    }

    /// Whether a row starts like no total, note or heading.
    #[inline]
    fn opens_plainly(&self, first: &[u8]) -> bool {
        first.first().is_some_and(u8::is_ascii_alphanumeric)
            && !may_be_label(first)
            && !super::notes::may_be_declared(first)
            && !self.openings.iter().any(|opening| opening.eq_ignore_ascii_case(first))
    }

    /// Whether a row has a number where one is wanted, or else lacks no cell.
    #[inline]
    fn is_whole(&self, block: &Block, row: usize) -> bool {
        match self.numbers.is_empty() {
            true => self.always_filled.iter().all(|position| !block.at(row, *position).is_empty()),
            false => self.numbers.iter().any(|position| number_at(block, row, *position).is_some()),
        }
    }

    /// What there is to gather, if every row is ordinary.
    pub fn gather(&self, block: &Block) -> Option<Gathered> {
        let rows = || 0..block.rows();
        let is_unsettled = |position: &&usize| block.styles[**position].decimal == Decimal::Unknown;
        let could_settle =
            |position: &usize| rows().any(|row| block.at(row, *position).iter().any(|it| b".,".contains(it)));
        let may_be_cut_short =
            memchr::memchr_iter(b'+', &block.text).any(|at| at > 0 && block.text[at - 1] | 0x20 == b'e');
        if may_be_cut_short
            || self.numbers.iter().filter(is_unsettled).any(could_settle)
            || !rows().all(|row| self.opens_plainly(block.at(row, 0)) && self.is_whole(block, row))
        {
            return None;
        }
        let mut sums = Vec::new();
        let mut largest = Vec::new();
        for position in &self.summed {
            let amounts = rows().filter_map(|row| number_at(block, row, *position));
            let (sum, most) = amounts.fold((0.0, f64::NEG_INFINITY), |(sum, most), it| (sum + it, most.max(it)));
            sums.push(sum);
            largest.push(most);
        }
        let is_filled = |position: &usize| rows().any(|row| !block.at(row, *position).is_empty());
        let filled = self.unheaded.iter().copied().filter(is_filled).collect();
        Some(Gathered { rows: block.rows() as u64, sums, largest, filled, bins: self.bins(block) })
    }

    fn bins(&self, block: &Block) -> Vec<u16> {
        let mut unquoted = Vec::new();
        let bin = |row: usize| {
            let [start, end] = [row, row + 1].map(|row| block.starts[row * block.width] as usize);
            let mut text = &block.text[start..end];
            if block.has_quotes {
                unquoted.clear();
                unquoted.extend(text.iter().filter(|byte| **byte != b'"'));
                text = &unquoted;
            }
            (oddities::hash_of_text(text) as usize % BINS) as u16
        };
        (0..block.rows()).map(bin).collect()
    }
}

#[inline]
fn number_at(block: &Block, row: usize, position: usize) -> Option<f64> {
    let bytes = block.at(row, position);
    let decimal = block.styles[position].decimal;
    match bytes {
        [] => None,
        _ => plain(bytes, decimal).or_else(|| Some(number::in_cell(&cell_text(bytes), decimal).ok()?.value)),
    }
}
