//! The decimal places of a rate or a loss cost, which are those that the current ones were typed with.

use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, round};
use crate::input::{Matrix, Name, Reader};

const CENTS: u8 = 2;
/// A rate with more places than this is the result of a formula, and not what a manual prints.
const MOST_TYPED: u8 = 5;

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
