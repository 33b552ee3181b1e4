//! The proposed rates: loss costs times multipliers, with the insurer's deviations.

use super::Adoption;
use super::inputs::{AdoptionInputs, Deviation};
use super::worksheet::Worksheet;
use crate::diagnostic::{Diagnostic, suggest};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format};
use crate::input::{Key, Matrix, Name, Reader, every};
use crate::manual::rate_pages::{CoverageRates, Rate, RateManual, RatePages};
use crate::manual::territories::Territories;

/// The decimals of a class factor that a deviation has changed.
const FACTOR_PLACES: u8 = 3;

/// One territory's rate for one coverage.
pub struct Derivation {
    pub territory: Name,
    pub loss_cost: Figure,
    /// Present in every territory of a coverage that deviates in any.
    pub deviation: Option<Figure>,
    /// The proposed rate before it is rounded.
    exact: f64,
    pub proposed: Figure,
    /// The rate that the formula's multiplier would give, with no deviation.
    pub indicated: Figure,
    /// Absent for a rate that is new.
    pub current: Option<Figure>,
    pub change: Option<Figure>,
}

/// A base rate that is to be replaced.
pub struct Replaced {
    pub territory: Name,
    pub loss_cost: Figure,
    pub current: Option<Figure>,
}

/// The product of the deviations that apply to a coverage in a territory or a class.
fn deviation(
    inputs: &AdoptionInputs,
    sheet: &Worksheet,
    name: &Name,
    scope: fn(&Deviation) -> &Option<Name>,
) -> Option<Figure> {
    let is_for_coverage = |row: &&Deviation| {
        row.coverage.as_ref().is_none_or(|named| named.key == sheet.coverage.key || named.key.is(&sheet.coverage.name))
    };
    let rows = inputs
        .deviations
        .iter()
        .flatten()
        .filter(is_for_coverage)
        .filter(|row| scope(row).as_ref().is_some_and(|named| named.key == name.key));
    rows.map(|row| 1.0 + row.deviation).reduce(|product, factor| product * factor)
}

/// Refuses a deviation for what the manual lacks, and tells `check` of any other.
pub fn check_deviation(
    row: &Deviation,
    sheets: &[Worksheet],
    [territories, classes]: [&[&Name]; 2],
    work: &mut Work,
    reader: &mut Reader,
) -> Option<()> {
    if let Some(name) =
        row.coverage.as_ref().filter(|name| sheets.iter().all(|sheet| !name.key.is(&sheet.coverage.name)))
    {
        name.find("coverage", sheets, |sheet| &sheet.coverage.key, reader)?;
    }
    let subject = match (&row.territory, &row.class) {
        (Some(territory), None) => {
            territory.find("territory", territories, |name| &name.key, reader).map(|_| territory)?
        }
        (None, Some(class)) => class.find("class", classes, |name| &name.key, reader).map(|_| class)?,
        _ => {
            return reader.fail(
                Diagnostic::error("a deviation is for either a territory or a class")
                    .at(&row.place)
                    .hint("name one of the two, and use two rows for both"),
            );
        }
    };
    let (none, chosen) = (Figure::from(0.0).shown(Format::CHANGE), row.deviation.in_full(Format::CHANGE));
    work.evidence.push(Evidence::selection(
        format!("the deviation for {}", subject.typed),
        &row.place,
        none,
        chosen,
        row.reason.as_ref(),
    ));
    Some(())
}

/// Each coverage's column of an advisory table, in the order of the rows of the insurer's own. Other columns are left.
fn adopted(
    advisory: &Matrix<Name, Figure>,
    own: &Matrix<Name, Figure>,
    sheets: &[Worksheet],
    reader: &mut Reader,
) -> Option<Vec<Vec<Figure>>> {
    let columns = Territories::new(own, &[], reader)?.columns(advisory, reader)?;
    Some(adopted_columns(advisory, sheets, reader)?.into_iter().map(|position| columns[position].clone()).collect())
}

/// The position of each coverage's column in an advisory table.
pub fn adopted_columns(
    advisory: &Matrix<Name, Figure>,
    sheets: &[Worksheet],
    reader: &mut Reader,
) -> Option<Vec<usize>> {
    let positions = every(sheets.iter().map(|Worksheet { coverage, .. }| {
        let names =
            coverage.column.iter().map(|name| name.key.clone()).chain([coverage.key.clone(), Key::of(&coverage.name)]);
        let position = names.into_iter().find_map(|key| advisory.columns.iter().position(|column| column.key == key));
        position.or_else(|| {
            let hint = format!(
                "name it with `column`: {}",
                suggest("", advisory.columns.iter().map(|column| column.typed.as_str()))
            );
            reader.fail(
                Diagnostic::error(format!("the advisory table has no column for \"{}\"", coverage.name))
                    .at(&coverage.place)
                    .at(&advisory.place)
                    .hint(hint),
            )
        })
    }))?;
    for (_, column) in advisory.columns.iter().enumerate().filter(|(position, _)| !positions.contains(position)) {
        reader.accounts[advisory.account].leave_column(&column.typed, "no coverage adopts it");
    }
    Some(positions)
}

/// A coverage's base rates: the advisory loss costs times its multiplier and any deviation.
pub fn base_rates(
    inputs: &AdoptionInputs,
    sheet: &Worksheet,
    replaced: Vec<Replaced>,
    decimals: u8,
) -> Vec<Derivation> {
    let deviations: Vec<Option<Figure>> =
        replaced.iter().map(|rate| deviation(inputs, sheet, &rate.territory, |row| &row.territory)).collect();
    let deviates = deviations.iter().any(Option::is_some);
    let derivation = |(Replaced { territory, loss_cost, current }, deviation): (Replaced, Option<Figure>)| {
        let deviation = deviation.or_else(|| deviates.then(|| 1.0.into()));
        let multiplied = loss_cost * sheet.multiplier.selected;
        let exact = deviation.map_or(multiplied, |factor| multiplied * factor);
        let proposed = exact.round(decimals);
        let indicated = (loss_cost * sheet.multiplier.formula)
            .round(decimals)
            .called(format!("{}, {}: indicated base rate", sheet.coverage.name, territory.typed));
        let change = current.filter(|current| current.value() != 0.0).map(|current| proposed / current - 1.0);
        Derivation { territory, loss_cost, deviation, exact: exact.value(), proposed, indicated, current, change }
    };
    replaced.into_iter().zip(deviations).map(derivation).collect()
}

/// The advisory class factors of each coverage, if the insurer adopts any.
fn class_factors(
    inputs: &AdoptionInputs,
    rates: &RateManual,
    sheets: &[Worksheet],
    reader: &mut Reader,
) -> Option<Option<Vec<Vec<Figure>>>> {
    match (&inputs.advisory.class_factors, &rates.current_class_factors) {
        (Some(advisory), Some(own)) => Some(Some(adopted(advisory, own, sheets, reader)?)),
        (Some(advisory), None) => reader.fail(
            Diagnostic::error("these class factors have none to replace")
                .at(&advisory.place)
                .hint("give `rates.current_class_factors`, with 1.00 where there is none today"),
        ),
        (None, _) => Some(None),
    }
}

/// A coverage's expense constant, if it has one now or will have.
fn expense_constant(sheet: &Worksheet) -> Option<Rate> {
    let current = sheet.coverage.current_expense_constant;
    let or_none = |constant: Option<Figure>| constant.unwrap_or_else(|| 0.0.into());
    (sheet.constant.is_some() || current.is_some()).then(|| Rate {
        current: or_none(current),
        proposed: or_none(sheet.constant.map(|it| it.selected)),
        indicated: or_none(sheet.constant.map(|it| it.formula)),
    })
}

/// Works out the proposed base rates, class factors and expense constants.
pub fn propose<'a>(
    adoption: &mut Adoption,
    rates: &'a RateManual,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<RatePages<'a>> {
    let Adoption { inputs, sheets, derivations, heading, decimals } = adoption;
    let mut pages = RatePages::current(rates, &inputs.coverages, |coverage| &coverage.name, reader)?;
    (*heading, *decimals) = (pages.territory_heading(), pages.decimals);
    let loss_costs = adopted(&inputs.advisory.loss_costs, &rates.current_rates, sheets, reader)?;
    let factors = class_factors(inputs, rates, sheets, reader)?;
    let (territories, classes) = (pages.territories(), pages.classes());
    every(
        inputs
            .deviations
            .iter()
            .flatten()
            .map(|row| check_deviation(row, sheets, [&territories, &classes], work, reader)),
    )?;
    for (position, sheet) in sheets.iter().enumerate() {
        let coverage = &mut pages.coverages[position];
        let replaced = |row: usize| Replaced {
            territory: territories[row].clone(),
            loss_cost: loss_costs[position][row],
            current: Some(coverage.bases[row].current),
        };
        let rows = base_rates(inputs, sheet, (0..territories.len()).map(replaced).collect(), *decimals);
        for (rate, row) in coverage.bases.iter_mut().zip(&rows) {
            *rate = Rate { proposed: row.proposed, indicated: row.indicated, ..*rate };
        }
        for (row, (factor, class)) in coverage.class_factors.iter_mut().zip(&classes).enumerate() {
            factor.indicated = factors.as_ref().map_or(factor.current, |factors| factors[position][row]);
            factor.proposed = deviation(inputs, sheet, class, |row| &row.class)
                .map_or(factor.indicated, |by| (factor.indicated * by).round(FACTOR_PLACES));
        }
        coverage.constant = expense_constant(sheet);
        pages.doubt_rounding(position, &rows.iter().map(|row| row.exact).collect::<Vec<_>>(), reader);
        derivations.push(rows);
    }
    Some(pages)
}

/// The change in each class factor of each coverage, if any of them moves.
pub fn class_changes(pages: &RatePages) -> Option<Vec<Vec<Figure>>> {
    let moves = |factor: &Rate| factor.current.value() != factor.proposed.value();
    let changes = |coverage: &CoverageRates| coverage.class_factors.iter().map(|it| it.revision().change()).collect();
    let has_moved = pages.coverages.iter().flat_map(|coverage| &coverage.class_factors).any(moves);
    has_moved.then(|| pages.coverages.iter().map(changes).collect())
}
