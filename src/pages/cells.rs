//! Finding the titles, notes and tables among the cells of a spreadsheet.

use std::ops::Range;

use super::item::{Field, Grid, Item, line};
use super::text::{is_figure, is_note};

/// Rows of one width. A cell that is merged across has its span, and is followed by blanks.
pub type Cells = Vec<Vec<Field>>;

fn filled(row: &[Field]) -> usize {
    row.iter().filter(|field| !field.text.is_empty()).count()
}

/// What the cells hold, in reading order. Blank rows and columns part one table from another.
pub fn items(cells: &[Vec<Field>]) -> Vec<Item> {
    let mut items = Vec::new();
    read(cells, 0..cells.first().map_or(0, Vec::len), &mut items);
    items
}

fn read(rows: &[Vec<Field>], columns: Range<usize>, items: &mut Vec<Item>) {
    let mut start = 0;
    while start < rows.len() {
        let height = rows[start..].iter().take_while(|row| filled(&row[columns.clone()]) > 0).count();
        let height = (1..height).find(|at| starts_table(&rows[start..start + height], *at, &columns)).unwrap_or(height);
        let block = &rows[start..start + height];
        match gap(block, &columns) {
            Some(at) => {
                // A table may end sooner than the one beside it, and be followed by another.
                read(block, columns.start..at, items);
                read(block, at + 1..columns.end, items);
            }
            None => block_items(block, &columns, items),
        }
        start += height.max(1);
    }
}

/// Whether a title and new headings come straight after a row of figures.
fn starts_table(block: &[Vec<Field>], at: usize, columns: &Range<usize>) -> bool {
    let row = |at: usize| block.get(at).map_or(&[][..], |row| &row[columns.clone()]);
    let has_figures =
        |at: usize| row(at).iter().filter(|field| !field.text.is_empty()).skip(1).any(|field| is_figure(&field.text));
    let is_worded = |at: usize| filled(row(at)) > 1 && !row(at).iter().any(|field| is_figure(&field.text));
    filled(row(at)) == 1 && has_figures(at - 1) && is_worded(at + 1)
}

/// A blank column with a table on each side of it.
fn gap(block: &[Vec<Field>], columns: &Range<usize>) -> Option<usize> {
    let is_used = |at: &usize| block.iter().any(|row| !row[*at].text.is_empty());
    let used: Vec<usize> = columns.clone().filter(is_used).collect();
    // A gap may only part the groups of one table, and then no column of labels follows it.
    let has_labels = |at: usize| {
        let texts = || block.iter().map(|row| row[at].text.as_str()).filter(|text| !text.is_empty());
        !super::text::mostly(texts(), super::text::is_factor)
    };
    let are_adjacent = |at: usize| used[at] == used[at - 1] + 1;
    let top = |at: usize| {
        block.iter().filter(|row| filled(row) > 2).map(|row| &row[used[at]].text).find(|text| !text.is_empty())
    };
    let repeats_values = |at: usize| (1..at).any(|before| top(before) == top(at) && top(before) != top(0));
    let is_gap = |at: &usize| {
        !are_adjacent(*at)
            && are_adjacent(at - 1)
            && are_adjacent(at + 1)
            && has_labels(used[*at])
            && !repeats_values(*at)
    };
    (2..used.len().saturating_sub(1)).find(is_gap).map(|at| used[at] - 1)
}

fn block_items(block: &[Vec<Field>], columns: &Range<usize>, items: &mut Vec<Item>) {
    let rows: Vec<&[Field]> = block.iter().map(|row| &row[columns.clone()]).collect();
    let first = rows.iter().filter_map(|row| row.iter().position(|field| !field.text.is_empty())).min().unwrap_or(0);
    let widest = rows.iter().map(|row| filled(row)).max().unwrap_or(0);
    let is_line = |row: &[Field]| filled(row) == 1 && !row[first].text.is_empty();
    // Above a wide table, `Effective | 1/1/2026` is a line of its title.
    let is_preamble = |at: usize| {
        let row = rows[at];
        let is_pair = filled(row) == 2
            && widest > 2
            && filled(&row[first..(first + 2).min(row.len())]) == 2
            && row[first + 1].span == 1;
        is_line(row)
            || (is_pair
                && rows.get(at + 1).is_some_and(|next| !next[first].text.is_empty() && !next[first].is_merged)
                && rows[at + 1..]
                    .iter()
                    .any(|it| filled(it) == widest && !it.iter().any(|field| is_figure(&field.text))))
    };
    let is_single_column = widest == 1 && rows.len() > 1 && rows[1..].iter().all(|row| is_figure(&line(row)));
    let above =
        if is_single_column { 0 } else { (0..rows.len()).take_while(|at| widest == 1 || is_preamble(*at)).count() };
    let is_footnote = |row: &&&[Field]| is_line(row) && (is_note(&row[first].text) || row[first].text.ends_with('.'));
    let end = rows.len() - rows[above..].iter().rev().take_while(is_footnote).count();
    let paragraph = |row: &&[Field]| Item::Paragraph(line(row));
    items.extend(rows[..above].iter().map(paragraph));
    if above < end {
        let last = rows[above..end].iter().filter_map(|row| row.iter().rposition(|it| !it.text.is_empty())).max();
        let first = rows[above..end].iter().filter_map(|row| row.iter().position(|it| !it.text.is_empty())).min();
        let used = first.unwrap_or(0)..=last.unwrap_or(0);
        items.push(Item::Table(Grid::of(rows[above..end].iter().map(|row| spanned(&row[used.clone()])).collect())));
    }
    items.extend(rows[end..].iter().map(paragraph));
}

/// The row without the blanks that its merged cells cover.
fn spanned(row: &[Field]) -> Vec<Field> {
    let (mut fields, mut at) = (Vec::new(), 0);
    while let Some(field) = row.get(at) {
        let covered = row[at + 1..].iter().take(field.span - 1).take_while(|it| it.text.is_empty()).count();
        fields.push(Field { span: covered + 1, ..field.clone() });
        at += covered + 1;
    }
    fields
}
