//! A sheet's lines and tables as headings, paragraphs and tables, in reading order.

use super::Sheet;
use super::columns::Columns;
use super::grids::Placed;
use super::lines::TextLine;
use super::regions::Region;
use super::rules::Rules;
use super::unruled::{self, Block};
use crate::pages::item::{HeaderRows, Item, MINOR};
use crate::pages::model::Remainder;
use crate::pages::text::{
    BULLETS, after_number, is_factor, is_heading_like, is_list_mark, is_note, number_after, run_on, word_count,
};

/// The levels of headings that are larger than the text count down from here, by tenths of a point.
const LARGER: usize = 10_000;
/// The lines of a paragraph, and of a title block, are no farther apart than so many times their size.
const PARAGRAPH_LEADING: f64 = 1.45;
const TITLE_LEADING: f64 = 1.9;
const MOST_TITLE_LINES: usize = 6;

impl Sheet {
    /// A line's level, if it looks like a heading. A sheet may be printed larger than the rest of its file.
    pub(super) fn level(&self, line: &TextLine, body_size: f64) -> Option<usize> {
        let text = line.text();
        let is_rule = number_after("rule", &text).is_some()
            && after_number(&text).is_some_and(|name| !name.starts_with(char::is_lowercase));
        let is_capitals = text == text.to_uppercase() && text.chars().filter(|c| c.is_alphabetic()).count() > 5;
        let is_one_text =
            line.runs.len() == 1 || (line.runs.len() == 2 && after_number(&text).is_some() && !line.has_figures());
        let plain = self.plain_size.map_or(body_size, |own| own.max(body_size));
        if line.size > plain * 1.04
            && line.size >= 10.0
            && (line.is_bold || line.size > plain * 1.3 || (is_rule && is_capitals))
        {
            return number_after("table", &text)
                .is_none()
                .then(|| LARGER.saturating_sub((line.size * 10.0).round() as usize));
        }
        let is_minor = is_one_text
            && is_heading_like(&text)
            && line.size > self.plain_size.unwrap_or(body_size).min(body_size) * 0.97;
        (is_minor && (line.is_bold || (is_capitals && !text.ends_with('.')))).then(|| MINOR - usize::from(is_rule))
    }

    pub(super) fn items(mut self, number: usize, body_size: f64) -> Vec<Item> {
        let mut items = vec![Item::Sheet(Some(number))];
        for item in &mut self.beside {
            if let Item::Remainder(Remainder::Picture { part, .. }) = item {
                *part = format!("a picture on page {number}");
            }
        }
        items.append(&mut self.beside);
        items.extend(self.fault.map(|cause| Item::Unread { part: format!("page {number}"), cause: cause.to_owned() }));
        let main = Region {
            lines: std::mem::take(&mut self.lines),
            tables: std::mem::take(&mut self.tables),
            boxes: std::mem::take(&mut self.boxes),
        };
        let (upright, turned) = std::mem::take(&mut self.others)
            .into_iter()
            .partition::<Vec<_>, _>(|it| it.0.tables.is_empty() && !it.0.lines.iter().any(TextLine::has_figures));
        for (region, rules) in upright.into_iter().chain([(main, self.rules.clone())]).chain(turned) {
            for part in region.parts() {
                self.add(blocks(part, &rules), body_size, &mut items);
            }
        }
        items
    }

    fn add(&self, blocks: Vec<Block>, body_size: f64, items: &mut Vec<Item>) {
        let lines = || blocks.iter().filter_map(|block| if let Block::Line(line) = block { Some(line) } else { None });
        let right = lines().filter(|line| word_count(&line.text()) > 7).map(TextLine::right).reduce(f64::max);
        let mut above: Option<TextLine> = None;
        for block in blocks {
            let line = match block {
                Block::Line(line) => line,
                Block::Table(grid) => {
                    items.push(Item::Table(grid));
                    above = None;
                    continue;
                }
            };
            let (text, level) = (line.text(), self.level(&line, body_size));
            let first_word = &line.runs[0].words[0];
            let gap = above
                .as_ref()
                .filter(|it| (it.size - line.size).abs() < 0.15 && it.is_bold == line.is_bold)
                .map_or(f64::MAX, |it| line.below(it));
            let is_full = above
                .as_ref()
                .zip(right)
                .is_some_and(|(it, right)| it.right() + first_word.right - first_word.left + line.size > right);
            let starts_item = is_list_mark(&first_word.text) || is_note(&text) || text.starts_with(BULLETS);
            match (items.last_mut(), level) {
                (Some(Item::Heading { level: same, lines }), _)
                    if gap < TITLE_LEADING
                        && lines.len() < MOST_TITLE_LINES
                        && number_after("rule", &text).is_none()
                        && (level == Some(*same) || (level == Some(MINOR) && *same == MINOR - 1 && is_full)) =>
                {
                    lines.push(text);
                }
                (Some(Item::Paragraph(before)), _)
                    if gap < PARAGRAPH_LEADING
                        && !starts_item
                        && level.is_none_or(|level| level == MINOR)
                        && (is_full
                            || text.starts_with(char::is_lowercase)
                            || number_after("table", before).is_some()) =>
                {
                    run_on(before, &text);
                }
                (_, Some(level)) => items.push(Item::heading(level, &text)),
                (_, None) => items.push(Item::Paragraph(text.trim_start_matches(BULLETS).trim().to_owned())),
            }
            above = Some(line);
        }
    }
}

/// A region's lines and tables, top to bottom.
fn blocks(region: Region, rules: &Rules) -> Vec<Block> {
    let Region { mut lines, mut tables, .. } = region;
    tables.sort_by(|a, b| a.area.y0.total_cmp(&b.area.y0));
    let mut blocks = Vec::new();
    for mut table in tables {
        let mut above: Vec<TextLine> =
            lines.drain(..lines.partition_point(|line| line.baseline < table.area.y0 + line.size * 0.5)).collect();
        take_headings(&mut above, &mut table, rules);
        blocks.extend(unruled::blocks(&above, rules));
        blocks.push(Block::Table(table.grid));
    }
    blocks.extend(unruled::blocks(&lines, rules));
    blocks
}

/// Headings may stand over a table's rules, and not within them.
fn take_headings(above: &mut Vec<TextLine>, table: &mut Placed, rules: &Rules) {
    let columns = Columns(table.grid.columns.iter().map(|column| column.start + 1.5..column.end - 1.5).collect());
    let is_headed =
        table.grid.rows.first().is_some_and(|row| row.iter().all(|field| field.is_bold || field.text.is_empty()));
    let (mut floor, mut count) = (table.area.y0, 0);
    for line in above.iter().rev().take(3) {
        let is_within = line.left() > table.area.x0 - line.size && line.right() < table.area.x1 + line.size;
        let is_in_columns = line.runs.iter().all(|run| columns.under(run).len() == 1 && !is_factor(&run.text));
        let is_enough = line.runs.len() > 1 && (count > 0 || (is_in_columns && line.runs.len() + 1 >= columns.len()));
        if is_headed || !is_within || !is_enough || floor - line.baseline > line.size * 1.1 {
            break;
        }
        (floor, count) = (line.baseline - line.size * 0.7, count + 1);
    }
    if count > 0 {
        let header = super::headings::rows(&columns, &above.split_off(above.len() - count), rules);
        table.grid.header = HeaderRows::AtLeast(header.len());
        table.grid.rows.splice(..0, header);
    }
}
