//! The `ratefile` command: its arguments, messages and exit codes.

mod build;
mod check;
mod explain;

use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};

use crate::diagnostic::{Diagnostic, Error, Result};
use crate::filing::{Filing, Options};

/// Builds insurance rate filings from YAML.
#[derive(Parser)]
#[command(
    name = "ratefile",
    version,
    after_help = "Exit status: 0 for success, 1 for a difference or a failed check, 2 for bad input or usage."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Build(build::Build),
    Check(check::Check),
    Explain(explain::Explain),
}

/// How a command that ran to its end came out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Success = 0,
    /// A difference or a failed check.
    Found = 1,
    BadInput = 2,
}

/// The arguments of every command that loads a filing.
#[derive(Args, Clone)]
struct Loading {
    /// Change one input for this run. The package is marked as a what-if
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<String>,
    /// Let a filing read files anywhere under DIR, and not only under its folder's parent
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
}

impl Loading {
    /// Loads a filing and prints its warnings.
    fn load(&self, folder: &std::path::Path) -> Result<Filing> {
        let options: Options = self.root.iter().fold(Options::default(), Options::root);
        let filing: Filing = Filing::load_with(folder, &self.settings.iter().fold(options, Options::set))?;
        filing.warnings().iter().for_each(|warning| tell(format_args!("{warning}\n")));
        Ok(filing)
    }

    /// Loads the one filing at a path.
    fn load_one(&self, path: &std::path::Path) -> Result<Filing> {
        match &crate::filing::find(&[path.to_owned()])?[..] {
            [folder] => self.load(folder),
            several => Err(Error::from(
                Diagnostic::error(format!("{} holds {} filings", path.display(), several.len()))
                    .hint("name one of them"),
            )),
        }
    }
}

pub fn run() -> ExitCode {
    let outcome: Result<Outcome> = match Arguments::parse().command {
        Command::Build(build) => build.run(),
        Command::Check(check) => check.run(),
        Command::Explain(explain) => explain.run(),
    };
    ExitCode::from(outcome.unwrap_or_else(|error| fail(&error)) as u8)
}

fn fail(error: &Error) -> Outcome {
    tell(error);
    Outcome::BadInput
}

/// Prints a result. A reader that has gone away, as `head` does, is no error.
fn print(result: impl Display) -> Result<()> {
    match std::io::stdout().lock().write_all(format!("{}\n", result.to_string().trim_end()).as_bytes()) {
        Err(cause) if cause.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::error(format!("cannot print the result: {cause}")).into())
        }
        _ => Ok(()),
    }
}

fn print_json(result: &impl serde::Serialize) -> Result<()> {
    print(
        serde_json::to_string_pretty(result)
            .map_err(|cause| Diagnostic::error(format!("cannot write JSON: {cause}")))?,
    )
}

/// Prints a message.
fn tell(message: impl Display) {
    std::io::stderr().lock().write_all(format!("{message}\n").as_bytes()).ok();
}
