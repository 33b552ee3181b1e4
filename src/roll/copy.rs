//! A copy of a filing's files, in memory, whose references lead to each other and not back to the originals.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Place, Result};
use crate::draft::next_year::LAST_FILING;
use crate::filing::{Filing, MAIN_FILE, Options};
use crate::input::paths::{named_from, real};
use crate::input::{Editor, FileReference, read_text};
use crate::package::{self, Format};
use crate::review::ledger::LEDGER_FILE;

/// The folder, within the new filing's, for the files that the old one shared with others.
pub const SHARED: &str = "shared";

pub enum Content {
    Original(PathBuf),
    Yaml(Editor),
    Bytes(Vec<u8>),
}

/// The files that are to be written, by their real paths.
pub struct Copy {
    pub folder: PathBuf,
    pub shared: PathBuf,
    pub files: BTreeMap<PathBuf, Content>,
    /// Where the copy of each file goes that the old filing read.
    pub read: HashMap<PathBuf, PathBuf>,
}

/// Where the old filing's files are.
struct Origin {
    folder: PathBuf,
    root: PathBuf,
}

/// Every file of the user's under a folder: not the hidden ones, nor other filings, nor built packages.
fn gather(folder: &Path, is_top: bool, found: &mut Vec<PathBuf>) -> Result<(), Diagnostic> {
    if !is_top && [MAIN_FILE, package::MANIFEST].iter().any(|name| folder.join(name).exists()) {
        return Ok(());
    }
    for entry in folder.read_dir().map_err(|cause| Diagnostic::io("open", folder, &cause))?.flatten() {
        let (name, path) = (entry.file_name(), entry.path());
        match entry.file_type() {
            _ if name.to_string_lossy().starts_with('.')
                || (is_top && (name == LAST_FILING || name == LEDGER_FILE)) => {}
            Ok(kind) if kind.is_dir() => gather(&path, false, found)?,
            _ if path.is_file() => found.push(path),
            _ => {}
        }
    }
    Ok(())
}

impl Copy {
    /// `reach` is the folder within which the new filing can read others.
    pub fn of(old: &Filing, folder: PathBuf, shared: PathBuf, reach: &Path) -> Result<Self> {
        let origin = Origin { folder: real(old.files.folder())?, root: old.files.root().to_owned() };
        let mut copy = Self { folder, shared, files: BTreeMap::new(), read: HashMap::new() };
        let mut own = Vec::new();
        gather(&origin.folder, true, &mut own)?;
        for path in own.into_iter().filter(|path| real(path).is_ok_and(|real| real.starts_with(&origin.root))) {
            copy.files.insert(copy.place_for(&path, &origin), Content::Original(path));
        }
        let mut renamed: BTreeSet<(PathBuf, usize, usize, String)> = BTreeSet::new();
        let last_filing = origin.folder.join(LAST_FILING);
        for FileReference { written_at, path } in old.files.references() {
            let Place::Text { file, line, column } = &written_at else { continue };
            let (file, named) = (real(Path::new(&**file))?, real(&path)?);
            if file.starts_with(&last_filing) {
                continue;
            }
            let is_link = old.citations.iter().any(|link| link.place == written_at);
            let target = match is_link {
                _ if named.starts_with(&last_filing) => copy.place_for(&named, &origin),
                true if named.starts_with(reach) && origin.root.starts_with(reach) => named,
                true => copy.add_results(&named, &origin)?,
                false => copy.add(&named, &origin),
            };
            let holder = copy.add(&file, &origin);
            let name = named_from(holder.parent().unwrap_or(&holder), &target);
            if name != named_from(file.parent().unwrap_or(&file), &real(&path)?) || path.is_symlink() {
                renamed.insert((holder, *line, *column, name));
            }
        }
        for (file, line, column, name) in renamed.into_iter().rev() {
            copy.edit(&file, |editor| editor.rename(line, column, &name))?;
        }
        Ok(copy)
    }

    /// Shared files keep their places beside each other. Those of a folder called `shared` come up a level.
    fn place_for(&self, path: &Path, origin: &Origin) -> PathBuf {
        if let Ok(within) = path.strip_prefix(&origin.folder) {
            return self.folder.join(within);
        }
        let within = path.strip_prefix(&origin.root).unwrap_or(path);
        let places = [within.strip_prefix(SHARED).unwrap_or(within).to_owned(), Path::new("others").join(within)];
        let [usual, other] = places.map(|place| self.shared.join(place));
        let is_taken = self.read.iter().any(|(source, place)| *place == usual && source != path)
            || usual.strip_prefix(&self.folder).is_ok_and(|own| origin.folder.join(own).exists());
        if is_taken { other } else { usual }
    }

    /// Takes in a file that the old filing read, or the manual in a folder, and gives its new place.
    fn add(&mut self, path: &Path, origin: &Origin) -> PathBuf {
        if path.is_dir() {
            let manual = self.add(&path.join(crate::manual::edition::MANUAL_FILE), origin);
            return manual.parent().unwrap_or(&manual).to_owned();
        }
        let place = self.read.get(path).cloned().unwrap_or_else(|| self.place_for(path, origin));
        self.read.insert(path.to_owned(), place.clone());
        self.files.entry(place.clone()).or_insert_with(|| Content::Original(path.to_owned()));
        place
    }

    /// Takes in the results of a linked filing that the new one could not reach.
    fn add_results(&mut self, folder: &Path, origin: &Origin) -> Result<PathBuf> {
        let place = self.shared.join("results").join(folder.file_name().unwrap_or_default());
        if folder.join(MAIN_FILE).exists() {
            self.add_package(&Filing::load_with(folder, &Options::default().root(&origin.root))?, &place)?;
            return Ok(place);
        }
        let mut files = Vec::new();
        gather(folder, true, &mut files)?;
        for file in files.into_iter().filter(|file| real(file).is_ok_and(|real| real.starts_with(&origin.root))) {
            let own = place.join(file.strip_prefix(folder).unwrap_or(&file));
            self.files.insert(own, Content::Original(file));
        }
        Ok(place)
    }

    fn add_package(&mut self, filing: &Filing, place: &Path) -> Result<()> {
        let package = filing.render(&[Format::Csv])?;
        let files =
            package.names().filter_map(|name| Some((place.join(name), Content::Bytes(package.file(name)?.into()))));
        self.files.extend(files);
        Ok(())
    }

    /// One of its files as YAML.
    pub fn editor(&mut self, path: &Path) -> Result<&mut Editor, Diagnostic> {
        let content = self.files.get_mut(path);
        let content = content.ok_or_else(|| Diagnostic::io("read", path, &"it is not among the filing's files"))?;
        if let Content::Original(original) = content {
            *content = Content::Yaml(Editor::new(read_text(original)?));
        }
        match content {
            Content::Yaml(editor) => Ok(editor),
            _ => Err(Diagnostic::io("read", path, &"it is not YAML")),
        }
    }

    pub fn edit(&mut self, path: &Path, change: impl FnOnce(&mut Editor) -> Option<()>) -> Result<(), Diagnostic> {
        let editor = self.editor(path)?;
        change(editor).and_then(|()| editor.node()).map(drop).ok_or_else(|| {
            let original = self.read.iter().find(|(_, place)| *place == path).map_or(path, |(original, _)| original);
            Diagnostic::error("the copy of this file cannot be changed without losing something")
                .at(&Place::file(original))
                .hint("write its keys plainly, as `key: value`")
        })
    }

    /// Writes every file that is not there yet, and gives those that were.
    pub fn write(&self) -> Result<Vec<PathBuf>, Diagnostic> {
        let mut kept = Vec::new();
        for (path, content) in &self.files {
            if path.symlink_metadata().is_ok() {
                kept.push(path.clone());
                continue;
            }
            let write = || {
                fs::create_dir_all(path.parent().unwrap_or(path))?;
                let mut file = fs::File::create_new(path)?;
                match content {
                    Content::Original(original) => std::io::copy(&mut fs::File::open(original)?, &mut file),
                    Content::Yaml(editor) => std::io::copy(&mut editor.text().as_bytes(), &mut file),
                    Content::Bytes(bytes) => std::io::copy(&mut &bytes[..], &mut file),
                }
            };
            write().map_err(|cause| Diagnostic::io("write", path, &cause))?;
        }
        Ok(kept)
    }
}
