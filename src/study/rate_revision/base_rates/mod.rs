//! Solving for the base rates that bring a book to its selected premium, after every other change.

mod exhibits;
mod search;
mod target;

pub use target::{BaseRateInputs, Target};

use super::rerating::{Premiums, Rerating};
use crate::diagnostic::Diagnostic;
use crate::draft::checks::Check;
use crate::draft::doubts::doubt;
use crate::figure::{Figure, Format, round};
use crate::input::{Key, Reader, every};
use crate::manual::base_rates::{BaseRate, BaseRates};
use crate::manual::edition::Edition;
use target::Aim;

/// Rounding can leave the premium this far from its target, as a share of that, without a warning.
const NEAR_ENOUGH: f64 = 0.001;
const OUT_OF_REACH: f64 = 0.05;

/// How the base rates were found.
pub struct Solved<'a> {
    target: Target<'a>,
    titles: Vec<String>,
    current: Option<Figure>,
    exposures: Figure,
    /// The overall change or the average premium that is aimed at.
    aim: Aim,
    needed: Figure,
    /// The premium with every other change made, and the base rates as they are written.
    at_start: Figure,
    off_balance: Option<Figure>,
    unadjusted: Figure,
    /// For what does not move with the base rates.
    adjustment: Figure,
    factor: Figure,
    /// Empty unless coverages have targets of their own.
    groups: Vec<Group>,
    /// The change that an indicated average premium comes to.
    pub indicated: Option<Figure>,
}

/// Some coverages whose base rates move together.
struct Group {
    key: String,
    name: String,
    coverages: Vec<usize>,
    current: Option<Figure>,
    aim: Aim,
    needed: Figure,
    at_start: Figure,
    /// Its factor against the overall one.
    tilt: Figure,
    factor: Figure,
}

/// The groups' targets, before their policies' own steps.
fn groups(
    target: &Target,
    start: &Premiums,
    rerating: &Rerating,
    edition: &Edition,
    reader: &mut Reader,
) -> Option<Vec<Group>> {
    let before = |key: &Key| {
        let position = rerating.current?.coverages.iter().position(|own| own.key == *key)?;
        Some(rerating.before.as_ref()?.by_coverage[position])
    };
    every(target.parts.iter().map(|part| {
        let currents: Option<Vec<Figure>> =
            part.coverages.iter().map(|at| before(&edition.coverages[*at].key)).collect();
        let current = currents.map(|premiums| premiums.into_iter().sum());
        let at_start: Figure = part.coverages.iter().map(|at| start.by_coverage[*at]).sum();
        let needed =
            part.aim.premium(current, rerating.exposures).filter(|it| it.value() > 0.0 && at_start.value() > 0.0);
        let needed = needed.or_else(|| {
            let error = Diagnostic::error(format!("the book has no premium in \"{}\" to change", part.name));
            reader.fail(error.at(&target.inputs.place).hint("give one `selected_change` for all the coverages"))
        })?;
        let (key, name, coverages) = (part.key.clone(), part.name.clone(), part.coverages.clone());
        Some(Group { key, name, coverages, current, aim: part.aim, needed, at_start, tilt: needed, factor: needed })
    }))
}

impl<'a> Solved<'a> {
    /// Replaces the edition's base rates.
    pub fn new(
        target: Target<'a>,
        bases: &BaseRates,
        rerating: Option<&Rerating>,
        edition: &mut Edition,
        reader: &mut Reader,
    ) -> Option<Self> {
        let place = &target.inputs.place;
        let fault = |message: &str, hint: &str| Diagnostic::error(message).at(place).hint(hint);
        let rerating = rerating
            .or_else(|| reader.fail(fault("base rates are solved for on a book of policies", "give `book`")))?;
        let start = rerating.totals(edition, reader).or_else(|| rerating.refuse(reader))?;
        let start = rerating.enter("with_other_changes", &start, edition);
        let current = rerating.before.as_ref().map(|before| before.total);
        let mut groups = groups(&target, &start, rerating, edition, reader)?;
        let sum = |figure: fn(&Group) -> Option<Figure>| groups.iter().map(figure).sum::<Option<Figure>>();
        let (group_needs, group_starts) = (sum(|it| Some(it.needed))?, sum(|it| Some(it.at_start))?);
        let aim = match target.overall {
            Aim::Change(_) if !groups.is_empty() => Aim::Change(group_needs / sum(|it| it.current)? - 1.0),
            aim => aim,
        };
        let needed = aim.premium(current, rerating.exposures);
        let needed =
            needed.or_else(|| reader.fail(fault("a first filing has no rates to change", "give `average_premium`")))?;
        let unadjusted = needed / start.total;
        for group in &mut groups {
            group.tilt = (group.needed / group_needs) / (group.at_start / group_starts);
        }
        let group_of =
            |rate: &BaseRate| groups.iter().position(|it| rate.coverage.is_some_and(|own| it.coverages.contains(&own)));
        let homes: Vec<Option<usize>> = bases.rates.iter().map(group_of).collect();
        if !groups.is_empty() && (homes.contains(&None) || (0..groups.len()).any(|group| !homes.contains(&Some(group))))
        {
            let message = "the coverages have changes of their own, and not each has base rates of its own";
            return reader
                .fail(fault(message, "give the table a column for each coverage, or select one change for all"));
        }
        let rates_at = |adjustment: f64| -> Vec<f64> {
            let factor =
                |home: &Option<usize>| unadjusted.value() * adjustment * home.map_or(1.0, |at| groups[at].tilt.value());
            bases
                .rates
                .iter()
                .zip(&homes)
                .map(|(rate, home)| round(rate.written.figure.value() * factor(home), bases.places))
                .collect()
        };
        let premium_at = |rates: &[f64]| {
            bases.rates.iter().zip(rates).for_each(|(base, rate)| edition.set(base.spot, (*rate).into(), bases.places));
            Some(rerating.totals(edition, reader)?.premium)
        };
        let best = search::nearest(needed.value(), rates_at, premium_at).or_else(|| rerating.refuse(reader))?;
        doubt_miss(best.premium / needed.value() - 1.0, &target, reader)?;
        let adjustment = rerating.book.policies.result("adjustment", best.adjustment, search::FORMAT);
        let factor = unadjusted * adjustment;
        groups.iter_mut().for_each(|group| group.factor = factor * group.tilt);
        for (rate, home) in bases.rates.iter().zip(homes) {
            let moved = rate.written.figure * home.map_or(factor, |at| groups[at].factor);
            edition.set(rate.spot, moved.round(bases.places), bases.places);
        }
        let indicated = target
            .indicated_average
            .zip(current)
            .map(|(average, current)| average * rerating.exposures / current - 1.0);
        Some(Self {
            titles: bases.titles.clone(),
            exposures: rerating.exposures,
            at_start: start.total,
            off_balance: current.map(|current| current / start.total),
            target,
            current,
            aim,
            needed,
            unadjusted,
            adjustment,
            factor,
            groups,
            indicated,
        })
    }

    /// The selection, against any indication.
    pub fn target(&self) -> &Target<'a> {
        &self.target
    }
}

/// Raises a premium that is further from its target than rounding should leave it.
fn doubt_miss(miss: f64, target: &Target, reader: &mut Reader) -> Option<()> {
    let message = format!("the nearest base rates leave the premium {} from its target", Format::Change(2).text(miss));
    let place = &target.inputs.place;
    if miss.abs() > OUT_OF_REACH {
        let hint = "check that `base_rates.table` names what the premium rests on, and that it has enough `places`";
        return reader.fail(Diagnostic::error(message).at(place).hint(hint));
    }
    if miss.abs() > NEAR_ENOUGH {
        reader.report(doubt(Check::RoundingMissesChange, "the base rates", message, place, "give them more `places`"));
    }
    Some(())
}
