//! Loss adjustment expense by calendar year, and its exhibit.

use crate::actuarial::average::latest;
use crate::actuarial::expense::{lae_factor, ulae_ratio};
use crate::diagnostic::Diagnostic;
use crate::document::{Cell, RowKind, Table};
use crate::draft::dates::Dated;
use crate::figure::{Figure, Format, Series, Shown};
use crate::input::{Amount, Reader, YearEnd, record};

record! {
    pub struct ExpenseYear {
        /// The calendar year.
        year: YearEnd,
        /// Direct losses incurred.
        losses: Amount,
        /// Allocated expense incurred, where it is reported with the losses.
        alae: Option<Amount>,
        /// Unallocated expense incurred, beside `alae`.
        ulae: Option<Amount>,
        /// All adjustment expense incurred, in place of `alae` and `ulae`.
        lae: Option<Amount>,
    }
}

/// What the experience is used to load.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Load {
    /// Unallocated expense, as a ratio to losses with their allocated expense.
    Unallocated,
    /// All expense, as a factor on losses alone.
    All,
}

pub struct ExpenseHistory {
    pub load: Load,
    /// Oldest first.
    pub years: Vec<ExpenseRatio>,
    /// The mean ratio over each window, and last over all the years.
    pub averages: Vec<ExpenseAverage>,
}

pub struct ExpenseRatio {
    pub experience: ExpenseYear,
    pub ratio: Figure,
}

pub struct ExpenseAverage {
    pub years: usize,
    pub ratio: Figure,
}

/// The latest of some years of expense.
pub fn end_of(title: &str, years: &[ExpenseYear]) -> Option<Dated> {
    let latest = years.iter().max_by_key(|row| row.year)?;
    Some(Dated::new(format!("the latest year of expense for \"{title}\""), latest.year, &latest.place))
}

impl ExpenseHistory {
    /// `windows` are the numbers of latest years to average, beside all of them.
    pub fn new(rows: &[ExpenseYear], windows: &[usize], reader: &mut Reader) -> Option<Self> {
        let load = if rows.iter().any(|row| row.lae.is_some()) { Load::All } else { Load::Unallocated };
        let mut years: Vec<ExpenseRatio> = Vec::new();
        for row in rows {
            let ratio = match (load, row.alae, row.ulae, row.lae) {
                (Load::Unallocated, Some(alae), Some(ulae), None) => ulae_ratio(row.losses, alae, ulae),
                (Load::All, None, None, Some(lae)) => lae_factor(row.losses, lae),
                _ => {
                    return reader.fail(
                        Diagnostic::error("this year's expenses are incomplete")
                            .at(&row.place)
                            .hint("give every year either `alae` and `ulae`, or `lae`"),
                    );
                }
            };
            years.push(ExpenseRatio { experience: row.clone(), ratio });
        }
        crate::draft::validate::distinct(rows.iter().map(|row| (row.year.year(), &row.place)), reader)?;
        years.sort_by_key(|year| year.experience.year);
        let windows = windows.iter().copied().filter(|window| *window < years.len()).chain([years.len()]);
        let average = |count: usize| ExpenseAverage {
            years: count,
            ratio: Series::of(latest(&years, count), |year| year.ratio).average(),
        };
        Some(Self { load, averages: windows.map(average).collect(), years })
    }

    /// The exhibit, with ratios in `format`.
    pub fn table(&self, id: String, format: Format, selected: Option<Shown>) -> Table {
        let table = Table::of(id, &self.years, |year| year.experience.year.year())
            .column("item", "Calendar year", |year| year.experience.year.year().to_string())
            .figures("losses", "Direct losses", Format::WHOLE, |year| year.experience.losses);
        let table = match self.load {
            Load::Unallocated => table
                .figures("alae", "ALAE", Format::WHOLE, |year| year.experience.alae)
                .figures("ulae", "ULAE", Format::WHOLE, |year| year.experience.ulae)
                .figures("ratio", "Ratio", format, |year| year.ratio)
                .derived(),
            Load::All => table
                .figures("lae", "All LAE", Format::WHOLE, |year| year.experience.lae)
                .figures("ratio", "Factor", format, |year| year.ratio)
                .derived(),
        };
        let average = |table: Table, ExpenseAverage { years, ratio }: &ExpenseAverage| {
            table.row(
                RowKind::Total,
                &format!("average-{years}"),
                format!("{years}-year average"),
                [("ratio", Cell::from(ratio.shown(format)))],
            )
        };
        let table = self.averages.iter().fold(table.build(), average).transposed();
        selected
            .into_iter()
            .fold(table, |table, selected| table.line("selected", "Selected", selected).ending_in_total())
    }
}
