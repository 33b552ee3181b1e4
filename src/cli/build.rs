//! `ratefile build`

use std::collections::HashMap;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::Args;
use indicatif::ProgressBar;

use super::excerpt::drawn;
use super::watch::watch;
use super::{Loading, Outcome, Printing, load, print, tell, warn, watched};
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::filing::{self, Filing, Options};
use crate::package::Format;
use crate::review::batch::{self, Entry, Outline};
use crate::{portable, progress};

/// As much as the main thread has.
const WORKER_STACK: usize = 8 << 20;

/// Build each filing at or under each path, or print a manual
#[derive(Args)]
#[command(after_help = "Examples:
  ratefile build inputs
  ratefile build my-filing -o packages --format pdf,xlsx
  ratefile build my-filing --set ulae.selected=9%
  ratefile build proposed-manual --current current-manual")]
pub struct Build {
    /// A filing's folder, a folder of filings, or a manual's folder
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Write each package into DIR/<the filing's folder name>
    #[arg(short, long, value_name = "DIR", default_value = "output")]
    output: PathBuf,
    /// The formats to write [default: all]
    #[arg(long = "format", value_name = "FORMAT", value_delimiter = ',')]
    formats: Vec<Format>,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    printing: Printing,
    /// Redline a manual's pages against this edition
    #[arg(long, value_name = "MANUAL")]
    current: Option<PathBuf>,
    /// Print only the parts of the manual that differ from that edition
    #[arg(long, requires = "current")]
    changed_only: bool,
    /// Build again whenever an input or a template changes
    #[arg(long)]
    watch: bool,
    /// How many filings to build at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

/// A filing, and where its package goes.
struct Task {
    folder: PathBuf,
    package: PathBuf,
}

impl Task {
    fn name(&self) -> String {
        self.package.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

/// A warning for each package that cannot be copied to Windows as it is.
fn unportable(tasks: &[Task]) -> Vec<Diagnostic> {
    let mut names: HashMap<String, String> = HashMap::new();
    let warn = |task: &Task| {
        let name = task.name();
        let message = match names.insert(name.to_lowercase(), name.clone()) {
            Some(other) => format!("`{other}` and `{name}` differ only in case, and on Windows would be one package"),
            None if portable::is_reserved(&name) => {
                format!("`{name}` is a reserved name on Windows, where this package cannot be opened")
            }
            None => return None,
        };
        Some(Diagnostic::warning(message).at(&Place::file(&task.folder)).hint("rename the filing's folder"))
    };
    tasks.iter().filter_map(warn).collect()
}

impl Build {
    pub fn run(&self) -> Result<Outcome> {
        let tasks = self.tasks()?;
        if !self.watch {
            return self.build_all(&tasks, &self.options());
        }
        watch(&self.paths, |trail| {
            let mut options = self.options();
            options.trail = trail.clone();
            if let Err(error) = self.tasks().and_then(|tasks| self.build_all(&tasks, &options)) {
                tell(format_args!("{}\n", drawn(&error)));
            }
        })
    }

    fn options(&self) -> Options {
        let mut options = self.loading.options();
        options.current.clone_from(&self.current);
        options.only_changed = self.changed_only;
        options
    }

    /// Each worker takes one filing at a time, so memory does not grow with their number.
    fn build_all(&self, tasks: &[Task], options: &Options) -> Result<Outcome> {
        warn(&unportable(tasks));
        let bar: ProgressBar = if tasks.len() > 1 {
            progress::bar(format!("Building {} filings", tasks.len()), tasks.len() as u64)
        } else {
            ProgressBar::hidden()
        };
        let (next, results): (AtomicUsize, Vec<OnceLock<Option<Outline>>>) =
            (AtomicUsize::new(0), tasks.iter().map(|_| OnceLock::new()).collect());
        let work = || {
            while let Some((task, result)) = tasks.iter().zip(&results).nth(next.fetch_add(1, Ordering::Relaxed)) {
                result.get_or_init(|| {
                    watched(task.folder.display().to_string(), || self.build(task, options))
                        .map_err(|error| {
                            tell(format_args!("{}\n\n{} was not built\n", drawn(&error), task.folder.display()))
                        })
                        .ok()
                });
                bar.inc(1);
            }
        };
        let workers: usize =
            self.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from).min(tasks.len());
        bar.tick();
        std::thread::scope(|scope| {
            // Where no more threads can be had, those that there are do the work.
            (1..workers)
                .for_each(|_| drop(std::thread::Builder::new().stack_size(WORKER_STACK).spawn_scoped(scope, work)));
            work();
        });
        drop(bar);
        let results: Vec<Option<Outline>> = results.into_iter().map(|result| result.into_inner().flatten()).collect();
        for (task, outline) in tasks.iter().zip(&results) {
            outline.iter().try_for_each(|it| print(format_args!("{}: {}", task.package.display(), it.result())))?;
        }
        let failed: Vec<String> = tasks
            .iter()
            .zip(&results)
            .filter(|(_, result)| result.is_none())
            .map(|(task, _)| task.folder.display().to_string())
            .collect();
        if tasks.len() > 1 {
            self.summarise(tasks, &results)?;
            let failures: String =
                if failed.is_empty() { String::new() } else { format!("; failed: {}", failed.join(", ")) };
            print(format_args!("{} of {} filings built{failures}", tasks.len() - failed.len(), tasks.len()))?;
        }
        Ok(if failed.is_empty() { Outcome::Success } else { Outcome::BadInput })
    }

    fn summarise(&self, tasks: &[Task], results: &[Option<Outline>]) -> Result<()> {
        let folder = self.output.join(batch::FOLDER);
        if tasks.iter().any(|task| task.name().eq_ignore_ascii_case(batch::FOLDER)) {
            let warning = Diagnostic::warning("the summary of the batch is not written, since a filing has its name");
            warn(&[warning.at(&Place::file(&folder)).hint("rename the filing's folder")]);
            return Ok(());
        }
        let entries = tasks.iter().zip(results).map(|(task, it)| Entry { package: task.name(), outline: it.as_ref() });
        batch::summary(&entries.collect::<Vec<_>>()).write_with_warnings(folder).map(|warnings| warn(&warnings))
    }

    fn tasks(&self) -> Result<Vec<Task>> {
        let task = |folder: PathBuf| Task { package: self.output.join(folder_name(&folder)), folder };
        let tasks: Vec<Task> = filing::find(&self.paths)?.into_iter().map(task).collect();
        let mut by_name: HashMap<String, Vec<&Task>> = HashMap::new();
        for task in &tasks {
            let alike = by_name.entry(task.name().to_lowercase()).or_default();
            let twin = alike.iter().find(|other| other.package == task.package || portable::ignores_case(&self.output));
            if let Some(twin) = twin {
                let error = Diagnostic::error(format!("two filings are both called `{}`", twin.name()));
                let error = error.at(&Place::file(&twin.folder)).at(&Place::file(&task.folder));
                return Err(error.hint("rename one, or build them into different folders").into());
            }
            alike.push(task);
        }
        Ok(tasks)
    }

    fn build(&self, task: &Task, options: &Options) -> Result<Outline> {
        let filing: Filing = load(&task.folder, options)?;
        let outline = Outline::of(&filing)?;
        let formats = if self.formats.is_empty() { Format::ALL } else { &self.formats };
        let warnings = filing.render_as(formats, self.printing.flavour())?.write_with_warnings(&task.package)?;
        warn(&warnings);
        if outline.stale > 0 && !outline.is_what_if {
            let warning = Diagnostic::warning(format!("the package has stale inputs; findings: {}", outline.stale));
            warn(&[warning.at(&Place::file(&task.folder)).hint("`ratefile check` lists them")]);
        }
        Ok(outline)
    }
}

/// The folder's name, also where the path is `.` or ends in `..`.
fn folder_name(folder: &Path) -> OsString {
    let real = || folder.canonicalize().ok()?.file_name().map(OsString::from);
    folder.file_name().map(OsString::from).or_else(real).unwrap_or_else(|| "filing".into())
}
