//! Summing a triangle of quarters, months or half years to one of years.

use std::collections::{BTreeMap, BTreeSet};

use super::origin::{Month, day_ending};
use super::{Age, Origin, Triangle};
use crate::diagnostic::Diagnostic;
use crate::figure::Figure;
use crate::input::Reader;

impl Triangle {
    /// The triangle by fiscal year. A year's value on a date is the sum of its parts' values on that same date.
    pub(super) fn by_year(self, reader: &mut Reader) -> Option<Self> {
        let months = self.timing.origin_months;
        let parts = match months {
            12 => return Some(self),
            6 => "half years",
            3 => "quarters",
            1 => "months",
            _ => "parts",
        };
        let last_month = i32::from(reader.year_end.month());
        let mut years: BTreeMap<Month, Vec<usize>> = BTreeMap::new();
        for (row, origin) in self.origins.iter().enumerate() {
            let end = self.timing.end(*origin);
            years.entry(end + (last_month - end).rem_euclid(12)).or_default().push(row);
        }
        let mut summed: BTreeMap<Origin, BTreeMap<Age, Figure>> = BTreeMap::new();
        for (end, rows) in years {
            let ending = day_ending(end)?;
            let is_whole =
                rows.len() as i32 * months == 12 && self.timing.end(self.origins[rows[rows.len() - 1]]) == end;
            let values = if is_whole { self.sums(&rows, end) } else { BTreeMap::new() };
            if values.is_empty() {
                let lack = if is_whole { "are never valued on one date" } else { "are not all there" };
                let message = format!("the {parts} of the year ending {ending} {lack}, and that year is left out");
                reader.accounts[self.account].remarks.push(message.clone());
                reader.report(
                    Diagnostic::warning(message)
                        .at(&self.place)
                        .hint("years end with `fiscal_year_end`, or else with December"),
                );
            } else {
                summed.insert(Origin::Ending(ending), values);
            }
        }
        if summed.is_empty() {
            let error =
                Diagnostic::error(format!("the triangle's origins are {parts}, and they make up no whole year"));
            return reader.fail(
                error.at(&self.place).hint(format!("give all the {parts} of each year, valued on the same dates")),
            );
        }
        reader.accounts[self.account].remarks.push(format!("the {parts} are summed to years"));
        let ages: BTreeSet<Age> = summed.values().flat_map(|values| values.keys().copied()).collect();
        Some(Self {
            values: summed.values().map(|values| ages.iter().map(|age| values.get(age).copied()).collect()).collect(),
            origins: summed.into_keys().collect(),
            ages: ages.into_iter().collect(),
            summed_from: Some(parts),
            timing: self.timing.by_year(),
            ..self
        })
    }

    /// The sum of some rows at each age of their year, which ends at `end`, at which all of them have a value.
    fn sums(&self, rows: &[usize], end: Month) -> BTreeMap<Age, Figure> {
        let mut by_date: BTreeMap<Month, Vec<Figure>> = BTreeMap::new();
        for row in rows {
            for (age, value) in self.ages.iter().zip(&self.values[*row]) {
                by_date.entry(self.timing.valued(self.origins[*row], *age)).or_default().extend(*value);
            }
        }
        let whole = by_date.into_iter().filter(|(_, values)| values.len() == rows.len());
        whole.map(|(valued, values)| ((valued - end + 12) as Age, values.into_iter().sum())).collect()
    }
}
