//! Names that mean the same on every system.

use std::path::Path;

use sha2::{Digest as _, Sha256};

/// The most bytes that file systems take in a name.
const LONGEST_NAME: usize = 255;
/// How much of a stem is kept when the whole is too long.
const KEPT_OF_LONG_STEM: usize = 80;

/// Whether Windows keeps a name for a device, whatever its ending.
pub fn is_reserved(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_ascii_lowercase();
    let port = stem.strip_prefix("com").or(stem.strip_prefix("lpt"));
    ["con", "prn", "aux", "nul"].contains(&stem.as_str())
        || port.is_some_and(|number| matches!(number.as_bytes(), [b'0'..=b'9']))
}

/// The name of the file for something with this id. No id has an underscore, so a name that gains one is no other's.
pub fn file_name(id: &str, ending: &str) -> String {
    let name = format!("{id}.{ending}");
    if is_reserved(id) {
        format!("{id}_.{ending}")
    } else if name.len() > LONGEST_NAME {
        let digest: String = Sha256::digest(id).iter().take(6).map(|byte| format!("{byte:02x}")).collect();
        format!("{}_{digest}.{ending}", &id[..id.floor_char_boundary(KEPT_OF_LONG_STEM)])
    } else {
        name
    }
}

/// Whether two names that differ only in case are one file, in a folder that need not exist yet.
pub fn ignores_case(folder: &Path) -> bool {
    let nearest = folder.ancestors().find(|folder| folder.is_dir()).unwrap_or(Path::new("."));
    let probe = tempfile::Builder::new().prefix(".ratefile-case").tempfile_in(nearest);
    let has_twin =
        |path: &Path| path.with_file_name(path.file_name().unwrap_or_default().to_ascii_uppercase()).exists();
    probe.map_or(cfg!(any(windows, target_os = "macos")), |probe| has_twin(probe.path()))
}
