//! The ledger as a file in the filing's folder.

use std::path::Path;

use indexmap::IndexMap;

use super::{Entry, LastFiling, Ledger, State};
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::input::{Files, Node, Yaml, parse_yaml, read_text};

pub const LEDGER_FILE: &str = "filing.ledger.yaml";
const HEADING: &str = "# Written by `ratefile roll` and `ratefile confirm`, and read by `ratefile check`.
# Beside each input is a digest of what it said. An input that has been changed since is taken to be renewed.";

impl State {
    const ALL: [Self; 3] = [Self::ToRenew, Self::Confirmed, Self::Replaced];

    fn key(self) -> &'static str {
        match self {
            Self::ToRenew => "to_renew",
            Self::Confirmed => "confirmed",
            Self::Replaced => "replaced",
        }
    }
}

fn damaged(place: &Place, fault: &str) -> Diagnostic {
    Diagnostic::error(format!("the ledger {fault}"))
        .at(place)
        .hint("restore it, or remove it and run `ratefile confirm`")
}

impl Ledger {
    /// The ledger in a filing's folder, if it has one.
    pub fn read(files: &Files) -> Result<Option<Self>> {
        let path = files.folder().join(LEDGER_FILE);
        if path.symlink_metadata().is_err() {
            return Ok(None);
        }
        files.admit(&path)?;
        let mut node = parse_yaml(&read_text(&path)?, &path.display().to_string().into())?;
        node.take_format()?;
        let date = node.remove("effective_date").and_then(|date| date.written_date());
        let effective_date = date.ok_or_else(|| damaged(&node.place, "has no `effective_date`"))?;
        let rolled_for = node.remove("rolled_for").and_then(|date| date.written_date());
        let folder = node.remove("last_filing").and_then(|folder| folder.text().map(str::to_owned));
        let last_filing = folder.map(|folder| LastFiling { folder, rolled_for });
        let grounds = node.remove("rests_on");
        let text = |node: &Node| node.text().map(str::to_owned).ok_or_else(|| damaged(&node.place, "has no text here"));
        let mut entries = Vec::new();
        for state in State::ALL {
            for entry in node.remove(state.key()).iter().flat_map(Node::entries) {
                let own = grounds.iter().filter_map(|it| it.get(&entry.key)).flat_map(Node::entries);
                let grounds =
                    own.map(|it| Ok((it.key.clone(), text(&it.value)?))).collect::<Result<_, Diagnostic>>()?;
                entries.push(Entry { key: entry.key.clone(), state, digest: text(&entry.value)?, grounds });
            }
        }
        match node.entries().first() {
            Some(stray) => Err(damaged(&stray.place, &format!("has the unknown key `{}`", stray.key)).into()),
            None => Ok(Some(Self { effective_date, last_filing, entries })),
        }
    }

    pub fn text(&self) -> String {
        let mut parts = vec![format!("{HEADING}\nformat: 1\neffective_date: {}", self.effective_date)];
        if let Some(LastFiling { folder, rolled_for }) = &self.last_filing {
            parts[0] += &format!("\nlast_filing: {}", Yaml::from(folder).inline());
            parts[0].extend(rolled_for.map(|date| format!("\nrolled_for: {date}")));
        }
        let mut section = |key: &str, entries: Vec<String>| {
            parts.extend((!entries.is_empty()).then(|| format!("{key}:\n  {}", entries.join("\n  "))));
        };
        let line = |key: &str, value: &String| Yaml::block([(key, value.into())]).entries(0);
        for state in State::ALL {
            let entries = self.entries.iter().filter(|entry| entry.state == state);
            section(state.key(), entries.map(|entry| line(&entry.key, &entry.digest)).collect());
        }
        let grounds = |key: &String, grounds: &IndexMap<String, String>| {
            let lines = grounds.iter().map(|(name, value)| format!("\n    {}", line(name, value)));
            format!("{}:{}", Yaml::from(key).inline(), lines.collect::<String>())
        };
        let resting = self.entries.iter().filter(|entry| !entry.grounds.is_empty());
        section("rests_on", resting.map(|entry| grounds(&entry.key, &entry.grounds)).collect());
        parts.join("\n\n") + "\n"
    }

    pub fn path(folder: &Path) -> std::path::PathBuf {
        folder.join(LEDGER_FILE)
    }
}
