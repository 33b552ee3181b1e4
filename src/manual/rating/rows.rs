//! Rating the rows of a book, a block at a time.

use std::sync::Arc;

use indexmap::IndexMap;

use super::Rater;
use super::faults::{Failed, quoted};
use super::program::{Reading, Want};
use super::run::Batch;
use crate::input::{Block, BlockWork, Column, Header, Key, Memo, Recent, Style, TOO_WIDE};

/// So many ways of writing one column's cells are remembered.
const MOST_SPELLINGS: usize = 1 << 17;
/// What words come to where a number is compared with them. No number in a book is equal to it.
const NO_NUMBER: f64 = f64::MIN;
const LARGEST_AMOUNT: f64 = 1e15;

/// The columns of a book that a rater reads.
#[derive(Clone)]
pub struct Binding {
    pub header: Arc<Header>,
    /// One for each of the rater's.
    pub columns: IndexMap<Key, BoundColumn>,
    pub policy: Option<Column>,
    /// Where one policy number stands for several terms, the column that tells them apart.
    pub term: Option<Column>,
}

impl Binding {
    /// The same book for another rater, if that reads no further column. Its policies then come in the same order.
    pub fn for_rater(&self, rater: &Rater) -> Option<Self> {
        let columns = rater.columns.keys().map(|key| Some((key.clone(), self.columns.get(key)?.clone())));
        Some(Self { columns: columns.collect::<Option<_>>()?, ..self.clone() })
    }
}

/// A column of the book.
#[derive(Clone)]
pub struct BoundColumn {
    pub column: Column,
    /// Whether it holds amounts such as exposures, which cannot be negative, and for which `NA` is a blank.
    pub is_amount: bool,
}

/// The results of some rows.
#[derive(Default)]
pub struct RatedRows {
    /// The policy numbers, end to end. A row that has none has an empty one.
    numbers: Vec<u8>,
    number_ends: Vec<u32>,
    pub lines: Vec<u64>,
    /// Once they are entered, the position of each one's policy. One that is left out has none.
    pub policies: Vec<Option<u32>>,
    /// For each row, the rater's tallies and then its measures.
    results: Vec<f64>,
    width: usize,
    /// In the order of the rows.
    pub faults: Vec<RowFault>,
}

/// Why a row has no premium.
pub struct RowFault {
    pub row: usize,
    pub words: String,
}

/// Whether a cell holds a spreadsheet's error, which is a value that was lost.
fn is_error_mark(text: &str) -> bool {
    text.starts_with('#') && (text.ends_with(['!', '?']) || text.eq_ignore_ascii_case("#N/A"))
}

impl RatedRows {
    /// A row's policy number.
    #[inline]
    pub fn number(&self, row: usize) -> &[u8] {
        let end = |row: usize| self.number_ends.get(row).map_or(0, |end| *end as usize);
        &self.numbers[end(row.wrapping_sub(1))..end(row)]
    }

    /// A row's tallies and measures.
    #[inline]
    pub fn results(&self, row: usize) -> &[f64] {
        &self.results[row * self.width..][..self.width]
    }
}

/// A rater, bound to a book.
pub struct RowRater<'a> {
    pub rater: &'a Rater<'a>,
    pub binding: &'a Binding,
}

/// What one core keeps while it rates rows.
pub struct Bench {
    batch: Batch,
    /// One for each reading.
    met: Vec<Met>,
    /// How the columns' numbers were written when those were met.
    styles: Vec<Style>,
}

/// What the cells of one column came to.
struct Met {
    recent: Recent,
    all: Memo<f64>,
}

impl RowRater<'_> {
    /// What a cell comes to. It is not a number where it cannot be read as is wanted.
    #[cold]
    pub fn read(&self, reading: Reading, block: &Block, row: usize) -> f64 {
        let BoundColumn { column, is_amount } = &self.binding.columns[reading.column];
        let text = block.text(row, column);
        let number = || {
            let cell = block.node(row, column);
            let number = cell.number().ok().map(|number| number.value).or_else(|| cell.amount().filter(|_| !is_amount));
            number.filter(|number| !is_amount || (0.0..LARGEST_AMOUNT).contains(number))
        };
        let answer = || match text.to_lowercase().as_str() {
            "y" | "yes" | "true" => Some(1.0),
            "n" | "no" | "false" => Some(0.0),
            _ => None,
        };
        let value = match reading.want {
            Want::Label if is_error_mark(&text) => None,
            Want::Label => {
                self.rater.strays.see(reading, &text);
                Some(self.rater.labels.of(&text))
            }
            Want::IsBlank => Some((text.is_empty() || (*is_amount && block.is_left_out(row, column))).into()),
            Want::Number => number(),
            Want::Test => number().or_else(answer),
            Want::Comparable => number().or_else(|| (!text.is_empty() && !text.starts_with('#')).then_some(NO_NUMBER)),
        };
        value.unwrap_or(f64::NAN)
    }

    /// The same for a cell that has not been met of late.
    #[inline(never)]
    fn read_anew(&self, reading: Reading, block: &Block, row: usize, met: &mut Memo<f64>) -> f64 {
        let column = &self.binding.columns[reading.column].column;
        let spelling = block.spelling(row, column);
        let plain = match reading.want {
            Want::Label => None,
            Want::IsBlank => block.plain_number(row, column).map(|_| 0.0),
            _ => block.plain_number(row, column),
        };
        plain.or_else(|| met.get(spelling)).unwrap_or_else(|| met.keep(spelling, self.read(reading, block, row)))
    }

    fn read_all(&self, reading: Reading, block: &Block, first: usize, met: &mut Met, values: &mut [f64]) {
        let words = block.words(first, &self.binding.columns[reading.column].column);
        for ((row, value), word) in (first..).zip(values).zip(words) {
            *value = match met.recent.get(word) {
                Some(known) => known,
                None => met.recent.keep(word, self.read_anew(reading, block, row, &mut met.all)),
            };
        }
    }

    /// Why a cell cannot be read.
    pub fn fault_of_cell(&self, reading: Reading, block: &Block, row: usize) -> String {
        let BoundColumn { column, is_amount } = &self.binding.columns[reading.column];
        let wanted = match reading.want {
            Want::Label => "a label",
            Want::Test => "yes, no or a number",
            _ if *is_amount => "a number, 0 or more",
            _ => "a number",
        };
        match block.is_left_out(row, column) && (*is_amount || block.bytes(row, column).is_empty()) {
            true => format!("`{}` has no value", column.heading),
            false => format!("`{}` is {}, which is not {wanted}", column.heading, quoted(&block.text(row, column))),
        }
    }

    /// Why a row is not sound, whatever its cells come to.
    pub fn fault_of_row(&self, block: &Block, row: usize) -> Option<String> {
        if block.too_wide.binary_search(&row).is_ok() {
            return Some(TOO_WIDE.to_owned());
        }
        let column = self.binding.policy.as_ref().filter(|column| !block.has_identifier(row, column))?;
        Some(format!("`{}` is {}, which is not a policy number", column.heading, quoted(&block.text(row, column))))
    }

    /// Adds the results of a batch that starts at some row, and the faults of its rows.
    fn gather(&self, batch: &Batch, block: &Block, first: usize, rated: &mut RatedRows) {
        let rater = self.rater;
        let registers = rater.tallies.iter().map(|tally| tally.register).chain(rater.measures.iter().copied());
        for (position, register) in registers.enumerate() {
            let places = rated.results[first * rated.width + position..].iter_mut().step_by(rated.width);
            places.zip(batch.results(register)).for_each(|(place, result)| *place = *result);
        }
        let needed = || rater.tallies.iter().filter(|tally| tally.gathering.is_needed()).map(|it| it.register);
        for register in needed().filter(|register| batch.results(*register).iter().any(|result| !result.is_finite())) {
            for row in (0..batch.results(register).len()).filter(|row| !batch.results(register)[*row].is_finite()) {
                let failed = Failed {
                    rater,
                    program: &rater.rows,
                    value: &|register| batch.results(register)[row],
                    fault_of_input: &|reading| self.fault_of_cell(rater.readings[reading], block, first + row),
                };
                if needed().find(|earlier| !batch.results(*earlier)[row].is_finite()) == Some(register) {
                    let words = format!("{}{}", rater.in_edition(rater.edition_of(register)), failed.why(register));
                    rated.faults.push(RowFault { row: first + row, words });
                }
            }
        }
    }
}

impl BlockWork for RowRater<'_> {
    type Bench = Bench;
    type Done = RatedRows;

    fn bench(&self) -> Bench {
        Bench { batch: Batch::new(self.rater, &self.rater.rows), met: Vec::new(), styles: Vec::new() }
    }

    fn work(&self, Bench { batch, met, styles }: &mut Bench, block: &Block) -> RatedRows {
        let rater = self.rater;
        // A decimal mark that a later row settles can give a cell another meaning.
        if *styles != block.styles {
            let nothing_met = |_| Met { recent: Recent::default(), all: Memo::with_room(MOST_SPELLINGS) };
            *met = rater.readings.iter().map(nothing_met).collect();
            styles.clone_from(&block.styles);
        }
        let rows = block.rows();
        let width = rater.tallies.len() + rater.measures.len();
        let lines = (0..rows).map(|row| block.line(row)).collect();
        let mut rated = RatedRows { lines, results: vec![0.0; rows * width], width, ..RatedRows::default() };
        for row in 0..rows {
            let is_known = self.binding.policy.as_ref().is_none_or(|column| block.has_identifier(row, column));
            if let Some(column) = self.binding.policy.as_ref() {
                rated.numbers.extend(if is_known { block.bytes(row, column) } else { &[] });
                rated
                    .numbers
                    .extend(self.binding.term.iter().flat_map(|term| [&b"\t"[..], block.bytes(row, term)]).flatten());
                rated.number_ends.push(rated.numbers.len() as u32);
            }
            if !is_known || !block.too_wide.is_empty() {
                rated.faults.extend(self.fault_of_row(block, row).map(|words| RowFault { row, words }));
            }
        }
        for first in (0..rows).step_by(batch.room) {
            batch.run(rater, &rater.rows, batch.room.min(rows - first), |reading, values| {
                self.read_all(rater.readings[reading], block, first, &mut met[reading], values);
            });
            self.gather(batch, block, first, &mut rated);
        }
        rated.faults.sort_by_key(|fault| fault.row);
        rated.faults.dedup_by_key(|fault| fault.row);
        rated
    }
}
