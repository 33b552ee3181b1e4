//! The letter under which an insurer sends its own filing.

use crate::document::{Fact, Facts, facts};
use crate::input::{CalendarDate, Many, Text, record};

record! {
    pub struct Letter {
        /// The regulator's name and address, line by line.
        to: Vec<Text>,
        /// The program or product that the rates are for.
        program: Option<Text>,
        /// The date from which renewals take the new rates, if not the effective date.
        renewal_date: Option<CalendarDate>,
        /// Further paragraphs.
        text: Many<Text>,
    }
}

impl Letter {
    pub fn facts(&self) -> Facts {
        facts! { to: Fact::list(&self.to), program: self.program.as_ref(), renewal_date: self.renewal_date, text: Fact::list(&self.text) }
    }
}
