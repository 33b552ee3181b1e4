//! `ratefile diff`

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::{Outcome, print, write_whole};
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::filing::Options;
use crate::review::diff::Comparison;
use crate::review::diff::report::View;

/// Compare two filings, or two sets of manual pages, cell by cell
#[derive(Args)]
#[command(after_help = "Examples:
  ratefile diff last-year.pdf this-year.docx
  ratefile diff filings/2025 filings/2026 -o changes.html
  ratefile diff output/2025 rule-100.csv --json")]
pub struct Diff {
    /// A filing's or a manual's folder, a built package, or a .md, .pdf, .docx, .xlsx or .csv file
    old: PathBuf,
    /// The same, in any of those forms
    new: PathBuf,
    /// Also write a report, as .md, .pdf or .html
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// In the report, give old and new values a column each in place of a redline
    #[arg(long, requires = "output")]
    side_by_side: bool,
    /// Print only the summary, and not each difference
    #[arg(long, conflicts_with = "json")]
    summary: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Let a filing read files anywhere under DIR, and not only under its folder's parent
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
}

impl Diff {
    pub fn run(&self) -> Result<Outcome> {
        let comparison =
            Comparison::with(&self.old, &self.new, &self.root.iter().fold(Options::default(), Options::root))?;
        if let Some(file) = &self.output {
            if [&self.old, &self.new]
                .iter()
                .any(|side| file.exists() && side.canonicalize().ok() == file.canonicalize().ok())
            {
                return Err(Diagnostic::error("the report would overwrite a file that it compares")
                    .at(&Place::file(file))
                    .hint("give it another name")
                    .into());
            }
            let report: Vec<u8> =
                comparison.0.report(file, if self.side_by_side { View::SideBySide } else { View::Redline })?;
            write_whole(file, |draft| draft.write_all(&report))
                .map_err(|cause| Diagnostic::io("write", file, &cause))?;
        }
        match (self.json, self.summary) {
            (true, _) => print(comparison.to_json())?,
            (false, true) => print(comparison.0.summary())?,
            (false, false) => print(&comparison)?,
        }
        Ok(if comparison.is_same() { Outcome::Success } else { Outcome::Found })
    }
}
