//! What a triangle's shape can show to be amiss.

use jiff::civil::Date;

use super::origin::month_of;
use super::timing::Grid;
use super::{Origin, Triangle};
use crate::diagnostic::Diagnostic;
use crate::input::Reader;

/// A cumulative value seldom falls to less than this share of the one before.
const STEEP_FALL: f64 = 0.85;
/// Increments die away to less than this share of the largest, where even a thin cumulative triangle stays above it.
const DYING_AWAY: f64 = 0.4;

/// What the origins that have both ages together fall to by the last age, as a share of their peak.
fn share_of_peak(triangle: &Triangle) -> f64 {
    let (mut level, mut peak) = (1.0_f64, 1.0_f64);
    for age in 1..triangle.ages.len() {
        let pairs = triangle.values.iter().filter_map(|values| Some((values[age - 1]?.value(), values[age]?.value())));
        let (earlier, later) = pairs.fold((0.0, 0.0), |sums, pair| (sums.0 + pair.0, sums.1 + pair.1));
        level *= if earlier > 0.0 { later / earlier } else { 1.0 };
        peak = peak.max(level);
    }
    level / peak
}

/// Refuses a triangle in which values fall steeply and often, and die away, as increments do.
pub fn refuse_increments(triangle: &Triangle, reader: &mut Reader) -> Option<()> {
    let pairs = triangle.values.iter().flat_map(|values| values.array_windows());
    let links: Vec<f64> = pairs
        .filter_map(|[earlier, later]| Some([(*earlier)?.value(), (*later)?.value()]))
        .filter(|[earlier, _]| *earlier > 0.0)
        .map(|[earlier, later]| later / earlier)
        .collect();
    let falls = links.iter().filter(|link| **link < STEEP_FALL).count();
    let falls_often = (falls >= 2 && falls * 2 > links.len()) || (falls >= 3 && falls * 4 >= links.len());
    let mostly_falls = falls >= 2 && links.iter().filter(|link| **link < 1.0).count() * 2 > links.len();
    if ((falls_often || mostly_falls) && share_of_peak(triangle) < DYING_AWAY) || (falls >= 3 && falls == links.len()) {
        let message = format!("the triangle looks incremental: {falls} of its {} links fall steeply", links.len());
        let hint = "say which it is: `{file: ..., incremental: true}`, or `false` if it is cumulative. In `calc`, `--incremental` or `--cumulative`";
        return reader.fail(Diagnostic::error(message).at(&triangle.place).hint(hint));
    }
    Some(())
}

/// Warns of a bare dash, which an accountant writes for zero and others for a value that is not known.
pub fn doubt_dashes(grid: &Grid, reader: &mut Reader) {
    let is_dash = |text: &str| text.chars().all(|c| matches!(c, '-' | '\u{2013}' | '\u{2014}'));
    if let Some(cell) = grid.values().flat_map(|row| row.values()).find(|cell| cell.text().is_some_and(is_dash)) {
        reader.report(
            Diagnostic::warning("a dash in the triangle is read as zero")
                .at(&cell.place)
                .hint("write 0, or leave the cell empty if its value is not known"),
        );
    }
}

/// Warns of an origin or a cell that is missing.
pub fn doubt_gaps(triangle: &Triangle, evaluated: Option<Date>, reader: &mut Reader) {
    let Triangle { origins, ages, values, timing, place, .. } = triangle;
    let mut warn = |message: String, hint: &str| reader.report(Diagnostic::warning(message).at(place).hint(hint));
    let gap = |[earlier, later]: &[Origin; 2]| timing.end(*later) - timing.end(*earlier);
    let usual = origins.array_windows().map(gap).fold(12, i32::min);
    for [earlier, later] in origins.array_windows().filter(|pair| gap(pair) > usual) {
        let message = format!("the triangle has a gap between the origins {} and {}", earlier.label(), later.label());
        warn(message, "check that no origin is missing");
    }
    let reached: Vec<Option<usize>> = values.iter().map(|values| values.iter().rposition(Option::is_some)).collect();
    for (origin, [own, next]) in origins.iter().zip(reached.array_windows()) {
        if own <= next && *own < Some(ages.len() - 1) && next.is_some() {
            warn(
                format!("{} is no more developed than the origin after it", origin.label()),
                "check that its latest value is there",
            );
        }
    }
    // Quarters that are valued once a year each have their own ages, and those between are no gap.
    for (origin, values) in origins.iter().zip(values).filter(|_| timing.origin_months == 12) {
        let known = values.iter().rposition(Option::is_some).unwrap_or(0);
        if let Some(age) = (1..known).find(|age| values[*age].is_none() && values[age - 1].is_some()) {
            warn(
                format!("the triangle has a gap at age {} of {}", ages[age], origin.label()),
                "no link ratio uses that cell",
            );
        }
    }
    if let Some((valued, evaluated)) = triangle.valued().zip(evaluated)
        && month_of(valued) < month_of(evaluated)
    {
        let message =
            format!("the triangle's latest values are those of {valued}, and its valuation date is {evaluated}");
        warn(message, "check that its latest diagonal is there, and the unit of its `ages`");
    }
}
