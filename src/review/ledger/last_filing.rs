//! Whether a rolled filing still starts from the results of the one before.

use indexmap::IndexMap;

use super::items::{Item, Sort, digest};
use super::{LONGEST_DELAY, LastFiling};
use crate::diagnostic::{Error, Place, Result};
use crate::draft::dates::months_between;
use crate::draft::next_year::LAST_FILING;
use crate::filing::Filing;
use crate::filing::link::Results;
use crate::input::Node;
use crate::package::edited_files;
use crate::portable::file_name;

/// The key under which a difference is confirmed.
pub const KEY: &str = "last_filing";
/// So many differences are named.
const MOST_NAMED: usize = 3;

type Figures = IndexMap<String, String>;

/// How a filing's start differs from the last one's results.
pub struct Drift {
    pub item: Item,
    pub words: String,
}

pub struct Comparison {
    pub drift: Option<Drift>,
    /// Why the last filing's own folder could not be looked at.
    pub obstacle: Option<Error>,
}

/// Differences of one sort, under the words that lead into them.
struct Differences {
    lead: String,
    each: Vec<String>,
}

impl Differences {
    fn words(&self) -> String {
        let more = Some(self.each.len().saturating_sub(MOST_NAMED)).filter(|more| *more > 0);
        let named = self.each.iter().take(MOST_NAMED).cloned().chain(more.map(|more| format!("{more} more differ")));
        format!("{}: {}", self.lead, named.collect::<Vec<_>>().join("; "))
    }
}

pub fn compare(filing: &Filing, last: &LastFiling) -> Comparison {
    let folder = filing.files.folder().join(LAST_FILING);
    let mut found = vec![
        Differences { lead: "another filing may have come between".to_owned(), each: outgrown(filing, last) },
        Differences { lead: format!("these are edited in {LAST_FILING}/"), each: edited_files(&folder) },
    ];
    let mut against_results = || -> Result<()> {
        let taken = Results::open(&folder, &[], &filing.files)?;
        let lead = "the current values are not all the last filing's results".to_owned();
        found.push(Differences { lead, each: untied(filing, taken.figures()?) });
        found.push(amended(filing, &last.folder, taken.figures()?)?);
        Ok(())
    };
    let obstacle = against_results().err();
    found.retain(|differences| !differences.each.is_empty());
    let drift = (!found.is_empty()).then(|| Drift {
        words: found.iter().map(Differences::words).collect::<Vec<_>>().join(". And "),
        item: Item {
            key: KEY.to_owned(),
            sort: Sort::Link,
            digest: digest(found.iter().flat_map(|differences| &differences.each)),
            place: Place::file(&folder),
            grounds: IndexMap::new(),
        },
    });
    Comparison { drift, obstacle }
}

/// A copy of a rolled folder, with its dates moved on, would start from the filing before last.
fn outgrown(filing: &Filing, last: &LastFiling) -> Vec<String> {
    let dates = filing.effective_date().zip(last.rolled_for);
    let moved = dates.filter(|(own, first)| months_between(*first, *own) > LONGEST_DELAY);
    moved
        .iter()
        .map(|(own, first)| format!("this was rolled to take effect on {first}, and now does on {own}"))
        .collect()
}

/// The current values on the manual's pages that are not what the last filing filed.
fn untied(filing: &Filing, taken: &Figures) -> Vec<String> {
    let differing = filing.catalog.figures.iter().filter_map(|printed| {
        let id = printed.id.strip_suffix(".current").filter(|id| filing.catalog.get(id).is_some())?;
        let filed = taken.get(id)?;
        let value = Node::scalar(filed, Place::File("".into())).number().ok()?.value;
        let is_same = printed.shown.format.displayed(value) == printed.shown.displayed();
        (!is_same).then(|| format!("`{id}` was filed as {filed}, and starts from {}", printed.shown))
    });
    differing.collect()
}

/// What was taken from the last filing, and its folder no longer gives. `origin` is seen from this one's.
fn amended(filing: &Filing, origin: &str, taken: &Figures) -> Result<Differences> {
    let (files, folder) = (&filing.files, filing.files.folder());
    let origin = folder.join(origin);
    files.admit(&origin)?;
    let now = Results::open(&origin, &[folder.to_owned()], files)?.without_labels();
    let now = now.figures()?;
    let links = filing.links_to_last_filing();
    // Some rates are taken without a link: a whole manual, and factors that are copied.
    let is_of_the_manual = |table: &str| folder.join(LAST_FILING).join("rates").join(file_name(table, "csv")).exists();
    let is_taken = |id: &&String| {
        let table = id.split('.').next().unwrap_or_default();
        let is_named = links.iter().any(|link| link.name.key.is(id) || link.name.key.is(table));
        !id.ends_with(".current") && (is_named || is_of_the_manual(table))
    };
    let ids = taken.keys().chain(now.keys().filter(|id| !taken.contains_key(*id)));
    let differing = ids.filter(|id| taken.get(*id) != now.get(*id)).filter(is_taken);
    let or_absent = |figures: &Figures, id: &str| figures.get(id).cloned().unwrap_or("absent".to_owned());
    Ok(Differences {
        lead: format!("{} has changed since it was rolled", origin.display()),
        each: differing
            .map(|id| format!("`{id}` was {} and is now {}", or_absent(taken, id), or_absent(now, id)))
            .collect(),
    })
}
