//! Each coverage's change, shared among the territories.

use super::inputs::{LossCostReview, TerritoryExperience, TerritoryStudy};
use crate::actuarial::territory::{self, Caps};
use crate::actuarial::{credibility, indication};
use crate::diagnostic::Diagnostic;
use crate::document::{Cell, Fact, Facts, Table, facts};
use crate::draft::Work;
use crate::draft::evidence::{Evidence, Matter};
use crate::draft::validate::{self, Heading};
use crate::figure::{Figure, Format, Series, about};
use crate::input::{Named, Reader, every};
use crate::manual::loss_cost_pages::Base;
use crate::manual::places::{self, Rounded};
use crate::manual::revision::Revision;
use crate::manual::territories::Territories;
use crate::study::experience::{Indication, Review};

/// Stand-ins for a cap that is not set, which no territory can meet.
const NO_CAPS: [f64; 2] = [0.001, 1000.0];

pub struct Distribution<'a> {
    input: &'a Named<TerritoryStudy>,
    indication: &'a Indication<'a>,
    rows: Vec<Row<'a>>,
    /// Exposure times underlying loss cost.
    weights: Series,
    ratio: Figure,
    formula_ratio: Figure,
    /// The statewide change that the indicated loss costs average to.
    keyed_to: Figure,
    /// The decimal places of a loss cost.
    places: u8,
}

struct Row<'a> {
    experience: &'a TerritoryExperience,
    ratio: Figure,
    credibility: Figure,
    formula_ratio: Figure,
    index: Figure,
    indicated: Figure,
    loss_cost: Revision,
}

pub fn distribute<'a>(
    inputs: &'a LossCostReview,
    review: &'a Review<'a>,
    territories: &Territories,
    places: u8,
    reader: &mut Reader,
) -> Option<Vec<Distribution<'a>>> {
    let indications: Vec<&Indication> =
        every(inputs.territories.iter().map(|study| review.indication(&study.name(), reader)))?;
    if let Some(coverage) = review
        .indications
        .iter()
        .map(|it| it.coverage)
        .find(|coverage| inputs.territories.iter().all(|study| study.key != coverage.key))
    {
        return reader.fail(
            Diagnostic::error(format!("`{}` has no experience by territory", coverage.key))
                .at(&coverage.place)
                .hint("add it under `territories`"),
        );
    }
    let titles: Vec<String> = indications.iter().map(|indication| indication.coverage.title()).collect();
    let headings: Vec<Heading> = indications
        .iter()
        .zip(&titles)
        .map(|(indication, title)| Heading(vec![&indication.coverage.typed, title]))
        .collect();
    let columns: Vec<usize> = validate::columns(&inputs.current_loss_costs, &headings, "coverage", reader)?;
    every(inputs.territories.iter().zip(indications).zip(columns).map(|((input, indication), column)| {
        let experience: Vec<&TerritoryExperience> =
            territories.align(&input.experience, |row| &row.territory, &input.place, reader)?;
        let current: Vec<Figure> = inputs.current_loss_costs.rows.iter().map(|row| row.cells[column]).collect();
        about(indication.coverage.title(), || {
            Distribution::new(input, indication, &experience, &current, places, reader)
        })
    }))
}

impl<'a> Distribution<'a> {
    fn new(
        input: &'a Named<TerritoryStudy>,
        indication: &'a Indication<'a>,
        experience: &[&'a TerritoryExperience],
        current: &[Figure],
        places: u8,
        reader: &mut Reader,
    ) -> Option<Self> {
        let weights: Series = (Series::of(experience, |row| row.exposure)
            * Series::of(experience, |row| row.underlying_loss_cost))
        .called("aggregate loss cost by territory");
        let statewide = |ratios: &[Figure]| Series::of(ratios, |ratio| *ratio).weighted_by(weights).round(3);
        let ratios: Vec<Figure> = experience
            .iter()
            .map(|row| indication::experience_ratio(row.experience_loss_cost, row.underlying_loss_cost))
            .collect();
        let ratio: Figure = statewide(&ratios);
        let credibility = |row: &&TerritoryExperience| {
            indication
                .standard
                .map_or_else(|| 1.0.into(), |standard| credibility::square_root(row.claims, standard.full))
        };
        let credibilities: Vec<Figure> = experience.iter().map(credibility).collect();
        let formulas: Vec<Figure> = ratios
            .iter()
            .zip(&credibilities)
            .map(|(own, credibility)| territory::formula_ratio(*own, ratio, *credibility))
            .collect();
        let formula_ratio: Figure = statewide(&formulas);
        let keyed_to: Figure = if indication.is_unchanged() { indication.indicated } else { indication.filed };
        let indices: Vec<Figure> = formulas.iter().map(|formula| territory::index(*formula, formula_ratio)).collect();
        let factors: Vec<Figure> = indices.iter().map(|index| *index * (1.0 + keyed_to)).collect();
        let caps: Option<Caps> = if indication.is_unchanged() { None } else { caps(input, keyed_to, reader)? };
        let capped: Option<Vec<Figure>> =
            caps.map(|caps| territory::capped_and_rebalanced(&factors, weights, caps, 1.0 + keyed_to));
        let row = |(at, experience): (usize, &&'a TerritoryExperience)| {
            let indicated: Figure = territory::loss_cost(current[at], factors[at], places);
            let revised: Figure = match &capped {
                _ if indication.is_unchanged() => current[at],
                Some(capped) => territory::loss_cost(current[at], capped[at], places),
                None => indicated,
            };
            let loss_cost: Revision = Revision { current: current[at], revised };
            Row {
                experience,
                ratio: ratios[at],
                credibility: credibilities[at],
                formula_ratio: formulas[at],
                index: indices[at],
                indicated,
                loss_cost,
            }
        };
        let rows: Vec<Row> = experience.iter().enumerate().map(row).collect();
        let rounded = rows.iter().zip(capped.as_ref().unwrap_or(&factors)).filter(|_| !indication.is_unchanged());
        let rounded = rounded.map(|(row, factor)| Rounded {
            rate: row.loss_cost,
            exact: row.loss_cost.current.value() * factor.value(),
        });
        let fix = "type the current loss costs with more places";
        places::doubt_rounding(&indication.coverage.title(), rounded, &input.place, fix, reader);
        Some(Self { input, indication, rows, weights, ratio, formula_ratio, keyed_to, places })
    }

    pub fn base(&self) -> Base {
        Base { key: self.input.key.clone(), loss_costs: self.rows.iter().map(|row| row.loss_cost).collect() }
    }

    fn table(&self) -> Table {
        let exposures: Series = Series::of(&self.rows, |row| row.experience.exposure);
        let average = |loss_cost: fn(&Row) -> Figure| {
            Series::of(&self.rows, loss_cost).weighted_by(exposures).shown(Format::Number(2))
        };
        let totals = [
            ("exposure", exposures.sum().shown(Format::WHOLE)),
            ("underlying", average(|row| row.experience.underlying_loss_cost)),
            ("experience", average(|row| row.experience.experience_loss_cost)),
            ("ratio", self.ratio.shown(Format::FACTOR)),
            ("formula", self.formula_ratio.shown(Format::FACTOR)),
        ];
        Table::of(format!("territories-{}", self.input.key), &self.rows, |row| &row.experience.territory.key)
            .column("territory", "Territory", |row| &row.experience.territory.typed)
            .figures("exposure", "Earned exposure", Format::WHOLE, |row| row.experience.exposure)
            .figures("underlying", "Underlying loss cost", Format::Number(2), |row| row.experience.underlying_loss_cost)
            .figures("experience", "Five-year loss cost", Format::Number(2), |row| row.experience.experience_loss_cost)
            .figures("ratio", "Ratio", Format::FACTOR, |row| row.ratio)
            .formula("{experience} / {underlying}")
            .figures("credibility", "Cred.", Format::Number(2), |row| row.credibility)
            .figures("formula", "Formula ratio", Format::FACTOR, |row| row.formula_ratio)
            .figures("index", "Index", Format::FACTOR, |row| row.index)
            .column("current", "Current base", |row| row.loss_cost.current.in_full(Format::Number(self.places)))
            .figures("indicated", "Indicated base", Format::Number(self.places), |row| row.indicated)
            .note("indicated")
            .each((!self.indication.is_unchanged()).then_some(()), |table, ()| {
                table
                    .figures("revised", "Revised base", Format::Number(self.places), |row| row.loss_cost.revised)
                    .note("revised")
                    .figures("change", "Change", Format::PERCENT, |row| row.loss_cost.change())
                    .formula("{revised} / {current} - 1")
            })
            .build()
            .total("State", totals.map(|(key, shown)| (key, Cell::from(shown))))
    }

    fn evidence(&self) -> Vec<Evidence> {
        let title: String = self.indication.coverage.title();
        let changes: Vec<Figure> = self.rows.iter().map(|row| row.loss_cost.change()).collect();
        let achieved: Figure = Series::of(&changes, |change| *change).weighted_by(self.weights);
        // Half a dollar in each territory, and half a point in the three-place ratios.
        let rounding: f64 =
            Series::of(&self.rows, |row| 0.5 / row.loss_cost.current).weighted_by(self.weights).value().min(0.005)
                + 0.002;
        let balance: Matter = Matter::Balance {
            target: self.indication.filed.shown(Format::CHANGE),
            achieved: achieved.shown(Format::CHANGE),
            rounding,
        };
        let swings = self.rows.iter().zip(changes).map(|(row, change)| {
            Evidence::swing(
                format!("{title} in territory {}", row.experience.territory.typed),
                &row.experience.place,
                change.shown(Format::CHANGE),
            )
        });
        swings.chain([Evidence::new(format!("the territories of {title}"), &self.input.place, balance)]).collect()
    }

    /// An exhibit's own title serves a table that has it to itself.
    fn present(&self, shares_exhibit: bool, work: &mut Work) -> Facts {
        let title: String = self.indication.coverage.title();
        work.evidence.extend(self.evidence());
        let cap = |cap: Option<Figure>| cap.map(|cap| cap.in_full(Format::CHANGE));
        facts! {
            key: &self.input.key,
            name: &self.indication.coverage.name,
            title: &title,
            keyed_to: self.keyed_to.shown(Format::CHANGE),
            is_unchanged: self.indication.is_unchanged(),
            highest: cap(self.input.highest_change),
            lowest: cap(self.input.lowest_change),
            table: work.table(if shares_exhibit { self.table().titled(title) } else { self.table() }),
        }
    }
}

fn caps(input: &TerritoryStudy, statewide: Figure, reader: &mut Reader) -> Option<Option<Caps>> {
    let too_low = input.highest_change.filter(|cap| cap.value() < statewide.shown(Format::CHANGE).displayed());
    if let Some(cap) =
        too_low.or(input.lowest_change.filter(|cap| cap.value() > statewide.shown(Format::CHANGE).displayed()))
    {
        let message: String = format!(
            "territories capped at {} cannot average {}",
            cap.in_full(Format::CHANGE),
            statewide.shown(Format::CHANGE)
        );
        return reader.fail(
            Diagnostic::error(message).at(&cap.place()).hint("widen the cap, or select another statewide change"),
        );
    }
    let factor = |cap: Option<Figure>, otherwise: f64| cap.map_or_else(|| otherwise.into(), |cap| 1.0 + cap);
    let caps =
        || Caps { lowest: factor(input.lowest_change, NO_CAPS[0]), highest: factor(input.highest_change, NO_CAPS[1]) };
    Some(input.highest_change.or(input.lowest_change).map(|_| caps()))
}

/// Adds each coverage's exhibit, the claims behind the credibilities and the revised base loss costs.
pub fn present(
    distributions: &[Distribution],
    territories: &Territories,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Facts> {
    let mut exhibits: Vec<Vec<&Distribution>> = Vec::new();
    for distribution in distributions {
        match &distribution.input.exhibit_with {
            None => exhibits.push(vec![distribution]),
            Some(name) => {
                let position: usize = exhibits.element_offset(name.find(
                    "earlier exhibit of a coverage",
                    &exhibits,
                    |exhibit| &exhibit[0].input.key,
                    reader,
                )?)?;
                exhibits[position].push(distribution);
            }
        }
    }
    let rows: Vec<usize> = (0..territories.names.len()).collect();
    let by_coverage = |id: &str, figure: fn(&Row) -> Figure| {
        let table = Table::of(id, &rows, |row| &territories.names[*row].key)
            .column("territory", "Territory", |row| &territories.names[*row].typed);
        let table = table.each(distributions, |table, it| {
            let coverage = it.indication.coverage;
            table.group_if(coverage.class_group.as_ref().map(|group| group.typed.clone()), |table| {
                table.column(&coverage.key, &coverage.name, |row| {
                    figure(&it.rows[*row]).in_full(Format::Number(it.places))
                })
            })
        });
        table.build()
    };
    let totals = distributions.iter().map(|it| {
        (&it.input.key, Cell::from(Series::of(&it.rows, |row| row.experience.claims).sum().shown(Format::WHOLE)))
    });
    let exhibits = exhibits.iter().map(|exhibit| {
        let group = |it: &Distribution| it.indication.coverage.class_group.as_ref().map(|group| group.typed.clone());
        facts! {
            key: &exhibit[0].input.key,
            class_group: group(exhibit[0]).filter(|first| exhibit.iter().all(|it| group(it).as_ref() == Some(first))),
            coverages: Fact::list(exhibit.iter().map(|it| it.present(exhibit.len() > 1, work))),
        }
    });
    let exhibits: Fact = Fact::list(exhibits);
    Some(facts! {
        exhibits: exhibits,
        has_caps: distributions.iter().any(|it| it.input.highest_change.or(it.input.lowest_change).is_some()),
        claims: work.table(by_coverage("territory-claims", |row| row.experience.claims).total("State", totals)),
        bases: work.table(by_coverage("base-loss-costs", |row| row.loss_cost.revised).carried().exported()),
    })
}
