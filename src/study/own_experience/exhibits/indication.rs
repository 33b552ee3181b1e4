//! A coverage's experience by year, and the numbered lines of its indication.

use crate::document::{Cell, Facts, Lines, RowKind, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format};
use crate::study::own_experience::indication::{Indication, Weighing};
use crate::study::own_experience::inputs::ExperienceYear;

const CENTS: Format = Format::Dollars(2);
const RATIO: Format = Format::Percent(2);

impl Indication<'_> {
    /// Adds the coverage's exhibits.
    pub fn present(&self, work: &mut Work) -> Facts {
        let coverage = self.experience.coverage;
        let facts = facts! {
            key: &coverage.key,
            name: &coverage.name,
            by_exposure: self.average_premiums.is_some(),
            has_weights: self.has_weights,
            experience: work.table(self.by_year()),
            indication: work.table(self.lines()),
            credibility: self.weighing.as_ref().map(Weighing::facts),
            indicated: self.indicated.shown(Format::CHANGE),
            selected: self.selected.in_full(Format::CHANGE),
            reason: coverage.reason.as_ref(),
        };
        facts.and(self.experience.present(work))
    }

    fn by_year(&self) -> Table {
        let years = &self.experience.years;
        let has = |value: fn(&ExperienceYear) -> Option<Figure>| years.iter().any(|year| value(year.input).is_some());
        let (heading, format) = match self.average_premiums {
            Some(_) => ("Pure premium", CENTS),
            None => ("Loss ratio", RATIO),
        };
        let mut table = self.experience.by_year("experience");
        if has(|year| year.exposures) {
            table = table.figures("exposures", "Earned exposures", Format::WHOLE, |year| year.input.exposures);
        }
        table = table
            .figures("premium", "Projected premium", Format::WHOLE, |year| year.premium)
            .carried()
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

    fn lines(&self) -> Table {
        let coverage = self.experience.coverage;
        let mut lines = Lines::new(format!("indication-{}", coverage.key));
        if let Some(premiums) = self.average_premiums {
            lines.add("pure-premium", "Projected pure premium", self.cost.shown(CENTS));
            lines.add("average-premium", "Projected average premium at current rates", premiums.current.shown(CENTS));
            lines.add("fixed", "Fixed expenses per exposure", self.fixed.shown(CENTS));
        } else {
            lines.add("loss-ratio", "Projected loss and adjustment expense ratio", self.cost.shown(RATIO));
            lines.add("fixed", "Fixed expense ratio", self.fixed.shown(RATIO));
        }
        lines.add("variable", "Variable expenses", coverage.expenses.variable.in_full(Format::PERCENT));
        lines.add("profit", "Profit and contingencies", coverage.expenses.profit.in_full(Format::PERCENT));
        lines.derive("permissible", "Variable permissible loss ratio", self.permissible.in_full(Format::PERCENT));
        if let Some(premiums) = self.average_premiums {
            lines.derive("needed", "Indicated average premium", premiums.needed.shown(CENTS));
        }
        lines.derive("experience", "Change from experience", self.from_experience.shown(Format::CHANGE));
        if let Some(Weighing { input, claims, credibility, complement }) = &self.weighing {
            lines.add("claims", "Claims", claims.shown(Format::WHOLE));
            lines.add("standard", "Claims for full credibility", input.full_standard.in_full(Format::WHOLE));
            lines.derive("credibility", "Credibility", credibility.shown(Format::FACTOR));
            lines.add("complement", "Complement of credibility", complement.change.shown(Format::CHANGE));
            lines.derive("indicated", "Indicated change", self.indicated.shown(Format::CHANGE));
        }
        lines.add("selected", "Selected change", self.selected.in_full(Format::CHANGE)).result();
        lines.build()
    }
}

impl Weighing<'_> {
    fn facts(&self) -> Facts {
        let mut facts = facts! { complement: self.input.complement.word(), benchmark: self.input.benchmark.as_ref() };
        if let Some(years) = self.complement.years {
            let residual = self.complement.residual.map(|residual| residual.shown(Format::CHANGE));
            facts = facts.with("years", years.shown(Format::Number(2))).with("residual", residual);
        }
        facts.and(facts! {
            weight: self.credibility.shown(Format::PERCENT),
            change: self.complement.change.shown(Format::CHANGE),
        })
    }
}
