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

const SCHEMA_FILE: &str = "filing.schema.json";

/// Write a small filing that builds, with comments that say what to change
#[derive(Args)]
#[command(after_help = "Examples:
  ratefile new insurer-own-experience homeowners-2027
  ratefile new insurer-adoption auto-2027 --templates")]
pub struct New {
    #[arg(value_parser = PossibleValuesParser::new(KINDS.iter().map(|kind| PossibleValue::new(kind.name).help(kind.summary))))]
    kind: String,
    /// The folder to write it in
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Also copy out the wording and the page style, to edit. In a filing that exists, adds only those
    #[arg(long)]
    templates: bool,
}

struct NewFile {
    path: PathBuf,
    text: String,
}

impl New {
    pub fn run(&self) -> Result<Outcome> {
        let kind: &Kind = Kind::named(&self.kind)?;
        let file = |name: &str, text: String| NewFile { path: self.folder.join(name), text };
        let mut files: Vec<NewFile> = Vec::new();
        if !(self.templates && self.folder.join(MAIN_FILE).exists()) {
            let starter: Templates = Templates::built_in(&[&format!("new/{}", kind.name)]);
            for (name, text) in starter.names().filter_map(|path| Some((path.rsplit_once('/')?.1, starter.text(path)?)))
            {
                files.push(file(
                    name,
                    if name == MAIN_FILE {
                        format!("# yaml-language-server: $schema={SCHEMA_FILE}\n{text}")
                    } else {
                        text.to_owned()
                    },
                ));
            }
            files.push(file(SCHEMA_FILE, format!("{:#}\n", kind.schema())));
        }
        if let Some(taken) = files.iter().find(|file| file.path.symlink_metadata().is_ok()) {
            return Err(Diagnostic::error("this file is already there")
                .at(&Place::file(&taken.path))
                .hint("name a new folder")
                .into());
        }
        let templates: Templates = Templates::built_in(&kind.template_folders());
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
        let edited: &str = if self.templates { "filing.yaml and templates/" } else { MAIN_FILE };
        print(format_args!(
            "Wrote {} files in {folder}. Edit {edited} there, and run: ratefile build {folder}",
            files.len()
        ))
        .map(|()| Outcome::Success)
    }
}
