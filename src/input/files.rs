//! The files that a filing may read: finding them, decoding them, and merging its includes.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, UNIX_EPOCH};

use super::names::Key;
use super::node::{Content, Entry, Node, repeated};
use super::yaml;
use crate::diagnostic::{Diagnostic, Error, Place, Result, suggest};

const MOST_BYTES: u64 = 32 << 20;
const MOST_INCLUDES: usize = 200;
/// The lists whose items an including file can change one by one, each under its `name`.
const LISTS_BY_NAME: [&str; 2] = ["steps", "policy_steps"];

/// A filing's folder, and the wider folder that its references must stay inside.
#[derive(Clone, Debug)]
pub struct Files {
    folder: PathBuf,
    root: PathBuf,
    trail: Trail,
    references: Arc<Mutex<Vec<FileReference>>>,
}

/// The name of a file or a folder in a filing's own inputs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileReference {
    pub written_at: Place,
    pub path: PathBuf,
}

/// The files that a filing has asked for, whether or not they were there, each as it was when first asked for.
#[derive(Clone, Debug, Default)]
pub struct Trail(Arc<Mutex<BTreeMap<PathBuf, Option<Stamp>>>>);

/// What changes when a file does.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Stamp {
    /// From the start of 1970.
    modified: Option<Duration>,
    length: u64,
}

impl Stamp {
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        let modified = metadata.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
        Some(Self { modified, length: metadata.len() })
    }
}

impl Trail {
    /// One that goes on from files which have been read already.
    pub fn of(stamps: BTreeMap<PathBuf, Option<Stamp>>) -> Self {
        Self(Arc::new(Mutex::new(stamps)))
    }

    pub fn stamps(&self) -> BTreeMap<PathBuf, Option<Stamp>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

/// How a map takes a key that it already has.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Clash {
    Refuse,
    Replace,
}

impl Files {
    /// The root is the folder's parent unless the user names another.
    pub fn new(folder: &Path, root: Option<&Path>) -> Result<Self, Diagnostic> {
        let real = |path: &Path| path.canonicalize().map_err(|cause| Diagnostic::io("open", path, &cause));
        let root = match root {
            Some(root) => real(root)?,
            None => real(&folder.join(".."))?,
        };
        Ok(Self { folder: folder.to_owned(), root, trail: Trail::default(), references: Arc::default() })
    }

    pub fn leaving(self, trail: &Trail) -> Self {
        Self { trail: trail.clone(), ..self }
    }

    /// The files that have been asked for.
    pub fn trail(&self) -> &Trail {
        &self.trail
    }

    /// Notes a path whose coming or changing would change the filing.
    pub fn watch(&self, path: &Path) {
        let mut stamps = self.trail.0.lock().unwrap_or_else(PoisonError::into_inner);
        stamps.entry(path.to_owned()).or_insert_with(|| Stamp::of(path));
    }

    /// For another filing, which may read no more than this one.
    pub fn in_folder(&self, folder: &Path) -> Self {
        Self { folder: folder.to_owned(), references: Arc::default(), ..self.clone() }
    }

    /// For files that the user names on the command line, which may be anywhere.
    pub fn unconfined() -> Self {
        Self { folder: PathBuf::new(), root: PathBuf::new(), trail: Trail::default(), references: Arc::default() }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The file that `name` refers to, seen from the file where it is written.
    pub fn resolve(&self, name: &str, written_at: &Place) -> Result<PathBuf, Diagnostic> {
        let base = match written_at {
            Place::Text { file, .. } => Path::new(&**file).parent().unwrap_or(&self.folder),
            _ => &self.folder,
        };
        let path = base.join(name.replace('\\', "/"));
        self.admit(&path).map_err(|error| error.at(written_at))?;
        let reference = FileReference { written_at: written_at.clone(), path: path.clone() };
        self.references.lock().unwrap_or_else(PoisonError::into_inner).push(reference);
        Ok(path)
    }

    /// Each name that has been resolved, as often as it was.
    pub fn references(&self) -> Vec<FileReference> {
        self.references.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Refuses a path that is missing, or that leads outside the root by `..` or by a link.
    pub fn admit(&self, path: &Path) -> Result<(), Diagnostic> {
        self.watch(path);
        let real = path.canonicalize().map_err(|cause| {
            Diagnostic::io("open", path, &cause).hint("a path starts from the folder of the file that names it")
        })?;
        if real.starts_with(&self.root) {
            return Ok(());
        }
        Err(Diagnostic::error(format!("{} is outside the folders that this filing may read", path.display()))
            .hint("move it under the filing folder's parent, or allow a wider folder with `--root`"))
    }

    /// A YAML file, laid over the files that its `include` key lists.
    pub fn load(&self, path: &Path) -> Result<Node> {
        self.admit(path)?;
        self.load_within(path, &mut Vec::new(), &mut 0)
    }

    fn load_within(&self, path: &Path, chain: &mut Vec<PathBuf>, loaded: &mut usize) -> Result<Node> {
        let name: Arc<str> = path.display().to_string().into();
        let own = yaml::parse(&read_text(path)?, &name)?;
        if !matches!(own.content, Content::Map(_)) {
            return Err(own.is_not("keys and values").hint("write `key: value` on each line").into());
        }
        chain.push(path.to_owned());
        let merged = self.laid_over(own, chain, loaded);
        chain.pop();
        merged
    }

    /// A block of keys, laid over the files that its own `include` key lists.
    pub fn with_includes(&self, block: Node) -> Result<Node> {
        self.laid_over(block, &mut Vec::new(), &mut 0)
    }

    fn laid_over(&self, mut own: Node, chain: &mut Vec<PathBuf>, loaded: &mut usize) -> Result<Node> {
        let includes = match own.remove("include") {
            None => return Ok(own),
            Some(Node { content: Content::List(names), .. }) => names,
            Some(name) => vec![name],
        };
        let mut merged = Node { content: Content::Map(Vec::new()), place: own.place.clone() };
        let mut problems: Vec<Diagnostic> = Vec::new();
        for include in &includes {
            match self.include(include, chain, loaded) {
                Ok(included) => merge(&mut merged, included, Clash::Refuse, &mut problems),
                Err(error) => problems.extend_from_slice(error.diagnostics()),
            }
        }
        merge(&mut merged, own, Clash::Replace, &mut problems);
        if problems.is_empty() { Ok(merged) } else { Err(Error::many(problems)) }
    }

    fn include(&self, name: &Node, chain: &mut Vec<PathBuf>, loaded: &mut usize) -> Result<Node> {
        let path = self.resolve(name.text().ok_or_else(|| name.is_not("a file name"))?, &name.place)?;
        refuse_circle(chain, &path, "files").map_err(|error| error.at(&name.place))?;
        *loaded += 1;
        if *loaded > MOST_INCLUDES {
            return Err(Diagnostic::error(format!("the filing goes past the limit of {MOST_INCLUDES} included files"))
                .at(&name.place)
                .into());
        }
        self.load_within(&path, chain, loaded)
    }
}

/// Refuses to open `next` from a chain of `things` that it is already in.
pub fn refuse_circle(chain: &[PathBuf], next: &Path, things: &str) -> Result<(), Diagnostic> {
    let real = next.canonicalize().ok();
    let Some(start) = chain.iter().position(|path| path.canonicalize().ok() == real) else { return Ok(()) };
    let circle: Vec<String> =
        chain[start..].iter().chain([&chain[start]]).map(|path| path.display().to_string()).collect();
    Err(Diagnostic::error(format!("these {things} refer to each other in a circle: {}", circle.join(" -> ")))
        .hint("remove one of the references"))
}

fn merge(into: &mut Node, from: Node, clash: Clash, problems: &mut Vec<Diagnostic>) {
    let (Content::Map(entries), Content::Map(additions)) = (&mut into.content, from.content) else { return };
    for addition in additions {
        let is_map = |entry: &Entry| matches!(entry.value.content, Content::Map(_));
        match entries.iter_mut().find(|entry| entry.key == addition.key) {
            None => entries.push(addition),
            Some(entry) if is_map(entry) && is_map(&addition) => {
                merge(&mut entry.value, addition.value, clash, problems)
            }
            Some(entry) if is_map(&addition) && LISTS_BY_NAME.contains(&entry.key.as_str()) => {
                for change in addition.value.entries() {
                    problems.extend(change_by_name(&mut entry.value, change.clone()).err());
                }
            }
            Some(entry) if clash == Clash::Replace => {
                *entry = Entry { is_withdrawn: addition.value.is_empty(), ..addition }
            }
            Some(entry) => problems.push(repeated(&entry.key, &entry.place, &addition.place)),
        }
    }
}

/// Changes, withdraws, moves or adds the item of a list that has some name. `after` names the item that it follows.
fn change_by_name(list: &mut Node, mut change: Entry) -> Result<(), Diagnostic> {
    let Content::List(items) = &mut list.content else { return Err(list.is_not("a list of steps")) };
    let name_of = |item: &Node| item.get("name").and_then(Node::text).unwrap_or_default().to_owned();
    let find = |items: &[Node], name: &str, place: &Place| {
        let named: Vec<usize> = (0..items.len()).filter(|at| Key::of(name).is(&name_of(&items[*at]))).collect();
        let names: Vec<String> = items.iter().map(name_of).collect();
        match named[..] {
            [only] => Ok(only),
            [] => Err(Diagnostic::error(format!("the included manual has no step \"{name}\""))
                .at(place)
                .hint(format!("give a new step `after`: {}", suggest(name, names.iter().map(String::as_str))))),
            _ => Err(Diagnostic::error(format!("several steps are called \"{name}\""))
                .at(place)
                .hint("list them all anew")),
        }
    };
    let after = change.value.remove("after");
    let is_new = after.is_some() && !items.iter().any(|item| Key::of(&change.key).is(&name_of(item)));
    let mut position = if is_new { items.len() } else { find(items, &change.key, &change.place)? };
    let named = || Node::scalar(&change.key, change.place.clone()).under("name");
    let mut item = if is_new { named() } else { items.remove(position) };
    match &change.value.content {
        Content::Empty => return Ok(()),
        Content::Map(_) => merge(&mut item, change.value, Clash::Replace, &mut Vec::new()),
        _ => return Err(change.value.is_not("a step's keys, or nothing to withdraw it")),
    }
    if let Some(after) = after {
        position = find(items, after.text().unwrap_or_default(), &after.place)? + 1;
    }
    items.insert(position, item);
    Ok(())
}

/// A file's bytes, within the size limit.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let failed = |cause: std::io::Error| Diagnostic::io("read", path, &cause);
    let metadata = path.metadata().map_err(failed)?;
    if !metadata.is_file() {
        return Err(Diagnostic::io("read", path, &"it is not a file"));
    }
    if metadata.len() > MOST_BYTES {
        return Err(Diagnostic::error(format!("the file goes past the limit of {} MB", MOST_BYTES >> 20))
            .at(&Place::file(path)));
    }
    std::fs::read(path).map_err(failed)
}

/// UTF-16 that has no byte-order mark, known by the zero beside its first letter.
pub(super) fn wide_encoding(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    match bytes {
        [1..=255, 0, ..] => Some(encoding_rs::UTF_16LE),
        [0, 1..=255, ..] => Some(encoding_rs::UTF_16BE),
        _ => None,
    }
}

/// A text file in UTF-8, UTF-16 or Windows-1252, with its line endings made plain.
pub fn read_text(path: &Path) -> Result<String, Diagnostic> {
    let bytes: Vec<u8> = read_bytes(path)?;
    let encoding = match wide_encoding(&bytes) {
        Some(encoding) => encoding,
        _ if std::str::from_utf8(&bytes).is_ok() => encoding_rs::UTF_8,
        _ => encoding_rs::WINDOWS_1252,
    };
    // A byte-order mark overrides the guess.
    let (text, _, damaged) = encoding.decode(&bytes);
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    if damaged || text.contains('\0') {
        return Err(Diagnostic::error("this is not a text file").at(&Place::file(path)).hint("save it as UTF-8 text"));
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The version of the input format that this program reads.
const FORMAT: &str = "1";

impl Node {
    /// Takes out the key `format`, and refuses a file of another.
    pub fn take_format(&mut self) -> Result<(), Diagnostic> {
        match self.remove("format") {
            Some(format) if format.text() == Some(FORMAT) => Ok(()),
            Some(format) => {
                Err(format.is_not(&format!("format {FORMAT}")).hint("a later format needs a later release of ratefile"))
            }
            None => Err(Diagnostic::error("`format` is missing")
                .at(&self.place)
                .hint(format!("start the file with `format: {FORMAT}`"))),
        }
    }
}
