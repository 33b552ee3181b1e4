//! How an `.xlsx` workbook shows its cells, where that says something that their values do not.

use std::collections::{BTreeSet, HashMap};
use std::io::Read;

use quick_xml::events::BytesStart;

use super::archive::Archive;
use crate::input::xml::{Step, attribute, walk};

/// The built-in formats that show a time, a fraction or a power of ten.
const TELLING_FORMATS: [u32; 12] = [11, 12, 13, 18, 19, 20, 21, 22, 45, 46, 47, 48];
const MOST_LOOKS: usize = 100_000;

#[derive(Clone, Default)]
struct Style {
    /// The format's code, if it adds words or signs, scales the number, or shows a time.
    format: Option<String>,
    /// The places that it rounds to.
    places: Option<usize>,
    font: String,
}

fn number(element: &BytesStart, name: &str) -> Option<u32> {
    attribute(element, name)?.parse().ok()
}

impl Style {
    fn new(id: u32, code: Option<&String>, font: String) -> Self {
        let is_plain = |code: &&String| {
            *code == "General" || (code.chars().all(|c| "#0,.$%\"\\@".contains(c)) && !code.ends_with(','))
        };
        let places = |code: &String| code.split_once('.').map_or(0, |(_, decimals)| decimals.matches('0').count());
        let built_in = match id {
            1 | 3 => Some(0),
            2 | 4 => Some(2),
            _ => None,
        };
        Self {
            format: code
                .filter(|code| !is_plain(code))
                .cloned()
                .or(TELLING_FORMATS.contains(&id).then(|| format!("built-in {id}"))),
            places: code.filter(|code| code.contains('0') && !code.contains('%')).map(places).or(built_in),
            font,
        }
    }

    fn describe(&self, value: &str) -> Option<String> {
        let rounded =
            self.places.zip(value.parse::<f64>().ok()).map(|(places, number)| (format!("{number:.places$}"), number));
        let rounded =
            rounded.filter(|(shown, number)| shown.parse::<f64>().is_ok_and(|shown| (shown - number).abs() > 1e-12));
        let shown = self
            .format
            .clone()
            .or(rounded.map(|(shown, _)| shown))
            .map(|format| format!(" as {format}"))
            .unwrap_or_default();
        (!shown.is_empty() || !self.font.is_empty()).then(|| format!("{value}{shown}{}", self.font))
    }
}

fn styles(part: impl Read) -> Vec<Style> {
    let (mut codes, mut fonts, mut styles) = (HashMap::new(), Vec::<String>::new(), Vec::new());
    let mut list = String::new();
    walk(part, |step| {
        let Step::Open(name, element) = step else { return };
        let is_on = attribute(element, "val").is_none_or(|it| !matches!(it.as_str(), "0" | "false" | "baseline"));
        let look = match (list.as_str(), name) {
            (_, "fonts" | "fills" | "cellXfs" | "cellStyles" | "dxfs") => return name.clone_into(&mut list),
            (_, "numFmt") => return codes.extend(number(element, "numFmtId").zip(attribute(element, "formatCode"))),
            ("fonts", "font") => return fonts.push(String::new()),
            ("cellXfs", "xf") => {
                let (id, font) = (number(element, "numFmtId").unwrap_or(0), number(element, "fontId").unwrap_or(0));
                return styles.push(Style::new(
                    id,
                    codes.get(&id),
                    fonts.get(font as usize).cloned().unwrap_or_default(),
                ));
            }
            ("fonts", "strike") if is_on => ", struck out",
            ("fonts", "vertAlign") if is_on => ", off its line",
            ("fonts", "color") if attribute(element, "rgb").is_some_and(|it| it.ends_with("FFFFFF")) => ", in white",
            _ => return,
        };
        fonts.last_mut().into_iter().for_each(|font| font.push_str(look));
    });
    styles
}

/// Each different value that has such a look, with the look in words.
pub fn read(archive: &mut Archive) -> BTreeSet<String> {
    let styles = archive.part("xl/styles.xml").map(styles).unwrap_or_default();
    let mut looks = BTreeSet::new();
    for name in archive.names().into_iter().filter(|name| name.starts_with("xl/worksheets/sheet")) {
        let (mut style, mut is_text, mut in_value) = (None::<&Style>, false, false);
        let visit = |step: Step| match step {
            Step::Open("c", cell) => {
                style = styles.get(number(cell, "s").unwrap_or(0) as usize);
                (is_text, in_value) = (attribute(cell, "t").is_some_and(|kind| kind != "n"), false);
            }
            Step::Open(name, _) => in_value = matches!(name, "v" | "t"),
            Step::Text(value) if std::mem::take(&mut in_value) && looks.len() < MOST_LOOKS => {
                looks.extend(style.and_then(|style| style.describe(if is_text { "text" } else { value })));
            }
            Step::Text(_) | Step::Close(_) => {}
        };
        if let Some(part) = archive.part(&name) {
            walk(part, visit);
        }
    }
    looks
}
