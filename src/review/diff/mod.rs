//! Comparing two sets of manual pages, cell by cell.
//!
//! Each side is read as pages. [`match_pages`] and [`match_cells`] lay them over each other, [`remainders`] compares
//! what is neither wording nor a cell, and [`differences`] and [`report`] say what they find. For two filings,
//! [`causes`] says why.

mod align;
mod causes;
mod differences;
mod lists;
mod match_cells;
mod match_pages;
mod overlay;
mod remainders;
pub(crate) mod report;
mod tables_alone;
mod topics;
mod wording;

use std::path::Path;

use serde::Serialize;

use crate::diagnostic::Result;
use crate::filing::{Filing, MAIN_FILE, Options};
use crate::manual::edition::MANUAL_FILE;
use crate::pages::Reading;
use crate::pages::model::{Furniture, Manual, Unread};

/// All that a comparison finds, as its JSON has it.
#[derive(Debug, Serialize)]
pub(crate) struct Findings {
    old: String,
    new: String,
    same: bool,
    differences: Vec<differences::Difference>,
    tables: Vec<differences::TableSummary>,
    unread: Vec<Unread>,
    /// The pieces of running heads and footers that only one side has. They are among the differences too.
    running_heads: Vec<String>,
    set_aside: Vec<SetAside>,
    causes: Option<causes::Causes>,
    /// The pages that differ.
    #[serde(skip)]
    pages: Vec<overlay::PageOverlay>,
}

/// Furniture of one kind that one side shows, and that was not compared.
#[derive(Debug, Serialize)]
struct SetAside {
    side: &'static str,
    kind: Furniture,
    count: usize,
    /// Each different text, once.
    texts: Vec<String>,
}

impl SetAside {
    fn of(side: &'static str, manual: Manual) -> impl Iterator<Item = Self> {
        manual.set_aside.into_iter().map(move |(kind, texts)| Self {
            side,
            kind,
            count: texts.len(),
            texts: indexmap::IndexSet::<String>::from_iter(texts).into_iter().collect(),
        })
    }
}

/// How two sets of manual pages differ. It prints as `ratefile diff` does.
#[derive(Debug)]
pub struct Comparison(pub(crate) Findings);

impl Comparison {
    /// Compares two folders of filings, manuals or built packages, or Markdown, PDF, Word, Excel or CSV files, in any mix.
    pub fn new(old: impl AsRef<Path>, new: impl AsRef<Path>) -> Result<Self> {
        Self::with(old.as_ref(), new.as_ref(), &Options::default())
    }

    pub(crate) fn with(old: &Path, new: &Path, options: &Options) -> Result<Self> {
        let (before, after) = rayon::join(|| side(old, options), || side(new, options));
        let ((before, old_filing), (after, new_filing)) = (before?, after?);
        let (old_precedent, new_precedent) = (before.precedent(), after.precedent());
        let (mut before, mut after) = rayon::join(|| before.pages(&new_precedent), || after.pages(&old_precedent));
        tables_alone::reconcile(&mut before, &mut after)?;
        let pairs = match_pages::pairs(&before, &after);
        let mut pages: Vec<_> =
            pairs.iter().map(|pair| match_pages::overlay(pair.of(&before.pages, &after.pages))).collect();
        let remaining = remainders::compare(&mut before, &mut after, &pairs, &mut pages);
        match_pages::say_once(&mut pages);
        pages.retain(overlay::PageOverlay::differs);
        let unread = [std::mem::take(&mut before.unread), std::mem::take(&mut after.unread)].concat();
        let causes = old_filing.zip(new_filing).map(|(old, new)| causes::causes(&old, &new)).transpose()?;
        Ok(Self(Findings {
            old: old.display().to_string(),
            new: new.display().to_string(),
            same: pages.is_empty()
                && unread.is_empty()
                && causes.as_ref().is_none_or(|causes| causes.inputs.is_empty()),
            differences: pages.iter().flat_map(overlay::PageOverlay::differences).collect(),
            tables: pages.iter().flat_map(overlay::PageOverlay::summaries).collect(),
            unread,
            running_heads: remaining,
            set_aside: SetAside::of("old", before).chain(SetAside::of("new", after)).collect(),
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

/// What a path shows, and the filing that it holds, if any. A manual by itself is printed, and has no inputs to walk.
pub(crate) fn side(path: &Path, options: &Options) -> Result<(Reading, Option<Filing>)> {
    let holds = |file: &str| path.ends_with(file) || path.join(file).exists();
    if holds(MAIN_FILE)
        && let Some(folder) = crate::filing::find(&[path.to_owned()])?.first()
    {
        let filing = Filing::load_with(folder, options)?;
        return Ok((Reading::of_filing(&filing), Some(filing)));
    }
    if holds(MANUAL_FILE) {
        let folder = if path.is_dir() { Some(path) } else { path.parent().filter(|it| !it.as_os_str().is_empty()) };
        return Ok((Reading::of_filing(&Filing::load_with(folder.unwrap_or(Path::new(".")), options)?), None));
    }
    Ok((Reading::of_path(path)?, None))
}
