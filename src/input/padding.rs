//! Leading zeros that a workbook shows through a number format, as `01` for the territory 1.
//!
//! The workbook reader gives values without their formats, so these are picked out of the XML.

use std::collections::HashMap;
use std::io::{Cursor, Read};

const MOST_XML: u64 = 256 << 20;

/// The attributes of each element with this name.
fn elements<'a>(xml: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    xml.split('<').filter_map(move |tag| {
        tag.split('>').next()?.strip_prefix(name).filter(|rest| rest.starts_with([' ', '/']) || rest.is_empty())
    })
}

fn attribute<'a>(element: &'a str, name: &str) -> Option<&'a str> {
    element.split_once(&format!(" {name}=\""))?.1.split('"').next()
}

/// The digits that each such cell is padded to, by its address, on the sheet at this position.
pub fn widths(workbook: &[u8], sheet: usize) -> Option<HashMap<String, usize>> {
    let mut archive: zip::ZipArchive<Cursor<&[u8]>> = zip::ZipArchive::new(Cursor::new(workbook)).ok()?;
    let mut part = |name: &str| {
        let mut xml: String = String::new();
        archive.by_name(name).ok()?.take(MOST_XML).read_to_string(&mut xml).ok().map(|_| xml)
    };
    let styles: String = part("xl/styles.xml")?;
    let zeros = |format| {
        Some((
            attribute(format, "numFmtId")?,
            attribute(format, "formatCode")
                .filter(|code| (2..16).contains(&code.len()) && code.bytes().all(|it| it == b'0'))?
                .len(),
        ))
    };
    let formats: HashMap<&str, usize> = Some(elements(&styles, "numFmt").filter_map(zeros).collect::<HashMap<_, _>>())
        .filter(|formats| !formats.is_empty())?;
    let by_style: Vec<Option<usize>> = elements(styles.split_once("<cellXfs")?.1, "xf")
        .map(|style| formats.get(attribute(style, "numFmtId")?).copied())
        .collect();
    let (sheets, links): (String, String) = (part("xl/workbook.xml")?, part("xl/_rels/workbook.xml.rels")?);
    let id: &str = attribute(elements(&sheets, "sheet").nth(sheet)?, "r:id")?;
    let target: &str =
        attribute(elements(&links, "Relationship").find(|link| attribute(link, "Id") == Some(id))?, "Target")?;
    let cells: String = part(&target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned))?;
    let padded = |cell| {
        Some((attribute(cell, "r")?.to_owned(), (*by_style.get(attribute(cell, "s")?.parse::<usize>().ok()?)?)?))
    };
    Some(elements(&cells, "c").filter_map(padded).take(super::grid::MOST_CELLS).collect())
}
