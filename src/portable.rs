//! Names that mean the same on every system.

use std::path::Path;

/// Whether Windows keeps a name for a device, whatever its ending.
pub fn is_reserved(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_ascii_lowercase();
    let port = stem.strip_prefix("com").or(stem.strip_prefix("lpt"));
    ["con", "prn", "aux", "nul"].contains(&stem.as_str())
        || port.is_some_and(|number| matches!(number.as_bytes(), [b'0'..=b'9']))
}

/// The stem of the file for something with this id. No id has an underscore, so it is no other's.
pub fn stem(id: &str) -> String {
    if is_reserved(id) { format!("{id}_") } else { id.to_owned() }
}

/// Whether two names that differ only in case are one file, in a folder that need not exist yet.
pub fn ignores_case(folder: &Path) -> bool {
    let nearest = folder.ancestors().find(|folder| folder.is_dir()).unwrap_or(Path::new("."));
    let probe = tempfile::Builder::new().prefix(".ratefile-case").tempfile_in(nearest);
    let has_twin =
        |path: &Path| path.with_file_name(path.file_name().unwrap_or_default().to_ascii_uppercase()).exists();
    probe.map_or(cfg!(any(windows, target_os = "macos")), |probe| has_twin(probe.path()))
}
