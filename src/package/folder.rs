//! Putting a package in its folder, wholly or not at all.
//!
//! The new package is assembled beside the folder, with a link to each file that must stay, and
//! then the two change places.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::Package;
use super::manifest::{self, Manifest};
use crate::diagnostic::{Diagnostic, Place};

pub fn replace(folder: &Path, package: &Package) -> Result<(), Diagnostic> {
    let failed = |cause: io::Error| Diagnostic::io("write", folder, &cause);
    let target: PathBuf = folder.canonicalize().or_else(|_| std::path::absolute(folder)).map_err(failed)?;
    let (Some(parent), Some(name)) = (target.parent(), target.file_name()) else {
        return Err(Diagnostic::io("write", folder, &"a package needs a folder of its own"));
    };
    fs::create_dir_all(parent).map_err(failed)?;
    let _lock: File = lock(parent).map_err(failed)?;
    let beside = |role: &str| parent.join(format!(".{}.ratefile-{role}", name.to_string_lossy()));
    let (staging, previous): (PathBuf, PathBuf) = (beside("new"), beside("old"));
    recover(&target, &staging, &previous).map_err(failed)?;
    let old: Manifest = Manifest::read(&target);
    let existing: Vec<PathBuf> = entries(&target, Path::new("")).map_err(failed)?;
    refuse_foreign(folder, &existing, &old, package)?;
    let written: io::Result<()> =
        assemble(&staging, &target, &existing, &old, package).and_then(|()| exchange(&staging, &target, &previous));
    // What is left is a failed attempt or the old package. The next build clears it if this cannot.
    recover(&target, &staging, &previous).ok();
    written.map_err(failed)
}

/// Makes builds into one folder take turns.
fn lock(parent: &Path) -> io::Result<File> {
    let file: File = if cfg!(unix) { File::open(parent)? } else { File::create(parent.join(".ratefile-lock"))? };
    // Some network file systems have no locks, and a build there should still work.
    file.lock().ok();
    Ok(file)
}

/// Clears up after a build that was cut short.
fn recover(target: &Path, staging: &Path, previous: &Path) -> io::Result<()> {
    if previous.exists() && !target.exists() {
        fs::rename(previous, target)?;
    }
    [staging, previous].into_iter().filter(|leftover| leftover.exists()).try_for_each(fs::remove_dir_all)
}

/// Every file and empty folder under `root`, relative to it.
fn entries(root: &Path, within: &Path) -> io::Result<Vec<PathBuf>> {
    let mut found: Vec<PathBuf> = Vec::new();
    if !root.exists() {
        return Ok(found);
    }
    for entry in root.join(within).read_dir()? {
        let entry: fs::DirEntry = entry?;
        let path: PathBuf = within.join(entry.file_name());
        let inside: Vec<PathBuf> = if entry.file_type()?.is_dir() { entries(root, &path)? } else { Vec::new() };
        found.extend(if inside.is_empty() { vec![path] } else { inside });
    }
    Ok(found)
}

fn name_of(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

fn refuse_foreign(folder: &Path, existing: &[PathBuf], old: &Manifest, package: &Package) -> Result<(), Diagnostic> {
    let is_in_the_way = |path: &&PathBuf| {
        let name: String = name_of(path);
        !old.names.contains(&name)
            && package.file(&name).is_some_and(|bytes| fs::read(folder.join(path)).ok().as_deref() != Some(bytes))
    };
    let error: Diagnostic = Diagnostic::error("the package would overwrite a file that no build wrote")
        .hint("move the file, or build elsewhere with `-o`");
    let places: Vec<Place> =
        existing.iter().filter(is_in_the_way).map(|path| Place::file(&folder.join(path))).collect();
    if places.is_empty() { Ok(()) } else { Err(places.iter().fold(error, Diagnostic::at)) }
}

fn assemble(staging: &Path, target: &Path, existing: &[PathBuf], old: &Manifest, package: &Package) -> io::Result<()> {
    let prepare =
        |path: &Path| fs::create_dir_all(staging.join(path).parent().unwrap_or(staging)).map(|()| staging.join(path));
    let write = |name: &str, bytes: &[u8]| File::create_new(prepare(Path::new(name))?)?.write_all(bytes);
    let mut new: Manifest =
        Manifest { fingerprint: package.fingerprint.clone(), names: package.files.keys().cloned().collect() };
    package.files.iter().try_for_each(|(name, bytes)| write(name, bytes))?;
    for path in existing {
        let (name, source): (String, PathBuf) = (name_of(path), target.join(path));
        let is_ours: bool = old.names.contains(&name);
        // A file in a format that was not asked for stays only while it agrees with the rest.
        if name == manifest::NAME
            || package.files.contains_key(&name)
            || (is_ours && old.fingerprint != package.fingerprint)
        {
            continue;
        }
        if source.symlink_metadata()?.is_dir() {
            fs::create_dir_all(staging.join(path))?;
        } else {
            fs::hard_link(&source, prepare(path)?).or_else(|_| {
                fs::copy(&source, File::create_new(staging.join(path)).map(|_| staging.join(path))?).map(drop)
            })?;
        }
        new.names.extend(is_ours.then_some(name));
    }
    write(manifest::NAME, new.text().as_bytes())?;
    target.metadata().map_or(Ok(()), |metadata| fs::set_permissions(staging, metadata.permissions()))
}

fn exchange(staging: &Path, target: &Path, previous: &Path) -> io::Result<()> {
    if target.exists() {
        #[cfg(any(target_os = "linux", target_os = "macos"))]
        if rustix::fs::renameat_with(
            rustix::fs::CWD,
            staging,
            rustix::fs::CWD,
            target,
            rustix::fs::RenameFlags::EXCHANGE,
        )
        .is_ok()
        {
            return Ok(());
        }
        fs::rename(target, previous)?;
    }
    fs::rename(staging, target)
}
