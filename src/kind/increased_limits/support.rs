//! The calculations behind the selections: trend fits, unallocated expense and the worked example.

use super::inputs::{Illustration, IncreasedLimits, Ulae};
use crate::actuarial::survival::{self, Layer, Occurrence};
use crate::diagnostic::Diagnostic;
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format, about};
use crate::input::{Reader, every};
use crate::study::expense::{ExpenseHistory, ExpenseYear, Load};
use crate::study::fits::{Fits, against_fits};

pub struct Support {
    pub trends: Fits,
    /// The average date of an accident under the revised factors.
    pub trended_to: Figure,
    /// A loss of the basic limit, after a year's trend.
    pub basic_limit_a_year_on: Figure,
    /// Each coverage and then, where there are several, all together.
    pub expenses: Vec<Expenses>,
    pub ulae_average: Figure,
    pub layers: Vec<Layer>,
}

pub struct Expenses {
    pub key: String,
    pub name: String,
    pub history: ExpenseHistory,
}

impl Support {
    pub fn new(inputs: &IncreasedLimits, work: &mut Work, reader: &mut Reader) -> Option<Self> {
        let IncreasedLimits { trend, ulae, .. } = inputs;
        let (trends, expenses) = (Fits::new(&trend.claim_costs, &trend.points, reader), expenses(ulae, reader));
        let (trends, expenses): (Fits, Vec<Expenses>) = (trends?, expenses?);
        every(
            trend
                .claims
                .iter()
                .flatten()
                .map(|count| count.name().find("series", &trends.0, |series| &series.name.key, reader)),
        )?;
        let ulae_average = expenses.last()?.history.averages.last()?.ratio;
        let [average, selected] = [ulae_average, ulae.selected].map(|ratio| ratio.shown(Format::Percent(2)));
        work.evidence.push(Evidence::selection(
            "the ULAE ratio",
            &ulae.selected.place(),
            average,
            selected,
            ulae.reason.as_ref(),
        ));
        work.evidence.push(against_fits("the severity trend", trend.selected, &trends.0, trend.reason.as_ref()));
        let layers = inputs.illustration.as_ref().map(layers).unwrap_or_default();
        Some(Self {
            trends,
            trended_to: trend.assumed_effective_date.months_later(12.0),
            basic_limit_a_year_on: inputs.basic_limit * (1.0 + trend.selected),
            expenses,
            ulae_average,
            layers,
        })
    }
}

fn expenses(ulae: &Ulae, reader: &mut Reader) -> Option<Vec<Expenses>> {
    let mut all = every(ulae.experience.iter().map(|coverage| {
        Some(Expenses {
            key: coverage.key.to_string(),
            name: coverage.typed.clone(),
            history: ExpenseHistory::new(coverage, &[], reader)?,
        })
    }))?;
    let years = |coverage: &Expenses| {
        coverage.history.years.iter().map(|year| year.experience.year).collect::<Vec<jiff::civil::Date>>()
    };
    let first = all.first()?;
    if let Some((other, input)) = all
        .iter()
        .zip(&ulae.experience)
        .find(|(other, _)| years(other) != years(first) || other.history.load == Load::All)
    {
        let error = Diagnostic::error(format!("the expenses of \"{}\" cannot be combined with the others", other.name));
        return reader
            .fail(error.at(&input.place).hint("give every coverage the same years, each with `alae` and `ulae`"));
    }
    if all.len() > 1 {
        let combined = |position: usize| {
            let rows = || all.iter().map(|coverage| &coverage.history.years[position].experience);
            let (alae, ulae): (Option<Figure>, Option<Figure>) =
                (Some(rows().filter_map(|row| row.alae).sum()), Some(rows().filter_map(|row| row.ulae).sum()));
            ExpenseYear {
                losses: rows().map(|row| row.losses).sum(),
                alae,
                ulae,
                ..first.history.years[position].experience.clone()
            }
        };
        let rows: Vec<ExpenseYear> = (0..first.history.years.len()).map(combined).collect();
        all.push(Expenses {
            key: "all-coverages".to_owned(),
            name: "All Coverages Combined".to_owned(),
            history: ExpenseHistory::new(&rows, &[], reader)?,
        });
    }
    Some(all)
}

fn layers(illustration: &Illustration) -> Vec<Layer> {
    let occurrences: Vec<Occurrence> = illustration
        .occurrences
        .iter()
        .map(|row| Occurrence { size: row.size, attachment: row.attachment, limit: row.limit })
        .collect();
    let mut bounds = illustration.layers.clone();
    bounds.sort_by(|low, high| low.value().total_cmp(&high.value()));
    bounds.dedup_by_key(|bound| bound.value());
    about("Illustration", || survival::product_limit(&occurrences, &bounds))
}
