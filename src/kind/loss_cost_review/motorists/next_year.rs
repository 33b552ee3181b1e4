//! The dates of the motorists coverages, and what they leave to the next filing.

use super::MotoristsReview;
use super::indication::Indication;
use super::inputs::MotoristsCoverage;
use crate::draft::Work;
use crate::draft::dates::{Dated, WITHIN_A_YEAR};
use crate::draft::header::Header;
use crate::draft::next_year::{Carried, YEAR_AFTER, average};
use crate::figure::Format;
use crate::study::development::Development;
use crate::study::experience::Review;
use crate::study::fits;

/// One of the two coverages, with its studies.
struct Coverage<'s, 'a> {
    key: &'static str,
    input: &'a MotoristsCoverage,
    indications: Vec<&'s Indication>,
    developments: Vec<&'s Development<'a>>,
}

impl<'a> MotoristsReview<'a> {
    fn coverages(&self) -> [Coverage<'_, 'a>; 2] {
        let uninsured = Coverage {
            key: "uninsured",
            input: &self.input.uninsured,
            indications: self.uninsured.iter().map(|class| &class.indication).collect(),
            developments: self.uninsured.iter().map(|class| &class.development).collect(),
        };
        let underinsured = Coverage {
            key: "underinsured",
            input: &self.input.underinsured,
            indications: vec![&self.underinsured.indication],
            developments: self.underinsured.classes.iter().map(|class| &class.development).collect(),
        };
        [uninsured, underinsured]
    }

    pub fn hold_dates(&self, main: &Review, header: &Header, work: &mut Work) {
        for Coverage { key, input, indications, developments } in self.coverages() {
            let valuation = Dated::new(format!("the valuation of the {key} losses"), input.evaluated, &input.place);
            valuation.not_after(&header.issued(), work);
            valuation.keeps_up_with(&main.valuation(), WITHIN_A_YEAR, work);
            let triangles = developments.into_iter().flat_map(Development::valuations);
            triangles.for_each(|triangle| triangle.keeps_up_with(&valuation, WITHIN_A_YEAR, work));
            let Some(end) = main.end() else { continue };
            let years = indications.iter().filter_map(|it| {
                let subject = format!("the end of the experience of \"{}\"", it.title);
                Some(Dated::new(subject, it.years.last()?.ending, &input.place))
            });
            let trend = fits::end_of(&format!("the {key} claim costs"), &input.claim_costs.data);
            years.chain(trend).for_each(|own| own.supports(&end, WITHIN_A_YEAR, header, work));
        }
    }

    pub fn carry(&self, work: &mut Work) {
        let next = &mut work.next_year;
        for Coverage { key, input, indications, .. } in self.coverages() {
            for table in &input.tables {
                let id = format!("{}-{key}-{}", self.input.rule.id(), table.key);
                next.carry(&["motorists", key, "tables", &table.typed], &["values"], Carried::table(id));
            }
            for Indication { title, years, indicated, filed, .. } in indications {
                next.rests(input.cap, format!("the indication for \"{title}\""), indicated.shown(Format::CHANGE));
                for year in years {
                    let subject = format!("the aggregate loss cost of \"{title}\"{YEAR_AFTER}{}", year.ending);
                    next.restate(subject, year.loss_cost.value(), *filed);
                }
            }
        }
        for class in &self.input.classes {
            let coverages = [&self.input.uninsured, &self.input.underinsured];
            for (experience, coverage) in [&class.uninsured, &class.underinsured].into_iter().zip(coverages) {
                let rows = coverage.tables.iter().flat_map(|table| &table.values.rows);
                let level = average(rows.flat_map(|row| row.cells.iter().copied()), Format::Number(2));
                let aggregates = experience.experience.iter().map(|year| year.aggregate_loss_cost);
                next.rests(aggregates, "the average current loss cost", level);
            }
        }
    }
}
