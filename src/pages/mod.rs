//! Reading manual pages from what a file shows. Each format gives [`Item`]s, and [`assemble`] makes pages of them.

mod archive;
mod assemble;
mod cell_looks;
mod cells;
mod csv;
pub mod export;
mod header;
mod item;
pub mod labels;
mod markdown;
pub mod model;
mod page_number;
mod pdf;
mod tabbed;
pub mod text;
mod word;
mod workbook;

use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Place, Result};
use crate::filing::Filing;
use crate::input::{read_bytes, read_text};
pub use assemble::Precedent;
use item::Item;
use model::{FileFormat, Manual};

/// The files of a built package that hold its manual pages, best first.
const PACKAGE_FILES: [&str; 4] = ["manual-pages.md", "manual-pages.docx", "manual-pages.pdf", "rates"];

/// What a file or folder shows, before it is made into pages.
pub struct Reading {
    file: String,
    format: FileFormat,
    items: Vec<Item>,
}

impl Reading {
    pub fn of_filing(filing: &Filing) -> Self {
        let items = markdown::read(&crate::render::markdown::render(&filing.document.manual_pages()));
        Self { file: String::new(), format: FileFormat::Markdown, items }
    }

    pub fn of_path(path: &Path) -> Result<Self> {
        if path.is_dir() {
            return Self::of_folder(path);
        }
        let at_file = |error: Diagnostic| error.at(&Place::file(path));
        let (format, mut items) = match ending(path).as_str() {
            "md" | "markdown" => (FileFormat::Markdown, markdown::read(&read_text(path)?)),
            "pdf" => (FileFormat::Pdf, pdf::read(read_bytes(path)?).map_err(at_file)?),
            "docx" | "docm" => (FileFormat::Word, word::read(&read_bytes(path)?).map_err(at_file)?),
            "xlsx" | "xlsm" | "xlsb" | "xls" | "ods" => (FileFormat::Workbook, workbook::read(path)?),
            "csv" | "tsv" => (FileFormat::Csv, csv_page(path, &stem(path))?),
            _ => {
                read_bytes(path)?;
                let error = Diagnostic::error("this kind of file cannot be compared");
                return Err(at_file(error).hint("save it as .md, .pdf, .docx, .xlsx or .csv").into());
            }
        };
        if !items.iter().any(|item| matches!(item, Item::Head(_) | Item::Foot(_)) || item.is_body()) {
            let cause =
                items.iter().find_map(|it| if let Item::Unread { cause, .. } = it { Some(cause) } else { None });
            let error = Diagnostic::error(format!(
                "nothing in this file can be read: {}",
                cause.map_or("it has no text", |it| it)
            ));
            return Err(at_file(error).hint("ask for the original file").into());
        }
        assemble::demote_sections(&mut items);
        Ok(Self { file: path.display().to_string(), format, items })
    }

    fn of_folder(folder: &Path) -> Result<Self> {
        let is_there = |file: &PathBuf| file.exists() && !(file.is_dir() && file.is_symlink());
        if let Some(file) = PACKAGE_FILES.iter().map(|name| folder.join(name)).find(is_there) {
            return Self::of_path(&file);
        }
        let paths = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
        let mut files: Vec<PathBuf> = paths.filter(|path| matches!(ending(path).as_str(), "csv" | "tsv")).collect();
        files.sort();
        let listed = export::listed(folder);
        files.retain(|file| listed.is_none() || !file.ends_with(export::INDEX));
        let mut items = Vec::new();
        for file in &files {
            let entry = listed.iter().flatten().find(|entry| file.ends_with(&entry.file) && !entry.title.is_empty());
            items.extend(csv_page(file, &entry.map_or_else(|| stem(file), |entry| entry.title.clone()))?);
        }
        if items.is_empty() {
            let error = Diagnostic::error("this folder holds no filing, manual, package or CSV file");
            return Err(error.at(&Place::file(folder)).hint("name a file, or another folder").into());
        }
        Ok(Self { file: folder.display().to_string(), format: FileFormat::CsvFolder, items })
    }

    /// What it takes for its titles and running heads.
    pub fn precedent(&self) -> Precedent {
        if self.format.is_csv() { Precedent::default() } else { Precedent::of(&self.items) }
    }

    /// Its pages. Where its own layout leaves a doubt, it follows that of the file that it will be compared with.
    pub fn pages(self, precedent: &Precedent) -> Manual {
        let none = Precedent::default();
        assemble::manual(&self.file, self.format, self.items, if self.format.is_csv() { &none } else { precedent })
    }
}

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn csv_page(file: &Path, title: &str) -> Result<Vec<Item>> {
    Ok([Item::heading(1, title)].into_iter().chain(csv::read(file)?).collect())
}
