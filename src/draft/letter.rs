//! The letter under which an insurer sends its own filing.

use crate::document::{Fact, Facts, facts};
use crate::figure::{Figure, Format, calendar};
use crate::input::{CalendarDate, Many, Text, record};

record! {
    pub struct Letter {
        /// The regulator's name and address, line by line.
        to: Vec<Text>,
        /// The greeting, if not "Dear Reviewer:".
        salutation: Option<Text>,
        /// The program or product that the rates are for.
        program: Option<Text>,
        /// The date from which renewals take the new rates, if not the effective date.
        renewal_date: Option<CalendarDate>,
        /// Further paragraphs.
        text: Many<Text>,
    }
}

impl Letter {
    /// What follows the edition at the head of a rate page.
    pub fn applies(&self, effective_date: Figure) -> String {
        let renewals: Option<String> =
            self.renewal_date.map(|date| format!(" (renewals {})", Format::Date.text(calendar::serial(date))));
        format!(", effective {}{}", effective_date.shown(Format::Date), renewals.unwrap_or_default())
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
