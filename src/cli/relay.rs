//! Going on after a limit, which ends its process.
//!
//! A batch, or a build under `--watch`, runs in a second process. If a limit stops that one, it says how far it got, and
//! the first process starts another from there.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde::{Deserialize, Serialize};

use super::Outcome;
use crate::diagnostic::{Diagnostic, Result};
use crate::input::Stamp;
use crate::review::batch::Outline;

/// Marks the process that builds, and names the file in which it says how far it got.
const HANDOVER: &str = "RATEFILE_HANDOVER";

/// How far a build has got. Filings go by their folders.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Handover {
    /// One that was not built has no outline.
    pub ended: BTreeMap<String, Option<Outline>>,
    /// Those that passed the limit on memory together, and so are built one at a time.
    pub suspects: Vec<String>,
    /// The files that have been read, as they were then.
    pub files: BTreeMap<PathBuf, Option<Stamp>>,
}

impl Handover {
    /// What the last process left. Only a process that [`run`] has started gets one.
    pub fn receive() -> Option<Self> {
        std::env::var_os(HANDOVER)?;
        let mut line = String::new();
        io::stdin().read_line(&mut line).ok();
        // Standard input closes when the first process ends, however it does.
        let follow = || io::stdin().read_to_end(&mut Vec::new()).map(|_| std::process::exit(0));
        std::thread::Builder::new().spawn(follow).ok();
        Some(serde_json::from_str(&line).unwrap_or_default())
    }

    /// Whether another process will go on from here.
    pub fn leave(&self) -> bool {
        let Some(path) = std::env::var_os(HANDOVER) else { return false };
        let Ok(text) = serde_json::to_vec(self) else { return false };
        File::create_new(path).and_then(|mut file| file.write_all(&text)).is_ok()
    }
}

/// Runs this command in other processes, until one of them comes to its end.
pub fn run() -> Result<Outcome> {
    relay().map_err(|cause| Diagnostic::error(format!("cannot run the build: {cause}")).into())
}

fn relay() -> io::Result<Outcome> {
    // Only the name is wanted, so that nothing is left behind when the user stops the command.
    let path = tempfile::NamedTempFile::new()?.path().to_owned();
    let mut handover = String::new();
    loop {
        let mut command = Command::new(std::env::current_exe()?);
        let mut builder =
            command.args(std::env::args_os().skip(1)).env(HANDOVER, &path).stdin(Stdio::piped()).spawn()?;
        let mut kept_open = builder.stdin.take();
        // One that cannot be told has ended already, and its status says how.
        kept_open.as_mut().and_then(|input| writeln!(input, "{handover}").ok());
        let status = builder.wait()?;
        let Ok(left) = fs::read_to_string(&path) else {
            return match status.code() {
                Some(0) => Ok(Outcome::Success),
                Some(_) => Ok(Outcome::BadInput),
                None => Err(io::Error::other(format!("the system stopped it ({status})"))),
            };
        };
        fs::remove_file(&path)?;
        handover = left;
    }
}
