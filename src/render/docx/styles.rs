//! The document's styles: the built-in ones, or an issuer's own with those that it lacks.

use std::collections::HashMap;

use roxmltree::Node;

use super::xml::{Attribute, MAIN, Xml};
use crate::document::{DEFAULT_COLOUR, Imprint};

const BUILT_IN: &str = include_str!("styles.xml");

/// Each has the id of its own name in `styles.xml`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Normal,
    Heading1,
    Heading2,
    Heading3,
    Subtitle,
    ListParagraph,
    Callout,
    Letterhead,
    TableTitle,
    Caption,
    TableText,
    TableFigure,
    TableHeading,
    Note,
    FootnoteText,
    FootnoteReference,
    Header,
    Footer,
    Notice,
    WhatIf,
    Toc1,
    Toc2,
    TableGrid,
    ExhibitTable,
}

pub struct Styles {
    /// The issuer's ids for built-in styles, where they differ. Word gives a style an id in the language of its user.
    ids: HashMap<String, String>,
    pub xml: String,
}

fn styles<'a>(root: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    root.children().filter(|child| child.has_tag_name((MAIN, "style")))
}

fn id<'a>(style: Node<'a, 'a>) -> &'a str {
    style.attribute((MAIN, "styleId")).unwrap_or_default()
}

/// Whether two styles have the same name, and are for the same sort of thing.
fn is_same(left: Node, right: Node) -> bool {
    let name = |style: Node| {
        let name = style.children().find(|child| child.has_tag_name((MAIN, "name")));
        name.and_then(|name| name.attribute((MAIN, "val"))).map(str::to_lowercase)
    };
    name(left) == name(right) && left.attribute((MAIN, "type")) == right.attribute((MAIN, "type"))
}

impl Styles {
    pub fn new(imprint: &Imprint) -> Result<Self, roxmltree::Error> {
        let built_in = roxmltree::Document::parse(BUILT_IN)?;
        let mut merged = Self { ids: HashMap::new(), xml: String::new() };
        let Some(own) = &imprint.word_styles else {
            let mut xml = Xml::word("w:styles");
            built_in.root_element().children().for_each(|child| merged.copy(child, imprint, &mut xml));
            return Ok(Self { xml: xml.finish(), ..merged });
        };
        let theirs = roxmltree::Document::parse(&own.styles)?;
        let mut lacking = Vec::new();
        for style in styles(built_in.root_element()) {
            let same = styles(theirs.root_element()).find(|other| is_same(style, *other));
            let is_taken = styles(theirs.root_element()).any(|other| id(other).eq_ignore_ascii_case(id(style)));
            let new_id = same.map(|same| id(same).to_owned()).or(is_taken.then(|| format!("Filing{}", id(style))));
            merged.ids.extend(new_id.map(|new_id| (id(style).to_owned(), new_id)));
            lacking.extend(same.is_none().then_some(style));
        }
        let mut added = Xml::fragment();
        lacking.into_iter().for_each(|style| merged.copy(style, imprint, &mut added));
        let end = styles(theirs.root_element()).last().map_or(0, |last| last.range().end);
        Ok(Self { xml: [&own.styles[..end], &added.finish(), &own.styles[end..]].concat(), ..merged })
    }

    pub fn id(&self, style: Style) -> String {
        let usual = format!("{style:?}");
        self.ids.get(&usual).cloned().unwrap_or(usual)
    }

    /// Writes a built-in element, with the issuer's ids and colour.
    fn copy(&self, node: Node, imprint: &Imprint, xml: &mut Xml) {
        if !node.is_element() {
            return;
        }
        let name = node.tag_name().name();
        let value = |attribute: roxmltree::Attribute| match attribute.value() {
            colour if colour == &DEFAULT_COLOUR[1..] => imprint.colour.trim_start_matches('#').to_owned(),
            id if attribute.name() == "styleId" || matches!(name, "basedOn" | "next") => {
                self.ids.get(id).map_or(id, String::as_str).to_owned()
            }
            other => other.to_owned(),
        };
        // The issuer's file has its own defaults, and may have another prefix for the namespace.
        let is_added = name == "style" && imprint.word_styles.is_some();
        let kept = node.attributes().filter(|attribute| !is_added || attribute.name() != "default");
        let mut written: Vec<_> = kept.map(|it| (format!("w:{}", it.name()), value(it))).collect();
        written.extend(is_added.then(|| ("xmlns:w".to_owned(), MAIN.to_owned())));
        let attributes: Vec<Attribute> = written.iter().map(|(name, value)| (name.as_str(), value as _)).collect();
        xml.open(&format!("w:{name}"), &attributes);
        node.children().for_each(|child| self.copy(child, imprint, xml));
        xml.close();
    }
}
