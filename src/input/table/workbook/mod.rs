//! One sheet or range of a workbook, as the lines that it shows.
//!
//! `calamine` gives the values. The module for each format finds what it does not: how cells look, and what is hidden.

mod binary;
mod look;
mod ods;
pub mod shown;
mod xlsx;

use std::collections::{BTreeMap, HashMap};
use std::io::Cursor;
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Arc;

use calamine::{Data, Dimensions, Reader as _, SheetType, SheetVisible, Sheets};
use rust_xlsxwriter::utility::row_col_to_cell;

use super::line::Line;
use super::options::{DecimalMark, Whereabouts};
use super::source::Holding;
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::input::Name;
use crate::input::files::read_bytes;
use crate::input::node::{Behind, Style};
use look::{Look, Showing};

const MOST_UNPACKED_BYTES: u128 = 1 << 30;
const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
const WHOLE_SHEET: Dimensions = Dimensions { start: (0, 0), end: (1_048_575, 16_383) };

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// A cell's row and column, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Position {
    row: u32,
    column: u32,
}

/// How a sheet presents its values.
#[derive(Debug, Default)]
struct Presentation {
    looks: HashMap<Position, Look>,
    hidden_rows: Vec<RangeInclusive<u32>>,
    hidden_columns: Vec<RangeInclusive<u32>>,
    merged: Vec<Dimensions>,
}

/// What a sheet's lines do not say by themselves.
#[derive(Debug)]
pub struct Sheet {
    file: Arc<str>,
    name: String,
    first_column: u32,
    counts_from_1904: bool,
    behind: HashMap<Position, Behind>,
    /// In order.
    hidden_rows: Vec<RangeInclusive<u32>>,
    hidden_columns: Vec<RangeInclusive<u32>>,
}

impl Sheet {
    fn position(&self, line: u64, position: usize) -> Position {
        Position { row: line as u32 - 1, column: self.first_column + position as u32 }
    }

    fn place_of(&self, at: Position) -> Place {
        let address = format!("{}!{}", self.name, row_col_to_cell(at.row, at.column.min(16_383) as u16));
        Place::Cell { file: self.file.clone(), address: address.into() }
    }

    pub fn place(&self, line: u64, position: usize) -> Place {
        self.place_of(self.position(line, position))
    }

    /// A cell's style, from that of its column.
    pub fn style(&self, line: u64, position: usize, column: Style) -> Style {
        let behind = self.behind.get(&self.position(line, position)).copied();
        Style { behind, counts_from_1904: self.counts_from_1904, ..column }
    }

    pub fn hides_row(&self, line: u64) -> bool {
        let row = self.position(line, 0).row;
        self.hidden_rows
            .get(self.hidden_rows.partition_point(|rows| *rows.end() < row))
            .is_some_and(|rows| rows.contains(&row))
    }

    pub fn hides_column(&self, position: usize) -> bool {
        self.hidden_columns.iter().any(|columns| columns.contains(&self.position(1, position).column))
    }
}

/// Whether a file that begins with these bytes is a workbook.
pub fn is_workbook(start: &[u8]) -> bool {
    start.starts_with(ZIP) || start.starts_with(COMPOUND_FILE)
}

fn unreadable(cause: impl std::fmt::Display, file: &Place) -> Diagnostic {
    Diagnostic::error(format!("cannot read the workbook: {cause}"))
        .at(file)
        .hint("save it as .xlsx, without a password")
}

fn open<'a>(bytes: &'a [u8], file: &Place) -> Result<Workbook<'a>, Diagnostic> {
    let cursor = Cursor::new(bytes);
    if bytes.starts_with(COMPOUND_FILE) {
        return calamine::Xls::new(cursor).map(Sheets::Xls).map_err(|cause| unreadable(cause, file));
    }
    let archive = zip::ZipArchive::new(cursor.clone()).map_err(|cause| unreadable(cause, file))?;
    if archive.decompressed_size().is_some_and(|size| size > MOST_UNPACKED_BYTES) {
        let message = format!("the workbook goes past the limit of {} MB unpacked", MOST_UNPACKED_BYTES >> 20);
        return Err(Diagnostic::error(message).at(file).hint("save the sheet as CSV"));
    }
    if archive.index_for_name("content.xml").is_some() {
        calamine::Ods::new(cursor).map(Sheets::Ods).map_err(|cause| unreadable(cause, file))
    } else if archive.index_for_name("xl/workbook.bin").is_some() {
        calamine::Xlsb::new(cursor).map(Sheets::Xlsb).map_err(|cause| unreadable(cause, file))
    } else {
        calamine::Xlsx::new(cursor).map(Sheets::Xlsx).map_err(|cause| unreadable(cause, file))
    }
}

/// The chosen sheet, and its rows that are not empty. Its numbers are written with the decimal mark of its text.
pub fn read(
    path: &Path,
    whereabouts: &Whereabouts,
    decimal: Option<DecimalMark>,
    holding: Holding,
) -> Result<(Sheet, Vec<Line>), Diagnostic> {
    let (file, bytes) = (Place::file(path), read_bytes(path)?);
    let mut workbook = open(&bytes, &file)?;
    let name = sheet_name(&mut workbook, whereabouts.sheet.as_ref(), &file)?;
    let range = whereabouts.range.as_ref().map_or(Ok(WHOLE_SHEET), range_named)?;
    let reading = Reading { range, decimal, holding };
    let Filled { sheet, mut texts, merged, .. } = filled(&mut workbook, &bytes, path, name, reading)?;
    fill_merged_labels(&mut texts, &merged, holding, &file)?;
    let lines = lines(texts, sheet.first_column, holding, &file)?;
    Ok((sheet, lines))
}

/// Which cells of a sheet are wanted, and how.
#[derive(Clone, Copy)]
struct Reading {
    range: Dimensions,
    decimal: Option<DecimalMark>,
    holding: Holding,
}

/// A sheet's cells that are not empty.
struct Filled {
    sheet: Sheet,
    texts: BTreeMap<Position, String>,
    merged: Vec<Dimensions>,
    looks: HashMap<Position, Look>,
}

fn filled(
    workbook: &mut Workbook,
    bytes: &[u8],
    path: &Path,
    name: String,
    Reading { range, decimal, holding }: Reading,
) -> Result<Filled, Diagnostic> {
    let file = Place::file(path);
    let number = workbook.sheet_names().iter().position(|known| *known == name).unwrap_or(0);
    let mut sheet = Sheet {
        file: path.display().to_string().into(),
        name: name.clone(),
        first_column: range.start.1,
        counts_from_1904: false,
        behind: HashMap::new(),
        hidden_rows: Vec::new(),
        hidden_columns: Vec::new(),
    };
    let (mut texts, mut behinds, mut looks, mut count) = (BTreeMap::new(), HashMap::new(), HashMap::new(), 0);
    let mut take = |at: Position, value: Data, look: Look| {
        let Showing { text, behind } = look.show(value, decimal);
        behinds.extend(behind.map(|behind| (at, behind)));
        texts.extend((!text.trim().is_empty()).then_some((at, text)));
        looks.extend((look != Look::General && holding == Holding::Whole).then_some((at, look)));
        count += 1;
        holding.check_size(count, &file)
    };
    let mut presentation = match workbook {
        Sheets::Xlsx(book) => {
            sheet.counts_from_1904 = book.has_1904_epoch();
            xlsx::read(book, bytes, &sheet, range, &mut take)?
        }
        Sheets::Xls(book) => {
            sheet.counts_from_1904 = book.has_1904_epoch();
            Presentation {
                merged: book.merge_cells_by_sheet_name(&name).unwrap_or_default(),
                ..binary::xls(bytes, number)
            }
        }
        Sheets::Xlsb(book) => {
            sheet.counts_from_1904 = book.has_1904_epoch();
            Presentation {
                merged: book.merge_cells_by_sheet_name(&name).unwrap_or_default(),
                ..binary::xlsb(bytes, number)
            }
        }
        Sheets::Ods(_) => ods::presentation(bytes, number),
    };
    if !matches!(workbook, Sheets::Xlsx(_)) {
        let cells = workbook.worksheet_range(&name).map_err(|cause| unreadable(cause, &file))?;
        let (top, left) = cells.start().unwrap_or_default();
        let placed = cells
            .used_cells()
            .map(|(row, column, value)| (Position { row: top + row as u32, column: left + column as u32 }, value));
        for (at, value) in placed.filter(|(at, _)| range.contains(at.row, at.column)) {
            take(at, value.clone(), presentation.looks.get(&at).copied().unwrap_or_default())?;
        }
    }
    sheet.behind = behinds;
    presentation.hidden_rows.sort_by_key(|rows| *rows.end());
    let sheet = Sheet { hidden_rows: presentation.hidden_rows, hidden_columns: presentation.hidden_columns, ..sheet };
    Ok(Filled { sheet, texts, merged: presentation.merged, looks })
}

/// A label that is merged down over several rows labels each of them. An amount still stands only once.
fn fill_merged_labels(
    texts: &mut BTreeMap<Position, String>,
    merged: &[Dimensions],
    holding: Holding,
    file: &Place,
) -> Result<(), Diagnostic> {
    let leftmost = texts.keys().map(|at| at.column).min();
    let mut filled = 0;
    for region in merged {
        let (top, column) = region.start;
        let is_label = |text: &&String| Some(column) == leftmost || text.contains(char::is_alphabetic);
        let Some(text) = texts.get(&Position { row: top, column }).filter(is_label).cloned() else { continue };
        for row in (top..=region.end.0).skip(1) {
            filled += 1;
            holding.check_size(filled, file)?;
            if texts.range(Position { row, column: 0 }..=Position { row, column: u32::MAX }).next().is_some() {
                texts.entry(Position { row, column }).or_insert_with(|| text.clone());
            }
        }
    }
    Ok(())
}

/// The cells are let go as their lines are made, so that a large sheet is not held twice.
fn lines(
    texts: BTreeMap<Position, String>,
    first_column: u32,
    holding: Holding,
    file: &Place,
) -> Result<Vec<Line>, Diagnostic> {
    let width = texts.keys().map(|at| (at.column - first_column) as usize + 1).max().unwrap_or(0);
    let (mut cells, mut lines) = (texts.into_iter().peekable(), Vec::new());
    while let Some(row) = cells.peek().map(|(at, _)| at.row) {
        holding.check_size((lines.len() + 1).saturating_mul(width), file)?;
        let mut fields = vec![String::new(); width];
        while let Some((at, text)) = cells.next_if(|(at, _)| at.row == row) {
            fields[(at.column - first_column) as usize] = text;
        }
        lines.push(Line::new(u64::from(row) + 1, fields));
    }
    lines.retain(|line| !line.is_empty());
    Ok(lines)
}

fn has_cells(workbook: &mut Workbook, name: &str) -> bool {
    match workbook {
        Sheets::Xlsx(book) => xlsx::has_cells(book, name),
        _ => !workbook.worksheet_range(name).is_ok_and(|cells| cells.is_empty()),
    }
}

/// The sheet that is named, or else the only one that shows anything.
fn sheet_name(workbook: &mut Workbook, wanted: Option<&Name>, file: &Place) -> Result<String, Diagnostic> {
    let names = workbook.sheet_names();
    if let Some(wanted) = wanted {
        let exact = names.iter().find(|name| **name == wanted.typed);
        return exact.or_else(|| names.iter().find(|name| wanted.key.is(name))).cloned().ok_or_else(|| {
            Diagnostic::error(format!("the workbook has no sheet `{}`", wanted.typed))
                .at(&wanted.place)
                .hint(suggest(&wanted.typed, names.iter().map(String::as_str)))
        });
    }
    let shows = |sheet: &&calamine::Sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet;
    let mut shown: Vec<String> =
        workbook.sheets_metadata().iter().filter(shows).map(|sheet| sheet.name.clone()).collect();
    if shown.len() > 1 {
        shown.retain(|name| has_cells(workbook, name));
    }
    match (&names[..], &shown[..]) {
        ([only], _) | (_, [only]) => Ok(only.clone()),
        _ => Err(Diagnostic::error("the workbook has several sheets")
            .at(file)
            .hint(format!("write `{{file: ..., sheet: ...}}` and {}", suggest("", names.iter().map(String::as_str))))),
    }
}

/// The cells that an address such as `B4:F20` stands for.
fn cells_at(address: &str) -> Option<Dimensions> {
    let corner = |address: &str| {
        let end = address.find(|c: char| !c.is_ascii_uppercase()).filter(|end| (1..=3).contains(end))?;
        let (letters, digits) = address.split_at(end);
        let column = letters.bytes().fold(0, |column, letter| column * 26 + u32::from(letter - b'A') + 1);
        let row = digits.parse::<u32>().ok().filter(|row| *row <= 1_048_576)?.checked_sub(1)?;
        Some((row, column.min(16_384) - 1))
    };
    let (first, last) = address.split_once(':')?;
    Some(Dimensions { start: corner(first)?, end: corner(last)? })
}

fn range_named(range: &Name) -> Result<Dimensions, Diagnostic> {
    cells_at(&range.typed.replace(['$', ' '], "").to_uppercase()).ok_or_else(|| {
        Diagnostic::error(format!("`{}` is not a range of cells", range.typed))
            .at(&range.place)
            .hint("write it like B4:F20")
    })
}
