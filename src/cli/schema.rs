//! `ratefile schema`

use clap::Args;
use serde_json::{Value as Json, json};

use super::{Outcome, print, print_json};
use crate::diagnostic::Result;
use crate::input::{any_spelling, reference};
use crate::kind::{KINDS, Kind};
use crate::manual::edition::{MANUAL, ManualInputs};

/// Print the JSON Schema by which an editor completes and checks filing.yaml
#[derive(Args)]
#[command(after_help = "Examples:
  ratefile schema insurer-adoption > filing.schema.json
  ratefile schema insurer-adoption --markdown")]
pub struct Schema {
    /// A kind of filing, or `manual` [default: any kind]
    kind: Option<String>,
    /// Print the keys as a reference for people
    #[arg(long)]
    markdown: bool,
}

impl Schema {
    pub fn run(&self) -> Result<Outcome> {
        let manual = ManualInputs::file_schema();
        let kinds: Vec<&Kind> = match &self.kind {
            Some(name) if name == MANUAL => {
                let printed = if self.markdown { print(reference(&[manual])) } else { print_json(&manual) };
                return printed.map(|()| Outcome::Success);
            }
            Some(name) => vec![Kind::named(name)?],
            None => KINDS.iter().collect(),
        };
        let schemas: Vec<Json> = kinds.iter().map(|kind| kind.schema()).collect();
        match &schemas[..] {
            [_] if self.markdown => print(reference(&schemas)),
            _ if self.markdown => print(format_args!("{}\n{}", reference(&schemas), reference(&[manual]))),
            [only] => print_json(only),
            _ => {
                let when = |(kind, schema): (&&Kind, &Json)| {
                    json!({
                        "if": { "properties": { "kind": { "pattern": any_spelling(&[kind.name]) } }, "required": ["kind"] },
                        "then": schema,
                    })
                };
                let names: Vec<&str> = kinds.iter().map(|kind| kind.name).collect();
                print_json(&json!({
                    "$schema": schemas[0]["$schema"],
                    "title": "A ratefile filing",
                    "type": "object",
                    // Programs read the kinds from `enum`. A validator follows `$ref` alone, and takes any spelling.
                    "properties": { "kind": { "$ref": "#/definitions/kind", "enum": names } },
                    "definitions": { "kind": { "type": "string", "pattern": any_spelling(&names), "examples": names } },
                    "allOf": kinds.iter().zip(&schemas).map(when).collect::<Vec<Json>>(),
                }))
            }
        }
        .map(|()| Outcome::Success)
    }
}
