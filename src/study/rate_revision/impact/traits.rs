//! What the policies that rise and fall most have in common.

use indexmap::IndexMap;

use super::levels::{Dimension, keyed_by};
use crate::document::{Facts, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::input::{Name, Reader};
use crate::manual::edition::Edition;
use crate::manual::rating::{Keeping, RatedBook, Rater};
use crate::study::rate_revision::rerating::Rerating;

/// Each end has one policy in so many, and at least this many.
const ONE_IN: usize = 20;
const FEWEST: usize = 5;
const MOST_VALUES: usize = 5_000;
const MOST_TRAITS: usize = 8;
/// A trait is in at least this much more of the end's rows than of the book's.
const LEAST_EXCESS: f64 = 0.10;
const HALF_A_CENT: f64 = 0.005;

/// The columns that either edition reads.
pub fn features(editions: [&Edition; 2], reader: &mut Reader) -> Option<Vec<Dimension>> {
    let rater = reader.aside(|reader| Rater::new(&editions, Keeping::default(), reader))?;
    let names = rater.columns.values().map(|column| Name::new(&column.name, &editions[1].place));
    // A column whose name no formula can spell is left out.
    Some(
        names
            .filter_map(|name| Dimension::new(&name, keyed_by(editions[1], &name), editions[1], &mut reader.unheard()))
            .collect(),
    )
}

/// The rows that have some value: in the whole book, and at its rising and its falling end.
#[derive(Clone, Copy, Default)]
struct Counts {
    all: u64,
    ends: [u64; 2],
}

/// The policies at each end, and the values that their rows have.
pub struct Extremes {
    /// For each policy, the end that it is at.
    end_of: Vec<Option<u8>>,
    /// The policies at each end, furthest first.
    ends: [Vec<usize>; 2],
    rows: Counts,
    counts: Vec<IndexMap<u64, Counts, foldhash::fast::FixedState>>,
    /// The first row of the furthest policy at each end.
    furthest: [Vec<f64>; 2],
}

/// A level that is common at one end.
struct Trait {
    key: String,
    heading: String,
    level: String,
    among_these: Figure,
    in_book: Figure,
}

struct End {
    policies: Figure,
    traits: Vec<Trait>,
    /// The furthest policy's level of each feature.
    furthest: Vec<String>,
}

/// The exhibit's figures.
pub struct Traits {
    features: Vec<[String; 2]>,
    /// The rising end and the falling one, where any policy rises or falls.
    ends: [Option<End>; 2],
}

impl Extremes {
    /// Ranks a book's policies by their change.
    pub fn new(rated: &RatedBook, features: usize) -> Self {
        let count = rated.ledger.count();
        let ends = [1.0, -1.0].map(|way: f64| {
            let change = |policy: usize| {
                let &[current, proposed] = rated.premiums(policy)? else { return None };
                (current > 0.0 && way * (proposed - current) >= HALF_A_CENT)
                    .then_some((-way * proposed / current, policy))
            };
            let mut moved: Vec<(f64, usize)> = (0..count).filter_map(change).collect();
            moved.sort_by(|a, b| a.0.total_cmp(&b.0));
            moved.into_iter().take((count / ONE_IN).max(FEWEST)).map(|(_, policy)| policy).collect::<Vec<_>>()
        });
        let mut end_of = vec![None; count];
        (0..).zip(&ends).for_each(|(end, policies)| policies.iter().for_each(|policy| end_of[*policy] = Some(end)));
        Self {
            end_of,
            ends,
            rows: Counts::default(),
            counts: vec![IndexMap::default(); features],
            furthest: Default::default(),
        }
    }

    /// Adds a row, which has a measure for each feature.
    pub fn add(&mut self, policy: usize, measures: &[f64]) {
        let end = self.end_of[policy].map(usize::from);
        let count = |counts: &mut Counts| {
            counts.all += 1;
            end.into_iter().for_each(|end| counts.ends[end] += 1);
        };
        count(&mut self.rows);
        for (counts, measure) in self.counts.iter_mut().zip(measures) {
            if counts.len() < MOST_VALUES || counts.contains_key(&measure.to_bits()) {
                count(counts.entry(measure.to_bits()).or_default());
            }
        }
        if let Some(end) = end.filter(|end| self.ends[*end][0] == policy && self.furthest[*end].is_empty()) {
            self.furthest[end] = measures.to_vec();
        }
    }

    /// For each feature, the level that is most in excess at each end.
    pub fn traits(self, features: &[Dimension], rater: &Rater, edition: &Edition, rerating: &Rerating) -> Traits {
        let words = |feature: &Dimension, measure: f64| feature.level(measure, rater, edition).map(|(_, words)| words);
        let of_end = |end: usize, name: &str| {
            self.ends[end].first()?;
            let shares = |counts: &Counts| {
                [counts.ends[end] as f64 / self.rows.ends[end] as f64, counts.all as f64 / self.rows.all as f64]
            };
            let excess = |counts: &Counts| shares(counts)[0] - shares(counts)[1];
            let mut common: Vec<(&Dimension, String, Counts)> = Vec::new();
            for (feature, counts) in features.iter().zip(&self.counts) {
                let mut levels: IndexMap<String, Counts> = IndexMap::new();
                for (level, own) in
                    counts.iter().filter_map(|(measure, own)| Some((words(feature, f64::from_bits(*measure))?, own)))
                {
                    let sum = levels.entry(level).or_default();
                    (sum.all, sum.ends[end]) = (sum.all + own.all, sum.ends[end] + own.ends[end]);
                }
                let most = levels.into_iter().max_by(|a, b| excess(&a.1).total_cmp(&excess(&b.1)));
                common.extend(
                    most.filter(|(_, counts)| counts.ends[end] > 1 && excess(counts) >= LEAST_EXCESS)
                        .map(|(level, counts)| (feature, level, counts)),
                );
            }
            common.sort_by(|a, b| excess(&b.2).total_cmp(&excess(&a.2)));
            let result = |key: &str, value: f64, format: Format| {
                rerating.book.policies.result(&format!("{name}.{key}"), value, format)
            };
            let as_trait = |(feature, level, counts): (&Dimension, String, Counts)| {
                let key = feature.name.key.to_string();
                let among_these = result(&key, shares(&counts)[0], Format::PERCENT);
                let in_book = result(&format!("{key}.in_book"), shares(&counts)[1], Format::PERCENT);
                Trait { key, heading: feature.heading.clone(), level, among_these, in_book }
            };
            Some(End {
                policies: result("count", self.ends[end].len() as f64, Format::WHOLE),
                traits: common.into_iter().take(MOST_TRAITS).map(as_trait).collect(),
                furthest: features
                    .iter()
                    .zip(&self.furthest[end])
                    .map(|(it, measure)| words(it, *measure).unwrap_or_default())
                    .collect(),
            })
        };
        let features = features.iter().map(|it| [it.name.key.to_string(), it.heading.clone()]).collect();
        Traits { features, ends: [of_end(0, "rising"), of_end(1, "falling")] }
    }
}

impl End {
    fn present(&self, id: &str, work: &mut Work) -> Facts {
        let table = Table::of(id, &self.traits, |it| &it.key)
            .column("trait", "Trait", |it| &it.heading)
            .column("level", "Level", |it| &it.level)
            .labels()
            .figures("these", "Share of these", Format::PERCENT, |it| it.among_these)
            .figures("book", "Share of the book", Format::PERCENT, |it| it.in_book);
        facts! { policies: self.policies.shown(Format::WHOLE), table: (!self.traits.is_empty()).then(|| work.table(table.build())) }
    }
}

impl Traits {
    /// Adds its tables, unless no policy changes.
    pub fn present(&self, work: &mut Work) -> Option<Facts> {
        let [rising, falling] = &self.ends;
        rising.as_ref().or(falling.as_ref())?;
        let rows: Vec<usize> = (0..self.features.len()).collect();
        let furthest = Table::of("furthest-policies", &rows, |at| &self.features[*at][0])
            .column("trait", "Trait", |at| &self.features[*at][1])
            .each(rising, |table, end| table.column("rising", "Largest rise", |at| &end.furthest[*at]))
            .each(falling, |table, end| table.column("falling", "Largest fall", |at| &end.furthest[*at]));
        Some(facts! {
            rising: rising.as_ref().map(|end| end.present("rising-traits", work)),
            falling: falling.as_ref().map(|end| end.present("falling-traits", work)),
            furthest: (!rows.is_empty()).then(|| work.table(furthest.build())),
        })
    }
}
