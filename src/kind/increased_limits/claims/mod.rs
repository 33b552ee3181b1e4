//! Severity curves, lags and weights from a file of claims.
//!
//! [`tally`] streams the file into counts, [`model`] fits them, and the results enter the record here.

mod exhibits;
mod model;
mod one_file;
mod support;
mod tally;

use jiff::civil::Date;

pub use one_file::fit_one_file;
pub use support::ClaimsFit;

use super::basis::{Limit, Severity};
use super::inputs::{Component, IncreasedLimits, LimitsTable};
use crate::actuarial::fitting::layers::Layers;
use crate::actuarial::fitting::mixture::Mixture;
use crate::actuarial::payment_lag::LagRatios;
use crate::actuarial::projection;
use crate::actuarial::severity::MixedExponential;
use crate::diagnostic::{Diagnostic, Place};
use crate::figure::{Figure, Format, Series, about, round};
use crate::input::{Named, Reader, Records, every};
use model::{Allocated, Model};
use tally::Frame;

const MOST_ACCIDENT_YEARS: i16 = 50;
/// A fitted severity this far from the empirical one gets a warning.
const LARGEST_MISFIT: f64 = 0.05;

struct Fitted<'a> {
    input: &'a Named<LimitsTable>,
    claims: Allocated,
    model: Model,
    components: Vec<Component>,
    curve: MixedExponential,
}

/// `seen` has limits, each with its empirical severity.
fn warn_of_misfit(
    what: &str,
    curve: &Mixture,
    mut seen: impl Iterator<Item = [f64; 2]>,
    place: &Place,
    reader: &mut Reader,
) {
    let misfit = |[limit, empirical]: [f64; 2]| curve.limited_average_severity(limit) / empirical - 1.0;
    if let Some(at) = seen.find(|at| misfit(*at).abs() > LARGEST_MISFIT) {
        let message = format!(
            "the curve for {what} is {} from the empirical severity at {}",
            Format::CHANGE.text(misfit(at)),
            Format::DOLLARS.text(at[0])
        );
        reader.report(
            Diagnostic::warning(message)
                .at(place)
                .hint("the claims are too few there, or a mixed exponential does not suit them"),
        );
    }
}

fn frame(inputs: &IncreasedLimits, limits: &[f64], every_limit: &[Limit], reader: &mut Reader) -> Option<Frame> {
    let (experience, last_month) = (&inputs.experience, reader.year_end.month());
    let fiscal = |date: Date| date.year() + i16::from(date.month() > last_month);
    let ends_year = |date: Date| date.month() == last_month && date == date.last_of_month();
    let starts_year = |date: Date| date.yesterday().is_ok_and(ends_year);
    let accident_years: std::ops::RangeInclusive<i16> = fiscal(experience.accidents_from)..=fiscal(experience.through);
    let is_whole = starts_year(experience.accidents_from)
        && starts_year(experience.payments_from)
        && ends_year(experience.through);
    if !is_whole || !(3..MOST_ACCIDENT_YEARS).contains(&(accident_years.end() - accident_years.start())) {
        let error = Diagnostic::error(format!(
            "the claims must span whole fiscal years, from 4 to {MOST_ACCIDENT_YEARS} of them"
        ))
        .at(&experience.place);
        return reader.fail(error.hint("check `accidents_from`, `payments_from`, `through` and `fiscal_year_end`"));
    }
    let trend = |year: i16| {
        let years = projection::of_losses(
            Date::new(year, last_month, 1).ok()?.last_of_month(),
            inputs.trend.assumed_effective_date,
        )
        .years;
        Some(libm::pow(1.0 + inputs.trend.selected.value(), years.value()))
    };
    let bounds =
        every_limit.iter().map(|limit| limit.amount).chain(inputs.tables.iter().map(|table| table.truncation_point));
    Some(Frame {
        layers: Layers::new(experience.largest_mean.value(), bounds.map(Figure::value)),
        last_month,
        first_payment_year: fiscal(experience.payments_from),
        trend_factors: accident_years.clone().map(trend).collect::<Option<_>>()?,
        accident_years,
        limits: limits.to_vec(),
        basic_limit: inputs.basic_limit.value(),
    })
}

/// Each table's severity, and the figures that support the fit.
pub fn fit<'a>(
    records: &Records,
    inputs: &'a IncreasedLimits,
    limits: &[Limit],
    reader: &mut Reader,
) -> Option<(Vec<Severity>, ClaimsFit<'a>)> {
    // A change can be measured only at a limit that the manual has both now and after.
    let standing: Vec<f64> =
        limits.iter().filter(|limit| limit.change.is_none()).map(|limit| limit.amount.value()).collect();
    let frame = frame(inputs, &standing, limits, reader)?;
    let tallies: tally::Tallies = tally::read(
        records,
        &frame,
        inputs.tables.iter().map(|table| vec![table.typed.as_str(), &table.name, &table.title]).collect(),
        reader,
    )?;
    let failed = |what: &str, failure| {
        Diagnostic::error(format!("{what} cannot be fitted, because {failure}")).at(&records.place)
    };
    let allocated = reader.accept(
        model::allocate(&tallies, &frame, inputs.tables.iter().map(|table| table.truncation_point.value()))
            .map_err(|failure| failed("the claims", failure)),
    )?;
    let tables: Vec<Fitted> = every(inputs.tables.iter().zip(allocated).map(|(input, claims)| {
        let (name, truncation): (String, f64) = (format!("\"{}\"", input.name), input.truncation_point.value());
        let hint = "add claims, lower the truncation point, or combine the table with another";
        let model = reader.accept(
            Model::fit(&claims, &frame, truncation, inputs.experience.largest_mean.value().max(1.0))
                .map_err(|failure| failed(&name, failure).at(&input.place).hint(hint)),
        )?;
        let seen = standing
            .iter()
            .filter(|limit| **limit <= truncation)
            .filter_map(|limit| Some([*limit, *model.empirical.severity.get(frame.layers.ending_at(*limit))?]));
        warn_of_misfit(&name, &model.curve, seen, &input.place, reader);
        let component = |(number, it): (usize, &crate::actuarial::fitting::mixture::Component)| Component {
            mean: records.result(&format!("{}.curve.{number}.mean", input.key), it.mean, Format::WHOLE),
            weight: records.result(&format!("{}.curve.{number}.weight", input.key), it.weight, Format::Number(9)),
            place: records.place.clone(),
        };
        let components: Vec<Component> = (1..).zip(&model.curve.0).map(component).collect();
        Some(Fitted {
            input,
            claims,
            model,
            curve: about(&input.name, || super::basis::curve(&components)),
            components,
        })
    }))?;
    let is_sold = |limit: usize| {
        standing[limit] == frame.basic_limit
            || tables.iter().any(|table| table.claims.all.by_limit[limit].occurrences > 0.0)
    };
    let sold: Vec<usize> = (0..standing.len()).filter(|limit| is_sold(*limit)).collect();
    let mut severities: Vec<Severity> = tables
        .iter()
        .map(|table| about(&table.input.name, || table.severity(records, &frame, &sold, limits)))
        .collect();
    let all = severities
        .iter()
        .filter_map(|severity| severity.weight)
        .sum::<Figure>()
        .called("basic limit losses of all tables");
    severities.iter_mut().for_each(|severity| severity.weight = severity.weight.map(|losses| (losses / all).round(4)));
    Some((severities, ClaimsFit::new(&tables, frame.layers.bounds(), records)))
}

impl Fitted<'_> {
    /// Its `weight` is its basic limit losses, not yet a share.
    fn severity(&self, records: &Records, frame: &Frame, sold: &[usize], limits: &[Limit]) -> Severity {
        let result = |name: String, value: f64, format: Format| {
            records.result(&format!("{}.{name}", self.input.key), value, format)
        };
        let by_limit = |name: &str, part: fn(&tally::AtLimit) -> f64| -> Vec<Figure> {
            sold.iter()
                .map(|at| {
                    result(
                        format!("{name}.{}", frame.limits[*at]),
                        round(part(&self.claims.all.by_limit[*at]), 2),
                        Format::Number(2),
                    )
                })
                .collect()
        };
        let (losses, occurrences): (Vec<Figure>, Vec<Figure>) =
            (by_limit("basic_limit_losses", |at| at.basic_limit_losses), by_limit("occurrences", |at| at.occurrences));
        let all_losses: Figure = Series::of(&losses, |it| *it).sum().called("basic limit losses");
        let among_sold = |limit: &Limit| sold.iter().position(|at| frame.limits[*at] == limit.amount.value());
        let at_sold = limits.iter().filter(|limit| among_sold(limit).is_some());
        let severities: Series = at_sold
            .map(|limit| {
                self.curve.limited_average_severity(limit.amount).called(format!("severity at {}", limit.key()))
            })
            .collect();
        let empirical = |limit: &Limit| {
            let severity = *self
                .model
                .empirical
                .severity
                .get(frame.layers.ending_at(limit.amount.value()))
                .filter(|_| limit.amount.value() >= frame.basic_limit)?;
            Some(result(format!("empirical_severity.{}", limit.key()), round(severity, 0), Format::WHOLE))
        };
        let [r1, r2, r3]: [Figure; 3] =
            std::array::from_fn(|at| result(format!("r{}", at + 1), self.model.lag_ratios[at], Format::Number(8)));
        Severity {
            curve: self.components.clone(),
            lag_ratios: LagRatios { r1, r2, r3 },
            total_limits_severity: severities.weighted_by(Series::of(&occurrences, |it| *it)).round(0),
            weight: Some(all_losses),
            limit_weights: limits
                .iter()
                .map(|limit| Some((losses[among_sold(limit)?] / all_losses).round(4)))
                .collect(),
            empirical: limits.iter().map(empirical).collect(),
        }
    }
}
