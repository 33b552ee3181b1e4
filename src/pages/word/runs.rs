//! The text within a Word paragraph, as it prints, and the notes and pictures that it brings.

use roxmltree::Node;

use super::body::Reading;
use super::xml::{attribute, child, is, property, setting};
use crate::pages::item::Item;
use crate::pages::model::Remainder;
use crate::pages::page_number::COUNTED;
use crate::pages::text::tidy;

impl<'a> Reading<'a> {
    /// Notes the text within as struck out. It leaves nothing.
    pub(super) fn strike(&mut self, node: Node) -> String {
        let texts = node.descendants().filter(|it| is(*it, "t") || is(*it, "delText"));
        let text = tidy(&texts.filter_map(|it| it.text()).collect::<String>());
        self.extras.extend((!text.is_empty()).then_some(Item::Remainder(Remainder::Struck(text))));
        String::new()
    }

    fn within(&mut self, node: Node<'a, 'a>) -> String {
        node.children().map(|child| self.text(child)).collect()
    }

    pub(super) fn text(&mut self, node: Node<'a, 'a>) -> String {
        let counts_pages = |instruction: &str| {
            instruction.split_whitespace().next().is_some_and(|it| ["PAGE", "NUMPAGES", "SECTIONPAGES"].contains(&it))
        };
        match node.tag_name().name() {
            "t" if self.is_counting => String::new(),
            "t" => node.text().unwrap_or_default().to_owned(),
            "tab" | "ptab" => "\t".to_owned(),
            "br" | "cr" => "\n".to_owned(),
            "sym" => format!("[symbol {}]", attribute(node, "char").unwrap_or_default()),
            "noBreakHyphen" => "-".to_owned(),
            "pPr" | "Fallback" => String::new(),
            "del" | "moveFrom" => self.strike(node),
            "fldSimple" if attribute(node, "instr").is_some_and(counts_pages) => COUNTED.to_owned(),
            "instrText" if node.text().is_some_and(counts_pages) => {
                self.is_counting = true;
                COUNTED.to_owned()
            }
            "fldChar" => {
                self.is_counting &= attribute(node, "fldCharType") != Some("end");
                chosen(node).unwrap_or_default()
            }
            "den" => format!("/{}", self.within(node)),
            "sup" => format!("^{}", self.within(node)),
            "sub" => format!("_{}", self.within(node)),
            "rad" => format!("\u{221a}{}", self.within(node)),
            "chr" | "begChr" | "endChr" => attribute(node, "val").unwrap_or_default().to_owned(),
            "r" if self.styles.is_on(node, "vanish") => String::new(),
            "r" if self.styles.is_on(node, "strike") || self.styles.is_on(node, "dstrike") => self.strike(node),
            "r" if self.styles.of_run(node, "vertAlign") == Some("superscript") => match self.within(node) {
                text if text.trim().is_empty() || text.starts_with('^') || self.follows_raised(node) => text,
                text => format!("^{text}"),
            },
            "r" => {
                let text = self.within(node);
                let looks =
                    ["vertAlign", "position", "color"].map(|name| self.styles.of_run(node, name).unwrap_or_default());
                let look = match looks {
                    ["subscript", ..] => "lowered",
                    [_, shift, _] if !matches!(shift, "" | "0") => "off its line",
                    [.., "FFFFFF" | "ffffff"] => "in white",
                    _ => return text,
                };
                self.extras.push(Item::Remainder(Remainder::Look(format!("\"{}\" {look}", tidy(&text)))));
                text
            }
            "footnoteReference" => self.note(node, "footnotes.xml"),
            "endnoteReference" => self.note(node, "endnotes.xml"),
            "footnoteRef" | "endnoteRef" => format!("^{} ", self.note_count),
            "textpath" => {
                self.extras.extend(attribute(node, "string").map(|text| Item::Remainder(Remainder::Stamp(tidy(text)))));
                String::new()
            }
            "txbxContent" => {
                let items = self.apart(node);
                self.extras.extend(items);
                String::new()
            }
            "blip" | "imagedata" | "OLEObject" | "chart" | "relIds" => {
                self.picture(node, "a picture or an embedded object");
                String::new()
            }
            "p" => {
                self.is_counting = false;
                let list = self
                    .styles
                    .of_paragraph(node, "numPr")
                    .filter(|_| property(node, "pPr", "rPr").and_then(|it| child(it, "del")).is_none());
                let number = list.and_then(|list| self.numbering.next(list, self.styles.style_of(node)));
                format!("{} {} ", number.unwrap_or_default(), self.within(node)).trim_start_matches(' ').to_owned()
            }
            _ => self.within(node),
        }
    }

    fn follows_raised(&self, run: Node<'a, 'a>) -> bool {
        run.prev_sibling_element()
            .is_some_and(|it| is(it, "r") && self.styles.of_run(it, "vertAlign") == Some("superscript"))
    }

    /// Reads the note that a reference stands for, and gives its mark.
    fn note(&mut self, reference: Node, part: &str) -> String {
        let Some(part) = self.parts.get(part).filter(|_| !self.in_note) else { return String::new() };
        let is_own = |note: &Node| attribute(*note, "id") == attribute(reference, "id");
        self.note_count += 1;
        if let Some(note) = part.tree.root_element().children().find(is_own) {
            let links = std::mem::replace(&mut self.links, &part.links);
            self.in_note = true;
            let items = self.apart(note);
            self.notes.extend(items);
            (self.links, self.in_note) = (links, false);
        }
        format!("^{}", self.note_count)
    }

    pub(super) fn picture(&mut self, node: Node, what: &str) {
        let title = self
            .items
            .iter()
            .rev()
            .find_map(|it| if let Item::Heading { lines, .. } = it { lines.last() } else { None });
        let part = title.map_or_else(|| what.to_owned(), |title| format!("{what} under \"{title}\""));
        let digest = attribute(node, "embed").or(attribute(node, "id")).and_then(|id| self.links.digests.get(id));
        self.extras.push(match digest {
            Some(digest) => Item::Remainder(Remainder::Picture { part, digest: *digest }),
            None => Item::Unread { part, cause: "only text can be compared".to_owned() },
        });
    }
}

/// What a form's drop-down list or check box shows.
fn chosen(field: Node) -> Option<String> {
    let data = child(field, "ffData")?;
    if let Some(tick) = child(data, "checkBox") {
        let state = child(tick, "checked").or(child(tick, "default")).map(|it| attribute(it, "val").unwrap_or("1"));
        return Some(if matches!(state, Some("1" | "true" | "on")) { "\u{2612}" } else { "\u{2610}" }.to_owned());
    }
    let list = child(data, "ddList")?;
    let position = setting(list, "result").or(setting(list, "default")).and_then(|it| it.parse().ok()).unwrap_or(0);
    attribute(list.children().filter(|it| is(*it, "listEntry")).nth(position)?, "val").map(str::to_owned)
}
