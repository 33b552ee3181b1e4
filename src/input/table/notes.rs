//! Telling the words around a table from its rows.

use super::headings::is_number;
use super::line::Line;
use crate::input::names::{letters, slug};
use crate::input::node::is_missing_mark;

/// How a note begins.
const OPENINGS: [&str; 4] = ["note", "notes", "source", "sources"];
/// Words of the lines with which reports and queries end.
const FOOTER_WORDS: [&str; 13] = [
    "row",
    "rows",
    "record",
    "records",
    "page",
    "generated",
    "exported",
    "printed",
    "prepared",
    "created",
    "run",
    "end",
    "confidential",
];

/// Whether a line says that it is a note, as `Source: ...` does. This is asked of every row of a large file.
#[inline]
pub fn is_declared(line: &Line) -> bool {
    match line.fields.as_slice() {
        [b'#', b' ', ..] => true,
        [b'N' | b'n', b'o' | b'O', b't' | b'T', ..] | [b'S' | b's', b'o' | b'O', b'u' | b'U', ..] => {
            line.text(0).split_once(':').is_some_and(|(word, _)| OPENINGS.contains(&letters(word).as_str()))
        }
        _ => false,
    }
}

/// Whether a line that starts with this cell could be such a note.
#[inline]
pub fn may_be_declared(first: &[u8]) -> bool {
    matches!(first, [b'N' | b'n', b'o' | b'O', b't' | b'T', ..] | [b'S' | b's', b'o' | b'O', b'u' | b'U', ..])
        && first.contains(&b':')
}

/// Whether a line is words, with no figure beside its first cell.
pub fn is_wordy(line: &Line) -> bool {
    let mut texts = line.texts();
    texts
        .next()
        .is_some_and(|first| first.contains(char::is_alphabetic) && !is_number(&first) && !is_missing_mark(&first))
        && texts.all(|text| !is_number(&text))
}

/// Whether a wordy line reads like a note, and not like a row whose values were left out.
pub fn reads_like_one(line: &Line) -> bool {
    let first = line.texts().next().unwrap_or_default();
    let words = slug(&first);
    let words: Vec<&str> = words.split('-').collect();
    first.starts_with(['*', '#', '\u{2020}'])
        || first.split_whitespace().count() > 5
        || words.first().is_some_and(|word| OPENINGS.contains(word))
        || ((words.len() > 1 || line.filled().count() == 2) && words.iter().any(|word| FOOTER_WORDS.contains(word)))
}

/// Whether two lines say the same, as the headers of two exports that were joined do.
#[inline]
pub fn repeats(line: &Line, earlier: &Line) -> bool {
    let last_letter = |line: &Line| {
        line.fields.as_slice().iter().rfind(|byte| byte.is_ascii_alphanumeric()).map(u8::to_ascii_lowercase)
    };
    last_letter(line) == last_letter(earlier)
        && line.texts().map(|text| letters(&text)).eq(earlier.texts().map(|text| letters(&text)))
}

/// A warning's words, if a title or a heading says that the figures are in thousands or millions.
pub fn scale(text: &str) -> Option<&'static str> {
    let text = text.to_lowercase();
    let has = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
    if has(&["in millions", "$millions", "($m)", "($mm)", "$000,000"]) {
        return Some("millions");
    }
    has(&["$000", "(000", "thousands", "000s", "000's", "000 omitted", "($k)"]).then_some("thousands")
}
