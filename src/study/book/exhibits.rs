//! The exhibits of a book's rate impact.

use super::disclosure::{Breakdown, Disclosure, PremiumChange};
use super::impact::{BANDS, band_name};
use super::policies::UNRATED_FILE;
use super::{Book, Capped};
use crate::document::{Cell, Chart, Fact, Facts, Mark, Plot, Table, TableBuilder, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::input::slug;

/// The impact before or after capping, under its heading.
struct View<'a> {
    heading: &'static str,
    figures: &'a Disclosure,
}

/// What a part of the premium is for.
struct Label<'a> {
    key: &'a str,
    name: &'a str,
}

struct PremiumRow<'a> {
    label: &'a Label<'a>,
    figures: PremiumChange,
}

fn premiums(id: &str, corner: &str, labels: &[Label], breakdown: &Breakdown) -> Table {
    let labels = labels.iter().chain([&Label { key: "total", name: "Total" }]);
    let figures = breakdown.parts.iter().copied().chain([breakdown.total]);
    let rows: Vec<PremiumRow> = labels.zip(figures).map(|(label, figures)| PremiumRow { label, figures }).collect();
    Table::of(id, &rows, |row| row.label.key)
        .column("label", corner, |row| row.label.name)
        .figures("current", "At current rates", Format::WHOLE, |row| row.figures.premium.current)
        .figures("proposed", "At proposed rates", Format::WHOLE, |row| row.figures.premium.proposed)
        .figures("difference", "Difference", Format::WHOLE, |row| row.figures.difference)
        .derived()
        .figures("change", "Change", Format::CHANGE, |row| row.figures.change)
        .derived()
        .build()
        .ending_in_total()
}

/// The bands from the lowest that holds a policy to the highest.
fn bands_in_use(views: &[View]) -> Vec<usize> {
    let is_used = |band: &usize| views.iter().any(|view| view.figures.by_band[*band].value() > 0.0);
    ((0..BANDS).find(is_used).unwrap_or(0)..=(0..BANDS).rfind(is_used).unwrap_or(0)).collect()
}

fn by_band(bands: &[usize]) -> TableBuilder<'_, usize> {
    let table = Table::of("histogram", bands, |band| slug(&band_name(*band)));
    table.column("band", "Change in premium", |band| band_name(*band))
}

fn histogram(views: &[View], policies: Figure) -> Table {
    let bands = bands_in_use(views);
    let mut table = by_band(&bands);
    for View { heading, figures } in views {
        table = table.group_if((views.len() > 1).then(|| heading.to_string()), |table| {
            let table = table.figures(figures.key, "Policies", Format::WHOLE, |band| figures.by_band[*band]);
            table.figures(&format!("{}-share", figures.key), "Share", Format::PERCENT, |band| figures.shares[*band])
        });
    }
    let totals = views.iter().map(|view| (view.figures.key, Cell::from(policies.shown(Format::WHOLE))));
    table.build().total("All policies", totals)
}

fn chart(views: &[View]) -> Chart {
    let bands = bands_in_use(views);
    let mut bars = by_band(&bands);
    for View { heading, figures } in views {
        bars = bars.figures(figures.key, *heading, Format::WHOLE, |band| figures.by_band[*band]);
    }
    Plot::new(bars.build(), "Policies", &[Mark::Bars]).titled("Policies by Change in Premium")
}

impl Book<'_> {
    /// Adds the exhibits, with the overall change that the filing indicates.
    pub fn present(&self, indicated: Figure, work: &mut Work) -> Facts {
        let views = match &self.capped {
            None => vec![View { heading: "This filing", figures: &self.uncapped }],
            Some(capped) => vec![
                View { heading: "Uncapped", figures: &self.uncapped },
                View { heading: "Capped", figures: &capped.disclosure },
            ],
        };
        facts! {
            description: &self.input.description,
            policies: self.policies.shown(Format::WHOLE),
            premium: self.total.current.shown(Format::DOLLARS),
            premium_change: self.uncapped.premium_change.shown(Format::DOLLARS),
            maximum: self.uncapped.largest.shown(Format::CHANGE),
            minimum: self.uncapped.smallest.shown(Format::CHANGE),
            cap: self.capped.as_ref().map(|capped| self.capping(capped)),
            unrated: self.unrated_rows.map(|rows| facts! { rows: rows.shown(Format::WHOLE), file: UNRATED_FILE }),
            impact: work.table(self.rate_information(&views, indicated)),
            histogram: work.table(histogram(&views, self.policies)),
            chart: work.chart(chart(&views)),
            premiums: Fact::list(self.premium_tables().into_iter().map(|table| work.table(table))),
        }
    }

    fn capping(&self, capped: &Capped) -> Facts {
        let cap = |cap: Option<Figure>| cap.map(|cap| cap.in_full(Format::Percent(0)));
        facts! {
            increase: cap(self.input.cap_increase),
            decrease: cap(self.input.cap_decrease),
            policies: capped.policies.shown(Format::WHOLE),
            rate_impact: capped.disclosure.rate_impact.shown(Format::CHANGE),
        }
    }

    fn rate_information(&self, views: &[View], indicated: Figure) -> Table {
        Table::of("impact", views, |view| view.figures.key)
            .column("view", "Rate information", |view| view.heading)
            .figures("indicated", "Overall indicated change", Format::CHANGE, |_| indicated)
            .figures("rate-impact", "Overall rate impact", Format::CHANGE, |view| view.figures.rate_impact)
            .figures("premium-change", "Written premium change", Format::DOLLARS, |view| view.figures.premium_change)
            .figures("affected", "Policyholders affected", Format::WHOLE, |view| view.figures.affected)
            .figures("premium", "Written premium", Format::DOLLARS, |_| self.total.current)
            .figures("maximum", "Maximum change", Format::CHANGE, |view| view.figures.largest)
            .figures("minimum", "Minimum change", Format::CHANGE, |view| view.figures.smallest)
            .build()
            .transposed()
    }

    fn premium_tables(&self) -> Vec<Table> {
        let corner = self.pages.territory_heading();
        let territories: Vec<Label> =
            self.pages.territories().iter().map(|name| Label { key: &name.key, name: &name.typed }).collect();
        let coverages: Vec<Label> =
            self.pages.coverages.iter().map(|it| Label { key: &it.key, name: &it.name }).collect();
        let mut tables = Vec::new();
        if let Some(all) = &self.all_coverages {
            tables.push(premiums("premium", "Coverage", &coverages, &all.by_coverage).titled("By Coverage"));
            tables
                .push(premiums("territory-premium", &corner, &territories, &all.by_territory).titled("All Coverages"));
        }
        for (Label { key, name }, breakdown) in coverages.iter().zip(&self.coverages) {
            tables.push(premiums(&format!("premium-{key}"), &corner, &territories, breakdown).titled(*name));
        }
        tables
    }
}
