//! The list, kept in a package's folder, of the files that a build wrote there, with a digest of each.

use std::collections::BTreeMap;
use std::path::{Component, Path};

use sha2::{Digest as _, Sha256};

use crate::filing::Filing;

pub const NAME: &str = ".ratefile";
const HEADING: &str = "# The files here that ratefile wrote, and may replace unless they have been edited.";
const FINGERPRINT: &str = "# Fingerprint: ";
/// Digests stand in comments, so that the other lines are still a list of names.
const DIGEST: &str = "# Digest: ";
/// The endings of files whose line endings a checkout may change.
const TEXT: [&str; 7] = [".md", ".csv", ".svg", ".txt", ".html", ".json", ".yaml"];

/// What shows whether a file is as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Digest(String);

impl Digest {
    pub fn of(name: &str, bytes: &[u8]) -> Self {
        let mut hasher = Sha256::new();
        let mut start = 0;
        if TEXT.iter().any(|ending| name.ends_with(ending)) {
            for end in memchr::memmem::find_iter(bytes, b"\r\n") {
                hasher.update(&bytes[start..end]);
                start = end + 1;
            }
        }
        hasher.update(&bytes[start..]);
        Self(hasher.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect())
    }
}

#[derive(Debug, Default)]
pub struct Manifest {
    pub fingerprint: String,
    /// Release 0.1.0 kept no digests.
    pub files: BTreeMap<String, Option<Digest>>,
}

/// The files of a built package that are no longer as they were written.
pub fn edited_files(folder: &Path) -> Vec<String> {
    let is_within = |name: &str| Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
    let is_edited = |(name, digest): &(String, Option<Digest>)| {
        let path = folder.join(name);
        let bytes = (is_within(name) && path.is_file()).then(|| std::fs::read(path).ok()).flatten();
        digest.as_ref().zip(bytes).is_some_and(|(digest, bytes)| *digest != Digest::of(name, &bytes))
    };
    Manifest::read(folder).files.into_iter().filter(is_edited).map(|(name, _)| name).collect()
}

impl Manifest {
    /// The folder's manifest, or an empty one.
    pub fn read(folder: &Path) -> Self {
        let text = std::fs::read_to_string(folder.join(NAME)).unwrap_or_default();
        let fingerprint = text.lines().find_map(|line| line.strip_prefix(FINGERPRINT)).unwrap_or_default();
        let names = text.lines().filter(|line| !line.starts_with('#'));
        let mut files: BTreeMap<_, _> = names.map(|name| (name.to_owned(), None)).collect();
        for (digest, name) in text.lines().filter_map(|line| line.strip_prefix(DIGEST)?.split_once(' ')) {
            files.entry(name.to_owned()).and_modify(|known| *known = Some(Digest(digest.to_owned())));
        }
        Self { fingerprint: fingerprint.to_owned(), files }
    }

    pub fn text(&self) -> String {
        let names = self.files.keys().map(|name| format!("{name}\n"));
        let digests =
            self.files.iter().filter_map(|(name, digest)| Some(format!("{DIGEST}{} {name}\n", digest.as_ref()?.0)));
        format!("{HEADING}\n{FINGERPRINT}{}\n{}", self.fingerprint, names.chain(digests).collect::<String>())
    }
}

/// Changes with the text, the inputs or the look of a filing, so that a build of some formats can
/// tell whether the others are out of date.
pub fn fingerprint(filing: &Filing, markdown: &str) -> String {
    let steps = filing.record.ids().map(|id| filing.record.step(id));
    let inputs: Vec<u64> = steps.filter(|step| step.source().is_some()).map(|step| step.value().to_bits()).collect();
    let imprint = &filing.document.imprint;
    let look = (filing.templates.page_style(), serde_json::json!(imprint).to_string(), &imprint.logo, &imprint.fonts);
    let usual = typst::utils::hash128(&(markdown, inputs, look));
    format!("{:032x}", imprint.word_styles.as_ref().map_or(usual, |own| typst::utils::hash128(&(usual, own))))
}
