//! Loading a filing from its folder.

pub(crate) mod link;
mod manual;
pub(crate) mod origins;
mod overrides;
mod source;

use std::path::{Path, PathBuf};

use indexmap::IndexMap;
pub(crate) use source::Inputs;

use crate::diagnostic::{Diagnostic, Error, Place, Result};
use crate::document::{Catalog, Document, Imprint, Templates, Workings};
use crate::draft::next_year::NextYear;
use crate::draft::{Listing, checks, evidence, fonts, header};
use crate::figure::{Record, Shown};
use crate::input::{Account, Citation, Files, Marked, Reader, Setting, Trail, Written};
use crate::kind::Dressed;
use crate::manual::edition::MANUAL_FILE;
use crate::manual::pages;

/// The file that makes a folder a filing.
pub(crate) const MAIN_FILE: &str = "filing.yaml";

/// How to load a filing.
#[derive(Clone, Debug, Default)]
pub struct Options {
    settings: Vec<String>,
    root: Option<PathBuf>,
    pub(crate) trail: Trail,
    /// For a manual by itself: the edition to redline it against, and whether to print only what differs.
    pub(crate) current: Option<PathBuf>,
    pub(crate) only_changed: bool,
}

impl Options {
    /// Changes one input, written `KEY=VALUE`. The package is then marked as a what-if.
    pub fn set(mut self, setting: impl Into<String>) -> Self {
        self.settings.push(setting.into());
        self
    }

    /// Lets the filing read files anywhere under `root`, and not only under its folder's parent.
    pub fn root(self, root: impl Into<PathBuf>) -> Self {
        Self { root: Some(root.into()), ..self }
    }
}

/// A filing, read and calculated.
#[derive(Debug)]
pub struct Filing {
    pub(crate) document: Document,
    /// The same before the filing's `labels` reworded it, if it has any.
    unlabelled: Option<Document>,
    pub(crate) record: Record,
    pub(crate) catalog: Catalog,
    pub(crate) templates: Templates,
    /// The overall change that is filed.
    pub(crate) headline: Option<Shown>,
    /// A manual by itself has none.
    pub(crate) standing: Option<crate::input::Standing>,
    pub(crate) evidence: Vec<evidence::Evidence>,
    pub(crate) defence: checks::Defence,
    pub(crate) listings: Vec<Listing>,
    /// Every input as it was written, by its key.
    pub(crate) written: IndexMap<String, Written>,
    pub(crate) marks: Vec<Marked>,
    /// The inputs that came from other filings.
    pub(crate) citations: Vec<Citation>,
    pub(crate) next_year: NextYear,
    pub(crate) files: Files,
    /// What became of the rows and columns of each table.
    pub(crate) accounts: Vec<Account>,
    /// The warnings of unlikely results, with those that the filing has accepted.
    pub(crate) doubts: Vec<Diagnostic>,
    /// Whether it is a manual by itself, which has only its pages.
    pub(crate) is_manual: bool,
    warnings: Vec<Diagnostic>,
}

/// The templates that something is printed with.
struct Wording {
    folders: Vec<&'static str>,
    main: String,
}

/// Whether a folder holds a manual and no filing.
fn is_manual(folder: &Path) -> bool {
    !folder.join(MAIN_FILE).exists() && folder.join(MANUAL_FILE).exists()
}

impl Filing {
    /// Reads the filing in a folder and runs its calculation.
    pub fn load(folder: impl AsRef<Path>) -> Result<Self> {
        Self::load_with(folder, &Options::default())
    }

    /// Like [`Filing::load`], with changed inputs or a wider root.
    pub fn load_with(folder: impl AsRef<Path>, options: &Options) -> Result<Self> {
        let files = Files::new(folder.as_ref(), options.root.as_deref())?.leaving(&options.trail);
        if is_manual(folder.as_ref()) {
            return Self::load_manual(files, options);
        }
        if options.current.is_some() || options.only_changed {
            let error = Diagnostic::error("only a manual by itself takes `--current` and `--changed-only`");
            return Err(error.hint("a filing names both editions under `editions`").into());
        }
        Self::load_in_chain(files, &options.settings, &[])
    }

    fn load_manual(files: Files, options: &Options) -> Result<Self> {
        let settings = options.settings.iter().map(|setting| Setting::parse(setting)).collect::<Result<_>>()?;
        let (composed, record) = Record::capture(|| {
            let mut reader = Reader::new(files.clone(), settings);
            let draft = manual::draft(files.folder(), options, &mut reader);
            let place = Place::file(&files.folder().join(MANUAL_FILE));
            let wording = Wording { folders: vec!["common", pages::TEMPLATES], main: manual::MAIN_TEMPLATE.to_owned() };
            Self::compose(draft, reader, &wording, &options.settings, &place)
        });
        Self { is_manual: true, ..composed? }.with_record(record)
    }

    /// `takers` are the filings that are waiting for a table of this one.
    fn load_in_chain(files: Files, settings: &[String], takers: &[PathBuf]) -> Result<Self> {
        let inputs: Inputs = Inputs::open(files.clone())?;
        let parsed: Vec<Setting> = settings.iter().map(|setting| Setting::parse(setting)).collect::<Result<_>>()?;
        let wording = Wording { folders: inputs.kind.template_folders(), main: inputs.kind.main_template() };
        let compose = |draft, reader| Self::compose(draft, reader, &wording, settings, &inputs.node.place);
        let (composed, record) = inputs.calculate(&parsed, takers, compose);
        composed?.with_record(record)
    }

    /// The filing with its tables headed as the next one's inputs expect.
    pub(crate) fn without_labels(mut self) -> Self {
        if let Some(document) = self.unlabelled.take() {
            (self.catalog, self.document) = (Catalog::of(&document), document);
        }
        self
    }

    pub(crate) fn workings(&self) -> Workings<'_> {
        Workings { record: &self.record, catalog: &self.catalog }
    }

    /// Runs a draft through its templates. The record is added once it is closed.
    fn compose(
        draft: Option<Dressed>,
        mut reader: Reader,
        wording: &Wording,
        settings: &[String],
        place: &Place,
    ) -> Result<Self> {
        let templates = overrides::templates(&wording.folders, &mut reader);
        let written = std::mem::take(&mut reader.written);
        let accounts = std::mem::take(&mut reader.accounts);
        let (marks, citations) = (std::mem::take(&mut reader.marks), std::mem::take(&mut reader.citations));
        let files = reader.files.clone();
        let (
            Dressed { headline, standing, parts, imprint, evidence, defence, labels, listings, next_year },
            mut warnings,
        ) = reader.finish(draft)?;
        let imprint = Imprint { what_if: header::what_if(settings), ..imprint };
        let mut document = templates.compose(&wording.main, parts, imprint)?;
        let unlabelled = labels.as_ref().map(|_| document.clone());
        warnings.extend(labels.iter().flat_map(|labels| labels.apply(&mut document)));
        let catalog = Catalog::of(&document);
        warnings.extend(fonts::doubt(&document, place));
        let doubts = warnings.iter().filter(|warning| warning.doubt().is_some()).cloned().collect();
        warnings.retain(|warning| !defence.answers(warning));
        Ok(Self {
            accounts,
            doubts,
            document,
            unlabelled,
            record: Record::default(),
            catalog,
            templates,
            headline,
            standing,
            evidence,
            defence,
            listings,
            next_year,
            written,
            marks,
            citations,
            files,
            is_manual: false,
            warnings,
        })
    }

    fn with_record(self, record: Record) -> Result<Self> {
        self.catalog.check_defined(&self.document, &record)?;
        Ok(Self { record, ..self })
    }

    /// The value of a printed figure, by its id in `figures.csv`.
    pub fn figure(&self, id: &str) -> Option<f64> {
        self.catalog.get(id).map(|printed| printed.shown.figure.value())
    }

    /// What looked wrong in the inputs, but did not stop the calculation.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

/// The filing folders at or under each path, in order of name. A manual counts only where a path names it.
pub(crate) fn find(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut folders: Vec<PathBuf> = Vec::new();
    for path in paths {
        let before = folders.len();
        let is_main_file = path.file_name().is_some_and(|name| name == MAIN_FILE || name == MANUAL_FILE);
        let parent = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let folder = if is_main_file { parent } else { path };
        search(folder, &mut folders)?;
        if folders.len() == before && is_manual(folder) {
            folders.push(folder.to_owned());
        }
        if folders.len() == before {
            let message = format!("there is no {MAIN_FILE} at or under {}", path.display());
            return Err(Error::from(
                Diagnostic::error(message).hint("name a filing's folder, or start one with `ratefile new`"),
            ));
        }
    }
    let mut seen = std::collections::HashSet::new();
    folders.retain(|folder| seen.insert(folder.canonicalize().ok()));
    Ok(folders)
}

fn search(folder: &Path, found: &mut Vec<PathBuf>) -> Result<(), Diagnostic> {
    if folder.join(MAIN_FILE).exists() {
        found.push(folder.to_owned());
        return Ok(());
    }
    let entries = folder.read_dir().map_err(|cause| Diagnostic::io("open", folder, &cause))?.flatten();
    let is_wanted = |entry: &std::fs::DirEntry| {
        // A link is followed only to a filing, so that the search cannot go round in a circle.
        let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir()) || entry.path().join(MAIN_FILE).exists();
        is_folder && !entry.file_name().to_string_lossy().starts_with('.')
    };
    let mut folders: Vec<PathBuf> = entries.filter(is_wanted).map(|entry| entry.path()).collect();
    folders.sort();
    folders.iter().try_for_each(|folder| search(folder, found))
}
