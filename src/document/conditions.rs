//! What Tera does not check. A misspelt name in an `if` would be false, and a loop could run without end.

/// The filter that refuses an undefined value.
pub const GUARD: &str = "known";

/// The filter that counts what loops and assignments handle, and refuses too much.
pub const METER: &str = "metered";

const KEYWORDS: [&str; 12] = ["and", "or", "not", "in", "is", "if", "else", "true", "false", "none", "True", "False"];

/// The template with each name in a condition passed through [`GUARD`]. Lines keep their numbers.
pub fn guarded(template: &str) -> String {
    let mut result = String::with_capacity(template.len());
    let mut rest = template;
    while let Some((before, tag, after)) = next_tag(rest) {
        result.push_str(before);
        let keyword = tag.trim_start_matches(['{', '%', '-']).split_whitespace().next();
        let start = keyword.and_then(|keyword| Some(tag.find(keyword)? + keyword.len())).unwrap_or(0);
        match keyword {
            Some("if" | "elif") => {
                result.push_str(&tag[..start]);
                guard_names(&tag[start..], &mut result);
            }
            Some("for") => result += &metered(tag, " in "),
            Some("set" | "set_global") => result += &metered(tag, "="),
            _ => result.push_str(tag),
        }
        rest = after;
    }
    result + rest
}

/// The tag with the expression that follows `mark` passed through [`METER`].
fn metered(tag: &str, mark: &str) -> String {
    let end = tag.strip_suffix("-%}").map_or(tag.len() - 2, str::len);
    match tag[..end].split_once(mark).filter(|(start, _)| !start.contains('|')) {
        Some((start, expression)) => format!("{start}{mark}({expression}) | {METER} {}", &tag[end..]),
        None => tag.to_owned(),
    }
}

fn next_tag(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_at(text.find("{%")?);
    let (tag, after) = rest.split_at(rest.find("%}")? + 2);
    Some((before, tag, after))
}

fn guard_names(condition: &str, result: &mut String) {
    let mut rest = condition;
    while let Some(first) = rest.chars().next() {
        let length: usize = match first {
            '"' | '\'' | '`' => rest[1..].find(first).map_or(rest.len(), |end| end + 2),
            _ if first.is_alphanumeric() || first == '_' => {
                rest.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '.').unwrap_or(rest.len())
            }
            _ => first.len_utf8(),
        };
        let (word, after) = rest.split_at(length);
        if first.is_alphabetic() && is_variable(word, result.trim_end(), after.trim_start()) {
            result.push_str(&format!("({word} | {GUARD}(name=\"{word}\"))"));
        } else {
            result.push_str(word);
        }
        rest = after;
    }
}

fn is_variable(word: &str, before: &str, after: &str) -> bool {
    let names_a_filter_or_test = before.ends_with(['|', '.']) || before.ends_with(" is") || before.ends_with(" is not");
    let is_called_or_indexed: bool =
        after.starts_with(['(', '[', '?']) || (after.starts_with('=') && !after.starts_with("=="));
    let may_be_undefined: bool =
        ["is defined", "is undefined", "is not defined", "| default"].iter().any(|test| after.starts_with(test));
    !(KEYWORDS.contains(&word) || names_a_filter_or_test || is_called_or_indexed || may_be_undefined)
}
