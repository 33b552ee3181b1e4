//! Matching names. Case, spacing and punctuation do not count, and signs do: `A+`, `A` and `A-` are three names.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};

use unicode_normalization::UnicodeNormalization;

/// A name as it is matched. It prints, and reads as text, as its part of an id.
#[derive(Clone, Debug, Default)]
pub struct Key {
    id: String,
    /// What is left of the name without all that does not count.
    sense: String,
}

impl Key {
    pub fn of(name: &str) -> Self {
        Self { id: slug(name), sense: sense(name) }
    }

    /// Whether `name` is this name, however it is written.
    pub fn is(&self, name: &str) -> bool {
        self.sense == sense(name)
    }

    /// The same name within a group, as `frequency-collision` is within `frequency`.
    pub fn within(&self, group: &str) -> Self {
        Self { id: format!("{group}-{}", self.id), sense: format!("{}{}", sense(group), self.sense) }
    }

    pub fn as_str(&self) -> &str {
        &self.id
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.sense == other.sense
    }
}

impl Eq for Key {}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.sense.hash(state);
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.id)
    }
}

impl std::ops::Deref for Key {
    type Target = str;
    fn deref(&self) -> &str {
        &self.id
    }
}

impl AsRef<str> for Key {
    fn as_ref(&self) -> &str {
        &self.id
    }
}

/// The ids of the names in one filing that only their signs tell apart. Any other name's id leaves its signs out.
#[derive(Debug, Default)]
pub struct SpeltIds(HashMap<String, String>);

impl SpeltIds {
    /// Takes note of names that stand together, such as the rows of one table.
    pub fn tell_apart<'a>(&mut self, names: impl IntoIterator<Item = &'a str>) {
        let mut alike: HashMap<String, Vec<&str>> = HashMap::new();
        for name in names {
            alike.entry(slug(name)).or_default().push(name);
        }
        for names in alike.values().filter(|names| names.len() > 1) {
            if names.iter().any(|name| sense(name) != sense(names[0])) {
                self.0.extend(names.iter().map(|name| (sense(name), spelt_out(name))));
            }
        }
    }

    pub fn key(&self, name: &str) -> Key {
        let key = Key::of(name);
        match self.0.get(&key.sense) {
            Some(id) => Key { id: id.clone(), ..key },
            None => key,
        }
    }
}

/// Words as part of an id: lower case, with hyphens between them.
pub fn slug(name: &str) -> String {
    let lower = name.to_lowercase();
    let words: Vec<_> = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.join("-")
}

/// A name as a heading or a label.
pub fn in_words(name: &str) -> String {
    let words = if name.contains(' ') { name.to_owned() } else { name.replace(['_', '-'], " ") };
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A heading as it is matched to the program's own words, in which signs do not count: `Policy #` is `policy`.
pub fn letters(heading: &str) -> String {
    composed(heading).chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Text with each accent on its letter, and with full-width letters and digits made plain.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.nfkc().collect::<String>().into() }
}

/// A stretch of a name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Character(char),
    Sign(char),
    Gap,
}

fn parts(name: &str) -> Vec<Part> {
    let mut text: Vec<char> = Vec::new();
    let is_fraction = name.split_once('.').is_some_and(|(_, rest)| rest.starts_with(|c: char| c.is_ascii_digit()));
    for c in composed(name.trim()).chars().flat_map(char::to_lowercase) {
        match c {
            '\u{2010}'..='\u{2015}' | '\u{2212}' => text.push('-'),
            '.' if text.last().is_none_or(|before| "-+$".contains(*before)) && is_fraction => {
                text.extend(['0', '.']);
            }
            '\u{2264}' => text.extend(['<', '=']),
            '\u{2265}' => text.extend(['>', '=']),
            c => text.push(c),
        }
    }
    let is_digit = |at: usize| text.get(at).is_some_and(char::is_ascii_digit);
    let is_space = |at: usize| text.get(at).is_some_and(|c| c.is_whitespace());
    let part = |(at, c): (usize, &char)| {
        // The nearest characters on each side, past any spaces. No name needs more than a few looked at.
        let before = text[..at].iter().rev().take(8).find(|c| !c.is_whitespace());
        let after = text[at + 1..].iter().take(8).find(|c| !c.is_whitespace());
        let is_between = before.is_some_and(|c| c.is_alphanumeric() || matches!(c, '%' | ')'))
            && after.is_some_and(|c| c.is_alphanumeric() || matches!(c, '$' | '('));
        let follows_digit = at > 0 && is_digit(at - 1);
        // `A- Preferred` has a sign, and `A-1` and `25 - 64` have a join.
        let hangs = at > 0 && !is_space(at - 1) && is_space(at + 1);
        match c {
            c if c.is_alphanumeric() => Some(Part::Character(*c)),
            ',' if follows_digit && (1..=3).all(|next| is_digit(at + next)) && !is_digit(at + 4) => None,
            '.' if follows_digit && is_digit(at + 1) => Some(Part::Sign('.')),
            '-' if is_between && !(hangs && after.is_some_and(|c| c.is_alphabetic())) => Some(Part::Gap),
            '+' if is_between && !hangs && !follows_digit => Some(Part::Gap),
            '%' if before.is_some_and(char::is_ascii_digit) => Some(Part::Sign('%')),
            '+' | '-' | '<' | '>' | '=' => Some(Part::Sign(*c)),
            _ => Some(Part::Gap),
        }
    };
    text.iter().enumerate().filter_map(part).collect()
}

fn sense(name: &str) -> String {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return name.to_ascii_lowercase();
    }
    let mut sense = String::new();
    let mut follows_gap = false;
    for part in parts(name) {
        if let Part::Character(c) | Part::Sign(c) = part {
            // A gap counts only between digits, so that `1-5` is not `15`.
            if follows_gap && c.is_numeric() && sense.ends_with(char::is_numeric) {
                sense.push(' ');
            }
            sense.push(c);
        }
        follows_gap = part == Part::Gap;
    }
    // A program that takes codes for numbers writes `101` as `101.0`.
    match sense.split_once('.') {
        Some((whole, zeros)) if whole.bytes().all(|it| it.is_ascii_digit()) && zeros.bytes().all(|it| it == b'0') => {
            whole.to_owned()
        }
        Some((whole, rest))
            if let Some(decimals) = rest.strip_suffix('%').filter(|it| it.bytes().all(|it| it.is_ascii_digit())) =>
        {
            format!("{whole}.{}%", decimals.trim_end_matches('0')).replace(".%", "%")
        }
        _ => sense,
    }
}

/// A name's id with its signs in words: `a-plus`.
fn spelt_out(name: &str) -> String {
    let mut words = String::new();
    for part in parts(name) {
        match part {
            Part::Character(c) => words.push(c),
            Part::Gap => words.push(' '),
            Part::Sign('+') => words += " plus ",
            Part::Sign('-') => words += " minus ",
            Part::Sign('<') => words += " under ",
            Part::Sign('>') => words += " over ",
            Part::Sign('=') => words += " equal ",
            Part::Sign('%') => words += " percent ",
            Part::Sign(_) => words += " point ",
        }
    }
    slug(&words)
}

/// A key, and that of each block that holds it, shortest first.
pub fn blocks(key: &str) -> impl DoubleEndedIterator<Item = &str> {
    key.match_indices('.').map(|(end, _)| &key[..end]).chain([key])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_spacing_and_punctuation_do_not_count() {
        for [one, other] in [
            ["Light and Medium", "light-and-medium"],
            ["Class A", "CLASSA"],
            ["25 - 64", "25\u{2013}64"],
            ["$1,000", "1000"],
            ["A +", "a+"],
            ["A\u{2212}", "A -"],
            ["\u{2264} 25", "<=25"],
            ["BI+PD", "bi-pd"],
            ["Coupe\u{301}", "Coup\u{e9}"],
            ["101.0", "101"],
            ["2.00%", "2%"],
            [".5%", "0.50%"],
        ] {
            assert_eq!(Key::of(one), Key::of(other), "{one}");
        }
    }

    #[test]
    fn signs_count_and_show_in_ids_only_where_they_must() {
        let names =
            ["A+", "A", "A-", "A++", "<25", "25", "25+", ">25", "2%", "2", "1.5", "1-5", "15", "01", "1", "65+"];
        let mut ids = SpeltIds::default();
        ids.tell_apart(names);
        let keys: std::collections::HashSet<_> = names.iter().map(|name| ids.key(name)).collect();
        assert_eq!(keys.len(), names.len());
        assert_eq!(
            names.map(|name| ids.key(name).id).join(" "),
            "a-plus a a-minus a-plus-plus under-25 25 25-plus over-25 2-percent 2 1-point-5 1-5 15 01 1 65"
        );
        assert_ne!(Key::of("A- Preferred"), Key::of("A Preferred"));
    }
}
