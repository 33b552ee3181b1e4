//! Tables too large to hold, such as claims and policies, read a row at a time.

use serde_json::{Value as Json, json};

use super::blocks::{BlockWork, Faulty};
use super::header::Header;
use super::row::{Fault, Row};
use super::sieve::{Fate, Sifted, Taker};
use super::source::{Holding, Source};
use crate::diagnostic::{Diagnostic, Place};
use crate::figure::{self, Figure, Format, Role};
use crate::input::node::Node;
use crate::input::{Read, Reader};

/// More bad rows than this are counted, and not shown.
const MOST_SHOWN: usize = 20;

/// A table of records. Only a text file can be of any size.
#[derive(Clone, Debug)]
pub struct Records {
    source: Source,
    /// What the filing wrote for it.
    node: Node,
    pub place: Place,
}

impl Read for Records {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        let source = Source::open(node, Holding::Streamed, &[], reader)?;
        Some(Self { place: source.place().clone(), source, node: node.clone() })
    }

    fn schema() -> Json {
        json!({ "title": "a table of any size", "type": ["string", "array", "object"] })
    }
}

impl std::ops::Deref for Records {
    type Target = Source;
    fn deref(&self) -> &Source {
        &self.source
    }
}

impl Records {
    /// Gives each row of data to `take`, and each that it refuses to `refused`.
    pub fn each(
        &self,
        header: &Header,
        take: impl FnMut(&Row) -> Result<Fate, Fault>,
        refused: impl FnMut(&Row, Fault),
        reader: &mut Reader,
    ) -> Option<()> {
        let sifted = self.source.sift(header, Holding::Streamed, Taker { take, refused }, reader)?;
        self.hand_in(sifted, reader);
        Some(())
    }

    /// Gives the rows of data to `work` in blocks, on every core, and its results to `deliver` in the order of the rows.
    pub fn in_blocks<W: BlockWork>(
        &self,
        header: &Header,
        work: &W,
        deliver: impl FnMut(W::Done) -> Faulty,
        reader: &mut Reader,
    ) -> Option<()> {
        let sifted = self.source.sift_blocks(header, work, deliver, reader)?;
        self.hand_in(sifted, reader);
        Some(())
    }

    fn hand_in(&self, Sifted { account, checksum, rows }: Sifted, reader: &mut Reader) {
        reader.note_at(self.source.key.clone(), &format!("{rows} rows, checksum {checksum:08x}"), &self.node);
        reader.accounts.push(account);
    }

    /// Like [`Records::each`], where any bad row is an error.
    pub fn all(
        &self,
        header: &Header,
        take: impl FnMut(&Row) -> Result<Fate, Fault>,
        reader: &mut Reader,
    ) -> Option<()> {
        let mut bad = BadRows::default();
        let read = self.each(header, take, |row, fault| bad.add(row, fault), reader);
        bad.report(&self.place, reader).and(read)
    }

    /// Enters into the record something that was tallied from these rows, or fitted to them.
    pub fn result(&self, name: &str, value: f64, format: Format) -> Figure {
        let key = format!("{}.{name}", self.source.key);
        Figure::input(value, figure::Source { key, place: self.place.clone(), role: Role::Fitted, format })
    }
}

/// The rows of a table that have a fault, where any is an error.
#[derive(Default)]
pub(super) struct BadRows {
    shown: Vec<Diagnostic>,
    count: usize,
}

impl BadRows {
    pub fn add(&mut self, row: &Row, Fault(fault): Fault) {
        self.count += 1;
        if self.count <= MOST_SHOWN {
            self.shown.push(Diagnostic::error(fault).at(&row.place()).hint("correct the row, or remove it"));
        }
    }

    /// Reports them, and gives nothing if there were any.
    pub fn report(self, table: &Place, reader: &mut Reader) -> Option<()> {
        self.shown.into_iter().for_each(|error| reader.report(error));
        if self.count > MOST_SHOWN {
            reader.report(Diagnostic::error(format!("{} more rows are bad", self.count - MOST_SHOWN)).at(table));
        }
        (self.count == 0).then_some(())
    }
}
