//! `ratefile calc`

use clap::{Subcommand, ValueEnum};

use super::table::{TableFile, TriangleKeys};
use super::{Outcome, inputs, print, tell_of_reading};
use crate::actuarial::average::FEWEST_TO_TRIM;
use crate::actuarial::development::{Average, Weighting, Window};
use crate::diagnostic::Result;
use crate::input::plain_number;
use crate::kind::calc::{self, Worked};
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
        #[command(flatten)]
        triangle: TriangleKeys,
        /// Whether the ratios count equally, or by their losses
        #[arg(long, default_value = "simple")]
        average: AverageKind,
        /// Take only the latest N ratios
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
        latest: Option<u16>,
        /// With periods, a ratio that cannot be used counts among the latest, and no earlier one takes its place
        #[arg(long, default_value = "ratios", value_name = "WHAT")]
        latest_counts: LatestCounts,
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum LatestCounts {
    Ratios,
    Periods,
}

fn limit(text: &str) -> Result<f64, &'static str> {
    plain_number(text)
        .filter(|limit| (1.0..=1e12).contains(limit))
        .ok_or("write each like 500000 or 500K, with commas only between them")
}

impl Calc {
    pub fn run(&self) -> Result<Outcome> {
        let (table, worked) = match self {
            Self::Development { table, triangle, average, latest, latest_counts, drop_high_low } => {
                let average = Average {
                    weighting: if *average == AverageKind::Simple { Weighting::Simple } else { Weighting::Volume },
                    latest: latest.map(usize::from),
                    window: if *latest_counts == LatestCounts::Periods { Window::Periods } else { Window::Ratios },
                    drop_high_low_from: drop_high_low.then_some(FEWEST_TO_TRIM),
                };
                (table, calc::development(&triangle.add_to(table.source()), average))
            }
            Self::Trend { table, points } => (table, calc::trend(&table.source(), points)),
            Self::Severity { table, limits } => {
                (table, calc::severity(&table.source().with(&["keep_others"], "true"), limits))
            }
        };
        let Worked { tables, notes, warnings, accounts } = worked?;
        tell_of_reading(&warnings, &accounts);
        let accounts = table.account.then(|| inputs::describe(&accounts));
        let parts: Vec<String> = tables.iter().map(markdown::plain_table).chain(notes).chain(accounts).collect();
        print(parts.join("\n\n")).map(|()| Outcome::Success)
    }
}
