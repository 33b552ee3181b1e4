//! The exhibits of a book's rate impact.

use super::Book;
use super::disclosure::{Breakdown, Disclosure, PremiumChange, Spread};
use super::impact::{BANDS, Bands};
use super::policyholders::{Capped, Policyholders};
use super::unrated::{UNRATED_FILE, Unit};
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
pub struct Label<'a> {
    pub key: &'a str,
    pub name: &'a str,
}

struct PremiumRow<'a> {
    label: &'a Label<'a>,
    figures: PremiumChange,
}

/// The premium of some parts at both sets of rates, over their total.
pub fn premiums(id: &str, corner: &str, labels: &[Label], breakdown: &Breakdown) -> Table {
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

/// The policies by their change, in one kind of band.
struct Histogram<'a> {
    id: &'static str,
    bands: Bands,
    spread: fn(&Disclosure) -> &Spread,
    views: &'a [View<'a>],
}

impl Histogram<'_> {
    /// The bands from the lowest that holds a policy to the highest.
    fn in_use(&self) -> Vec<usize> {
        let is_used =
            |band: &usize| self.views.iter().any(|view| (self.spread)(view.figures).counts[*band].value() > 0.0);
        ((0..BANDS).find(is_used).unwrap_or(0)..=(0..BANDS).rfind(is_used).unwrap_or(0)).collect()
    }

    fn by_band<'b>(&self, bands: &'b [usize]) -> TableBuilder<'b, usize> {
        let table = Table::of(self.id, bands, |band| slug(&self.bands.name(*band)));
        table.column("band", "Change in premium", |band| self.bands.name(*band))
    }

    fn table(&self, policies: Figure) -> Table {
        let bands = self.in_use();
        let mut table = self.by_band(&bands);
        for View { heading, figures } in self.views {
            let Spread { counts, shares } = (self.spread)(figures);
            table = table.group_if((self.views.len() > 1).then(|| heading.to_string()), |table| {
                let table = table.figures(figures.key, "Policies", Format::WHOLE, |band| counts[*band]);
                table.figures(&format!("{}-share", figures.key), "Share", Format::PERCENT, |band| shares[*band])
            });
        }
        let totals = self.views.iter().map(|view| (view.figures.key, Cell::from(policies.shown(Format::WHOLE))));
        table.build().total("All policies", totals)
    }

    fn chart(&self, title: &str) -> Chart {
        let bands = self.in_use();
        let mut bars = self.by_band(&bands);
        for View { heading, figures } in self.views {
            bars = bars.figures(figures.key, *heading, Format::WHOLE, |band| (self.spread)(figures).counts[*band]);
        }
        Plot::new(bars.build(), "Policies", &[Mark::Bars]).titled(title)
    }
}

impl Policyholders<'_> {
    /// Adds the exhibits, with any overall change that the filing indicates.
    pub fn present(&self, indicated: Option<Figure>, work: &mut Work) -> Facts {
        let views = match &self.capped {
            None => vec![View { heading: "This filing", figures: &self.uncapped }],
            Some(capped) => vec![
                View { heading: "Uncapped", figures: &self.uncapped },
                View { heading: "Capped", figures: &capped.disclosure },
            ],
        };
        let by_percent =
            Histogram { id: "histogram", bands: Bands::PERCENT, spread: |it| &it.by_percent, views: &views };
        let by_dollars =
            Histogram { id: "dollar-histogram", bands: self.dollar_bands, spread: |it| &it.by_dollars, views: &views };
        let unrated = |count: Figure| {
            facts! { rows: count.shown(Format::WHOLE), file: UNRATED_FILE, are_policies: self.unit == Unit::Policy }
        };
        facts! {
            description: &self.input.description,
            policies: self.policies.shown(Format::WHOLE),
            premium: self.total.current.shown(Format::DOLLARS),
            premium_change: self.uncapped.premium_change.shown(Format::DOLLARS),
            maximum: self.uncapped.largest.shown(Format::CHANGE),
            minimum: self.uncapped.smallest.shown(Format::CHANGE),
            cap: self.capped.as_ref().map(|capped| self.capping(capped)),
            unrated: self.unrated.map(unrated),
            impact: work.table(self.rate_information(&views, indicated)),
            histogram: work.table(by_percent.table(self.policies)),
            chart: work.chart(by_percent.chart("Policies by Change in Premium")),
            dollar_histogram: work.table(by_dollars.table(self.policies)),
            dollar_chart: work.chart(by_dollars.chart("Policies by Change in Dollars")),
        }
    }

    fn capping(&self, capped: &Capped) -> Facts {
        let cap = |cap: Option<Figure>| cap.map(|cap| cap.in_full(Format::Percent(0)));
        facts! {
            increase: cap(self.input.cap_increase),
            decrease: cap(self.input.cap_decrease),
            policies: capped.policies.shown(Format::WHOLE),
            cost: capped.cost.shown(Format::DOLLARS),
            reason: self.input.cap_reason.as_ref(),
            rate_impact: capped.disclosure.rate_impact.shown(Format::CHANGE),
        }
    }

    fn rate_information(&self, views: &[View], indicated: Option<Figure>) -> Table {
        Table::of("impact", views, |view| view.figures.key)
            .column("view", "Rate information", |view| view.heading)
            .each(indicated, |table, change| {
                table.figures("indicated", "Overall indicated change", Format::CHANGE, |_| change)
            })
            .figures("rate-impact", "Overall rate impact", Format::CHANGE, |view| view.figures.rate_impact)
            .figures("premium-change", "Written premium change", Format::DOLLARS, |view| view.figures.premium_change)
            .figures("affected", "Policyholders affected", Format::WHOLE, |view| view.figures.affected)
            .figures("premium", "Written premium", Format::DOLLARS, |_| self.total.current)
            .figures("maximum", "Maximum change", Format::CHANGE, |view| view.figures.largest)
            .figures("minimum", "Minimum change", Format::CHANGE, |view| view.figures.smallest)
            .build()
            .transposed()
    }
}

impl Book<'_> {
    /// Adds the exhibits, with the overall change that the filing indicates.
    pub fn present(&self, indicated: Figure, work: &mut Work) -> Facts {
        let facts = self.policyholders.present(Some(indicated), work);
        facts.with("premiums", Fact::list(self.premium_tables().into_iter().map(|table| work.table(table))))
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
