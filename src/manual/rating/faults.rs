//! Saying why a risk has no premium.

use super::Rater;
use super::arithmetic::settled;
use super::lookup::probe;
use super::program::{KeyValue, Operation, Place, Program, Register};
use crate::figure::Operator;
use crate::manual::edition::{Fit, Held, ValueSource};

const MOST_LOST_ZEROS: usize = 3;
const LONGEST_CELL: usize = 60;

/// A cell's text, as a message quotes it.
pub fn quoted(text: &str) -> String {
    match text {
        "" => "blank".to_owned(),
        _ => format!("`{}`", text.replace(char::is_control, " ").chars().take(LONGEST_CELL).collect::<String>()),
    }
}

/// One run of a program, for one risk.
pub struct Failed<'a> {
    pub rater: &'a Rater<'a>,
    pub program: &'a Program,
    pub value: &'a dyn Fn(Register) -> f64,
    /// Why an input is not a number.
    pub fault_of_input: &'a dyn Fn(usize) -> String,
}

impl Failed<'_> {
    fn has_failed(&self, register: Register) -> bool {
        !(self.value)(register).is_finite()
    }

    /// Follows a result that is not a number back to where that began.
    pub fn why(&self, mut register: Register) -> String {
        loop {
            let operation = &self.program.operations[register];
            let failed_operand = || operation.operands().into_iter().find(|operand| self.has_failed(*operand));
            register = match operation {
                Operation::Input(input) => return (self.fault_of_input)(*input),
                Operation::Choose { test, then, otherwise } if !self.has_failed(*test) => {
                    *(if (self.value)(*test) == 0.0 { otherwise } else { then })
                }
                Operation::Value { entry, .. } | Operation::Interpolated { entry, .. }
                    if (self.value)(*entry) == 0.0 =>
                {
                    *entry
                }
                Operation::Value { at, entry } | Operation::Interpolated { at, entry, .. } => {
                    return self.no_value(*at, *entry);
                }
                Operation::Find { table, keys } => {
                    // A cell that is no number can still be a label.
                    let forms = keys.iter().filter_map(|key| key.label.or(key.number));
                    match forms.into_iter().find(|register| self.has_failed(*register)) {
                        Some(register) => register,
                        None => return self.no_row(*table, keys),
                    }
                }
                _ if let Some(operand) = failed_operand() => operand,
                Operation::NumberOf(label) => {
                    let text = quoted(&self.rater.labels.words((self.value)(*label)));
                    return format!("the step \"{}\" needs a number, and has {text}", self.program.steps[register]);
                }
                Operation::Binary(Operator::Divide, ..) => {
                    return format!("the step \"{}\" divides by zero", self.program.steps[register]);
                }
                _ => {
                    let numbers: Vec<String> =
                        operation.operands().iter().map(|it| (self.value)(*it).to_string()).collect();
                    return format!(
                        "the step \"{}\" has no value for {}",
                        self.program.steps[register],
                        numbers.join(" and ")
                    );
                }
            };
        }
    }

    fn no_value(&self, at: Place, entry: Register) -> String {
        let lookup = &self.rater.tables[at.table];
        let table = lookup.table;
        let rows = match lookup.source((self.value)(entry)) {
            Some(ValueSource::Row(row)) => vec![row],
            Some(ValueSource::Line { lower, upper }) => vec![lower, upper],
            Some(ValueSource::Beyond { last, addition }) => [last].into_iter().chain(addition).collect(),
            None => Vec::new(),
        };
        let lacking = rows.into_iter().map(|row| &table.rows[row]).find_map(|row| match &row.values[at.column] {
            Held::Nothing(words) => Some(format!(" for {}, where it is {}", quoted(&row.words()), quoted(words))),
            _ => None,
        });
        let column = match table.columns.len() {
            1 => String::new(),
            _ => format!(" of `{}`", table.columns[at.column].heading.name.typed),
        };
        format!("the table `{}` has no value{column}{}", table.name.typed, lacking.unwrap_or_default())
    }

    fn no_row(&self, table: usize, keys: &[KeyValue]) -> String {
        let labels = &self.rater.labels;
        let table = self.rater.tables[table].table;
        let text = |key: &KeyValue| match (key.label, key.number) {
            (Some(label), _) => labels.words((self.value)(label)),
            (_, number) => number.map(|number| settled((self.value)(number)).to_string()).unwrap_or_default(),
        };
        let stated =
            |position: usize| format!("`{}` is {}", table.keys[position].name.typed, quoted(&text(&keys[position])));
        let is_in_no_row = |position: &usize| {
            let probe = probe(keys[*position], self.value, labels);
            keys.len() == 1
                || table.index.entries.iter().all(|entry| match &entry.fits[*position] {
                    Fit::Text(key) => probe.text != Some(key),
                    Fit::Span(span) => probe.number.is_none_or(|number| !span.holds(number)),
                    Fit::Others => probe.is_blank,
                })
        };
        let Some(position) = (0..keys.len()).find(is_in_no_row) else {
            let all: Vec<String> = (0..keys.len()).map(stated).collect();
            return format!("{}, which are in no one row of the table `{}`", all.join(" and "), table.name.typed);
        };
        let typed = text(&keys[position]);
        let mut padded = (1..=MOST_LOST_ZEROS).map(|zeros| format!("{}{typed}", "0".repeat(zeros)));
        let meant = padded.find(|name| !typed.is_empty() && keys[position].label.is_some() && labels.has(name));
        let zeros = meant.map(|name| format!(", and may be `{name}` without its leading zero")).unwrap_or_default();
        format!("{}, which is not {}{zeros}", stated(position), table.thing)
    }
}
