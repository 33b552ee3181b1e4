//! Manual pages in Markdown.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::{Field, Item, tidy};
use crate::document::WHAT_IF;

#[derive(Default)]
struct Reading {
    items: Vec<Item>,
    text: String,
    /// How many open tags strike the text out, or make it a footnote's mark.
    unseen: usize,
    in_comment: bool,
    rows: Vec<Vec<Field>>,
    /// Whether the row has anything in bold.
    is_strong: bool,
    /// The next number of each open list, if it is numbered.
    lists: Vec<Option<u64>>,
}

pub fn read(text: &str) -> Vec<Item> {
    let mut reading: Reading = Reading::default();
    Parser::new_ext(text, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH).for_each(|event| reading.take(event));
    let mut items: Vec<Item> = reading.items;
    items.retain(|item| !matches!(item, Item::Paragraph(text) if text.starts_with(WHAT_IF)));
    // A package's Markdown gives once, at its ends, what the PDF has in its running heads.
    if matches!(&items[..], [Item::Heading { level: 1, .. }, Item::Paragraph(imprint), ..] if imprint.matches(" \u{b7} ").count() >= 2)
    {
        items.drain(..2);
        if matches!(items[..], [.., Item::PageBreak, Item::Paragraph(_)]) {
            items.pop();
        }
    }
    items
}

impl Reading {
    fn take(&mut self, event: Event) {
        match event {
            Event::Text(text) | Event::Code(text) => self.write(&text),
            Event::SoftBreak | Event::HardBreak => self.write(" "),
            Event::Html(html) | Event::InlineHtml(html) => self.html(&html),
            Event::Start(Tag::Strikethrough) => self.unseen += 1,
            Event::End(TagEnd::Strikethrough) => self.unseen = self.unseen.saturating_sub(1),
            Event::Start(Tag::Strong) => self.is_strong = true,
            Event::Start(Tag::Image { dest_url, .. }) => self.unread(format!("the picture {dest_url}")),
            Event::Start(Tag::List(first)) => {
                self.paragraph();
                self.lists.push(first);
            }
            Event::End(TagEnd::List(_)) => drop(self.lists.pop()),
            Event::Start(Tag::Item) => {
                if let Some(Some(number)) = self.lists.last_mut() {
                    self.text += &format!("{number}. ");
                    *number += 1;
                }
            }
            Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::CodeBlock | TagEnd::HtmlBlock) => self.paragraph(),
            Event::End(TagEnd::Heading(level)) => {
                let text: String = self.finish_text();
                let title: &str = text
                    .split_once(": ")
                    .filter(|(label, _)| label.starts_with("Exhibit ") && label.split(' ').count() == 2)
                    .map_or(&text, |(_, title)| title);
                self.items.push(Item::Heading { level: level as usize, text: title.to_owned() });
            }
            Event::Start(Tag::TableHead | Tag::TableRow) => {
                self.is_strong = false;
                self.rows.push(Vec::new());
            }
            Event::End(TagEnd::TableCell) => {
                let text: String = self.finish_text();
                self.rows.last_mut().into_iter().for_each(|row| row.push(Field::new(&text, 1)));
            }
            Event::End(TagEnd::TableRow) => {
                if let Some(row) = self.rows.last_mut().filter(|row| {
                    self.is_strong && !row.is_empty() && row[1..].iter().all(|field| field.text.is_empty())
                }) {
                    *row = vec![Field::new(&row[0].text, row.len())];
                }
            }
            Event::End(TagEnd::Table) => self.items.push(Item::Table(std::mem::take(&mut self.rows))),
            Event::Rule => self.items.push(Item::PageBreak),
            _ => {}
        }
    }

    fn write(&mut self, text: &str) {
        if self.unseen == 0 {
            self.text += text;
        }
    }

    fn finish_text(&mut self) -> String {
        // A tag that was left open must not hide the rest of the file.
        self.unseen = 0;
        tidy(&std::mem::take(&mut self.text))
    }

    fn paragraph(&mut self) {
        let text: String = self.finish_text();
        self.items.extend((!text.is_empty()).then_some(Item::Paragraph(text)));
    }

    fn unread(&mut self, part: String) {
        self.items.push(Item::Unread { part, cause: "only text can be compared".to_owned() });
    }

    fn html(&mut self, mut html: &str) {
        while !html.is_empty() {
            if self.in_comment || html.starts_with("<!--") {
                let after: Option<&str> = html.split_once("-->").map(|(_, after)| after);
                (self.in_comment, html) = (after.is_none(), after.unwrap_or_default());
            } else if let Some((tag, after)) = html.strip_prefix('<').and_then(|rest| rest.split_once('>')) {
                match tag.split_whitespace().next().unwrap_or_default().to_lowercase().as_str() {
                    "del" | "s" | "strike" | "sup" => self.unseen += 1,
                    "/del" | "/s" | "/strike" | "/sup" => self.unseen = self.unseen.saturating_sub(1),
                    "br" | "br/" | "td" | "th" | "p" | "li" => self.write(" "),
                    "img" => self.unread("a picture".to_owned()),
                    _ => {}
                }
                html = after;
            } else {
                let end: usize = html.match_indices('<').map(|(at, _)| at).find(|at| *at > 0).unwrap_or(html.len());
                self.write(&html[..end]);
                html = &html[end..];
            }
        }
    }
}
