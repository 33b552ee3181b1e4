//! A range of numbers, as a manual writes one.

use crate::input::Node;

/// The numbers from one to another, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

/// Which numbers some words beside one number take in.
#[derive(Clone, Copy)]
enum Reach {
    From,
    Over,
    UpTo,
    Under,
    /// Upward for an age, and downward for a year.
    Older,
    Newer,
}

/// Longest first, where one begins or ends like another.
const BEFORE: [(&str, Reach); 18] = [
    (">=", Reach::From),
    ("\u{2265}", Reach::From),
    ("<=", Reach::UpTo),
    ("\u{2264}", Reach::UpTo),
    (">", Reach::Over),
    ("<", Reach::Under),
    ("at least", Reach::From),
    ("at most", Reach::UpTo),
    ("up to", Reach::UpTo),
    ("over", Reach::Over),
    ("above", Reach::Over),
    ("after", Reach::Over),
    ("more than", Reach::Over),
    ("greater than", Reach::Over),
    ("under", Reach::Under),
    ("below", Reach::Under),
    ("before", Reach::Under),
    ("less than", Reach::Under),
];
const AFTER: [(&str, Reach); 17] = [
    ("more", Reach::From),
    ("over", Reach::From),
    ("above", Reach::From),
    ("up", Reach::From),
    ("higher", Reach::From),
    ("greater", Reach::From),
    ("later", Reach::From),
    ("less", Reach::UpTo),
    ("fewer", Reach::UpTo),
    ("under", Reach::UpTo),
    ("below", Reach::UpTo),
    ("lower", Reach::UpTo),
    ("prior", Reach::UpTo),
    ("earlier", Reach::UpTo),
    ("younger", Reach::UpTo),
    ("older", Reach::Older),
    ("newer", Reach::Newer),
];
const UNITS: [&str; 15] =
    ["years", "year", "yrs", "months", "days", "miles", "mi", "feet", "ft", "sq", "cc", "hp", "lbs", "points", "acres"];
const YEARS: std::ops::Range<f64> = 1600.0..2200.0;

impl Span {
    /// Every number.
    pub const ALL: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    /// One number alone.
    pub fn at(number: f64) -> Self {
        Self { low: number, high: number }
    }

    /// Whether a number is in it.
    pub fn holds(self, number: f64) -> bool {
        (self.low..=self.high).contains(&number)
    }

    /// Whether a number is in both.
    pub fn meets(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// Reads a cell such as `7`, `1-4`, `15+`, `under 25` or `$100,001 - $200,000`.
    pub fn parse(cell: &Node) -> Option<Self> {
        let text = cell.text()?.to_lowercase().replace(['\u{2013}', '\u{2014}', '\u{2212}'], "-");
        let number = |part: &str| {
            let part = UNITS.iter().fold(part.trim(), |part, unit| part.trim_end_matches(unit).trim_end());
            let millions = ["million", "mm", "m"].iter().find_map(|mark| part.strip_suffix(mark));
            let (part, scale) =
                millions.filter(|_| part.starts_with('$')).map_or((part, 1.0), |rest| (rest.trim(), 1e6));
            let node = Node::styled(part, cell.style(), cell.place.clone());
            let is_plain = part.contains(|c: char| c.is_ascii_digit()) && !part.ends_with(['-', '+']);
            Some(node.amount().filter(|_| is_plain)? * scale)
        };
        let from = || Some(Reach::From.of(number(text.trim_end_matches(" years").strip_suffix('+')?)?));
        let opening = || BEFORE.iter().find_map(|(words, reach)| Some(reach.of(number(text.strip_prefix(words)?)?)));
        let closing = || {
            let (rest, reach) =
                AFTER.iter().find_map(|(word, reach)| Some((text.strip_suffix(word)?.trim(), reach)))?;
            Some(reach.of(number(["and", "or", "&"].iter().find_map(|joint| rest.strip_suffix(joint))?)?))
        };
        let between = || {
            let mut joints =
                ["-", " to ", " through ", " thru "].into_iter().flat_map(|joint| text.match_indices(joint));
            joints.find_map(|(at, joint)| {
                let above = || Some(number(text[..at].strip_prefix("over")?)?.next_up());
                Some(Self { low: number(&text[..at]).or_else(above)?, high: number(&text[at + joint.len()..])? })
            })
        };
        number(&text).map(Self::at).or_else(from).or_else(opening).or_else(closing).or_else(between)
    }
}

impl Reach {
    fn of(self, number: f64) -> Span {
        match (self, YEARS.contains(&number)) {
            (Self::From, _) | (Self::Older, false) | (Self::Newer, true) => Span { low: number, ..Span::ALL },
            (Self::UpTo, _) | (Self::Older, true) | (Self::Newer, false) => Span { high: number, ..Span::ALL },
            (Self::Over, _) => Span { low: number.next_up(), ..Span::ALL },
            (Self::Under, _) => Span { high: number.next_down(), ..Span::ALL },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Place;

    #[test]
    fn reads_ranges_as_manuals_print_them() {
        const END: f64 = f64::INFINITY;
        let read =
            |text: &str| Span::parse(&Node::scalar(text, Place::File("".into()))).map(|span| [span.low, span.high]);
        for (text, expected) in [
            ("07", [7.0, 7.0]),
            ("1-4", [1.0, 4.0]),
            ("-2 - -1", [-2.0, -1.0]),
            ("15+", [15.0, END]),
            ("$100,001 \u{2013} $200,000", [100_001.0, 200_000.0]),
            ("10% to 20%", [0.1, 0.2]),
            ("6 to 10 years", [6.0, 10.0]),
            ("Over 500", [500f64.next_up(), END]),
            ("<1930", [-END, 1930f64.next_down()]),
            ("Up to $50K", [-END, 50_000.0]),
            ("3 or more", [3.0, END]),
            ("65 and older", [65.0, END]),
            ("1990 & Older", [-END, 1990.0]),
            ("2020 or newer", [2020.0, END]),
            ("$251K-$1.5M", [251_000.0, 1_500_000.0]),
            ("Over 100 to 200", [100f64.next_up(), 200.0]),
            ("0-250cc", [0.0, 250.0]),
            ("2010-2015", [2010.0, 2015.0]),
        ] {
            assert_eq!(read(text), Some(expected), "{text}");
        }
        assert_eq!(["8B", "N/A", "1-", "1, 2", "-"].map(read), [None; 5]);
    }
}
