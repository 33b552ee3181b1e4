//! Checks on inputs that several kinds of filing make.

use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::figure::{Figure, Format, round};
use crate::input::{Matrix, Name, Reader, every, slug};

/// Reports weights that do not add up to 1. `whose` completes "the weights of".
pub fn weights_add_up(weights: impl IntoIterator<Item = Figure>, tolerance: f64, whose: &str, reader: &mut Reader) {
    let weights: Vec<Figure> = weights.into_iter().collect();
    let total: f64 = round(weights.iter().map(|weight| weight.value()).sum(), 9);
    if round((total - 1.0).abs(), 9) > tolerance {
        let hint: String =
            format!("they must add up to 1, within {}", Format::WHOLE.in_full(tolerance).text(tolerance));
        let error: Diagnostic =
            Diagnostic::error(format!("the weights of {whose} add up to {total}, not 1")).hint(hint);
        reader.report(weights.first().into_iter().fold(error, |error, first| error.at(&first.place())));
    }
}

/// Warns of a selection that departs from its indication and does not say why.
pub fn departure_has_reason(reason: Option<&String>, selection: &str, place: &Place, reader: &mut Reader) {
    if reason.is_none() {
        let message: String = format!("{selection} departs from the indication, and gives no reason");
        reader.report(Diagnostic::warning(message).at(place).hint("add a `reason` beside it"));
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
    let matches = |column: &Name, Heading(names): &Heading| names.iter().any(|name| slug(name) == column.key);
    let usual = || wanted.iter().filter_map(|Heading(names)| names.first().copied());
    let strays: Vec<&Name> =
        matrix.columns.iter().filter(|column| !wanted.iter().any(|heading| matches(column, heading))).collect();
    for stray in &strays {
        reader.report(
            Diagnostic::error(format!("there is no {thing} `{}`", stray.typed))
                .at(&stray.place)
                .hint(suggest(&stray.key, usual())),
        );
    }
    let position = |(heading, name): (&Heading, &str)| {
        let found: Option<usize> = matrix.columns.iter().position(|column| matches(column, heading));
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
