//! One policy's premium, step by step.

use super::arithmetic::settled;
use super::faults::Failed;
use super::program::{Operation, Program, Register, Want};
use super::rows::{Binding, RowRater};
use super::{Rater, Taken};
use crate::diagnostic::Place;
use crate::figure::{Figure, Format, Role, Shown, Source};
use crate::input::{Block, BlockWork, Faulty, Header, Reader, Records};
use crate::manual::edition::{Edition, Held, Step, ValueSource};

/// The most rows of one policy that a worksheet follows.
const MOST_ROWS: usize = 1000;
/// A figure that is worked out is shown to no more places than this.
const MOST_PLACES: u8 = 6;

/// How one policy is rated.
pub struct Worksheet<'a> {
    pub policy: String,
    /// The headings of the book's columns that are read.
    pub headings: Vec<String>,
    pub rows: Vec<BookRow>,
    /// One for each edition.
    pub ratings: Vec<Rating<'a>>,
}

/// One of the policy's rows, as the book has it.
pub struct BookRow {
    pub line: u64,
    /// One for each heading.
    pub cells: Vec<String>,
    /// One for each of the rater's readings, with why it is not a number.
    readings: Vec<(f64, String)>,
    fault: Option<String>,
}

/// The policy's rating in one edition.
pub struct Rating<'a> {
    pub edition: &'a Edition,
    /// For each row, each coverage's steps. A coverage that is not bought has none.
    pub rows: Vec<Vec<Vec<WorkedStep<'a>>>>,
    pub sum: Option<Shown>,
    pub policy_steps: Vec<WorkedStep<'a>>,
    /// The premium, or why there is none.
    pub premium: Result<Shown, String>,
}

/// One step, as it went for this policy.
pub struct WorkedStep<'a> {
    pub step: &'a Step,
    pub applies: bool,
    pub table_rows: Vec<TableRowTaken>,
    /// These are absent from the step that fails.
    pub operand: Option<Shown>,
    pub premium: Option<Shown>,
}

/// The row of a table that a step took.
pub struct TableRowTaken {
    pub table: String,
    pub title: String,
    /// Its labels, which a table of one row has none of.
    pub words: String,
    pub place: Place,
}

impl WorkedStep<'_> {
    /// The rows that it took. Where it has one table, that goes without saying.
    pub fn rows_taken(&self) -> String {
        let taken =
            self.table_rows.iter().filter(|taken| !taken.words.is_empty()).map(|taken| match self.table_rows.len() {
                1 => taken.words.clone(),
                _ => format!("{}: {}", taken.title, taken.words),
            });
        taken.collect::<Vec<_>>().join(". ")
    }
}

/// Picks one policy's rows out of a book.
struct Picker<'a> {
    rows: RowRater<'a>,
    policy: &'a str,
    /// Where the book has no policy numbers, the line of the row that is wanted.
    line: Option<u64>,
}

impl BlockWork for Picker<'_> {
    type Bench = ();
    type Done = Vec<BookRow>;

    fn bench(&self) {}

    fn work(&self, (): &mut (), block: &Block) -> Vec<BookRow> {
        let RowRater { rater, binding } = self.rows;
        let is_wanted = |row: &usize| match &binding.policy {
            Some(column) => block.text(*row, column) == self.policy,
            None => Some(block.line(*row)) == self.line,
        };
        let pick = |row: usize| BookRow {
            line: block.line(row),
            cells: binding.columns.values().map(|bound| block.text(row, &bound.column).into_owned()).collect(),
            readings: (rater.readings.iter())
                .map(|it| (self.rows.read(*it, block, row), self.rows.fault_of_cell(*it, block, row)))
                .collect(),
            fault: self.rows.fault_of_row(block, row),
        };
        (0..block.rows()).filter(is_wanted).take(MOST_ROWS + 1).map(pick).collect()
    }
}

/// Lists the lines of a book's rows.
struct Lines;

impl BlockWork for Lines {
    type Bench = ();
    type Done = Vec<u64>;

    fn bench(&self) {}

    fn work(&self, (): &mut (), block: &Block) -> Vec<u64> {
        (0..block.rows()).map(|row| block.line(row)).collect()
    }
}

/// The line of a book's row, by its count from 1.
fn line_of(book: &Records, header: &Header, count: &str, reader: &mut Reader) -> Option<Option<u64>> {
    let mut to_pass = count.parse::<usize>().ok().and_then(|count| count.checked_sub(1));
    let mut line = None;
    let deliver = |lines: Vec<u64>| {
        line = line.or_else(|| lines.get(to_pass?).copied());
        to_pass = to_pass.and_then(|rows| rows.checked_sub(lines.len()));
        Faulty::default()
    };
    book.in_blocks(header, &Lines, deliver, reader)?;
    reader.accounts.pop();
    Some(line)
}

impl<'a> Worksheet<'a> {
    /// Finds a policy in a book, and rates it traced. Where the book has no policy numbers, its rows count from 1.
    pub fn new(
        rater: &Rater,
        editions: &[&'a Edition],
        book: &Records,
        binding: &Binding,
        policy: &str,
        reader: &mut Reader,
    ) -> Option<Self> {
        let header = &binding.header;
        let line = if binding.policy.is_some() { None } else { line_of(book, header, policy, reader)? };
        let mut rows: Vec<BookRow> = Vec::new();
        let deliver = |found: Vec<BookRow>| {
            rows.extend(found.into_iter().take((MOST_ROWS + 1).saturating_sub(rows.len())));
            Faulty::default()
        };
        book.in_blocks(header, &Picker { rows: RowRater { rater, binding }, policy, line }, deliver, reader)?;
        if rows.is_empty() || rows.len() > MOST_ROWS {
            let (message, hint) = match &binding.policy {
                _ if !rows.is_empty() => {
                    (format!("a worksheet goes past the limit of {MOST_ROWS} rows"), "choose another policy")
                }
                Some(_) => (format!("the book has no policy `{policy}`"), "write its number exactly as the book does"),
                None => {
                    (format!("the book has no row `{policy}`"), "it has no column `policy`, so count its rows from 1")
                }
            };
            return reader.fail(crate::diagnostic::Diagnostic::error(message).at(&book.place).hint(hint));
        }
        let traced = Traced::new(rater, &rows, book);
        let ratings = editions.iter().enumerate().map(|(position, edition)| traced.rating(position, edition)).collect();
        let headings = binding.columns.values().map(|bound| bound.column.heading.clone()).collect();
        Some(Self { policy: policy.to_owned(), headings, rows, ratings })
    }
}

/// Every result of both programs for one policy.
struct Traced<'t> {
    rater: &'t Rater<'t>,
    book_rows: &'t [BookRow],
    rows: Vec<Vec<Figure>>,
    policy: Vec<Figure>,
}

impl<'t> Traced<'t> {
    fn new(rater: &'t Rater, book_rows: &'t [BookRow], book: &Records) -> Self {
        let run = |row: &BookRow| {
            rater.run_one(&rater.rows, |position| {
                let (reading, value) = (rater.readings[position], row.readings[position].0);
                let key = format!("{}.line-{}.{}", book.key, row.line, rater.columns[reading.column].name);
                let source = Source {
                    key,
                    place: book.place_of_line(row.line),
                    role: Role::Input,
                    format: Format::WHOLE.in_full(value),
                };
                if reading.want == Want::Number { Figure::input(value, source) } else { value.into() }
            })
        };
        let rows: Vec<Vec<Figure>> = book_rows.iter().map(run).collect();
        let policy = rater.run_one(&rater.policies, |position| {
            let tally = rater.tallies[position];
            let gathered =
                rows.iter().map(|row| row[tally.register]).reduce(|so_far, next| tally.gathering.of(so_far, next));
            gathered.unwrap_or_else(|| f64::NAN.into())
        });
        Self { rater, book_rows, rows, policy }
    }

    fn rating<'a>(&self, position: usize, edition: &'a Edition) -> Rating<'a> {
        let plan = &self.rater.plans[position];
        let of_row = |results: &Vec<Figure>| {
            let of_coverage = |(steps, is_bought): (&Vec<Taken>, &Option<Register>)| match is_bought {
                Some(test) if results[*test].value() == 0.0 => Vec::new(),
                _ => self.worked(steps, &edition.steps, &self.rater.rows, results),
            };
            plan.row_steps.iter().zip(&plan.is_bought).map(of_coverage).collect()
        };
        let fault = self.fault_of_rows(position);
        let sum = shown(self.policy[plan.before_policy_steps], 0).filter(|_| fault.is_none());
        let policy_steps = match sum {
            Some(_) => self.worked(&plan.policy_steps, &edition.policy_steps, &self.rater.policies, &self.policy),
            None => Vec::new(),
        };
        let premium = match (fault, shown(self.policy[plan.premium], 0)) {
            (Some(fault), _) => Err(fault),
            (None, Some(Shown { figure, format: Format::Number(places) })) => Ok(figure.shown(Format::Dollars(places))),
            (None, Some(premium)) => Ok(premium),
            (None, None) => {
                let conflict = |tally: usize| {
                    let of = |row: &Vec<Figure>| row[self.rater.tallies[tally].register].value().to_bits();
                    Some(self.book_rows[self.rows.iter().position(|row| of(row) != of(&self.rows[0]))?].line)
                };
                Err(self.rater.fault_of_policy(position, &|register| self.policy[register].value(), &conflict))
            }
        };
        Rating { edition, rows: self.rows.iter().map(of_row).collect(), sum, policy_steps, premium }
    }

    fn fault_of_rows(&self, edition: usize) -> Option<String> {
        let plan = &self.rater.plans[edition];
        let needed = self
            .rater
            .tallies
            .iter()
            .filter(|it| it.gathering.is_needed() && self.rater.edition_of(it.register) == edition);
        let registers: Vec<Register> =
            plan.premiums.iter().copied().chain(needed.map(|tally| tally.register)).collect();
        self.book_rows.iter().zip(&self.rows).find_map(|(row, results)| {
            let failed = Failed {
                rater: self.rater,
                program: &self.rater.rows,
                value: &|register| results[register].value(),
                fault_of_input: &|reading| row.readings[reading].1.clone(),
            };
            let why = || Some(failed.why(*registers.iter().find(|it| !results[**it].value().is_finite())?));
            row.fault.clone().or_else(why)
        })
    }

    /// The steps down to the first that fails.
    fn worked<'a>(
        &self,
        taken: &[Taken],
        steps: &'a [Step],
        program: &Program,
        results: &[Figure],
    ) -> Vec<WorkedStep<'a>> {
        let mut worked = Vec::new();
        for Taken { step, applies, operand, premium, finds } in taken {
            let step = &steps[*step];
            let applies = applies.is_none_or(|test| results[test].value() != 0.0);
            let premium = shown(results[*premium], step.round.filter(|_| applies).unwrap_or(0));
            worked.push(WorkedStep {
                step,
                applies,
                table_rows: finds
                    .iter()
                    .filter(|_| applies)
                    .filter_map(|find| self.table_row(program, *find, results))
                    .collect(),
                operand: operand.filter(|_| applies).and_then(|operand| self.operand(step, program, operand, results)),
                premium,
            });
            if premium.is_none() {
                break;
            }
        }
        worked
    }

    /// A step's factor or amount, as it is typed where it comes straight from a table.
    fn operand(&self, step: &Step, program: &Program, register: Register, results: &[Figure]) -> Option<Shown> {
        let as_typed = || {
            let (Operation::Value { at, entry } | Operation::Interpolated { at, entry, .. }) =
                program.operations[register]
            else {
                return None;
            };
            let lookup = &self.rater.tables[at.table];
            let ValueSource::Row(row) = lookup.source(results[entry].value())? else { return None };
            if let Held::Number(shown) = lookup.table.rows[row].values[at.column] { Some(shown) } else { None }
        };
        as_typed().or_else(|| shown(results[register], if step.times.is_some() { 2 } else { 0 }))
    }

    fn table_row(&self, program: &Program, find: Register, results: &[Figure]) -> Option<TableRowTaken> {
        let Operation::Find { table, .. } = program.operations[find] else { return None };
        let lookup = &self.rater.tables[table];
        let table = lookup.table;
        let amount = |row: usize| Some(&table.rows[row].labels[table.interpolation.as_ref()?.key].words);
        let (row, own_amount) = match lookup.source(results[find].value())? {
            ValueSource::Row(row) => (row, None),
            ValueSource::Line { lower, upper } => {
                (lower, Some(format!("from {} and {}", amount(lower)?, amount(upper)?)))
            }
            ValueSource::Beyond { last, .. } => (last, Some(format!("above {}", amount(last)?))),
        };
        let mut labels: Vec<&str> = table.rows[row].labels.iter().map(|label| label.words.as_str()).collect();
        if let Some((words, interpolation)) = own_amount.as_ref().zip(table.interpolation.as_ref()) {
            labels[interpolation.key] = words;
        }
        let (title, place) = (table.title.clone(), table.rows[row].place.clone());
        Some(TableRowTaken { table: table.name.typed.clone(), title, words: labels.join("; "), place })
    }
}

/// A figure with the places that it has: at least `fewest`, and two unless it is whole.
fn shown(figure: Figure, fewest: u8) -> Option<Shown> {
    let value = settled(figure.value());
    let least = if value.fract() == 0.0 { fewest } else { fewest.max(2) };
    value.is_finite().then(|| figure.shown(Format::Number(least).in_full(value).at_most(MOST_PLACES)))
}
