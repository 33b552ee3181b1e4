//! Comparing two sets of manual pages, cell by cell.
//!
//! [`read`] turns each side into [`pages`], [`overlay`] matches them up, and [`differences`] and
//! [`report`] say what they find. For two filings, [`causes`] says why.

mod align;
mod causes;
mod differences;
mod overlay;
pub(crate) mod report;
mod tables_alone;
mod wording;

use std::path::Path;

use serde::Serialize;

use crate::diagnostic::Result;
use crate::filing::{Filing, MAIN_FILE, Options};
use crate::pages::{self as read, model as pages};

/// All that a comparison finds, as its JSON has it.
#[derive(Debug, Serialize)]
pub(crate) struct Findings {
    old: String,
    new: String,
    same: bool,
    differences: Vec<differences::Difference>,
    tables: Vec<differences::TableSummary>,
    unread: Vec<pages::Unread>,
    /// Running heads and footers that differ. They are shown, and do not count.
    running_heads: Vec<String>,
    causes: Option<causes::Causes>,
    /// The pages that differ.
    #[serde(skip)]
    pages: Vec<overlay::PageOverlay>,
}

/// How two sets of manual pages differ. It prints as `ratefile diff` does.
#[derive(Debug)]
pub struct Comparison(pub(crate) Findings);

impl Comparison {
    /// Compares two filing folders, built packages, or Markdown, PDF, Word or CSV files, in any mix.
    pub fn new(old: impl AsRef<Path>, new: impl AsRef<Path>) -> Result<Self> {
        Self::with(old.as_ref(), new.as_ref(), &Options::default())
    }

    pub(crate) fn with(old: &Path, new: &Path, options: &Options) -> Result<Self> {
        let side = |path: &Path| -> Result<(pages::Manual, Option<Filing>)> {
            let is_filing: bool = path.ends_with(MAIN_FILE) || path.join(MAIN_FILE).exists();
            let folders: Vec<std::path::PathBuf> =
                if is_filing { crate::filing::find(&[path.to_owned()])? } else { Vec::new() };
            match folders.first().map(|folder| Filing::load_with(folder, options)).transpose()? {
                Some(filing) => Ok((read::filing(&filing), Some(filing))),
                None => Ok((read::path(path)?, None)),
            }
        };
        let (before, after) = rayon::join(|| side(old), || side(new));
        let ((mut before, old_filing), (mut after, new_filing)) = (before?, after?);
        tables_alone::reconcile(&mut before, &mut after)?;
        let mut pages: Vec<overlay::PageOverlay> = overlay::overlay(&before, &after);
        pages.retain(overlay::PageOverlay::differs);
        let only = |side: &str, own: &pages::Manual, other: &pages::Manual| -> Vec<String> {
            own.running.difference(&other.running).map(|line| format!("{side}: {line}")).collect()
        };
        // Each format words its heads in its own way.
        let is_alike: bool = old.extension() == new.extension();
        let running_heads: Vec<String> =
            if is_alike { [only("old", &before, &after), only("new", &after, &before)].concat() } else { Vec::new() };
        let unread: Vec<pages::Unread> = [before.unread, after.unread].concat();
        let causes: Option<causes::Causes> =
            old_filing.zip(new_filing).map(|(old, new)| causes::causes(&old, &new)).transpose()?;
        Ok(Self(Findings {
            old: old.display().to_string(),
            new: new.display().to_string(),
            same: pages.is_empty()
                && unread.is_empty()
                && causes.as_ref().is_none_or(|causes| causes.inputs.is_empty()),
            differences: pages.iter().flat_map(overlay::PageOverlay::differences).collect(),
            tables: pages.iter().flat_map(overlay::PageOverlay::summaries).collect(),
            unread,
            running_heads,
            causes,
            pages,
        }))
    }

    /// Whether everything was read and nothing differs.
    pub fn is_same(&self) -> bool {
        self.0.same
    }

    /// The comparison as `ratefile diff --json` prints it.
    pub fn to_json(&self) -> String {
        format!("{:#}", serde_json::json!(self.0))
    }
}
