//! Rating a whole book: its rows, and then its policies.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rayon::prelude::*;

use super::Rater;
use super::faults::Failed;
use super::ledger::Ledger;
use super::program::{Operation, Want};
use super::rows::{Binding, BoundColumn, RatedRows, RowRater};
use super::run::Batch;
use crate::diagnostic::Diagnostic;
use crate::input::{Faulty, Holds, Need, Reader, Records, Wanted, every};

const POLICIES_AT_ONCE: usize = 1 << 14;
const ROWS_AHEAD: usize = 256;

/// The column that gives each row's policy.
pub fn policy_column() -> Wanted {
    Wanted::new(Holds::Labels, Need::Optional, &["policy", "policy number", "policy id", "policy no"])
        .or(&["policy num", "policy nbr", "pol no", "pol num", "pol nbr", "pol id"])
        .suspecting(&["policy", "pol", "contract", "certificate"])
}

/// What becomes of a row that cannot be rated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnFault {
    PolicyIsUnrated,
    RowIsLeftOut,
}

/// A book's policies, each with its premium in every edition.
pub struct RatedBook {
    pub ledger: Ledger,
    editions: usize,
    premiums: Vec<f64>,
    unrated: BTreeMap<usize, Fault>,
    /// Each fault's words stand once, however many policies have it.
    faults: IndexSet<String>,
}

#[derive(Clone, Copy)]
struct Fault {
    line: u64,
    words: usize,
}

/// A policy that has no premium, and why.
pub struct Unrated<'a> {
    pub policy: usize,
    pub line: u64,
    pub fault: &'a str,
}

impl RatedBook {
    /// A policy's premium in each edition, unless it cannot be rated in one.
    #[inline]
    pub fn premiums(&self, policy: usize) -> Option<&[f64]> {
        Some(&self.premiums[policy * self.editions..][..self.editions]).filter(|premiums| !premiums[0].is_nan())
    }

    /// The policies that have none, in order.
    pub fn unrated(&self) -> impl ExactSizeIterator<Item = Unrated<'_>> {
        let unrated = |(policy, fault): (&usize, &Fault)| Unrated {
            policy: *policy,
            line: fault.line,
            fault: &self.faults[fault.words],
        };
        self.unrated.iter().map(unrated)
    }

    /// A policy's number, or its count from 1 where the book gives none.
    pub fn name(&self, policy: usize) -> String {
        match self.ledger.number(policy) {
            [] => (policy + 1).to_string(),
            number => crate::input::cell_text(number).into_owned(),
        }
    }

    /// Leaves out each policy that an earlier pass did, unless this one has left out another.
    pub fn keep_only(&mut self, is_kept: &[bool]) -> Option<()> {
        (is_kept.len() == self.ledger.count() && self.unrated.keys().all(|policy| !is_kept[*policy])).then_some(())?;
        let left_out = self.premiums.chunks_mut(self.editions).zip(is_kept).filter(|(_, is_kept)| !**is_kept);
        left_out.for_each(|(premiums, _)| premiums[0] = f64::NAN);
        Some(())
    }

    fn leave_unrated(&mut self, policy: usize, line: u64, words: String) {
        self.unrated.entry(policy).or_insert_with(|| Fault { line, words: self.faults.insert_full(words).0 });
    }

    fn enter(&mut self, rows: &RatedRows, on_fault: OnFault) -> Vec<Option<u32>> {
        let mut policies = vec![None; rows.lines.len()];
        let mut faults = rows.faults.iter().peekable();
        for (row, line) in rows.lines.iter().enumerate() {
            if row % ROWS_AHEAD == 0 {
                self.ledger.anticipate((row..rows.lines.len()).take(ROWS_AHEAD).map(|row| rows.number(row)));
            }
            let fault = faults.next_if(|fault| fault.row == row);
            if fault.is_none() || on_fault == OnFault::PolicyIsUnrated {
                let policy = self.ledger.add(rows.number(row), *line, rows.results(row));
                fault.into_iter().for_each(|fault| self.leave_unrated(policy, *line, fault.words.clone()));
                policies[row] = Some(policy as u32);
            }
        }
        policies
    }
}

impl Rater<'_> {
    /// Finds the columns that the manuals read, under their own names.
    pub fn bind(&self, book: &Records, reader: &mut Reader) -> Option<Binding> {
        let holds = |is_number: bool| if is_number { Holds::Measures } else { Holds::Labels };
        let wanted: Vec<Wanted> =
            self.columns.values().map(|it| Wanted::new(holds(it.is_number), Need::Required, &[&it.name])).collect();
        let mut header = match wanted[..] {
            [] => book.any_header(&["policy"], reader)?,
            _ => book.header(&[&wanted[..], &[policy_column()]].concat(), reader)?,
        };
        let policy = header.take(&policy_column(), reader);
        let columns = every(wanted.iter().zip(&self.columns).map(|(wanted, (key, own))| {
            let column = header.take(wanted, reader)?;
            if own.is_number && column.heading.contains('%') {
                let warning =
                    Diagnostic::warning(format!("under `{}`, a bare 5 is read as 5, and not as 5%", column.heading));
                reader.report(warning.at(&column.place).at(&own.place).hint("write each percentage with its sign"));
            }
            Some((key.clone(), BoundColumn { column, is_amount: false }))
        }))?;
        Some(Binding { header: header.into(), columns: columns.into_iter().collect(), policy, term: None })
    }

    /// Rates every policy. `see` is shown the rows' results, in the order of the book.
    pub fn rate(
        &self,
        book: &Records,
        binding: &Binding,
        on_fault: OnFault,
        mut see: impl FnMut(&RatedRows),
        reader: &mut Reader,
    ) -> Option<RatedBook> {
        let mut rated = RatedBook {
            ledger: Ledger::new(self.tallies.iter().map(|tally| tally.gathering).collect(), book.likely_rows()),
            editions: self.plans.len(),
            premiums: Vec::new(),
            unrated: BTreeMap::new(),
            faults: IndexSet::new(),
        };
        let deliver = |mut rows: RatedRows| {
            let first_line = rows.faults.first().map_or(0, |fault| rows.lines[fault.row]);
            let faulty = Faulty { rows: rows.faults.len() as u64, first_line };
            rows.policies = rated.enter(&rows, on_fault);
            see(&rows);
            faulty
        };
        book.in_blocks(&binding.header, &RowRater { rater: self, binding }, deliver, reader)?;
        self.take_policy_steps(&mut rated);
        self.strays.warnings().into_iter().for_each(|warning| reader.report(warning));
        Some(rated)
    }

    fn take_policy_steps(&self, rated: &mut RatedBook) {
        let editions = self.plans.len();
        let ledger = &rated.ledger;
        let mut premiums = vec![0.0; ledger.count() * editions];
        let parts = premiums.par_chunks_mut(POLICIES_AT_ONCE * editions).enumerate();
        let faults = parts.map_init(
            || Batch::new(self, &self.policies),
            |batch, (part, premiums)| {
                let mut faults = Vec::new();
                for (position, premiums) in premiums.chunks_mut(batch.room * editions).enumerate() {
                    let first = part * POLICIES_AT_ONCE + position * batch.room;
                    batch.run(self, &self.policies, premiums.len() / editions, |tally, values| {
                        (first..).zip(values).for_each(|(policy, value)| *value = ledger.tallies(policy)[tally]);
                    });
                    for (row, premiums) in premiums.chunks_mut(editions).enumerate() {
                        premiums
                            .iter_mut()
                            .zip(&self.plans)
                            .for_each(|(it, plan)| *it = batch.results(plan.premium)[row]);
                        let failed = premiums.iter().position(|premium| !premium.is_finite());
                        if let Some(edition) = failed.filter(|_| !rated.unrated.contains_key(&(first + row))) {
                            let value = |register| batch.results(register)[row];
                            let conflict = |tally: usize| ledger.conflicts.get(&[first + row, tally]).copied();
                            faults.push((first + row, self.fault_of_policy(edition, &value, &conflict)));
                        }
                    }
                }
                faults
            },
        );
        for (policy, words) in faults.flatten().collect::<Vec<_>>() {
            rated.leave_unrated(policy, rated.ledger.lines[policy], words);
        }
        rated.unrated.keys().for_each(|policy| premiums[policy * editions] = f64::NAN);
        rated.premiums = premiums;
    }

    /// Why a policy whose rows have their premiums has none. `conflict` gives a line on which a tally's rows disagree.
    pub(super) fn fault_of_policy(
        &self,
        edition: usize,
        value: &dyn Fn(usize) -> f64,
        conflict: &dyn Fn(usize) -> Option<u64>,
    ) -> String {
        let fault_of_input = |tally: usize| {
            let Operation::Input(reading) = self.rows.operations[self.tallies[tally].register] else {
                return "its premium is too large".to_owned();
            };
            let name = &self.columns[self.readings[reading].column].name;
            match (conflict(tally), self.readings[reading].want) {
                (Some(line), _) => format!("a policy's step reads `{name}`, which has another value on line {line}"),
                (None, Want::Test) => format!("`{name}` is not yes, no or a number"),
                (None, Want::Label) => format!("`{name}` holds a spreadsheet's error"),
                (None, _) => format!("`{name}` is not a number"),
            }
        };
        let failed = Failed { rater: self, program: &self.policies, value, fault_of_input: &fault_of_input };
        format!("{}{}", self.in_edition(edition), failed.why(self.plans[edition].premium))
    }
}
