//! How each column writes its numbers, dates and periods, as its values show or as the filing says.

use super::header::{Header, Slot};
use super::line::{Line, Medium};
use super::options::{DateOrder, DecimalMark};
use super::source::Source;
use super::wanted::Holds;
use crate::diagnostic::Diagnostic;
use crate::input::date::{self, Order};
use crate::input::node::Style;
use crate::input::number::{Decimal, decimal_mark};
use crate::input::period;

/// The style of each column, from `rows`, which are the table's first. Columns that are not read have no say.
pub fn of(source: &Source, header: &Header, rows: &[Line], warnings: &mut Vec<Diagnostic>) -> Vec<Style> {
    let texts = |position: usize| rows.iter().map(move |line| line.text(position));
    let mark_of = |positions: &[usize]| match (source.options.decimal, &source.content.medium) {
        (Some(DecimalMark::Comma), _) => Decimal::Comma,
        (None, Medium::Text { separator, .. }) => {
            decimal_mark(positions.iter().flat_map(|position| texts(*position)), *separator == b';')
        }
        _ => Decimal::Point,
    };
    let decimal = mark_of(&header.amounts());
    let style = |(position, slot): (usize, &Slot)| {
        if slot.holds.is_none() && !header.filtered.contains(&position) {
            return Style { decimal, ..Style::default() };
        }
        let is_alone = decimal == Decimal::Unknown && !matches!(slot.holds, Some(Holds::Amounts | Holds::Measures));
        // Only a text of some length, with digits in it, can be a date or a period.
        let dated: Vec<_> =
            texts(position).filter(|text| text.len() >= 5 && text.ends_with(char::is_numeric)).collect();
        let dated = || dated.iter().map(|text| &**text);
        let order = source.options.dates.is_none().then(|| date::order(dated()));
        warnings.extend(order.and_then(doubt).map(|warning| warning.at(&slot.place)));
        Style {
            decimal: if is_alone { mark_of(&[position]) } else { decimal },
            day_first: source.options.dates == Some(DateOrder::DayFirst) || order == Some(Order::DayFirst),
            suffix: period::suffix(dated()),
            ..Style::default()
        }
    };
    header.slots.iter().enumerate().map(style).collect()
}

fn doubt(order: Order) -> Option<Diagnostic> {
    let message = match order {
        Order::MonthFirst => return None,
        Order::DayFirst => "the dates in this column are read with the day first",
        Order::InDoubt => "the dates in this column are read as days in January, and could have the day first",
    };
    Some(Diagnostic::warning(message).hint("say which with `dates: day-first` or `dates: month-first`"))
}

impl Header {
    /// The positions of the columns of numbers.
    pub(super) fn amounts(&self) -> Vec<usize> {
        let summed = self.summed();
        (0..self.slots.len())
            .filter(|at| summed.binary_search(at).is_ok() || self.slots[*at].holds == Some(Holds::Measures))
            .collect()
    }

    /// The positions of those that a total would add up.
    pub(super) fn summed(&self) -> Vec<usize> {
        let is_amount = |at: &usize| self.slots[*at].holds == Some(Holds::Amounts) || self.controlled.contains(at);
        (0..self.slots.len()).filter(is_amount).collect()
    }

    /// The positions of the columns of labels.
    pub(super) fn labels(&self) -> Vec<usize> {
        (0..self.slots.len()).filter(|at| self.slots[*at].holds == Some(Holds::Labels)).collect()
    }
}
