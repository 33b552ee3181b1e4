//! The exhibits of the loss costs by territory.

use super::territories::{Distributed, Distribution};
use crate::document::{Cell, Fact, Facts, Table, count_in_words, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::input::{Reader, in_words};
use crate::manual::territories::Territories;
use crate::study::experience::Indication;

/// The id of the table of revised base loss costs.
pub const BASES: &str = "base-loss-costs";
const CENTS: Format = Format::Number(2);

impl Distribution<'_> {
    fn table(&self, years: usize) -> Table {
        let money = Format::Number(self.places);
        let totals = [
            ("exposure", self.state.exposure.shown(Format::WHOLE)),
            ("underlying", self.state.underlying_loss_cost.shown(CENTS)),
            ("experience", self.state.experience_loss_cost.shown(CENTS)),
            ("ratio", self.state.ratio.shown(Format::FACTOR)),
            ("formula", self.state.formula_ratio.shown(Format::FACTOR)),
        ];
        let mut table =
            Table::of(format!("territories-{}", self.input.key), &self.rows, |it| &it.experience.territory.key)
                .column("territory", "Territory", |row| &row.experience.territory.typed)
                .figures("exposure", "Earned exposure", Format::WHOLE, |row| row.experience.exposure)
                .figures("underlying", "Underlying loss cost", CENTS, |row| row.experience.underlying_loss_cost)
                .figures("experience", in_words(&count_in_words(years)) + "-year loss cost", CENTS, |row| {
                    row.experience.experience_loss_cost
                })
                .figures("ratio", "Ratio", Format::FACTOR, |row| row.ratio)
                .derived()
                .figures("credibility", "Cred.", Format::Number(2), |row| row.credibility)
                .figures("formula", "Formula ratio", Format::FACTOR, |row| row.formula_ratio)
                .figures("index", "Index", Format::FACTOR, |row| row.index)
                .column("current", "Current base", |row| row.loss_cost.current.in_full(money))
                .figures("indicated", "Indicated base", money, |row| row.indicated)
                .note("indicated");
        if !self.indication.is_unchanged() {
            table = table
                .figures("revised", "Revised base", money, |row| row.loss_cost.revised)
                .note("revised")
                .figures("change", "Change", Format::PERCENT, |row| row.change)
                .derived();
        }
        table.build().total("State", totals.map(|(key, shown)| (key, Cell::from(shown))))
    }

    /// An exhibit's own title serves a table that has it to itself.
    fn present(&self, years: usize, shares_exhibit: bool, work: &mut Work) -> Facts {
        let title = self.indication.coverage.title();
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
            table: work.table(if shares_exhibit { self.table(years).titled(title) } else { self.table(years) }),
        }
    }
}

/// Adds each coverage's exhibit, the claims behind the credibilities and the revised base loss costs.
pub fn present(
    Distributed { distributions, bases, places }: &Distributed,
    territories: &Territories,
    years: usize,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Facts> {
    let mut exhibits: Vec<Vec<&Distribution>> = Vec::new();
    for distribution in distributions {
        match &distribution.input.exhibit_with {
            None => exhibits.push(vec![distribution]),
            Some(name) => {
                let position = exhibits.element_offset(name.find(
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
    let by_coverage = |id: &str, columns: Vec<(&Indication, Vec<Figure>)>| {
        let table = Table::of(id, &rows, |row| &territories.names[*row].key)
            .column("territory", "Territory", |row| &territories.names[*row].typed);
        let table = table.each(columns, |table, (Indication { coverage, .. }, figures)| {
            table.group_if(coverage.class_group.as_ref().map(|group| group.typed.clone()), |table| {
                table.column(&coverage.key, &coverage.name, |row| figures[*row].in_full(Format::Number(*places)))
            })
        });
        table.build()
    };
    let claims =
        distributions.iter().map(|it| (it.indication, it.rows.iter().map(|row| row.experience.claims).collect()));
    let revised = bases.iter().map(|it| (it.indication, it.loss_costs.iter().map(|it| it.revised).collect()));
    let totals = distributions.iter().map(|it| (&it.input.key, Cell::from(it.state.claims.shown(Format::WHOLE))));
    let exhibits = exhibits.iter().map(|exhibit| {
        let group = |it: &Distribution| it.indication.coverage.class_group.as_ref().map(|group| group.typed.clone());
        facts! {
            key: &exhibit[0].input.key,
            class_group: group(exhibit[0]).filter(|first| exhibit.iter().all(|it| group(it).as_ref() == Some(first))),
            coverages: Fact::list(exhibit.iter().map(|it| it.present(years, exhibit.len() > 1, work))),
        }
    });
    let exhibits = Fact::list(exhibits);
    Some(facts! {
        exhibits: exhibits,
        years: years,
        without_experience: Fact::list(bases.iter().filter(|it| !it.indication.has_experience()).map(|it| it.indication.coverage.title())),
        has_unchanged: distributions.iter().any(|it| it.indication.is_unchanged()),
        has_full_credibility: distributions.iter().any(|it| it.indication.standard.is_none()),
        has_caps: distributions.iter().any(|it| it.input.highest_change.or(it.input.lowest_change).is_some()),
        claims: work.table(by_coverage("territory-claims", claims.collect()).total("State", totals)),
        bases: work.table(by_coverage(BASES, revised.collect()).carried().exported()),
    })
}
