//! The parts of a manual that a revision changes, and what each does to the premium.

use crate::document::{self, Both, Table};
use crate::figure::{Figure, Format};
use crate::input::{Key, Reader, in_words};
use crate::manual::base_rates::{BaseRates, Spot};
use crate::manual::edition::{Edition, ListedTable, Step};
use crate::manual::pages::{distinct_keys, listed, matched_columns};
use crate::study::rate_revision::rerating::Rerating;

/// One part that changes.
pub struct Element {
    part: Part,
    pub name: String,
    pub change: Option<document::Change>,
}

/// Where a part is in the proposed edition.
enum Part {
    Table(usize),
    Constant(usize),
    Variable(usize),
    /// The steps, with the changes in them made as far as this one.
    Steps {
        steps: Vec<Step>,
        is_of_policy: bool,
    },
    Coverages,
    /// A table or a constant that is added or withdrawn, which does nothing until a step does.
    Idle(Option<usize>),
}

/// The effect of one element, or of several that can only be rated together.
pub struct Effect {
    name: String,
    premium: Figure,
    difference: Figure,
    points: Figure,
}

/// Whether two editions of a table rate alike.
fn rates_alike(current: &ListedTable, proposed: &ListedTable) -> bool {
    let tables = Both::Kept { current: &current.table, proposed: &proposed.table };
    let rules = |listed: &ListedTable| {
        let by: Vec<_> = listed.by.iter().map(|by| (by.key.clone(), by.formula.text().to_owned())).collect();
        let rule = listed.table.interpolation.as_ref().map(|it| {
            let each = it
                .each_additional
                .as_ref()
                .map(|each| (each.per.value(), each.add.map(|add| add.figure.value()), each.part));
            (it.key, it.round, it.below, it.above, each)
        });
        (by, rule)
    };
    let columns: Option<Vec<_>> =
        matched_columns(tables).iter().map(|it| Some([it.current()?.0, it.proposed()?.0])).collect();
    let rows = document::matched(&tables.lists(|table| table.rows.iter().collect()), |row| row.identity());
    let has_same_values = |columns: Vec<[usize; 2]>| {
        rows.iter().all(|row| match row {
            Both::Kept { current, proposed } => {
                columns.iter().all(|[old, new]| current.values[*old].is_same(&proposed.values[*new]))
            }
            _ => false,
        })
    };
    current.table.has_keys_of(&proposed.table)
        && rules(current) == rules(proposed)
        && columns.is_some_and(has_same_values)
}

/// All that a step does, to tell whether it changes.
fn doing(step: &Step) -> String {
    let formulas = [&step.start, &step.times, &step.plus, &step.at_least, &step.at_most, &step.when];
    let texts = formulas.map(|it| it.as_ref().map(|typed| typed.formula.text().replace(' ', "")));
    let names: Vec<&str> = step.coverages.iter().chain(&step.id).map(|name| name.key.as_str()).collect();
    format!("{texts:?} {:?} {names:?}", step.round)
}

fn step_elements(editions: Both<&Edition>, is_of_policy: bool) -> Vec<Element> {
    let lists =
        editions.lists(|edition| if is_of_policy { &edition.policy_steps } else { &edition.steps }.iter().collect());
    let steps = document::aligned(&lists, |step: &Step| Key::of(&step.name).to_string(), |a, b| doing(a) == doing(b));
    let changed = steps.iter().enumerate().filter(|(_, both)| both.current().map(doing) != both.proposed().map(doing));
    let element = |(position, both): (usize, &Both<&Step>)| {
        let made = steps[..=position].iter().filter_map(|it| it.proposed());
        let steps = made.chain(steps[position + 1..].iter().filter_map(|it| it.current())).cloned().collect();
        Element { part: Part::Steps { steps, is_of_policy }, name: both.latest().name.clone(), change: both.change() }
    };
    changed.map(element).collect()
}

/// What differs between two editions, in the order in which it is applied: values, then steps, and base rates last.
pub fn elements(current: Option<&Edition>, proposed: &Edition, bases: Option<&BaseRates>) -> Vec<Element> {
    let Some(current) = current else { return Vec::new() };
    let editions = Both::Kept { current, proposed };
    let mut all = Vec::new();
    let mut add = |both: Both<usize>, is_same: bool, part: fn(usize) -> Part, name: String, is_table: bool| {
        let part = match both {
            Both::Kept { .. } if is_same => return,
            Both::Kept { proposed, .. } => part(proposed),
            _ => Part::Idle(both.proposed().filter(|_| is_table)),
        };
        all.push(Element { part, name, change: both.change() });
    };
    for both in
        document::matched(&editions.lists(|it| it.tables.iter().enumerate().collect()), |(_, it)| &it.table.name.key)
    {
        let is_same = both.current().zip(both.proposed()).is_some_and(|(old, new)| rates_alike(old.1, new.1));
        add(both.map(|it| it.0), is_same, Part::Table, both.latest().1.table.title.clone(), true);
    }
    for both in document::matched(&editions.lists(|it| it.constants.iter().enumerate().collect()), |(_, it)| &it.key) {
        let is_same = both.current().map(|it| it.1.figure.value()) == both.proposed().map(|it| it.1.figure.value());
        add(both.map(|it| it.0), is_same, Part::Constant, in_words(&both.latest().1.typed), false);
    }
    for (position, variable) in proposed.variables.iter().enumerate() {
        let before = current.variables.iter().find(|it| it.key == variable.key);
        if before.is_none_or(|before| before.formula.text() != variable.formula.text()) {
            let change = before.is_none().then_some(document::Change::Added);
            all.push(Element { part: Part::Variable(position), name: in_words(&variable.typed), change });
        }
    }
    let names =
        |edition: &Edition| edition.coverages.iter().map(|it| it.key.clone()).collect::<std::collections::HashSet<_>>();
    all.extend((names(current) != names(proposed)).then(|| Element {
        part: Part::Coverages,
        name: "Coverages".to_owned(),
        change: None,
    }));
    all.extend([false, true].into_iter().flat_map(|is_of_policy| step_elements(editions, is_of_policy)));
    all.sort_by_key(|element| element.is_among(bases));
    all
}

impl Element {
    fn is_among(&self, bases: Option<&BaseRates>) -> bool {
        bases.iter().flat_map(|bases| &bases.rates).any(|rate| match (rate.spot, &self.part) {
            (Spot::Cell { table: own, .. }, Part::Table(other)) | (Spot::Constant(own), Part::Constant(other)) => {
                own == *other
            }
            _ => false,
        })
    }

    /// The position of the proposed edition's table that it is, if it is one.
    pub fn table(&self) -> Option<usize> {
        match self.part {
            Part::Table(table) => Some(table),
            Part::Idle(table) => table,
            _ => None,
        }
    }

    /// Whether it is a step, and not a value.
    pub fn is_step(&self) -> bool {
        matches!(self.part, Part::Steps { .. })
    }

    fn label(&self) -> String {
        let name = &self.name;
        match (&self.part, self.change) {
            (Part::Steps { .. }, None) => format!("Step changed: {name}"),
            (Part::Steps { .. }, Some(document::Change::Added)) => format!("Step added: {name}"),
            (Part::Steps { .. }, Some(document::Change::Removed)) => format!("Step withdrawn: {name}"),
            _ => name.clone(),
        }
    }

    /// Makes this one change in an edition.
    fn apply(&self, edition: &mut Edition, proposed: &Edition) {
        fn put<T: Clone>(all: &mut Vec<T>, new: &T, is_same: impl Fn(&T) -> bool) {
            all.retain(|own| !is_same(own));
            all.push(new.clone());
        }
        match &self.part {
            Part::Table(at) => put(&mut edition.tables, &proposed.tables[*at], |it| {
                it.table.name.key == proposed.tables[*at].table.name.key
            }),
            Part::Constant(at) => {
                put(&mut edition.constants, &proposed.constants[*at], |it| it.key == proposed.constants[*at].key)
            }
            Part::Variable(at) => {
                put(&mut edition.variables, &proposed.variables[*at], |it| it.key == proposed.variables[*at].key)
            }
            Part::Steps { steps, is_of_policy: true } => edition.policy_steps.clone_from(steps),
            Part::Steps { steps, .. } => edition.steps.clone_from(steps),
            Part::Coverages => edition.coverages.clone_from(&proposed.coverages),
            Part::Idle(_) => {}
        }
    }
}

/// Makes the changes one after another, so that their effects add up to the whole. `premiums` are those before and after all.
pub fn effects(
    elements: &[Element],
    [current, proposed]: [&Edition; 2],
    premiums: [Figure; 2],
    rerating: &Rerating,
    reader: &Reader,
) -> Vec<Effect> {
    let mut edition = current.clone();
    edition
        .tables
        .extend(proposed.tables.iter().filter(|it| current.table_called(&it.table.name.typed).is_none()).cloned());
    edition
        .constants
        .extend(proposed.constants.iter().filter(|it| current.constants.iter().all(|own| own.key != it.key)).cloned());
    let is_idle = |it: &&Element| matches!(it.part, Part::Idle(_));
    let acting: Vec<&Element> = elements.iter().filter(|it| !is_idle(it)).collect();
    let mut effects: Vec<Effect> = Vec::new();
    let mut waiting = Vec::new();
    for (count, element) in (1..).zip(&acting) {
        element.apply(&mut edition, proposed);
        // A new term does nothing until something uses it.
        if count < acting.len() && matches!(element.part, Part::Variable(_)) && element.change.is_some() {
            continue;
        }
        waiting.push(element.label());
        let after =
            || Some(rerating.figure(&format!("after_change.{count}"), rerating.totals(&edition, reader)?.premium));
        if let Some(premium) = if count == acting.len() { Some(premiums[1]) } else { after() } {
            let difference = premium - effects.last().map_or(premiums[0], |before| before.premium);
            effects.push(Effect {
                name: listed(&std::mem::take(&mut waiting)),
                premium,
                difference,
                points: difference / premiums[0],
            });
        }
    }
    effects
}

/// The effects, between the current premium and their total.
pub fn table(effects: &[Effect], current: Figure, [difference, change]: [Figure; 2]) -> Table {
    const POINTS: Format = Format::Change(2);
    let keys = distinct_keys(effects.iter().map(|it| it.name.clone()), ["current", "total"].map(str::to_owned).into());
    let rows: Vec<usize> = (0..effects.len()).collect();
    let mut table = Table::of("effects", &rows, |at| &keys[*at])
        .column("element", "Change", |at| &effects[*at].name)
        .figures("premium", "Premium after it", Format::WHOLE, |at| effects[*at].premium)
        .figures("difference", "Difference", Format::WHOLE, |at| effects[*at].difference)
        .figures("points", "Share of current premium", POINTS, |at| effects[*at].points)
        .build()
        .row(
            document::RowKind::Body,
            "current",
            "At current rates",
            [("premium", current.shown(Format::WHOLE).into())],
        );
    table.rows.rotate_right(1);
    table.total(
        "All changes",
        [("difference", difference.shown(Format::WHOLE).into()), ("points", change.shown(POINTS).into())],
    )
}
