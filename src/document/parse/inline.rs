//! Markdown's words, emphasis and formulas, and the tokens among them.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::Cursor;
use crate::document::tokens::{self, Part, Request, Token};
use crate::document::{Change, Line, Piece, Style};

fn is_inline(event: &Event) -> bool {
    match event {
        Event::Start(tag) => matches!(tag, Tag::Strong | Tag::Emphasis | Tag::Link { .. } | Tag::Image { .. }),
        Event::End(tag) => matches!(tag, TagEnd::Strong | TagEnd::Emphasis | TagEnd::Link | TagEnd::Image),
        other => !matches!(other, Event::Rule),
    }
}

impl Cursor<'_> {
    pub(super) fn at_inline(&mut self) -> bool {
        self.events.peek().is_some_and(is_inline)
    }

    /// The text from here to the next block.
    pub(super) fn line(&mut self) -> Line {
        let mut line = Line::default();
        let mut style = Style::default();
        while let Some(event) = self.events.next_if(is_inline) {
            match event {
                Event::Start(Tag::Strong) | Event::End(TagEnd::Strong) => style.strong = !style.strong,
                Event::Start(Tag::Emphasis) | Event::End(TagEnd::Emphasis) => style.emphasis = !style.emphasis,
                Event::InlineMath(latex) | Event::DisplayMath(latex) => {
                    line.push(Piece::Formula(self.formula(&latex)), style)
                }
                Event::SoftBreak => line.push(Piece::Words(" ".to_owned()), style),
                Event::HardBreak => line.push(Piece::Break, style),
                Event::InlineHtml(tag) | Event::Html(tag) => match tag.trim() {
                    "<del>" => style.change = Some(Change::Removed),
                    "<ins>" => style.change = Some(Change::Added),
                    "</del>" | "</ins>" => style.change = None,
                    "<br>" => line.push(Piece::Break, style),
                    comment if comment.starts_with("<!--") => {}
                    _ => self.words(&tag, style, &mut line),
                },
                Event::Text(text) | Event::Code(text) => self.words(&text, style, &mut line),
                Event::FootnoteReference(key) => line.push(Piece::Mark(key.to_string()), style),
                _ => {}
            }
        }
        line
    }

    fn words(&self, text: &str, style: Style, line: &mut Line) {
        for part in tokens::split(text) {
            match part {
                Part::Text(words) => line.push(Piece::Words(words.replace(char::is_control, " ")), style),
                Part::Token(Token::Figure(position)) => {
                    self.sources
                        .figures
                        .get(position)
                        .into_iter()
                        .for_each(|figure| line.push(Piece::Figure(figure.shown), style));
                }
                Part::Token(Token::Request(position)) => match self.sources.requests.get(position) {
                    Some(Request::Reference(id)) => line.push(Piece::Reference(id.clone()), style),
                    Some(Request::Revision { current, revised }) => {
                        for span in
                            Line::revised(&self.spelt(current, str::to_owned), &self.spelt(revised, str::to_owned)).0
                        {
                            line.push(span.piece, Style { change: span.style.change, ..style });
                        }
                    }
                    None => {}
                },
                Part::Token(Token::Table(_) | Token::Chart(_) | Token::Passage(_)) => {}
            }
        }
    }

    fn formula(&self, latex: &str) -> String {
        let latex = self.spelt(latex, |figure| format!("\\text{{{}}}", figure.replace('%', "\\%").replace('$', "\\$")));
        latex.split_whitespace().collect::<Vec<&str>>().join(" ")
    }

    /// The text with each figure written out.
    fn spelt(&self, text: &str, wrap: impl Fn(&str) -> String) -> String {
        let spell = |part: Part| match part {
            Part::Text(text) => Some(text.to_owned()),
            Part::Token(Token::Figure(position)) => {
                self.sources.figures.get(position).map(|figure| wrap(&figure.shown.to_string()))
            }
            Part::Token(_) => None,
        };
        tokens::split(text).filter_map(spell).collect()
    }
}
