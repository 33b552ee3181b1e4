//! The list, kept in a package's folder, of the files that a build wrote there.

use std::collections::BTreeSet;
use std::path::Path;

use crate::filing::Filing;

pub const NAME: &str = ".ratefile";
const HEADING: &str = "# The files here that ratefile wrote, and may replace. It leaves all others alone.";
const FINGERPRINT: &str = "# Fingerprint: ";

#[derive(Debug, Default)]
pub struct Manifest {
    pub fingerprint: String,
    pub names: BTreeSet<String>,
}

impl Manifest {
    /// The folder's manifest, or an empty one.
    pub fn read(folder: &Path) -> Self {
        let text: String = std::fs::read_to_string(folder.join(NAME)).unwrap_or_default();
        let fingerprint: &str = text.lines().find_map(|line| line.strip_prefix(FINGERPRINT)).unwrap_or_default();
        Self {
            fingerprint: fingerprint.to_owned(),
            names: text.lines().filter(|line| !line.starts_with('#')).map(str::to_owned).collect(),
        }
    }

    pub fn text(&self) -> String {
        self.names
            .iter()
            .fold(format!("{HEADING}\n{FINGERPRINT}{}\n", self.fingerprint), |text, name| text + name + "\n")
    }
}

/// Changes with the text, the inputs or the look of a filing, so that a build of some formats can
/// tell whether the others are out of date.
pub fn fingerprint(filing: &Filing, markdown: &str) -> String {
    let steps = filing.record.ids().map(|id| filing.record.step(id));
    let inputs: Vec<u64> = steps.filter(|step| step.source().is_some()).map(|step| step.value().to_bits()).collect();
    let imprint: &crate::document::Imprint = &filing.document.imprint;
    let look = (filing.templates.page_style(), serde_json::json!(imprint).to_string(), &imprint.logo);
    format!("{:032x}", typst::utils::hash128(&(markdown, inputs, look)))
}
