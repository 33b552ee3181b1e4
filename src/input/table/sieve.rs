//! The one way from a table's lines to its rows. Every line is given to the reader, or is left out for a reason.

use super::account::{Account, Reason};
use super::block::TOO_WIDE;
use super::filter::Filter;
use super::header::Header;
use super::line::{Line, Medium};
use super::oddities::Oddities;
use super::options::{Control, Options};
use super::ordinary::{Gathered, Ordinary};
use super::row::{Fault, Row};
use super::source::{Holding, Source};
use super::text::open_quotation;
use super::totals::{self, Totals, Verdict};
use super::wanted::is_heading;
use super::{notes, styles};
use crate::diagnostic::Diagnostic;
use crate::figure::{Format, round};
use crate::input::Reader;
use crate::input::node::Style;
use crate::input::number::{self, Decimal, Unreadable, plain};

/// No table ends in more lines of notes than this.
const MOST_WAITING: usize = 1000;

/// What a reader did with a row.
#[derive(Clone, Copy)]
pub enum Fate {
    Used,
    /// It is sound, and has no part in the result, for this reason.
    LeftOut(&'static str),
}

/// What takes a table's rows.
pub struct Taker<Take, Refused> {
    pub take: Take,
    /// Is told of each row that has a fault.
    pub refused: Refused,
}

/// What is known once every row has been read.
pub struct Sifted {
    pub account: Account,
    pub checksum: u32,
    /// The rows of data, whatever the reader did with them.
    pub rows: u64,
}

/// A line that is left out for this reason if the table ends here, and is data if it goes on.
struct Waiting {
    line: Line,
    reason: Reason,
}

/// The state of one pass through a table.
pub(super) struct Sieve<'a, Take, Refused> {
    taker: Taker<Take, Refused>,
    medium: &'a Medium,
    /// The lines down to the end of the header.
    titles: &'a [Line],
    header: &'a Header,
    holding: Holding,
    pub styles: Vec<Style>,
    amount_columns: Vec<usize>,
    amounts: Vec<f64>,
    /// Which columns have no heading, and have had no value so far.
    unseen: Vec<usize>,
    filters: Vec<Filter<'a>>,
    totals: Totals<'a>,
    oddities: Oddities<'a>,
    waiting: Vec<Waiting>,
    last_line: u64,
    /// Whether an empty row, a total or a note has come since the last row of data.
    is_parted: bool,
    rows: u64,
    control_sums: Vec<f64>,
    pub account: Account,
    warnings: Vec<Diagnostic>,
}

impl Source {
    /// Gives each row of data to the taker, and reports all that is amiss with the table as a whole.
    pub(super) fn sift(
        &self,
        header: &Header,
        holding: Holding,
        taker: Taker<impl FnMut(&Row) -> Result<Fate, Fault>, impl FnMut(&Row, Fault)>,
        reader: &mut Reader,
    ) -> Option<Sifted> {
        let mut sieve = Sieve::new(self, header, holding, taker);
        let checksum = self.content.each(|line| sieve.visit(line));
        sieve.finish(self, checksum, reader)
    }
}

impl<'a, Take, Refused> Sieve<'a, Take, Refused> {
    /// A sieve for a table whose header has had its columns taken.
    pub fn new(source: &'a Source, header: &'a Header, holding: Holding, taker: Taker<Take, Refused>) -> Self {
        let (titles, sample) = source.content.opening.split_at(header.lines.end);
        let (medium, width) = (&source.content.medium, header.slots.len());
        let mut warnings: Vec<Diagnostic> = header.suspects().collect();
        let conditions = source.options.r#where.iter().flatten().zip(&header.filtered);
        Self {
            styles: styles::of(source, header, sample, &mut warnings),
            amount_columns: header.amounts(),
            amounts: vec![f64::NAN; width],
            unseen: (0..width).filter(|position| header.slots[*position].heading.is_empty()).collect(),
            filters: conditions.map(|(named, position)| Filter::new(*position, &named.typed, named)).collect(),
            totals: Totals::new(header, sample, holding == Holding::Whole),
            oddities: Oddities::new(header, medium, holding == Holding::Whole),
            waiting: Vec::new(),
            last_line: 0,
            is_parted: false,
            rows: 0,
            control_sums: vec![0.0; header.controlled.len()],
            account: Account {
                input: source.key.clone(),
                place: source.place().clone(),
                rows_used: 0,
                rows_left_out: Vec::new(),
                columns: Vec::new(),
                remarks: Vec::new(),
                is_streamed: holding == Holding::Streamed,
            },
            taker,
            medium,
            titles,
            header,
            holding,
            warnings,
        }
    }

    /// Reports all that is amiss with the table as a whole, once every line has been visited.
    pub fn finish(self, source: &Source, checksum: Result<u32, Diagnostic>, reader: &mut Reader) -> Option<Sifted> {
        let Sieve {
            mut account,
            waiting,
            totals,
            oddities,
            filters,
            unseen,
            control_sums,
            rows,
            mut warnings,
            header,
            medium,
            titles,
            ..
        } = self;
        let sample = &source.content.opening[titles.len()..];
        for Waiting { line, reason } in waiting {
            account.leave_out(reason, 1, line.first);
            warnings.extend((reason == Reason::Total).then(|| totals::unlabelled(&medium.place(&line, 0))));
        }
        warnings.extend(totals.finish());
        warnings.extend(oddities.warnings(header, titles, sample, source.place()));
        warnings.extend(filters.iter().flat_map(Filter::warnings));
        let checksum = reader.accept(checksum)?;
        warnings.into_iter().for_each(|warning| reader.report(warning));
        account.columns = header.accounts(|position| !unseen.contains(&position));
        if rows == 0 {
            let hint = if filters.is_empty() { "add rows under its header" } else { "`where` chooses none of them" };
            return reader.fail(
                Diagnostic::error(format!("the table `{}` has no rows", source.key)).at(source.place()).hint(hint),
            );
        }
        tie_out(&source.options, rows, &control_sums, &mut account, reader)?;
        Some(Sifted { account, checksum, rows })
    }

    /// Makes ready for rows that it takes without seeing them.
    pub fn hash_whole_lines(&mut self) {
        self.oddities.hashes_whole_lines = true;
    }

    /// What makes a row one that it need not see.
    pub fn ordinary(&self, separator: u8) -> Ordinary {
        Ordinary {
            numbers: self.amount_columns.clone(),
            summed: self.header.summed(),
            always_filled: self.totals.always_filled.clone(),
            unheaded: self.unseen.clone(),
            openings: Ordinary::openings(self.titles),
            separator,
        }
    }

    /// Whether it would pass every one of some ordinary rows, if they came now.
    pub fn admits(&self, gathered: &Gathered) -> bool {
        self.waiting.is_empty() && self.totals.admits(&gathered.largest)
    }

    /// Takes those rows, which follow so many lines.
    pub fn take_all(&mut self, gathered: &Gathered, lines_before: u64) {
        if lines_before > self.last_line {
            self.account.leave_out(Reason::Empty, lines_before - self.last_line, self.last_line + 1);
        }
        self.last_line = lines_before + gathered.rows;
        self.is_parted = false;
        self.rows += gathered.rows;
        self.account.rows_used += gathered.rows;
        self.totals.add_all(gathered.rows, &gathered.sums, &gathered.largest);
        self.unseen.retain(|position| !gathered.filled.contains(position));
        gathered.bins.iter().for_each(|bin| self.oddities.count_in(usize::from(*bin)));
        let summed = self.header.summed();
        for (sum, position) in self.control_sums.iter_mut().zip(&self.header.controlled) {
            *sum += summed.binary_search(position).map_or(0.0, |column| gathered.sums[column]);
        }
    }
}

/// Holds the rows of data to the filing's control totals.
fn tie_out(options: &Options, rows: u64, sums: &[f64], account: &mut Account, reader: &mut Reader) -> Option<()> {
    let columns = options.control_totals.iter().flatten().zip(sums);
    let totals = columns.map(|(named, sum)| (format!("the total of `{}`", named.typed), &named.value, *sum));
    let count = options.control_rows.iter().map(|control| ("the number of rows".to_owned(), control, rows as f64));
    let mut ties = true;
    for (subject, Control { value, places, place }, found) in count.chain(totals) {
        let shown = |value: f64| Format::Number(*places).text(value);
        if round(found, *places) == *value {
            account.remarks.push(format!("{subject} ties to {}", shown(*value)));
            continue;
        }
        ties = false;
        let message = format!("{subject} is {}, and its control total is {}", shown(found), shown(*value));
        let hint = format!("look for what is missing or doubled. The table has {}", account.lines().join("; "));
        reader.report(Diagnostic::error(message).at(place).at(&account.place).hint(hint));
    }
    ties.then_some(())
}

impl<Take: FnMut(&Row) -> Result<Fate, Fault>, Refused: FnMut(&Row, Fault)> Sieve<'_, Take, Refused> {
    /// Gives a line to the taker, or leaves it out.
    #[inline]
    pub fn visit(&mut self, line: &Line) -> Result<(), Diagnostic> {
        if line.is_empty() {
            return Ok(());
        }
        if line.first != self.last_line + 1 {
            self.account.leave_out(Reason::Empty, line.first - self.last_line - 1, self.last_line + 1);
            self.is_parted = true;
        }
        self.last_line = line.last;
        if line.last > line.first {
            self.check_quotation(line)?;
        }
        if self.titles.last().is_some_and(|last| line.first <= last.first) {
            let is_title = line.first < self.titles[self.header.lines.start].first;
            self.account.leave_out(if is_title { Reason::Title } else { Reason::Header }, 1, line.first);
            self.is_parted = false;
            return Ok(());
        }
        if notes::is_declared(line) && !self.is_whole_but_for_first(line) {
            self.leave_out(line, Reason::Note);
            return Ok(());
        }
        let has_amount = self.read_amounts(line)?;
        if (!has_amount || self.holding == Holding::Whole) && self.sets_aside_words(line, has_amount) {
            return Ok(());
        }
        if !has_amount && !self.amount_columns.is_empty() {
            self.check_order_of_columns(line)?;
        }
        if !self.waiting.is_empty() {
            self.release_waiting()?;
            self.read_amounts(line)?;
        }
        let row = Row { line, medium: self.medium, styles: &self.styles, amounts: &self.amounts };
        match if self.header.has_no_totals { Verdict::Data } else { self.totals.judge(&row, has_amount) } {
            Verdict::Data => return self.pass_on(line),
            Verdict::Total => self.leave_out(line, Reason::Total),
            Verdict::TotalIfLast => self.waiting.push(Waiting { line: line.clone(), reason: Reason::Total }),
        }
        Ok(())
    }

    /// Whether a line is a whole row whose first cell is not read, and so can be any words, such as an insured's name.
    fn is_whole_but_for_first(&self, line: &Line) -> bool {
        let slots = &self.header.slots;
        slots.len() > 2
            && slots[0].holds.is_none()
            && line.fields.len() == slots.len()
            && !self.totals.lacks_cells(line)
    }

    /// Two exports that were joined may not have their columns in one order.
    #[cold]
    fn check_order_of_columns(&self, line: &Line) -> Result<(), Diagnostic> {
        let mut headings = self.header.slots.iter().filter(|slot| slot.holds.is_some());
        let has = |heading: &str| line.texts().any(|text| is_heading(&text, heading));
        if self.header.slots.len() > 1 && headings.all(|slot| has(&slot.heading)) {
            return Err(Diagnostic::error("the header comes again here, with other columns or in another order")
                .at(&self.medium.place(line, 0))
                .hint("give all the rows the same columns"));
        }
        Ok(())
    }

    fn leave_out(&mut self, line: &Line, reason: Reason) {
        self.account.leave_out(reason, 1, line.first);
        self.is_parted = true;
    }

    /// Sets aside a header or a title that comes again, or a note, and says whether the line was one.
    fn sets_aside_words(&mut self, line: &Line, has_amount: bool) -> bool {
        if let Some(position) = self.titles.iter().position(|title| notes::repeats(line, title)) {
            let reason = if position < self.header.lines.start { Reason::Title } else { Reason::Header };
            self.account.leave_out(reason, 1, line.first);
            return true;
        }
        let is_lone_cell = line.filled().nth(1).is_none();
        let is_short = is_lone_cell || self.totals.lacks_cells(line) || line.fields.len() > self.header.slots.len();
        if has_amount || !is_short || !notes::is_wordy(line) {
            return false;
        }
        let reads_like_one = notes::reads_like_one(line);
        if reads_like_one && is_lone_cell {
            self.leave_out(line, Reason::Note);
        } else if (reads_like_one || self.is_parted) && self.rows > 0 && self.waiting.len() < MOST_WAITING {
            self.waiting.push(Waiting { line: line.clone(), reason: Reason::Note });
            self.is_parted = true;
        } else {
            return false;
        }
        true
    }

    /// The table goes on, so what waited is data, or a title in its midst.
    #[cold]
    fn release_waiting(&mut self) -> Result<(), Diagnostic> {
        for Waiting { line, .. } in std::mem::take(&mut self.waiting) {
            self.read_amounts(&line)?;
            self.pass_on(&line)?;
        }
        Ok(())
    }

    /// A stray quotation mark makes one cell of all the rows down to the next mark.
    #[cold]
    fn check_quotation(&self, line: &Line) -> Result<(), Diagnostic> {
        let Medium::Text { separator, .. } = self.medium else { return Ok(()) };
        let text = line.fields.iter().collect::<Vec<_>>().join(separator);
        let width = self.header.slots.iter().rposition(|slot| !slot.heading.is_empty()).map_or(0, |last| last + 1);
        let is_row = |part: &&[u8]| part.split(|byte| byte == separator).count() >= width.max(2);
        let rows = text.split(|byte| *byte == b'\n').filter(is_row).count();
        let is_above_data = self.titles.last().is_some_and(|last| line.first <= last.first);
        if rows < 2 && (is_above_data || line.fields.len() >= width) {
            return Ok(());
        }
        let opening = line.fields.iter().position(|field| field.contains(&b'\n')).unwrap_or(0);
        if rows < 2 && opening == 0 && line.filled().nth(1).is_none() {
            return Ok(());
        }
        let message =
            format!("this quotation mark is not closed on its line, and takes in the next {}", line.last - line.first);
        Err(open_quotation(&message, &self.medium.place(line, opening)))
    }

    /// Reads the numbers in the columns of amounts, and says whether there was any.
    #[inline(always)]
    fn read_amounts(&mut self, line: &Line) -> Result<bool, Diagnostic> {
        let mut has_amount = false;
        for column in 0..self.amount_columns.len() {
            let position = self.amount_columns[column];
            let amount = match line.field(position) {
                [] => None,
                bytes => match plain(bytes, self.styles[position].decimal) {
                    None => self.styled_amount(line, position)?,
                    amount => amount,
                },
            };
            has_amount |= amount.is_some();
            self.amounts[position] = amount.unwrap_or(f64::NAN);
        }
        Ok(has_amount)
    }

    #[cold]
    fn styled_amount(&mut self, line: &Line, position: usize) -> Result<Option<f64>, Diagnostic> {
        let text = line.text(position);
        if self.styles[position].decimal == Decimal::Unknown {
            // The first rows did not show the decimal mark, and this one may.
            let decimal = number::decimal_mark([&text], true);
            self.amount_columns.iter().for_each(|position| self.styles[*position].decimal = decimal);
        }
        match number::in_cell(&text, self.styles[position].decimal) {
            Ok(number) => Ok(Some(number.value)),
            Err(Unreadable::NotANumber) => Ok(None),
            Err(Unreadable::Ambiguous) => Err(number::ambiguous(&text).at(&self.medium.place(line, position))),
        }
    }

    /// Gives a row of data to the taker, unless `where` leaves it out.
    #[inline]
    fn pass_on(&mut self, line: &Line) -> Result<(), Diagnostic> {
        self.totals.add(&self.amounts);
        self.is_parted = false;
        if !self.unseen.is_empty() {
            self.unseen.retain(|position| line.field(*position).is_empty());
        }
        let row = Row { line, medium: self.medium, styles: &self.styles, amounts: &self.amounts };
        let width = self.header.slots.len();
        let is_too_wide = line.fields.len() > width && line.filled().any(|position| position >= width);
        for filter in self.filters.iter_mut().filter(|_| !is_too_wide) {
            if !filter.takes(&row)? {
                self.account.leave_out(Reason::Filtered, 1, line.first);
                return Ok(());
            }
        }
        self.rows += 1;
        self.oddities.see(line);
        for (sum, position) in self.control_sums.iter_mut().zip(&self.header.controlled) {
            *sum += Some(self.amounts[*position]).filter(|amount| !amount.is_nan()).unwrap_or(0.0);
        }
        match if is_too_wide { Err(Fault(TOO_WIDE.to_owned())) } else { (self.taker.take)(&row) } {
            Ok(Fate::Used) => self.account.rows_used += 1,
            Ok(Fate::LeftOut(reason)) => self.account.leave_out(Reason::Other(reason), 1, line.first),
            Err(fault) => {
                self.account.leave_out(Reason::Faulty, 1, line.first);
                (self.taker.refused)(&row, fault);
            }
        }
        Ok(())
    }
}
