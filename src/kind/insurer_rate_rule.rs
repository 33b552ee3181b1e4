//! An insurer's filing of any change to a whole manual, or of a first one.

use crate::draft::header::{Header, Manual};
use crate::draft::letter::Letter;
use crate::draft::{Calculate, Draft, Work};
use crate::input::{Keyed, Lasting, Reader, record};
use crate::manual::editions::Editions;
use crate::study::adoption::AdoptionInputs;
use crate::study::book::PolicyBook;
use crate::study::disclosures::Disclosures;
use crate::study::own_experience::IndicationInputs;
use crate::study::rate_revision::{self, BaseRateInputs, RelativityInputs, Revision};

record! {
    pub struct RateAndRule {
        /// The cover letter.
        letter: Letter,
        /// The manual now in force, and as it is filed.
        editions: Lasting<Editions>,
        /// The policies on which the change is measured.
        book: Option<PolicyBook>,
        /// An indication from your own experience.
        indication: Option<IndicationInputs>,
        /// Advisory loss costs that become the base rates.
        adoption: Option<AdoptionInputs>,
        /// Studies that set the tables of the proposed manual, each under its table's name.
        relativities: Option<Keyed<RelativityInputs>>,
        /// To solve for the base rates that reach a selected change.
        base_rates: Option<BaseRateInputs>,
        /// What you state of the filing's history, sources and actuary.
        disclosures: Option<Disclosures>,
    }
}

impl Calculate for RateAndRule {
    const NAME: &'static str = "insurer-rate-rule";
    const SUMMARY: &'static str = "An insurer's changes to the rates, rules and tables of a whole manual.";
    const SHARED_TEMPLATES: &'static [&'static str] = rate_revision::TEMPLATES;

    fn letter(&self) -> Option<&Letter> {
        Some(&self.letter)
    }

    fn manual(&self) -> Option<Manual> {
        self.editions.manual()
    }

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let revision = Revision {
            letter: &self.letter,
            editions: &self.editions,
            book: self.book.as_ref(),
            indication: self.indication.as_ref(),
            adoption: self.adoption.as_ref(),
            relativities: self.relativities.as_deref().unwrap_or_default(),
            base_rates: self.base_rates.as_ref(),
            disclosures: self.disclosures.as_ref(),
            is_nested: true,
        };
        revision.draft(header, work, reader)
    }
}
