//! A review's dates, held against each other and against the periods of its data.

use super::Review;
use crate::draft::Work;
use crate::draft::circular::Circular;
use crate::draft::dates::{Dated, Months, WITHIN_A_YEAR, WITHIN_TWO_YEARS};
use crate::draft::header::Header;
use crate::figure::calendar;
use crate::study::development::Development;
use crate::study::{expense, fits};

/// Coverages of one review can have taken effect so far apart.
const SAME_REVISION: Months = 6;
/// Losses are as a rule valued within this long of the end of their latest year.
const LATEST_VALUATION: Months = 15;

impl Review<'_> {
    /// The end of the latest year of experience.
    pub fn end(&self) -> Option<Dated> {
        Some(Dated::new("the end of the experience", self.through()?, &self.studies.input.place))
    }

    pub fn valuation(&self) -> Dated {
        Dated::new("the valuation of the experience", self.studies.input.evaluated, &self.studies.input.place)
    }

    pub(super) fn hold_dates(&self, header: &Header, work: &mut Work) -> Option<()> {
        let (input, valuation) = (self.studies.input, self.valuation());
        let assumed = calendar::date(self.studies.effective.value())?;
        let assumed = Dated::new("the assumed effective date", assumed, &input.place);
        valuation.not_after(&assumed, work);
        valuation.not_after(&header.issued(), work);
        header.hold_assumed(input.assumed_effective_date, work);
        self.last_revision().inspect(|last| last.not_after(&assumed, work));
        let end = self.end()?;
        end.not_after(&Dated { subject: "its valuation".to_owned(), ..valuation.clone() }, work);
        end.should_keep_up_with(&valuation, LATEST_VALUATION, work);
        for it in &self.indications {
            let subject = format!("the end of the experience of \"{}\"", it.coverage.title());
            let own = it.years.last().map(|year| Dated::new(subject, year.ending, &it.coverage.place));
            own.inspect(|own| own.keeps_up_with(&end, WITHIN_A_YEAR, work));
        }
        let triangles = self.studies.development.iter().flat_map(Development::valuations);
        triangles.for_each(|triangle| triangle.keeps_up_with(&valuation, WITHIN_A_YEAR, work));
        self.ends_of_trends().iter().for_each(|trend| trend.supports(&end, WITHIN_A_YEAR, header, work));
        let expenses = input.expenses.iter().filter_map(|study| expense::end_of(&study.title, &study.experience));
        expenses.for_each(|expenses| expenses.supports(&end, WITHIN_TWO_YEARS, header, work));
        Some(())
    }

    /// Holds a filing's own review, which is made anew for it, against the filing's date and its prior revisions.
    pub fn hold_as_main(&self, header: &Header, circular: &Circular, work: &mut Work) {
        self.valuation().is_recent(header, work);
        if let Some((last, listed)) = self.last_revision().zip(circular.last_revision()) {
            last.keeps_up_with(&listed, SAME_REVISION, work);
            listed.should_keep_up_with(&last, SAME_REVISION, work);
        }
    }

    fn last_revision(&self) -> Option<Dated> {
        Dated::of("the date of the last revision", self.studies.input.last_revision_date?)
    }

    fn ends_of_trends(&self) -> Vec<Dated> {
        let trend = &self.studies.input.trend;
        let titled = |what: &str, title: &str| format!("the {what} of \"{title}\"");
        let mut ends = Vec::new();
        ends.extend(trend.claim_costs.iter().map(|it| fits::end_of("the claim costs", &it.multistate)));
        ends.extend(trend.indices.iter().map(|it| fits::end_of("the price indices", &it.data)));
        ends.extend(trend.price_index.iter().map(|it| fits::end_of("the price index", &it.data)));
        let frequencies = trend.frequencies.iter().flatten();
        ends.extend(frequencies.map(|it| fits::end_of(&titled("frequencies", &it.title), &it.data)));
        for study in trend.deductibles.iter().flatten() {
            ends.push(fits::end_of(&titled("frequencies", &study.title), &study.frequency));
            ends.push(fits::end_of(&titled("claim costs", &study.title), &study.severity));
        }
        let ocn = trend.ocn.iter().flatten();
        ends.extend(ocn.map(|it| fits::end_of(&titled("relativities", &it.title), &it.relativities)));
        ends.into_iter().flatten().collect()
    }
}
