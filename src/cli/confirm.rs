//! `ratefile confirm`

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::{Loading, Outcome, print, write_whole};
use crate::diagnostic::{Diagnostic, Result};
use crate::review::ledger::{Confirmation, Ledger};

/// Record what a filing's judgments rest on, and stand by inputs that `check` finds stale
#[derive(Args)]
#[command(after_help = "Examples:
  ratefile confirm minnesota-2027
  ratefile confirm minnesota-2027 review.expenses.bodily-injury.selected_ratio
  ratefile confirm minnesota-2027 '*.selected_frequency' reasons")]
pub struct Confirm {
    /// A filing's folder
    #[arg(value_name = "FOLDER")]
    folder: PathBuf,
    /// Inputs that are right as they stand: a key, in which * is anything, a block of keys, or a sort such as `reasons`
    #[arg(value_name = "KEY")]
    keys: Vec<String>,
    /// Let a filing read files anywhere under DIR, and not only under its folder's parent
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
}

impl Confirm {
    pub fn run(&self) -> Result<Outcome> {
        let filing = Loading { settings: Vec::new(), root: self.root.clone() }.load_one(&self.folder)?;
        let Confirmation { ledger, confirmed, recorded, open } = Ledger::confirm(&filing, &self.keys)?;
        let path = Ledger::path(filing.files.folder());
        write_whole(&path, |file| file.write_all(ledger.text().as_bytes()))
            .map_err(|cause| Diagnostic::io("write", &path, &cause))?;
        let mut lines: Vec<String> = confirmed.iter().map(|item| format!("confirmed {}", item.key)).collect();
        lines.push(format!(
            "{}: {} confirmed, {recorded} new or changed and now recorded, {open} still to renew or confirm",
            path.display(),
            confirmed.len()
        ));
        print(lines.join("\n")).map(|()| Outcome::Success)
    }
}
