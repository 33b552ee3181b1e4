//! A rate table in a CSV file.

use std::path::Path;

use super::{Field, Item};
use crate::diagnostic::{Diagnostic, Place};
use crate::input::read_cells;

pub fn read(path: &Path) -> Result<Item, Diagnostic> {
    let mut lines: Vec<Vec<String>> = read_cells(path)?;
    let filled = |line: &Vec<String>| line.iter().filter(|text| !text.is_empty()).count();
    let Some(header) = lines.iter().position(|line| filled(line) > 1) else {
        return Err(Diagnostic::error("this file holds no table")
            .at(&Place::file(path))
            .hint("give it a header, a column of labels and a column of values"));
    };
    lines.drain(..header);
    let has_sections: bool = lines[0][0] == "Section" && lines[0].len() > 2;
    let (mut rows, mut section): (Vec<Vec<Field>>, &str) = (Vec::new(), "Section");
    for line in lines.iter().filter(|line| filled(line) > 0) {
        if has_sections && line[0] != section {
            section = &line[0];
            rows.push(vec![Field::new(section, lines[0].len() - 1)]);
        }
        // A package guards text that a spreadsheet would take for a formula.
        let field = |text: &String| {
            Field::new(text.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(text), 1)
        };
        rows.push(line.iter().skip(usize::from(has_sections)).map(field).collect());
    }
    Ok(Item::Table(rows))
}
