//! Every sheet of a workbook, as one who looks through it sees them.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use calamine::{Reader as _, SheetType, SheetVisible};

use super::{Filled, Holding, Position, Reading, WHOLE_SHEET, filled, open};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::files::read_bytes;
use crate::input::table::source::check_size;

const ALL_OF_IT: Reading = Reading { range: WHOLE_SHEET, decimal: None, holding: Holding::Whole };

pub struct ShownSheet {
    pub name: String,
    /// All of one width. One blank row or column stands for any number of them.
    pub rows: Vec<Vec<ShownCell>>,
    /// What holds something and does not show, such as `Rates, row 7`.
    pub hidden: Vec<String>,
}

#[derive(Clone)]
pub struct ShownCell {
    pub text: String,
    /// The columns that it is merged across, itself too.
    pub span: usize,
    /// Whether it is merged with the cell above, whose text it has.
    pub is_merged: bool,
}

pub fn shown_sheets(path: &Path) -> Result<Vec<ShownSheet>, Diagnostic> {
    let (file, bytes) = (Place::file(path), read_bytes(path)?);
    let mut workbook = open(&bytes, &file)?;
    let mut sheets = Vec::new();
    for listed in workbook.sheets_metadata().to_vec().into_iter().filter(|it| it.typ == SheetType::WorkSheet) {
        sheets.push(match listed.visible {
            SheetVisible::Visible => shown(filled(&mut workbook, &bytes, path, listed.name, ALL_OF_IT)?, &file)?,
            _ => ShownSheet { hidden: vec![listed.name.clone()], name: listed.name, rows: Vec::new() },
        });
    }
    Ok(sheets)
}

/// A place for each row or column that is used, and for each gap between them that shows.
fn places(used: &BTreeSet<u32>, is_hidden: impl Fn(u32) -> bool) -> HashMap<u32, usize> {
    let (mut places, mut previous) = (HashMap::new(), None::<(u32, usize)>);
    for own in used.iter().copied() {
        let place = previous.map_or(0, |(before, place)| place + 1 + usize::from(!(before + 1..own).all(&is_hidden)));
        places.insert(own, place);
        previous = Some((own, place));
    }
    places
}

fn shown(Filled { sheet, mut texts, merged, looks }: Filled, file: &Place) -> Result<ShownSheet, Diagnostic> {
    let hides_row = |row: u32| sheet.hides_row(u64::from(row) + 1);
    let hides_column = |column: u32| sheet.hides_column(column as usize);
    let mut hidden = BTreeSet::new();
    texts.retain(|at, _| {
        hidden.extend(hides_row(at.row).then(|| format!("{}, row {}", sheet.name, u64::from(at.row) + 1)));
        hidden.extend(hides_column(at.column).then(|| format!("{}, column {}", sheet.name, u64::from(at.column) + 1)));
        !hides_row(at.row) && !hides_column(at.column)
    });
    texts.iter_mut().for_each(|(at, text)| *text = looks.get(at).copied().unwrap_or_default().printed(text));
    let (rows, columns): (BTreeSet<u32>, BTreeSet<u32>) = texts.keys().map(|at| (at.row, at.column)).unzip();
    let (down, across) = (places(&rows, hides_row), places(&columns, hides_column));
    let [height, width] = [&down, &across].map(|places| places.values().max().map_or(0, |last| last + 1));
    check_size(height.saturating_mul(width), file)?;
    let mut cells = vec![vec![ShownCell { text: String::new(), span: 1, is_merged: false }; width]; height];
    for (at, text) in &texts {
        cells[down[&at.row]][across[&at.column]].text.clone_from(text);
    }
    let mut carried = 0;
    for region in merged.iter().filter(|it| it.start.0 <= it.end.0 && it.start.1 <= it.end.1) {
        let (top, left) = region.start;
        let Some(text) = texts.get(&Position { row: top, column: left }) else { continue };
        let span = columns.range(left..=region.end.1).next_back().map_or(1, |last| across[last] - across[&left] + 1);
        for row in rows.range(top..=region.end.0) {
            carried += 1;
            check_size(carried, file)?;
            let cell = &mut cells[down[row]][across[&left]];
            if *row == top || cell.text.is_empty() {
                *cell = ShownCell { text: text.clone(), span, is_merged: *row > top };
            }
        }
    }
    Ok(ShownSheet { name: sheet.name.clone(), rows: cells, hidden: hidden.into_iter().collect() })
}
