//! The sheet that says what became of the rows and columns of each table that was read.

use super::grid::{Entry, Look, Sheet};
use super::plan::short;
use crate::input::Account;

pub const NAME: &str = "Tables as read";

pub fn sheet(accounts: &[Account]) -> Sheet {
    let about = "Each table of the inputs, with its rows and columns that were used, and those left out and why.";
    let mut sheet = Sheet::listing(NAME, about, &[("Key", 48.0), ("Source", 36.0), ("Account", 80.0)]);
    for account in accounts {
        for (position, line) in account.lines().into_iter().enumerate() {
            let first = |text: String| if position == 0 { text } else { String::new() };
            let texts = [first(account.input.clone()), first(short(&account.place)), line];
            sheet.rows.push(
                texts.into_iter().enumerate().map(|(column, text)| Entry::text(column, text, Look::Body)).collect(),
            );
        }
    }
    sheet
}
