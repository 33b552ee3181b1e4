//! One XML part, written in order.

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesEnd, BytesStart, BytesText, Event};

use crate::document::WordStyles;

pub const MAIN: &str = WordStyles::NAMESPACE;
pub const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// An attribute's name and its value.
pub type Attribute<'a> = (&'a str, &'a dyn std::fmt::Display);

pub struct Xml {
    writer: Writer<Vec<u8>>,
    open: Vec<String>,
}

/// Text without the characters that XML has no way to hold.
fn permitted(text: &str) -> String {
    text.replace(|c| matches!(c, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}'), "")
}

fn start<'a>(name: &'a str, attributes: &[Attribute]) -> BytesStart<'a> {
    let mut start = BytesStart::new(name);
    for (name, value) in attributes {
        start.push_attribute((*name, permitted(&value.to_string()).as_str()));
    }
    start
}

impl Xml {
    /// Elements that are to go into another part.
    pub fn fragment() -> Self {
        Self { writer: Writer::new(Vec::new()), open: Vec::new() }
    }

    pub fn part(root: &str, attributes: &[Attribute]) -> Self {
        let mut xml = Self::fragment();
        xml.write(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), Some("yes")))).open(root, attributes);
        xml
    }

    /// A part of the document proper, with the prefixes that text, pictures and equations use.
    pub fn word(root: &str) -> Self {
        let drawing = "http://schemas.openxmlformats.org/drawingml/2006";
        Self::part(
            root,
            &[
                ("xmlns:w", &MAIN),
                ("xmlns:r", &RELATIONSHIPS),
                ("xmlns:m", &"http://schemas.openxmlformats.org/officeDocument/2006/math"),
                ("xmlns:wp", &format_args!("{drawing}/wordprocessingDrawing")),
                ("xmlns:a", &format_args!("{drawing}/main")),
                ("xmlns:pic", &format_args!("{drawing}/picture")),
            ],
        )
    }

    fn write(&mut self, event: Event) -> &mut Self {
        // Writing to memory cannot fail.
        self.writer.write_event(event).ok();
        self
    }

    pub fn open(&mut self, name: &str, attributes: &[Attribute]) -> &mut Self {
        self.open.push(name.to_owned());
        self.write(Event::Start(start(name, attributes)))
    }

    /// Ends the element that was opened last.
    pub fn close(&mut self) -> &mut Self {
        match self.open.pop() {
            Some(name) => self.write(Event::End(BytesEnd::new(name))),
            None => self,
        }
    }

    pub fn empty(&mut self, name: &str, attributes: &[Attribute]) -> &mut Self {
        self.write(Event::Empty(start(name, attributes)))
    }

    /// An empty element, if a condition holds.
    pub fn flag(&mut self, name: &str, holds: bool) -> &mut Self {
        if holds { self.empty(name, &[]) } else { self }
    }

    /// An element that is a setting, with its value.
    pub fn set(&mut self, name: &str, value: impl std::fmt::Display) -> &mut Self {
        self.empty(name, &[(if name.starts_with("m:") { "m:val" } else { "w:val" }, &value)])
    }

    /// An element that holds text, with any spaces at its ends.
    pub fn text(&mut self, name: &str, text: &str) -> &mut Self {
        let spaced: &[Attribute] = if text.trim() == text { &[] } else { &[("xml:space", &"preserve")] };
        self.open(name, spaced).write(Event::Text(BytesText::new(&permitted(text)))).close()
    }

    pub fn finish(mut self) -> String {
        while !self.open.is_empty() {
            self.close();
        }
        String::from_utf8(self.writer.into_inner()).unwrap_or_default()
    }
}
