//! What becomes of each file in a package's folder when the package is built again. No work of a user's is lost.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Package;
use super::manifest::{self, Digest, Manifest};
use crate::diagnostic::{Diagnostic, Place};

/// Where files go that have no digest, and so may or may not have been edited.
const EARLIER: &str = "earlier";
/// A file that is newer than its manifest by more than this was saved after the build.
const CLOCK_STEP: Duration = Duration::from_secs(2);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fate {
    /// It is the user's, or is still true, or is just what the build would write.
    Stays,
    /// It is as a build wrote it, and is replaced or out of date.
    Goes,
    /// It has been edited, and moves to this path.
    Edited(PathBuf),
    /// Nothing shows whether it has been edited, and it moves to this path.
    Unproven(PathBuf),
}

pub struct Plan {
    /// Each file and empty folder that is there now, by its path within the package.
    pub fates: BTreeMap<PathBuf, Fate>,
    pub manifest: Manifest,
}

/// Every file and empty folder under `root`, relative to it.
pub fn entries(root: &Path, within: &Path) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    if !root.exists() {
        return Ok(found);
    }
    for entry in root.join(within).read_dir()? {
        let entry = entry?;
        let path = within.join(entry.file_name());
        let inside = if entry.file_type()?.is_dir() { entries(root, &path)? } else { Vec::new() };
        found.extend(if inside.is_empty() { vec![path] } else { inside });
    }
    Ok(found)
}

pub fn name_of(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// The digest of a file. A link or a folder has none, because no build writes one.
pub fn digest_at(folder: &Path, path: &Path) -> io::Result<Option<Digest>> {
    let file = folder.join(path);
    Ok(if file.symlink_metadata()?.is_file() { Some(Digest::of(&name_of(path), &fs::read(file)?)) } else { None })
}

/// The names in use, which a file system may match without regard to case.
struct Taken(HashSet<String>);

impl Taken {
    /// The first path that is free, of those that `named` gives for the endings "", "-2", "-3" and so on.
    fn claim(&mut self, named: impl Fn(&str) -> PathBuf) -> PathBuf {
        let endings = std::iter::once(String::new()).chain((2_u64..).map(|number| format!("-{number}")));
        endings
            .map(|ending| named(&ending))
            .find(|path| self.0.insert(name_of(path).to_lowercase()))
            .unwrap_or_default()
    }
}

fn was_saved_after_the_build(folder: &Path, path: &Path) -> bool {
    let saved = |path: &Path| folder.join(path).metadata().and_then(|metadata| metadata.modified()).ok();
    saved(path).zip(saved(Path::new(manifest::NAME))).is_some_and(|(own, built)| own > built + CLOCK_STEP)
}

impl Plan {
    /// `folder` is as the user named it, and need not exist.
    pub fn new(folder: &Path, package: &Package) -> Result<Self, Diagnostic> {
        let old = Manifest::read(folder);
        let existing = entries(folder, Path::new("")).map_err(|cause| Diagnostic::io("write", folder, &cause))?;
        let files = package.files.iter().map(|(name, bytes)| (name.clone(), Some(Digest::of(name, bytes))));
        let mut new = Manifest { fingerprint: package.fingerprint.clone(), files: files.collect() };
        let mut taken =
            Taken(existing.iter().flat_map(|path| path.ancestors()).map(|path| name_of(path).to_lowercase()).collect());
        let earlier = taken.claim(|ending| format!("{EARLIER}{ending}").into());
        let (mut fates, mut in_the_way) = (BTreeMap::new(), Vec::new());
        for path in existing.into_iter().filter(|path| path != Path::new(manifest::NAME)) {
            let name = name_of(&path);
            let (listed, coming) = (old.files.get(&name), new.files.get(&name).cloned());
            // A file in a format that was not asked for stays only while it agrees with the rest.
            if coming.is_none() && (listed.is_none() || old.fingerprint == new.fingerprint) {
                new.files.extend(listed.map(|digest| (name, digest.clone())));
                fates.insert(path, Fate::Stays);
                continue;
            }
            let own = digest_at(folder, &path).map_err(|cause| super::folder::held(&folder.join(&path), &cause))?;
            let fate = match listed {
                _ if own.is_some() && coming.as_ref() == Some(&own) => {
                    let is_same = fs::read(folder.join(&path)).ok().as_deref() == package.file(&name);
                    if is_same { Fate::Stays } else { Fate::Goes }
                }
                None => {
                    in_the_way.push(Place::file(&folder.join(&path)));
                    continue;
                }
                Some(digest) if own.is_some() && *digest == own => Fate::Goes,
                Some(None) if !was_saved_after_the_build(folder, &path) => Fate::Unproven(earlier.join(&path)),
                Some(_) => Fate::Edited(taken.claim(|ending| {
                    let ending = format!("edited{ending}.{}", path.extension().unwrap_or_default().display());
                    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
                    path.with_file_name(crate::portable::file_name(&stem, &ending))
                })),
            };
            fates.insert(path, fate);
        }
        if !in_the_way.is_empty() {
            let error = Diagnostic::error("the package would overwrite a file that no build wrote");
            return Err(in_the_way
                .iter()
                .fold(error.hint("move the file, or build elsewhere with `-o`"), Diagnostic::at));
        }
        Ok(Self { fates, manifest: new })
    }

    /// Whether a file of the new package is there already.
    pub fn has(&self, name: &str) -> bool {
        self.fates.get(Path::new(name)) == Some(&Fate::Stays)
    }

    /// What the user must be told, once the plan has been carried out.
    pub fn warnings(&self, folder: &Path) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let mut unproven = Vec::new();
        for (path, fate) in &self.fates {
            match fate {
                Fate::Edited(aside) => warnings.push(
                    Diagnostic::warning(format!(
                        "{} had been edited, and is kept as {}",
                        name_of(path),
                        name_of(aside)
                    ))
                    .at(&Place::file(&folder.join(aside)))
                    .hint("a build never reads it: put what you want to file into the inputs"),
                ),
                Fate::Unproven(aside) => unproven.push((name_of(path), aside)),
                Fate::Stays | Fate::Goes => {}
            }
        }
        if let Some(earlier) = unproven.first().and_then(|(_, aside)| aside.iter().next()) {
            let names: Vec<&str> =
                unproven.iter().map(|(name, _)| name.as_str()).filter(|name| !name.contains('/')).collect();
            let others = match unproven.len() - names.len() {
                0 => String::new(),
                count => format!("{}{count} in its folders", if names.is_empty() { "" } else { " and " }),
            };
            let message = format!(
                "files of an earlier release may have been edited, and are set aside in {}/: {}{others}",
                earlier.display(),
                names.join(", ")
            );
            warnings.push(
                Diagnostic::warning(message)
                    .at(&Place::file(&folder.join(earlier)))
                    .hint("delete that folder if you edited none"),
            );
        }
        warnings
    }
}
