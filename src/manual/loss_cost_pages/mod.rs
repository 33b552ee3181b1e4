//! A state's loss cost pages: every class and coverage in every territory, from a few base loss
//! costs and the relativities to them.

mod exhibits;
mod inputs;

pub use inputs::LossCostPages;

use super::revision::Revision;
use super::territories::Territories;
use crate::diagnostic::Diagnostic;
use crate::figure::Figure;
use crate::input::{Key, Name, Named, Reader, every};
use inputs::{PageCoverage, RateClass};

/// A base loss cost in each territory.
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

fn under<'a, T>(values: &'a Option<Vec<Named<T>>>, key: &Key) -> Option<&'a T> {
    values.iter().flatten().find(|value| value.key == *key).map(|named| &named.value)
}

fn times(loss_costs: &[Revision], relativity: Figure, places: u8) -> Vec<Revision> {
    loss_costs.iter().map(|loss_cost| loss_cost.map(|figure| (figure * relativity).round(places))).collect()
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
            for (name, column) in stated.columns.iter().zip(territories.columns(stated, reader)?) {
                if bases.iter().any(|base| base.key == name.key) {
                    return reader.fail(
                        Diagnostic::error(format!("`{}` is stated, but the filing works it out", name.typed))
                            .at(&name.place)
                            .hint("remove the column"),
                    );
                }
                bases.push(Base {
                    key: name.key.clone(),
                    loss_costs: column.into_iter().map(Revision::unchanged).collect(),
                });
            }
        }
        check_names(input, reader)?;
        let mut pages: Self = Self { input, territories, classes: Vec::new(), places };
        for class in &input.classes {
            let class: Class = pages.class(class, &bases, reader)?;
            pages.classes.push(class);
        }
        Some(pages)
    }

    fn class(&self, input: &'a Named<RateClass>, bases: &[Base], reader: &mut Reader) -> Option<Class<'a>> {
        let like: Option<&Class> = match (&input.like, &input.relativities) {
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
        let mut loss_costs: Vec<Option<Vec<Revision>>> = Vec::new();
        for (column, coverage) in self.input.coverages.iter().enumerate() {
            let from: Option<usize> = match &coverage.from {
                Some(name) => Some(position(name, "earlier coverage", &self.input.coverages[..column], reader)?),
                None => None,
            };
            let relativity: Option<&Figure> = under(&input.relativities, &coverage.key)
                .or_else(|| under(&input.relativities, &coverage.from.as_ref().filter(|_| coverage.passes_on)?.key));
            let source: Option<(Option<&Vec<Revision>>, Figure)> =
                match (under(&coverage.relativities, &input.key), relativity) {
                    (Some(own), _) => Some((from.and_then(|from| loss_costs[from].as_ref()), *own)),
                    (None, Some(relativity)) => {
                        Some((like.and_then(|like| like.loss_costs[column].as_ref()), *relativity))
                    }
                    (None, None) => None,
                };
            let own: Option<Vec<Revision>> = match (under(&input.bases, &coverage.key), source) {
                (None, None) => None,
                (Some(name), None) => {
                    Some(name.find("base loss cost", bases, |base| &base.key, reader)?.loss_costs.clone())
                }
                (None, Some((Some(source), relativity))) => Some(times(source, relativity, self.places)),
                (base, Some((_, relativity))) => {
                    let fault: &str = if base.is_some() {
                        "has both a base and a relativity"
                    } else {
                        "has a relativity, and no loss cost to apply it to"
                    };
                    let error: Diagnostic =
                        Diagnostic::error(format!("`{}` of \"{}\" {fault}", coverage.key, input.name));
                    return reader.fail(
                        error
                            .at(&relativity.place())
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
    let coverages: Option<Vec<usize>> =
        every(coverages.map(|name| position(&name, "coverage", &input.coverages, reader)));
    let classes = input
        .coverages
        .iter()
        .flat_map(|coverage: &Named<PageCoverage>| names(&coverage.relativities).chain(names(&coverage.text)));
    every(classes.map(|name| position(&name, "class", &input.classes, reader))).and(coverages).map(drop)
}
