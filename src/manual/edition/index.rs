//! Finding the row of a table that fits a risk.

use foldhash::HashMap;
use indexmap::IndexMap;

use super::inputs::{Above, Below};
use super::span::Span;
use super::table::{Fit, Interpolation, TableRow};
use crate::input::Key;

/// Some risks, and where their value comes from.
#[derive(Clone, Debug)]
pub struct Entry {
    pub fits: Vec<Fit>,
    pub source: ValueSource,
}

/// The rows that give an entry its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueSource {
    Row(usize),
    /// A point on the line through two rows.
    Line {
        lower: usize,
        upper: usize,
    },
    /// The last row, and so much for each further unit, which another row may give.
    Beyond {
        last: usize,
        addition: Option<usize>,
    },
}

/// A risk's value for one key.
#[derive(Clone, Copy)]
pub struct Probe<'a> {
    pub text: Option<&'a Key>,
    pub number: Option<f64>,
    pub is_blank: bool,
}

/// A fit, without the ends of a range.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Pattern {
    Text(Key),
    Number,
    Others,
}

/// The kinds of label that one key has.
#[derive(Clone, Copy, Debug, Default)]
pub struct Kinds {
    pub text: bool,
    pub spans: bool,
    pub others: bool,
}

/// A table's entries, by their labels.
#[derive(Clone, Debug, Default)]
pub struct Index {
    pub entries: Vec<Entry>,
    /// One for each key.
    pub kinds: Vec<Kinds>,
    /// The entries that differ only in their ranges, in the order of the first range.
    alike: HashMap<Vec<Pattern>, Vec<usize>>,
}

impl Entry {
    fn first_span(&self) -> Span {
        self.fits.iter().find_map(Fit::span).unwrap_or(Span::ALL)
    }

    fn meets(&self, other: &Self) -> bool {
        let spans = self.fits.iter().zip(&other.fits).filter_map(|(own, other)| own.span().zip(other.span()));
        spans.into_iter().all(|(own, other)| own.meets(other))
    }
}

impl Index {
    /// An entry for each row.
    pub fn of_rows(rows: &[TableRow]) -> Self {
        let entry = |(position, row): (usize, &TableRow)| Entry { fits: fits(row), source: ValueSource::Row(position) };
        Self::new(rows.iter().enumerate().map(entry).collect())
    }

    /// Entries for the rows, and for the amounts between and beyond them.
    pub fn interpolating(rows: &[TableRow], interpolation: &Interpolation) -> Self {
        let mut series: IndexMap<_, Vec<usize>> = IndexMap::new();
        for (position, row) in rows.iter().enumerate() {
            series.entry(row.apart_from(interpolation.key)).or_default().push(position);
        }
        Self::new(series.values().flat_map(|series| along(series, rows, interpolation)).collect())
    }

    fn new(entries: Vec<Entry>) -> Self {
        let mut kinds = vec![Kinds::default(); entries.first().map_or(0, |entry| entry.fits.len())];
        let mut alike: HashMap<Vec<Pattern>, Vec<usize>> = HashMap::default();
        for (position, entry) in entries.iter().enumerate() {
            let pattern = |(fit, kinds): (&Fit, &mut Kinds)| {
                let (has, pattern) = match fit {
                    Fit::Text(key) => (&mut kinds.text, Pattern::Text(key.clone())),
                    Fit::Span(_) => (&mut kinds.spans, Pattern::Number),
                    Fit::Others => (&mut kinds.others, Pattern::Others),
                };
                *has = true;
                pattern
            };
            alike.entry(entry.fits.iter().zip(&mut kinds).map(pattern).collect()).or_default().push(position);
        }
        for positions in alike.values_mut() {
            positions.sort_by(|a, b| entries[*a].first_span().low.total_cmp(&entries[*b].first_span().low));
        }
        Self { entries, kinds, alike }
    }

    /// The entry that fits a risk. A label comes before a range, and a range before the row for all others. Where that
    /// leaves two, the one that is more exact in the earlier key is taken.
    pub fn find(&self, probes: &[Probe]) -> Option<usize> {
        self.search(probes, &mut Vec::with_capacity(probes.len()))
    }

    fn search(&self, probes: &[Probe], patterns: &mut Vec<Pattern>) -> Option<usize> {
        let Some((probe, kinds)) = probes.get(patterns.len()).zip(self.kinds.get(patterns.len())) else {
            return self.among(self.alike.get(patterns)?, probes);
        };
        let candidates = [
            probe.text.filter(|_| kinds.text).cloned().map(Pattern::Text),
            probe.number.filter(|_| kinds.spans).map(|_| Pattern::Number),
            (kinds.others && !probe.is_blank).then_some(Pattern::Others),
        ];
        candidates.into_iter().flatten().find_map(|pattern| {
            patterns.push(pattern);
            let found = self.search(probes, patterns);
            patterns.pop();
            found
        })
    }

    fn among(&self, alike: &[usize], probes: &[Probe]) -> Option<usize> {
        let first = self.entries[*alike.first()?].fits.iter().position(|fit| fit.span().is_some());
        let number = first.and_then(|key| probes[key].number).unwrap_or_default();
        let reached = alike.partition_point(|entry| self.entries[*entry].first_span().low <= number);
        let holds =
            |(fit, probe): (&Fit, &Probe)| fit.span().is_none_or(|span| probe.number.is_some_and(|it| span.holds(it)));
        alike[..reached].iter().copied().rfind(|entry| self.entries[*entry].fits.iter().zip(probes).all(holds))
    }

    /// Pairs of entries that one risk could fit, with each entry the later of at most one pair.
    pub fn overlaps(&self) -> Vec<[usize; 2]> {
        let mut pairs = Vec::new();
        for alike in self.alike.values() {
            let mut open: Vec<usize> = Vec::new();
            for position in alike {
                let entry = &self.entries[*position];
                open.retain(|earlier| self.entries[*earlier].first_span().high >= entry.first_span().low);
                match open.iter().find(|earlier| self.entries[**earlier].meets(entry)) {
                    Some(earlier) => pairs.push([*earlier.min(position), *earlier.max(position)]),
                    None => open.push(*position),
                }
            }
        }
        pairs.sort_unstable();
        pairs
    }
}

fn fits(row: &TableRow) -> Vec<Fit> {
    row.labels.iter().map(|label| label.fit.clone()).collect()
}

/// The entries of rows that differ only in the amount. One that has words there gives what each further unit adds.
fn along(series: &[usize], rows: &[TableRow], interpolation: &Interpolation) -> Vec<Entry> {
    let key = interpolation.key;
    let mut points: Vec<(f64, usize)> =
        series.iter().filter_map(|row| Some((rows[*row].labels[key].fit.span()?.low, *row))).collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut entries = Vec::new();
    let mut add = |low: f64, high: f64, source: Option<ValueSource>| {
        let mut fits = fits(&rows[series[0]]);
        fits[key] = Fit::Span(Span { low, high });
        entries.extend(source.map(|source| Entry { fits, source }));
    };
    let line = |pair: &[(f64, usize); 2]| ValueSource::Line { lower: pair[0].1, upper: pair[1].1 };
    points.iter().for_each(|(amount, row)| add(*amount, *amount, Some(ValueSource::Row(*row))));
    points
        .array_windows()
        .for_each(|pair @ [lower, upper]| add(lower.0.next_up(), upper.0.next_down(), Some(line(pair))));
    let (Some((lowest, first)), Some((highest, last))) = (points.first().copied(), points.last().copied()) else {
        return Vec::new();
    };
    let below = match interpolation.below {
        Some(Below::Lowest) => Some(ValueSource::Row(first)),
        Some(Below::Extend) => points.first_chunk().map(line),
        None => None,
    };
    let addition = series.iter().copied().find(|row| matches!(rows[*row].labels[key].fit, Fit::Text(_)));
    let above = match (interpolation.above, &interpolation.each_additional) {
        (Some(Above::Highest), _) => Some(ValueSource::Row(last)),
        (Some(Above::Extend), _) => points.last_chunk().map(line),
        (None, Some(each)) if each.add.is_some() || addition.is_some() => Some(ValueSource::Beyond { last, addition }),
        (None, _) => None,
    };
    add(f64::NEG_INFINITY, lowest.next_down(), below);
    add(highest.next_up(), f64::INFINITY, above);
    entries
}
