//! Finding which of some things a cell names, for millions of cells.

use super::header::Column;
use super::memo::Memo;
use super::row::{Fault, Row};
use crate::input::Key;

/// So many ways of writing the names are remembered, beyond one for each name.
const MOST_SPELLINGS: usize = 4096;
const MOST_LOST_ZEROS: usize = 3;

pub struct Lookup {
    thing: &'static str,
    positions: foldhash::HashMap<Key, usize>,
    met: Memo<usize>,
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
        Self { thing, met: Memo::with_room(positions.len() + MOST_SPELLINGS), positions }
    }

    #[inline(always)]
    pub fn find(&mut self, row: &Row, column: &Column) -> Result<usize, Fault> {
        self.met.get(row.bytes(column)).map_or_else(|| self.learn(row, column), Ok)
    }

    #[cold]
    fn learn(&mut self, row: &Row, column: &Column) -> Result<usize, Fault> {
        let position = *self.positions.get(&Key::of(&row.text(column))).ok_or_else(|| self.unknown(row, column))?;
        Ok(self.met.keep(row.bytes(column), position))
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
