//! `ratefile check`

use std::fmt;
use std::path::{Path, PathBuf};

use clap::Args;

use super::{Loading, Outcome, Printing, fail, load, print, print_json, tell};
use crate::diagnostic::Result;
use crate::filing::{self};
use crate::input::plain_number;
use crate::package::Format;
use crate::review::check::{Finding, Thresholds, findings, loose_acceptances};
use crate::review::ledger::Ledger;
use crate::review::tie_out::{Difference, Status, TieOut, tie_out};

/// Validate filings, raise what a regulator would, and tie out to published figures
#[derive(Args)]
#[command(after_help = "Examples:
  ratefile check inputs
  ratefile check my-filing --swing 15% --max-attachment 3MB
  ratefile check my-filing --against published.csv")]
pub struct Check {
    /// A filing's folder, a folder of filings, or a manual's folder
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// A table of published figures, with the columns id and published, and optionally difference and cause
    #[arg(long, value_name = "FILE")]
    against: Option<PathBuf>,
    /// Raise any change beyond this [default: the filing's own threshold, or 25%]
    #[arg(long, value_name = "PERCENT", value_parser = percentage)]
    swing: Option<f64>,
    /// Render the attachments, and raise any that is larger than this
    #[arg(long, value_name = "MB", value_parser = megabytes)]
    max_attachment: Option<f64>,
    /// Fail on a note too, unless the filing accepts it
    #[arg(long)]
    strict: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    printing: Printing,
}

#[derive(serde::Serialize)]
struct Report {
    filing: String,
    findings: Vec<Finding>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tie_out: Option<TieOut>,
}

/// A percentage, with or without its sign.
fn percentage(text: &str) -> Result<f64, &'static str> {
    plain_number(text.trim_end_matches('%'))
        .filter(|percent| *percent >= 0.0)
        .map(|percent| percent / 100.0)
        .ok_or("write it like 25%")
}

fn megabytes(text: &str) -> Result<f64, &'static str> {
    plain_number(text.to_uppercase().trim_end_matches("MB")).filter(|size| *size > 0.0).ok_or("write it like 3MB")
}

impl Check {
    pub fn run(&self) -> Result<Outcome> {
        let mut outcome = Outcome::Success;
        let mut reports: Vec<Report> = Vec::new();
        for folder in filing::find(&self.paths)? {
            match super::watched(folder.display().to_string(), || self.report(&folder)) {
                Ok(report) => reports.push(report),
                Err(error) => outcome = fail(&error),
            }
        }
        if self.json { print_json(&reports) } else { reports.iter().try_for_each(print) }?;
        Ok(outcome.max(if reports.iter().all(|report| report.passes(self.strict)) {
            Outcome::Success
        } else {
            Outcome::Found
        }))
    }

    fn report(&self, folder: &Path) -> Result<Report> {
        let filing = load(folder, &self.loading.options())?;
        let thresholds =
            Thresholds { swing: self.swing, attachment_megabytes: self.max_attachment }.or_those_of(&filing);
        let attachments = |_| filing.render_as(&[Format::Pdf, Format::Xlsx, Format::Docx], self.printing.flavour());
        let mut findings =
            findings(&filing, thresholds, thresholds.attachment_megabytes.map(attachments).transpose()?.as_ref());
        let tie_out = self.against.as_ref().map(|file| tie_out(&filing, file)).transpose()?;
        loose_acceptances(&filing, &findings)
            .iter()
            .chain(tie_out.iter().flat_map(|tie_out| &tie_out.warnings))
            .for_each(tell);
        // These are answered by `confirm`, since an acceptance could itself be last year's.
        if let Some(ledger) = Ledger::read(&filing.files)? {
            findings.extend(ledger.findings(&filing).into_iter().chain(ledger.against_last_filing(&filing)));
            ledger.advice(&filing).filter(|_| self.loading.settings.is_empty()).iter().for_each(tell);
        }
        Ok(Report { filing: folder.display().to_string(), findings, tie_out })
    }
}

impl Report {
    fn passes(&self, is_strict: bool) -> bool {
        self.findings.iter().all(|finding| finding.accepted.is_some() || (finding.note && !is_strict))
            && self.tie_out.as_ref().is_none_or(TieOut::passes)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (accepted, open): (Vec<&Finding>, Vec<&Finding>) =
            self.findings.iter().partition(|finding| finding.accepted.is_some());
        for finding in &open {
            let standing = if finding.note { "note " } else { "" };
            writeln!(f, "{standing}{}: {}\n  --> {}", finding.name.word(), finding.reason, finding.place)?;
        }
        for alike in accepted.chunk_by(|left, right| left.accepted == right.accepted) {
            alike.iter().try_for_each(|finding| writeln!(f, "accepted {}: {}", finding.name.word(), finding.reason))?;
            writeln!(f, "  because: {}", alike[0].accepted.as_deref().unwrap_or_default())?;
        }
        if open.iter().any(|finding| finding.name.is_of_the_ledger() && !finding.note) {
            writeln!(
                f,
                "Renew each input that is named, or stand by it with: ratefile confirm {} KEY...",
                self.filing
            )?;
        }
        let notes = open.iter().filter(|finding| finding.note).count();
        write!(f, "{}: valid; findings: {} open, {} accepted", self.filing, open.len() - notes, accepted.len())?;
        if notes > 0 {
            write!(f, ", {notes} noted")?;
        }
        writeln!(f)?;
        let Some(tie_out) = &self.tie_out else { return Ok(()) };
        tie_out.differences.iter().try_for_each(|difference| writeln!(f, "{}", describe_difference(difference)))?;
        let known = tie_out.differences.iter().filter(|difference| difference.status == Status::Known).count();
        let (matched, other): (usize, usize) = (tie_out.matched, tie_out.differences.len() - known);
        writeln!(
            f,
            "of the figures that match, {} are computed and {} are inputs",
            tie_out.computed,
            matched - tie_out.computed
        )?;
        write!(f, "{}: {matched} figures match, {known} differ for a known cause, {other} do not tie out", self.filing)
    }
}

fn describe_difference(difference: &Difference) -> String {
    let Difference { id, published, computed, cause, .. } = difference;
    let figures = format!("{id}: published {published}, computed {}", computed.as_deref().unwrap_or("nothing"));
    match difference.status {
        Status::Known => format!("known    {figures} ({})", cause.as_deref().unwrap_or_default()),
        Status::New => format!("differs  {figures}"),
        Status::Gone => format!("gone     {figures}, but a difference is listed"),
        Status::Missing => format!("missing  {id}: the package prints no such figure"),
    }
}
