//! A filing's ledger: which of its inputs are still last year's, and what the others rested on when they were confirmed.

mod file;
mod grounds;
mod items;
mod last_filing;

use std::collections::HashMap;

pub use file::LEDGER_FILE;
use indexmap::IndexMap;
pub use items::{Item, Sort};
use jiff::civil::Date;

use super::check::{self, Finding, Thresholds};
use crate::diagnostic::{Diagnostic, Place, Result, suggest};
use crate::draft::checks::Check;
use crate::draft::dates::{Months, months_between};
use crate::draft::labels::fits;
use crate::filing::Filing;
use crate::input::blocks;

/// A filing that is put off by more than this is another review.
const LONGEST_DELAY: Months = 5;

#[derive(Debug)]
pub struct Ledger {
    /// That of the review which the entries are for.
    pub effective_date: Date,
    pub last_filing: Option<LastFiling>,
    pub entries: Vec<Entry>,
}

/// The filing that one was rolled from.
#[derive(Clone, Debug)]
pub struct LastFiling {
    /// As seen from the new one's.
    pub folder: String,
    /// The new one's effective date at that time.
    pub rolled_for: Option<Date>,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: String,
    pub state: State,
    pub digest: String,
    pub grounds: IndexMap<String, String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    ToRenew,
    Confirmed,
    /// Last year's current value, whose place its result has taken.
    Replaced,
}

/// How an input stands against the ledger.
enum Standing<'a> {
    /// It is new, or has been changed.
    Unrecorded,
    LastYears,
    /// With what has moved, in words.
    Moved(&'a Entry, String),
    Confirmed(&'a Entry),
}

/// A filing's items, each with its standing.
struct Reckoning<'a> {
    items: Vec<(Item, Standing<'a>)>,
}

/// What `confirm` did.
pub struct Confirmation {
    pub ledger: Ledger,
    pub confirmed: Vec<Item>,
    /// How many were new or changed, and are now recorded.
    pub recorded: usize,
    pub open: usize,
}

impl Entry {
    pub fn of(item: &Item, state: State) -> Self {
        let grounds = if state == State::Confirmed { item.grounds.clone() } else { IndexMap::new() };
        Self { key: item.key.clone(), state, digest: item.digest.clone(), grounds }
    }
}

/// An item of a list is the same item when those before it have gone.
fn without_position(key: &str) -> &str {
    key.rsplit_once('.').filter(|(_, last)| last.parse::<u16>().is_ok()).map_or(key, |(list, _)| list)
}

impl Filing {
    pub(crate) fn effective_date(&self) -> Option<Date> {
        self.standing.as_ref()?.effective_date.parse().ok()
    }

    /// Its inputs that hold for one review alone.
    pub(crate) fn items(&self) -> Vec<Item> {
        items::items(self, &check::of_the_inputs(self, Thresholds::default().or_those_of(self)))
    }
}

impl Item {
    /// Whether a word names its sort, or a key names it or a block that holds it. In a key, `*` stands for anything.
    fn answers_to(&self, name: &str) -> bool {
        let is_sort = name.strip_suffix('s').into_iter().chain([name]).any(|word| word == self.sort.word());
        is_sort || blocks(&self.key).any(|block| fits(name, &block.replace('_', "-")))
    }
}

impl Ledger {
    fn is_outgrown_by(&self, filing: &Filing) -> bool {
        filing.effective_date().is_some_and(|own| months_between(self.effective_date, own) > LONGEST_DELAY)
    }

    fn reckon(&self, filing: &Filing) -> Reckoning<'_> {
        let entries: HashMap<[&str; 2], &Entry> =
            self.entries.iter().map(|entry| ([without_position(&entry.key), &entry.digest], entry)).collect();
        let is_later = self.is_outgrown_by(filing);
        let standing = |item: &Item| match entries.get(&[without_position(&item.key), &item.digest]) {
            None => Standing::Unrecorded,
            Some(entry) if entry.state != State::Confirmed || is_later => Standing::LastYears,
            Some(entry) => {
                let moved = entry.grounds.iter().find_map(|(name, was)| {
                    let is = item.grounds.get(name).filter(|is| grounds::has_moved(was, is))?;
                    let is_digest = was.starts_with('x');
                    Some(if is_digest {
                        format!("{name} has changed")
                    } else {
                        format!("{name} has gone from {was} to {is}")
                    })
                });
                moved.map_or(Standing::Confirmed(entry), |words| Standing::Moved(entry, words))
            }
        };
        let with_standing = |item: Item| {
            let standing = standing(&item);
            (item, standing)
        };
        Reckoning { items: filing.items().into_iter().map(with_standing).collect() }
    }

    /// What is stale in a filing's own inputs.
    pub fn findings(&self, filing: &Filing) -> Vec<Finding> {
        let Reckoning { items } = self.reckon(filing);
        let finding = |(item, standing): &(Item, Standing)| {
            let key = &item.key;
            let (name, reason) = match standing {
                Standing::LastYears => {
                    (Check::NotRenewed, format!("`{key}` ({}) is left from the last review", item.sort.word()))
                }
                Standing::Moved(_, words) => (
                    if item.sort == Sort::Link { Check::ChangedLink } else { Check::BasisChanged },
                    format!("since `{key}` was confirmed, {words}"),
                ),
                Standing::Unrecorded | Standing::Confirmed(_) => return None,
            };
            Some(Finding::new(name, key, &item.place, reason))
        };
        items.iter().filter_map(finding).collect()
    }

    /// A finding where a filing does not start from the last one's results, and a note where that cannot all be told.
    pub fn against_last_filing(&self, filing: &Filing) -> Vec<Finding> {
        let Some(last) = &self.last_filing else { return Vec::new() };
        let last_filing::Comparison { drift, obstacle } = last_filing::compare(filing, last);
        let drift = drift.filter(|drift| !self.has(&drift.item)).map(|last_filing::Drift { item, words }| {
            let remedy = "If the last filing was amended, take its results with `ratefile roll --refresh`";
            let reason = format!("{words}. {remedy}. If this is meant, confirm `{}`", item.key);
            Finding::new(Check::ChangedLink, &item.key, &item.place, reason)
        });
        let unseen = obstacle.map(|error| {
            let cause = error.diagnostics().first().map(Diagnostic::message).unwrap_or_default();
            let reason = format!(
                "the last filing was not compared with what was taken from it: {cause}. `--root` widens the reach"
            );
            let place = Place::file(&Self::path(filing.files.folder()));
            Finding::new(Check::ChangedLink, last_filing::KEY, &place, reason).into_note()
        });
        drift.into_iter().chain(unseen).collect()
    }

    fn has(&self, item: &Item) -> bool {
        self.entries.iter().any(|entry| entry.key == item.key && entry.digest == item.digest)
    }

    /// Advice, where judgments have been made since the ledger was written.
    pub fn advice(&self, filing: &Filing) -> Option<Diagnostic> {
        let Reckoning { items } = self.reckon(filing);
        let mut new = items.iter().filter(|(item, it)| matches!(it, Standing::Unrecorded) && !item.grounds.is_empty());
        let (first, _) = new.next()?;
        let others = Some(new.count()).filter(|count| *count > 0).map(|count| format!(" and {count} more"));
        let message = format!("the ledger does not say what `{}`{} rested on", first.key, others.unwrap_or_default());
        Some(Diagnostic::warning(message).at(&first.place).hint("run `ratefile confirm` on the filing"))
    }

    /// Records all that is new or changed, and confirms what the names stand for.
    pub fn confirm(filing: &Filing, names: &[String]) -> Result<Confirmation> {
        let effective_date = filing.effective_date().ok_or_else(|| Diagnostic::error("only a filing has a ledger"))?;
        let old = Self::read(&filing.files)?.unwrap_or(Self { effective_date, last_filing: None, entries: Vec::new() });
        let Reckoning { mut items } = old.reckon(filing);
        let drift = old.last_filing.as_ref().and_then(|last| last_filing::compare(filing, last).drift);
        let kept = old.entries.iter().find(|entry| entry.key == last_filing::KEY);
        items.extend(drift.map(|last_filing::Drift { item, .. }| {
            let standing = kept.filter(|_| old.has(&item)).map_or(Standing::LastYears, Standing::Confirmed);
            (item, standing)
        }));
        if let Some(name) = names.iter().find(|name| items.iter().all(|(item, _)| !item.answers_to(name))) {
            let known = items.iter().flat_map(|(item, _)| blocks(&item.key));
            let error = Diagnostic::error(format!("the filing has nothing called `{name}` to confirm"));
            return Err(error.hint(suggest(name, known.collect::<indexmap::IndexSet<_>>())).into());
        }
        // Delays add up. And what was replaced stays on record, in case it is put back.
        let effective_date = if old.is_outgrown_by(filing) { effective_date } else { old.effective_date };
        let is_gone = |entry: &&Entry| {
            items.iter().all(|(item, _)| {
                item.digest != entry.digest || without_position(&item.key) != without_position(&entry.key)
            })
        };
        let entries =
            old.entries.iter().filter(|entry| entry.state == State::Replaced).filter(is_gone).cloned().collect();
        let ledger = Self { effective_date, last_filing: old.last_filing.clone(), entries };
        let mut done = Confirmation { ledger, confirmed: Vec::new(), recorded: 0, open: 0 };
        for (item, standing) in items {
            let is_open = matches!(standing, Standing::LastYears | Standing::Moved(..));
            let is_named = names.iter().any(|name| item.answers_to(name));
            done.recorded += usize::from(matches!(standing, Standing::Unrecorded));
            done.open += usize::from(is_open && !is_named);
            let entry = match standing {
                Standing::LastYears if !is_named && item.key == last_filing::KEY => continue,
                Standing::LastYears if !is_named => Entry::of(&item, State::ToRenew),
                // What it rested on stays as it was, so that small moves cannot add up unseen.
                Standing::Moved(entry, _) | Standing::Confirmed(entry) if !is_named => {
                    let mut own = Entry::of(&item, State::Confirmed);
                    own.grounds
                        .iter_mut()
                        .for_each(|(name, is)| is.clone_from(entry.grounds.get(name).unwrap_or(&is.clone())));
                    own
                }
                _ => Entry::of(&item, State::Confirmed),
            };
            done.ledger.entries.push(entry);
            done.confirmed.extend((is_open && is_named).then_some(item));
        }
        Ok(done)
    }
}
