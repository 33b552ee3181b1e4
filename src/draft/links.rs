//! Whether a filing can rest on what it takes from another.

use std::collections::HashSet;

use indexmap::IndexSet;

use super::evidence::{Evidence, Matter};
use super::next_year::{NextYear, YEAR_AFTER};
use crate::input::{Citation, Standing, Taken, slug};

/// A filing for one of these may serve any state.
const EVERYWHERE: [&str; 4] = ["multistate", "multi-state", "countrywide", "all-states"];
/// The words that do not tell one line of business from another.
const COMMON: [&str; 6] = ["and", "commercial", "insurance", "liability", "personal", "private"];

/// What is amiss with a filing's links. Each fault is given once for a filing that many figures are taken from.
pub fn faults(links: &[Citation], own: &Standing, levels: &NextYear) -> Vec<Evidence> {
    let mut seen = HashSet::new();
    let distinct = links.iter().filter(|link| link.taken == Taken::Table || seen.insert(&link.folder));
    let mut faults: Vec<Evidence> = distinct.filter_map(|link| fault(link, own)).collect();
    let mut seen = HashSet::new();
    let starting = links.iter().filter(|link| is_current(link) && seen.insert(&link.folder));
    faults.extend(starting.flat_map(|link| not_restated(link, levels)));
    faults
}

/// A fault where the input with some key is taken from another filing than the one that is named for it.
pub fn other_than_named(key: &str, number: &str, links: &[Citation]) -> Option<Evidence> {
    let link = links.iter().find(|link| link.key.ends_with(key))?;
    let is_named = slug(number).contains(&slug(&link.standing.as_ref()?.filing_number));
    let subject = format!("the table `{}` of {}", link.name.typed, link.filing);
    (!is_named).then(|| Evidence::new(subject, &link.place, Matter::Misplaced(format!("is cited as that of {number}"))))
}

/// Whether a link gives rates or factors that are in force.
fn is_current(link: &Citation) -> bool {
    link.key.split('.').any(|key| key.starts_with("current") || ["values", "prior_off_balances"].contains(&key))
}

/// Each input that is at the same level as in the filing whose results this one starts from.
fn not_restated(link: &Citation, own: &NextYear) -> Vec<Evidence> {
    let theirs = link.standing.iter().flat_map(|other| &other.at_current_level);
    let same = theirs.filter(|(subject, value)| own.has_level(subject, value));
    let subjects: IndexSet<&str> = same.filter_map(|(subject, _)| subject.split(YEAR_AFTER).next()).collect();
    let reason =
        format!("much as in {}, whose results this filing starts from, so that its change is made twice", link.filing);
    subjects
        .into_iter()
        .map(|subject| Evidence::new(subject, &link.place, Matter::NotRestated(reason.clone())))
        .collect()
}

fn fault(link: &Citation, own: &Standing) -> Option<Evidence> {
    let other = link.standing.as_ref()?;
    let state = slug(&other.state);
    let is_same_state = state == slug(&own.state);
    let reason = if is_same_state && slug(&other.filing_number) == slug(&own.filing_number) {
        "has this filing's own number, so its change may be made twice".to_owned()
    } else if !is_same_state && !EVERYWHERE.contains(&state.as_str()) {
        format!("is not for {}", own.state)
    } else if !is_same_line(&other.line_of_business, &own.line_of_business) {
        format!("is for {}, and not for {}", other.line_of_business, own.line_of_business)
    } else if other.effective_date > own.effective_date {
        format!("takes effect on {}, after this filing does ({})", other.effective_date, own.effective_date)
    } else {
        return None;
    };
    Some(Evidence::new(
        format!("the {} `{}` of {}", link.taken.word(), link.name.typed, link.filing),
        &link.place,
        Matter::Misplaced(reason),
    ))
}

/// Two names are of one line if a telling word of one begins a word of the other, as `Auto` does `Automobile`.
fn is_same_line(one: &str, other: &str) -> bool {
    let telling =
        |name: &str| slug(name).split('-').filter(|word| !COMMON.contains(word)).map(str::to_owned).collect::<Vec<_>>();
    let (one, other) = (telling(one), telling(other));
    let is_shared = |word: &String| other.iter().any(|it| it.starts_with(word) || word.starts_with(it));
    one.is_empty() || other.is_empty() || one.iter().any(is_shared)
}
