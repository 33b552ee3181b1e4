//! An insurer's adoption of advisory loss costs: its multipliers, its rate pages, and their effect on its book.

pub use crate::study::adoption::inputs::InsurerAdoption;
use crate::study::adoption::{exhibits, rates};

use crate::document::{Fact, facts};
use crate::draft::doubts;
use crate::draft::header::Header;
use crate::draft::letter::Letter;
use crate::draft::{Calculate, Draft, Work};
use crate::figure::Format;
use crate::input::{Reader, every};
use crate::study::adoption::rates::Proposal;
use crate::study::adoption::worksheet::Worksheet;
use crate::study::book::Book;

impl Calculate for InsurerAdoption {
    const NAME: &'static str = "insurer-adoption";
    const SUMMARY: &'static str = "An insurer's rates from advisory loss costs and its own multipliers.";
    const SHARED_TEMPLATES: &'static [&'static str] = &["insurer"];

    fn letter(&self) -> Option<&Letter> {
        Some(&self.letter)
    }

    fn calculate(&self, header: &Header, work: &mut Work, reader: &mut Reader) -> Option<Draft> {
        let sheets: Vec<Worksheet> =
            every(self.coverages.iter().map(|coverage| Worksheet::new(coverage, self, reader)))?;
        let own_provisions = self.coverages.iter().filter_map(|coverage| coverage.expenses.as_ref());
        self.expenses.iter().chain(own_provisions).for_each(|provisions| doubts::profit(provisions.profit, reader));
        let Proposal { pages, derivations } = rates::propose(self, &sheets, work, reader)?;
        let book = Book::new(&self.book, &pages, work, reader)?;
        let indicated = book.total.indicated / book.total.current - 1.0;
        let overall = book.rate_impact();
        let class_changes = rates::class_changes(&pages);
        work.evidence.extend(sheets.iter().map(Worksheet::evidence));
        for (sheet, rows) in sheets.iter().zip(&derivations) {
            work.table(exhibits::base_rates(sheet, rows, &pages));
        }
        let facts = facts! {
            letter: self.letter.facts(),
            advisory: facts! {
                name: &self.advisory.name,
                filing_number: &self.advisory.filing_number,
                has_class_factors: self.advisory.class_factors.is_some(),
            },
            overall: overall.shown(Format::CHANGE),
            indicated: indicated.shown(Format::CHANGE),
            coverages: Fact::list(sheets.iter().map(|sheet| sheet.present(work))),
            has_constant: sheets.iter().any(|sheet| sheet.constant.is_some()),
            multipliers: work.table(exhibits::multipliers(&sheets)),
            deviations: self.deviations.as_ref().map(|rows| work.table(exhibits::deviations(rows, &pages))),
            class_changes: class_changes.map(|changes| work.table(exhibits::class_changes(&pages, &changes))),
            rates: pages.present(work),
            book: book.present(indicated, work),
        };
        Some(Draft {
            subject: format!("{} Rates", header.line_of_business),
            letter: format!("Filing {}", header.filing_number),
            headline: Some(overall.shown(Format::CHANGE)),
            facts,
        })
    }
}
