//! What every filing says of itself: who makes it, for where, and when.

use std::collections::BTreeMap;

use super::letter::Letter;
use crate::diagnostic::Diagnostic;
use crate::document::{DEFAULT_COLOUR, Fact, Facts, Imprint, WHAT_IF, facts};
use crate::figure::{Format, calendar};
use crate::input::{
    CalendarDate, FirstDay, Lasting, Many, Name, Once, Reader, Rounding, Standing, Text, Yearly, choice, every,
    read_bytes, record,
};

/// The mark must fit the top margin.
const LONGEST_WHAT_IF: usize = 150;

record! {
    pub struct Header {
        /// Who makes the filing.
        issuer: Issuer,
        /// The state that it is made in.
        state: Text,
        /// Such as Commercial Automobile Liability.
        line_of_business: Text,
        /// The number that the regulator knows it by.
        filing_number: Yearly<Text>,
        /// The date on the circular or letter.
        date: CalendarDate,
        /// The date from which it applies, or is proposed to.
        effective_date: Lasting<FirstDay>,
        /// The manual that its pages go into. It is needed unless `editions` names one.
        manual: Option<Manual>,
        /// Where its figures come from, for the front of the package.
        source_note: Yearly<Option<Text>>,
    }

    pub struct Issuer {
        /// The name on the letterhead and in each footer.
        name: Text,
        /// The lines of the letterhead's address.
        address: Many<Text>,
        /// A line for the foot of every page.
        notice: Option<Text>,
        /// The terms on which the package may be copied.
        copyright: Option<Text>,
        /// The name or title of each actuary who answers for the filing.
        actuaries: Vec<Text>,
        /// What the issuer vouches for. A circular says none of these unless it is listed here.
        attests: Many<Attestation>,
        /// Whom to ask about it.
        contacts: Many<Contact>,
        /// A PNG, JPEG or SVG file for the letterhead.
        logo: Option<Name>,
        /// A Word document or template, whose styles the Word files take.
        word_styles: Option<Name>,
        /// TrueType or OpenType files, for characters that the built-in fonts lack.
        fonts: Many<Name>,
        /// The colour of headings, rules and charts, such as "#1f4e79". Quote it.
        colour: Option<Name>,
    }

    pub struct Contact {
        /// What to ask them about.
        topic: Text,
        /// A person, role or department.
        name: Text,
        /// A telephone number or an address.
        reach: Text,
    }

    pub struct Manual {
        /// The title at the head of each manual page.
        name: Text,
        /// The edition, if not the month and year of the effective date.
        edition: Once<Option<Text>>,
    }

    /// Read before the rest, because it says what a bare year in any table means, and how every exhibit rounds.
    pub struct Conventions {
        /// The month at whose end a bare year in a table ends, if not December.
        fiscal_year_end: Option<Month>,
        /// With `as-printed`, an insurer's indication and relativities, and your own figures that have a `format`, go on from each figure as it is printed.
        rounding: Option<Rounding>,
    } => Conventions::apply;
}

choice! {
    pub enum Month {
        January = "january", February = "february", March = "march", April = "april", May = "may", June = "june",
        July = "july", August = "august", September = "september", October = "october", November = "november", December = "december",
    }
}

choice! {
    pub enum Attestation {
        AcademyMembership = "academy-membership",
        DataEdits = "data-edits",
        IndependentSelections = "independent-selections",
        CredibilityStudy = "credibility-study",
    }
}

impl Conventions {
    fn apply(&self, reader: &mut Reader) {
        reader.rounding = self.rounding.unwrap_or(Rounding::Full);
        let month = self.fiscal_year_end.and_then(|month| jiff::civil::Date::new(2000, month as i8 + 1, 1).ok());
        reader.year_end = month.map_or(reader.year_end, jiff::civil::Date::last_of_month);
    }
}

impl Header {
    /// The header with the manual that the filing's editions name, where it names none itself.
    pub fn or_manual(self, manual: Option<Manual>, reader: &mut Reader) -> Option<Self> {
        match self.manual.or(manual) {
            Some(manual) => Some(Self { manual: Some(manual), ..self }),
            None => {
                let error = Diagnostic::error("`manual` is missing").at(&self.place);
                reader.fail(error.hint("add `manual` here, with a block of keys"))
            }
        }
    }

    fn manual_name(&self) -> String {
        self.manual.as_ref().map(|manual| manual.name.clone()).unwrap_or_default()
    }

    fn edition(&self) -> String {
        let usual = || calendar::date(self.effective_date.value()).map(|date| date.strftime("%-m-%y").to_string());
        self.manual.as_ref().and_then(|manual| manual.edition.clone()).or_else(usual).unwrap_or_default()
    }

    pub fn standing(&self, at_current_level: BTreeMap<String, crate::input::AtLevel>) -> Standing {
        Standing {
            state: self.state.clone(),
            line_of_business: self.line_of_business.clone(),
            filing_number: self.filing_number.clone(),
            effective_date: calendar::date(self.effective_date.value())
                .map(|date| date.to_string())
                .unwrap_or_default(),
            date: Some(self.date.to_string()),
            at_current_level,
        }
    }

    pub fn facts(&self) -> Facts {
        let Issuer { name, copyright, actuaries, attests, contacts, .. } = &self.issuer;
        let contacts =
            contacts.iter().map(|contact| facts! { topic: &contact.topic, name: &contact.name, reach: &contact.reach });
        facts! {
            issuer: facts! {
                name: name,
                copyright: copyright.as_ref(),
                actuaries: Fact::list(actuaries),
                contacts: Fact::list(contacts),
                attests: facts! {
                    academy_membership: attests.contains(&Attestation::AcademyMembership),
                    data_edits: attests.contains(&Attestation::DataEdits),
                    independent_selections: attests.contains(&Attestation::IndependentSelections),
                    credibility_study: attests.contains(&Attestation::CredibilityStudy),
                },
            },
            state: &self.state,
            line_of_business: &self.line_of_business,
            filing_number: &self.filing_number,
            date: self.date,
            effective_date: self.effective_date.shown(Format::LongDate),
            manual: facts! { name: self.manual_name(), edition: self.edition() },
            source_note: self.source_note.as_ref(),
            has_manual_pages: true,
            // A kind says these where it knows them.
            is_legacy_plan: false,
            assumed_effective_date: None::<String>,
            changes_codes: None::<bool>,
        }
    }

    pub fn imprint(&self, letter: Option<&Letter>, reader: &mut Reader) -> Option<Imprint> {
        let colour = reader.accept(self.issuer.colour.as_ref().map_or(Ok(DEFAULT_COLOUR.to_owned()), colour));
        let logo: Option<Vec<u8>> =
            reader.accept(self.issuer.logo.as_ref().map(|name| logo(name, reader)).transpose())?;
        let fonts = every(self.issuer.fonts.iter().map(|name| reader.accept(super::fonts::read(name, reader))))?;
        let word_styles = self.issuer.word_styles.as_ref().map(|name| super::word_styles::read(name, reader));
        Some(Imprint {
            word_styles: reader.accept(word_styles.transpose())?.map(Into::into),
            fonts: fonts.into(),
            issuer: self.issuer.name.clone(),
            address: self.issuer.address.clone(),
            state: self.state.clone(),
            number: self.filing_number.clone(),
            date: Format::LongDate.text(calendar::serial(self.date)),
            day: Some([self.date.year(), self.date.month().into(), self.date.day().into()]),
            manual: self.manual_name(),
            edition: format!(
                "Edition {}{}",
                self.edition(),
                letter.map(|it| it.applies(self.effective_date)).unwrap_or_default()
            ),
            notice: self.issuer.notice.clone().unwrap_or_default(),
            colour: colour?,
            logo,
            ..Imprint::default()
        })
    }
}

fn colour(name: &Name) -> Result<String, Diagnostic> {
    match name.key.len() == 6 && name.key.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        true => Ok(format!("#{}", name.key)),
        false => Err(Diagnostic::error(format!("`{}` is not a colour", name.typed))
            .at(&name.place)
            .hint(format!("write it like \"{DEFAULT_COLOUR}\""))),
    }
}

fn logo(name: &Name, reader: &Reader) -> Result<Vec<u8>, Diagnostic> {
    let bytes: Vec<u8> = read_bytes(&reader.files.resolve(&name.typed, &name.place)?)?;
    match bytes.starts_with(b"\x89PNG")
        || bytes.starts_with(b"\xff\xd8")
        || bytes.windows(4).take(2048).any(|tag| tag == b"<svg")
    {
        true => Ok(bytes),
        false => Err(Diagnostic::error(format!("`{}` is not a picture", name.typed))
            .at(&name.place)
            .hint("save the logo as PNG, JPEG or SVG")),
    }
}

/// The mark for a run with these changed inputs.
pub fn what_if(settings: &[String]) -> Option<String> {
    let changes = settings.join("; ").replace(char::is_control, " ");
    let more = if changes.chars().count() > LONGEST_WHAT_IF { "..." } else { "" };
    (!settings.is_empty())
        .then(|| format!("{WHAT_IF}: {}{more}", changes.chars().take(LONGEST_WHAT_IF).collect::<String>()))
}
