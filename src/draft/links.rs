//! Whether a filing can rest on a table that it takes from another.

use super::evidence::{Evidence, Matter};
use crate::input::{Citation, Standing, slug};

/// A filing for one of these may serve any state.
const EVERYWHERE: [&str; 4] = ["multistate", "multi-state", "countrywide", "all-states"];
/// The words that do not tell one line of business from another.
const COMMON: [&str; 6] = ["and", "commercial", "insurance", "liability", "personal", "private"];

/// What is amiss with a link, if anything.
pub fn fault(link: &Citation, own: &Standing) -> Option<Evidence> {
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
        format!("the table `{}` of {}", link.table, link.filing),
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
