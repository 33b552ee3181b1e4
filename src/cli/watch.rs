//! Building again whenever a filing's files change. It looks at the files themselves, so it works on network drives too.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::relay::Handover;
use super::tell;
use crate::filing;
use crate::input::Stamp;

const SHORTEST_REST: Duration = Duration::from_millis(25);
/// Each rest is so many times as long as the look before it, so that a slow drive is not kept busy.
const REST_TO_A_LOOK: u32 = 20;

type Stamps = BTreeMap<PathBuf, Option<Stamp>>;

/// The filings under some paths, and the files that they have read, as they were at one time.
#[derive(PartialEq, Eq)]
struct Snapshot {
    filings: Vec<PathBuf>,
    files: Stamps,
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
        let mut earlier = None;
        loop {
            let start = Instant::now();
            let latest = self.again(paths);
            if latest != *self && earlier.as_ref() == Some(&latest) {
                return;
            }
            earlier = Some(latest);
            std::thread::sleep((start.elapsed() * REST_TO_A_LOOK).clamp(SHORTEST_REST, Duration::from_secs(1)));
        }
    }
}

/// Runs `build` now and after each change, until the user stops it. `build` gives the files that it read.
pub fn watch(paths: &[PathBuf], mut handover: Handover, build: impl Fn(Handover) -> Stamps) -> ! {
    loop {
        let filings = filings(paths);
        let files = build(std::mem::take(&mut handover));
        Snapshot { filings, files }.wait(paths);
    }
}
