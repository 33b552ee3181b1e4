//! Making an edition from figures that a filing has, in place of reading one.

use super::index::Index;
use super::inputs::{Action, Step};
use super::table::{Fit, Heading, Held, Label, RateTable, TableRow, ValueColumn};
use super::{Edition, ListedTable, TitlePage};
use crate::diagnostic::Place;
use crate::figure::{Figure, Format};
use crate::input::{Key, Name, Named, Typed};

impl Edition {
    /// An edition with no tables and no steps.
    pub fn empty(coverages: Vec<Name>, place: &Place) -> Self {
        Self {
            title_page: TitlePage::default(),
            has_coverages: true,
            coverages,
            coverage_names: Vec::new(),
            constants: Vec::new(),
            variables: Vec::new(),
            tables: Vec::new(),
            steps: Vec::new(),
            policy_steps: Vec::new(),
            rules: Vec::new(),
            place: place.clone(),
        }
    }
}

/// The one key of a table that is made.
#[derive(Clone)]
pub struct MadeKey {
    pub name: Name,
    /// What it is looked up by.
    pub by: Typed,
    pub labels: Vec<Name>,
    /// What a label that it lacks is not, as in "a coverage of the filing".
    pub thing: &'static str,
}

/// A column of a table that is made, with a figure for each label.
pub struct MadeColumn {
    pub name: Name,
    pub figures: Vec<Figure>,
}

impl ListedTable {
    /// A table with one key.
    pub fn made(name: Name, key: &MadeKey, columns: &[MadeColumn]) -> Self {
        let heading = |name: &Name| Heading { name: name.clone(), words: name.typed.clone() };
        let row = |(position, label): (usize, &Name)| TableRow {
            labels: vec![Label { words: label.typed.clone(), fit: Fit::Text(Key::of(&label.typed)) }],
            values: columns.iter().map(|it| Held::Number(it.figures[position].shown(Format::WHOLE))).collect(),
            place: label.place.clone(),
        };
        let rows: Vec<TableRow> = key.labels.iter().enumerate().map(row).collect();
        let table = RateTable {
            title: name.typed.clone(),
            name,
            thing: key.thing.to_owned(),
            keys: vec![heading(&key.name)],
            columns: columns.iter().map(|it| ValueColumn { heading: heading(&it.name), holds_text: false }).collect(),
            index: Index::of_rows(&rows),
            rows,
            is_grid: false,
            interpolation: None,
        };
        let by = vec![Named::new(key.name.clone(), key.by.clone())];
        Self { table, by, rule: None, notes: Vec::new(), is_printed_only: false }
    }
}

impl Step {
    /// A step that always applies, to every coverage, and does not round.
    pub fn made(name: &str, action: Action, formula: Typed) -> Self {
        let formula_for = |own: Action| (own == action).then(|| formula.clone());
        Self {
            name: name.to_owned(),
            id: None,
            start: formula_for(Action::Start),
            times: formula_for(Action::Times),
            plus: formula_for(Action::Plus),
            at_least: formula_for(Action::AtLeast),
            at_most: formula_for(Action::AtMost),
            round: None,
            when: None,
            coverages: Vec::new(),
            rule: None,
            place: formula.place.clone(),
        }
    }
}
