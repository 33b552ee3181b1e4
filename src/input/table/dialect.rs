//! How a text table was saved: its encoding, and the mark between its cells.

use encoding_rs::Encoding;

use super::line::decoded;
use crate::input::files::wide_encoding;

/// The marks that can part cells. Where a table could have either of two, it has the earlier.
const SEPARATORS: [u8; 4] = [b'\t', b'|', b';', b','];
/// How many lines show the separator.
const LINES_SEEN: usize = 200;

#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    /// UTF-16, where it is that. Other text is read a cell at a time.
    pub wide: Option<&'static Encoding>,
    pub separator: u8,
}

impl Dialect {
    /// The dialect of a file that begins with these bytes, if it is text at all.
    pub fn of(start: &[u8]) -> Option<Self> {
        let marked = Encoding::for_bom(start).map(|(encoding, _)| encoding);
        let wide = marked.or_else(|| wide_encoding(start)).filter(|encoding| *encoding != encoding_rs::UTF_8);
        let text = wide.map_or_else(|| decoded(start), |encoding| encoding.decode(start).0);
        // An export may pad its cells with NULs. A picture or a PDF has other control characters too.
        let is_binary = text.contains('\0') && text.contains(|c| matches!(c, '\u{1}'..='\u{8}' | '\u{e}'..='\u{19}'));
        (!is_binary).then(|| Self { wide, separator: separator(&text) })
    }
}

/// A line without what it quotes.
fn unquoted(line: &str) -> String {
    line.split('"').step_by(2).collect::<Vec<_>>().join("_")
}

fn count(line: &str, separator: u8) -> usize {
    line.bytes().filter(|byte| *byte == separator).count()
}

/// Whether a line has the mark somewhere other than inside a number.
fn parts_words(line: &str, separator: u8) -> bool {
    let is_in_number =
        |[before, _, after]: &[u8; 3]| separator == b',' && before.is_ascii_digit() && after.is_ascii_digit();
    line.as_bytes().array_windows().any(|window| window[1] == separator && !is_in_number(window))
}

/// The mark between the cells, which is the header's. Another mark on every row below it is part of a cell.
pub fn separator(text: &str) -> u8 {
    let lines = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    let lines: Vec<String> = lines.take(LINES_SEEN).map(unquoted).collect();
    let declared =
        lines.first().and_then(|line| line.split_once("sep=")).filter(|(before, _)| before.chars().count() <= 3);
    if let Some(mark) = declared.and_then(|(_, rest)| rest.bytes().next()).filter(|mark| SEPARATORS.contains(mark)) {
        return mark;
    }
    let lines_with = |mark: u8| lines.iter().filter(|line| count(line, mark) > 0).count();
    let most = SEPARATORS.into_iter().map(lines_with).max().unwrap_or(0);
    let is_common = |mark: &u8| lines_with(*mark) >= most.clamp(1, 2) && lines_with(*mark) * 2 >= most;
    let is_inside_cells = |mark: &u8| {
        let has_it = |line: &String| count(line, *mark) > 0;
        let Some(above) = lines.array_windows().position(|[_, line, next]| has_it(line) && has_it(next)) else {
            return false;
        };
        let (header, row) = (&lines[above], &lines[above + 1]);
        let parts_both = |other: &u8| count(header, *other) == count(row, *other) && parts_words(row, *other);
        !has_it(header)
            && SEPARATORS.iter().filter(|other| *other != mark).filter(|other| is_common(other)).any(parts_both)
    };
    SEPARATORS.into_iter().filter(is_common).find(|mark| !is_inside_cells(mark)).unwrap_or(b',')
}

#[cfg(test)]
mod tests {
    use super::separator;

    #[test]
    fn the_separator_is_the_headers() {
        for (text, mark) in [
            ("policy,insured\nP1,auto; home\nP2,auto; home\n", b','),
            ("policy,insured\nP1,a|b\nP2,c|d\nP3,e\n", b','),
            ("policy;insured\nP1;Mills, North\nP2;Mills, South\n", b';'),
            ("Losses, by year\nyear;paid\n2021;1,5\n2022;2,5\nSource: ledger, June\nNote: paid, net\n", b';'),
            ("Rates; draft\nclass,rate\nA,1\nB,2\n", b','),
            ("class | rate\nA | 1,000\nB | 2,000\n", b'|'),
            ("\u{feff}sep=;\na,b;c\n1,2;3\n", b';'),
            ("loss\n100\n200\n", b','),
        ] {
            assert_eq!(char::from(separator(text)), char::from(mark), "{text}");
        }
    }
}
