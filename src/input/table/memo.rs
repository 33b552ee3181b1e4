//! Remembering what each way of spelling a cell came to, for millions of cells.

use std::hash::{Hash, Hasher};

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

/// The cells that have been met, as they were spelt, each with its meaning.
pub struct Memo<T> {
    short: foldhash::HashMap<Packed, T>,
    long: foldhash::HashMap<Box<[u8]>, T>,
    room: usize,
}

impl<T: Copy> Memo<T> {
    /// One that forgets nothing until it holds so many.
    pub fn with_room(room: usize) -> Self {
        Self { short: Default::default(), long: Default::default(), room }
    }

    /// What a cell came to before.
    #[inline(always)]
    pub fn get(&self, bytes: &[u8]) -> Option<T> {
        match Packed::of(bytes) {
            Some(packed) => self.short.get(&packed).copied(),
            None => self.long.get(bytes).copied(),
        }
    }

    /// Remembers a meaning if there is room, and gives it back.
    pub fn keep(&mut self, bytes: &[u8], meaning: T) -> T {
        if self.short.len() + self.long.len() < self.room {
            match Packed::of(bytes) {
                Some(packed) => self.short.insert(packed, meaning),
                None => self.long.insert(bytes.into(), meaning),
            };
        }
        meaning
    }
}
