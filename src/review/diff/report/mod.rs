//! A comparison written out: as lines of text, or as a report in Markdown, PDF or HTML.

mod document;
mod html;
mod text;

use std::path::Path;

use super::Findings;
use super::differences::{Difference, Kind};
use crate::diagnostic::{Diagnostic, Place, Result};
use crate::document::Templates;
use crate::figure::Format;
use crate::render::{markdown, pdf};

/// Overall changes are small, and the steps between them smaller.
const FINE: Format = Format::Change(2);

/// How a report sets old values against new ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Redline,
    SideBySide,
}

fn clipped(text: &str, most: usize) -> String {
    text.char_indices()
        .nth(most)
        .map_or_else(|| text.to_owned(), |(end, _)| format!("{}\u{2026}", text[..end].trim_end()))
}

impl Findings {
    /// The report in the format that the file's name calls for.
    pub fn report(&self, file: &Path, view: View) -> Result<Vec<u8>> {
        match file.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "md" => Ok(markdown::render(&document::compose(self, view)).into()),
            "pdf" => pdf::render(
                &document::compose(self, view),
                Templates::built_in(&[]).page_style(),
                pdf::Flavour::default(),
            ),
            "html" | "htm" => Ok(html::render(self, view).into()),
            _ => Err(Diagnostic::error("the report's format is not known")
                .at(&Place::file(file))
                .hint("end its name in .md, .pdf or .html")
                .into()),
        }
    }

    /// What was set aside on each side, in a line for each.
    fn set_aside_in_words(&self) -> impl Iterator<Item = String> {
        self.set_aside.chunk_by(|a, b| a.side == b.side).map(|own| {
            let kind = |it: &super::SetAside| {
                let more = if it.texts.len() > 1 { ", \u{2026}" } else { "" };
                format!(
                    "{} ({}: {}{more})",
                    it.kind.words(),
                    it.count,
                    clipped(it.texts.first().map_or("", |it| it), 40)
                )
            };
            format!("Set aside in the {}: {}.", own[0].side, own.iter().map(kind).collect::<Vec<_>>().join("; "))
        })
    }

    /// The whole result in a sentence.
    fn verdict(&self) -> String {
        let cells = self.differences.iter().filter(|difference: &&Difference| difference.kind == Kind::Cell).count();
        let counts: [(usize, &str); 4] = [
            (cells, "changed cell"),
            (self.differences.len() - cells, "other difference"),
            (self.unread.len(), "unread part"),
            (self.causes.as_ref().map_or(0, |causes| causes.inputs.len()), "changed input"),
        ];
        let counts = counts
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, thing)| format!("{count} {thing}{}", if *count == 1 { "" } else { "s" }));
        if self.same { "No difference.".to_owned() } else { counts.collect::<Vec<String>>().join(", ") + "." }
    }
}
