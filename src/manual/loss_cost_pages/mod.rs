//! A state's loss cost pages: every class and coverage in every territory, from a few base loss
//! costs and the relativities to them.

mod exhibits;
mod inputs;
mod lacking;
mod next_year;

pub use inputs::LossCostPages;

use super::revision::Revision;
use super::territories::Territories;
use crate::diagnostic::Diagnostic;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format};
use crate::input::{Key, Name, Named, Reader, every};
use inputs::{ClassChange, PageCoverage, RateClass};

/// A base loss cost in each territory, and then in each that is withdrawn if it is known there.
#[derive(Clone)]
pub struct Base {
    pub key: Key,
    pub loss_costs: Vec<Revision>,
}

pub struct Pages<'a> {
    input: &'a LossCostPages,
    territories: &'a Territories<'a>,
    classes: Vec<Class<'a>>,
    /// The decimal places of a loss cost.
    places: u8,
}

struct Class<'a> {
    input: &'a Named<RateClass>,
    /// For each coverage that it has, the loss cost in each territory.
    loss_costs: Vec<Option<Vec<Revision>>>,
    /// For each coverage and territory, the change in a loss cost that is revised.
    changes: Vec<Vec<Option<Figure>>>,
}

impl Class<'_> {
    fn is_withdrawn(&self) -> bool {
        self.input.change == Some(ClassChange::Withdrawn)
    }
}

fn under<'a, T>(values: &'a Option<Vec<Named<T>>>, key: &Key) -> Option<&'a T> {
    values.iter().flatten().find(|value| value.key == *key).map(|named| &named.value)
}

/// A relativity as it is filed, against any other that is in force.
fn relativity(filed: &Option<Vec<Named<Figure>>>, current: &Option<Vec<Named<Figure>>>, key: &Key) -> Option<Revision> {
    let revised = *under(filed, key)?;
    let current = under(current, key).copied().filter(|current| current.value() != revised.value());
    Some(Revision { current: current.unwrap_or(revised), revised })
}

fn times(loss_costs: &[Revision], relativity: Revision, places: u8) -> Vec<Revision> {
    let product = |loss_cost: Figure, relativity: Figure| (loss_cost * relativity).round(places);
    let revise = |it: &Revision| match relativity.is_unchanged() {
        true => it.map(|figure| product(figure, relativity.revised)),
        false => Revision {
            current: product(it.current, relativity.current),
            revised: product(it.revised, relativity.revised),
        },
    };
    loss_costs.iter().map(revise).collect()
}

fn position<T>(name: &Name, thing: &str, items: &[Named<T>], reader: &mut Reader) -> Option<usize> {
    items.element_offset(name.find(thing, items, |item| &item.key, reader)?)
}

impl<'a> Pages<'a> {
    pub fn new(
        input: &'a LossCostPages,
        territories: &'a Territories<'a>,
        mut bases: Vec<Base>,
        places: u8,
        reader: &mut Reader,
    ) -> Option<Self> {
        if let Some(stated) = &input.stated_loss_costs {
            for (name, loss_costs) in stated.columns.iter().zip(territories.unrevised(stated, places, reader)?) {
                if bases.iter().any(|base| base.key == name.key) {
                    return reader.fail(
                        Diagnostic::error(format!("`{}` is stated, but the filing works it out", name.typed))
                            .at(&name.place)
                            .hint("remove the column"),
                    );
                }
                bases.push(Base { key: name.key.clone(), loss_costs });
            }
        }
        check_names(input, reader)?;
        let mut pages = Self { input, territories, classes: Vec::new(), places };
        for class in &input.classes {
            let class = pages.class(class, &bases, reader)?;
            pages.classes.push(class);
        }
        Some(pages)
    }

    /// Whether any territory or class is added or withdrawn.
    pub fn changes_codes(&self) -> bool {
        !self.territories.changes.is_same() || self.input.classes.iter().any(|class| class.change.is_some())
    }

    /// The largest change for the risks of each class whose relativities change, or which another replaces.
    pub fn swings(&self) -> Vec<Evidence> {
        let swing = |from: &Class, to: &Class| {
            let coverages = from.loss_costs.iter().zip(&to.loss_costs).filter_map(|(a, b)| a.as_ref().zip(b.as_ref()));
            let pairs = coverages.flat_map(|(from, to)| from.iter().zip(to).take(self.territories.names.len()));
            let changes = pairs.map(|(from, to)| Revision { current: from.current, revised: to.revised });
            let size = |it: &Revision| (it.revised.value() / it.current.value() - 1.0).abs();
            let largest = changes.max_by(|a, b| size(a).total_cmp(&size(b)))?.change().shown(Format::CHANGE);
            let subject = match from.input.key == to.input.key {
                true => to.input.name.clone(),
                false => format!("{} in place of {}", to.input.name, from.input.name),
            };
            Some(Evidence::swing(subject, &to.input.place, largest))
        };
        let moves = |from: &Class, to: &Class| {
            let RateClass { relativities, current_relativities, replaces, .. } = &to.input.value;
            let is_revised = |it: &Named<Figure>| {
                relativity(relativities, current_relativities, &it.key).is_some_and(|it| !it.is_unchanged())
            };
            replaces.iter().any(|name| name.key == from.input.key)
                || (from.input.key == to.input.key && relativities.iter().flatten().any(is_revised))
        };
        let pairs = self.classes.iter().flat_map(|to| self.classes.iter().map(move |from| (from, to)));
        pairs.filter(|(from, to)| moves(from, to)).filter_map(|(from, to)| swing(from, to)).collect()
    }

    fn class(&self, input: &'a Named<RateClass>, bases: &[Base], reader: &mut Reader) -> Option<Class<'a>> {
        let like = match (&input.like, &input.relativities) {
            (Some(name), _) => Some(name.find("earlier class", &self.classes, |class| &class.input.key, reader)?),
            (None, Some(_)) => {
                return reader.fail(
                    Diagnostic::error("these relativities are to no class")
                        .at(&input.place)
                        .hint("name it with `like`"),
                );
            }
            (None, None) => None,
        };
        if let Some(like) = like.filter(|like| like.is_withdrawn() && input.change != Some(ClassChange::Withdrawn)) {
            let message = format!("\"{}\" follows \"{}\", which is withdrawn", input.name, like.input.name);
            return reader.fail(Diagnostic::error(message).at(&input.place).hint("make it `like` another class"));
        }
        let mut loss_costs: Vec<Option<Vec<Revision>>> = Vec::new();
        for (column, coverage) in self.input.coverages.iter().enumerate() {
            let from = match &coverage.from {
                Some(name) => Some(position(name, "earlier coverage", &self.input.coverages[..column], reader)?),
                None => None,
            };
            let of_class = |key: &Key| relativity(&input.relativities, &input.current_relativities, key);
            let to_class = of_class(&coverage.key)
                .or_else(|| of_class(&coverage.from.as_ref().filter(|_| coverage.passes_on)?.key));
            let to_coverage = relativity(&coverage.relativities, &coverage.current_relativities, &input.key);
            let source = match (to_coverage, to_class) {
                (Some(own), _) => Some((from.and_then(|from| loss_costs[from].as_ref()), own)),
                (None, Some(relativity)) => Some((like.and_then(|like| like.loss_costs[column].as_ref()), relativity)),
                (None, None) => None,
            };
            let own = match (under(&input.bases, &coverage.key), source) {
                (None, None) => None,
                (Some(name), None) => {
                    Some(name.find("base loss cost", bases, |base| &base.key, reader)?.loss_costs.clone())
                }
                (None, Some((Some(source), relativity))) => Some(times(source, relativity, self.places)),
                (base, Some((_, relativity))) => {
                    let fault = if base.is_some() {
                        "has both a base and a relativity"
                    } else {
                        "has a relativity, and no loss cost to apply it to"
                    };
                    let error = Diagnostic::error(format!("`{}` of \"{}\" {fault}", coverage.key, input.name));
                    return reader.fail(
                        error
                            .at(&relativity.revised.place())
                            .hint("remove the relativity, or correct `from`, `like` or `bases`"),
                    );
                }
            };
            loss_costs.push(own);
        }
        let change = |loss_cost: &Revision| (!loss_cost.is_unchanged()).then(|| loss_cost.change());
        let changes = loss_costs.iter().map(|coverage| coverage.iter().flatten().map(change).collect()).collect();
        Some(Class { input, loss_costs, changes })
    }
}

/// Reports a class or a coverage that is named and does not exist.
fn check_names(input: &LossCostPages, reader: &mut Reader) -> Option<()> {
    fn names<T>(values: &Option<Vec<Named<T>>>) -> impl Iterator<Item = Name> {
        values.iter().flatten().map(Named::name)
    }
    let coverages = input.classes.iter().flat_map(|class| names(&class.bases).chain(names(&class.relativities)));
    let coverages = coverages.chain(input.pages.iter().flat_map(|page| page.columns.iter().cloned()));
    let coverages = every(coverages.map(|name| position(&name, "coverage", &input.coverages, reader)));
    let classes = input
        .coverages
        .iter()
        .flat_map(|coverage: &Named<PageCoverage>| names(&coverage.relativities).chain(names(&coverage.text)));
    let classes = classes.chain(input.classes.iter().flat_map(|class| class.replaces.iter().cloned()));
    every(classes.map(|name| position(&name, "class", &input.classes, reader))).and(coverages).map(drop)
}
