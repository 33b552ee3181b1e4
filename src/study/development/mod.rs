//! A study of loss development: a triangle, a method and any judgment, giving factors to ultimate.

mod exhibit;
mod inputs;

use jiff::civil::Date;

use std::collections::BTreeSet;

pub use inputs::{DevelopmentStudy, Method};

use crate::actuarial::average::latest;
use crate::actuarial::development::{Average, Interval, intervals, rounded_if, to_ultimate};
use crate::actuarial::{credibility, projection};
use crate::diagnostic::{Diagnostic, Place};
use crate::draft::dates::Dated;
use crate::draft::doubts;
use crate::figure::{Figure, about};
use crate::input::{Age, Key, Named, Reader, Triangle, every};
use inputs::{RoundedStep, StateExperience, Volume};

/// The years of a state's losses that measure its credibility.
const VOLUME_YEARS: usize = 3;

pub struct Development<'a> {
    pub key: Key,
    pub study: &'a DevelopmentStudy,
    main: Ladder,
    state: Option<StateLadder<'a>>,
    /// The link that is used after each age but the last.
    selected: Vec<Option<Figure>>,
    /// The factor at each age of the triangle.
    pub to_ultimate: Vec<Option<Figure>>,
}

/// A triangle's link ratios and their averages.
struct Ladder {
    intervals: Vec<Interval>,
    averages: Vec<Option<Figure>>,
    /// The other averages that are shown beside them.
    comparisons: Vec<Comparison>,
}

/// The plain average of the latest few ratios.
struct Comparison {
    latest: usize,
    average: Average,
    links: Vec<Option<Figure>>,
}

struct StateLadder<'a> {
    triangle: &'a Triangle,
    ladder: Ladder,
    /// One for each of the state's intervals.
    blends: Vec<Blend>,
    /// What the main triangle gives on its own.
    unblended_to_ultimate: Vec<Option<Figure>>,
}

#[derive(Clone, Copy)]
struct Blend {
    volume: Option<Figure>,
    k: Option<Figure>,
    credibility: Figure,
    multistate: Option<Figure>,
    link: Option<Figure>,
}

impl Ladder {
    fn new(triangle: &Triangle, method: &Method, is_excluded: impl Fn(crate::input::Origin, Age) -> bool) -> Self {
        let intervals = intervals(triangle, method.rounds(RoundedStep::Ratios), is_excluded);
        let averages = Self::averaged(&intervals, method.average(), method);
        let compare = |latest: usize| {
            let average = Average { latest: Some(latest), drop_high_low_from: None, ..method.average() };
            Comparison { latest, average, links: Self::averaged(&intervals, average, method) }
        };
        let comparisons = BTreeSet::from_iter(method.compare_latest.iter().copied()).into_iter().map(compare).collect();
        Self { intervals, averages, comparisons }
    }

    fn averaged(intervals: &[Interval], average: Average, method: &Method) -> Vec<Option<Figure>> {
        let one = |interval: &Interval| about(format!("{} to {}", interval.from, interval.to), || average.of(interval));
        intervals
            .iter()
            .map(|interval| one(interval).map(|link| rounded_if(method.rounds(RoundedStep::Averages), link)))
            .collect()
    }

    fn position(&self, from: Age) -> Option<usize> {
        self.intervals.iter().position(|interval| interval.from == from)
    }

    /// The interval that starts at an age that some input names.
    fn named(&self, from: usize, place: &Place, reader: &mut Reader) -> Option<usize> {
        self.position(from as Age).or_else(|| {
            let ages: Vec<String> = self.intervals.iter().map(|interval| interval.from.to_string()).collect();
            reader.fail(
                Diagnostic::error(format!("no link ratio starts at age {from}"))
                    .at(place)
                    .hint(format!("use one of {}", ages.join(", "))),
            )
        })
    }
}

impl<'a> Development<'a> {
    /// Every study, each with a factor at every age.
    pub fn all(studies: &'a [Named<DevelopmentStudy>], reader: &mut Reader) -> Option<Vec<Self>> {
        every(studies.iter().map(|study| Self::new(&study.key, study, reader)?.complete(reader)))
    }

    /// A study in which some factors may be undefined.
    pub fn new(key: &Key, study: &'a DevelopmentStudy, reader: &mut Reader) -> Option<Self> {
        about(format!("{} development", study.title), || {
            let excluded = || study.exclude.iter().flatten();
            let main = Ladder::new(&study.triangle, &study.method, |origin, age| {
                excluded().any(|row| origin.is(row.origin) && row.age as Age == age)
            });
            for row in excluded() {
                if main.intervals[main.named(row.age, &row.place, reader)?]
                    .links
                    .iter()
                    .all(|link| !link.origin.is(row.origin))
                {
                    let error =
                        Diagnostic::error(format!("{} has no link ratio from age {}", row.origin.label(), row.age));
                    return reader.fail(error.at(&row.place).hint("name an origin of the triangle"));
                }
            }
            let (tail, rounds): (Figure, bool) =
                (study.selected_tail.unwrap_or_else(|| 1.0.into()), study.method.rounds(RoundedStep::Products));
            let mut selected = main.averages.clone();
            let mut state: Option<StateLadder> = None;
            if let Some(input) = &study.state {
                let ladder = Ladder::new(&input.triangle, &study.method, |_, _| false);
                let blends = blends(input, &ladder, &main, &study.method, reader)?;
                for (interval, blend) in ladder.intervals.iter().zip(&blends) {
                    selected[main.position(interval.from)?] = blend.link;
                }
                state = Some(StateLadder {
                    triangle: &input.triangle,
                    ladder,
                    blends,
                    unblended_to_ultimate: to_ultimate(&main.averages, tail, rounds),
                });
            }
            for row in study.selected.iter().flatten() {
                selected[main.named(row.age, &row.place, reader)?] = Some(row.factor);
            }
            Some(Self {
                key: key.clone(),
                study,
                to_ultimate: to_ultimate(&selected, tail, rounds),
                main,
                state,
                selected,
            })
        })
    }

    /// The study, if it has a factor at every age.
    pub fn complete(self, reader: &mut Reader) -> Option<Self> {
        for (interval, _) in self.main.intervals.iter().zip(&self.selected).filter(|(_, link)| link.is_none()) {
            let message = format!(
                "\"{}\" has no usable link ratio from age {} to {}",
                self.study.title, interval.from, interval.to
            );
            let hint =
                format!("select a factor there: `selected: [{{age: {}, factor: 1.000, reason: ...}}]`", interval.from);
            reader.report(Diagnostic::error(message).at(&self.study.triangle.place).hint(hint));
        }
        self.selected.iter().all(Option::is_some).then_some(self)
    }

    /// The date on which each of its triangles was last valued.
    pub fn valuations(&self) -> Vec<Dated> {
        let state = self.state.as_ref().map(|state| ("state's triangle", state.triangle));
        let dated = |(name, triangle): (&str, &Triangle)| {
            let subject = format!("the latest valuation in the {name} of \"{}\"", self.study.title);
            Some(Dated::new(subject, triangle.valued()?, &triangle.place))
        };
        [("triangle", &self.study.triangle)].into_iter().chain(state).filter_map(dated).collect()
    }

    /// The factor at the age in some position, for use on the losses of a year.
    pub fn applied(&self, position: usize, year_ending: Date, reader: &mut Reader) -> Option<Figure> {
        let subject = format!("the year ending {year_ending} of \"{}\"", self.study.title);
        self.to_ultimate[position]
            .inspect(|factor| doubts::factor_to_ultimate(&subject, *factor, &self.study.triangle.place, reader))
    }

    /// The factor for a year of experience, by its age at the valuation. Past the last age, the tail's.
    pub fn factor(&self, year_ending: Date, evaluated: Date, place: &Place, reader: &mut Reader) -> Option<Figure> {
        let triangle = &self.study.triangle;
        doubts::valuation(&self.study.title, triangle.valued(), evaluated, &triangle.place, reader);
        let ages: Vec<Age> = triangle.ages.iter().map(|age| triangle.months(*age)).collect();
        let age = projection::age(year_ending, evaluated);
        let position = age.and_then(|age| {
            ages.iter()
                .position(|known| *known == age)
                .or(ages.last().filter(|last| age > **last).map(|_| ages.len() - 1))
        });
        position.and_then(|position| self.applied(position, year_ending, reader)).or_else(|| {
            let age = age.map_or_else(|| "has not begun".to_owned(), |age| format!("is {age} months old"));
            let message = format!(
                "the year ending {year_ending} {age} on {evaluated}, and the triangle of \"{}\" has no such age",
                self.study.title
            );
            reader.fail(
                Diagnostic::error(message)
                    .at(place)
                    .hint("check `evaluated`, and give the triangle's ages in months from the start of the year"),
            )
        })
    }
}

/// Weighs the state's links against the main triangle's, at each age that has a constant.
fn blends(
    input: &StateExperience,
    state: &Ladder,
    main: &Ladder,
    method: &Method,
    reader: &mut Reader,
) -> Option<Vec<Blend>> {
    every(input.constants.iter().map(|row| state.named(row.age, &row.place, reader)))?;
    let blend = |(position, interval): (usize, &Interval)| {
        let Some(same) = main.intervals.iter().position(|other| (other.from, other.to) == (interval.from, interval.to))
        else {
            let error = Diagnostic::error(format!(
                "the main triangle has no link from age {} to {}",
                interval.from, interval.to
            ));
            return reader.fail(error.at(&input.triangle.place).hint("give both triangles the same ages"));
        };
        let multistate = main.averages[same];
        let k = input.constants.iter().find(|row| row.age as Age == interval.from).map(|row| row.k);
        let (Some(k), Some(own)) = (k, state.averages[position]) else {
            return Some(Blend { volume: None, k, credibility: 0.0.into(), multistate, link: multistate });
        };
        let losses: Vec<Figure> = match input.volume {
            Some(Volume::Latest) => input.triangle.values.iter().filter_map(|values| values[position]).collect(),
            Some(Volume::Developed) | None => interval.links.iter().map(|link| link.earlier).collect(),
        };
        let losses: crate::figure::Series = latest(&losses, VOLUME_YEARS).iter().copied().collect();
        let volume: Figure = losses.sum();
        let credibility = losses.min().above(0.0).choose(credibility::by_volume(volume, k), 0.0);
        let credibility = if method.rounds(RoundedStep::Credibility) { credibility.round(2) } else { credibility };
        let link = multistate.map(|multistate| {
            rounded_if(method.rounds(RoundedStep::Averages), credibility::weigh(credibility, own, multistate))
        });
        Some(Blend { volume: Some(volume), k: Some(k), credibility, multistate, link })
    };
    every(state.intervals.iter().enumerate().map(blend))
}
