//! The last limit. A template, a page style or a PDF is a program, and nothing can interrupt one
//! from outside, so work that runs away ends its process. No package is left half written.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use clap::Args;

use super::Outcome;
use crate::diagnostic::Diagnostic;
use crate::progress;

const TICKS_A_SECOND: u32 = 20;

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// Stop if one filing or comparison takes longer than this
    #[arg(long, global = true, value_name = "SECONDS", default_value_t = 600)]
    max_time: u32,
    /// Stop if memory passes this, for each filing that is built at once
    #[arg(long, global = true, value_name = "MB", default_value_t = 4000)]
    max_memory: u32,
}

/// A limit that has been passed.
pub struct Passed {
    /// The work that did it. Memory cannot be told apart, so that may be any of several.
    pub subjects: Vec<String>,
    pub error: Diagnostic,
}

struct Job {
    id: usize,
    subject: String,
    ticks: u64,
}

struct Jobs {
    /// Oldest first.
    running: Vec<Job>,
    started: usize,
    /// An allocator may keep what jobs that have ended gave back.
    most_at_once: usize,
    pauses: usize,
}

static JOBS: Mutex<Jobs> = Mutex::new(Jobs { running: Vec::new(), started: 0, most_at_once: 0, pauses: 0 });

fn jobs() -> MutexGuard<'static, Jobs> {
    JOBS.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Jobs {
    /// Time is counted in ticks, so none passes while the process is suspended.
    fn tick(&mut self, limits: Limits, bytes: u64) -> Option<Passed> {
        if self.pauses > 0 {
            return None;
        }
        self.running.iter_mut().for_each(|job| job.ticks += 1);
        let oldest = self.running.first()?;
        let passed = |jobs: &[Job], limit: String, option: &str| {
            let subjects: Vec<_> = jobs.iter().map(|job| job.subject.clone()).collect();
            let error = Diagnostic::error(format!("{} went past the limit of {limit}", subjects.join(" or ")));
            Some(Passed { subjects, error: error.hint(format!("if the work really is that large, raise `{option}`")) })
        };
        if oldest.ticks > u64::from(limits.max_time) * u64::from(TICKS_A_SECOND) {
            passed(&self.running[..1], format!("{} s", limits.max_time), "--max-time")
        } else if (bytes >> 20) / self.most_at_once as u64 > u64::from(limits.max_memory) {
            passed(&self.running, format!("{} MB of memory", limits.max_memory), "--max-memory")
        } else {
            None
        }
    }
}

type Report = Box<dyn FnOnce(Passed) + Send>;

static REPORT: Mutex<Option<Report>> = Mutex::new(None);

/// Says what to do before a limit ends the process, in place of whatever was said before.
pub fn report_by(report: impl FnOnce(Passed) + Send + 'static) {
    *REPORT.lock().unwrap_or_else(PoisonError::into_inner) = Some(Box::new(report));
}

/// Starts to hold watched work to the limits. `report` is told of the first that is passed.
pub fn start(limits: Limits, report: fn(Passed)) {
    report_by(report);
    let watch = move || {
        loop {
            std::thread::sleep(Duration::from_secs(1) / TICKS_A_SECOND);
            let bytes: u64 = memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem as u64);
            let passed = jobs().tick(limits, bytes);
            if let Some(passed) = passed {
                if let Some(report) = REPORT.lock().unwrap_or_else(PoisonError::into_inner).take() {
                    report(passed);
                }
                std::process::exit(Outcome::BadInput as i32);
            }
        }
    };
    // Where no thread can be had, the work goes on unwatched.
    std::thread::Builder::new().spawn(watch).ok();
}

pub fn watched<T>(subject: String, work: impl FnOnce() -> T) -> T {
    let id = {
        let mut jobs = jobs();
        let id = jobs.started;
        jobs.started += 1;
        jobs.running.push(Job { id, subject: subject.clone(), ticks: 0 });
        jobs.most_at_once = jobs.most_at_once.max(jobs.running.len());
        id
    };
    let result = progress::during(format!("Working on {subject}"), work);
    jobs().running.retain(|job| job.id != id);
    result
}

/// Stops the clock for something that may wait on the user, such as printing to a pager.
pub fn paused<T>(wait: impl FnOnce() -> T) -> T {
    jobs().pauses += 1;
    let result = wait();
    jobs().pauses -= 1;
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIMITS: Limits = Limits { max_time: 1, max_memory: 100 };

    fn running(subjects: &[&str]) -> Jobs {
        let job = |subject: &&str| Job { id: 0, subject: subject.to_string(), ticks: 0 };
        Jobs { running: subjects.iter().map(job).collect(), started: 0, most_at_once: subjects.len(), pauses: 0 }
    }

    #[test]
    fn time_passes_only_while_there_is_work_and_no_pause() {
        let ticks_to_stop = |mut jobs: Jobs| (1..100).find(|_| jobs.tick(LIMITS, 0).is_some());
        assert_eq!(ticks_to_stop(running(&["a"])), Some(21));
        assert_eq!(ticks_to_stop(running(&[])), None);
        assert_eq!(ticks_to_stop(Jobs { pauses: 1, ..running(&["a"]) }), None);
    }

    #[test]
    fn each_job_has_its_own_share_of_memory() {
        assert!(running(&["a"]).tick(LIMITS, 150 << 20).is_some());
        assert!(running(&["a", "b"]).tick(LIMITS, 150 << 20).is_none());
        let error = running(&["a", "b"]).tick(LIMITS, 250 << 20).unwrap().error;
        assert!(error.to_string().contains("a or b went past the limit of 100 MB"));
    }
}
