//! Finding the tables that have no rules between their columns, and telling two that stand side by side.

use super::extent::{Extent, FARTHEST_ROW, Finder};
use super::lines::{TextLine, lines};
use super::rows::{self, Parted};
use super::rules::{Rule, Rules};
use crate::pages::item::{Grid, HeaderRows};
use crate::pages::text::{is_factor, is_figure, is_number, is_placeholder, key, mostly, shape};

/// A line of text or a table, in reading order.
pub enum Block {
    Line(TextLine),
    Table(Grid),
}

pub fn blocks(text: &[TextLine], rules: &Rules) -> Vec<Block> {
    let finder = Finder { lines: text, rules };
    let (mut found, mut done, mut seed) = (Vec::new(), 0, 0);
    while seed < text.len() {
        let Some(table) = finder.table_at(seed, done) else {
            seed += 1;
            continue;
        };
        match gutter(finder, &table) {
            Some(x) => {
                let has_titles = |at: &usize| {
                    let is_clear = text[*at].runs.iter().all(|run| !(run.left..run.right).contains(&x));
                    is_clear && finder.gap(at + 1) < FARTHEST_ROW && (text[*at].left()..text[*at].right()).contains(&x)
                };
                let start = table.start - (done..table.start).rev().take_while(has_titles).count();
                found.extend(text[done..start].iter().cloned().map(Block::Line));
                let words = text[start..table.body.end].iter().cloned().flat_map(TextLine::into_words);
                let (left, right) = words.partition(|word| word.centre() < x);
                found.extend([left, right].into_iter().flat_map(|side| blocks(&lines(side), rules)));
            }
            None => {
                found.extend(text[done..table.start].iter().cloned().map(Block::Line));
                found.push(Block::Table(grid(finder, &table)));
            }
        }
        (done, seed) = (table.body.end, table.body.end);
    }
    found.extend(text[done..].iter().cloned().map(Block::Line));
    found
}

fn grid(finder: Finder, table: &Extent) -> Grid {
    let Finder { lines, rules } = finder;
    let mut rows = super::headings::rows(&table.columns, &lines[table.start..table.body.start], rules);
    let header = HeaderRows::AtLeast(rows.len());
    let parted = |at: usize| {
        let is_ruled_off =
            at > table.body.start && (finder.is_ruled_off(at) || rules.shade_apart(&lines[at - 1], &lines[at]));
        Parted { is_ruled_off, ..table.columns.part(&lines[at]) }
    };
    rows.extend(rows::rows(table.body.clone().map(parted).collect()));
    Grid { rows, header, columns: table.columns.0.clone() }
}

/// Where a table is really two that stand side by side, each with at least two columns.
fn gutter(finder: Finder, table: &Extent) -> Option<f64> {
    let (columns, lines) = (&table.columns.0, &finder.lines[table.start..table.body.end]);
    let rows: Vec<_> = lines.iter().map(|line| table.columns.part(line)).collect();
    let (header, body) = rows.split_at(table.body.start - table.start);
    let texts = |at: usize| body.iter().map(move |row| row.fields[at].text.as_str()).filter(|text| !text.is_empty());
    let given = |at: usize| texts(at).filter(|text| !is_placeholder(text));
    let heading =
        |at: usize| header.last().or(body.first()).map(|row| key(&row.fields[at].text)).filter(|it| !it.is_empty());
    let gap = |at: usize| columns[at].start - columns[at - 1].end;
    let height = lines[0].baseline - lines[0].size * 2.0..lines[lines.len() - 1].baseline + lines[0].size;
    let rules: Vec<&Rule> = finder.rules.level.iter().filter(|rule| height.contains(&rule.at)).collect();
    let starts_again = |at: &usize| {
        let at = *at;
        let covers =
            |rule: &Rule, first: usize, last: usize| rule.from < columns[first].end && rule.to > columns[last].start;
        let is_ruled_apart = rules.iter().any(|it| covers(it, 0, at - 1))
            && rules.iter().any(|it| covers(it, at, at + 1))
            && !rules.iter().any(|it| covers(it, at - 1, at));
        let under_headings =
            header.last().zip(body.first()).map_or(0.0..0.0, |(last, first)| last.baseline..first.baseline);
        let is_ruled_together = rules.iter().any(|it| under_headings.contains(&it.at) && covers(it, 0, at + 1));
        let has_labels = given(at).count() > 1 && given(at).count() == texts(at).count() && {
            let follows_rates = mostly(given(at - 1), is_factor) && !given(at).any(is_factor);
            let is_worded = mostly(given(at - 1), is_number) && !mostly(given(at), is_figure);
            (follows_rates || is_worded) && mostly(given(at + 1), is_figure)
        };
        let is_widest = (2..columns.len()).all(|other| other == at || other == at + 1 || gap(at) > gap(other) * 1.2)
            && gap(at) > gap(1).min(gap(at + 1));
        let is_uneven = texts(at).count() != texts(at - 1).count()
            && texts(at).count() == texts(at + 1).count()
            && texts(0).count() == texts(at - 1).count();
        let is_same_heading = |a: usize, b: usize| heading(a).is_some() && heading(a) == heading(b);
        // Groups of like columns are one table.
        if mostly(given(0), is_factor) || (1..at).any(|before| is_same_heading(before, at)) {
            return false;
        }
        let is_like_left = (1..at).any(|before| {
            mostly(given(before), is_number)
                && shape(given(before).next().unwrap_or_default()) == shape(given(at).next().unwrap_or_default())
        });
        (is_ruled_apart && (!is_like_left || is_same_heading(0, at) || is_widest))
            || (is_same_heading(0, at)
                && (!header.is_empty() || !is_figure(&body[0].fields[0].text))
                && (is_same_heading(1, at + 1) || has_labels || is_widest))
            || (has_labels && ((is_widest && !is_ruled_together) || is_uneven || is_same_heading(at - 1, at + 1)))
    };
    let at = (2..columns.len().saturating_sub(1)).find(starts_again)?;
    // Headings may reach into the gap.
    let is_on_right =
        |run: &&super::lines::Run| run.left > columns[at - 1].end && run.centre() > columns[at].start - gap(at) / 2.0;
    lines.iter().flat_map(|line| &line.runs).filter(is_on_right).map(|run| run.left - 1.0).reduce(f64::min)
}
