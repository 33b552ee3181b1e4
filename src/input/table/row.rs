//! One row of data, and its values.

use std::borrow::Cow;

use super::header::Column;
use super::line::{Line, Medium};
use crate::diagnostic::Place;
use crate::input::date;
use crate::input::node::{Node, Style, is_missing_mark};
use crate::input::number::{Decimal, plain};
use crate::input::period::{self, Period};

/// What is wrong with a row, in words.
#[derive(Debug)]
pub struct Fault(pub String);

pub struct Row<'a> {
    pub(super) line: &'a Line,
    pub(super) medium: &'a Medium,
    /// One for each column, as are the amounts.
    pub(super) styles: &'a [Style],
    /// The number in each column of amounts, or NaN where there is none.
    pub(super) amounts: &'a [f64],
}

impl Row<'_> {
    pub fn place(&self) -> Place {
        self.medium.place(self.line, 0)
    }

    /// The line or the sheet's row on which it starts.
    pub fn line_number(&self) -> u64 {
        self.line.first
    }

    /// A cell's number of any sign, or the serial number of its date.
    pub fn number(&self, column: &Column) -> Option<f64> {
        self.node(column.position).amount()
    }

    pub(super) fn node(&self, position: usize) -> Node {
        self.medium.node(self.line, position, self.styles.get(position).copied().unwrap_or_default())
    }

    #[inline]
    pub fn bytes(&self, column: &Column) -> &[u8] {
        self.line.field(column.position)
    }

    pub fn text(&self, column: &Column) -> Cow<'_, str> {
        self.line.text(column.position)
    }

    /// A number that cannot be negative, if the table has the column and the row has a value.
    #[inline(always)]
    pub fn amount(&self, column: Option<&Column>) -> Result<Option<f64>, Fault> {
        let Some(column) = column else { return Ok(None) };
        match self.amounts[column.position] {
            amount if (0.0..1e15).contains(&amount) => Ok(Some(amount)),
            _ => self.unread_amount(column),
        }
    }

    /// A column of labels, such as lags, has not been read as numbers.
    #[inline]
    fn unread_amount(&self, column: &Column) -> Result<Option<f64>, Fault> {
        match self.bytes(column) {
            [] => Ok(None),
            bytes => plain(bytes, Decimal::Comma).map_or_else(|| self.unusual_amount(column), |it| Ok(Some(it))),
        }
    }

    #[cold]
    fn unusual_amount(&self, column: &Column) -> Result<Option<f64>, Fault> {
        let cell = self.node(column.position);
        match (cell.number(), cell.text().unwrap_or_default()) {
            (Ok(number), _) if (0.0..1e15).contains(&number.value) => Ok(Some(number.value)),
            // A spreadsheet's error is a value that was lost, and not one that was left out.
            (_, text) if text.is_empty() || (is_missing_mark(text) && !text.starts_with('#')) => Ok(None),
            _ => Err(self.is_not(column, "a number, 0 or more")),
        }
    }

    #[inline(always)]
    pub fn required(&self, column: &Column) -> Result<f64, Fault> {
        self.amount(Some(column))?.ok_or_else(|| Fault(format!("`{}` has no value", column.heading)))
    }

    /// A year, or the fiscal year that a date falls in, named for the calendar year in which it ends.
    #[inline(always)]
    pub fn year(&self, column: &Column, last_month: i8) -> Result<i16, Fault> {
        match plain(self.bytes(column), Decimal::Point) {
            Some(year) if (1901.0..3000.0).contains(&year) && year == f64::from(year as i16) => Ok(year as i16),
            _ => self.fiscal_year(column, last_month).ok_or_else(|| self.is_not(column, "a year or a date")),
        }
    }

    #[inline(never)]
    fn fiscal_year(&self, column: &Column, last_month: i8) -> Option<i16> {
        let (text, style) = (self.text(column), self.styles[column.position]);
        let date = date::parse(&text, style).or_else(|| match self.medium {
            Medium::Sheet(_) => self.node(column.position).date_behind(),
            _ => None,
        });
        let date = match date {
            Some(date) => date,
            None => match period::parse(&text, style.suffix) {
                Some(Period::Year(year) | Period::Straddling(year)) => return Some(year),
                Some(Period::Part { end, .. }) => end,
                None => self.node(column.position).date_of_serial()?,
            },
        };
        Some(date.year() + i16::from(date.month() > last_month))
    }

    #[cold]
    pub fn is_not(&self, column: &Column, wanted: &str) -> Fault {
        let text: String = self.text(column).replace(char::is_control, " ").chars().take(60).collect();
        Fault(format!("`{}` is `{text}`, which is not {wanted}", column.heading))
    }
}
