//! Manual pages in a Word document, with its tracked changes accepted.

mod body;
mod numbering;
mod runs;
mod styles;
mod xml;

use std::collections::HashMap;

use roxmltree::Document;

use super::archive::{Archive, digest};
use super::item::Item;
use crate::diagnostic::Diagnostic;
use xml::{attribute, unreadable};

const BODY: &str = "document.xml";

/// What the ids in one part stand for.
#[derive(Default)]
struct Links {
    /// Other parts, by their names within `word/`.
    parts: HashMap<String, String>,
    /// Pictures and embedded files.
    digests: HashMap<String, u64>,
}

/// A part of the document, parsed.
struct Part<'a> {
    tree: Document<'a>,
    links: Links,
}

pub fn read(bytes: &[u8]) -> Result<Vec<Item>, Diagnostic> {
    let mut archive = Archive::new(bytes).map_err(unreadable)?;
    let mut texts = Vec::new();
    for path in archive.names() {
        let Some(name) = path.strip_prefix("word/").filter(|name| name.ends_with(".xml")) else { continue };
        if ["document", "styles", "numbering", "header", "footer", "footnotes", "endnotes"]
            .iter()
            .any(|it| name.starts_with(it))
        {
            texts.extend(xml::part(&mut archive, &path)?.map(|text| (name.to_owned(), text)));
        }
    }
    let mut parts = HashMap::new();
    for (name, text) in &texts {
        let part = Part { tree: Document::parse(text).map_err(unreadable)?, links: links(&mut archive, name)? };
        parts.insert(name.as_str(), part);
    }
    let nothing = Part { tree: Document::parse("<none/>").map_err(unreadable)?, links: Links::default() };
    let document = parts.get(BODY).ok_or_else(|| unreadable("it has no text"))?;
    Ok(body::read(document, &parts, &nothing))
}

fn links(archive: &mut Archive, name: &str) -> Result<Links, Diagnostic> {
    let mut links = Links::default();
    let Some(text) = xml::part(archive, &format!("word/_rels/{name}.rels"))? else { return Ok(links) };
    for link in Document::parse(&text).map_err(unreadable)?.descendants() {
        let Some((id, target)) = attribute(link, "Id").zip(attribute(link, "Target")) else { continue };
        let target = target.trim_start_matches("/word/");
        if !target.contains('/') {
            links.parts.insert(id.to_owned(), target.to_owned());
        } else if let Some(bytes) = archive.bytes(&format!("word/{target}")) {
            links.digests.insert(id.to_owned(), digest(&bytes));
        }
    }
    Ok(links)
}
