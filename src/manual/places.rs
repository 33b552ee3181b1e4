//! The decimal places of a rate or a loss cost, and what rounding to them does to a change.

use super::revision::Revision;
use crate::diagnostic::{Diagnostic, Place};
use crate::draft::checks::Check;
use crate::draft::doubts::doubt;
use crate::figure::{Figure, Format, round};
use crate::input::{Matrix, Name, Reader};

const CENTS: u8 = 2;
/// A rate with more places than this is the result of a formula, and not what a manual prints.
const MOST_TYPED: u8 = 5;
/// Rounding may move an average change by this much, or by this share of it.
const ROUNDING_POINTS: f64 = 0.005;
const ROUNDING_SHARE: f64 = 0.1;

/// The places of a table of rates. `fix` says what to do if they have not been rounded at all.
pub fn typed(rates: &Matrix<Name, Figure>, fix: &str, reader: &mut Reader) -> u8 {
    let has_fraction = rates.rows.iter().flat_map(|row| &row.cells).any(|rate| round(rate.value(), 9).fract() != 0.0);
    match rates.places {
        // No rate is in dimes, and some programs write 575 as 575.0.
        0 | 1 if has_fraction => CENTS,
        0 | 1 => 0,
        typed @ ..=MOST_TYPED => typed,
        _ => {
            let message = "the current values have not been rounded, and the revised ones are put in cents";
            reader.report(Diagnostic::warning(message).at(&rates.place).hint(fix));
            CENTS
        }
    }
}

/// The places of an advisory filing's loss costs.
pub fn of_loss_costs(current: &Matrix<Name, Figure>, reader: &mut Reader) -> u8 {
    typed(current, "type them as the manual prints them", reader)
}

/// A rate as it is revised, and what it would be without rounding.
#[derive(Clone, Copy)]
pub struct Rounded {
    pub rate: Revision,
    pub exact: f64,
}

/// Rates that have few digits can round a change away. `fix` says how to give them more.
pub fn doubt_rounding(
    coverage: &str,
    rates: impl Iterator<Item = Rounded> + Clone,
    place: &Place,
    fix: &str,
    reader: &mut Reader,
) {
    let count = rates.clone().count() as f64;
    let average = |new: fn(&Rounded) -> f64| {
        rates.clone().map(|it| new(&it) / it.rate.current.value()).sum::<f64>() / count - 1.0
    };
    let (meant, made) = (average(|it| it.exact), average(|it| it.rate.revised.value()));
    if (made - meant).abs() > ROUNDING_POINTS.max(meant.abs() * ROUNDING_SHARE) {
        let subject = format!("the rates of \"{coverage}\"");
        let shown = |change: f64| Format::CHANGE.text(change);
        let message =
            format!("after rounding, {subject} change by {} on average, and not by {}", shown(made), shown(meant));
        reader.report(doubt(Check::RoundingMissesChange, &subject, message, place, fix));
    }
}
