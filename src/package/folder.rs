//! Putting a package in its folder, wholly or not at all.
//!
//! The new package is assembled beside the folder. Where the system can, the two then change places in one step.
//! Windows cannot, nor can it rename a folder in which a file is open. There the files are moved one at a time, and
//! moved back if one of them will not go.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::Package;
use super::manifest::{self, Manifest};
use super::plan::{Fate, Plan, digest_at, entries, name_of};
use crate::diagnostic::{Diagnostic, Place};

/// What a file system can do that not all of them can.
pub trait System {
    /// Makes two folders change places in one step, or else is `None`.
    fn exchange(&self) -> Option<fn(&Path, &Path) -> io::Result<()>>;

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;
}

pub struct ThisSystem;

impl System for ThisSystem {
    #[cfg(any(target_os = "linux", target_os = "macos"))]
    fn exchange(&self) -> Option<fn(&Path, &Path) -> io::Result<()>> {
        use rustix::fs::{CWD, RenameFlags, renameat_with};
        Some(|one, other| Ok(renameat_with(CWD, one, CWD, other, RenameFlags::EXCHANGE)?))
    }

    #[cfg(not(any(target_os = "linux", target_os = "macos")))]
    fn exchange(&self) -> Option<fn(&Path, &Path) -> io::Result<()>> {
        None
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }
}

/// The error for a file that cannot be read or moved, which as a rule another program has open.
pub fn held(file: &Path, cause: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot replace {}: {cause}", file.display()))
        .at(&Place::file(file))
        .hint("close it in the program that has it open, and build again. The last package is as it was")
}

/// A package's folder, and those beside it in which a build works.
struct Folders<'a> {
    system: &'a dyn System,
    target: PathBuf,
    /// The new package.
    staging: PathBuf,
    /// The old files, while they are moved out one at a time.
    moved: PathBuf,
    /// Where release 0.1.0 put the whole of the old package.
    previous: PathBuf,
}

/// Replaces the package, and gives a warning for whatever was set aside.
pub fn replace(folder: &Path, package: &Package, system: &dyn System) -> Result<Vec<Diagnostic>, Diagnostic> {
    let failed = |cause: io::Error| Diagnostic::io("write", folder, &cause);
    let target = folder.canonicalize().or_else(|_| std::path::absolute(folder)).map_err(failed)?;
    let (Some(parent), Some(name)) = (target.parent(), target.file_name()) else {
        return Err(Diagnostic::io("write", folder, &"a package needs a folder of its own"));
    };
    fs::create_dir_all(parent).map_err(failed)?;
    let _lock = lock(parent).map_err(failed)?;
    let beside = |role: &str| parent.join(format!(".{}.ratefile-{role}", name.to_string_lossy()));
    let folders = Folders { staging: beside("new"), moved: beside("moved"), previous: beside("old"), target, system };
    folders.recover().map_err(failed)?;
    let plan = Plan::new(folder, package)?;
    let written =
        folders.assemble(&plan, package).map_err(failed).and_then(|()| folders.put_in_place(&plan, package, folder));
    // What is left is a failed attempt or the old package. The next build clears it if this cannot.
    folders.recover().ok();
    written.map(|()| plan.warnings(folder))
}

/// Makes builds into one folder take turns.
fn lock(parent: &Path) -> io::Result<File> {
    let file = if cfg!(unix) { File::open(parent)? } else { File::create(parent.join(".ratefile-lock"))? };
    // Some network file systems have no locks, and a build there should still work.
    file.lock().ok();
    Ok(file)
}

/// A path within a folder, once the folders on the way to it exist.
fn prepared(folder: &Path, path: impl AsRef<Path>) -> io::Result<PathBuf> {
    let path = folder.join(path);
    fs::create_dir_all(path.parent().unwrap_or(folder))?;
    Ok(path)
}

impl Folders<'_> {
    fn assemble(&self, plan: &Plan, package: &Package) -> io::Result<()> {
        let write = |name: &str, bytes: &[u8]| File::create_new(prepared(&self.staging, name)?)?.write_all(bytes);
        package.files.iter().filter(|(name, _)| !plan.has(name)).try_for_each(|(name, bytes)| write(name, bytes))?;
        write(manifest::NAME, plan.manifest.text().as_bytes())
    }

    fn put_in_place(&self, plan: &Plan, package: &Package, folder: &Path) -> Result<(), Diagnostic> {
        if !self.target.exists() {
            return self
                .system
                .rename(&self.staging, &self.target)
                .map_err(|cause| Diagnostic::io("write", folder, &cause));
        }
        let Some(exchange) = self.system.exchange() else { return self.move_each(plan, package, folder) };
        self.link_what_is_kept(plan)
            .and_then(|()| exchange(&self.staging, &self.target))
            .or_else(|_| self.move_each(plan, package, folder))
    }

    /// Gives the new package a link to each file that must outlast the old one.
    fn link_what_is_kept(&self, plan: &Plan) -> io::Result<()> {
        for (path, fate) in &plan.fates {
            let kept = match fate {
                Fate::Goes => continue,
                Fate::Stays => path,
                Fate::Edited(aside) | Fate::Unproven(aside) => aside,
            };
            let (source, link) = (self.target.join(path), prepared(&self.staging, kept)?);
            if source.symlink_metadata()?.is_dir() {
                fs::create_dir_all(link)?;
            } else {
                fs::hard_link(source, link)?;
            }
        }
        fs::set_permissions(&self.staging, self.target.metadata()?.permissions())
    }

    /// Moves the old files out and the new ones in. The new manifest goes last, and until then all can be undone.
    fn move_each(&self, plan: &Plan, package: &Package, folder: &Path) -> Result<(), Diagnostic> {
        let shift = |from: &Path, path: &Path, to: &Path, new_path: &Path| {
            let moved = prepared(to, new_path).and_then(|to| self.system.rename(&from.join(path), &to));
            moved.map_err(|cause| held(&folder.join(path), &cause))
        };
        fs::create_dir_all(&self.moved).map_err(|cause| Diagnostic::io("write", folder, &cause))?;
        for (path, _) in plan.fates.iter().filter(|(_, fate)| **fate != Fate::Stays) {
            shift(&self.target, path, &self.moved, path)?;
        }
        for name in package.files.keys().filter(|name| !plan.has(name)) {
            shift(&self.staging, Path::new(name), &self.target, Path::new(name))?;
        }
        let mut set_aside = Vec::new();
        let mut finish = || {
            for (path, fate) in &plan.fates {
                if let Fate::Edited(aside) | Fate::Unproven(aside) = fate {
                    shift(&self.moved, path, &self.target, aside)?;
                    set_aside.push((path, aside));
                }
            }
            shift(&self.staging, Path::new(manifest::NAME), &self.target, Path::new(manifest::NAME))
        };
        let finished = finish();
        for (path, aside) in set_aside.into_iter().filter(|_| finished.is_err()) {
            shift(&self.target, aside, &self.moved, path).ok();
        }
        // A folder that is still in use is not empty, and stays.
        for folder in plan.fates.iter().filter(|(_, fate)| **fate != Fate::Stays).filter_map(|(path, _)| path.parent())
        {
            if finished.is_ok() && folder != Path::new("") {
                fs::remove_dir(self.target.join(folder)).ok();
            }
        }
        finished
    }

    /// Clears up after a build that failed or was cut short, and puts back what it had moved.
    fn recover(&self) -> io::Result<()> {
        if self.previous.exists() && !self.target.exists() {
            self.system.rename(&self.previous, &self.target)?;
        }
        if self.moved.exists() && self.staging.join(manifest::NAME).exists() {
            self.move_back()?;
        }
        [&self.moved, &self.staging, &self.previous]
            .into_iter()
            .filter(|leftover| leftover.exists())
            .try_for_each(fs::remove_dir_all)
    }

    fn move_back(&self) -> io::Result<()> {
        let (old, new) = (Manifest::read(&self.target), Manifest::read(&self.staging));
        let moved = entries(&self.moved, Path::new(""))?;
        for path in entries(&self.target, Path::new(""))? {
            let name = name_of(&path);
            let came_in = new.files.get(&name).filter(|_| moved.contains(&path) || !old.files.contains_key(&name));
            if came_in.is_some() && came_in == Some(&digest_at(&self.target, &path)?) {
                fs::remove_file(self.target.join(path))?;
            }
        }
        for path in moved {
            // Whatever has been put in its place since is somebody's work too.
            let places = std::iter::successors(Some(path.clone()), |path| Some(path.with_added_extension("earlier")));
            let free = places.take(100).find(|path| self.target.join(path).symlink_metadata().is_err());
            let free = free.ok_or(io::ErrorKind::AlreadyExists)?;
            self.system.rename(&self.moved.join(&path), &prepared(&self.target, free)?)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::collections::BTreeMap;

    use super::*;

    /// Windows, where an open file cannot be moved. It can also fail from some move on, as if the build were killed.
    struct Windows {
        open: &'static str,
        moves_left: Cell<usize>,
    }

    impl System for Windows {
        fn exchange(&self) -> Option<fn(&Path, &Path) -> io::Result<()>> {
            None
        }

        fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
            let is_open = from.ends_with(Path::new("package").join(self.open));
            if is_open || self.moves_left.replace(self.moves_left.get().saturating_sub(1)) == 0 {
                return Err(io::ErrorKind::PermissionDenied.into());
            }
            fs::rename(from, to)
        }
    }

    fn windows(open: &'static str) -> Windows {
        Windows { open, moves_left: Cell::new(usize::MAX) }
    }

    fn package(edition: &str, more: &str) -> Package {
        let files =
            [("exhibits.xlsx", edition), ("filing.pdf", edition), ("manual-pages.pdf", "same"), (more, edition)];
        Package {
            files: files.map(|(name, text)| (name.to_owned(), text.into())).into(),
            fingerprint: edition.to_owned(),
        }
    }

    fn contents(folder: &Path) -> BTreeMap<String, String> {
        let files = entries(folder, Path::new("")).unwrap().into_iter().filter(|path| folder.join(path).is_file());
        files.map(|path| (name_of(&path), fs::read_to_string(folder.join(path)).unwrap())).collect()
    }

    /// A package with an edited workbook and a file of the user's own.
    fn edited() -> (tempfile::TempDir, PathBuf) {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path().join("package");
        replace(&folder, &package("old", "rates/old.csv"), &windows("none")).unwrap();
        fs::write(folder.join("exhibits.xlsx"), "my edit").unwrap();
        fs::write(folder.join("notes.txt"), "my notes").unwrap();
        (scratch, folder)
    }

    fn assert_is_new(folder: &Path) {
        let mut found = contents(folder);
        assert!(found.remove(manifest::NAME).unwrap().contains("Fingerprint: new"));
        let expected = [
            ("charts/new.svg", "new"),
            ("exhibits.edited.xlsx", "my edit"),
            ("exhibits.xlsx", "new"),
            ("filing.pdf", "new"),
            ("manual-pages.pdf", "same"),
            ("notes.txt", "my notes"),
        ];
        assert_eq!(found.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect::<Vec<_>>(), expected);
    }

    #[test]
    fn an_open_file_that_does_not_change_is_no_obstacle() {
        for open in ["manual-pages.pdf", "notes.txt"] {
            let (_scratch, folder) = edited();
            let warnings = replace(&folder, &package("new", "charts/new.svg"), &windows(open)).unwrap();
            assert!(warnings[0].to_string().contains("kept as exhibits.edited.xlsx"));
            assert_is_new(&folder);
            assert!(!folder.join("rates").exists());
        }
    }

    #[test]
    fn an_open_file_that_must_change_is_named_and_nothing_changes() {
        for open in ["exhibits.xlsx", "filing.pdf", "rates/old.csv"] {
            let (scratch, folder) = edited();
            let before = contents(scratch.path());
            let error = replace(&folder, &package("new", "charts/new.svg"), &windows(open)).unwrap_err().to_string();
            assert!(error.contains(&Path::new(open).display().to_string()) && error.contains("close it"), "{error}");
            assert_eq!(contents(scratch.path()), before);
        }
    }

    #[test]
    fn a_build_that_is_cut_short_at_any_move_loses_nothing() {
        for moves in 0..8 {
            let (scratch, folder) = edited();
            let cut_short = Windows { open: "none", moves_left: Cell::new(moves) };
            replace(&folder, &package("new", "charts/new.svg"), &cut_short).unwrap_err();
            assert!(contents(scratch.path()).values().any(|text| text == "my edit"));
            replace(&folder, &package("new", "charts/new.svg"), &windows("none")).unwrap();
            assert_is_new(&folder);
        }
    }
}
