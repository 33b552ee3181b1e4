//! A scratch copy of the examples, and the command run in it.

use std::collections::BTreeMap;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

use ratefile::{Filing, Format, Options};

pub const IDAHO: &str = "inputs/idaho-increased-limits";

/// A page style that takes all the memory there is.
pub const GREEDY_STYLE: &str = "#let text = \"a\" * 100000\n#range(1000000).map(i => text + str(i)).len()";

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The name of every example there is.
pub fn examples() -> Vec<String> {
    let folders = fs::read_dir(repository().join("inputs")).unwrap().map(|entry| entry.unwrap().path());
    let mut names: Vec<_> = folders
        .filter(|folder| folder.join("filing.yaml").exists())
        .map(|folder| folder.file_name().unwrap().to_str().unwrap().to_owned())
        .collect();
    names.sort();
    assert!(!names.is_empty());
    names
}

/// An example, with some inputs changed.
pub fn load(folder: &str, settings: &[&str]) -> Filing {
    let options = settings.iter().copied().fold(Options::default(), Options::set);
    Filing::load_with(repository().join(folder), &options).unwrap_or_else(|error| panic!("{error}"))
}

pub fn rendered(filing: &Filing, format: Format, name: &str) -> Vec<u8> {
    filing
        .render(&[format])
        .unwrap_or_else(|error| panic!("{error}"))
        .file(name)
        .unwrap_or_else(|| panic!("no {name}"))
        .to_vec()
}

/// All of a filing's warnings, as the command prints them.
pub fn warnings(filing: &Filing) -> String {
    filing.warnings().iter().map(|warning| format!("{warning}\n")).collect()
}

pub fn markdown(filing: &Filing) -> String {
    String::from_utf8(rendered(filing, Format::Markdown, "filing.md")).unwrap()
}

/// Each printed figure as it is shown, by id.
pub fn figures(filing: &Filing) -> BTreeMap<String, String> {
    let bytes = rendered(filing, Format::Csv, "figures.csv");
    csv::Reader::from_reader(&bytes[..])
        .records()
        .map(Result::unwrap)
        .map(|row| (row[0].to_owned(), row[2].to_owned()))
        .collect()
}

/// The ids of the figures that print differently.
pub fn moved(before: &Filing, after: &Filing) -> Vec<String> {
    let after = figures(after);
    figures(before).into_iter().filter(|(id, shown)| after.get(id) != Some(shown)).map(|(id, _)| id).collect()
}

#[track_caller]
pub fn assert_near(filing: &Filing, id: &str, expected: f64, within: f64) {
    let found = filing.figure(id).unwrap_or_else(|| panic!("no figure {id}"));
    assert!((found - expected).abs() <= within, "{id} is {found}, not {expected}");
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in:\n{}", text.chars().take(6000).collect::<String>());
    }
}

/// Every file under a folder, by its path within it.
pub fn tree(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = BTreeMap::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = PathBuf::from(path.file_name().unwrap());
        if path.is_dir() {
            files.extend(tree(&path).into_iter().map(|(inner, bytes)| (name.join(inner), bytes)));
        } else {
            files.insert(name, fs::read(path).unwrap());
        }
    }
    files
}

/// The text of each file in a ZIP archive.
pub fn unzip(bytes: &[u8]) -> BTreeMap<String, String> {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
    let names: Vec<String> = (0..archive.len())
        .map(|position| archive.by_index(position).unwrap().enclosed_name().unwrap().to_str().unwrap().to_owned())
        .collect();
    let mut read = |name: String| {
        let mut bytes = Vec::new();
        archive.by_name(&name).unwrap().read_to_end(&mut bytes).unwrap();
        (name, String::from_utf8_lossy(&bytes).into_owned())
    };
    names.into_iter().map(&mut read).collect()
}

pub fn zip(files: &BTreeMap<String, String>) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}\n{}", self.out, self.err);
        self
    }

    /// Asserts that the input was refused with a message that has all these parts.
    #[track_caller]
    pub fn refused(self, parts: &[&str]) {
        assert_has(&self.exits(2).err, parts);
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}\n{}", self.out, self.err))
    }
}

/// A copy of the examples with every package built, made once for the tests that only read it.
pub fn built() -> &'static Scratch {
    static BUILT: std::sync::OnceLock<Scratch> = std::sync::OnceLock::new();
    BUILT.get_or_init(|| {
        // A static is never dropped, so its folder goes where the next run clears it.
        let parent = Path::new(env!("CARGO_TARGET_TMPDIR")).join("built");
        fs::remove_dir_all(&parent).ok();
        fs::create_dir_all(&parent).unwrap();
        let scratch = Scratch(tempfile::tempdir_in(parent).unwrap()).with_inputs();
        scratch.run(&["build", "inputs"]).exits(0);
        scratch
    })
}

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn empty() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder with a copy of `inputs`.
    pub fn new() -> Self {
        Self::empty().with_inputs()
    }

    fn with_inputs(self) -> Self {
        for (path, bytes) in tree(&repository().join("inputs")) {
            self.write(Path::new("inputs").join(path), bytes);
        }
        self
    }

    pub fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(&path).parent().unwrap()).unwrap();
        fs::write(self.path(path), bytes).unwrap();
        self
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap_or_else(|_| panic!("no {path}"))
    }

    /// Replaces the first `from` in a file, and gives the place as a message would.
    #[track_caller]
    pub fn edit(&self, path: &str, from: &str, to: &str) -> String {
        let text = self.read(path);
        let start = text.find(from).unwrap_or_else(|| panic!("`{from}` is not in {path}"));
        self.write(path, text.replacen(from, to, 1));
        format!("{}:{}:", path.rsplit('/').next().unwrap(), text[..start].matches('\n').count() + 1)
    }

    pub fn load(&self, folder: &str) -> Filing {
        Filing::load(self.path(folder)).unwrap_or_else(|error| panic!("{error}"))
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ratefile"));
        command.args(arguments).current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code().unwrap_or(-1), out: text(output.stdout), err: text(output.stderr) }
    }

    pub fn build(&self, folder: &str) -> Run {
        self.run(&["build", folder, "--format", "md,csv"])
    }
}
