//! The two promises to users, held against each release in `tests/releases`.
//!
//! `scripts/pin_release.py` records a release: its examples, starters and templates, a package that it built, and
//! what it made of them. A later release may add to any of that, and may take nothing away.

use std::collections::{BTreeMap, BTreeSet};

use ratefile::Format;
use serde_json::Value as Json;

use crate::support::*;

/// Each release, unpacked, with what is expected of it.
pub fn releases() -> Vec<(Scratch, Json)> {
    let archives = tree(&repository().join("tests/releases"));
    let unpack = |bytes: Vec<u8>| {
        let scratch = Scratch::empty();
        zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap().extract(scratch.path("")).unwrap();
        let expected = serde_json::from_str(&scratch.read("expected.json")).unwrap();
        (scratch, expected)
    };
    let zips = archives.into_iter().filter(|(name, _)| name.extension().is_some_and(|ending| ending == "zip"));
    let releases: Vec<_> = zips.map(|(_, bytes)| unpack(bytes)).collect();
    assert!(!releases.is_empty());
    releases
}

fn texts(list: &Json) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect()
}

fn assert_same_results(name: &str, package: &ratefile::Package, expected: &Json) {
    let mut figures = csv::Reader::from_reader(package.file("figures.csv").unwrap());
    let columns = texts(&expected["columns"]);
    assert_eq!(figures.headers().unwrap().iter().take(columns.len()).collect::<Vec<_>>(), columns);
    let figures: BTreeMap<_, _> =
        figures.records().map(Result::unwrap).map(|row| (row[0].to_owned(), row[1].to_owned())).collect();
    for (id, value) in expected["figures"].as_object().unwrap() {
        assert_eq!(figures.get(id).map(String::as_str), value.as_str(), "{name}: {id}");
    }
    for (file, text) in expected["rates"].as_object().unwrap() {
        assert_eq!(package.file(file).map(String::from_utf8_lossy).as_deref(), text.as_str(), "{name}: {file}");
    }
}

#[test]
fn released_filings_give_the_same_figures_rates_and_files_and_pass_check() {
    for (scratch, expected) in releases() {
        for (name, expected) in expected["packages"].as_object().unwrap() {
            let filing = scratch.load(&format!("filings/{name}"));
            assert_eq!(filing.warnings(), &[], "{name}");
            // The names of the PDFs are the same in every package, and the starters show them.
            let typesets = name.starts_with("new-");
            let formats: Vec<_> = Format::ALL.iter().copied().filter(|it| typesets || *it != Format::Pdf).collect();
            let package = filing.render(&formats).unwrap();
            assert_same_results(name, &package, expected);
            for file in texts(&expected["files"]).into_iter().filter(|file| typesets || !file.ends_with(".pdf")) {
                assert!(package.file(file).is_some(), "{name} has no {file}");
            }
        }
        scratch.run(&["check", "filings"]).exits(0);
    }
}

#[test]
fn released_templates_still_serve_as_a_filings_own() {
    for (scratch, expected) in releases() {
        let templates = tree(&scratch.path("templates"));
        for (name, expected) in expected["packages"].as_object().unwrap() {
            let folder = format!("filings/{name}");
            let kind = scratch.read(&format!("{folder}/filing.yaml"));
            let kind = kind.lines().find_map(|line| line.strip_prefix("kind: ")).unwrap();
            let own = Scratch::empty();
            own.run(&["new", kind, "own", "--templates"]).exits(0);
            for (path, bytes) in &templates {
                if own.path("own/templates").join(path.parent().unwrap()).exists() {
                    scratch.write(scratch.path(&folder).join("templates").join(path), bytes);
                }
            }
            let formats = if name.starts_with("new-") { &[Format::Csv, Format::Pdf][..] } else { &[Format::Csv] };
            assert_same_results(name, &scratch.load(&folder).render(formats).unwrap(), expected);
        }
    }
}

fn fields(value: &Json, path: &str, found: &mut BTreeSet<String>) {
    let kind = match value {
        Json::Object(map) => return map.iter().for_each(|(key, inner)| fields(inner, &format!("{path}/{key}"), found)),
        Json::Array(list) => return list.iter().for_each(|inner| fields(inner, &format!("{path}/*"), found)),
        Json::Null => return,
        Json::String(_) => "text",
        Json::Bool(_) => "flag",
        Json::Number(_) => "number",
    };
    found.insert(format!("{path}: {kind}"));
}

fn has_key(schema: &Json, path: &[&str]) -> bool {
    let [key, rest @ ..] = path else { return true };
    schema["properties"].get(key).is_some_and(|inner| has_key(inner, rest))
        || ["items", "additionalProperties", "x-columns"]
            .iter()
            .any(|part| schema.get(part).is_some_and(|it| has_key(it, path)))
}

#[test]
fn released_flags_keys_and_json_fields_remain() {
    for (scratch, expected) in releases() {
        for (command, flags) in expected["flags"].as_object().unwrap() {
            let help = scratch.run(&command.split_whitespace().chain(["--help"]).collect::<Vec<_>>()).exits(0).out;
            let words: BTreeSet<_> = help.split([' ', ',', '\n', ']']).collect();
            for flag in texts(flags) {
                assert!(words.contains(flag), "`{command}` has lost {flag}");
            }
        }
        for (kind, keys) in expected["keys"].as_object().unwrap() {
            let schema = scratch.run(&["schema", kind]).exits(0).json();
            for key in texts(keys) {
                assert!(has_key(&schema, &key.split('.').collect::<Vec<_>>()), "{kind} has lost {key}");
            }
        }
        for command in expected["commands"].as_array().unwrap() {
            let run = scratch.run(&texts(&command["run"])).exits(command["exit"].as_i64().unwrap() as i32);
            let mut found = BTreeSet::new();
            fields(&run.json(), "", &mut found);
            for field in texts(&command["fields"]) {
                assert!(found.contains(field), "{} has lost {field}", command["run"]);
            }
        }
    }
}

#[test]
fn a_released_package_can_be_compared_linked_to_and_built_again() {
    for (scratch, _) in releases() {
        let folder = "filings/new-insurer-adoption";
        scratch.run(&["diff", "package", folder]).exits(0);
        let link = "rates.current_rates={filing: ../../package, table: base-rates}";
        let options = ratefile::Options::default().set(link).root(scratch.path(""));
        let next_year = ratefile::Filing::load_with(scratch.path(folder), &options).unwrap();
        assert_near(&next_year, "impact.rate-impact.uncapped", 0.0, 0.0);
        scratch.load("filings/changed").render(&[Format::Markdown]).unwrap().write(scratch.path("package")).unwrap();
        scratch.run(&["diff", "package", "filings/changed"]).exits(0);
    }
}

/// A release's `examples/library.rs`, compiled against today's library. Each release adds a line below.
macro_rules! library_example {
    ($name:ident, $file:literal) => {
        mod $name {
            include!($file);

            #[test]
            fn still_runs() {
                main().unwrap();
            }
        }
    };
}

library_example!(library_0_1_0, "../releases/0.1.0-library.rs");
