//! `ratefile build`

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::Args;

use super::{Loading, Outcome, fail, print, tell};
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::filing::{self, Filing};
use crate::package::Format;

/// Build each filing at or under each path
#[derive(Args)]
#[command(after_help = "Examples:
  ratefile build inputs
  ratefile build my-filing -o packages --format pdf,xlsx
  ratefile build my-filing --set ulae.selected=9%")]
pub struct Build {
    /// A filing's folder, or a folder of filings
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
}

/// A filing, and where its package goes.
struct Task {
    folder: PathBuf,
    package: PathBuf,
}

impl Build {
    pub fn run(&self) -> Result<Outcome> {
        let mut outcome: Outcome = Outcome::Success;
        for task in self.tasks()? {
            match self.build(&task) {
                Ok(summary) => print(summary)?,
                Err(error) => {
                    outcome = fail(&error);
                    tell(format_args!("\n{} was not built", task.folder.display()));
                }
            }
        }
        Ok(outcome)
    }

    fn tasks(&self) -> Result<Vec<Task>> {
        let mut names: HashMap<OsString, PathBuf> = HashMap::new();
        let task = |folder: PathBuf| {
            let name: OsString = folder_name(&folder);
            if let Some(other) = names.insert(name.clone(), folder.clone()) {
                let error: Diagnostic =
                    Diagnostic::error(format!("two filings are both called `{}`", name.to_string_lossy()));
                return Err(error
                    .at(&Place::file(&other))
                    .at(&Place::file(&folder))
                    .hint("rename one, or build them into different folders")
                    .into());
            }
            Ok(Task { package: self.output.join(name), folder })
        };
        filing::find(&self.paths)?.into_iter().map(task).collect()
    }

    fn build(&self, task: &Task) -> Result<String> {
        let filing: Filing = self.loading.load(&task.folder)?;
        filing.render(if self.formats.is_empty() { Format::ALL } else { &self.formats })?.write(&task.package)?;
        let what_if: &str = if filing.document.imprint.what_if.is_some() { " (what-if)" } else { "" };
        Ok(format!("{}: {} overall{what_if}", task.package.display(), filing.headline))
    }
}

/// The folder's name, also where the path is `.` or ends in `..`.
fn folder_name(folder: &Path) -> OsString {
    let real = || folder.canonicalize().ok()?.file_name().map(OsString::from);
    folder.file_name().map(OsString::from).or_else(real).unwrap_or_else(|| "filing".into())
}
