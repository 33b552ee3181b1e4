//! One filing's results, as another takes them.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::{Filing, MAIN_FILE};
use crate::diagnostic::{Diagnostic, Place, Result, nearest, suggest};
use crate::figure::Format;
use crate::input::{Cells, Files, Linked, LinkedCell, Linker, Name, Node, Standing, read_text, refuse_circle};

/// The file in a package that says which filing it is.
pub const SOURCE_FILE: &str = "rates/source.txt";
/// The file in a package that says where and when it applies.
pub const STANDING_FILE: &str = "rates/standing.json";
/// The file in a package that lists its figures.
pub const FIGURES_FILE: &str = "figures.csv";
/// The file that marks a package as a what-if.
pub const WHAT_IF_FILE: &str = "what-if.txt";
/// The heading over the labels of a table that is made of figures' ids.
pub const ROW_HEADING: &str = "row";
const MOST_CHAINED: usize = 16;

/// The linker for the last filing in `chain`. Its companions may read no more than it may, and each is opened once.
pub fn linker(chain: Vec<PathBuf>, files: Files) -> Linker {
    let opened: RefCell<HashMap<PathBuf, Rc<dyn Linked>>> = RefCell::default();
    Rc::new(move |folder: &Path| {
        if let Some(results) = opened.borrow().get(folder) {
            return Ok(results.clone());
        }
        let results: Rc<dyn Linked> = Rc::new(Results::open(folder, &chain, &files)?);
        opened.borrow_mut().insert(folder.to_owned(), results.clone());
        Ok(results)
    })
}

/// What a filing gave, from its folder or from its built package.
pub struct Results {
    citation: String,
    standing: Option<Standing>,
    origin: Origin,
    /// Each figure as an input would give it, by id.
    figures: OnceCell<Result<IndexMap<String, String>, Diagnostic>>,
}

enum Origin {
    Filing(Box<Filing>),
    Package { folder: PathBuf, files: Files },
}

/// A figure as it was filed: as it is printed, unless that is a date, in thousands or in words.
fn as_input(value: &str, shown: &str) -> String {
    let printed = Node::scalar(shown, Place::File("".into()));
    let is_near = |(amount, value): (f64, f64)| (amount - value).abs() <= 0.5f64.max(value.abs() * 1e-3);
    let is_usable = printed.number().ok().map(|number| number.value).zip(value.parse().ok()).is_some_and(is_near);
    if is_usable { shown.replace(',', "") } else { value.to_owned() }
}

impl Results {
    /// `chain` has the filings that are waiting for these results.
    pub fn open(folder: &Path, chain: &[PathBuf], files: &Files) -> Result<Self> {
        if !folder.join(MAIN_FILE).exists() {
            return Ok(Self::of_package(folder, files)?);
        }
        refuse_circle(chain, folder, "filings")?;
        if chain.len() >= MOST_CHAINED {
            return Err(Diagnostic::error(format!("the filings go past the limit of {MOST_CHAINED} in a chain"))
                .hint("take a table from a built package")
                .into());
        }
        let filing = Filing::load_in_chain(files.in_folder(folder), &[], chain)?;
        Ok(Self {
            citation: filing.citation(),
            standing: filing.standing.clone(),
            origin: Origin::Filing(Box::new(filing)),
            figures: OnceCell::new(),
        })
    }

    /// The same, with any columns that its filing's `labels` hide.
    pub fn without_labels(self) -> Self {
        match self.origin {
            Origin::Filing(filing) => Self { origin: Origin::Filing(filing.without_labels().into()), ..self },
            Origin::Package { .. } => self,
        }
    }

    fn of_package(folder: &Path, files: &Files) -> Result<Self, Diagnostic> {
        let source = folder.join(SOURCE_FILE);
        if !source.is_file() || source.is_symlink() {
            let error =
                Diagnostic::error(format!("{} is neither a filing nor a package with rate tables", folder.display()));
            return Err(error.hint("name a folder with a filing.yaml, or build the package with the format `csv`"));
        }
        if folder.join(WHAT_IF_FILE).exists() {
            return Err(Diagnostic::error(format!(
                "{} is a what-if, and nothing can be filed on it",
                folder.display()
            ))
            .hint("build it again without `--set`"));
        }
        let citation = read_text(&source)?
            .lines()
            .next()
            .unwrap_or_default()
            .replace(|c: char| !c.is_alphanumeric() && !c.is_ascii_graphic(), " ");
        let standing = Some(folder.join(STANDING_FILE)).filter(|file| file.is_file() && !file.is_symlink());
        let read = |file: PathBuf| serde_json::from_str(&read_text(&file)?).map_err(|cause| damaged(&file, &cause));
        let origin = Origin::Package { folder: folder.to_owned(), files: files.clone() };
        Ok(Self { citation, standing: standing.map(read).transpose()?, origin, figures: OnceCell::new() })
    }

    /// Each printed figure by its id, and what the header says by its key.
    pub fn figures(&self) -> Result<&IndexMap<String, String>, Diagnostic> {
        let gather = || {
            let mut figures = match &self.origin {
                Origin::Filing(filing) => figures_of_filing(filing),
                Origin::Package { folder, files } => figures_of_package(&folder.join(FIGURES_FILE), files)?,
            };
            if let Some(Standing { filing_number, effective_date, date, .. }) = self.standing.clone() {
                let header = [("filing_number", Some(filing_number)), ("effective_date", Some(effective_date))];
                let header = header.into_iter().chain([("date", date)]);
                figures.extend(header.filter_map(|(key, value)| Some((key.to_owned(), value?))));
            }
            Ok(figures)
        };
        self.figures.get_or_init(gather).as_ref().map_err(Clone::clone)
    }

    /// The rate table of a name, or else the names that there are.
    fn rate_table(&self, name: &Name) -> Result<Cells, Vec<String>> {
        match &self.origin {
            Origin::Filing(filing) => {
                let tables = filing.document.rate_tables();
                let Some(table) = tables.iter().find(|table| table.id == *name.key) else {
                    return Err(tables.into_iter().map(|table| table.id).collect());
                };
                let rows = table.flattened().into_iter();
                let rows = rows.map(|row| row.into_iter().map(|it| LinkedCell { text: it.text, id: it.id }).collect());
                Ok(Cells::Rows(rows.collect()))
            }
            Origin::Package { folder, .. } => {
                // Release 0.1.0 gave a file its table's id even where Windows keeps that name.
                let names = [crate::portable::file_name(&name.key, "csv"), format!("{}.csv", name.key)];
                let folder = folder.join("rates");
                names.iter().map(|name| folder.join(name)).find(|file| file.is_file()).map(Cells::File).ok_or_else(
                    || {
                        let names = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
                        names.filter_map(|name| Some(name.to_str()?.strip_suffix(".csv")?.to_owned())).collect()
                    },
                )
            }
        }
    }

    /// The figures whose ids start with a table's, labelled and headed by the other parts of those ids.
    fn table_of_figures(&self, name: &Name) -> Option<Cells> {
        let (mut columns, mut rows) = (IndexSet::new(), IndexMap::<&str, HashMap<&str, LinkedCell>>::new());
        for (id, text) in self.figures().ok()? {
            if let [table, row, column] = id.split('.').collect::<Vec<_>>()[..]
                && table == name.key.as_str()
            {
                columns.insert(column);
                rows.entry(row).or_default().insert(column, LinkedCell { text: text.clone(), id: Some(id.clone()) });
            }
        }
        let words = |text: &str| LinkedCell { text: text.to_owned(), id: None };
        let header = [ROW_HEADING].iter().chain(&columns).map(|heading| words(heading)).collect();
        let rows = rows.into_iter().map(|(label, mut cells)| {
            let cells = columns.iter().map(|column| cells.remove(column).unwrap_or_else(|| words("")));
            std::iter::once(words(label)).chain(cells).collect()
        });
        (!columns.is_empty()).then(|| Cells::Rows(std::iter::once(header).chain(rows).collect()))
    }
}

fn damaged(file: &Path, cause: &dyn std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("cannot read {}: {cause}", file.display())).hint("build the package again")
}

fn figures_of_filing(filing: &Filing) -> IndexMap<String, String> {
    let figures = filing.catalog.figures.iter().map(|printed| {
        let (value, format) = (printed.shown.figure.value(), printed.shown.format);
        let value = if format.is_date() { Format::Date.bare(value) } else { (value + 0.0).to_string() };
        (printed.id.clone(), as_input(&value, &printed.shown.to_string()))
    });
    figures.collect()
}

fn figures_of_package(file: &Path, files: &Files) -> Result<IndexMap<String, String>, Diagnostic> {
    files.admit(file)?;
    let mut rows = csv::Reader::from_path(file).map_err(|cause| damaged(file, &cause))?;
    let figure = |row: csv::Result<csv::StringRecord>| {
        let row = row.map_err(|cause| damaged(file, &cause))?;
        let [id, value, shown] = [0, 1, 2].map(|column| row.get(column).unwrap_or_default());
        Ok((id.to_owned(), as_input(value, shown)))
    };
    rows.records().map(figure).collect()
}

impl Linked for Results {
    fn citation(&self) -> String {
        self.citation.clone()
    }

    fn standing(&self) -> Option<Standing> {
        self.standing.clone()
    }

    fn table(&self, name: &Name) -> Result<Cells, Diagnostic> {
        self.rate_table(name).or_else(|known| {
            self.table_of_figures(name).ok_or_else(|| {
                Diagnostic::error(format!("that filing has no table `{}`", name.typed))
                    .at(&name.place)
                    .hint(suggest(&name.key, known.iter().map(String::as_str)))
            })
        })
    }

    fn figure(&self, name: &Name) -> Result<LinkedCell, Diagnostic> {
        let figures = self.figures()?;
        // A formula's name for a figure serves too.
        let as_id = name.typed.replace('_', "-");
        let found =
            [&name.typed, &as_id, &format!("{as_id}.value")].into_iter().find_map(|id| figures.get_key_value(id));
        found.map(|(id, text)| LinkedCell { text: text.clone(), id: Some(id.clone()) }).ok_or_else(|| {
            let hint = match nearest(&name.typed, figures.keys().map(String::as_str))[..] {
                [] => "figures.csv, in its built package, lists the ids".to_owned(),
                ref ids => format!("did you mean `{}`?", ids.join("`, `")),
            };
            Diagnostic::error(format!("that filing prints no figure `{}`", name.typed)).at(&name.place).hint(hint)
        })
    }
}

impl Filing {
    /// How another filing cites this one.
    pub(crate) fn citation(&self) -> String {
        format!("{} filing {}", self.document.imprint.state, self.document.imprint.number)
    }
}
