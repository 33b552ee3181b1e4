//! Letters gathered into lines of text.

use super::marks::Letter;
use crate::pages::tidy;

/// Gaps, in multiples of the type size, that part two words and two columns.
const WORD_GAP: f64 = 0.17;
const COLUMN_GAP: f64 = 0.95;

#[derive(Clone, Debug)]
pub struct TextLine {
    /// The stretches of text between wide gaps, left to right.
    pub runs: Vec<Run>,
    pub baseline: f64,
    pub size: f64,
    pub is_bold: bool,
}

#[derive(Clone, Debug)]
pub struct Run {
    pub text: String,
    pub left: f64,
    pub right: f64,
}

impl TextLine {
    pub fn text(&self) -> String {
        tidy(&self.runs.iter().map(|run| run.text.as_str()).collect::<Vec<&str>>().join(" "))
    }

    fn new(mut letters: Vec<Letter>) -> Option<Self> {
        let largest: Letter = letters
            .iter()
            .filter(|letter| !letter.text.trim().is_empty())
            .max_by(|a, b| a.size.total_cmp(&b.size))?
            .clone();
        let is_mark = |letter: &Letter| {
            letter.size < largest.size * 0.85 && letter.baseline < largest.baseline - largest.size * 0.15
        };
        letters.retain(|letter| !is_mark(letter));
        letters.sort_by(|a, b| a.left.total_cmp(&b.left));
        // Some programs make bold by printing a letter twice.
        letters.dedup_by(|next, last| next.text == last.text && next.left - last.left < last.size * 0.05);
        let (mut runs, mut is_spaced): (Vec<Run>, bool) = (Vec::new(), false);
        for letter in &letters {
            match runs.last_mut() {
                _ if letter.text.trim().is_empty() => {
                    is_spaced = true;
                    continue;
                }
                Some(run) if letter.left - run.right < letter.size * COLUMN_GAP => {
                    run.text.extend((is_spaced || letter.left - run.right > letter.size * WORD_GAP).then_some(' '));
                    run.text += &unligated(&letter.text);
                    run.right = letter.right;
                }
                _ => runs.push(Run { text: unligated(&letter.text), left: letter.left, right: letter.right }),
            }
            is_spaced = false;
        }
        let is_bold: bool = letters.iter().all(|letter| letter.is_bold || letter.text.trim().is_empty());
        Some(Self { runs, baseline: largest.baseline, size: largest.size, is_bold })
    }
}

fn unligated(text: &str) -> String {
    let letters: Option<&&str> =
        text.chars().next().and_then(|c| ["ff", "fi", "fl", "ffi", "ffl"].get((c as usize).checked_sub(0xfb00)?));
    (*letters.unwrap_or(&text)).to_owned()
}

/// The lines, top to bottom.
pub fn lines(mut letters: Vec<Letter>) -> Vec<TextLine> {
    letters.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    let mut rows: Vec<Vec<Letter>> = Vec::new();
    for letter in letters {
        match rows.last_mut() {
            Some(row) if letter.baseline - row[0].baseline < letter.size.max(row[0].size) * 0.55 => row.push(letter),
            _ => rows.push(vec![letter]),
        }
    }
    rows.into_iter().filter_map(TextLine::new).collect()
}

/// Adds a line to the text before it, with no space where a word was broken at a hyphen or a stroke.
pub fn run_on(text: &mut String, line: &str) {
    let is_broken: bool =
        text.strip_suffix(['-', '/', '\u{2013}']).is_some_and(|start| start.ends_with(char::is_alphanumeric));
    text.extend((!is_broken && !text.is_empty()).then_some(' '));
    text.push_str(line);
}
