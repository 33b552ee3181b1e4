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

/// A short cell as one number, or [`Word::NONE`] for a longer one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Word([u64; 2]);

impl Word {
    pub const NONE: Self = Self([0; 2]);

    /// The cell of some length at the start of `text`. It takes no branch on the length, which no core can foresee.
    #[inline(always)]
    pub fn at(text: &[u8], length: usize) -> Self {
        match text.first_chunk() {
            Some(bytes) if length < 16 => {
                let word = u128::from_le_bytes(*bytes) & ((1 << (8 * length)) - 1) | (length as u128 + 1) << 120;
                Self([word as u64, (word >> 64) as u64])
            }
            _ => Self::NONE,
        }
    }
}

/// The numbers that some short cells came to of late. Each word has one place, which another can take from it.
pub struct Recent {
    places: Vec<(Word, f64)>,
    entered: usize,
}

impl Default for Recent {
    fn default() -> Self {
        Self { places: vec![(Word::NONE, 0.0); 256], entered: 0 }
    }
}

impl Recent {
    const MOST_PLACES: usize = 1 << 16;

    #[inline(always)]
    fn place_of(&self, Word([low, high]): Word) -> usize {
        ((low ^ high.rotate_left(5)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.places.len().trailing_zeros()))
            as usize
    }

    /// What a cell came to, if that is still known.
    #[inline(always)]
    pub fn get(&self, word: Word) -> Option<f64> {
        let (known, number) = self.places[self.place_of(word)];
        (known == word && word != Word::NONE).then_some(number)
    }

    /// Takes note of a number, and gives it back.
    pub fn keep(&mut self, word: Word, number: f64) -> f64 {
        self.entered += usize::from(word != Word::NONE);
        if self.entered > self.places.len() / 4 && self.places.len() < Self::MOST_PLACES {
            *self = Self { places: vec![(Word::NONE, 0.0); 4 * self.places.len()], entered: 0 };
        }
        let place = self.place_of(word);
        self.places[place] = (word, number);
        number
    }
}
