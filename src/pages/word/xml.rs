//! Finding things in the XML of a Word document.

use roxmltree::Node;

use crate::diagnostic::Diagnostic;
use crate::pages::archive::{Archive, MOST_UNPACKED};

const MOST_NESTING: usize = 128;

pub fn unreadable(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("cannot read the Word document: {cause}")).hint("save it as .docx, without a password")
}

/// The text of a part, if the document has it.
pub fn part(archive: &mut Archive, name: &str) -> Result<Option<String>, Diagnostic> {
    let Some(mut part) = archive.part(name) else { return Ok(None) };
    let xml = std::io::read_to_string(&mut part).map_err(unreadable)?;
    match (xml.len() as u64, nesting(&xml)) {
        (MOST_UNPACKED.., _) => {
            Err(unreadable(format!("it goes past the limit of {} MB unpacked", MOST_UNPACKED >> 20)))
        }
        (_, MOST_NESTING..) => Err(unreadable(format!("it goes past the limit of {MOST_NESTING} levels"))),
        _ => Ok(Some(xml)),
    }
}

/// How deep the elements go, or deeper. The parser has no limit of its own.
fn nesting(xml: &str) -> usize {
    let tags = xml.split('<').skip(1).filter(|tag| !tag.starts_with(['?', '!']));
    let depths = tags.scan(0, |depth: &mut usize, tag| {
        let is_empty =
            tag.split_once('>').is_some_and(|(tag, _)| tag.ends_with('/') && tag.matches('"').count() % 2 == 0);
        *depth = if tag.starts_with('/') { depth.saturating_sub(1) } else { *depth + usize::from(!is_empty) };
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

pub fn is(node: Node, name: &str) -> bool {
    node.tag_name().name() == name
}

pub fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value())
}

/// A property, such as the `gridSpan` among a cell's `tcPr`.
pub fn property<'a, 'b>(node: Node<'a, 'b>, group: &str, name: &str) -> Option<Node<'a, 'b>> {
    node.children().find(|child| is(*child, group))?.children().find(|child| is(*child, name))
}

pub fn value<'a>(node: Node<'a, '_>, group: &str, name: &str) -> Option<&'a str> {
    attribute(property(node, group, name)?, "val")
}

/// The rows or cells of a table, also where a content control wraps them.
pub fn parts<'a, 'b>(node: Node<'a, 'b>, name: &str) -> Vec<Node<'a, 'b>> {
    node.children().flat_map(|child| if is(child, name) { vec![child] } else { parts(child, name) }).collect()
}

pub fn child<'a, 'b>(node: Node<'a, 'b>, name: &str) -> Option<Node<'a, 'b>> {
    node.children().find(|child| is(*child, name))
}

/// The `val` of a child.
pub fn setting<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    attribute(child(node, name)?, "val")
}
