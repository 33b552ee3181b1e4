//! `ratefile new`

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::{Outcome, print};
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::document::Templates;
use crate::filing::MAIN_FILE;
use crate::kind::{KINDS, Kind};
use crate::manual::edition::{MANUAL, MANUAL_FILE, ManualInputs};
use crate::manual::pages;

/// Write a small filing or manual that builds, with comments that say what to change
#[derive(Args)]
#[command(after_help = "Examples:
  ratefile new insurer-own-experience homeowners-2027
  ratefile new insurer-adoption auto-2027 --templates
  ratefile new manual homeowners-manual")]
pub struct New {
    #[arg(value_parser = starters())]
    kind: String,
    /// The folder to write it in
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Also copy out the wording and the page style, to edit. In a filing that exists, adds only those
    #[arg(long)]
    templates: bool,
}

fn starters() -> PossibleValuesParser {
    let kinds = KINDS.iter().map(|kind| PossibleValue::new(kind.name).help(kind.summary));
    PossibleValuesParser::new(kinds.chain([PossibleValue::new(MANUAL).help(ManualInputs::SUMMARY)]))
}

struct NewFile {
    path: PathBuf,
    text: String,
}

impl New {
    pub fn run(&self) -> Result<Outcome> {
        let kind = (self.kind != MANUAL).then(|| Kind::named(&self.kind)).transpose()?;
        let (main_file, schema) =
            kind.map_or_else(|| (MANUAL_FILE, ManualInputs::file_schema()), |it| (MAIN_FILE, it.schema()));
        let schema_file = main_file.replace(".yaml", ".schema.json");
        let file = |name: &str, text: String| NewFile { path: self.folder.join(name), text };
        let mut files: Vec<NewFile> = Vec::new();
        if !(self.templates && self.folder.join(main_file).exists()) {
            for (name, text) in Templates::starter(&self.kind) {
                let opening = if name == main_file {
                    format!("# yaml-language-server: $schema={schema_file}\n")
                } else {
                    String::new()
                };
                files.push(file(&name, opening + &text));
            }
            files.push(file(&schema_file, format!("{schema:#}\n")));
        }
        if let Some(taken) = files.iter().find(|file| file.path.symlink_metadata().is_ok()) {
            return Err(Diagnostic::error("this file is already there")
                .at(&Place::file(&taken.path))
                .hint("name a new folder")
                .into());
        }
        let templates = Templates::built_in(&kind.map_or(vec![pages::TEMPLATES], Kind::template_folders));
        let copies = templates
            .names()
            .filter(|_| self.templates)
            .filter_map(|name| Some(file(&format!("templates/{name}"), templates.text(name)?.to_owned())));
        files.extend(copies.filter(|file| !file.path.exists()));
        for NewFile { path, text } in &files {
            let written = fs::create_dir_all(path.parent().unwrap_or(&self.folder))
                .and_then(|()| fs::File::create_new(path)?.write_all(text.as_bytes()));
            written.map_err(|cause| Diagnostic::io("write", path, &cause))?;
        }
        let folder = self.folder.display();
        let edited = if self.templates { format!("{main_file} and templates/") } else { main_file.to_owned() };
        print(format_args!(
            "Wrote {} files in {folder}. Edit {edited} there, and run: ratefile build {folder}",
            files.len()
        ))
        .map(|()| Outcome::Success)
    }
}
