//! The calculations behind the selections: trend fits, unallocated expense and the worked example.

use jiff::civil::Date;

use super::inputs::{ExpenseYear, Illustration, IncreasedLimits, Trend, Ulae};
use crate::actuarial::average::latest;
use crate::actuarial::expense::ulae_ratio;
use crate::actuarial::survival::{self, Layer, Occurrence};
use crate::actuarial::trend::{self, FEWEST_POINTS, Fit, Observation};
use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, Format, Series, about};
use crate::filing::parts::validate;
use crate::input::{Name, Named, Reader};

pub struct Support {
    pub trends: Vec<TrendSeries>,
    /// The average date of an accident under the revised factors.
    pub trended_to: Figure,
    /// Each coverage and then, where there are several, all together.
    pub expenses: Vec<Expenses>,
    pub layers: Vec<Layer>,
}

pub struct TrendSeries {
    pub name: Name,
    pub observations: Vec<Observation>,
    pub claims: Option<Figure>,
    pub fits: Vec<Fit>,
}

pub struct Expenses {
    pub key: String,
    pub name: String,
    pub years: Vec<ExpenseRatio>,
    pub average: Figure,
}

pub struct ExpenseRatio {
    pub experience: ExpenseYear,
    pub ratio: Figure,
}

impl Support {
    pub fn new(inputs: &IncreasedLimits, reader: &mut Reader) -> Option<Self> {
        let (trends, expenses) = (trends(&inputs.trend, reader), expenses(&inputs.ulae, reader));
        let layers: Vec<Layer> = inputs.illustration.as_ref().map(layers).unwrap_or_default();
        Some(Self {
            trends: trends?,
            trended_to: inputs.trend.assumed_effective_date.months_later(12.0),
            expenses: expenses?,
            layers,
        })
    }
}

fn trends(trend: &Trend, reader: &mut Reader) -> Option<Vec<TrendSeries>> {
    let (rows, names): (usize, &[Name]) = (trend.claim_costs.rows.len(), &trend.claim_costs.columns);
    let is_unusable = |(position, points): &(usize, &usize)| {
        !(FEWEST_POINTS..=rows).contains(points) || trend.points[..*position].contains(points)
    };
    if let Some((_, points)) = trend.points.iter().enumerate().find(is_unusable) {
        let error: Diagnostic =
            Diagnostic::error(format!("cannot fit {points} points to a table of {rows}")).at(&trend.place);
        return reader
            .fail(error.hint(format!("list each of `points` once, from {FEWEST_POINTS} up to the number of rows")));
    }
    let claims: &[Named<Figure>] = trend.claims.as_deref().unwrap_or_default();
    for count in claims {
        Name { key: count.key.clone(), typed: count.typed.clone(), place: count.place.clone() }.find(
            "series",
            names,
            |name| &name.key,
            reader,
        );
    }
    let series = |(column, name): (usize, &Name)| {
        let mut observations: Vec<Observation> = trend
            .claim_costs
            .rows
            .iter()
            .map(|row| Observation { date: row.label, value: row.cells[column] })
            .collect();
        observations.sort_by_key(|observation| observation.date);
        let fit = |points: &usize| {
            about(format!("{}, {points}-point fit", name.typed), || trend::fit(latest(&observations, *points)))
        };
        let claims: Option<Figure> = claims.iter().find(|count| count.key == name.key).map(|count| count.value);
        TrendSeries { name: name.clone(), fits: trend.points.iter().map(fit).collect(), observations, claims }
    };
    Some(names.iter().enumerate().map(series).collect())
}

impl Expenses {
    fn new(key: &str, name: &str, mut years: Vec<ExpenseYear>) -> Self {
        years.sort_by_key(|year| year.year);
        let ratio =
            |year: ExpenseYear| ExpenseRatio { ratio: ulae_ratio(year.losses, year.alae, year.ulae), experience: year };
        let years: Vec<ExpenseRatio> = years.into_iter().map(ratio).collect();
        Self {
            key: key.to_owned(),
            name: name.to_owned(),
            average: Series::of(&years, |year| year.ratio).average(),
            years,
        }
    }

    fn dates(&self) -> Vec<Date> {
        self.years.iter().map(|year| year.experience.year).collect()
    }
}

fn expenses(ulae: &Ulae, reader: &mut Reader) -> Option<Vec<Expenses>> {
    let mut all: Vec<Expenses> = ulae
        .experience
        .iter()
        .map(|coverage| Expenses::new(&coverage.key, &coverage.typed, coverage.value.clone()))
        .collect();
    let first: &Expenses = all.first()?;
    if let Some((other, input)) = all.iter().zip(&ulae.experience).find(|(other, _)| other.dates() != first.dates()) {
        let error: Diagnostic =
            Diagnostic::error(format!("\"{}\" and \"{}\" have different years", first.name, other.name));
        return reader.fail(error.at(&input.place).hint("give every coverage the same years"));
    }
    if all.len() > 1 {
        let combined = |(position, year): (usize, &ExpenseRatio)| {
            let total = |amount: fn(&ExpenseYear) -> Figure| {
                all.iter().map(|coverage| amount(&coverage.years[position].experience)).sum()
            };
            ExpenseYear {
                losses: total(|year| year.losses),
                alae: total(|year| year.alae),
                ulae: total(|year| year.ulae),
                ..year.experience.clone()
            }
        };
        all.push(Expenses::new(
            "all-coverages",
            "All Coverages Combined",
            first.years.iter().enumerate().map(combined).collect(),
        ));
    }
    if all.last()?.average.shown(Format::Percent(2)).displayed() != ulae.selected.value() {
        validate::departure_has_reason(ulae.reason.as_ref(), "the ULAE ratio", &ulae.selected.place(), reader);
    }
    Some(all)
}

fn layers(illustration: &Illustration) -> Vec<Layer> {
    let occurrences: Vec<Occurrence> = illustration
        .occurrences
        .iter()
        .map(|row| Occurrence { size: row.size, attachment: row.attachment, limit: row.limit })
        .collect();
    let mut bounds: Vec<Figure> = illustration.layers.clone();
    bounds.sort_by(|low, high| low.value().total_cmp(&high.value()));
    bounds.dedup_by_key(|bound| bound.value());
    about("Illustration", || survival::product_limit(&occurrences, &bounds))
}
