//! Progress bars. They show only where the command has asked for them, and only on a terminal.

use std::sync::OnceLock;

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};

static BARS: OnceLock<MultiProgress> = OnceLock::new();

pub fn enable() {
    BARS.get_or_init(MultiProgress::new);
}

/// A bar that clears itself when it is dropped.
pub fn bar(what: String, length: u64) -> ProgressBar {
    let Some(bars) = BARS.get() else { return ProgressBar::hidden() };
    let style: ProgressStyle = ProgressStyle::with_template("{msg} {wide_bar} {percent}% {eta}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    bars.add(ProgressBar::new(length).with_style(style).with_message(what).with_finish(ProgressFinish::AndClear))
}

/// Runs something that prints, with the bars out of its way.
pub fn aside<T>(print: impl FnOnce() -> T) -> T {
    match BARS.get() {
        Some(bars) => bars.suspend(print),
        None => print(),
    }
}
