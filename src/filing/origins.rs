//! Where each input is written, and what defends it, for a reader who has none of the files.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::Path;

use super::Filing;
use crate::diagnostic::Place;
use crate::document::Origin;
use crate::draft::evidence::Matter;
use crate::figure::{Role, Source, StepId};
use crate::input::paths::{named_from, tidied};
use crate::input::{Lifetime, blocks};

pub struct Origins<'a> {
    filing: &'a Filing,
    /// The name of each file that an input is written in, as seen from the filing's folder.
    files: HashMap<&'a OsStr, String>,
    /// The wording of each reason, under its key.
    reasons: HashMap<&'a str, &'a str>,
    selections: HashMap<StepId, Selection<'a>>,
}

struct Selection<'a> {
    indicated: StepId,
    reason: Option<&'a str>,
}

fn relative(path: &Path, filing: &Filing) -> String {
    let whole = |path: &Path| tidied(&std::env::current_dir().unwrap_or_default().join(path));
    named_from(&whole(filing.files.folder()), &whole(path))
}

impl<'a> Origins<'a> {
    pub fn of(filing: &'a Filing) -> Self {
        let reasons = filing.marks.iter().filter(|mark| mark.lifetime == Lifetime::Reason);
        let reasons = reasons.filter_map(|mark| Some((mark.key.as_str(), filing.written.get(&mark.key)?.text.trim())));
        let selections = filing.evidence.iter().filter_map(|evidence| match &evidence.matter {
            Matter::Selection { indicated, selected, reason } => {
                Some((selected.figure.id(), Selection { indicated: indicated.figure.id(), reason: reason.as_deref() }))
            }
            _ => None,
        });
        let mut files = HashMap::new();
        for path in filing.record.ids().filter_map(|id| filing.record.step(id).origin()?.place.path()) {
            files.entry(path.as_os_str()).or_insert_with(|| relative(path, filing));
        }
        Self { filing, files, reasons: reasons.collect(), selections: selections.collect() }
    }

    pub fn of_step(&self, id: StepId, source: &Source) -> Origin {
        let selection = self.selections.get(&id);
        let defence = match source.role {
            Role::Stated => self.support(&source.key),
            Role::Selected => selection.and_then(|it| it.reason).or_else(|| self.reason(&source.key)),
            Role::Input | Role::Fitted | Role::Computed => selection.and_then(|it| it.reason),
        };
        let (file, within) = match &source.place {
            Place::File(file) => (self.relative(file), String::new()),
            Place::Text { file, line, .. } => (self.relative(file), format!("line {line}")),
            Place::Cell { file, address } => (self.relative(file), format!("cell {address}")),
            Place::Linked { filing, id } => {
                let citation = self.filing.citations.iter().find(|it| it.folder == Path::new(&**filing));
                (citation.map_or_else(|| self.relative(filing), |it| it.filing.clone()), format!("figure {id}"))
            }
            Place::Argument(_) => ("The command line".to_owned(), String::new()),
        };
        Origin {
            source: file,
            within,
            defence: defence.map(|words| words.trim().to_owned()),
            indicated: selection.map(|it| it.indicated).filter(|indicated| *indicated != id),
        }
    }

    fn relative(&self, file: &str) -> String {
        self.files.get(OsStr::new(file)).cloned().unwrap_or_else(|| relative(Path::new(file), self.filing))
    }

    /// The support of the smallest block of stated inputs that a key is in.
    fn support(&self, key: &str) -> Option<&'a str> {
        blocks(key).rev().find_map(|block| self.filing.defence.support_of(block))
    }

    /// The reason within a selection or beside it. That for `selected_tail` can be a `tail_reason`.
    fn reason(&self, key: &str) -> Option<&'a str> {
        let keys: Vec<&str> = key.split('.').collect();
        let selection = keys.iter().position(|key| key.starts_with("selected"))?;
        let own = keys[selection].strip_prefix("selected_").map(|name| format!("{name}_reason"));
        let at = |depth: usize, name: &str| self.reasons.get([&keys[..depth], &[name]].concat().join(".").as_str());
        let named = own.and_then(|name| at(selection, &name));
        named.or_else(|| (selection..keys.len()).rev().find_map(|depth| at(depth, "reason"))).copied()
    }
}
