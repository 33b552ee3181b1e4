//! A manual's tables as CSV files, with an index.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::model::{Manual, Page, RateTable};
use super::text::key;
use crate::input::slug;

pub const INDEX: &str = "index.csv";
const LONGEST_STEM: usize = 60;

/// A line of the index.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Entry {
    pub file: String,
    pub title: String,
    /// The page of a PDF that the table starts on.
    pub page: Option<usize>,
}

pub struct Exported {
    pub entry: Entry,
    pub rows: usize,
    pub bytes: Vec<u8>,
}

/// Each table, in the order of the manual.
pub fn tables(manual: &Manual) -> csv::Result<Vec<Exported>> {
    let tables: Vec<_> = manual.pages.iter().flat_map(|page| page.tables.iter().map(move |it| (page, it))).collect();
    let digits = tables.len().to_string().len().max(2);
    let exported = |(number, (page, table)): (usize, (&Page, &RateTable))| {
        let title = title(page, table);
        let stem = slug(&title);
        let stem = stem[..stem.floor_char_boundary(LONGEST_STEM)].trim_end_matches('-');
        let file = format!("{number:0digits$}-{}.csv", if stem.is_empty() { "table" } else { stem });
        Ok(Exported { entry: Entry { file, title, page: table.sheet }, rows: table.rows.len(), bytes: written(table)? })
    };
    (1..).zip(tables).map(exported).collect()
}

fn title(page: &Page, table: &RateTable) -> String {
    match (page.title.as_str(), table.name.as_str()) {
        (title, name) if key(title).contains(&key(name)) => title.to_owned(),
        (title, name) if key(name).contains(&key(title)) => name.to_owned(),
        (title, name) => format!("{title}: {name}"),
    }
}

/// Text that a spreadsheet would take for a formula is guarded, as in a package.
fn guarded(text: &str) -> String {
    let is_formula = text.starts_with(['=', '+', '-', '@']) && text.len() > 1 && !super::text::is_figure(text);
    if is_formula || text.starts_with('=') { format!("'{text}") } else { text.to_owned() }
}

fn written(table: &RateTable) -> csv::Result<Vec<u8>> {
    let has_sections = table.rows.iter().any(|row| !row.section.is_empty());
    let mut writer = csv::Writer::from_writer(Vec::new());
    let heading = |(number, heading): (usize, &String)| {
        if heading.is_empty() { format!("Column {number}") } else { guarded(heading) }
    };
    writer.write_record(
        has_sections.then(|| "Section".to_owned()).into_iter().chain((1..).zip(&table.headings).map(heading)),
    )?;
    for row in &table.rows {
        writer
            .write_record(has_sections.then_some(row.section.as_str()).into_iter().chain(row.texts()).map(guarded))?;
    }
    writer.into_inner().map_err(|failure| failure.into_error().into())
}

pub fn index(tables: &[Exported]) -> csv::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new().has_headers(false).from_writer(Vec::new());
    writer.write_record(["file", "title", "page"])?;
    for table in tables {
        writer.serialize(Entry { title: guarded(&table.entry.title), ..table.entry.clone() })?;
    }
    writer.into_inner().map_err(|failure| failure.into_error().into())
}

/// What a folder's index lists, if it has one of ours.
pub fn listed(folder: &Path) -> Option<Vec<Entry>> {
    let mut reader = csv::Reader::from_path(folder.join(INDEX)).ok()?;
    let is_ours = reader.headers().ok()? == vec!["file", "title", "page"];
    reader.deserialize().collect::<csv::Result<_>>().ok().filter(|_| is_ours)
}
