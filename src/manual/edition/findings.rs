//! What is wrong with a table's rows: two that one risk could fit, and a gap that none does.

use indexmap::IndexMap;

use super::span::Span;
use super::table::{RateTable, TableRow};
use crate::diagnostic::Diagnostic;
use crate::draft::checks::Check;
use crate::figure::round;
use crate::input::Reader;

/// So many of each are shown for one table.
const MOST_SHOWN: usize = 10;
const MOST_PLACES: u8 = 6;

/// Reports rows that overlap. The table's index must have an entry for each row.
pub fn refuse_overlaps(table: &RateTable, reader: &mut Reader) -> Option<()> {
    let name = &table.name.typed;
    let mut overlaps = table.index.overlaps();
    overlaps.dedup_by_key(|pair| pair.map(|row| &table.rows[row].place));
    for [first, second] in overlaps.iter().take(MOST_SHOWN).map(|pair| pair.map(|row| &table.rows[row])) {
        let (message, hint) = match first.words() == second.words() {
            _ if table.keys.is_empty() => (
                format!("the table `{name}` has several rows, and no keys"),
                "name the columns that choose a row under `keys`",
            ),
            true => (format!("two rows of `{name}` are for `{}`", first.words()), "remove one, or list another key"),
            false => (
                format!("the rows `{}` and `{}` of `{name}` overlap", first.words(), second.words()),
                "a range includes both its ends, so start each after the one before",
            ),
        };
        reader.report(Diagnostic::error(message).at(&second.place).at(&first.place).hint(hint));
        if table.keys.is_empty() {
            break;
        }
    }
    overlaps.is_empty().then_some(())
}

/// The least step from the end of one range to the start of the next, as their decimal places show.
fn unit(spans: &[Span]) -> f64 {
    let ends = || spans.iter().flat_map(|span| [span.low, span.high]).filter(|end| end.is_finite());
    let are_enough = |places: &u8| ends().all(|end| round(end, *places) == round(end, MOST_PLACES));
    10f64.powi(-i32::from((0..MOST_PLACES).find(are_enough).unwrap_or(MOST_PLACES)))
}

/// Warns of each gap between the ranges of rows that are otherwise alike.
pub fn report_gaps(table: &RateTable, reader: &mut Reader) {
    let mut gaps = Vec::new();
    for (key, kinds) in table.index.kinds.iter().enumerate() {
        let ranges = || table.rows.iter().filter_map(|row| Some((row.labels[key].fit.span()?, row)));
        let spans: Vec<Span> = ranges().map(|(span, _)| span).collect();
        if kinds.others || spans.iter().all(|span| span.low == span.high) {
            continue;
        }
        let unit = unit(&spans);
        let mut alike: IndexMap<_, Vec<(Span, &TableRow)>> = IndexMap::new();
        ranges().for_each(|(span, row)| alike.entry(row.apart_from(key)).or_default().push((span, row)));
        // Where two keys are ranges, a row that is cut otherwise in one can fill a gap in the other.
        let is_filled = |low: f64, row: &TableRow| {
            let is_beside = |other: &TableRow| {
                row.labels.iter().zip(&other.labels).enumerate().all(|(position, (own, other))| {
                    position == key
                        || own.fit == other.fit
                        || own.fit.span().zip(other.fit.span()).is_some_and(|(a, b)| a.meets(b))
                })
            };
            table.index.kinds.iter().filter(|kinds| kinds.spans).count() > 1
                && ranges().any(|(span, other)| span.holds(low) && is_beside(other))
        };
        for rows in alike.values_mut() {
            rows.sort_by(|a, b| a.0.low.total_cmp(&b.0.low));
            for [(lower, before), (upper, after)] in rows.array_windows() {
                let missing = round(lower.high + unit, MOST_PLACES);
                let is_skipped = lower.high.next_up().next_up() == upper.low;
                if gaps.len() < MOST_SHOWN
                    && (missing < round(upper.low, MOST_PLACES) || is_skipped)
                    && !is_filled(missing, before)
                {
                    let message = format!(
                        "the table `{}` has a gap in `{}`, between `{}` and `{}`",
                        table.name.typed, table.keys[key].name.typed, before.labels[key].words, after.labels[key].words
                    );
                    let warning = Diagnostic::warning(message)
                        .at(&after.place)
                        .doubting(Check::RangeGap.word(), &table.name.typed);
                    let warning = warning.hint("a risk there cannot be rated: widen one of the two, or add a row");
                    gaps.extend((!gaps.contains(&warning)).then_some(warning));
                }
            }
        }
    }
    gaps.into_iter().for_each(|gap| reader.report(gap));
}
