//! `ratefile build`

use std::collections::HashMap;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;

use super::excerpt::drawn;
use super::relay::{self, Handover};
use super::watch::watch;
use super::workers::build_each;
use super::{Loading, Outcome, Printing, load, print, tell, warn};
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::filing::{self, Options};
use crate::input::Trail;
use crate::package::Format;
use crate::portable;
use crate::render::pdf;
use crate::review::batch::{self, Entry, Outline};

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
        let handover = Handover::receive();
        if self.watch
            && let Some(handover) = handover
        {
            watch(&self.paths, handover, |handover| {
                let options = self.options(&handover);
                if let Err(error) = self.tasks().and_then(|tasks| self.build_all(&tasks, &options, handover)) {
                    tell(format_args!("{}\n", drawn(&error)));
                }
                options.trail.stamps()
            })
        }
        let tasks = self.tasks()?;
        if handover.is_none() && (self.watch || tasks.len() > 1) {
            return relay::run();
        }
        let handover = handover.unwrap_or_default();
        self.build_all(&tasks, &self.options(&handover), handover)
    }

    fn options(&self, handover: &Handover) -> Options {
        let mut options = self.loading.options();
        options.trail = Trail::of(handover.files.clone());
        options.current.clone_from(&self.current);
        options.only_changed = self.changed_only;
        options
    }

    fn build_all(&self, tasks: &[Task], options: &Options, handover: Handover) -> Result<Outcome> {
        let workers = self.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from);
        let folders: Vec<_> = tasks.iter().map(|task| task.folder.as_path()).collect();
        let build = |position: usize| self.build(&tasks[position], options);
        let results = build_each(&folders, workers, handover, &options.trail, build);
        warn(&unportable(tasks));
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
            let failures = if failed.is_empty() { String::new() } else { format!("; failed: {}", failed.join(", ")) };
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
        let formats = if self.formats.is_empty() { Format::ALL } else { &self.formats };
        if formats.contains(&Format::Pdf) {
            pdf::prepare();
        }
        let filing = load(&task.folder, options)?;
        let (package, outline) =
            rayon::join(|| filing.render_as(formats, self.printing.flavour()), || Outline::of(&filing));
        let outline = outline?;
        warn(&package?.write_with_warnings(&task.package)?);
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
