//! What a filing's selections, reasons, stated figures and acceptances rest on.

use indexmap::IndexMap;

use super::items::{ACCEPTANCES, Item, Sort, digest};
use crate::diagnostic::Place;
use crate::draft::evidence::{Evidence, Matter};
use crate::draft::next_year::Ground;
use crate::figure::Format;
use crate::filing::Filing;
use crate::input::{Node, blocks};
use crate::review::check::Finding;

/// A percentage can move by half a point, and an amount by half a percent of itself, and still be the same ground.
const SAME_WITHIN: f64 = 0.005;

/// Whether a ground is so far from what it was that what rests on it must be looked at again.
pub fn has_moved(was: &str, is: &str) -> bool {
    let number = |text: &str| Node::scalar(text, Place::File("".into())).number().ok();
    match (number(was), number(is)) {
        (Some(was), Some(is)) => {
            let scale = if was.percent { 1.0 } else { was.value.abs() };
            (is.value - was.value).abs() > SAME_WITHIN * scale + 1e-9
        }
        _ => was != is,
    }
}

/// The grounds, each under the key of one of the items.
pub fn of(filing: &Filing, findings: &[Finding], items: &IndexMap<&str, Item>) -> Vec<Ground> {
    let holder = |key: &str| blocks(key).rev().find_map(|block| items.get(block));
    let selections = filing.evidence.iter().filter_map(|evidence| of_selection(evidence, filing));
    let mut grounds = Vec::new();
    for ground in filing.next_year.grounds.iter().cloned().chain(selections).chain(of_acceptances(filing, findings)) {
        let Some(item) = holder(&ground.input) else { continue };
        let is_chosen = matches!(item.sort, Sort::Selection | Sort::Figure);
        if let Some(reason) = reason_for(&ground.input, items).filter(|_| is_chosen) {
            let name = format!("`{}`", ground.input);
            let selected = filing.written.get(&ground.input).map(|written| written.text.clone());
            grounds.extend(selected.map(|value| Ground { input: reason.clone(), name, value }));
            grounds.push(Ground { input: reason, ..ground.clone() });
        }
        grounds.push(Ground { input: item.key.clone(), ..ground });
    }
    grounds
}

/// The key of the reason that is nearest to a selection.
fn reason_for(selection: &str, items: &IndexMap<&str, Item>) -> Option<String> {
    let is_reason = |key: &String| items.get(key.as_str()).is_some_and(|item| item.sort == Sort::Reason);
    let beside = blocks(selection).rev().map(|block| format!("{block}.reason"));
    std::iter::once(format!("{selection}_reason")).chain(beside).find(is_reason)
}

fn of_selection(evidence: &Evidence, filing: &Filing) -> Option<Ground> {
    let Matter::Selection { indicated, selected, .. } = &evidence.matter else { return None };
    let input = filing.record.step(selected.figure.id()).origin()?.key.clone();
    Some(Ground { input, name: format!("the indication for {}", evidence.subject), value: indicated.to_string() })
}

/// One with `up_to` gives its own bound. Any other is good for what it accepted when it was confirmed.
fn of_acceptances(filing: &Filing, findings: &[Finding]) -> Vec<Ground> {
    let unbounded = (1..).zip(filing.defence.acceptances()).filter(|(_, acceptance)| acceptance.up_to.is_none());
    let grounds = unbounded.map(|(number, acceptance)| {
        let covered = findings.iter().filter(|it| acceptance.covers(it.name.word(), &it.subject));
        let (name, value) = match covered.clone().filter_map(|finding| finding.size).map(f64::abs).reduce(f64::max) {
            Some(largest) => ("the largest swing that it accepts", Format::PERCENT.text(largest)),
            None => ("what it accepts", digest(covered.map(|finding| &finding.reason))),
        };
        Ground { input: format!("{ACCEPTANCES}.{number}"), name: name.to_owned(), value }
    });
    grounds.collect()
}
