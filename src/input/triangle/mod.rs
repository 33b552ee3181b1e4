//! Triangles, aligned by origin and age and never by position.
//!
//! [`layout`] finds the cells, [`timing`] finds when each was valued, and [`shape`] doubts the result.

mod layout;
mod origin;
mod shape;
mod timing;
mod years;

use std::collections::BTreeSet;

use jiff::civil::Date;
use serde_json::{Value as Json, json};

pub use origin::Origin;

use super::node::Node;
use super::table::{Holding, Source, check_size};
use super::values::Signed;
use super::{Fields, Flag, Read, Reader, YearEnd, choice, every, record};
use crate::diagnostic::{Diagnostic, Place};
use crate::figure::Figure;
use layout::Laid;
use timing::{Grid, Limit, Timing};

/// How far an origin has developed, in the triangle's own unit, which as a rule is the month.
pub type Age = u32;

choice! {
    pub enum AgeUnit {
        Months = "months",
        Quarters = "quarters",
        Years = "years",
    }
}

record! {
    /// What a filing can say of a triangle, beyond what it can of any table.
    pub struct TriangleOptions {
        /// Whether each cell holds only what was added since the age before.
        incremental: Option<Flag>,
        /// The date of its latest valuation.
        evaluated: Option<YearEnd>,
        /// The unit of its ages.
        ages: Option<AgeUnit>,
    }
}

/// Cumulative values by origin and age.
#[derive(Clone, Debug)]
pub struct Triangle {
    /// Oldest first.
    pub origins: Vec<Origin>,
    /// Youngest first.
    pub ages: Vec<Age>,
    /// For each origin, its value at each age.
    pub values: Vec<Vec<Option<Figure>>>,
    /// Whether the values were given as increments, and have been added up.
    pub was_incremental: bool,
    /// What the origins were, such as "quarters", if they have been summed to years.
    pub summed_from: Option<&'static str>,
    timing: Timing,
    /// The position of its account among the reader's.
    account: usize,
    pub place: Place,
}

/// A triangle with its origins as they were given, which may be quarters or months.
pub struct AnyTriangle;

impl Read for AnyTriangle {
    type Value = Triangle;

    fn read(node: &Node, reader: &mut Reader) -> Option<Triangle> {
        let source = Source::open(node, Holding::Whole, TriangleOptions::FIELDS, reader)?;
        let (options, place) = (TriangleOptions::read_fields(node, reader)?, source.place());
        let Laid { entries, mut account } = layout::read(&source, reader)?;
        let (mut grid, timing) = timing::align(entries, options.ages, place, reader)?;
        let limit = match options.evaluated {
            Some(date) => Some(Limit { date, name: "valuation date" }),
            None => reader.filing_date.map(|date| Limit { date, name: "date of the filing" }),
        };
        let is_incremental = options.incremental == Some(true);
        timing::leave_out_future(&mut grid, timing, limit, is_incremental, &mut account, reader)?;
        shape::doubt_dashes(&grid, reader);
        let mut triangle = Triangle::assemble(&grid, timing, place, reader)?;
        match options.incremental {
            Some(true) => triangle.accumulate(reader)?,
            Some(false) => {}
            None => shape::refuse_increments(&triangle, reader)?,
        }
        shape::doubt_gaps(&triangle, options.evaluated, reader);
        account.remarks.extend(is_incremental.then(|| "the increments are added up".to_owned()));
        account.remarks.extend(triangle.valued().map(|date| format!("the latest valuation is {date}")));
        triangle.account = reader.accounts.len();
        reader.accounts.push(account);
        Some(triangle)
    }

    fn schema() -> Json {
        json!({ "title": "a triangle", "type": ["string", "array", "object"] })
    }
}

/// A filing's experience is by year, so its triangles are too.
impl Read for Triangle {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        AnyTriangle::read(node, reader)?.by_year(reader)
    }

    fn schema() -> Json {
        AnyTriangle::schema()
    }
}

impl Triangle {
    fn assemble(grid: &Grid, timing: Timing, place: &Place, reader: &mut Reader) -> Option<Self> {
        let ages: BTreeSet<Age> = grid.values().flat_map(|row| row.keys().copied()).collect();
        if ages.is_empty() {
            return reader.fail(Diagnostic::error("the triangle has no values").at(place).hint("fill in its cells"));
        }
        reader.accept(check_size(grid.len() * ages.len(), place))?;
        let values = every(grid.iter().map(|(origin, row)| {
            reader.within(&origin.key(), |reader| {
                every(ages.iter().map(|age| reader.child::<Option<Signed>>(&age.to_string(), row.get(age), place)))
            })
        }))?;
        Some(Self {
            origins: grid.keys().copied().collect(),
            ages: ages.into_iter().collect(),
            values,
            was_incremental: false,
            summed_from: None,
            timing,
            account: 0,
            place: place.clone(),
        })
    }

    /// Adds each origin's increments up.
    fn accumulate(&mut self, reader: &mut Reader) -> Option<()> {
        self.was_incremental = true;
        for (origin, values) in self.origins.iter().zip(&mut self.values) {
            let reached = values.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
            if let Some(gap) = values[..reached].iter().position(Option::is_none) {
                let message = format!(
                    "{} has no increment at age {}, so its later ones cannot be added up",
                    origin.label(),
                    self.ages[gap]
                );
                return reader.fail(Diagnostic::error(message).at(&self.place).hint("write 0 where nothing was added"));
            }
            for age in 1..reached {
                let name = format!("{} to age {}", origin.label(), self.ages[age]);
                values[age] = Some((values[age - 1]? + values[age]?).called(name));
            }
        }
        Some(())
    }

    /// An age in months from the start of its origin.
    pub fn months(&self, age: Age) -> Age {
        self.timing.months(age) as Age
    }

    /// An origin's number, in a count that leaves none out.
    pub fn period(&self, origin: Origin) -> i32 {
        self.timing.end(origin).div_euclid(self.timing.origin_months)
    }

    /// The date of the latest diagonal, where the origins have a place in the calendar.
    pub fn valued(&self) -> Option<Date> {
        let latest = |(origin, values): (&Origin, &Vec<Option<Figure>>)| {
            Some(self.timing.valued(*origin, self.ages[values.iter().rposition(Option::is_some)?]))
        };
        let dated = self.origins.iter().zip(&self.values).filter(|(origin, _)| origin.is_dated());
        origin::day_ending(dated.filter_map(latest).max()?)
    }

    /// The last day of the origin in a row.
    pub fn ending(&self, row: usize) -> Option<Date> {
        match self.origins[row] {
            Origin::Ending(date) if !self.timing.names_starts => Some(date),
            origin => origin::day_ending(self.timing.end(origin)),
        }
    }

    /// The row of the year that ends on a date.
    pub fn row_of(&self, year_ending: Date) -> Option<usize> {
        let named = self.origins.iter().position(|origin| Origin::Ending(year_ending).is(*origin));
        named.or_else(|| (0..self.origins.len()).find(|row| self.ending(*row) == Some(year_ending)))
    }
}
