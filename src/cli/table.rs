//! The options by which `calc` and `rate` name a table and say how to read it. Each stands for a key of a filing.

use std::path::PathBuf;

use clap::Args;

use crate::input::TableSource;

#[derive(Args)]
pub struct TableFile {
    /// A text file or a workbook
    file: PathBuf,
    /// The sheet, in a workbook that has several
    #[arg(long)]
    sheet: Option<String>,
    /// The cells of that sheet, such as B4:F20
    #[arg(long)]
    range: Option<String>,
    /// Say which of the table's own columns is one that is wanted, such as loss=Paid
    #[arg(long, visible_alias = "column", value_name = "WANTED=OWN", value_delimiter = ',', value_parser = pair)]
    columns: Vec<Pair>,
    /// Take only some rows, such as state=MN, type!=Void or year>=2020. Repeat it for more
    #[arg(long = "where", value_name = "COLUMN=VALUE", value_parser = condition)]
    conditions: Vec<Condition>,
    /// Stop unless a column adds up to this
    #[arg(long, value_name = "COLUMN=TOTAL", value_parser = pair)]
    control_total: Vec<Pair>,
    /// Stop unless the table has so many rows of data
    #[arg(long, value_name = "N")]
    control_rows: Option<String>,
    /// The mark before the decimals
    #[arg(long, value_name = "MARK", value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// The order in a date such as 01/04/2025
    #[arg(long, value_name = "ORDER", value_parser = ["month-first", "day-first"])]
    dates: Option<String>,
    /// Also print what became of each row and column
    #[arg(long)]
    pub account: bool,
}

#[derive(Args)]
pub struct TriangleKeys {
    /// Each cell holds only what was added since the age before
    #[arg(long)]
    incremental: bool,
    /// The cells are cumulative, however they look
    #[arg(long, conflicts_with = "incremental")]
    cumulative: bool,
    /// The date of the latest valuation
    #[arg(long, value_name = "DATE")]
    evaluated: Option<String>,
    /// The unit of the ages
    #[arg(long, value_name = "UNIT", value_parser = ["months", "quarters", "years"])]
    ages: Option<String>,
}

#[derive(Clone)]
struct Pair {
    name: String,
    value: String,
}

#[derive(Clone)]
struct Condition {
    column: String,
    /// The key under `where` that makes the test.
    test: &'static str,
    value: String,
}

fn pair(text: &str) -> Result<Pair, &'static str> {
    let (name, value) = text.split_once('=').ok_or("put `=` between the two")?;
    Ok(Pair { name: name.trim().to_owned(), value: value.trim().to_owned() })
}

fn condition(text: &str) -> Result<Condition, &'static str> {
    let Pair { name, value } = pair(text).map_err(|_| "put =, !=, >= or <= between the column and the value")?;
    let tests = [('!', "not"), ('>', "from"), ('<', "to")];
    let signed = tests.into_iter().find_map(|(sign, test)| Some((name.strip_suffix(sign)?, test)));
    let (column, test) = signed.unwrap_or((&name, "in"));
    Ok(Condition { column: column.trim().to_owned(), test, value })
}

fn with_keys<const N: usize>(source: TableSource, keys: [(&str, Option<&str>); N]) -> TableSource {
    keys.into_iter()
        .fold(source, |source, (key, value)| value.into_iter().fold(source, |it, value| it.with(&[key], value)))
}

impl TableFile {
    /// Its file.
    pub fn path(&self) -> &std::path::Path {
        &self.file
    }

    pub fn source(&self) -> TableSource {
        let keys = [
            ("sheet", &self.sheet),
            ("range", &self.range),
            ("control_rows", &self.control_rows),
            ("decimal", &self.decimal),
            ("dates", &self.dates),
        ];
        let mut source = with_keys(TableSource::new(&self.file), keys.map(|(key, value)| (key, value.as_deref())));
        for (key, pairs) in [("columns", &self.columns), ("control_totals", &self.control_total)] {
            source = pairs.iter().fold(source, |source, Pair { name, value }| source.with(&[key, name], value));
        }
        self.conditions.iter().fold(source, |source, it| source.with(&["where", &it.column, it.test], &it.value))
    }
}

impl TriangleKeys {
    pub fn add_to(&self, source: TableSource) -> TableSource {
        let incremental = self.incremental.then_some("true").or(self.cumulative.then_some("false"));
        with_keys(
            source,
            [("incremental", incremental), ("evaluated", self.evaluated.as_deref()), ("ages", self.ages.as_deref())],
        )
    }
}
