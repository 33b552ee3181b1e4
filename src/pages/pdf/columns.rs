//! Tables without rules, found from figures that stand in columns.

use super::grids::Grid;
use super::lines::{Run, TextLine, run_on};
use crate::input::plain_number;
use crate::pages::Field;

const MOST_HEADER_LINES: usize = 4;

fn is_data(line: &TextLine) -> bool {
    line.runs.iter().skip(1).any(|run| plain_number(&run.text).is_some() || run.text == "N/A")
}

fn is_close(above: &TextLine, below: &TextLine) -> bool {
    below.baseline - above.baseline < below.size * 2.6
}

/// Takes the tables out of a page's lines.
pub fn take(lines: &mut Vec<TextLine>) -> Vec<Grid> {
    let mut grids: Vec<Grid> = Vec::new();
    let mut first: usize = 0;
    while first < lines.len() {
        // One line without figures, between two with them, heads the rows below it.
        let goes_on = |at: &usize| {
            is_close(&lines[at - 1], &lines[*at])
                && (is_data(&lines[*at])
                    || lines
                        .get(at + 1)
                        .is_some_and(|next| lines[*at].runs.len() == 1 && is_data(next) && is_close(&lines[*at], next)))
        };
        let end: usize = if is_data(&lines[first]) {
            first + 1 + (first + 1..lines.len()).take_while(goes_on).count()
        } else {
            first
        };
        let is_header = |at: &usize| lines[*at].runs.len() > 1 && is_close(&lines[*at], &lines[at + 1]);
        if end < first + 2 {
            first += 1;
            continue;
        }
        let start: usize = first - (0..first).rev().take(MOST_HEADER_LINES).take_while(is_header).count();
        let table: Vec<TextLine> = lines.drain(start..end).collect();
        let (header, body) = table.split_at(first - start);
        grids.push(Grid { top: table[0].baseline - table[0].size, rows: rows(header, body) });
        first = start;
    }
    grids
}

fn rows(header: &[TextLine], body: &[TextLine]) -> Vec<Vec<Field>> {
    let mut columns: Vec<Run> = body.iter().filter(|line| is_data(line)).flat_map(|line| line.runs.clone()).collect();
    columns.sort_by(|a, b| a.left.total_cmp(&b.left));
    columns.dedup_by(|next, last| (next.left < last.right).then(|| last.right = last.right.max(next.right)).is_some());
    let row = |lines: &[TextLine]| {
        let mut texts: Vec<String> = vec![String::new(); columns.len()];
        for run in lines.iter().flat_map(|line| &line.runs) {
            let overlap = |column: &Run| column.right.min(run.right) - column.left.max(run.left);
            let nearest = texts.iter_mut().zip(&columns).max_by(|a, b| overlap(a.1).total_cmp(&overlap(b.1)));
            nearest.into_iter().for_each(|(text, _)| run_on(text, &run.text));
        }
        texts.iter().map(|text| Field::new(text, 1)).collect::<Vec<Field>>()
    };
    let body = body.iter().map(|line| {
        if is_data(line) { row(std::slice::from_ref(line)) } else { vec![Field::new(&line.text(), columns.len())] }
    });
    std::iter::once(row(header)).chain(body).collect()
}
