//! The worked examples of the adjustments to trend data.

use super::trend_inputs::{Examples, TypeOfLoss};
use crate::actuarial::trend_adjustment::{Mixed, annual_change, at_base_age, at_constant_mix};
use crate::document::{Facts, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format, Series, about};

/// One type of loss in one year.
struct Line<'a> {
    year: usize,
    kind: &'a TypeOfLoss,
    claims: Figure,
    severity: Figure,
    losses: Figure,
    mixed: Mixed,
    adjusted_losses: Figure,
}

pub fn present(input: &Examples, prefix: &str, work: &mut Work) -> Facts {
    about("Example", || {
        let restated: Table = Table::of(
            format!("{prefix}example-deductibles"),
            input.deductibles.iter().enumerate().collect::<Vec<_>>().iter(),
            |(position, _)| position + 1,
        )
        .figures("deductible", "At a deductible of", Format::DOLLARS, |(_, deductible)| **deductible)
        .figures("loss", "The loss is", Format::DOLLARS, |(_, deductible)| (input.damage - **deductible).max(0.0))
        .build();
        let later: Figure = (input.loss * (1.0 + input.inflation).pow(input.years) * input.age_factor).round(0);
        let age: Facts = facts! {
            loss: input.loss.shown(Format::DOLLARS),
            years: input.years.in_full(Format::WHOLE),
            factor: input.age_factor.in_full(Format::Number(2)),
            later: later.shown(Format::DOLLARS),
            raw_trend: annual_change(input.loss, later, input.years).shown(Format::PERCENT),
            adjusted_trend: annual_change(input.loss, at_base_age(later, input.age_factor), input.years).shown(Format::PERCENT),
        };
        facts! {
            inflation: input.inflation.in_full(Format::Percent(0)),
            damage: input.damage.shown(Format::DOLLARS),
            deductible: input.deductibles.first().map(|own| own.shown(Format::DOLLARS)),
            restated: work.table(restated),
            age: age,
            mix: mix(input, prefix, work),
        }
    })
}

fn mix(input: &Examples, prefix: &str, work: &mut Work) -> Facts {
    let kinds: &[TypeOfLoss] = &input.types_of_loss;
    let claims: [Vec<Figure>; 2] =
        [kinds.iter().map(|kind| kind.first_claims).collect(), kinds.iter().map(|kind| kind.second_claims).collect()];
    let mut lines: Vec<Line> = Vec::new();
    for (year, mixed) in at_constant_mix(&claims).into_iter().enumerate() {
        for ((kind, claims), mixed) in kinds.iter().zip(claims[year].iter().copied()).zip(mixed) {
            let severity: Figure = if year == 0 { kind.severity } else { kind.severity * (1.0 + input.inflation) };
            lines.push(Line {
                year: year + 1,
                kind,
                claims,
                severity,
                losses: claims * severity,
                mixed,
                adjusted_losses: mixed.claims * severity,
            });
        }
    }
    let table: Table =
        Table::of(format!("{prefix}example-mix"), &lines, |line| format!("{}-{}", line.year, line.kind.name.key))
            .column("year", "Year", |line| line.year.to_string())
            .column("type", "Type", |line| &line.kind.name.typed)
            .labels()
            .figures("severity", "Average cost", Format::DOLLARS, |line| line.severity)
            .group("As reported", |table| {
                table
                    .figures("claims", "Claims", Format::WHOLE, |line| line.claims)
                    .figures("share", "Share", Format::Percent(0), |line| line.mixed.share)
                    .figures("losses", "Losses", Format::DOLLARS, |line| line.losses)
            })
            .group("At the average mix", |table| {
                table
                    .figures("average-share", "Share", Format::Percent(0), |line| line.mixed.average_share)
                    .figures("adjusted-claims", "Claims", Format::Number(2), |line| line.mixed.claims)
                    .figures("adjusted-losses", "Losses", Format::DOLLARS, |line| line.adjusted_losses)
            })
            .build();
    let change = |losses: fn(&Line) -> Figure| {
        let [first, second] = [1, 2].map(|year| {
            let of_year = || lines.iter().filter(move |line| line.year == year);
            Series::of(of_year(), losses).sum() / Series::of(of_year(), |line| line.claims).sum()
        });
        facts! {
            first: first.shown(Format::Dollars(2)),
            second: second.shown(Format::Dollars(2)),
            trend: (second / first - 1.0).shown(Format::PERCENT),
        }
    };
    facts! { table: work.table(table), raw: change(|line| line.losses), adjusted: change(|line| line.adjusted_losses) }
}
