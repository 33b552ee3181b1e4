//! The letter under which an insurer sends its own filing.

use super::Work;
use super::dates::{Dated, Months};
use super::header::Header;
use crate::document::{Fact, Facts, facts};
use crate::figure::{Figure, Format, calendar};
use crate::input::{CalendarDate, Following, Many, Text, Yearly, record};

/// How long before new policies renewals can take the rates.
const EARLIEST_RENEWAL: Months = 3;

record! {
    pub struct Letter {
        /// The regulator's name and address, line by line.
        to: Vec<Text>,
        /// The greeting, if not "Dear Reviewer:".
        salutation: Option<Text>,
        /// The program or product that the rates are for.
        program: Option<Text>,
        /// The date from which renewals take the new rates, if not the effective date.
        renewal_date: Following<Option<CalendarDate>>,
        /// Further paragraphs.
        text: Yearly<Many<Text>>,
    }
}

impl Letter {
    /// What follows the edition at the head of a rate page.
    pub fn applies(&self, effective_date: Figure) -> String {
        let renewals =
            self.renewal_date.map(|date| format!(" (renewals {})", Format::Date.text(calendar::serial(date))));
        format!(", effective {}{}", effective_date.shown(Format::Date), renewals.unwrap_or_default())
    }

    /// Renewals cannot take the rates long before they begin.
    pub fn hold_dates(&self, header: &Header, work: &mut Work) {
        if let Some(date) = self.renewal_date {
            Dated::new("the date for renewals", date, &self.place).keeps_up_with(
                &header.effective(),
                EARLIEST_RENEWAL,
                work,
            );
        }
    }

    pub fn facts(&self) -> Facts {
        facts! {
            to: Fact::list(&self.to),
            salutation: self.salutation.as_ref(),
            program: self.program.as_ref(),
            renewal_date: self.renewal_date,
            text: Fact::list(&self.text),
        }
    }
}
