//! A coverage's experience by year, and the numbered lines of its indication.

use super::Selecting;
use crate::document::{Cell, Facts, Lines, RowKind, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format, Shown};
use crate::study::own_experience::credibility::{Against, ComplementChange, Weighing};
use crate::study::own_experience::indication::{CENTS, Indication, RATIO};
use crate::study::own_experience::inputs::ExperienceYear;

impl Indication<'_> {
    /// Adds the coverage's exhibits.
    pub fn present(&self, selecting: Selecting, work: &mut Work) -> Facts {
        let coverage = self.experience.coverage;
        let facts = facts! {
            key: &coverage.key,
            name: &coverage.name,
            by_exposure: coverage.is_by_exposure(),
            needed: self.needed.map(|needed| needed.shown(CENTS)),
            reinsurance: coverage.reinsurance.as_ref().zip(self.reinsurance).map(|(input, cost)| facts! { cost: cost.shown(self.format()), reason: &input.reason }),
            has_weights: self.has_weights,
            experience: work.table(self.by_year()),
            indication: work.table(self.lines(selecting)),
            credibility: self.weighing.as_ref().map(Weighing::facts),
            indicated: self.change.map(|it| it.indicated.shown(Format::CHANGE)),
            selected: self.change.filter(|_| selecting == Selecting::InTheIndication).map(|it| it.selected.in_full(Format::CHANGE)),
            reason: coverage.reason.as_ref(),
        };
        facts.and(self.experience.present(work))
    }

    /// The format of its costs.
    fn format(&self) -> Format {
        if self.needed.is_some() { CENTS } else { RATIO }
    }

    fn by_year(&self) -> Table {
        let years = &self.experience.years;
        let has = |value: fn(&ExperienceYear) -> Option<Figure>| years.iter().any(|year| value(year.input).is_some());
        let heading = if self.needed.is_some() { "Pure premium" } else { "Loss ratio" };
        let format = self.format();
        let mut table = self.experience.by_year("experience");
        if has(|year| year.exposures) {
            table = table.figures("exposures", "Earned exposures", Format::WHOLE, |year| year.input.exposures);
        }
        if let Some(premiums) = self.experience.premiums() {
            table = table.listed("premium", "Projected premium", Format::WHOLE, &premiums).carried();
        }
        table = table
            .figures("losses", "Projected losses and LAE", Format::WHOLE, |year| year.losses)
            .carried()
            .listed("cost", heading, format, &self.yearly_costs)
            .derived();
        if self.has_weights {
            table = table.column("weight", "Weight", |year| Some(year.input.weight?.in_full(Format::Percent(0))));
        }
        if has(|year| year.claims) {
            table = table.figures("claims", "Claims", Format::WHOLE, |year| year.input.claims);
        }
        table.build().row(RowKind::Total, "average", "Average", [("cost", Cell::from(self.cost.shown(format)))])
    }

    /// The lines from the projected cost to the fixed expenses.
    fn cost_lines(&self, lines: &mut Lines) {
        let format = self.format();
        match self.needed {
            Some(_) => lines.add("pure-premium", "Projected pure premium", self.cost.shown(format)),
            None => lines.add("loss-ratio", "Projected loss and adjustment expense ratio", self.cost.shown(format)),
        };
        if let Some((weighing, weighed)) = self.weighing.as_ref().zip(self.weighed_cost) {
            weighing.add_lines(lines);
            lines.derive("weighted", "Pure premium with its complement", weighed.shown(format));
        }
        let is_used = self.needed.is_some() || !self.loads.is_empty() || self.reinsurance.is_some();
        if let Some(premium) = self.average_premium.filter(|_| is_used) {
            lines.add("average-premium", "Projected average premium at current rates", premium.shown(CENTS));
        }
        for load in &self.loads {
            lines.add(&format!("load-{}", load.input.key), &load.input.typed, load.cost.shown(format));
        }
        if let Some(cost) = self.reinsurance {
            lines.add("reinsurance", "Net cost of reinsurance", cost.shown(format));
        }
        let label = if self.needed.is_some() { "Fixed expenses per exposure" } else { "Fixed expense ratio" };
        lines.add("fixed", label, self.fixed.shown(format));
    }

    fn lines(&self, selecting: Selecting) -> Table {
        let coverage = self.experience.coverage;
        let mut lines = Lines::new(format!("indication-{}", coverage.key));
        self.cost_lines(&mut lines);
        lines.add("variable", "Variable expenses", coverage.expenses.variable.in_full(Format::PERCENT));
        lines.add("profit", "Profit and contingencies", coverage.expenses.profit.in_full(Format::PERCENT));
        lines.derive("permissible", "Variable permissible loss ratio", self.permissible.in_full(Format::PERCENT));
        if let Some(needed) = self.needed {
            lines.derive("needed", "Indicated average premium", needed.shown(CENTS));
        }
        if let Some(change) = self.change {
            lines.derive("experience", "Change from experience", change.from_experience.shown(Format::CHANGE));
            if let Some(weighing) = self.weighing.as_ref().filter(|_| self.weighed_cost.is_none()) {
                weighing.add_lines(&mut lines);
                lines.derive("indicated", "Indicated change", change.indicated.shown(Format::CHANGE));
            }
            if selecting == Selecting::InTheIndication {
                lines.add("selected", "Selected change", change.selected.in_full(Format::CHANGE));
            }
        }
        lines.result();
        lines.build()
    }
}

impl Weighing<'_> {
    fn complement(&self) -> Shown {
        match &self.against {
            Against::Change(complement) => complement.change.shown(Format::CHANGE),
            Against::PurePremium(amount) => amount.in_full(CENTS),
        }
    }

    fn add_lines(&self, lines: &mut Lines) {
        lines.add("claims", "Claims", self.claims.shown(Format::WHOLE));
        lines.add("standard", "Claims for full credibility", self.input.full_standard.in_full(Format::WHOLE));
        lines.derive("credibility", "Credibility", self.credibility.shown(Format::FACTOR));
        lines.add("complement", "Complement of credibility", self.complement());
    }

    fn facts(&self) -> Facts {
        let mut facts = facts! { complement: self.input.complement.word(), benchmark: self.input.benchmark.as_ref() };
        if let Against::Change(ComplementChange { years: Some(years), residual, .. }) = &self.against {
            let residual = residual.map(|residual| residual.shown(Format::CHANGE));
            facts = facts.with("years", years.shown(Format::Number(2))).with("residual", residual);
        }
        facts.and(facts! { weight: self.credibility.shown(Format::PERCENT), change: self.complement() })
    }
}
