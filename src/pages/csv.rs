//! A rate table in a CSV file.

use std::path::Path;

use super::cells;
use super::item::{Field, HeaderRows, Item};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::read_cells;

pub fn read(path: &Path) -> Result<Vec<Item>, Diagnostic> {
    let lines = read_cells(path)?;
    let width = lines.iter().map(Vec::len).max().unwrap_or(0);
    // A package guards text that a spreadsheet would take for a formula.
    let field = |text: &String| {
        Field::new(text.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(text), 1)
    };
    let row =
        |line: &Vec<String>| line.iter().map(field).chain(std::iter::repeat(Field::blank())).take(width).collect();
    let mut items = cells::items(&lines.iter().map(row).collect::<cells::Cells>());
    if !items.iter().any(|item| matches!(item, Item::Table(_))) {
        return Err(Diagnostic::error("this file holds no table")
            .at(&Place::file(path))
            .hint("give it a header, a column of labels and a column of values"));
    }
    let grids = items.iter_mut().filter_map(|item| if let Item::Table(grid) = item { Some(grid) } else { None });
    for (position, grid) in grids.enumerate() {
        let is_full = grid.rows[0].iter().all(|field| !field.text.is_empty());
        if position == 0 {
            grid.header = if is_full { HeaderRows::Exactly(1) } else { HeaderRows::AtLeast(1) };
        }
        grid.rows = with_sections(std::mem::take(&mut grid.rows));
    }
    Ok(items)
}

/// A first column that is headed `Section` stands for headings across the table.
fn with_sections(rows: Vec<Vec<Field>>) -> Vec<Vec<Field>> {
    let width = rows[0].len();
    if rows[0][0].text != "Section" || width <= 2 {
        return rows;
    }
    let (mut sectioned, mut section) = (Vec::new(), "Section".to_owned());
    for mut row in rows {
        let own = row.remove(0).text;
        if own != section {
            sectioned.push(vec![Field::new(&own, width - 1)]);
            section = own;
        }
        sectioned.push(row);
    }
    sectioned
}
