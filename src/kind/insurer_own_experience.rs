//! An insurer's rates from its own premium and losses, for any line of business.

use crate::diagnostic::Diagnostic;
use crate::document::facts;
use crate::draft::header::{Header, Manual};
use crate::draft::letter::Letter;
use crate::draft::{Calculate, Draft, Work};
use crate::figure::Format;
use crate::input::{Keyed, Lasting, Positive, Reader, optional, record};
use crate::manual::editions::Editions;
use crate::manual::rate_pages::{RateManual, RatePages};
use crate::study::book::{Book, PolicyBook};
use crate::study::disclosures::Disclosures;
use crate::study::own_experience::{Coverage, DayCount, IndicationInputs, Overall, OverallChange, Selecting};
use crate::study::rate_revision::{self, BaseRateInputs, RelativityInputs, Revision};

record! {
    pub struct OwnExperience {
        /// The cover letter.
        letter: Letter,
        /// The length of a policy, if not 12.
        policy_term_months: Lasting<Option<Positive>>,
        /// How long the proposed rates will be used, if not 12.
        months_in_effect: Lasting<Option<Positive>>,
        /// How the parallelogram measures time, if not in actual `days`. With `months`, each is a twelfth of a year.
        day_count: Option<DayCount>,
        /// The coverages, in the order of the rate pages.
        coverages: Keyed<Coverage>,
        /// The rates now in force.
        rates: Option<RateManual>,
        /// In place of `rates`: a whole manual, whose base rates are solved for on the book.
        editions: Lasting<Option<Editions>>,
        /// With `editions`: which table holds the base rates, and any other target for them.
        base_rates: Option<BaseRateInputs>,
        /// With `editions`: studies that set its other tables.
        relativities: Option<Keyed<RelativityInputs>>,
        /// The policies on which the effect on policyholders is measured.
        book: Option<PolicyBook>,
        /// What you state of the filing's history, sources and actuary.
        disclosures: Option<Disclosures>,
    }
}

impl Calculate for OwnExperience {
    const NAME: &'static str = "insurer-own-experience";
    const SUMMARY: &'static str = "An insurer's rate indication from its own premium and losses.";
    const SHARED_TEMPLATES: &'static [&'static str] = rate_revision::TEMPLATES;

    fn letter(&self) -> Option<&Letter> {
        Some(&self.letter)
    }

    fn manual(&self) -> Option<Manual> {
        self.editions.as_ref()?.manual()
    }

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let inputs = IndicationInputs {
            policy_term_months: self.policy_term_months,
            months_in_effect: self.months_in_effect,
            day_count: self.day_count,
            coverages: self.coverages.clone(),
            place: self.place.clone(),
        };
        match (&self.rates, &self.editions) {
            (Some(rates), None) if self.base_rates.is_none() && self.relativities.is_none() => {
                self.with_rates(&inputs, rates, header, work, reader)
            }
            (None, Some(editions)) => {
                let usual = BaseRateInputs::usual(&editions.place);
                let revision = Revision {
                    letter: &self.letter,
                    editions,
                    book: self.book.as_ref(),
                    indication: Some(&inputs),
                    adoption: None,
                    relativities: self.relativities.as_deref().unwrap_or_default(),
                    base_rates: Some(self.base_rates.as_ref().unwrap_or(&usual)),
                    disclosures: self.disclosures.as_ref(),
                    is_nested: false,
                };
                revision.draft(header, work, reader)
            }
            _ => reader.fail(rate_revision::not_one_manual(self.rates.is_some(), &self.place)),
        }
    }
}

impl OwnExperience {
    fn with_rates(
        &self,
        inputs: &IndicationInputs,
        rates: &RateManual,
        header: &Header,
        work: &mut Work,
        reader: &mut Reader,
    ) -> Option<Draft> {
        let overall = Overall::new(inputs, header.effective_date, None, work, reader);
        let mut pages = RatePages::current(rates, &self.coverages, |coverage| &coverage.name, reader)?;
        let overall = overall?;
        let Some(change) = overall.change() else {
            let error = Diagnostic::error("with no premium, the indication gives no change to make in `rates`")
                .at(&rates.place);
            return reader.fail(
                error.hint("give each coverage `current_average_premium`, or the filing `editions` and a `book`"),
            );
        };
        propose(change, &mut pages, reader);
        overall.hold_dates(header, work);
        overall.carry(&[], None, work);
        self.disclosures.iter().for_each(|it| it.carry(Some(change.indicated), change.selected, work));
        let rates = pages.present(work);
        let book = optional(&self.book, |book| Book::new(book, &pages, work, reader))?;
        let facts = facts! { letter: self.letter.facts(), has_editions: false }
            .and(overall.present(Selecting::InTheIndication, work))
            .and(facts! {
                rates: rates,
                book: book.map(|book| book.present(change.indicated, work)),
                disclosures: Disclosures::present_given(self.disclosures.as_ref(), header, work),
            });
        Some(Draft {
            subject: format!("{} Rates", header.line_of_business),
            letter: format!("Filing {}", header.filing_number),
            headline: Some(change.selected.shown(Format::CHANGE)),
            facts,
        })
    }
}

/// Moves each coverage's base rates by its selected change.
fn propose(overall: &OverallChange, pages: &mut RatePages, reader: &mut Reader) {
    for (position, change) in overall.changes.iter().enumerate() {
        let mut exact = Vec::new();
        for rate in &mut pages.coverages[position].bases {
            let changed = rate.current * (1.0 + change.selected);
            rate.proposed = changed.round(pages.decimals);
            exact.push(changed.value());
        }
        pages.doubt_rounding(position, &exact, reader);
    }
}
