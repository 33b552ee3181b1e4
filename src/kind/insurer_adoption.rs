//! An insurer's adoption of advisory loss costs: its multipliers, its rate pages, and their effect on its book.

use crate::document::facts;
use crate::draft::header::{Header, Manual};
use crate::draft::letter::Letter;
use crate::draft::{Calculate, Draft, Work};
use crate::figure::Format;
use crate::input::{Keyed, Lasting, Reader, Rows, record};
use crate::manual::editions::Editions;
use crate::manual::rate_pages::RateManual;
use crate::study::adoption::{self, Adoption, AdoptionInputs, Advisory, Coverage, Deviation, Provisions};
use crate::study::book::{Book, PolicyBook};
use crate::study::disclosures::Disclosures;
use crate::study::rate_revision::{self, BaseRateInputs, RelativityInputs, Revision};

record! {
    pub struct InsurerAdoption {
        /// The cover letter.
        letter: Letter,
        /// The loss costs that are adopted.
        advisory: Advisory,
        /// The provisions of every coverage that has none of its own.
        expenses: Option<Provisions>,
        /// The coverages, in the order of the rate pages.
        coverages: Keyed<Coverage>,
        /// Departures from the advisory loss costs or class factors.
        deviations: Option<Rows<Deviation, 3>>,
        /// The rates now in force.
        rates: Option<RateManual>,
        /// In place of `rates`: a whole manual, whose base rates the adopted ones replace.
        editions: Lasting<Option<Editions>>,
        /// With `editions`: which table holds the base rates, and their places.
        base_rates: Option<BaseRateInputs>,
        /// With `editions`: studies that set its other tables.
        relativities: Option<Keyed<RelativityInputs>>,
        /// The policies on which the change is measured.
        book: PolicyBook,
        /// What you state of the filing's history, sources and actuary.
        disclosures: Option<Disclosures>,
    }
}

impl Calculate for InsurerAdoption {
    const NAME: &'static str = "insurer-adoption";
    const SUMMARY: &'static str = "An insurer's rates from advisory loss costs and its own multipliers.";
    const SHARED_TEMPLATES: &'static [&'static str] = rate_revision::TEMPLATES;

    fn letter(&self) -> Option<&Letter> {
        Some(&self.letter)
    }

    fn manual(&self) -> Option<Manual> {
        self.editions.as_ref()?.manual()
    }

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let inputs = AdoptionInputs {
            advisory: self.advisory.clone(),
            expenses: self.expenses.clone(),
            coverages: self.coverages.clone(),
            deviations: self.deviations.clone(),
            place: self.place.clone(),
        };
        let rates = match (&self.rates, &self.editions) {
            (Some(rates), None) if self.base_rates.is_none() && self.relativities.is_none() => rates,
            (None, Some(editions)) => {
                let revision = Revision {
                    letter: &self.letter,
                    editions,
                    book: Some(&self.book),
                    indication: None,
                    adoption: Some(&inputs),
                    relativities: self.relativities.as_deref().unwrap_or_default(),
                    base_rates: self.base_rates.as_ref(),
                    disclosures: self.disclosures.as_ref(),
                    is_nested: false,
                };
                return revision.draft(header, work, reader);
            }
            _ => return reader.fail(rate_revision::not_one_manual(self.rates.is_some(), &self.place)),
        };
        let mut adoption = Adoption::new(&inputs, work, reader)?;
        let pages = adoption::propose(&mut adoption, rates, work, reader)?;
        let book = Book::new(&self.book, &pages, work, reader)?;
        let indicated = book.total.indicated / book.total.current - 1.0;
        let overall = book.rate_impact();
        adoption.carry(&[], work);
        self.disclosures.iter().for_each(|it| it.carry(Some(indicated), overall, work));
        let class_changes = adoption::class_changes(&pages);
        let facts = facts! {
            letter: self.letter.facts(),
            has_editions: false,
            overall: overall.shown(Format::CHANGE),
            indicated: indicated.shown(Format::CHANGE),
        };
        let facts = facts.and(adoption.present(work)).and(facts! {
            class_changes: class_changes.map(|changes| work.table(adoption::class_changes_table(&pages, &changes))),
            rates: pages.present(work),
            book: book.present(indicated, work),
            disclosures: Disclosures::present_given(self.disclosures.as_ref(), header, work),
        });
        Some(Draft {
            subject: format!("{} Rates", header.line_of_business),
            letter: format!("Filing {}", header.filing_number),
            headline: Some(overall.shown(Format::CHANGE)),
            facts,
        })
    }
}
