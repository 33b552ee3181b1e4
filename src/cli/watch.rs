//! Waiting for a filing's files to change. It looks at the files themselves, so it works on network drives too.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use crate::input::Trail;

const INTERVAL: Duration = Duration::from_millis(250);

#[derive(PartialEq, Eq)]
struct Stamp {
    modified: Option<SystemTime>,
    length: u64,
}

/// Some files as they were at one time.
#[derive(PartialEq, Eq)]
pub struct Snapshot(BTreeMap<PathBuf, Option<Stamp>>);

fn stamp(path: &Path) -> Option<Stamp> {
    path.metadata().ok().map(|metadata| Stamp { modified: metadata.modified().ok(), length: metadata.len() })
}

impl Snapshot {
    pub fn of(trail: &Trail) -> Self {
        Self(trail.paths().into_iter().map(|path| (path.clone(), stamp(&path))).collect())
    }

    /// Returns once a file differs from this snapshot, which was taken before a build, and has stopped changing.
    pub fn wait(mut self, trail: &Trail) {
        // Files that the build read for the first time count as they are now.
        for (path, stamp) in Self::of(trail).0 {
            self.0.entry(path).or_insert(stamp);
        }
        let mut latest: Self = Self::of(trail);
        loop {
            std::thread::sleep(INTERVAL);
            let earlier: Self = std::mem::replace(&mut latest, Self::of(trail));
            if latest == earlier && latest != self {
                return;
            }
        }
    }
}
