//! Finding a page number in a piece of a running head or footer.

use super::item::Item;
use super::model::Furniture;
use super::text::tidy;

const PAGE_WORDS: [&str; 6] = ["page", "page:", "pg", "pg.", "p.", "sheet"];
const ROMAN: [&str; 20] = [
    "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv", "xv", "xvi", "xvii",
    "xviii", "xix", "xx",
];

/// What could be a page number. It is one only if the sheets beside it agree.
#[derive(Clone, Debug)]
pub struct PageNumber {
    /// Such as the `HO-R-` of `HO-R-3`.
    pub series: String,
    pub number: usize,
    /// The 9 of `3 of 9`.
    pub total: Option<usize>,
    /// Whether it follows the word `Page`.
    pub is_named: bool,
    pub printed: String,
    /// The piece without it.
    pub rest: String,
}

fn is_divider(word: &str) -> bool {
    word.chars().all(|c| matches!(c, '-' | '|' | '\u{2013}' | '\u{2014}' | '\u{b7}' | '\u{2022}' | '/'))
}

/// The page numbers that a piece could hold.
pub fn candidates(piece: &str) -> Vec<PageNumber> {
    let words: Vec<&str> = piece.split(' ').collect();
    (0..words.len()).filter_map(|at| candidate(&words, at)).collect()
}

fn candidate(words: &[&str], at: usize) -> Option<PageNumber> {
    let word = words[at].trim_matches(['(', ')', ',']);
    let word = word.strip_prefix('-').and_then(|it| it.strip_suffix('-')).unwrap_or(word);
    let (word, mut total) = match word.split_once('/') {
        Some((word, total)) => (word, Some(total.parse().ok()?)),
        None => (word, None),
    };
    let (series, number) = match ROMAN.iter().position(|roman| *roman == word) {
        Some(before) => ("", before + 1),
        None => {
            let series = word.trim_end_matches(|c: char| c.is_ascii_digit());
            let digits = word[series.len()..].trim_start_matches('0');
            (series, digits.parse().ok().filter(|number| *number < 100_000)?)
        }
    };
    let mut end = at + 1;
    if let [of, count, ..] = words[end..]
        && (of.eq_ignore_ascii_case("of") || of == "/")
    {
        (total, end) = (Some(count.trim_end_matches(')').parse().ok()?), end + 2);
    }
    let is_before = |back: usize, wanted: &[&str]| {
        at >= back && wanted.contains(&words[at - back].trim_start_matches('(').to_lowercase().as_str())
    };
    let named = if is_before(1, &["no.", "no", "#"]) && is_before(2, &PAGE_WORDS) {
        2
    } else {
        usize::from(is_before(1, &PAGE_WORDS))
    };
    let (before, after) = (&words[..at - named], &words[end..]);
    let stands_apart = before.last().is_none_or(|it| is_divider(it)) && after.first().is_none_or(|it| is_divider(it));
    let is_series = series.ends_with(['-', '.', '\u{2011}', '\u{2013}']) && series.starts_with(char::is_alphanumeric);
    let is_lettered = is_series && series.starts_with(char::is_alphabetic);
    let is_reference = before.last().is_some_and(|it| ["see", "on", "to"].contains(&it.to_lowercase().as_str()));
    let is_year = named == 0 && series.is_empty() && (1900..2100).contains(&number);
    // A filing's number, such as `EXM-2027-01`.
    let has_year = series.split(|c: char| !c.is_ascii_digit()).any(|it| matches!(it.parse(), Ok(1900..2100)));
    let is_serial = named == 0 && has_year && word[series.len()..].starts_with('0');
    let is_number = named > 0
        || if series.is_empty() {
            stands_apart
        } else {
            is_series && (stands_apart || (is_lettered && after.is_empty()))
        };
    let before = &before[..before.iter().rposition(|it| !is_divider(it)).map_or(0, |last| last + 1)];
    let after = &after[after.iter().position(|it| !is_divider(it)).unwrap_or(after.len())..];
    (is_number && !is_reference && !is_year && !is_serial).then(|| PageNumber {
        series: series.to_owned(),
        number,
        total,
        is_named: named > 0,
        printed: words[at - named..end].join(" "),
        rest: tidy(&[before, after].concat().join(" ")),
    })
}

/// Stands where a program counts the pages as it prints.
pub const COUNTED: &str = "\u{fffc}";

/// A piece of a head or footer as an item, with any number that is counted in it set aside.
pub fn apart(piece: &str, item: fn(String) -> Item) -> Vec<Item> {
    const STAND_IN: usize = 99_999;
    let piece = tidy(&piece.replace(COUNTED, &STAND_IN.to_string()));
    let is_counted = |found: &PageNumber| found.number == STAND_IN && found.total.is_none_or(|total| total == STAND_IN);
    let shown = |text: &str| text.replace(&STAND_IN.to_string(), "#");
    let (rest, number) = match candidates(&piece).into_iter().find(is_counted) {
        Some(found) => (tidy(&format!("{} {}", found.rest, numbered_series(&found.series))), Some(found.printed)),
        None => (piece, None),
    };
    let number = number.map(|printed| Item::SetAside(Furniture::PageNumber, shown(&printed)));
    (!rest.is_empty()).then(|| item(shown(&rest))).into_iter().chain(number).collect()
}

/// A series that has digits of its own is compared, as only the last number is shown to be in sequence.
pub fn numbered_series(series: &str) -> &str {
    if super::text::has_digit(series) { series } else { "" }
}
