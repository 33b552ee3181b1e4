//! Decides which cell holds each step: an exhibit's, one on the Inputs sheet or one in the workings.
//! A step with no cell is written out in the formula that uses it.

use std::collections::HashMap;

use super::grid::{Address, Entry, Look, Sheet, Value};
use crate::diagnostic::Place;
use crate::document::{Catalog, Standing};
use crate::figure::{Function, Operation, Record, Step, StepId};
use crate::input::Account;

/// The most operands and operators in one formula, as far as it can be split.
const MOST_TERMS: usize = 27;
/// The most figures that a function lists one by one, where they do not stand in a range.
const MOST_LISTED: usize = 6;

/// Cells in one row or column.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub first: Address,
    pub last: Address,
}

pub struct Plan<'a> {
    pub record: &'a Record,
    pub homes: HashMap<StepId, Address>,
    pub ranges: HashMap<StepId, Range>,
    pub sheet_names: Vec<String>,
}

/// What is known of a step from those that use it.
#[derive(Clone, Default)]
struct Demand {
    uses: usize,
    /// A step that uses it, to name it after.
    user: Option<StepId>,
    /// Whether it needs cells of its own.
    in_cells: bool,
    /// For a series: whether it meets another, so that both must run down a column.
    upright: bool,
}

impl<'a> Plan<'a> {
    /// Adds the sheets of inputs, workings and accounts, and fills the contents.
    pub fn new(sheets: &mut Vec<Sheet>, catalog: &Catalog, record: &'a Record, accounts: &[Account]) -> Self {
        let mut plan =
            Self { record, homes: printed_homes(sheets, record), ranges: HashMap::new(), sheet_names: Vec::new() };
        let demands = demands(sheets, record);
        let inputs = plan.inputs(&demands, sheets.len());
        let workings = plan.workings(&demands, catalog, sheets.len() + 1);
        sheets.extend([inputs, workings, super::accounts::sheet(accounts)]);
        let links: Vec<Vec<Entry>> = (1..sheets.len())
            .map(|position| {
                vec![
                    Entry::new(0, Value::Link(position), Look::Body),
                    Entry::text(1, &sheets[position].title, Look::Body),
                ]
            })
            .collect();
        sheets[0].rows.extend(links);
        plan.sheet_names = sheets.iter().map(|sheet| sheet.name.clone()).collect();
        plan
    }

    fn inputs(&mut self, demands: &[Demand], position: usize) -> Sheet {
        let about = "Every input, with its key. One that an exhibit prints is edited there, and is only shown here. \
             A fitted one comes from a file of records, and changes only when the filing is built again.";
        let mut sheet =
            Sheet::listing("Inputs", about, &[("Key", 64.0), ("Value", 16.0), ("Kind", 10.0), ("Source", 40.0)]);
        for id in self.record.ids().filter(|id| demands[id.index()].uses > 0) {
            let Some(source) = self.record.step(id).source() else { continue };
            self.homes.entry(id).or_insert(Address { sheet: position, row: sheet.next_row(), column: 1 });
            sheet.rows.push(vec![
                Entry::text(0, &source.key, Look::Body),
                Entry::new(1, Value::Step { id, element: None, format: Some(source.format) }, Look::Right),
                Entry::text(2, source.role.name(), Look::Body),
                Entry::text(3, short(&source.place), Look::Body),
            ]);
        }
        sheet
    }

    fn workings(&mut self, demands: &[Demand], catalog: &Catalog, position: usize) -> Sheet {
        let sheet = Sheet::listing(
            "Workings",
            "The steps between the inputs and the exhibits",
            &[("Step", 110.0), ("Value", 20.0)],
        );
        let mut workings = Workings { plan: self, demands, catalog, sheet, position, terms: vec![1; demands.len()] };
        workings.plan.record.ids().filter(|id| demands[id.index()].uses > 0).for_each(|id| workings.settle(id));
        workings.sheet
    }

    /// The range that these figures stand in, if they stand side by side and in order.
    fn range_of(&self, figures: &[StepId], upright: bool) -> Option<Range> {
        let cells: Vec<Address> = figures.iter().map(|id| self.homes.get(id).copied()).collect::<Option<_>>()?;
        let steps = |down: u32, across: u16| {
            cells
                .windows(2)
                .all(|pair| pair[1] == Address { row: pair[0].row + down, column: pair[0].column + across, ..pair[0] })
        };
        (steps(1, 0) || (!upright && steps(0, 1))).then_some(Range { first: *cells.first()?, last: *cells.last()? })
    }
}

/// A place without its folders, which differ from one machine to another.
pub fn short(place: &Place) -> String {
    match place {
        Place::Argument(_) => place.to_string(),
        _ => place.to_string().rsplit(['/', '\\']).next().unwrap_or_default().to_owned(),
    }
}

fn printed_homes(sheets: &[Sheet], record: &Record) -> HashMap<StepId, Address> {
    let mut printed: Vec<(Standing, StepId, Address)> = Vec::new();
    for (position, sheet) in sheets.iter().enumerate() {
        for (row, entry) in
            (0..).zip(&sheet.rows).flat_map(|(row, entries)| entries.iter().map(move |entry| (row, entry)))
        {
            if let Value::Figure { shown, standing, .. } = &entry.value
                && !(*standing == Standing::Text && record.step(shown.figure.id()).source().is_some())
            {
                printed.push((*standing, shown.figure.id(), Address { sheet: position, row, column: entry.column }));
            }
        }
    }
    printed.sort_by_key(|(standing, ..)| *standing);
    printed.into_iter().rev().map(|(_, id, address)| (id, address)).collect()
}

fn demands(sheets: &[Sheet], record: &Record) -> Vec<Demand> {
    let mut demands = vec![Demand::default(); record.size()];
    for entry in sheets.iter().flat_map(|sheet| &sheet.rows).flatten() {
        let figures: Vec<crate::figure::Shown> = match &entry.value {
            Value::Figure { shown, .. } => vec![*shown],
            Value::Text(line) => line.figures().collect(),
            Value::Link(_) | Value::Step { .. } => continue,
        };
        figures.iter().for_each(|shown| {
            demands[shown.figure.id().index()] = Demand { uses: 1, in_cells: true, ..Demand::default() }
        });
    }
    for id in record.ids().rev() {
        let step = record.step(id);
        if demands[id.index()].uses == 0 {
            continue;
        }
        let operands = step.operation.operands();
        for operand in &operands {
            let demand: &mut Demand = &mut demands[operand.index()];
            demand.uses += 1;
            demand.user = Some(id);
            if record.step(*operand).is_series() {
                demand.upright |= step.is_series() || operands.len() > 1;
                // Only SUMPRODUCT works on an array in every spreadsheet.
                demand.in_cells |= !step.is_series() && !matches!(step.operation, Operation::Call(Function::Sum, _));
            }
        }
    }
    demands
}

struct Workings<'a, 'b> {
    plan: &'a mut Plan<'b>,
    demands: &'a [Demand],
    catalog: &'a Catalog,
    sheet: Sheet,
    position: usize,
    /// How many terms each step adds to a formula that uses it.
    terms: Vec<usize>,
}

impl Workings<'_, '_> {
    fn settle(&mut self, id: StepId) {
        let (step, demand): (&Step, &Demand) = (self.plan.record.step(id), &self.demands[id.index()]);
        let operands = step.operation.operands();
        match &step.operation {
            Operation::Input(_) => {}
            Operation::Constant if !demand.in_cells => {}
            Operation::List(figures) => match self.plan.range_of(figures, demand.upright) {
                Some(range) => drop(self.plan.ranges.insert(id, range)),
                None if !demand.upright && figures.len() <= MOST_LISTED && demand.uses == 1 => {
                    self.shorten(id, &operands)
                }
                None => self.give_cells(id),
            },
            operation => {
                self.shorten(id, &operands);
                if demand.in_cells
                    || step.name.is_some()
                    || (demand.uses > 1 && !operation.is_test())
                    || self.plan.homes.contains_key(&id)
                {
                    self.give_cells(id);
                }
            }
        }
    }

    /// Gives the longest operands cells of their own until the formula is short enough.
    fn shorten(&mut self, id: StepId, operands: &[StepId]) {
        loop {
            let terms = |operand: &StepId| self.terms[operand.index()];
            let total: usize = 1 + operands.iter().map(terms).sum::<usize>();
            match operands.iter().copied().max_by_key(terms).filter(|longest| total > MOST_TERMS && terms(longest) > 1)
            {
                Some(longest) => self.give_cells(longest),
                None => return self.terms[id.index()] = total,
            }
        }
    }

    fn give_cells(&mut self, id: StepId) {
        self.terms[id.index()] = 1;
        if self.plan.homes.contains_key(&id) || self.plan.ranges.contains_key(&id) {
            return;
        }
        let (step, label): (&Step, String) = (self.plan.record.step(id), self.label(id));
        let first = Address { sheet: self.position, row: self.sheet.next_row(), column: 1 };
        let count = step.values().len();
        for element in 0..count {
            let label = if step.is_series() { format!("{label} ({} of {count})", element + 1) } else { label.clone() };
            let value = Value::Step { id, element: step.is_series().then_some(element), format: None };
            self.sheet.rows.push(vec![Entry::text(0, label, Look::Body), Entry::new(1, value, Look::Right)]);
        }
        if step.is_series() {
            self.plan
                .ranges
                .insert(id, Range { first, last: Address { row: first.row + count.max(1) as u32 - 1, ..first } });
        } else {
            self.plan.homes.insert(id, first);
        }
    }

    /// The step's own name, or that of the nearest step that it leads to.
    fn label(&self, id: StepId) -> String {
        let name =
            |id: StepId| {
                self.plan.record.step(id).label().or_else(|| {
                    self.catalog.home(id).map(|printed| format!("{}: {}", printed.exhibit, printed.label()))
                })
            };
        let mut users = std::iter::successors(self.demands[id.index()].user, |user| self.demands[user.index()].user);
        name(id)
            .or_else(|| users.find_map(name).map(|name| format!("Towards {name}")))
            .unwrap_or_else(|| "A step towards a chart or a note".to_owned())
    }
}
