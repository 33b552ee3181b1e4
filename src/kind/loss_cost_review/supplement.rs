//! This review's factors beside the last one's, and the indications that the last trends would give.

use jiff::civil::Date;

use crate::diagnostic::Diagnostic;
use crate::document::{Cell, Fact, Facts, RowKind, Table, facts};
use crate::draft::Work;
use crate::draft::next_year::Carried;
use crate::figure::{Figure, Format, about};
use crate::input::{
    Keyed, Many, Matrix, Name, Named, Positive, Rate, Reader, Rows, Text, Whole, YearEnd, Yearly, every, record,
};
use crate::study::experience::{Indication, Review, Studies, Trend, Trends};

record! {
    pub struct Supplement {
        /// The last review's loss trends. One that is left out is taken to be unchanged.
        prior_trends: Rows<PriorTrend>,
        /// Its trends in original cost new, by name.
        prior_ocn_trends: Option<Keyed<Rate>>,
        /// Its factors to ultimate.
        prior_development: Option<Rows<PriorFactor, 2>>,
        /// Its expense factors, under the name of each load.
        prior_expense_factors: Option<Keyed<Positive>>,
        /// The multistate claim cost trend at each earlier valuation: a row for each date and a column for each trend.
        stated_claim_cost_trends: Option<Matrix<YearEnd, Rate>>,
        /// Yearly changes in the prices of medical care: a row for each date and a column for each index.
        stated_price_changes: Option<Matrix<YearEnd, Rate>>,
        /// Remarks.
        notes: Yearly<Many<Text>>,
    }

    pub struct PriorTrend {
        /// The name of a trend of this review.
        trend: Name,
        /// The state's own change in claim costs.
        state: Option<Rate>,
        /// The change in claim costs that was used.
        severity: Option<Rate>,
        /// The change in frequency.
        frequency: Option<Rate>,
        /// The loss trend.
        annual: Rate,
    }

    pub struct PriorFactor {
        /// The name of a development study of this review.
        study: Name,
        /// The age, in months.
        age: Whole,
        /// The factor to ultimate.
        factor: Positive,
    }
}

impl Supplement {
    /// Makes this review's factors the last review's, for the comparisons that it has.
    pub fn carry(&self, review: &Review, work: &mut Work) {
        let Studies { trends, development, expenses, .. } = &review.studies;
        let change = |change: Option<Figure>| change.map(|change| change.in_full(Format::CHANGE)).into();
        let losses = trends.losses.iter().map(|trend| {
            Carried::block([
                ("trend", trend.key.to_string().into()),
                ("state", change(trend.state)),
                ("severity", change(trend.severity)),
                ("frequency", change(trend.frequency)),
                ("annual", change(Some(trend.annual))),
            ])
        });
        let ocn = trends.ocn.iter().map(|trend| (trend.key.as_str(), change(Some(trend.annual))));
        let factors = self.prior_development.iter().flatten().filter_map(|row| {
            let study = development.iter().find(|study| study.key == row.study.key)?;
            let factor =
                study.to_ultimate[study.study.triangle.ages.iter().position(|age| *age as usize == row.age)?]?;
            let (study, age) = ((&row.study.typed).into(), row.age.to_string().into());
            Some(Carried::block([("study", study), ("age", age), ("factor", factor.shown(Format::FACTOR).into())]))
        });
        let loads = expenses.iter().map(|it| (it.study.typed.as_str(), it.factor.in_full(Format::FACTOR).into()));
        let mut carry = |key: &str, value: Option<Carried>| work.next_year.carry(&["supplement"], &[key], value);
        carry("prior_trends", Some(Carried::List(losses.collect())));
        carry("prior_ocn_trends", (!trends.ocn.is_empty()).then(|| Carried::block(ocn)));
        carry("prior_development", self.prior_development.as_ref().map(|_| Carried::List(factors.collect())));
        carry("prior_expense_factors", self.prior_expense_factors.as_ref().map(|_| Carried::block(loads)));
    }
}

/// One figure in this review and in the last.
struct Pair {
    key: String,
    label: String,
    current: Figure,
    prior: Figure,
}

/// Puts the prior trend in place of the current one, and gives the current one.
fn replace(trends: &mut [Trend], name: &Name, prior: Figure, reader: &mut Reader) -> Option<Trend> {
    let current = name.find("trend", trends, |trend| &trend.key, reader)?.clone();
    trends.iter_mut().filter(|trend| trend.key == current.key).for_each(|trend| trend.annual = prior);
    Some(current)
}

fn trend_pairs(input: &Supplement, prior: &mut Trends, reader: &mut Reader) -> Option<Vec<Pair>> {
    let mut pairs: Vec<Pair> = Vec::new();
    for row in &input.prior_trends {
        let now = replace(&mut prior.losses, &row.trend, row.annual, reader)?;
        let measures = [
            ("state", "claim costs in the state", now.state, row.state),
            ("severity", "claim costs as used", now.severity, row.severity),
            ("frequency", "frequency", now.frequency, row.frequency),
            ("annual", "loss trend", Some(now.annual), Some(row.annual)),
        ];
        let pair = |(key, label, current, prior): (&str, &str, Option<Figure>, Option<Figure>)| {
            Some(Pair {
                key: format!("{}-{key}", now.key),
                label: format!("{}: {label}", now.title),
                current: current?,
                prior: prior?,
            })
        };
        pairs.extend(measures.into_iter().filter_map(pair));
    }
    for row in input.prior_ocn_trends.iter().flatten() {
        let now = replace(&mut prior.ocn, &row.name(), row.value, reader)?;
        pairs.push(Pair {
            key: format!("{}-ocn", now.key),
            label: format!("{}: original cost new", now.title),
            current: now.annual,
            prior: row.value,
        });
    }
    Some(pairs)
}

fn development_pair(row: &PriorFactor, review: &Review, reader: &mut Reader) -> Option<Pair> {
    let study = row.study.find("development study", &review.studies.development, |study| &study.key, reader)?;
    let Some(position) = study.study.triangle.ages.iter().position(|age| *age as usize == row.age) else {
        return reader.fail(
            Diagnostic::error(format!("the triangle has no age {}", row.age))
                .at(&row.place)
                .hint("use one of its ages"),
        );
    };
    let label = format!("{}: {} months to ultimate", study.study.title, row.age);
    Some(Pair {
        key: format!("{}-{}", study.key, row.age),
        label,
        current: study.to_ultimate[position]?,
        prior: row.factor,
    })
}

fn expense_pair(row: &Named<Figure>, review: &Review, reader: &mut Reader) -> Option<Pair> {
    let load = row.name().find("expense load", &review.studies.expenses, |expense| &expense.study.key, reader)?;
    Some(Pair { key: row.key.to_string(), label: load.study.title.clone(), current: load.factor, prior: row.value })
}

/// This review's figures, each beside the last review's.
pub struct LastReview<'a> {
    input: &'a Supplement,
    trends: Vec<Pair>,
    development: Vec<Pair>,
    expenses: Vec<Pair>,
    /// Each indication, and what the last trends would make of it.
    indications: Vec<Pair>,
}

impl<'a> LastReview<'a> {
    /// Matches the last review's figures with this one's, and runs the indications again with its trends.
    pub fn new(input: &'a Supplement, review: &Review, reader: &mut Reader) -> Option<Self> {
        let mut prior = review.studies.trends.clone();
        let trends = trend_pairs(input, &mut prior, reader)?;
        let development =
            every(input.prior_development.iter().flatten().map(|row| development_pair(row, review, reader)))?;
        let expenses =
            every(input.prior_expense_factors.iter().flatten().map(|row| expense_pair(row, review, reader)))?;
        let rerun = |now: &Indication| {
            let coverage = now.coverage;
            let then = about("With the prior trends", || Indication::new(coverage, &review.studies, &prior, reader))?;
            let key = coverage.key.to_string();
            Some(Pair { key, label: coverage.title(), current: now.indicated, prior: then.indicated })
        };
        let indications = every(review.indications.iter().map(rerun))?;
        Some(Self { input, trends, development, expenses, indications })
    }

    /// Adds the comparisons and the histories.
    pub fn present(&self, review: &Review, work: &mut Work) -> Facts {
        let input = self.input;
        let indications = Table::of("with-prior-trends", &self.indications, |pair| &pair.key)
            .column("coverage", "Coverage", |pair| &pair.label)
            .figures("prior", "With the prior trends", Format::CHANGE, |pair| pair.prior)
            .figures("current", "As indicated", Format::CHANGE, |pair| pair.current)
            .carried();
        let claim_costs = input.stated_claim_cost_trends.as_ref();
        let prices = input.stated_price_changes.as_ref();
        facts! {
            trends: comparison("trends", &self.trends, Format::CHANGE, work),
            development: comparison("development", &self.development, Format::FACTOR, work),
            expenses: comparison("expenses", &self.expenses, Format::FACTOR, work),
            indications: work.table(indications.build()),
            claim_costs: claim_costs.map(|data| work.table(claim_cost_history(data, &review.studies.trends.losses))),
            prices: prices.map(|data| work.table(history("price-history", "Year ending", data))),
            notes: Fact::list(&input.notes),
        }
    }
}

fn comparison(id: &str, pairs: &[Pair], format: Format, work: &mut Work) -> Option<String> {
    let table = Table::of(format!("prior-{id}"), pairs, |pair| &pair.key)
        .column("item", "Item", |pair| &pair.label)
        .column("current", "This review", |pair| pair.current.in_full(format))
        .carried()
        .column("prior", "Last review", |pair| pair.prior.in_full(format))
        .build();
    (!pairs.is_empty()).then(|| work.table(table))
}

fn history(id: &str, heading: &str, data: &Matrix<Date, Figure>) -> Table {
    let mut rows: Vec<_> = data.rows.iter().collect();
    rows.sort_by_key(|row| row.label);
    Table::of(id, rows, |row| row.label)
        .column("date", heading, |row| row.label)
        .each(data.columns.iter().enumerate(), |table, (column, name)| {
            table.figures(&name.key, &name.typed, Format::CHANGE, |row| row.cells[column])
        })
        .build()
}

/// The earlier multistate trends, over this review's.
fn claim_cost_history(data: &Matrix<Date, Figure>, trends: &[Trend]) -> Table {
    let listed = trends.iter().filter(|trend| data.columns.iter().any(|column| column.key == trend.key));
    let latest = listed.filter_map(|it| Some((&it.key, Cell::from(it.multistate?.shown(Format::CHANGE)).carried())));
    history("claim-cost-history", "Data through", data).row(RowKind::Total, "latest", "This review", latest)
}
