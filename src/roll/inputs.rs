//! Changing the inputs of a copy, each in the file that gives it.

use std::path::{Path, PathBuf};

use super::copy::{Content, Copy};
use crate::diagnostic::Diagnostic;
use crate::filing::MAIN_FILE;
use crate::input::paths::{named_from, tidied};
use crate::input::{Node, Yaml};

type Result<T> = std::result::Result<T, Diagnostic>;

/// A YAML file of the filing, and the keys under which its own stand.
#[derive(Clone)]
struct Layer {
    file: PathBuf,
    block: Vec<String>,
    /// Whether the filing takes it in at several places, so that a change for one would reach the others.
    is_reused: bool,
}

/// The inputs of a copy.
pub struct Inputs<'a> {
    pub copy: &'a mut Copy,
    /// Each file before those that it overrides.
    layers: Vec<Layer>,
}

impl Layer {
    /// The part of a path that lies within this file, if any does.
    fn within<'p, 'k>(&self, path: &'p [&'k str]) -> Option<&'p [&'k str]> {
        let (block, rest) = path.split_at_checked(self.block.len())?;
        let is_same =
            block.iter().zip(&self.block).all(|(key, own)| crate::input::slug(key) == crate::input::slug(own));
        (is_same && !rest.is_empty() && !self.is_reused).then_some(rest)
    }
}

fn included(block: &Node, file: &Path) -> Vec<PathBuf> {
    let names = match block.get("include").map(Yaml::of) {
        Some(Yaml::List(names)) => names,
        name => Vec::from_iter(name),
    };
    let path = |name: &str| tidied(&file.with_file_name(name.trim().replace('\\', "/")));
    names.iter().filter_map(|name| if let Yaml::Text(name) = name { Some(path(name)) } else { None }).collect()
}

impl<'a> Inputs<'a> {
    pub fn of(copy: &'a mut Copy) -> Result<Self> {
        let main = copy.folder.join(MAIN_FILE);
        let (mut inputs, mut of_exhibits) = (Self { copy, layers: Vec::new() }, Vec::new());
        inputs.add(main, Vec::new(), &mut of_exhibits)?;
        for Layer { file, block, .. } in of_exhibits {
            inputs.add(file, block, &mut Vec::new())?;
        }
        let files: Vec<PathBuf> = inputs.layers.iter().map(|layer| layer.file.clone()).collect();
        let is_reused = |file: &PathBuf| files.iter().filter(|other| *other == file).count() > 1;
        inputs.layers.iter_mut().for_each(|it| it.is_reused = !it.block.is_empty() && is_reused(&it.file));
        Ok(inputs)
    }

    /// Adds a file and those that it includes. The old filing was read, so they have no circle.
    fn add(&mut self, file: PathBuf, block: Vec<String>, of_exhibits: &mut Vec<Layer>) -> Result<()> {
        let Some(node) = self.copy.editor(&file)?.node() else { return Ok(()) };
        for exhibit in node.get("exhibits").iter().flat_map(|exhibits| exhibits.entries()) {
            let layer =
                |file| Layer { file, block: vec!["exhibits".to_owned(), exhibit.key.clone()], is_reused: false };
            of_exhibits.extend(included(&exhibit.value, &file).into_iter().map(layer));
        }
        self.layers.push(Layer { file: file.clone(), block: block.clone(), is_reused: false });
        included(&node, &file).into_iter().try_for_each(|file| self.add(file, block.clone(), of_exhibits))
    }

    /// The files that have some of a path, each with how many of its keys.
    fn holders(&mut self, path: &[&str]) -> Result<Vec<(Layer, usize)>> {
        let mut holders = Vec::new();
        for layer in self.layers.clone() {
            if let Some(rest) = layer.within(path) {
                let depth = self.copy.editor(&layer.file)?.depth(rest);
                holders.extend(
                    (depth > 0 || layer.block.is_empty()).then_some((layer.clone(), layer.block.len() + depth)),
                );
            }
        }
        Ok(holders)
    }

    fn remove_from(&mut self, layer: &Layer, path: &[&str]) -> Result<()> {
        self.copy.edit(&layer.file, |editor| editor.remove(&path[layer.block.len()..]))
    }

    /// Takes an input out of every file.
    pub fn remove(&mut self, path: &[&str]) -> Result<()> {
        let holders = self.holders(path)?;
        holders
            .iter()
            .filter(|(_, depth)| *depth == path.len())
            .try_for_each(|(layer, _)| self.remove_from(layer, path))
    }

    /// What is written at a path now.
    pub fn text(&mut self, path: &[&str]) -> Option<String> {
        let (layer, _) = self.holders(path).ok()?.into_iter().find(|(_, depth)| *depth == path.len())?;
        let node = self.copy.editor(&layer.file).ok()?.node()?;
        let inner = |node: &Node, key: &&str| {
            node.entries().iter().find(|it| crate::input::Key::of(key).is(&it.key)).map(|it| it.value.clone())
        };
        layer.within(path)?.iter().try_fold(node, |node, key| inner(&node, key))?.text().map(str::to_owned)
    }

    /// Gives an input its value, in the file that comes nearest to having it. `value` is told which that is.
    /// One that `is_own` goes in no file that other filings will share.
    pub fn set(&mut self, path: &[&str], is_own: bool, value: impl FnOnce(&mut Copy, &Path) -> Yaml) -> Result<()> {
        let holders = self.holders(path)?;
        let is_in_list = path.iter().any(|key| key.parse::<u16>().is_ok());
        let may_hold = |layer: &Layer| !is_own || is_in_list || layer.file.starts_with(&self.copy.folder);
        let nearest = holders
            .iter()
            .rev()
            .filter(|(layer, _)| may_hold(layer))
            .max_by_key(|(layer, depth)| (*depth, !layer.file.starts_with(&self.copy.shared)));
        let Some((home, _)) = nearest else { return Ok(()) };
        for (layer, _) in holders.iter().filter(|(layer, depth)| *depth == path.len() && layer.file != home.file) {
            self.remove_from(layer, path)?;
        }
        let value = value(self.copy, &home.file);
        self.copy.edit(&home.file, |editor| editor.set(&path[home.block.len()..], value))
    }
}

impl Copy {
    /// How a file of the copy names something in the new filing's folder.
    pub fn name_in(&self, file: &Path, name: &str) -> String {
        named_from(file.parent().unwrap_or(file), &self.folder.join(name))
    }

    /// Puts a new file in the filing's folder, in place of any copy.
    pub fn put(&mut self, path: PathBuf, bytes: Vec<u8>) {
        self.read.retain(|_, place| *place != path);
        self.files.insert(path, Content::Bytes(bytes));
    }
}
