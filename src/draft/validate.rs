//! Checks on inputs that several kinds of filing make.

use std::collections::HashMap;

use jiff::civil::Date;

use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::figure::{Figure, Format, round};
use crate::input::{Matrix, Name, Reader, every, repeated};

/// Reports weights that do not add up to 1. `whose` completes "the weights of".
pub fn weights_add_up(weights: impl IntoIterator<Item = Figure>, tolerance: f64, whose: &str, reader: &mut Reader) {
    let weights: Vec<Figure> = weights.into_iter().collect();
    let total: f64 = round(weights.iter().map(|weight| weight.value()).sum(), 9);
    if round((total - 1.0).abs(), 9) > tolerance {
        let hint = format!("they must add up to 1, within {}", Format::WHOLE.in_full(tolerance).text(tolerance));
        let error = Diagnostic::error(format!("the weights of {whose} add up to {total}, not 1")).hint(hint);
        reader.report(weights.first().into_iter().fold(error, |error, first| error.at(&first.place())));
    }
}

/// Reports the first thing that stands twice, however it was written.
pub fn distinct<'a, K: std::fmt::Display>(
    items: impl IntoIterator<Item = (K, &'a Place)>,
    reader: &mut Reader,
) -> Option<()> {
    let mut seen: HashMap<String, &Place> = HashMap::new();
    for (key, place) in items {
        if let Some(first) = seen.insert(key.to_string(), place) {
            return reader.fail(repeated(&key.to_string(), first, place));
        }
    }
    Some(())
}

/// Reports years, in order, of which one does not end twelve months after the one before.
pub fn consecutive_years<'a>(years: impl IntoIterator<Item = (Date, &'a Place)>, reader: &mut Reader) -> Option<()> {
    let years: Vec<(Date, &Place)> = years.into_iter().collect();
    if let Some((ending, place)) = years.last() {
        super::doubts::year_end(*ending, place, reader);
    }
    let follows = |earlier: Date, later: Date| (earlier.year() + 1, earlier.month()) == (later.year(), later.month());
    match years.array_windows().find(|[(earlier, _), (later, _)]| !follows(*earlier, *later)) {
        None => Some(()),
        Some([(earlier, _), (later, place)]) => {
            let error = Diagnostic::error(format!("the year ending {later} does not follow the one ending {earlier}"));
            reader.fail(error.at(place).hint("give every year once, with none left out"))
        }
    }
}

/// The names that a column of a matrix may go by. The first is the one to suggest.
pub struct Heading<'a>(pub Vec<&'a str>);

/// The position of the column for each of `wanted`. Reports one that is missing, and one that is
/// left over. `thing` says what the columns stand for.
pub fn columns<L, V>(
    matrix: &Matrix<L, V>,
    wanted: &[Heading],
    thing: &str,
    reader: &mut Reader,
) -> Option<Vec<usize>> {
    let matches = |column: &Name, Heading(names): &Heading| names.iter().any(|name| column.key.is(name));
    let usual = || wanted.iter().filter_map(|Heading(names)| names.first().copied());
    let strays: Vec<&Name> =
        matrix.columns.iter().filter(|column| !wanted.iter().any(|heading| matches(column, heading))).collect();
    for stray in &strays {
        reader.report(
            Diagnostic::error(format!("there is no {thing} `{}`", stray.typed))
                .at(&stray.place)
                .hint(suggest(&stray.key, usual()) + " To take only some columns of a file, name them with `columns`."),
        );
    }
    let position = |(heading, name): (&Heading, &str)| {
        let found = matrix.columns.iter().position(|column| matches(column, heading));
        if found.is_none() && strays.is_empty() {
            reader.report(
                Diagnostic::error(format!("the table has no column for the {thing} `{name}`"))
                    .at(&matrix.place)
                    .hint("add one"),
            );
        }
        found
    };
    every(wanted.iter().zip(usual()).map(position))
}
