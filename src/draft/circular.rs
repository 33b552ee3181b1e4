//! The circular by which an advisory organisation tells insurers of a filing.

use jiff::civil::Date;

use super::Work;
use super::evidence::{Evidence, Matter};
use super::header::Header;
use crate::diagnostic::{Diagnostic, Place};
use crate::document::{Fact, Facts, facts};
use crate::figure::{Format, calendar};
use crate::input::{CalendarDate, Many, Rate, Reader, Text, choice, record};

choice! {
    /// How the state's law has a revision come into use.
    pub enum Regime {
        /// The issuer files for the insurers that have authorised it, with one effective date.
        FiledOnBehalf = "filed-on-behalf",
        /// The issuer makes a reference filing, which insurers adopt automatically or by a filing of their own.
        ReferenceFiling = "reference-filing",
        /// Each insurer sets its own date, and keeps records instead of filing.
        InsurerDecides = "insurer-decides",
    }
}

record! {
    pub struct Circular {
        /// The circular's own number.
        number: Text,
        /// The state's filing regime, which decides the wording of the effective date and the company action.
        regime: Regime,
        /// For a reference filing, the date before which insurers should not submit their own.
        submission_date: Option<CalendarDate>,
        /// The date from which the issuer is to be told of an insurer's loss cost multiplier.
        multiplier_reporting_date: Option<CalendarDate>,
        /// Paragraphs on what led to the filing.
        background: Many<Text>,
        /// Further headed blocks.
        notes: Many<HeadedNote>,
        /// What rating systems must change, if anything but values.
        software_impact: Option<Text>,
        /// Earlier circulars that bear on this one.
        references: Many<Reference>,
        /// The revisions before this one, latest first.
        prior_revisions: Many<PriorRevision>,
    } => Circular::check;

    pub struct HeadedNote {
        /// The heading.
        title: Text,
        /// Its paragraphs.
        text: Vec<Text>,
    }

    pub struct Reference {
        /// The circular's number.
        number: Text,
        /// Its date.
        date: CalendarDate,
        /// What it is about.
        title: Text,
    }

    pub struct PriorRevision {
        /// The filing's number.
        filing_number: Text,
        /// When it took effect.
        effective_date: CalendarDate,
        /// The overall change that was indicated.
        indicated: Option<Rate>,
        /// The one that was filed.
        filed: Option<Rate>,
        /// The one that took effect.
        implemented: Option<Rate>,
    }
}

impl Circular {
    fn check(&self, reader: &mut Reader) {
        if self.submission_date.is_some() && self.regime != Regime::ReferenceFiling {
            let message: String = format!("`submission_date` is not printed under the regime `{}`", self.regime.word());
            reader.report(Diagnostic::warning(message).at(&self.place).hint("remove it, or change the regime"));
        }
    }

    pub fn letter(&self) -> String {
        format!("Circular {}", self.number)
    }

    /// Lays out the order that its dates should have.
    fn order(&self, header: &Header, work: &mut Work) {
        let Some(effective) = calendar::date(header.effective_date.value()) else { return };
        let mut add = |subject: String, place: &Place, date: Date, other: &'static str, other_date: Date| {
            work.evidence.push(Evidence::new(subject, place, Matter::Order { date, other, other_date }));
        };
        if let Some(date) = self.submission_date {
            add("the submission date".to_owned(), &self.place, date, "the effective date", effective);
        }
        for reference in &self.references {
            add(
                format!("the reference {}", reference.number),
                &reference.place,
                reference.date,
                "this circular",
                header.date,
            );
        }
        for prior in &self.prior_revisions {
            add(
                format!("the prior revision {}", prior.filing_number),
                &prior.place,
                prior.effective_date,
                "the effective date",
                effective,
            );
        }
    }

    pub fn present(&self, header: &Header, work: &mut Work) -> Facts {
        self.order(header, work);
        let references = self
            .references
            .iter()
            .map(|reference| facts! { number: &reference.number, date: reference.date, title: &reference.title });
        let change = |change: Option<crate::figure::Figure>| change.map(|change| change.in_full(Format::CHANGE));
        let prior_revisions = self.prior_revisions.iter().map(|prior| {
            facts! {
                filing_number: &prior.filing_number,
                effective_date: prior.effective_date,
                indicated: change(prior.indicated),
                filed: change(prior.filed),
                implemented: change(prior.implemented),
            }
        });
        facts! {
            number: &self.number,
            regime: self.regime.word(),
            submission_date: self.submission_date,
            multiplier_reporting_date: self.multiplier_reporting_date,
            background: Fact::list(&self.background),
            notes: notes(&self.notes),
            software_impact: self.software_impact.as_ref(),
            references: Fact::list(references),
            prior_revisions: Fact::list(prior_revisions),
        }
    }
}

pub fn notes(notes: &[HeadedNote]) -> Fact {
    Fact::list(notes.iter().map(|note| facts! { title: &note.title, text: Fact::list(&note.text) }))
}
