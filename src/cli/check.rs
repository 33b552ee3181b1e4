//! `ratefile check`

use std::path::PathBuf;

use clap::Args;

use super::{Loading, Outcome, fail, print, print_json, tell};
use crate::diagnostic::Result;
use crate::filing;
use crate::review::tie_out::{Difference, Status, TieOut, tie_out};

/// Validate filings, and tie one out to published figures
#[derive(Args)]
#[command(after_help = "Examples:
  ratefile check inputs
  ratefile check my-filing --against published.csv")]
pub struct Check {
    /// A filing's folder, or a folder of filings
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// A table of published figures, with the columns id and published, and optionally difference and cause
    #[arg(long, value_name = "FILE")]
    against: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    loading: Loading,
}

#[derive(serde::Serialize)]
struct Report {
    filing: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    tie_out: Option<TieOut>,
}

impl Check {
    pub fn run(&self) -> Result<Outcome> {
        let mut outcome: Outcome = Outcome::Success;
        let mut reports: Vec<Report> = Vec::new();
        for folder in filing::find(&self.paths)? {
            let tied = self
                .loading
                .load(&folder)
                .and_then(|filing| self.against.as_ref().map(|file| tie_out(&filing, file)).transpose());
            match tied {
                Ok(tie_out) => reports.push(Report { filing: folder.display().to_string(), tie_out }),
                Err(error) => outcome = fail(&error),
            }
        }
        for tie_out in reports.iter().filter_map(|report| report.tie_out.as_ref()) {
            tie_out.warnings.iter().for_each(tell);
            outcome = outcome.max(if tie_out.passes() { Outcome::Success } else { Outcome::Found });
        }
        if self.json { print_json(&reports) } else { reports.iter().map(describe).try_for_each(print) }
            .map(|()| outcome)
    }
}

fn describe(report: &Report) -> String {
    let Some(tie_out) = &report.tie_out else { return format!("{}: valid", report.filing) };
    let known: usize = tie_out.differences.iter().filter(|difference| difference.status == Status::Known).count();
    let lines: String = tie_out.differences.iter().map(|difference| describe_difference(difference) + "\n").collect();
    let (matched, other): (usize, usize) = (tie_out.matched, tie_out.differences.len() - known);
    format!(
        "{lines}{}: {matched} figures match, {known} differ for a known cause, {other} do not tie out",
        report.filing
    )
}

fn describe_difference(difference: &Difference) -> String {
    let Difference { id, published, computed, cause, .. } = difference;
    let figures: String = format!("{id}: published {published}, computed {}", computed.as_deref().unwrap_or("nothing"));
    match difference.status {
        Status::Known => format!("known    {figures} ({})", cause.as_deref().unwrap_or_default()),
        Status::New => format!("differs  {figures}"),
        Status::Gone => format!("gone     {figures}, but a difference is listed"),
        Status::Missing => format!("missing  {id}: the package prints no such figure"),
    }
}
