//! What a piece of text is: how it is matched, and whether it is a figure, a title's number or a note.

use crate::input::plain_number;

pub const BULLETS: [char; 9] =
    ['\u{2022}', '\u{25e6}', '\u{2023}', '\u{25aa}', '\u{25cf}', '\u{25a0}', '\u{f0b7}', '\u{f0a7}', '\u{b7}'];
/// So many dots, dashes or underscores in a row only lead the eye.
pub const SHORTEST_LEADER: usize = 4;
const SUPERSCRIPTS: [char; 10] =
    ['\u{2070}', '\u{b9}', '\u{b2}', '\u{b3}', '\u{2074}', '\u{2075}', '\u{2076}', '\u{2077}', '\u{2078}', '\u{2079}'];
const NOTE_SIGNS: [char; 5] = ['*', '\u{2020}', '\u{2021}', '#', '\u{a7}'];
/// What a table has where it has no figure.
const PLACEHOLDERS: [&str; 17] = [
    "n/a", "na", "n.a.", "n.a", "-", "--", "---", "incl", "incl.", "included", "none", "nil", "refer", "base", "n/c",
    "x", "...",
];
/// The words whose number only says where something stands in the manual.
const NUMBERED: [&str; 8] = ["rule", "exhibit", "table", "section", "schedule", "appendix", "attachment", "part"];
const CONTINUED: [&str; 7] = ["continued", "cont'd", "cont", "contd", "con't", "concluded", "continuation"];

pub fn is_leader(c: char) -> bool {
    matches!(c, '.' | '_' | '-' | '=' | '\u{2026}' | '\u{b7}' | '\u{2500}')
}

/// Text with single spaces, and without leaders or characters that do not print.
pub fn tidy(text: &str) -> String {
    let shows = |c: &char| {
        c.is_whitespace() || !(c.is_control() || matches!(c, '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}'))
    };
    let characters: Vec<char> = text.chars().filter(shows).collect();
    let mut tidied = String::with_capacity(text.len());
    for stretch in characters.chunk_by(|a, b| a == b) {
        if stretch[0].is_whitespace() || (is_leader(stretch[0]) && stretch.len() >= SHORTEST_LEADER) {
            tidied.extend((!tidied.is_empty() && !tidied.ends_with(' ')).then_some(' '));
        } else {
            tidied.extend(stretch);
        }
    }
    tidied.truncate(tidied.trim_end().len());
    tidied
}

/// Text without what typesetting adds or changes: spaces, line breaks, and the shapes of dashes and quotes.
pub fn squeezed(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut previous = ' ';
    for c in text.chars() {
        match c {
            _ if c.is_whitespace() => {}
            '\u{2010}'..='\u{2015}' | '\u{2212}' => plain.push('-'),
            '\u{2018}' | '\u{2019}' => plain.push('\''),
            '\u{201c}' | '\u{201d}' => plain.push('"'),
            // `1 25` is not `12 5`.
            '0'..='9' if previous.is_whitespace() && plain.ends_with(|it: char| it.is_ascii_digit()) => {
                plain.extend([' ', c]);
            }
            _ => match SUPERSCRIPTS.iter().position(|raised| *raised == c) {
                Some(digit) if SUPERSCRIPTS.contains(&previous) => plain += &digit.to_string(),
                Some(digit) => plain += &format!("^{digit}"),
                None => plain.push(c),
            },
        }
        previous = c;
    }
    plain
}

/// A title or label as it is matched.
pub fn key(text: &str) -> String {
    squeezed(text).to_lowercase()
}

/// The words and numbers of a text, in lower case.
pub fn terms(text: &str) -> Vec<String> {
    let terms = text.split(|c: char| !c.is_alphanumeric() && !matches!(c, '.' | ','));
    terms.map(|term| term.trim_matches(['.', ',']).to_lowercase()).filter(|term| !term.is_empty()).collect()
}

pub fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

pub fn word_count(text: &str) -> usize {
    text.split_whitespace().count()
}

/// The key of a text, whatever its numbers are.
pub fn without_numbers(text: &str) -> String {
    let mut characters: Vec<char> = key(text).chars().map(|c| if c.is_ascii_digit() { '9' } else { c }).collect();
    characters.dedup_by(|next, last| *next == '9' && *last == '9');
    characters.into_iter().collect()
}

/// The number after a leading word, such as the 100 of `Rule 100. Increased Limits`.
pub fn number_after(word: &str, text: &str) -> Option<String> {
    let mut words = text.split_whitespace();
    words.next().filter(|first| first.eq_ignore_ascii_case(word))?;
    let number = words.next()?.trim_end_matches(['.', ':', ',']);
    has_digit(number).then(|| number.to_lowercase())
}

/// A title without the number that it opens with, if it has one: `Fees` for `Rule 5. Fees` and for `5. Fees`.
pub fn after_number(title: &str) -> Option<&str> {
    let (first, rest) = title.split_once(' ')?;
    let name = if NUMBERED.contains(&first.to_lowercase().as_str()) {
        let (number, name) = rest.split_once(' ').unwrap_or((rest, ""));
        let bare = number.trim_end_matches(['.', ':']);
        (has_digit(bare) || (bare.len() <= 4 && bare.bytes().all(|byte| byte.is_ascii_uppercase()))).then_some(name)?
    } else {
        (first.ends_with('.') && is_list_mark(first)).then_some(rest)?
    };
    Some(name.trim_start_matches([' ', '-', ':', '\u{2013}', '\u{2014}']))
}

/// Whether the number after a word is a name, so that 4.10 is not 4.1.
pub fn takes_number(word: &str) -> bool {
    let word = word.to_lowercase();
    NUMBERED.iter().chain(&["paragraph", "item", "form", "step", "edition"]).any(|it| word.trim_end_matches('s') == *it)
}

/// Whether a word opens an item of a list, as `3.`, `(b)` and a bullet do.
pub fn is_list_mark(word: &str) -> bool {
    let bare = word.strip_suffix(['.', ')']).map(|it| it.trim_start_matches('('));
    let counts = |it: &str| {
        (it.len() == 1 && it.starts_with(char::is_alphabetic))
            || it.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
            || it.bytes().all(|byte| b"ivx".contains(&byte.to_ascii_lowercase()))
    };
    bare.is_some_and(|it| (1..=5).contains(&it.len()) && counts(it))
        || (word.chars().count() == 1 && word.starts_with(BULLETS))
}

/// Whether a paragraph is a note to what stands above it.
pub fn is_note(text: &str) -> bool {
    let first = terms(text).into_iter().next().unwrap_or_default();
    text.starts_with(NOTE_SIGNS)
        || text.starts_with('^')
        || matches!(first.as_str(), "note" | "notes" | "source" | "sources")
}

/// A text without its closing `(continued)`, if it has one.
pub fn before_continued(text: &str) -> Option<&str> {
    let bare = text.trim_end_matches([')', '.', ' ']);
    let bare = ["on next page", "on the next page", "from previous page", "from the previous page"]
        .iter()
        .find_map(|ending| {
            let at = bare.len().checked_sub(ending.len())?;
            bare.get(at..)?.eq_ignore_ascii_case(ending).then(|| bare[..at].trim_end())
        })
        .unwrap_or(bare);
    let last = bare.rsplit([' ', '(', '-', '\u{2013}', '\u{2014}']).next()?;
    let start = &bare[..bare.len() - last.len()];
    CONTINUED
        .contains(&key(last).as_str())
        .then(|| start.trim_end_matches([' ', '(', '-', ',', '\u{2013}', '\u{2014}']))
}

/// A figure without the footnote's mark after it: `1.25` for `1.25*`, `1.25 (a)` and `1.25^2`.
pub fn unmarked(text: &str) -> &str {
    let bare = text.split_once('^').map_or(text, |(figure, _)| figure);
    let bare = bare.trim_end_matches(|c: char| c == ' ' || NOTE_SIGNS.contains(&c) || SUPERSCRIPTS.contains(&c));
    let lettered = bare.strip_suffix([')', ']']).and_then(|it| it.rsplit_once(['(', '[']));
    lettered.filter(|(figure, mark)| has_digit(figure) && mark.len() == 1).map_or(bare, |(figure, _)| figure.trim_end())
}

pub fn is_number(text: &str) -> bool {
    has_digit(text) && plain_number(unmarked(text)).is_some()
}

pub fn is_placeholder(text: &str) -> bool {
    // Such as `(a)` for a rate that is given on request, or `(NA)`.
    let is_flag = text.len() <= 4 && text.starts_with('(') && text.ends_with(')') && text.contains(char::is_alphabetic);
    is_flag || (text.len() <= 9 && PLACEHOLDERS.contains(&key(text).as_str()))
}

/// Whether a text could be a table's value: a number, a range or a limit, with a word or two at most.
pub fn is_figure(text: &str) -> bool {
    let letters = text.chars().filter(|c| c.is_alphabetic()).count();
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    (digits > 0 && letters <= digits.max(2) && word_count(text) <= 4) || is_placeholder(text)
}

/// Whether a text is a number with decimals or a percent sign, as a factor is and a code is not.
pub fn is_factor(text: &str) -> bool {
    text.contains(['.', '%']) && !text.ends_with('.') && is_number(text)
}

/// How a text is written, whatever it says: `9.999` for any factor to three places, and `a` for any words.
pub fn shape(text: &str) -> String {
    let mut shape = String::new();
    let mut in_decimals = false;
    for c in key(unmarked(text)).trim_start_matches(['+', '-', '$', '(']).trim_end_matches(')').chars() {
        match c {
            '0'..='9' if in_decimals || !shape.ends_with('9') => shape.push('9'),
            '0'..='9' | ',' | ' ' => {}
            '.' if shape.is_empty() => shape += "9.",
            _ if c.is_alphabetic() => shape.extend((!shape.ends_with('a')).then_some('a')),
            _ => shape.push(c),
        }
        in_decimals = c == '.' || (in_decimals && c.is_ascii_digit());
    }
    shape
}

/// Adds a line to the text before it, with no space where a word was broken at a hyphen or a stroke.
pub fn run_on(text: &mut String, line: &str) {
    let is_broken =
        text.strip_suffix(['-', '/', '\u{2013}']).is_some_and(|start| start.ends_with(char::is_alphanumeric));
    text.extend((!is_broken && !text.is_empty() && !line.is_empty()).then_some(' '));
    text.push_str(line);
}

/// Whether more than half of some things pass a test.
pub fn mostly<T>(things: impl IntoIterator<Item = T>, test: impl Fn(T) -> bool) -> bool {
    things.into_iter().map(|it| if test(it) { 1 } else { -1 }).sum::<i64>() > 0
}

/// Whether a line is short enough for a heading, and is neither a sentence nor a table's caption.
pub fn is_heading_like(text: &str) -> bool {
    let is_sentence = text.ends_with('.') && word_count(text) > 6;
    word_count(text) <= 18
        && text.contains(char::is_alphabetic)
        && !is_sentence
        && number_after("table", text).is_none()
}
