//! Triangles, wide or long, aligned by origin and age and never by position.

use std::collections::{BTreeMap, BTreeSet};

use jiff::civil::Date;
use serde_json::{Value as Json, json};

use super::body::{Body, normal};
use super::grid::{Grid, check_size};
use super::node::{Node, repeated};
use super::values::{Signed, year_end};
use super::{Read, Reader, every};
use crate::diagnostic::{Diagnostic, Place};
use crate::figure::{Figure, Format, calendar};

const LONG_HEADINGS: [&str; 3] = ["origin", "age", "value"];

/// Cumulative values by origin and age.
#[derive(Clone, Debug)]
pub struct Triangle {
    /// Oldest first.
    pub origins: Vec<Origin>,
    /// Youngest first.
    pub ages: Vec<Age>,
    /// For each origin, its value at each age.
    pub values: Vec<Vec<Option<Figure>>>,
    pub place: Place,
}

/// How far an origin has developed, as a rule in months.
pub type Age = u32;

/// The period in which losses arose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// A year, or a period that is merely counted.
    Numbered(u32),
    Ending(Date),
}

impl Origin {
    pub fn key(self) -> String {
        match self {
            Self::Numbered(number) => number.to_string(),
            Self::Ending(date) => date.to_string(),
        }
    }

    pub fn label(self) -> String {
        match self {
            Self::Numbered(number) => number.to_string(),
            Self::Ending(date) => Format::Date.text(calendar::serial(date)),
        }
    }

    /// Whether this is the origin that another input names, by its date or by its year alone.
    pub fn is(self, named: Self) -> bool {
        matches!((self, named), (Self::Ending(date), Self::Numbered(year)) if i64::from(date.year()) == i64::from(year))
            || self == named
    }

    /// Its place in time: in months for a date, and in its own units for a number.
    fn position(self) -> i64 {
        match self {
            Self::Numbered(number) => number.into(),
            Self::Ending(date) => i64::from(date.year()) * 12 + i64::from(date.month()),
        }
    }
}

/// The one whole number in a label such as `15 Months` or `AY 2015`.
fn only_number(node: &Node) -> Option<u32> {
    let text: &str = node.text()?;
    let text: &str = text.strip_suffix(".0").unwrap_or(text);
    let mut numbers = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    numbers.next().filter(|_| numbers.next().is_none() && !text.starts_with('-'))?.parse().ok()
}

impl Read for Origin {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        match only_number(node).filter(|number| *number < 10_000) {
            Some(number) => Some(Self::Numbered(number)),
            None => reader.accept(year_end(node, reader, "a year or a date")).map(Self::Ending),
        }
    }

    fn schema() -> Json {
        json!({ "title": "a year or a date", "type": ["string", "number"] })
    }
}

fn age(node: &Node, reader: &mut Reader) -> Option<Age> {
    only_number(node)
        .or_else(|| reader.fail(node.is_not("an age").hint("write it as a whole number, such as 15 or `15 months`")))
}

/// One value, and where its origin and age were written.
struct Entry<'a> {
    origin: Origin,
    age: Age,
    cell: &'a Node,
}

fn wide<'a>(body: &'a Body, reader: &mut Reader) -> Option<Vec<Entry<'a>>> {
    let is_age = |heading: &Node| heading.text().is_none_or(|text| text.contains(|c: char| c.is_ascii_digit()));
    let mut ages: Vec<(usize, Option<Age>)> = Vec::new();
    for (column, heading) in body.header.iter().enumerate().skip(1) {
        match is_age(heading) {
            true => ages.push((column, age(heading, reader))),
            false => reader.report(
                Diagnostic::warning(format!("the column `{}` is not used", heading.text()?)).at(&heading.place),
            ),
        }
    }
    let origins: Vec<Origin> = every(body.rows.iter().map(|row| Origin::read(&row[0], reader)))?;
    let rows = body.rows.iter().zip(origins);
    rows.flat_map(|(row, origin)| {
        ages.iter().map(move |(column, age)| Some(Entry { origin, age: (*age)?, cell: &row[*column] }))
    })
    .collect()
}

fn long<'a>(body: &'a Body, [origin, at, value]: [usize; 3], reader: &mut Reader) -> Option<Vec<Entry<'a>>> {
    every(body.rows.iter().map(|row| {
        let (origin, age): (Option<Origin>, Option<Age>) = (Origin::read(&row[origin], reader), age(&row[at], reader));
        Some(Entry { origin: origin?, age: age?, cell: &row[value] })
    }))
}

fn long_columns(header: &[Node]) -> Option<[usize; 3]> {
    let column = |name: &str| header.iter().position(|heading| heading.text().is_some_and(|text| normal(text) == name));
    Some([column(LONG_HEADINGS[0])?, column(LONG_HEADINGS[1])?, column(LONG_HEADINGS[2])?])
}

impl Read for Triangle {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        let grid: Grid = Grid::read(node, reader)?;
        let place: Place = grid.place.clone();
        let shapeless = || {
            let hint: &str =
                "give it a row for each origin and a column for each age, or the columns `origin`, `age` and `value`";
            Diagnostic::error("this table is not a triangle").at(&place).hint(hint)
        };
        let named: Option<usize> = grid.row_with(&LONG_HEADINGS).filter(|row| long_columns(&grid.rows[*row]).is_some());
        let header: usize = reader.accept(named.or_else(|| grid.spanning_row()).ok_or_else(shapeless))?;
        let body: Body = grid.body(header, reader)?;
        let entries: Vec<Entry> = match long_columns(&body.header) {
            Some(columns) => long(&body, columns, reader)?,
            None if body.header.len() < 2
                || body.header[0].amount().is_some()
                || !body.header.iter().any(|heading| only_number(heading).is_some()) =>
            {
                return reader.fail(shapeless());
            }
            None => wide(&body, reader)?,
        };
        let triangle: Self = Self::assemble(&entries, place, reader)?;
        triangle.check(reader)?;
        Some(triangle)
    }

    fn schema() -> Json {
        json!({ "title": "a triangle", "type": ["string", "array", "object"] })
    }
}

impl Triangle {
    fn assemble(entries: &[Entry], place: Place, reader: &mut Reader) -> Option<Self> {
        let mut cells: BTreeMap<(Origin, Age), &Node> = BTreeMap::new();
        for entry in entries {
            if let Some(first) = cells.insert((entry.origin, entry.age), entry.cell) {
                return reader.fail(repeated(
                    &format!("{} at age {}", entry.origin.label(), entry.age),
                    &first.place,
                    &entry.cell.place,
                ));
            }
        }
        let origins: BTreeSet<Origin> = entries.iter().map(|entry| entry.origin).collect();
        let ages: BTreeSet<Age> =
            entries.iter().filter(|entry| !entry.cell.is_empty()).map(|entry| entry.age).collect();
        reader.accept(check_size(origins.len() * ages.len(), &place))?;
        let values: Vec<Vec<Option<Figure>>> = every(origins.iter().map(|origin| {
            reader.within(&origin.key(), |reader| {
                every(ages.iter().map(|age| {
                    reader.child::<Option<Signed>>(&age.to_string(), cells.get(&(*origin, *age)).copied(), &place)
                }))
            })
        }))?;
        Some(Self { origins: origins.into_iter().collect(), ages: ages.into_iter().collect(), values, place })
    }

    fn check(&self, reader: &mut Reader) -> Option<()> {
        let at = |diagnostic: Diagnostic| diagnostic.at(&self.place);
        if self.ages.is_empty() {
            return reader.fail(at(Diagnostic::error("the triangle has no values")).hint("fill in its cells"));
        }
        if self.origins.windows(2).any(|pair| std::mem::discriminant(&pair[0]) != std::mem::discriminant(&pair[1])) {
            return reader.fail(
                at(Diagnostic::error("the triangle has both years and dates as origins"))
                    .hint("write them all one way"),
            );
        }
        let gap = |pair: &[Origin]| pair[1].position() - pair[0].position();
        let usual: i64 = self
            .origins
            .windows(2)
            .map(gap)
            .min()
            .unwrap_or(0)
            .min(if matches!(self.origins[0], Origin::Numbered(_)) { 1 } else { 12 });
        for pair in self.origins.windows(2).filter(|pair| gap(pair) > usual) {
            reader.report(at(Diagnostic::warning(format!(
                "the triangle has a gap between the origins {} and {}",
                pair[0].label(),
                pair[1].label()
            ))));
        }
        let reached: Vec<Option<usize>> =
            self.values.iter().map(|values| values.iter().rposition(Option::is_some)).collect();
        for (origin, [own, next]) in self.origins.iter().zip(reached.array_windows()) {
            if own <= next && *own < Some(self.ages.len() - 1) && next.is_some() {
                let message: String = format!("{} is no more developed than the origin after it", origin.label());
                reader.report(at(Diagnostic::warning(message)).hint("check that its latest value is there"));
            }
        }
        for (origin, values) in self.origins.iter().zip(&self.values) {
            let known: usize = values.iter().rposition(Option::is_some).unwrap_or(0);
            if let Some(age) = (1..known).find(|age| values[*age].is_none() && values[age - 1].is_some()) {
                let message: String = format!("the triangle has a gap at age {} of {}", self.ages[age], origin.label());
                reader.report(at(Diagnostic::warning(message)).hint("no link ratio uses that cell"));
            }
        }
        Some(())
    }
}
