//! The source keeps to the layers of `docs/architecture.md`.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::*;

/// A module's path from the root of the crate.
type Module = Vec<String>;
const SERVING_ALL: [&str; 3] = ["diagnostic", "portable", "progress"];

/// The paths in a list such as `a::b, c::{d, e}`, up to its closing brace.
fn paths(tokens: &mut std::iter::Peekable<std::str::SplitWhitespace>, mut path: Module) -> Vec<Module> {
    loop {
        match tokens.next() {
            Some("{") => {
                let mut found = Vec::new();
                while tokens.peek().is_some_and(|token| *token != "}") {
                    found.extend(paths(tokens, path.clone()));
                    while tokens.next_if(|token| ![",", "}"].contains(token)).is_some() {}
                    tokens.next_if_eq(&",");
                }
                tokens.next();
                return found;
            }
            Some("super") => _ = path.pop(),
            Some("crate") => path.clear(),
            name => path.extend(name.map(str::to_owned)),
        }
        if tokens.next_if_eq(&"::").is_none() {
            return vec![path];
        }
    }
}

/// All that a module's code names by a path from `crate` or `super`, outside its comments and its tests.
fn imports(module: &Module, source: &str) -> Vec<Module> {
    let lines = source.lines().take_while(|line| *line != "#[cfg(test)]");
    let code: String = lines.map(|line| line.split("//").next().unwrap().to_owned() + " ").collect();
    let spaced = |c: char| if c.is_alphanumeric() || "_:".contains(c) { c.to_string() } else { format!(" {c} ") };
    let code = code.chars().map(spaced).collect::<String>().replace("::", " :: ").replace("( crate )", "");
    let code = code.replace("( super )", "");
    let (mut tokens, mut found) = (code.split_whitespace().peekable(), Vec::new());
    while let Some(token) = tokens.peek() {
        if ["crate", "super"].contains(token) {
            found.extend(paths(&mut tokens, module.clone()));
        } else {
            tokens.next();
        }
    }
    found
}

/// Each import that goes up the layers, and each folder that is in a circle with others beside it.
fn faults(layers: &[&str], files: &BTreeMap<String, String>) -> Vec<String> {
    let parts = |path: &str| path.split('/').map(str::to_owned).collect::<Module>();
    let folders: BTreeSet<Module> = files.keys().filter_map(|file| file.strip_suffix("/mod.rs")).map(parts).collect();
    let height = |module: &Module| match layers.iter().position(|layer| *layer == module[0]) {
        Some(position) => position + 1,
        None if SERVING_ALL.contains(&module[0].as_str()) => 0,
        None => panic!("`{}` has no layer", module.join("::")),
    };
    let (mut faults, mut uses) = (Vec::new(), BTreeMap::<Module, BTreeSet<Module>>::new());
    for (file, source) in files.iter().filter(|(file, _)| !["lib.rs", "main.rs"].contains(&file.as_str())) {
        let module = parts(file.trim_end_matches(".rs").trim_end_matches("/mod"));
        for used in imports(&module, source) {
            if height(&used) > height(&module) {
                faults.push(format!("{file} uses {}", used.join("::")));
            }
            let Some(fork) = module.iter().zip(&used).position(|(own, other)| own != other) else { continue };
            if folders.contains(&module[..=fork]) && folders.contains(&used[..=fork]) {
                uses.entry(module[..=fork].to_vec()).or_default().insert(used[..=fork].to_vec());
            }
        }
    }
    for (folder, used) in &uses {
        let (mut reached, mut next) = (BTreeSet::new(), Vec::from_iter(used));
        while let Some(other) = next.pop() {
            if reached.insert(other) {
                next.extend(uses.get(other).into_iter().flatten());
            }
        }
        faults.extend(reached.contains(folder).then(|| format!("{} is in a circle", folder.join("/"))));
    }
    faults
}

#[test]
fn no_import_goes_up_the_layers_or_closes_a_circle() {
    let architecture = std::fs::read_to_string(repository().join("docs/architecture.md")).unwrap();
    let table = architecture.split("\n## ").find(|section| section.starts_with("Layers")).unwrap();
    let layers: Vec<_> = table.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    let files = tree(&repository().join("src"))
        .into_iter()
        .map(|(path, bytes)| (path.to_string_lossy().replace('\\', "/"), String::from_utf8(bytes).unwrap()))
        .collect();
    assert_eq!(faults(&layers, &files), [""; 0]);
}

#[test]
fn both_faults_are_found_however_a_path_is_written() {
    let files = [
        ("low/mod.rs", "use crate::{diagnostic::Place as Where, high::{self}}; // crate::high::Note"),
        ("high/mod.rs", "pub(crate) fn one() {}"),
        ("high/one/mod.rs", "pub(super) use super::two::Thing;"),
        ("high/two/mod.rs", ""),
        ("high/two/part.rs", "fn part() { super::super::one::run() }"),
    ];
    let files = files.map(|(file, source)| (file.to_owned(), source.to_owned())).into();
    assert_eq!(
        faults(&["low", "high"], &files),
        ["low/mod.rs uses high::self", "high/one is in a circle", "high/two is in a circle"]
    );
}
