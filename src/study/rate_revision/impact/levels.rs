//! The change in premium by the levels of a column, or by the rows of a table.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::Element;
use crate::document::{Facts, facts};
use crate::draft::Work;
use crate::figure::Format;
use crate::input::{Key, Name, Reader, Typed, in_words, plain_number};
use crate::manual::edition::Edition;
use crate::manual::pages::distinct_keys;
use crate::manual::rate_pages::Rate;
use crate::manual::rating::{Measure, Rater};
use crate::study::book::{Breakdown, Label, PolicyBook, Premium, premiums};
use crate::study::rate_revision::rerating::{Rerating, risk};

/// So many of a column's values are told apart.
const MOST_VALUES: usize = 50_000;
/// A column with more numbers than this is put in bands.
const MOST_NUMBERS: usize = 25;
const BANDS: usize = 10;
/// The most levels that are listed of a column that is asked for, and of any other.
const MOST_LISTED: [usize; 2] = [1000, 40];

/// Something that a book's rows are sorted by.
pub struct Dimension {
    pub name: Name,
    pub heading: String,
    /// The table and the key whose labels are its levels. Without one, they are the column's own values.
    key: Option<[usize; 2]>,
    formula: Typed,
    is_asked_for: bool,
}

/// The table and the key of some name, where its rows say more than the column's own values do.
pub fn keyed_by(edition: &Edition, name: &Name) -> Option<[usize; 2]> {
    edition.tables.iter().enumerate().filter(|(_, listed)| !listed.is_printed_only).find_map(|(position, listed)| {
        let key = listed.table.keys.iter().position(|key| key.name.key == name.key)?;
        let is_worked_out = listed.by.iter().any(|by| by.key == name.key);
        (is_worked_out || listed.table.index.kinds.get(key)?.spans).then_some([position, key])
    })
}

impl Dimension {
    /// A column of the book, or a table's key.
    pub fn new(name: &Name, key: Option<[usize; 2]>, edition: &Edition, reader: &mut Reader) -> Option<Self> {
        let mut keys = edition.tables.iter().flat_map(|listed| &listed.table.keys);
        let heading =
            keys.find(|key| key.name.key == name.key).map_or_else(|| in_words(&name.typed), |key| key.words.clone());
        let formula = if key.is_some() { Typed::parse("0", &name.place, reader) } else { risk(name, reader) }?;
        Some(Self { name: name.clone(), heading, key, formula, is_asked_for: false })
    }

    /// What is asked of each row.
    pub fn measure(&self) -> Measure {
        match self.key {
            Some([table, _]) => Measure::Entry(table, self.formula.clone()),
            None => Measure::Label(self.formula.clone()),
        }
    }

    /// The level that a measure stands for, and its place in order.
    pub fn level(&self, measure: f64, rater: &Rater, edition: &Edition) -> Option<(usize, String)> {
        let Some([table, key]) = self.key else {
            return Some((0, rater.words(measure))).filter(|(_, words)| !words.is_empty());
        };
        let table = &edition.tables[table].table;
        let row = table.row_of((measure as usize).checked_sub(1)?)?;
        let words = &table.rows[row].labels[key].words;
        Some((
            row,
            if table.interpolation.as_ref().is_some_and(|it| it.key == key) {
                format!("From {words}")
            } else {
                words.clone()
            },
        ))
    }
}

/// The columns that the book names, or else the keys of the tables that change.
pub fn dimensions(
    book: &PolicyBook,
    edition: &Edition,
    elements: &[Element],
    reader: &mut Reader,
) -> Option<Vec<Dimension>> {
    let mut all: Vec<Dimension> = Vec::new();
    for name in &book.by {
        all.push(Dimension { is_asked_for: true, ..Dimension::new(name, keyed_by(edition, name), edition, reader)? });
    }
    for position in elements.iter().filter_map(Element::table).filter(|_| book.by.is_empty()) {
        let table = &edition.tables[position].table;
        for (key, heading) in table.keys.iter().enumerate().filter(|(key, _)| !edition.is_by_coverage(table, *key)) {
            all.push(Dimension::new(&heading.name, Some([position, key]), edition, reader)?);
        }
    }
    let mut seen = HashSet::new();
    all.retain(|it| seen.insert(it.name.key.clone()));
    Some(all)
}

/// Each dimension's premium, by the bits of its measure.
pub struct Sums(Vec<IndexMap<u64, Premium, foldhash::fast::FixedState>>);

/// One dimension's exhibit.
pub struct ByLevel {
    key: String,
    heading: String,
    keys: Vec<String>,
    names: Vec<String>,
    breakdown: Breakdown,
    is_cut: bool,
}

struct Level {
    order: usize,
    name: String,
    premium: Premium,
}

fn total<'l>(levels: impl IntoIterator<Item = &'l Level>) -> Premium {
    levels.into_iter().fold(Premium::default(), |sum, level| sum + level.premium)
}

/// Puts a column's own values in order, and many numbers in bands of about the same premium.
fn arranged(mut levels: Vec<Level>) -> Vec<Level> {
    let number = |level: &Level| plain_number(&level.name.replace(['$', ','], ""));
    levels.sort_by(|a, b| {
        let by_number = number(a).unwrap_or(f64::MAX).total_cmp(&number(b).unwrap_or(f64::MAX));
        a.order.cmp(&b.order).then(by_number).then_with(|| a.name.cmp(&b.name))
    });
    let is_amount = |level: &Level| {
        level.order == 0
            && number(level).is_some()
            && !(level.name.starts_with('0') && level.name.len() > 1 && !level.name.contains('.'))
    };
    if levels.len() <= MOST_NUMBERS || !levels.iter().all(is_amount) {
        return levels;
    }
    let width = total(&levels).current / BANDS as f64;
    let mut bands = Vec::new();
    let (mut first, mut so_far) = (0, 0.0);
    for (last, level) in levels.iter().enumerate() {
        so_far += level.premium.current;
        if so_far >= width * (bands.len() + 1) as f64 || last + 1 == levels.len() {
            let name =
                if first == last { level.name.clone() } else { format!("{} to {}", levels[first].name, level.name) };
            bands.push(Level { order: 0, name, premium: total(&levels[first..=last]) });
            first = last + 1;
        }
    }
    bands
}

/// Keeps the levels that rise and fall most, in their order, and gathers the rest.
fn cut(levels: &mut Vec<Level>, most: usize) {
    let change = |at: &usize| levels[*at].premium.proposed / levels[*at].premium.current;
    let mut ranked: Vec<usize> = (0..levels.len()).collect();
    ranked.sort_by(|a, b| change(a).total_cmp(&change(b)));
    let middle: HashSet<usize> = ranked[most / 2..ranked.len() - most / 2].iter().copied().collect();
    let mut positions = 0..;
    let rest: Vec<Level> = levels.extract_if(.., |_| positions.next().is_some_and(|at| middle.contains(&at))).collect();
    levels.push(Level {
        order: 0,
        name: format!("The other {}", Format::WHOLE.text(rest.len() as f64)),
        premium: total(&rest),
    });
}

impl Sums {
    /// Nothing yet, for so many dimensions.
    pub fn new(dimensions: usize) -> Self {
        Self(vec![IndexMap::default(); dimensions])
    }

    /// Adds a row, which has a measure for each dimension.
    pub fn add(&mut self, measures: &[f64], premium: Premium) {
        for (sums, measure) in self.0.iter_mut().zip(measures) {
            let is_kept = sums.len() < MOST_VALUES || sums.contains_key(&measure.to_bits());
            let sum = sums.entry(if is_kept { *measure } else { f64::NAN }.to_bits()).or_default();
            *sum = *sum + premium;
        }
    }

    /// The exhibit of each dimension that has any level.
    pub fn by_level(
        self,
        dimensions: &[Dimension],
        rater: &Rater,
        edition: &Edition,
        whole: Rate,
        rerating: &Rerating,
    ) -> Vec<ByLevel> {
        let exhibit = |(sums, dimension): (IndexMap<u64, Premium, _>, &Dimension)| {
            let mut levels: IndexMap<Key, Level> = IndexMap::new();
            let mut others = Vec::new();
            for (measure, premium) in sums {
                let Some((order, name)) = dimension.level(f64::from_bits(measure), rater, edition) else {
                    others.push(Level { order: 0, name: String::new(), premium });
                    continue;
                };
                let level = levels.entry(Key::of(&name)).or_insert(Level { order, name, premium: Premium::default() });
                (level.order, level.premium) = (level.order.min(order), level.premium + premium);
            }
            levels.first()?;
            let mut levels = arranged(levels.into_values().collect());
            let most = MOST_LISTED[usize::from(!dimension.is_asked_for)];
            let is_cut = levels.len() > most + 1;
            if is_cut {
                cut(&mut levels, most);
            }
            levels.extend((!others.is_empty()).then(|| Level {
                order: 0,
                name: "None of these".to_owned(),
                premium: total(&others),
            }));
            let key = dimension.name.key.to_string();
            let keys = distinct_keys(levels.iter().map(|level| level.name.clone()), ["total".to_owned()].into());
            let part = |(level, own): (&Level, &String)| {
                let figure =
                    |edition: &str, premium: f64| rerating.figure(&format!("by.{key}.{own}.{edition}"), premium);
                super::rate(figure("current", level.premium.current), figure("proposed", level.premium.proposed))
            };
            let breakdown = Breakdown::new(&levels.iter().zip(&keys).map(part).collect::<Vec<_>>(), whole);
            let names = levels.into_iter().map(|level| level.name).collect();
            Some(ByLevel { key, heading: dimension.heading.clone(), keys, names, breakdown, is_cut })
        };
        self.0.into_iter().zip(dimensions).filter_map(exhibit).collect()
    }
}

impl ByLevel {
    /// Offers its table to the templates.
    pub fn present(&self, work: &mut Work) -> Facts {
        let labels: Vec<Label> = self.keys.iter().zip(&self.names).map(|(key, name)| Label { key, name }).collect();
        let table = premiums(&format!("premium-by-{}", self.key), &self.heading, &labels, &self.breakdown);
        facts! { key: &self.key, heading: &self.heading, is_cut: self.is_cut, table: work.table(table.titled(format!("By {}", self.heading))) }
    }
}
