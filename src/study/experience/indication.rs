//! One coverage's indicated change.

use jiff::civil::Date;

use super::Studies;
use super::inputs::{Coverage, LossPart, RoundedAmount, Standard, Threshold};
use super::trend::Trend;
use crate::actuarial::average::latest;
use crate::actuarial::projection::{self, Period};
use crate::actuarial::year_weights::{self, Passing, Schedule, YearWeights};
use crate::actuarial::{credibility, indication, trend};
use crate::diagnostic::Diagnostic;
use crate::draft::doubts::{self, YearResult};
use crate::draft::validate::{self, Heading};
use crate::figure::{Figure, Series, about};
use crate::input::{Key, Matrix, MatrixRow, Named, Reader, every, optional};

/// The trends that coverages take by name.
#[derive(Clone, Default)]
pub struct Trends {
    pub losses: Vec<Trend>,
    pub ocn: Vec<Trend>,
}

pub struct Indication<'a> {
    pub coverage: &'a Named<Coverage>,
    pub standard: Option<&'a Standard>,
    pub parts: Vec<Part<'a>>,
    /// Every year that some weights could use, oldest first.
    pub years: Vec<Year>,
    pub loss_trend: Figure,
    pub ocn_trend: Option<Figure>,
    pub years_used: Figure,
    pub average_ratio: Figure,
    pub complement: Option<Complement>,
    /// The experience ratio that the change follows from.
    pub ratio: Figure,
    pub indicated: Figure,
    pub filed: Figure,
}

/// One kind of loss, and what adjusts it.
pub struct Part<'a> {
    pub input: &'a Named<LossPart>,
    pub development: Option<Key>,
    pub expense_factor: Figure,
    pub trend: Figure,
}

pub struct Year {
    pub ending: Date,
    pub reported_loss_cost: Figure,
    pub ocn: Option<Projected>,
    /// At the level of the future period.
    pub loss_cost: Figure,
    pub period: Period,
    /// One for each kind of loss.
    pub losses: Vec<AdjustedLosses>,
    pub total_losses: Figure,
    pub ratio: Figure,
    pub weight: Figure,
    pub claims: Figure,
}

#[derive(Clone, Copy)]
pub struct Projected {
    pub period: Period,
    pub factor: Figure,
}

#[derive(Clone, Copy)]
pub struct AdjustedLosses {
    pub reported: Figure,
    pub development_factor: Figure,
    pub developed: Figure,
    pub trend_factor: Figure,
    pub trended: Figure,
}

/// What the experience is weighed against, and how heavily.
pub struct Complement {
    /// The years of trend in the expected ratio.
    pub period: Figure,
    pub expected_ratio: Figure,
    pub claims: Figure,
    pub credibility: Figure,
}

type ExperienceRow = MatrixRow<Date, Figure>;

/// What every year of one coverage is worked with.
struct Method<'a, 'b> {
    coverage: &'a Coverage,
    experience: &'a Matrix<Date, Figure>,
    studies: &'b Studies<'a>,
    parts: &'b [Part<'a>],
    /// The loss costs, the claims, and then the losses that are not from a wind history.
    columns: &'b [usize],
    ocn_trend: Option<Figure>,
}

impl<'a> Indication<'a> {
    /// Works the indication out with these trends.
    pub fn new(
        coverage: &'a Named<Coverage>,
        studies: &Studies<'a>,
        trends: &Trends,
        reader: &mut Reader,
    ) -> Option<Self> {
        about(coverage.title(), || {
            let parts: Option<Vec<Part>> =
                every(coverage.losses.iter().map(|part| Part::new(part, coverage, studies, trends, reader)));
            let Some(experience) = coverage.own_experience() else {
                return Self::by_trend(coverage, parts?, studies, trends, reader);
            };
            let own = coverage.losses.iter().filter(|part| part.wind.is_none()).map(|part| part.typed.as_str());
            let headings: Vec<Heading> =
                ["aggregate_loss_cost", "claims"].into_iter().chain(own).map(|name| Heading(vec![name])).collect();
            let columns: Option<Vec<usize>> = validate::columns(experience, &headings, "column", reader);
            let ocn_trend: Option<Figure> = ocn_trend(coverage, trends, reader)?;
            let standards: &'a [Named<Standard>] = studies.input.credibility.standards.as_deref().unwrap_or_default();
            let standard: Option<&Standard> = match &coverage.standard {
                Some(name) => Some(name.find("credibility standard", standards, |standard| &standard.key, reader)?),
                None => None,
            };
            let (parts, columns): (Vec<Part>, Vec<usize>) = (parts?, columns?);
            let method: Method = Method { coverage, experience, studies, parts: &parts, columns: &columns, ocn_trend };
            let years: Vec<Year> = method.years(standard, reader)?;
            let latest: &Year = years.last()?;
            let loss_trend: Figure = match &parts[..] {
                [only] => only.trend,
                _ => Series::of(&parts, |part| part.trend)
                    .weighted_by(Series::of(&latest.losses, |losses| losses.developed))
                    .round(3),
            };
            let weighted = |year: &Year| {
                indication::weighted_ratio(year.weight, year.ratio)
                    .called(format!("weighted ratio for {}", year.ending))
            };
            let average_ratio = Series::of(&years, weighted).sum();
            let in_use: Series = Series::of(&years, |year| year.weight).above(0.0.into());
            let complement: Option<Complement> = standard.map(|standard| {
                method.complement(standard, loss_trend, latest, (in_use * Series::of(&years, |year| year.claims)).sum())
            });
            let ratio: Figure = complement.as_ref().map_or(average_ratio, |it| {
                indication::credibility_weighted_ratio(it.credibility, average_ratio, it.expected_ratio)
            });
            let indicated: Figure = ratio - 1.0;
            let filed: Figure = coverage.selected.as_ref().map_or(indicated, |selected| selected.change);
            Some(Self {
                coverage,
                standard,
                parts,
                loss_trend,
                ocn_trend,
                years_used: in_use.sum(),
                years,
                average_ratio,
                complement,
                ratio,
                indicated,
                filed,
            })
        })
    }

    /// With no experience, the indication is the expected ratio alone.
    fn by_trend(
        coverage: &'a Named<Coverage>,
        parts: Vec<Part<'a>>,
        studies: &Studies<'a>,
        trends: &Trends,
        reader: &mut Reader,
    ) -> Option<Self> {
        let Some(last_revision) = studies.input.last_revision_date else {
            let message =
                format!("\"{}\" has no experience, and no date to trend its loss costs from", coverage.title());
            return reader.fail(Diagnostic::error(message).at(&coverage.place).hint("give `last_revision_date`"));
        };
        let ocn_trend = ocn_trend(coverage, trends, reader)?;
        let loss_trend = match &parts[..] {
            [only] => only.trend,
            _ => (Series::of(&parts, |part| part.trend).sum() / Figure::count(parts.len())).round(3),
        };
        let period = last_revision.years_until(studies.effective);
        let ratio = indication::expected_ratio(net_trend(coverage, loss_trend, ocn_trend), period);
        let indicated = ratio - 1.0;
        let none = || Figure::from(0.0);
        Some(Self {
            coverage,
            standard: None,
            parts,
            years: Vec::new(),
            loss_trend,
            ocn_trend,
            years_used: none(),
            average_ratio: none(),
            complement: Some(Complement { period, expected_ratio: ratio, claims: none(), credibility: none() }),
            ratio,
            indicated,
            filed: coverage.selected.as_ref().map_or(indicated, |selected| selected.change),
        })
    }

    pub fn has_experience(&self) -> bool {
        !self.years.is_empty()
    }

    /// Whether no change is selected, so that every loss cost stays as it is.
    pub fn is_unchanged(&self) -> bool {
        self.coverage.selected.as_ref().is_some_and(|selected| selected.change.value() == 0.0)
    }

    /// The latest year's aggregate loss cost, at the level of the future period.
    pub fn aggregate_loss_cost(&self) -> Figure {
        self.years.last().map_or_else(|| 0.0.into(), |year| year.loss_cost)
    }
}

/// The trend in original cost new that a coverage names, if any.
fn ocn_trend(coverage: &Coverage, trends: &Trends, reader: &mut Reader) -> Option<Option<Figure>> {
    optional(&coverage.ocn_trend, |name| Some(name.find("OCN trend", &trends.ocn, |trend| &trend.key, reader)?.annual))
}

/// The factor by which losses outrun the loss costs in a year.
fn net_trend(coverage: &Coverage, loss_trend: Figure, ocn_trend: Option<Figure>) -> Figure {
    ocn_trend
        .map_or(1.0 + loss_trend, |ocn| coverage.rounded(RoundedAmount::NetTrend, 3, (1.0 + loss_trend) / (1.0 + ocn)))
}

impl Coverage {
    fn rounded(&self, amount: RoundedAmount, decimals: u8, figure: Figure) -> Figure {
        if self.round.contains(&amount) { figure.round(decimals) } else { figure }
    }
}

impl<'a> Part<'a> {
    fn new(
        input: &'a Named<LossPart>,
        coverage: &Coverage,
        studies: &Studies<'a>,
        trends: &Trends,
        reader: &mut Reader,
    ) -> Option<Self> {
        let expense = input.expense.find("expense load", &studies.expenses, |expense| &expense.study.key, reader);
        let development = match (&input.development, coverage.own_experience()) {
            (_, None) => Some(None),
            (Some(name), _) => name.find("development study", &studies.development, |it| &it.key, reader).map(Some),
            (None, _) => {
                let error = Diagnostic::error(format!("`development` is missing for \"{}\"", input.typed));
                reader.fail(error.at(&input.place).hint("add the name of a development study"))
            }
        };
        let trend = input.trend.find("trend", &trends.losses, |trend| &trend.key, reader)?;
        Some(Self {
            input,
            development: development?.map(|study| study.key.clone()),
            expense_factor: expense?.factor,
            trend: trend.annual,
        })
    }
}

impl Method<'_, '_> {
    fn years(&self, standard: Option<&Standard>, reader: &mut Reader) -> Option<Vec<Year>> {
        let credibility = &self.studies.input.credibility;
        let weights = &credibility.year_weights;
        let mut rows: Vec<&ExperienceRow> = self.experience.rows.iter().collect();
        rows.sort_by_key(|row| row.label);
        let rows: &[&ExperienceRow] =
            latest(&rows, weights.otherwise.len().max(weights.intermediate.len()).max(weights.full.len()));
        validate::consecutive_years(rows.iter().map(|row| (row.label, &row.place)), reader)?;
        let thresholds = standard
            .into_iter()
            .flat_map(|standard| [(&weights.full, standard.full), (&weights.intermediate, standard.intermediate)]);
        let schedules: Vec<Schedule> = thresholds
            .filter(|(weights, _)| !weights.is_empty())
            .map(|(weights, threshold)| Schedule { weights, threshold })
            .collect();
        let passing = if credibility.threshold == Some(Threshold::Above) { Passing::Above } else { Passing::AtLeast };
        let claims: Vec<Figure> = rows.iter().map(|row| row.cells[self.columns[1]]).collect();
        let YearWeights { weights, years_needed } =
            year_weights::choose(&claims, &schedules, &weights.otherwise, passing);
        if years_needed > rows.len() {
            let message = format!(
                "the claims of \"{}\" call for {years_needed} years of experience, and there are {}",
                self.coverage.title(),
                rows.len()
            );
            return reader.fail(Diagnostic::error(message).at(&self.experience.place).hint("add the earlier years"));
        }
        let years =
            every(rows.iter().zip(weights).map(|(row, weight)| about(row.label, || self.year(row, weight, reader))))?;
        let results: Vec<YearResult> = (years.iter().zip(rows))
            .map(|(year, row)| YearResult {
                ending: year.ending,
                losses: year.total_losses,
                base: year.loss_cost,
                place: &row.place,
            })
            .collect();
        doubts::experience(&self.coverage.title(), &results, self.studies.effective, reader);
        Some(years)
    }

    fn year(&self, row: &ExperienceRow, weight: Figure, reader: &mut Reader) -> Option<Year> {
        let (ending, studies): (Date, &Studies) = (row.label, self.studies);
        let period = projection::of_losses(ending, studies.effective);
        let mut columns = self.columns[2..].iter();
        let losses = every(self.parts.iter().map(|part| {
            let reported = match &part.input.wind {
                Some(name) => name
                    .find("wind history", &studies.winds, |wind| &wind.study.key, reader)?
                    .adjusted(ending, &row.place, reader)?,
                None => row.cells[*columns.next()?],
            };
            let development = studies.development.iter().find(|study| Some(&study.key) == part.development.as_ref())?;
            let development_factor = development.factor(ending, studies.input.evaluated, &row.place, reader)?;
            let developed = self.coverage.rounded(
                RoundedAmount::DevelopedLosses,
                0,
                reported * development_factor * part.expense_factor,
            );
            let trend_factor = trend::factor(part.trend, period.years);
            Some(AdjustedLosses {
                reported,
                development_factor,
                developed,
                trend_factor,
                trended: self.coverage.rounded(RoundedAmount::TrendedLosses, 0, developed * trend_factor),
            })
        }))?;
        let ocn = self.ocn_trend.map(|annual| {
            let period = projection::of_writings(ending, studies.effective);
            Projected { period, factor: trend::factor(annual, period.years) }
        });
        let reported_loss_cost = row.cells[self.columns[0]];
        let loss_cost = ocn.map_or(reported_loss_cost, |ocn| (reported_loss_cost * ocn.factor).round(0));
        let total_losses: Figure = losses.iter().map(|losses| losses.trended).sum();
        let ratio = indication::experience_ratio(total_losses, loss_cost);
        Some(Year {
            ending,
            reported_loss_cost,
            ocn,
            loss_cost,
            period,
            losses,
            total_losses,
            ratio,
            weight,
            claims: row.cells[self.columns[1]],
        })
    }

    fn complement(&self, standard: &Standard, loss_trend: Figure, latest: &Year, claims: Figure) -> Complement {
        let input = self.studies.input;
        let period = input
            .last_revision_date
            .map_or(latest.period.years, |last| last.years_until(self.studies.effective).min(latest.period.years));
        let net = net_trend(self.coverage, loss_trend, self.ocn_trend);
        let by_claims = credibility::square_root(claims, standard.full);
        let credibility = input
            .credibility
            .minimum
            .map_or(by_claims, |minimum| by_claims.max(claims.above(0.0).choose(minimum, 0.0)));
        Complement { period, expected_ratio: indication::expected_ratio(net, period), claims, credibility }
    }
}
