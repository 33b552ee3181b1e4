//! Finding a table's header and data among titles, totals and notes.

use std::collections::HashMap;

use super::grid::Grid;
use super::node::{Content, Node, repeated};
use super::reader::Reader;
use super::{date, number};
use crate::diagnostic::{Diagnostic, Place};

/// A header and the rows of data under it, each as wide as the header.
pub struct Body {
    pub header: Vec<Node>,
    pub rows: Vec<Vec<Node>>,
}

/// A heading as it is matched: without case, spaces or punctuation.
pub fn normal(heading: &str) -> String {
    heading.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn filled(row: &[Node]) -> impl Iterator<Item = &Node> {
    row.iter().filter(|cell| !cell.is_empty())
}

fn amount(cell: &Node) -> Option<f64> {
    number::parse(cell.text()?, cell.locale().decimal).ok().map(|number| number.value)
}

fn is_words(cell: &Node) -> bool {
    cell.text().is_some_and(|text| {
        text.contains(char::is_alphabetic) && amount(cell).is_none() && date::parse(text, cell.locale()).is_none()
    })
}

impl Grid {
    /// The row that has the most of these headings.
    pub fn row_with(&self, headings: &[&str]) -> Option<usize> {
        let wanted: Vec<String> = headings.iter().map(|heading| normal(heading)).collect();
        let score =
            |row: &Vec<Node>| filled(row).filter_map(Node::text).filter(|text| wanted.contains(&normal(text))).count();
        let scores = self.rows.iter().take(100).map(score).enumerate();
        scores.rev().filter(|(_, score)| *score > 0).max_by_key(|(_, score)| *score).map(|(position, _)| position)
    }

    /// The header of a table whose headings are not known: the first row that spans the table,
    /// unless the row below is words too and this one is therefore a title.
    pub fn spanning_row(&self) -> Option<usize> {
        let widest: usize = self
            .rows
            .iter()
            .filter(|row| filled(row).any(|cell| !is_words(cell)))
            .map(|row| filled(row).count())
            .max()?;
        // The corner above the row labels may be blank.
        let spans =
            |row: &[Node]| filled(row).count() + usize::from(row.first().is_some_and(Node::is_empty)) >= widest.max(2);
        let is_heading =
            |position: usize| self.rows.get(position).is_some_and(|row| spans(row) && filled(row).all(is_words));
        let mut position: usize =
            self.rows.iter().position(|row| spans(row) && filled(row).count() > usize::from(widest > 2))?;
        while let Some(next) = (position + 1..self.rows.len())
            .find(|next| filled(&self.rows[*next]).count() > 0)
            .filter(|next| is_heading(*next))
        {
            position = next;
        }
        Some(position)
    }

    /// The data under the header at `position`.
    pub fn body(mut self, position: usize, reader: &mut Reader) -> Option<Body> {
        let below: Vec<Vec<Node>> = self.rows.split_off(position + 1);
        let header: Vec<Node> = self.rows.pop()?;
        let names_thousands = |cell: &&Node| {
            cell.text().is_some_and(|text| {
                ["$000", "(000", "in thousands"].iter().any(|unit| text.to_lowercase().contains(unit))
            })
        };
        if let Some(cell) = self.rows.iter().flatten().chain(&header).find(names_thousands) {
            reader.report(
                Diagnostic::warning("this table speaks of thousands, and its figures are read as they stand")
                    .at(&cell.place)
                    .hint("make sure that they are in the same unit as the other tables"),
            );
        }
        let mut body: Body = Body { header, rows: Vec::new() };
        let mut totals: Vec<Vec<Node>> = Vec::new();
        let end: usize = end_of_data(&below);
        for mut row in below.into_iter().take(end) {
            let Some(first) = filled(&row).next() else { continue };
            let (place, is_total): (Place, bool) = (first.place.clone(), is_total(first));
            if let Some(extra) = filled(row.get(body.header.len()..).unwrap_or_default()).next() {
                let hint: &str = "give the column a heading or, in a CSV file, quote a number that has commas";
                return reader
                    .fail(Diagnostic::error("this row has more cells than the header").at(&extra.place).hint(hint));
            }
            row.resize(body.header.len(), Node::empty(place));
            if is_total {
                totals.push(row);
            } else if !row.iter().map(Node::text).eq(body.header.iter().map(Node::text)) {
                body.rows.push(row);
            }
        }
        if body.rows.is_empty() {
            return reader.fail(
                Diagnostic::error(format!("the table `{}` has no rows", reader.key()))
                    .at(&self.place)
                    .hint("add rows under its header"),
            );
        }
        if let Some(total) = totals.last() {
            body.check_total(total, reader);
        }
        body.drop_empty_columns();
        body.mark_day_first(reader);
        Some(body)
    }
}

fn is_total(first: &Node) -> bool {
    matches!(normal(first.text().unwrap_or_default()).as_str(), "total" | "totals" | "grandtotal" | "subtotal" | "sum")
}

/// Where the notes below a table start. A note is words alone, and either reads like a note or is
/// parted from the data: a last row whose values were left out is not one.
fn end_of_data(rows: &[Vec<Node>]) -> usize {
    let has_figures = |row: &Vec<Node>| filled(row).count() > 1 && filled(row).any(|cell| !is_words(cell));
    let after_figures: usize = rows.iter().rposition(has_figures).map_or(0, |last| last + 1);
    let is_parted = |position: usize| position > 0 && filled(&rows[position - 1]).next().is_none_or(is_total);
    let starts_notes = |position: &usize| {
        filled(&rows[*position]).next().filter(|first| is_words(first)).and_then(Node::text).is_some_and(|text| {
            let reads_like_one: bool =
                text.starts_with(['*', '#']) || ["note", "source"].iter().any(|word| normal(text).starts_with(word));
            reads_like_one || (after_figures > 0 && is_parted(*position)) || text.split_whitespace().count() > 5
        })
    };
    (after_figures..rows.len()).find(starts_notes).unwrap_or(rows.len())
}

impl Body {
    fn check_total(&self, total: &[Node], reader: &mut Reader) {
        for (column, cell) in total.iter().enumerate() {
            let Some(stated) = amount(cell) else { continue };
            let sum: f64 = self.rows.iter().filter_map(|row| amount(&row[column])).sum();
            if (sum - stated).abs() > stated.abs() * 1e-6 {
                let message: String =
                    format!("this total is {stated}, but its rows add up to {}", crate::figure::round(sum, 8));
                reader.report(
                    Diagnostic::warning(message).at(&cell.place).hint("the rows are used: check that none is missing"),
                );
            }
        }
    }

    fn drop_empty_columns(&mut self) {
        let in_use: Vec<bool> = (0..self.header.len())
            .map(|column| !self.header[column].is_empty() || self.rows.iter().any(|row| !row[column].is_empty()))
            .collect();
        self.keep_columns(&in_use);
    }

    fn keep_columns(&mut self, in_use: &[bool]) {
        for row in self.rows.iter_mut().chain([&mut self.header]) {
            let mut in_use = in_use.iter();
            row.retain(|_| in_use.next() == Some(&true));
        }
    }

    /// Puts the column of labels first, where its heading gives it away, and leaves out columns of words.
    pub fn into_matrix(mut self, reader: &mut Reader) -> Self {
        const LABELS: [&str; 8] = ["date", "year", "yearending", "quarter", "period", "territory", "class", "limit"];
        let name = |column: usize| normal(self.header[column].text().unwrap_or_default());
        let is_first: bool =
            self.header.is_empty() || name(0).is_empty() || LABELS.iter().any(|label| name(0).contains(label));
        let label: usize =
            (1..self.header.len()).find(|column| !is_first && LABELS.contains(&name(*column).as_str())).unwrap_or(0);
        self.rows
            .iter_mut()
            .chain([&mut self.header])
            .filter(|_| label > 0)
            .for_each(|row| row[..=label].rotate_right(1));
        let holds_words = |column: usize| {
            self.rows.iter().any(|row| is_words(&row[column]))
                && self.rows.iter().all(|row| row[column].is_empty() || is_words(&row[column]))
        };
        let in_use: Vec<bool> = (0..self.header.len())
            .map(|column| column == 0 || self.header.len() == 2 || !holds_words(column))
            .collect();
        for (heading, _) in self.header.iter().zip(&in_use).filter(|(_, in_use)| !**in_use) {
            reader.report(
                Diagnostic::warning(format!(
                    "the column `{}` holds words, and is not used",
                    heading.text().unwrap_or_default()
                ))
                .at(&heading.place),
            );
        }
        self.keep_columns(&in_use);
        self
    }

    fn mark_day_first(&mut self, reader: &mut Reader) {
        for (column, heading) in self.header.iter().enumerate() {
            if !date::only_day_first(self.rows.iter().filter_map(|row| row[column].text())) {
                continue;
            }
            reader.report(
                Diagnostic::warning("the dates in this column are read with the day first")
                    .at(&heading.place)
                    .hint("2015-12-31 reads only one way"),
            );
            for row in &mut self.rows {
                if let Content::Scalar(_, locale) = &mut row[column].content {
                    locale.day_first = true;
                }
            }
        }
    }

    /// Each row's key, from the cells in these columns or else from its position. Reports a key
    /// that stands twice.
    pub fn row_keys(&self, columns: &[usize], reader: &mut Reader) -> Vec<String> {
        let mut seen: HashMap<String, &Place> = HashMap::new();
        let mut keys: Vec<String> = Vec::new();
        for (number, row) in (1..).zip(&self.rows) {
            let parts: Vec<String> = columns.iter().map(|column| row[*column].as_key()).collect();
            let key: String = if parts.concat().is_empty() { format!("{number}") } else { parts.join("-") };
            let place: &Place = &row[columns.first().copied().unwrap_or(0)].place;
            if let Some(first) = seen.insert(key.clone(), place) {
                reader.report(repeated(&key, first, place));
            }
            keys.push(key);
        }
        keys
    }
}
