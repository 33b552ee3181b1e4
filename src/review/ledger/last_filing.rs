//! Whether the filing that this one was rolled from still gives the results that were taken from it.

use indexmap::IndexMap;

use super::items::{Item, Sort, digest};
use crate::diagnostic::{Place, Result};
use crate::draft::next_year::LAST_FILING;
use crate::filing::Filing;
use crate::filing::link::Results;
use crate::portable::file_name;

/// The key under which a difference is confirmed.
pub const KEY: &str = "last_filing";
/// So many differences are named.
const MOST_NAMED: usize = 3;

/// How the results that were taken differ from those that the last filing's folder now gives.
pub struct Drift {
    pub item: Item,
    pub words: String,
}

/// `origin` is that filing's folder, as seen from this one's.
pub fn drift(filing: &Filing, origin: &str) -> Result<Option<Drift>> {
    let (files, folder) = (&filing.files, filing.files.folder());
    let (origin, chain) = (folder.join(origin), [folder.to_owned()]);
    files.admit(&origin)?;
    let (taken, now) =
        (Results::open(&folder.join(LAST_FILING), &chain, files)?, Results::open(&origin, &chain, files)?);
    let (taken, now) = (taken.figures()?, now.figures()?);
    let links: Vec<_> = filing.citations.iter().filter(|link| filing.is_from_last_filing(link)).collect();
    // Some rates are taken without a link: a whole manual, and factors that are copied.
    let is_of_the_manual = |table: &str| folder.join(LAST_FILING).join("rates").join(file_name(table, "csv")).exists();
    let is_taken = |id: &&String| {
        let table = id.split('.').next().unwrap_or_default();
        let is_named = links.iter().any(|link| link.name.key.is(id) || link.name.key.is(table));
        !id.ends_with(".current") && (is_named || is_of_the_manual(table))
    };
    let ids = taken.keys().chain(now.keys().filter(|id| !taken.contains_key(*id)));
    let differing = ids.filter(|id| taken.get(*id) != now.get(*id)).filter(is_taken);
    let or_absent =
        |figures: &IndexMap<String, String>, id: &str| figures.get(id).cloned().unwrap_or("absent".to_owned());
    let differences: Vec<String> =
        differing.map(|id| format!("`{id}` was {} and is now {}", or_absent(taken, id), or_absent(now, id))).collect();
    let more = Some(differences.len().saturating_sub(MOST_NAMED)).filter(|more| *more > 0);
    let named = differences.iter().take(MOST_NAMED).cloned().chain(more.map(|more| format!("{more} more differ")));
    Ok((!differences.is_empty()).then(|| Drift {
        words: format!(
            "{} has changed since it was rolled: {}",
            origin.display(),
            named.collect::<Vec<_>>().join("; ")
        ),
        item: Item {
            key: KEY.to_owned(),
            sort: Sort::Link,
            digest: digest(&differences),
            place: Place::file(&folder.join(LAST_FILING)),
            grounds: IndexMap::new(),
        },
    }))
}
