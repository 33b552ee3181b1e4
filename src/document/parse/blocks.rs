//! Markdown's headings, paragraphs, lists and tables.

use std::collections::BTreeMap;

use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};

use super::Cursor;
use crate::diagnostic::Diagnostic;
use crate::document::tokens::Token;
use crate::document::{Block, Cell, Column, Heading, Line, Piece, Row, RowKind, Table};
use crate::input::slug;

const MOST_NESTING: usize = 16;

pub enum Item {
    Opening(Opening),
    Note { key: String, text: Line },
    Block(Block),
    Passage(Vec<Block>),
}

/// A first-level heading, which starts a section.
pub struct Opening {
    pub title: Line,
    pub attributes: BTreeMap<String, String>,
}

impl Cursor<'_> {
    /// The next item, or nothing at the end of what holds it.
    pub(super) fn item(&mut self) -> Result<Option<Item>, Diagnostic> {
        if self.at_inline() {
            return Ok(Some(Item::Block(self.paragraph()?)));
        }
        let block: Block = match self.events.next() {
            None | Some(Event::End(_)) => return Ok(None),
            Some(Event::Start(Tag::Heading { level, attrs, .. })) => {
                let attribute = |(name, value): &(pulldown_cmark::CowStr, Option<pulldown_cmark::CowStr>)| {
                    (name.to_string(), value.as_deref().unwrap_or_default().to_owned())
                };
                let mut attributes: BTreeMap<String, String> = attrs.iter().map(attribute).collect();
                let text = self.enclosed_line();
                if level == HeadingLevel::H1 {
                    return Ok(Some(Item::Opening(Opening { title: text, attributes })));
                }
                Block::Heading(Heading { text, minor: level > HeadingLevel::H2, id: attributes.remove("id") })
            }
            Some(Event::Start(Tag::FootnoteDefinition(key))) => {
                let lines = self
                    .blocks()?
                    .into_iter()
                    .filter_map(|block| if let Block::Paragraph(line) = block { Some(line) } else { None });
                let text = lines.reduce(|first, next| first.and(" ").and(next)).unwrap_or_default();
                return Ok(Some(Item::Note { key: key.to_string(), text }));
            }
            Some(Event::Start(Tag::List(first))) => {
                let mut items: Vec<Vec<Block>> = Vec::new();
                while let Some(Event::Start(Tag::Item)) = self.events.next() {
                    items.push(self.blocks()?);
                }
                Block::List { numbered: first.is_some(), items }
            }
            Some(Event::Start(Tag::BlockQuote(_))) => Block::Callout(self.blocks()?),
            Some(Event::Start(Tag::Table(_))) => Block::Table(self.written_table()),
            Some(Event::Start(Tag::HtmlBlock)) => {
                let line = self.enclosed_line();
                return if line.plain().trim().is_empty() {
                    self.item()
                } else {
                    Ok(Some(Item::Block(Block::Paragraph(line))))
                };
            }
            Some(Event::Start(_)) if let Some(blocks) = self.passage() => return Ok(Some(Item::Passage(blocks))),
            Some(Event::Start(_)) => {
                let block = self.paragraph()?;
                self.events.next();
                block
            }
            Some(_) => Block::PageBreak,
        };
        Ok(Some(Item::Block(block)))
    }

    fn blocks(&mut self) -> Result<Vec<Block>, Diagnostic> {
        self.depth += 1;
        if self.depth > MOST_NESTING {
            return Err(Diagnostic::error(format!(
                "the templates go past the limit of {MOST_NESTING} nested lists and quotations"
            )));
        }
        let mut blocks: Vec<Block> = Vec::new();
        while let Some(item) = self.item()? {
            match item {
                Item::Block(block)
                    if !matches!(block, Block::Table(_) | Block::Chart(_) | Block::Heading(_) | Block::PageBreak) =>
                {
                    blocks.push(block)
                }
                _ => {
                    let message =
                        "a template puts a heading, table, chart or footnote inside a list, quotation or footnote";
                    return Err(Diagnostic::error(message).hint("start it at the left margin, after a blank line"));
                }
            }
        }
        self.depth -= 1;
        Ok(blocks)
    }

    /// The passage that the rest of this paragraph places, if it places one.
    fn passage(&mut self) -> Option<Vec<Block>> {
        let Some(Event::Text(text)) = self.events.peek() else { return None };
        let Token::Passage(position) = Token::whole(text)? else { return None };
        self.enclosed_line();
        Some(self.sources.passages.get(position)?.blocks.clone())
    }

    fn paragraph(&mut self) -> Result<Block, Diagnostic> {
        let token = if let Some(Event::Text(text)) = self.events.peek() { Token::whole(text) } else { None };
        let is_displayed = matches!(self.events.peek(), Some(Event::DisplayMath(_)));
        let line = self.line();
        let placed = match (token, &line.0[..]) {
            (Some(Token::Table(position)), _) => self.sources.table(position).map(Block::Table),
            (Some(Token::Chart(position)), _) => self.sources.charts.get(position).cloned().map(Block::Chart),
            (_, [only]) if is_displayed && matches!(only.piece, Piece::Formula(_)) => {
                Some(Block::Formula(only.piece.text()))
            }
            _ => None,
        };
        Ok(placed.unwrap_or(Block::Paragraph(line)))
    }

    fn enclosed_line(&mut self) -> Line {
        let line = self.line();
        self.events.next();
        line
    }

    /// A table that a template writes out with bars.
    pub(super) fn written_table(&mut self) -> Table {
        let mut rows: Vec<Vec<Line>> = Vec::new();
        while let Some(event) = self.events.next() {
            match (event, rows.len()) {
                (Event::End(TagEnd::Table), _) => break,
                (Event::Start(Tag::TableHead | Tag::TableRow), _) => rows.push(Vec::new()),
                (Event::Start(Tag::TableCell), count @ 1..) => rows[count - 1].push(self.enclosed_line()),
                _ => {}
            }
        }
        let mut rows = rows.into_iter();
        let column = |heading: Line| Column { key: slug(&heading.plain()), heading, ..Column::default() };
        let columns: Vec<Column> = rows.next().unwrap_or_default().into_iter().map(column).collect();
        let row = |mut lines: Vec<Line>| {
            lines.resize(columns.len(), Line::default());
            let key = lines.first().map(|label| slug(&label.plain())).unwrap_or_default();
            Row { key, kind: RowKind::Body, cells: lines.into_iter().map(Cell::from).collect(), change: None }
        };
        let rows: Vec<Row> = rows.map(row).collect();
        let id = columns.iter().map(|column| column.key.as_str()).collect::<Vec<&str>>().join("-");
        Table { id, columns, rows, label_columns: 1, ..Table::default() }
    }
}
