//! One sheet or range of a workbook, as a grid.

use std::collections::{HashMap, HashSet};
use std::io::Cursor;
use std::path::Path;
use std::sync::Arc;

use calamine::{DataRef, Reader as _, Xlsx};
use rust_xlsxwriter::utility::row_col_to_cell;

use super::Name;
use super::files::read_bytes;
use super::grid::{Cells, Grid, check_size};
use super::node::{Node, slug};
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::figure::calendar;

/// A cell's row and column, counted from 0.
#[derive(Clone, Copy)]
struct Position {
    row: u32,
    column: u16,
}

pub fn is_workbook(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx") || extension.eq_ignore_ascii_case("xlsm"))
}

pub fn read(path: &Path, sheet: Option<&Name>, range: Option<&Name>, cell: Cells) -> Result<Grid, Diagnostic> {
    let whole: Place = Place::file(path);
    let unreadable = |cause: calamine::XlsxError| {
        Diagnostic::error(format!("cannot read the workbook: {cause}"))
            .at(&whole)
            .hint("save it as .xlsx, without a password")
    };
    let bytes: Vec<u8> = read_bytes(path)?;
    let mut workbook: Xlsx<Cursor<&[u8]>> = Xlsx::new(Cursor::new(&bytes[..])).map_err(unreadable)?;
    let name: String = sheet_name(&workbook.sheet_names(), sheet, &whole)?;
    let [first, last]: [Position; 2] = corners(range)?;

    let position: Option<usize> = workbook.sheet_names().iter().position(|known| *known == name);
    let padded: HashMap<String, usize> =
        position.and_then(|sheet| super::padding::widths(&bytes, sheet)).unwrap_or_default();
    let mut valueless: HashSet<(u32, u32)> = HashSet::new();
    let mut filled: Vec<(Position, String)> = Vec::new();
    let mut cells = workbook.worksheet_cells_reader(&name).map_err(unreadable)?;
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        let at: Position = Position { row, column: u16::try_from(column).unwrap_or(u16::MAX) };
        if !(first.row..=last.row).contains(&at.row) || !(first.column..=last.column).contains(&at.column) {
            continue;
        }
        let text: String = text(cell.get_value());
        let is_code: bool = !padded.is_empty()
            && matches!(cell.get_value(), DataRef::Float(_) | DataRef::Int(_))
            && text.bytes().all(|byte| byte.is_ascii_digit());
        let width: usize =
            is_code.then(|| padded.get(&row_col_to_cell(at.row, at.column)).copied()).flatten().unwrap_or(0);
        if !text.is_empty() {
            filled.push((at, format!("{text:0>width$}")));
        } else if matches!(cell.get_value(), DataRef::Empty) && valueless.len() < super::grid::MOST_CELLS {
            valueless.insert((row, column));
        }
        check_size(filled.len(), &whole)?;
    }
    drop(cells);

    let height: usize = filled.iter().map(|(at, _)| (at.row - first.row) as usize + 1).max().unwrap_or(0);
    let width: usize = filled.iter().map(|(at, _)| usize::from(at.column - first.column) + 1).max().unwrap_or(0);
    check_size(height.saturating_mul(width), &whole)?;
    let file: Arc<str> = path.display().to_string().into();
    let place = |row: u32, column: u16| {
        let address: String = format!("{name}!{}", row_col_to_cell(row, column));
        Place::Cell { file: file.clone(), address: address.into() }
    };
    let mut formulas = workbook.worksheet_cells_reader(&name).map_err(unreadable)?;
    while let Some(formula) = (!valueless.is_empty()).then(|| formulas.next_formula().ok().flatten()).flatten() {
        let (row, column) = formula.get_position();
        if !formula.get_value().is_empty() && valueless.contains(&(row, column)) {
            let error: Diagnostic =
                Diagnostic::error("this formula has no stored result").at(&place(row, column as u16));
            return Err(error.hint("open the workbook in a spreadsheet program, and save it"));
        }
    }
    let blank_row =
        |row: u32| (first.column..=last.column).take(width).map(|column| Node::empty(place(row, column))).collect();
    let mut rows: Vec<Vec<Node>> = (first.row..=last.row).take(height).map(blank_row).collect();
    for (at, text) in filled {
        rows[(at.row - first.row) as usize][usize::from(at.column - first.column)] =
            cell(&text, place(at.row, at.column));
    }
    Ok(Grid { rows, place: place(first.row, first.column) })
}

fn sheet_name(names: &[String], wanted: Option<&Name>, workbook: &Place) -> Result<String, Diagnostic> {
    let hint = |typed: &str| suggest(typed, names.iter().map(String::as_str));
    match (wanted, names) {
        (None, [only]) => Ok(only.clone()),
        (None, _) => Err(Diagnostic::error("the workbook has several sheets")
            .at(workbook)
            .hint(format!("write `{{file: ..., sheet: ...}}` and {}", hint("")))),
        (Some(wanted), _) => {
            let exact: Option<&String> = names.iter().find(|name| **name == wanted.typed);
            exact.or_else(|| names.iter().find(|name| slug(name) == wanted.key)).cloned().ok_or_else(|| {
                Diagnostic::error(format!("the workbook has no sheet `{}`", wanted.typed))
                    .at(&wanted.place)
                    .hint(hint(&wanted.typed))
            })
        }
    }
}

fn corners(range: Option<&Name>) -> Result<[Position; 2], Diagnostic> {
    let Some(range) = range else {
        return Ok([Position { row: 0, column: 0 }, Position { row: 1_048_575, column: 16_383 }]);
    };
    let position = |address: &str| {
        let (letters, digits) =
            address.split_at(address.find(|c: char| !c.is_ascii_uppercase()).filter(|end| (1..=3).contains(end))?);
        let column: u16 = letters.bytes().fold(0, |column, letter| column * 26 + u16::from(letter - b'A') + 1);
        Some(Position {
            row: digits.parse::<u32>().ok().filter(|row| *row <= 1_048_576)?.checked_sub(1)?,
            column: column.min(16_384) - 1,
        })
    };
    let typed: String = range.typed.replace(['$', ' '], "").to_uppercase();
    let corners: Option<[Position; 2]> =
        typed.split_once(':').and_then(|(first, last)| Some([position(first)?, position(last)?]));
    corners.ok_or_else(|| {
        Diagnostic::error(format!("`{}` is not a range of cells", range.typed))
            .at(&range.place)
            .hint("write it like B4:F20")
    })
}

fn text(value: &DataRef<'_>) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::DateTime(date) if calendar::date(date.as_f64()).is_some() => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02}")
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(_) => "#NUM!".to_owned(),
        DataRef::Empty => String::new(),
    }
}
