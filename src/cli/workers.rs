//! Building several filings at once. Each worker takes one at a time, so memory does not grow with their number.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use indicatif::ProgressBar;

use super::excerpt::drawn;
use super::relay::Handover;
use super::watchdog::{self, Passed};
use super::{tell, watched};
use crate::diagnostic::{Error, Result};
use crate::input::Trail;
use crate::progress;
use crate::review::batch::Outline;

/// As much as the main thread has.
const WORKER_STACK: usize = 8 << 20;

fn name(folder: &Path) -> String {
    folder.display().to_string()
}

fn locked(handover: &Mutex<Handover>) -> MutexGuard<'_, Handover> {
    handover.lock().unwrap_or_else(PoisonError::into_inner)
}

fn tell_of_failure(name: &str, error: &Error) {
    tell(format_args!("{}\n\n{name} was not built\n", drawn(error)));
}

/// Fails the filing that passed a limit, and leaves the others to the next process.
fn hand_over(mut handover: Handover, trail: &Trail, Passed { subjects, error }: Passed) {
    handover.files = trail.stamps();
    if let [name] = &subjects[..] {
        tell_of_failure(name, &error.into());
        handover.ended.insert(name.clone(), None);
        handover.leave();
        return;
    }
    let note = format!("note: {} need too much memory together, and are built one at a time\n", subjects.join(" and "));
    handover.suspects = subjects;
    tell(if handover.leave() { note } else { drawn(&error.into()) });
}

/// The outline of each filing that could be built, in their order. `build` is given a position among the folders.
pub fn build_each(
    folders: &[&Path],
    workers: usize,
    handover: Handover,
    trail: &Trail,
    build: impl Fn(usize) -> Result<Outline> + Sync,
) -> Vec<Option<Outline>> {
    let waiting = (0..folders.len()).filter(|position| !handover.ended.contains_key(&name(folders[*position])));
    let (alone, together): (Vec<_>, Vec<_>) = waiting.partition(|it| handover.suspects.contains(&name(folders[*it])));
    let bar = match folders.len() {
        1 => ProgressBar::hidden(),
        count => progress::bar(format!("Building {count} filings"), count as u64),
    };
    bar.set_position(handover.ended.len() as u64);
    let handover = Arc::new(Mutex::new(handover));
    watchdog::report_by({
        let (handover, trail) = (handover.clone(), trail.clone());
        move |passed| hand_over(locked(&handover).clone(), &trail, passed)
    });
    let work = |position: usize| {
        let name = name(folders[position]);
        let outline = watched(name.clone(), || build(position)).map_err(|error| tell_of_failure(&name, &error));
        locked(&handover).ended.insert(name, outline.ok());
        bar.inc(1);
    };
    share(&alone, 1, &work);
    share(&together, workers, &work);
    let ended = std::mem::take(&mut locked(&handover).ended);
    folders.iter().map(|folder| ended.get(&name(folder)).cloned().flatten()).collect()
}

fn share(positions: &[usize], workers: usize, work: &(impl Fn(usize) + Sync)) {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        while let Some(position) = positions.get(next.fetch_add(1, Ordering::Relaxed)) {
            work(*position);
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..workers.min(positions.len()) {
            // Where no more threads can be had, those that there are do the work.
            std::thread::Builder::new().stack_size(WORKER_STACK).spawn_scoped(scope, take_turns).ok();
        }
        take_turns();
    });
}
