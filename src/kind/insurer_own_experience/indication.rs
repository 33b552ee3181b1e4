//! A coverage's indicated change, by the loss ratio or the pure premium method, weighed by credibility.

use super::experience::{Experience, Year, needs};
use super::inputs::{Approach, Complement, Coverage, Credibility, ExperienceYear};
use super::trend::Future;
use crate::actuarial::credibility::weigh;
use crate::actuarial::rate_level;
use crate::diagnostic::Diagnostic;
use crate::document::{Cell, Facts, RowKind, Table, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::draft::validate;
use crate::figure::{Figure, Format, Series, Shown};
use crate::input::Reader;

const CENTS: Format = Format::Dollars(2);
const RATIO: Format = Format::Percent(2);

pub struct Indication {
    pub indicated: Figure,
    pub selected: Figure,
    pub facts: Facts,
}

/// Numbered lines, whose labels cite earlier ones by key: `{loss-ratio}`.
struct Lines(Table);

impl Lines {
    fn add(&mut self, key: &str, label: &str, shown: Shown) -> Figure {
        let cite = |label: String, (number, row): (usize, &crate::document::Row)| {
            label.replace(&format!("{{{}}}", row.key), &format!("({number})"))
        };
        let label: String = (1..).zip(&self.0.rows).fold(format!("({}) {label}", self.0.rows.len() + 1), cite);
        self.0 = std::mem::take(&mut self.0).line(key, label, shown);
        shown.figure
    }
}

fn column(
    years: &[Year],
    value: fn(&ExperienceYear) -> Option<Figure>,
    name: &str,
    user: &str,
    reader: &mut Reader,
) -> Option<Vec<Figure>> {
    years.iter().map(|year| value(year.input).or_else(|| reader.fail(needs(year.input, name, user)))).collect()
}

fn series(figures: &[Figure]) -> Series {
    figures.iter().copied().collect()
}

pub fn indicate(experience: &Experience, future: Future, work: &mut Work, reader: &mut Reader) -> Option<Indication> {
    let (coverage, years): (&Coverage, &[Year]) = (experience.coverage, &experience.years);
    let (by_exposure, expenses) = (coverage.method == Some(Approach::PurePremium), &coverage.expenses);
    let needs_exposures: bool = by_exposure || expenses.fixed_per_exposure.is_some();
    let exposures: Vec<Figure> = if needs_exposures {
        column(years, |year| year.exposures, "exposures", "an amount for each exposure", reader)?
    } else {
        Vec::new()
    };
    let weights: Option<Vec<Figure>> = if years.iter().any(|year| year.input.weight.is_some()) {
        Some(column(years, |year| year.weight, "weight", "a weighted average", reader)?)
    } else {
        None
    };
    weights.iter().for_each(|weights| validate::weights_add_up(weights.iter().copied(), 0.0005, "the years", reader));
    let (premiums, losses): (Vec<Figure>, Vec<Figure>) = years.iter().map(|year| (year.premium, year.losses)).unzip();
    let average = |amounts: &[Figure], bases: &[Figure]| match &weights {
        Some(weights) => (series(amounts) / series(bases)).weighted_by(series(weights)),
        None => series(amounts).sum() / series(bases).sum(),
    };
    let cost: Figure = average(&losses, if by_exposure { &exposures } else { &premiums });
    let average_premium = || average(&premiums, &exposures);
    let permissible: Figure = rate_level::variable_permissible_ratio(expenses.variable, expenses.profit);
    if permissible.value() <= 0.0 || (expenses.fixed.is_some() && expenses.fixed_per_exposure.is_some()) {
        let hint: &str = "keep `variable` and `profit` under 100% together, and give fixed expenses only one way";
        return reader.fail(Diagnostic::error("these expenses cannot be used").at(&expenses.place).hint(hint));
    }
    let mut lines: Lines = Lines(Table::list(format!("indication-{}", experience.coverage.key)));
    let provisions = |lines: &mut Lines| {
        lines.add("variable", "Variable expenses", expenses.variable.in_full(Format::PERCENT));
        lines.add("profit", "Profit and contingencies", expenses.profit.in_full(Format::PERCENT));
        lines.add(
            "permissible",
            "Variable permissible loss ratio = 100% - {variable} - {profit}",
            permissible.in_full(Format::PERCENT),
        )
    };
    let own: Figure = if by_exposure {
        lines.add("pure-premium", "Projected pure premium", cost.shown(CENTS));
        let current: Figure =
            lines.add("average-premium", "Projected average premium at current rates", average_premium().shown(CENTS));
        let fixed: Figure =
            expenses.fixed_per_exposure.or(expenses.fixed.map(|share| share * current)).unwrap_or_else(|| 0.0.into());
        lines.add("fixed", "Fixed expenses per exposure", fixed.shown(CENTS));
        let needed: Figure = rate_level::average_premium(cost, fixed, provisions(&mut lines));
        lines.add(
            "needed",
            "Indicated average premium = [{pure-premium} + {fixed}] / {permissible}",
            needed.shown(CENTS),
        );
        lines.add(
            "experience",
            "Change from experience = {needed} / {average-premium} - 1",
            (needed / current - 1.0).round(3).shown(Format::CHANGE),
        )
    } else {
        lines.add("loss-ratio", "Projected loss and adjustment expense ratio", cost.shown(RATIO));
        let fixed: Figure = expenses
            .fixed
            .or(expenses.fixed_per_exposure.map(|amount| amount / average_premium()))
            .unwrap_or_else(|| 0.0.into());
        lines.add("fixed", "Fixed expense ratio", fixed.shown(RATIO));
        let change: Figure = rate_level::change_by_loss_ratio(cost, fixed, provisions(&mut lines));
        lines.add(
            "experience",
            "Change from experience = [{loss-ratio} + {fixed}] / {permissible} - 1",
            change.round(3).shown(Format::CHANGE),
        )
    };
    let mut credibility: Option<Facts> = None;
    let mut indicated: Figure = own;
    if let Some(input) = &coverage.credibility {
        let claims: Figure = lines.add(
            "claims",
            "Claims",
            series(&column(years, |year| year.claims, "claims", "credibility", reader)?).sum().shown(Format::WHOLE),
        );
        lines.add("standard", "Claims for full credibility", input.full_standard.in_full(Format::WHOLE));
        let weight: Figure = lines.add(
            "credibility",
            "Credibility = square root of {claims} / {standard}, at most 1",
            rate_level::credibility(claims, input.full_standard).shown(Format::FACTOR),
        );
        let (other, facts): (Figure, Facts) = complement(input, experience, future, reader)?;
        lines.add("complement", "Complement of credibility", other.shown(Format::CHANGE));
        let label: &str =
            "Indicated change = {credibility} \u{d7} {experience} + [1 - {credibility}] \u{d7} {complement}";
        indicated = lines.add("indicated", label, weigh(weight, own, other).round(3).shown(Format::CHANGE));
        credibility =
            Some(facts.with("weight", weight.shown(Format::PERCENT)).with("change", other.shown(Format::CHANGE)));
    }
    let selected: Shown = coverage.selected_change.unwrap_or(indicated).in_full(Format::CHANGE);
    lines.add("selected", "Selected change", selected);
    work.evidence.push(Evidence::selection(
        format!("the change for \"{}\"", coverage.name),
        &experience.coverage.place,
        indicated.shown(Format::CHANGE),
        selected,
        coverage.reason.as_ref(),
    ));
    let facts: Facts = facts! {
        by_exposure: by_exposure,
        has_weights: weights.is_some(),
        experience: work.table(by_year(experience, by_exposure, cost)),
        indication: work.table(lines.0.ending_in_total()),
        credibility: credibility,
        indicated: indicated.shown(Format::CHANGE),
        selected: selected,
        reason: coverage.reason.as_ref(),
    };
    Some(Indication { indicated, selected: selected.figure, facts })
}

fn complement(
    input: &Credibility,
    experience: &Experience,
    future: Future,
    reader: &mut Reader,
) -> Option<(Figure, Facts)> {
    let (coverage, facts): (&Coverage, Facts) =
        (experience.coverage, facts! { complement: input.complement.word(), benchmark: input.benchmark.as_ref() });
    let hint: &str = match (input.complement, input.benchmark_change, experience.levels.last()) {
        (Complement::NoChange, None, _) => return Some((0.0.into(), facts)),
        (Complement::Benchmark, Some(change), _) if input.benchmark.is_some() => return Some((change, facts)),
        (Complement::TrendedPresentRates, None, Some(last)) => {
            let residual: Figure = input
                .prior_indicated_change
                .map_or(1.0.into(), |indicated| (1.0 + indicated) / (1.0 + last.input.change));
            let years: Figure = last.input.effective_date.years_until(future.effective_date);
            let premium_trend: Figure = coverage
                .premium_trend
                .as_ref()
                .and_then(super::inputs::Trend::prospective)
                .unwrap_or_else(|| 0.0.into());
            let change: Figure =
                rate_level::trended_present_rates(residual, coverage.loss_trend.prospective()?, premium_trend, years)
                    .round(3);
            let residual: Option<Shown> = input.prior_indicated_change.map(|_| (residual - 1.0).shown(Format::CHANGE));
            return Some((change, facts.with("years", years.shown(Format::Number(2))).with("residual", residual)));
        }
        (Complement::TrendedPresentRates, None, None) => {
            "give the last revision in `rate_changes`, from which the rates are trended"
        }
        _ => "give `benchmark` and `benchmark_change` with the complement `benchmark`, and with no other",
    };
    reader.fail(Diagnostic::error("the complement of credibility cannot be worked out").at(&input.place).hint(hint))
}

fn by_year(experience: &Experience, by_exposure: bool, average: Figure) -> Table {
    let any = |value: fn(&ExperienceYear) -> Option<Figure>| experience.years.iter().find_map(|year| value(year.input));
    let format: Format = if by_exposure { CENTS } else { RATIO };
    let table = experience
        .by_year("experience")
        .each(any(|year| year.exposures), |table, _| {
            table.figures("exposures", "Earned exposures", Format::WHOLE, |year| year.input.exposures)
        })
        .figures("premium", "Projected premium", Format::WHOLE, |year| year.premium)
        .carried()
        .figures("losses", "Projected losses and LAE", Format::WHOLE, |year| year.losses)
        .carried();
    let table = match by_exposure {
        true => table
            .figures("cost", "Pure premium", format, |year| {
                year.input.exposures.map(|exposures| year.losses / exposures)
            })
            .formula("{losses} / {exposures}"),
        false => table
            .figures("cost", "Loss ratio", format, |year| year.losses / year.premium)
            .formula("{losses} / {premium}"),
    };
    table
        .each(any(|year| year.weight), |table, _| {
            table.column("weight", "Weight", |year| year.input.weight.map(|weight| weight.in_full(Format::Percent(0))))
        })
        .each(any(|year| year.claims), |table, _| {
            table.figures("claims", "Claims", Format::WHOLE, |year| year.input.claims)
        })
        .build()
        .row(RowKind::Total, "average", "Average", [("cost", Cell::from(average.shown(format)))])
}
