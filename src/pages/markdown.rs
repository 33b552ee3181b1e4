//! Manual pages in Markdown.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::item::{Field, Grid, HeaderRows, Item};
use super::model::{Furniture, Remainder};
use super::tabbed::{self, TypedLine};
use super::text::tidy;
use crate::document::WHAT_IF;

/// What parts the pieces of the line under a package's title.
const DIVIDER: &str = " \u{b7} ";

#[derive(Default)]
struct Reading {
    items: Vec<Item>,
    text: String,
    /// How many open tags strike the text out.
    striking: usize,
    struck: String,
    in_comment: bool,
    rows: Vec<Vec<Field>>,
    /// Whether the row has anything in bold.
    is_strong: bool,
    /// The next number of each open list, if it is numbered.
    lists: Vec<Option<u64>>,
}

pub fn read(text: &str) -> Vec<Item> {
    let mut reading = Reading::default();
    let (text, mut cell_end) = (with_footnotes(text), 0);
    for (event, source) in
        Parser::new_ext(&text, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH).into_offset_iter()
    {
        match event {
            Event::End(TagEnd::TableCell) => cell_end = source.end,
            // The parser drops the cells that have no heading.
            Event::End(TagEnd::TableRow) => reading.surplus(text.get(cell_end..source.end).unwrap_or_default()),
            _ => {}
        }
        reading.take(event);
    }
    reading.paragraph();
    let mut items = reading.items;
    for item in &mut items {
        if let Item::Paragraph(text) = item
            && text.starts_with(WHAT_IF)
        {
            *item = Item::Head(std::mem::take(text));
        }
    }
    move_imprint(&mut items);
    items.retain(|item| !matches!(item, Item::Sheet(_)));
    items
}

/// The text with each footnote escaped, which would otherwise be taken for a link's address and not show.
fn with_footnotes(text: &str) -> String {
    text.replace("\n[^", "\n\\[^")
}

/// A package's Markdown gives once, at its ends, what the PDF has in its running heads.
fn move_imprint(items: &mut Vec<Item>) {
    let body: Vec<usize> = (0..items.len()).filter(|at| items[*at].is_body()).take(2).collect();
    let [first, second] = body[..] else { return };
    let (Item::Heading { level: 1, lines }, Item::Paragraph(imprint)) = (&items[first], &items[second]) else { return };
    if imprint.matches(DIVIDER).count() < 2 {
        return;
    }
    let mut pieces: Vec<String> =
        lines.iter().map(String::as_str).chain(imprint.split(DIVIDER)).map(str::to_owned).collect();
    items.remove(second);
    items.remove(first);
    if let [.., Item::Sheet(_), Item::Paragraph(notice)] = &items[..] {
        pieces.push(notice.clone());
        items.pop();
    }
    items.extend(pieces.into_iter().map(Item::Foot));
}

impl Reading {
    fn take(&mut self, event: Event) {
        match event {
            Event::Text(text) | Event::Code(text) => self.write(&text),
            Event::SoftBreak | Event::HardBreak => self.write(" "),
            Event::Html(html) | Event::InlineHtml(html) => self.html(&html),
            Event::Start(Tag::Strikethrough) => self.striking += 1,
            Event::End(TagEnd::Strikethrough) => self.end_strike(),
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
            Event::End(TagEnd::CodeBlock) => {
                let text = std::mem::take(&mut self.text);
                let lines: Vec<_> = text
                    .lines()
                    .map(|line| TypedLine { text: line.to_owned(), is_bold: false, is_heading: false })
                    .collect();
                self.items.extend(tabbed::items(&lines));
            }
            Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::HtmlBlock) => self.paragraph(),
            Event::End(TagEnd::Heading(level)) => self.heading(level as usize),
            Event::Start(Tag::TableHead | Tag::TableRow) => self.start_row(),
            Event::End(TagEnd::TableCell) => self.end_cell(),
            Event::End(TagEnd::TableRow) => {
                if let Some(row) = self.rows.last_mut().filter(|row| {
                    self.is_strong && !row.is_empty() && row[1..].iter().all(|field| field.text.is_empty())
                }) {
                    *row = vec![Field::new(&row[0].text, row.len())];
                }
            }
            Event::End(TagEnd::Table) => {
                let is_headed = self.rows.first().is_some_and(|row| row.iter().any(|field| !field.text.is_empty()));
                self.end_table(if is_headed { HeaderRows::Exactly(1) } else { HeaderRows::Unknown });
            }
            Event::Rule => self.items.push(Item::Sheet(None)),
            _ => {}
        }
    }

    fn heading(&mut self, level: usize) {
        let text = self.finish_text();
        // A package labels its manual pages as an exhibit, by letters alone, and the PDF does not.
        let is_label = |label: &str| {
            label.strip_prefix("Exhibit ").is_some_and(|it| it.bytes().all(|byte| byte.is_ascii_uppercase()))
        };
        match text.split_once(": ").filter(|(label, _)| is_label(label)) {
            Some((label, title)) => {
                self.items
                    .extend([Item::heading(level, title), Item::SetAside(Furniture::PageNumber, label.to_owned())]);
            }
            None => self.items.push(Item::heading(level, &text)),
        }
    }

    fn surplus(&mut self, cells: &str) {
        let fields = cells.split('|').map(|cell| Field::new(cell, 1)).filter(|field| !field.text.is_empty());
        if let Some(row) = self.rows.last_mut() {
            row.extend(fields);
        }
    }

    fn start_row(&mut self) {
        self.is_strong = false;
        self.rows.push(Vec::new());
    }

    fn end_cell(&mut self) {
        let text = self.finish_text();
        match self.rows.last_mut() {
            Some(row) => row.push(Field::new(&text, 1)),
            None => self.items.push(Item::Paragraph(text)),
        }
    }

    fn end_table(&mut self, header: HeaderRows) {
        self.items.push(Item::Table(Grid { header, ..Grid::of(std::mem::take(&mut self.rows)) }));
    }

    fn write(&mut self, text: &str) {
        *(if self.striking == 0 { &mut self.text } else { &mut self.struck }) += text;
    }

    fn end_strike(&mut self) {
        self.striking = self.striking.saturating_sub(1);
        let struck = tidy(&std::mem::take(&mut self.struck));
        self.items.extend((!struck.is_empty()).then_some(Item::Remainder(Remainder::Struck(struck))));
    }

    fn finish_text(&mut self) -> String {
        // A tag that was left open must not hide the rest of the file.
        self.striking = 0;
        self.end_strike();
        tidy(&std::mem::take(&mut self.text))
    }

    fn paragraph(&mut self) {
        // A table in HTML that was left open.
        if !self.rows.is_empty() {
            self.end_table(HeaderRows::Unknown);
        }
        let text = self.finish_text();
        self.items.extend((!text.is_empty()).then_some(Item::Paragraph(text)));
    }

    fn unread(&mut self, part: String) {
        self.items.push(Item::Unread { part, cause: "only text can be compared".to_owned() });
    }

    fn html(&mut self, mut html: &str) {
        while !html.is_empty() {
            if self.in_comment || html.starts_with("<!--") {
                let after = html.split_once("-->").map(|(_, after)| after);
                (self.in_comment, html) = (after.is_none(), after.unwrap_or_default());
            } else if let Some((tag, after)) = html
                .strip_prefix('<')
                .and_then(|rest| rest.split_once('>'))
                .filter(|(tag, _)| tag.starts_with(|c: char| c == '/' || c.is_alphabetic()))
            {
                self.tag(tag);
                html = after;
            } else {
                let end = html.match_indices('<').map(|(at, _)| at).find(|at| *at > 0).unwrap_or(html.len());
                self.write(&html[..end]);
                html = &html[end..];
            }
        }
    }

    fn tag(&mut self, tag: &str) {
        let name = tag.split_whitespace().next().unwrap_or_default().to_lowercase();
        match name.as_str() {
            "del" | "s" | "strike" => self.striking += 1,
            "/del" | "/s" | "/strike" => self.end_strike(),
            "sup" => self.write("^"),
            "br" | "br/" | "td" | "th" | "p" | "li" => self.write(" "),
            "tr" => self.start_row(),
            "/td" | "/th" => self.end_cell(),
            "/table" => self.end_table(HeaderRows::Unknown),
            "img" | "svg" => self.unread("a picture".to_owned()),
            "input" => self.write(&format!("<{tag}>")),
            "ol" if tag.contains("start") => self.write(&format!("<{tag}>")),
            // Such as `<Reserved>`, which is typed to be read.
            _ if tag.starts_with(char::is_uppercase) && tag.contains(char::is_lowercase) => {
                self.write(&format!("<{tag}>"))
            }
            _ => {}
        }
    }
}
