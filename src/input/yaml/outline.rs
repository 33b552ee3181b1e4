//! Where each key and value stands in a YAML text.

use std::ops::Range;

use granit_parser::{Event, Parser, Span};

use crate::input::slug;

/// A value, and the bytes that it takes.
pub(super) struct Part {
    pub span: Range<usize>,
    pub line: usize,
    pub column: usize,
    pub is_anchored: bool,
    pub shape: Shape,
}

pub(super) enum Shape {
    Scalar(String),
    Alias,
    Collection { is_map: bool, is_in_braces: bool, members: Vec<Member> },
}

/// An entry of a block, or an item of a list.
pub(super) struct Member {
    /// An item's is its number.
    pub key: String,
    /// Where its key or its dash begins.
    pub start: usize,
    /// The byte after its colon or its dash.
    pub opening: usize,
    pub value: Part,
}

impl Part {
    /// The outline of a text that is valid YAML.
    pub fn of(text: &str) -> Option<Self> {
        let events: Vec<(Event, Span)> = Parser::new_from_str(text).collect::<Result<_, _>>().ok()?;
        Self::next(text, &mut events.into_iter())
    }

    /// The next value, or nothing at the end of the text.
    fn next<'a>(text: &str, events: &mut impl Iterator<Item = (Event<'a>, Span)>) -> Option<Self> {
        Self::next_or_end(text, events)?.ok()
    }

    /// The next value, or else the byte at which the open collection ends.
    fn next_or_end<'a>(
        text: &str,
        events: &mut impl Iterator<Item = (Event<'a>, Span)>,
    ) -> Option<Result<Self, usize>> {
        loop {
            let (event, span) = events.next()?;
            let Range { start, end } = span.byte_range()?;
            let end = start + text.get(start..end)?.trim_end().len();
            let part = |anchor: usize, shape: Shape, end: usize| Self {
                span: start..end,
                line: span.start.line(),
                column: span.start.col() + 1,
                is_anchored: anchor != 0,
                shape,
            };
            let (anchor, is_map) = match event {
                Event::Scalar { value, anchor_id, .. } => {
                    return Some(Ok(part(anchor_id, Shape::Scalar(value.into_owned()), end)));
                }
                Event::Alias { .. } => return Some(Ok(part(0, Shape::Alias, end))),
                Event::MappingEnd { .. } | Event::SequenceEnd { .. } => return Some(Err(start)),
                Event::MappingStart { anchor_id, .. } => (anchor_id, true),
                Event::SequenceStart { anchor_id, .. } => (anchor_id, false),
                _ => continue,
            };
            let is_in_braces = text[start..].starts_with(if is_map { '{' } else { '[' });
            let mut members: Vec<Member> = Vec::new();
            let closing = loop {
                match Self::next_or_end(text, events)? {
                    Ok(key) if is_map => members.push(Member::entry(text, &key, Self::next(text, events)?)?),
                    Ok(item) => members.push(Member::item(text, members.len() + 1, is_in_braces, item)),
                    Err(closing) => break closing,
                }
            };
            let end = if is_in_braces { closing + 1 } else { members.last()?.end() };
            return Some(Ok(part(anchor, Shape::Collection { is_map, is_in_braces, members }, end)));
        }
    }

    pub fn members(&self) -> &[Member] {
        if let Shape::Collection { members, .. } = &self.shape { members } else { &[] }
    }

    pub fn is_in_braces(&self) -> bool {
        matches!(self.shape, Shape::Collection { is_in_braces: true, .. })
    }

    /// The members that lead down a path of keys, as far as the text has them.
    pub fn trail(&self, path: &[&str]) -> Vec<&Member> {
        let mut trail: Vec<&Member> = Vec::new();
        for key in path {
            let members = trail.last().map_or(self, |member| &member.value).members();
            let exact = members.iter().find(|member| member.key == *key);
            match exact.or_else(|| members.iter().find(|member| slug(&member.key) == slug(key))) {
                Some(member) => trail.push(member),
                None => break,
            }
        }
        trail
    }

    /// It, and every value within it.
    pub fn all(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.members().iter().flat_map(|member| member.value.all())).collect()
    }
}

impl Member {
    fn entry(text: &str, key: &Part, value: Part) -> Option<Self> {
        let Shape::Scalar(name) = &key.shape else { return None };
        let after = &text[key.span.end..];
        let colon = after.trim_start().starts_with(':').then(|| after.find(':')).flatten();
        let opening = key.span.end + colon.map_or(0, |colon| colon + 1);
        Some(Self { key: name.trim().to_owned(), start: key.span.start, opening, value })
    }

    fn item(text: &str, number: usize, is_in_braces: bool, value: Part) -> Self {
        // A text of several lines begins below its dash, which is the last that opens a line.
        let opens_line = |at: &usize| text[..*at].rsplit('\n').next().is_some_and(|it| it.trim().is_empty());
        let mut dashes = text[..value.span.start].rmatch_indices('-').map(|(at, _)| at);
        let dash = dashes.find(opens_line).filter(|_| !is_in_braces);
        let start = dash.unwrap_or(value.span.start);
        Self { key: number.to_string(), start, opening: dash.map_or(start, |dash| dash + 1), value }
    }

    pub fn end(&self) -> usize {
        if self.value.span.is_empty() { self.opening } else { self.value.span.end }
    }
}
