//! Every figure that a document prints, under a stable id.

use std::collections::{HashMap, HashSet};
use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::{Content, Document, Drawing, Layout, Line, Section, Table};
use crate::diagnostic::{Diagnostic, Error, Result};
use crate::figure::{Record, Shown, StepId};

#[derive(Clone, Debug)]
pub struct Printed {
    /// `table.row.column` for a cell, and the fact's path for a figure in the text.
    pub id: String,
    pub shown: Shown,
    /// The label or title of the section that prints it.
    pub exhibit: Arc<str>,
    /// What its row is and what its column is, which it shares with many others.
    names: [Arc<str>; 2],
    pub standing: Standing,
}

impl Printed {
    /// What it is, in words.
    pub fn label(&self) -> String {
        listed(self.names.iter().map(|name| &**name))
    }
}

fn listed<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
}

/// How close a printed figure is to where it is worked out, closest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Exhibit,
    /// In a table of the manual or of the text.
    Table,
    /// Repeated from another table.
    Carried,
    Text,
}

#[derive(Clone, Debug, Default)]
pub struct Catalog {
    pub figures: Vec<Printed>,
    /// Positions among the figures.
    by_id: HashTable<usize>,
    by_step: HashMap<StepId, usize, RandomState>,
    hasher: RandomState,
}

impl Catalog {
    pub fn of(document: &Document) -> Self {
        let count = document.cell_count() + document.facts.len();
        let mut catalog =
            Self { figures: Vec::with_capacity(count), by_id: HashTable::with_capacity(count), ..Self::default() };
        let mut paths: HashMap<StepId, &str> = HashMap::new();
        for fact in &document.facts {
            paths.entry(fact.shown.figure.id()).or_insert(&fact.path);
        }
        for section in &document.sections {
            let exhibit = Arc::from(section.label.clone().unwrap_or_else(|| section.title.plain()));
            section.tables().for_each(|table| catalog.enter_table(table, section, &exhibit));
            for shown in section.lines().into_iter().flat_map(Line::figures) {
                if let Some(path) = paths.get(&shown.figure.id()) {
                    let label = path.replace('.', ", ").replace('_', " ");
                    catalog.enter(Printed {
                        id: (*path).to_owned(),
                        shown,
                        exhibit: exhibit.clone(),
                        names: [label.into(), Arc::default()],
                        standing: Standing::Text,
                    });
                }
            }
        }
        catalog
    }

    fn enter_table(&mut self, table: &Table, section: &Section, exhibit: &Arc<str>) {
        let title: String = [&table.title, &table.caption]
            .into_iter()
            .chain(section.subtitles.last())
            .map(Line::plain)
            .find(|title| !title.is_empty())
            .unwrap_or_default();
        let headings: Vec<Arc<str>> = (0..table.columns.len()).map(|it| table.full_heading(it).into()).collect();
        for row in &table.rows {
            let row_name = Arc::<str>::from(listed([title.as_str(), &table.row_label(row)]));
            for ((cell, column), heading) in row.cells.iter().zip(&table.columns).zip(&headings) {
                let Some(shown) = cell.figure() else { continue };
                let id = [table.id.as_str(), &row.key, &column.key].join(".");
                let standing = match (cell.carried, section.layout) {
                    (true, _) => Standing::Carried,
                    (_, Layout::Exhibit) => Standing::Exhibit,
                    _ => Standing::Table,
                };
                let names = [row_name.clone(), heading.clone()];
                let printed = Printed { id, shown, exhibit: exhibit.clone(), names, standing };
                let Content::Revised { current, .. } = cell.content else {
                    self.enter(printed);
                    continue;
                };
                self.enter(printed.clone());
                let names = [row_name.clone(), listed([heading, "current"]).into()];
                self.enter(Printed { id: format!("{}.current", printed.id), names, shown: current, ..printed });
            }
        }
    }

    fn enter(&mut self, printed: Printed) {
        let position = self.figures.len();
        if let Some(earlier) = self.get(&printed.id) {
            debug_assert!(
                earlier.shown.figure.id() == printed.shown.figure.id(),
                "two figures have the id {}",
                printed.id
            );
            return;
        }
        let hash = |id: &str| self.hasher.hash_one(id);
        self.by_id.insert_unique(hash(&printed.id), position, |other| hash(&self.figures[*other].id));
        if self.home(printed.shown.figure.id()).is_none_or(|home| printed.standing < home.standing) {
            self.by_step.insert(printed.shown.figure.id(), position);
        }
        self.figures.push(printed);
    }

    pub fn get(&self, id: &str) -> Option<&Printed> {
        let position = self.by_id.find(self.hasher.hash_one(id), |position| self.figures[*position].id == id)?;
        Some(&self.figures[*position])
    }

    /// Where a step is worked out in print, if it is printed.
    pub fn home(&self, step: StepId) -> Option<&Printed> {
        self.by_step.get(&step).map(|position| &self.figures[*position])
    }

    /// Refuses a document that would print something that is not a number, and names the causes.
    pub fn check_defined(&self, document: &Document, record: &Record) -> Result<()> {
        let plots = document.sections.iter().flat_map(Section::charts).filter_map(|chart| match &chart.drawing {
            Drawing::Plot(plot) => Some(plot.data.cells().filter_map(super::Cell::figure)),
            Drawing::Flow(_) => None,
        });
        let in_text = document.sections.iter().flat_map(Section::lines).flat_map(Line::figures);
        let printed = self.figures.iter().map(|printed| printed.shown).chain(in_text).chain(plots.flatten());
        let mut causes: HashSet<StepId> = HashSet::new();
        let mut problems: Vec<Diagnostic> = Vec::new();
        for step in printed.filter(|shown| !shown.figure.value().is_finite()).map(|shown| shown.figure.id()) {
            let cause = record.cause_of_undefined(step);
            if problems.len() < 10 && causes.insert(cause) {
                let name = |id: StepId| {
                    let key = || record.step(id).source().map(|source| source.key.clone());
                    key()
                        .or_else(|| self.home(id).map(|printed| printed.id.clone()))
                        .or_else(|| record.step(id).label())
                };
                let result = name(step).unwrap_or_else(|| "a figure".to_owned());
                let operand = name(cause).unwrap_or_else(|| "one of its steps".to_owned());
                let problem = Diagnostic::error(format!(
                    "`{result}` cannot be computed, because `{operand}` is {}",
                    record.step(cause).value()
                ))
                .hint("check this input: the calculation divides by zero or goes out of range");
                problems.push(
                    record.first_source(cause).into_iter().fold(problem, |problem, source| problem.at(&source.place)),
                );
            }
        }
        if problems.is_empty() { Ok(()) } else { Err(Error::many(problems)) }
    }
}
