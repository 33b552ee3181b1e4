//! `ratefile inputs`

use std::path::PathBuf;

use clap::Args;

use super::{Loading, Outcome, print, print_json};
use crate::diagnostic::Result;
use crate::input::Account;

/// Show what became of each row and column of a filing's tables
#[derive(Args)]
#[command(after_help = "Example:\n  ratefile inputs my-filing")]
pub struct Inputs {
    /// The filing's folder
    path: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    loading: Loading,
}

impl Inputs {
    pub fn run(&self) -> Result<Outcome> {
        let accounts = self.loading.load_one(&self.path)?.accounts;
        if self.json { print_json(&accounts) } else { print(describe(&accounts)) }.map(|()| Outcome::Success)
    }
}

/// A paragraph for each table.
pub fn describe(accounts: &[Account]) -> String {
    let paragraph =
        |account: &Account| format!("{}: {}\n  {}", account.input, account.place, account.lines().join("\n  "));
    accounts.iter().map(paragraph).collect::<Vec<_>>().join("\n\n")
}
