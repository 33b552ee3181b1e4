//! An insurer's revision of a whole manual: how its rates are set, what it does to a book, and what supports it.

mod base_rates;
mod impact;
mod relativity;
mod rerating;
mod side_by_side;
mod support;

pub use base_rates::BaseRateInputs;
pub use relativity::RelativityInputs;

use super::adoption::{self, Adoption, AdoptionInputs};
use super::book::PolicyBook;
use super::disclosures::Disclosures;
use super::own_experience::{self, IndicationInputs, Overall, Selecting};
use crate::diagnostic::{Diagnostic, Place};
use crate::document::{Fact, facts};
use crate::draft::header::Header;
use crate::draft::letter::Letter;
use crate::draft::{Draft, Work};
use crate::figure::Format;
use crate::input::{Named, Reader, every, optional};
use crate::manual::base_rates::BaseRates;
use crate::manual::edition::Edition;
use crate::manual::editions::Editions;
use crate::manual::pages;
use base_rates::{Solved, Target};
use impact::Impact;
use relativity::Relativities;
use rerating::Rerating;

/// The folders of templates that every insurer's kind can print with.
pub const TEMPLATES: &[&str] =
    &["insurer", "insurer-rate-rule", own_experience::TEMPLATES, adoption::TEMPLATES, pages::TEMPLATES];

/// The inputs of a revision, whichever kind of filing gives them.
pub struct Revision<'a> {
    pub letter: &'a Letter,
    pub editions: &'a Editions,
    pub book: Option<&'a PolicyBook>,
    pub indication: Option<&'a IndicationInputs>,
    pub adoption: Option<&'a AdoptionInputs>,
    pub relativities: &'a [Named<RelativityInputs>],
    pub base_rates: Option<&'a BaseRateInputs>,
    pub disclosures: Option<&'a Disclosures>,
    /// Whether the inputs of an indication or an adoption stand under a key of that name.
    pub is_nested: bool,
}

/// The proposed edition as it finally stands, and how it came to.
struct Proposal<'a> {
    edition: Edition,
    indication: Option<Overall<'a>>,
    relativities: Vec<Relativities<'a>>,
    /// The base rates as they were written, where the filing replaces them.
    bases: Option<BaseRates>,
    adoption: Option<Adoption<'a>>,
    /// The edition that an adoption's formulas alone would give.
    indicated: Option<Edition>,
    solved: Option<Solved<'a>>,
    rerating: Option<Rerating<'a>>,
}

/// The error for a filing that can take `rates` or `editions`, and does not give one alone.
pub fn not_one_manual(has_rates: bool, place: &Place) -> Diagnostic {
    let message = if has_rates {
        "`rates` goes with none of `editions`, `base_rates` and `relativities`"
    } else {
        "`rates` is missing"
    };
    Diagnostic::error(message).at(place).hint("give `rates`, or else a whole manual under `editions`")
}

impl<'a> Revision<'a> {
    fn current(&self) -> Option<&'a Edition> {
        self.editions.current.as_deref()
    }

    /// Sets the relativities first and the base rates last, since those make up for all the rest.
    fn propose(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Proposal<'a>> {
        self.editions.check(reader)?;
        let current = self.current();
        let mut edition = self.editions.proposed(reader)?.clone();
        let indication =
            optional(&self.indication, |inputs| Overall::new(inputs, header.effective_date, current, work, reader))?;
        let target = match (self.base_rates, self.adoption) {
            (Some(inputs), None) => {
                Some(Target::new(inputs, self.indication.zip(indication.as_ref()), &edition, reader)?)
            }
            (Some(inputs), Some(_)) if inputs.has_target() => {
                let error = Diagnostic::error("the base rates are both adopted and solved for").at(&inputs.place);
                return reader.fail(error.hint("with an adoption, give `base_rates` only a `table` and `places`"));
            }
            _ => None,
        };
        let relativities = every(
            self.relativities
                .iter()
                .map(|inputs| Relativities::new(inputs, current, &edition, target.as_ref(), work, reader)),
        )?;
        relativity::apply(&relativities, &mut edition, reader)?;
        let bases = match (self.base_rates, self.adoption) {
            (Some(inputs), _) => Some(inputs.bases(&edition, reader)?),
            (None, Some(inputs)) => Some(edition.base_rates(&[], &inputs.place, reader)?),
            (None, None) => None,
        };
        let mut adoption = optional(&self.adoption, |inputs| Adoption::new(inputs, work, reader))?;
        let indicated = match adoption.as_mut().zip(bases.as_ref()) {
            Some((adoption, bases)) => Some(adoption::adopt(adoption, bases, current, &mut edition, work, reader)?),
            None => None,
        };
        let exposure = self.base_rates.and_then(|inputs| inputs.exposure.as_ref());
        let rerating = optional(&self.book, |book| Rerating::new(book, current, &edition, exposure, work, reader))?;
        let solved = match target.zip(bases.as_ref()) {
            Some((target, bases)) => Some(Solved::new(target, bases, rerating.as_ref(), &mut edition, reader)?),
            None => None,
        };
        Some(Proposal { edition, indication, relativities, bases, adoption, indicated, solved, rerating })
    }

    /// Runs the whole calculation, and lays it out.
    pub fn draft(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let proposal = self.propose(header, work, reader)?;
        let Proposal { edition, indication, relativities, adoption, solved, .. } = &proposal;
        let elements = impact::elements(self.current(), edition, proposal.bases.as_ref());
        let impact =
            optional(&proposal.rerating, |rerating| Impact::new(rerating, &proposal, &elements, work, reader))?;
        let overall = impact.as_ref().and_then(Impact::rate_impact);
        let indicated = (indication.as_ref().and_then(|it| Some(it.change()?.indicated)))
            .or(solved.as_ref().and_then(|it| it.indicated))
            .or(impact.as_ref().and_then(|it| it.indicated));
        let side_by_side = self.current().map(|current| side_by_side::tables(current, edition)).unwrap_or_default();
        let sources = support::sources(self, &proposal, &elements, reader)?;
        support::review(self, &proposal, &sources, overall, work, reader);
        let selects = self.indication.iter().flat_map(|it| &it.coverages).any(|it| it.selected_change.is_some())
            || solved.as_ref().is_some_and(|it| it.target().is_the_indications);
        let selecting = if selects { Selecting::InTheIndication } else { Selecting::InTheManual };
        let block = |key: &'static str| Vec::from_iter(self.is_nested.then_some(key));
        let made = overall.filter(|_| solved.as_ref().is_none_or(|it| !it.target().is_the_indications));
        if let Some(indication) = indication {
            indication.hold_dates(header, work);
            indication.carry(&block("indication"), made, work);
        }
        adoption.iter().for_each(|it| it.carry(&block("adoption"), work));
        self.disclosures.zip(overall).inspect(|(it, overall)| it.carry(indicated, *overall, work));
        let facts = facts! {
            letter: self.letter.facts(),
            has_editions: true,
            is_first: self.current().is_none(),
            overall: overall.map(|change| change.shown(Format::CHANGE)),
            indicated: indicated.map(|change| change.shown(Format::CHANGE)),
            revisions: support::revisions(self.current(), edition, &elements),
            indication: indication.as_ref().map(|it| it.present(selecting, work)),
            insured_items: proposal.rerating.as_ref().and_then(|it| it.items).map(|it| it.shown(Format::WHOLE)),
            adoption: adoption.as_ref().map(|it| it.present(work)),
            relativities: Fact::list(relativities.iter().map(|it| it.present(work))),
            base_rates: solved.as_ref().zip(impact.as_ref()).map(|(solved, impact)| solved.present(&impact.totals, work)),
            side_by_side: Fact::list(side_by_side.into_iter().map(|it| it.present(work))),
            disclosures: Disclosures::present(self.disclosures, header, &sources.listed, work),
            pages: self.editions.file(edition, header, work, reader),
        };
        let of_book = impact.as_ref().map_or_else(Impact::no_facts, |impact| impact.present(indicated, work));
        Some(Draft {
            subject: format!("{} Rates and Rules", header.line_of_business),
            letter: format!("Filing {}", header.filing_number),
            headline: overall.map(|change| change.shown(Format::CHANGE)),
            facts: facts.and(of_book),
        })
    }
}
