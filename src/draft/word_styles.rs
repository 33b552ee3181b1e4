//! The styles of an issuer's own Word file.

use std::io::{Cursor, Read};

use crate::diagnostic::Diagnostic;
use crate::document::WordStyles;
use crate::input::{Name, Reader, read_bytes};

/// No part that is wanted here comes near this size.
const MOST_BYTES: u64 = 8 << 20;

pub fn read(name: &Name, reader: &Reader) -> Result<WordStyles, Diagnostic> {
    let bytes = read_bytes(&reader.files.resolve(&name.typed, &name.place)?)?;
    let refused = |fault: &str| {
        Diagnostic::error(format!("`{}` {fault}", name.typed)).at(&name.place).hint(
            "open it in Word, and save it as a Word Document (.docx) or a Word Template (.dotx), with no password",
        )
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| refused("is not a Word file"))?;
    let mut part = |name: &str| {
        let mut text = String::new();
        archive.by_name(&format!("word/{name}.xml")).ok()?.take(MOST_BYTES).read_to_string(&mut text).ok()?;
        let text = text.trim_start_matches('\u{feff}');
        roxmltree::Document::parse(text).is_ok().then(|| text.to_owned())
    };
    let has_styles = |text: &String| {
        let tree = roxmltree::Document::parse(text);
        tree.is_ok_and(|tree| {
            tree.root_element().children().any(|child| child.has_tag_name((WordStyles::NAMESPACE, "style")))
        })
    };
    Ok(WordStyles {
        styles: part("styles").filter(has_styles).ok_or_else(|| refused("has no styles that can be read"))?,
        numbering: part("numbering"),
        // One that is filled with pictures would need them too.
        theme: part("theme/theme1").filter(|theme| !theme.contains(":embed=")),
    })
}
