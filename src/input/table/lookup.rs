//! Finding which of some things a cell names, for millions of cells.

use std::hash::{Hash, Hasher};

use super::header::Column;
use super::row::{Fault, Row};
use crate::input::Key;

/// So many ways of writing the names are remembered, beyond one for each name.
const MOST_SPELLINGS: usize = 4096;
const MOST_LOST_ZEROS: usize = 3;

/// A cell of up to 16 bytes as numbers, which are compared in a step or two.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Packed {
    /// Its first bytes and its last, which overlap in a shorter cell.
    ends: u128,
    length: u8,
}

impl Hash for Packed {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u128(self.ends);
    }
}

impl Packed {
    #[inline(always)]
    fn of(bytes: &[u8]) -> Option<Self> {
        let (first, last) = match bytes.len() {
            17.. => return None,
            8.. => (u64::from_le_bytes(*bytes.first_chunk()?), u64::from_le_bytes(*bytes.last_chunk()?)),
            4.. => (u32::from_le_bytes(*bytes.first_chunk()?).into(), u32::from_le_bytes(*bytes.last_chunk()?).into()),
            _ => (bytes.iter().fold(0, |packed, byte| packed << 8 | u64::from(*byte)), 0),
        };
        Some(Self { ends: u128::from(first) << 64 | u128::from(last), length: bytes.len() as u8 })
    }
}

pub struct Lookup {
    thing: &'static str,
    positions: foldhash::HashMap<Key, usize>,
    /// The cells that have been met, as they were spelt.
    short: foldhash::HashMap<Packed, usize>,
    long: foldhash::HashMap<Box<[u8]>, usize>,
}

impl Lookup {
    /// `names` are those of each thing. `thing` completes "is not", as in "a territory of the manual".
    pub fn new<'a>(thing: &'static str, names: impl IntoIterator<Item = Vec<&'a str>>) -> Self {
        let mut positions = foldhash::HashMap::default();
        for (position, names) in names.into_iter().enumerate() {
            for name in names {
                positions.entry(Key::of(name)).or_insert(position);
            }
        }
        Self { thing, positions, short: Default::default(), long: Default::default() }
    }

    #[inline(always)]
    pub fn find(&mut self, row: &Row, column: &Column) -> Result<usize, Fault> {
        let bytes = row.bytes(column);
        let known = match Packed::of(bytes) {
            Some(packed) => self.short.get(&packed),
            None => self.long.get(bytes),
        };
        match known {
            Some(position) => Ok(*position),
            None => self.learn(row, column),
        }
    }

    #[cold]
    fn learn(&mut self, row: &Row, column: &Column) -> Result<usize, Fault> {
        let position = *self.positions.get(&Key::of(&row.text(column))).ok_or_else(|| self.unknown(row, column))?;
        if self.short.len() + self.long.len() < self.positions.len() + MOST_SPELLINGS {
            match Packed::of(row.bytes(column)) {
                Some(packed) => self.short.insert(packed, position),
                None => self.long.insert(row.bytes(column).into(), position),
            };
        }
        Ok(position)
    }

    fn unknown(&self, row: &Row, column: &Column) -> Fault {
        let (Fault(fault), text) = (row.is_not(column, self.thing), row.text(column));
        let mut padded = (1..=MOST_LOST_ZEROS).map(|zeros| format!("{}{text}", "0".repeat(zeros)));
        match padded.find(|name| !text.is_empty() && self.positions.contains_key(&Key::of(name))) {
            Some(name) => Fault(format!("{fault}, and may be `{name}` without its leading zero")),
            None => Fault(fault),
        }
    }
}
