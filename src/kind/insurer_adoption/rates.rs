//! The proposed rates: loss costs times multipliers, with the insurer's deviations.

use super::inputs::{Deviation, InsurerAdoption};
use super::worksheet::Worksheet;
use crate::diagnostic::{Diagnostic, suggest};
use crate::document::Table;
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format};
use crate::input::{Key, Matrix, Name, Reader, every};
use crate::manual::rate_pages::{Rate, RatePages};
use crate::manual::territories::Territories;

/// The decimals of a class factor that a deviation has changed.
const FACTOR_PLACES: u8 = 3;

/// One territory's rate for one coverage.
struct Derivation<'a> {
    territory: &'a Name,
    loss_cost: Figure,
    deviation: Option<Figure>,
    /// The proposed rate before it is rounded.
    exact: f64,
    rate: Rate,
}

/// The product of the deviations that apply to a coverage in a territory or a class.
fn deviation(
    inputs: &InsurerAdoption,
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

fn check_deviation(row: &Deviation, pages: &RatePages, work: &mut Work, reader: &mut Reader) -> Option<()> {
    if let Some(name) =
        row.coverage.as_ref().filter(|name| pages.coverages.iter().all(|coverage| !name.key.is(&coverage.name)))
    {
        name.find("coverage", &pages.coverages, |coverage| &coverage.key, reader)?;
    }
    let subject: &Name = match (&row.territory, &row.class) {
        (Some(territory), None) => {
            territory.find("territory", &pages.territories(), |name| &name.key, reader).map(|_| territory)?
        }
        (None, Some(class)) => class.find("class", &pages.classes(), |name| &name.key, reader).map(|_| class)?,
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
    let columns: Vec<Vec<Figure>> = Territories::of(own).columns(advisory, reader)?;
    let positions = every(sheets.iter().map(|Worksheet { coverage, .. }| {
        let names =
            coverage.column.iter().map(|name| name.key.clone()).chain([coverage.key.clone(), Key::of(&coverage.name)]);
        let position: Option<usize> =
            names.into_iter().find_map(|key| advisory.columns.iter().position(|column| column.key == key));
        position.or_else(|| {
            let hint: String = format!(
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
    Some(positions.into_iter().map(|position| columns[position].clone()).collect())
}

/// The rate pages. Also adds a table for each coverage that derives its base rates.
pub fn propose<'a>(
    inputs: &'a InsurerAdoption,
    sheets: &[Worksheet],
    work: &mut Work,
    reader: &mut Reader,
) -> Option<RatePages<'a>> {
    let mut pages: RatePages = RatePages::current(&inputs.rates, &inputs.coverages, |coverage| &coverage.name, reader)?;
    let loss_costs: Vec<Vec<Figure>> =
        adopted(&inputs.advisory.loss_costs, &inputs.rates.current_rates, sheets, reader)?;
    let factors: Option<Vec<Vec<Figure>>> = match (&inputs.advisory.class_factors, &inputs.rates.current_class_factors)
    {
        (Some(advisory), Some(own)) => Some(adopted(advisory, own, sheets, reader)?),
        (Some(advisory), None) => {
            return reader.fail(
                Diagnostic::error("these class factors have none to replace")
                    .at(&advisory.place)
                    .hint("give `rates.current_class_factors`, with 1.00 where there is none today"),
            );
        }
        (None, _) => None,
    };
    every(inputs.deviations.iter().flatten().map(|row| check_deviation(row, &pages, work, reader)))?;
    let (territories, classes, decimals) = (pages.territories(), pages.classes(), pages.decimals);
    for (position, sheet) in sheets.iter().enumerate() {
        let derive = |(row, territory): (usize, &&'a Name)| {
            let (loss_cost, deviation): (Figure, Option<Figure>) =
                (loss_costs[position][row], deviation(inputs, sheet, territory, |row| &row.territory));
            let multiplied: Figure = loss_cost * sheet.multiplier.selected;
            let exact = deviation.map_or(multiplied, |factor| multiplied * factor);
            let proposed = exact.round(decimals);
            let indicated: Figure = (loss_cost * sheet.multiplier.formula)
                .round(decimals)
                .called(format!("{}, {}: indicated base rate", sheet.coverage.name, territory.typed));
            Derivation {
                territory,
                loss_cost,
                deviation,
                exact: exact.value(),
                rate: Rate { proposed, indicated, ..pages.coverages[position].bases[row] },
            }
        };
        let rows: Vec<Derivation> = territories.iter().enumerate().map(derive).collect();
        work.table(derivations(sheet, &rows, &pages));
        pages.coverages[position].bases = rows.iter().map(|row| row.rate).collect();
        pages.doubt_rounding(position, &rows.iter().map(|row| row.exact).collect::<Vec<_>>(), reader);
        let coverage = &mut pages.coverages[position];
        for (row, (factor, class)) in coverage.class_factors.iter_mut().zip(&classes).enumerate() {
            factor.indicated = factors.as_ref().map_or(factor.current, |factors| factors[position][row]);
            factor.proposed = deviation(inputs, sheet, class, |row| &row.class)
                .map_or(factor.indicated, |by| (factor.indicated * by).round(FACTOR_PLACES));
        }
        let or_none = |constant: Option<Figure>| constant.unwrap_or_else(|| 0.0.into());
        coverage.constant =
            (sheet.constant.is_some() || sheet.coverage.current_expense_constant.is_some()).then(|| Rate {
                current: or_none(sheet.coverage.current_expense_constant),
                proposed: or_none(sheet.constant.map(|it| it.selected)),
                indicated: or_none(sheet.constant.map(|it| it.formula)),
            });
    }
    Some(pages)
}

fn derivations(sheet: &Worksheet, rows: &[Derivation], pages: &RatePages) -> Table {
    let (money, deviates): (Format, bool) =
        (Format::Number(pages.decimals), rows.iter().any(|row| row.deviation.is_some()));
    Table::of(format!("rates-{}", sheet.coverage.key), rows, |row| &row.territory.key)
        .column("territory", pages.territory_heading(), |row| &row.territory.typed)
        .figures(
            "loss-cost",
            "Advisory loss cost",
            Format::WHOLE.for_all(rows.iter().map(|row| row.loss_cost)),
            |row| row.loss_cost,
        )
        .column("multiplier", "Multiplier", |_| sheet.multiplier.selected.in_full(Format::FACTOR))
        .carried()
        .each(deviates.then_some(()), |table, ()| {
            table.figures("deviation", "Deviation factor", Format::FACTOR, |row| {
                row.deviation.unwrap_or_else(|| 1.0.into())
            })
        })
        .figures("proposed", "Proposed base rate", money, |row| row.rate.proposed)
        .formula(if deviates {
            "{loss-cost} \u{d7} {multiplier} \u{d7} {deviation}"
        } else {
            "{loss-cost} \u{d7} {multiplier}"
        })
        .figures("current", "Current base rate", money, |row| row.rate.current)
        .figures("change", "Change", Format::CHANGE, |row| row.rate.revision().change())
        .formula("{proposed} / {current} - 1")
        .build()
        .titled(&sheet.coverage.name)
}

pub fn deviations(rows: &[Deviation], pages: &RatePages) -> Table {
    let scope = |row: &Deviation| match (&row.territory, &row.class) {
        (Some(territory), _) => format!("{} {}", pages.territory_heading(), territory.typed),
        (None, class) => class.as_ref().map(|class| class.typed.clone()).unwrap_or_default(),
    };
    let coverage = |row: &Deviation| match &row.coverage {
        None => "All".to_owned(),
        Some(named) => pages
            .coverages
            .iter()
            .find(|coverage| coverage.key == named.key)
            .map_or(&named.typed, |coverage| &coverage.name)
            .clone(),
    };
    let numbered: Vec<usize> = (0..rows.len()).collect();
    Table::of("deviations", &numbered, |row| row + 1)
        .column("scope", "Applies to", |row| scope(&rows[*row]))
        .column("coverage", "Coverage", |row| coverage(&rows[*row]))
        .labels()
        .column("deviation", "Deviation", |row| rows[*row].deviation.in_full(Format::CHANGE))
        .column("reason", "Reason", |row| rows[*row].reason.as_ref())
        .build()
}
