//! Headless LibreOffice, as a second opinion on our spreadsheets and Word files.

use std::process::Command;

use crate::support::Scratch;

/// Converts each file to the format with this ending. It fails if LibreOffice is not installed.
pub fn convert(files: &[(String, Vec<u8>)], ending: &str) -> Vec<Vec<u8>> {
    let scratch = Scratch::empty();
    let mut command = Command::new("soffice");
    command.arg(format!("-env:UserInstallation=file://{}", scratch.path("profile").display()));
    command.args(["--headless", "--convert-to", ending, "--outdir"]).arg(scratch.path("converted"));
    for (name, bytes) in files {
        scratch.write(name, bytes);
        command.arg(scratch.path(name));
    }
    let output = command.output().expect("this test needs LibreOffice, as `soffice`");
    let converted = |name: &String| std::fs::read(scratch.path("converted").join(name).with_extension(ending));
    files
        .iter()
        .map(|(name, _)| converted(name).unwrap_or_else(|_| panic!("LibreOffice did not convert {name}: {output:?}")))
        .collect()
}
