//! Building again whenever a filing's files change. It looks at the files themselves, so it works on network drives too.
//!
//! Work that passes a limit ends its process. So the builds run in a second one, which the first starts again.

use std::collections::BTreeMap;
use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use super::{Outcome, tell, watchdog};
use crate::diagnostic::{Diagnostic, Result};
use crate::filing;
use crate::input::{Stamp, Trail};

const INTERVAL: Duration = Duration::from_millis(250);
/// Marks the process that builds, and names the file in which it leaves what it had read, if it must stop.
const HANDOVER: &str = "RATEFILE_WATCH_HANDOVER";

/// The filings under some paths, and the files that they have read, as they were at one time.
#[derive(PartialEq, Eq, serde::Serialize, serde::Deserialize)]
struct Snapshot {
    filings: Vec<PathBuf>,
    files: BTreeMap<PathBuf, Option<Stamp>>,
}

fn filings(paths: &[PathBuf]) -> Vec<PathBuf> {
    paths.iter().flat_map(|path| filing::find(std::slice::from_ref(path)).unwrap_or_default()).collect()
}

impl Snapshot {
    fn again(&self, paths: &[PathBuf]) -> Self {
        Self { filings: filings(paths), files: self.files.keys().map(|path| (path.clone(), Stamp::of(path))).collect() }
    }

    /// Returns once something differs from this snapshot, and has stopped changing.
    fn wait(&self, paths: &[PathBuf]) {
        tell("Watching for changes. Press Ctrl-C to stop.");
        let mut latest = self.again(paths);
        loop {
            std::thread::sleep(INTERVAL);
            let earlier = std::mem::replace(&mut latest, self.again(paths));
            if latest == earlier && latest != *self {
                return;
            }
        }
    }
}

/// Runs `build` now and after each change, until the user stops it. `build` leaves its trail in what it is given.
pub fn watch(paths: &[PathBuf], build: impl Fn(&Trail)) -> Result<Outcome> {
    let Some(handover) = std::env::var_os(HANDOVER) else { return supervise(paths) };
    // Standard input closes when the first process ends, however it does.
    let follow = || std::io::stdin().read_to_end(&mut Vec::new()).map(|_| std::process::exit(0));
    std::thread::Builder::new().spawn(follow).ok();
    loop {
        let (found, trail) = (filings(paths), Trail::default());
        let snapshot = {
            let trail = trail.clone();
            move || Snapshot { filings: found.clone(), files: trail.stamps() }
        };
        let (file, last_words) = (PathBuf::from(&handover), snapshot.clone());
        watchdog::before_stopping(move || {
            let text = serde_json::to_vec(&last_words()).unwrap_or_default();
            std::fs::File::create_new(&file).and_then(|mut file| file.write_all(&text)).ok();
        });
        build(&trail);
        snapshot().wait(paths);
    }
}

fn supervise(paths: &[PathBuf]) -> Result<Outcome> {
    let failed = |cause: std::io::Error| Diagnostic::error(format!("cannot watch for changes: {cause}"));
    // Only the name is wanted, so that nothing is left behind when the user stops the command.
    let handover = tempfile::NamedTempFile::new().map_err(failed)?.path().to_owned();
    loop {
        let mut command = Command::new(std::env::current_exe().map_err(failed)?);
        command.args(std::env::args_os().skip(1)).env(HANDOVER, &handover).stdin(Stdio::piped());
        let mut builder = command.spawn().map_err(failed)?;
        let _kept_open = builder.stdin.take();
        builder.wait().map_err(failed)?;
        let left = std::fs::read(&handover).ok().and_then(|text| serde_json::from_slice::<Snapshot>(&text).ok());
        std::fs::remove_file(&handover).ok();
        let Some(snapshot) = left else { return Ok(Outcome::BadInput) };
        snapshot.wait(paths);
    }
}
