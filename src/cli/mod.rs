//! The `ratefile` command: its arguments, messages and exit codes.

mod build;
mod calc;
mod check;
mod confirm;
mod diff;
mod excerpt;
mod explain;
mod inputs;
mod new;
mod rate;
mod relay;
mod roll;
mod schema;
mod table;
mod tables;
mod watch;
mod watchdog;
mod workers;

use std::fmt::Display;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, CommandFactory, Parser, Subcommand};

use crate::diagnostic::{Diagnostic, Error, Result};
use crate::filing::{Filing, Options};
use crate::input::Account;
use crate::progress;
use crate::render::pdf::Flavour;
use watchdog::watched;

/// Builds insurance rate filings from YAML.
#[derive(Parser)]
#[command(
    name = "ratefile",
    version,
    after_help = "To begin:
  ratefile new insurer-adoption my-filing
  ratefile build my-filing

Exit status: 0 for success, 1 for a difference or a failed check, 2 for bad input or usage."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    limits: watchdog::Limits,
}

#[derive(Subcommand)]
enum Command {
    Build(build::Build),
    Check(check::Check),
    Explain(explain::Explain),
    Inputs(inputs::Inputs),
    Diff(diff::Diff),
    Tables(tables::Tables),
    Rate(rate::Rate),
    #[command(subcommand)]
    Calc(calc::Calc),
    New(new::New),
    Roll(roll::Roll),
    Confirm(confirm::Confirm),
    Schema(schema::Schema),
    /// Print a script that completes commands in a shell
    #[command(
        after_help = "Example:\n  ratefile completions bash > ~/.local/share/bash-completion/completions/ratefile"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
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

/// The arguments that choose a kind of PDF.
#[derive(Args, Clone, Copy)]
struct Printing {
    /// Leave the tags for screen readers out of the PDFs, which makes them far smaller
    #[arg(long)]
    untagged: bool,
    /// Write the PDFs as PDF/A-2b, for archiving
    #[arg(long = "pdf-a")]
    archival: bool,
    /// Also write a PDF of each section, under sections/
    #[arg(long)]
    split: bool,
}

impl Printing {
    fn flavour(self) -> Flavour {
        Flavour { untagged: self.untagged, archival: self.archival, split: self.split }
    }
}

impl Loading {
    fn options(&self) -> Options {
        self.settings.iter().fold(self.root.iter().fold(Options::default(), Options::root), Options::set)
    }

    /// Loads the one filing at a path.
    fn load_one(&self, path: &Path) -> Result<Filing> {
        match &crate::filing::find(&[path.to_owned()])?[..] {
            [folder] => load(folder, &self.options()),
            several => Err(Error::from(
                Diagnostic::error(format!("{} holds {} filings", path.display(), several.len()))
                    .hint("name one of them"),
            )),
        }
    }
}

/// Loads a filing and prints its warnings.
fn load(folder: &Path, options: &Options) -> Result<Filing> {
    let filing = Filing::load_with(folder, options)?;
    tell_of_reading(filing.warnings(), &filing.accounts);
    Ok(filing)
}

fn warn(warnings: &[Diagnostic]) {
    warnings.iter().for_each(|warning| tell(format_args!("{warning}\n")));
}

/// Prints the warnings, and names the columns of a file of records that were passed over without one.
fn tell_of_reading(warnings: &[Diagnostic], accounts: &[Account]) {
    warn(warnings);
    for account in accounts.iter().filter(|account| account.is_streamed) {
        let unused: Vec<&str> = account.unused_columns().collect();
        if !unused.is_empty() {
            tell(format_args!("note: columns that are not used: `{}`\n  --> {}\n", unused.join("`, `"), account.place));
        }
    }
}

pub fn run() -> ExitCode {
    progress::enable();
    let Arguments { command, limits } = Arguments::parse();
    watchdog::start(limits, |passed| _ = fail(&passed.error.into()));
    let outcome = match command {
        Command::Build(build) => build.run(),
        Command::Check(check) => check.run(),
        Command::Explain(explain) => watched("the filing".to_owned(), || explain.run()),
        Command::Inputs(inputs) => watched("the filing".to_owned(), || inputs.run()),
        Command::Diff(diff) => watched("the comparison".to_owned(), || diff.run()),
        Command::Tables(tables) => watched("the reading".to_owned(), || tables.run()),
        Command::Rate(rate) => watched("the rating".to_owned(), || rate.run()),
        Command::Calc(calc) => watched("the calculation".to_owned(), || calc.run()),
        Command::New(new) => new.run(),
        Command::Roll(roll) => watched("the filing".to_owned(), || roll.run()),
        Command::Confirm(confirm) => watched("the filing".to_owned(), || confirm.run()),
        Command::Schema(schema) => schema.run(),
        Command::Completions { shell } => {
            let mut script: Vec<u8> = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ratefile", &mut script);
            print(String::from_utf8_lossy(&script)).map(|()| Outcome::Success)
        }
    };
    ExitCode::from(outcome.unwrap_or_else(|error| fail(&error)) as u8)
}

fn fail(error: &Error) -> Outcome {
    tell(excerpt::drawn(error));
    Outcome::BadInput
}

/// Prints a result. A reader that has gone away, as `head` does, is no error.
fn print(result: impl Display) -> Result<()> {
    match write(std::io::stdout(), result.to_string().trim_end()) {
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
    write(std::io::stderr(), &message.to_string()).ok();
}

fn write(mut stream: impl Write, line: &str) -> std::io::Result<()> {
    watchdog::paused(|| progress::aside(|| stream.write_all(format!("{line}\n").as_bytes())))
}

/// Writes a file whole or not at all.
fn write_whole(path: &Path, fill: impl FnOnce(&mut File) -> std::io::Result<()>) -> std::io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    let mut draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    fill(draft.as_file_mut())?;
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}
