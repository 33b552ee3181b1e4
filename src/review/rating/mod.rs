//! The reports of `rate`.

mod book;
mod worksheet;

pub use book::BookReport;
pub use worksheet::WorksheetReport;

use serde_json::Value as Json;

use crate::document::{Column, Table};
use crate::manual::rating::settled;

/// A table with these headings, and no rows yet. Each column's key is its position.
fn headed(title: &str, headings: &[&str]) -> Table {
    let column = |(key, heading): (usize, &&str)| Column {
        key: key.to_string(),
        heading: (*heading).into(),
        ..Column::default()
    };
    Table { columns: headings.iter().enumerate().map(column).collect(), label_columns: 1, ..Table::default() }
        .titled(title)
}

/// An amount, which is written as a whole number where it is one.
fn json_amount(amount: f64) -> Json {
    let amount = settled(amount);
    if amount.fract() == 0.0 && amount.abs() < 1e15 { (amount as i64).into() } else { amount.into() }
}
