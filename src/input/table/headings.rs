//! Finding a table's headings among its first lines. They may take two rows, and have a row of units under them.

use std::collections::HashSet;
use std::ops::Range;

use super::line::Line;
use super::wanted::{is_heading, is_unit};
use crate::input::names::{Key, letters};
use crate::input::node::{Style, is_formula, is_missing_mark};
use crate::input::number::{self, Decimal};
use crate::input::{date, period};

/// The header is among the first lines.
const MOST_TITLE_LINES: usize = 100;

/// A header, before anything is known of what its columns are for.
pub struct Headings {
    /// The positions of its lines, with any row of units.
    pub lines: Range<usize>,
    /// The line on which its headings are placed.
    pub main: usize,
    pub texts: Vec<String>,
}

/// Whether a text is a number, with either decimal mark, or a formula for one.
pub fn is_number(text: &str) -> bool {
    is_formula(text)
        || [Decimal::Point, Decimal::Comma].into_iter().any(|decimal| number::in_cell(text, decimal).is_ok())
}

/// Whether a text is a number, a date or a period.
pub fn is_figure(text: &str) -> bool {
    let day_first = Style { day_first: true, ..Style::default() };
    is_number(text)
        || [Style::default(), day_first].into_iter().any(|style| date::parse(text, style).is_some())
        || period::parse(text, period::Suffix::Month).is_some()
}

pub fn is_words(text: &str) -> bool {
    text.contains(char::is_alphabetic) && !is_figure(text) && !is_missing_mark(text)
}

fn texts(line: &Line) -> Vec<String> {
    (0..line.fields.len()).map(|at| line.text(at).split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

/// The line right above another, with no empty row between.
fn above(lines: &[Line], position: usize) -> Option<&Line> {
    lines[..position].last().filter(|upper| upper.last + 1 == lines[position].first)
}

/// The ways to read one column of a header of two rows.
struct Stacked {
    upper: String,
    lower: String,
    /// Both, where an empty upper cell belongs to the heading on its left, as it does if they were merged.
    joined: String,
}

fn stacked(upper: &Line, lower: &Line) -> Vec<Stacked> {
    let (mut uppers, mut lowers) = (texts(upper), texts(lower));
    let width = uppers.len().max(lowers.len());
    uppers.resize(width, String::new());
    lowers.resize(width, String::new());
    let mut group = String::new();
    let stack = |(upper, lower): (String, String)| {
        let joined = match (upper.is_empty(), lower.is_empty() || lower == upper) {
            (_, true) => {
                group.clear();
                upper.clone()
            }
            (true, false) => format!("{group} {lower}").trim().to_owned(),
            (false, false) => {
                group.clone_from(&upper);
                format!("{upper} {lower}")
            }
        };
        Stacked { upper, lower, joined }
    };
    uppers.into_iter().zip(lowers).map(stack).collect()
}

impl Headings {
    fn on_one_line(lines: &[Line], main: usize) -> Self {
        Self { lines: main..main + 1, main, texts: texts(&lines[main]) }
    }

    /// The first line that is as wide as any, for a table that has no figures.
    pub fn first(lines: &[Line]) -> Option<Self> {
        let widest = lines.iter().map(|line| line.filled().count()).max()?;
        Some(Self::on_one_line(lines, lines.iter().position(|line| line.filled().count() == widest)?))
    }

    /// Whether these headings are all numbers, and stand right under a line that could head the table but for a gap.
    pub fn may_be_data(&self, lines: &[Line]) -> bool {
        let has_words_above = above(lines, self.lines.start).is_some_and(|upper| upper.filled().count() > 1);
        has_words_above && self.texts.iter().skip(1).all(|text| is_number(text))
    }

    fn with_units(mut self, lines: &[Line]) -> Self {
        let is_bracketed = |text: &str| text.starts_with(['(', '[']) && text.ends_with([')', ']']);
        // An exhibit numbers its columns, `(1)`, `(2)`, and so on.
        let numbers_columns = |line: &Line| {
            line.filled().count() > 1
                && (1..).zip(line.texts()).all(|(number, text)| text.starts_with(&format!("({number})")))
        };
        let gives_units = |line: &Line| {
            line.texts().all(|text| (text == "-" || !is_figure(&text)) && (is_unit(&text) || is_bracketed(&text)))
                || numbers_columns(line)
        };
        while lines.get(self.lines.end).is_some_and(gives_units) {
            self.lines.end += 1;
        }
        self
    }

    /// The header that has the most of these headings.
    pub fn having(names: &[&str], lines: &[Line]) -> Option<Self> {
        let bare: Vec<String> = names.iter().map(|name| letters(name)).collect();
        let is_sought = |text: &String| {
            let own = letters(text);
            names.iter().zip(&bare).any(|(name, bare)| own.starts_with(bare) && is_heading(text, name))
        };
        let mut best: Option<(usize, Self)> = None;
        let mut consider = |found: Self| {
            let score = found.texts.iter().filter(|text| is_sought(text)).count();
            if score > best.as_ref().map_or(0, |(most, _)| *most) {
                best = Some((score, found));
            }
        };
        // A line of figures alone, as most are, heads nothing.
        let positions = (0..lines.len().min(MOST_TITLE_LINES)).filter(|_| !names.is_empty()).filter(|at| {
            *at < 2 || lines[*at].fields.as_slice().iter().any(|byte| !byte.is_ascii() || byte.is_ascii_alphabetic())
        });
        for position in positions {
            consider(Self::on_one_line(lines, position));
            let is_data = lines[position].texts().any(|text| is_figure(&text) && !is_sought(&text.into_owned()));
            if let Some(upper) = above(lines, position).filter(|_| !is_data) {
                let choose = |Stacked { upper, lower, joined }| match lower {
                    _ if is_sought(&joined) => joined,
                    lower if lower.is_empty() || (is_unit(&lower) && !is_sought(&lower)) => upper,
                    lower => lower,
                };
                let texts = stacked(upper, &lines[position]).into_iter().map(choose).collect();
                consider(Self { lines: position - 1..position + 1, main: position, texts });
            }
        }
        best.map(|(_, found)| found.with_units(lines))
    }

    /// The header of a table whose headings are the user's own: the first line that stands over its figures.
    pub fn over_figures(lines: &[Line]) -> Option<Self> {
        let wanted = columns_of_figures(lines);
        let spans = |line: &Line| {
            let is_remark = line.texts().next().is_some_and(|text| text.ends_with(':') || text.starts_with("# "));
            let has_corner_or_none = line.filled().count() > 1 || line.field(0).is_empty();
            !is_remark && has_corner_or_none && wanted.iter().all(|at| !line.field(*at).is_empty())
        };
        let is_of_words = |line: &Line| spans(line) && line.texts().all(|text| is_words(&text) || is_unit(&text));
        let first = lines.iter().take(MOST_TITLE_LINES).position(spans).filter(|_| !wanted.is_empty())?;
        // A row of data spans the table before its header does, if a column has no heading or a number has split.
        let is_data =
            lines[first].filled().next().is_some_and(|at| at < wanted[0] && is_figure(&lines[first].text(at)));
        let first = first - usize::from(is_data && above(lines, first).is_some_and(|line| line.filled().count() > 1));
        // Lines such as `Exported | 2025-06-30` span a table of two columns too, and an empty row parts them from it.
        let is_parted = |at: &usize| above(lines, *at).is_none() && is_of_words(&lines[*at]);
        let is_detail =
            |line: &Line| line.filled().count() <= 2 && line.texts().next().is_some_and(|text| is_words(&text));
        let details = lines[first..].iter().take(10).take_while(|line| is_detail(line)).count();
        let has_figures = |line: &Line| line.texts().any(|text| is_figure(&text));
        let after_details = (first + 1..lines.len().min(first + details + 1))
            .find(is_parted)
            .filter(|at| lines[first..*at].iter().filter(|line| line.texts().any(|text| is_number(&text))).count() < 2)
            .filter(|at| lines.get(at + 1).is_some_and(has_figures));
        let first = after_details.unwrap_or(first);
        let is_over_header = lines.get(first + 1).is_some_and(|lower| stands_over(&lines[first], lower));
        let mut found = Self::on_one_line(lines, first + usize::from(is_over_header)).with_units(lines);
        while let Some(lower) = lines.get(found.lines.end).filter(|line| is_of_words(line)) {
            let mut words = lower.texts().skip(usize::from(!lower.field(0).is_empty()));
            let unit = words.next().unwrap_or_default();
            let is_one_word = words.clone().next().is_some() && words.all(|word| word == unit);
            if is_one_word || (is_unit(&unit) && wanted.len() == 1) {
                // The second row says the same of every column, as `Months` does under ages.
                let corner = stacked(&lines[found.main], lower).into_iter().next();
                found.texts[0] = corner.map(|corner| corner.joined).unwrap_or_default();
                found.lines.end += 1;
            } else {
                found = Self::on_one_line(lines, found.lines.end);
            }
            found = found.with_units(lines);
        }
        // R writes no heading over the names of the rows.
        let is_one_short =
            |row: &Line| row.fields.len() == found.texts.len() + 1 && row.filled().count() == row.fields.len();
        if found.texts.iter().all(|text| is_number(text)) && lines.get(found.lines.end).is_some_and(is_one_short) {
            found.texts.insert(0, String::new());
        }
        Some(found.completed_from_above(lines))
    }

    /// Takes in the line above, where these headings do not tell the columns apart without it.
    fn completed_from_above(self, lines: &[Line]) -> Self {
        let Some(upper) = above(lines, self.main).filter(|upper| upper.filled().count() > 1) else { return self };
        let named = self.texts.iter().filter(|text| !text.is_empty());
        let has_twins = named.clone().map(|text| Key::of(text)).collect::<HashSet<_>>().len() < named.count();
        let choose = |column: Stacked| match column {
            _ if has_twins => column.joined,
            Stacked { upper, lower, .. } => Some(lower).filter(|lower| !lower.is_empty()).unwrap_or(upper),
        };
        let texts: Vec<String> = stacked(upper, &lines[self.main]).into_iter().map(choose).collect();
        if !has_twins && self.texts.iter().skip(1).all(|text| !text.is_empty()) {
            return self;
        }
        Self { lines: self.main - 1..self.lines.end, main: self.main, texts }
    }
}

/// Whether a line only stands over the ages or the years that head a triangle: it says `paid` of each, or numbers them.
fn stands_over(upper: &Line, lower: &Line) -> bool {
    let stages: Vec<usize> = lower.filled().filter(|at| is_number(&lower.text(*at))).collect();
    let [first, _, ..] = stages[..] else { return false };
    let says_the_same = is_words(&upper.text(first)) && stages.iter().all(|at| upper.field(*at) == upper.field(first));
    let year = |at: usize| date::full_year(&lower.text(at)).filter(|_| lower.field(at).len() == 4);
    let numbers_years = (1..).zip(&stages).all(|(number, at)| {
        upper.text(*at) == number.to_string()
            && year(*at).zip(year(first)).is_some_and(|(own, start)| own == start + number - 1)
    });
    first > 0
        && (says_the_same && lower.field(0).iter().all(|byte| !byte.is_ascii_digit()) && upper.field(0).is_empty()
            || numbers_years)
}

/// The columns, after that of the labels, that hold the table's figures. A lone figure at the side makes no column.
fn columns_of_figures(lines: &[Line]) -> Vec<usize> {
    let rows = || lines.iter().take(10 * MOST_TITLE_LINES).filter(|line| line.filled().count() > 1);
    let labels = rows().filter_map(|line| line.filled().next()).min().unwrap_or(0);
    let mut counts: Vec<usize> = Vec::new();
    for line in rows() {
        counts.resize(counts.len().max(line.fields.len()), 0);
        for position in line.filled().filter(|at| *at > labels && is_figure(&line.text(*at))) {
            counts[position] += 1;
        }
    }
    let fewest = counts.iter().copied().max().unwrap_or(0).clamp(1, 2);
    (0..counts.len()).filter(|position| counts[*position] >= fewest).collect()
}
