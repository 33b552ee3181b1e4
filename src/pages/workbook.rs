//! Rate pages in a workbook: each sheet that shows is a page.

use std::io::Read;
use std::path::Path;

use super::archive::{Archive, digest};
use super::cells::{self, Cells};
use super::item::{Field, Item};
use super::model::{Furniture, Remainder};
use super::text::{key, number_after, tidy, word_count};
use crate::diagnostic::Diagnostic;
use crate::input::xml::{Step, walk};
use crate::input::{ShownSheet, read_bytes, shown_sheets};

const MOST_TITLE_LINES: usize = 5;
const MOST_TITLE_WORDS: usize = 16;

pub fn read(path: &Path) -> Result<Vec<Item>, Diagnostic> {
    let mut items: Vec<Item> = shown_sheets(path)?.into_iter().flat_map(sheet).collect();
    if let Ok(mut archive) = Archive::new(&read_bytes(path)?) {
        items.extend(beside_the_cells(&mut archive));
        items.extend(super::cell_looks::read(&mut archive).into_iter().map(Remainder::Look).map(Item::Remainder));
    }
    Ok(items)
}

fn sheet(sheet: ShownSheet) -> Vec<Item> {
    let hidden = sheet.hidden.iter().map(|part| Item::SetAside(Furniture::Hidden, part.clone()));
    let field =
        |cell: &crate::input::ShownCell| Field { is_merged: cell.is_merged, ..Field::new(&cell.text, cell.span) };
    let mut body = cells::items(&sheet.rows.iter().map(|row| row.iter().map(field).collect()).collect::<Cells>());
    if body.is_empty() {
        return hidden.collect();
    }
    let title_line = |item: &Item| match item {
        Item::Paragraph(text)
            if word_count(text) <= MOST_TITLE_WORDS
                && !text.ends_with('.')
                && number_after("table", text).is_none() =>
        {
            Some(text.clone())
        }
        _ => None,
    };
    let mut lines: Vec<String> = body.iter().take(MOST_TITLE_LINES).map_while(title_line).collect();
    // Where several tables have titles, the line over the first is its own.
    let titled = body.windows(2).filter(|pair| matches!(pair, [Item::Paragraph(_), Item::Table(_)])).count();
    if titled > 1 && matches!(body.get(lines.len()), Some(Item::Table(_))) {
        lines.pop();
    }
    body.drain(..lines.len());
    let mut opening = vec![Item::Sheet(None)];
    match lines.is_empty() {
        true => lines.push(tidy(&sheet.name)),
        false if key(&lines.concat()).contains(&key(&sheet.name)) => {}
        false => opening.push(Item::Head(tidy(&sheet.name))),
    }
    opening.push(Item::Heading { level: 1, lines });
    opening.into_iter().chain(body).chain(hidden).collect()
}

/// The pictures, the text boxes, and the heads and footers that the sheets print with.
fn beside_the_cells(archive: &mut Archive) -> Vec<Item> {
    let mut items = Vec::new();
    for name in archive.names() {
        if ["xl/media/", "xl/embeddings/", "xl/charts/chart"].iter().any(|folder| name.starts_with(folder)) {
            let picture = archive
                .bytes(&name)
                .map(|bytes| Remainder::Picture { part: "a picture or a chart".to_owned(), digest: digest(&bytes) });
            items.extend(picture.map(Item::Remainder));
        } else if name.starts_with("xl/drawings/drawing") {
            items
                .extend(archive.part(&name).map(|part| texts(part, &["p"])).into_iter().flatten().map(Item::Paragraph));
        } else if name.starts_with("xl/worksheets/") && name.ends_with(".xml") {
            const MARGINS: [&str; 6] =
                ["oddHeader", "oddFooter", "evenHeader", "evenFooter", "firstHeader", "firstFooter"];
            let margins = archive.part(&name).map(|part| texts(part, &MARGINS)).unwrap_or_default();
            items.extend(
                margins
                    .iter()
                    .flat_map(|codes| printed(codes))
                    .flat_map(|piece| super::page_number::apart(&piece, Item::Foot)),
            );
        }
    }
    items
}

/// The text within each element that has one of these names.
fn texts(part: impl Read, names: &[&str]) -> Vec<String> {
    let (mut texts, mut open) = (Vec::new(), None::<String>);
    walk(part, |step| match (step, &mut open) {
        (Step::Open(name, _), None) if names.contains(&name) => open = Some(String::new()),
        (Step::Close(name), Some(_)) if names.contains(&name) => texts.extend(open.take()),
        (Step::Text(text), Some(open)) => *open += text,
        _ => {}
    });
    texts.iter().map(|text| tidy(text)).filter(|text| !text.is_empty()).collect()
}

/// The left, centre and right parts of a head or footer, without their codes.
fn printed(codes: &str) -> Vec<String> {
    let (mut pieces, mut piece) = (Vec::new(), String::new());
    let mut characters = codes.chars().peekable();
    while let Some(c) = characters.next() {
        match if c == '&' { characters.next() } else { None } {
            None => piece.push(c),
            Some('&') => piece.push('&'),
            Some('L' | 'C' | 'R') => pieces.push(std::mem::take(&mut piece)),
            Some('P' | 'N') => piece += super::page_number::COUNTED,
            Some('"') => _ = characters.find(|c| *c == '"'),
            Some('K') => _ = characters.nth(5),
            Some('0'..='9') => while characters.next_if(char::is_ascii_digit).is_some() {},
            Some(_) => {}
        }
    }
    pieces.into_iter().chain([piece]).collect()
}
