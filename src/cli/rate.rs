//! `ratefile rate`

use std::path::{Path, PathBuf};

use clap::Args;

use super::table::TableFile;
use super::{Outcome, inputs, print, print_json, tell_of_reading, write_whole};
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::figure::Record;
use crate::input::{Files, Read, Reader, Records};
use crate::manual::edition::Edition;
use crate::manual::rating::{Keeping, OnFault, Rater, Summary, Worksheet};
use crate::review::rating::{BookReport, WorksheetReport};

/// Rate a book of policies by a manual
#[derive(Args)]
#[command(
    mut_arg("file", |book| book.value_name("BOOK").help("The policies: a text file of any size, or a workbook")),
    after_help = "Rows with the same `policy` are one policy. Without that column, each row is a policy, counted from 1.
The exit status is 1 where a policy is unrated or differs.

Examples:
  ratefile rate manual policies.csv -o premiums.csv
  ratefile rate current policies.csv --proposed proposed
  ratefile rate manual policies.csv --policy HO-1042 -o worksheet.pdf"
)]
pub struct Rate {
    /// The folder with its manual.yaml
    manual: PathBuf,
    /// Write each policy's premium to a CSV file. With --policy, write the worksheet as .pdf, .docx or .md
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Rate by a second edition too, and give the impact
    #[arg(long, value_name = "MANUAL")]
    proposed: Option<PathBuf>,
    /// Show one policy's worksheet
    #[arg(long, value_name = "ID", conflicts_with = "against")]
    policy: Option<String>,
    /// List each policy whose premium differs from this column of the book
    #[arg(long, value_name = "COLUMN")]
    against: Option<String>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Let a manual read files anywhere under DIR, and not only under its folder's parent
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
    #[command(flatten)]
    book: TableFile,
}

/// What a run has to say, and how it came out.
struct Rated {
    text: String,
    json: serde_json::Value,
    outcome: Outcome,
}

impl Rate {
    pub fn run(&self) -> Result<Outcome> {
        let mut reader = Reader::new(Files::unconfined(), Vec::new());
        let (rated, _) = Record::capture(|| self.rate(&mut reader));
        let accounts = std::mem::take(&mut reader.accounts);
        let (Rated { text, json, outcome }, warnings) = reader.finish(rated)?;
        tell_of_reading(&warnings, &accounts);
        match self.json {
            true => print_json(&json)?,
            false if self.book.account => print(format!("{text}\n\n{}", inputs::describe(&accounts)))?,
            false => print(text)?,
        }
        Ok(outcome)
    }

    fn rate(&self, reader: &mut Reader) -> Option<Rated> {
        let folders = std::iter::once(&self.manual).chain(&self.proposed);
        let editions =
            crate::input::every(folders.map(|path| Edition::open_alone(path, self.root.as_deref(), reader)))?;
        let editions: Vec<&Edition> = editions.iter().collect();
        let mut rater = Rater::new(&editions, Keeping { by_coverage: true, ..Keeping::default() }, reader)?;
        let against = self.against.as_ref().map(|column| rater.keep(column, &Place::File("--against".into())));
        if reader.has_errors() {
            return None;
        }
        let source = self.book.source().with(&["keep_others"], "true");
        let book = reader.within("book", |reader| Records::read(source.node(), reader))?;
        let bound = rater.bind(&book, reader).filter(|_| !reader.has_errors())?;
        if let Some(policy) = &self.policy {
            let worksheet = Worksheet::new(&rater, &editions, &book, &bound, policy, reader)?;
            let report = WorksheetReport(&worksheet);
            if let Some(path) = &self.output {
                let bytes = reader.accept(report.file(path))?;
                reader.accept(self.write(path, |file| std::io::Write::write_all(file, &bytes)))?;
            }
            let is_rated = worksheet.ratings.iter().all(|rating| rating.premium.is_ok());
            let outcome = if is_rated { Outcome::Success } else { Outcome::Found };
            return Some(Rated { text: report.text(), json: report.json(), outcome });
        }
        let rated = rater.rate(&book, &bound, OnFault::PolicyIsUnrated, |_| {}, reader)?;
        if let Some(path) = self.output.as_ref().filter(|_| !reader.has_errors()) {
            let coverages = if editions[0].has_coverages { &editions[0].coverages[..] } else { &[] };
            reader.accept(self.write(path, |file| Ok(rated.write_csv(&rater, coverages, against.as_ref(), file)?)))?;
        }
        let differing = against.as_ref().map(|against| (against, against.differing(&rated)));
        let report = BookReport {
            editions: &editions,
            book: &book,
            rated: &rated,
            summary: Summary::of(&rated, &rater),
            differing,
        };
        report.warnings(self.output.is_some()).into_iter().for_each(|warning| reader.report(warning));
        let outcome = if report.is_clean() { Outcome::Success } else { Outcome::Found };
        let (text, json) =
            if self.json { (String::new(), report.json()) } else { (report.text(), serde_json::Value::Null) };
        Some(Rated { text, json, outcome })
    }

    /// Writes a file whole or not at all, and never over the book.
    fn write(
        &self,
        path: &Path,
        fill: impl FnOnce(&mut std::fs::File) -> std::io::Result<()>,
    ) -> Result<(), Diagnostic> {
        let real = path.canonicalize().ok();
        if real.is_some() && real == self.book.path().canonicalize().ok() {
            return Err(
                Diagnostic::error(format!("{} is the book itself", path.display())).hint("write to another file")
            );
        }
        let write = || {
            // A device or a pipe, such as the standard output, cannot be replaced.
            if real.as_ref().is_some_and(|real| !real.is_file()) || path.is_symlink() {
                return fill(&mut std::fs::File::create(path)?);
            }
            write_whole(path, fill)
        };
        write().map_err(|cause| Diagnostic::io("write", path, &cause))
    }
}
