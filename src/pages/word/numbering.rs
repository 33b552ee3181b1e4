//! The numbers that Word prints before the items of a list, which its text does not hold.

use std::collections::HashMap;

use roxmltree::Node;

use super::xml::{attribute, child, is, setting};

const LEVELS: usize = 9;
/// The bullets that say something.
const SIGNS: [char; 6] = ['+', '\u{2212}', '\u{2610}', '\u{2611}', '\u{2612}', '\u{2713}'];
const ROMAN: [(u32, &str); 13] = [
    (1000, "m"),
    (900, "cm"),
    (500, "d"),
    (400, "cd"),
    (100, "c"),
    (90, "xc"),
    (50, "l"),
    (40, "xl"),
    (10, "x"),
    (9, "ix"),
    (5, "v"),
    (4, "iv"),
    (1, "i"),
];

pub struct Numbering<'a> {
    lists: HashMap<&'a str, Node<'a, 'a>>,
    schemes: HashMap<&'a str, Node<'a, 'a>>,
    /// The latest number at each level. The lists of one scheme count on from each other, unless they start anew.
    counts: HashMap<&'a str, [Option<u32>; LEVELS]>,
    begun: Vec<(&'a str, usize)>,
}

impl<'a> Numbering<'a> {
    pub fn new(root: Node<'a, 'a>) -> Self {
        let by_id = |name: &str, id: &str| {
            root.descendants()
                .filter(|node| is(*node, name))
                .filter_map(|node| Some((attribute(node, id)?, node)))
                .collect()
        };
        Self {
            lists: by_id("num", "numId"),
            schemes: by_id("abstractNum", "abstractNumId"),
            counts: HashMap::new(),
            begun: Vec::new(),
        }
    }

    /// Counts a paragraph with this `numPr`, and gives its number. A bullet has none.
    pub fn next(&mut self, properties: Node<'a, 'a>, style: Option<&str>) -> Option<String> {
        let id = setting(properties, "numId")?;
        let list = *self.lists.get(id)?;
        let scheme_id = setting(list, "abstractNumId")?;
        let scheme = *self.schemes.get(scheme_id)?;
        let at_level = |parent: Node<'a, 'a>, name: &str, level: usize| {
            parent.children().find(|it| is(*it, name) && attribute(*it, "ilvl") == Some(&level.to_string()))
        };
        let of_style = || scheme.children().find(|it| style.is_some() && setting(*it, "pStyle") == style);
        let level = setting(properties, "ilvl").or_else(|| attribute(of_style()?, "ilvl"));
        let level = level.and_then(|level| level.parse().ok()).unwrap_or(0).min(LEVELS - 1);
        let look = |level: usize| {
            at_level(list, "lvlOverride", level).and_then(|it| child(it, "lvl")).or(at_level(scheme, "lvl", level))
        };
        let restart =
            |level: usize| setting(at_level(list, "lvlOverride", level)?, "startOverride")?.parse::<u32>().ok();
        let start = |level: usize| restart(level).or_else(|| setting(look(level)?, "start")?.parse().ok()).unwrap_or(1);
        let counts = self.counts.entry(scheme_id).or_default();
        if restart(level).is_some() && !self.begun.contains(&(id, level)) {
            self.begun.push((id, level));
            counts[level] = None;
        }
        counts[level] = Some(counts[level].map_or_else(|| start(level), |count| count.saturating_add(1)));
        counts[level + 1..].fill(None);
        let format = |level: usize| look(level).and_then(|it| setting(it, "numFmt")).unwrap_or("decimal");
        let mut text = setting(look(level)?, "lvlText")
            .filter(|text| format(level) != "bullet" || text.starts_with(SIGNS))?
            .to_owned();
        for (above, count) in counts.iter().enumerate().take(level + 1) {
            text = text
                .replace(&format!("%{}", above + 1), &written(count.unwrap_or_else(|| start(above)), format(above)));
        }
        Some(text)
    }
}

fn written(number: u32, format: &str) -> String {
    let text = match format {
        "none" => String::new(),
        "decimalZero" => format!("{number:02}"),
        "lowerLetter" | "upperLetter" if (1..=260).contains(&number) => {
            char::from(b'a' + ((number - 1) % 26) as u8).to_string().repeat(number.div_ceil(26) as usize)
        }
        "lowerRoman" | "upperRoman" if number < 4000 => {
            let mut rest = number;
            let mut digits = |(value, digit): (u32, &str)| {
                let count = rest / value;
                rest %= value;
                digit.repeat(count as usize)
            };
            ROMAN.map(&mut digits).concat()
        }
        _ => number.to_string(),
    };
    if format.starts_with("upper") { text.to_uppercase() } else { text }
}
