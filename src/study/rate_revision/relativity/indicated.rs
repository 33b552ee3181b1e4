//! Indicated relativities, by the pure premium, the adjusted pure premium or the loss ratio method.

use super::experience::Tally;
use super::inputs::{Method, RelativityInputs, Volume};
use super::{FINE, Subject, refuse};
use crate::actuarial::credibility::weigh;
use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, Format, Series, about};
use crate::input::{Reader, optional};

pub const CREDIBILITY: Format = Format::Number(2);

/// What the experience says of every level.
pub struct Indication {
    pub method: Method,
    pub levels: Vec<IndicatedLevel>,
    /// The exposure or the premium of all the levels, their losses, and the pure premium or loss ratio of the two.
    pub base: Figure,
    pub losses: Figure,
    pub cost: Figure,
    /// The average of what the complement is made from.
    pub average_prior: Option<Figure>,
    /// Whether any weight can go to a complement.
    pub is_weighed: bool,
}

/// One level's figures. Under the loss ratio method the relative ones are changes, and otherwise relativities to the average.
pub struct IndicatedLevel {
    /// These are absent where it has no experience.
    pub cost: Option<Figure>,
    pub relative: Option<Figure>,
    pub credibility: Figure,
    /// The relativity that its complement is made from.
    pub prior: Figure,
    /// Absent where it is no change.
    pub complement: Option<Figure>,
    pub weighted: Figure,
    /// The relativity that this gives, before it is brought to the base level.
    pub relativity: Figure,
    pub at_base: Figure,
}

impl Method {
    /// The format of a level's losses over its base.
    pub fn cost_format(self) -> Format {
        if self == Self::LossRatio { Format::PERCENT } else { Format::Dollars(2) }
    }
}

fn series(figures: &[Figure]) -> Series {
    figures.iter().copied().collect()
}

impl Indication {
    /// Compares each level with them all, weighs the result, and brings it to the base level.
    pub(super) fn new(
        method: Method,
        inputs: &RelativityInputs,
        subject: &Subject,
        tallies: &[Tally],
        base_level: usize,
        reader: &mut Reader,
    ) -> Option<Self> {
        let rounding = reader.rounding;
        let by_ratio = method == Method::LossRatio;
        let format = if by_ratio { subject.change_format } else { FINE };
        let bases: Vec<Figure> =
            tallies.iter().map(|it| if by_ratio { it.premium } else { it.units() }).collect::<Option<_>>()?;
        let losses: Vec<Figure> = tallies.iter().map(|it| it.losses).collect::<Option<_>>()?;
        if let Some(level) = (0..bases.len()).find(|level| bases[*level].value() == 0.0 && losses[*level].value() > 0.0)
        {
            let message = format!(
                "{} in \"{}\" has losses, and nothing to set them against",
                subject.levels[level].label, subject.title
            );
            return refuse(&inputs.place, message, "give it its exposure or its premium", reader);
        }
        let mut empty = (0..bases.len()).filter(|level| bases[*level].value() == 0.0);
        if let Some(first) = empty.next() {
            let others = match empty.count() {
                0 => String::new(),
                count => format!(", nor for {count} more"),
            };
            let message =
                format!("\"{}\" has no experience for {}{others}", subject.title, subject.levels[first].label);
            let hint = "such a level takes its complement: check that the file is whole";
            reader.report(Diagnostic::warning(message).at(&inputs.place).hint(hint));
        }
        let (all_bases, all_losses) = (series(&bases).sum(), series(&losses).sum());
        if all_losses.value() <= 0.0 {
            return refuse(
                &inputs.place,
                format!("the experience of \"{}\" has no losses", subject.title),
                "check its columns",
                reader,
            );
        }
        let all_cost = rounding.of(all_losses / all_bases, method.cost_format());
        let currents: Vec<Figure> = subject.levels.iter().map(|level| level.current.figure).collect();
        let benchmark = optional(&inputs.credibility.as_ref().and_then(|it| it.complement.as_ref()), |it| {
            subject.column_of(it, reader)
        })?;
        let is_weighed = inputs.credibility.is_some() || bases.iter().any(|base| base.value() == 0.0);
        let complements: Option<Vec<Figure>> = match &benchmark {
            Some(benchmark) if by_ratio => {
                Some(benchmark.iter().zip(&currents).map(|(it, current)| *it / *current).collect())
            }
            None if by_ratio || !is_weighed => None,
            given => Some(given.clone().unwrap_or_else(|| currents.clone())),
        };
        let average_prior = complements.as_ref().map(|it| rounding.of(series(it).weighted_by(series(&bases)), FINE));
        let level = |at: usize| {
            let cost = (bases[at].value() > 0.0).then(|| rounding.of(losses[at] / bases[at], method.cost_format()));
            let as_relative = |ratio: Figure| rounding.of(if by_ratio { ratio - 1.0 } else { ratio }, format);
            let relative = cost.map(|cost| as_relative(cost / all_cost));
            let volume =
                if inputs.volume() == Some(Volume::Exposure) { tallies[at].exposure } else { tallies[at].claims };
            let credibility = match inputs.credibility.as_ref().zip(volume) {
                _ if cost.is_none() => 0.0.into(),
                Some((input, volume)) => rounding.of((volume / input.full_standard).sqrt().min(1.0), CREDIBILITY),
                None => 1.0.into(),
            };
            let complement =
                complements.as_ref().zip(average_prior).map(|(all, average)| as_relative(all[at] / average));
            let weighted = match (relative, complement) {
                (Some(relative), _) if !is_weighed => relative,
                (Some(relative), Some(complement)) => rounding.of(weigh(credibility, relative, complement), format),
                (Some(relative), None) => rounding.of(credibility * relative, format),
                (None, complement) => complement.unwrap_or_else(|| 0.0.into()),
            };
            let relativity = if by_ratio { rounding.of((1.0 + weighted) * currents[at], FINE) } else { weighted };
            let prior = benchmark.as_ref().map_or(currents[at], |benchmark| benchmark[at]);
            IndicatedLevel { cost, relative, credibility, prior, complement, weighted, relativity, at_base: relativity }
        };
        let mut levels: Vec<IndicatedLevel> =
            (0..bases.len()).map(|at| about(&subject.levels[at].label, || level(at))).collect();
        let (at_base, kept) = (levels[base_level].relativity, currents[base_level]);
        if at_base.value() <= 0.0 {
            let message = format!("the base level of \"{}\" has no losses", subject.title);
            return refuse(&inputs.place, message, "name another with `base`, or give the study `credibility`", reader);
        }
        for level in &mut levels {
            let ratio = level.relativity / at_base;
            level.at_base = rounding.of(if kept.value() == 1.0 { ratio } else { ratio * kept }, FINE);
        }
        Some(Self { method, levels, base: all_bases, losses: all_losses, cost: all_cost, average_prior, is_weighed })
    }
}
