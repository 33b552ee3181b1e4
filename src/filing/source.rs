//! A filing's inputs as they are written, before any is read for its meaning.

use std::path::PathBuf;

use super::{Filing, MAIN_FILE, link};
use crate::diagnostic::{Diagnostic, Result};
use crate::figure::Record;
use crate::input::{Files, Node, Reader, Setting, slug};
use crate::kind::{Dressed, Kind};
use crate::study::exhibits::Rounds;

pub struct Inputs {
    pub kind: &'static Kind,
    pub node: Node,
    files: Files,
}

impl Inputs {
    pub(super) fn open(files: Files) -> Result<Self> {
        let mut node = files.load(&files.folder().join(MAIN_FILE))?;
        node.take_format()?;
        for exhibit in node.values_under("exhibits") {
            *exhibit = files.with_includes(exhibit.clone())?;
        }
        Ok(Self { kind: take_kind(&mut node)?, node, files })
    }

    /// The inputs of a loaded filing, free to take in those of another.
    pub fn reopen(filing: &Filing, other: &Filing) -> Result<Self> {
        let shared = filing.files.root().ancestors().find(|folder| other.files.root().starts_with(folder));
        Self::open(Files::new(filing.files.folder(), shared)?)
    }

    /// Runs the calculation as often as its formulas need, and hands the last run to `finish`.
    /// `takers` are the filings that are waiting for a table of this one.
    pub(super) fn calculate<T>(
        &self,
        settings: &[Setting],
        takers: &[PathBuf],
        mut finish: impl FnMut(Option<Dressed>, Reader) -> T,
    ) -> (T, Record) {
        let mut rounds = Rounds::default();
        let linker = link::linker([takers, &[self.files.folder().to_owned()]].concat(), self.files.clone());
        loop {
            let (outcome, record) = Record::capture(|| {
                let mut reader = Reader::new(self.files.clone(), settings.to_vec());
                reader.linker = Some(linker.clone());
                let draft = (self.kind.draft)(&self.node, &mut rounds, &mut reader);
                (!rounds.take_another()).then(|| finish(draft, reader))
            });
            if let Some(outcome) = outcome {
                return (outcome, record);
            }
        }
    }

    /// The overall change, if these inputs give one.
    pub fn headline(&self) -> Option<f64> {
        let (headline, _) = self.calculate(&[], &[], |draft, reader| {
            Some(draft.filter(|_| !reader.has_errors())?.headline?.figure.value())
        });
        headline.filter(|headline| headline.is_finite())
    }
}

fn take_kind(node: &mut Node) -> Result<&'static Kind, Diagnostic> {
    let written = node.remove("kind");
    let place = written.as_ref().map_or(&node.place, |kind| &kind.place);
    Kind::named(&slug(written.as_ref().and_then(Node::text).unwrap_or_default())).map_err(|error| error.at(place))
}
