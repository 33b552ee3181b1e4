//! Paths, worked on without looking at the disk.

use std::path::{Component, Path, PathBuf};

use crate::diagnostic::Diagnostic;

/// The path with no `.` or `..` within it.
pub fn tidied(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut tidy, part| {
        match part {
            Component::ParentDir if tidy.file_name().is_some() => _ = tidy.pop(),
            Component::CurDir => {}
            part => tidy.push(part),
        }
        tidy
    })
}

/// The real path of something that need not exist yet.
pub fn real(path: &Path) -> Result<PathBuf, Diagnostic> {
    let whole = std::path::absolute(path).map_err(|cause| Diagnostic::io("open", path, &cause))?;
    let found = whole.ancestors().find_map(|part| Some(part.canonicalize().ok()?.join(whole.strip_prefix(part).ok()?)));
    Ok(tidied(&found.unwrap_or(whole)))
}

/// How a file in one folder names another path. Both are real.
pub fn named_from(folder: &Path, path: &Path) -> String {
    let shared = folder.components().zip(path.components()).take_while(|(own, other)| own == other).count();
    let up = folder.components().skip(shared).map(|_| "..".into());
    let down = path.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    Some(up.chain(down).collect::<Vec<_>>().join("/")).filter(|name| !name.is_empty()).unwrap_or_else(|| ".".to_owned())
}
