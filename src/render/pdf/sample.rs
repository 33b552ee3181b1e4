//! The type that the page style gave a run's sample, and other text set in the same way.

use typst::ecow::EcoString;
use typst::foundations::Content;
use typst::introspection::{Tag, TagFlags};
use typst::layout::{Abs, Em, FrameItem, Point};
use typst::syntax::Span;
use typst::text::{Glyph, TextItem};
use typst::visualize::{Geometry, Shape};

/// Seen by a screen reader, and by no query.
pub const FLAGS: TagFlags = TagFlags { introspectable: false, tagged: true };

pub type Placed = (Point, FrameItem);

/// Every item, with those of each group in its place.
pub fn flattened(items: &[Placed]) -> Vec<(Point, &FrameItem)> {
    let mut all = Vec::new();
    for (at, item) in items {
        match item {
            FrameItem::Group(group) => {
                all.extend(
                    flattened(group.frame.items().as_slice()).into_iter().map(|(within, it)| (*at + within, it)),
                );
            }
            _ => all.push((*at, item)),
        }
    }
    all
}

/// A line through or under some text.
struct Rule<'a> {
    below_baseline: Abs,
    shape: &'a Shape,
}

pub struct Sample<'a> {
    /// The start of its baseline.
    pub at: Point,
    pub text: &'a TextItem,
    /// The elements that it stands in, such as a strike, outermost first.
    within: Vec<&'a Content>,
    rules: Vec<Rule<'a>>,
}

impl<'a> Sample<'a> {
    /// That of some character, among the flattened items of a cell.
    pub fn find(items: &[(Point, &'a FrameItem)], character: char) -> Option<Self> {
        let mut within = Vec::new();
        for &(at, item) in items {
            match item {
                FrameItem::Tag(Tag::Start(element, flags)) if flags.tagged => within.push(element),
                FrameItem::Tag(Tag::End(location, ..)) => within.retain(|it| it.location() != Some(*location)),
                FrameItem::Text(text) if text.text.contains(character) => {
                    let middle = at.x + text.width() / 2.0;
                    let rule = |&(start, item): &(Point, &'a FrameItem)| match item {
                        FrameItem::Shape(shape @ Shape { geometry: Geometry::Line(to), .. }, _) => (start.x < middle
                            && middle < start.x + to.x)
                            .then_some(Rule { below_baseline: start.y - at.y, shape }),
                        _ => None,
                    };
                    return Some(Self { at, text, within, rules: items.iter().filter_map(rule).collect() });
                }
                _ => {}
            }
        }
        None
    }

    /// Gives nothing if the font lacks a character.
    pub fn set(&self, words: &EcoString) -> Option<TextItem> {
        let font = &self.text.font;
        let model = self.text.glyphs.first()?;
        let mut glyphs = Vec::with_capacity(words.len());
        for (start, character) in words.char_indices() {
            let id = font.ttf().glyph_index(character)?.0;
            let range = u16::try_from(start).ok()?..u16::try_from(start + character.len_utf8()).ok()?;
            glyphs.push(Glyph { id, x_advance: font.x_advance(id)?, x_offset: Em::zero(), range, ..model.clone() });
        }
        Some(TextItem {
            font: font.clone(),
            fill: self.text.fill.clone(),
            stroke: self.text.stroke.clone(),
            text: words.clone(),
            glyphs,
            ..*self.text
        })
    }

    /// Adds to `line` a space that reaches to `offset` from its start, and then any more text.
    pub fn join(&self, line: &mut TextItem, offset: Abs, more: Option<TextItem>) -> Option<()> {
        let mut space = self.set(&" ".into())?;
        space.glyphs.first_mut()?.x_advance = Em::from_abs(offset - line.width(), line.size);
        line.glyphs.reserve_exact(1 + more.as_ref().map_or(0, |more| more.glyphs.len()));
        for TextItem { text, glyphs, .. } in std::iter::once(space).chain(more) {
            let start = u16::try_from(line.text.len() + text.len()).ok()? - text.len() as u16;
            let moved = |glyph: Glyph| Glyph { range: start + glyph.range.start..start + glyph.range.end, ..glyph };
            line.glyphs.extend(glyphs.into_iter().map(moved));
            line.text.push_str(&text);
        }
        Some(())
    }

    /// Adds text that it has set, with its rules and tags.
    pub fn draw(&self, text: TextItem, at: Point, items: &mut Vec<Placed>) {
        let width = text.width();
        items.extend(self.within.iter().map(|element| (at, FrameItem::Tag(Tag::Start((*element).clone(), FLAGS)))));
        items.push((at, FrameItem::Text(text)));
        for rule in &self.rules {
            let shape = Shape { geometry: Geometry::Line(Point::with_x(width)), ..rule.shape.clone() };
            items.push((at + Point::with_y(rule.below_baseline), FrameItem::Shape(shape, Span::detached())));
        }
        let ends = self.within.iter().rev().filter_map(|element| element.location());
        items.extend(ends.map(|location| (at, FrameItem::Tag(Tag::End(location, 0, FLAGS)))));
    }
}
