//! Loss costs for a class plan that has been replaced, kept in step with a companion review.

mod coverage;
mod hired_autos;
mod inputs;

pub use inputs::LegacyPlan;

use crate::diagnostic::Diagnostic;
use crate::document::facts;
use crate::draft::evidence::Evidence;
use crate::draft::header::Header;
use crate::draft::next_year::{Carried, average};
use crate::draft::validate::{self, Heading};
use crate::draft::{Calculate, Draft, Work};
use crate::figure::{Figure, Format, Series};
use crate::input::{Matrix, Name, Reader, every, optional, slug};
use crate::manual::loss_cost_pages::{Base, Pages};
use crate::manual::revision::Revision;
use crate::manual::territories::Territories;
use coverage::Coverage;

impl Calculate for LegacyPlan {
    const NAME: &'static str = "legacy-plan";
    const SUMMARY: &'static str =
        "Loss costs for a replaced class plan, from a companion review and off-balance factors.";
    const SHARED_TEMPLATES: &'static [&'static str] = &["loss-cost-pages"];

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let territories =
            Territories::new(&self.current_loss_costs, self.territory_changes.as_deref().unwrap_or_default(), reader)?;
        let places = crate::manual::places::of_loss_costs(&self.current_loss_costs, reader);
        let (coverages, bases): (Vec<Coverage>, Vec<Base>) = self.revise(&territories, places, reader)?;
        let layout = self.loss_cost_pages.for_the_state("coverages", reader);
        let pages = Pages::new(&layout, &territories, bases, places, reader)?;
        work.evidence.extend(pages.swings());
        let weights: Option<Series> = coverages.iter().map(|coverage| coverage.input.companion_aggregate).collect();
        let weighed = |weights: Series| Series::of(&coverages, |coverage| coverage.change).weighted_by(weights);
        let overall = match (weights, self.stated_overall_change) {
            (Some(_), Some(stated)) => {
                return reader.fail(
                    Diagnostic::error("the overall change is both stated and computable")
                        .at(&stated.place())
                        .hint("remove it"),
                );
            }
            (Some(weights), None) => weighed(weights),
            (None, Some(stated)) => {
                let changes = coverages.iter().map(|coverage| coverage.change.value());
                work.evidence.push(Evidence::stated_average("the overall change", stated, "the coverages", changes));
                stated
            }
            (None, None) => weighed(Series::of(&coverages, |coverage| coverage.input.legacy_plan_aggregate)),
        };
        pages.carry(work, reader);
        self.carry(&coverages, overall, work);
        let facts = coverage::present(&coverages, &territories, work).and(facts! {
            places: usize::from(places),
            circular: self.circular.present(header, work),
            companion: facts! {
                number: &self.companion.filing_number,
                change: self.companion.stated_change.map(|change| change.in_full(Format::CHANGE)),
            },
            replaced_by: &self.replaced_by,
            is_legacy_plan: true,
            changes_codes: pages.changes_codes(),
            overall: overall.shown(Format::CHANGE),
            is_weighed_by_companion: weights.is_some() || self.stated_overall_change.is_some(),
            pages: pages.present(work),
            hired_autos: optional(&self.hired_autos, |input| Some(input.present(input.loss_cost(reader)?, work)))?,
        });
        Some(Draft {
            subject: format!("{} Legacy Class Plan Loss Costs", header.line_of_business),
            letter: self.circular.letter(),
            headline: Some(overall.shown(Format::CHANGE)),
            facts,
        })
    }
}

impl LegacyPlan {
    /// Leaves its results to the next filing, and says what its stated figures rest on.
    fn carry(&self, coverages: &[Coverage], overall: Figure, work: &mut Work) {
        self.circular.carry(None, Some(overall), work);
        coverages.iter().for_each(|coverage| coverage.carry(work));
        let next = &mut work.next_year;
        next.carry(&[], &["current_loss_costs"], Carried::table(coverage::BASES));
        for Coverage { input, change, .. } in coverages {
            next.rests(
                self.stated_overall_change,
                format!("the change for \"{}\"", input.name),
                change.shown(Format::CHANGE),
            );
        }
        let first = |table: &Matrix<Name, Figure>| table.rows.first()?.cells.first().copied();
        let hired = self.hired_autos.as_ref().and_then(|it| it.stated_loss_cost.or(it.companion_average_loss_cost));
        let on_pages = self.loss_cost_pages.stated_loss_costs.as_ref().and_then(first);
        let companion = self.companion.loss_costs.rows.iter().flat_map(|row| row.cells.iter().copied());
        let companion = average(companion, Format::Number(2));
        for stated in [self.companion.stated_change, hired, on_pages] {
            next.rests(stated, "the companion's average loss cost", &companion);
        }
    }

    /// The coverages, and the bases for the pages: theirs, and any other that the companion has.
    fn revise<'a>(
        &'a self,
        territories: &Territories,
        places: u8,
        reader: &mut Reader,
    ) -> Option<(Vec<Coverage<'a>>, Vec<Base>)> {
        let headings: Vec<Heading> =
            self.coverages.iter().map(|coverage| Heading(vec![&coverage.typed, &coverage.name])).collect();
        let current = validate::columns(&self.current_loss_costs, &headings, "coverage", reader);
        let table = &self.companion.loss_costs;
        let companion = territories.columns(table, reader)?;
        let taken = every(self.coverages.iter().map(|coverage| {
            table.columns.iter().position(|column| column.key == coverage.key || column.key.is(&coverage.name)).or_else(
                || {
                    let error = Diagnostic::error(format!("the companion has no loss costs for \"{}\"", coverage.name))
                        .at(&coverage.place)
                        .at(&table.place);
                    reader.fail(error.hint(crate::diagnostic::suggest(
                        &slug(&coverage.name),
                        table.columns.iter().map(|column| column.key.as_str()),
                    )))
                },
            )
        }))?;
        let coverages: Vec<Coverage> =
            every(self.coverages.iter().zip(current?).zip(&taken).map(|((input, current), taken)| {
                let current: Vec<Figure> = self.current_loss_costs.rows.iter().map(|row| row.cells[current]).collect();
                Coverage::new(input, territories, &current, &companion[*taken], places, reader)
            }))?;
        let others = table.columns.iter().zip(&companion).enumerate().filter(|(column, _)| !taken.contains(column));
        let others = others.map(|(_, (name, column))| Base {
            key: name.key.clone(),
            loss_costs: column.iter().copied().map(Revision::unchanged).collect(),
        });
        let bases: Vec<Base> = coverages.iter().map(Coverage::base).chain(others).collect();
        Some((coverages, bases))
    }
}
