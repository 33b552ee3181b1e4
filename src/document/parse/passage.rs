//! Markdown that an input gives. It starts no section, and a dollar sign in it is money.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, TextMergeStream};

use super::{Cursor, Sources};
use crate::document::{Block, Clause, Heading, Line, Piece};

const DEEPEST: usize = 8;

/// The marker with which a manual opens a paragraph and Markdown opens no list: `A.`, `b)`, `(c)`, `(2)` or `iv.`.
fn lettered(text: &str) -> Option<&str> {
    let (marker, _) = text.split_once([' ', '\t'])?;
    let enclosed = marker.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let name = enclosed.or_else(|| marker.strip_suffix(['.', ')']))?;
    let is_letter = name.len() == 1 && name.bytes().all(|it| it.is_ascii_alphabetic());
    let is_numeral = (2..=4).contains(&name.len()) && name.bytes().all(|it| b"ivxIVX".contains(&it));
    let is_number = enclosed.is_some() && (1..=2).contains(&name.len()) && name.bytes().all(|it| it.is_ascii_digit());
    (is_letter || is_numeral || is_number).then_some(marker)
}

/// Makes each lettered paragraph an item of a list. A line that only carries on a sentence stays as it is.
fn with_lettered_items(markdown: &str) -> String {
    let mut text = String::new();
    let mut can_open = true;
    for line in markdown.lines() {
        let words = line.trim_start();
        let is_item = lettered(words).is_some() && (can_open || words.len() < line.len());
        text.extend([&line[..line.len() - words.len()], if is_item { "- " } else { "" }, words, "\n"]);
        let ends = |ending: &&str| words.trim_end().ends_with(ending);
        let is_heading = words.starts_with('#') || (is_item && words.len() < 60);
        can_open = words.is_empty() || is_heading || [".", ":", ";", " and", " or", "*"].iter().any(ends);
    }
    text
}

/// Takes a letter off the start of a line.
fn take_letter(line: &mut Line) -> Option<String> {
    let Piece::Words(words) = &mut line.0.first_mut()?.piece else { return None };
    let marker = lettered(words)?.to_owned();
    *words = words[marker.len()..].trim_start().to_owned();
    Some(marker)
}

/// Its headings, its tables, and a clause for each paragraph.
pub fn passage(markdown: &str) -> Vec<Block> {
    let markdown = with_lettered_items(markdown);
    let events: Vec<Event> = TextMergeStream::new(Parser::new_ext(&markdown, Options::ENABLE_TABLES)).collect();
    let sources = Sources::default();
    let mut cursor = Cursor { events: events.into_iter().peekable(), sources: &sources, depth: 0 };
    let mut blocks = Vec::new();
    // The next number of each list that is open.
    let mut lists: Vec<Option<u64>> = Vec::new();
    let mut opens_item = false;
    loop {
        if cursor.at_inline() {
            let mut text = cursor.line();
            let marker = match lists.last_mut().filter(|_| std::mem::take(&mut opens_item)) {
                Some(Some(number)) => format!("{}.", std::mem::replace(number, *number + 1)),
                Some(None) => take_letter(&mut text).unwrap_or_else(|| "\u{2022}".to_owned()),
                None => String::new(),
            };
            let depth = (lists.len() - usize::from(!marker.is_empty())).min(DEEPEST);
            if !text.plain().trim().is_empty() {
                blocks.push(Block::Clause(Clause { depth, marker: marker.into(), text }));
            }
            continue;
        }
        match cursor.events.next() {
            None => return blocks,
            Some(Event::Start(Tag::Heading { .. })) => {
                blocks.push(Block::Heading(Heading { text: cursor.line(), minor: true, id: None }));
            }
            Some(Event::Start(Tag::Table(_))) => blocks.push(Block::Table(cursor.written_table())),
            Some(Event::Start(Tag::List(first))) => lists.push(first),
            Some(Event::End(TagEnd::List(_))) => drop(lists.pop()),
            Some(Event::Start(Tag::Item)) => opens_item = true,
            Some(_) => {}
        }
    }
}
