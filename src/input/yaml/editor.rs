//! Changing single values in a YAML text, whose comments and layout stay as they are.

use std::ops::Range;

use super::outline::{Member, Part, Shape};
use super::writing::Yaml;
use crate::input::node::{Content, Node};

const LONGEST_ADDITION: usize = 60;

/// A file of keys and values. A path is a key at each level, or the number of an item in a list.
///
/// A change gives nothing where the text is not what it can make that change in.
#[derive(Clone, Debug)]
pub struct Editor {
    text: String,
}

impl Editor {
    pub fn new(text: String) -> Self {
        Self { text }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// What it holds, with its aliases filled in.
    pub fn node(&self) -> Option<Node> {
        super::parse(&self.text, &"".into()).ok()
    }

    /// The same text if it has no aliases, and otherwise with a copy in place of each.
    fn without_aliases(&self) -> Option<Self> {
        fn gather(part: &Part, node: &Node, copies: &mut Vec<(Range<usize>, String)>) {
            let inner: Vec<&Node> = match &node.content {
                Content::List(items) => items.iter().collect(),
                _ => node.entries().iter().map(|entry| &entry.value).collect(),
            };
            if let Shape::Alias = part.shape {
                copies.push((part.span.clone(), Yaml::of(node).inline()));
            }
            part.members().iter().zip(inner).for_each(|(member, node)| gather(&member.value, node, copies));
        }
        let (mut copies, mut text) = (Vec::new(), self.text.clone());
        gather(&Part::of(&self.text)?, &self.node()?, &mut copies);
        copies.into_iter().rev().for_each(|(span, copy)| text.replace_range(span, &copy));
        Some(Self { text })
    }

    /// How many of a path's keys it has.
    pub fn depth(&self, path: &[&str]) -> usize {
        let outline = self.without_aliases().and_then(|plain| Part::of(&plain.text));
        outline.map_or(0, |outline| outline.trail(path).len())
    }

    /// Its outline, once nothing on a path is shared with any other.
    fn unshared(&mut self, path: &[&str]) -> Option<Part> {
        let outline = Part::of(&self.text)?;
        let trail = outline.trail(path);
        let within = trail.last().filter(|_| trail.len() == path.len()).into_iter().flat_map(|it| it.value.all());
        let mut parts = trail.iter().map(|member| &member.value).chain(within);
        if !parts.any(|part| part.is_anchored || matches!(part.shape, Shape::Alias)) {
            return Some(outline);
        }
        *self = self.without_aliases()?;
        Part::of(&self.text)
    }

    fn indent(&self, member: &Member) -> usize {
        self.text[..member.start].chars().rev().take_while(|c| *c != '\n').count()
    }

    fn end_of_line(&self, from: usize) -> usize {
        self.text[from..].find('\n').map_or(self.text.len(), |length| from + length)
    }

    /// Replaces the text that starts at a line and a column.
    pub fn rename(&mut self, line: usize, column: usize, name: &str) -> Option<()> {
        let outline = Part::of(&self.text)?;
        let is_there = |it: &&Part| (it.line, it.column) == (line, column) && matches!(it.shape, Shape::Scalar(_));
        let span = outline.all().into_iter().find(is_there)?.span.clone();
        self.text.replace_range(span, &Yaml::from(name).inline());
        Some(())
    }

    /// Puts a value at a path, in place of any that is there.
    pub fn set(&mut self, path: &[&str], value: Yaml) -> Option<()> {
        let outline = self.unshared(path)?;
        let trail = outline.trail(path);
        let (reached, rest) = (trail.last().map_or(&outline, |member| &member.value), &path[trail.len()..]);
        let value = value.under(rest);
        match (&reached.shape, reached.members().last()) {
            (Shape::Collection { is_map: false, .. }, _) if !rest.is_empty() => return None,
            (Shape::Collection { is_in_braces: true, .. }, Some(last)) if !rest.is_empty() => {
                let (entry, own) = (value.inline(), Self::new(self.text[reached.span.clone()].to_owned()));
                // A block that grows long leaves its braces.
                if let (Some(Yaml::Block(old)), Yaml::Block(new)) = (own.node().as_ref().map(Yaml::of), &value)
                    && entry.len() > LONGEST_ADDITION
                    && !trail.is_empty()
                {
                    return self.set(&path[..trail.len()], Yaml::Block([old, new.clone()].concat()));
                }
                self.text.insert_str(last.end(), &format!(", {}", &entry[1..entry.len() - 1]));
            }
            (Shape::Collection { .. }, Some(last)) if !rest.is_empty() => {
                let (indent, gap) = (self.indent(last), if trail.is_empty() { "\n\n" } else { "\n" });
                let entry = format!("{gap}{}{}", " ".repeat(indent), value.entries(indent));
                self.text.insert_str(self.end_of_line(last.end()), &entry);
            }
            _ => {
                let (member, above) = trail.split_last()?;
                let parent = above.last().map_or(&outline, |member| &member.value);
                let (text, end) = match parent.shape {
                    Shape::Collection { is_map: true, is_in_braces: false, .. } => {
                        let text = value.after_key(self.indent(member));
                        // A comment after the old value would become part of a table's last line.
                        let end = if text.contains('\n') { self.end_of_line(member.end()) } else { member.end() };
                        (text, end)
                    }
                    _ if member.opening == member.start => (value.inline(), member.end()),
                    _ => (format!(" {}", value.inline()), member.end()),
                };
                self.text.replace_range(member.opening..end, &text);
            }
        }
        Some(())
    }

    /// Takes out what is at a path, if anything, and any block or list that this leaves empty.
    pub fn remove(&mut self, path: &[&str]) -> Option<()> {
        if self.depth(path) < path.len() {
            return Some(());
        }
        let outline = self.unshared(path)?;
        let trail = outline.trail(path);
        let (member, above) = trail.split_last()?;
        let parent = above.last().map_or(&outline, |member| &member.value);
        let siblings = parent.members();
        let position = siblings.element_offset(member)?;
        let line_start = self.text[..member.start].rfind('\n').map_or(0, |end| end + 1);
        let opens_line = self.text[line_start..member.start].trim().is_empty();
        let span = match siblings.get(position + 1) {
            None if position == 0 && above.is_empty() => {
                self.text = "{}\n".to_owned();
                return Some(());
            }
            None if position == 0 => return self.remove(&path[..above.len()]),
            _ if opens_line && !parent.is_in_braces() => {
                self.comments_above(line_start)..(self.end_of_line(member.end()) + 1).min(self.text.len())
            }
            Some(next) => member.start..next.start,
            None => siblings[position - 1].end()..member.end(),
        };
        self.text.replace_range(span, "");
        Some(())
    }

    /// Where the comments begin that stand right above a line, and so are about it.
    fn comments_above(&self, line_start: usize) -> usize {
        let margin = |line: &str| line.len() - line.trim_start_matches(' ').len();
        let own = margin(&self.text[line_start..]);
        let lines = self.text[..line_start].split_inclusive('\n').rev();
        let comments = lines.take_while(|line| margin(line) == own && line.trim_start().starts_with('#'));
        Some(line_start - comments.map(str::len).sum::<usize>()).filter(|start| *start > 0).unwrap_or(line_start)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "# Prüfung\nplain: 1 # kept\nshared: &it {a: 1, b: [x, \"y, z\"]}\ncopy: *it\nblank:\n\
        table: |\n  a | b\n  1 | 2\n\n# About the list\nlist:\n  - one\n  - >\n    two - or\n    three\n  \
        - c: 1\n    d: {e: 2}\nflush:\n- 1\n- 2\nBodily Injury:\n  'quoted key': \"é\"\n  last: |\n    a\n    b";

    fn paths(value: &Yaml) -> Vec<Vec<String>> {
        let inner: Vec<(String, &Yaml)> = match value {
            Yaml::Block(entries) => entries.iter().map(|(key, value)| (key.clone(), value)).collect(),
            Yaml::List(items) => (1..).map(|number: u8| number.to_string()).zip(items).collect(),
            _ => Vec::new(),
        };
        let below = |(key, value): (String, &Yaml)| {
            [Vec::new()].into_iter().chain(paths(value)).map(move |rest| [vec![key.clone()], rest].concat())
        };
        inner.into_iter().flat_map(below).collect()
    }

    /// The same change, made on the values.
    fn changed(value: &Yaml, path: &[&str], new: Option<&Yaml>) -> Option<Yaml> {
        let [key, rest @ ..] = path else { return new.cloned() };
        let inner = |own: &str, value: &Yaml| if own == *key { changed(value, rest, new) } else { Some(value.clone()) };
        let result = match value {
            Yaml::List(items) => {
                Yaml::List((1..).zip(items).filter_map(|(number, item)| inner(&format!("{number}"), item)).collect())
            }
            Yaml::Block(entries) if entries.iter().any(|(own, _)| own == key) => {
                Yaml::Block(entries.iter().filter_map(|(own, it)| Some((own.clone(), inner(own, it)?))).collect())
            }
            Yaml::Block(entries) => Yaml::Block([entries.clone(), vec![(key.to_string(), new?.clone())]].concat()),
            _ => new?.clone().under(path),
        };
        (result != Yaml::List(Vec::new()) && result != Yaml::Block(Vec::new())).then_some(result)
    }

    fn read(editor: &Editor) -> String {
        Yaml::of(&editor.node().unwrap_or_else(|| panic!("{}", editor.text))).inline().replace("\\n\"", "\"")
    }

    #[test]
    fn a_change_at_any_path_changes_nothing_else() {
        let original = Editor::new(TEXT.to_owned());
        let whole = Yaml::of(&original.node().unwrap());
        let row = Yaml::block([("a", "=f(x, 1): #".into()), ("b", Yaml::block([("c", "long ".repeat(30).into())]))]);
        let values = ["-5%, or so".into(), Yaml::Lines(vec!["a | b".into(), "1 | 2".into()]), Yaml::List(vec![row])];
        let expected = |path: &[&str], new| changed(&whole, path, new).unwrap().inline().replace("\\n\"", "\"");
        for path in paths(&whole) {
            let path: Vec<&str> = path.iter().map(String::as_str).collect();
            let mut editor = original.clone();
            editor.remove(&path).unwrap();
            assert_eq!(read(&editor), expected(&path, None), "{path:?}");
            for value in &values {
                for path in [path.clone(), [&path[..], &["new"]].concat()] {
                    let mut editor = original.clone();
                    if editor.set(&path, value.clone()).is_some() {
                        assert_eq!(read(&editor), expected(&path, Some(value)), "{path:?}\n{}", editor.text);
                        assert!(editor.text.starts_with("# Prüfung\n"));
                    } else {
                        assert!(["b", "list", "flush"].contains(&path[path.len() - 2]), "{path:?}");
                    }
                }
            }
        }
    }
}
