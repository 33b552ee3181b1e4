//! Manual pages in a Word document, with its tracked changes accepted.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use roxmltree::Node;

use super::{Field, Item, tidy};
use crate::diagnostic::Diagnostic;

const MOST_XML: u64 = 128 << 20;
const MOST_NESTING: usize = 128;
/// Word allows no more columns than this.
const WIDEST: usize = 63;

fn unreadable(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("cannot read the Word document: {cause}")).hint("save it as .docx, without a password")
}

pub fn read(bytes: &[u8]) -> Result<Vec<Item>, Diagnostic> {
    let mut archive: zip::ZipArchive<Cursor<&[u8]>> = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut part = |name: &str| -> Result<String, Diagnostic> {
        let mut xml: String = String::new();
        archive.by_name(name).map_err(unreadable)?.take(MOST_XML).read_to_string(&mut xml).map_err(unreadable)?;
        match (xml.len() as u64, nesting(&xml)) {
            (MOST_XML.., _) => Err(unreadable(format!("it goes past the limit of {} MB unpacked", MOST_XML >> 20))),
            (_, MOST_NESTING..) => Err(unreadable(format!("it goes past the limit of {MOST_NESTING} levels"))),
            _ => Ok(xml),
        }
    };
    let (body, styles): (String, String) =
        (part("word/document.xml")?, part("word/styles.xml").unwrap_or_else(|_| "<none/>".to_owned()));
    let margins: Vec<String> = (1..=9)
        .flat_map(|number| ["header", "footer"].map(|kind| part(&format!("word/{kind}{number}.xml"))))
        .flatten()
        .collect();
    let [body, styles] = [&body, &styles].map(|xml| roxmltree::Document::parse(xml).map_err(unreadable));
    let (body, styles): (roxmltree::Document, roxmltree::Document) = (body?, styles?);
    let styles = styles
        .descendants()
        .filter(|node| is(*node, "style"))
        .filter_map(|style| Some((attribute(style, "styleId")?, style)));
    let mut reading: Reading = Reading { styles: styles.collect(), items: Vec::new() };
    reading.blocks(body.root());
    let mut items: Vec<Item> = std::mem::take(&mut reading.items);
    for margin in margins.iter().filter_map(|xml| roxmltree::Document::parse(xml).ok()) {
        items.extend(
            margin.descendants().filter(|node| is(*node, "p")).map(|line| Item::Running(tidy(&reading.text(line)))),
        );
    }
    Ok(items)
}

/// How deep the elements go, or deeper. The parser has no limit of its own.
fn nesting(xml: &str) -> usize {
    let tags = xml.split('<').skip(1).filter(|tag| !tag.starts_with(['?', '!']));
    let depths = tags.scan(0, |depth: &mut usize, tag| {
        let is_empty: bool =
            tag.split_once('>').is_some_and(|(tag, _)| tag.ends_with('/') && tag.matches('"').count() % 2 == 0);
        *depth = if tag.starts_with('/') { depth.saturating_sub(1) } else { *depth + usize::from(!is_empty) };
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

fn is(node: Node, name: &str) -> bool {
    node.tag_name().name() == name
}

fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value())
}

/// A property, such as the `gridSpan` among a cell's `tcPr`.
fn property<'a, 'b>(node: Node<'a, 'b>, group: &str, name: &str) -> Option<Node<'a, 'b>> {
    node.children().find(|child| is(*child, group))?.children().find(|child| is(*child, name))
}

fn value<'a>(node: Node<'a, '_>, group: &str, name: &str) -> Option<&'a str> {
    attribute(property(node, group, name)?, "val")
}

/// The rows or cells of a table, also where a content control wraps them.
fn parts<'a, 'b>(node: Node<'a, 'b>, name: &str) -> Vec<Node<'a, 'b>> {
    node.children().flat_map(|child| if is(child, name) { vec![child] } else { parts(child, name) }).collect()
}

struct Reading<'a> {
    styles: HashMap<&'a str, Node<'a, 'a>>,
    items: Vec<Item>,
}

impl Reading<'_> {
    fn blocks(&mut self, parent: Node) {
        for node in parent.children() {
            match node.tag_name().name() {
                "p" => {
                    let text: String = tidy(self.text(node).trim_start().trim_start_matches('\u{2022}'));
                    let level: Option<usize> = self.level(node).filter(|_| !text.is_empty());
                    self.items.push(match level {
                        Some(level) => Item::Heading { level, text },
                        None => Item::Paragraph(text),
                    });
                }
                "tbl" => {
                    let rows = parts(node, "tr").into_iter().filter(|row| property(*row, "trPr", "del").is_none());
                    let rows: Vec<Vec<Field>> = rows.map(|row| self.row(row)).collect();
                    self.items.push(Item::Table(rows));
                }
                "altChunk" => self.unread("an embedded document"),
                "del" | "moveFrom" => {}
                _ => self.blocks(node),
            }
        }
    }

    fn row(&mut self, row: Node) -> Vec<Field> {
        let count =
            |text: Option<&str>| text.and_then(|text| text.parse::<usize>().ok()).map(|count| count.clamp(0, WIDEST));
        let mut fields: Vec<Field> = vec![Field::new("", 1); count(value(row, "trPr", "gridBefore")).unwrap_or(0)];
        for cell in parts(row, "tc") {
            let text: String =
                if property(cell, "tcPr", "cellDel").is_some() { String::new() } else { self.text(cell) };
            fields.push(Field::new(&text, count(value(cell, "tcPr", "gridSpan")).unwrap_or(1).max(1)));
        }
        fields
    }

    fn level(&self, paragraph: Node) -> Option<usize> {
        let id: Option<&str> = value(paragraph, "pPr", "pStyle");
        let style: Option<Node> = id.and_then(|id| self.styles.get(id).copied());
        let name: Option<&str> =
            style.and_then(|style| attribute(style.children().find(|child| is(*child, "name"))?, "val")).or(id);
        match name.map(str::to_lowercase).as_deref() {
            Some("title") => Some(1),
            Some(name) if name.starts_with("heading") => {
                name["heading".len()..].trim().parse::<u8>().ok().map(|level| usize::from(level) + 1)
            }
            _ => value(paragraph, "pPr", "outlineLvl")?
                .parse::<usize>()
                .ok()
                .filter(|level| *level < 9)
                .map(|level| level + 2),
        }
    }

    /// Whether a run is hidden, struck out or a footnote's mark, by its own look or by its style's.
    fn is_unseen(&self, run: Node) -> bool {
        let style: Option<Node> = value(run, "rPr", "rStyle").and_then(|id| self.styles.get(id).copied());
        let look = |name: &str| {
            property(run, "rPr", name)
                .or_else(|| property(style?, "rPr", name))
                .map(|look| attribute(look, "val").unwrap_or("on"))
        };
        ["vanish", "strike", "dstrike"]
            .into_iter()
            .filter_map(look)
            .any(|state| !matches!(state, "0" | "false" | "off"))
            || look("vertAlign") == Some("superscript")
    }

    fn text(&mut self, node: Node) -> String {
        match node.tag_name().name() {
            "t" => node.text().unwrap_or_default().to_owned(),
            "tab" | "br" | "cr" => " ".to_owned(),
            "sym" => format!("[symbol {}]", attribute(node, "char").unwrap_or_default()),
            "noBreakHyphen" => "-".to_owned(),
            "del" | "moveFrom" | "pPr" | "Fallback" => String::new(),
            "r" if self.is_unseen(node) => String::new(),
            "blip" | "imagedata" | "OLEObject" => {
                self.unread("a picture or an embedded object");
                String::new()
            }
            name => {
                node.children().map(|child| self.text(child)).collect::<String>() + if name == "p" { " " } else { "" }
            }
        }
    }

    fn unread(&mut self, part: &str) {
        let title: Option<&String> = self
            .items
            .iter()
            .rev()
            .find_map(|item| if let Item::Heading { text, .. } = item { Some(text) } else { None });
        let part: String = title.map_or_else(|| part.to_owned(), |title| format!("{part} under \"{title}\""));
        self.items.push(Item::Unread { part, cause: "only text can be compared".to_owned() });
    }
}
