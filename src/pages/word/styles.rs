//! How a paragraph or a run looks, by its own properties or by its style's.

use std::collections::HashMap;

use roxmltree::Node;

use super::xml::{attribute, is, property, setting, value};

/// A style is based on no more others than this.
const DEEPEST: usize = 12;
/// In half points, where nothing sets a size.
const USUAL_SIZE: usize = 20;

pub struct Styles<'a> {
    by_id: HashMap<&'a str, Node<'a, 'a>>,
    /// The style of a paragraph that names none.
    normal: Option<&'a str>,
    size: usize,
}

impl<'a> Styles<'a> {
    pub fn new(root: Node<'a, 'a>) -> Self {
        let styles = || root.descendants().filter(|node| is(*node, "style"));
        let is_normal =
            |style: &Node| attribute(*style, "type") == Some("paragraph") && attribute(*style, "default").is_some();
        let defaults = root.descendants().find(|node| is(*node, "rPrDefault"));
        Self {
            by_id: styles().filter_map(|style| Some((attribute(style, "styleId")?, style))).collect(),
            normal: styles().find(is_normal).and_then(|style| attribute(style, "styleId")),
            size: defaults.and_then(|it| value(it, "rPr", "sz")?.parse().ok()).unwrap_or(USUAL_SIZE),
        }
    }

    /// A style, and those that it is based on.
    fn line_of(&self, id: Option<&str>) -> impl Iterator<Item = Node<'a, 'a>> {
        let first = id.and_then(|id| self.by_id.get(id).copied());
        std::iter::successors(first, |style| self.by_id.get(setting(*style, "basedOn")?).copied()).take(DEEPEST)
    }

    pub fn style_of(&self, paragraph: Node<'a, 'a>) -> Option<&'a str> {
        value(paragraph, "pPr", "pStyle").or(self.normal)
    }

    pub fn of_paragraph(&self, paragraph: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
        std::iter::once(paragraph)
            .chain(self.line_of(self.style_of(paragraph)))
            .find_map(|it| property(it, "pPr", name))
    }

    /// The value of a run's property, which is `on` if it has none.
    pub fn of_run(&self, run: Node<'a, 'a>, name: &str) -> Option<&'a str> {
        let paragraph = run.ancestors().find(|node| is(*node, "p"));
        let styles =
            self.line_of(value(run, "rPr", "rStyle")).chain(self.line_of(paragraph.and_then(|it| self.style_of(it))));
        let found = std::iter::once(run).chain(styles).find_map(|it| property(it, "rPr", name))?;
        Some(attribute(found, "val").unwrap_or("on"))
    }

    pub fn is_on(&self, run: Node<'a, 'a>, name: &str) -> bool {
        self.of_run(run, name).is_some_and(|state| !matches!(state, "0" | "false" | "off"))
    }

    /// In half points.
    pub fn size(&self, run: Node<'a, 'a>) -> usize {
        self.of_run(run, "sz").and_then(|size| size.parse().ok()).unwrap_or(self.size)
    }

    /// The level of a paragraph that is styled as a heading. The title is 1.
    pub fn level(&self, paragraph: Node<'a, 'a>) -> Option<usize> {
        let id = value(paragraph, "pPr", "pStyle");
        let name = self.line_of(id).next().and_then(|style| setting(style, "name")).or(id).map(str::to_lowercase);
        match name.as_deref() {
            Some("title") => Some(1),
            Some(name) if name.starts_with("heading") => {
                name["heading".len()..].trim().parse::<u8>().ok().map(|level| usize::from(level) + 1)
            }
            _ => {
                let level: usize = attribute(self.of_paragraph(paragraph, "outlineLvl")?, "val")?.parse().ok()?;
                (level < 9).then(|| level + 2)
            }
        }
    }
}
