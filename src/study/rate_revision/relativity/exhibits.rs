//! The exhibits of one table's relativities.

use super::cap::{Capping, FINE_CHANGE};
use super::experience::Tally;
use super::indicated::{CREDIBILITY, IndicatedLevel, Indication};
use super::inputs::{Method, Volume};
use super::{FINE, Relativities};
use crate::document::{Cell, Citations, Facts, Lines, Table, TableBuilder, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};

/// A table with a row for each level's position.
type ByLevel<'t> = TableBuilder<'t, usize>;

impl Relativities<'_> {
    fn by_level<'t>(&self, name: &str, rows: &'t [usize]) -> ByLevel<'t> {
        let levels = &self.subject.levels;
        let table = Table::of(format!("{name}-{}", self.inputs.key), rows, |at| &levels[*at].key);
        table.column("level", &self.subject.heading, |at| &levels[*at].label)
    }

    fn current<'t>(&self, table: ByLevel<'t>) -> ByLevel<'t> {
        table.column("current", "Current relativity", |at| self.subject.levels[*at].current).carried()
    }

    /// Adds a column of the experience, if it has that.
    fn tallied<'t>(
        &self,
        table: ByLevel<'t>,
        [key, heading]: [&str; 2],
        format: Format,
        figure: fn(&Tally) -> Option<Figure>,
    ) -> ByLevel<'t> {
        let tallies = self.tallies.iter().filter(|tallies| tallies.iter().any(|tally| figure(tally).is_some()));
        table.each(tallies, |table, tallies| table.figures(key, heading, format, |at| figure(&tallies[*at])))
    }

    /// The columns from the experience to each level's cost against that of them all.
    fn experience<'t>(&self, indication: &Indication, rows: &'t [usize], cited: &Citations) -> ByLevel<'t> {
        let level = |at: &usize| &indication.levels[*at];
        let by_ratio = indication.method == Method::LossRatio;
        let mut table = self.by_level("relativities", rows);
        if !by_ratio || self.inputs.volume() == Some(Volume::Exposure) {
            table = self.tallied(table, ["exposure", "Exposure"], Format::WHOLE, |it| it.exposure);
        }
        if indication.method == Method::AdjustedPurePremium {
            table = self.tallied(table, ["other-factors", "Other factors"], FINE, |it| it.other_factors);
            table = self.tallied(table, ["adjusted-exposure", "Adjusted exposure"], Format::Number(2), |it| {
                it.adjusted_exposure
            });
        }
        if by_ratio {
            table = self.tallied(table, ["premium", "Premium at current rates"], Format::WHOLE, |it| it.premium);
        }
        table = self.tallied(table, ["losses", "Losses"], Format::WHOLE, |it| it.losses);
        let ([cost, heading], relative, format) = match by_ratio {
            true => (["loss-ratio", "Loss ratio"], "Change from experience", self.subject.change_format),
            false => (["pure-premium", "Pure premium"], "Relative to all", FINE),
        };
        table = table.figures(cost, heading, indication.method.cost_format(), |at| level(at).cost).derived();
        table.figures("experience", relative, format, |at| level(at).relative).derived_with(cited)
    }

    fn indication_table(&self, indication: &Indication, rows: &[usize]) -> Table {
        let level = |at: &usize| -> &IndicatedLevel { &indication.levels[*at] };
        let by_ratio = indication.method == Method::LossRatio;
        let format = if by_ratio { self.subject.change_format } else { FINE };
        let mut cited = Citations::from_iter([(indication.cost, "all levels")]);
        cited.extend(indication.average_prior.map(|average| (average, "its average")));
        cited.add(indication.levels[self.base].relativity, "base level");
        cited.add(self.subject.levels[self.base].current.figure, "its current");
        // A level with no experience has figures of its own, which no column's formula would be true of.
        let is_even = indication.levels.iter().all(|level| level.cost.is_some());
        let derived = |table| if is_even { ByLevel::derived_with(table, &cited) } else { table };
        let mut table = self.current(self.experience(indication, rows, &cited));
        if self.inputs.credibility.as_ref().is_some_and(|it| it.complement.is_some()) {
            table = table.column("benchmark", "Benchmark", |at| level(at).prior.in_full(Format::Number(2)));
        }
        if indication.average_prior.is_some() {
            table = table.figures("complement", "Complement", format, |at| level(at).complement).derived_with(&cited);
        }
        if indication.is_weighed {
            if self.inputs.volume() == Some(Volume::Claims) {
                table = self.tallied(table, ["claims", "Claims"], Format::WHOLE, |it| it.claims);
            }
            table = table
                .figures("credibility", "Credibility", CREDIBILITY, |at| level(at).credibility)
                .note("credibility");
            table = derived(table.figures("weighted", "Weighted", format, |at| level(at).weighted));
        }
        if by_ratio {
            table = derived(table.figures("relativity", "Relativity", FINE, |at| level(at).relativity));
        }
        table = table.figures("indicated", "Indicated relativity", FINE, |at| level(at).at_base).note("base");
        let base = match indication.method {
            Method::LossRatio => ("premium", indication.base.shown(Format::WHOLE)),
            Method::PurePremium => ("exposure", indication.base.shown(Format::WHOLE)),
            Method::AdjustedPurePremium => ("adjusted-exposure", indication.base.shown(Format::Number(2))),
        };
        let cost = (
            if by_ratio { "loss-ratio" } else { "pure-premium" },
            indication.cost.shown(indication.method.cost_format()),
        );
        let totals = [base, ("losses", indication.losses.shown(Format::WHOLE)), cost];
        table.build().total("All levels", totals.map(|(key, shown)| (key, Cell::from(shown))))
    }

    fn selection_table(&self, rows: &[usize]) -> Table {
        let format = self.subject.change_format;
        let mut table = self.current(self.by_level("selection", rows));
        if let Some(indicated) = &self.indicated {
            table = match self.indication {
                Some(_) => table.listed("indicated", "Indicated relativity", FINE, indicated).carried(),
                None => table.column("indicated", "Indicated relativity", |at| indicated[*at].in_full(self.format())),
            };
        }
        table = table.column("selected", "Selected relativity", |at| self.selected[*at].in_full(self.format()));
        table = table.listed("change", "Change", format, &self.changes);
        // With no proposed edition of its own, a level that is kept has one figure for both.
        let is_distinct =
            self.selected.iter().zip(&self.subject.levels).all(|(it, level)| it.id() != level.current.figure.id());
        table = if is_distinct && !self.subject.is_new { table.derived() } else { table };
        let Some(balance) = &self.balance else { return table.build() };
        let cited = Citations::from_iter([(balance.change, "all levels")]);
        let table = table.listed("balanced", "Change with off-balance", format, &balance.balanced).derived_with(&cited);
        table.build().total("All levels", [("change", Cell::from(balance.change.shown(format)).noted(Some("weights")))])
    }

    fn cap_tables(&self, capping: &Capping, rows: &[usize]) -> [Table; 2] {
        let level = |at: &usize| &capping.levels[*at];
        let weights = self.balance.as_ref().map_or(&[][..], |balance| &balance.weights);
        let has_premium = self.tallies.iter().flatten().all(|tally| tally.premium.is_some());
        let table = self
            .by_level("cap", rows)
            .listed("premium", if has_premium { "Premium at current rates" } else { "Weight" }, Format::WHOLE, weights)
            .figures("change", "Selected change", FINE_CHANGE, |at| level(at).change)
            .figures("total-change", "Total change", FINE_CHANGE, |at| level(at).total_change)
            .note("total")
            .figures("excess", "Beyond the cap", Format::WHOLE, |at| level(at).excess)
            .figures("at-cap", "Relativity at the cap", FINE, |at| level(at).at_cap)
            .figures("relativity", "Capped relativity", FINE, |at| level(at).relativity)
            .note("capped")
            .figures("proposed", "Proposed", self.format(), |at| level(at).proposed)
            .build();
        let mut lines = Lines::new(format!("cap-factors-{}", self.inputs.key));
        lines.add("change", "Average selected change", capping.change.shown(FINE_CHANGE));
        lines.derive("off-balance", "Off-balance", capping.off_balance.shown(FINE));
        lines.add("overall", "Overall change", capping.overall.shown(FINE_CHANGE));
        lines.add("shortfall", "Shortfall", capping.shortfall.shown(Format::WHOLE));
        lines.add("bearing", "The other levels, after their total change", capping.bearing.shown(Format::WHOLE));
        lines.derive("spread", "Factor on the other levels' premium", capping.spread.shown(FINE));
        lines.add("base-rate", "Factor on the base level's premium", capping.on_base_rate.shown(FINE));
        lines.derive("others", "Factor on the other levels' relativities", capping.on_others.shown(FINE));
        [table.titled("The Cap"), lines.build()]
    }

    /// Adds its exhibits.
    pub fn present(&self, work: &mut Work) -> Facts {
        let inputs = self.inputs;
        let rows: Vec<usize> = (0..self.subject.levels.len()).collect();
        let base = &self.subject.levels[self.base];
        let limit = |cap: Option<Figure>| cap.map(|cap| cap.in_full(Format::Percent(0)));
        let cap = self.capping.as_ref().map(|capping| {
            let [table, lines] = self.cap_tables(capping, &rows).map(|table| work.table(table));
            let capped = capping.levels.iter().filter(|level| level.at_cap.is_some()).count();
            facts! { increase: limit(inputs.cap_increase), decrease: limit(inputs.cap_decrease), capped: capped, table: table, lines: lines }
        });
        let credibility = inputs.credibility.as_ref().zip(inputs.volume()).map(|(it, volume)| {
            facts! { standard: it.full_standard.in_full(Format::WHOLE), volume: volume.word(), benchmark: it.benchmark.as_ref() }
        });
        facts! {
            key: &inputs.key,
            title: &self.subject.title,
            method: inputs.method.map(Method::word),
            is_stated: inputs.stated.is_some(),
            is_new: self.subject.is_new,
            source: inputs.source.as_ref(),
            base: facts! { level: &base.label, relativity: base.current },
            credibility: credibility,
            has_empty_level: self.indication.iter().flat_map(|it| &it.levels).any(|level| level.cost.is_none()),
            has_premium: self.tallies.as_ref().is_some_and(|tallies| tallies.iter().all(|tally| tally.premium.is_some())),
            departs: self.departure().is_some(),
            reason: inputs.reason.as_ref(),
            change: self.balance.as_ref().map(|balance| balance.change.shown(self.subject.change_format)),
            indication: self.indication.as_ref().map(|it| work.table(self.indication_table(it, &rows))),
            selection: work.table(self.selection_table(&rows).titled("Selections")),
            cap: cap,
        }
    }
}
