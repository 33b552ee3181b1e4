//! `ratefile calc`

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand, ValueEnum};

use super::{Outcome, print, tell};
use crate::actuarial::average::FEWEST_TO_TRIM;
use crate::actuarial::development::{Average, Weighting};
use crate::diagnostic::Result;
use crate::filing::calc::{self, Worked};
use crate::input::{TableSource, plain_number};
use crate::render::markdown;

/// Print one method's exhibit for one table, before any filing exists
#[derive(Subcommand)]
pub enum Calc {
    /// Link ratios, their averages and factors to ultimate, from a triangle
    #[command(
        after_help = "The triangle has a row for each origin and a column for each age, or the columns origin, age and value.

Example:
  ratefile calc development losses.csv --latest 5 --drop-high-low"
    )]
    Development {
        #[command(flatten)]
        table: TableFile,
        /// Whether the ratios count equally, or by their losses
        #[arg(long, default_value = "simple")]
        average: AverageKind,
        /// Take only the latest N ratios
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
        latest: Option<u16>,
        /// Then drop one highest and one lowest, where there are at least three
        #[arg(long)]
        drop_high_low: bool,
    },
    /// Exponential trend, from a column of dates and one or more of values
    #[command(after_help = "Example:\n  ratefile calc trend claim-costs.csv --points 12,8")]
    Trend {
        #[command(flatten)]
        table: TableFile,
        /// How many of the latest points each fit takes [default: all]
        #[arg(long, visible_alias = "latest", value_name = "N", value_delimiter = ',')]
        points: Vec<usize>,
    },
    /// Limited average severities and their factors, from a mixed exponential fitted to claims
    #[command(after_help = "The file has the column loss, and may have limit, attachment and count.
The factors are for indemnity alone, with no expense or risk load.

Example:
  ratefile calc severity claims.csv --limits 100K,500K,1M")]
    Severity {
        #[command(flatten)]
        table: TableFile,
        /// The limits, of which the lowest is the basic one
        #[arg(long, value_name = "L", value_delimiter = ',', value_parser = limit, default_value = "100K,250K,500K,1M,2M,5M,10M")]
        limits: Vec<f64>,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum AverageKind {
    Simple,
    Volume,
}

#[derive(Args)]
pub struct TableFile {
    /// A CSV, TSV or XLSX file
    file: PathBuf,
    /// The sheet, in a workbook that has several
    #[arg(long)]
    sheet: Option<String>,
    /// The cells of that sheet, such as B4:F20
    #[arg(long)]
    range: Option<String>,
}

fn limit(text: &str) -> Result<f64, &'static str> {
    plain_number(text)
        .filter(|limit| (1.0..=1e12).contains(limit))
        .ok_or("write each like 500000 or 500K, with commas only between them")
}

impl TableFile {
    fn source(&self) -> TableSource<'_> {
        TableSource { file: Path::new(&self.file), sheet: self.sheet.as_deref(), range: self.range.as_deref() }
    }
}

impl Calc {
    pub fn run(&self) -> Result<Outcome> {
        let Worked { tables, notes, warnings } = match self {
            Self::Development { table, average, latest, drop_high_low } => {
                let weighting: Weighting =
                    if *average == AverageKind::Simple { Weighting::Simple } else { Weighting::Volume };
                calc::development(
                    table.source(),
                    Average {
                        weighting,
                        latest: latest.map(usize::from),
                        drop_high_low_from: drop_high_low.then_some(FEWEST_TO_TRIM),
                    },
                )
            }
            Self::Trend { table, points } => calc::trend(table.source(), points),
            Self::Severity { table, limits } => calc::severity(table.source(), limits),
        }?;
        warnings.iter().for_each(|warning| tell(format_args!("{warning}\n")));
        print(tables.iter().map(markdown::plain_table).chain(notes).collect::<Vec<String>>().join("\n\n"))
            .map(|()| Outcome::Success)
    }
}
