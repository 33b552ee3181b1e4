//! Reading manual pages from what a file shows. Each format gives [`Item`]s, and [`assemble`] makes pages of them.

mod assemble;
mod csv;
mod markdown;
pub mod model;
mod pdf;
mod word;

use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Place, Result};
use crate::filing::Filing;
use crate::input::{read_bytes, read_text};
use model::{Form, Manual, Page, Unread};

/// The files of a built package that hold its manual pages, best first.
const PACKAGE_FILES: [&str; 4] = ["manual-pages.md", "manual-pages.docx", "manual-pages.pdf", "rates"];

/// One thing on a page, once any redline is accepted.
#[derive(Clone, Debug)]
enum Item {
    /// Level 1 is the largest.
    Heading {
        level: usize,
        text: String,
    },
    Paragraph(String),
    Table(Vec<Vec<Field>>),
    PageBreak,
    /// A line of a running head or footer.
    Running(String),
    Unread {
        part: String,
        cause: String,
    },
}

/// A table's cell, which may run across several columns.
#[derive(Clone, Debug)]
struct Field {
    text: String,
    span: usize,
}

impl Field {
    fn new(text: &str, span: usize) -> Self {
        Self { text: tidy(text), span }
    }
}

/// Text with single spaces, and without characters that do not print.
fn tidy(text: &str) -> String {
    let shows = |c: &char| {
        c.is_whitespace() || !(c.is_control() || matches!(c, '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}'))
    };
    text.chars().filter(shows).collect::<String>().split_whitespace().collect::<Vec<&str>>().join(" ")
}

pub fn filing(filing: &Filing) -> Manual {
    manual(markdown::read(&crate::render::markdown::render(&filing.document.manual_pages())), "")
}

pub fn path(path: &Path) -> Result<Manual> {
    let refuse = |message: &str, hint: &str| Diagnostic::error(message).at(&Place::file(path)).hint(hint);
    if path.is_dir() {
        return match PACKAGE_FILES
            .iter()
            .map(|name| path.join(name))
            .find(|file| file.exists() && !(file.is_dir() && file.is_symlink()))
        {
            Some(file) => self::path(&file),
            None => tables(&csv_files(path), Form::Tables).and_then(|manual| match manual.pages.is_empty() {
                true => {
                    Err(refuse("this folder holds no filing, package or CSV file", "name a file, or another folder")
                        .into())
                }
                false => Ok(manual),
            }),
        };
    }
    let items: Vec<Item> = match ending(path).as_str() {
        "md" | "markdown" => markdown::read(&read_text(path)?),
        "pdf" => pdf::read(read_bytes(path)?).map_err(|error| error.at(&Place::file(path)))?,
        "docx" => word::read(&read_bytes(path)?).map_err(|error| error.at(&Place::file(path)))?,
        "csv" | "tsv" => return tables(&[path.to_owned()], Form::OneTable),
        _ => {
            read_bytes(path)?;
            return Err(refuse("this kind of file cannot be compared", "save it as .md, .pdf, .docx or .csv").into());
        }
    };
    let manual: Manual = manual(items, &path.display().to_string());
    if manual.pages.is_empty() {
        let cause: &str = manual.unread.first().map_or("it is empty", |unread| &unread.cause);
        return Err(refuse(&format!("nothing in this file can be read: {cause}"), "ask for the original file").into());
    }
    Ok(manual)
}

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn csv_files(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files: Vec<PathBuf> = paths.filter(|path| matches!(ending(path).as_str(), "csv" | "tsv")).collect();
    files.sort();
    files
}

fn tables(files: &[PathBuf], form: Form) -> Result<Manual> {
    let page = |file: &PathBuf| {
        let title: String = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let tables = assemble::pages(vec![csv::read(file)?]).into_iter().flat_map(|page| page.tables);
        Ok(Page { title, wording: Vec::new(), tables: tables.collect() })
    };
    Ok(Manual { form, pages: files.iter().map(page).collect::<Result<_>>()?, ..Manual::default() })
}

fn manual(items: Vec<Item>, file: &str) -> Manual {
    let unread = |item: &Item| match item {
        Item::Unread { part, cause } => {
            Some(Unread { file: file.to_owned(), part: part.clone(), cause: cause.clone() })
        }
        _ => None,
    };
    let running =
        items.iter().filter_map(|item| if let Item::Running(line) = item { Some(line.clone()) } else { None });
    Manual {
        form: Form::Pages,
        running: running.filter(|line| !line.is_empty()).collect(),
        unread: items.iter().filter_map(unread).collect(),
        pages: assemble::pages(items),
    }
}
