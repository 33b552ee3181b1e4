//! A sheet of an `.xlsx` or `.xlsm` workbook.

use std::collections::HashSet;
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Dimensions, Xlsx};
use quick_xml::events::BytesStart;

use super::look::Look;
use super::{Position, Presentation, Sheet, cells_at, unreadable};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::table::source::MOST_CELLS;
use crate::input::xml::{attribute, each_element};

pub type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

pub fn has_cells(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> bool {
    let Ok(mut cells) = workbook.worksheet_cells_reader(name) else { return true };
    std::iter::from_fn(|| cells.next_cell().ok().flatten()).any(|cell| *cell.get_value() != DataRef::Empty)
}

/// Gives each value within a range to `take`, as it is read.
pub fn read(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    bytes: &[u8],
    sheet: &Sheet,
    range: Dimensions,
    take: &mut impl FnMut(Position, Data, Look) -> Result<(), Diagnostic>,
) -> Result<Presentation, Diagnostic> {
    let file = Place::File(sheet.file.clone());
    let failed = |cause| unreadable(cause, &file);
    let presentation = layout(bytes, &sheet.name).unwrap_or_default();
    let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(failed)?;
    let look = |style: &calamine::Style| match &style.number_format {
        Some(format) if format.format_code == "General" => Look::built_in(format.format_id.unwrap_or(0)),
        Some(format) => Look::of_code(&format.format_code),
        None => Look::General,
    };
    let looks: Vec<Look> = cells.styles().iter().map(look).collect();
    let mut valueless = HashSet::new();
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(failed)? {
        let (row, column) = cell.get_position();
        let at = Position { row, column };
        match cell.get_value() {
            _ if !range.contains(row, column) => {}
            DataRef::Empty => valueless.extend((valueless.len() < MOST_CELLS).then_some(at)),
            value => take(at, value.clone().into(), looks.get(style).copied().unwrap_or_default())?,
        }
    }
    drop(cells);
    if valueless.is_empty() {
        return Ok(presentation);
    }
    let mut formulas = workbook.worksheet_cells_reader(&sheet.name).map_err(failed)?;
    while let Ok(Some(formula)) = formulas.next_formula() {
        let (row, column) = formula.get_position();
        let at = Position { row, column };
        if !formula.get_value().is_empty() && valueless.contains(&at) {
            return Err(Diagnostic::error("this formula has no stored result")
                .at(&sheet.place_of(at))
                .hint("open the workbook in a spreadsheet program, and save it"));
        }
    }
    Ok(presentation)
}

/// The value of `wanted` in the first `element` of a part whose `key` is `value`.
fn look_up(part: impl Read, element: &str, [key, value]: [&str; 2], wanted: &str) -> Option<String> {
    let mut found = None;
    each_element(part, |name, it| {
        if found.is_none() && name == element && attribute(it, key).is_some_and(|own| own == value) {
            found = attribute(it, wanted);
        }
    });
    found
}

/// The path of the part that the workbook's list of `links` has under an id.
pub fn linked_part(archive: &mut Archive, links: &str, id: &str) -> Option<String> {
    let target = look_up(archive.by_name(links).ok()?, "Relationship", ["Id", id], "Target")?;
    Some(target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned))
}

/// What is hidden and what is merged.
fn layout(bytes: &[u8], sheet: &str) -> Option<Presentation> {
    let mut archive = Archive::new(Cursor::new(bytes)).ok()?;
    let id = look_up(archive.by_name("xl/workbook.xml").ok()?, "sheet", ["name", sheet], "id")?;
    let path = linked_part(&mut archive, "xl/_rels/workbook.xml.rels", &id)?;
    let (mut layout, mut row) = (Presentation::default(), 0_u32);
    let number = |element: &BytesStart, name: &str| attribute(element, name)?.parse::<u32>().ok()?.checked_sub(1);
    let is_hidden = |element: &BytesStart| attribute(element, "hidden").is_some_and(|it| it == "1" || it == "true");
    each_element(archive.by_name(&path).ok()?, |name, element| match name {
        "row" => {
            let own = number(element, "r").unwrap_or(row);
            layout.hidden_rows.extend(is_hidden(element).then_some(own..=own));
            row = own.saturating_add(1);
        }
        "col" if is_hidden(element) => {
            layout
                .hidden_columns
                .extend(number(element, "min").zip(number(element, "max")).map(|(min, max)| min..=max));
        }
        "mergeCell" => layout.merged.extend(attribute(element, "ref").as_deref().and_then(cells_at)),
        _ => {}
    });
    Some(layout)
}
