//! The summary of a batch of filings.

use super::check::{Thresholds, findings};
use super::ledger::Ledger;
use crate::diagnostic::Result;
use crate::document::as_text;
use crate::figure::Format;
use crate::filing::Filing;
use crate::input::Standing;
use crate::package::Package;

/// The folder of the summary, beside the packages.
pub const FOLDER: &str = "batch-summary";
const HEADINGS: [&str; 8] =
    ["Package", "State", "Line of business", "Filing", "Effective date", "Overall change", "Open findings", "Result"];

/// What is kept of a filing once it has been built.
#[derive(Clone, serde::Serialize, serde::Deserialize)]
pub struct Outline {
    standing: Option<Standing>,
    change: Option<f64>,
    pub is_what_if: bool,
    /// The findings that would fail `check`, and how many of those say that an input is stale.
    pub open: usize,
    pub stale: usize,
}

/// One filing of the batch.
pub struct Entry<'a> {
    pub package: String,
    /// Absent where it was not built.
    pub outline: Option<&'a Outline>,
}

impl Outline {
    pub fn of(filing: &Filing) -> Result<Self> {
        let mut all = findings(filing, Thresholds::default().or_those_of(filing), None);
        all.extend(Ledger::read(&filing.files)?.iter().flat_map(|ledger| ledger.findings(filing)));
        all.retain(|finding| finding.is_open());
        Ok(Self {
            standing: filing.standing.clone(),
            change: filing.headline.map(|change| change.displayed()),
            is_what_if: filing.document.imprint.what_if.is_some(),
            open: all.len(),
            stale: all.iter().filter(|finding| finding.name.is_of_staleness()).count(),
        })
    }

    /// Its overall change, in words.
    pub fn result(&self) -> String {
        let result =
            self.change.map_or_else(|| "built".to_owned(), |it| format!("{} overall", Format::CHANGE.text(it)));
        if self.is_what_if { result + " (what-if)" } else { result }
    }
}

impl Entry<'_> {
    fn cells(&self, text: fn(&str) -> String, change: fn(f64) -> String) -> [String; 8] {
        let standing = self.outline.and_then(|it| it.standing.as_ref());
        let said = |part: fn(&Standing) -> &String| standing.map(|it| text(part(it))).unwrap_or_default();
        [
            text(&self.package),
            said(|it| &it.state),
            said(|it| &it.line_of_business),
            said(|it| &it.filing_number),
            said(|it| &it.effective_date),
            self.outline.and_then(|it| it.change).map(change).unwrap_or_default(),
            self.outline.map(|it| it.open.to_string()).unwrap_or_default(),
            self.outline.map_or("not built", |it| if it.is_what_if { "what-if" } else { "built" }).to_owned(),
        ]
    }
}

/// A row for each filing, as CSV and as Markdown.
pub fn summary(entries: &[Entry]) -> Package {
    let mut table = csv::Writer::from_writer(Vec::new());
    // Writing to memory cannot fail.
    table.write_record(HEADINGS.map(|heading| heading.to_lowercase().replace(' ', "_"))).ok();
    entries
        .iter()
        .for_each(|entry| drop(table.write_record(entry.cells(as_text, |change| (change + 0.0).to_string()))));
    let rows = entries.iter().map(|it| it.cells(crate::render::markdown::escape, |change| Format::CHANGE.text(change)));
    let rows: String = rows.map(|cells| format!("| {} |\n", cells.join(" | "))).collect();
    let page = format!("# Filings in This Batch\n\n| {} |\n|--|--|--|--|--|--:|--:|--|\n{rows}", HEADINGS.join(" | "));
    Package::of([("summary.csv", table.into_inner().unwrap_or_default()), ("summary.md", page.into())])
}
