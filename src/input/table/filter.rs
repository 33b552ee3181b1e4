//! Choosing rows by what their columns hold.

use serde_json::{Value as Json, json};

use super::options::AsWritten;
use super::row::Row;
use crate::diagnostic::{Diagnostic, Place};
use crate::input::node::{Content, Node};
use crate::input::{Key, Many, Read, Reader, record};

/// So many verdicts on one column's values are remembered.
const MOST_REMEMBERED: usize = 1 << 16;

record! {
    pub struct Bounds {
        /// The values to take.
        r#in: Many<AsWritten>,
        /// The values to leave out.
        not: Many<AsWritten>,
        /// The least number or the earliest date to take.
        from: Option<AsWritten>,
        /// The greatest or the latest.
        to: Option<AsWritten>,
    }
}

/// What a column must hold for its row to be taken.
#[derive(Clone, Debug)]
pub struct Condition {
    taken: Vec<Node>,
    refused: Vec<Node>,
    from: Option<Node>,
    to: Option<Node>,
}

impl Read for Condition {
    type Value = Self;

    fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        let condition = match node.content {
            Content::Map(_) => {
                let Bounds { r#in, not, from, to, .. } = Bounds::read(node, reader)?;
                Self { taken: r#in, refused: not, from, to }
            }
            _ => Self { taken: Vec::<AsWritten>::read(node, reader)?, refused: Vec::new(), from: None, to: None },
        };
        if let Some(value) = condition.taken.iter().chain(&condition.refused).find(|value| value.text().is_none()) {
            return reader.fail(value.is_not("a value").hint("write one value, or a list of them"));
        }
        if let Some(bound) = condition.from.iter().chain(&condition.to).find(|bound| bound.amount().is_none()) {
            return reader.fail(bound.is_not("a number or a date").hint("`from` and `to` take nothing else"));
        }
        Some(condition)
    }

    fn schema() -> Json {
        json!({ "title": "a value, a list of values, or `in`, `not`, `from` and `to`" })
    }
}

fn is_same(cell: &Node, value: &Node) -> bool {
    match cell.date().zip(value.date()) {
        Some((own, other)) => own == other,
        None => Key::of(cell.text().unwrap_or_default()).is(value.text().unwrap_or_default()),
    }
}

/// A cell and a bound as numbers that can be compared. Against a year, a date counts by its year.
fn comparable(cell: &Node, bound: &Node) -> Option<[f64; 2]> {
    match (cell.date(), bound.date()) {
        (Some(date), None) => Some([date.year().into(), bound.amount()?]),
        (None, Some(_)) => None,
        _ => Some([cell.amount()?, bound.amount()?]),
    }
}

impl Condition {
    /// Whether every row that it takes has the same value, so that its column says nothing more.
    pub fn takes_one_value(&self) -> bool {
        self.taken.len() == 1
    }
}

/// A condition at work on one column.
pub struct Filter<'a> {
    position: usize,
    heading: &'a str,
    condition: &'a Condition,
    verdicts: foldhash::HashMap<Box<[u8]>, bool>,
    /// The values that it takes, and has not met yet.
    unmet: Vec<&'a Node>,
    /// The first row that it left out for having no value, and how many it did.
    first_blank: Option<Place>,
    blanks: u64,
}

impl<'a> Filter<'a> {
    pub fn new(position: usize, heading: &'a str, condition: &'a Condition) -> Self {
        let unmet = condition.taken.iter().collect();
        Self { position, heading, condition, verdicts: Default::default(), unmet, first_blank: None, blanks: 0 }
    }

    pub fn takes(&mut self, row: &Row) -> Result<bool, Diagnostic> {
        let is_taken = self.verdict(row)?;
        if !is_taken && row.line.field(self.position).is_empty() && !self.condition.taken.is_empty() {
            self.first_blank.get_or_insert_with(|| row.medium.place(row.line, self.position));
            self.blanks += 1;
        }
        Ok(is_taken)
    }

    fn verdict(&mut self, row: &Row) -> Result<bool, Diagnostic> {
        let bytes = row.line.field(self.position);
        if let Some(verdict) = self.verdicts.get(bytes) {
            return Ok(*verdict);
        }
        let cell = row.node(self.position);
        let Condition { taken, refused, from, to } = self.condition;
        self.unmet.retain(|value| !is_same(&cell, value));
        let mut verdict = (taken.is_empty() || taken.iter().any(|value| is_same(&cell, value)))
            && !refused.iter().any(|value| is_same(&cell, value));
        let compare = |bound: &Node| {
            comparable(&cell, bound).ok_or_else(|| {
                let wanted =
                    format!("a value of `{}` to compare with {}", self.heading, bound.text().unwrap_or_default());
                cell.is_not(&wanted).hint("correct the cell, or leave its value out with `not`")
            })
        };
        if let Some(bound) = from.as_ref().filter(|_| verdict) {
            verdict = compare(bound).map(|[own, least]| own >= least)?;
        }
        if let Some(bound) = to.as_ref().filter(|_| verdict) {
            verdict = compare(bound).map(|[own, most]| own <= most)?;
        }
        if self.verdicts.len() < MOST_REMEMBERED {
            self.verdicts.insert(bytes.into(), verdict);
        }
        Ok(verdict)
    }

    /// A warning for each value that it was to take and no row had, and one for rows that it could not judge.
    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let blanks = self.first_blank.iter().map(|place| {
            Diagnostic::warning(format!("rows with no `{}` are left out by `where`: {}", self.heading, self.blanks))
                .at(place)
                .hint("if they belong with the row above, as in a pivot table, fill the column down")
        });
        let unmet = self.unmet.iter().map(|value| {
            Diagnostic::warning(format!("no row has `{}` under `{}`", value.text().unwrap_or_default(), self.heading))
                .at(&value.place)
                .hint("write it as the table does, with any leading zeros")
        });
        blanks.chain(unmet)
    }
}
