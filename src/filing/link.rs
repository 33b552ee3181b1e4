//! One filing's tables, as another takes them.

use std::path::{Path, PathBuf};

use super::{Filing, MAIN_FILE};
use crate::diagnostic::{Diagnostic, Result, suggest};
use crate::document::Table;
use crate::input::{Cells, Files, Linked, LinkedCell, Linker, Name, read_text, refuse_circle};

/// The file in a package that says which filing it is.
pub const SOURCE_FILE: &str = "rates/source.txt";
/// The file in a package that says where and when it applies.
pub const STANDING_FILE: &str = "rates/standing.json";
/// The file that marks a package as a what-if.
pub const WHAT_IF_FILE: &str = "what-if.txt";
const MOST_CHAINED: usize = 16;

/// The linker for the last filing in `chain`. Its companions may read no more than it may.
pub fn linker(chain: Vec<PathBuf>, files: Files) -> Linker {
    Box::new(move |folder: &Path, table: &Name| {
        if !folder.join(MAIN_FILE).exists() {
            return Ok(from_package(folder, table)?);
        }
        refuse_circle(&chain, folder, "filings")?;
        if chain.len() >= MOST_CHAINED {
            return Err(Diagnostic::error(format!("the filings go past the limit of {MOST_CHAINED} in a chain"))
                .hint("take a table from a built package")
                .into());
        }
        from_filing(&Filing::load_in_chain(files.in_folder(folder), &[], &chain)?, table)
    })
}

fn no_such_table<'a>(table: &Name, known: impl IntoIterator<Item = &'a str>) -> Diagnostic {
    Diagnostic::error(format!("that filing has no table `{}`", table.typed))
        .at(&table.place)
        .hint(suggest(&table.key, known))
}

fn from_filing(filing: &Filing, name: &Name) -> Result<Linked> {
    let tables: Vec<Table> = filing.document.rate_tables();
    let table: &Table = tables
        .iter()
        .find(|table| table.id == *name.key)
        .ok_or_else(|| no_such_table(name, tables.iter().map(|table| table.id.as_str())))?;
    let rows = table
        .flattened()
        .into_iter()
        .map(|row| row.into_iter().map(|cell| LinkedCell { text: cell.text, id: cell.id }).collect());
    Ok(Linked { cells: Cells::Rows(rows.collect()), citation: filing.citation(), standing: filing.standing.clone() })
}

fn from_package(folder: &Path, table: &Name) -> Result<Linked, Diagnostic> {
    let source: PathBuf = folder.join(SOURCE_FILE);
    if !source.is_file() || source.is_symlink() {
        let error: Diagnostic =
            Diagnostic::error(format!("{} is neither a filing nor a package with rate tables", folder.display()));
        return Err(error.hint("name a folder with a filing.yaml, or build the package with the format `csv`"));
    }
    if folder.join(WHAT_IF_FILE).exists() {
        return Err(Diagnostic::error(format!("{} is a what-if, and nothing can be filed on it", folder.display()))
            .hint("build it again without `--set`"));
    }
    // Release 0.1.0 gave a file its table's id even where Windows keeps that name.
    let files = [crate::portable::file_name(&table.key, "csv"), format!("{}.csv", table.key)]
        .map(|name| folder.join("rates").join(name));
    let file = files.iter().find(|file| file.is_file()).unwrap_or(&files[0]).clone();
    if !file.exists() {
        let paths = folder.join("rates").read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
        let known: Vec<String> =
            paths.filter_map(|name| Some(name.to_str()?.strip_suffix(".csv")?.to_owned())).collect();
        return Err(no_such_table(table, known.iter().map(String::as_str)));
    }
    let citation: String = read_text(&source)?
        .lines()
        .next()
        .unwrap_or_default()
        .replace(|c: char| !c.is_alphanumeric() && !c.is_ascii_graphic(), " ");
    let standing = Some(folder.join(STANDING_FILE)).filter(|file| file.is_file() && !file.is_symlink());
    let read = |file: PathBuf| {
        serde_json::from_str(&read_text(&file)?).map_err(|cause| {
            Diagnostic::error(format!("cannot read {}: {cause}", file.display())).hint("build the package again")
        })
    };
    Ok(Linked { cells: Cells::File(file), citation, standing: standing.map(read).transpose()? })
}

impl Filing {
    /// How another filing cites this one.
    pub(crate) fn citation(&self) -> String {
        format!("{} filing {}", self.document.imprint.state, self.document.imprint.number)
    }
}
