//! The exhibit of one coverage's indication.

use crate::document::{Cell, Facts, Lines, Table, TableBuilder, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format, Shown};
use crate::study::experience::indication::{AdjustedLosses, Indication, Year};

impl Indication<'_> {
    /// The filed change, as "N.C." where none is selected.
    pub fn filed_change(&self) -> Shown {
        self.filed.shown(if self.is_unchanged() { Format::ChangeOrNone(1) } else { Format::CHANGE })
    }

    fn by_year(&self, id: String) -> TableBuilder<'_, Year> {
        Table::of(id, &self.years, |year| year.ending).spare(|year| year.weight.value() == 0.0).column(
            "year",
            "Year ending",
            |year| year.ending,
        )
    }

    /// Adds a column for each kind of loss, under one heading where there are several.
    fn by_part<'a>(
        &self,
        table: TableBuilder<'a, Year>,
        key: &str,
        heading: &str,
        format: Format,
        figure: fn(&AdjustedLosses) -> Figure,
    ) -> TableBuilder<'a, Year> {
        if self.parts.len() == 1 {
            return table.figures(key, heading, format, |year| figure(&year.losses[0]));
        }
        table.group(heading, |table| {
            table.each(self.parts.iter().enumerate(), |table, (position, part)| {
                table.figures(&format!("{key}-{}", part.input.key), &part.input.typed, format, |year| {
                    figure(&year.losses[position])
                })
            })
        })
    }

    fn experience(&self, id: String) -> Table {
        self.by_year(id)
            .figures("loss-cost", "Aggregate loss cost at current level", Format::DOLLARS, |year| year.loss_cost)
            .note("loss-cost")
            .each(self.ocn_trend, |table, _| table.carried())
            .figures("losses", "Losses and all adjustment expense", Format::DOLLARS, |year| year.total_losses)
            .note("losses")
            .carried()
            .figures("ratio", "Experience ratio", Format::FACTOR, |year| year.ratio)
            .derived()
            .column("weight", "Year weight", |year| year.weight.in_full(Format::Percent(0)))
            .figures("claims", "Number of claims", Format::WHOLE, |year| year.claims)
            .build()
    }

    fn result(&self, id: String, experience: &Table) -> Table {
        let mut lines = if self.has_experience() { Lines::under(experience, id) } else { Lines::new(id) };
        if self.has_experience() {
            lines.derive("average", "Average experience ratio", self.average_ratio.shown(Format::FACTOR));
        }
        if let Some(complement) = &self.complement {
            let expected = complement.expected_ratio.shown(Format::FACTOR);
            lines.add("expected", "Expected experience ratio", expected).note("expected");
        }
        if let Some(complement) = self.complement.as_ref().filter(|_| self.has_experience()) {
            lines
                .add("credibility", "Credibility", complement.credibility.in_full(Format::Number(2)))
                .note("credibility");
            lines.derive("weighted", "Credibility-weighted ratio", self.ratio.shown(Format::FACTOR));
        }
        lines.derive("indicated", "Indicated change", self.indicated.shown(Format::CHANGE));
        lines.add("filed", "Filed change", self.filed_change()).note("filed").result();
        lines.build()
    }

    fn developed(&self, id: String) -> Table {
        let table =
            self.by_part(self.by_year(id), "reported", "Reported losses", Format::DOLLARS, |losses| losses.reported);
        let table = table.each(self.parts.iter().find(|part| part.input.wind.is_some()), |table, _| table.note("wind"));
        let table =
            self.by_part(table, "factor", "Development factor", Format::FACTOR, |losses| losses.development_factor);
        let table = self
            .by_part(table, "developed", "Developed, with all expense", Format::DOLLARS, |losses| losses.developed)
            .build();
        table.carrying(|column| {
            column.starts_with("factor")
                || (column.starts_with("reported") && self.parts.iter().any(|part| part.input.wind.is_some()))
        })
    }

    fn trended(&self, id: String) -> Table {
        let table = self
            .by_year(id)
            .figures("date", "Average accident date", Format::Date, |year| year.period.from)
            .figures("years", "Years of trend", Format::FACTOR, |year| year.period.years);
        let table = self.by_part(table, "factor", "Trend factor", Format::FACTOR, |losses| losses.trend_factor);
        let table = self.by_part(table, "trended", "Trended losses", Format::DOLLARS, |losses| losses.trended);
        table
            .each(self.parts.get(1), |table, _| {
                table.figures("total", "Combined", Format::DOLLARS, |year| year.total_losses)
            })
            .build()
    }

    fn factors(&self, id: String) -> Table {
        let table = Table::of(id, &self.parts, |part| &part.input.key)
            .column("item", "Adjustment", |part| &part.input.typed)
            .column("expense", "Expense factor", |part| part.expense_factor.in_full(Format::FACTOR))
            .column("trend", "Annual loss trend", |part| part.trend.in_full(Format::PERCENT))
            .build()
            .carried();
        let combined = [("trend", self.loss_trend.shown(Format::PERCENT).into())];
        if self.parts.len() == 1 {
            table
        } else {
            table.row(crate::document::RowKind::Total, "combined", Cell::from("Combined").noted("combined"), combined)
        }
        .transposed()
    }

    fn loss_costs(&self, id: String) -> Table {
        self.by_year(id)
            .figures("reported", "Aggregate loss cost", Format::DOLLARS, |year| year.reported_loss_cost)
            .figures("date", "Average date of writing", Format::Date, |year| year.ocn.map(|ocn| ocn.period.from))
            .figures("years", "Years of trend", Format::FACTOR, |year| year.ocn.map(|ocn| ocn.period.years))
            .figures("factor", "OCN trend factor", Format::FACTOR, |year| year.ocn.map(|ocn| ocn.factor))
            .figures("trended", "Trended loss cost", Format::DOLLARS, |year| year.loss_cost)
            .derived()
            .build()
    }

    pub(super) fn present(&self, prefix: &str, work: &mut Work) -> Facts {
        let coverage = self.coverage;
        let title = coverage.title();
        let id = |table: &str| format!("{prefix}{table}-{}", self.coverage.key);
        let subject = format!("the change for \"{title}\"");
        if let Some(selected) = &coverage.selected {
            work.evidence.push(Evidence::selection(
                &subject,
                &selected.place,
                self.indicated.shown(Format::CHANGE),
                self.filed.shown(Format::CHANGE),
                selected.reason.as_ref(),
            ));
        }
        work.evidence.push(Evidence::swing(&title, &self.coverage.place, self.filed.shown(Format::CHANGE)));
        let complement = self.complement.as_ref().map(|complement| {
            facts! {
                period: complement.period.shown(Format::Number(2)),
                claims: complement.claims.shown(Format::WHOLE),
                standard: self.standard.map(|standard| standard.full.shown(Format::WHOLE)),
            }
        });
        let experience = self.experience(id("experience"));
        let result = self.result(id("indication"), &experience);
        facts! {
            key: &self.coverage.key,
            name: &coverage.name,
            title: title,
            basis: &coverage.basis,
            has_experience: self.has_experience(),
            has_parts: self.parts.len() > 1,
            has_wind: self.parts.iter().any(|part| part.input.wind.is_some()),
            years: self.years_used.shown(Format::WHOLE),
            loss_trend: self.loss_trend.in_full(Format::PERCENT),
            ocn_trend: self.ocn_trend.map(|trend| trend.in_full(Format::PERCENT)),
            complement: complement,
            indicated: self.indicated.shown(Format::CHANGE),
            filed: self.filed_change(),
            is_selected: coverage.selected.is_some(),
            is_unchanged: self.is_unchanged(),
            reason: coverage.selected.as_ref().and_then(|selected| selected.reason.as_ref()),
            experience: work.table(experience),
            result: work.table(result),
            factors: work.table(self.factors(id("adjustments"))),
            developed: work.table(self.developed(id("developed"))),
            trended: work.table(self.trended(id("trended"))),
            loss_costs: self.ocn_trend.map(|_| work.table(self.loss_costs(id("loss-costs")))),
        }
    }
}
