//! `ratefile tables`

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::{Outcome, print, tell, write_whole};
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::figure::counted;
use crate::filing::Options;
use crate::pages::Precedent;
use crate::pages::export::{self, INDEX};
use crate::review::diff::side;

/// Write each table of a manual as a CSV file
#[derive(Args)]
#[command(after_help = "A table that runs over several pages is one file. index.csv gives each file's title and page.
The exit status is 1 where a page could not be read.

Example:
  ratefile tables rate-pages.pdf -o tables")]
pub struct Tables {
    /// A .pdf, .docx, .xlsx or .md file
    file: PathBuf,
    /// The folder to write them in
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Replace files that are there already, and that differ
    #[arg(long)]
    force: bool,
}

impl Tables {
    pub fn run(&self) -> Result<Outcome> {
        let manual = side(&self.file, &Options::default())?.0.pages(&Precedent::default());
        let failed = |cause: csv::Error| Diagnostic::error(format!("cannot write a table: {cause}"));
        let tables = export::tables(&manual).map_err(failed)?;
        let index = export::index(&tables).map_err(failed)?;
        let files = || tables.iter().map(|it| (it.entry.file.as_str(), &it.bytes)).chain([(INDEX, &index)]);
        // A file that is there may have been corrected by hand.
        let is_other =
            |(name, bytes): &(&str, &Vec<u8>)| std::fs::read(self.output.join(name)).is_ok_and(|own| own != **bytes);
        if let Some((name, _)) = files().find(is_other).filter(|_| !self.force) {
            let error =
                Diagnostic::error("this file is there already, and differs").at(&Place::file(&self.output.join(name)));
            return Err(error.hint("name another folder, or replace its files with --force").into());
        }
        for (name, bytes) in files() {
            let path = self.output.join(name);
            write_whole(&path, |file| file.write_all(bytes)).map_err(|cause| Diagnostic::io("write", &path, &cause))?;
        }
        manual.unread.iter().for_each(tell);
        let pictures = manual.remainders().filter_map(|it| it.picture());
        let mut seen = std::collections::HashSet::new();
        for (part, _) in pictures.filter(|(_, digest)| seen.insert(*digest)) {
            tell(format_args!("note: {part} is not read, and may hold a table"));
        }
        let rows: usize = tables.iter().map(|table| table.rows).sum();
        let [tables, rows] = [counted(tables.len(), "table", "tables"), counted(rows, "row", "rows")];
        print(format!("{tables} of {rows} in {}", self.output.display()))?;
        Ok(if manual.unread.is_empty() { Outcome::Success } else { Outcome::Found })
    }
}
