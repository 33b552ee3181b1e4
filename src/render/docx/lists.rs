//! The numbering of lists, beside any that an issuer's styles bring.

use super::xml::{MAIN, Xml};
use crate::document::Imprint;

/// How far each level of a list is set in, in twentieths of a point.
pub const INDENT: usize = 360;
const LEVELS: usize = 9;
/// Above any number that the issuer's own file will have.
const FIRST_ID: usize = 30_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Marks {
    Bullets,
    Numbers,
}

/// A paragraph's place in a list.
#[derive(Clone, Copy)]
pub struct Item {
    pub list: usize,
    pub level: usize,
}

/// Each list counts from 1, so each has a numbering of its own.
#[derive(Default)]
pub struct Lists(Vec<Marks>);

impl Lists {
    pub fn start(&mut self, marks: Marks, level: usize) -> Item {
        let shared = self.0.iter().position(|earlier| marks == Marks::Bullets && *earlier == marks);
        let position = shared.unwrap_or(self.0.len());
        self.0.extend(shared.is_none().then_some(marks));
        Item { list: FIRST_ID + position, level: level.min(LEVELS - 1) }
    }

    pub fn part(&self, imprint: &Imprint) -> String {
        let own = imprint.word_styles.as_ref().and_then(|styles| styles.numbering.as_deref());
        if let Some(merged) = own.and_then(|own| self.added_to(own)) {
            return merged;
        }
        let mut xml = Xml::word("w:numbering");
        self.write(&mut xml);
        xml.finish()
    }

    /// The schemes come before the numberings that use them, so these go between the issuer's two.
    fn added_to(&self, own: &str) -> Option<String> {
        let tree = roxmltree::Document::parse(own).ok()?;
        let last = tree.root_element().children().rfind(|child| child.has_tag_name((MAIN, "abstractNum")))?;
        let mut added = Xml::fragment();
        self.write(&mut added);
        let mut merged = [&own[..last.range().end], &added.finish(), &own[last.range().end..]].concat();
        // A bullet that is a picture falls back on its character.
        let tree = roxmltree::Document::parse(&merged).ok()?;
        let pictures =
            tree.descendants().filter(|it| matches!(it.tag_name().name(), "numPicBullet" | "lvlPicBulletId"));
        let pictures: Vec<_> = pictures.map(|picture| picture.range()).collect();
        pictures.into_iter().rev().for_each(|range| merged.replace_range(range, ""));
        Some(merged)
    }

    fn write(&self, xml: &mut Xml) {
        for (id, marks) in (FIRST_ID..).zip(&self.0) {
            xml.open("w:abstractNum", &[("xmlns:w", &MAIN), ("w:abstractNumId", &id)]);
            for level in 0..LEVELS {
                xml.open("w:lvl", &[("w:ilvl", &level)]).set("w:start", 1);
                match marks {
                    Marks::Bullets => xml.set("w:numFmt", "bullet").set("w:lvlText", '\u{2022}'),
                    Marks::Numbers => xml.set("w:numFmt", "decimal").set("w:lvlText", format!("%{}.", level + 1)),
                };
                xml.open("w:pPr", &[]).empty("w:ind", &[("w:left", &(INDENT * (level + 1))), ("w:hanging", &INDENT)]);
                xml.close().close();
            }
            xml.close();
        }
        for id in FIRST_ID..FIRST_ID + self.0.len() {
            xml.open("w:num", &[("xmlns:w", &MAIN), ("w:numId", &id)]).set("w:abstractNumId", id).close();
        }
    }
}
