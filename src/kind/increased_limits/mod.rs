//! A revision of increased limit factors.
//!
//! [`inputs`] are matched up table by table into a [`basis`], with the help of any [`claims`], from which [`factors`] and
//! [`support`] calculate what the [`exhibits`], the [`manual`] page and the [`prose`] print.

mod alae;
mod basis;
pub(super) mod claims;
mod costs;
mod exhibits;
mod factors;
mod inputs;
mod manual;
mod next_year;
mod prose;
mod support;
mod support_exhibits;

pub use inputs::IncreasedLimits;

use crate::draft::evidence::{Evidence, Matter};
use crate::draft::header::Header;
use crate::draft::{Calculate, Draft, Work};
use crate::figure::Format;
use crate::input::{Reader, slug};

impl Calculate for IncreasedLimits {
    const NAME: &'static str = "increased-limits";
    const SUMMARY: &'static str = "Increased limit factors from severity curves, expenses and risk load.";

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let basis = basis::Basis::new(self, reader);
        let support = support::Support::new(self, work, reader)?;
        let basis = basis?;
        let review = factors::Review::new(self, &basis, reader)?;
        review.tables.iter().for_each(|table| work.evidence.extend(table.evidence()));
        work.evidence.extend(self.state_group.lacks(&header.state));
        self.hold_dates(&review, header, work);
        self.carry(&review, work);
        exhibits::add(&review, work);
        support_exhibits::add(self, &basis, &review, &support, work);
        work.table(manual::table(&self.rule, &basis, &review).redlined());
        Some(Draft {
            subject: format!("{} Increased Limit Factors", header.line_of_business),
            letter: self.circular.letter(),
            headline: Some(review.overall.selected_change.shown(Format::CHANGE)),
            facts: prose::facts(self, &review, &support)
                .with("claims", basis.claims.as_ref().map(|claims| claims.present(work)))
                .with("circular", self.circular.present(header, work)),
        })
    }
}

impl inputs::StateGroup {
    /// Evidence if a state is not in the group. A postal code cannot be held against a name.
    fn lacks(&self, state: &str) -> Option<Evidence> {
        let is_code = |name: &str| name.len() == 2;
        let could_be = |own: &String| is_code(own) != is_code(state) || slug(own) == slug(state);
        let matter = Matter::OutsideGroup(self.name.clone());
        (!self.states.iter().any(could_be)).then(|| Evidence::new(state, &self.place, matter))
    }
}
