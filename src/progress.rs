//! Progress bars. They show only where the command has asked for them, and only on a terminal.

use std::sync::OnceLock;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};

/// Work that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

static BARS: OnceLock<MultiProgress> = OnceLock::new();

pub fn enable() {
    BARS.get_or_init(MultiProgress::new);
}

/// A bar that clears itself when it is dropped.
pub fn bar(what: String, length: u64) -> ProgressBar {
    let Some(bars) = BARS.get() else { return ProgressBar::hidden() };
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}% {eta}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    bars.add(ProgressBar::new(length).with_style(style).with_message(what).with_finish(ProgressFinish::AndClear))
}

/// Runs work whose length is not known. If it goes on, a line says what it is and how long it has taken.
pub fn during<T>(what: String, work: impl FnOnce() -> T) -> T {
    let Some(bars) = BARS.get().filter(|bars| !bars.is_hidden()) else { return work() };
    let start = Instant::now();
    let (working, ended) = mpsc::channel::<()>();
    let show = move || {
        let mut line = None;
        while ended.recv_timeout(if line.is_none() { PATIENCE } else { TICK }) == Err(RecvTimeoutError::Timeout) {
            let spinner = || bars.add(ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear));
            let line = line.get_or_insert_with(spinner);
            line.set_message(format!("{what}: {} s", start.elapsed().as_secs()));
            line.tick();
        }
    };
    let shower = std::thread::Builder::new().spawn(show);
    let result = work();
    drop(working);
    // The line is gone before anything else is printed.
    shower.ok().and_then(|shower| shower.join().ok());
    result
}

/// Runs something that prints, with the bars out of its way.
pub fn aside<T>(print: impl FnOnce() -> T) -> T {
    match BARS.get() {
        Some(bars) => bars.suspend(print),
        None => print(),
    }
}
