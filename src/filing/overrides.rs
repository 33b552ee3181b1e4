//! A filing's own templates, laid over the built-in ones file by file.

use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Place, nearest};
use crate::document::Templates;
use crate::input::{Reader, read_text};

const FOLDER: &str = "templates";

pub fn templates(folders: &[&str], reader: &mut Reader) -> Templates {
    let built_in = Templates::built_in(folders);
    let mut templates = built_in.clone();
    let folder = reader.files.folder().join(FOLDER);
    children(&folder).iter().chain([&folder]).for_each(|path| reader.files.watch(path));
    let mut added: Vec<(String, PathBuf)> = Vec::new();
    for path in children(&folder).into_iter().flat_map(|path| if path.is_dir() { children(&path) } else { vec![path] })
    {
        let name = path.strip_prefix(&folder).unwrap_or(&path).to_string_lossy().replace('\\', "/");
        if !name.ends_with(".md") && !name.ends_with(".typ") {
            continue;
        }
        let Some(text) = reader.accept(reader.files.admit(&path).and_then(|()| read_text(&path))) else { continue };
        templates.insert(name.clone(), text, &path);
        if built_in.text(&name).is_none() {
            added.push((name, path));
        }
    }
    for (name, path) in added {
        if !templates.names().filter_map(|user| templates.text(user)).any(|text| text.contains(&format!("\"{name}\"")))
        {
            let hint = match nearest(&name, built_in.names()).first() {
                Some(meant) => format!("to replace `{meant}`, give it that path under `{FOLDER}`"),
                None => "include it from `common/extra-pages.md`".to_owned(),
            };
            reader.report(
                Diagnostic::warning("this template replaces none, and none includes it")
                    .at(&Place::file(&path))
                    .hint(hint),
            );
        }
    }
    templates
}

fn children(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries
        .filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'))
        .map(|entry| entry.path())
        .collect();
    paths.sort();
    paths
}
