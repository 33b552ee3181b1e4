//! Words gathered into lines of text, and into the runs that wide gaps part them into.

use std::ops::Range;

use super::words::{Before, WORD_GAP, Word};
use crate::pages::text::{is_figure, is_list_mark, is_number, tidy, word_count};

/// Gaps, in multiples of the type size, that part two columns: of any text, and of two numbers.
const COLUMN_GAP: f64 = 0.8;
const NUMBER_GAP: f64 = 0.42;
/// A run of so many words is prose.
pub const PROSE: usize = 6;

#[derive(Clone, Debug)]
pub struct TextLine {
    /// Left to right. There is at least one.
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
    pub words: Vec<Word>,
}

impl Run {
    /// There must be at least one word.
    pub fn new(words: Vec<Word>) -> Self {
        let mut text = String::new();
        for (position, word) in words.iter().enumerate() {
            let previous = position.checked_sub(1).map(|at| &words[at]);
            let is_raised_by =
                |base: &Word| word.size < base.size * 0.9 && word.baseline < base.baseline - base.size * 0.15;
            let is_raised = previous.or(words.get(1)).is_some_and(is_raised_by)
                && !word.text.is_empty()
                && !word.text.starts_with(['*', '$', '\u{ae}', '\u{2122}']);
            let is_apart = previous.is_some_and(|it| {
                let gap = word.left - it.right;
                gap > it.size.max(word.size) * WORD_GAP || (word.before != Before::Nothing && gap > it.size * 0.1)
            });
            text.extend(is_apart.then_some(' ').into_iter().chain(is_raised.then_some('^')));
            text += &word.text;
        }
        let right = words.iter().map(|word| word.right).fold(f64::MIN, f64::max);
        Self { text: tidy(&text), left: words.first().map_or(right, |word| word.left), right, words }
    }

    pub fn centre(&self) -> f64 {
        (self.left + self.right) / 2.0
    }

    /// How much of it lies within a stretch. It is negative by their distance if none does.
    pub fn overlap(&self, stretch: &Range<f64>) -> f64 {
        self.right.min(stretch.end) - self.left.max(stretch.start)
    }

    pub fn is_prose(&self) -> bool {
        word_count(&self.text) >= PROSE
    }

    pub fn is_bold(&self) -> bool {
        self.words.iter().all(|word| word.is_bold || !word.text.contains(char::is_alphanumeric))
            && self.words.iter().any(|word| word.is_bold)
    }
}

impl TextLine {
    pub fn text(&self) -> String {
        self.runs.iter().map(|run| run.text.as_str()).collect::<Vec<&str>>().join(" ")
    }

    pub fn left(&self) -> f64 {
        self.runs[0].left
    }

    pub fn right(&self) -> f64 {
        self.runs[self.runs.len() - 1].right
    }

    /// Whether a figure stands apart, after something else.
    pub fn has_figures(&self) -> bool {
        self.runs.iter().skip(1).any(|run| is_figure(&run.text))
    }

    /// How far it is under another line, in multiples of the type size.
    pub fn below(&self, above: &Self) -> f64 {
        (self.baseline - above.baseline) / self.size.min(above.size).max(self.size.max(above.size) * 0.8)
    }

    pub fn into_words(self) -> impl Iterator<Item = Word> {
        self.runs.into_iter().flat_map(|run| run.words)
    }

    fn new(mut words: Vec<Word>) -> Option<Self> {
        words.sort_by(|a, b| a.left.total_cmp(&b.left));
        words.dedup_by(|next, last| {
            let is_double = next.text == last.text && next.left - last.left < last.size * 0.08;
            last.is_bold |= is_double;
            is_double
        });
        let largest = words.iter().filter(|word| !word.text.is_empty()).max_by(|a, b| a.size.total_cmp(&b.size))?;
        let (baseline, size) = (largest.baseline, largest.size);
        let runs = words.chunk_by(|last, next| !are_apart(last, next)).map(|words| Run::new(words.to_vec()));
        let runs = rejoined(runs.filter(|run| !run.text.is_empty()));
        (!runs.is_empty()).then(|| Self { is_bold: runs.iter().all(Run::is_bold), runs, baseline, size })
    }
}

fn are_apart(last: &Word, next: &Word) -> bool {
    let gap = (next.left - last.right) / last.size.max(next.size);
    let ends_sentence = last.text.ends_with(['.', ':']) && !is_figure(&next.text) && next.before == Before::Space;
    // The spaces of a line that is stretched to fill its width can be as wide as a gap between columns.
    let is_stretched = next.before == Before::Space
        && gap < 2.2
        && next.text.starts_with(char::is_lowercase)
        && last.text.ends_with(|c: char| c.is_lowercase() || c == ',')
        && !is_figure(&next.text);
    if is_stretched {
        return false;
    }
    (next.before == Before::Leader && gap > 0.3)
        || gap > if ends_sentence { COLUMN_GAP * 1.6 } else { COLUMN_GAP }
        || (gap > NUMBER_GAP && is_number(&last.text) && is_number(&next.text) && !last.text.ends_with([',', '.']))
}

/// Puts a dollar sign, a percent sign or a list's mark with what it belongs to.
fn rejoined(runs: impl Iterator<Item = Run>) -> Vec<Run> {
    let mut whole: Vec<Run> = Vec::new();
    for run in runs {
        let is_first = whole.len() == 1;
        let belongs = |last: &mut Run| {
            let is_close = run.left - last.right < run.words[0].size * 2.0;
            let is_dash = |it: &Run| matches!(it.text.as_str(), "-" | "\u{2013}" | "to");
            last.text == "$"
                || (is_close && matches!(run.text.as_str(), "%" | ")" | "*" | "**"))
                || (is_first && is_list_mark(&last.text) && !is_figure(&run.text))
                || (is_first
                    && is_close
                    && is_dash(&run)
                    && is_number(&last.text)
                    && !crate::pages::text::is_factor(&last.text)
                    && run.left - last.right < run.words[0].size * 1.3)
        };
        match whole.pop_if(belongs) {
            Some(last) => {
                let is_sign = last.text == "$" || run.text.len() == 1 && run.text != "-";
                let text = format!("{}{}{}", last.text, if is_sign { "" } else { " " }, run.text);
                whole.push(Run { text, left: last.left, right: run.right, words: [last.words, run.words].concat() });
            }
            None => whole.push(run),
        }
    }
    whole
}

/// The lines, top to bottom.
pub fn lines(mut words: Vec<Word>) -> Vec<TextLine> {
    words.sort_by(|a, b| a.middle().total_cmp(&b.middle()));
    let mut rows: Vec<Vec<Word>> = Vec::new();
    for word in words {
        let is_level = |row: &&mut Vec<Word>| {
            let largest =
                row.iter().take(8).fold(&row[0], |largest, it| if it.size > largest.size { it } else { largest });
            word.middle() - largest.middle() < word.size.max(largest.size) * 0.45
        };
        match rows.last_mut().filter(is_level) {
            Some(row) => row.push(word),
            None => rows.push(vec![word]),
        }
    }
    rows.into_iter().filter_map(TextLine::new).collect()
}
