//! `ratefile explain`

use std::path::PathBuf;

use clap::Args;

use super::{Loading, Outcome, print, print_json};
use crate::diagnostic::Result;
use crate::review::explain::explain;

/// Show a figure's formula and operands, down to the lines of the inputs
#[derive(Args)]
#[command(after_help = "Examples:
  ratefile explain my-filing changes.total.selected-change --depth 2
  ratefile explain my-filing rule-100.1000000.heavy --json")]
pub struct Explain {
    /// The filing's folder
    path: PathBuf,
    /// An id from figures.csv, or the key of an input
    figure: String,
    /// Show only this many levels of operands
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    loading: Loading,
}

impl Explain {
    pub fn run(&self) -> Result<Outcome> {
        let explanation = explain(&self.loading.load_one(&self.path)?, &self.figure, self.depth.unwrap_or(usize::MAX))?;
        if self.json { print_json(&explanation) } else { print(explanation) }.map(|()| Outcome::Success)
    }
}
