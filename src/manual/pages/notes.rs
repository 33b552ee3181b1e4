//! The notes under a table: how it is looked up, and then the manual's own.

use super::wording::to_places;
use crate::document::Line;
use crate::figure::Format;
use crate::manual::edition::{Above, Below, Edition, Interpolation, ListedTable, PartUnit};

/// The notes, each a paragraph.
pub fn of(listed: &ListedTable, edition: &Edition) -> Vec<Line> {
    let table = &listed.table;
    let mut notes = Vec::new();
    for by in &listed.by {
        let key = table.keys.iter().find(|key| key.name.key == by.key).map_or(&by.typed, |key| &key.words);
        notes.push(Line::from(format!("{key} is given by ")).and(edition.formula_in_words(&by.formula)).and("."));
    }
    notes.extend(table.interpolation.iter().map(|it| interpolation(it, &table.keys[it.key].words)));
    notes.extend(listed.notes.iter().map(|note| Line::from(edition.with_constants(note))));
    notes
}

fn interpolation(interpolation: &Interpolation, key: &str) -> Line {
    let mut note = Line::from(format!("Where {key} is between two amounts shown, interpolate in a straight line."));
    note = note.and(match interpolation.below {
        Some(Below::Lowest) => " Below the lowest amount, use its value.",
        Some(Below::Extend) => " Below the lowest amount, extend the line through the lowest two.",
        None => "",
    });
    note = note.and(match interpolation.above {
        Some(Above::Highest) => " Above the highest amount, use its value.",
        Some(Above::Extend) => " Above the highest amount, extend the line through the highest two.",
        None => "",
    });
    if let Some(each) = &interpolation.each_additional {
        let amount = each.add.map_or_else(|| "the value shown".into(), Line::from);
        let part = match each.part {
            PartUnit::ProRata => ", and in proportion for a part.",
            PartUnit::Whole => " or part of it.",
            PartUnit::Ignored => ", and nothing for a part.",
        };
        note = note.and(" Above the highest amount, add ").and(amount).and(" for each additional ");
        note = note.and(each.per.in_full(Format::WHOLE)).and(part);
    }
    note.and(
        interpolation.round.map(|it| format!(" Round a value so found {}.", to_places(it, false))).unwrap_or_default(),
    )
}
