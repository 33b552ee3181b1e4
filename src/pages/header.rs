//! Telling a table's headings from its rows, and joining headings that stand on several levels.

use std::collections::HashSet;

use crate::input::plain_number;
use crate::pages::item::{Field, HeaderRows, is_across, spread};
use crate::pages::text::{has_digit, is_factor, is_placeholder, key, mostly, run_on, shape};

const MOST_HEADER_ROWS: usize = 6;
/// So many rows show what a table's cells are like.
const SAMPLE: usize = 40;

/// What the cells of each column are like.
pub struct Body {
    shapes: Vec<HashSet<String>>,
    /// The columns after the first that have figures, or else the first if it has.
    figures: Vec<usize>,
    is_bold: bool,
    is_labelled: bool,
}

impl Body {
    pub fn of(rows: &[Vec<Field>], width: usize) -> Self {
        let rows: Vec<_> =
            rows.iter().filter(|row| !is_across(row)).take(SAMPLE).map(|row| spread(row, width)).collect();
        let column = |at: usize| rows.iter().map(move |row| row[at].text.as_str()).filter(|text| !text.is_empty());
        let has_figures = |at: &usize| mostly(column(*at).filter(|text| !is_placeholder(text)), has_digit);
        let mut figures: Vec<_> = (1..width).filter(has_figures).collect();
        if figures.is_empty() {
            figures.extend((0..width.min(1)).filter(has_figures));
        }
        Self {
            shapes: (0..width).map(|at| column(at).map(shape).collect()).collect(),
            figures,
            is_bold: mostly(&rows, |row| is_bold(row)),
            is_labelled: width > 0 && column(0).next().is_some(),
        }
    }

    /// Whether a row has figures like those of the body.
    pub fn could_hold(&self, row: &[Field]) -> bool {
        let row = spread(row, self.shapes.len());
        let given = || self.figures.iter().map(|at| (*at, &row[*at].text)).filter(|(_, text)| !text.is_empty());
        let is_like = |(at, text): (usize, &String)| {
            is_placeholder(text)
                || (has_digit(text) && (self.shapes[at].contains(&shape(text)) || self.has_factors(at, text)))
        };
        mostly(given(), is_like)
    }

    fn has_factors(&self, column: usize, text: &str) -> bool {
        is_factor(text) && !text.contains('%') && self.shapes[column].iter().any(|shape| shape.starts_with("9.9"))
    }

    pub fn has_figures(&self) -> bool {
        !self.figures.is_empty()
    }

    /// Whether a row gives headings, where nothing but its look can tell.
    pub fn is_headed_by(&self, row: &[Field]) -> bool {
        let fields = spread(row, self.shapes.len());
        let figures = || self.figures.iter().map(|at| fields[*at].text.as_str()).filter(|text| has_digit(text));
        let is_amount =
            |text: &str| text.contains(',') && plain_number(text).is_some_and(|number| number % 50.0 != 0.0);
        if !self.could_hold(row) {
            return true;
        }
        let is_odd_corner = match fields[0].text.as_str() {
            "" => self.is_labelled,
            corner => !has_digit(corner) && self.shapes[0].iter().all(|shape| shape.contains('9')),
        };
        // A total may come first, in bold, and a row that runs on to a sheet may have no label.
        let is_percent = |text: &str| text.ends_with('%') && !text.contains('.');
        let has_values = figures().any(|text| (is_factor(text) && !is_percent(text)) || is_amount(text));
        !has_values
            && ((is_bold(row) && !self.is_bold)
                || is_odd_corner
                || (!figures().any(is_percent) && is_scale(&figures().filter_map(plain_number).collect::<Vec<_>>())))
    }
}

/// Whether numbers are like the limits, years or classes over a table's columns.
fn is_scale(numbers: &[f64]) -> bool {
    let steps: Vec<_> = numbers.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let is_year = |number: &f64| (1950.0..2100.0).contains(number);
    let are_limits = steps.iter().all(|step| *step > 0.0) && numbers.iter().all(|it| it % 50.0 == 0.0 && *it > 0.0);
    let count_on = steps.len() >= 2 && steps.iter().all(|step| *step == 1.0);
    !steps.is_empty() && (are_limits || count_on || numbers.iter().all(is_year))
}

fn is_bold(row: &[Field]) -> bool {
    row.iter().all(|field| field.is_bold || field.text.is_empty())
}

/// How many of the first rows hold headings.
pub fn depth(rows: &[Vec<Field>], width: usize, known: HeaderRows) -> usize {
    let mut depth = match known {
        HeaderRows::Exactly(depth) => return depth.min(rows.len()),
        HeaderRows::AtLeast(depth) if depth > 0 => depth.min(rows.len()),
        _ if rows.len() < 2 => {
            return usize::from(rows.iter().flatten().all(|field| !has_digit(&field.text))).min(rows.len());
        }
        _ if Body::of(&rows[1..], width).is_headed_by(&rows[0]) => 1,
        _ => return 0,
    };
    while depth + 1 < rows.len() && depth < MOST_HEADER_ROWS && goes_on(&rows[depth - 1], &rows[depth..], width) {
        depth += 1;
    }
    depth
}

/// Whether the first of `rows` is a further level of the headings above it.
fn goes_on(above: &[Field], rows: &[Vec<Field>], width: usize) -> bool {
    let (row, body) = (&rows[0], Body::of(&rows[1..], width));
    let fields = spread(row, width);
    if is_across(row) || fields.iter().skip(1).all(|field| field.text.is_empty()) {
        return false;
    }
    let is_grouped =
        above.iter().skip(1).any(|field| field.span > 1 && !field.text.is_empty()) && row.len() > above.len();
    let lacks_corner = fields[0].is_merged || fields[0].text.is_empty();
    let stands_out = is_bold(row) && is_bold(above) && !body.is_bold;
    if !body.has_figures() {
        return is_grouped || fields[0].is_merged;
    }
    if body.could_hold(row) {
        return (is_grouped || fields[0].is_merged) && (lacks_corner || body.is_headed_by(row));
    }
    let words: HashSet<_> = body.figures.iter().map(|at| &fields[*at].text).filter(|it| !it.is_empty()).collect();
    let is_all_words = !words.is_empty() && fields.iter().all(|field| !has_digit(&field.text));
    let is_sparse = spread(above, width).iter().any(|field| field.text.is_empty());
    is_grouped || lacks_corner || stands_out || (is_sparse && !words.is_empty()) || (is_all_words && words.len() > 1)
}

/// In a spreadsheet or a typed table, a group's heading may be in its first column alone, and the others blank.
pub fn widen_groups(rows: &mut [Vec<Field>], width: usize) {
    let Some((lowest, upper)) = rows.split_last_mut() else { return };
    let lowest = spread(lowest, width);
    let is_headed = |at: usize| !lowest[at].text.is_empty();
    for row in upper.iter_mut().filter(|row| row.len() == width) {
        let groups: Vec<usize> = (1..width).filter(|at| !row[*at].text.is_empty() && is_headed(*at)).collect();
        let has_room = |at: &usize| at + 1 < width && row[at + 1].text.is_empty() && is_headed(at + 1);
        let is_first = |at: &usize| {
            (1..*at).all(|before| !is_headed(before))
                || (at + 1..width).any(|it| key(&lowest[it].text) == key(&lowest[*at].text))
        };
        if !groups.first().is_some_and(is_first) || !groups.iter().all(has_room) {
            continue;
        }
        for at in groups.into_iter().rev() {
            let span = 1 + (at + 1..row.len()).take_while(|it| row[*it].text.is_empty() && is_headed(*it)).count();
            row.drain(at + 1..at + span);
            row[at].span = span;
        }
    }
}

/// One heading for each column, such as `Frame: Class 1`.
pub fn joined(rows: &[Vec<Field>], width: usize) -> Vec<String> {
    let mut headings = vec![String::new(); width];
    for row in rows.iter().rev() {
        let mut columns = headings.iter_mut();
        for field in row {
            for heading in columns.by_ref().take(field.span).filter(|_| !field.text.is_empty() && !field.is_merged) {
                let mut whole = field.text.clone();
                whole.extend((!heading.is_empty() && field.span > 1 && !whole.ends_with([':', ','])).then_some(':'));
                run_on(&mut whole, heading);
                *heading = whole;
            }
        }
    }
    headings
}
