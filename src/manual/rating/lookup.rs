//! A table made ready for millions of lookups.
//!
//! Each key's values fall into classes that no row tells apart. A combination of classes is searched for once, and then
//! remembered.

use foldhash::HashMap;

use super::arithmetic::{Premium, combined, rounded};
use super::labels::{BLANK, Labels, NO_LABEL};
use super::program::KeyValue;
use crate::figure::Operator;
use crate::formula::{Call, calculate};
use crate::manual::edition::{Fit, Held, PartUnit, Probe, RateTable, ValueSource};

/// With more combinations than this, only those that are met take room.
const MOST_LISTED: u64 = 1 << 22;
const MOST_REMEMBERED: usize = 1 << 20;
/// The classes of a text that no row names, and of a blank. The named texts follow, and then the ranges.
const UNNAMED: u32 = 0;
const MISSING: u32 = 1;

/// A table, with what its lookups need.
pub struct Lookup<'a> {
    pub table: &'a RateTable,
    keys: Vec<Classes>,
    /// For each column, each entry's value after one for no entry. An interpolated one is not a number here.
    pub values: Vec<Vec<f64>>,
    /// How many combinations of classes there are, if they can be counted.
    combinations: Option<u64>,
}

/// The classes of one key.
struct Classes {
    of_label: Vec<u32>,
    first_range: u32,
    /// The numbers at which a range starts, or has just ended.
    cuts: Vec<f64>,
}

/// The entries that one core has found in one table, by combination. Each is one more than the result.
pub enum Found {
    Listed(Vec<u32>),
    Met(HashMap<u64, u32>),
}

/// A label's or an entry's number as an index. What is not a number is 0. This takes a step, where `as` takes several.
#[inline(always)]
pub fn position(number: f64) -> usize {
    ((number + (1u64 << 52) as f64).to_bits() % (1 << 51)) as usize
}

impl Classes {
    fn new(table: &RateTable, key: usize, labels: &mut Labels) -> Self {
        let mut of_label = vec![UNNAMED; 2];
        of_label[NO_LABEL] = MISSING;
        of_label[BLANK] = MISSING;
        let mut first_range = MISSING + 1;
        for label in table.rows.iter().map(|row| &row.labels[key]).filter(|label| matches!(label.fit, Fit::Text(_))) {
            let label = labels.add(&label.words);
            of_label.resize(of_label.len().max(label + 1), UNNAMED);
            if of_label[label] == UNNAMED {
                of_label[label] = first_range;
                first_range += 1;
            }
        }
        let spans = table.index.entries.iter().filter_map(|entry| entry.fits[key].span());
        let mut cuts: Vec<f64> = spans.flat_map(|span| [span.low, span.high.next_up()]).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        Self { of_label, first_range, cuts }
    }

    fn count(&self) -> u64 {
        u64::from(self.first_range) + self.cuts.len() as u64 + 1
    }

    #[inline(always)]
    fn of_text(&self, label: f64) -> u32 {
        self.of_label.get(position(label)).copied().unwrap_or(UNNAMED)
    }

    #[inline(always)]
    fn of_number(&self, number: f64) -> u32 {
        if number.is_nan() {
            UNNAMED
        } else {
            self.first_range + self.cuts.partition_point(|cut| *cut <= number) as u32
        }
    }
}

impl<'a> Lookup<'a> {
    /// Numbers the table's texts, and sorts each key's values into classes.
    pub fn new(table: &'a RateTable, labels: &mut Labels) -> Self {
        let keys: Vec<Classes> = (0..table.keys.len()).map(|key| Classes::new(table, key, labels)).collect();
        let mut value = |source: ValueSource, column: usize| match source {
            ValueSource::Row(row) => match &table.rows[row].values[column] {
                Held::Number(shown) => shown.figure.value(),
                Held::Text(words) => labels.add(words) as f64,
                Held::Nothing(_) => f64::NAN,
            },
            _ => f64::NAN,
        };
        let values = (0..table.columns.len()).map(|column| {
            std::iter::once(f64::NAN)
                .chain(table.index.entries.iter().map(|entry| value(entry.source, column)))
                .collect()
        });
        let values = values.collect();
        let combinations = keys.iter().try_fold(1, |count: u64, key| count.checked_mul(key.count()));
        Self { table, keys, values, combinations }
    }

    /// A place to remember what is found.
    pub fn nothing_found(&self) -> Found {
        match self.combinations {
            Some(count @ ..=MOST_LISTED) => Found::Listed(vec![0; count as usize]),
            _ => Found::Met(HashMap::default()),
        }
    }

    /// The entry that fits, counted from 1, or 0.
    pub fn find(&self, keys: &[KeyValue], value: impl Fn(usize) -> f64, labels: &Labels) -> u32 {
        let probes: Vec<Probe> = keys.iter().map(|key| probe(*key, &value, labels)).collect();
        self.table.index.find(&probes).map_or(0, |entry| entry as u32 + 1)
    }

    /// The same for many rows. `combinations` is room to work in.
    pub fn find_all<'r>(
        &self,
        keys: &[KeyValue],
        register: impl Fn(usize) -> &'r [f64],
        labels: &Labels,
        found: &mut Found,
        combinations: &mut Vec<u64>,
        entries: &mut [f64],
    ) {
        let search = |row: usize| self.find(keys, |at| register(at)[row], labels) + 1;
        // Most tables have one key of text, whose class is the combination.
        if let ([KeyValue { label: Some(texts), number: None }], Found::Listed(listed)) = (keys, &mut *found) {
            for (row, (entry, text)) in entries.iter_mut().zip(register(*texts)).enumerate() {
                let known = &mut listed[self.keys[0].of_text(*text) as usize];
                if *known == 0 {
                    *known = search(row);
                }
                *entry = f64::from(*known - 1);
            }
            return;
        }
        combinations.clear();
        combinations.resize(entries.len(), 0);
        for (classes, key) in self.keys.iter().zip(keys) {
            let count = classes.count();
            let add = |combination: &mut u64, class: u32| {
                *combination = combination.wrapping_mul(count).wrapping_add(class.into())
            };
            let rows = combinations.iter_mut();
            match (key.label.map(&register), key.number.map(&register)) {
                (Some(texts), None) => rows.zip(texts).for_each(|(row, text)| add(row, classes.of_text(*text))),
                (None, Some(numbers)) => {
                    rows.zip(numbers).for_each(|(row, number)| add(row, classes.of_number(*number)))
                }
                (Some(texts), Some(numbers)) => {
                    for ((row, text), number) in rows.zip(texts).zip(numbers) {
                        let class = classes.of_text(*text);
                        add(row, if class == UNNAMED { classes.of_number(*number) } else { class });
                    }
                }
                (None, None) => {}
            }
        }
        for (row, (entry, combination)) in entries.iter_mut().zip(combinations.iter()).enumerate() {
            let known = match found {
                Found::Listed(listed) => match &mut listed[*combination as usize] {
                    unknown @ 0 => {
                        *unknown = search(row);
                        *unknown
                    }
                    known => *known,
                },
                Found::Met(met) if self.combinations.is_some() && met.len() < MOST_REMEMBERED => {
                    *met.entry(*combination).or_insert_with(|| search(row))
                }
                Found::Met(_) => search(row),
            };
            *entry = f64::from(known - 1);
        }
    }

    /// Where an entry that was found has its value from.
    pub fn source(&self, entry: f64) -> Option<ValueSource> {
        Some(self.table.index.entries.get((entry as usize).checked_sub(1)?)?.source)
    }

    /// The value of an entry for an amount, if it has one.
    pub fn value<N: Premium>(&self, entry: f64, column: usize, amount: Option<N>) -> Option<N> {
        let rows = &self.table.rows;
        let held = |row: usize| match &rows[row].values[column] {
            Held::Number(shown) => Some(N::given(shown.figure)),
            _ => None,
        };
        let source = self.source(entry)?;
        if let ValueSource::Row(row) = source {
            return held(row).or_else(|| Some(N::constant(self.values[column][entry as usize])));
        }
        let interpolation = self.table.interpolation.as_ref()?;
        let point = |row: usize| Some(N::constant(rows[row].labels[interpolation.key].fit.span()?.low));
        let less = |left: N, right: N| combined(Operator::Subtract, left, right);
        let (base, more) = match source {
            ValueSource::Line { lower, upper } => {
                let rise = less(held(upper)?, held(lower)?).combine(Operator::Multiply, less(amount?, point(lower)?));
                (held(lower)?, rise.combine(Operator::Divide, less(point(upper)?, point(lower)?)))
            }
            ValueSource::Beyond { last, addition } => {
                let each = interpolation.each_additional.as_ref()?;
                let units = less(amount?, point(last)?).combine(Operator::Divide, N::given(each.per));
                let units = match each.part {
                    PartUnit::ProRata => units,
                    PartUnit::Whole => calculate(Call::Ceiling, &[units]),
                    PartUnit::Ignored => calculate(Call::Floor, &[units]),
                };
                let add = each.add.map(|add| N::given(add.figure)).or_else(|| held(addition?))?;
                (held(last)?, add.combine(Operator::Multiply, units))
            }
            ValueSource::Row(_) => return None,
        };
        let value = combined(Operator::Add, base, more);
        Some(interpolation.round.map_or(value, |places| rounded(value, places)))
    }
}

/// A risk's value for a key, as the table's index takes it.
pub fn probe(key: KeyValue, value: impl Fn(usize) -> f64, labels: &Labels) -> Probe<'_> {
    let label = key.label.map(&value);
    let is_blank = label.is_some_and(|label| label as usize <= BLANK);
    let number = key.number.map(&value).filter(|number| !number.is_nan() && !is_blank);
    Probe { text: label.and_then(|label| labels.key(label)), number, is_blank }
}
