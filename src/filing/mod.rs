//! The kinds of filing, and loading one from its folder.

pub(crate) mod evidence;
mod experience;
mod header;
mod increased_limits;
mod kind;
mod legacy_plan;
pub(crate) mod link;
mod loss_cost_review;
mod overrides;
pub(crate) mod parts;
mod zone_rated;

use std::path::{Path, PathBuf};

pub(crate) use kind::{KINDS, Kind};

use crate::diagnostic::{Diagnostic, Error, Place, Result, suggest};
use crate::document::{Catalog, Document, Templates};
use crate::figure::{Record, Shown};
use crate::input::{Files, Node, Reader, Setting, slug};

/// The file that makes a folder a filing.
pub(crate) const MAIN_FILE: &str = "filing.yaml";
/// The version of the input format that this program reads.
const FORMAT: &str = "1";

/// How to load a filing.
#[derive(Clone, Debug, Default)]
pub struct Options {
    settings: Vec<String>,
    root: Option<PathBuf>,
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
    pub(crate) record: Record,
    pub(crate) catalog: Catalog,
    pub(crate) templates: Templates,
    /// The overall change that is filed.
    pub(crate) headline: Shown,
    pub(crate) evidence: Vec<evidence::Evidence>,
    /// The folder that it may read under.
    pub(crate) root: PathBuf,
    warnings: Vec<Diagnostic>,
}

impl Filing {
    /// Reads the filing in a folder and runs its calculation.
    pub fn load(folder: impl AsRef<Path>) -> Result<Self> {
        Self::load_with(folder, &Options::default())
    }

    /// Like [`Filing::load`], with changed inputs or a wider root.
    pub fn load_with(folder: impl AsRef<Path>, options: &Options) -> Result<Self> {
        Self::load_in_chain(folder.as_ref(), options, &[])
    }

    /// `takers` are the filings that are waiting for a table of this one.
    fn load_in_chain(folder: &Path, options: &Options, takers: &[PathBuf]) -> Result<Self> {
        let files: Files = Files::new(folder, options.root.as_deref())?;
        let root: PathBuf = files.root().to_owned();
        let mut node: Node = files.load(&files.folder().join(MAIN_FILE))?;
        check_format(&mut node)?;
        let kind: &Kind = take_kind(&mut node)?;
        let settings: Vec<Setting> =
            options.settings.iter().map(|setting| Setting::parse(setting)).collect::<Result<_>>()?;
        let (composed, record) = Record::capture(|| -> Result<_> {
            let mut reader: Reader = Reader::new(files, settings);
            reader.linker = Some(link::linker([takers, &[folder.to_owned()]].concat(), root.clone()));
            let templates: Templates = overrides::templates(kind, &mut reader);
            let draft: Option<kind::Dressed> = (kind.draft)(&node, &mut reader);
            let (mut draft, warnings) = reader.finish(draft)?;
            draft.imprint.what_if = header::what_if(&options.settings);
            let document: Document = templates.compose(&kind.main_template(), draft.parts, draft.imprint)?;
            Ok((document, templates, draft.headline, draft.evidence, warnings))
        });
        let (document, templates, headline, evidence, warnings) = composed?;
        let catalog: Catalog = Catalog::of(&document);
        catalog.check_defined(&document, &record)?;
        Ok(Self { document, record, catalog, templates, headline, evidence, root, warnings })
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

fn check_format(node: &mut Node) -> Result<(), Diagnostic> {
    match node.remove("format") {
        Some(format) if format.text() == Some(FORMAT) => Ok(()),
        Some(format) => {
            Err(format.is_not(&format!("format {FORMAT}")).hint("a later format needs a later release of ratefile"))
        }
        None => Err(Diagnostic::error("`format` is missing")
            .at(&node.place)
            .hint(format!("start the file with `format: {FORMAT}`"))),
    }
}

fn take_kind(node: &mut Node) -> Result<&'static Kind, Diagnostic> {
    let written: Option<Node> = node.remove("kind");
    let place: &Place = written.as_ref().map_or(&node.place, |kind| &kind.place);
    Kind::named(&slug(written.as_ref().and_then(Node::text).unwrap_or_default())).map_err(|error| error.at(place))
}

impl Kind {
    pub(crate) fn named(name: &str) -> Result<&'static Self, Diagnostic> {
        KINDS.iter().find(|kind| kind.name == name).ok_or_else(|| {
            let message: String = if name.is_empty() {
                "`kind` is missing".to_owned()
            } else {
                format!("there is no kind of filing `{name}`")
            };
            Diagnostic::error(message).hint(suggest(name, KINDS.iter().map(|kind| kind.name)))
        })
    }
}

/// The filing folders at or under each path, in order of name.
pub(crate) fn find(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut folders: Vec<PathBuf> = Vec::new();
    for path in paths {
        let before: usize = folders.len();
        let is_main_file: bool = path.file_name().is_some_and(|name| name == MAIN_FILE);
        let parent: &Path = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        search(if is_main_file { parent } else { path }, &mut folders)?;
        if folders.len() == before {
            let message: String = format!("there is no {MAIN_FILE} at or under {}", path.display());
            return Err(Error::from(Diagnostic::error(message).hint("name a filing's folder, or a folder of filings")));
        }
    }
    let mut seen: std::collections::HashSet<Option<PathBuf>> = std::collections::HashSet::new();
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
        let is_folder: bool =
            entry.file_type().is_ok_and(|kind| kind.is_dir()) || entry.path().join(MAIN_FILE).exists();
        is_folder && !entry.file_name().to_string_lossy().starts_with('.')
    };
    let mut folders: Vec<PathBuf> = entries.filter(is_wanted).map(|entry| entry.path()).collect();
    folders.sort();
    folders.iter().try_for_each(|folder| search(folder, found))
}
