//! The circular by which an advisory organisation tells insurers of a filing.

use super::Work;
use super::dates::{Dated, Months, WITHIN_A_YEAR};
use super::header::Header;
use super::next_year::Carried;
use crate::diagnostic::Diagnostic;
use crate::document::{Fact, Facts, facts};
use crate::figure::{Figure, Format};
use crate::input::{CalendarDate, Following, Many, Once, Rate, Reader, Text, Yearly, choice, record};

/// How long after a date that it looks forward to a circular can still be issued.
const LONGEST_DELAY: Months = 1;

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
        number: Yearly<Text>,
        /// The state's filing regime, which decides the wording of the effective date and the company action.
        regime: Regime,
        /// For a reference filing, the date before which insurers should not submit their own.
        submission_date: Following<Option<CalendarDate>>,
        /// The date from which the issuer is to be told of an insurer's loss cost multiplier.
        multiplier_reporting_date: Following<Option<CalendarDate>>,
        /// Paragraphs on what led to the filing.
        background: Yearly<Many<Text>>,
        /// Further headed blocks.
        notes: Yearly<Many<HeadedNote>>,
        /// What rating systems must change, if anything but values.
        software_impact: Once<Option<Text>>,
        /// Earlier circulars that bear on this one.
        references: Yearly<Many<Reference>>,
        /// The revisions before this one, latest first.
        prior_revisions: Yearly<Many<PriorRevision>>,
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
            let message = format!("`submission_date` is not printed under the regime `{}`", self.regime.word());
            reader.report(Diagnostic::warning(message).at(&self.place).hint("remove it, or change the regime"));
        }
    }

    pub fn letter(&self) -> String {
        format!("Circular {}", self.number)
    }

    /// Lays out the order that its dates should have.
    fn order(&self, header: &Header, work: &mut Work) {
        let (issued, effective) =
            (Dated { subject: "this circular".to_owned(), ..header.issued() }, header.effective());
        if let Some(date) = self.submission_date.map(|date| Dated::new("the submission date", date, &self.place)) {
            date.not_after(&effective, work);
            date.keeps_up_with(&issued, LONGEST_DELAY, work);
        }
        if let Some(date) = self.multiplier_reporting_date {
            let date = Dated::new("the date for reporting multipliers", date, &self.place);
            date.keeps_up_with(&issued, LONGEST_DELAY, work);
            date.keeps_up_with(&effective, WITHIN_A_YEAR, work);
        }
        for Reference { number, date, place, .. } in &self.references {
            Dated::new(format!("the reference {number}"), *date, place).not_after(&issued, work);
        }
        self.prior_revisions.iter().for_each(|prior| prior.dated().not_after(&effective, work));
    }

    /// The date of the latest of the prior revisions.
    pub fn last_revision(&self) -> Option<Dated> {
        self.prior_revisions.iter().map(PriorRevision::dated).max_by_key(|prior| prior.date)
    }

    /// Puts this filing at the head of the next one's prior revisions.
    pub fn carry(&self, indicated: Option<Figure>, filed: Option<Figure>, work: &mut Work) {
        let [indicated, filed] = [indicated, filed].map(|change| change.map(|change| change.shown(Format::CHANGE)));
        let copied = |change: Option<Figure>| change.map(|change| Carried::copy(change, Format::PERCENT)).into();
        let this = Carried::block([
            ("filing_number", Carried::Header("filing_number")),
            ("effective_date", Carried::Header("effective_date")),
            ("indicated", indicated.into()),
            ("filed", filed.map(Carried::Filed).into()),
        ]);
        let earlier = self.prior_revisions.iter().map(|prior| {
            Carried::block([
                ("filing_number", (&prior.filing_number).into()),
                ("effective_date", prior.effective_date.to_string().into()),
                ("indicated", copied(prior.indicated)),
                ("filed", copied(prior.filed)),
                ("implemented", copied(prior.implemented)),
            ])
        });
        let revisions = Carried::List(std::iter::once(this).chain(earlier).collect());
        work.next_year.carry(&["circular"], &["prior_revisions"], revisions);
    }

    pub fn present(&self, header: &Header, work: &mut Work) -> Facts {
        self.order(header, work);
        let references = self
            .references
            .iter()
            .map(|reference| facts! { number: &reference.number, date: reference.date, title: &reference.title });
        let change = |change: Option<Figure>| change.map(|change| change.in_full(Format::CHANGE));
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

impl PriorRevision {
    fn dated(&self) -> Dated {
        Dated::new(format!("the prior revision {}", self.filing_number), self.effective_date, &self.place)
    }
}

pub fn notes(notes: &[HeadedNote]) -> Fact {
    Fact::list(notes.iter().map(|note| facts! { title: &note.title, text: Fact::list(&note.text) }))
}
