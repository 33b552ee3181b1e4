//! How the cells of an `.xls` or `.xlsb` sheet look, and what is hidden. The records are those of MS-XLS and MS-XLSB.
//!
//! The values have been read already, so a record that is cut short only leaves a cell plain.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use super::look::Look;
use super::xlsx::{Archive, linked_part};
use super::{Position, Presentation};
use crate::input::table::source::MOST_CELLS;

#[derive(Clone, Copy)]
struct Record<'a> {
    kind: u16,
    data: &'a [u8],
}

impl Record<'_> {
    /// The little-endian number in `length` bytes from `offset`.
    fn number(self, offset: usize, length: usize) -> Option<u32> {
        let bytes = self.data.get(offset..offset.checked_add(length)?)?;
        Some(bytes.iter().rev().fold(0, |number, byte| number << 8 | u32::from(*byte)))
    }

    /// Text from `offset`, whose characters each take `width` bytes.
    fn text(self, offset: usize, characters: u32, width: usize) -> String {
        let units = (0..characters as usize).map_while(|at| self.number(offset + at * width, width));
        units.filter_map(char::from_u32).collect()
    }
}

/// A workbook's number formats, and the format that each of its cell styles has.
#[derive(Default)]
struct Styles {
    own_formats: HashMap<u32, Look>,
    formats: Vec<u32>,
}

impl Styles {
    fn dress(&self, presentation: &mut Presentation, at: Position, style: u32) {
        let look = |id: &u32| self.own_formats.get(id).copied().unwrap_or_else(|| Look::built_in(*id));
        let look = self.formats.get(style as usize).map(look).filter(|look| *look != Look::General);
        presentation.looks.extend(look.filter(|_| presentation.looks.len() < 4 * MOST_CELLS).map(|look| (at, look)));
    }
}

mod xls {
    pub const FORMULA: u16 = 0x0006;
    pub const END: u16 = 0x000a;
    pub const COLUMNS: u16 = 0x007d;
    pub const SHEET: u16 = 0x0085;
    pub const SHORT_NUMBERS: u16 = 0x00bd;
    pub const STYLE: u16 = 0x00e0;
    pub const NUMBER: u16 = 0x0203;
    pub const ROW: u16 = 0x0208;
    pub const SHORT_NUMBER: u16 = 0x027e;
    pub const FORMAT: u16 = 0x041e;
    pub const VERSION_8: u32 = 0x0600;
}

/// The records from the start of `stream` to the end of that part of the workbook.
fn xls_records(mut stream: &[u8]) -> impl Iterator<Item = Record<'_>> {
    std::iter::from_fn(move || {
        let ([kind_low, kind_high, low, high], rest) = stream.split_first_chunk()?;
        let (data, rest) = rest.split_at_checked(u16::from_le_bytes([*low, *high]).into())?;
        stream = rest;
        Some(Record { kind: u16::from_le_bytes([*kind_low, *kind_high]), data })
    })
    .take_while(|record| record.kind != xls::END)
}

pub fn xls(bytes: &[u8], sheet: usize) -> Presentation {
    let mut presentation = Presentation::default();
    let mut stream = Vec::new();
    if let Ok(mut file) = cfb::CompoundFile::open(Cursor::new(bytes)) {
        let found = file.open_stream("Workbook").or_else(|_| file.open_stream("Book"));
        found.and_then(|found| found.take(bytes.len() as u64).read_to_end(&mut stream)).ok();
    }
    let has_unicode = xls_records(&stream).next().and_then(|start| start.number(0, 2)) == Some(xls::VERSION_8);
    let (mut styles, mut starts) = (Styles::default(), Vec::new());
    for record in xls_records(&stream) {
        let number = |offset, length| record.number(offset, length).unwrap_or(0);
        match record.kind {
            xls::FORMAT => {
                let code = match has_unicode {
                    true => record.text(5, number(2, 2), 1 + (number(4, 1) & 1) as usize),
                    false => record.text(3, number(2, 1), 1),
                };
                styles.own_formats.insert(number(0, 2), Look::of_code(&code));
            }
            xls::STYLE => styles.formats.push(number(2, 2)),
            xls::SHEET => starts.push(number(0, 4) as usize),
            _ => {}
        }
    }
    for record in xls_records(starts.get(sheet).and_then(|start| stream.get(*start..)).unwrap_or_default()) {
        let number = |offset, length| record.number(offset, length).unwrap_or(0);
        let at = Position { row: number(0, 2), column: number(2, 2) };
        match record.kind {
            xls::NUMBER | xls::SHORT_NUMBER | xls::FORMULA => styles.dress(&mut presentation, at, number(4, 2)),
            xls::SHORT_NUMBERS => {
                for (column, cell) in (at.column..).zip(0..record.data.len().saturating_sub(6) / 6) {
                    styles.dress(&mut presentation, Position { column, ..at }, number(4 + 6 * cell, 2));
                }
            }
            xls::ROW if number(12, 1) & 0x20 != 0 => presentation.hidden_rows.push(at.row..=at.row),
            xls::COLUMNS if number(8, 1) & 1 != 0 => presentation.hidden_columns.push(number(0, 2)..=number(2, 2)),
            _ => {}
        }
    }
    presentation
}

mod xlsb {
    pub const ROW: u16 = 0;
    pub const CELLS: std::ops::RangeInclusive<u16> = 1..=11;
    /// These have no column, and stand next to the cell before.
    pub const SHORT_CELLS: std::ops::RangeInclusive<u16> = 12..=18;
    pub const FORMAT: u16 = 44;
    pub const STYLE: u16 = 47;
    pub const COLUMNS: u16 = 60;
    pub const SHEET: u16 = 156;
    pub const START_OF_CELL_STYLES: u16 = 617;
}

fn xlsb_records(mut part: &[u8]) -> impl Iterator<Item = Record<'_>> {
    /// A number in seven bits to a byte, each of which says whether another follows.
    fn varying(part: &mut &[u8]) -> Option<usize> {
        let length = part.iter().take(4).position(|byte| byte & 0x80 == 0)? + 1;
        Some(part.split_off(..length)?.iter().rev().fold(0, |number, byte| number << 7 | usize::from(byte & 0x7f)))
    }
    std::iter::from_fn(move || {
        let (kind, length) = (varying(&mut part)?, varying(&mut part)?);
        Some(Record { kind: kind as u16, data: part.split_off(..length)? })
    })
}

fn part(archive: &mut Archive, name: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    if let Ok(part) = archive.by_name(name) {
        part.take(super::MOST_UNPACKED_BYTES as u64).read_to_end(&mut bytes).ok();
    }
    bytes
}

pub fn xlsb(bytes: &[u8], sheet: usize) -> Presentation {
    let mut presentation = Presentation::default();
    let Ok(mut archive) = Archive::new(Cursor::new(bytes)) else { return presentation };
    let mut styles = Styles::default();
    for record in xlsb_records(&part(&mut archive, "xl/styles.bin")) {
        let number = |offset, length| record.number(offset, length).unwrap_or(0);
        match record.kind {
            xlsb::FORMAT => {
                _ = styles.own_formats.insert(number(0, 2), Look::of_code(&record.text(6, number(2, 4), 2)))
            }
            // The styles before these are the named ones, which no cell refers to.
            xlsb::START_OF_CELL_STYLES => styles.formats.clear(),
            xlsb::STYLE => styles.formats.push(number(2, 2)),
            _ => {}
        }
    }
    let workbook = part(&mut archive, "xl/workbook.bin");
    let listed = xlsb_records(&workbook).filter(|record| record.kind == xlsb::SHEET).nth(sheet);
    let id = listed.map(|record| record.text(12, record.number(8, 4).unwrap_or(0), 2)).unwrap_or_default();
    let path = linked_part(&mut archive, "xl/_rels/workbook.bin.rels", &id).unwrap_or_default();
    let (mut row, mut next_column) = (0, 0_u32);
    for record in xlsb_records(&part(&mut archive, &path)) {
        let number = |offset, length| record.number(offset, length).unwrap_or(0);
        let (column, style) = match record.kind {
            kind if xlsb::CELLS.contains(&kind) => (number(0, 4), number(4, 3)),
            kind if xlsb::SHORT_CELLS.contains(&kind) => (next_column, number(0, 3)),
            xlsb::ROW => {
                (row, next_column) = (number(0, 4), 0);
                presentation.hidden_rows.extend((number(11, 1) & 0x10 != 0).then_some(row..=row));
                continue;
            }
            xlsb::COLUMNS if number(16, 1) & 1 != 0 => {
                presentation.hidden_columns.push(number(0, 4)..=number(4, 4));
                continue;
            }
            _ => continue,
        };
        styles.dress(&mut presentation, Position { row, column }, style);
        next_column = column.saturating_add(1);
    }
    presentation
}
