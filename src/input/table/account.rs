//! What became of each row and column of a table.

use serde::Serialize;

use crate::diagnostic::Place;

/// The account of one table. Its rows used and left out are all the rows that it has.
#[derive(Clone, Debug, Serialize)]
pub struct Account {
    /// The key of the input.
    pub input: String,
    #[serde(serialize_with = "as_text")]
    pub place: Place,
    pub rows_used: u64,
    pub rows_left_out: Vec<LeftOut>,
    pub columns: Vec<ColumnAccount>,
    /// What else was done or found, such as a control total that ties.
    pub remarks: Vec<String>,
    /// Whether it is a file of records, whose other columns get no warning each.
    #[serde(skip)]
    pub is_streamed: bool,
}

/// The rows that were left out for one reason.
#[derive(Clone, Debug, Serialize)]
pub struct LeftOut {
    #[serde(serialize_with = "as_text")]
    pub reason: Reason,
    pub rows: u64,
    /// The line or the row of the first.
    pub first: u64,
}

/// Why a row is not data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Title,
    Header,
    Empty,
    Total,
    Note,
    Filtered,
    /// It has a fault, which has been reported.
    Faulty,
    /// What the table's own reader says of it.
    Other(&'static str),
}

#[derive(Clone, Debug, Serialize)]
pub struct ColumnAccount {
    pub heading: String,
    pub used: bool,
    /// What it is read as, or why it is not read.
    pub remark: String,
}

fn as_text<S: serde::Serializer>(value: &impl std::fmt::Display, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

impl std::fmt::Display for Reason {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Title => "above the header",
            Self::Header => "headings",
            Self::Empty => "empty",
            Self::Total => "a total or an average",
            Self::Note => "a note",
            Self::Filtered => "not chosen by `where`",
            Self::Faulty => "cannot be used",
            Self::Other(reason) => reason,
        })
    }
}

impl Account {
    /// Counts rows as left out, from the line `first` on.
    pub(in crate::input) fn leave_out(&mut self, reason: Reason, rows: u64, first: u64) {
        match self.rows_left_out.iter_mut().find(|known| known.reason == reason) {
            Some(known) => known.rows += rows,
            None if rows > 0 => self.rows_left_out.push(LeftOut { reason, rows, first }),
            None => {}
        }
    }

    /// Says that rows which were read have no part in the filing after all.
    pub(in crate::input) fn take_back(&mut self, reason: Reason, rows: u64, first: u64) {
        self.rows_used -= rows;
        self.leave_out(reason, rows, first);
    }

    /// Says that a column which was read has no part in the filing after all.
    pub fn leave_column(&mut self, heading: &str, why: &str) {
        let is_it = |column: &&mut ColumnAccount| column.heading == heading || column.remark == read_as(heading);
        if let Some(column) = self.columns.iter_mut().find(is_it) {
            column.used = false;
            column.remark = why.to_owned();
        }
    }

    /// The headings of the columns that are not used.
    pub fn unused_columns(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().filter(|column| !column.used).map(|column| column.heading.as_str())
    }

    /// The account as a line for each part of it.
    pub fn lines(&self) -> Vec<String> {
        let rows = |count: u64| if count == 1 { "1 row".to_owned() } else { format!("{count} rows") };
        let mut lines = vec![format!("{} used", rows(self.rows_used))];
        for LeftOut { reason, rows: count, first } in &self.rows_left_out {
            let from = if *count == 1 { "at" } else { "from" };
            lines.push(format!("{} left out, {from} row {first}: {reason}", rows(*count)));
        }
        let named = |column: &ColumnAccount| match column.remark.as_str() {
            "" => column.heading.clone(),
            remark => format!("{} ({remark})", column.heading),
        };
        for (label, used) in [("used", true), ("not used", false)] {
            let columns: Vec<_> = self.columns.iter().filter(|column| column.used == used).map(named).collect();
            if !columns.is_empty() {
                let noun = if columns.len() == 1 { "column" } else { "columns" };
                lines.push(format!("{} {noun} {label}: {}", columns.len(), columns.join(", ")));
            }
        }
        lines.extend(self.remarks.iter().cloned());
        lines
    }
}

/// The remark on a column that is read under another name.
pub(super) fn read_as(name: &str) -> String {
    format!("as {name}")
}
