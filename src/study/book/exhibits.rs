//! The exhibits of a book's rate impact.

use super::impact::{BANDS, Impact, band_name};
use super::policies::UNRATED_FILE;
use super::{Book, total};
use crate::document::{Cell, Fact, Facts, Mark, Plot, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::manual::rate_pages::Rate;

/// The figures that a regulator asks for, before or after capping.
struct Disclosure {
    key: &'static str,
    heading: &'static str,
    rate_impact: Figure,
    premium_change: Figure,
    affected: Figure,
    largest: Figure,
    smallest: Figure,
    by_band: Vec<Figure>,
}

/// A premium, and what it is for.
struct Labelled<'a> {
    key: &'a str,
    name: &'a str,
    premium: Rate,
}

fn change(premium: Rate) -> Option<Figure> {
    (premium.current.value() > 0.0).then(|| premium.revision().change())
}

fn premiums(id: String, corner: &str, rows: &[Labelled], all: Rate) -> Table {
    let all: Labelled = Labelled { key: "total", name: "Total", premium: all };
    Table::of(id, rows.iter().chain([&all]), |row| row.key)
        .column("label", corner, |row| row.name)
        .figures("current", "At current rates", Format::WHOLE, |row| row.premium.current)
        .figures("proposed", "At proposed rates", Format::WHOLE, |row| row.premium.proposed)
        .figures("difference", "Difference", Format::WHOLE, |row| row.premium.proposed - row.premium.current)
        .formula("{proposed} - {current}")
        .figures("change", "Change", Format::CHANGE, |row| change(row.premium))
        .formula("{proposed} / {current} - 1")
        .build()
        .ending_in_total()
}

impl Book<'_> {
    fn count(&self, key: &str, count: u64) -> Figure {
        self.input.policies.result(key, count as f64, Format::WHOLE)
    }

    fn disclosure(&self, key: &'static str, heading: &'static str, impact: &Impact) -> Disclosure {
        let result = |name: &str, value: f64, format: Format| {
            self.input.policies.result(&format!("{key}.{name}"), value, format)
        };
        let difference: Figure = self.total.proposed - self.total.current;
        let premium_change: Figure = if key == "capped" {
            difference + result("effect_of_caps", impact.cap_effect, Format::WHOLE)
        } else {
            difference
        };
        Disclosure {
            key,
            heading,
            rate_impact: premium_change / self.total.current,
            premium_change,
            affected: self.count(&format!("{key}.affected"), impact.affected),
            largest: result("maximum", impact.largest, Format::CHANGE),
            smallest: result("minimum", impact.smallest, Format::CHANGE),
            by_band: (0..BANDS)
                .map(|band| {
                    self.count(&format!("{key}.{}", crate::input::slug(&band_name(band))), impact.by_band[band])
                })
                .collect(),
        }
    }

    /// Adds the exhibits, and gives the overall rate impact with the facts.
    pub fn present(&self, indicated: Figure, work: &mut Work) -> (Figure, Facts) {
        let mut views: Vec<Disclosure> = vec![self.disclosure(
            "uncapped",
            if self.capped.is_some() { "Uncapped" } else { "This filing" },
            &self.uncapped,
        )];
        views.extend(self.capped.as_ref().map(|capped| self.disclosure("capped", "Capped", capped)));
        let seven: Table = Table::of("impact", &views, |view| view.key)
            .column("view", "Rate information", |view| view.heading)
            .figures("indicated", "Overall indicated change", Format::CHANGE, |_| indicated)
            .figures("rate-impact", "Overall rate impact", Format::CHANGE, |view| view.rate_impact)
            .figures("premium-change", "Written premium change", Format::DOLLARS, |view| view.premium_change)
            .figures("affected", "Policyholders affected", Format::WHOLE, |view| view.affected)
            .figures("premium", "Written premium", Format::DOLLARS, |_| self.total.current)
            .figures("maximum", "Maximum change", Format::CHANGE, |view| view.largest)
            .figures("minimum", "Minimum change", Format::CHANGE, |view| view.smallest)
            .build()
            .transposed();
        let policies: Figure = self.count("count", self.policies as u64);
        let is_used = |band: &usize| views.iter().any(|view| view.by_band[*band].value() > 0.0);
        let bands: Vec<usize> =
            ((0..BANDS).find(is_used).unwrap_or(0)..=(0..BANDS).rfind(is_used).unwrap_or(0)).collect();
        let by_band = |id: &str| {
            Table::of(id, &bands, |band| crate::input::slug(&band_name(*band))).column(
                "band",
                "Change in premium",
                |band| band_name(*band),
            )
        };
        let histogram = by_band("histogram").each(&views, |table, view| {
            table.group_if((views.len() > 1).then(|| view.heading.to_owned()), |table| {
                let table = table.figures(view.key, "Policies", Format::WHOLE, |band| view.by_band[*band]);
                table.figures(&format!("{}-share", view.key), "Share", Format::PERCENT, |band| {
                    view.by_band[*band] / policies
                })
            })
        });
        let histogram: Table = histogram
            .build()
            .total("All policies", views.iter().map(|view| (view.key, Cell::from(policies.shown(Format::WHOLE)))));
        let bars = by_band("histogram")
            .each(&views, |data, view| data.figures(view.key, view.heading, Format::WHOLE, |band| view.by_band[*band]));
        let (first, last): (&Disclosure, &Disclosure) = (&views[0], &views[views.len() - 1]);
        let cap = |cap: Option<Figure>| cap.map(|cap| cap.in_full(Format::Percent(0)));
        let capping = |impact: &Impact| {
            facts! {
                increase: cap(self.input.cap_increase),
                decrease: cap(self.input.cap_decrease),
                policies: self.count("capped.count", impact.capped).shown(Format::WHOLE),
                rate_impact: last.rate_impact.shown(Format::CHANGE),
            }
        };
        let facts: Facts = facts! {
            description: &self.input.description,
            policies: policies.shown(Format::WHOLE),
            premium: self.total.current.shown(Format::DOLLARS),
            premium_change: first.premium_change.shown(Format::DOLLARS),
            maximum: first.largest.shown(Format::CHANGE),
            minimum: first.smallest.shown(Format::CHANGE),
            cap: self.capped.as_ref().map(capping),
            unrated: (self.unrated_rows > 0).then(|| facts! {
                rows: self.count("unrated_rows", self.unrated_rows).shown(Format::WHOLE),
                file: UNRATED_FILE,
            }),
            impact: work.table(seven),
            histogram: work.table(histogram),
            chart: work.chart(Plot::new(bars.build(), "Policies", &[Mark::Bars]).titled("Policies by Change in Premium")),
            premiums: Fact::list(self.premium_tables().into_iter().map(|table| work.table(table))),
        };
        (first.rate_impact, facts)
    }

    fn premium_tables(&self) -> Vec<Table> {
        let (corner, territories) = (self.pages.territory_heading(), self.pages.territories());
        let by_territory = |id: String, parts: &[Rate], all: Rate| {
            let rows: Vec<Labelled> = territories
                .iter()
                .zip(parts)
                .map(|(name, premium)| Labelled { key: &name.key, name: &name.typed, premium: *premium })
                .collect();
            premiums(id, &corner, &rows, all)
        };
        let coverages: Vec<Labelled> = self
            .pages
            .coverages
            .iter()
            .zip(&self.by_coverage)
            .map(|(it, premium)| Labelled { key: &it.key, name: &it.name, premium: *premium })
            .collect();
        let mut tables: Vec<Table> = Vec::new();
        if coverages.len() > 1 {
            let across = |territory: usize| {
                total(&self.premiums.iter().map(|premiums| premiums[territory]).collect::<Vec<Rate>>())
            };
            tables.push(premiums("premium".to_owned(), "Coverage", &coverages, self.total).titled("By Coverage"));
            tables.push(
                by_territory(
                    "territory-premium".to_owned(),
                    &(0..territories.len()).map(across).collect::<Vec<Rate>>(),
                    self.total,
                )
                .titled("All Coverages"),
            );
        }
        tables.extend(
            coverages
                .iter()
                .zip(&self.premiums)
                .map(|(it, parts)| by_territory(format!("premium-{}", it.key), parts, it.premium).titled(it.name)),
        );
        tables
    }
}
