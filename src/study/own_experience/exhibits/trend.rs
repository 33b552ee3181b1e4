//! The exhibit of a trend in premium or in losses.

use super::FINE;
use crate::document::{Facts, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::input::slug;
use crate::study::fits::Extras;
use crate::study::own_experience::trend::{Projection, Subject, SupportedTrend, YEARS};

impl SupportedTrend<'_> {
    fn table<'a>(&self, id: &str, years: impl Iterator<Item = &'a Projection>) -> Table {
        let trend = self.input;
        let mut table =
            Table::of(id, years, |year| year.year_ending).column("year", "Year ending", |year| year.year_ending);
        if trend.selected.is_some() {
            table = table.figures("middle", "Middle of the year", Format::Date, |year| year.middle);
        }
        if trend.latest_average_premium.is_some() {
            table = table.figures("average", "Average premium at current rates", Format::Dollars(2), |it| it.average);
        }
        table = table.group_if(trend.pivot.map(|_| "First step".to_owned()), |mut table| {
            if trend.selected.is_some() {
                table = table.figures("years", "Years", YEARS, |year| year.first_years);
            }
            let key = if trend.pivot.is_some() { "first" } else { "factor" };
            table.figures(key, "Factor", FINE, |year| year.first_factor)
        });
        if trend.pivot.is_some() {
            table = table.group("Second step", |table| {
                let table = table.figures("future-years", "Years", YEARS, |year| Some(year.second?.years));
                table.figures("second", "Factor", FINE, |year| Some(year.second?.factor))
            });
            table = table.figures("factor", "Trend factor", FINE, |year| year.factor);
        }
        table.build().titled(self.subject.title())
    }

    /// Adds the table of each year's factor, and the exhibit of any fits.
    pub fn present<'a>(&self, coverage: &str, years: impl Iterator<Item = &'a Projection>, work: &mut Work) -> Facts {
        let trend = self.input;
        let id = format!("{}-{coverage}", slug(self.subject.title()));
        let extras = Extras { fitted: false, r_squared: true };
        let annual = |trend: Option<Figure>| trend.map(|trend| trend.in_full(Format::CHANGE));
        facts! {
            selected: annual(trend.selected),
            future: annual(trend.selected_future),
            pivot: trend.pivot.map(|pivot| pivot.shown(Format::LongDate)),
            latest_average: trend.latest_average_premium.map(|average| average.in_full(Format::Dollars(2))),
            is_premium: self.subject == Subject::Premium,
            by_policy_year: self.is_by_policy_year,
            lag_months: self.lag_months.in_full(Format::WHOLE),
            lead_months: self.lead_months.in_full(Format::WHOLE),
            reason: trend.reason.as_ref(),
            table: work.table(self.table(&id, years)),
            fits: self.study.as_ref().map(|study| study.present(&format!("{id}-fits"), extras, work)),
        }
    }
}
