//! Telling running heads and footers from the text of a page.

use std::collections::HashMap;

use super::Sheet;
use super::lines::TextLine;

/// A running head stands within this many points of the top or the bottom.
const MARGIN: f64 = 72.0;

impl Sheet {
    pub(super) fn in_margin(&self, line: &TextLine) -> bool {
        line.baseline < MARGIN || line.baseline > self.height - MARGIN + line.size
    }

    /// Whether a rule across the page, in the margin, parts the line from the text.
    fn is_ruled_off(&self, line: &TextLine) -> bool {
        let range =
            if line.baseline < MARGIN { line.baseline..MARGIN + 8.0 } else { self.height - MARGIN..line.baseline };
        self.wide_rules.iter().any(|at| range.contains(at) && self.grids.iter().all(|grid| (grid.top - at).abs() > 2.0))
    }
}

/// The line's words, without its page number.
fn words(line: &TextLine) -> Vec<String> {
    let text: String = line.text();
    let words: Vec<&str> = text.split(' ').collect();
    let is_page_number = |at: usize| {
        let (series, number) = words[at].rsplit_once(['-', '\u{2011}']).unwrap_or(("", words[at]));
        let follows_page: bool = at > 0 && matches!(words[at - 1], "page" | "Page" | "of");
        let stands_apart: bool = line.runs.iter().any(|run| run.text.trim_matches([' ', '-']) == number);
        number.parse::<u16>().is_ok() && (follows_page || stands_apart || series.starts_with(char::is_alphabetic))
    };
    (0..words.len())
        .filter(|at| !is_page_number(*at) && !matches!(words[*at], "page" | "Page" | "of" | "-"))
        .map(|at| words[at].to_owned())
        .collect()
}

/// The same in any order, so that mirrored heads agree.
fn signature(line: &TextLine) -> Vec<String> {
    let mut words: Vec<String> = words(line);
    words.sort();
    words
}

/// Removes each line in a margin that repeats, is a page number, or is ruled off. On a lone page, being small is enough.
pub fn strip(sheets: &mut [Sheet], body_size: f64) {
    let mut counts: HashMap<Vec<String>, usize> = HashMap::new();
    for sheet in sheets.iter() {
        sheet
            .lines
            .iter()
            .filter(|line| sheet.in_margin(line))
            .for_each(|line| *counts.entry(signature(line)).or_default() += 1);
    }
    let is_one_page: bool = sheets.len() == 1;
    let most_pages: usize = sheets.len().div_ceil(2).max(2);
    let has_titles: bool = sheets
        .iter()
        .any(|sheet| sheet.lines.iter().any(|line| !sheet.in_margin(line) && super::is_heading(line, body_size)));
    for sheet in sheets {
        let is_running = |line: &TextLine| {
            let words: Vec<String> = signature(line);
            let is_title: bool = super::is_heading(line, body_size);
            let repeats: bool = counts.get(&words).is_some_and(|count| *count >= most_pages);
            words.is_empty()
                || if is_title {
                    repeats && has_titles
                } else {
                    repeats
                        || sheet.is_ruled_off(line)
                        || (line.size < body_size * 0.97
                            && (is_one_page || counts.get(&words).is_some_and(|count| *count > 1)))
                }
        };
        let (running, text): (Vec<TextLine>, Vec<TextLine>) =
            sheet.lines.iter().cloned().partition(|line| sheet.in_margin(line) && is_running(line));
        (sheet.running, sheet.lines) = (running.iter().map(|line| words(line).join(" ")).collect(), text);
    }
}
