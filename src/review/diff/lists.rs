//! A cell that lists codes, such as the ZIP codes of a territory.

use super::align::Pair;
use crate::pages::text::{has_digit, is_number};

const SHORTEST: usize = 3;

fn entries(text: &str) -> Option<Vec<&str>> {
    let entries: Vec<&str> = text.split([',', ';', ' ']).filter(|entry| !entry.is_empty()).collect();
    let is_code = |entry: &&str| {
        has_digit(entry) && entry.len() == entries[0].len() && entry.len() > 2 && !entry.contains(['$', '%', '.', '/'])
    };
    (!is_number(text) || entries.len() == 1).then_some(entries.clone()).filter(|entries| entries.iter().all(is_code))
}

/// The entries that came and went, if both texts are lists. One that stands in another's place is its change.
pub fn changed_entries<'a>(old: &'a str, new: &'a str) -> Option<Vec<Pair<&'a str>>> {
    let (old, new) = (entries(old)?, entries(new)?);
    if old.len().max(new.len()) < SHORTEST {
        return None;
    }
    let mut changes = Vec::new();
    for step in similar::capture_diff_slices(similar::Algorithm::Myers, &old, &new) {
        let (gone, come) = (&old[step.old_range()], &new[step.new_range()]);
        match step.tag() {
            similar::DiffTag::Equal => {}
            _ if gone.len() == come.len() => {
                changes.extend(gone.iter().zip(come).map(|(old, new)| Pair::Both { old: *old, new: *new }))
            }
            _ => changes.extend(gone.iter().copied().map(Pair::Removed).chain(come.iter().copied().map(Pair::Added))),
        }
    }
    Some(changes).filter(|changes| !changes.is_empty())
}
